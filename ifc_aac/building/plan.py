"""Plane geometry shared by the reader, the structure and the loads."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Shape: TypeAlias = Any  # a shapely geometry

PARALLEL = float(np.cos(np.radians(3.0)))
GRID = 1e-4
TIE = 3 * GRID  # round dimensions often meet a limit exactly; with this added, rounding does not decide
MOST_SCANNED = 3000  # items; up to so many, comparing every box is quicker than asking the tree
_NOTHING = shapely.MultiPolygon()
_TRUE = re.compile(rb"\x01+")


@dataclass(frozen=True, eq=False)
class Frame:
    """A plan coordinate system: s runs along `direction`, n to its left."""

    origin: Array
    direction: Array

    @cached_property
    def normal(self) -> Array:
        return np.asarray(self._axes[1])

    @cached_property
    def _axes(self) -> Array:
        x, y = self.direction.tolist()
        return np.array([[x, y], [-y, x]])

    def local(self, points: Array) -> Array:
        return np.asarray((points - self.origin) @ self._axes.T)

    def world(self, points: Array) -> Array:
        return np.asarray(points @ self._axes + self.origin)

    def along(self, s: Array | float, n: float = 0.0) -> Array:
        points = self.origin + np.asarray(s)[..., None] * self.direction
        return np.asarray(points + n * self.normal if n else points)

    def local_shape(self, shape: Shape) -> Shape:
        return shapely.transform(shape, self.local)

    def bounds(self, shape: Shape) -> tuple[float, float, float, float]:
        """The least s, least n, greatest s and greatest n of a shape."""
        s, n = self.local(shapely.get_coordinates(shape)).T.tolist()
        return min(s), min(n), max(s), max(n)

    def rectangle(self, s0: float, n0: float, s1: float, n1: float) -> Shape:
        return shapely.polygons(self.world(np.array([[s0, n0], [s1, n0], [s1, n1], [s0, n1]])))

    def moved(self, s: float, n: float = 0.0) -> Frame:
        return Frame(self.origin + s * self.direction + n * self.normal, self.direction)

    def turned(self) -> Frame:
        return Frame(self.origin, self.normal)

    def is_parallel(self, direction: Array) -> bool:
        return abs(float(self.direction.dot(direction))) > PARALLEL


def polygons(shape: Shape, least_area: float = 1e-6) -> list[Shape]:
    """The parts of a shape that have an area."""
    if isinstance(shape, shapely.Polygon):
        return [shape] if shape.area > least_area else []
    parts = shapely.get_parts(shape)
    parts = parts if isinstance(shape, shapely.MultiPolygon) else shapely.get_parts(parts)
    return [part for part in parts if isinstance(part, shapely.Polygon) and part.area > least_area]


def union(shapes: Iterable[Shape]) -> Shape:
    """A union on a 0.1 mm grid, which welds edges that differ by rounding."""
    listed = shapes if isinstance(shapes, np.ndarray) else list(shapes)
    if not len(listed):
        return _NOTHING
    try:
        merged = shapely.union_all(listed, grid_size=GRID)
    except shapely.errors.GEOSException:
        # Simplifying or shrinking a shape can make its outline cross itself.
        valid = shapely.make_valid(listed, method="structure", keep_collapsed=False)
        merged = shapely.union_all(valid, grid_size=GRID)
    parts = polygons(shapely.set_precision(merged, 0.0))
    return parts[0] if len(parts) == 1 else shapely.MultiPolygon(parts)


def grown(shape: Shape, distance: float) -> Shape:
    # GEOS divides by zero on collinear edges, and recovers.
    with np.errstate(divide="ignore", invalid="ignore"):
        return shapely.buffer(shape, distance, join_style="mitre", cap_style="square", mitre_limit=2.0)


def clipped(shape: Shape, x0: float, y0: float, x1: float, y1: float) -> Shape:
    """Quickly, where it can be: the quick way fails on a sliver that has no width left."""
    try:
        return shapely.clip_by_rect(shape, x0, y0, x1, y1)
    except shapely.errors.GEOSException:
        valid = shapely.make_valid(shape, method="structure", keep_collapsed=False)
        return shapely.MultiPolygon(polygons(shapely.intersection(valid, shapely.box(x0, y0, x1, y1))))


def is_one_ring(shape: Shape) -> bool:
    """A single polygon with no holes."""
    return isinstance(shape, shapely.Polygon) and not shapely.get_num_interior_rings(shape)


def without_holes(shape: Shape) -> Shape:
    return shapely.union_all([shapely.Polygon(part.exterior) for part in polygons(shape)])


def edges(shape: Shape) -> tuple[Array, Array]:
    """The start and the end of every edge, with the shape's inside on the left."""
    if is_one_ring(shape) and shape.area > 1e-6:
        points = shapely.get_coordinates(shape)
        x, y = (points - points[0]).T
        points = points if x[:-1] @ y[1:] > x[1:] @ y[:-1] else points[::-1]
        return points[:-1], points[1:]
    rings, part = shapely.get_rings(np.array(polygons(shape), dtype=object), return_index=True)
    start, end, ring = _ring_edges(rings)
    # By their areas. GEOS judges a ring's sense at one corner, which a spike of no width can turn round.
    (x0, y0), (x1, y1) = (start - start[:1]).T, (end - start[:1]).T
    is_anticlockwise, is_outer = np.bincount(ring, x0 * y1 - x1 * y0, len(rings)) > 0, np.diff(part, prepend=-1) > 0
    if (is_wrong := is_anticlockwise != is_outer).any():
        start, end, _ring = _ring_edges(np.where(is_wrong, shapely.reverse(rings), rings))
    return start, end


