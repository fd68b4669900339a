"""The weight of each cell of a wall. Volume that two elements share counts once."""

from __future__ import annotations

import numpy as np
import shapely
from msgspec import Struct

from ifc_aac.building.elements import Element
from ifc_aac.building.materials import SOLID_KINDS
from ifc_aac.building.plan import Array, Index, Shape, clipped, spans
from ifc_aac.building.raster import centres, coverage, overlaps, sizes
from ifc_aac.building.shapes import Prism, Run
from ifc_aac.structure.grids import Grid

LOWEST_NICHE = 0.35  # a lower recess is a seat for a slab or a joist, or the rebate over a window


class WallWeights(Struct, frozen=True, eq=False):
    weight: Array
    faced_area: Array
    modelled_finish: Array
    intact: Array
    by_element: dict[Element, float]


def wall_weights(grid: Grid, solids: Index, walls: Index) -> WallWeights:
    """`solids` holds the prisms that displace a wall, and `walls` every run, with which it shares what overlaps."""
    displaced, shared = _displaced(grid, solids), _shared_with_other_walls(grid, walls)
    weight, faced, finish = (np.zeros_like(grid.areas) for _ in range(3))
    intact, unclaimed = np.ones_like(grid.areas), grid.areas.copy()
    by_element: dict[Element, float] = {}
    for patch, area in zip(grid.plane.patches, grid.cover, strict=True):
        element, total = patch.element, max(float(area.sum()), 1e-12)
        if patch.run is None:
            cells = element.weight * patch.share * area / total
        else:
            own = np.minimum(area, unclaimed)
            unclaimed -= own
            left: Array | float = 1.0
            if patch.recesses:
                hollow = sum(coverage(r.outline, grid.s, grid.z) * r.depth for r in patch.recesses)
                left = np.clip(1 - hollow / (grid.areas * patch.run.thickness), 0.02, 1)
                intact = np.where(
                    _tall(grid, (left < 0.98) & (own > 0.5 * grid.areas) & (displaced < 0.05)), left, intact
                )
            # A notch drawn for a slab and the slab itself are the same volume.
            kept = np.minimum(left, 1 - displaced) * (1 - shared)
            core = element.core_weight * patch.share * own * kept / max(float((area * left).sum()), 1e-12)
            layers = (element.weight - element.core_weight) * patch.share * own / total
            cells = core + layers
            finish += layers
            if element.kind != "finish" and element.core.kind in SOLID_KINDS:
                faced += own
        weight += cells
        by_element[element] = by_element.get(element, 0.0) + float(cells.sum())
    return WallWeights(_into_solid(grid, weight), faced * grid.solid, finish * grid.solid, intact, by_element)


def _tall(grid: Grid, cells: Array) -> Array:
    """The cells that belong to an upright stretch of at least LOWEST_NICHE."""
    tall = np.zeros_like(cells)
    for column in np.flatnonzero(cells.any(axis=0)):
        for first, last in spans(cells[:, column]):
            tall[first:last, column] = grid.z[last] - grid.z[first] >= LOWEST_NICHE
    return tall


def _band(grid: Grid, footprint: Shape) -> Array:
    """The share of the thickness that a footprint covers in each column."""
    half = grid.plane.thickness / 2
    local = clipped(grid.plane.frame.local_shape(footprint), grid.s[0] - 1, -half - 1, grid.s[-1] + 1, half + 1)
    return np.asarray(coverage(local, grid.s, np.array([-half, half]))[0] / (sizes(grid.s) * 2 * half))


def _rows_between(grid: Grid, bottom: Array | float, top: Array | float) -> Array:
    z = grid.z[:, None]
    return np.asarray(overlaps(z, bottom, top) / sizes(z))


def _displaced(grid: Grid, solids: Index) -> Array:
    displaced = np.zeros_like(grid.areas)
    core = shapely.buffer(grid.plane.outline, -0.002)
    prisms: list[Prism] = solids.near(core, levels=(grid.z[0], grid.z[-1]))
    for prism in prisms:
        if prism.low < grid.z[-1] - 0.002 and prism.high > grid.z[0] + 0.002:
            rows = _rows_between(grid, prism.bottom(grid.points), prism.top(grid.points))
            displaced += rows * _band(grid, prism.footprint) * prism.fill
    return displaced.clip(max=1.0)


def _shared_with_other_walls(grid: Grid, walls: Index) -> Array:
    """Half of what the plane has in common with a wall that crosses it or lies inside it."""
    shared = np.zeros_like(grid.areas)
    own = [patch.run for patch in grid.plane.patches if patch.run is not None]
    same_bodies = {run for patch in grid.plane.patches for run in patch.element.runs}
    if grid.plane.duty == "lining":
        return shared
    for run in own:
        others: list[Run] = walls.near(run.outline, levels=(run.low, run.high))
        for other in others:
            low, high = max(run.low, other.low), min(run.high, other.high)
            if high - low < 0.01 or other in same_bodies:
                continue
            # Most walls only touch, which is quicker to see than what they share.
            if _box_overlap(run.outline, other.outline) <= 1e-4:
                continue
            common = shapely.intersection_all([run.outline, other.outline, other.footprint])
            if common.area > 1e-4:
                shared += (
                    _rows_between(grid, low, high) * _band(grid, common) * _is_solid_there(grid, other, common) / 2
                )
    return shared.clip(max=0.5)


def _box_overlap(first: Shape, second: Shape) -> float:
    (x0, y0, x1, y1), (left, bottom, right, top) = shapely.bounds([first, second]).tolist()
    return float((min(x1, right) - max(x0, left)) * (min(y1, top) - max(y0, bottom)))


def _is_solid_there(grid: Grid, other: Run, common: Shape) -> Array:
    s = other.frame.local(grid.points)[:, 0].clip(*np.add(other.frame.bounds(common)[::2], [1e-3, -1e-3]))
    return np.asarray(shapely.intersects_xy(other.elevation, s[None, :], centres(grid.z)[:, None]))


def _into_solid(grid: Grid, weight: Array) -> Array:
    """Moves the weight of slivers, in cells that count as void, to the nearest solid cell."""
    moved = weight * grid.solid
    rows, columns = np.nonzero(grid.solid)
    for row, column in zip(*np.nonzero((weight > 1e-12) & ~grid.solid), strict=True):
        nearest = np.argmin(np.abs(rows - row) + 1.5 * np.abs(columns - column))
        moved[rows[nearest], columns[nearest]] += weight[row, column]
    return np.asarray(moved)
