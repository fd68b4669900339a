"""Carries loads down through a wall panel, row by row."""

from __future__ import annotations

from itertools import pairwise

import numpy as np
from msgspec import Struct, field

from ifc_aac.building.plan import Array, spans
from ifc_aac.building.raster import overlaps, spread
from ifc_aac.loads.components import COUNT, Parcels
from ifc_aac.structure.members import Link, Plate
from ifc_aac.structure.openings import Opening, exits_of, openings_of
from ifc_aac.structure.panels import Panel

SPREAD = float(np.tan(np.radians(30.0)))
FARTHEST_REACTION = 0.07  # from the face: a floor's reaction acts a third of its seat in, but no further

# A state has the shape [column, FORCE or MOMENT, origin, component].
FORCE, MOMENT = 0, 1
ABOVE, RIGHT_FLOOR, LEFT_FLOOR = 0, 1, 2


class Flow(Struct, eq=False):
    panel: Panel
    openings: list[Opening]
    live: Array  # the cells that have a way down
    tops: Array  # the state at the top of each row
    bottoms: Array
    outflow: Array  # [row, column, component] leaving each cell downwards, after any move sideways
    exits: Array
    floors: int = 0  # of reducible imposed load that it carries
    is_unloaded: bool = False  # by anything but its own weight

    def opening_at(self, row: int, column: int) -> Opening | None:
        if not 0 <= column < self.live.shape[1]:
            return None
        return next((opening for opening in self.openings if opening.cells[row, column]), None)

    def state_at(self, row: int, level: float) -> Array:
        z = self.panel.z
        depth = min(max((z[row + 1] - level) / (z[row + 1] - z[row]), 0.0), 1.0)
        return np.asarray(self.tops[row] + depth * (self.bottoms[row] - self.tops[row]))


class _Cone(Struct, eq=False):
    """A load that widens on its way down."""

    start: float
    end: float
    level: float
    state: Array
    widens: tuple[bool, bool] = (True, True)
    limits: tuple[float, float] = field(default=(-np.inf, np.inf))

    def reach(self, level: float) -> tuple[float, float]:
        growth = max(0.0, self.level - level) * SPREAD
        start, end = self.start - growth * self.widens[0], self.end + growth * self.widens[1]
        return max(start, self.limits[0]), min(end, self.limits[1])


def eccentricity(panel: Panel, link: Link, points: Array, least_seat: float) -> Array:
    half = panel.thickness / 2
    if link.side:
        seat = link.depth if link.kind != "butt" else least_seat
        return np.full(len(points), link.side * (half - min(min(seat, panel.thickness) / 3, FARTHEST_REACTION, half)))
    if link.kind == "touch" or link.upper.element.kind in ("finish", "stair"):
        return np.zeros(len(points))
    if isinstance(link.upper, Panel) and not link.upper.frame.is_parallel(panel.frame.direction):
        return np.zeros(len(points))
    # An upper wall that overhangs can only press where the two overlap.
    limit = half - min(half, FARTHEST_REACTION)
    return np.asarray(panel.frame.local(points)[:, 1].clip(-limit, limit))


