"""Keeps the governing check of each rule and element, and merges the checks with one cause into a finding."""

from __future__ import annotations

import uuid
from collections import defaultdict

from ifc_aac.building.elements import Element
from ifc_aac.checks.causes import UNGRADED, least_class_advice
from ifc_aac.checks.outcome import Cause, Outcome
from ifc_aac.checks.remedies import common_to, worded
from ifc_aac.checks.report import SEVERITY, Check, Finding
from ifc_aac.language import _, cited
from ifc_aac.standards.catalogue import catalogue

# Part of the stored format: another namespace would change the id of every finding.
_NAMESPACE = uuid.UUID("7d0b5a3e-5f0c-4a57-9d0e-2f6c1aac0501")


def badness(outcome: Outcome) -> tuple[int, float]:
    ratio = 1e9 if outcome.capacity == 0 else outcome.utilisation or (outcome.demand or 0.0) / 1e6
    return SEVERITY[outcome.status], round(ratio, 6)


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
        clause=cited(outcome.clause or pack.rules[outcome.rule].clause) if pack else None,
        status=outcome.status,
        guids=[element.guid for element in outcome.elements],
        place=outcome.place,
        demand=outcome.demand,
        capacity=outcome.capacity,
        unit=outcome.unit,
        utilisation=outcome.utilisation,
        message=outcome.message,
        steps=outcome.steps,
        would_pass=outcome.would_pass,
        finding=None if outcome.status == "pass" else finding_id(outcome.own_cause),
    )


def finding_id(cause: Cause) -> str:
    return str(uuid.uuid5(_NAMESPACE, f"{cause.rule}\n{cause.key}"))


def findings_of(outcomes: list[Outcome]) -> list[tuple[Finding, list[Element]]]:
    groups: dict[str, list[Outcome]] = defaultdict(list)
    for outcome in outcomes:
        if outcome.status != "pass":
            groups[finding_id(outcome.own_cause)].append(outcome)
    found = [_finding(group) for group in groups.values()]
    return sorted(
        found, key=lambda pair: (-SEVERITY[pair[0].status], -round(pair[0].utilisation or 0.0, 3), pair[0].id)
    )


def _finding(group: list[Outcome]) -> tuple[Finding, list[Element]]:
    rule = group[0].own_cause.rule
    group = sorted(group, key=lambda outcome: (outcome.rule == rule, badness(outcome)), reverse=True)
    worst = group[0]
    cause, check = worst.own_cause, check_of(worst)
    checked = list(dict.fromkeys(outcome.elements[0] for outcome in group))
    elements = list(dict.fromkeys([*worst.elements, *(element for outcome in group for element in outcome.elements)]))
    storeys = {element.storey for element in checked}
    # A finding with many causes in common has no single figure.
    has_figures = worst.rule == rule and worst.capacity is not None
    changes, remedy = _ungraded_remedy(group) if cause.key.startswith(UNGRADED) else _remedy(cause, group)
    finding = Finding(
        id=finding_id(cause),
        rule=rule,
        status=max((outcome.status for outcome in group), key=SEVERITY.__getitem__),
        guids=[element.guid for element in elements],
        storey=storeys.pop() if len(storeys) == 1 else "",
        subject=_subject(cause, checked),
        message=_(cause.message) or worst.message,
        remedy=remedy,
        standard=check.standard if worst.rule == rule else None,
        clause=check.clause if worst.rule == rule else None,
        demand=check.demand if has_figures else None,
        capacity=check.capacity if has_figures else None,
        unit=check.unit if has_figures else "",
        utilisation=check.utilisation if has_figures else None,
        would_pass=changes,
    )
    return finding, elements


def _subject(cause: Cause, checked: list[Element]) -> str:
    if not cause.subject:
        return checked[0].title
    if len(checked) == 1:
        return f"{_(cause.subject)}: {checked[0].title}"
    return _("{subject} ({count} elements)", subject=_(cause.subject), count=len(checked))


def _remedy(cause: Cause, group: list[Outcome]) -> tuple[dict[str, float], str]:
    """A change is named for the finding only if it cures every check in it."""
    worst, searched = group[0], [outcome for outcome in group if outcome.search]
    changes = common_to(outcome.would_pass for outcome in group) if len(searched) == len(group) else {}
    remedy = _(cause.remedy) or worst.remedy
    if changes and worst.pack and not (cause.subject and remedy):
        return changes, f"{worded(worst.graded_by or worst.pack, changes)} {remedy}".strip()
    entry = catalogue().rules.get(cause.rule)
    advice = remedy or (_(entry.fix) if entry else "")
    if searched and not cause.subject and len(searched) == len(group):
        advice = f"{_('No single usual change is enough.')} {advice}"
    return changes, advice


def _ungraded_remedy(group: list[Outcome]) -> tuple[dict[str, float], str]:
    """The least class that serves all the walls of a material."""
    pack = group[0].graded_by or group[0].pack
    assert pack is not None
    key, searched = pack.grading.key, [outcome for outcome in group if outcome.search]
    needed = max((outcome.would_pass.get(key, 0.0) for outcome in searched), default=0.0)
    hopeless = {outcome.elements[0] for outcome in searched if key not in outcome.would_pass}
    advice = least_class_advice(pack, group[0].elements[0].core, needed or None, len(hopeless))
    return ({key: needed} if needed and not hopeless else {}), advice
