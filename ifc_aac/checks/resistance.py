"""Holds an action on a wall's sections against their capacity, and finds what would pass where it is too great."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from msgspec import Struct

from ifc_aac.building.copies import replace
from ifc_aac.building.materials import Grade
from ifc_aac.building.plan import Array
from ifc_aac.checks.causes import NO_LINTELS, TOO_SLENDER, no_strength
from ifc_aac.checks.force_steps import with_force_derived
from ifc_aac.checks.outcome import TOLERANCE, Outcome, mm, undecided, verdict, within_range
from ifc_aac.checks.remedies import MESH_STEP, class_trial, least_changes, steps_above
from ifc_aac.checks.section_forces import FREE
from ifc_aac.checks.wall_changes import reshaped, trials_of
from ifc_aac.checks.wall_sections import Wall
from ifc_aac.language import _
from ifc_aac.standards.method import Masonry, Section, Values
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import UNRECORDED, Sheet

Usage = tuple[Section, Array]  # with NaN for a section beyond the tables


class Resistance(Struct, frozen=True):
    rule: str
    action: str  # a field of Section
    unit: str
    section: Callable[[Wall, Array], Section]  # given the widths net of lintel seats
    capacity: Callable[[Pack, Grade, Masonry, Section, Sheet], Values]


def check_sections(wall: Wall, resistance: Resistance, parts: dict[str, Array]) -> Iterator[Outcome]:
    """One check for each named part, at the section where it governs."""
    pack, material = wall.pack, wall.element.core
    best = _usage(wall, resistance, material.grade, "least_seats")
    if best is None:
        cause = no_strength(pack, material)
        outcome = undecided(pack, resistance.rule, [wall.element], cause.message, cause)
        outcome.search = partial(_least_class, wall, resistance, np.any(list(parts.values()), axis=0))
        yield outcome
        return
    is_uncertain = (wall.sections.column("least_seats") != wall.sections.column("most_seats")).any()
    worst = (_usage(wall, resistance, material.grade, "most_seats") if is_uncertain else None) or best
    outcomes = {place: _judged(wall, resistance, among, best, worst) for place, among in parts.items()}
    wanting = [place for place, outcome in outcomes.items() if outcome.status != "pass"]
    piers = [place for place in wanting if wall.sections.column("beside_opening")[parts[place]].all()]
    # Blank wall has many more sections, and would slow the trials of the piers.
    for group in filter(None, (piers, [place for place in wanting if place not in piers])):
        search = _Search(wall, resistance, [parts[place] for place in group])
        for number, place in enumerate(group):
            outcomes[place].search = partial(search.changes, number)
    for place, outcome in outcomes.items():
        outcome.place = place
        yield outcome


def _usage(wall: Wall, resistance: Resistance, grade: Grade, seats: str) -> Usage | None:
    """None if the grade has no design strength."""
    masonry = wall.context.masonry(wall.pack, grade)
    if masonry is None:
        return None
    section = resistance.section(wall, wall.sections.net_widths(seats))
    capacity = resistance.capacity(wall.pack, grade, masonry, section, UNRECORDED)
    usage = getattr(section, resistance.action) / np.maximum(capacity, 1e-12)
    return section, np.minimum(usage, 1e6, out=np.empty_like(section.force))


def _least_class(wall: Wall, resistance: Resistance, among: Array) -> dict[str, float]:
    """A section beyond the tables is the fault of its shape, whatever the class."""

    def passes(grade: Grade) -> bool:
        found = _usage(wall, resistance, grade, "most_seats")
        return found is not None and bool(np.nan_to_num(found[1][:, among]).max() <= 1 + TOLERANCE)

    return least_changes(class_trial(wall.pack, wall.element.core.grade, passes))


class _Search:
    """What would make each of some parts of a wall pass. A change is tried once, on all of them together."""

    def __init__(self, wall: Wall, resistance: Resistance, parts: list[Array]) -> None:
        among = np.any(parts, axis=0)
        self._wall, self._resistance = wall.part(among), resistance
        self._parts = np.array(parts)[:, among]
        self._each = [self._wall.part(part) for part in self._parts]
        self._widths = np.array([each.sections.narrowest for each in self._each])[self._parts.argmax(axis=0)]
        self._verdicts: dict[Grade | tuple[str, float], list[bool]] = {}

    def changes(self, part: int) -> dict[str, float]:
        pack, grade = self._wall.pack, self._wall.element.core.grade
        trials = class_trial(pack, grade, partial(self._passes, part))
        trials |= trials_of(self._each[part], lambda key, size: self._passes(part, (key, size)))
        if "mesh-reinforcement" in pack.rules:
            ratios = steps_above(grade.mesh or 0.0, pack.limit("mesh-reinforcement", "ratio_percent"), MESH_STEP)
            trials["mesh_percent"] = (ratios, lambda ratio: self._passes(part, replace(grade, mesh=ratio)))
        return least_changes(trials)

    def _passes(self, part: int, change: Grade | tuple[str, float]) -> bool:
        if change not in self._verdicts:
            wall = self._wall if isinstance(change, Grade) else reshaped(self._wall, *change, self._widths)
            grade = change if isinstance(change, Grade) else wall.element.core.grade
            found = _usage(wall, self._resistance, grade, "most_seats")
            is_sound = found is not None and found[1].max(axis=0) <= 1 + TOLERANCE
            self._verdicts[change] = (is_sound | ~self._parts).all(axis=1).tolist()
        return self._verdicts[change][part]


def _judged(wall: Wall, resistance: Resistance, among: Array, best: Usage, worst: Usage) -> Outcome:
    pack, rule, grade = wall.pack, resistance.rule, wall.element.core.grade
    statuses = [
        verdict(pack, rule, float(np.fmax.reduce(found[1][:, among], axis=None, initial=0.0)), 1.0)
        for found in ((best,) if worst is best else (best, worst))
    ]
    section, usage = best if statuses[0] != "pass" else worst
    is_beyond = statuses[0] == "pass" and bool(np.isnan(usage[:, among]).any())
    index = wall.worst(np.isnan(usage) * section.force if is_beyond else np.fmax(usage, 0.0), among)
    masonry, sheet = wall.context.worked_masonry(pack, grade)
    assert masonry is not None
    governing = section.at(index)
    capacity = float(resistance.capacity(pack, grade, masonry, governing, sheet))
    outcome = undecided(pack, rule, [wall.element], "")
    outcome.steps, outcome.demand = (
        with_force_derived(sheet.steps, wall, index),
        float(getattr(governing, resistance.action)),
    )
    outcome.unit, outcome.cut = resistance.unit, wall.cut(index[1])
    if is_beyond:
        values = {"thickness": mm(governing.thickness), "height": governing.clear_height, "where": wall.where(index)}
        outcome.message = (
            _(
                "Masonry {thickness} thick and {height:.2f} m high, free at its top, "
                "is beyond the buckling tables in {where}.",
                **values,
            )
            if governing.hold == FREE
            else _(
                "Masonry {thickness} thick and {height:.2f} m high, held at its top, "
                "is beyond the buckling tables in {where}.",
                **values,
            )
        )
        outcome.cause = TOO_SLENDER
        return outcome
    outcome.status, outcome.capacity = within_range(statuses[0], statuses[-1]), capacity
    outcome.message = _(
        "{demand:.{digits}f} {unit} on a capacity of {capacity:.{digits}f} {unit}, in {where}.",
        demand=outcome.demand,
        capacity=capacity,
        digits=1 if max(outcome.demand, capacity) >= 10 else 2,
        unit=_(resistance.unit),
        where=wall.where(index),
    )
    if outcome.status == "undetermined":
        outcome.message += " " + _("It passes with the shortest lintel seats and fails with the longest.")
        outcome.cause = NO_LINTELS
    return outcome
