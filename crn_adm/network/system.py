"""A network: species and reactions that belong together."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count
from typing import Any

import numpy as np

from crn_adm import quantities
from crn_adm.display import Lines, Summarised, some, table
from crn_adm.errors import InputError, warn
from crn_adm.network import notation
from crn_adm.network.reactions import AVOGADRO, MAX_COUNT, Rate, Reaction, Species

NO_VOLUME = (("cell", 1.0),)  # stands in where none was given


@dataclass(frozen=True, repr=False)
class Network(Summarised):
    """Species and mass-action reactions, with the volume in litres of each compartment.

    >>> print(Network.parse("0 -> A, 10 /s") + Network.parse("2 A <-> B, 0.01 /s, 1 /s"))
    0 -> A
    2 A -> B
    B -> 2 A
    """

    name: str
    species: tuple[Species, ...]
    reactions: tuple[Reaction, ...]
    compartments: tuple[tuple[str, float], ...] = NO_VOLUME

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

    @classmethod
    def parse(
        cls,
        text: str,
        *,
        initial: Mapping[str, object] | None = None,
        volume: object = None,
        name: str = "network",
    ) -> "Network":
        """From lines of `equation, rate`, or `equation, rate, reverse rate`. `#` starts a comment.

        `initial` gives molecules or concentrations; other species start at 0. Molar units need the
        `volume`, in litres or with its unit.
        """
        place, reactions = "volume", list[Reaction]()

        def located(message: object) -> str:
            return f"Network.parse: {place}: {message}"

        try:
            litres = None if volume is None else notation.volume(_typed(volume, "L"))
            typed = (x.partition("#")[0].strip() for x in text.splitlines())
            lines = {f"line {number}": x for number, x in enumerate(typed, 1) if x}
            for number, place in enumerate(lines, 1):
                reactions += notation.reactions(f"r{number}", lines[place], litres)
            known = set(initial or ()).union(*map(notation.plainly_named, lines.values()))
            for place in lines:
                warn(map(located, notation.check_coefficients(lines[place], known)))
            amounts = {id: 0 for r in reactions for id, _ in r.reactants + r.products}
            for id, amount in (initial or {}).items():
                place = f"initial: {id}"
                if reactions and id not in amounts:
                    guess = notation.nearest(id, list(amounts))
                    raise ValueError(
                        f"no reaction has this species. {guess or 'Leave it out.'}".strip()
                    )
                amounts[notation.name(id)] = notation.amount(_typed(amount), litres)
                warn(map(located, notation.rounding(_typed(amount), litres)))
            place = "text"
            return cls.of(name, amounts, reactions, litres)
        except ValueError as error:
            raise InputError(located(error)) from None

    @classmethod
    def of(
        cls,
        name: str,
        amounts: Mapping[str, int],
        reactions: Iterable[Reaction],
        litres: float | None,
    ) -> "Network":
        """These reactions in one compartment. A species that `amounts` leaves out starts at 0."""
        reactions = list(reactions)
        if twice := [id for id, n in Counter(r.id for r in reactions).items() if n > 1]:
            raise ValueError(
                f"two reactions are called {twice[0]}. Change the label; a reaction with none is "
                "called r1, r2 and so on, by its place in the list."
            )
        ids = dict.fromkeys(
            [*amounts, *(id for r in reactions for id, _ in r.reactants + r.products)]
        )
        species = tuple(Species(id, amounts.get(id, 0)) for id in ids)
        compartments = NO_VOLUME if litres is None else (("cell", litres),)
        return cls(name, species, _renamed(reactions, set(ids)), compartments)

    def __add__(self, other: "Network") -> "Network":
        """Both together. A species in both starts as `other` has it, unless that is 0."""
        if not isinstance(other, Network):
            return NotImplemented
        sizes = [{} if x.compartments == NO_VOLUME else dict(x.compartments) for x in (self, other)]
        for id in sizes[0].keys() & sizes[1].keys():
            if not np.isclose(sizes[0][id], sizes[1][id], rtol=1e-3, atol=0):
                raise InputError(
                    f"These networks give {id} two volumes, {sizes[0][id]:g} and {sizes[1][id]:g} "
                    "L. Parse the second with volume=first.volume_litres."
                )
        starts = {s.id: s.initial for s in other.species if s.initial and s.id in self.index}
        species = (
            *self.with_initial(starts).species,
            *(s for s in other.species if s.id not in self.index),
        )
        ids = {s.id for s in species}
        first = _renamed(self.reactions, ids)
        taken = ids | {name for r in first for name in (r.id, r.rate.name)}
        compartments = dict(self.compartments) | dict(other.compartments) | sizes[1] | sizes[0]
        used = {s.compartment for s in species} | sizes[0].keys()
        try:
            return Network(
                self.name,
                species,
                first + _renamed(other.reactions, taken),
                tuple(x for x in compartments.items() if x[0] in used),
            )
        except ValueError as error:
            raise InputError(f"These networks cannot be joined: {error}.") from None

    @property
    def volume_litres(self) -> float | None:
        """Of the cell, if the network has one."""
        return None if self.compartments == NO_VOLUME else dict(self.compartments).get("cell")

    @cached_property
    def index(self) -> dict[str, int]:
        return {species.id: i for i, species in enumerate(self.species)}

    @cached_property
    def rates(self) -> dict[str, float]:
        return dict(r.rate for r in self.reactions)

    @cached_property
    def rate_index(self) -> dict[str, int]:
        return {name: i for i, name in enumerate(self.rates)}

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

    def _summary(self) -> Lines:
        reactions = some(len(self.reactions), "reaction")
        yield f"{self.name}: {len(self.species)} species and {reactions}"
        rows = (
            (str(r).replace("->", "→"), r.rate.name, f"{r.rate.value:.4g}", r.motif)
            for r in self.reactions
        )
        yield table(["reaction", "constant", "per molecule (/s)", "motif"], rows)
        if present := [(s.id, f"{s.initial:,}") for s in self.species if s.initial]:
            yield table(["species", "at the start"], present)

    def to_dict(self) -> dict[str, Any]:
        """What `crn-adm compile --json` prints of a plain network."""
        return {"name": self.name, "species": len(self.species), "reactions": len(self.reactions)}

    def to_networkx(self) -> Any:
        """A bipartite DiGraph: from each reactant to its reaction, and on to each product.

        A node is an id, with its `kind` and its `species` or `reaction`. An edge has its
        `stoichiometry`.
        """
        import networkx as nx

        graph = nx.DiGraph(name=self.name)
        graph.add_nodes_from(
            (s.id, {"kind": "species", "bipartite": 0, "species": s}) for s in self.species
        )
        for r in self.reactions:
            graph.add_node(r.id, kind="reaction", bipartite=1, reaction=r)
            graph.add_edges_from((id, r.id, {"stoichiometry": n}) for id, n in r.reactants)
            graph.add_edges_from((r.id, id, {"stoichiometry": n}) for id, n in r.products)
        return graph

    def stoichiometry(self) -> np.ndarray:
        """The net change of each species (row) when each reaction (column) fires."""
        changes = [[r.change.get(id, 0) for r in self.reactions] for id in self.index]
        return np.array(changes, dtype=np.int64).reshape(len(self.species), len(self.reactions))

    def conservation_laws(self) -> list[dict[str, int]]:
        """A basis of the weighted totals that no reaction changes.

        It is the stoichiometry's left null space, in exact arithmetic.

        >>> Network.parse("2 A <-> B, 1 /s, 1 /s").conservation_laws()
        [{'A': 1, 'B': 2}]
        """
        from sympy import QQ
        from sympy.polys.matrices import DomainMatrix

        changes = (r.change for r in self.reactions if r.change)
        rows = [{self.index[id]: QQ(n) for id, n in change.items()} for change in changes]
        matrix = DomainMatrix(dict(enumerate(rows)), (max(len(rows), 1), len(self.species)), QQ)
        laws = []
        for row in matrix.nullspace().to_list():
            _, whole = DomainMatrix([row], (1, len(row)), QQ).clear_denoms(convert=True)
            weights = [int(x) for x in whole.primitive()[1].to_list()[0]]
            sign = 1 if sum(weights) >= 0 else -1
            laws.append({id: sign * n for id, n in zip(self.index, weights, strict=True) if n})
        return laws

    def rate_equations(self, *, numeric: bool = False) -> dict[str, Any]:
        """Each species' rate of change at large counts, in SymPy, in molecules a second.

        The constants are symbols, or their values if `numeric`.

        >>> Network.parse("2 A -> B, 1 /s").rate_equations()
        {'A': -2*A**2*k_r1, 'B': A**2*k_r1}
        """
        import sympy as sp

        terms: dict[str, list[Any]] = {id: [] for id in self.index}
        for r in self.reactions:
            constant = sp.Float(r.rate.value) if numeric else sp.Symbol(r.rate.name)
            flux = sp.Mul(constant, *(sp.Symbol(id) ** n for id, n in r.reactants))
            for id, n in r.change.items():
                terms[id].append(n * flux)
        return {id: sp.Add(*parts) for id, parts in terms.items()}

    def with_initial(self, counts: Mapping[str, int]) -> "Network":
        """The same network from other starting counts."""
        _check_known(counts, self.index)
        whole = {id: _whole(id, given) for id, given in counts.items()}
        species = (replace(s, initial=whole.get(s.id, s.initial)) for s in self.species)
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

        Across compartments it is for each molecule of the reactant in the smallest one, as a
        receptor's on-rate is per molar of ligand in the medium.
        """
        scales = sorted(self.molecules_per_molar(s) for s, _ in r.factors)
        return math.prod([r.rate.value, *scales[1:]])


