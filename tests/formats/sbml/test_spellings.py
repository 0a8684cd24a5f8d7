"""Random mass-action networks, each spelt at random, against libRoadRunner's rates of change."""

import math
from collections import Counter
from pathlib import Path

import libsbml
import numpy as np
import pytest
import roadrunner

import crn_adm
from crn_adm.network import AVOGADRO

FREE, HELD = ["A", "B", "C"], "H"


class Spelling:
    """One network, in molecules and seconds, and one of the many ways to write it as SBML."""

    def __init__(self, seed):
        self.rng = np.random.default_rng(seed)
        self.level = self.pick((2, 1), (2, 4), (3, 1), (3, 2))
        self.document = libsbml.SBMLDocument(*self.level)
        self.model = self.document.createModel()
        self.as_power, self.names = self.pick(True, False), (f"x{n}" for n in range(1000))
        self.truth = []  # each one-way reaction's constant, orders and changes
        self.declare_units()
        self.declare_species()
        for _ in range(self.rng.integers(1, 5)):
            self.declare_reaction()

    def pick(self, *choices):
        return choices[self.rng.integers(len(choices))]

    def add(self, kind, parent=None, **attributes):
        element = getattr(parent or self.model, f"create{kind}")()
        for name, value in attributes.items():
            value = libsbml.parseL3Formula(value) if name == "Math" else value
            getattr(element, f"set{name}")(value)
        return element

    def declare_units(self):
        kind, scale = self.pick(("item", 0), ("item", 3), ("mole", -21), ("mole", -18))
        self.molecules = 10.0**scale * (AVOGADRO if kind == "mole" else 1)
        self.seconds = self.pick(1, 60, 0.001)
        for id, base, power, multiplier in [
            ("substance", kind, scale, 1),
            ("time", "second", 0, self.seconds),
        ]:
            definition = self.add("UnitDefinition", Id=id)
            base = libsbml.UnitKind_forName(base)
            self.add("Unit", definition, Kind=base, Scale=power, Multiplier=multiplier, Exponent=1)
        self.model.setSubstanceUnits("substance")
        self.model.setExtentUnits("substance")
        self.model.setTimeUnits("time")

    def declare_species(self):
        sizes = {"inner": self.pick(1, 0.25, 1e-3), "outer": self.pick(1, 8)}
        for id, size in sizes.items():
            dimensions = self.pick(3, 2, 0 if self.level[0] == 3 else 3)
            self.add("Compartment", Id=id, Size=size, SpatialDimensions=dimensions, Constant=True)
        self.starts = {id: int(self.rng.integers(50)) for id in FREE} | {HELD: self.pick(3, 1.4)}
        self.per_symbol = {}  # molecules, for each unit of the species' id in a formula
        for id, count in self.starts.items():
            home, only = self.pick(*sizes), self.pick(True, False)
            self.per_symbol[id] = self.molecules * (1 if only else sizes[home])
            species = self.add("Species", Id=id, Compartment=home, HasOnlySubstanceUnits=only)
            species.setBoundaryCondition(id == HELD)
            species.setConstant(False)
            way = self.pick("amount", "concentration", "assigned")
            if way == "assigned" and self.level > (2, 1):
                start = f"piecewise(7, time > 1, {count / self.per_symbol[id]!r})"
                self.add("InitialAssignment", Symbol=id, Math=start)
            elif way == "concentration" and not only:
                species.setInitialConcentration(count / self.per_symbol[id])
            else:
                species.setInitialAmount(count / self.molecules)

    def declare_reaction(self):
        left, right = (
            Counter(self.pick(*FREE, HELD) for _ in range(self.pick(0, 1, 2, 3))) for _ in "lr"
        )
        if self.pick(True, False):
            self.write(left, right, two_way=True)
        else:
            self.write(left, right, two_way=False)
            self.write(right, left, two_way=False)

    def write(self, left, right, *, two_way):
        reaction = self.add("Reaction", Id=next(self.names), Reversible=two_way, Fast=False)
        for kind, side in [("Reactant", left), ("Product", right)]:
            for id, n in side.items():
                for part in self.pick([n], [1] * n):
                    self.add(kind, reaction, Species=id, Stoichiometry=part, Constant=True)
        law, terms = self.add("KineticLaw", reaction), []
        for sign, used, made in [("+", left, right), ("-", right, left)][: 1 + two_way]:
            others = [id for id in FREE if id not in used]
            for catalysts in self.pick([[]], [others[:1]], [[], others[:1]]):
                orders, constant = used + Counter(catalysts), 10 ** self.rng.uniform(-9, 3)
                self.truth.append((constant, orders, {id: made[id] - used[id] for id in FREE}))
                terms.append(f"{sign} {self.term(constant, orders, law)}")
        formula = " ".join(terms).removeprefix("+")
        law.setMath(libsbml.parseL3Formula(self.pick(formula, f"outer * ({formula}) / outer")))
        for id in sorted(self.starts.keys() - {*left, *right}):
            self.add("Modifier", reaction, Species=id)

    def term(self, constant, orders, law):
        value = constant * self.seconds / self.molecules
        value *= math.prod(self.per_symbol[id] ** n for id, n in orders.items())
        factors = []
        for id, n in orders.items():
            if self.as_power or id == HELD:
                factors.append(self.pick(f"{id}^{n}", " * ".join([id] * n)))
            else:
                factors += [f"({id} - {less / self.per_symbol[id]!r})" for less in range(n)]
        formula, name = " * ".join([self.constant(value, law), *factors]), next(self.names)
        way = self.pick("plain", "function", "rule")
        if way == "function":
            body = " * ".join(["k", *factors])
            self.add(
                "FunctionDefinition", Id=name, Math=f"lambda({', '.join(['k', *orders, body])})"
            )
            return f"{name}({', '.join([self.constant(value, law), *orders])})"
        if way == "rule":
            self.add("Parameter", Id=name, Constant=False)
            self.add("AssignmentRule", Variable=name, Math=" * ".join([repr(value), *factors]))
            return name
        return formula

    def constant(self, value, law):
        name, way = next(self.names), self.pick("literal", "global", "local", "rule")
        if way == "literal":
            return repr(value)
        self.add(
            "Parameter", Id=name, Value=value if way == "global" else 5, Constant=way != "rule"
        )
        if way == "local":
            self.add(
                "LocalParameter" if self.level[0] == 3 else "Parameter", law, Id=name, Value=value
            )
        if way == "rule":
            self.add("AssignmentRule", Variable=name, Math=f"sqrt({value!r}^2)")
        return name


