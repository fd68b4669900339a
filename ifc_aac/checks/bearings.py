"""What slabs, beams and lintels have in common where they bear: the depth, and the limit on one load."""

from __future__ import annotations

from collections.abc import Iterator

from ifc_aac.building.copies import replace
from ifc_aac.building.elements import Element
from ifc_aac.checks.context import Context, is_large_block
from ifc_aac.checks.outcome import Cause, Outcome, judged, mm
from ifc_aac.checks.report import Cut
from ifc_aac.checks.seats import Seat, is_enough
from ifc_aac.language import _, later
from ifc_aac.standards.data import source_of
from ifc_aac.standards.pack import Pack
from ifc_aac.structure.members import Link

_FAMILIES = {
    "slab-bearing-depth": later("Slabs of {kind}"),
    "beam-bearing-depth": later("Beams of {kind}"),
    "lintel-bearing-depth": later("Lintels of {kind}"),
}
_BUTTING = {
    "slab-bearing-depth": later("Slabs that stop at the wall's face"),
    "beam-bearing-depth": later("Beams that stop at the wall's face"),
}


def least_depth(pack: Pack, rule: str, wall: Element) -> float:
    """A standard with no figure for beams holds them to that of slabs."""
    limits = pack.rules[rule if rule in pack.rules else "slab-bearing-depth"].limits
    return limits["large_block_m"] if "large_block_m" in limits and is_large_block(pack, wall) else limits["depth_m"]


def cut_at(link: Link) -> Cut:
    return Cut(link.start, link.end, link.level, is_pier=False)


def seat_depth(pack: Pack, rule: str, member: Element, wall: Element, depth: float, least: float) -> Outcome:
    kind = member.type_name or member.core.name
    message = _(
        "{member} bears {depth} on {wall}; the least is {least}.",
        member=member.title,
        depth=mm(depth),
        wall=wall.title,
        least=mm(least),
    )
    outcome = judged(pack, rule, [member, wall], message, (least, depth, "m"))
    outcome.cause = Cause(rule, kind, _(_FAMILIES[rule], kind=kind))
    outcome.search = lambda: {"seat_m": least}
    return outcome


def end_depth(context: Context, rule: str, link: Link, seat: Seat, strengths: list[Outcome]) -> Iterator[Outcome]:
    """The bearing of a slab or a beam. The limit is for masonry, so on a ring beam a short one only warns."""
    pack, (wall, member) = seat.pack, seat.elements
    if rule not in pack.rules and link.kind != "butt":
        return
    least = least_depth(pack, rule, wall)
    outcome = seat_depth(pack, rule if rule in pack.rules else "slab-bearing-depth", member, wall, link.depth, least)
    outcome.cut = cut_at(link)
    if link.kind == "butt":
        origin = _("the least of {source}", source=source_of(pack.designation, pack.rules[outcome.rule].clause))
        context.assumptions.note(_(_BUTTING[rule]), _("a bearing of {size}", size=mm(least)), origin, guid=member.guid)
        outcome.status, outcome.capacity = "undetermined", None
        outcome.message = _("It stops at the face of {wall}, so its bearing is unknown.", wall=wall.title)
        message = _(
            "They stop at the face of the walls that carry them, so their bearing is unknown. "
            "The walls are checked as if it were {least}.",
            least=mm(least),
        )
        remedy = _("Draw them into the walls by their real bearing, {least} or more.", least=mm(least))
        outcome.cause = Cause(outcome.rule, "butts", _BUTTING[rule], message, remedy)
    elif outcome.status == "fail" and seat.spreader:
        outcome.status = "warning"
        outcome.message += " " + _("It lies on a beam in the wall, whose own standard sets the bearing.")
    _blame_seat(strengths, outcome, seat.with_depth(seat.bearing.wall_thickness if link.kind == "butt" else least))
    yield outcome


def _blame_seat(strengths: list[Outcome], depth: Outcome, full: Seat) -> None:
    """Crushing that a proper seat would cure is the seat's fault; where the seat is unknown, so is the verdict."""
    failed = [outcome for outcome in strengths if outcome.status == "fail" and outcome.capacity is not None]
    if failed and depth.status != "pass" and is_enough(full):
        for outcome in failed:
            outcome.cause, outcome.status = depth.cause, "undetermined" if depth.status == "undetermined" else "fail"


def point_load(seat: Seat, crushed: Outcome, *, is_advice: bool) -> Iterator[Outcome]:
    pack, rule, force = seat.pack, "point-load-limit", seat.bearing.force
    if rule not in pack.rules:
        return
    limit = pack.limit(rule, "load_kn")
    message = _(
        "{member} puts {force:.1f} kN on the wall; one beam may put {limit:g} kN, pad or no pad.",
        member=seat.what,
        force=force,
        limit=limit,
    )
    outcome = judged(pack, rule, seat.elements, message, (force, limit, "kN"), level="should" if is_advice else None)
    outcome.cut, outcome.remedy = seat.cut, _("Carry this end on a column, or share the load among more beams.")
    if crushed.status == "fail" and outcome.status != "pass" and not crushed.cause:
        # One overloaded end is one finding, however many rules it breaks.
        also = _("One beam may put no more than {limit:g} kN on the masonry.", limit=limit)
        remedy = outcome.remedy if outcome.status == "fail" else ""
        crushed.cause = outcome.cause = replace(crushed.own_cause, message=f"{crushed.message} {also}", remedy=remedy)
    yield outcome
