"""What the command prints. Text from a model goes out as Text objects, never as markup."""

from __future__ import annotations

import sys
from itertools import groupby
from pathlib import Path
from typing import Self

import click
from rich.console import Console
from rich.padding import Padding
from rich.text import Text

from ifc_aac.building.progress import Progress
from ifc_aac.checks.report import Finding
from ifc_aac.errors import IfcAacError
from ifc_aac.gate.wording import standing, waiver_text
from ifc_aac.language import _
from ifc_aac.write.digest import Digest, Run, census, tallies, verdict
from ifc_aac.write.text import figures, plain

LISTED_GUIDS = 3
_STYLES = {"fail": "bold red", "undetermined": "bold magenta", "warning": "bold yellow"}


def console(*, stderr: bool = False) -> Console:
    """Plain unless it really is a terminal, whatever FORCE_COLOR says: CI logs and pipes get no escape codes."""
    stream = sys.stderr if stderr else sys.stdout
    return Console(stderr=stderr, highlight=False, force_terminal=None if stream.isatty() else False)


class ProgressBar(Progress):
    """Drawn on standard error, and only on a terminal."""

    def __init__(self, *, has_thread: bool = True) -> None:
        """A process that is going to fork does without the thread that redraws the bar, and calls `redraw`."""
        self._bar = None
        if sys.stderr.isatty():
            from rich import progress as bars

            columns = (
                bars.SpinnerColumn("line"),
                bars.TextColumn("{task.description}", markup=False),
                bars.BarColumn(),
                bars.TimeElapsedColumn(),
            )
            self._bar = bars.Progress(
                *columns,
                console=console(stderr=True),
                transient=True,
                auto_refresh=has_thread,
                redirect_stdout=False,
                redirect_stderr=False,
            )
            self._task = self._bar.add_task("")

    def __enter__(self) -> Self:
        if self._bar:
            self._bar.start()
        return self

    def __exit__(self, *_error: object) -> None:
        if self._bar:
            self._bar.stop()

    def start(self, task: str, total: int | None = None) -> None:
        if self._bar:
            self._bar.remove_task(self._task)
            self._task = self._bar.add_task(plain(task), total=total)

    def advance(self) -> None:
        if self._bar:
            self._bar.advance(self._task)

    def redraw(self) -> None:
        if self._bar:
            self._bar.refresh()


def show_error(error: IfcAacError | str) -> None:
    click.echo("ifc-aac: " + "\n".join(plain(line) for line in str(error).split("\n")), err=True)


def show_notes(notes: list[str], style: str = "dim") -> None:
    out = console()
    for note in notes:
        out.print(Text(plain(note), style=style), soft_wrap=True)


def show_building(building: Digest, written: list[Path], *, is_alone: bool) -> None:
    """Findings that the baseline already has are only counted, so that what a commit did stands out."""
    out, gate = console(), building.gate
    shown = [f for f in building.findings if not f.waiver and f.baseline != "unchanged"]
    shown.sort(key=lambda f: (building.levels.get(f.storey, float("-inf")), f.storey, f.subject, f.rule))
    if shown and not is_alone:
        out.print(Text(f"\n{plain(building.path)}", style="bold"), soft_wrap=True)
    for storey, findings in groupby(shown, key=lambda finding: finding.storey):
        out.print(Text(plain(storey) or _("Whole building"), style="bold underline"), soft_wrap=True)
        for finding in findings:
            _show_finding(out, finding)
        out.print()
    for finding in building.findings:
        if finding.waiver:
            _show_heading(out, _("WAIVED"), "bold cyan", finding.subject, finding.rule, waiver_text(finding))
    for old in gate.fixed:
        _show_heading(out, _("FIXED"), "bold green", old.subject, old.rule)
    for old in gate.not_rechecked:
        _show_heading(out, _("NOT RECHECKED"), "bold yellow", old.subject, old.rule, old.reason or "")
    _show_warnings(gate.warnings)
    if is_alone:
        show_notes([*building.notes, _counts(building), *_wrote(written)])
    out.print(_summary(building, Path(building.path).name if is_alone else building.path), soft_wrap=True)


def show_run(run: Run, out: Path | None, summaries: list[Path]) -> None:
    """The last lines of a run over several models."""
    console().print()
    _show_warnings(run.warnings)
    show_notes([*run.notes, *([_("The reports are in {folder}", folder=out)] if out else []), *_wrote(summaries)])
    console().print(_verdict(run.exit_code, "; ".join([census(run), *tallies(run.buildings)])), soft_wrap=True)


def _show_warnings(warnings: list[str]) -> None:
    show_notes([_("Warning: {text}", text=text) for text in warnings], "yellow")


def _counts(building: Digest) -> str:
    return _(
        "Listed in the report: assumptions {count} ({unconfirmed} on unconfirmed figures), "
        "rules that wait for project data {waiting}, items on the engineer's checklist {checklist}.",
        count=building.assumptions,
        unconfirmed=building.unconfirmed,
        waiting=building.waiting,
        checklist=building.checklist,
    )


def _wrote(paths: list[Path]) -> list[str]:
    return [_("Wrote {paths}", paths=", ".join(map(str, paths)))] if paths else []


def _show_finding(out: Console, finding: Finding) -> None:
    lines = (standing(finding), figures(finding), finding.message)
    _show_heading(out, finding.status.upper(), _STYLES[finding.status], finding.subject, finding.rule, *lines)
    _show_line(out, _("Fix: {remedy}", remedy=finding.remedy), "dim")
    guids = finding.guids[:LISTED_GUIDS] + ["..."] * (len(finding.guids) > LISTED_GUIDS)
    _show_line(out, f"GlobalId: {', '.join(guids)}", "dim")


def _show_heading(out: Console, label: str, style: str, subject: str, rule: str, *lines: str) -> None:
    out.print(Text.assemble("  ", (label, style), " ", (plain(subject), "bold"), f"  {plain(rule)}"), soft_wrap=True)
    for line in filter(None, lines):
        _show_line(out, line, "")


def _show_line(out: Console, line: str, style: str) -> None:
    if out.is_terminal:
        out.print(Padding(Text(plain(line), style=style), (0, 0, 0, 6), expand=False))
    else:
        out.print(Text(" " * 6 + plain(line)), soft_wrap=True)


def _summary(building: Digest, name: str) -> Text:
    scope = _(
        "{count} walls checked to {standards}", count=building.checked_walls, standards=", ".join(building.standards)
    )
    if building.other_walls:
        scope += ", " + _("{count} not checked", count=building.other_walls)
    parts = [scope, *tallies([building])]
    if building.utilisation is not None:
        parts.append(_("greatest utilisation {value:.2f}", value=building.utilisation))
    return _verdict(int(not building.gate.passed), f"{name}: {'; '.join(parts)}")


def _verdict(code: int, text: str) -> Text:
    return Text.assemble((verdict(code), "bold red" if code else "bold green"), f" {plain(text)}")
