"""How floors, roofs and cross walls hold a panel sideways."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from ifc_aac.building.plan import Array, Index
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


@dataclass(frozen=True, eq=False)
class _Hold:
    bottom: Array  # for each column; NaN where it does not hold
    top: Array
    kind: int
    is_beam: bool


def unrestrained(panel: Panel) -> Restraint:
    count = len(panel.middles)
    no_levels = np.zeros((0, count))
    return Restraint(np.full(count, panel.low), np.full(count, panel.high), no_levels, no_levels, np.zeros(0, int))


def restrain(panel: Panel, index: Index) -> None:
    grid, columns = panel.grid, panel.window[1]
    solid = grid.solid[:, columns]
    base = grid.z[np.argmax(solid, axis=0)]
    # Masonry over a door stands as high as the piers beside it.
    stands = base < panel.low + 0.5
    base = np.where(stands, base, np.minimum(base, np.interp(panel.middles, panel.middles[stands], base[stands])))
    crest = grid.crest[columns]
    reach = max(map(abs, grid.plane.faces)) + CONTACT
    near = index.near(panel.outline, reach + SIDEWAYS_SPAN)
    walls = [other for other in near if isinstance(other, Panel) and _stands_beside(panel, other)]
    panel.returns = [found for other in walls for found in _returns(panel, other)]
    panel.is_facing = _is_facing(panel, [other for other in near if isinstance(other, Panel)])
    reach += 2 * WIDEST_CAVITY if panel.is_facing else 0.0
    bonded = [other.outline for other in walls if other.outline.distance(panel.outline) <= CONTACT]
    to_corner = shapely.distance(shapely.points(panel.points), shapely.GeometryCollection(bonded))
    # Between a floor's edge and a cross wall, it spans as it does between two edges.
    spans = np.fmax(SIDEWAYS_SPAN, 2 * SIDEWAYS_SPAN - to_corner)
    panel.is_bonded = bool(bonded)
    holds = [hold for other in near if isinstance(other, Plate | Bar) and (hold := _hold(panel, other, reach, spans))]
    bottoms, tops = (np.array([getattr(h, name) for h in holds]).reshape(-1, len(base)) for name in ("bottom", "top"))
    is_near = bottoms <= crest + HOLD_REACH
    # One beam does not brace a wall at mid-height as a floor does.
    is_beam = np.array([hold.is_beam for hold in holds], dtype=bool)[:, None]
    is_near &= ~is_beam | (bottoms >= np.minimum(crest, panel.high) - 0.9) | (tops <= panel.low + 0.1)
    kinds = np.array([hold.kind for hold in holds], dtype=int)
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


def _hold(panel: Panel, other: Plate | Bar, reach: float, spans: Array) -> _Hold | None:
    grid = panel.grid
    if other.high < grid.z[0] - 0.1 or other.low > grid.z[-1] + HOLD_REACH or other.element.kind == "finish":
        return None
    rests_here = any(link.lower is panel for link in other.links)
    if isinstance(other, Plate):
        is_piece = other.outline.area < SMALLEST_DIAPHRAGM and not other.is_anchored
        if "landing" in other.element.hints or is_piece:
            return None
        # A deck that is only implied ends at its last joist, short of the wall that it would reach.
        reach += 0.0 if other.element.step_id else WIDEST_SPACING / 2
    band = panel.frame.rectangle(panel.s[0] - SIDEWAYS_SPAN, -reach, panel.s[-1] + SIDEWAYS_SPAN, reach)
    common = shapely.intersection(other.outline, band)
    if common.area < 1e-4:
        return None
    is_near = shapely.dwithin(
        common, shapely.points(panel.points), spans if isinstance(other, Plate) else SIDEWAYS_SPAN
    )
    points = panel.points
    if not other.prism.is_flat:
        points = shapely.get_coordinates(shapely.shortest_line(common, shapely.points(points)))[::2]
    bottom, top = (np.where(is_near, level(points), np.nan) for level in (other.prism.bottom, other.prism.top))
    kind = _fixity(other) if isinstance(other, Plate) and rests_here else "pinned"
    return _Hold(bottom, top, HOLDS.index(kind), isinstance(other, Bar))


def _fixity(plate: Plate) -> str:
    if plate.floor_type == "timber":
        return "pinned"
    if plate.floor_type == "monolithic":
        walls = Lines([link for link in plate.links if isinstance(link.lower, Panel) and link.kind == "seat"])
        frame, centre = plate.prism.frame, plate.prism.centre[None]
        if all(np.isfinite(walls.reach(centre, direction)).all() for direction in (frame.direction, frame.normal)):
            return "monolithic"
    return "precast"


def _returns(panel: Panel, other: Panel) -> list[Return]:
    low, high = max(panel.low, other.low), min(panel.high, other.high)
    if other.thickness < min(panel.thickness, THINNEST_CARRIER) - 0.01:
        return []
    found = []
    for s, outward in ((panel.s[0], -1.0), (panel.s[-1], 1.0)):
        ray = shapely.linestrings(panel.frame.along(np.array([s, s + 0.6 * outward])))
        beyond = shapely.intersection(other.outline, ray)
        if beyond.length > CONTACT and beyond.distance(shapely.points(panel.frame.along(s))) <= CONTACT:
            found.append(Return(float(s), low, high, float(beyond.length)))
    return found
