"""GitLab's code quality report."""

from __future__ import annotations

import hashlib
import json
from typing import Any

from ifc_aac.write.digest import Run, lasting_id, sentences, unverified
from ifc_aac.write.text import plain

_SEVERITIES = {"fail": "critical", "undetermined": "major", "warning": "minor"}


def gitlab_bytes(run: Run) -> bytes:
    issues = []
    for building in run.buildings:
        for finding in building.findings:
            place = building.locations[finding.id][0]
            severity = "info" if finding.waiver else _SEVERITIES[finding.status]
            identity = f"{building.path}\n{lasting_id(finding)}"
            text = " ".join(f"{line.rstrip('.')}." for line in sentences(finding))
            text = f"{text} {plain(building.notices.get(finding.standard, ''))}".rstrip()
            issues.append(_issue(finding.rule, text, severity, place.path, place.line, identity))
        # GitLab calls an issue fixed as soon as its fingerprint has gone.
        for old in building.gate.not_rechecked:
            issues.append(_issue(old.rule, unverified(old), "info", building.path, 1, f"{building.path}\n{old.id}"))
    issues += [
        _issue("unusable-file", plain(error.message), "blocker", error.path or ".", 1, error.path or error.message)
        for error in run.errors
    ]
    seen = set()
    for issue in issues:
        # GitLab shows only the first issue with a given fingerprint.
        while issue["fingerprint"] in seen:
            issue["fingerprint"] = _digest(issue["fingerprint"])
        seen.add(issue["fingerprint"])
    return (json.dumps(issues, indent=2, ensure_ascii=False) + "\n").encode("utf-8", "replace")


def _issue(rule: str, text: str, severity: str, path: str, line: int, identity: str) -> dict[str, Any]:
    return {
        "description": text,
        "check_name": rule,
        "fingerprint": _digest(identity),
        "severity": severity,
        "location": {"path": path, "lines": {"begin": line}},
    }


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode("utf-8", "replace")).hexdigest()
