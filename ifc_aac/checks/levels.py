"""Applies [rules] of the configuration, which turns a rule off or changes its level."""

from __future__ import annotations

from collections.abc import Mapping

from ifc_aac.building.copies import replace
from ifc_aac.checks.outcome import Outcome


def with_levels(outcomes: list[Outcome], levels: Mapping[str, str]) -> list[Outcome]:
    kept = [outcome for outcome in outcomes if levels.get(outcome.rule) != "off"]
    for outcome in kept if levels else ():
        level, cause = levels.get(outcome.rule), outcome.cause
        if level == "should" and outcome.status in ("fail", "undetermined"):
            outcome.status = "warning"
        elif level == "must" and outcome.status == "warning":
            outcome.status = "fail"
        if cause and levels.get(cause.rule) == "off":
            # It was blamed on a rule that is now silent, so it must speak for itself.
            outcome.cause = replace(cause, rule=outcome.rule) if cause.subject else None
    return kept
