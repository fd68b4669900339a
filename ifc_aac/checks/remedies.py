"""The least change that passes: the search for it, and its words."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from ifc_aac.building.copies import replace
from ifc_aac.building.materials import Grade
from ifc_aac.checks.outcome import mm
from ifc_aac.language import _
from ifc_aac.standards.pack import Pack

SEAT_STEP, WIDTH_STEP, PAD_STEP, MESH_STEP = 0.01, 0.05, 0.02, 0.05
Trial = tuple[Sequence[float], Callable[[float], bool]]  # rising values, and whether one passes


def least(values: Sequence[float], passes: Callable[[float], bool]) -> float | None:
    """A value that passes, while the one before it does not."""
    if not values or not passes(values[-1]):
        return None
    return values[bisect_left(values, True, hi=len(values) - 1, key=passes)]


def least_changes(trials: dict[str, Trial]) -> dict[str, float]:
    return {key: value for key, trial in trials.items() if (value := least(*trial)) is not None}


def steps_above(start: float, end: float, step: float) -> list[float]:
    """The multiples of `step` over `start`, up to `end`."""
    return [round(n * step, 6) for n in range(math.floor(start / step + 1e-3) + 1, math.floor(end / step + 1e-3) + 1)]


def class_trial(pack: Pack, grade: Grade, passes: Callable[[Grade], bool]) -> dict[str, Trial]:
    key = pack.grading.key
    stronger = [value for value in pack.grading.values if value > (getattr(grade, key) or 0.0)]
    return {key: (stronger, lambda value: passes(regraded(pack, grade, value)))}


def regraded(pack: Pack, grade: Grade, value: float) -> Grade:
    change: dict[str, Any] = {pack.grading.key: value}
    return replace(grade, **change)


def common_to(changes: Iterable[dict[str, float]]) -> dict[str, float]:
    """The changes that serve several checks at once."""
    first, *others = changes
    return {key: max(each[key] for each in (first, *others)) for key in first if all(key in each for each in others)}


def worded(pack: Pack, changes: dict[str, float]) -> str:
    if not changes:
        return ""
    options = "; ".join(_option(pack, key, value) for key, value in changes.items())
    if len(changes) == 1:
        return _("It would pass with {option}.", option=options)
    return _("Any one of these would pass: {options}.", options=options)


def _option(pack: Pack, key: str, value: float) -> str:
    if key == pack.grading.key:
        return _("units of {mark}", mark=pack.grading.marked(value))
    return {
        "thickness_m": _("a wall {size} thick", size=mm(value)),
        "pier_width_m": _("a pier {size} wide", size=mm(value)),
        "seat_m": _("a bearing of {size}", size=mm(value)),
        "pad_height_m": _(
            "a concrete pad {size} thick that reaches as far beyond each side of the load", size=mm(value)
        ),
        "mesh_percent": _("{ratio:g} % of mesh in the bed joints", ratio=value),
    }[key]
