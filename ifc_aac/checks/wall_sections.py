"""One element's sections in one panel, under every combination."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ifc_aac.building.elements import Element
from ifc_aac.building.plan import Array
from ifc_aac.checks.context import Context
from ifc_aac.checks.outcome import TOLERANCE, mm
from ifc_aac.checks.section_forces import under_load, wind_moments
from ifc_aac.checks.sections import Sections, sections_of
from ifc_aac.loads.combinations import Combinations, combinations
from ifc_aac.standards.method import Section
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import UNRECORDED
from ifc_aac.structure.panels import Panel


@dataclass(eq=False)
class Wall:
    """Arrays are indexed [combination, section]."""

    element: Element
    pack: Pack
    sections: Sections
    mine: Array  # which sections pass through this element
    combinations: Combinations
    calm: Section  # with no wind
    windy: Section

    @property
    def panel(self) -> Panel:
        return self.sections.flow.panel

    def excess(self, section: Section) -> Array:
        """The eccentricity over its limit."""
        method = self.pack.method
        limit = method.eccentricity_limit(self.pack, section.thickness, self.panel.role == "bearing", UNRECORDED)
        return np.asarray(method.eccentricity(self.pack, section, UNRECORDED) / limit)

    @cached_property
    def is_bent(self) -> Array:
        """Where wind alone takes a section out of the method for compression, so that it acts in bending."""

        def is_outside(section: Section) -> Array:
            is_too_slender = ~self.pack.method.is_within_tables(self.pack, section)
            return np.asarray((self.excess(section) > 1 + TOLERANCE) | is_too_slender)

        return np.asarray(is_outside(self.windy) & (self.windy.moment > self.calm.moment))

    @cached_property
    def compressed(self) -> Section:
        return replace(self.windy, moment=np.where(self.is_bent, self.calm.moment, self.windy.moment))

    @cached_property
    def parts(self) -> dict[str, Array]:
        """The sections of each pier, and of the blank wall, by a name that says where it is."""
        runs = [patch.run for patch in self.panel.grid.plane.patches if patch.element is self.element and patch.run]
        base = min(run.low for run in self.element.runs)
        storey = f", from {self.panel.low - base:.2f} m up" if self.panel.low > base + 0.1 else ""
        stretches: list[list[float]] = []
        for start, end in sorted({(p.start, p.end) for p in self.sections.places if p.beside_opening}):
            if stretches and start < stretches[-1][1]:
                stretches[-1][1] = max(stretches[-1][1], end)
            else:
                stretches.append([start, end])
        is_pier, starts = self.sections.column("beside_opening"), self.sections.column("start")
        parts = {f"blank wall{storey}": ~is_pier}
        for left, right in stretches:
            ends = runs[0].frame.local(self.panel.frame.along(np.array([left, right])))[:, 0]
            first, last = np.sort(ends - runs[0].elevation.bounds[0]).round(4) + 0.0
            leg = f" of leg {self.element.runs.index(runs[0]) + 1}" if len(self.element.runs) > 1 else ""
            name = f"pier at {first:.2f} to {last:.2f} m{leg}{storey}"
            parts[name] = is_pier & (starts >= left) & (starts < right)
        return {name: among & self.mine for name, among in parts.items() if (among & self.mine).any()}

    def worst(self, values: Array, among: Array) -> tuple[int, int]:
        combination, section = np.unravel_index(np.argmax(np.where(among, values.round(7), -np.inf)), values.shape)
        return int(combination), int(section)

    def where(self, index: tuple[int, int]) -> str:
        place = self.sections.places[index[1]]
        what = "pier" if place.is_pier else "length of wall"
        level = max(place.level - self.sections.foot[index[1]], 0.0)
        return f"{mm(place.end - place.start)} {what}, {level:.2f} m up ({self.combinations.names[index[0]]})"


def walls_of(context: Context) -> Iterator[Wall]:
    for panel in context.panels:
        flow, covered = context.takedown.flows.get(panel), context.walls_of(panel)
        sections = flow and sections_of(flow, covered[0][1], context)
        if not sections:
            continue
        arriving = context.structure.carried[panel]
        pressure = context.settings.wind(context.height_of_building(panel)) if context.is_outer(panel) else 0.0
        walls_above = [link.upper for link in arriving if isinstance(link.upper, Panel)]
        wind = wind_moments(sections, pressure, is_top_storey=all(wall.high - wall.low < 1.5 for wall in walls_above))
        combined = combinations(context.settings, has_wind=pressure > 0, has_floors=any(k.side for k in arriving))
        calm = under_load(sections, combined, context)
        windy = replace(calm, moment=calm.moment + np.outer(combined.wind, wind))
        for element, pack in covered:
            mine = sections.owned_by(
                [i for i, patch in enumerate(panel.grid.plane.patches) if patch.element is element]
            )
            yield Wall(element, pack, sections, mine if mine.any() else ~mine, combined, calm, windy)
