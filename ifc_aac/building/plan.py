"""Plane geometry shared by the reader, the structure and the loads."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Shape: TypeAlias = Any  # a shapely geometry

PARALLEL = float(np.cos(np.radians(3.0)))


@dataclass(frozen=True, eq=False)
class Frame:
    """A plan coordinate system: s runs along `direction`, n to its left."""

    origin: Array
    direction: Array

    @property
    def normal(self) -> Array:
        return np.array([-self.direction[1], self.direction[0]])

    @property
    def _axes(self) -> Array:
        x, y = self.direction
        return np.array([[x, y], [-y, x]])

    def local(self, points: Array) -> Array:
        return np.asarray((points - self.origin) @ self._axes.T)

    def world(self, points: Array) -> Array:
        return np.asarray(points @ self._axes + self.origin)

    def along(self, s: Array | float, n: float = 0.0) -> Array:
        return np.asarray(self.origin + np.multiply.outer(s, self.direction) + n * self.normal)

    def local_shape(self, shape: Shape) -> Shape:
        return shapely.transform(shape, self.local)

    def bounds(self, shape: Shape) -> tuple[float, float, float, float]:
        """The least s, least n, greatest s and greatest n of a shape."""
        points = self.local(shapely.get_coordinates(shape))
        (s0, n0), (s1, n1) = points.min(axis=0), points.max(axis=0)
        return float(s0), float(n0), float(s1), float(n1)

    def rectangle(self, s0: float, n0: float, s1: float, n1: float) -> Shape:
        return shapely.polygons(self.world(np.array([[s0, n0], [s1, n0], [s1, n1], [s0, n1]])))

    def moved(self, s: float, n: float = 0.0) -> Frame:
        return Frame(self.origin + s * self.direction + n * self.normal, self.direction)

    def turned(self) -> Frame:
        return Frame(self.origin, self.normal)

    def is_parallel(self, direction: Array) -> bool:
        return abs(float(self.direction @ direction)) > PARALLEL


def polygons(shape: Shape, least_area: float = 1e-6) -> list[Shape]:
    """The parts of a shape that have an area."""
    if shape.geom_type == "Polygon":
        return [shape] if shape.area > least_area else []
    parts = shapely.get_parts(shapely.get_parts(shape))
    return [part for part in parts if part.geom_type == "Polygon" and part.area > least_area]


def union(shapes: Iterable[Shape]) -> Shape:
    """A union on a 0.1 mm grid, which welds edges that differ by rounding."""
    listed = shapes if isinstance(shapes, np.ndarray) else list(shapes)
    try:
        merged = shapely.union_all(listed, grid_size=1e-4)
    except shapely.errors.GEOSException:
        # Simplifying or shrinking a shape can make its outline cross itself.
        valid = shapely.make_valid(listed, method="structure", keep_collapsed=False)
        merged = shapely.union_all(valid, grid_size=1e-4)
    parts = polygons(shapely.set_precision(merged, 0.0))
    return parts[0] if len(parts) == 1 else shapely.MultiPolygon(parts)


def grown(shape: Shape, distance: float) -> Shape:
    # GEOS divides by zero on collinear edges, and recovers.
    with np.errstate(divide="ignore", invalid="ignore"):
        return shapely.buffer(shape, distance, join_style="mitre", cap_style="square", mitre_limit=2.0)


def without_holes(shape: Shape) -> Shape:
    return shapely.union_all([shapely.Polygon(part.exterior) for part in polygons(shape)])


def edges(shape: Shape) -> tuple[Array, Array]:
    """The start and the end of every edge, with the shape's inside on the left."""
    rings = shapely.get_rings(shapely.orient_polygons(np.array(polygons(shape), dtype=object)))
    points, ring = shapely.get_coordinates(rings, return_index=True)
    same = ring[:-1] == ring[1:]
    return points[:-1][same], points[1:][same]


def main_frame(shape: Shape) -> Frame:
    """The frame whose axes most edges follow, with s along the longer side."""
    start, end = edges(shape)
    vectors = end - start
    angles, lengths = np.arctan2(vectors[:, 1], vectors[:, 0]), np.hypot(*vectors.T)
    longest = np.argsort(-lengths, kind="stable")[:24]
    votes = (np.cos(4 * (angles[longest, None] - angles)) > 0.999) @ lengths
    best = longest[np.argmax(votes.round(6))]
    frame = Frame(start[best], vectors[best] / lengths[best])
    s0, n0, s1, n1 = frame.bounds(shape)
    return frame if s1 - s0 >= n1 - n0 else frame.turned()


def spans(mask: Array) -> list[tuple[int, int]]:
    """Each stretch of true values, as its first index and the index after its last."""
    steps = np.flatnonzero(np.diff(mask.astype(np.int8), prepend=0, append=0))
    return list(zip(steps[::2].tolist(), steps[1::2].tolist(), strict=True))


class Index:
    """Finds the items whose plan shapes lie near a shape, in the order in which they were given."""

    def __init__(self, items: Iterable[Any], shapes: Iterable[Shape]) -> None:
        self._items = list(items)
        self._tree = shapely.STRtree(list(shapes))

    def near(self, shape: Shape, distance: float = 0.0) -> list[Any]:
        hits = self._tree.query(shape, predicate="dwithin", distance=distance)
        return [self._items[i] for i in np.sort(hits)]