def _renamed(reactions: Iterable[Reaction], taken: set[str]) -> tuple[Reaction, ...]:
    """With a new number for each id or constant that is `taken`."""
    reactions = list(reactions)
    own = dict.fromkeys(name for r in reactions for name in (r.id, r.rate.name))
    if not (clashes := [name for name in own if name in taken]):
        return tuple(reactions)
    used, new = taken | set(own), {}
    for name in clashes:
        stem, tail = re.split(r"\d*(_reverse|)$", name, maxsplit=1)[:2]
        new[name] = next(x for n in count(1) if (x := f"{stem}{n}{tail}") not in used)
        used.add(new[name])
    return tuple(
        replace(
            r, id=new.get(r.id, r.id), rate=r.rate._replace(name=new.get(r.rate.name, r.rate.name))
        )
        for r in reactions
    )


def _whole(id: str, count: Any) -> int:
    """A count that was computed as 28.999999999999996 is 29, but half a molecule is refused."""
    if isinstance(count, int | np.integer) and 0 <= int(count) <= MAX_COUNT:
        return int(count)
    try:
        return notation.amount(_typed(count), None)
    except ValueError:
        raise InputError(
            f"{id} cannot start at {count} molecules. Give a whole number, 0 to {MAX_COUNT:.0e}."
        ) from None


def _typed(value: object, unit: str = "") -> str:
    """A number, a text or a Pint quantity, as a model file would have it."""
    return f"{value} {unit}" if isinstance(value, int | float) else quantities.as_text(value)


def _check_known(given: Iterable[str], known: Mapping[str, object]) -> None:
    if unknown := [name for name in given if name not in known]:
        raise InputError(
            f"The network has no {unknown[0]}. {notation.nearest(unknown[0], list(known))}".strip()
        )