def moments(reactions, counts, as_power):
    """Each species' drift, and the sum of its steps' sizes, in which no direction can cancel."""
    drift, noise = np.zeros(len(FREE)), np.zeros(len(FREE))
    for constant, orders, changes in reactions:
        propensity = constant * math.prod(
            counts[id] ** n if as_power or id == HELD else math.perm(counts[id], n)
            for id, n in orders.items()
        )
        steps = np.array([changes.get(id, 0) for id in FREE])
        drift, noise = drift + propensity * steps, noise + propensity * abs(steps)
    return drift, noise


@pytest.mark.parametrize("seed", range(60))
def test_every_spelling_gives_the_propensities_that_libroadrunner_reads(seed):
    spelt = Spelling(seed)
    Path("m.xml").write_text(text := libsbml.writeSBMLToString(spelt.document))
    network, runner = crn_adm.compile("m.xml"), roadrunner.RoadRunner(text)
    ours = [(r.rate.value, dict(r.reactants), r.change) for r in network.reactions]
    for id in FREE:
        assert network[id].initial == spelt.starts[id] == round(runner[id] * spelt.molecules)
    for _ in range(4):
        counts = spelt.starts | {id: int(spelt.rng.integers(spelt.pick(4, 1000))) for id in FREE}
        for id in FREE:
            runner[id] = counts[id] / spelt.molecules
        theirs = np.array([runner[f"{id}'"] for id in FREE]) * spelt.molecules / spelt.seconds
        drift, noise = moments(ours, counts, spelt.as_power)
        _, scale = moments(spelt.truth, {id: n + 1 for id, n in counts.items()}, True)
        assert (abs(drift - theirs) <= 1e-9 * noise + 1e-13 * scale).all()
        assert noise == pytest.approx(
            moments(spelt.truth, counts, spelt.as_power)[1], rel=1e-9, abs=0
        )
