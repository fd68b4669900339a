"""Holds each stated property against the limit that a provision sets for it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ifc_aac.building.elements import Element
from ifc_aac.building.materials import GLUE
from ifc_aac.checks.context import Context
from ifc_aac.checks.outcome import TOLERANCE, Cause, Outcome, status_of
from ifc_aac.checks.scopes import in_scope
from ifc_aac.language import _
from ifc_aac.standards.pack import Declared, Pack, Provision
from ifc_aac.standards.reference import limit_text


def check_declared(context: Context) -> Iterator[Outcome]:
    for pack in context.packs:
        for provision in pack.provisions:
            for entry in provision.declared:
                for element in in_scope(context, pack, provision.of):
                    if not _applies(entry, element):
                        continue
                    if (value := context.statements(element).get(entry.property)) is None:
                        context.unstated[pack.id, provision.rule].add(entry.property)
                    else:
                        yield _judged(pack, provision, entry, element, value)


def _applies(entry: Declared, element: Element) -> bool:
    grade = element.core.grade
    if entry.when in ("glue", "mortar"):
        return (grade.mortar == GLUE) == (entry.when == "glue")
    return entry.when is None or (grade.autoclaved is not False) == (entry.when == "autoclaved")


def _judged(pack: Pack, provision: Provision, entry: Declared, element: Element, value: Any) -> Outcome:
    name, limits = entry.property, (entry.at_least, entry.at_most)
    remedy = _("Change the design, or correct {property} where it is stated.", property=name)
    outcome = Outcome(
        rule=provision.rule,
        status="undetermined" if provision.level == "must" else "warning",
        elements=[element],
        pack=pack,
        clause=provision.clause,
        place=name,
        message="",
        cause=Cause(provision.rule, name, name, remedy=remedy),
    )
    low, high = (pack.tables[x].within(element.core.grade.density) if isinstance(x, str) else x for x in limits)
    if limits == (None, None) and isinstance(value, bool):
        outcome.status = status_of(value, provision.level)
        said = (
            _("{property} is stated true.", property=name) if value else _("{property} is stated false.", property=name)
        )
    elif limits == (None, None) or not isinstance(value, float):
        said = _(
            "{property} is stated as {value!r}, which cannot be held against the limit.", property=name, value=value
        )
    elif low is None and high is None:
        said = _("The standard's table gives no limit on {property} for this density.", property=name)
    else:
        pairs = [pair for pair in ((low, value), (value, high)) if pair[0] is not None and pair[1] is not None]
        demand, capacity = max(
            ((float(a or 0), float(b or 0)) for a, b in pairs), key=lambda pair: pair[0] / max(pair[1], 1e-12)
        )
        outcome.demand, outcome.capacity, outcome.unit = demand, capacity, entry.unit
        outcome.status = status_of(demand <= capacity * (1 + TOLERANCE), provision.level)
        stated = f"{value:g} {_(entry.unit)}".strip()
        said = _(
            "{property} is stated as {value}; the limit is {limit}.",
            property=name,
            value=stated,
            limit=limit_text(low, high, entry.unit),
        )
    outcome.message = f"{_(provision.text)} {said}"
    return outcome