def _ring_edges(rings: Array) -> tuple[Array, Array, Array]:
    points, ring = shapely.get_coordinates(rings, return_index=True)
    same = ring[:-1] == ring[1:]
    return points[:-1][same], points[1:][same], ring[1:][same]


def main_frame(shape: Shape) -> Frame:
    """The frame whose axes most edges follow, with s along the longer side."""
    start, end = edges(shape)
    vectors = end - start
    angles, lengths = np.arctan2(vectors[:, 1], vectors[:, 0]), np.hypot(*vectors.T)
    longest = np.argsort(-lengths.round(3), kind="stable")[:24]
    votes = (np.cos(4 * (angles[longest, None] - angles)) > 0.999) @ lengths
    best = longest[np.argmax(votes.round(6))]
    frame = Frame(start[best], vectors[best] / lengths[best])
    s0, n0, s1, n1 = frame.bounds(shape)
    return frame if s1 - s0 >= n1 - n0 - TIE else frame.turned()


def spans(mask: Array) -> list[tuple[int, int]]:
    """Each stretch of true values, as its first index and the index after its last."""
    return [found.span() for found in _TRUE.finditer(mask.astype(bool, copy=False).tobytes())]


class Index:
    """Finds the items whose plan shapes lie near a shape, in the order in which they were given."""

    def __init__(self, items: Iterable[Any], shapes: Iterable[Shape]) -> None:
        self.items = list(items)
        self._tree = shapely.STRtree(list(shapes))
        shapely.prepare(self._tree.geometries)

    def near(self, shape: Shape, distance: float = 0.0, levels: tuple[float, float] | None = None) -> list[Any]:
        """With `levels`, only the items whose `low` to `high` meets that range."""
        if levels is None or len(self.items) > MOST_SCANNED:
            hits = self._in_tree(shape, distance, levels)
        else:
            x0, y0, x1, y1 = shapely.bounds(shape).tolist()
            limits = np.array([x1 + distance, y1 + distance, levels[1], distance - x0, distance - y0, -levels[0]])
            hits = np.logical_and.reduce(self._boxes <= limits[:, None]).nonzero()[0]
        if len(hits):
            hits = hits[shapely.dwithin(self._tree.geometries[hits], shape, distance)]
        return [self.items[i] for i in hits.tolist()]

    def _in_tree(self, shape: Shape, distance: float, levels: tuple[float, float] | None) -> Array:
        if distance and not shape.is_empty:
            x0, y0, x1, y1 = shape.bounds
            # The tree goes by bounding boxes, and a diagonal is the quickest shape to make that has a given one.
            shape = shapely.linestrings(np.array([[x0 - distance, y0 - distance], [x1 + distance, y1 + distance]]))
        hits: Array = self._tree.query(shape)
        if levels is not None:
            hits = hits[(self._boxes[2, hits] <= levels[1]) & (self._boxes[5, hits] <= -levels[0])]
        hits.sort()
        return hits

    @cached_property
    def _boxes(self) -> Array:
        """The least x, y and z of each item, and the greatest with their signs turned."""
        x0, y0, x1, y1 = shapely.bounds(self._tree.geometries).T
        return np.array([x0, y0, [item.low for item in self.items], -x1, -y1, [-item.high for item in self.items]])
