"""Keeps the worst outcome of each rule on each element, and makes one finding of each cause."""

from __future__ import annotations

import uuid
from collections import defaultdict

from ifc_aac.building.elements import Element
from ifc_aac.checks.context import ungraded
from ifc_aac.checks.outcome import Cause, Outcome
from ifc_aac.checks.report import SEVERITY, Check, Finding

# Part of the stored format: another namespace would change the id of every finding.
_NAMESPACE = uuid.UUID("7d0b5a3e-5f0c-4a57-9d0e-2f6c1aac0501")


def badness(outcome: Outcome) -> tuple[int, float]:
    unbounded = outcome.capacity == 0
    return SEVERITY[outcome.status], 1e9 if unbounded else round(
        outcome.utilisation or (outcome.demand or 0.0) / 1e6, 6
    )


def governing(outcomes: list[Outcome]) -> list[Outcome]:
    worst: dict[tuple[str, str, tuple[Element, ...]], Outcome] = {}
    for outcome in outcomes:
        key = (outcome.rule, outcome.place, tuple(outcome.elements))
        if key not in worst or badness(outcome) > badness(worst[key]):
            worst[key] = outcome
    return sorted(
        worst.values(),
        key=lambda outcome: ([element.guid for element in outcome.elements], outcome.rule, outcome.place),
    )


def check_of(outcome: Outcome) -> Check:
    pack = outcome.pack
    return Check(
        rule=outcome.rule,
        standard=pack.id if pack else None,
        clause=pack.rules[outcome.rule].clause if pack else None,
        status=outcome.status,
        guids=[element.guid for element in outcome.elements],
        place=outcome.place,
        demand=outcome.demand,
        capacity=outcome.capacity,
        unit=outcome.unit,
        utilisation=outcome.utilisation,
        message=outcome.message,
        steps=outcome.steps,
    )


def findings_of(outcomes: list[Outcome]) -> list[tuple[Finding, list[Element]]]:
    groups: dict[tuple[str, str], list[Outcome]] = defaultdict(list)
    for outcome in outcomes:
        if outcome.status != "pass":
            cause = outcome.cause
            groups[(cause.rule, cause.key) if cause else (outcome.rule, outcome.elements[0].guid)].append(outcome)
    found = [_finding(rule, key, group) for (rule, key), group in groups.items()]
    return sorted(
        found, key=lambda pair: (-SEVERITY[pair[0].status], -round(pair[0].utilisation or 0.0, 3), pair[0].id)
    )


def _finding(rule: str, key: str, group: list[Outcome]) -> tuple[Finding, list[Element]]:
    group = sorted(group, key=lambda outcome: (outcome.rule == rule, badness(outcome)), reverse=True)
    worst = group[0]
    cause = _cause(worst, group)
    checked = list(dict.fromkeys(outcome.elements[0] for outcome in group))
    elements = list(dict.fromkeys([*worst.elements, *(element for outcome in group for element in outcome.elements)]))
    storeys = {element.storey for element in checked}
    # A finding with many causes in common has no single figure.
    check = check_of(worst)
    has_figures = worst.rule == rule and worst.capacity is not None
    subject = cause.subject or worst.elements[0].title
    finding = Finding(
        id=str(uuid.uuid5(_NAMESPACE, f"{rule}\n{key}")),
        rule=rule,
        status=max((outcome.status for outcome in group), key=SEVERITY.__getitem__),
        guids=[element.guid for element in elements],
        storey=storeys.pop() if len(storeys) == 1 else "",
        subject=f"{subject} ({len(checked)} elements)"
        if cause.subject and len(checked) > 1
        else f"{subject}: {checked[0].title}"
        if cause.subject
        else subject,
        message=cause.message or worst.message,
        remedy=cause.remedy,
        standard=check.standard if worst.rule == rule else None,
        clause=check.clause if worst.rule == rule else None,
        demand=check.demand if has_figures else None,
        capacity=check.capacity if has_figures else None,
        unit=check.unit if has_figures else "",
        utilisation=check.utilisation if has_figures else None,
    )
    return finding, elements


def _cause(worst: Outcome, group: list[Outcome]) -> Cause:
    if worst.cause and worst.cause == ungraded(worst.elements[0].core):
        needs = [
            outcome.needed_class
            for outcome in group
            if outcome.rule in ("wall-compression", "local-bearing", "min-strength-class")
        ]
        return ungraded(worst.elements[0].core, None if None in needs else max(filter(None, needs), default=None))
    return worst.cause or Cause(worst.rule, "", "", worst.message, worst.remedy)
