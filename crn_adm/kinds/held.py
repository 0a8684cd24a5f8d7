"""A fresh cell for each symbol, whose ligands are held at one level until it is read."""

import math
from dataclasses import replace
from functools import partial
from itertools import product

import numpy as np

from crn_adm.chemistry import compiler, names
from crn_adm.chemistry.sensing import Parts
from crn_adm.design import readiness
from crn_adm.design.blueprint import Design
from crn_adm.design.held import design_receiver
from crn_adm.design.prediction import errors_by_type
from crn_adm.design.sensor import Sensor
from crn_adm.design.spread import stratified
from crn_adm.design.timing import to_digits
from crn_adm.kinds.base import CellKind, refuse_on_off_keying
from crn_adm.network import Species
from crn_adm.spec import Model
from crn_adm.spec.ignored import BY_HELD_RECEIVERS


class HeldCell(CellKind):
    streams = False
    ignored = BY_HELD_RECEIVERS

    @classmethod
    def design_for(cls, model: Model, target_ber: float | None = None) -> Design:
        refuse_on_off_keying(model)
        return design_receiver(model)

    def motifs(self) -> Parts:
        design = self.design
        activator = Species(names.ACTIVATOR, design.signal_molecules, "activator", "activator")
        yield from compiler.receptors(self.facts, design, activator)
        yield from compiler.weighted_sums(design)
        for c in design.comparators:
            yield from compiler.decision(design, c, primed=True)

    def read_time(self, splitting_s: float) -> float:
        seconds = self.design.decision_time_s
        return to_digits(seconds + splitting_s, 3, math.ceil) if splitting_s else seconds

    def errors(
        self, built: Design, level: float, cells: int, samples: int, symbols: np.ndarray | None
    ) -> np.ndarray:
        """In the long-time limit, over all symbols or these."""
        interferers, errors = built.sensor.interferers, np.zeros(built.sensor.channels)
        cases = _backgrounds([x.variation for x in interferers], 5 if cells > 1 else 15)
        sent = None if symbols is None else symbols @ (1 << np.arange(symbols.shape[1])[::-1])
        share = max(samples // (cells * len(cases)), samples // 50)
        for factors, chance in cases:
            steady = (
                replace(x, binding_rate=x.binding_rate * factor, variation=0)
                for x, factor in zip(interferers, factors, strict=True)
            )
            sensor = replace(built.sensor, interferers=tuple(steady))
            laws = partial(Sensor.law, levels=(level,))
            errors += chance * errors_by_type(built.comparators, sensor, laws, share, sent)
        return errors

    def why_unfinished(self, built: Design, read_s: float, level: float) -> str | None:
        return readiness.why_unfinished(built, read_s, level)

    def check_facts(self) -> None:
        refuse_on_off_keying(self.facts)
        if self.facts.drift:
            message = (
                "a drift takes place over a stream. Run `crn-adm stream`, or give one distance."
            )
            raise self.facts.origin.error(("channel", "distance"), message)


def _backgrounds(variations: list[float], nodes: int) -> list[tuple[np.ndarray, float]]:
    """Factors on the interferers, and the chance of each set: Gauss-Hermite, while few vary."""
    if (varying := np.count_nonzero(variations)) > 2:
        return [
            (np.exp(z * variations), 1 / nodes**2) for z in stratified(nodes**2, len(variations))
        ]
    scores, weights = np.polynomial.hermite_e.hermegauss(nodes if varying < 2 else min(nodes, 9))
    axes = [
        list(zip(scores * x, weights / weights.sum(), strict=True)) if x else [(0, 1)]
        for x in variations
    ]
    return [
        (np.exp([log for log, _ in point]), math.prod(chance for _, chance in point))
        for point in product(*axes)
    ]
