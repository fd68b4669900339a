"""The names and thicknesses of a product's materials, however the exporter attached them."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Any

from ifc_aac.read.properties import Relations, Values, text, values_of

_THICKNESS_IN_NAME = re.compile(r":\s*(\d+(?:[.,]\d+)?)\s*(?:мм|mm)\s*$")


@dataclass(frozen=True)
class Ply:
    name: str
    share: float | None = None  # of the thickness, where that is known
    notes: str = ""  # the material's description and category
    properties: Values = field(default_factory=dict)


@dataclass(frozen=True)
class BuildUp:
    plies: list[Ply]
    sense: float = 0.0  # +1 or -1 where the plies are known to follow the placement's y axis


def build_up_of(product: Any, relations: Relations) -> BuildUp:
    attached, sense = relations.material(product), 0.0
    if attached and attached.is_a("IfcMaterialLayerSetUsage"):
        if attached.LayerSetDirection == "AXIS2":
            sense = -1.0 if attached.DirectionSense == "NEGATIVE" else 1.0
        attached = attached.ForLayerSet
    elif attached and attached.is_a("IfcMaterialProfileSetUsage"):
        attached = attached.ForProfileSet
    sized = _sized_materials(attached, product, relations) if attached else []
    total = sum(size or 0.0 for _, size in sized) if all(size is not None for _, size in sized) else 0.0
    plies = [_ply(material, (size or 0.0) / total if total else None) for material, size in sized if size or not total]
    return BuildUp(plies or [Ply("")], sense)


def _sized_materials(attached: Any, product: Any, relations: Relations) -> list[tuple[Any, float | None]]:
    if attached.is_a("IfcMaterialLayerSet"):
        return [(layer.Material, layer.LayerThickness) for layer in attached.MaterialLayers or ()]
    if attached.is_a("IfcMaterialConstituentSet"):
        widths = _layer_widths(product, relations)
        return [(part.Material, _constituent_size(part, widths)) for part in attached.MaterialConstituents or ()]
    if attached.is_a("IfcMaterialProfileSet"):
        return [(profile.Material, None) for profile in attached.MaterialProfiles or ()]
    if attached.is_a("IfcMaterialList"):
        return [(material, None) for material in attached.Materials or ()]
    return [(attached if attached.is_a("IfcMaterial") else getattr(attached, "Material", None), None)]


def _constituent_size(constituent: Any, widths: dict[str, float]) -> float | None:
    name = text(constituent.Name)
    if found := _THICKNESS_IN_NAME.search(name):
        return float(found[1].replace(",", "."))
    return widths.get(name, constituent.Fraction)


def _layer_widths(product: Any, relations: Relations) -> dict[str, float]:
    """Reference View exports give each layer's width as a complex quantity named after it."""
    return {
        text(quantity.Name): part.LengthValue
        for definition in relations.definitions(product)
        if definition.is_a("IfcElementQuantity")
        for quantity in definition.Quantities or ()
        if quantity.is_a("IfcPhysicalComplexQuantity")
        for part in quantity.HasQuantities or ()
        if part.is_a("IfcQuantityLength")
    }


def _ply(material: Any, share: float | None) -> Ply:
    if material is None:
        return Ply("", share)
    properties: Values = {}
    for property_set in getattr(material, "HasProperties", ()):
        properties |= values_of(property_set.Properties)
    notes = " ".join(text(getattr(material, attribute, "")) for attribute in ("Description", "Category"))
    return Ply(text(material.Name), share, notes.strip(), properties)
