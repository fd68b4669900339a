"""What the rules of general masonry share."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import cast

import numpy as np

from ifc_aac.building.copies import replace
from ifc_aac.building.elements import Element
from ifc_aac.building.materials import Grade, Material
from ifc_aac.building.plan import Array
from ifc_aac.building.raster import cell_of
from ifc_aac.checks.causes import is_graded, no_strength
from ifc_aac.checks.context import Context
from ifc_aac.checks.outcome import TOLERANCE, Outcome, judged, undecided
from ifc_aac.checks.remedies import class_trial, least_changes
from ifc_aac.checks.section_forces import FREE, combined
from ifc_aac.checks.wall_sections import Wall
from ifc_aac.language import _
from ifc_aac.loads.walls import FORCE, MOMENT, Flow
from ifc_aac.standards.masonry_1974.strengths import Brickwork, masonry
from ifc_aac.standards.method import Masonry, Section, Values
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import UNRECORDED, Sheet

M_PER_MM, M2_PER_MM2 = 1e-3, 1e-6


def grade_of(material: Material) -> Grade:
    return replace(material.grade, unit="aac") if material.kind == "aac" else material.grade


def pack_with(context: Context, rule: str) -> Pack | None:
    return next((pack for pack in context.packs if rule in pack.rules), None)


def serving(context: Context, wall: Element, rule: str) -> Pack | None:
    """The wall's own standard; for AAC, also one of general masonry that has a grade for each class."""
    own = context.pack_for(wall)
    if own is None or rule in own.rules:
        return own
    lenders = (pack for pack in context.packs if rule in pack.rules and "class_grade" in pack.tables)
    return next(lenders, None) if wall.core.kind == "aac" and own.grading.key == "strength" else None


def is_loose(context: Context, *walls: Element) -> bool:
    return any(context.statements(wall).get("JunctionsBonded") is False for wall in walls)


def held(
    context: Context, pack: Pack, rule: str, elements: list[Element], demand: float, where: str,
    capacity: Callable[[Grade, Sheet], float | None], sheet: Sheet | None = None,
) -> Outcome:  # fmt: skip
    """A force on a wall, kN, against a capacity that hangs on its grade."""
    material, own, sheet = elements[0].core, context.standard_of(elements[0]) or pack, sheet or Sheet()
    found = capacity(grade_of(material), sheet) if is_graded(own, material) else None
    if found is None:
        cause = no_strength(own, material)
        outcome = undecided(pack, rule, elements, cause.message, cause)
    else:
        message = _(
            "{demand:.{digits}f} {unit} on a capacity of {capacity:.{digits}f} {unit}, in {where}.",
            demand=demand,
            capacity=found,
            digits=1 if max(demand, found) >= 10 else 2,
            unit=_("kN"),
            where=where,
        )
        outcome = judged(pack, rule, elements, message, (float(demand), float(found), "kN"), steps=sheet.steps)

    def passes(grade: Grade) -> bool:
        return demand <= (capacity(grade, UNRECORDED) or 0.0) * (1 + TOLERANCE)

    outcome.graded_by, outcome.search = own, lambda: least_changes(class_trial(own, grade_of(material), passes))
    return outcome


def by_strength(pack: Pack, formula: Callable[[Brickwork, Sheet], float]) -> Callable[[Grade, Sheet], float | None]:
    def capacity(grade: Grade, sheet: Sheet) -> float | None:
        laid = masonry(pack, grade, sheet)
        return None if laid is None else float(formula(laid, sheet))

    return capacity


def on_sections(
    formula: Callable[[Pack, Brickwork, Section, Sheet], Values],
) -> Callable[[Pack, Grade, Masonry, Section, Sheet], Values]:
    return lambda pack, _grade, laid, section, sheet: formula(pack, cast(Brickwork, laid), section, sheet)


def by_class_alone(pack: Pack, outcomes: Iterable[Outcome]) -> Iterator[Outcome]:
    """For sections whose shape is more than a width and a thickness, so that no remedy can change it."""
    for outcome in outcomes:
        outcome.search = outcome.search and partial(_only, pack.grading.key, outcome.search)
        yield outcome


def _only(key: str, search: Callable[[], dict[str, float]]) -> dict[str, float]:
    return {name: value for name, value in search().items() if name == key}


def remaining(wall: Wall) -> Array:
    """The part of the moment at its top that reaches each section."""
    return np.where(wall.sections.hold == FREE, 1.0, wall.sections.share_of_height)


def signed_moment(wall: Wall) -> Array:
    """Of the vertical loads; positive where they act to the left of the axis."""
    return np.asarray(combined(wall.combinations.total, wall.sections.states[:, MOMENT]) * remaining(wall))


def state_between(flow: Flow, start: float, end: float, level: float) -> Array:
    """[FORCE or MOMENT, origin, component] on a length of a panel, just under a level."""
    panel = flow.panel
    shares = (np.minimum(panel.s[1:], end) - np.maximum(panel.s[:-1], start)).clip(min=0) / panel.widths
    return np.asarray(np.tensordot(shares, flow.state_at(int(cell_of(panel.z, level - 0.003)), level), 1))


def force_between(flow: Flow, start: float, end: float, level: float) -> Array:
    return np.asarray(state_between(flow, start, end, level)[FORCE].sum(axis=0))
