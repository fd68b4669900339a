"""What the check command prints."""

from __future__ import annotations

from itertools import groupby
from pathlib import Path

from ifc_aac.checks.report import Finding, status_name
from ifc_aac.cli.terminal import harmless, say, show_notes
from ifc_aac.gate.wording import standing, waiver_text
from ifc_aac.language import _
from ifc_aac.write.digest import Digest, Run, census, scope, tallies, verdict
from ifc_aac.write.text import figures

LISTED_GUIDS = 3
_STYLES = {"fail": "bold red", "undetermined": "bold magenta", "warning": "bold yellow"}


def show_building(building: Digest, written: list[Path], *, is_alone: bool) -> None:
    """Findings that the baseline already has are only counted, so that what a commit did stands out."""
    gate = building.gate
    shown = [f for f in building.findings if not f.waiver and f.baseline != "unchanged"]
    shown.sort(key=lambda f: (building.levels.get(f.storey, float("-inf")), f.storey, f.subject, f.rule))
    if shown and not is_alone:
        say((f"\n{harmless(building.path)}", "bold"))
    for storey, findings in groupby(shown, key=lambda finding: finding.storey):
        say((harmless(storey) or _("Whole building"), "bold underline"))
        for finding in findings:
            _show_finding(finding)
        say()
    for finding in building.findings:
        if finding.waiver:
            _show_heading(_("WAIVED"), "bold cyan", finding.subject, finding.rule, waiver_text(finding))
    for old in gate.fixed:
        _show_heading(_("FIXED"), "bold green", old.subject, old.rule)
    for old in gate.not_rechecked:
        _show_heading(_("NOT RECHECKED"), "bold yellow", old.subject, old.rule, old.reason or "")
    _show_warnings(gate.warnings)
    if is_alone:
        show_notes([*building.notes, *_left_open([building]), *_wrote(written)])
    _show_summary(building, Path(building.path).name if is_alone else building.path)


def show_run(run: Run, out: Path | None, summaries: list[Path]) -> None:
    """The last lines of a run over several models."""
    say()
    _show_warnings(run.warnings)
    show_notes([*run.notes, *_left_open(run.buildings)])
    show_notes([*([_("The reports are in {folder}", folder=out)] if out else []), *_wrote(summaries)])
    _show_verdict(run.exit_code, "; ".join([census(run), *tallies(run.buildings)]))


def _show_warnings(warnings: list[str]) -> None:
    show_notes([_("Warning: {text}", text=text) for text in warnings], "yellow")


def _left_open(buildings: list[Digest]) -> list[str]:
    """What a pass does not cover."""
    if not buildings:
        return []
    waiting = [each for building in buildings for each in building.waiting]
    keys = dict.fromkeys(key for each in waiting for key in each.key.split(", "))
    rules = _(
        "Rules that wait for project data: {count}. To apply them, set {keys} in ifc-aac.toml.",
        count=len({each.rule for each in waiting}),
        keys=", ".join(keys),
    )
    lists = _(
        "Assumptions in the report: {count} ({unconfirmed} unconfirmed). Items on the engineer's checklist: {items}.",
        count=sum(building.assumptions for building in buildings),
        unconfirmed=sum(building.unconfirmed for building in buildings),
        items=sum(building.checklist for building in buildings),
    )
    return [rules, lists] if waiting else [lists]


def _wrote(paths: list[Path]) -> list[str]:
    return [_("Wrote {paths}", paths=", ".join(map(str, paths)))] if paths else []


def _show_finding(finding: Finding) -> None:
    lines = (standing(finding), figures(finding), finding.message)
    _show_heading(status_name(finding.status).upper(), _STYLES[finding.status], finding.subject, finding.rule, *lines)
    if finding.remedy:
        _show_line(_("Fix: {remedy}", remedy=finding.remedy), "dim")
    guids = finding.guids[:LISTED_GUIDS] + ["..."] * (len(finding.guids) > LISTED_GUIDS)
    _show_line(f"GlobalId: {', '.join(guids)}", "dim")


def _show_heading(label: str, style: str, subject: str, rule: str, *lines: str) -> None:
    say("  ", (label, style), " ", (harmless(subject), "bold"), f"  {harmless(rule)}")
    for line in filter(None, lines):
        _show_line(line, "")


def _show_line(line: str, style: str) -> None:
    say((harmless(line), style), indent=6)


def _show_summary(building: Digest, name: str) -> None:
    parts = [scope(building), *tallies([building])]
    if building.utilisation is not None:
        parts.append(_("greatest utilisation {value:.2f}", value=building.utilisation))
    _show_verdict(int(not building.gate.passed), f"{name}: {'; '.join(parts)}")


def _show_verdict(code: int, text: str) -> None:
    say((verdict(code), "bold red" if code else "bold green"), f" {harmless(text)}")
