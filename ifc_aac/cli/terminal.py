"""What the command prints. Text from a model goes out as Text objects, never as markup."""

from __future__ import annotations

from collections import Counter
from itertools import groupby
from pathlib import Path
from typing import Self

import click
from rich import progress as bars
from rich.console import Console
from rich.padding import Padding
from rich.text import Text

from ifc_aac.building.progress import Progress
from ifc_aac.checks.report import Finding, Report
from ifc_aac.errors import IfcAacError
from ifc_aac.write.text import figures, plain

_STYLES = {"fail": "bold red", "undetermined": "bold magenta", "warning": "bold yellow"}


class ProgressBar(Progress):
    """Drawn on standard error, and only on a terminal."""

    def __enter__(self) -> Self:
        console = Console(stderr=True)
        columns = (
            bars.SpinnerColumn(),
            bars.TextColumn("{task.description}", markup=False),
            bars.BarColumn(),
            bars.TimeElapsedColumn(),
        )
        self._bar = bars.Progress(*columns, console=console, transient=True, disable=not console.is_terminal)
        self._task = self._bar.add_task("")
        if console.is_terminal:
            self._bar.start()
        return self

    def __exit__(self, *_: object) -> None:
        if not self._bar.disable:
            self._bar.stop()

    def start(self, task: str, total: int | None = None) -> None:
        self._bar.remove_task(self._task)
        self._task = self._bar.add_task(plain(task), total=total)

    def advance(self) -> None:
        self._bar.advance(self._task)


def show_error(error: IfcAacError | str) -> None:
    click.echo("ifc-aac: " + "\n".join(plain(line) for line in str(error).split("\n")), err=True)


def show_report(report: Report, written: list[Path], is_passed: bool) -> None:
    console = Console(highlight=False)
    levels = {storey.name: storey.level for storey in report.scene.building.storeys}
    ordered = sorted(report.findings, key=lambda f: (levels.get(f.storey, float("-inf")), f.storey, f.subject, f.rule))
    for storey, findings in groupby(ordered, key=lambda finding: finding.storey):
        console.print(Text(plain(storey) or "Whole building", style="bold underline"))
        for finding in findings:
            _show_finding(console, finding)
        console.print()
    unconfirmed = sum(not assumption.confirmed for assumption in report.assumptions)
    notes = [
        f"{len(report.assumptions)} assumptions ({unconfirmed} on unconfirmed figures) are listed in the JSON report."
    ]
    notes += [f"Wrote {', '.join(plain(str(path)) for path in written)}"] if written else []
    for note in notes:
        console.print(Text(note, style="dim"), soft_wrap=True)
    console.print(_summary(report, is_passed), soft_wrap=True)


def _show_finding(console: Console, finding: Finding) -> None:
    heading = Text.assemble(
        "  ",
        (finding.status.upper(), _STYLES[finding.status]),
        " ",
        (plain(finding.subject), "bold"),
        f"  {finding.rule}",
    )
    console.print(heading, soft_wrap=True)
    for line, style in ((figures(finding), ""), (finding.message, ""), (f"Fix: {finding.remedy}", "dim")):
        if line and console.is_terminal:
            console.print(Padding(Text(plain(line), style=style), (0, 0, 0, 6), expand=False))
        elif line:
            console.print(Text(" " * 6 + plain(line)), soft_wrap=True)


def _summary(report: Report, is_passed: bool) -> Text:
    counts = Counter(finding.status for finding in report.findings)
    checked = [element for element in report.elements if element.standard]
    skipped = sum(element.kind == "wall" and not element.standard for element in report.elements)
    usage = max((element.utilisation for element in checked if element.utilisation is not None), default=None)
    parts = [
        f"{len(checked)} walls checked to {', '.join(report.standards)}"
        + (f", {skipped} not checked" if skipped else ""),
        f"{counts['fail']} fail, {counts['undetermined']} undetermined, {counts['warning']} warning",
        *([f"greatest utilisation {usage:.2f}"] if usage is not None else []),
    ]
    verdict = ("PASSED", "bold green") if is_passed else ("FAILED", "bold red")
    return Text.assemble(verdict, f" {plain(report.model)}: {'; '.join(parts)}")
