from concurrent.futures import ThreadPoolExecutor

import numpy as np
from scipy import stats
from support import ALPHA

from crn_adm.engines import variates
from crn_adm.engines.vectors import Loop


def test_the_logarithm_is_right_to_its_last_bits():
    loop = Loop(8)
    with loop.body(8) as index:
        source, target = (x.after(index) for x in loop.arrays)
        target[0] = variates.log(source[0])
    x = np.r_[
        np.geomspace(1e-300, 1e300, 4000), np.linspace(0.5, 2, 4000), 1 - 2.0 ** -np.arange(1, 49)
    ]
    loop(x, logs := np.empty_like(x), 0, len(x))
    assert np.allclose(logs, np.log(x), rtol=1e-15, atol=0)


def test_each_lane_is_a_xoshiro256_plus():
    state = variates.generator(np.random.SeedSequence(1))
    a, b, c, d = map(int, state.view(np.uint64)[3 :: variates.STREAMS])
    variates.uniforms()(state, values := np.empty(20 * variates.STREAMS), 0, len(values))
    for value in values[3::8]:
        assert value == (((a + d) % 2**64 >> 12) + 0.5) / 2**52
        a, b, c, d = a ^ d ^ b, b ^ c ^ a, c ^ a ^ (b << 17) % 2**64, d ^ b
        d = (d << 45 | d >> 19) % 2**64


def test_waits_are_exponential_into_their_tail():
    values = np.empty(2**21)
    variates.exponentials()(variates.generator(np.random.SeedSequence(1)), values, 0, len(values))
    assert stats.kstest(values, "expon").pvalue > ALPHA
    assert stats.kstest(values[values > 7] - 7, "expon").pvalue > ALPHA
    pairs = values.reshape(-1, 2, variates.STREAMS)  # which share a logarithm
    assert stats.kstest(2 * pairs.min(1).ravel(), "expon").pvalue > ALPHA


def test_machine_code_outlives_the_object_that_made_it():
    """Two threads may each write the same loop, and all but one of the objects are dropped."""
    with ThreadPoolExecutor(4) as pool:
        addresses = set(pool.map(lambda _: variates.exponentials.__wrapped__().address, range(4)))
    assert addresses == {variates.exponentials().address}
