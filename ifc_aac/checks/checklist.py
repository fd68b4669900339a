"""What has no status: rules that wait for data, provisions left to the engineer, and figures taken on trust."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ifc_aac.building.assumptions import Assumptions
from ifc_aac.checks.context import Context
from ifc_aac.checks.outcome import Outcome
from ifc_aac.checks.schedules import ChecklistItem, Waiting
from ifc_aac.checks.scopes import in_scope
from ifc_aac.language import _, cited
from ifc_aac.standards.catalogue import catalogue
from ifc_aac.standards.data import STATED, Watched, source_of
from ifc_aac.standards.load_code import LoadCode
from ifc_aac.standards.pack import Pack, Provision


def waiting_of(context: Context) -> Iterator[Waiting]:
    for pack in context.packs:
        for rule, entry in pack.rules.items():
            if (key := context.waiting.get((pack.id, rule))) and context.config.rules.get(rule) != "off":
                yield Waiting(rule, pack.id, cited(entry.clause), _(catalogue().rules[rule].checks), key)


def checklist_of(context: Context) -> Iterator[ChecklistItem]:
    for pack in context.packs:
        for provision in pack.provisions:
            unstated = context.unstated.get((pack.id, provision.rule), set())
            if provision.declared:
                unstated = unstated & {entry.property for entry in provision.declared}
            is_left = bool(in_scope(context, pack, provision.of)) if provision.manual else bool(unstated)
            if is_left and context.config.rules.get(provision.rule) != "off":
                yield _item(context, pack, provision, [] if provision.manual else sorted(unstated))


def _item(context: Context, pack: Pack, provision: Provision, properties: list[str]) -> ChecklistItem:
    reason = _(catalogue().reasons.get(provision.manual, provision.manual)) or _(
        "Neither the model nor the configuration states it."
    )
    level = context.config.rules.get(provision.rule, provision.level)
    return ChecklistItem(provision.rule, pack.id, cited(provision.clause), level, _(provision.text), reason, properties)


def note_figures(source: Pack | LoadCode, assumptions: Assumptions) -> None:
    """Lists the figures that the run read and that are unconfirmed, or are the user's own."""
    factors, tables = source.factors, source.tables
    for name in sorted(factors.used) if isinstance(factors, Watched) else ():
        figure = factors[name]
        if not figure.confirmed or figure.clause == STATED:
            origin = source_of(source.designation, figure.clause)
            subject = _("Factor {name}", name=name)
            assumptions.note(subject, f"{figure.value:g}", origin, f"factors.{name}", confirmed=figure.confirmed)
    for name in sorted(tables.used) if isinstance(tables, Watched) else ():
        if not tables[name].confirmed:
            origin = source_of(source.designation, tables[name].clause)
            assumptions.note(_("Table {name}", name=name), _("as in the pack"), origin, confirmed=False)


def note_limits(outcomes: Iterable[Outcome], assumptions: Assumptions) -> None:
    """Lists the unconfirmed limits that elements were held to."""
    for outcome in outcomes:
        if outcome.pack and (rule := outcome.pack.rules.get(outcome.rule)) and not rule.confirmed:
            limits = ", ".join(f"{name} = {value:g}" for name, value in rule.limits.items()) or _("as in the pack")
            origin = source_of(outcome.pack.designation, rule.clause)
            assumptions.note(_("Limits of {rule}", rule=outcome.rule), limits, origin, confirmed=False)
