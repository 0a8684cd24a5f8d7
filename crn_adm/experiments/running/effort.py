"""How long a run will take, estimated before it starts."""

import math

import numpy as np
import scipy

from crn_adm.network import Network
from crn_adm.network.formulas import TIME, evaluate

LONG_S = 60
_MAX_STEPS = 300


def in_words(seconds: float) -> str:
    """
    >>> in_words(600), in_words(1e6), in_words(math.inf)
    ('10 min', '12 days', 'for ever')
    """
    if seconds > 3e9:
        return "for ever"
    units = {"years": 3.156e7, "days": 86_400, "h": 3600, "min": 60}
    unit = next((unit for unit, length in units.items() if seconds >= 2 * length), "min")
    return f"{seconds / units[unit]:.0f} {unit}"


def first_rate(network: Network) -> float:
    """The reactions that fire in a second, at the start."""
    counts = {s.id: s.initial for s in network.species}
    values = network.rates | counts | {TIME.id: 0}
    return sum(
        float(evaluate(r.firings(), values))
        if r.law
        else r.rate.value * math.prod(float(counts[id] - less) for id, less in r.factors)
        for r in network.reactions
    )


def expected_events(network: Network, duration_s: float) -> float:
    """About how many reactions fire in one run, by the rate equations, with no events.

    If those take many steps, as an oscillator's do, the rest of the run goes at the last pace.
    """
    if not network.reactions:
        return 0
    flow = _Flow(network)
    start = np.array([*(s.initial for s in network.species), 0], dtype=float)
    time, state = 0.0, start
    with np.errstate(all="ignore"):
        try:
            solver = scipy.integrate.BDF(
                flow.change, 0, start, duration_s, rtol=0.02, atol=0.1, jac=flow.jacobian
            )
            for _ in range(_MAX_STEPS):
                if solver.status != "running":
                    break
                solver.step()
                time, state = solver.t, solver.y
        except (ValueError, RuntimeError):  # it has left the range of floats
            return math.inf
        events = float(state[-1] + (duration_s - time) * flow.change(time, state)[-1])
    return events if math.isfinite(events) else math.inf


class _Flow:
    """The state is each species' mean count and, last, the events so far."""

    def __init__(self, network: Network) -> None:
        reactions, self.size = network.reactions, len(network.species) + 1
        self.network, self.rates = (
            network,
            np.array([r.rate.value * (not r.law) for r in reactions]),
        )
        self.laws = {j: r.firings() for j, r in enumerate(reactions) if r.law}
        shape = len(reactions), max(1, *(0 if r.law else r.order for r in reactions))
        self.species, self.less, self.used = (np.zeros(shape, dtype=x) for x in (int, int, bool))
        effects = scipy.sparse.dok_array((self.size, len(reactions)))
        for j, r in enumerate(reactions):
            factors = [(network.index[id], less) for id, less in ([] if r.law else r.factors)]
            for place, factor in enumerate(factors):
                self.species[j, place], self.less[j, place] = factor
                self.used[j, place] = True
            for id, n in r.change.items():
                effects[network.index[id], j] = n
            effects[self.size - 1, j] = 1
        self.effects = effects.tocsr()

    def factors(self, state: np.ndarray) -> np.ndarray:
        """A first factor may dip below zero, which pulls it back. Later ones stop at zero."""
        counts = state[self.species] - self.less
        return np.where(self.used, np.where(self.less, np.maximum(counts, 0), counts), 1)

    def change(self, time: float, state: np.ndarray) -> np.ndarray:
        factors = self.factors(state)
        firings = self.rates * factors.prod(1) * ((factors < 0).sum(1) < 2)
        if self.laws:
            counts = dict(zip(self.network.index, np.maximum(state, 0), strict=False))
            values = self.network.rates | counts | {TIME.id: time}
            firings[list(self.laws)] = [np.fmax(evaluate(x, values), 0) for x in self.laws.values()]
        return np.asarray(self.effects @ firings)

    def jacobian(self, _: float, state: np.ndarray) -> object:
        """Of the mass-action part, which is enough for an estimate."""
        factors = self.factors(state)
        others = np.stack([np.delete(factors, i, 1).prod(1) for i in range(factors.shape[1])], 1)
        slopes = self.rates[:, None] * others * self.used * ((factors > 0) | (self.less == 0))
        places = np.indices(slopes.shape)[0].ravel(), self.species.ravel()
        by_species = scipy.sparse.csr_array((slopes.ravel(), places), (len(slopes), self.size))
        return scipy.sparse.csc_array(self.effects @ by_species)
