"""The union of triangles in a plane: a body's footprint or its elevation."""

from __future__ import annotations

from collections import Counter
from contextlib import suppress
from functools import lru_cache

import numpy as np
import shapely

from ifc_aac.building.plan import GRID, Array, Shape, union

FEW_TRIANGLES = 40


def shadow(flat_triangles: Array) -> Shape:
    first, second = flat_triangles[:, 1] - flat_triangles[:, 0], flat_triangles[:, 2] - flat_triangles[:, 0]
    areas = first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]
    front, back = areas > 1e-7, areas < -1e-7
    # A closed body casts the same shadow with either side, so one is enough.
    is_closed = abs(areas.sum()) <= 1e-6 * np.abs(areas).sum()
    kept = min(front, back, key=np.count_nonzero) if is_closed else front | back
    if not kept.any():
        return union([])
    corners = flat_triangles[kept]
    start = _on_grid(corners[0, 0])
    return shapely.transform(_merged(((corners - start).round(8) + 0.0).tobytes()), lambda xy: _on_grid(xy + start))


def _on_grid(points: Array) -> Array:
    return np.asarray(np.floor(points / GRID + 0.5) / round(1 / GRID))


@lru_cache(maxsize=1024)
def _merged(corners: bytes) -> Shape:
    """Remembered, since most shapes of a building occur many times."""
    flat_triangles = np.frombuffer(corners).reshape(-1, 3, 2)
    with suppress(shapely.errors.GEOSException):
        # Triangles that meet edge to edge are quickly joined. Others need a true union, which also welds slivers.
        if len(flat_triangles) <= FEW_TRIANGLES and (merged := _edge_to_edge(flat_triangles)) is not None:
            return shapely.simplify(merged, 3e-4)
        if (merged := _within_rims(flat_triangles)).is_valid and not merged.is_empty:
            return shapely.simplify(merged, 3e-4)
    return shapely.simplify(union(shapely.polygons(flat_triangles)), 3e-4)


def _edge_to_edge(flat_triangles: Array) -> Shape | None:
    tiles = shapely.polygons(_on_grid(flat_triangles))
    area = shapely.area(tiles).sum()
    if area >= np.ptp(flat_triangles, axis=(0, 1)).prod() + 0.01:
        return None
    merged = shapely.coverage_union_all(tiles)
    return merged if _is_sound(merged) and abs(merged.area - area) < 1e-9 else None


def _within_rims(flat_triangles: Array) -> Shape:
    """Their union on the grid, from the edges that no two of them share. Lines are joined at once, areas in pairs."""
    corners = flat_triangles[..., 0] + 1j * flat_triangles[..., 1]
    is_clockwise = ((corners[:, 1] - corners[:, 0]).conj() * (corners[:, 2] - corners[:, 0])).imag < 0
    corners = np.where(is_clockwise[:, None], corners[:, ::-1], corners)
    uses = Counter(zip(corners.ravel().tolist(), corners[:, [1, 2, 0]].ravel().tolist(), strict=True))
    rims = np.array([edge for edge, count in uses.items() if count > uses.get(edge[::-1], 0)])
    lines = shapely.multilinestrings(shapely.linestrings(rims.view(float).reshape(-1, 2, 2)))
    faces = shapely.get_parts(shapely.polygonize([shapely.union_all(lines, grid_size=GRID)]))
    if len(faces) > 1:
        covered, _ = shapely.STRtree(shapely.polygons(flat_triangles)).query(
            shapely.point_on_surface(faces), "intersects"
        )
        faces = faces[sorted(set(covered.tolist()))]
    return shapely.set_precision(faces[0] if len(faces) == 1 else shapely.coverage_union_all(faces), 0.0)


def _is_sound(shape: Shape) -> bool:
    return isinstance(shape, shapely.Polygon) and shape.is_valid and shapely.minimum_clearance(shape) > 10 * GRID
