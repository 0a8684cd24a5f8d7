import numpy as np
import pytest
import sympy as sp
from support import compiled

from crn_adm import InputError, Network

ENZYME = Network.parse("E + S <-> ES, 1 /s, 2 /s\nES -> E + 2 P, 3 /s", initial={"E": 5, "S": 9})


def test_joined_networks_share_species_and_keep_their_own_constants():
    joined = ENZYME + Network.parse("P -> r1, 7 /s", initial={"P": 4})
    assert [r.rate.value for r in joined.reactions] == [1, 2, 3, 7]
    assert {s.id: s.initial for s in joined.species} == {"E": 5, "S": 9, "ES": 0, "P": 4, "r1": 0}


def test_two_volumes_are_not_mixed():
    small, large = (Network.parse("A -> 0, 1 /s", volume=x) for x in ("1 fL", "2 fL"))
    assert (ENZYME + small).volume_litres == (small + ENZYME).volume_litres == 1e-15
    with pytest.raises(InputError, match="two volumes"):
        small + large


def test_the_stoichiometry_and_the_rate_equations():
    assert ENZYME.stoichiometry().tolist() == [[-1, 1, 1], [-1, 1, 0], [1, -1, -1], [0, 0, 2]]
    e, s, es = sp.symbols("E S ES")
    assert sp.simplify(ENZYME.rate_equations(numeric=True)["ES"] - (e * s - 5 * es)) == 0


@pytest.mark.parametrize("receiver", [False, True])
def test_the_conservation_laws_span_all_that_is_conserved(receiver):
    network = compiled("kpr2").network if receiver else ENZYME
    laws = np.array(
        [[law.get(id, 0) for id in network.index] for law in network.conservation_laws()]
    )
    matrix = network.stoichiometry()
    assert not (laws @ matrix).any()
    assert np.linalg.matrix_rank(laws) == len(laws) == len(matrix) - np.linalg.matrix_rank(matrix)


def test_the_graph_runs_from_reactants_to_products():
    graph = ENZYME.to_networkx()
    assert list(graph.predecessors("r2")) == ["ES"]
    assert dict(graph["r2"]) == {"E": {"stoichiometry": 1}, "P": {"stoichiometry": 2}}


def test_a_notebook_shows_chemistry_and_keeps_names_as_text():
    page = Network.parse("2 A -> B, 1 /s", name="<b>")._repr_html_()
    assert "2 A → B</td>" in page
    assert "&lt;b&gt;" in page
