"""What a model says about its products: types, wholes, storeys and property values."""

from __future__ import annotations

from typing import Any

Values = dict[str, Any]
OWN_SETS = ("AAC_Check", "AAC_Loads")


def text(value: Any) -> str:
    return value.replace("\ufeff", "").strip() if isinstance(value, str) else ""


class Relations:
    """Reads each relationship once, which is much quicker than asking product by product."""

    def __init__(self, model: Any) -> None:
        self.types = _by_member(model, "IfcRelDefinesByType", "RelatedObjects", "RelatingType")
        self.wholes = _by_member(model, "IfcRelAggregates", "RelatedObjects", "RelatingObject")
        self._containers = _by_member(
            model, "IfcRelContainedInSpatialStructure", "RelatedElements", "RelatingStructure"
        )
        self._materials = _by_member(model, "IfcRelAssociatesMaterial", "RelatedObjects", "RelatingMaterial")
        self._values: dict[int, Values] = {}

    def ancestors(self, product: Any) -> list[Any]:
        """Its wholes and spatial containers, the nearest first."""
        found: list[Any] = []
        while len(found) < 32 and (product := self.wholes.get(product.id()) or self._containers.get(product.id())):
            found.append(product)
        return found

    def material(self, product: Any) -> Any:
        product_type = self.types.get(product.id())
        return self._materials.get(product.id()) or (product_type and self._materials.get(product_type.id()))

    def definitions(self, product: Any) -> list[Any]:
        """Its property and quantity sets: the type's first, so that the product's own override them."""
        found = list(getattr(self.types.get(product.id()), "HasPropertySets", None) or ())
        for relation in product.IsDefinedBy:
            definition = getattr(relation, "RelatingPropertyDefinition", None)
            members = getattr(definition, "wrappedValue", None) if definition and not definition.id() else [definition]
            found += [member for member in members or () if member]
        return found

    def property_sets(self, product: Any) -> dict[str, Values]:
        sets: dict[str, Values] = {}
        for definition in self.definitions(product):
            if definition.is_a("IfcPropertySet") and (name := text(definition.Name)) not in OWN_SETS:
                sets[name] = sets.get(name, {}) | self._values_of(definition)
        return sets

    def _values_of(self, property_set: Any) -> Values:
        if property_set.id() not in self._values:
            self._values[property_set.id()] = values_of(property_set.HasProperties)
        return self._values[property_set.id()]


def values_of(properties: Any) -> Values:
    values = {}
    for entry in properties or ():
        if entry.is_a("IfcPropertySingleValue") and (value := entry[2]) is not None:
            values[text(entry[0])] = value[0]
        elif entry.is_a("IfcPropertyEnumeratedValue") and entry[2]:
            values[text(entry[0])] = entry[2][0][0]
    return values


def _by_member(model: Any, relationship: str, members: str, owner: str) -> dict[int, Any]:
    found = {}
    for relation in model.by_type(relationship):
        if (target := getattr(relation, owner)) is not None:
            found.update({member.id(): target for member in getattr(relation, members) or () if member})
    return found


def flag(sets: dict[str, Values], name: str) -> bool | None:
    values = (values.get(name) for set_name, values in sets.items() if set_name.lower().startswith("pset_"))
    return next((value for value in values if isinstance(value, bool)), None)
