"""The schedules, as rows that the HTML report and the spreadsheet both show."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cached_property

from msgspec import Struct

from ifc_aac.checks.report import SEVERITY, ElementResult, Report
from ifc_aac.checks.schedules import Lintel
from ifc_aac.language import _
from ifc_aac.write.text import kind_name, source
from ifc_aac.write.views.foundations import FoundationLoad, foundation_loads
from ifc_aac.write.views.marks import wall_marks

Cell = str | float | ElementResult | None


class Column(Struct, frozen=True):
    title: str
    decimals: int | None = None  # None for text
    role: str = ""  # "status", "usage", or "extra" for one that a page has no room for


class Table(Struct, frozen=True):
    title: str
    columns: list[Column]
    rows: Sequence[Sequence[Cell]]


def _by_position(place: str) -> tuple[list[float], list[float]]:
    """A pier's place has its two ends, then its leg or level if the wall has several."""
    numbers = [float(each) for each in re.findall(r"-?\d+(?:\.\d+)?", place)]
    return (numbers[2:], numbers[:2]) if len(numbers) > 1 else (numbers, [])


def _millimetres(metres: float | None) -> float | None:
    return None if metres is None else metres * 1000


class Tables:
    def __init__(self, report: Report) -> None:
        self._report = report
        self.marks = wall_marks(report)
        self._by_guid = {element.guid: element for element in report.elements}
        self._order = {guid: place for place, guid in enumerate({**self.marks, **self._by_guid})}
        self._storey, self._status = Column(_("Storey")), Column(_("Status"), role="status")
        self._usage = Column(_("Utilisation"), 2, "usage")
        self._loads = [Column(_("Dead, kN"), 1), Column(_("Imposed, kN"), 1), Column(_("Snow, kN"), 1)]

    @cached_property
    def foundation_loads(self) -> list[FoundationLoad]:
        return sorted(foundation_loads(self._report), key=lambda row: self._order[row.element.guid])

    @cached_property
    def marked_lintels(self) -> dict[str, Lintel]:
        lintels = sorted(self._report.lintels, key=lambda lintel: self._order[lintel.wall])
        return {f"L{number}": lintel for number, lintel in enumerate(lintels, start=1)}

    def elements(self, *, is_whole: bool) -> Table:
        """All of them, or only the walls and whatever else has a verdict."""
        columns = [
            Column(_("Element")),
            self._storey,
            Column(_("Kind"), role="extra"),
            Column(_("IFC class"), role="extra"),
            Column(_("Role")),
            Column(_("Material")),
            self._status,
            self._usage,
            Column(_("Governing rule")),
            Column(_("Standard"), role="extra"),
            Column(_("Own weight, kN"), 1, "extra"),
            *self._loads,
            Column(_("Reason"), role="extra"),
        ]
        rows: list[list[Cell]] = [
            [
                *(e, e.storey, kind_name(e.kind), e.ifc_class, kind_name(e.role or ""), e.material, e.status),
                *(e.utilisation, e.governing_rule, e.standard, e.self_weight_kn),
                *(e.load_kn.dead, e.load_kn.imposed, e.load_kn.snow, e.reason),
            ]
            for e in map(self._by_guid.__getitem__, self._order)
            if is_whole or e.kind == "wall" or SEVERITY[e.status]
        ]
        return Table(_("Elements"), columns, rows)

    def piers(self) -> Table:
        columns = [
            Column(_("Wall")),
            self._storey,
            Column(_("Place")),
            Column(_("Design force, kN"), 1),
            Column(_("Capacity, kN"), 1),
            self._usage,
            self._status,
            Column(_("Clause"), role="extra"),
            Column(_("Governing section"), role="extra"),
        ]
        checks = [check for check in self._report.checks if check.rule == "wall-compression" and check.place]
        rows: list[list[Cell]] = [
            [
                *(wall, wall.storey, check.place, check.demand, check.capacity, check.utilisation, check.status),
                *(source(check.standard, check.clause, self._report.scene.packs), check.message),
            ]
            for check in sorted(checks, key=lambda check: (self._order[check.guids[0]], _by_position(check.place)))
            for wall in [self._by_guid[check.guids[0]]]
        ]
        return Table(_("Piers"), columns, rows)

    def lintels(self) -> Table:
        columns = [
            Column(_("Mark")),
            Column(_("Wall")),
            self._storey,
            Column(_("Lintel")),
            Column(_("Opening at, m"), 2),
            Column(_("Clear span, mm"), 0),
            Column(_("Seat, mm"), 0),
            Column(_("Seat needed, mm"), 0),
            Column(_("Design load, kN"), 1),
            Column(_("Even load, kN/m"), 1),
            Column(_("Product that fits")),
        ]
        rows: list[list[Cell]] = [
            [
                *(mark, self._by_guid[row.wall], row.storey),
                self._by_guid.get(row.lintel or "", _("not modelled")),
                row.start_m,
                *map(_millimetres, (row.span_m, row.seat_m, row.required_seat_m)),
                *(row.load_kn, row.load_kn_m, row.product),
            ]
            for mark, row in self.marked_lintels.items()
        ]
        return Table(_("Lintels"), columns, rows)

    def foundations(self) -> Table:
        columns = [
            Column(_("Mark")),
            Column(_("Element")),
            Column(_("Rests on")),
            Column(_("Bearing length, m"), 2),
            Column(_("Dead, kN/m"), 1),
            Column(_("Imposed, kN/m"), 1),
            Column(_("Snow, kN/m"), 1),
            Column(_("Design, kN/m"), 1),
            Column(_("Worst metre, kN/m"), 1),
            Column(_("Design load, kN"), 1),
            *(Column(column.title, 1, "extra") for column in self._loads),
            *(Column(_("{axis}, m", axis=axis), 3, "extra") for axis in ("X1", "Y1", "X2", "Y2")),
        ]
        origin = self._report.scene.building.origin[:2]
        rows: list[list[Cell]] = [
            [
                *(f"F{number}", self._by_guid[row.element.guid]),
                ", ".join(dict.fromkeys(lower.title if lower else _("the ground") for lower in row.on)),
                row.length,
                *map(row.per_metre, (row.load.dead, row.load.imposed, row.load.snow, row.design)),
                *(row.peak, row.design, row.load.dead, row.load.imposed, row.load.snow),
                *(row.start + origin).tolist(),
                *(row.end + origin).tolist(),
            ]
            for number, row in enumerate(self.foundation_loads, start=1)
        ]
        return Table(_("Foundation loads"), columns, rows)
