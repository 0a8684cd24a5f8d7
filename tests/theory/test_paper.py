import numpy as np
import pytest

from crn_adm.channel import signal
from crn_adm.experiments.analyze import paper_rates
from crn_adm.spec import load_model

# Computed apart from this package: receptors, similarity, channels, ratio, gaussian, exact.
REFERENCE = [
    (100, 5, 5, 5, 9.698911e-02, 8.972e-02),
    (250, 5, 5, 5, 2.729743e-02, 2.834e-02),
    (500, 5, 5, 5, 4.954502e-03, 7.314e-03),
    (1000, 5, 5, 5, 2.381234e-04, 9.261e-04),
    (2000, 5, 5, 5, 8.334706e-07, 3.572e-05),
    (5000, 5, 5, 5, 7.118049e-14, 1.484e-08),
    (1000, 2, 5, 5, 2.658354e-01, 2.511e-01),
    (1000, 3, 5, 5, 4.591902e-02, 4.459e-02),
    (1000, 4, 5, 5, 4.081223e-03, 6.357e-03),
    (1000, 8, 5, 5, 7.412646e-08, 1.033e-05),
    (1000, 10, 5, 5, 1.197067e-09, 1.455e-06),
    (1000, 5, 2, 5, 2.994491e-22, 5.896e-13),
    (1000, 5, 3, 5, 1.256706e-07, 1.631e-05),
    (1000, 5, 4, 5, 2.660789e-05, 2.581e-04),
    (1000, 5, 6, 5, 8.421735e-04, 2.059e-03),
    (1000, 5, 8, 5, 3.619987e-03, 5.642e-03),
    (1000, 5, 10, 5, 8.450568e-03, 1.072e-02),
    (1000, 5, 5, 2, 2.567013e-02, 2.587e-02),
    (1000, 5, 5, 3, 3.079220e-03, 4.364e-03),
    (1000, 5, 5, 4, 6.975427e-04, 1.662e-03),
    (1000, 5, 5, 10, 1.652415e-05, 2.930e-04),
]
KEYS = ("receiver.receptors", "ligands.similarity", "ligands.count", "transmitter.ratio")


@pytest.mark.parametrize("point", REFERENCE, ids=str)
def test_reference_points(point):
    gaussian, exact, _ = paper_rates(load_model("kpr5", dict(zip(KEYS, point, strict=False))))
    assert gaussian.mean_bep == pytest.approx(point[4], rel=1e-5, abs=0)
    assert exact.mean_bep == pytest.approx(point[5], rel=0.05, abs=0)


def test_the_operating_point():
    model = load_model("kpr5")
    gaussian, _, thresholds = paper_rates(model)
    level = signal.bit1_concentration(model)
    assert level == pytest.approx(15.2802e-9, rel=1e-5, abs=0)
    expected = [0.529926, 0.538885, 0.535191, 0.520201, 0.447059]
    assert thresholds / level == pytest.approx(expected, rel=1e-5)
    expected = [1.73896e-7, 6.12600e-4, 5.06723e-4, 7.11201e-5, 8.16162e-11]
    assert gaussian.bep == pytest.approx(expected, rel=1e-5, abs=0)
    occupancy = [signal.bound_probability(model, np.full(5, bit)) for bit in (0, 1)]
    assert occupancy == pytest.approx([0.276350, 0.656288], rel=1e-5)
