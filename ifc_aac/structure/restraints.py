"""How floors, roofs and cross walls hold a panel sideways."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

import numpy as np
import shapely

from ifc_aac.building.plan import Array, Index, Shape
from ifc_aac.standards.method import HOLDS
from ifc_aac.structure.decks import WIDEST_SPACING
from ifc_aac.structure.duties import THINNEST_CARRIER, is_solid_wall
from ifc_aac.structure.lines import Lines
from ifc_aac.structure.members import CONTACT, Bar, Plate
from ifc_aac.structure.panels import Panel, Restraint, Return

SIDEWAYS_SPAN = 1.75  # a wall spans this far along itself to a floor's edge, as across a stair well
HOLD_REACH = 0.6  # above the top of the wall
SMALLEST_DIAPHRAGM = 3.0  # m²
WIDEST_CAVITY = 0.3
Fixity = Callable[[Plate], str]


def unrestrained(panel: Panel) -> Restraint:
    count = len(panel.middles)
    no_levels = np.zeros((0, count))
    return Restraint(np.full(count, panel.low), np.full(count, panel.high), no_levels, no_levels, np.zeros(0, int))


def restrain(panel: Panel, index: Index, fixity: Fixity) -> None:
    """`fixity` is `fixity_of`, remembered for each plate."""
    grid, columns = panel.grid, panel.window[1]
    solid = grid.solid[:, columns]
    base = grid.z[np.argmax(solid, axis=0)]
    # Masonry over a door stands as high as the piers beside it.
    stands = base < panel.low + 0.5
    base = np.where(stands, base, np.minimum(base, np.interp(panel.middles, panel.middles[stands], base[stands])))
    crest = grid.crest[columns]
    reach = max(map(abs, grid.plane.faces)) + CONTACT
    near = index.near(panel.outline, reach + SIDEWAYS_SPAN, (grid.z[0] - 0.1, grid.z[-1] + HOLD_REACH))
    walls = [other for other in near if isinstance(other, Panel) and _stands_beside(panel, other)]
    distances = shapely.distance([other.outline for other in walls], panel.outline).tolist()
    walls = [other for other, distance in zip(walls, distances, strict=True) if distance <= CONTACT]
    panel.returns = _returns(panel, walls)
    panel.is_facing = _is_facing(panel, [other for other in near if isinstance(other, Panel)])
    reach += 2 * WIDEST_CAVITY if panel.is_facing else 0.0
    points = shapely.points(panel.points)
    to_corner = shapely.distance(points, shapely.GeometryCollection([other.outline for other in walls]))
    # Between a floor's edge and a cross wall, it spans as it does between two edges.
    spans = np.fmax(SIDEWAYS_SPAN, 2 * SIDEWAYS_SPAN - to_corner)
    panel.is_bonded = bool(walls)
    band = cache(
        lambda half: panel.frame.rectangle(panel.s[0] - SIDEWAYS_SPAN, -half, panel.s[-1] + SIDEWAYS_SPAN, half)
    )
    holders = [other for other in near if isinstance(other, Plate | Bar) and _may_hold(other)]
    commons = _parts_within(holders, [band(reach + _further(other)) for other in holders])
    holders = list(commons)
    bottoms, tops = _holding_levels(panel, commons, points, spans)
    is_near = bottoms <= crest + HOLD_REACH
    # One beam does not brace a wall at mid-height as a floor does.
    is_beam = np.array([isinstance(other, Bar) for other in holders], dtype=bool)[:, None]
    is_near &= ~is_beam | (bottoms >= np.minimum(crest, panel.high) - 0.9) | (tops <= panel.low + 0.1)
    kinds = np.array([_kind_of_hold(panel, other, fixity) for other in holders], dtype=int)
    panel.restraint = Restraint(base, crest, np.where(is_near, bottoms, np.nan), np.where(is_near, tops, np.nan), kinds)


def _stands_beside(panel: Panel, other: Panel) -> bool:
    is_level = min(panel.high, other.high) - max(panel.low, other.low) >= min(0.3, (panel.high - panel.low) / 2)
    is_solid = other.duty == "carrier" or is_solid_wall(other.element, max(other.thickness, THINNEST_CARRIER))
    return other.grid is not panel.grid and is_level and is_solid and other.duty != "lining"


def _is_facing(panel: Panel, walls: list[Panel]) -> bool:
    backed = np.zeros(len(panel.middles), dtype=bool)
    for other in walls if panel.thickness < THINNEST_CARRIER else ():
        is_frame = other.element.core.kind in ("stud", "timber")
        is_level = other.low < panel.high - 0.1 and other.high > panel.low + 0.1 and other.duty != "lining"
        is_behind = is_level and other.frame.is_parallel(panel.frame.direction)
        if is_behind and (is_frame or other.thickness > panel.thickness + 0.01):
            backed |= shapely.dwithin(other.outline, shapely.points(panel.points), panel.thickness / 2 + WIDEST_CAVITY)
    return bool(backed @ panel.widths > 0.5 * panel.widths.sum())


def _may_hold(other: Plate | Bar) -> bool:
    if isinstance(other, Bar) or other.element.kind == "finish":
        return other.element.kind != "finish"
    return "landing" not in other.element.hints and (other.is_anchored or other.outline.area >= SMALLEST_DIAPHRAGM)


def _further(other: Plate | Bar) -> float:
    """A deck that is only implied ends at its last joist, short of the wall that it would reach."""
    return 0.0 if other.element.step_id else WIDEST_SPACING / 2


def _parts_within(holders: list[Plate | Bar], bands: list[Shape]) -> dict[Plate | Bar, Shape]:
    outlines, within = np.array([other.outline for other in holders], dtype=object), np.array(bands, dtype=object)
    shapely.prepare(within)
    met = shapely.intersects(within, outlines).nonzero()[0]
    parts = shapely.intersection(outlines[met], within[met])
    return {holders[index]: part for index, part in zip(met.tolist(), parts, strict=True) if part.area >= 1e-4}


def _holding_levels(panel: Panel, commons: dict[Plate | Bar, Shape], columns: Array, spans: Array) -> Array:
    """The bottoms and the tops of the holders, [holder, column], and NaN where one is too far away."""
    levels = np.empty((2, len(commons), len(columns)))
    for row, (other, common) in enumerate(commons.items()):
        points = panel.points
        if not other.prism.is_flat:
            points = shapely.get_coordinates(shapely.shortest_line(common, columns))[::2]
        levels[0, row], levels[1, row] = other.prism.bottom(points), other.prism.top(points)
    is_plate = np.array([isinstance(other, Plate) for other in commons], dtype=bool)[:, None]
    shapes = np.array(list(commons.values()), dtype=object)[:, None]
    # Round sizes often put a column right on the limit, where noise must not decide.
    reach = np.where(is_plate, spans, SIDEWAYS_SPAN) + 1e-6
    return np.where(shapely.distance(shapes, columns) <= reach, levels, np.nan)


def _kind_of_hold(panel: Panel, other: Plate | Bar, fixity: Fixity) -> int:
    is_seated = isinstance(other, Plate) and any(link.lower is panel for link in other.links)
    return HOLDS.index(fixity(other) if isinstance(other, Plate) and is_seated else "pinned")


def fixity_of(plate: Plate) -> str:
    if plate.floor_type == "timber":
        return "pinned"
    if plate.floor_type == "monolithic":
        walls = Lines([link for link in plate.links if isinstance(link.lower, Panel) and link.kind == "seat"])
        frame, centre = plate.prism.frame, plate.prism.centre[None]
        if all(np.isfinite(walls.reach(centre, direction)).all() for direction in (frame.direction, frame.normal)):
            return "monolithic"
    return "precast"


def _returns(panel: Panel, walls: list[Panel]) -> list[Return]:
    walls = [other for other in walls if other.thickness >= min(panel.thickness, THINNEST_CARRIER) - 0.01]
    if not walls:
        return []
    ends = panel.s[[0, -1]]
    rays = shapely.linestrings(panel.frame.along(np.array([ends, ends + np.array([-0.6, 0.6])]).T))
    beyond = shapely.intersection([[other.outline] for other in walls], rays)
    lengths, distances = shapely.length(beyond), shapely.distance(beyond, shapely.points(panel.frame.along(ends)))
    return [
        Return(float(ends[end]), max(panel.low, other.low), min(panel.high, other.high), float(lengths[row, end]))
        for row, other in enumerate(walls)
        for end in (0, 1)
        if lengths[row, end] > CONTACT and distances[row, end] <= CONTACT
    ]
