"""Shares the load on a plate among its supports, as if it were simply supported."""

from __future__ import annotations

from collections import defaultdict
from itertools import groupby, product

import numpy as np
import shapely

from ifc_aac.building.plan import Array, spans
from ifc_aac.building.raster import cell_of, centres, spread
from ifc_aac.loads.area_loads import Cells
from ifc_aac.loads.components import COUNT, DESIGN, Parcels, bins_of, evenly, parcels_on
from ifc_aac.loads.settings import Settings
from ifc_aac.loads.statics import SHORTEST_BACK_SPAN, reactions, relief
from ifc_aac.structure.lines import Lines
from ifc_aac.structure.members import Link, Plate

OVERRUN = 0.3  # a strip may miss the end of a support by this much
LEAST_OVERHANG = 0.3
INNER_SUPPORT = 1.0  # from the edge of the supported area
TILE = 4.0


class _Reactions:
    """Gathers loads along each support line."""

    def __init__(self, lines: Lines, cell: float) -> None:
        self.lines, self._cell = lines, cell
        self._pending: list[tuple[Array, Array, Array]] = []

    def add(self, line: Array, along: Array, loads: Array) -> None:
        self._pending.append((line, along, loads))

    def binned(self) -> list[Array]:
        line, along, loads = (np.concatenate(parts) for parts in zip(*self._pending, strict=True))
        order = np.argsort(line, kind="stable")
        by_line = np.split(order, line[order].searchsorted(np.arange(1, len(self.lines.links))))
        result = []
        for link, mine in zip(self.lines.links, by_line, strict=True):
            half, edges = self._cell / 2 / max(link.length, 1e-6), bins_of(link)
            result.append(
                spread(edges, along[mine] - half, along[mine] + half, loads[mine])
                if len(mine)
                else np.zeros((len(edges) - 1, COUNT))
            )
        return result


def share_plate(
    plate: Plate, cells: Cells, solid: Array, points: Array, loads: Array, settings: Settings
) -> dict[Link, Parcels]:
    """`solid` marks the cells that the plate occupies; `points` and `loads` are all that it must carry."""
    shared = {}
    lines = Lines([link for link in plate.links if link.lower])
    for link in plate.links:
        if link.lower is None:
            on_soil = (
                ~shapely.intersects_xy(lines.hull(LEAST_OVERHANG), points)
                if lines.links
                else np.ones(len(points), bool)
            )
            shared[link] = evenly(link, loads[on_soil].sum(axis=0))
            loads = loads * ~on_soil[:, None]
    if not lines.links:
        return shared
    cell = float(cells.ys[1] - cells.ys[0])
    gathered = _Reactions(lines, cell)
    if plate.span is None:
        _two_way(plate, gathered, points, loads, cell)
    else:
        _one_way(plate, cells, solid, gathered, points, loads)
    factors = _design_factors(plate, lines, settings)
    for link, binned, factor in zip(lines.links, gathered.binned(), factors, strict=True):
        binned[:, DESIGN] *= factor
        shared[link] = parcels_on(link, binned)
    return shared


def _design_factors(plate: Plate, lines: Lines, settings: Settings) -> list[float]:
    """For what a simply supported trace leaves out: continuity, and the couple that holds a balcony."""
    if plate.is_anchored and is_cantilever(plate):
        arm = float(lines.nearest(plate.prism.centre[None])[0].min())
        return [1 + arm / settings.balcony_back_span()] * len(lines.links)
    if plate.floor_type != "monolithic" or not plate.is_floor:
        return [1.0] * len(lines.links)
    is_deep = (
        shapely.distance(lines.hull(0.01).boundary, shapely.points([link.middle for link in lines.links]))
        > INNER_SUPPORT
    )
    inner = [is_inner and not link.is_end for link, is_inner in zip(lines.links, is_deep, strict=True)]
    return [settings.continuity() if is_inner else 1.0 for is_inner in inner]