def flow_through(panel: Panel, own: Array, arriving: dict[Link, Parcels], least_seat: float) -> Flow | None:
    """`own` is each cell's weight as a load vector. None for a panel that has no way down."""
    exits = exits_of(panel)
    live = _live_cells(panel.solid, exits >= 0)
    if not live.any():
        return None
    rows, columns = live.shape
    tops, bottoms = np.zeros((2, rows, columns, 2, 3, COUNT))
    entering, cones = _entering(panel, live, arriving, least_seat)
    own = _on_live_cells(panel, live, own)
    flow = Flow(panel, openings_of(panel, exits), live, tops, bottoms, np.zeros((rows, columns, COUNT)), exits)
    is_opening = np.any([np.zeros_like(live), *(opening.cells for opening in flow.openings)], axis=0)
    height = max(panel.clear_height, 1.0)
    is_exit, goes_on, sills = exits >= 0, np.zeros_like(live), np.zeros_like(live)
    goes_on[1:], sills[:-1] = live[:-1] & live[1:] & ~is_exit[1:], is_opening[1:] & live[:-1]
    is_carried = goes_on | is_exit
    has_sills, has_exits, has_heads = np.any([sills, is_exit, live & ~is_carried], axis=2).tolist()
    state: Array = np.zeros((columns, 2, 3, COUNT))
    active: list[_Cone] = []
    spreading: Array | float = 0.0
    for row, (foot, top) in reversed(list(enumerate(pairwise(panel.z.tolist())))):
        before = [cone.limits for cone in active]
        if has_sills[row]:
            active += _from_piers(panel, state, live[row + 1], sills[row], top, height)
        state += entering[row]
        active += cones.get(row, [])
        stretches = spans(live[row]) if active else []
        for cone in active:
            _confine(cone, panel, stretches, top)
        if before != [cone.limits for cone in active]:
            spreading = _laid_out(panel, active, top)
        np.add(state, spreading, out=tops[row])
        state[:, FORCE, ABOVE] += own[row]
        spreading = _laid_out(panel, active, foot)
        np.add(state, spreading, out=bottoms[row])
        if ended := [cone for cone in active if not goes_on[row, _columns(panel, *cone.reach(foot))].all()]:
            active = [cone for cone in active if cone not in ended]
            state += _laid_out(panel, ended, foot) if active else spreading
            spreading = _laid_out(panel, active, foot)
        if has_heads[row]:
            _to_piers(panel, state, live[row], is_carried[row], height)
        flow.outflow[row] = (state + spreading if ended or has_heads[row] else bottoms[row])[:, FORCE].sum(axis=1)
        if has_exits[row]:
            state[is_exit[row]] = 0.0
    return flow


def _live_cells(solid: Array, stands: Array) -> Array:
    if solid.all() and stands[0].any():
        return solid
    live = np.zeros_like(solid)
    for row in range(len(solid)):
        carried = stands[row] | live[row - 1] if row else stands[row]
        for first, last in spans(solid[row]):
            live[row, first:last] = carried[first:last].any()
    return live


def _on_live_cells(panel: Panel, live: Array, own: Array) -> Array:
    if live is panel.solid:
        return own
    moved = own * live[..., None]
    for row, column in zip(*np.nonzero(panel.solid & ~live), strict=True):
        moved[panel.nearest_cell(panel.middles[column], panel.z[row + 1], live)] += own[row, column]
    return np.asarray(moved)


def _entering(
    panel: Panel, live: Array, arriving: dict[Link, Parcels], least_seat: float
) -> tuple[Array, dict[int, list[_Cone]]]:
    entering = np.zeros((*live.shape, 2, 3, COUNT))
    cones: dict[int, list[_Cone]] = {}
    for link, parcels in arriving.items():
        s = panel.frame.local(parcels.points)[:, 0]
        states = np.zeros((len(s), 2, 3, COUNT))
        origin = ABOVE if not link.side else LEFT_FLOOR if link.side > 0 else RIGHT_FLOOR
        states[:, FORCE, origin] = parcels.loads
        states[:, MOMENT, origin] = parcels.loads * eccentricity(panel, link, parcels.points, least_seat)[:, None]
        if parcels.moments is not None:
            states[:, MOMENT, origin] += parcels.moments
        is_line = isinstance(link.upper, Panel | Plate) and link.length > 0.01
        if not is_line or (link.length < 0.6 and link.kind != "joint" and isinstance(link.upper, Panel)):
            places = s.tolist()
            row, column = panel.nearest_cell(middle := sum(places) / len(places), link.level, live)
            middle = float(min(max(middle, panel.s[column] + 1e-3), panel.s[column + 1] - 1e-3))
            half = max(float(max(places) - min(places) + parcels.widths.max()) / 2, 0.02)
            cones.setdefault(row, []).append(_Cone(middle - half, middle + half, link.level, states.sum(axis=0)))
            continue
        by_column = spread(panel.s, s - parcels.widths / 2, s + parcels.widths / 2, states)
        under = live & (panel.z[:-1, None] < link.level - 0.005) & (panel.z[1:, None] > link.level - 1.0)
        rows = len(live) - 1 - np.argmax(under[::-1], axis=0)
        is_loaded, is_direct = np.abs(by_column).max(axis=(1, 2, 3)) > 1e-12, under.any(axis=0)
        direct = (is_direct & is_loaded).nonzero()[0]
        entering[rows[direct], direct] += by_column[direct]
        for column in np.flatnonzero(is_loaded & ~is_direct).tolist():
            entering[panel.nearest_cell(panel.middles[column], link.level, live)] += by_column[column]
    return entering, cones


