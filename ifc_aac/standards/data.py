"""Where the shipped rules lie, and the shapes that their figures take."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from msgspec import Struct, field

from ifc_aac.building.plan import Array
from ifc_aac.language import _, cited

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries the folder inside the package; a checkout has it at the top.
RULES = _PACKAGE / "rules" if (_PACKAGE / "rules").is_dir() else _PACKAGE.parent / "rules"
STATED = "ifc-aac.toml"
Item = TypeVar("Item")


class Data(Struct, frozen=True, forbid_unknown_fields=True):
    pass


class Figure(Data, frozen=True, kw_only=True):
    value: float
    clause: str
    confirmed: bool = True
    note: str = ""


class Table(Data, frozen=True, kw_only=True, dict=True):
    clause: str
    rows: list[float]
    columns: list[float | str] = field(default_factory=list)
    values: list[list[float]]
    note: str = ""
    confirmed: bool = True

    def __post_init__(self) -> None:
        if [len(row) for row in self.values] != [max(1, len(self.columns))] * len(self.rows):
            raise ValueError("values must hold one list per row and one number per column")
        if self.rows != sorted(self.rows):
            raise ValueError("rows must rise")

    @cached_property
    def cells(self) -> Array:
        return np.array(self.values)

    @property
    def headings(self) -> list[float]:
        return [float(heading) for heading in self.columns]

    @cached_property
    def _rows(self) -> Array:
        return np.array(self.rows)

    def column(self, name: float | str | None = None) -> Array:
        return self.cells[:, 0 if name is None else self.columns.index(name)]

    def row_at_or_below(self, value: float) -> int | None:
        index = bisect_left(self.rows, value + 1e-9) - 1
        return index if index >= 0 else None

    def between_rows(self, value: Array | float, column: Array) -> Array:
        """Linear between rows, the first row before them, and NaN past the last: no table is extrapolated."""
        return np.asarray(np.interp(value - 1e-9, self._rows, column, right=np.nan))

    def within(self, value: float | None, column: float | str | None = None) -> float | None:
        """Linear between rows; None outside them."""
        if value is None or not self.rows[0] <= value <= self.rows[-1]:
            return None
        return float(np.interp(value, self.rows, self.column(column)))

    def between_columns(self, value: float) -> Array:
        """A column interpolated among numbered ones, or NaN outside them."""
        if value not in self._interpolated:
            headings = np.array(self.headings)
            order = np.argsort(headings)
            column = [np.interp(value, headings[order], row[order], np.nan, np.nan) for row in self.cells]
            self._interpolated[value] = np.array(column)
        return self._interpolated[value]

    @cached_property
    def _interpolated(self) -> dict[float, Array]:
        return {}


def merged(base: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    """`base` with `changes` laid over it, table by table."""
    both = {key for key in changes if isinstance(changes[key], dict) and isinstance(base.get(key), dict)}
    return base | changes | {key: merged(base[key], changes[key]) for key in both}


class Watched(dict[str, Item]):
    """One run's figures or tables. It remembers which were read."""

    def __init__(self, items: dict[str, Item]) -> None:
        super().__init__(items)
        self.used: set[str] = set()

    def __getitem__(self, name: str) -> Item:
        self.used.add(name)
        return dict.__getitem__(self, name)


def figures_read(sources: Iterable[Any]) -> list[set[str]]:
    """The sets in which packs and load codes remember what was read of them."""
    return [part.used for each in sources for part in (each.factors, each.tables) if isinstance(part, Watched)]


def with_stated(figures: dict[str, Figure], stated: dict[str, float]) -> Watched[Figure]:
    """The figures, with the user's values in place."""
    return Watched(figures | {name: Figure(value=stated[name], clause=STATED) for name in stated if name in figures})


def source_of(designation: str, clause: str) -> str:
    """A clause with the document that it is in, unless it names another source itself."""
    is_own = re.match(r"tables? |example |annex |formulas? |\d+\.\d|[А-ЯІ](\.\d|$)", clause)
    return f"{_(designation)}, {cited(clause)}" if is_own else cited(clause)
