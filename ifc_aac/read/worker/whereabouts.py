"""Roughly where a product is, when its shape cannot be built."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from ifcopenshell.util.placement import get_axis2placement, get_local_placement

from ifc_aac.read.worker.products import MALFORMED, bodies

if TYPE_CHECKING:
    from ifc_aac.building.plan import Array


def whereabouts(model: Any, product: Any, scale: float) -> Array | None:
    """The points that its shape mentions, in world metres; None if even those cannot be placed."""
    try:
        points = [point for shape in bodies(product) for item in shape.Items for point in _points(model, item)]
        matrix = get_local_placement(product.ObjectPlacement)
    except MALFORMED:
        return None
    if len(points) < 3:
        return None
    return np.asarray((np.array(points) @ matrix[:3, :3].T + matrix[:3, 3]) * scale)


def _points(model: Any, item: Any) -> list[Array]:
    if item.is_a("IfcBooleanResult"):
        return _points(model, item.FirstOperand)
    if not item.is_a("IfcExtrudedAreaSolid"):
        return _mentioned(model, item)
    profile = item.SweptArea
    base = _mentioned(model, profile)
    if profile.is_a("IfcRectangleProfileDef"):
        place = get_axis2placement(profile.Position) if profile.Position else np.eye(4)
        base = [(place @ [x * profile.XDim, y * profile.YDim, 0, 1])[:3] for x in (-0.5, 0.5) for y in (-0.5, 0.5)]
    sweep = np.array(item.ExtrudedDirection.DirectionRatios) * (item.Depth or 0.0)
    matrix = get_axis2placement(item.Position) if item.Position else np.eye(4)
    return [matrix[:3, :3] @ (point + step) + matrix[:3, 3] for point in base for step in (0.0, sweep)]


def _mentioned(model: Any, root: Any) -> list[Array]:
    coordinates = []
    for entity in model.traverse(root):
        if entity.is_a("IfcCartesianPoint"):
            coordinates.append(entity.Coordinates)
        elif entity.is_a().startswith("IfcCartesianPointList"):
            coordinates += entity.CoordList
    return [np.array([*point, 0.0][:3], dtype=float) for point in coordinates]
