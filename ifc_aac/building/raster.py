"""Exact integration of shapes and strip loads over grids."""

from __future__ import annotations

import numpy as np

from ifc_aac.building.plan import Array, Shape, edges


def divided(start: float, end: float, step: float) -> Array:
    """The edges of equal cells no longer than `step`."""
    return np.linspace(start, end, max(1, int(np.ceil((end - start) / step - 1e-3))) + 1)


def refined(marks: Array, step: float, snap: float = 0.004) -> Array:
    """Cell edges that pass through every mark and lie no further apart than `step`."""
    marks = np.sort(marks)
    kept = marks[np.diff(marks, prepend=-np.inf) > snap]
    if len(kept) < 2:
        return marks[[0, -1]]
    kept[-1] = marks[-1]
    counts = np.maximum(1, np.ceil(np.diff(kept) / step - 1e-3)).astype(int)
    return np.asarray(np.interp(np.arange(counts.sum() + 1), np.concatenate([[0], counts.cumsum()]), kept))


def centres(cell_edges: Array) -> Array:
    return np.asarray((cell_edges[:-1] + cell_edges[1:]) / 2)


def cell_of(cell_edges: Array, values: Array | float) -> Array:
    """The cell that holds each value; values outside go to the nearest cell."""
    return np.asarray(np.searchsorted(cell_edges[1:-1], values, side="right"))


def coverage(shape: Shape, xs: Array, ys: Array) -> Array:
    """The area of `shape` inside each cell, indexed [y, x].

    By Green's theorem: each piece of the outline adds, with its sign, the area that lies under it.
    """
    areas = np.zeros((len(ys), len(xs) - 1))
    if shape.is_empty or shape.area == 0:
        return areas[:-1]
    start, end = edges(shape)
    sloping = start[:, 0] != end[:, 0]
    start, step = start[sloping], (end - start)[sloping]
    with np.errstate(divide="ignore", invalid="ignore"):
        cuts = np.hstack([(xs - start[:, :1]) / step[:, :1], (ys - start[:, 1:]) / step[:, 1:]])
    ends = np.tile([0.0, 1.0], (len(start), 1))
    cuts = np.sort(np.hstack([np.nan_to_num(cuts, posinf=1.0, neginf=0.0).clip(0, 1), ends]), axis=1)
    edge, piece = np.nonzero(np.diff(cuts, axis=1) > 0)
    first, last = cuts[edge, piece], cuts[edge, piece + 1]
    x, y = (start[edge] + step[edge] * ((first + last) / 2)[:, None]).T
    inside = (x > xs[0]) & (x < xs[-1])
    width, y = (-step[edge, 0] * (last - first))[inside], y[inside].clip(ys[0], ys[-1])
    column, row = cell_of(xs, x[inside]), cell_of(ys, y)
    widths = np.zeros_like(areas)
    np.add.at(areas, (row, column), width * (y - ys[row]))
    np.add.at(widths, (row, column), width)
    above = np.cumsum(widths[::-1], axis=0)[::-1][1:]
    return np.asarray(np.maximum(areas[:-1] + above * np.diff(ys)[:, None], 0.0))


def spread(cell_edges: Array, start: Array, end: Array, loads: Array) -> Array:
    """Share loads, each uniform from its start to its end, among cells. What lies outside goes to the end cells."""
    low, high = cell_edges[0], cell_edges[-1]
    least = min(1e-4, (high - low) / 2)
    start = start.clip(low, high - least)
    end = np.maximum(end.clip(low, high), start + least)
    rate = loads.reshape(len(start), -1) / (end - start)[:, None]
    whole = np.zeros((len(cell_edges), rate.shape[1]))
    partial = np.zeros_like(whole)
    for position, sign in ((start, 1.0), (end, -1.0)):
        cell = cell_of(cell_edges, position)
        np.add.at(whole, cell + 1, sign * rate)
        np.add.at(partial, cell, sign * rate * (cell_edges[cell + 1] - position)[:, None])
    shared = whole.cumsum(axis=0)[:-1] * np.diff(cell_edges)[:, None] + partial[:-1]
    return np.asarray(shared.reshape(len(cell_edges) - 1, *loads.shape[1:]))
