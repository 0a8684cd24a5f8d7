"""The trellis detector: the symbol with the highest score, found with nothing stored.

Scores join only neighbouring channels, so Viterbi's algorithm finds the best in one pass each way.
Each channel sends its next neighbour a hint: its own evidence, less the hint that it got, kept
between zero and their overlap. A bit is 1 if its evidence exceeds the hints from both sides.

A hint is a latch whose molecules are made by the reports. So every quantity is in proportion to
the counts, and no starting amount or rate in the cell moves a threshold.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise, product

import numpy as np

from crn_adm.design.comparators import Comparator, balanced, single_channel
from crn_adm.design.detectors import refining, scores, steps
from crn_adm.design.detectors.base import LATCH, Counts, Detector
from crn_adm.design.detectors.fitting import boost
from crn_adm.design.prediction import bit_errors
from crn_adm.design.sensor import Sensor
from crn_adm.theory.counts import CountLaw

GAINS = (32, 64, 128)  # tokens for the largest weight, give or take a fifth
WORTH_TWICE_THE_EVENTS = 2.0  # times fewer errors
FLIP_SHARE = 0.7  # slower hints let more tokens cancel first, which saves events
REPORTERS = 400


class TrellisDetector(Detector):
    power_stand_in = "feedback"

    def with_chain(self, sensor: Sensor) -> Sensor:
        tables: list[np.ndarray | None] = [None]

        def refitted(law: CountLaw) -> Iterator[scores.Contests]:
            fit = scores.best_scores(law, _order(sensor), tables[-1])
            tables.append(fit.table)
            yield fit

        untuned = self.with_a_bin_a_step(sensor, float(np.var(self.levels)))
        return steps.tuned(untuned, self.levels, refitted)

    def wiring(self, sensor: Sensor, latch: int = LATCH) -> list[Comparator]:
        return _linked(sensor)

    def fitted(self, sensor: Sensor, counts: Counts, latch: int) -> tuple[Comparator, ...]:
        """Where the level is in doubt, it is trained end to end too, if that errs less."""
        law, fit = counts.law, scores.best_scores(counts.law, _order(sensor))
        chain = tuple(_linked(sensor, _cheapest(fit, boost(law.receptors))))
        refine = counts.cells_differ or counts.is_uneven or len(self.levels) > 1
        if not refine or sensor.ligands == 1 or fit.log_error < scores.NEGLIGIBLE:
            return chain
        # A hint whose latch has no molecules would have no slope to learn from.
        evidence, overlaps = np.split(fit.table, [sensor.ligands])
        shared = np.minimum(evidence[1:], evidence[:-1])
        floor = np.maximum(0.15 * shared, 0.005 * np.abs(evidence).max())
        table = np.vstack([evidence, np.maximum(overlaps, floor)])
        trained = refining.refined(_linked(sensor, table * 400 / np.abs(evidence).max()), law)
        return min(chain, trained, key=lambda option: bit_errors(option, law).mean())


def _order(sensor: Sensor) -> list[int]:
    return [int(i) for i in np.argsort(sensor.off_rates)[::-1]]


def _linked(sensor: Sensor, table: np.ndarray | None = None) -> list[Comparator]:
    """The hints in each direction, then the reporters, with the weights of a table of scores."""
    order, n = _order(sensor), sensor.ligands
    table = np.ones((2 * n - 1, sensor.bin_of_state[-1] + 2)) if table is None else table
    evidence = {i: tuple((row + 0.0).tolist()) for i, row in zip(order, table, strict=False)}
    edges = list(zip(pairwise(order), table[n:].astype(int).tolist(), strict=True))
    hints: list[Comparator] = []
    heard: dict[int, tuple[tuple[str, int], ...]] = dict.fromkeys(order, ())
    for path in (edges, [((j, i), overlap) for (i, j), overlap in reversed(edges)]):
        links: tuple[tuple[str, int], ...] = ()
        for (i, j), overlap in path:
            name, latch_weights = f"{i + 1}to{j + 1}", tuple(overlap)
            if any(latch_weights):
                hints.append(
                    Comparator(
                        name, None, evidence[i], links, 0, 0, (), (), FLIP_SHARE, latch_weights
                    )
                )
            links = ((name, -1),) * any(latch_weights)
            heard[j] += links
    reporters = (balanced(single_channel(i, n, REPORTERS, evidence[i])) for i in range(n))
    return hints + [replace(c, links=heard[i]) for i, c in enumerate(reporters)]


def _cheapest(fit: scores.Contests, boost: float) -> np.ndarray:
    """The table in tokens, with no higher a gain and no more fractional weights than pay."""
    worth, best = np.log(WORTH_TWICE_THE_EVENTS), None
    for gain, fractions in [*product(GAINS, (0, 1)), (GAINS[-1], fit.table.shape[1])]:
        gains = boost * gain * np.geomspace(0.8, 1.2, 12)
        trial = scores.in_tokens(fit, gains.tolist(), fractions)
        if best is None or best.log_error - trial.log_error > worth:
            best = trial
        if best.log_error < max(fit.log_error + worth, scores.NEGLIGIBLE):
            break
    assert best is not None
    return best.table
