import nbformat
import pytest
from nbclient import NotebookClient
from support import ROOT

import crn_adm

# What the notebook's text claims.
CLAIMS = """
assert built.ber_interval[1] < baseline.ber_interval[0]
assert in_python.ber_interval[1] < baseline.ber_interval[0]
assert glowing.predicted_ber == mine.predicted_ber
assert gfp["10110"] > 5 * gfp["00110"]
assert population.ber > built.ber
"""


@pytest.mark.slow
def test_the_tutorial_runs_and_shows_its_results_as_tables():
    notebook = nbformat.read(ROOT / "docs/tutorial.ipynb", as_version=4)
    notebook.cells.append(nbformat.v4.new_code_cell(CLAIMS))
    NotebookClient(notebook, timeout=600).execute()
    outputs = [x for cell in notebook.cells for x in cell.get("outputs", [])]
    assert sum("<table>" in x.get("data", {}).get("text/html", "") for x in outputs) == 7
    assert "GFP" in crn_adm.compile("mine.xml").network.index
