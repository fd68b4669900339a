"""What the building puts on its foundations: the loads that a foundation's designer starts from."""

from __future__ import annotations

from collections import defaultdict

import numpy as np
from msgspec import Struct

from ifc_aac.building.elements import Element
from ifc_aac.building.plan import Array
from ifc_aac.building.raster import divided, spread
from ifc_aac.checks.report import Load, Report
from ifc_aac.loads.combinations import greatest
from ifc_aac.loads.components import CHARACTERISTIC, Parcels
from ifc_aac.structure.members import Cover, Link, Member, Plate
from ifc_aac.structure.panels import Panel
from ifc_aac.write.views.owners import walls_at

SHORTEST_LINE = 0.1  # m: anything shorter is a point load
PEAK_LENGTH, PEAK_STEP = 1.0, 0.1  # m
LEAST_LOAD = 0.05  # kN


class FoundationLoad(Struct, frozen=True, eq=False):
    element: Element
    on: list[Element | None]  # None is the ground
    start: Array
    end: Array
    length: float | None  # that bears, without doorways; None for a point load
    load: Load
    design: float  # kN
    peak: float | None  # design kN/m over the worst metre

    def per_metre(self, force: float) -> float | None:
        return force / self.length if self.length else None


def is_foundation(member: Member | None) -> bool:
    if member is None or member.element.kind == "footing" or {"foundation", "pile"} & member.element.hints:
        return True
    return isinstance(member, Plate) and any(link.lower is None for link in member.links)


def foundation_loads(report: Report) -> list[FoundationLoad]:
    """A row for each straight wall, and for each place where anything else bears."""
    takedown = report.scene.takedown
    groups: dict[tuple[Element, Member | Link], list[tuple[Link, Parcels]]] = defaultdict(list)
    for link, parcels in takedown.parcels.items():
        upper = link.upper
        is_structure = not isinstance(upper, Cover) and upper.element.kind != "finish"
        if not is_structure or is_foundation(upper) or not is_foundation(link.lower):
            continue
        if not isinstance(upper, Panel):
            groups[upper.element, link].append((link, parcels))
            continue
        walls = walls_at(upper, parcels.points, upper.low)
        for wall in dict.fromkeys(walls):
            own = np.array([each is wall for each in walls])
            groups[wall, upper].append((link, Parcels(parcels.points[own], parcels.widths[own], parcels.loads[own])))
    rows = [_row(report, key[0], parts) for key, parts in groups.items() if key[0] in report.scene.results]
    return sorted(
        (row for row in rows if abs(row.design) >= LEAST_LOAD),
        key=lambda row: (row.length is None, row.element.title, row.element.guid, row.start.round(2).tolist()),
    )


def _row(report: Report, element: Element, parts: list[tuple[Link, Parcels]]) -> FoundationLoad:
    settings, first = report.scene.takedown.settings, parts[0][0]
    points, widths, loads = (
        np.concatenate([getattr(part[1], name) for part in parts]) for name in ("points", "widths", "loads")
    )
    whole = loads.sum(axis=0)
    load, design = Load(*whole[CHARACTERISTIC].tolist()), float(greatest(settings, whole))
    on = list(dict.fromkeys(part[0].lower.element if part[0].lower else None for part in parts))
    is_wall = isinstance(first.upper, Panel) and element.kind != "column"
    if (widths.sum() if is_wall else first.length) < SHORTEST_LINE or element.kind == "column":
        return FoundationLoad(element, on, points.mean(axis=0), points.mean(axis=0), None, load, design, None)
    direction = (
        first.upper.frame.direction if isinstance(first.upper, Panel) else (first.end - first.start) / first.length
    )
    s = (points - points[0]) @ direction
    low, high = float((s - widths / 2).min()), float((s + widths / 2).max())
    edges = divided(low, high, PEAK_STEP)
    step = float(edges[1] - edges[0])
    window = min(len(edges) - 1, round(PEAK_LENGTH / step))
    along = greatest(settings, spread(edges, s - widths / 2, s + widths / 2, loads))
    length = min(float(widths.sum()), high - low)
    peak = max(float(np.convolve(along, np.ones(window), "valid").max()) / (window * step), design / length)
    start, end = points[0] + low * direction, points[0] + high * direction
    return FoundationLoad(element, on, start, end, length, load, design, peak)
