"""The triangles of the 3D view, packed small."""

from __future__ import annotations

import base64
from typing import Any

import numpy as np
import shapely

from ifc_aac.building.elements import Element
from ifc_aac.building.plan import Array

MOST_TRIANGLES = 200_000  # 4.8 MB
STEP = 0.002  # m
_NUDGE = 0.113  # of a step: keeps round coordinates from rounding by their noise


def mesh_of(elements: list[Element]) -> dict[str, Any]:
    """For each element, its count of triangles, its corner and its step in mm; then all coordinates as 16-bit steps."""
    bodies = _within_budget(elements)
    headers, packed = [], [np.zeros((0, 3, 3), "<u2")]
    for triangles in bodies:
        if not len(triangles):
            headers.append([0, 0, 0, 0, 1])
            continue
        steps = np.floor(triangles / STEP + 0.5 + _NUDGE).astype(np.int64)
        corner = steps.min(axis=(0, 1))
        steps -= corner
        coarse = int(steps.max()) // 65536 + 1
        packed.append((steps // coarse).astype("<u2"))
        headers.append([len(triangles), *(corner * round(STEP * 1000)).tolist(), coarse * round(STEP * 1000)])
    return {"bodies": headers, "steps": base64.b64encode(np.concatenate(packed).tobytes()).decode()}


def _within_budget(elements: list[Element]) -> list[Array]:
    """The most detailed elements give way to plain blocks, and walls last of all."""
    bodies = [element.triangles for element in elements]
    excess = sum(map(len, bodies)) - MOST_TRIANGLES
    for index in sorted(range(len(bodies)), key=lambda index: (elements[index].kind == "wall", -len(bodies[index]))):
        if excess <= 0:
            break
        if len(bodies[index]) > 12:
            excess -= len(bodies[index]) - 12
            bodies[index] = _block(elements[index])
    return bodies


def _block(element: Element) -> Array:
    points = element.triangles.reshape(-1, 3)
    outline = shapely.oriented_envelope(shapely.linestrings(points[:, :2]).convex_hull.buffer(0.005, quad_segs=1))
    corners = shapely.get_coordinates(outline)[:4]
    gradient = element.prisms[0].gradient if len(element.prisms) == 1 else np.zeros(2)
    heights = points[:, 2] - points[:, :2] @ gradient
    ends = [np.column_stack([corners, corners @ gradient + height]) for height in (heights.min(), heights.max())]
    faces = np.array([[0, 3, 2, 1], [4, 5, 6, 7], *([k, (k + 1) % 4, (k + 1) % 4 + 4, k + 4] for k in range(4))])
    return np.asarray(np.vstack(ends)[np.vstack([faces[:, :3], faces[:, [0, 2, 3]]])])
