"""Turns products into triangles, by the quickest kernel that is right for each."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import ifcopenshell.geom
import numpy as np

from ifc_aac.building.plan import Array

_QUICK_SOLIDS = {"IfcFacetedBrep", "IfcTriangulatedFaceSet", "IfcPolygonalFaceSet"}
_NOT_BODIES = {"Axis", "Box", "BoundingBox", "FootPrint", "Annotation", "Reference", "Profile", "CoG", "Clearance"}


@dataclass(frozen=True, eq=False)
class Mesh:
    triangles: Array  # metres, in world coordinates
    axes: Array  # of the product's placement, as columns


def bodies(product: Any) -> list[Any]:
    shapes = product.Representation.Representations if product.Representation else ()
    return [shape for shape in shapes or () if shape.RepresentationIdentifier not in _NOT_BODIES and shape.Items]


def mesh_products(model: Any, products: list[Any], advance: Callable[[], None]) -> dict[int, Mesh]:
    """Meshes by STEP id. A product that no kernel can mesh is left out."""
    meshes: dict[int, Mesh] = {}
    for kernel, chosen in (("manifold", [p for p in products if _is_plain(p)]), ("opencascade", products)):
        for step_id, mesh in _meshed(model, [p for p in chosen if p.id() not in meshes], kernel):
            meshes[step_id] = mesh
            advance()
    return meshes


def _is_plain(product: Any) -> bool:
    """The manifold kernel is ten times quicker, but wrong on some clippings and openings, and coarse on arcs."""
    wholes = [product, *(relation.RelatingObject for relation in product.Decomposes)]
    if any(getattr(whole, "HasOpenings", ()) for whole in wholes):
        return False
    return all(_is_plain_item(item) for shape in bodies(product) for item in shape.Items)


def _is_plain_item(item: Any, depth: int = 0) -> bool:
    kind = item.is_a()
    if kind == "IfcMappedItem" and depth < 8:
        return all(_is_plain_item(part, depth + 1) for part in item.MappingSource.MappedRepresentation.Items)
    if kind != "IfcExtrudedAreaSolid":
        return kind in _QUICK_SOLIDS
    profile = item.SweptArea
    if profile.is_a() == "IfcArbitraryClosedProfileDef":
        curve = profile.OuterCurve
        return bool(curve.is_a("IfcPolyline") or (curve.is_a("IfcIndexedPolyCurve") and not curve.Segments))
    return bool(profile.is_a() == "IfcRectangleProfileDef")


def _meshed(model: Any, products: list[Any], kernel: str) -> Iterator[tuple[int, Mesh]]:
    if not products:
        return
    settings = ifcopenshell.geom.settings()
    settings.set("no-normals", True)
    shapes = ifcopenshell.geom.iterator(settings, model, os.cpu_count() or 1, include=products, geometry_library=kernel)
    more = shapes.initialize()
    while more:
        shape = shapes.get()
        points = np.frombuffer(shape.geometry.verts_buffer, dtype=np.float64).reshape(-1, 3)
        faces = np.frombuffer(shape.geometry.faces_buffer, dtype=np.int32).reshape(-1, 3)
        matrix = np.array(shape.transformation.matrix).reshape(4, 4).T
        if len(faces) and np.isfinite(points).all():
            yield shape.id, Mesh((points @ matrix[:3, :3].T + matrix[:3, 3])[faces], matrix[:3, :3])
        more = shapes.next()
