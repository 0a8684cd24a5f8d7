"""The predicted error of a cell that is built for measured rates, and meets the true ones."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np
from scipy.special import chdtri

from crn_adm.chemistry import names
from crn_adm.design.choosing.mixture import rate_errors
from crn_adm.design.intersymbol import pulsed_law
from crn_adm.design.prediction import bit_errors
from crn_adm.design.spread import with_other_ligands
from crn_adm.receiver.compiled import Receiver, designed_network
from crn_adm.receiver.population import Population, cell_errors
from crn_adm.spec import Spread
from crn_adm.spec.variants import Variant

# Most errors come from the few draws that are far from the measured rates. So the draws are made in
# shells about those rates, as many in each, and these are the chances of lying beyond their edges.
SHELLS = (1, 0.4, 0.1, 0.015, 0.001, 0)
REPEATS = 4
DRAWS_AT_ONCE, DRAWS_ONE_BY_ONE = 1024, 4  # in one shell of one repeat
SAMPLES = 8_000  # in one shell of one repeat, where the prediction needs sampling


def error_over_true_rates(receiver: Receiver, ligands: Sequence[Variant]) -> tuple[float, float]:
    """The mean over what the rates may really be, and its standard error.

    Every receiver meets the same draws, so two are compared more finely than that error suggests.
    """
    errors = rate_errors(ligands).ravel()
    if not errors.any():
        return receiver.predicted_ber or 0.0, receiver.predicted_standard_error or 0.0
    rng = np.random.default_rng(0)
    design = receiver.design
    is_plain = not (design.filters or design.learning or receiver.facts.spread)
    draws = DRAWS_AT_ONCE if is_plain else DRAWS_ONE_BY_ONE
    mean_error = _at_once(receiver) if is_plain else _one_by_one(receiver, rng)

    def in_shell(inner: float, outer: float) -> float:
        directions = rng.standard_normal((draws // 2, len(errors)))
        beyond = outer + (inner - outer) * (np.arange(draws // 2) + rng.random()) / (draws // 2)
        radii = np.sqrt(chdtri(len(errors), beyond)) / np.linalg.norm(directions, axis=1)
        scores = rng.permutation(
            np.concatenate([radii[:, None] * x for x in (directions, -directions)])
        )
        return (inner - outer) * mean_error(scores * errors)

    repeats = [sum(in_shell(*edges) for edges in pairwise(SHELLS)) for _ in range(REPEATS)]
    return float(np.mean(repeats)), float(np.std(repeats, ddof=1) / REPEATS**0.5)


MeanError = Callable[[np.ndarray], float]
"""For rows of the logarithms of factors: on each on-rate, and then on each off-rate."""


def _at_once(receiver: Receiver) -> MeanError:
    """Where the counts have a law, each draw can be one of its cases."""
    kind = receiver.kind
    built = kind.as_built(designed_network(receiver), np.array(receiver.ligand_molecules))
    sensor, arming_rate = built.sensor, built.signal_molecules * built.pair_rate

    def mean_error(logs: np.ndarray) -> float:
        on, off = np.hsplit(np.exp(logs), 2)
        if built.cycle:  # whose window catches more receptors, the faster they bind
            law = pulsed_law(sensor, kind.arrivals, built.cycle, arming_rate, len(on), factors=on)
            on = np.ones_like(on)
        else:
            law = sensor.law()
        cases = with_other_ligands(law, sensor, on, off)
        return float(bit_errors(built.comparators, cases, SAMPLES).mean())

    return mean_error


def _one_by_one(receiver: Receiver, rng: np.random.Generator) -> MeanError:
    """Each draw is a cell of its own, which the model's spread varies too."""
    network, spread = designed_network(receiver), receiver.facts.spread
    population, constants = Population(network, Spread(1, 1, 1)), list(network.rate_constants)
    ligands = range(len(receiver.model.ligands))
    columns = [
        constants.index(name(j)) for name in (names.on_rate, names.off_rate) for j in ligands
    ]
    sizes = [spread.rates] * len(constants) + [spread.amounts] * len(population.pools)
    levels = np.array(receiver.ligand_molecules)

    def mean_error(logs: np.ndarray) -> float:
        scores = rng.standard_normal((len(logs), population.size)) * [*sizes, spread.level]
        scores[:, columns] += logs
        return float(cell_errors(receiver.kind, population, levels, scores, None, SAMPLES).mean())

    return mean_error
