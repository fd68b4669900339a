"""Applies every rule to a take-down and assembles the report."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ifc_aac.building.elements import Element, Role
from ifc_aac.building.plan import Array
from ifc_aac.checks.beam_bearings import check_beam_bearings
from ifc_aac.checks.context import Context
from ifc_aac.checks.findings import badness, check_of, findings_of, governing
from ifc_aac.checks.lintel_bearings import check_lintel_bearings
from ifc_aac.checks.load_path import check_load_path
from ifc_aac.checks.materials import check_materials
from ifc_aac.checks.missing import doubts_of, unreadable
from ifc_aac.checks.outcome import Cause, Outcome
from ifc_aac.checks.report import ElementResult, Equilibrium, Load, Report, Scene, Support
from ifc_aac.checks.schedules import Lintel
from ifc_aac.checks.slab_bearings import check_slab_bearings
from ifc_aac.checks.thrust import check_thrust
from ifc_aac.checks.walls import check_walls
from ifc_aac.language import language
from ifc_aac.loads.accounts import Account, accounts_of
from ifc_aac.loads.combinations import greatest
from ifc_aac.loads.components import CHARACTERISTIC, COUNT
from ifc_aac.loads.trace import Takedown
from ifc_aac.standards.pack import Pack

RULES = (
    check_walls,
    check_slab_bearings,
    check_beam_bearings,
    check_lintel_bearings,
    check_materials,
    check_load_path,
    check_thrust,
)
STRENGTH_RULES = ("wall-compression", "local-bearing")
_NEED_LOADS = (*STRENGTH_RULES, "eccentricity-limit", "point-load-limit")
_ROLES: list[Role] = ["non-bearing", "self-bearing", "bearing"]


def run_checks(takedown: Takedown, packs: list[Pack]) -> Report:
    context = Context(takedown, packs)
    building = takedown.structure.building
    outcomes = unreadable(context)
    doubts = doubts_of(context, [outcome.elements[0] for outcome in outcomes])
    outcomes += [outcome for rule in RULES for outcome in rule(context)]
    outcomes += _uncomputed(context, outcomes)
    for outcome in outcomes:
        _apply_doubt(outcome, doubts.get(outcome.elements[0]))
    findings = findings_of(outcomes)
    kept = governing(outcomes)
    by_element, ids = defaultdict(list), defaultdict(list)
    for outcome in kept:
        by_element[outcome.elements[0]].append(outcome)
    for finding, elements in findings:
        for element in elements:
            ids[element].append(finding.id)
    accounts, roles, stranded = accounts_of(takedown), _roles(context), _stranded(takedown)
    results = {
        element: _result(
            context,
            element,
            by_element[element],
            accounts.get(element, {}),
            stranded[element],
            roles.get(element),
            ids[element],
        )
        for element in building.elements
    }
    unsupported = sum(takedown.unsupported.values(), np.zeros(COUNT))
    return Report(
        model=building.files[0].path.name,
        standards=[pack.id for pack in packs],
        equilibrium=Equilibrium(_load(takedown.applied), _load(takedown.grounded), _load(unsupported)),
        elements=list(results.values()),
        checks=[check_of(outcome) for outcome in kept],
        findings=[finding for finding, _ in findings],
        lintels=_lintels(context),
        assumptions=context.assumptions.listed(),
        scene=Scene(building, results, {finding.id: elements for finding, elements in findings}, takedown, packs),
        language=language(),
    )


def _uncomputed(context: Context, outcomes: list[Outcome]) -> list[Outcome]:
    """Nothing passes by default: a covered wall that no section was computed for says why."""
    computed = {outcome.elements[0] for outcome in outcomes if outcome.rule == "wall-compression"}
    causes = {o.elements[0]: o.cause for o in outcomes if o.rule in ("unsupported-element", "unreadable-element")}
    hidden = Cause(
        "wall-compression",
        "no section",
        "Walls with no masonry of their own",
        "These walls lie inside other walls, slabs or beams, so they have no section to check.",
        'Remove the duplicates, or give them another kind: [[elements]] kind = "finish"',
    )
    return [
        Outcome(
            rule="wall-compression",
            status="undetermined" if element in causes else "warning",
            elements=[element],
            pack=pack,
            message="No section of it could be computed.",
            cause=causes.get(element, hidden),
        )
        for element in context.structure.building.elements
        if (pack := context.pack_for(element)) and element not in computed
    ]


def _apply_doubt(outcome: Outcome, doubt: Cause | None) -> None:
    """With loads missing, no verdict that needs them stands, except that crushing under a bearing only gets worse."""
    is_certain = outcome.rule == "local-bearing" and outcome.status in ("fail", "undetermined")
    # The least width depends on a wall's role, which the missing floors decide.
    needs_role = outcome.rule == "pier-min-width" and outcome.status == "fail"
    if doubt and ((outcome.rule in _NEED_LOADS and not is_certain) or needs_role):
        outcome.status, outcome.cause, outcome.message = "undetermined", doubt, f"{doubt.subject}: its load is unknown."
        outcome.demand, outcome.capacity, outcome.steps = None, None, []


def _load(vector: Array) -> Load:
    return Load(*(float(value) for value in vector[CHARACTERISTIC]))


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


def _result(
    context: Context,
    element: Element,
    outcomes: list[Outcome],
    account: Account,
    stranded: Array,
    role: Role | None,
    findings: list[str],
) -> ElementResult:
    pack = context.pack_for(element)
    worst = max(outcomes, key=lambda o: (badness(o)[0], o.rule in STRENGTH_RULES, badness(o)[1]), default=None)
    strengths = [o.utilisation for o in outcomes if o.rule in STRENGTH_RULES and o.utilisation is not None]
    supports = [Support(support.guid if support else "ground", _load(load)) for support, load in account.items()]
    # A slab whose bearing passes has not been designed here, so it does not pass as a whole.
    is_judged = worst is not None and (
        pack is not None
        or worst.status in ("fail", "undetermined")
        or (worst.status == "warning" and element.kind != "wall")
    )
    return ElementResult(
        guid=element.guid,
        name=element.name,
        ifc_class=element.ifc_class,
        file=context.structure.building.files[element.file].path.name,
        storey=element.storey,
        material=element.core.label,
        kind=element.kind,
        role=role,
        status=worst.status if worst and is_judged else "not-checked",
        reason=(worst.message if worst.status != "pass" else None)
        if worst and is_judged
        else _why_not_checked(context, element),
        standard=pack.id if pack else None,
        utilisation=max(strengths, default=None),
        governing_rule=worst.rule if worst and is_judged else None,
        self_weight_kn=context.structure.weights.get(element, 0.0),
        load_kn=_load(sum(account.values(), stranded)),
        supports=sorted(supports, key=lambda support: support.guid),
        findings=findings,
    )


def _why_not_checked(context: Context, element: Element) -> str:
    standards = ", ".join(pack.id for pack in context.packs)
    if element.kind == "wall":
        return f"Its core is {element.core.name} ({element.core.kind}), which is outside {standards}."
    return f"The strength of this {element.kind} is outside {standards}; its load is traced."


def _lintels(context: Context) -> list[Lintel]:
    lintels = []
    for load in context.takedown.lintels:
        opening = load.opening
        if context.pack_for(opening.wall) and load.needs_lintel:
            seats = [seat for side in (0, 1) if (seat := opening.seat(side)) is not None]
            lintel = opening.lintel.element.guid if opening.lintel else None
            force = float(greatest(context.settings, load.reactions.sum(axis=0)))
            lintels.append(
                Lintel(opening.wall.guid, lintel, opening.wall.storey, opening.span, min(seats, default=None), force)
            )
    return sorted(
        lintels, key=lambda lintel: (lintel.storey, lintel.wall, round(lintel.span_m, 3), lintel.lintel or "")
    )
