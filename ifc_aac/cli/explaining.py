"""One element's load path and calculations, in the terminal. Text goes out as Text objects, never as markup."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from difflib import get_close_matches

from rich import box
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from ifc_aac.building.elements import Element
from ifc_aac.checks.report import SEVERITY, Check, Load, Report, status_name
from ifc_aac.cli.terminal import console, harmless
from ifc_aac.errors import ConfigError
from ifc_aac.gate.wording import standing
from ifc_aac.language import _
from ifc_aac.write.text import figures, fixed, kind_name, number, purpose, unit_name
from ifc_aac.write.views.basis import what_if
from ifc_aac.write.views.load_paths import LEAST_LOAD, LoadPaths, total
from ifc_aac.write.views.marks import wall_marks

LISTED_MATCHES = 10
PIPE_WIDTH = 160  # columns, where there is no terminal to ask
_STYLES = {"fail": "bold red", "undetermined": "bold magenta", "warning": "bold yellow", "pass": "bold green"}


def element_named(report: Report, wanted: str) -> Element:
    elements, marks = list(report.scene.results), wall_marks(report)
    found = [element for element in elements if element.guid == wanted]
    found = found or [element for element in elements if element.title == wanted]
    found = found or [element for element in elements if marks.get(element.guid) == wanted.upper()]
    if len(found) == 1:
        return found[0]
    if found:
        message = _("Several elements are named {name}; give the GlobalId of one:", name=harmless(wanted))
    elif wanted and any(f"'{wanted}'".encode(f.encoding, "replace") in f.content for f in report.scene.building.files):
        message = _(
            "{name} is in {model}, but is no element that carries load.", name=harmless(wanted), model=report.model
        )
    else:
        message = _(
            "{model} has no element with the GlobalId or the name {name}.", name=harmless(wanted), model=report.model
        )
        names = {name: element for element in elements for name in (element.guid, element.title)}
        found = [names[name] for name in get_close_matches(wanted, names)]
        message += f" {_('The nearest are:')}" if found else ""
    lines = [f"{element.guid}  {element.title}  {element.storey}" for element in found[:LISTED_MATCHES]]
    raise ConfigError("\n  ".join(map(harmless, (message, *lines))))


class Explanation:
    def __init__(self, report: Report, element: Element) -> None:
        self._report, self._element, self._result = report, element, report.scene.results[element]
        self._out = console()
        if not self._out.is_terminal:
            self._out.width = PIPE_WIDTH

    def show(self, rules: Sequence[str]) -> None:
        checks = [check for check in self._report.checks if self._element.guid in check.guids]
        known = sorted({check.rule for check in checks})
        if unknown := [rule for rule in rules if rule not in known]:
            message = _(
                "The element has no check of {rule}. It has: {rules}", rule=unknown[0], rules=", ".join(known) or "–"
            )
            raise ConfigError(message)
        self._facts()
        self._findings()
        self._load_path()
        if checks:
            self._heading(_("Calculations"))
        for check in sorted(checks, key=lambda c: (-SEVERITY[c.status], not c.steps, -round(c.utilisation or 0.0, 4))):
            if not rules or check.rule in rules:
                self._check(check)
        if assumed := [each for each in self._report.assumptions if self._element.guid in each.guids]:
            self._heading(_("Assumed for this element"))
            self._lines(f"{each.subject}: {each.value} ({each.origin})" for each in assumed)

    def _facts(self) -> None:
        result = self._result
        self._titled(result.status, self._element.title)
        kind = ", ".join(kind_name(word) for word in (result.kind, result.role) if word)
        self._lines(
            [
                f"{result.ifc_class} {result.guid}",
                what_if(self._report),
                "; ".join(filter(None, (kind, result.storey, result.material))),
                _("Own weight: {force} kN", force=fixed(result.self_weight_kn, 1)),
                "" if result.utilisation is None else _("Utilisation: {value}", value=fixed(result.utilisation, 2)),
                result.reason or "" if result.status == "not-checked" else "",
            ]
        )

    def _findings(self) -> None:
        findings = [finding for finding in self._report.findings if finding.id in self._result.findings]
        if findings:
            self._heading(_("Findings"))
        for finding in findings:
            self._titled(finding.status, finding.rule)
            self._lines([standing(finding), finding.message, _("Fix: {remedy}", remedy=finding.remedy)])

    def _load_path(self) -> None:
        paths, element = LoadPaths(self._report), self._element
        route = paths.route(element)
        self._heading(_("Load path"))
        self._lines([_("The heaviest way from the top to the ground through this element. Characteristic loads, kN.")])
        end = route[-1].lower if route else element
        self._loads(_("Hands down to the next"), [*((step.upper, step.load) for step in route), (end, None)])
        if end and abs(total(self._report.scene.results[end].load_kn)) >= LEAST_LOAD:
            self._lines([_("The load goes no further: nothing supports it.")], "bold red")
        self._loads(_("It carries"), [(step.upper, step.load) for step in paths.carried[element]])
        if element.kind == "wall" and any(step.upper.kind == "lintel" for step in paths.carried[element]):
            self._lines(
                [
                    _(
                        "A lintel's load is part of the other rows, but for its own weight: "
                        "it comes from this wall and returns to it."
                    )
                ]
            )
        self._loads(_("It rests on"), [(step.lower, step.load) for step in paths.supports[element]])

    def _loads(self, title: str, rows: list[tuple[Element | None, Load | None]]) -> None:
        cells = [
            [
                f"{'> ' * (element is self._element)}{element.title}" if element else _("Ground"),
                element.guid if element else "",
                *(fixed(force, 1) for force in ((load.dead, load.imposed, load.snow, total(load)) if load else ())),
            ]
            for element, load in rows
        ]
        self._table([title, "GlobalId", _("Dead"), _("Imposed"), _("Snow"), _("Total")], cells, range(2, 6))

    def _check(self, check: Check) -> None:
        self._titled(check.status, "  ".join(filter(None, (check.rule, check.place))))
        self._lines([purpose(check.rule), check.message, figures(check, self._report.scene.packs)])
        rows = [
            [step.symbol, step.formula, step.numbers, number(step.value), unit_name(step.unit), step.clause]
            for step in check.steps
        ]
        self._table([_("Symbol"), _("Formula"), _("Numbers"), _("Result"), _("Unit"), _("Clause")], rows, [3])

    def _table(self, heads: list[str], rows: list[list[str]], numeric: Sequence[int]) -> None:
        """A narrow terminal folds a cell; it never cuts a formula short."""
        table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
        for place, head in enumerate(heads):
            is_whole = place in numeric or head == "GlobalId"
            table.add_column(
                Text(head), justify="right" if place in numeric else "left", overflow="fold", no_wrap=is_whole
            )
        for row in rows:
            table.add_row(*(Text(harmless(cell)) for cell in row))
        if rows:
            self._out.print(Padding(table, (0, 0, 0, 2), expand=False))
            self._out.print()

    def _heading(self, text: str) -> None:
        self._out.print(Text(f"\n{text}", style="bold underline"))

    def _titled(self, status: str, title: str) -> None:
        self._out.print(
            Text.assemble((status_name(status).upper(), _STYLES.get(status, "dim")), " ", (harmless(title), "bold")),
            soft_wrap=True,
        )

    def _lines(self, lines: Iterable[str], style: str = "") -> None:
        for line in filter(None, lines):
            self._out.print(Text(f"  {harmless(line)}", style=style), soft_wrap=True)
