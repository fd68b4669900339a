"""A three-layer block that is drawn as its two shells and its insert is still one leaf of masonry."""

from __future__ import annotations

from ifc_aac.building.elements import Element
from ifc_aac.building.materials import SOLID_KINDS, Material
from ifc_aac.read.materials import Evidence, Materials
from ifc_aac.read.records import Ply

Found = list[tuple[Material, Ply]]


def with_blocks_whole(found: Found, element: Element, evidence: Evidence, materials: Materials) -> Found:
    """Only where a shell, the type or the element is named for such a block. The layers then state its sizes."""
    for at in range(len(found) - 2) if element.kind == "wall" else ():
        (first, one), (middle, insert), (last, other) = found[at : at + 3]
        sizes = [ply.thickness or 0.0 for ply in (one, insert, other)]
        if not (all(sizes) and middle.kind == "insulation" and {first.kind, last.kind} <= SOLID_KINDS - {"aac"}):
            continue
        share = sum(ply.share or 0.0 for ply in (one, insert, other))
        for name in (one.name, other.name, *evidence.names):
            block = Ply(name=name, share=share, thickness=sum(sizes))
            if (material := materials.recognise(block)).kind == "three-layer":
                drawn = {"InsertThickness": sizes[1], "OuterShell": min(sizes[::2]), "InnerShell": max(sizes[::2])}
                element.declared = {key: round(1000 * size, 1) for key, size in drawn.items()} | dict(element.declared)
                return [*found[:at], (material, block), *found[at + 3 :]]
    return found
