"""An SBML model's units in molecules, seconds and litres, which undeclared ones are taken for."""

import math
from collections import defaultdict
from fractions import Fraction
from functools import cache
from typing import Any

import libsbml

from crn_adm.formats.sbml.mathml import SBML_AVOGADRO, Undefined
from crn_adm.network import AVOGADRO

# Each kind's size, dimension and power. A length is in decimetres, whose cube is the litre.
_KINDS = {
    "dimensionless": (1, "", 0),
    "item": (1, "", 0),
    "mole": (AVOGADRO, "", 0),
    "avogadro": (SBML_AVOGADRO, "", 0),
    "second": (1, "time", 1),
    "metre": (10, "length", 1),
    "litre": (1, "length", 3),
}
_LEVEL_2 = {"substance": "mole", "time": "second", "volume": "litre", "length": "metre"}


class Units:
    """`scale` multiplies every amount. None takes the file's numbers for molecules."""

    def __init__(self, model: Any, scale: float | None = 1) -> None:
        self.model, self.scale, self._measure = model, scale, cache(self._measured)

    def counted(self, units: str) -> float:
        """The molecules that a run has for one of these units."""
        return 1.0 if self.scale is None else self.molecules(units) * self.scale

    def molecules(self, units: str = "") -> float:
        """In one of these units, or by default in the model's."""
        units = units or self._default("substance")
        size, dimensions = self._measure(units)
        if dimensions:
            raise Undefined(f"the unit {units} is not a number of molecules or moles")
        return size

    def seconds(self, units: str = "") -> float:
        """Dimensionless time is counted as seconds."""
        units = units or self._default("time")
        size, dimensions = self._measure(units)
        if dimensions not in ({}, {"time": 1}):
            raise Undefined(f"the unit {units} is not a time")
        return size

    def litres(self, compartment: Any) -> float | None:
        """In one unit of its size, if that is a volume."""
        if compartment.getSpatialDimensionsAsDouble() in (0, 1, 2):
            return None
        size, dimensions = self._measure(self._size_units(compartment))
        return size if dimensions in ({}, {"length": 3}) else None

    def size_ratio(self, compartment: Any, units: str) -> float:
        """One unit of the compartment's size, in these units."""
        own, kind = self._measure(self._size_units(compartment))
        other, other_kind = self._measure(units)
        if kind != other_kind:
            raise Undefined(f"the unit {units} does not measure {compartment.getId()}")
        return own / other

    def _size_units(self, compartment: Any) -> str:
        dimensions = compartment.getSpatialDimensionsAsDouble()
        quantity = {1: "length", 2: "area"}.get(dimensions, "volume")
        return str(compartment.getUnits() or self._default(quantity))

    def _default(self, quantity: str) -> str:
        if self.model.getLevel() == 2:
            return quantity
        return str(getattr(self.model, f"get{quantity.title()}Units")())

    def _measured(self, units: str) -> tuple[float, dict[str, float]]:
        size, dimensions = Fraction(1), defaultdict[str, float](float)
        for kind, multiplier, scale, exponent in self._factors(units):
            if not (0 < multiplier < math.inf and abs(scale) < 300 and abs(exponent) < 100):
                raise Undefined(f"the unit {units} lacks its multiplier, scale or exponent")
            base, dimension, power = _KINDS.get(kind, (1, kind, 1))
            factor = Fraction(repr(base)) * Fraction(repr(multiplier)) * Fraction(10) ** scale
            size *= Fraction(float(factor) ** exponent) if exponent % 1 else factor ** int(exponent)
            dimensions[dimension] += power * exponent
        if not 1e-300 < size < 1e300:
            raise Undefined(f"the unit {units} is too large or too small")
        return float(size), {dimension: power for dimension, power in dimensions.items() if power}

    def _factors(self, units: str) -> list[tuple[str, float, int, float]]:
        if not units:
            return []
        if (definition := self.model.getUnitDefinition(units)) is None:
            if units == "area":
                return [("metre", 1, 0, 2)]
            kind = _LEVEL_2.get(units, units)
            if libsbml.UnitKind_forName(kind) == libsbml.UNIT_KIND_INVALID:
                raise Undefined(f"the unit {units} is not defined")
            return [(kind, 1, 0, 1)]
        if any(x.getOffset() for x in definition.getListOfUnits()):
            raise Undefined(f"the unit {units} has an offset")
        kind_name = libsbml.UnitKind_toString
        return [
            (kind_name(x.getKind()), x.getMultiplier(), x.getScale(), x.getExponentAsDouble())
            for x in definition.getListOfUnits()
        ]
