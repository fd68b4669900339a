"""A calculation's steps, recorded as it computes, so that a person can redo it."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, TypeVar

from ifc_aac.language import _, cited, language

Value = TypeVar("Value")
NOISE = 1e-11  # what is left where equal moments cancel
_SYMBOL = re.compile(r"\{([^}]+)\}")


@dataclass(frozen=True)
class Step:
    symbol: str
    formula: str  # or, for a given value, what it is
    numbers: str
    value: float | None
    unit: str
    clause: str


@lru_cache(maxsize=4096)
def _symbols_in(formula: str) -> list[str]:
    return _SYMBOL.findall(formula)


@lru_cache(maxsize=4096)
def _parsed(formula: str, clause: str, _language: str) -> tuple[str, str, str]:
    """The formula as it reads, a pattern for its numbers, and the clause."""
    symbols, formula = _symbols_in(formula), _(formula)
    pattern = _SYMBOL.sub(lambda found: f"{{{symbols.index(found[1])}:.4g}}", formula) if symbols else ""
    return _SYMBOL.sub(r"\1", formula), pattern, cited(clause)


@lru_cache(maxsize=4096)
def _step(language: str, symbol: str, formula: str, unit: str, clause: str, result: float, *inputs: float) -> Step:
    """Remembered, since most lines are the same on many sheets. They are then also passed on and written once."""
    plain, pattern, clause = _parsed(formula, clause, language)
    # A value that no table gives leaves nothing to work out.
    numbers = "" if any(map(math.isnan, inputs)) else pattern.format(*inputs)
    return Step(symbol, plain, numbers, result if math.isfinite(result) else None, unit, clause)


class Sheet:
    """A formula names earlier symbols in braces: "{h} − 2·{e0}"."""

    def __init__(self) -> None:
        self.steps: list[Step] = []
        self._values: dict[str, float] = {}

    def copy(self) -> Sheet:
        sheet = Sheet()
        sheet.steps, sheet._values = self.steps.copy(), self._values.copy()
        return sheet

    def step(self, symbol: str, formula: str, value: Value, unit: str = "", clause: str = "") -> Value:
        number: Any = value
        result = float(number)
        self._values[symbol] = result = 0.0 if abs(result) < NOISE else result
        inputs = map(self._values.__getitem__, _symbols_in(formula))
        self.steps.append(_step(language(), symbol, formula, unit, clause, result, *inputs))
        return value

    def given(self, symbol: str, name: str, value: float, unit: str) -> None:
        """A value that a name from the model describes, so that the name is never read as a formula."""
        self._values[symbol] = value
        self.steps.append(Step(symbol, name, "", value, unit, ""))


class _Unrecorded(Sheet):
    def step(self, symbol: str, formula: str, value: Value, unit: str = "", clause: str = "") -> Value:
        return value


# For running a formula over arrays of sections; the one that governs is then run again on a real sheet.
UNRECORDED: Sheet = _Unrecorded()
