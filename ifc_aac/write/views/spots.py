"""Where in its elements a finding's fault lies."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ifc_aac.building.elements import Element
from ifc_aac.building.plan import Array
from ifc_aac.checks.report import SEVERITY, Finding, Report
from ifc_aac.structure.members import Link


class Spots:
    def __init__(self, report: Report) -> None:
        self._report = report
        self._links: dict[Element, list[Link]] = defaultdict(list)
        for link in report.scene.takedown.parcels:
            self._links[link.upper.element].append(link)
        self._checks: dict[str | None, list[int]] = defaultdict(list)
        for index, check in enumerate(report.checks):
            self._checks[check.finding].append(index)

    def of(self, finding: Finding) -> Array | None:
        """The two ends of the worst section or bearing. None if the fault is in an element as a whole."""
        if finding.demand is None:
            return None
        checks, cuts = self._report.checks, self._report.scene.cuts
        own = [index for index in self._checks[finding.id] if checks[index].guids[0] == finding.guids[0]]
        own.sort(
            key=lambda index: (
                checks[index].rule == finding.rule,
                SEVERITY[checks[index].status],
                round(checks[index].utilisation or 0.0, 4),
            ),
            reverse=True,
        )
        if cut := next((cuts[index] for index in own if index in cuts), None):
            return np.array([[*cut.start, cut.level], [*cut.end, cut.level]])
        pair = self._report.scene.subjects[finding.id][:2]
        if len(pair) < 2 or (own and len(checks[own[0]].guids) < 2):
            return None
        links = [
            link
            for upper, lower in (pair, pair[::-1])
            for link in self._links[upper]
            if link.lower and lower in link.lower.elements
        ]
        link = min(links, key=lambda link: (round(link.depth, 3), -round(link.length, 3)), default=None)
        return np.array([[*link.start, link.level], [*link.end, link.level]]) if link else None
