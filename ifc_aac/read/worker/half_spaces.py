"""Restates clippings with ordinary solids: the manifold kernel cuts those rightly, and half-spaces wrongly."""

from __future__ import annotations

import math
from typing import Any

REACH = 1000.0  # m: a box that reaches this far each way stands for a half-space, if the shape lies well within it
OVERCUT = 2e-5  # m: exporters draw a boundary along the wall's own faces, where an exact cut would leave a film
Point = tuple[float, float]


def is_within_reach(model: Any, item: Any, scale: float) -> bool:
    points = (entity for entity in model.traverse(item) if entity.is_a() == "IfcCartesianPoint")
    return all(abs(value) * scale < REACH / 8 for point in points for value in point.get_argument(0))


def solid_for(model: Any, half_space: Any, scale: float) -> Any:
    """The part of a half-space that lies near the origin."""
    new, size = model.create_entity, REACH / scale
    square = new("IfcRectangleProfileDef", "AREA", None, None, 2 * size, 2 * size)
    square.Position = new("IfcAxis2Placement2D", new("IfcCartesianPoint", (0.0, 0.0)))
    # The flag says that the plane's normal points away from the material.
    sense = -1.0 if half_space.AgreementFlag else 1.0
    base = _moved(model, half_space.BaseSurface.Position, -sense * OVERCUT / scale / 4)
    box = new("IfcExtrudedAreaSolid", square, base, new("IfcDirection", (0.0, 0.0, sense)), size)
    if not half_space.is_a("IfcPolygonalBoundedHalfSpace"):
        return box
    corners = [new("IfcCartesianPoint", at) for at in _grown(_corners(half_space.PolygonalBoundary), OVERCUT / scale)]
    outline = new("IfcArbitraryClosedProfileDef", "AREA", None, new("IfcPolyline", [*corners, corners[0]]))
    lowered = _moved(model, half_space.Position, -size)
    prism = new("IfcExtrudedAreaSolid", outline, lowered, new("IfcDirection", (0.0, 0.0, 1.0)), 2 * size)
    return new("IfcBooleanResult", "INTERSECTION", prism, box)


def _moved(model: Any, position: Any, distance: float) -> Any:
    """Along its own z axis."""
    axis = position.Axis.DirectionRatios if position.Axis is not None else (0.0, 0.0, 1.0)
    step = distance / math.hypot(*axis)
    start = [at + step * ratio for at, ratio in zip(position.Location.Coordinates, axis, strict=True)]
    location = model.create_entity("IfcCartesianPoint", start)
    return model.create_entity("IfcAxis2Placement3D", location, position.Axis, position.RefDirection)


def _corners(curve: Any) -> list[Point]:
    if curve.is_a("IfcCompositeCurve"):
        return [at for part in curve.Segments for at in _corners(part.ParentCurve)[:: 1 if part.SameSense else -1]]
    if curve.is_a("IfcPolyline"):
        return [point.get_argument(0)[:2] for point in curve.Points]
    points = curve.Points.CoordList
    order = [index - 1 for segment in curve.Segments or () for index in segment.wrappedValue] or range(len(points))
    return [points[index][:2] for index in order]


def _grown(corners: list[Point], distance: float) -> list[Point]:
    """The polygon with each edge moved outwards."""
    ring = [complex(*corner) for corner in corners]
    ring = [at for at, following in zip(ring, [*ring[1:], ring[0]], strict=True) if abs(following - at) > distance]
    edges = [following - at for at, following in zip(ring, [*ring[1:], ring[0]], strict=True)]
    is_anticlockwise = sum((at.conjugate() * edge).imag for at, edge in zip(ring, edges, strict=True)) > 0
    normals = [edge / abs(edge) * (-1j if is_anticlockwise else 1j) for edge in edges]
    moved = (
        at + distance * (before + after) / max(1 + (before.conjugate() * after).real, 0.01)
        for at, before, after in zip(ring, [normals[-1], *normals[:-1]], normals, strict=True)
    )
    return [(at.real, at.imag) for at in moved]
