"""What a product is, from its class, its names and what it is part of."""

from __future__ import annotations

from ifc_aac.building.elements import Kind
from ifc_aac.read.records import Product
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


def hints_of(product: Product) -> frozenset[str]:
    hints = {hint for name in product.names for hint in matches_in("hints", name)}
    if hint := _PREDEFINED_HINTS.get(product.predefined_type):
        hints.add(hint)
    return frozenset(hints | {"pile"} if "IfcPile" in product.classes else hints)


def kind_of(product: Product) -> Kind | None:
    """None for a product that is not part of the structure, such as a door or a railing."""
    classes, wholes = product.classes, frozenset[str]().union(*product.wholes)
    if not wholes.isdisjoint(_FITTINGS) or ("IfcMember" in classes and "IfcStair" in wholes):
        return None
    if not classes:
        return "other"
    if "IfcCovering" in classes:
        return "finish" if product.predefined_type in ("FLOORING", "ROOFING") else None
    if "IfcBuildingElementProxy" in classes:
        hints = hints_of(product)
        return next((kind for hint, kind in _BY_HINT.items() if hint in hints), "other")
    kind = next((kind for name, kind in _BY_CLASS.items() if name in classes), None)
    if kind == "slab" and (product.predefined_type == "ROOF" or "IfcRoof" in wholes):
        return "roof"
    hints = hints_of(product) if kind in ("beam", "column") else frozenset()
    if kind == "column" and "pile" in hints:
        return "footing"
    return "lintel" if kind == "beam" and "lintel" in hints else kind
