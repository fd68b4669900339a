"""How floors, roofs and cross walls hold a panel sideways."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from ifc_aac.building.plan import Array, Index
from ifc_aac.standards.method import HOLDS
from ifc_aac.structure.duties import is_solid_wall
from ifc_aac.structure.lines import Lines
from ifc_aac.structure.members import CONTACT, Bar, Plate
from ifc_aac.structure.panels import Panel, Restraint, Return

SIDEWAYS_SPAN = 1.75  # a wall spans this far along itself to a floor's edge, as across a stair well
HOLD_REACH = 0.6  # above the top of the wall
SMALLEST_DIAPHRAGM = 3.0  # m²


@dataclass(frozen=True, eq=False)
class _Hold:
    bottom: Array  # for each column; NaN where it does not hold
    top: Array
    kind: int


def restrain(panel: Panel, index: Index) -> None:
    grid, columns = panel.grid, panel.window[1]
    solid = grid.solid[:, columns]
    base = grid.z[np.argmax(solid, axis=0)]
    # Masonry over a door stands as high as the piers beside it.
    stands = base < panel.low + 0.5
    base = np.where(stands, base, np.minimum(base, np.interp(panel.middles, panel.middles[stands], base[stands])))
    crest = grid.crest[columns]
    own_foot, own_top = np.maximum(base, panel.low), np.minimum(crest, panel.high)
    reach = max(map(abs, grid.plane.faces)) + CONTACT
    near = index.near(panel.outline, reach + SIDEWAYS_SPAN)
    holds = [hold for other in near if isinstance(other, Plate | Bar) and (hold := _hold(panel, other, reach))]
    nothing = np.full(len(base), np.nan)
    bottoms = np.array([nothing, *(hold.bottom for hold in holds)])
    tops = np.array([nothing, *(hold.top for hold in holds)])
    kinds = np.array([0, *(hold.kind for hold in holds)])

    foot = np.maximum(base, np.where(tops <= own_foot + 0.45, tops, -np.inf).max(axis=0))
    is_usable = (bottoms > np.maximum(foot, own_foot) + 0.1) & (bottoms <= crest + HOLD_REACH)
    first_above = np.where(is_usable & (bottoms >= own_top - 0.9), bottoms, np.inf).min(axis=0)
    head = np.where(np.isfinite(first_above), first_above, np.where(is_usable, bottoms, -np.inf).max(axis=0))
    is_held = np.isfinite(head)
    hold = np.where(is_usable & (np.abs(bottoms - head) < 0.1), kinds[:, None], 0).max(axis=0)
    head = np.where(is_held, np.minimum(head, crest), crest)
    panel.restraint = Restraint(np.minimum(foot, head - 0.05), head, hold)
    panel.returns = [found for other in near if isinstance(other, Panel) for found in _returns(panel, other)]


def _hold(panel: Panel, other: Plate | Bar, reach: float) -> _Hold | None:
    grid = panel.grid
    if other.high < grid.z[0] - 0.1 or other.low > grid.z[-1] + HOLD_REACH or other.element.kind == "finish":
        return None
    rests_here = any(link.lower is panel for link in other.links)
    if isinstance(other, Plate):
        is_piece = other.outline.area < SMALLEST_DIAPHRAGM and not other.is_anchored
        if "landing" in other.element.hints or is_piece:
            return None
    band = panel.frame.rectangle(panel.s[0] - SIDEWAYS_SPAN, -reach, panel.s[-1] + SIDEWAYS_SPAN, reach)
    common = shapely.intersection(other.outline, band)
    if common.area < 1e-4:
        return None
    is_near = shapely.dwithin(common, shapely.points(panel.points), SIDEWAYS_SPAN)
    points = panel.points
    if not other.prism.is_flat:
        points = shapely.get_coordinates(shapely.shortest_line(common, shapely.points(points)))[::2]
    bottom, top = (np.where(is_near, level(points), np.nan) for level in (other.prism.bottom, other.prism.top))
    kind = _fixity(other) if isinstance(other, Plate) and rests_here else "pinned"
    return _Hold(bottom, top, HOLDS.index(kind))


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
    if other.grid is panel.grid or high - low < 0.3 or not is_solid_wall(other.element, other.thickness):
        return []
    found = []
    for s, outward in ((panel.s[0], -1.0), (panel.s[-1], 1.0)):
        ray = shapely.linestrings(panel.frame.along(np.array([s, s + 0.6 * outward])))
        beyond = shapely.intersection(other.outline, ray)
        if beyond.length > CONTACT and beyond.distance(shapely.points(panel.frame.along(s))) <= CONTACT:
            found.append(Return(float(s), low, high, float(beyond.length)))
    return found
