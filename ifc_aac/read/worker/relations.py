"""What a model says about its products: types, wholes, storeys and property values."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from typing import Any

from ifc_aac.read.properties import DECLARED, OWN_SETS
from ifc_aac.read.records import Values

REAL_DENSITIES = (5.0, 25_000.0)  # kg/m³
# What an architect declares is handed on in mm, mm², kN and MPa.
_DECLARED_UNITS = {
    "IfcLengthMeasure": ("LENGTHUNIT", 1e-3),
    "IfcPositiveLengthMeasure": ("LENGTHUNIT", 1e-3),
    "IfcNonNegativeLengthMeasure": ("LENGTHUNIT", 1e-3),
    "IfcAreaMeasure": ("AREAUNIT", 1e-6),
    "IfcForceMeasure": ("FORCEUNIT", 1e3),
    "IfcPressureMeasure": ("PRESSUREUNIT", 1e6),
}
_FORWARD, _INVERSE = 1, 2  # IfcOpenShell's categories of attribute


def text(value: Any) -> str:
    return value.replace("\ufeff", "").strip() if isinstance(value, str) else ""


def is_entity(value: Any) -> bool:
    return hasattr(value, "get_argument")


def attribute(entity: Any, name: str) -> Any:
    """None if the entity has no such attribute. Plain getattr would then load the schema's rules, which is slow."""
    category = entity.get_attribute_category(name) if is_entity(entity) else None
    if category == _FORWARD:
        return entity.get_argument(entity.get_argument_index(name))
    return getattr(entity, name) if category == _INVERSE else None


def members(value: Any) -> list[Any]:
    """The entities in a list, whatever a faulty file has put in its place."""
    return [member for member in value if is_entity(member)] if isinstance(value, tuple) else []


class Relations:
    """Reads each relationship once, which is much quicker than asking product by product."""

    def __init__(self, model: Any, unit_size: Callable[[Any, str], float]) -> None:
        """`unit_size` gives the SI size of a property's own unit, or for None that of the project's of a type."""
        self.types = _by_member(model, "IfcRelDefinesByType")
        self.wholes = _by_member(model, "IfcRelAggregates", owner=4, related=5)
        self._containers = _by_member(model, "IfcRelContainedInSpatialStructure")
        self._materials = _by_member(model, "IfcRelAssociatesMaterial")
        self._unit_size = unit_size
        self._values: dict[int, Values] = {}
        self.children: dict[int, list[int]] = defaultdict(list)
        for child, whole in self.wholes.items():
            self.children[whole.id()].append(child)

    def ancestors(self, product: Any) -> list[Any]:
        """Its wholes and spatial containers, the nearest first."""
        found: list[Any] = []
        while len(found) < 32:
            step_id = product.id()
            if (product := self.wholes.get(step_id, self._containers.get(step_id))) is None:
                break
            found.append(product)
        return found

    def material(self, product: Any) -> Any:
        own, product_type = self._materials.get(product.id()), self.types.get(product.id())
        return self._materials.get(product_type.id()) if own is None and product_type is not None else own

    def definitions(self, product: Any) -> list[Any]:
        """Its property and quantity sets: the type's first, so that the product's own override them."""
        found = members(attribute(self.types.get(product.id()), "HasPropertySets"))
        for relation in product.IsDefinedBy:
            definition = relation.get_argument(5)
            if is_entity(definition):
                found += [definition] if definition.id() else members(definition.get_argument(0))
            else:
                found += members(definition)
        return found

    def property_sets(self, product: Any) -> dict[str, Values]:
        sets: dict[str, Values] = {}
        for definition in self.definitions(product):
            if definition.is_a("IfcPropertySet") and (name := text(definition.get_argument(2))) not in OWN_SETS:
                sets[name] = sets.get(name, {}) | self.values(definition, "HasProperties")
        return sets

    def values(self, property_set: Any, listed_in: str) -> Values:
        if (step_id := property_set.id()) not in self._values:
            found = self._values[step_id] = {}
            is_declared = attribute(property_set, "Name") == DECLARED
            for entry in members(attribute(property_set, listed_in)):
                if isinstance(value := self._value(entry, is_declared), str | int | float):
                    found[text(entry.get_argument(0))] = value
        return self._values[step_id]

    def _value(self, entry: Any, is_declared: bool) -> Any:
        kind = entry.is_a()
        if kind == "IfcPropertyEnumeratedValue":
            return next((choice.get_argument(0) for choice in members(entry.get_argument(2))), None)
        if kind != "IfcPropertySingleValue":
            return None
        if not is_entity(measure := entry.get_argument(2)):
            return measure
        value = measure.get_argument(0)
        if isinstance(value, float) and measure.is_a() == "IfcMassDensityMeasure":
            # Some exporters declare grams or millimetres, and write kg/m³ all the same.
            converted = round(value * self._unit_size(entry.get_argument(3), "MASSDENSITYUNIT"), 6)
            return converted if REAL_DENSITIES[0] <= converted <= REAL_DENSITIES[1] else value
        if is_declared and isinstance(value, float) and measure.is_a() in _DECLARED_UNITS:
            unit_type, size = _DECLARED_UNITS[measure.is_a()]
            return round(value * self._unit_size(entry.get_argument(3), unit_type) / size, 6)
        return value


def _by_member(model: Any, relationship: str, owner: int = 5, related: int = 4) -> dict[int, Any]:
    found = {}
    for relation in model.by_type(relationship):
        if is_entity(target := relation.get_argument(owner)):
            found.update({member.id(): target for member in members(relation.get_argument(related))})
    return found
