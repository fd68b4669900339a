"""Decides which shapes the manifold kernel may build. It is many times quicker than the default, but not always right.

It is coarse on arcs, wrong on half-spaces (see half_spaces.py), and adds a cutter that is inside out.
"""

from __future__ import annotations

from typing import Any, NamedTuple

from ifc_aac.language import _
from ifc_aac.read.worker.half_spaces import is_within_reach
from ifc_aac.read.worker.relations import attribute, members

DEEPEST_SHAPE = 200  # of mapped items and Boolean operations
MOST_ITEMS = 100_000  # in one shape, counting a shared item each time that it is used
_FACETED = {
    "IfcFacetedBrep", "IfcTriangulatedFaceSet", "IfcPolygonalFaceSet", "IfcShellBasedSurfaceModel",
    "IfcFaceBasedSurfaceModel",
}  # fmt: skip


class ShapeError(Exception):
    """Says why a product has no shape that can be trusted."""


class Route(NamedTuple):
    """What an item is made of."""

    is_flat: bool  # it has plane faces only
    size: int = 1
    clippings: tuple[Any, ...] = ()
    faceted: tuple[Any, ...] = ()  # given as faces, which need not enclose a solid
    is_cut: bool = False


class Routes:
    def __init__(self, model: Any, scale: float) -> None:
        self._model, self._scale = model, scale
        self._known: dict[int, Route] = {}

    def of_all(self, items: list[Any], depth: int = 0) -> Route:
        routes = [self._of(item, depth) for item in items]
        if (size := sum(route.size for route in routes)) > MOST_ITEMS:
            raise ShapeError(_("its shape has more than {limit} items", limit=MOST_ITEMS))
        return Route(
            all(route.is_flat for route in routes),
            size,
            tuple(clipping for route in routes for clipping in route.clippings),
            tuple(item for route in routes for item in route.faceted),
            any(route.is_cut for route in routes),
        )

    def _of(self, item: Any, depth: int) -> Route:
        if depth > DEEPEST_SHAPE:
            raise ShapeError(_("its shape contains itself, or is nested too deep"))
        if (step_id := item.id()) not in self._known:
            kind = item.is_a()
            if kind == "IfcExtrudedAreaSolid":
                route = Route(_is_polygon(item.SweptArea))
            elif kind == "IfcMappedItem":
                route = self.of_all(members(item.MappingSource.MappedRepresentation.Items), depth + 1)
            elif kind in ("IfcBooleanResult", "IfcBooleanClippingResult"):
                route = self._of_boolean(item, depth + 1)
            else:
                route = Route(True, faceted=(item,)) if kind in _FACETED else Route(False)
            self._known[step_id] = route
        return self._known[step_id]

    def _of_boolean(self, item: Any, depth: int) -> Route:
        first, second = item.FirstOperand, item.SecondOperand
        if not second.is_a("IfcHalfSpaceSolid"):
            return self.of_all([first, second], depth)._replace(is_cut=True)
        route, boundary = self._of(first, depth), attribute(second, "PolygonalBoundary")
        anchors = members((second.BaseSurface, attribute(second, "Position"), None if route.clippings else first))
        is_flat = (
            route.is_flat
            and second.BaseSurface.is_a("IfcPlane")
            and (boundary is None or _is_straight(boundary))
            and all(is_within_reach(self._model, anchor, self._scale) for anchor in anchors)
        )
        return route._replace(is_flat=is_flat, clippings=(*route.clippings, item), is_cut=True)


def _is_polygon(profile: Any) -> bool:
    if profile.is_a("IfcArbitraryClosedProfileDef"):
        return all(map(_is_straight, (profile.OuterCurve, *(attribute(profile, "InnerCurves") or ()))))
    return bool(profile.is_a() == "IfcRectangleProfileDef")


def _is_straight(curve: Any) -> bool:
    kind = curve.is_a()
    if kind == "IfcCompositeCurve":
        return all(segment.ParentCurve.is_a("IfcPolyline") for segment in curve.Segments)
    if kind == "IfcIndexedPolyCurve":
        return all(segment.is_a("IfcLineIndex") for segment in curve.Segments or ())
    return bool(kind == "IfcPolyline")
