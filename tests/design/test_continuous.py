"""The theory of a continuous cell, against its own reactions and independent solutions."""

from itertools import product

import numpy as np
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import solve_ivp
from scipy.special import ndtr

import crn_adm
from crn_adm.channel.arrivals import Arrivals
from crn_adm.chemistry import filtering, names
from crn_adm.design.continuous.filters import ChannelFilter
from crn_adm.design.continuous.margins import log_wrong_side
from crn_adm.design.continuous.prediction import bindings
from crn_adm.design.continuous.reports import Pulses, reports
from crn_adm.design.sensor import Sensor
from crn_adm.network import Reaction
from crn_adm.spec import load_model
from crn_adm.theory import pools, transfer

RATES, GAINS = (1.7, 0.5, 0.1, 0.2, 3.1, 2.3), (5, 2, 2, 3)
MODEL = load_model("kpr5-continuous", {"ligands.count": 2, "transmitter.power": "equal"})
SENSOR = Sensor(0, (), (), (4.0,), (0, 1), 0.0).in_world(MODEL)
PULSES = Pulses(Arrivals(MODEL), 2.5, "plain")


def responses(changes, drift, s):
    """Of each species (row) to one firing of each reaction (column), in a linear network."""
    return np.linalg.solve(s * np.eye(len(drift)) - drift, changes)


@pytest.mark.parametrize("s", [0.03j, 0.2 + 1.5j])
def test_the_printed_transfer_function_and_noise_are_those_of_the_reactions(s):
    parts = list(filtering.channel_filter(0, ChannelFilter((), RATES, (1,) * 7, 1), GAINS))
    ids = [id for pool in range(len(pools.POOLS)) for id in names.pool(0, pool)]
    linear = [r for r in parts if isinstance(r, Reaction) and r.order == 1]
    changes = np.array([[r.change.get(id, 0) for r in linear] for id in ids])
    rates, sizes = np.array([r.rate.value for r in linear]), np.arange(1, 7)
    output = np.r_[[0] * 10, 1, -1]
    gain = output @ responses(np.eye(12)[0], changes * rates, s)
    noise = np.abs(output @ responses(changes, changes * rates, s)) ** 2 @ (
        rates * sizes.repeat(2) / 2
    )

    steps = crn_adm.derive("kpr3-continuous")
    symbols = (transfer.s, *transfer.rates, *transfer.gains, *transfer.sizes, sp.Symbol("S_in"))
    values = dict(zip(symbols, (s, *RATES, *GAINS, *sizes, 7), strict=True))
    for key in ("filter_loop", "filter_transfer", "filter_noise"):
        values[steps[key].lhs] = complex(steps[key].rhs.subs(values))
    assert values[sp.Symbol("G")] == pytest.approx(gain)
    assert values[sp.Symbol("S_out")] == pytest.approx(7 * abs(gain) ** 2 + noise)


def test_the_reports_noise_is_that_of_the_receptors_chain():
    """The states are R, and then each ligand's two. The reports are counted by three more."""
    mean = PULSES.binding(SENSOR).mean(0)[0, :, 0].real / PULSES.period_s
    moves = []
    for j, (binding, off) in enumerate(zip(mean, SENSOR.off_rates, strict=True)):
        first, last = 1 + 2 * j, 2 + 2 * j
        moves += [
            (0, first, binding, 3),
            (first, 0, off, 0),
            (first, last, 4, 1),
            (last, 0, off, 2),
        ]
    sources, targets, rates, made = map(np.array, zip(*moves, strict=True))
    changes, reads = (
        (np.eye(5)[targets] - np.eye(5)[sources]).T,
        np.eye(5)[sources] * rates[:, None],
    )
    occupancy = np.linalg.lstsq(np.r_[changes @ reads, [[1] * 5]], np.eye(6)[5])[0]
    weights, frequency = np.array([3, -2, 1, 0]), 40
    by_firing = weights[made] @ (
        np.eye(8) + reads @ responses(changes, changes @ reads, PULSES.s[frequency])
    )

    found = reports(SENSOR, PULSES, weights[None, :3], np.full(3, 1e12), 0)
    exact = SENSOR.receptors * (reads @ occupancy) @ np.abs(by_firing) ** 2
    assert found.noise[0, 0, frequency] == pytest.approx(exact)


def test_the_bindings_solve_the_receptors_rate_equations():
    start, sent = Pulses(PULSES.arrivals, 2.5, "plain", age=0), np.array([[1, 0, 1], [1, 1, 0]])
    bits = np.pad(2.0 * sent - 1, ((0, 0), (0, start.symbols - 3)), constant_values=np.nan)

    def change(t, state):
        levels = (PULSES.arrivals.shape(t - 2.5 * np.arange(3))[:, 0] * sent.T).sum(0)
        flux = levels * SENSOR.binding_rates[1] * (SENSOR.receptors - state[:2].sum())
        return np.r_[flux - state[:2] * SENSOR.off_rates, flux]

    edges = (np.arange(8, 33, 8) - 0.5) * 2.5 / start.steps
    exact = solve_ivp(change, (0, 10), np.zeros(4), t_eval=edges, max_step=0.05).y[2:]
    assert bindings(SENSOR, start, bits, 0).cumsum(1)[:, 7:32:8] == pytest.approx(exact, rel=0.01)


@given(st.lists(st.floats(-0.6, 0.6), min_size=1, max_size=8), st.floats(-1, 7))
def test_the_saddlepoint_is_close_to_the_sum_over_all_patterns(terms, mean):
    exact = ndtr(-(mean + np.array([*product([-1, 1], repeat=len(terms))]) @ terms)).mean()
    found = np.exp(log_wrong_side(np.array(mean), np.array(terms), np.array(1.0))[0])
    assert found == pytest.approx(exact, rel=0.05)
