"""An SBML model as a network in molecules and seconds, for the exact engines.

Whatever would change the dynamics and cannot be simulated is refused by name, never ignored.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace

from crn_adm.errors import warn
from crn_adm.formats.renaming import unused
from crn_adm.formats.sbml import amounts
from crn_adm.formats.sbml.during import During
from crn_adm.formats.sbml.events import read_events
from crn_adm.formats.sbml.kinetics import USE_ODE, Kinetics, within_limits
from crn_adm.formats.sbml.mathml import Unsupported
from crn_adm.formats.sbml.opening import SbmlFile
from crn_adm.formats.sbml.units import Units
from crn_adm.formats.sbml.values import Values
from crn_adm.network import MAX_COUNT, Event, Network, Reaction, Species, graph
from crn_adm.network.formulas import ONE, Formula, apply, name, number, substitute


class Reader:
    """`as_molecules` takes the file's amounts for molecules, whatever its units. `litres` keeps its
    concentrations in another volume.

    A held species' level may be folded into a rate constant, unless it is one of the `inputs`,
    which the caller means to set. Events that set those are left to the caller.
    """

    def __init__(
        self,
        file: SbmlFile,
        *,
        as_molecules: bool = False,
        litres: float | None = None,
        inputs: Collection[str] = (),
    ) -> None:
        self.file, self.model, self.inputs = file, file.model, inputs
        self.values = values = Values(file.model)
        self.units = Units(file.model, amounts.scale(file, as_molecules, litres))
        self._refuse_if_continuous()
        self.starts = amounts.starts(file, values, self.units)
        self.levels = {id: values.number(x) for id, x in self.starts.items()}
        self.held = set(filter(values.is_held, values.species))
        foldable = self.held.difference(inputs, values.set_by_events)
        self.is_rescaled = as_molecules or litres is not None
        counts = {id: x for id, x in self.levels.items() if id not in foldable}
        amounts.check_counts(file, values, self.units, counts, rescaled=self.is_rescaled)
        self.uncounted = [
            x for x in self.levels if x in foldable and not amounts.is_count(self.levels[x])
        ]
        with file.reading(self.model, "the model's time", USE_ODE + " and --as-written."):
            self.counting, self.folding = (
                During(values, self.units.seconds(), self._molecules_in_one, fixed)
                for fixed in (self.uncounted, foldable)
            )
        self.kinetics = Kinetics(file, self.units, self.counting, self.folding)
        for id, c in values.compartments.items():
            with file.reading(values.rules.get(id, c), f"the size of {id}", f"{USE_ODE}."):
                if values.is_variable(id) or (
                    id in values.rules and not self.kinetics.is_constant(self.folding.value(id))
                ):
                    raise Unsupported("it changes during the run")

    def _refuse_if_continuous(self) -> None:
        for id, rule in self.values.rate_rules.items():
            message = f"the rate rule {id} changes it smoothly, so no exact engine can run it."
            raise self.file.error(rule, f"{message} {USE_ODE}.")
        if not (self.values.species and (self.values.reactions or self.values.set_by_events)):
            raise self.file.error(
                self.file.document,
                f"the file holds no reactions, so there is nothing to simulate exactly. {USE_ODE}.",
            )

    def _molecules_in_one(self, run: During, id: str) -> Formula:
        """Of what a species means in the file's formulas."""
        return run.size_in_math(id) * self.units.counted(
            self.values.species[id].getSubstanceUnits()
        )

    def network(self, as_written: Collection[str] = ()) -> Network:
        """The laws of the reactions that are `as_written` are not turned into mass action."""
        values, taken = self.values, {*self.levels, *self.values.reactions}
        reactions, constants = list[Reaction](), dict[str, Formula]()
        for id in values.reactions:
            for r, constant in self.kinetics.reactions(id, taken, id in as_written):
                reactions.append(r)
                constants |= {r.rate.name: constant} if constant.names else {}
        events = list(read_events(self.file, self.counting, self._stored, self.inputs))
        read_outs = dict(self._read_outs())
        starts = {id: _rounded(x) for id, x in self.starts.items() if x.names}
        self.kinetics.warn_of_doubts()

        known = amounts.volumes(values, self.units)
        # Only for display. What is no volume, such as a membrane, is shown in the largest.
        largest = max(known.values(), default=1.0)
        sizes = {id: known.get(id, largest) for id in values.compartments or ["cell"]}
        bare = Network(
            self.file.name,
            tuple(self._species(sizes)),
            (),
            tuple((id, x * (self.units.scale or 1)) for id, x in sizes.items()),
        )
        try:
            return self._completed(bare, reactions, events, constants | starts, read_outs)
        except ValueError as error:
            raise self.file.error(self.model, f"{error}. Correct it.") from None

    def _completed(
        self,
        network: Network,
        reactions: list[Reaction],
        events: list[Event],
        constants: dict[str, Formula],  # and the species' starts
        read_outs: dict[str, Formula],
    ) -> Network:
        """With the parameters that it needs. Those on which a law's form depends become numbers."""
        values, structural = self.values, self.kinetics.structural
        for id, formula in reversed(values.derived.items()):
            structural |= formula.names if id in structural else set()
        parameters = values.numbers(values.known_parameters)
        meanings = {id: number(parameters.pop(id)) for id in structural}
        derived = {id: x for id, x in values.derived.items() if id in parameters}
        formulas = [*derived.values(), *constants.values(), *read_outs.values()]
        formulas += [r.law for r in reactions if r.law] + [x for e in events for x in e.formulas]
        uses, taken = Counter(id for x in formulas for id in x.names), values.taken | {*constants}
        # The constant of a reaction r1 is k_r1. A parameter of that name is that very constant if
        # nothing else uses it. Otherwise one must give way, and under mass action alone, where
        # programs count on such names, that is the parameter.
        new, is_mass_action = {}, not events and not any(r.law for r in reactions)
        for i, r in enumerate(reactions):
            if (id := r.rate.name) not in parameters:
                continue
            if uses[id] == 1 and constants.get(id) is name(id):
                constants[id] = derived.pop(id, number(parameters.pop(id)))
            elif is_mass_action:
                new[id] = unused(id, taken)
            else:
                reactions[i] = replace(r, rate=r.rate._replace(name=unused(id, taken)))
                constants[reactions[i].rate.name] = constants.pop(id, ONE)
        meanings |= {id: name(x) for id, x in new.items()}

        def final(formula: Formula) -> Formula:
            return substitute(formula, meanings) if meanings else formula

        derived = {new.get(id, id): final(x) for id, x in derived.items()}
        constants = {id: final(x) for id, x in constants.items()}
        network = replace(
            network,
            reactions=tuple(replace(r, law=final(r.law)) if r.law else r for r in reactions),
            parameters=tuple((new.get(id, id), x) for id, x in parameters.items()),
            events=tuple(x.with_formulas(final) for x in events),
            derived=tuple(x for x in (derived | constants).items() if x[1].names),
            read_outs=tuple((id, final(x)) for id, x in read_outs.items()),
        )
        used = set[str]().union(*(x.names for x in constants.values()))
        return graph.with_parameters_in_use(network, used)

    def _read_outs(self) -> Iterator[tuple[str, Formula]]:
        """What rules define and events set, and the held levels that are not whole numbers."""
        values, run = self.values, self.counting
        changing = [id for id in values.parameters if id in values.set_by_events]
        for id in [*self.uncounted, *values.rules, *changing]:
            try:
                yield id, within_limits(run.value(id) * run.scale(id))
            except Unsupported as reason:
                warn([f"{self.file.path}: the read-out {id} is not recorded: {reason}."])

    def _stored(self, id: str, value: Formula) -> Formula:
        if id in self.values.references:
            raise Unsupported(f"it changes the stoichiometry {id}", f"{USE_ODE}.")
        value = within_limits(value * self.counting.scale(id))
        is_molecules = self.counting.scale(id) is ONE and not self.is_rescaled
        if is_molecules or id not in self.values.species:
            return value
        if self.kinetics.is_constant(value) and 0 < (count := self.values.number(value)) < 1e4:
            if count <= 0.5:
                raise Unsupported(f"it sets {id} to {count:.3g} molecules", amounts.RESCALING)
            if not amounts.is_count(count):
                warn([f"{self.file.path}: an event sets {id} to {count:.6g} molecules, rounded."])
        return _rounded(value)

    def number(self, id: str) -> float:
        """A parameter, in its own unit."""
        with self.file.reading(self.values.parameters[id], f"{id} is not a number"):
            if not self.kinetics.is_constant(value := self.folding.value(id)):
                raise Unsupported("it would change during the run")
            return self.values.number(value)

    def seconds(self, id: str) -> float:
        """A parameter that is a duration, in its own unit or else in the model's."""
        parameter = self.values.parameters[id]
        with self.file.reading(parameter, f"{id} is not a duration"):
            return self.number(id) * self.units.seconds(parameter.getUnits())

    def start(self, id: str, settings: Mapping[str, float]) -> int:
        """A species' starting count, when some parameters have other values."""
        with self.file.reading(self.values.species[id], f"{id} has no usable start"):
            if not (count := self.values.with_settings(self.starts[id], settings)) >= 0:
                raise Unsupported("it is negative")
        amounts.check_counts(self.file, self.values, self.units, {id: count}, rescaled=False)
        return round(count)

    def _species(self, sizes: Mapping[str, float]) -> Iterator[Species]:
        for id, level in self.levels.items():
            s, count = self.values.species[id], round(min(level, MAX_COUNT))
            home = s.getCompartment() if s.getCompartment() in sizes else next(iter(sizes))
            yield Species(id, count, s.getName(), held=id in self.held, compartment=home)


def _rounded(count: Formula) -> Formula:
    return apply("floor", count + 0.5)
