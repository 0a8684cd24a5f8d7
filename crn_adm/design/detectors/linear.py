"""The linear detector: step rates and weights chosen for the least error."""

from collections.abc import Iterator

import numpy as np

from crn_adm.design.comparators import Comparator
from crn_adm.design.detectors import steps
from crn_adm.design.detectors.base import Counts, Detector
from crn_adm.design.detectors.fitting import Fit, best_fit, boost, in_tokens
from crn_adm.design.prediction import cheapest, decision_cases, own_error
from crn_adm.design.sensor import Sensor
from crn_adm.theory.counts import CountLaw

GAINS = (24, 48, 96)  # tokens for the largest weight
SEARCH_CASES = 384  # of a comparator's cases, at most this many steer the step rates


class LinearDetector(Detector):
    """Its fits suit any wiring whose comparators say for which symbols they should be on."""

    def with_chain(self, sensor: Sensor) -> Sensor:
        sensor = self.with_a_bin_a_step(sensor)
        wiring, rules = self.wiring(sensor), dict[str, np.ndarray]()

        def refitted(law: CountLaw) -> Iterator[Fit]:
            for voter in (c for c in wiring if c.when_on):
                cases = decision_cases(voter, wiring, law)
                chosen = np.random.default_rng(0).permutation(len(cases.law))[:SEARCH_CASES]
                fit = best_fit(cases.subset(chosen), rules.get(voter.name))
                rules[voter.name] = fit.rule
                yield fit

        return steps.tuned(sensor, self.levels, refitted)

    def fitted(self, sensor: Sensor, counts: Counts, latch: int) -> tuple[Comparator, ...]:
        wiring, law = self.wiring(sensor, latch), counts.fewer
        more = boost(law.receptors) if any(c.links for c in wiring) else 1
        options, errors = [], []
        for voter in (c for c in wiring if c.when_on):
            cases = decision_cases(voter, wiring, law)
            if amounts := self.model.spread.amounts:
                # What counts is a latch's size for each receptor, and both vary.
                scores = np.random.default_rng(0).standard_normal(cases.linked_levels.shape)
                levels = cases.linked_levels * np.exp(2**0.5 * amounts * scores)
                cases = cases._replace(linked_levels=levels, has_bias=False)
            fit = best_fit(cases)
            options.append([in_tokens(voter, fit, more * gain) for gain in GAINS])
            errors.append([own_error(option, fit.cases) for option in options[-1]])
        chosen = {c.name: c for c in cheapest(options, np.array(errors), slack=0.02)}
        return tuple(chosen.get(c.name, c) for c in wiring)
