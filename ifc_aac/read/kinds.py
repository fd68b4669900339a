"""What a product is, from its class, its names and what it is part of."""

from __future__ import annotations

from typing import Any

from ifc_aac.building.elements import Kind
from ifc_aac.read.properties import Relations, text
from ifc_aac.read.vocabulary import matches_in

_BY_CLASS: dict[str, Kind] = {
    "IfcWall": "wall",
    "IfcSlab": "slab",
    "IfcRoof": "roof",
    "IfcBeam": "beam",
    "IfcMember": "beam",
    "IfcColumn": "column",
    "IfcChimney": "column",
    "IfcFooting": "footing",
    "IfcPile": "footing",
    "IfcStair": "stair",
    "IfcStairFlight": "stair",
    "IfcRamp": "stair",
    "IfcRampFlight": "stair",
}
_BY_HINT: dict[str, Kind] = {"lintel": "lintel", "wall": "wall", "slab": "slab", "beam": "beam", "column": "column"}
_PREDEFINED_HINTS = {"BASESLAB": "foundation", "LANDING": "landing", "LINTEL": "lintel", "HOLLOWCORE": "hollow"}
_FITTINGS = ("IfcCurtainWall", "IfcRailing", "IfcWindow", "IfcDoor")


def names_of(product: Any, relations: Relations) -> tuple[str, ...]:
    """The names of its type, then its own."""
    product_type = relations.types.get(product.id())
    names = (product_type and product_type.Name, product.ObjectType, product.Name, product.Description)
    return tuple(dict.fromkeys(text(name) for name in names if text(name)))


def _predefined_type(product: Any, relations: Relations) -> str:
    values = (getattr(entity, "PredefinedType", None) for entity in (product, relations.types.get(product.id())))
    return next((value for value in values if isinstance(value, str) and value != "NOTDEFINED"), "")


def hints_of(product: Any, relations: Relations) -> frozenset[str]:
    hints = {hint for name in names_of(product, relations) for hint in matches_in("hints", name)}
    if hint := _PREDEFINED_HINTS.get(_predefined_type(product, relations)):
        hints.add(hint)
    return frozenset(hints | {"pile"} if product.is_a("IfcPile") else hints)


def kind_of(product: Any, relations: Relations) -> Kind | None:
    """None for a product that is not part of the structure, such as a door or a railing."""
    wholes = [whole for whole in relations.ancestors(product) if whole.is_a("IfcElement")]
    if any(whole.is_a(name) for whole in wholes for name in _FITTINGS):
        return None
    if product.is_a("IfcMember") and any(whole.is_a("IfcStair") for whole in wholes):
        return None
    if product.is_a("IfcCovering"):
        return "finish" if _predefined_type(product, relations) in ("FLOORING", "ROOFING") else None
    if product.is_a("IfcBuildingElementProxy"):
        hints = hints_of(product, relations)
        return next((kind for hint, kind in _BY_HINT.items() if hint in hints), "other")
    kind = next((kind for name, kind in _BY_CLASS.items() if product.is_a(name)), None)
    if kind == "slab" and (_predefined_type(product, relations) == "ROOF" or any(w.is_a("IfcRoof") for w in wholes)):
        return "roof"
    hints = hints_of(product, relations) if kind in ("beam", "column") else frozenset()
    if kind == "column" and "pile" in hints:
        return "footing"
    return "lintel" if kind == "beam" and "lintel" in hints else kind
