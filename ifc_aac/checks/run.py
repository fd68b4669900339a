"""Applies every rule to a take-down and assembles the report."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from functools import partial

import numpy as np

from ifc_aac.building.cores import shared_out
from ifc_aac.building.progress import Progress
from ifc_aac.checks.beam_bearings import check_beam_bearings
from ifc_aac.checks.checklist import checklist_of, note_figures, note_limits, waiting_of
from ifc_aac.checks.context import Context
from ifc_aac.checks.declared import check_declared
from ifc_aac.checks.details.bases import check_bases
from ifc_aac.checks.details.belts import check_belts
from ifc_aac.checks.details.extent import check_extent
from ifc_aac.checks.details.facings import check_facings
from ifc_aac.checks.details.infill import check_infill
from ifc_aac.checks.details.mortars import check_mortars
from ifc_aac.checks.details.slab_edges import check_slab_edges
from ifc_aac.checks.findings import check_of, findings_of, governing
from ifc_aac.checks.levels import with_levels
from ifc_aac.checks.lintel_bearings import check_lintel_bearings
from ifc_aac.checks.lintel_schedule import lintel_schedule
from ifc_aac.checks.load_path import check_load_path
from ifc_aac.checks.masonry.rules import BUILDING_RULES
from ifc_aac.checks.materials import check_ambiguous, check_materials
from ifc_aac.checks.missing import apply_doubts, uncomputed, unreadable
from ifc_aac.checks.outcome import Outcome
from ifc_aac.checks.physics.condensation import check_condensation
from ifc_aac.checks.physics.ratings import check_ratings
from ifc_aac.checks.physics.thermal import check_thermal
from ifc_aac.checks.products.floors import check_aac_floors
from ifc_aac.checks.products.lintels import check_aac_lintels
from ifc_aac.checks.products.ties import check_anchors, check_ties
from ifc_aac.checks.report import Equilibrium, Report, Scene
from ifc_aac.checks.results import load_of, results_of
from ifc_aac.checks.schedules import RuleChange
from ifc_aac.checks.slab_bearings import check_slab_bearings
from ifc_aac.checks.thrust import check_thrust
from ifc_aac.checks.walls import check_walls
from ifc_aac.language import _, language
from ifc_aac.loads.components import COUNT
from ifc_aac.loads.settings import Settings
from ifc_aac.loads.trace import Takedown, trace
from ifc_aac.standards.load_code import load_code
from ifc_aac.standards.pack import Pack

Rules = tuple[Callable[[Context], Iterable[Outcome]], ...]
MODEL_RULES: Rules = (unreadable, check_load_path, check_ambiguous)
RULES: Rules = (
    check_slab_bearings,
    check_beam_bearings,
    check_lintel_bearings,
    check_thrust,
    check_materials,
    check_mortars,
    check_extent,
    check_bases,
    check_belts,
    check_slab_edges,
    check_facings,
    check_infill,
    check_aac_floors,
    check_aac_lintels,
    check_ties,
    check_anchors,
    check_thermal,
    check_condensation,
    check_ratings,
    *BUILDING_RULES,
    check_declared,
)


def run_checks(takedown: Takedown, packs: list[Pack]) -> Report:
    contexts = _contexts(takedown, packs)
    first, building = contexts[0], takedown.structure.building
    outcomes = _outcomes(contexts)
    outcomes += uncomputed(first, outcomes)
    apply_doubts(first, outcomes)
    outcomes = with_levels(outcomes, first.config.rules)
    findings, kept = findings_of(outcomes), governing(outcomes)
    results = results_of(first, kept, findings)
    checks, lintels = [check_of(outcome) for outcome in kept], lintel_schedule(contexts)
    note_limits(kept, first.assumptions)
    for pack in packs:
        note_figures(pack, first.assumptions)
    for context in contexts:
        note_figures(context.settings.code, first.assumptions)
    unsupported = sum(takedown.unsupported.values(), np.zeros(COUNT))
    subjects = {finding.id: elements for finding, elements in findings}
    cuts = {index: outcome.cut for index, outcome in enumerate(kept) if outcome.cut}
    return Report(
        model=building.files[0].path.name,
        standards=[pack.id for pack in packs],
        equilibrium=Equilibrium(load_of(takedown.applied), load_of(takedown.grounded), load_of(unsupported)),
        elements=list(results.values()),
        checks=checks,
        findings=[finding for finding, _elements in findings],
        lintels=lintels,
        assumptions=first.assumptions.listed(),
        scene=Scene(building, results, subjects, takedown, packs, cuts),
        language=language(),
        notes=_notes(packs, contexts),
        waiting=[waiting for context in contexts for waiting in waiting_of(context)],
        checklist=[item for context in contexts for item in checklist_of(context)],
        rule_changes=[RuleChange(rule, setting) for rule, setting in sorted(first.config.rules.items())],
    )


def _outcomes(contexts: list[Context]) -> list[Outcome]:
    """No rule depends on another, so they are shared among the cores."""
    first = contexts[0]
    tasks: list[Callable[[], Iterable[Outcome]]] = [partial(rule, first) for rule in (_keep_accounts, *MODEL_RULES)]
    cells: dict[object, int] = {}
    for context in contexts:
        walls = {partial(check_walls, context, panel): panel.solid.size for panel in context.panels}
        tasks += [*(partial(rule, context) for rule in RULES), *walls]
        cells.update(walls.items())
    known = [*first.packs, *first.structure.building.elements, *(member.element for member in first.structure.members)]
    ledgers = [ledger for context in contexts for ledger in context.ledgers]
    found = shared_out(
        _searched,
        tasks,
        known=known,
        ledgers=ledgers,
        least=len(RULES) + 8,
        size=lambda task: cells.get(task, math.inf),
    )
    return [outcome for outcomes in found for outcome in outcomes]


def _keep_accounts(context: Context) -> Iterable[Outcome]:
    """As the first task it is done by this process, which needs them later, while the forks begin on the rules."""
    _accounts = context.accounts
    return ()


def _searched(task: Callable[[], Iterable[Outcome]]) -> list[Outcome]:
    """With each search already made, so that the outcomes are plain data and hold no arrays."""
    outcomes = list(task())
    for outcome in outcomes:
        if outcome.search:
            outcome.search = partial(dict, outcome.search() if outcome.status != "pass" else {})
    return outcomes


def _contexts(takedown: Takedown, packs: list[Pack]) -> list[Context]:
    """A standard is safe only with its own load factors, so the loads are traced again for each further load code."""
    contexts, settings = [Context(takedown, packs, packs[0].loads)], takedown.settings
    in_use = {
        pack.loads for element in takedown.structure.building.elements if (pack := contexts[0].standard_of(element))
    }
    for loads in sorted(in_use - {packs[0].loads}):
        seat = next(pack.least_seat for pack in packs if pack.loads == loads)
        traced = trace(
            takedown.structure, Settings(settings.config, load_code(loads), settings.assumptions), seat, Progress()
        )
        contexts.append(Context(traced, packs, loads))
    return contexts


def _notes(packs: list[Pack], contexts: list[Context]) -> list[str]:
    notes = [_(note) for pack in packs for note in pack.notes]
    if len(contexts) > 1:
        message = _(
            "Each wall is checked with the load code of its own standard. The traced loads shown are those of {code}.",
            code=_(contexts[0].settings.code.designation),
        )
        notes.append(message)
    return notes
