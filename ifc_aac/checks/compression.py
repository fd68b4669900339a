"""Eccentric compression of every pier and of the blank wall."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ifc_aac.building.plan import Array
from ifc_aac.checks.context import NO_LINTELS, ungraded
from ifc_aac.checks.outcome import TOLERANCE, Cause, Outcome, mm, verdict, within_range
from ifc_aac.checks.wall_sections import Wall
from ifc_aac.standards.method import HOLDS, Section
from ifc_aac.standards.sheet import UNRECORDED, Sheet

RULE = "wall-compression"
TOO_SLENDER = Cause(
    RULE,
    "slender",
    "Walls beyond the buckling tables",
    "These walls are more slender than the standard's tables reach, so its method cannot pass them.",
    "Thicken them, or bring them up to a floor or a beam that holds their top.",
)


def check_compression(wall: Wall) -> Iterator[Outcome]:
    material = wall.element.core
    best = _usage(wall, material.grade.strength, "least_seats")
    if best is None:
        outcome = _undetermined(wall, "")
        outcome.cause, outcome.needed_class = ungraded(material), _least_class(wall, wall.mine)
        outcome.message = outcome.cause.message
        yield outcome
        return
    is_uncertain = (wall.sections.column("least_seats") != wall.sections.column("most_seats"))[wall.mine].any()
    worst = (_usage(wall, material.grade.strength, "most_seats") if is_uncertain else None) or best
    for place, among in wall.parts.items():
        yield _judged(wall, place, among, best, worst)


def _undetermined(wall: Wall, place: str) -> Outcome:
    return Outcome(
        rule=RULE, status="undetermined", elements=[wall.element], pack=wall.pack, unit="kN", message="", place=place
    )


def _usage(wall: Wall, strength: float | None, seats: str) -> tuple[Section, Array] | None:
    """Each section with its utilisation; NaN beyond the tables. None if the class has no design strength."""
    pack = wall.pack
    masonry = pack.method.masonry(pack, replace(wall.element.core.grade, strength=strength), UNRECORDED)
    if masonry is None:
        return None
    section = replace(wall.compressed, width=wall.sections.net_widths(seats))
    with np.errstate(divide="ignore"):
        return section, (section.force / pack.method.compression(pack, masonry, section, UNRECORDED)).clip(max=1e6)


def _least_class(wall: Wall, among: Array) -> float | None:
    for strength in wall.pack.method.strength_classes(wall.pack):
        found = _usage(wall, strength, "most_seats")
        if found and np.nan_to_num(found[1][:, among]).max() <= 1 + TOLERANCE:
            return strength
    return None


def _judged(wall: Wall, place: str, among: Array, best: tuple[Section, Array], worst: tuple[Section, Array]) -> Outcome:
    pack, outcome, sheet = wall.pack, _undetermined(wall, place), Sheet()
    statuses = [verdict(pack, RULE, float(np.nan_to_num(usage[:, among]).max()), 1.0) for _, usage in (best, worst)]
    section, usage = best if statuses[0] != "pass" else worst
    is_beyond = statuses[0] == "pass" and bool(np.isnan(usage[:, among]).any())
    index = wall.worst(np.isnan(usage) * section.force if is_beyond else np.nan_to_num(usage), among)
    masonry = pack.method.masonry(pack, wall.element.core.grade, sheet)
    assert masonry is not None
    governing = section.at(index)
    capacity = float(pack.method.compression(pack, masonry, governing, sheet))
    outcome.steps, outcome.demand = sheet.steps, float(governing.force)
    if is_beyond:
        top = "free" if HOLDS[int(governing.hold)] == "free" else "held"
        outcome.message = (
            f"A wall {mm(governing.thickness)} thick and {governing.clear_height:.2f} m high, {top} at its top, "
            f"is beyond the buckling tables in a {wall.where(index)}."
        )
        outcome.cause = TOO_SLENDER
        return outcome
    outcome.status, outcome.capacity = within_range(statuses[0], statuses[1]), capacity
    outcome.message = f"{outcome.demand:.1f} kN on a capacity of {capacity:.1f} kN, in a {wall.where(index)}."
    if outcome.status == "undetermined":
        outcome.message += " It passes with the shortest lintel seats and fails with the longest."
        outcome.cause = NO_LINTELS
    elif outcome.status != "pass":
        needed = _least_class(wall, among)
        stronger = f"Blocks of B{needed:g} would pass. Otherwise" if needed else "No usual class of block is enough:"
        wider = "widen the pier, " if wall.sections.places[index[1]].is_pier else ""
        outcome.remedy = f"{stronger} {wider}thicken the wall or lighten what it carries."
    return outcome