def _columns(panel: Panel, start: float, end: float) -> slice:
    return slice(panel.column_at(start + 1e-6), panel.column_at(max(end - 1e-6, start + 1e-6)) + 1)


def _confine(cone: _Cone, panel: Panel, stretches: list[tuple[int, int]], level: float) -> None:
    first, last = stretches[0]
    if len(stretches) > 1:
        middle = panel.column_at(sum(cone.reach(level) if cone.limits[0] > -np.inf else (cone.start, cone.end)) / 2)
        first, last = min(stretches, key=lambda span: max(span[0] - middle, middle - span[1] + 1))
    cone.limits = (float(panel.s[first]), float(panel.s[last]))


def _laid_out(panel: Panel, cones: list[_Cone], level: float) -> Array | float:
    if not cones:
        return 0.0
    start, end = np.array([cone.reach(level) for cone in cones]).T
    return spread(panel.s, start, end, np.array([cone.state for cone in cones]))


def _from_piers(panel: Panel, state: Array, piers: Array, sills: Array, level: float, height: float) -> list[_Cone]:
    """Below a sill, the load of a pier spreads into the full wall. Takes that load out of `state`."""
    cones = []
    for first, last in spans(piers):
        beside = (first > 0 and bool(sills[first - 1]), last < len(piers) and bool(sills[last]))
        start, end = float(panel.s[first]), float(panel.s[last])
        if end - start <= height:
            parts = [(start, end, beside)]
        else:
            parts = [(start, start + height / 2, (beside[0], False)), (end - height / 2, end, (False, beside[1]))]
        for left, right, widens in parts:
            if any(widens):
                share = overlaps(panel.s, left, right) / panel.widths
                taken = state * share[:, None, None, None]
                state -= taken
                cones.append(_Cone(left, right, level, taken.sum(axis=0), widens))
    return cones


def _to_piers(panel: Panel, state: Array, live: Array, carried: Array, height: float) -> None:
    """Moves the load over each opening to the piers beside it, by the lever rule."""
    piers = spans(carried & live)
    for first, last in spans(live & ~carried):
        left = next((pier for pier in piers if pier[1] == first), None)
        right = next((pier for pier in piers if pier[0] == last), None)
        to_right = (panel.middles[first:last] - panel.s[first]) / (panel.s[last] - panel.s[first])
        if not (left and right):
            to_right = np.full(last - first, 1.0 if right else 0.0)
        moved = state[first:last].copy()
        state[first:last] = 0.0
        for pier, shares in ((left, 1 - to_right), (right, to_right)):
            if pier:
                start, end = panel.s[pier[0]], panel.s[pier[1]]
                start, end = (max(start, end - height), end) if pier is left else (start, min(end, start + height))
                lengths = overlaps(panel.s, start, end)
                state += np.multiply.outer(
                    lengths / lengths.sum(), (shares @ moved.reshape(len(moved), -1)).reshape(moved.shape[1:])
                )


def leaving(flow: Flow) -> dict[Link, Parcels]:
    panel, parcels = flow.panel, {}
    for index, link in enumerate(panel.links):
        rows, columns = np.nonzero(flow.exits == index)
        points = panel.points[columns] if link.cells is not None else np.tile(link.middle, (len(rows), 1))
        moments = None
        if link.kind == "joint":
            runs_on = panel.restraint.at(panel.low + 0.05).foot[columns] < link.level - 0.5
            moments = flow.bottoms[rows, columns, MOMENT].sum(axis=1) * runs_on[:, None]
        if len(rows):
            parcels[link] = Parcels(points, panel.widths[columns], flow.outflow[rows, columns], moments)
    return parcels
