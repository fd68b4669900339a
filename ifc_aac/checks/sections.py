"""The level sections of a panel that can govern: piers taken whole, and blank wall in strips of one metre."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property
from itertools import compress, pairwise, product
from typing import Any, NamedTuple

import numpy as np

from ifc_aac.building.copies import altered, replace
from ifc_aac.building.plan import Array, spans
from ifc_aac.building.raster import cell_of, centres, divided, overlaps
from ifc_aac.checks.bracing import Bracing, bracing_of
from ifc_aac.checks.context import Context
from ifc_aac.checks.stiffeners import bays, edges_of
from ifc_aac.loads.walls import FORCE, Flow
from ifc_aac.standards.method import HOLDS
from ifc_aac.standards.pack import Pack
from ifc_aac.structure.openings import LONGEST_SEAT, SMALLEST_OPENING, Opening

STRIP = 1.0
STRIP_STEP = 0.5
SHARES_OF_HEIGHT = (0.0, 1 / 3, 1 / 2, 2 / 3, 1.0)
NARROWEST = 0.01
MOSTLY_INTACT = 0.75
_ARRAYS = ("shares", "states", "foot", "head", "hold", "intact", "turning", "breadths", "edges")


class Place(NamedTuple):
    row: int
    level: float
    start: float
    end: float
    is_pier: bool
    bonded: float  # width added by cross walls
    least_seats: float  # width lost to lintels
    most_seats: float
    beside_opening: bool
    pier_height: float = 0.0  # of the taller opening beside it


@dataclass(eq=False)
class Sections:
    flow: Flow
    places: list[Place]
    shares: Array  # [section, column]: how much of each column belongs to it
    states: Array  # [section, FORCE or MOMENT, origin, component]
    foot: Array
    head: Array
    hold: Array
    intact: Array
    turning: Array  # [section, origin, component]: the moment in the plane of a pier
    breadths: Array  # the width of wind that each takes
    edges: Array  # [section]: how many of its edges cross walls hold, and the length between the edges
    thickness: float
    keeps_seats: bool = False  # a standard may check them in a joint of their own instead
    bracing: Bracing = field(default_factory=Bracing)

    def subset(self, among: Array) -> Sections:
        if among.all():
            return self
        arrays = {name: getattr(self, name)[among] for name in _ARRAYS}
        part = replace(self, places=list(compress(self.places, among.tolist())), **arrays)
        vars(part)["_columns"] = {name: column[among] for name, column in self._columns.items()}
        return part

    def changed(self, **changes: Any) -> Sections:
        """At the same places, and with the same heights and widths."""
        return altered(self, **changes)

    def column(self, name: str) -> Array:
        return self._columns[name]

    @cached_property
    def _columns(self) -> dict[str, Array]:
        return dict(zip(Place._fields, map(np.array, zip(*self.places, strict=True)), strict=True))

    @cached_property
    def height(self) -> Array:
        return np.asarray(np.maximum(self.head - self.foot, 0.05))

    @cached_property
    def share_of_height(self) -> Array:
        return np.asarray(((self.column("level") - self.foot) / self.height).clip(0, 1))

    @property
    def narrowest(self) -> float:
        return float((self.column("end") - self.column("start")).min())

    @property
    def thicknesses(self) -> Array:
        """A niche or an overhang that takes much of a section thins it; a smaller one only takes width away."""
        return self.thickness * np.where(self.intact < MOSTLY_INTACT, self.intact, 1.0)

    def net_widths(self, seats: str) -> Array:
        if seats not in self._net_widths:
            self._net_widths[seats] = self.widths(seats) * np.where(self.intact < MOSTLY_INTACT, 1.0, self.intact)
        return self._net_widths[seats]

    @cached_property
    def _net_widths(self) -> dict[str, Array]:
        return {}

    def widths(self, seats: str) -> Array:
        gross = self.column("end") - self.column("start")
        lost = 0.0 if self.keeps_seats else self.column(seats)
        return np.asarray(np.maximum(gross + self.column("bonded") - lost, NARROWEST))

    def owned_by(self, owners: list[int]) -> Array:
        panel = self.flow.panel
        cells = np.equal.outer(panel.owner, owners).any(axis=-1) & panel.is_masonry
        own = cells.any(axis=0)
        return np.asarray((self.shares[:, own] * cells[:, own][self.column("row")]) @ panel.widths[own] > 0.01)


def sections_of(flow: Flow, pack: Pack, context: Context) -> Sections | None:
    panel = flow.panel
    places = [place for row, level in _levels(flow) for place in _places(flow, row, level, pack, context)]
    if not places or not (sections := _cut(flow, places)):
        return None
    sections.keeps_seats = "floor-joint-compression" in pack.rules
    sections.breadths = sections.shares @ _breadths(flow)
    sections.bracing = bracing_of(context, pack, panel, sections.states[sections.share_of_height > 0.95])
    if "stiffened_up_to" in pack.factors:
        large = [
            o.edges
            for o in flow.openings
            if o.head - o.sill > panel.clear_height / 4 or o.span > panel.widths.sum() / 4
        ]
        middles = (sections.column("start") + sections.column("end")) / 2
        sections.edges = edges_of(panel, bays(context.structure, panel), large, middles)
    return sections


def _breadths(flow: Flow) -> Array:
    """The width of wind that each column takes. The piers take that of the openings and the masonry in line."""
    panel = flow.panel
    tall = [opening.cells for opening in flow.openings if opening.head - opening.sill >= SMALLEST_OPENING]
    is_open = np.any([np.zeros_like(panel.solid), *tall], axis=(0, 1))
    breadths, piers = panel.widths * ~is_open, spans(~is_open)
    for first, last in spans(is_open):
        beside = [pier for pier in piers if first == pier[1] or last == pier[0]]
        for start, end in beside:
            edge = panel.s[first if first == end else last]
            lengths = (panel.widths * (np.abs(panel.middles - edge) <= panel.clear_height + 0.1))[start:end]
            breadths[start:end] += (panel.s[last] - panel.s[first]) / len(beside) * lengths / lengths.sum()
    return np.asarray(breadths if piers else panel.widths)


def _cut(flow: Flow, places: list[Place]) -> Sections | None:
    """Each section takes the longest stretch and the weakest hold among its columns."""
    panel = flow.panel
    cuts = {cut: number for number, cut in enumerate(dict.fromkeys(place[:2] for place in places))}
    of_cut = np.array([cuts[place[:2]] for place in places])
    rows, levels = (np.array(values) for values in zip(*cuts, strict=True))
    start, end = np.array([place[2:4] for place in places]).T
    lengths = overlaps(panel.s, start[:, None], end[:, None])
    stretch, inside, level = panel.restraint.at_each(levels), lengths > 0.002, levels[of_cut]
    foot = np.where(inside, stretch.foot[of_cut], np.inf).min(axis=1)
    head = np.where(inside, stretch.head[of_cut], -np.inf).max(axis=1)
    hold = np.where(inside, stretch.hold[of_cut], len(HOLDS)).min(axis=1)
    masonry = (lengths * panel.is_masonry[rows[of_cut]]).sum(axis=1)
    kept = (masonry > 0.5 * (end - start)) & (level > foot - 0.02) & (level < head + 0.02)
    if not kept.any():
        return None
    left = np.minimum(panel.intact[rows], np.where(levels[:, None] < panel.low + 0.001, panel.bedded, 1.0))
    intact = (lengths * left[of_cut]).sum(axis=1) / (end - start)
    lengths, of_cut = lengths[kept], of_cut[kept]
    shares, count = lengths / panel.widths, len(lengths)
    levers = shares * (panel.middles - (lengths @ panel.middles / lengths.sum(axis=1))[:, None])
    states, turning = np.zeros((count, *flow.tops.shape[2:])), np.zeros((count, *flow.tops.shape[3:]))
    for cut, (first, last) in zip(cuts, pairwise(of_cut.searchsorted(np.arange(len(cuts) + 1)).tolist()), strict=True):
        if first < last:
            state = flow.state_at(*cut)
            states.reshape(count, -1)[first:last] = shares[first:last] @ state.reshape(len(state), -1)
            turning.reshape(count, -1)[first:last] = levers[first:last] @ state[:, FORCE].reshape(len(state), -1)
    arrays = (shares, states, foot[kept], head[kept], hold[kept], intact[kept], turning)
    return Sections(flow, list(compress(places, kept)), *arrays, np.zeros(count), np.zeros((count, 2)), panel.thickness)


def _levels(flow: Flow) -> list[tuple[int, float]]:
    """Thirds of each clear height, and both sides of every sill, head and ring beam."""
    panel, cuts = flow.panel, set()
    stretches: set[tuple[float, float]] = set()
    levels = centres(divided(panel.low, panel.high, 0.6))
    feet, heads = (each.round(3).tolist() for each in panel.restraint.at_each(levels)[:2])
    for level, *columns in zip(levels.tolist(), feet, heads, strict=True):
        counts = Counter(zip(*columns, strict=True))
        if kinds := sorted(kind for kind in counts if kind[1] >= level):
            heights = {kind: kind[1] - kind[0] for kind in kinds}
            stretches |= {max(kinds, key=counts.__getitem__), *(f(kinds, key=heights.__getitem__) for f in (min, max))}
    for (foot, head), share in product(stretches or {(panel.low, panel.high)}, SHARES_OF_HEIGHT):
        level = min(max(foot + share * (head - foot), panel.low), panel.high)
        cuts.add((int(cell_of(panel.z, level + (0.003 if share == 0 else -0.003))), level))
    framed = np.any([panel.is_inlay, *(opening.cells for opening in flow.openings)], axis=0)
    for row in np.flatnonzero((framed[1:] != framed[:-1]).any(axis=1)).tolist():
        cuts |= {(row, float(panel.z[row + 1])), (row + 1, float(panel.z[row + 1]))}
    return sorted(cuts)


def _places(flow: Flow, row: int, level: float, pack: Pack, context: Context) -> list[Place]:
    panel, places = flow.panel, []
    height = max(panel.clear_height, STRIP)
    for first, last in spans(flow.live[row]):
        start, end = float(panel.s[first]), float(panel.s[last])
        beside = [flow.opening_at(row, first - 1), flow.opening_at(row, last)]
        seats = [_seat_lost(o, 1 - side, end - start, pack, context) for side, o in enumerate(beside)]
        is_tall = [opening is not None and opening.head - opening.sill >= SMALLEST_OPENING for opening in beside]
        bonded = [
            max(
                (r.width for r in panel.returns if abs(r.s - s) < 0.01 and r.low - 0.01 <= level <= r.high + 0.01),
                default=0.0,
            )
            for s in (start, end)
        ]
        if end - start <= height:
            is_pier = any(is_tall) or (first == 0 and last == len(panel.middles) and not all(bonded))
            tallest = max(
                (opening.head - opening.sill for opening in compress(beside, is_tall) if opening), default=0.0
            )
            least, most = seats[0][0] + seats[1][0], seats[0][1] + seats[1][1]
            places.append(Place(row, level, start, end, is_pier, sum(bonded), least, most, any(is_tall), tallest))
            if any(is_tall) or end - start < 1.5 * STRIP:
                continue
        for side, (left, right) in enumerate(((start, start + height), (end - height, end))):
            if beside[side] and end - start > height:
                places.append(Place(row, level, left, right, False, 0.0, *seats[side], False))
        places += [
            Place(row, level, s, s + STRIP, False, 0.0, 0.0, 0.0, False)
            for s in divided(start, end - STRIP, STRIP_STEP).tolist()
        ]
    return places


def _seat_lost(opening: Opening | None, side: int, pier: float, pack: Pack, context: Context) -> tuple[float, float]:
    """The least and the most width that the lintel of an opening takes from the pier at its side."""
    if opening is None or opening.is_gap:
        return 0.0, 0.0
    seat = opening.seat(side)
    if seat is None:
        return context.seat_range(pack, opening)
    return (0.0, 0.0) if seat > LONGEST_SEAT or seat > pier + 0.02 else (seat, seat)
