"""The receptors, their chain and their clock, as numbers."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.special import ndtri

from crn_adm.channel import signal
from crn_adm.spec import Model
from crn_adm.theory import bins
from crn_adm.theory.counts import CountLaw, held_law

VARIATION_CASES = 12  # for each symbol, where an interferer varies


@dataclass(frozen=True)
class Background:
    """An interferer, as a receptor meets it."""

    binding_rate: float  # the median, if it varies
    off_rate: float
    variation: float = 0.0


@dataclass(frozen=True)
class Sensor:
    """The receptors, their chain and their clock. Rates are in /s."""

    receptors: int
    binding_rates: tuple[tuple[float, ...], ...]  # by ligand, for bit 0 and then for bit 1
    off_rates: tuple[float, ...]
    step_rates: tuple[float, ...]
    bin_of_state: tuple[int, ...]
    clock_rate: float
    interferers: tuple[Background, ...] = ()

    @property
    def channels(self) -> int:
        return len(self.off_rates)

    @property
    def all_off_rates(self) -> tuple[float, ...]:
        """Of everything that binds: the channels' ligands, then the interferers."""
        return (*self.off_rates, *(x.off_rate for x in self.interferers))

    def meeting(self, model: Model) -> "Sensor":
        """This chain and clock, among a model's physical facts."""
        return replace(
            self,
            receptors=model.receptors,
            binding_rates=tuple(map(tuple, signal.binding_rates(model).tolist())),
            off_rates=tuple(signal.off_rates(model).tolist()),
            interferers=tuple(
                Background(x.k_on * x.concentration, x.k_off, x.variation)
                for x in model.interferers
            ),
        )

    def all_bins(self) -> np.ndarray:
        """The chance that each of `all_off_rates` (column) is reported in each bin (row)."""
        states = bins.chain_states(np.array(self.all_off_rates), np.array(self.step_rates))
        return bins.pooled(states, np.array(self.bin_of_state))

    def bins(self) -> np.ndarray:
        """The same for the channels' ligands alone."""
        return self.all_bins()[:, : self.channels]

    def rates_for(self, bits: np.ndarray) -> np.ndarray:
        """The binding rates for each symbol (row), with each interferer's at its median."""
        steady = np.tile([x.binding_rate for x in self.interferers], (len(bits), 1))
        return np.c_[np.where(bits, *self.binding_rates[::-1]), steady]

    def background(self, cases: int = VARIATION_CASES) -> np.ndarray:
        """The interferers' binding rates in equally likely cases (rows): one, if none varies."""
        medians = np.array([[x.binding_rate for x in self.interferers]])
        variations = np.array([x.variation for x in self.interferers])
        if not variations.any():
            return medians
        scores = ndtri((np.arange(cases) + 0.5) / cases)
        scores = np.tile(scores[:, None] / scores.std(), len(variations))
        return np.asarray(
            medians * np.exp(variations * np.random.default_rng(0).permuted(scores, axis=0))
        )

    def law(self, levels: tuple[float, ...] = (1.0,)) -> CountLaw:
        rates, bins = np.array(self.binding_rates), self.all_bins()
        return held_law(self.receptors, bins, rates, self.clock_rate, levels, self.background())
