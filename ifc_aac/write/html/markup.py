"""The pieces of HTML that a large model repeats by the thousand, which a template would make too slowly."""

from __future__ import annotations

from collections.abc import Sequence

from markupsafe import Markup, escape

from ifc_aac.checks.report import SEVERITY, ElementResult, Report, status_name
from ifc_aac.language import _
from ifc_aac.write.text import fixed, plain
from ifc_aac.write.views.tables import Cell, Column, Table

LISTED_ELEMENTS = 8
LONGEST_UNBROKEN, LONGEST_WORD = 13, 18  # characters


class Fragments:
    def __init__(self, report: Report, indices: dict[str, int], marks: dict[str, str]) -> None:
        self._indices, self._marks = indices, marks
        self._titles = {element.guid: element.title for element in report.scene.results}
        badge = Markup('<span class="status {}">{}</span>')
        self._badges = {status: badge.format(status, status_name(status)) for status in SEVERITY}

    def status(self, status: str) -> Markup:
        return self._badges[status]

    def element(self, guid: str) -> Markup:
        mark = f"<b>{self._marks[guid]}</b> " if guid in self._marks else ""
        title = escape(plain(self._titles[guid]))
        return Markup(f'<button class="element" data-element="{self._indices[guid]}">{mark}{title}</button>')

    def elements(self, guids: Sequence[str]) -> Markup:
        """The first few. The script adds the rest when it is asked to."""
        guids = [guid for guid in guids if guid in self._indices]
        buttons = [self.element(guid) for guid in guids[:LISTED_ELEMENTS]]
        if rest := guids[LISTED_ELEMENTS:]:
            indices = " ".join(str(self._indices[guid]) for guid in rest)
            more = _("and {count} more", count=len(rest))
            buttons.append(Markup('<button class="more" data-more="{}">{}</button>').format(indices, more))
        return Markup('<span class="elements">{}</span>').format(Markup(" ").join(buttons))

    def table(self, table: Table) -> Markup:
        """Without the columns that are empty throughout."""
        shown = [
            (place, column)
            for place, column in enumerate(table.columns)
            if column.role != "extra" and any(row[place] not in (None, "") for row in table.rows)
        ]
        heads = "".join(
            f'<th scope="col"{_class(column)}><button data-sort>{escape(column.title)}</button></th>'
            for _place, column in shown
        )
        rows = (
            "".join(f"<td{_class(column)}>{self._cell(row[place], column)}</td>" for place, column in shown)
            for row in table.rows
        )
        body = "\n".join(f"<tr>{row}</tr>" for row in rows)
        return Markup(f'<table class="schedule"><thead><tr>{heads}</tr></thead><tbody>\n{body}\n</tbody></table>')

    def _cell(self, value: Cell, column: Column) -> str:
        if isinstance(value, ElementResult):
            return self.element(value.guid)
        if isinstance(value, str):
            return self.status(value) if column.role == "status" else _text(plain(value))
        if value is None:
            return "–"
        text = fixed(value, column.decimals or 0)
        if column.role != "usage":
            return text
        meter = f'<meter value="{min(value, 1.0):.2f}"{" class=over" * (value > 1)} aria-hidden="true"></meter>'
        return f"{meter}<span>{text}</span>"


def _text(text: str) -> str:
    """Short text stays on one line, and one endless name must not take the room of the other columns."""
    if len(text) <= LONGEST_UNBROKEN:
        return f'<span class="whole">{escape(text)}</span>'
    is_endless = any(len(word) > LONGEST_WORD for word in text.replace("-", " ").split())
    return f'<span class="endless">{escape(text)}</span>' if is_endless else escape(text)


def _class(column: Column) -> str:
    return "" if column.decimals is None else ' class="n"'