def is_cantilever(plate: Plate) -> bool:
    """A level plate whose centre lies outside its supports, so that they alone cannot balance it."""
    if not plate.links or not plate.prism.is_flat or any(link.lower is None for link in plate.links):
        return False
    return not shapely.intersects_xy(Lines(plate.links).hull(0.25), *plate.prism.centre)


def _to_nearest(gathered: _Reactions, points: Array, loads: Array, softness: float) -> None:
    """Supports that are nearly as near share a cell, so that the result does not hang on where the grid falls."""
    lines = gathered.lines
    tiles = np.floor(points / TILE)
    order = np.lexsort(tiles.T[::-1])
    for members in np.split(order, np.flatnonzero(np.diff(tiles[order], axis=0).any(axis=1)) + 1):
        from_tile = lines.nearest(points[members[:1]])[0][0]
        reach = np.hypot(*(points[members] - points[members[0]]).T).max()
        among = np.flatnonzero(from_tile <= from_tile.min() + 2 * reach + 2 * softness)
        distance, along = lines.nearest(points[members], among)
        # Where two lines meet in line, the one that the cell faces takes it.
        distance = distance + np.minimum(lines.beyond_ends(points[members], among), softness / 2)
        weights = (1 - (distance - distance.min(axis=1, keepdims=True)) / softness).clip(min=0)
        weights /= weights.sum(axis=1, keepdims=True)
        point, line = np.nonzero(weights)
        gathered.add(among[line], along[point, line], loads[members][point] * weights[point, line, None])


def _two_way(plate: Plate, gathered: _Reactions, points: Array, loads: Array, cell: float) -> None:
    _to_nearest(gathered, points, loads, cell / 2)
    lines = gathered.lines
    outside = ~shapely.intersects_xy(lines.hull(LEAST_OVERHANG), points)
    if not outside.any() or not plate.prism.is_flat:
        return
    distance, along = lines.nearest(points[outside])
    nearest = distance.argmin(axis=1)
    for line in sorted(set(nearest[lines.length[nearest] > 0].tolist())):
        mine = (nearest == line) & (along[:, line] > 0) & (along[:, line] < 1)
        normal = np.array([-lines.step[line, 1], lines.step[line, 0]]) / lines.length[line]
        feet = lines.start[line] + np.outer(along[mine, line], lines.step[line])
        arms = (points[outside][mine] - feet) @ normal
        behind, there = lines.crossings(feet, normal)
        back_spans = np.nan_to_num(-behind * np.sign(arms)[:, None], nan=-1.0)
        back_spans = np.where(back_spans >= SHORTEST_BACK_SPAN, back_spans, np.inf)
        back, rows = back_spans.argmin(axis=1), np.arange(len(feet))
        couples = loads[outside][mine] * np.minimum(np.abs(arms) / back_spans[rows, back], 1.0)[:, None]
        gathered.add(np.full(len(feet), line), along[mine, line], couples)
        gathered.add(back, there[rows, back], -relief(couples))


def _one_way(plate: Plate, cells: Cells, solid: Array, gathered: _Reactions, points: Array, loads: Array) -> None:
    x, y = cells.frame.local(points).T
    strips = _strips(cells, solid, gathered.lines)
    row = cell_of(cells.ys, y)
    home = _homes(strips, row, x)
    is_stable = np.array(
        [len(strip.at) > 1 and strip.at[-1] - strip.at[0] >= SHORTEST_BACK_SPAN for strip in strips] + [False]
    )
    counts = np.array([len(strip.at) for strip in strips] + [0])
    if is_stable.any() and plate.prism.is_flat:
        x, home, loads, points = _trim(strips, is_stable, x, home, loads, points)
    astray = counts[home] == 0
    if astray.any():
        _to_nearest(gathered, points[astray], loads[astray], 0.1)
    rise = float(plate.prism.gradient @ cells.frame.direction) if not plate.prism.is_flat else 0.0
    order = np.argsort(home, kind="stable")
    for members in np.split(order, np.flatnonzero(np.diff(home[order])) + 1):
        if counts[home[members[0]]]:
            strip = strips[home[members[0]]]
            gathered.add(
                strip.line, strip.along, reactions(x[members], loads[members], strip.at, (rise > -0.05, rise < 0.05))
            )


