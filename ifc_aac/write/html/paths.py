"""Shapes as SVG paths, in whole centimetres with y downwards."""

from __future__ import annotations

import math

import numpy as np
import shapely

from ifc_aac.building.plan import Array, Shape, is_one_ring, polygons

# Keeps a coordinate that was drawn on a half centimetre from rounding by its noise.
_NUDGE = 0.013


def centimetres(metres: Array | float) -> Array:
    return np.asarray(np.floor(np.multiply(metres, 100) + 0.5 + _NUDGE).astype(int))


def flat(points: Array) -> list[int]:
    return [math.floor(100 * value + 0.5 + _NUDGE) for x, y in points.tolist() for value in (x, -y)]


def ring_path(points: Array) -> str:
    return f"M{' '.join(map(str, flat(points)))}Z"


def shape_path(shape: Shape) -> str:
    parts = polygons(shape)
    if len(parts) == 1 and is_one_ring(parts[0]):
        return ring_path(shapely.get_coordinates(parts[0])[:-1])
    return "".join(ring_path(shapely.get_coordinates(ring)[:-1]) for ring in shapely.get_rings(parts or None))
