"""The sizes of a model's own units."""

from __future__ import annotations

from typing import Any

from ifcopenshell.util.unit import get_prefix_multiplier

from ifc_aac.building.elements import SourceFile
from ifc_aac.errors import ModelError
from ifc_aac.language import _


def unit_size(model: Any, unit_type: str) -> float | None:
    """The project's unit of a type such as LENGTHUNIT, in SI units; None if it has none."""
    assignment = model.by_type("IfcProject")[0].UnitsInContext
    for unit in assignment.Units if assignment else ():
        if getattr(unit, "UnitType", None) == unit_type:
            return _size(unit)
    return None


def _size(unit: Any) -> float | None:
    size = 1.0
    for _step in range(8):
        if unit.is_a("IfcSIUnit"):
            return size * float(get_prefix_multiplier(unit.Prefix))
        if not unit.is_a("IfcConversionBasedUnit"):
            break
        size *= unit.ConversionFactor.ValueComponent.wrappedValue
        unit = unit.ConversionFactor.UnitComponent
    return None


def metres_per_unit(source: SourceFile) -> float:
    size = unit_size(source.model, "LENGTHUNIT")
    if not size:
        raise ModelError(
            _("{path}: the project states no length unit; export it again with its units", path=source.path)
        )
    return size


def force_unit(model: Any) -> float:
    """In newtons, which IFC takes when a project names no unit."""
    return unit_size(model, "FORCEUNIT") or 1.0