class _Strip:
    """An unbroken length of one row of cells, with the supports that it crosses, in order."""

    def __init__(self, row: int, y: float, start: float, end: float, at: Array, along: Array) -> None:
        self.row, self.y, self.start, self.end = row, y, start, end
        line = np.flatnonzero((at >= start - OVERRUN) & (at <= end + OVERRUN))
        self.line = line[np.argsort(at[line], kind="stable")]
        self.at, self.along = at[self.line], along[self.line]


def _strips(cells: Cells, solid: Array, lines: Lines) -> list[_Strip]:
    ys = centres(cells.ys)
    origins = cells.frame.world(np.stack([np.zeros_like(ys), ys], axis=1))
    exact, _ = lines.crossings(origins, cells.frame.direction)
    loose, along = lines.crossings(origins, cells.frame.direction, OVERRUN)
    strips, is_missed = [], np.isnan(exact) & ~np.isnan(loose)
    for row, y in enumerate(ys):
        at = exact[row]
        for line in is_missed[row].nonzero()[0]:
            if not (np.abs(at - loose[row, line]) < SHORTEST_BACK_SPAN).any():
                at[line] = loose[row, line]
        strips += [_Strip(row, y, cells.xs[first], cells.xs[last], at, along[row]) for first, last in spans(solid[row])]
    return strips


def _homes(strips: list[_Strip], row: Array, x: Array) -> Array:
    """The strip that holds each point, or -1."""
    home = np.full(len(x), -1)
    # Each pass takes one strip from every row.
    passes = defaultdict(list)
    for _row, own in groupby(enumerate(strips), key=lambda pair: pair[1].row):
        for turn, (index, strip) in enumerate(own):
            passes[turn].append((index, strip.row, strip.start, strip.end))
    for slack, taken in product((OVERRUN, 0.0), passes.values()):
        indices, rows, starts, ends = map(np.array, zip(*taken, strict=True))
        at = np.minimum(rows.searchsorted(row), len(rows) - 1)
        home = np.where((rows[at] == row) & (x >= starts[at] - slack) & (x <= ends[at] + slack), indices[at], home)
    return home


def _trim(
    strips: list[_Strip], is_stable: Array, x: Array, home: Array, loads: Array, points: Array
) -> tuple[Array, Array, Array, Array]:
    """A strip that ends at a hole hands that end's reaction to the whole strips on either side, as a trimmer does."""
    stable = np.flatnonzero(is_stable)
    ys, starts, ends = (np.array([getattr(strips[i], name) for i in stable]) for name in ("y", "start", "end"))
    loads, extra = loads.copy(), []
    for index, strip in enumerate(strips):
        if is_stable[index] or not len(mine := np.flatnonzero(home == index)):
            continue
        places, moved = x[mine], loads[mine]
        if len(strip.at):
            held = float(strip.at.mean())
            free = strip.start if held - strip.start > strip.end - held else strip.end
            moved = moved * ((places - held) / (free - held)).clip(0, 1)[:, None]
            places = np.full(len(mine), free)
        is_beside = (starts <= places.mean() + OVERRUN) & (ends >= places.mean() - OVERRUN)
        sides = [np.where(is_beside & (sign * (ys - strip.y) > 0), np.abs(ys - strip.y), np.inf) for sign in (-1, 1)]
        nearest = [(int(side.argmin()), float(side.min())) for side in sides if side.min() < 4.5]
        total = sum(1 / distance for _, distance in nearest)
        for neighbour, distance in nearest:
            extra.append((places, np.full(len(mine), stable[neighbour]), moved / distance / total, points[mine]))
        if nearest:
            loads[mine] -= moved
    parts = list(zip((x, home, loads, points), *extra, strict=True))
    return np.concatenate(parts[0]), np.concatenate(parts[1]), np.concatenate(parts[2]), np.concatenate(parts[3])
