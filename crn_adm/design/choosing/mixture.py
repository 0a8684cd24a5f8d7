"""Some variants and the amount of each."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from crn_adm.spec.model import Ligand, Model
from crn_adm.spec.variants import Variant


class Mixture(NamedTuple):
    ligands: tuple[Variant, ...]  # from the fastest to unbind to the slowest
    shares: tuple[float, ...]  # of the total amount

    @classmethod
    def binding_at(cls, ligands: Sequence[Variant], log_rates: np.ndarray) -> "Mixture":
        """In the amounts at which they bind in these proportions."""
        ligands = sorted(ligands, key=lambda x: -x.k_off)
        amounts = np.exp(log_rates) / [x.k_on for x in ligands]
        return cls(tuple(ligands), tuple((amounts / amounts.sum()).tolist()))

    @property
    def log_binding_rates(self) -> np.ndarray:
        """About a mean of zero."""
        logs = np.log(np.multiply(self.shares, [x.k_on for x in self.ligands]))
        return np.asarray(logs - logs.mean())

    def in_model(self, model: Model) -> Model:
        """In place of as many ligands. Only estimates may use it, since its document is stale."""
        ligands = tuple(Ligand(x.name, x.k_on, x.k_off) for x in self.ligands)
        power = tuple(len(ligands) * share for share in self.shares)
        return replace(model, ligands=ligands, given_power=power)


def rate_errors(ligands: Sequence[Variant]) -> np.ndarray:
    """A row for the on-rates, and one for the off-rates."""
    return np.transpose([(x.on_error, x.off_error) for x in ligands])
