"""The spreadsheet: a sheet for each schedule, with numbers as numbers and text that is never a formula."""

from __future__ import annotations

import io
import math
import re
from datetime import datetime
from typing import Any

from xlsxwriter import Workbook

from ifc_aac.checks.report import ElementResult, Report, status_name
from ifc_aac.gate.wording import standing
from ifc_aac.language import _
from ifc_aac.write.digest import verdict
from ifc_aac.write.text import plain, source, timestamp, unit_name
from ifc_aac.write.views.basis import stated_values, what_if
from ifc_aac.write.views.tables import Cell, Column, Table, Tables

DECIMALS = 5
LONGEST_TEXT = 32_000  # a cell holds no more
NARROWEST, WIDEST = 11, 60  # characters
_COLOURS = {
    "fail": ("#B3261B", "#FDECEA"),
    "undetermined": ("#6633A6", "#F3ECFB"),
    "warning": ("#805600", "#FEF4DC"),
    "pass": ("#17663F", "#E5F5ED"),
}


def xlsx_bytes(report: Report) -> bytes:
    tables, content = Tables(report), io.BytesIO()
    sheets = (tables.elements(is_whole=True), tables.piers(), tables.lintels(), tables.foundations())
    with Workbook(content, {"in_memory": True}) as book:
        created = datetime.fromisoformat(timestamp(report))
        book.set_properties({"title": plain(report.model), "author": "ifc-aac", "created": created})
        for table in (
            _findings(report),
            *(_spelt_out(each, tables) for each in sheets),
            _assumed(report),
            _run(report),
        ):
            _write(book, table)
    return content.getvalue()


def _findings(report: Report) -> Table:
    columns = [
        Column(_("Status"), role="status"),
        *map(Column, (_("Rule"), _("Storey"), _("Subject"), _("Message"), _("Remedy"))),
        Column(_("Demand"), 3),
        Column(_("Capacity"), 3),
        Column(_("Unit")),
        Column(_("Utilisation"), 2),
        *map(Column, (_("Clause"), _("Stops the gate"), _("Waiver and baseline"), "GlobalId", "id")),
    ]
    rows: list[list[Cell]] = [
        [
            *(f.status, f.rule, f.storey, f.subject, f.message, f.remedy),
            *(f.demand, f.capacity, unit_name(f.unit), f.utilisation, source(f.standard, f.clause, report.scene.packs)),
            *(_("yes") if f.blocks else _("no"), standing(f), " ".join(f.guids), f.id),
        ]
        for f in report.findings
    ]
    return Table(_("Findings"), columns, rows)


def _assumed(report: Report) -> Table:
    columns = [*map(Column, (_("Subject"), _("Value"), _("Origin"), _("Key"), _("Confirmed by a source")))]
    rows = [[a.subject, a.value, a.origin, a.key, _("yes") if a.confirmed else _("no")] for a in report.assumptions]
    stated = [[key, value, _("the configuration"), key, None] for key, value in stated_values(report)]
    return Table(_("Assumptions"), columns, [*rows, *stated])


def _run(report: Report) -> Table:
    rows = [
        [_("Model"), report.model],
        [_("Date"), timestamp(report)[:10]],
        *([_("Standard"), _(pack.designation)] for pack in report.scene.packs),
        [_("Status"), status_name(report.status)],
        [_("Gate"), verdict(int(not report.gate.passed)) if report.gate else ""],
        *([_("Note"), note] for note in (what_if(report), *report.notes) if note),
        [_("Note"), _("This report assists an engineer. It does not replace an engineer's judgement or sign-off.")],
    ]
    return Table(_("Summary"), [Column(_("Subject")), Column(_("Value"))], rows)


def _spelt_out(table: Table, tables: Tables) -> Table:
    """Elements become their names. The wall's mark and the GlobalId of each row's first element are added."""
    rows: list[list[Cell]] = []
    for row in table.rows:
        guid = next(cell.guid for cell in row if isinstance(cell, ElementResult))
        named = (cell.name or cell.ifc_class if isinstance(cell, ElementResult) else cell for cell in row)
        rows.append([*named, tables.marks.get(guid), guid])
    return Table(table.title, [*table.columns, Column(_("Wall mark")), Column("GlobalId")], rows)


def _write(book: Any, table: Table) -> None:
    sheet = book.add_worksheet(re.sub(r"[\[\]:*?/\\']", " ", table.title)[:31])
    head = book.add_format({"bold": True, "text_wrap": True, "valign": "top", "bg_color": "#E8EBF0", "bottom": 1})
    statuses = {
        status: book.add_format({"font_color": ink, "bg_color": paper, "valign": "top"})
        for status, (ink, paper) in _COLOURS.items()
    }
    for place, column in enumerate(table.columns):
        cells = [row[place] for row in table.rows]
        longest = max((len(cell) for cell in cells if isinstance(cell, str)), default=0)
        # The text format and the quote keep "=1+1" from becoming a formula even when someone edits the cell.
        style = {"num_format": "@", "quote_prefix": True, "text_wrap": longest > WIDEST and column.title != "GlobalId"}
        if column.decimals is not None:
            style = {"num_format": f"0.{'0' * column.decimals}".rstrip(".")}
        usual = book.add_format(style | {"valign": "top"})
        sheet.set_column(place, place, min(max(longest, NARROWEST, *map(len, column.title.split())), WIDEST) + 3)
        sheet.write_string(0, place, column.title, head)
        for row, cell in enumerate(cells, start=1):
            if column.role == "status" and isinstance(cell, str):
                sheet.write_string(row, place, status_name(cell), statuses.get(cell, usual))
            elif isinstance(cell, str) and cell:
                sheet.write_string(row, place, _text(cell), usual)
            elif isinstance(cell, float | int) and math.isfinite(cell):
                sheet.write_number(row, place, round(cell, DECIMALS) + 0.0, usual)
    sheet.set_row(0, 32)
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(table.rows), len(table.columns) - 1)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(0)


def _text(text: str) -> str:
    """XlsxWriter takes a string between <r> and </r> for its own XML, and does not escape it."""
    text = plain(text)[:LONGEST_TEXT]
    return f"{text} " if text.startswith("<r>") else text
