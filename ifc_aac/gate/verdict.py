"""Whether a report lets a build through."""

from __future__ import annotations

from ifc_aac.checks.report import SEVERITY, Report

PASSED, STOPPED, UNUSABLE = 0, 1, 2  # exit codes


def passes(report: Report, fail_on: str) -> bool:
    return fail_on == "never" or SEVERITY[report.status] < SEVERITY[fail_on]
