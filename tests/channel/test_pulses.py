"""Each geometry against something that shares none of its mathematics."""

import numpy as np
import pytest
from scipy import sparse
from scipy.integrate import quad, solve_ivp
from scipy.special import erfcx, eval_legendre

from crn_adm.channel.pulse import MOLAR_PER_MOLECULE_UM3
from crn_adm.channel.signal import pulse
from crn_adm.channel.zones import surface_mean
from crn_adm.spec.model import Release, Response

ONE = 1 / MOLAR_PER_MOLECULE_UM3  # molecules, so that a molar is one per um^3 for each molecule
POLES = np.array([1.0, -1.0])
SIGNALS = {
    "free": Release(ONE, 20, 100),
    "lossy": Release(ONE, 20, 100, degradation=2),
    "downstream": Release(ONE, 20, 100, 0.2, flow_um_s=300),
    "upstream": Release(ONE, 20, 100, flow_um_s=-8),
    "sphere": Release(ONE, 20, 100, cell_radius_um=5),
    "lossy sphere": Release(ONE, 12, 100, degradation=2, cell_radius_um=5),
    "table": Response((0.1, 0.5, 0.6, 1.0), (0.0, 4.0, 3.0, 1.0)),
}


@pytest.mark.parametrize("name", SIGNALS)
def test_the_exposure_is_the_integral_of_the_concentration(name):
    one = pulse(SIGNALS[name])
    for end in one.peak_time * np.array([0.9, 4]):
        area, _ = quad(lambda t: one.concentration(t, POLES)[1], 0, end, epsabs=0, epsrel=1e-7)
        assert one.exposure(np.array(end), POLES)[1] == pytest.approx(area, rel=1e-5, abs=0)
    assert not one.exposure(np.array([-3.0, 0.0]), POLES).any()


@pytest.mark.parametrize("name", ["free", "lossy", "downstream", "upstream", "table"])
def test_a_symbol_is_held_at_the_peak(name):
    one = pulse(SIGNALS[name])
    levels = one.concentration(one.peak_time * np.linspace(0, 5, 5001), POLES)[:, 0]
    assert levels.argmax() == 1000


def test_the_point_s_pulse_solves_the_equation_of_drift_diffusion_and_loss():
    """Off the axis the cloud is as round as along it, which gives the other two dimensions."""

    def level(t, r):
        return pulse(Release(ONE, r, 100, 0.7, flow_um_s=9)).concentration(t, POLES)[0]

    t, r, h = 0.5, 20, 1e-4
    slope = (level(t, r + h) - level(t, r - h)) / (2 * h)
    bend = (level(t, r + h) - 2 * level(t, r) + level(t, r - h)) / h**2
    change = 100 * (bend + 2 * slope / (r - 9 * t)) - 9 * slope - 0.7 * level(t, r)
    assert (level(t + h, r) - level(t - h, r)) / (2 * h) == pytest.approx(change, rel=1e-4, abs=0)


@pytest.mark.parametrize("distance", [6, 20, 400])
def test_the_sphere_s_mean_level_has_a_closed_form(distance):
    sphere = pulse(Release(ONE, distance, 100, cell_radius_um=5))
    for t in sphere.peak_time * np.array([0.3, 1, 50]):
        spread, gap = np.sqrt(100 * t), (distance - 5) / np.sqrt(400 * t)
        exact = (1 / np.sqrt(np.pi) / spread - erfcx(gap + spread / 5) / 5) * np.exp(-(gap**2))
        mean = surface_mean(lambda places, t=t: sphere.concentration(t, places))
        assert mean == pytest.approx(exact / (4 * np.pi * 5 * distance), rel=1e-7, abs=0)


def test_the_sphere_s_poles_match_finite_volumes():
    edges = np.linspace(5, 80, 376)
    radii, volumes = (edges[1:] + edges[:-1]) / 2, np.diff(edges**3) / 3
    steps = sparse.diags([-1.0, 1.0], [0, 1], (len(radii) - 1, len(radii)))
    flux = sparse.diags(1 / volumes) @ steps.T @ sparse.diags(edges[1:-1] ** 2 / 0.2) @ steps
    start = np.isclose(radii, 20, atol=0.11) / volumes / 2
    levels = np.zeros(2)
    for n in range(12):
        change = (-100 * (flux + sparse.diags(n * (n + 1) * 0.2 / volumes))).tocsc()
        options = {"jac": change, "rtol": 1e-6, "atol": 1e-12}
        run = solve_ivp(lambda _, c, a=change: a @ c, (0, 2 / 3), start, "BDF", **options)
        levels += (2 * n + 1) / (4 * np.pi) * eval_legendre(n, POLES) * run.y[0, -1]
    held = pulse(SIGNALS["sphere"]).held(POLES)
    assert held == pytest.approx(levels, rel=2e-3, abs=0)
    assert held / pulse(SIGNALS["free"]).held(POLES) == pytest.approx([2.45, 0.22], abs=0.005)


def test_a_small_sphere_is_a_point():
    times = np.array([0.3, 1, 100])
    small = pulse(Release(ONE, 20, 100, 0.1, cell_radius_um=0.001)).concentration(times, POLES)
    point = pulse(Release(ONE, 20, 100, 0.1)).concentration(times, POLES)
    assert small == pytest.approx(point, rel=1e-3, abs=0)
