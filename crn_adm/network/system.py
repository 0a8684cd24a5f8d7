"""A network: species, reactions and events that belong together."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from crn_adm.display import Lines, Summarised, some, table
from crn_adm.errors import InputError
from crn_adm.network import formulas, from_python, notation, numbering, typed
from crn_adm.network.formulas import TIME, Formula
from crn_adm.network.reactions import AVOGADRO, MAX_COUNT, Event, Rate, Reaction, Species

NO_VOLUME = (("cell", 1.0),)  # stands in where none was given


@dataclass(frozen=True, repr=False)
class Network(Summarised):
    """A set of species and the reactions between them.

    Make one with `Network.parse`, or take a receiver's `network`. A network cannot be changed, so
    its methods return copies. Amounts are molecules, and times are seconds.

    `network["A"]` gives the species `A`, and `a + b` joins two networks. A species that is in both
    starts as `b` has it, unless that is 0.

    Attributes:
        name: The network's name.
        species: Each `Species`.
        reactions: Each `Reaction`.
        events: Each event. It has an `id`, and prints as what it does.
        rates: The mass-action constants and the parameters, as a dict by name.
        volume_litres: The volume of the cell, or `None` if the network has none.

    Examples:
        >>> print(Network.parse("0 -> A, 10 /s") + Network.parse("2 A <-> B, 0.01 /s, 1 /s"))
        0 -> A
        2 A -> B
        B -> 2 A
    """

    name: str
    species: tuple[Species, ...]
    reactions: tuple[Reaction, ...]
    compartments: tuple[tuple[str, float], ...] = NO_VOLUME
    parameters: tuple[tuple[str, float], ...] = ()  # for formulas to use, and events to set
    events: tuple[Event, ...] = ()
    # How some constants and starting amounts follow from parameters, for `with_rates` to redo.
    derived: tuple[tuple[str, Formula], ...] = ()
    read_outs: tuple[tuple[str, Formula], ...] = ()  # that a trace records beside the species

    def __post_init__(self) -> None:
        ids = Counter([s.id for s in self.species] + [r.id for r in self.reactions])
        ids.update(id for id, _ in self.parameters)
        ids.update(id for id, _ in self.parameters if id in self.rate_constants)
        if repeated := [id for id, n in ids.items() if n > 1]:
            raise ValueError(f"{repeated[0]} is defined twice")
        for r in self.reactions:
            if unknown := [s for s, _ in r.reactants + r.products if s not in self.index]:
                raise ValueError(f"{r.id} uses the unknown species {unknown[0]}")
            if held := [s for s in r.change if self[s].held]:
                raise ValueError(f"{r.id} must list the held species {held[0]} on both sides")
            if self.rate_constants[r.rate.name] != r.rate.value:
                raise ValueError(f"{r.rate.name} has two values")
        used = self.set_by_events.union(*(x.names for x in self._formulas()))
        if undefined := used.difference(self.index, dict(self.parameters), [TIME.id]):
            raise ValueError(f"{min(undefined)} is neither a species nor a parameter")

    def _formulas(self) -> Iterator[Formula]:
        yield from (r.law for r in self.reactions if r.law)
        yield from (x for event in self.events for x in event.formulas)
        yield from (x for _, x in self.derived + self.read_outs)

    @classmethod
    def parse(
        cls,
        text: str,
        *,
        initial: Mapping[str, object] | None = None,
        volume: object = None,
        name: str = "network",
        parameters: Mapping[str, object] | None = None,
        events: Sequence[Mapping[str, object]] | None = None,
    ) -> "Network":
        """Make a network from reactions that are written as text.

        Args:
            text: One reaction a line, as `equation, rate` or `equation, rate, reverse rate`. In
                place of a rate, `law = ...` gives the firings a second. `#` starts a comment.
            initial: Starting amounts by species, in molecules or as concentrations such as `"5
                nM"`. Other species start at 0.
            volume: The volume, in litres or with its unit, such as `"1 fL"`. Molar units need it.
            name: The name that results show.
            parameters: Named values that rates, laws and events may use.
            events: A list of dicts, with the keys that an event has in a model file.

        Examples:
            >>> text = "0 -> P, law = top * K / (K + P)"
            >>> gene = Network.parse(text, parameters={"top": 2, "K": 50})
            >>> print(gene.reactions[0].law, gene.with_rates({"K": 80}).rates)
            top * K / (K + P) {'top': 2.0, 'K': 80.0}
        """
        parts = from_python.read(text, initial or {}, volume, parameters or {}, events or ())
        try:
            return cls.of(name, parts)
        except ValueError as error:
            raise InputError(f"Network.parse: text: {error}") from None

    @classmethod
    def of(cls, name: str, parts: typed.Parts) -> "Network":
        """What a user typed, in one compartment. A species with no amount starts at 0."""
        if twice := [id for id, n in Counter(r.id for r in parts.reactions).items() if n > 1]:
            raise ValueError(
                f"two reactions are called {twice[0]}. Change the label; a reaction with none is "
                "called r1, r2 and so on, by its place in the list."
            )
        species = tuple(Species(id, parts.amounts.get(id, 0)) for id in parts.species)
        reactions, constants = numbering.apart(
            parts.reactions, parts.constants, {*parts.species, *parts.parameters}
        )
        return cls(
            name,
            species,
            reactions,
            NO_VOLUME if parts.litres is None else (("cell", parts.litres),),
            tuple(parts.parameters.items()),
            tuple(parts.events),
            tuple(constants.items()),
        )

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
        parameters = dict(self.parameters)
        for id, value in other.parameters:
            if parameters.setdefault(id, value) != value:
                raise InputError(
                    f"These networks give the parameter {id} two values, {parameters[id]:g} and "
                    f"{value:g}. Give it one, or rename it in one of them."
                )
        starts = {s.id: s.initial for s in other.species if s.initial and s.id in self.index}
        started = self.with_initial(starts)
        species = (*started.species, *(s for s in other.species if s.id not in self.index))
        ids = {s.id for s in species} | parameters.keys()
        first, derived = numbering.apart(self.reactions, dict(started.derived), ids)
        taken = ids | {name for r in first for name in (r.id, r.rate.name)}
        second, more = numbering.apart(other.reactions, dict(other.derived), taken)
        new = numbering.new_names([x.id for x in other.events], {x.id for x in self.events})
        derived, varying = derived | more, self.set_by_events | other.set_by_events
        reactions = [
            r.with_varying_constant(derived.pop(r.rate.name))
            if r.rate.name in derived and not varying.isdisjoint(derived[r.rate.name].names)
            else r
            for r in first + second
        ]
        compartments = dict(self.compartments) | dict(other.compartments) | sizes[1] | sizes[0]
        used = {s.compartment for s in species} | sizes[0].keys()
        try:
            return Network(
                self.name,
                species,
                tuple(reactions),
                tuple(x for x in compartments.items() if x[0] in used),
                tuple(parameters.items()),
                (*self.events, *(replace(x, id=new.get(x.id, x.id)) for x in other.events)),
                tuple(derived.items()),
                tuple(dict(self.read_outs + other.read_outs).items()),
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
        """The mass-action constants and the parameters."""
        return dict(r.rate for r in self.reactions if not r.law) | dict(self.parameters)

    @cached_property
    def rate_constants(self) -> dict[str, float]:
        """Each reaction's own: its mass-action constant, or the factor on its law."""
        return dict(r.rate for r in self.reactions)

    @cached_property
    def rate_index(self) -> dict[str, int]:
        return {name: i for i, name in enumerate(self.rate_constants)}

    @cached_property
    def recorded(self) -> dict[str, Formula]:
        """What a trace has a column for: each species, and each read-out."""
        return {id: formulas.name(id) for id in self.index} | dict(self.read_outs)

    @cached_property
    def derived_in_force(self) -> dict[str, Formula]:
        """Without what has since been removed, or given a value of its own."""
        values, known = {s.id: s.initial for s in self.species} | self.rates, dict[Formula, Any]()
        return {
            id: x
            for id, x in self.derived
            if math.isclose(formulas.evaluate(x, values, known), values.get(id, math.nan))
        }

    @cached_property
    def set_by_events(self) -> frozenset[str]:
        return frozenset(id for event in self.events for id, _ in event.assignments)

    @cached_property
    def constants(self) -> frozenset[str]:
        """The species that nothing changes, whether or not they are marked as held."""
        changes = (r.change for r in self.reactions)
        return frozenset(self.index).difference(self.set_by_events, *changes)

    @cached_property
    def beyond_mass_action(self) -> str | None:
        """The first thing in it that is no mass-action reaction, in words."""
        laws = (f"the rate law of {r.id} ({r})" for r in self.reactions if r.law)
        return self.needs_clock or next(laws, None)

    @cached_property
    def needs_clock(self) -> str | None:
        """The first thing in it whose course does not follow from the counts alone, in words."""
        if self.events:
            return f"the event {self.events[0].id}"
        timed = (r for r in self.reactions if r.law and r.law.uses_time)
        return next((f"the time-dependent law of {r.id} ({r})" for r in timed), None)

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
            if not r.law
        )
        laws = ((str(r).replace("->", "→"), r.firings().text(6)) for r in self.reactions if r.law)
        tables = [
            table(["reaction", "constant", "per molecule (/s)", "motif"], rows),
            table(["reaction", "firings a second"], laws),
            table(["parameter", "value"], ((id, f"{x:.6g}") for id, x in self.parameters)),
            table(["event", ""], ((x.id, x.text(6)) for x in self.events)),
        ]
        yield from (x for x in tables if x.rows)
        if present := [(s.id, f"{s.initial:,}") for s in self.species if s.initial]:
            yield table(["species", "at the start"], present)

    def to_dict(self) -> dict[str, Any]:
        """Return what `crn-adm compile --json` prints for a plain network.

        Keys:
            name
            species: The number of species.
            reactions: The number of reactions.
            events: The number of events.
            parameters (dict): The value of each parameter, by its name.
        """
        sizes = {"species": len(self.species), "reactions": len(self.reactions)}
        more = {"events": len(self.events), "parameters": dict(self.parameters)}
        return {"name": self.name, **sizes, **more}

    def to_networkx(self) -> Any:
        """Return the network as a directed NetworkX graph of species and reactions.

        An edge leads from each reactant to its reaction, and from there to each product. A node is
        an id, and has a `kind` and its `species` or `reaction`. An edge has a `stoichiometry`,
        which is 0 from a species that only the reaction's law mentions.
        """
        import networkx as nx

        graph = nx.DiGraph(name=self.name)
        graph.add_nodes_from(
            (s.id, {"kind": "species", "bipartite": 0, "species": s}) for s in self.species
        )
        for r in self.reactions:
            graph.add_node(r.id, kind="reaction", bipartite=1, reaction=r)
            read = dict.fromkeys(filter(self.index.__contains__, r.reads), 0) | dict(r.reactants)
            graph.add_edges_from((id, r.id, {"stoichiometry": n}) for id, n in read.items())
            graph.add_edges_from((r.id, id, {"stoichiometry": n}) for id, n in r.products)
        return graph

    def stoichiometry(self) -> np.ndarray:
        """Return the net change of each species (row) when each reaction (column) fires."""
        changes = [[r.change.get(id, 0) for r in self.reactions] for id in self.index]
        return np.array(changes, dtype=np.int64).reshape(len(self.species), len(self.reactions))

    def conservation_laws(self) -> list[dict[str, int]]:
        """Return the weighted totals that no reaction changes, although an event may.

        Each is a dict of weights by species. Together they are a basis of the left null space of
        the stoichiometry, which is found in exact arithmetic.

        Examples:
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
        """Return each species' rate of change at large counts, in molecules a second.

        Args:
            numeric: Whether to put in the values of the constants, in place of their names.

        Returns:
            A SymPy expression for each species' id.

        Examples:
            >>> Network.parse("2 A -> B, 1 /s").rate_equations()
            {'A': -2*A**2*k_r1, 'B': A**2*k_r1}
        """
        import sympy as sp

        from crn_adm.network.formulas.calculus import to_sympy

        values = {sp.Symbol(id): sp.Float(x) for id, x in self.rates.items() if numeric}
        terms: dict[str, list[Any]] = {id: [] for id in self.index}
        for r in self.reactions:
            flux = to_sympy(r.firings(plentiful=self.index)).xreplace(values)
            for id, n in r.change.items():
                terms[id].append(n * flux)
        return {id: sp.Add(*parts) for id, parts in terms.items()}

    def with_initial(self, counts: Mapping[str, int]) -> "Network":
        """Return a copy that starts from other amounts.

        Args:
            counts: Whole numbers of molecules by species, such as `{"A": 5}`.
        """
        _check_known(counts, self.index)
        whole = {id: _whole(id, given) for id, given in counts.items()}
        species = (replace(s, initial=whole.get(s.id, s.initial)) for s in self.species)
        derived = (x for x in self.derived if x[0] not in counts)
        return replace(self, species=tuple(species), derived=tuple(derived))

    def with_rates(self, values: Mapping[str, float]) -> "Network":
        """Return a copy with other values for some rate constants or parameters.

        Constants and starting amounts that follow from those parameters are worked out again.

        Args:
            values: Plain numbers, by the names and in the units that `rates` has.
        """
        _check_known(values, self.rate_constants | self.rates)
        new = {id: _finite(id, x) for id, x in values.items()}
        derived = tuple(x for x in self.derived_in_force.items() if x[0] not in new)
        for id, formula in derived:  # each comes after those that it uses
            if any(x in new for x in formula.names):
                new[id] = float(formulas.evaluate(formula, dict(self.parameters) | new))
        reactions = (
            replace(r, rate=Rate(r.rate.name, new[r.rate.name])) if r.rate.name in new else r
            for r in self.reactions
        )
        species = (
            replace(s, initial=_whole(s.id, new[s.id])) if s.id in new.keys() - values else s
            for s in self.species
        )
        try:
            return replace(
                self,
                species=tuple(species),
                reactions=tuple(reactions),
                parameters=tuple((id, new.get(id, x)) for id, x in self.parameters),
                derived=derived,
            )
        except ValueError as error:
            raise InputError(f"{error}".removesuffix(".") + ".") from None

    def molecules_per_molar(self, id: str) -> float:
        return AVOGADRO * dict(self.compartments)[self[id].compartment]

    def molar_rate(self, r: Reaction) -> float:
        """The constant as a chemist states it: /s for one reactant, /M/s for two.

        Across compartments it is for each molecule of the reactant in the smallest one, as a
        receptor's on-rate is per molar of ligand in the medium.
        """
        scales = sorted(self.molecules_per_molar(s) for s, _ in r.factors)
        return math.prod([r.rate.value, *scales[1:]])


def _finite(id: str, value: Any) -> float:
    with suppress(TypeError, ValueError):
        if math.isfinite(number := float(value)):
            return number
    raise InputError(f"{id} cannot be {value}. Give a plain number, as `rates` has it.")


def _whole(id: str, count: Any) -> int:
    """A count that was computed as 28.999999999999996 is 29, but half a molecule is refused."""
    if isinstance(count, int | np.integer) and 0 <= int(count) <= MAX_COUNT:
        return int(count)
    try:
        return notation.amount(from_python.as_text(count), None)
    except ValueError:
        raise InputError(
            f"{id} cannot start at {count} molecules. Give a whole number, 0 to {MAX_COUNT:.0e}."
        ) from None


def _check_known(given: Iterable[str], known: Mapping[str, object]) -> None:
    if unknown := [name for name in given if name not in known]:
        raise InputError(
            f"The network has no {unknown[0]}. {notation.nearest(unknown[0], list(known))}".strip()
        )
