"""Measures of a triangle mesh that do not need it to be watertight."""

from __future__ import annotations

import math

import numpy as np
import shapely

from ifc_aac.building.plan import Array, Frame, Shape, edges, polygons


def area_vectors(triangles: Array) -> Array:
    """Each triangle's normal, as long as its area."""
    (ax, bx), (ay, by), (az, bz) = (triangles[:, 1:] - triangles[:, :1]).T
    return np.asarray(np.array([ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx]).T / 2)


def signed_volume(triangles: Array, vectors: Array | None = None) -> float:
    """`vectors` are its area vectors, if they are at hand."""
    centre = triangles.sum(axis=(0, 1)) / (3 * len(triangles))
    return float(((area_vectors(triangles) if vectors is None else vectors) * (triangles[:, 0] - centre)).sum() / 3)


def enclosed_volume(triangles: Array, outer_bound: float, vectors: Array | None = None) -> float | None:
    """The volume of a closed mesh; None where gaps or flipped faces make it meaningless."""
    vectors = area_vectors(triangles) if vectors is None else vectors
    is_closed = math.hypot(*vectors.sum(axis=0).tolist()) <= 0.01 * np.sqrt((vectors * vectors).sum(axis=1)).sum()
    volume = abs(signed_volume(triangles, vectors))
    return volume if is_closed and 1e-9 < volume <= 1.05 * outer_bound else None


def hull(triangles: Array) -> Shape:
    return shapely.convex_hull(shapely.linestrings(triangles[:, :, :2].reshape(-1, 2)))


def strips(footprint: Shape) -> list[tuple[Frame, Shape]]:
    """Cuts a bent or curved footprint into straight pieces, the longest first. Each frame follows an edge."""
    outline = shapely.simplify(footprint, 0.02)
    start, end = edges(outline)
    lengths = np.hypot(*(end - start).T)
    usual = 2 * outline.area / outline.length
    rest, pieces = footprint, []
    for index in np.argsort(-lengths.round(4), kind="stable")[:200]:
        length = lengths[index]
        frame = Frame(start[index], (end[index] - start[index]) / length)
        across = shapely.intersection(
            outline, shapely.linestrings(frame.world(np.array([[length / 2, 0], [length / 2, 3]])))
        )
        depth = min(
            shapely.get_parts(across), key=shapely.points(frame.along(length / 2)).distance, default=across
        ).length
        depth = round(depth, 3)  # the footprint lies on a grid, which makes a turned 250 mm into 249.9
        if not 0.005 < depth < 3 * usual:
            continue
        box = frame.rectangle(-0.005, -0.025, length + 0.005, depth + 0.025)
        piece = max(polygons(shapely.intersection(rest, box)), key=lambda part: part.area, default=None)
        if piece is not None and piece.area > 0.4 * length * depth:
            s0, _, s1, _ = frame.bounds(piece)
            pieces.append((frame, frame.rectangle(max(s0, 0.0), 0.0, min(s1, length), depth)))
            rest = shapely.difference(rest, box)
    return pieces
