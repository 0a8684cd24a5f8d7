"""Receptors that no chemistry gives, for comparison: a perfect stopwatch and a perfect clock."""

from dataclasses import dataclass

import numpy as np

from crn_adm.channel import signal
from crn_adm.design.detectors.moments import paper_detector, paper_rules
from crn_adm.design.held import design_power
from crn_adm.design.prediction import bit_errors, with_exact_arithmetic
from crn_adm.design.sensor import Sensor
from crn_adm.design.wiring import wired, with_weights
from crn_adm.spec import Model, alphabet
from crn_adm.theory import bins, limits
from crn_adm.theory.estimator import gaussian_errors


@dataclass(frozen=True)
class Stopwatch(Sensor):
    """Sorts each bound time into sharp bins."""

    edges_s: tuple[float, ...] = ()

    def all_bins(self) -> np.ndarray:
        return bins.sharp_bins(np.array(self.all_off_rates), np.array(self.edges_s))


def stopwatch(model: Model, edges_s: np.ndarray, power: tuple[float, ...]) -> Sensor:
    clock = limits.PERFECT_CLOCK * signal.binding_rates(model)[-1].sum()
    return Stopwatch(0, (), (), (), (), clock, power=power, edges_s=tuple(edges_s)).in_world(model)


def paper_errors(model: Model) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Of the paper's detector, in the model's world: by its formulas, and exactly.

    Last come its thresholds, in M, with a row for each ligand. It knows of no interferer and no
    spread.
    """
    known = model.known
    edges = bins.bin_edges(signal.off_rates(known), known.threshold_factor)
    sensor = stopwatch(known, edges[:0] if known.is_specific else edges, design_power(known))
    found = []
    for designed, real in zip(sensor.each_type, sensor.in_world(model.real).each_type, strict=True):
        detector, law = paper_detector(own := designed.without_others), real.law()
        comparators = with_weights(wired(designed, 1), paper_rules(own, detector))
        sent = alphabet.to_levels(law.bits, known.levels)[:, designed.read_ligands]
        gaussian = gaussian_errors(detector, law, sent, designed.clock_rate)
        exact = bit_errors(with_exact_arithmetic(comparators), law)
        found.append((gaussian, exact, detector.thresholds.T))
    gaussian, exact, thresholds = map(np.concatenate, zip(*found, strict=True))
    return gaussian, exact, thresholds / [[ligand.k_on] for ligand in known.ligands]
