"""What slabs, beams and lintels have in common where they bear: depth, local crushing and the limit on one load."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ifc_aac.building.elements import Element
from ifc_aac.building.plan import Array
from ifc_aac.checks.context import Context, ungraded
from ifc_aac.checks.outcome import Cause, Outcome, mm, verdict
from ifc_aac.standards.method import Bearing
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import UNRECORDED, Sheet
from ifc_aac.structure.members import Link
from ifc_aac.structure.panels import Panel

LONGEST_PAD = 1.2
_MEMBERS = {"slab-bearing-depth": "Slabs", "beam-bearing-depth": "Beams", "lintel-bearing-depth": "Lintels"}


@dataclass(frozen=True)
class Spreader:
    """A pad, a lintel, a ring beam or a wall plate between a load and the masonry."""

    length: float
    height: float

    @property
    def is_pad(self) -> bool:
        return self.length <= LONGEST_PAD


def spreader_under(panel: Panel, point: Array, level: float) -> Spreader | None:
    row, column = panel.nearest_cell(float(panel.frame.local(point)[0]), level, panel.solid)
    if not panel.is_inlay[row, column]:
        return None
    s0, low, s1, _ = panel.grid.plane.patches[panel.owner[row, column]].shape.bounds
    return Spreader(s1 - s0, max(level - low, 0.0))


def least_depth(pack: Pack, rule: str) -> float:
    return pack.rules[rule].limits["depth_m"]


def seat_depth(pack: Pack, rule: str, member: Element, wall: Element, depth: float) -> Outcome:
    least, family = least_depth(pack, rule), f"{_MEMBERS[rule]} of {member.type_name or member.core.name}"
    return Outcome(
        rule=rule,
        status=verdict(pack, rule, least, depth),
        elements=[member, wall],
        pack=pack,
        demand=least,
        capacity=depth,
        unit="m",
        message=f"{member.title} bears {mm(depth)} on {wall.title}; the least is {mm(least)}.",
        cause=Cause(rule, family, family, "", f"Seat them {mm(least)} or more."),
    )


def end_depth(context: Context, pack: Pack, rule: str, link: Link, wall: Element, spreader: Spreader | None) -> Outcome:
    """The bearing of a slab or a beam. The limit is for masonry, so on a ring beam a short one only warns."""
    member, what, least = link.upper.element, _MEMBERS[rule], mm(least_depth(pack, rule))
    outcome = seat_depth(pack, rule, member, wall, link.depth)
    if link.kind == "butt":
        origin = f"the least of {pack.designation}, {pack.rules[rule].clause}"
        context.assumptions.note(f"Bearing of {what.lower()} that butt against walls", least, origin, guid=member.guid)
        outcome.status, outcome.capacity = "undetermined", None
        outcome.message = f"It stops at the face of {wall.title}, so its bearing is unknown."
        outcome.cause = Cause(
            rule,
            "butts",
            f"{what} that stop at the wall's face",
            f"{what} stop at the face of the walls that carry them, so their bearing is unknown. "
            f"The walls are checked as if it were {least}.",
            f"Draw them into the walls by their real bearing, {least} or more.",
        )
    elif outcome.status == "fail" and spreader:
        outcome.status = "warning"
        outcome.message += " It lies on a beam in the wall, whose own standard sets the bearing."
    return outcome


def crushing(pack: Pack, elements: list[Element], what: str, force: float, bearing: Bearing) -> Outcome:
    """Local bearing of `elements[0]`, the wall."""
    rule, sheet, material = "local-bearing", Sheet(), elements[0].core
    outcome = Outcome(
        rule=rule, status="undetermined", elements=elements, pack=pack, demand=force, unit="kN", message=""
    )
    masonry = pack.method.masonry(pack, material.grade, sheet)
    if masonry is None:
        outcome.cause, outcome.needed_class = ungraded(material), _least_class(pack, elements[0], force, bearing)
        outcome.message = outcome.cause.message
        return outcome
    sheet.step("Nc", "design reaction", force, "kN")
    outcome.capacity, outcome.steps = pack.method.local_bearing(pack, masonry, bearing, sheet), sheet.steps
    outcome.status = verdict(pack, rule, force, outcome.capacity)
    outcome.message = f"{what} puts {force:.1f} kN on a bearing that takes {outcome.capacity:.1f} kN."
    if outcome.status != "pass":
        needed = _least_class(pack, elements[0], force, bearing)
        stronger = f"Blocks of B{needed:g} would pass. Otherwise enlarge" if needed else "Enlarge"
        outcome.remedy = f"{stronger} the bearing, or spread the load with a concrete pad or a ring beam."
    return outcome


def _least_class(pack: Pack, wall: Element, force: float, bearing: Bearing) -> float | None:
    for strength in pack.method.strength_classes(pack):
        masonry = pack.method.masonry(pack, replace(wall.core.grade, strength=strength), UNRECORDED)
        if masonry and pack.method.local_bearing(pack, masonry, bearing, UNRECORDED) >= force:
            return strength
    return None


def blame_seat(crushed: Outcome, depth: Outcome, with_full_seat: Outcome) -> None:
    """Crushing that a proper seat would cure is the seat's fault; where the seat is unknown, so is the verdict."""
    if crushed.status == "fail" and depth.status != "pass" and with_full_seat.status == "pass":
        crushed.cause = depth.cause
        crushed.status = "undetermined" if depth.status == "undetermined" else "fail"


def point_load(pack: Pack, wall: Element, member: Element, force: float, *, is_advice: bool) -> Outcome:
    rule = "point-load-limit"
    limit = pack.rules[rule].limits["load_kn"]
    status = verdict(pack, rule, force, limit)
    return Outcome(
        rule=rule,
        status="warning" if is_advice and status == "fail" else status,
        elements=[wall, member],
        pack=pack,
        demand=force,
        capacity=limit,
        unit="kN",
        message=f"{member.title} puts {force:.1f} kN on the wall; one beam may put {limit:g} kN, pad or no pad.",
        remedy="Carry this end on a column, or share the load among more beams.",
    )


def as_one_fault(crushed: Outcome, limited: Outcome) -> None:
    """One overloaded end is one finding, however many rules it breaks."""
    if crushed.status == "fail" and limited.status != "pass" and not crushed.cause:
        message = f"{crushed.message} One beam may put no more than {limited.capacity:g} kN on the masonry."
        remedy = limited.remedy if limited.status == "fail" else crushed.remedy
        crushed.cause = limited.cause = Cause(crushed.rule, crushed.elements[0].guid, "", message, remedy)
