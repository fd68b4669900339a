"""The sizes of a model's own units."""

from __future__ import annotations

import math
from typing import Any

from ifc_aac.read.worker.relations import attribute

METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}
_PREFIXES = {
    "EXA": 1e18, "PETA": 1e15, "TERA": 1e12, "GIGA": 1e9, "MEGA": 1e6, "KILO": 1e3, "HECTO": 1e2, "DECA": 1e1,
    "DECI": 1e-1, "CENTI": 1e-2, "MILLI": 1e-3, "MICRO": 1e-6, "NANO": 1e-9, "PICO": 1e-12, "FEMTO": 1e-15,
    "ATTO": 1e-18,
}  # fmt: skip
_POWERS = {"SQUARE_METRE": 2, "CUBIC_METRE": 3}


def project_unit(model: Any, unit_type: str) -> Any:
    units = attribute(model.by_type("IfcProject")[0].UnitsInContext, "Units") or ()
    return next((unit for unit in units if attribute(unit, "UnitType") == unit_type), None)


def unit_size(model: Any, unit_type: str) -> float | None:
    """The project's unit of a type such as LENGTHUNIT, in SI units; None if it has none."""
    return size_of(project_unit(model, unit_type))


def size_of(unit: Any) -> float | None:
    try:
        size = _size(unit)
    except (AttributeError, TypeError, ArithmeticError, RecursionError):
        return None
    return size if 0 < size < math.inf else None


def _size(unit: Any) -> float:
    if unit.is_a("IfcSIUnit"):
        return float(_PREFIXES.get(unit.Prefix, 1) ** _POWERS.get(unit.Name, 1) * (1e-3 if unit.Name == "GRAM" else 1))
    if unit.is_a("IfcDerivedUnit"):
        return float(math.prod(_size(part.Unit) ** part.Exponent for part in unit.Elements))
    return float(unit.ConversionFactor.ValueComponent.wrappedValue * _size(unit.ConversionFactor.UnitComponent))


def give_length_unit(model: Any, name: str) -> None:
    """Enters the unit in the parsed model, where the kernels look for it."""
    metre = model.create_entity("IfcSIUnit", None, "LENGTHUNIT", None, "METRE")
    factor = model.create_entity("IfcMeasureWithUnit", model.create_entity("IfcLengthMeasure", METRES[name]), metre)
    exponents = model.create_entity("IfcDimensionalExponents", 1, 0, 0, 0, 0, 0, 0)
    unit = model.create_entity("IfcConversionBasedUnit", exponents, "LENGTHUNIT", name, factor)
    project = model.by_type("IfcProject")[0]
    others = [u for u in attribute(project.UnitsInContext, "Units") or () if attribute(u, "UnitType") != "LENGTHUNIT"]
    project.UnitsInContext = model.create_entity("IfcUnitAssignment", [unit, *others])
