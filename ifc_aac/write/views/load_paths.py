"""Who carries whom, and the heaviest way from the roof to the ground through each element."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

from ifc_aac.building.elements import Element
from ifc_aac.checks.report import Load, Report

SAME_TOP = 1.0  # m: loads that start this close in height both come from the top
LEAST_SHARE = 0.05  # of what an element hands down: a lighter load on it is not where its path begins
LEAST_LOAD = 0.005  # kN


class Handover(NamedTuple):
    upper: Element
    lower: Element | None  # None is the ground
    load: Load


def total(load: Load) -> float:
    return load.dead + load.imposed + load.snow


class LoadPaths:
    def __init__(self, report: Report) -> None:
        results = report.scene.results
        by_guid = {element.guid: element for element in results}
        self.supports: dict[Element, list[Handover]] = defaultdict(list)
        self.carried: dict[Element, list[Handover]] = defaultdict(list)
        handovers = [
            Handover(element, by_guid.get(support.guid), support.load_kn)
            for element, result in results.items()
            for support in result.supports
            if (support.guid == "ground" or support.guid in by_guid) and abs(total(support.load_kn)) >= LEAST_LOAD
        ]
        for handover in sorted(handovers, key=lambda handover: -round(total(handover.load), 3)):
            self.supports[handover.upper].append(handover)
            if handover.lower:
                self.carried[handover.lower].append(handover)
        self._tops = _highest_sources(list(results), self.supports)
        self._heavy_loads: dict[Element, list[Handover]] = {}

    def route(self, element: Element) -> list[Handover]:
        """From the top down. Its last handover is to the ground, unless the load never gets there."""
        above: list[Handover] = []
        seen, current = {element}, element
        while arriving := [handover for handover in self._heavy(current) if handover.upper not in seen]:
            top = max(self._tops[handover.upper] for handover in arriving)
            above.append(next(handover for handover in arriving if self._tops[handover.upper] >= top - SAME_TOP))
            seen.add(current := above[-1].upper)
        return [*reversed(above), *self._down(element)]

    def _heavy(self, element: Element) -> list[Handover]:
        if element not in self._heavy_loads:
            least = LEAST_SHARE * sum(total(handover.load) for handover in self.supports[element])
            loads = self.carried[element]
            is_many = sum(total(handover.load) for handover in loads) >= least
            self._heavy_loads[element] = [each for each in loads if total(each.load) >= least] or loads * is_many
        return self._heavy_loads[element]

    def _down(self, element: Element) -> list[Handover]:
        """Two walls may each rest on a part of the other, so the heaviest support can be a dead end."""
        seen, longest = {element}, list[Handover]()
        trails = [[handover] for handover in reversed(self.supports[element])]
        while trails:
            trail = trails.pop()
            lower = trail[-1].lower
            if lower is None:
                return trail
            if lower not in seen:
                seen.add(lower)
                longest = max(longest, trail, key=len)
                trails += [[*trail, handover] for handover in reversed(self.supports[lower])]
        return longest


def _highest_sources(elements: list[Element], supports: dict[Element, list[Handover]]) -> dict[Element, float]:
    """For each element, the highest point of anything whose load passes through it."""
    own = {element: float(element.triangles[:, :, 2].max(initial=-1e6)) for element in elements}
    tops: dict[Element, float] = {}
    for source in sorted(elements, key=lambda element: -own[element]):
        pending = [source]
        while pending:
            if (element := pending.pop()) not in tops:
                tops[element] = own[source]
                pending += [handover.lower for handover in supports[element] if handover.lower]
    return tops
