"""What the gate needs of a report: read from an earlier JSON file, or taken from the report at hand."""

from __future__ import annotations

import json
import re
import sys
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated, Any

import msgspec
from msgspec import Meta, Struct, ValidationError, convert

from ifc_aac.checks.report import Check, Finding, Status
from ifc_aac.config.files import decoded
from ifc_aac.errors import ConfigError
from ifc_aac.language import _

SCHEMA_VERSION = 1
LARGEST_REPORT = 1024**3  # bytes
Key = tuple[str, str, str]
# Any other place is a pier, in words that change with the language and the wall.
_PROPERTY = re.compile(r"[A-Z]\w*", re.ASCII)
Guids = Annotated[list[str], Meta(min_length=1)]
Number = Annotated[float, Meta(ge=-sys.float_info.max, le=sys.float_info.max)]  # finite
Coordinate = Annotated[float, Meta(ge=-1e12, le=1e12)]


class Stored(Struct, frozen=True):
    """Fields that later releases add are ignored, and those that earlier ones lacked have defaults."""


class StoredElement(Stored, frozen=True):
    guid: str
    ifc_class: str
    name: str = ""
    file: str = ""
    storey: str = ""
    box_m: Annotated[list[Coordinate], Meta(min_length=6, max_length=6)] | None = None


class StoredCheck(Stored, frozen=True, kw_only=True):
    rule: str
    status: Status
    guids: Guids
    place: str = ""
    standard: str | None = None
    demand: Number | None = None
    capacity: Number | None = None
    utilisation: Number | None = None
    finding: str | None = None


class StoredFinding(StoredCheck, frozen=True, kw_only=True):
    id: str
    storey: str = ""
    subject: str = ""
    waived_guids: list[str] = msgspec.field(default_factory=list)


class Baseline(Stored, frozen=True, kw_only=True):
    model: str
    path: str = ""
    elements: list[StoredElement]
    checks: list[StoredCheck]
    findings: list[StoredFinding]


@dataclass(frozen=True)
class Fault:
    """One check that does not pass. Findings are compared fault by fault, since causes regroup as a model changes."""

    rule: str
    guids: tuple[str, ...]
    status: Status
    standard: str | None = field(compare=False)
    demand: float | None
    utilisation: float | None  # infinite where there is no capacity
    stated: str  # the property, for a check of one

    @property
    def key(self) -> Key:
        return self.rule, self.guids[0], self.stated


def fault_of(check: Check | Finding | StoredCheck) -> Fault:
    utilisation = float("inf") if check.capacity == 0 else check.utilisation
    stated = "" if isinstance(check, Finding) or not _PROPERTY.fullmatch(check.place) else check.place
    return Fault(check.rule, tuple(check.guids), check.status, check.standard, check.demand, utilisation, stated)


def faults_by_finding(
    findings: list[Finding] | list[StoredFinding], checks: list[Check] | list[StoredCheck]
) -> dict[str, list[Fault]]:
    linked: dict[str | None, list[Fault]] = defaultdict(list)
    for check in checks:
        if check.status != "pass":
            linked[check.finding or _likely_finding(check, findings)].append(fault_of(check))
    return {finding.id: linked.get(finding.id) or [fault_of(finding)] for finding in findings}


def _likely_finding(check: Check | StoredCheck, findings: list[Finding] | list[StoredFinding]) -> str | None:
    """Reports of the first release do not link checks to findings."""
    holders = [finding for finding in findings if all(guid in finding.guids for guid in check.guids)]
    holders.sort(key=lambda f: (f.rule != check.rule, f.status != check.status, f.guids[0] != check.guids[0]))
    return holders[0].id if holders else None


def read_baseline(path: Path) -> Baseline:
    data = read_report(path)
    if data is None:
        raise ConfigError(_("{path}: not a JSON report of ifc-aac, so it cannot be a baseline", path=path))
    try:
        return convert(data, Baseline, strict=False)
    except ValidationError as error:
        fault = re.search(r"at `\$\.(.*)`$|field `(\w+)`$", str(error))
        place = fault[1] or fault[2] if fault else "?"
        raise ConfigError(
            _("{path}: the baseline is damaged at {place}; make it again", path=path, place=place)
        ) from None


def read_report(path: Path) -> dict[str, Any] | None:
    """None for JSON of another kind."""
    try:
        if path.stat().st_size > LARGEST_REPORT:
            raise ConfigError(_("{path}: larger than the limit of {size} MB", path=path, size=LARGEST_REPORT >> 20))
        text = decoded(path.read_bytes())
        if text.startswith("version https://git-lfs"):
            raise ConfigError(_("{path}: this is a Git LFS pointer, not the baseline; run `git lfs pull`", path=path))
        data = json.loads(text)
    except OSError as error:
        raise ConfigError(_("{path}: cannot be read: {cause}", path=path, cause=error.strerror)) from None
    except (ValueError, RecursionError) as error:
        raise ConfigError(_("{path}: the baseline is not valid JSON: {cause}", path=path, cause=error)) from None
    if not isinstance(data, dict) or "schema_version" not in data or "findings" not in data:
        return None
    if data["schema_version"] != SCHEMA_VERSION:
        raise ConfigError(_("{path}: this release cannot read a report of that schema_version", path=path))
    return data
