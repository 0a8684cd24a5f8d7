"""The receptors, their chain and their clock, as numbers."""

from dataclasses import dataclass

import numpy as np

from crn_adm.theory import bins
from crn_adm.theory.counts import CountLaw, held_law


@dataclass(frozen=True)
class Sensor:
    """The receptors, their chain and their clock. Rates are in /s."""

    receptors: int
    binding_rates: tuple[tuple[float, ...], ...]  # by ligand, for bit 0 and then for bit 1
    off_rates: tuple[float, ...]
    step_rates: tuple[float, ...]
    bin_of_state: tuple[int, ...]
    clock_rate: float

    @property
    def channels(self) -> int:
        return len(self.off_rates)

    def bins(self) -> np.ndarray:
        """The chance that each ligand (column) is reported in each bin (row)."""
        states = bins.chain_states(np.array(self.off_rates), np.array(self.step_rates))
        return bins.pooled(states, np.array(self.bin_of_state))

    def law(self, levels: tuple[float, ...] = (1.0,)) -> CountLaw:
        rates = np.array(self.binding_rates)
        return held_law(self.receptors, self.bins(), rates, self.clock_rate, levels)
