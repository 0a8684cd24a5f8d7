"""Cells that differ: drawing them from a spread, and the error rate that is predicted over them."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from crn_adm.chemistry import names, surface
from crn_adm.design.sensor import Sensor
from crn_adm.design.spread import stratified
from crn_adm.kinds import CellKind
from crn_adm.network import MAX_COUNT, Network
from crn_adm.spec import Spread

PREDICTED_CELLS = 256  # over which a prediction is averaged
RECEPTORS = "receptors"
_SAMPLES = 100_000  # in all, for a prediction that needs sampling
_CELL_KEY = 2**32 - 1  # among a seed's children, apart from those that symbols use


class CellParameters(NamedTuple):
    """A row for each cell."""

    rates: np.ndarray  # as `network.rate_constants`
    amounts: np.ndarray  # as `Population.varied`
    level: np.ndarray  # a factor on the transmitter's ligands


@dataclass(frozen=True, eq=False)
class Population:
    """A cell is a row of normal *scores*: one for each constant and each pool, then the level."""

    network: Network
    spread: Spread

    @cached_property
    def varied(self) -> dict[str, str]:
        """The species that a cell starts with, each with its pool. A kind of receptor is one."""
        present = (s for s in self.network.species if s.initial and not s.held)
        return {s.id: _receptor_pool(s.id) if s.role == "receptor" else s.id for s in present}

    @cached_property
    def pools(self) -> list[str]:
        return list(dict.fromkeys(self.varied.values()))

    @property
    def size(self) -> int:
        return len(self.network.rate_constants) + len(self.pools) + 1

    def cells(self, scores: np.ndarray) -> CellParameters:
        rates, pools, level = np.split(scores, [len(self.network.rate_constants), -1], axis=1)
        factors = np.exp(
            self.spread.amounts * pools[:, list(map(self.pools.index, self.varied.values()))]
        )
        amounts = np.rint(factors * [self.network[id].initial for id in self.varied])
        return CellParameters(
            np.exp(self.spread.rates * rates) * list(self.network.rate_constants.values()),
            np.minimum(amounts, MAX_COUNT).astype(np.int64),
            np.exp(self.spread.level * level[:, 0]),
        )

    def numbered(self, seed: int, numbers: Iterable[int]) -> CellParameters:
        """A seed's cells, from 0. Each is the same whichever engine runs it, or is exported."""
        keys = (np.random.SeedSequence(seed, spawn_key=(_CELL_KEY, int(n))) for n in numbers)
        return self.cells(
            np.array([np.random.default_rng(x).standard_normal(self.size) for x in keys])
        )

    def values(self, cells: CellParameters, row: int) -> tuple[dict[str, float], dict[str, int]]:
        """One cell's constants and starting amounts, by name."""
        rates = zip(self.network.rate_constants, cells.rates[row].tolist(), strict=True)
        return dict(rates), dict(zip(self.varied, cells.amounts[row].tolist(), strict=True))

    def member(self, seed: int) -> tuple[Network, float]:
        """A seed's first cell, and the level that it meets."""
        rates, amounts = self.values(cell := self.numbered(seed, [0]), 0)
        return self.network.with_rates(rates).with_initial(amounts), float(cell.level[0])


def _receptor_pool(id: str) -> str:
    """
    >>> _receptor_pool("R_z2"), _receptor_pool("R_r3_z2")
    ('receptors', 'receptors_r3')
    """
    id = surface.original(id)
    return RECEPTORS + id.removeprefix(names.without_type(id))


def cell_errors(
    kind: CellKind,
    population: Population,
    ligand_molecules: np.ndarray,
    scores: np.ndarray | None = None,
    symbols: np.ndarray | None = None,
    samples: int = _SAMPLES,
) -> np.ndarray:
    """Each channel's predicted error in each cell (row), over all or some symbols.

    Without `scores`, the cells are ones that stand for the whole population: one, if none differ.
    """
    if scores is None:
        scores = stratified(PREDICTED_CELLS if population.spread else 1, population.size)
    cells, errors = population.cells(scores), []
    for row, level in enumerate(cells.level):
        rates, amounts = population.values(cells, row)
        built = kind.as_built(population.network, ligand_molecules, rates | amounts)
        errors.append(kind.errors(built, level, len(scores), samples, symbols))
    return np.array(errors)


def varying_interferers(sensor: Sensor) -> dict[str, float]:
    """The species whose level is drawn anew for each symbol, each with the sd of its logarithm."""
    numbered = enumerate(sensor.interferers, sensor.ligands)
    return {names.ligand(j): x.variation for j, x in numbered if x.variation}
