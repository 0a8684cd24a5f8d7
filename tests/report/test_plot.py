"""`plot` in a notebook."""

import nbformat
import pytest
from nbclient import NotebookClient

FRESH = """
import pickle, sys
import crn_adm
course = crn_adm.trace(crn_adm.Network.parse("0 -> X, 1 /s"), duration=1, engine="ode")
crn_adm.plot(course)
"""
ASSIGNED = """
figure = pickle.loads(pickle.dumps(crn_adm.plot(course)))
assert "matplotlib.pyplot" not in sys.modules
"""
AFTER_PYPLOT = """
%matplotlib inline
figure
"""


@pytest.mark.slow
def test_a_figure_shows_once_with_or_without_pyplot():
    cells = [nbformat.v4.new_code_cell(x) for x in (FRESH, ASSIGNED, AFTER_PYPLOT)]
    notebook = NotebookClient(nbformat.v4.new_notebook(cells=cells), timeout=120).execute()
    pictures = [sum("image/png" in x.get("data", {}) for x in c.outputs) for c in notebook.cells]
    assert pictures == [1, 0, 1]
