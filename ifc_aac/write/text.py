"""Wording that several formats share."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from datetime import UTC, datetime

from ifc_aac.checks.report import Check, Finding, Report
from ifc_aac.errors import ConfigError
from ifc_aac.language import _, cited, later
from ifc_aac.standards.catalogue import catalogue
from ifc_aac.standards.pack import Pack

_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_UNITS = (
    later("m"), later("mm"), later("m²"), later("m³"), later("kN"), later("kN/m"), later("kN·m"), later("kPa"),
    later("MPa"), later("kg/m³"), later("mm²"), later("m⁴"), later("1/m²"), later("Pa"), later("kN/m³"), later("kN·m²"),
    later("kg/m²"), later("W/(m·K)"), later("m²·K/W"), later("m²·h·Pa/mg"), later("dB"), later("min"), later("storeys"),
)  # fmt: skip
_KINDS = {
    "wall": later("wall"),
    "slab": later("slab"),
    "roof": later("roof"),
    "beam": later("beam"),
    "lintel": later("lintel"),
    "column": later("column"),
    "footing": later("footing"),
    "stair": later("stair"),
    "finish": later("finish"),
    "other": later("other element"),
    "bearing": later("load-bearing"),
    "self-bearing": later("self-bearing"),
    "non-bearing": later("non-bearing"),
}


def plain(text: str) -> str:
    """Text from a model, with nothing left in it that a terminal or an XML parser would act on."""
    return _CONTROLS.sub(" ", text)


def unit_name(unit: str) -> str:
    return _(unit) if unit in _UNITS else unit


def kind_name(kind: str) -> str:
    """Of an element's kind or a wall's role."""
    return _(_KINDS.get(kind, kind))


def number(value: float | None) -> str:
    """Four significant figures, as in a calculation's formulas, and no exponent."""
    if value is None:
        return "–"
    if "e" not in (text := f"{value + 0.0:.4g}"):
        return text
    return fixed(value, 0) if abs(value) > 1 else fixed(value, 8).rstrip("0").rstrip(".")


def fixed(value: float, decimals: int) -> str:
    """A half rounds up whatever the noise in it, and there is no "-0.0"."""
    return f"{round(value + 1e-9, decimals) + 0.0:.{decimals}f}"


def ratio(result: Finding | Check) -> str:
    """Such as "demand 153.9 / capacity 152.8 kN = 1.01"; empty where there is nothing to compare."""
    if result.demand is None or result.capacity is None:
        return ""
    scale, unit = (1000, "mm") if result.unit == "m" and result.capacity < 2 else (1, result.unit)
    text = _(
        "demand {demand} / capacity {capacity} {unit}",
        demand=number(result.demand * scale),
        capacity=number(result.capacity * scale),
        unit=unit_name(unit),
    ).rstrip()
    return text if result.utilisation is None else f"{text} = {result.utilisation:.2f}"


def source(standard: str | None, clause: str | None, packs: Sequence[Pack] = ()) -> str:
    """Such as "sto-501, 6.5.6"; given the packs, with the standard's designation, which any reader can look up."""
    name = next((_(pack.designation) for pack in packs if pack.id == standard), standard)
    return ", ".join(part for part in (name, cited(clause or "")) if part)


def figures(result: Finding | Check, packs: Sequence[Pack] = ()) -> str:
    return "; ".join(part for part in (ratio(result), source(result.standard, result.clause, packs)) if part)


def purpose(rule: str) -> str:
    """What a rule checks; empty for a provision that is only declared."""
    entry = catalogue().rules.get(rule)
    return _(entry.checks) if entry else ""


def consequence(rule: str) -> str:
    entry = catalogue().rules.get(rule)
    return _(entry.why) if entry else ""


def timestamp(report: Report) -> str:
    """SOURCE_DATE_EPOCH if it is set, or else the model's own date, so that one input always gives the same bytes."""
    try:
        moment = datetime.fromtimestamp(int(os.environ["SOURCE_DATE_EPOCH"]), UTC)
    except KeyError:
        moment = model_date(report.scene.building.files[0].timestamp)
    except (ValueError, OverflowError, OSError):
        raise ConfigError(_("SOURCE_DATE_EPOCH must be a number of seconds")) from None
    return f"{moment:%Y-%m-%dT%H:%M:%S}Z"


def model_date(stamp: str) -> datetime:
    """In UTC, with no zone attached."""
    try:
        moment = datetime.fromisoformat(stamp)
        return max(moment.astimezone(UTC).replace(tzinfo=None) if moment.tzinfo else moment, datetime(1980, 1, 1))
    except (ValueError, OverflowError):
        return datetime(1980, 1, 1)
