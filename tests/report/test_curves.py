import pytest

import crn_adm
from crn_adm.experiments.sweep.grid import PAPER_DEFAULTS, PAPER_STUDIES


def test_too_few_errors_are_drawn_as_a_bound():
    vary = {"receiver.receptors": "20,2000"}
    result = crn_adm.sweep("kpr2", vary, engine="endpoint", symbols=1000, seed=1, jobs=1)
    (axes,) = crn_adm.plot(result).axes
    (bound,) = (line for line in axes.lines if line.get_marker() == "v")
    assert result.rows[1]["errors"] == 0
    assert bound.get_xydata().tolist() == [[2000, result.rows[1]["ber_high"]]]
    assert (axes.get_xscale(), axes.get_yscale()) == ("log", "log")


@pytest.mark.slow
def test_a_grid_is_a_heat_map_of_the_predictions():
    vary = {"channel.bit1_concentration": "10..60:6 nM", "transmitter.ratio": "2..6"}
    result = crn_adm.sweep("kpr2", vary)
    cells = crn_adm.plot(result, "map.pdf").axes[0].images[0].get_array()
    assert cells.T.ravel().tolist() == [row["receiver_mean_bep"] for row in result.rows]


@pytest.mark.slow
@pytest.mark.long
def test_the_papers_four_panels_show_the_trends_that_it_states(monkeypatch):
    for key, values in PAPER_STUDIES.items():  # the first and the paper's own, to save time
        monkeypatch.setitem(PAPER_STUDIES, key, (values[0], int(PAPER_DEFAULTS[key])))
    result = crn_adm.sweep(paper=True, symbols=2000, seed=1)
    panels = crn_adm.plot(result).axes
    for axes, (key, values) in zip(panels, PAPER_STUDIES.items(), strict=True):
        x, gaussian = next(x for x in axes.lines if x.get_linestyle() == ":").get_data()
        assert tuple(x) == values
        assert (gaussian[-1] > gaussian[0]) == (key == "ligands.count")
        assert pytest.approx(2.381234e-4, rel=1e-5) in list(gaussian)
        assert sum(line.get_marker() == "." for line in axes.lines) == 4
