"""One element's sections in one panel, under every combination."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ifc_aac.building.copies import replace
from ifc_aac.building.elements import Element
from ifc_aac.building.plan import Array
from ifc_aac.checks.context import Context
from ifc_aac.checks.outcome import TOLERANCE, mm
from ifc_aac.checks.remedies import regraded
from ifc_aac.checks.report import Cut
from ifc_aac.checks.section_forces import under_load, with_wind
from ifc_aac.checks.sections import Sections, sections_of
from ifc_aac.language import _
from ifc_aac.loads.combinations import Combinations
from ifc_aac.standards.block_masonry import eccentricity_limit
from ifc_aac.standards.method import Section
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import UNRECORDED
from ifc_aac.structure.panels import Panel


@dataclass(eq=False)
class Wall:
    """Arrays are indexed [combination, section]."""

    element: Element
    pack: Pack
    context: Context
    sections: Sections
    combinations: Combinations
    wind: float  # kPa
    is_top_storey: bool

    @property
    def panel(self) -> Panel:
        return self.sections.flow.panel

    def part(self, among: Array) -> Wall:
        return replace(self, sections=self.sections.subset(among))

    @cached_property
    def calm(self) -> Section:
        return under_load(self.sections, self.combinations, self.context.settings)

    @cached_property
    def windy(self) -> Section:
        if not self.wind:
            return self.calm
        return with_wind(self.calm, self.sections, self.wind * self.combinations.wind, is_top_storey=self.is_top_storey)

    def excess(self, section: Section) -> Array:
        """The eccentricity over its limit."""
        limit = eccentricity_limit(self.pack, section.thickness, self.panel.role == "bearing", UNRECORDED)
        return np.asarray(self.pack.method.eccentricity(self.pack, section, UNRECORDED) / limit)

    @cached_property
    def is_bent(self) -> Array:
        """Where wind alone takes a section out of the method for compression, so that it acts in bending."""
        pack, windy, grade = self.pack, self.windy, self.element.core.grade
        if not self.wind:
            return np.zeros(windy.force.shape, dtype=bool)
        masonry = self.context.masonry(pack, grade)
        masonry = masonry or self.context.masonry(pack, regraded(pack, grade, pack.grading.values[-1]))
        capacity = pack.method.compression(pack, masonry, windy, UNRECORDED) if masonry else np.inf
        if "eccentricity-limit" in pack.rules:
            is_outside = self.excess(windy) > 1 + TOLERANCE
        else:
            is_far_out = windy.moment / windy.force > pack.factor("bending_from_share") * windy.thickness
            is_outside = is_far_out & (windy.force > capacity)
        return np.asarray((is_outside | np.isnan(capacity)) & (windy.moment > self.calm.moment))

    @cached_property
    def compressed(self) -> Section:
        calm, windy = self.calm, self.windy
        if not self.is_bent.any():
            return windy
        heights = np.where(self.is_bent, calm.clear_height, windy.same_sign_height)
        moment = np.where(self.is_bent, calm.moment, windy.moment)
        return replace(windy, moment=moment, wind_moment=moment - calm.moment, same_sign_height=heights)

    @cached_property
    def parts(self) -> dict[str, Array]:
        """The sections of each pier, and of the blank wall, by a name that says where it is."""
        runs = [patch.run for patch in self.panel.grid.plane.patches if patch.element is self.element and patch.run]
        rise = self.panel.low - min(run.low for run in self.element.runs)
        qualifiers = (
            [_("leg {number}", number=self.element.runs.index(runs[0]) + 1)] if len(self.element.runs) > 1 else []
        )
        storey = [_("from {level:.2f} m up", level=rise)] if rise > 0.1 else []
        stretches: list[list[float]] = []
        for start, end in sorted({(p.start, p.end) for p in self.sections.places if p.beside_opening}):
            if stretches and start < stretches[-1][1]:
                stretches[-1][1] = max(stretches[-1][1], end)
            else:
                stretches.append([start, end])
        is_pier, starts = self.sections.column("beside_opening"), self.sections.column("start")
        parts = {", ".join([_("blank wall"), *storey]): ~is_pier}
        for left, right in stretches:
            ends = runs[0].frame.local(self.panel.frame.along(np.array([left, right])))[:, 0]
            first, last = np.sort(ends - runs[0].elevation.bounds[0]).round(4) + 0.0
            name = _("pier at {start:.2f} to {end:.2f} m", start=first, end=last)
            parts[", ".join([name, *qualifiers, *storey])] = is_pier & (starts >= left) & (starts < right)
        return {name: among for name, among in parts.items() if among.any()}

    def worst(self, values: Array, among: Array | bool = True) -> tuple[int, int]:
        return divmod(int(np.where(among, values.round(7), -np.inf).argmax()), int(values.shape[1]))

    def where(self, index: tuple[int, int]) -> str:
        place = self.sections.places[index[1]]
        values = {
            "width": mm(place.end - place.start),
            "level": max(place.level - self.sections.foot[index[1]], 0.0),
            "loads": self.combinations.names[index[0]],
        }
        if place.is_pier:
            return _("a {width} pier, {level:.2f} m up ({loads})", **values)
        return _("a {width} length of wall, {level:.2f} m up ({loads})", **values)

    def cut(self, section: int) -> Cut:
        place = self.sections.places[section]
        return Cut(self.panel.frame.along(place.start), self.panel.frame.along(place.end), place.level, place.is_pier)


def walls_in(panel: Panel, context: Context) -> Iterator[Wall]:
    flow, covered = context.takedown.flows.get(panel), context.walls_of(panel)
    sections = flow and sections_of(flow, covered[0][1], context)
    if not sections:
        return
    arriving, wind = context.structure.carried[panel], context.wind_on(panel)
    is_top_storey = all(link.upper.high - link.upper.low < 1.5 for link in arriving if isinstance(link.upper, Panel))
    cases = context.combinations(has_wind=wind > 0, has_floors=any(link.side for link in arriving))
    for element, pack in covered:
        mine = sections.owned_by([i for i, patch in enumerate(panel.grid.plane.patches) if patch.element is element])
        own = sections.subset(mine) if mine.any() else sections
        yield Wall(element, pack, context, own, cases, wind, is_top_storey)
