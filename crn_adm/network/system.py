"""A network: species and reactions that belong together."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from crn_adm.network.reactions import AVOGADRO, Rate, Reaction, Species


@dataclass(frozen=True)
class Network:
    """Species and reactions, with the volume in litres of each compartment."""

    name: str
    species: tuple[Species, ...]
    reactions: tuple[Reaction, ...]
    compartments: tuple[tuple[str, float], ...] = (("cell", 1.0),)

    def __post_init__(self) -> None:
        ids = Counter([s.id for s in self.species] + [r.id for r in self.reactions])
        if repeated := [id for id, n in ids.items() if n > 1]:
            raise ValueError(f"{repeated[0]} is defined twice")
        for r in self.reactions:
            if unknown := [s for s, _ in r.reactants + r.products if s not in self.index]:
                raise ValueError(f"{r.id} uses the unknown species {unknown[0]}")
            if held := [s for s in r.change if self[s].held]:
                raise ValueError(f"{r.id} must list the held species {held[0]} on both sides")
            if self.rates[r.rate.name] != r.rate.value:
                raise ValueError(f"{r.rate.name} has two values")

    @cached_property
    def index(self) -> dict[str, int]:
        return {species.id: i for i, species in enumerate(self.species)}

    @cached_property
    def rates(self) -> dict[str, float]:
        return dict(r.rate for r in self.reactions)

    @cached_property
    def constants(self) -> frozenset[str]:
        """The species that no reaction changes, whether or not they are marked as held."""
        return frozenset(self.index).difference(*(r.change for r in self.reactions))

    def __getitem__(self, id: str) -> Species:
        return self.species[self.index[id]]

    def __repr__(self) -> str:
        return (
            f"<Network {self.name}: {len(self.species)} species, {len(self.reactions)} reactions>"
        )

    def __str__(self) -> str:
        return "\n".join(map(str, self.reactions))

    def with_initial(self, counts: Mapping[str, int]) -> "Network":
        """The same network from other starting counts."""
        _check_known(counts, self.index)
        species = (replace(s, initial=int(counts.get(s.id, s.initial))) for s in self.species)
        return replace(self, species=tuple(species))

    def with_rates(self, values: Mapping[str, float]) -> "Network":
        """The same network with other values for some named constants."""
        _check_known(values, self.rates)
        reactions = (
            replace(r, rate=Rate(r.rate.name, float(values[r.rate.name])))
            if r.rate.name in values
            else r
            for r in self.reactions
        )
        return replace(self, reactions=tuple(reactions))

    def molecules_per_molar(self, id: str) -> float:
        return AVOGADRO * dict(self.compartments)[self[id].compartment]

    def molar_rate(self, r: Reaction) -> float:
        """The constant as a chemist states it: /s for one reactant, /M/s for two.

        Across compartments it is per molar of the reactant in the larger one, as a receptor's
        on-rate is per molar of ligand in the medium.
        """
        scale = max((self.molecules_per_molar(s) for s, _ in r.reactants), default=1.0)
        return r.rate.value * scale ** (r.order - 1)


def _check_known(given: Iterable[str], known: Mapping[str, object]) -> None:
    if unknown := [name for name in given if name not in known]:
        raise ValueError(f"the network has no {unknown[0]}")
