"""Exact integration of shapes and strip loads over grids."""

from __future__ import annotations

import math

import numpy as np
import shapely

from ifc_aac.building.plan import GRID, Array, Shape, edges

LOADS_AT_ONCE = 512
AREA_TOLERANCE = 1e-3


def divided(start: float, end: float, step: float) -> Array:
    """The edges of equal cells no longer than `step`."""
    count = max(1, math.ceil((end - start) / step - 1e-3))
    cell_edges = np.arange(count + 1) * ((end - start) / count) + start
    cell_edges[-1] = end
    return cell_edges


def refined(marks: Array, step: float, snap: float = 0.004) -> Array:
    """Cell edges that pass through every mark and lie no further apart than `step`."""
    marks = np.sort(marks)
    kept = marks[np.concatenate([[True], sizes(marks) > snap])]
    if len(kept) < 2:
        return marks[[0, -1]]
    kept[-1] = marks[-1]
    counts = np.maximum(1, np.ceil(sizes(kept) / step - 1e-3)).astype(int)
    return np.asarray(np.interp(np.arange(counts.sum() + 1), np.concatenate([[0], counts.cumsum()]), kept))


def centres(cell_edges: Array) -> Array:
    return np.asarray((cell_edges[:-1] + cell_edges[1:]) / 2)


def sizes(cell_edges: Array) -> Array:
    return np.asarray(cell_edges[1:] - cell_edges[:-1])


def overlaps(cell_edges: Array, start: Array | float, end: Array | float) -> Array:
    """The length that each cell has in common with a stretch; a column of stretches gives a row for each."""
    return np.asarray(np.maximum(np.minimum(cell_edges[1:], end) - np.maximum(cell_edges[:-1], start), 0.0))


def cell_of(cell_edges: Array, values: Array | float) -> Array:
    """The cell that holds each value; values outside go to the nearest cell."""
    return np.asarray(cell_edges[1:-1].searchsorted(values, "right"))


def coverage(shape: Shape, xs: Array, ys: Array) -> Array:
    """The area of `shape` inside each cell, indexed [y, x]."""
    if not (area := shape.area):
        return np.zeros((len(ys) - 1, len(xs) - 1))
    x0, y0, x1, y1 = shape.bounds
    if (x1 - x0) * (y1 - y0) - area < 1e-11 * area and area > 1e-6:
        return overlaps(ys, y0, y1)[:, None] * overlaps(xs, x0, x1)
    areas = _under_outline(shape, xs, ys)
    is_within = x0 >= xs[0] - GRID and y0 >= ys[0] - GRID and x1 <= xs[-1] + GRID and y1 <= ys[-1] + GRID
    # A load that is never applied would not show in the balance, so no area may go missing here.
    if is_within and abs(areas.sum() - area) > AREA_TOLERANCE * (1 + area):
        cells = shapely.box(xs[:-1], ys[:-1, None], xs[1:], ys[1:, None])
        return np.asarray(shapely.area(shapely.intersection(shapely.make_valid(shape), cells)))
    return areas


def _under_outline(shape: Shape, xs: Array, ys: Array) -> Array:
    """By Green's theorem: each piece of the outline adds, with its sign, the area that lies under it."""
    rows, columns = len(ys), len(xs) - 1
    start, end = edges(shape)
    sloping = start[:, 0] != end[:, 0]
    start, step = start[sloping], (end - start)[sloping]
    with np.errstate(divide="ignore", invalid="ignore"):
        cuts = [(xs - start[:, :1]) / step[:, :1], (ys - start[:, 1:]) / step[:, 1:]]
    ends = np.zeros((len(start), 1))
    along = np.minimum(np.fmax(np.concatenate([*cuts, ends, ends + 1], axis=1), 0.0), 1.0)
    along.sort(axis=1)
    edge, piece = (along[:, 1:] > along[:, :-1]).nonzero()
    first, last = along[edge, piece], along[edge, piece + 1]
    x, y = (start[edge] + step[edge] * ((first + last) / 2)[:, None]).T
    inside = (x > xs[0]) & (x < xs[-1])
    width, y = (-step[edge, 0] * (last - first))[inside], np.minimum(np.maximum(y[inside], ys[0]), ys[-1])
    row = cell_of(ys, y)
    cell = row * columns + cell_of(xs, x[inside])
    areas = np.bincount(cell, width * (y - ys[row]), rows * columns).reshape(rows, columns)
    above = np.bincount(cell, width, rows * columns).reshape(rows, columns)[::-1].cumsum(axis=0)[::-1][1:]
    return np.asarray(np.maximum(areas[:-1] + above * sizes(ys)[:, None], 0.0))


def spread(cell_edges: Array, start: Array, end: Array, loads: Array) -> Array:
    """Share loads, each uniform from its start to its end, among cells. What lies outside goes to the end cells."""
    low, high = cell_edges[0], cell_edges[-1]
    least = min(1e-4, (high - low) / 2)
    start = np.minimum(np.maximum(start, low), high - least)[:, None]
    end = np.maximum(np.minimum(end, high)[:, None], start + least)
    rates = loads.reshape(len(start), -1) / (end - start)
    first, *rest = (slice(first, first + LOADS_AT_ONCE) for first in range(0, len(start), LOADS_AT_ONCE))
    shared = overlaps(cell_edges, start[first], end[first]).T @ rates[first]
    for part in rest:
        shared += overlaps(cell_edges, start[part], end[part]).T @ rates[part]
    return np.asarray(shared).reshape(len(cell_edges) - 1, *loads.shape[1:])
