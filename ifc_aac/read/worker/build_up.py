"""The names and thicknesses of a product's materials, however the exporter attached them."""

from __future__ import annotations

import re
from typing import Any

from ifc_aac.read.records import BuildUp, Ply, Values
from ifc_aac.read.worker.relations import Relations, attribute, text

_THICKNESS_IN_NAME = re.compile(r":\s*(\d+(?:[.,]\d+)?)\s*(?:мм|mm)\s*$")


def build_up_of(product: Any, relations: Relations, scale: float) -> BuildUp:
    attached, sense = relations.material(product), 0.0
    if attached.is_a("IfcMaterialLayerSetUsage"):
        if attached.LayerSetDirection == "AXIS2":
            sense = -1.0 if attached.DirectionSense == "NEGATIVE" else 1.0
        attached = attached.ForLayerSet
    elif attached.is_a("IfcMaterialProfileSetUsage"):
        attached = attached.ForProfileSet
    if attached is None:
        return BuildUp()
    sized = _sized_materials(attached, product, relations, scale)
    if any(size is not None and not 0 <= size < 1e6 for _material, size, _is_length in sized):
        raise ValueError("a layer's thickness")
    sizes = [size for _material, size, _is_length in sized if size is not None]
    total = sum(sizes) if len(sizes) == len(sized) else 0.0
    plies = tuple(
        _ply(material, relations)._replace(
            share=size / total if size and total else None, thickness=size if size and is_length else None
        )
        for material, size, is_length in sized
        if size or not total
    )
    return BuildUp(plies, sense) if plies else BuildUp()


def _sized_materials(
    attached: Any, product: Any, relations: Relations, scale: float
) -> list[tuple[Any, float | None, bool]]:
    """Each material with its size, and whether that is in metres or a mere fraction."""
    if attached.is_a("IfcMaterialLayerSet"):
        layers = [(layer.Material, layer.LayerThickness) for layer in attached.MaterialLayers or ()]
        return [(material, None if size is None else size * scale, True) for material, size in layers]
    if attached.is_a("IfcMaterialConstituentSet"):
        widths = {name: width * scale for name, width in _layer_widths(product, relations).items() if width is not None}
        return [(part.Material, *_constituent_size(part, widths)) for part in attached.MaterialConstituents or ()]
    if attached.is_a("IfcMaterialProfileSet"):
        return [(profile.Material, None, False) for profile in attached.MaterialProfiles or ()]
    if attached.is_a("IfcMaterialList"):
        return [(material, None, False) for material in attached.Materials or ()]
    return [(attached if attached.is_a("IfcMaterial") else attribute(attached, "Material"), None, False)]


def _constituent_size(constituent: Any, widths: dict[str, float]) -> tuple[float | None, bool]:
    name = text(constituent.Name)
    if found := _THICKNESS_IN_NAME.search(name):
        return float(found[1].replace(",", ".")) / 1000, True
    return widths.get(name, constituent.Fraction), name in widths


def _layer_widths(product: Any, relations: Relations) -> dict[str, float | None]:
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


def _ply(material: Any, relations: Relations) -> Ply:
    if material is None:
        return Ply("")
    properties: Values = {}
    for property_set in attribute(material, "HasProperties") or ():
        properties |= relations.values(property_set, "Properties")
    notes = " ".join(text(attribute(material, name)) for name in ("Description", "Category"))
    return Ply(text(material.Name), None, notes.strip(), properties)
