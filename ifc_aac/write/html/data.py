"""What the page's script draws from. Elements, findings and checks are named by their place in these lists."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable
from typing import Any

import numpy as np

from ifc_aac.building.cores import LEAST_ITEMS, shared_out
from ifc_aac.checks.report import SEVERITY, ElementResult, Load, Report, status_name
from ifc_aac.language import _
from ifc_aac.standards.sheet import Step
from ifc_aac.write.html.mesh import mesh_of
from ifc_aac.write.html.paths import centimetres, shape_path
from ifc_aac.write.html.plans import Plans
from ifc_aac.write.html.words import WORDS
from ifc_aac.write.text import kind_name, number, plain, purpose, ratio, source, unit_name
from ifc_aac.write.views.elevations import Elevation, elevations_of
from ifc_aac.write.views.load_paths import LoadPaths
from ifc_aac.write.views.tables import Tables

MANY_ELEMENTS = 100  # whose plans are worth a fork
GROUND, DECK = -1, -2


def rounded(value: float | None, decimals: int) -> float | None:
    return None if value is None or not math.isfinite(value) else round(float(value) + 1e-7, decimals) + 0.0


def _usage(value: float | None) -> float | None:
    """With enough decimals that rounding it again gives the two that the other outputs show."""
    return rounded(value, 6)


def _load(load: Load) -> list[float | None]:
    return [rounded(force, 2) for force in (load.dead, load.imposed, load.snow)]


class PageData:
    def __init__(self, report: Report, tables: Tables) -> None:
        self._report, self._tables = report, tables
        self.indices = {element.guid: index for index, element in enumerate(report.scene.results)}
        self.indices[""] = DECK  # assumed over bare joists, and no part of the model
        self._findings = {finding.id: index for index, finding in enumerate(report.findings)}
        self._plans = Plans(report, self.indices)
        self._texts: dict[str, int] = {}
        self._lines: dict[tuple[str, str, str, str], int] = {}
        self._steps: dict[int, list[Any]] = {}  # by identity, since sheets share most of their steps

    def whole(self) -> dict[str, Any]:
        report = self._report
        # Elements and checks fill the tables of texts, so they are one task, and the first.
        tasks: list[Callable[[], Any]] = [lambda: (self._elements(), self._checks()), *self._plans.storeys()]
        (elements, checks), *plans = shared_out(
            lambda task: task(), tasks, least=2 if len(report.elements) > MANY_ELEMENTS else LEAST_ITEMS
        )
        return {
            "words": {key: _(text) for key, text in WORDS.items()},
            "statuses": {status: status_name(status) for status in SEVERITY},
            "turn": rounded(self._plans.turn, 4),
            "elements": elements,
            "rules": {rule: purpose(rule) for rule in sorted({check.rule for check in report.checks})},
            "findings": [[self.indices[guid] for guid in finding.guids] for finding in report.findings],
            "checks": checks,
            "lines": [
                [*map(plain, (symbol, how, unit_name(unit), clause))] for symbol, how, unit, clause in self._lines
            ],
            "texts": [plain(text) for text in self._texts],
            "plans": plans,
            "foundations": self._plans.foundations(self._tables.foundation_loads),
            "mesh": mesh_of(list(report.scene.results)),
        }

    def _text(self, text: str | None) -> int:
        """Most text repeats, and is stored once."""
        return self._texts.setdefault(text or "", len(self._texts))

    def _elements(self) -> list[dict[str, Any]]:
        report, indices = self._report, self.indices
        paths, elevations = LoadPaths(report), elevations_of(report.scene.takedown)
        assumed = defaultdict(list)
        for assumption in report.assumptions:
            text = (
                self._text(f"{assumption.subject}: {assumption.value} ({assumption.origin})") if assumption.guids else 0
            )
            for guid in assumption.guids:
                assumed[guid].append(text)
        lintels = defaultdict(list)
        for mark, lintel in self._tables.marked_lintels.items():
            head = lintel.head_m - report.scene.building.origin
            lintels[lintel.wall].append([mark, *self._plans.points(head[:2]), int(centimetres(head[2]))])
        rows = []
        for element, result in report.scene.results.items():
            route = paths.route(element)
            extras = {
                "mark": self._tables.marks.get(result.guid),
                "findings": [self._findings[key] for key in result.findings if key in self._findings],
                "assumed": assumed.get(result.guid),
                "lintels": lintels.get(result.guid),
                "supports": [
                    [indices[step.lower.guid] if step.lower else GROUND, *_load(step.load)]
                    for step in paths.supports[element]
                ],
                "route": [indices[step.upper.guid] for step in route]
                + [indices[step.lower.guid] if step.lower else GROUND for step in route[-1:]],
                "elevations": [self._elevation(each) for each in elevations.get(element, ())],
            }
            rows.append(self._facts(element.title, result) | {key: value for key, value in extras.items() if value})
        return rows

    def _facts(self, title: str, result: ElementResult) -> dict[str, Any]:
        kind = ", ".join(kind_name(word) for word in (result.kind, result.role) if word)
        return {
            "guid": plain(result.guid),
            "kind": result.kind,
            "status": result.status,
            "usage": _usage(result.utilisation),
            "texts": [*map(self._text, (title, kind, result.ifc_class, result.storey, result.material, result.reason))],
            "loads": [*_load(result.load_kn), rounded(result.self_weight_kn, 2)],
        }

    def _elevation(self, elevation: Elevation) -> dict[str, Any]:
        frame = elevation.frame
        return {
            "axis": self._plans.points(frame.origin, frame.along(100.0)),
            "levels": centimetres(np.array([elevation.low, elevation.high])).tolist(),
            "parts": [[self.indices[element.guid], shape_path(shape)] for element, shape in elevation.parts],
            "edges": centimetres(elevation.edges).tolist(),
            "lines": (np.round(np.array([elevation.walls, elevation.floors, elevation.foot]) + 1e-5, 1) + 0.0).tolist(),
            "points": [
                [
                    self.indices[load.source.guid],
                    *centimetres(np.array([load.s, load.z])).tolist(),
                    rounded(load.force, 1),
                ]
                for load in elevation.points
            ],
        }

    def _step(self, step: Step) -> list[Any]:
        line = self._lines.setdefault((step.symbol, step.formula, step.unit, step.clause), len(self._lines))
        return self._steps.setdefault(id(step), [line, self._text(step.numbers), number(step.value)])

    def _checks(self) -> list[list[Any]]:
        cuts, rows = self._report.scene.cuts, []
        packs = self._report.scene.packs
        for index, check in enumerate(self._report.checks):
            texts = (check.rule, check.status, check.place, source(check.standard, check.clause, packs), check.message)
            steps = [self._steps.get(id(step)) or self._step(step) for step in check.steps]
            cut = cuts.get(index)
            rows.append(
                [
                    [self.indices[guid] for guid in check.guids],
                    [*map(self._text, (*texts, ratio(check)))],
                    _usage(check.utilisation),
                    steps,
                    cut and [*self._plans.points(cut.start, cut.end), int(centimetres(cut.level)), int(cut.is_pier)],
                    self._findings.get(check.finding or ""),
                ]
            )
        return rows
