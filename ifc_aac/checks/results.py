"""Each element's entry in the report."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ifc_aac.building.elements import Element, Role
from ifc_aac.building.plan import Array
from ifc_aac.checks.context import Context
from ifc_aac.checks.findings import badness
from ifc_aac.checks.outcome import Outcome
from ifc_aac.checks.report import ElementResult, Finding, Load, Support
from ifc_aac.language import _, later
from ifc_aac.loads.components import CHARACTERISTIC, COUNT
from ifc_aac.loads.trace import Takedown
from ifc_aac.standards.catalogue import catalogue
from ifc_aac.standards.library import packs_covering

_ROLES: list[Role] = ["non-bearing", "self-bearing", "bearing"]
ROLE_WORDS = (later("non-bearing"), later("self-bearing"), later("bearing"))


def load_of(vector: Array) -> Load:
    return Load(*(float(value) for value in vector[CHARACTERISTIC]))


def results_of(
    context: Context, outcomes: list[Outcome], findings: list[tuple[Finding, list[Element]]]
) -> dict[Element, ElementResult]:
    by_element, ids = defaultdict(list), defaultdict(list)
    for outcome in outcomes:
        by_element[outcome.elements[0]].append(outcome)
    for finding, elements in findings:
        for element in elements:
            ids[element].append(finding.id)
    structure, strength_rules = context.structure, catalogue().strength_rules
    accounts, roles, stranded = context.accounts, _roles(context), _stranded(context.takedown)
    results = {}
    for element in structure.building.elements:
        pack, account = context.standard_of(element), accounts.get(element, {})
        strengths = [outcome for outcome in by_element[element] if outcome.rule in strength_rules]
        worst = _deciding(context, element, by_element[element], strengths)
        supports = [Support(support.guid if support else "ground", load_of(load)) for support, load in account.items()]
        results[element] = ElementResult(
            guid=element.guid,
            name=element.name,
            ifc_class=element.ifc_class,
            file=structure.building.files[element.file].path.name,
            storey=element.storey,
            material=element.core.label,
            kind=element.kind,
            role=roles.get(element),
            status=worst.status if worst else "not-checked",
            reason=_why_not_checked(context, element)
            if worst is None
            else None
            if worst.status == "pass"
            else worst.message,
            standard=pack.id if pack else None,
            utilisation=max((o.utilisation for o in strengths if o.utilisation is not None), default=None),
            governing_rule=worst.rule if worst else None,
            self_weight_kn=structure.weights.get(element, 0.0),
            load_kn=load_of(sum(account.values(), stranded[element])),
            supports=sorted(supports, key=lambda support: support.guid),
            findings=ids[element],
        )
    return results


def _deciding(context: Context, element: Element, outcomes: list[Outcome], strengths: list[Outcome]) -> Outcome | None:
    """The check that gives an element its status. Only one whose own strength was computed can pass as a whole."""
    worst = max(outcomes, key=lambda o: (badness(o)[0], o in strengths, badness(o)[1]), default=None)
    if worst is None or worst.status in ("fail", "undetermined"):
        return worst
    if context.standard_of(element):
        is_computed = any(outcome.rule == "wall-compression" for outcome in strengths)
        return worst if is_computed or worst.status == "warning" else None
    return worst if (worst.status == "warning" and element.kind != "wall") or strengths else None


def _roles(context: Context) -> dict[Element, Role]:
    roles: dict[Element, Role] = {}
    for panel in context.structure.panels:
        for element in panel.elements:
            if element.runs and element.kind != "finish":
                roles[element] = max(roles.get(element, panel.role), panel.role, key=_ROLES.index)
    return roles


def _stranded(takedown: Takedown) -> dict[Element, Array]:
    stranded: dict[Element, Array] = defaultdict(lambda: np.zeros(COUNT))
    for member, load in takedown.unsupported.items():
        weights = {element: takedown.structure.weights.get(element, 0.0) + 1e-9 for element in member.elements}
        for element, weight in weights.items():
            stranded[element] += load * weight / sum(weights.values())
    return stranded


def _why_not_checked(context: Context, element: Element) -> str:
    standards, core = ", ".join(pack.id for pack in context.packs), element.core
    if context.standard_of(element):
        return _("The configuration turns wall-compression off.")
    if not (len(element.triangles) or element.unread):
        return _("Its openings leave nothing of it.")
    if element.kind != "wall":
        return _("Its strength is outside {standards}; its load is traced.", standards=standards)
    reason = _(
        "Its core is {material} ({kind}), which is outside {standards}.",
        material=core.name,
        kind=core.kind,
        standards=standards,
    )
    options = " | ".join(packs_covering(core.kind))
    return f"{reason} {_('To check it, add --standard {options}.', options=options)}" if options else reason
