"""A plane of wall as a grid of cells, in rows from the foot and columns along it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, pairwise
from operator import itemgetter

import numpy as np
import shapely

from ifc_aac.building.graphs import groups_of
from ifc_aac.building.plan import Array, Index, Shape, grown, is_one_ring, polygons, spans, union
from ifc_aac.building.raster import centres, coverage, refined, sizes
from ifc_aac.structure.members import CONTACT, Plate
from ifc_aac.structure.planes import Plane

COLUMN_STEP, ROW_STEP = 0.2, 0.5
WIDEST_DOORWAY = 3.0  # a gap between walls in line, up to this width, is an opening
LARGEST_POCKET = 0.06  # m²: a hole for a joist or a pipe, which leaves no pier
HEAD_DEPTH = 0.02
LOWEST_PANEL = 0.25
VOID = -1


@dataclass(eq=False)
class Grid:
    plane: Plane
    s: Array  # the edges of the columns
    z: Array  # the edges of the rows
    cover: list[Array]  # for each patch, its area in each cell
    owner: Array  # the index of each cell's patch, or VOID
    is_open_head: Array  # cells that only stand for whatever spans a gap between two walls
    crest: Array  # each column's true top
    cuts: list[int]  # the rows at which a new storey begins

    @cached_property
    def solid(self) -> Array:
        return np.asarray(self.owner != VOID)

    @cached_property
    def is_inlay(self) -> Array:
        return np.asarray(np.array([patch.prism is not None for patch in self.plane.patches] + [False])[self.owner])

    @cached_property
    def areas(self) -> Array:
        return np.outer(sizes(self.z), sizes(self.s))

    @cached_property
    def points(self) -> Array:
        return self.plane.frame.along(centres(self.s))


def grid_of(plane: Plane, floors: Index, cross_walls: Index) -> Grid:
    plates = _floors_at(plane, floors)
    fills, heads = _bridges(plane, cross_walls, plates)
    shape = _without_pockets(union([plane.shape, *fills]) if fills else plane.shape)
    levels = _floor_levels(plane, plates)
    faces = [level for plate in plates for level in (plate.low, plate.high)]
    corners = shapely.get_coordinates([shape, *heads, *(patch.shape for patch in plane.patches)])
    niches = shapely.get_coordinates([recess.outline for patch in plane.patches for recess in patch.recesses])
    corners = np.vstack([corners, niches.clip(corners.min(axis=0), corners.max(axis=0))])
    s = refined(corners[:, 0], COLUMN_STEP)
    z = refined(np.append(corners[:, 1], np.clip(faces, corners[:, 1].min(), corners[:, 1].max())), ROW_STEP)
    areas = np.outer(sizes(z), sizes(s))
    cover = [coverage(patch.shape, s, z) for patch in plane.patches]
    filled = coverage(shape, s, z) / areas
    is_open_head = (
        (coverage(union(heads), s, z) > 0.5 * areas) & (filled <= 0.25) if heads else np.zeros_like(filled, bool)
    )
    solid = (filled > 0.25) | is_open_head
    if not solid.any():
        solid = filled >= filled.max()
    top_row = len(z) - 2 - np.argmax((solid | (filled > 0.01))[::-1], axis=0)
    columns = np.arange(len(s) - 1)
    crest = z[top_row] + sizes(z)[top_row] * np.maximum(filled, is_open_head)[top_row, columns]
    cuts = sorted({int(np.abs(z - level).argmin()) for level in levels})
    return Grid(plane, s, z, cover, _owners(plane, cover, areas, solid), is_open_head, crest, cuts)


def _owners(plane: Plane, cover: list[Array], areas: Array, solid: Array) -> Array:
    """A beam owns the cells that it mostly fills. A cell that no patch covers goes to the nearest wall."""
    if len(cover) == 1:
        return np.where(solid, 0, VOID)
    claims = np.array(
        [
            (area / areas).round(3) if patch.prism is None else np.where(area > 0.5 * areas, 2.0, 0.01 * area / areas)
            for patch, area in zip(plane.patches, cover, strict=True)
        ]
    )
    owner = np.where(claims.max(axis=0) > 0, claims.argmax(axis=0), VOID)
    walls = claims[[patch.prism is None for patch in plane.patches]]
    rows, columns = np.nonzero(walls.max(axis=0) > 0)
    for row, column in zip(*np.nonzero(solid & (owner == VOID)), strict=True):
        nearest = np.argmin(np.abs(rows - row) + np.abs(columns - column)) if len(rows) else None
        owner[row, column] = 0 if nearest is None else walls[:, rows[nearest], columns[nearest]].argmax()
    return np.where(solid, owner, VOID)


def _without_pockets(shape: Shape) -> Shape:
    """Closes joints of up to 30 mm and small holes."""
    if is_one_ring(shape):
        return shape
    closed = union([shape, grown(grown(shape, 0.015), -0.015)]) if shapely.get_num_geometries(shape) > 1 else shape
    return shapely.MultiPolygon(
        [
            shapely.Polygon(part.exterior, [r for r in part.interiors if shapely.Polygon(r).area > LARGEST_POCKET])
            for part in polygons(closed)
        ]
    )


def _bridges(plane: Plane, cross_walls: Index, plates: list[Plate]) -> tuple[list[Shape], list[Shape]]:
    """The gaps in a plane that a cross wall fills, and a thin head over each other gap that reaches the top."""
    fills: list[Shape] = []
    heads: list[Shape] = []
    s0, low, s1, high = plane.shape.bounds
    if plane.duty == "lining" or (s1 - s0) * (high - low) - plane.shape.area < 1e-9:
        return fills, heads
    for top in sorted({round(patch.bounds[3], 4) for patch in plane.patches}):
        band = shapely.box(s0, top - HEAD_DEPTH, s1, top)
        pieces = sorted(part.bounds for part in polygons(shapely.intersection(plane.shape, band)))
        for (_, _, left, _), (right, _, _, _) in pairwise(pieces):
            if not 0.03 < right - left <= WIDEST_DOORWAY:
                continue
            gap = plane.frame.rectangle(left, -plane.thickness / 4, right, plane.thickness / 4)
            crossing = [
                run
                for run in cross_walls.near(gap, levels=(top - 0.5, top - 0.5))
                if run.low < top - 0.5 < run.high
                and shapely.intersection(grown(run.footprint, CONTACT), gap).area > 0.9 * gap.area
            ]
            if crossing and right - left < 0.8:
                fills.append(shapely.box(left, max(crossing[0].low, plane.shape.bounds[1]), right, top))
            elif right - left > 0.5 and _is_doorway(plane, left, right, top):
                soffits = [
                    p.low for p in plates if top - 0.5 < p.low < top and p.outline.distance(gap) < plane.thickness
                ]
                heads.append(shapely.box(left, min([top, *soffits]) - HEAD_DEPTH, right, top))
    return fills, heads


def _is_doorway(plane: Plane, left: float, right: float, top: float) -> bool:
    """False for a dip in the top of a wall, and for a hole that has a head of its own further up."""
    above_and_below = shapely.box(left + 0.02, top - 0.5, right - 0.02, top + 1.5)
    return not plane.shape.intersects(above_and_below)


def _floors_at(plane: Plane, floors: Index) -> list[Plate]:
    """The level floors that the plane meets, from the top down."""
    _, low, _, high = plane.shape.bounds
    reach = max(map(abs, plane.faces)) - plane.thickness / 2 + CONTACT
    plates: list[Plate] = floors.near(plane.outline, reach, (low, high)) if plane.duty != "lining" else []
    met = [plate for plate in plates if plate.prism.is_flat and plate.high > low and plate.low < high]
    return sorted(met, key=lambda plate: -plate.high)


def _floor_levels(plane: Plane, plates: list[Plate]) -> list[float]:
    """The top of each floor that the plane runs on past."""
    _, low, _, high = plane.shape.bounds
    levels: list[float] = []
    for plate in plates:
        is_apart = not levels or levels[-1] - plate.high > 2 * LOWEST_PANEL
        if low + 0.05 < plate.low and plate.high < high - LOWEST_PANEL and is_apart:
            levels.append(plate.high)
    return levels


def pieces_of(mask: Array) -> list[Array]:
    """The connected parts of a mask of cells."""
    stretches = [(row, *span) for row in np.flatnonzero(mask.any(axis=1)).tolist() for span in spans(mask[row])]
    if not stretches:
        return []
    if all(a[0] == b[0] - 1 and a[1] < b[2] and b[1] < a[2] for a, b in pairwise(stretches)):
        return [mask]
    rows = {row: list(own) for row, own in groupby(stretches, key=itemgetter(0))}
    pairs = [(a, b) for a in stretches for b in rows.get(a[0] - 1, ()) if a[1] < b[2] and b[1] < a[2]]
    masks = []
    for part in sorted(groups_of(stretches, pairs), key=max):
        masks.append(np.zeros(mask.shape, dtype=bool))
        for row, first, last in part:
            masks[-1][row, first:last] = True
    return masks
