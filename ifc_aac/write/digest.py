"""What the terminal and the CI formats say of a run. It is small, so that a worker process can hand it back."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from msgspec import Struct

from ifc_aac.building.elements import Element, SourceFile
from ifc_aac.checks.report import Earlier, Finding, Gate, Report
from ifc_aac.checks.schedules import Waiting
from ifc_aac.errors import UNUSABLE
from ifc_aac.gate.verdict import PASSED, STOPPED
from ifc_aac.gate.wording import standing
from ifc_aac.language import _
from ifc_aac.write.text import figures, plain
from ifc_aac.write.views.basis import notices

MOST_LOCATIONS = 20  # of one finding
_TOKEN = re.compile(r"'[^']*'|/\*.*?\*/|#(\d+)\s*=", re.DOTALL)
_LINE_END = re.compile(r"\r\n?|\n")


class Location(Struct, frozen=True):
    path: str  # from the root of the repository
    line: int
    guid: str
    name: str


class Digest(Struct, frozen=True):
    """One building."""

    path: str
    standards: list[str]
    gate: Gate
    findings: list[Finding]
    locations: dict[str, list[Location]]  # by the id of a finding
    passed_rules: list[str]
    levels: dict[str, float]  # of the storeys
    checked_walls: int
    other_walls: int
    utilisation: float | None
    assumptions: int
    unconfirmed: int
    waiting: list[Waiting]
    checklist: int
    notes: list[str]
    notices: dict[str | None, str]  # by standard


class Problem(Struct, frozen=True):
    """What could not be used, or was skipped. The message names the file."""

    message: str
    path: str | None = None


class Run(Struct):
    buildings: list[Digest] = []
    errors: list[Problem] = []
    skipped: list[Problem] = []
    warnings: list[str] = []  # apart from those of each building

    @property
    def exit_code(self) -> int:
        if self.errors:
            return UNUSABLE
        return PASSED if all(building.gate.passed for building in self.buildings) else STOPPED

    @property
    def notes(self) -> list[str]:
        return list(dict.fromkeys(note for building in self.buildings for note in building.notes))

    @property
    def all_warnings(self) -> list[str]:
        return [f"{each.path}: {text}" for each in self.buildings for text in each.gate.warnings] + self.warnings


def digest_of(report: Report, labels: list[str], formats: Sequence[str]) -> Digest:
    """`labels` are the paths of the building's files. Finding lines takes a pass over each, so not all formats do."""
    assert report.gate is not None
    checked = [element for element in report.elements if element.standard]
    broken = {check.rule for check in report.checks if check.status != "pass"}
    changes = [
        _("The configuration sets the rule {rule} to {setting}.", rule=change.rule, setting=change.setting)
        for change in report.rule_changes
    ]
    return Digest(
        path=report.path,
        standards=report.standards,
        gate=report.gate,
        findings=report.findings,
        locations=_locations(report, labels) if {"sarif", "junit", "gitlab"} & set(formats) else {},
        passed_rules=sorted({check.rule for check in report.checks} - broken),
        levels={storey.name: storey.level for storey in report.scene.building.storeys},
        checked_walls=len(checked),
        other_walls=sum(element.kind == "wall" and not element.standard for element in report.elements),
        utilisation=max((element.utilisation for element in checked if element.utilisation is not None), default=None),
        assumptions=len(report.assumptions),
        unconfirmed=sum(not assumption.confirmed for assumption in report.assumptions),
        waiting=report.waiting,
        checklist=len(report.checklist),
        notes=[*report.notes, *changes],
        notices=notices(report),
    )


def _locations(report: Report, labels: list[str]) -> dict[str, list[Location]]:
    subjects = {key: elements[:MOST_LOCATIONS] for key, elements in report.scene.subjects.items()}
    wanted: dict[int, set[int]] = defaultdict(set)
    for element in (element for elements in subjects.values() for element in elements):
        wanted[element.file].add(element.step_id)
    lines = {file: _lines(report.scene.building.files[file], ids) for file, ids in wanted.items()}

    def location(element: Element) -> Location:
        return Location(labels[element.file], lines[element.file].get(element.step_id, 1), element.guid, element.title)

    return {key: [location(element) for element in elements] for key, elements in subjects.items()}


def _lines(source: SourceFile, ids: set[int]) -> dict[int, int]:
    """The line on which each entity begins. An archive has no lines."""
    if source.name != source.path.name:
        return {}
    text = source.content.decode(source.encoding if source.encoding.startswith("utf-16") else "latin-1", "replace")
    found, line, position = {}, 1, 0
    for token in _TOKEN.finditer(text):
        if token[1] and int(token[1]) in ids:
            line += len(_LINE_END.findall(text, position, token.start()))
            found[int(token[1])], position = line, token.start()
            if len(found) == len(ids):
                break
    return found


def sentences(finding: Finding) -> list[str]:
    """All that a finding says, for the formats that hold plain text."""
    heading = f"{finding.subject}, {finding.storey}" if finding.storey else finding.subject
    remedy = _("Fix: {remedy}", remedy=finding.remedy) if finding.remedy else ""
    lines = (f"{heading}: {finding.message}", standing(finding), figures(finding), remedy)
    return [plain(line) for line in lines if line]


def unverified(old: Earlier) -> str:
    """What the formats say of a finding that has left the report without being fixed."""
    text = _("{subject}: {rule} was not rechecked. {reason}", subject=old.subject, rule=old.rule, reason=old.reason)
    return plain(text)


def lasting_id(finding: Finding) -> str:
    """Servers compare branches by this, so an old finding keeps its own through a re-export and a worse one is new."""
    return f"{finding.id}-worse" if finding.baseline == "worse" else finding.baseline_id or finding.id


def verdict(code: int) -> str:
    return {PASSED: _("PASSED"), STOPPED: _("FAILED"), UNUSABLE: _("ERROR")}[code]


def scope(building: Digest) -> str:
    words = {"standards": ", ".join(building.standards), "count": building.checked_walls}
    if building.other_walls:
        return _("walls checked to {standards}: {count}, not checked: {others}", others=building.other_walls, **words)
    return _("walls checked to {standards}: {count}", **words)


def tallies(buildings: Iterable[Digest]) -> list[str]:
    """The findings counted by status, against the baseline, and as waived."""
    buildings = list(buildings)
    findings = [finding for building in buildings for finding in building.findings]
    statuses = Counter(finding.status for finding in findings)
    counts = {status: statuses[status] for status in ("fail", "undetermined", "warning")}
    parts = [_("{fail} fail, {undetermined} undetermined, {warning} warning", **counts)]
    if any(building.gate.has_baseline for building in buildings):
        changes = Counter(finding.baseline for finding in findings)
        parts.append(
            _(
                "{new} new, {worse} worse, {unchanged} unchanged, {fixed} fixed",
                new=changes["new"],
                worse=changes["worse"],
                unchanged=changes["unchanged"],
                fixed=sum(len(building.gate.fixed) for building in buildings),
            )
        )
    if count := sum(len(building.gate.not_rechecked) for building in buildings):
        parts.append(_("{count} not rechecked", count=count))
    if count := sum(finding.waiver is not None for finding in findings):
        parts.append(_("{count} waived", count=count))
    return parts


def census(run: Run) -> str:
    return _(
        "Buildings: {passed} passed, {failed} failed, {skipped} skipped, {errors} with errors",
        passed=sum(building.gate.passed for building in run.buildings),
        failed=sum(not building.gate.passed for building in run.buildings),
        skipped=len(run.skipped),
        errors=len(run.errors),
    )
