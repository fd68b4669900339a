"""SARIF 2.1.0: a result for each finding, at its element's line in the IFC file."""

from __future__ import annotations

import json
from typing import Any
from urllib.parse import quote

from ifc_aac.checks.report import Finding
from ifc_aac.language import _, language
from ifc_aac.standards.catalogue import catalogue
from ifc_aac.version import VERSION
from ifc_aac.write.digest import Digest, Location, Problem, Run, lasting_id, sentences, unverified
from ifc_aac.write.text import plain

SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
_LEVELS = {"fail": "error", "undetermined": "warning", "warning": "note"}
_STATES = {"new": "new", "worse": "updated", "unchanged": "unchanged"}


def sarif_bytes(run: Run) -> bytes:
    """One SARIF run, however many buildings: code scanning refuses several runs of one tool."""
    rules = sorted({finding.rule for building in run.buildings for finding in building.findings})
    gone = [Problem(unverified(old), each.path) for each in run.buildings for old in each.gate.not_rechecked]
    notifications = [
        *(_notification("error", problem) for problem in run.errors),
        *(_notification("warning", problem) for problem in (*gone, *map(Problem, run.all_warnings))),
        *(_notification("note", problem) for problem in (*run.skipped, *map(Problem, run.notes))),
    ]
    driver = {"name": "ifc-aac", "version": VERSION, "rules": [_rule(name) for name in rules]}
    body = {
        "tool": {"driver": driver},
        "language": language(),
        "invocations": [{"executionSuccessful": not run.errors, "toolExecutionNotifications": notifications}],
        "results": [_result(each, finding, rules) for each in run.buildings for finding in each.findings],
    }
    document = {"$schema": SCHEMA, "version": "2.1.0", "runs": [body]}
    return (json.dumps(document, indent=2, ensure_ascii=False) + "\n").encode("utf-8", "replace")


def _rule(name: str) -> dict[str, Any]:
    entry, pointer = catalogue().rules.get(name), _("See `ifc-aac rules {rule}`.", rule=name)
    if entry is None:
        return {"id": name, "shortDescription": _message(name), "help": _message(pointer)}
    return {
        "id": name,
        "shortDescription": _message(_(entry.checks)),
        "fullDescription": _message(f"{_(entry.checks)} {_(entry.why)}"),
        "help": _message(f"{_(entry.fix)} {pointer}"),
    }


def _result(building: Digest, finding: Finding, rules: list[str]) -> dict[str, Any]:
    first, *others = building.locations[finding.id]
    result = {
        "ruleId": finding.rule,
        "ruleIndex": rules.index(finding.rule),
        "level": _LEVELS[finding.status],
        "message": _message("\n".join(sentences(finding))),
        "locations": [_location(first)],
        "relatedLocations": [_location(other) | {"id": number} for number, other in enumerate(others, start=1)],
        "partialFingerprints": {"findingId/v1": lasting_id(finding)},
        "suppressions": [],
        "properties": {"status": finding.status, "blocks": finding.blocks, "guids": finding.guids},
    }
    if finding.baseline:
        result["baselineState"] = _STATES[finding.baseline]
    if finding.waiver:
        result["suppressions"] = [{"kind": "external", "status": "accepted", "justification": finding.waiver.reason}]
    return result


def _location(location: Location) -> dict[str, Any]:
    return {
        "physicalLocation": {"artifactLocation": _artifact(location.path), "region": {"startLine": location.line}},
        "logicalLocations": [{"name": plain(location.name), "fullyQualifiedName": location.guid, "kind": "element"}],
    }


def _artifact(path: str) -> dict[str, str]:
    return {"uri": quote(path, errors="surrogateescape")}


def _notification(level: str, problem: Problem) -> dict[str, Any]:
    places = [{"physicalLocation": {"artifactLocation": _artifact(problem.path)}}] if problem.path else []
    return {"level": level, "message": _message(plain(problem.message)), "locations": places}


def _message(text: str) -> dict[str, str]:
    """SARIF reads {0} as a placeholder and [a](b) as a link."""
    return {"text": text.replace("{", "{{").replace("}", "}}").replace("](", "] (")}
