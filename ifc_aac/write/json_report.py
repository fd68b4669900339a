"""The JSON report, and its schema."""

from __future__ import annotations

import dataclasses
import io
import json
import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Literal

import msgspec

from ifc_aac.building.assumptions import Assumption
from ifc_aac.checks.report import Check, ElementResult, Equilibrium, Finding, Gate, Report, Status
from ifc_aac.checks.schedules import ChecklistItem, Lintel, RuleChange, Waiting
from ifc_aac.standards.sheet import Step

DECIMALS = 5
_AS_THEY_ARE = frozenset({str, bool, int, type(None)})


@dataclass(frozen=True)
class JsonReport:
    """The report of ifc-aac on one building. Later releases may add fields, which readers should ignore."""

    schema_version: Literal[1]
    model: str
    path: str
    standards: list[str]
    language: str
    notes: list[str]
    status: Status
    gate: Gate | None
    equilibrium: Equilibrium
    findings: list[Finding]
    assumptions: list[Assumption]
    rule_changes: list[RuleChange]
    waiting: list[Waiting]
    checklist: list[ChecklistItem]
    lintels: list[Lintel]
    elements: list[ElementResult]
    checks: list[Check]


def json_bytes(report: Report) -> bytes:
    """One line for each finding, element and check, which keeps diffs short."""
    names = [field.name for field in dataclasses.fields(JsonReport)]
    content = io.BytesIO()
    for number, name in enumerate(names):
        content.write(f'{"," if number else "{"}\n  "{name}": '.encode())
        value = 1 if name == "schema_version" else getattr(report, name)
        if isinstance(value, list) and value and dataclasses.is_dataclass(value[0]):
            content.writelines((b",\n    " if row else b"[\n    ") + _line(entry) for row, entry in enumerate(value))
            content.write(b"\n  ]")
        else:
            content.write(_line(value))
    content.write(b"\n}\n")
    return content.getvalue()


def _line(value: Any) -> bytes:
    return _dumps(_plain(value)).encode("utf-8", "replace")


_dumps = json.JSONEncoder(ensure_ascii=False, allow_nan=False, check_circular=False).encode


def _plain(value: Any) -> Any:
    if isinstance(value, float):
        return round(float(value), DECIMALS) + 0.0 if math.isfinite(value) else None
    if isinstance(value, list):
        if value and type(value[0]) is Step:
            return [*map(_plain_step, value)]
        return [item if type(item) in _AS_THEY_ARE else _plain(item) for item in value]
    fields = vars(value) if hasattr(value, "__dataclass_fields__") else value
    if isinstance(fields, dict):
        return {key: item if type(item) in _AS_THEY_ARE else _plain(item) for key, item in fields.items()}
    return value


@lru_cache(maxsize=4096)
def _plain_step(step: Step) -> Any:
    """Sheets have most of their steps in common."""
    return _plain(vars(step))


def schema_text() -> str:
    definitions = msgspec.json.schema(JsonReport)["$defs"]
    schema = {"$defs": definitions, **definitions.pop("JsonReport")}
    return (
        json.dumps({"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}, indent=2, ensure_ascii=False)
        + "\n"
    )
