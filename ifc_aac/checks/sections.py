"""The level sections of a panel that can govern: piers taken whole, and blank wall in strips of one metre."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ifc_aac.building.plan import Array, spans
from ifc_aac.building.raster import cell_of, divided
from ifc_aac.checks.context import Context
from ifc_aac.loads.walls import Flow
from ifc_aac.standards.method import HOLDS
from ifc_aac.standards.pack import Pack
from ifc_aac.structure.openings import LONGEST_SEAT, SMALLEST_OPENING, Opening

STRIP = 1.0
STRIP_STEP = 0.5
SHARES_OF_HEIGHT = (0.0, 1 / 3, 1 / 2, 2 / 3, 1.0)
NARROWEST = 0.01
MOSTLY_INTACT = 0.75


class Place(NamedTuple):
    row: int
    level: float
    start: float
    end: float
    is_pier: bool
    bonded: float  # width added by cross walls
    least_seats: float  # width lost to lintels
    most_seats: float
    openings: float  # half of those beside it, whose wind it takes
    beside_opening: bool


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
    def thicknesses(self) -> Array:
        """A niche over most of a section thins it; a narrower one only takes width away."""
        return self.flow.panel.thickness * np.where(self.intact < MOSTLY_INTACT, self.intact, 1.0)

    def net_widths(self, seats: str) -> Array:
        return np.asarray(self.widths(seats) * np.where(self.intact < MOSTLY_INTACT, 1.0, self.intact))

    def widths(self, seats: str) -> Array:
        gross = self.column("end") - self.column("start")
        return np.asarray(np.maximum(gross + self.column("bonded") - self.column(seats), NARROWEST))

    def owned_by(self, owners: list[int]) -> Array:
        panel = self.flow.panel
        cells = np.isin(panel.owner, owners) & panel.is_masonry
        return np.asarray((self.shares * cells[self.column("row")] * panel.widths).sum(axis=1) > 0.01)


def sections_of(flow: Flow, pack: Pack, context: Context) -> Sections | None:
    panel, restraint = flow.panel, flow.panel.restraint
    places = [place for row, level in _levels(flow) for place in _places(flow, row, level, pack, context)]
    if not places:
        return None
    start, end, level, rows = (
        np.array([getattr(p, name) for p in places]) for name in ("start", "end", "level", "row")
    )
    lengths = (np.minimum(panel.s[1:], end[:, None]) - np.maximum(panel.s[:-1], start[:, None])).clip(min=0)
    inside = lengths > 0.02 * (end - start)[:, None] / len(panel.middles)
    foot, head = (
        np.where(inside, restraint.foot, np.inf).min(axis=1),
        np.where(inside, restraint.head, -np.inf).max(axis=1),
    )
    is_masonry = (lengths * panel.is_masonry[rows]).sum(axis=1) > 0.5 * (end - start)
    kept = is_masonry & (level > foot - 0.02) & (level < head + 0.02)
    if not kept.any():
        return None
    places = [place for place, keep in zip(places, kept, strict=True) if keep]
    shares = (lengths / panel.widths)[kept]
    cuts = {(place.row, place.level) for place in places}
    by_cut = {cut: flow.state_at(*cut).reshape(len(panel.middles), -1) for cut in cuts}
    states = np.array([share @ by_cut[place.row, place.level] for share, place in zip(shares, places, strict=True)])
    hold = np.where(inside, restraint.hold, len(HOLDS)).min(axis=1)
    intact = (lengths * panel.intact[rows]).sum(axis=1) / (end - start)
    return Sections(
        flow,
        places,
        shares,
        states.reshape(len(places), *flow.tops.shape[2:]),
        foot[kept],
        head[kept],
        hold[kept],
        intact[kept],
    )


def _levels(flow: Flow) -> list[tuple[int, float]]:
    """Thirds of the clear height, and both sides of every sill, head and ring beam."""
    panel, restraint = flow.panel, flow.panel.restraint
    heights = np.stack([restraint.foot, restraint.head], axis=1).round(3)
    kinds, counts = np.unique(heights, axis=0, return_counts=True)
    chosen = {
        *np.argsort(-counts, kind="stable")[:3].tolist(),
        int(np.argmax(np.diff(kinds))),
        int(np.argmin(np.diff(kinds))),
    }
    cuts = set()
    for foot, head in kinds[sorted(chosen)]:
        for share in SHARES_OF_HEIGHT:
            level = float(np.clip(foot + share * (head - foot), panel.low, panel.high))
            cuts.add((int(cell_of(panel.z, level + (0.003 if share == 0 else -0.003))), level))
    framed = np.any([panel.is_inlay, *(opening.cells for opening in flow.openings)], axis=0)
    for row in np.flatnonzero((framed[1:] != framed[:-1]).any(axis=1)).tolist():
        cuts |= {(row, float(panel.z[row + 1])), (row + 1, float(panel.z[row + 1]))}
    return sorted(cuts)


def _places(flow: Flow, row: int, level: float, pack: Pack, context: Context) -> list[Place]:
    panel, places = flow.panel, []
    height = max(float(np.median(panel.restraint.head - panel.restraint.foot)), STRIP)
    for first, last in spans(flow.live[row]):
        start, end = float(panel.s[first]), float(panel.s[last])
        beside = [
            next((o for o in flow.openings if 0 <= column < len(panel.middles) and o.cells[row, column]), None)
            for column in (first - 1, last)
        ]
        seats = np.array([_seat_lost(o, 1 - side, end - start, pack, context) for side, o in enumerate(beside)])
        halves = [opening.span / 2 if opening else 0.0 for opening in beside]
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
            places.append(
                Place(row, level, start, end, is_pier, sum(bonded), *seats.sum(axis=0), sum(halves), any(is_tall))
            )
            if any(is_tall) or end - start < 1.5 * STRIP:
                continue
        for side, (left, right) in enumerate(((start, start + height), (end - height, end))):
            if beside[side] and end - start > height:
                places.append(Place(row, level, left, right, False, 0.0, *seats[side], halves[side], False))
        places += [
            Place(row, level, s, s + STRIP, False, 0.0, 0.0, 0.0, 0.0, False)
            for s in divided(start, end - STRIP, STRIP_STEP)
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
