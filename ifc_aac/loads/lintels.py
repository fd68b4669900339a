"""The load on a lintel: masonry a third of its span high, and in full what bears within one span above it."""

from __future__ import annotations

import numpy as np
from msgspec import Struct

from ifc_aac.building.plan import Array, spans
from ifc_aac.loads.components import COUNT, DEAD, Parcels
from ifc_aac.loads.walls import FORCE, Flow
from ifc_aac.structure.members import Link, Plate
from ifc_aac.structure.openings import Opening
from ifc_aac.structure.panels import Panel

MASONRY_HEIGHT = 1 / 3  # of the span (TsNIISK masonry design manual, 1974, 15.1)


class LintelLoad(Struct, frozen=True, eq=False):
    panel: Panel
    opening: Opening
    reactions: Array  # [left or right, component]
    moment: Array  # at mid-span
    needs_lintel: bool  # false for a gap between walls that a cast slab bridges, or nothing does


def lintel_loads(flow: Flow, own: Array, arriving: dict[Link, Parcels], flows: dict[Panel, Flow]) -> list[LintelLoad]:
    return [_lintel_load(flow.panel, opening, own, arriving, flows) for opening in flow.openings]


def _lintel_load(
    panel: Panel, opening: Opening, own: Array, arriving: dict[Link, Parcels], flows: dict[Panel, Flow]
) -> LintelLoad:
    arch = opening.top + MASONRY_HEIGHT * opening.span
    rows = (np.minimum(panel.z[1:], arch) - np.maximum(panel.z[:-1], opening.head)).clip(min=0) / np.diff(panel.z)
    shared = _reactions(opening, panel.middles, panel.widths, (rows @ own.reshape(len(own), -1)).reshape(own.shape[1:]))
    floors = np.zeros((3, COUNT))
    for link, parcels in arriving.items():
        if not opening.head - 0.05 <= link.level <= opening.top + opening.span:
            continue
        arrives = _reactions(opening, panel.frame.local(parcels.points)[:, 0], parcels.widths, parcels.loads)
        upper = flows.get(link.upper) if isinstance(link.upper, Panel) else None
        if upper is None or link.kind == "touch" or not panel.frame.is_parallel(upper.panel.frame.direction):
            floors += arrives
        elif arrives[:2, DEAD].sum() > 0:
            shared += arrives * _masonry_share(upper.panel, arch, opening, arrives)
    for upper in dict.fromkeys(
        flows[link.upper] for link in arriving if isinstance(link.upper, Panel) and link.upper in flows
    ):
        if panel.frame.is_parallel(upper.panel.frame.direction):
            shared += _from_piers(panel, opening, upper)
    total, moment = (shared + floors)[:2], (shared + floors)[2]
    if not all(opening.has_piers) and any(opening.has_piers):
        # At a corner window the lintel is held at its far end by the wall round the corner.
        total = total * np.array(opening.has_piers)[:, None] * (2 if opening.lintel is None else 1)
    is_cast = all(link.upper.floor_type == "monolithic" for link in arriving if isinstance(link.upper, Plate))
    needs_lintel = not opening.is_gap or (floors[:2, DEAD].sum() > 0.1 and not is_cast)
    return LintelLoad(panel, opening, total, moment, bool(needs_lintel))


def _reactions(opening: Opening, s: Array, widths: Array, loads: Array) -> Array:
    """The left reaction, the right reaction and the moment at mid-span."""
    start, end = np.maximum(s - widths / 2, opening.edges[0]), np.minimum(s + widths / 2, opening.edges[1])
    if not (end > start).any():
        return np.zeros((3, *loads.shape[1:]))
    inside = np.maximum(end - start, 0.0) / widths
    to_right = ((start + end) / 2 - opening.edges[0]) / opening.span
    arms = np.minimum(to_right, 1 - to_right) * opening.span / 2
    return np.array([(inside * (1 - to_right)) @ loads, (inside * to_right) @ loads, (inside * arms) @ loads])


def _masonry_share(upper: Panel, arch: float, opening: Opening, arrives: Array) -> float:
    """How much of what the wall above delivers is masonry under the arch."""
    per_area = float(upper.weight.sum() / (upper.solid * upper.grid.areas[upper.window]).sum())
    masonry = per_area * opening.span * max(0.0, min(arch, upper.high) - upper.low)
    return min(1.0, masonry / float(arrives[:2, DEAD].sum()))


def _from_piers(panel: Panel, opening: Opening, upper: Flow) -> Array:
    """The piers of the wall above that stand over the opening, within one span of it."""
    total = np.zeros((3, COUNT))
    wall = upper.panel
    levels = {other.sill for other in upper.openings if other.sill <= opening.top + opening.span}
    sills = {int(wall.z.searchsorted(level)) for level in levels}
    counted = np.zeros(len(wall.middles), bool)
    for row in sorted(sills):
        for first, last in spans(upper.live[row]):
            is_pier = wall.s[last] - wall.s[first] <= wall.high - wall.low and (first > 0 or last < len(wall.middles))
            if is_pier and not counted[first:last].any():
                counted[first:last] = True
                s = panel.frame.local(wall.points[first:last])[:, 0]
                total += _reactions(
                    opening, s, wall.widths[first:last], upper.bottoms[row, first:last, FORCE].sum(axis=1)
                )
    return total
