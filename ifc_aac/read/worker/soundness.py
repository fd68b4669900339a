"""Tests of what the manifold kernel is given, and of what it returns."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    from ifc_aac.building.plan import Array

FILM = 5e-4  # m: thinner than anything that is built
SPECK = 1e-5  # m²
_ROWS = 256  # of the table of all pairs of faces, at a time


def encloses_volume(points: Array, faces: Array) -> bool:
    """True if the faces are closed, and look outwards."""
    if not len(faces):
        return False
    start, end = faces.astype(np.int64).ravel(), faces[:, [1, 2, 0]].astype(np.int64).ravel()
    is_closed = np.array_equal(np.sort(start * len(points) + end), np.sort(end * len(points) + start))
    return bool(is_closed and np.linalg.det((points - points[0])[faces]).sum() > 0)


def has_film(triangles: Array, items: Array) -> bool:
    """True if two faces of one item lie back to back.

    The kernel has no tolerance, so a cutter that is flush with a face can leave a skin of no volume. That would close
    a window in the wall's elevation.
    """
    normals = _cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    sizes = np.sqrt((normals**2).sum(axis=1))
    kept = sizes > 2 * SPECK
    triangles, items, normals = triangles[kept], items[kept], normals[kept] / sizes[kept, None]
    centres = triangles.sum(axis=1) / 3
    offsets = (normals * centres).sum(axis=1)
    for first in range(0, len(triangles), _ROWS):
        rows = slice(first, first + _ROWS)
        gaps = centres[rows] @ normals.T
        gaps -= offsets
        is_close = (np.abs(gaps, out=gaps) < FILM) & (normals[rows] @ normals.T < -0.9999)
        if is_close.any():
            face, other = np.nonzero(is_close & (items[rows, None] == items))
            corners = triangles[other] - centres[first + face, None]
            turns = (_cross(corners, corners[:, [1, 2, 0]]) * normals[other, None]).sum(axis=2)
            if (turns > -1e-12).all(axis=1).any():
                return True
    return False


def _cross(a: Array, b: Array) -> Array:
    return np.asarray(a[..., [1, 2, 0]] * b[..., [2, 0, 1]] - a[..., [2, 0, 1]] * b[..., [1, 2, 0]])
