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
assert picked.sets[0].decision_time_s <= 1200 and "R88A" in picked.sets[0].ligands
assert mismeasured.ber_interval[0] > as_measured.ber_interval[1]
assert sum(row["role"] == "binding" and row["equation"][0] == "U" for row in rows) == 3
"""


@pytest.mark.slow
def test_the_tutorial_runs_and_shows_its_results_as_tables():
    notebook = nbformat.read(ROOT / "docs/tutorial.ipynb", as_version=4)
    notebook.cells.append(nbformat.v4.new_code_cell(CLAIMS))
    NotebookClient(notebook, timeout=600).execute()
    outputs = [x for cell in notebook.cells for x in cell.get("outputs", [])]
    assert sum("<table>" in x.get("data", {}).get("text/html", "") for x in outputs) == 8
    assert sum("image/png" in x.get("data", {}) for x in outputs) == 1
    assert not [x for x in outputs if x.output_type == "display_data"]  # or a result shows twice
    assert "GFP" in crn_adm.compile("mine.xml").network.index
