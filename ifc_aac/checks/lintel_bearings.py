"""Where lintels bear on piers, whether they are modelled or not."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ifc_aac.checks.bearings import point_load, seat_depth
from ifc_aac.checks.causes import NO_LINTELS
from ifc_aac.checks.context import Context
from ifc_aac.checks.outcome import Outcome, mm, within_range
from ifc_aac.checks.report import Cut
from ifc_aac.checks.seats import Seat, crushing, further_limits
from ifc_aac.language import _
from ifc_aac.loads.combinations import greatest
from ifc_aac.loads.lintels import LintelLoad
from ifc_aac.standards.method import Bearing
from ifc_aac.standards.pack import Pack

RULE = "lintel-bearing-depth"
SHORTEST_SEAT = 0.005


def check_lintel_bearings(context: Context) -> Iterator[Outcome]:
    for load in context.takedown.lintels:
        for seat in seats_of(context, load):
            yield from _modelled(context, load, seat) if load.opening.lintel else _unknown(context, load, seat)
        yield from _missing(context, load)


def seats_of(context: Context, load: LintelLoad) -> Iterator[Seat]:
    panel, opening, lintel = load.panel, load.opening, load.opening.lintel
    width, what = panel.thickness, _("The lintel of a {span} opening", span=mm(opening.span))
    if lintel:
        # A thick wall is spanned by several lintels side by side.
        beside = (p.prism for p in panel.grid.plane.patches if p.prism and math.dist(p.centre, lintel.centre) < 0.1)
        width, what = min(sum(prism.size[1] for prism in beside), width), lintel.element.title
    for side, outward in enumerate((-0.05, 0.05)):
        point = panel.frame.along(opening.edges[side] + outward)
        wall = panel.element_at(point, opening.head, masonry=True)
        if not opening.is_gap and opening.has_piers[side] and (pack := context.pack_for(wall)):
            bearing = Bearing(
                width=width,
                depth=max(opening.seat(side) or 0.0, SHORTEST_SEAT),
                wall_thickness=panel.thickness,
                height=opening.head - panel.low,
                of="lintel",
                force=float(greatest(context.settings, load.reactions[side])),
            )
            yield Seat(
                pack,
                [wall, lintel.element] if lintel else [wall],
                what,
                bearing,
                Cut(point, point, opening.head, is_pier=False),
            )


def least_lintel_seat(context: Context, pack: Pack, load: LintelLoad) -> float:
    limits, lintel = pack.rules[RULE].limits, load.opening.lintel
    if "u_block_m" in limits and lintel and context.is_stated(lintel.element, "UBlock"):
        return limits["u_block_m"]
    return limits.get("unloaded_m", limits["depth_m"]) if load.panel.role != "bearing" else limits["depth_m"]


def _modelled(context: Context, load: LintelLoad, seat: Seat) -> Iterator[Outcome]:
    (wall, member), crushed = seat.elements, crushing(seat)
    yield from (*point_load(seat, crushed, is_advice=True), crushed, *further_limits(seat, crushed))
    depth = seat_depth(seat.pack, RULE, member, wall, seat.bearing.depth, least_lintel_seat(context, seat.pack, load))
    depth.cut = seat.cut
    yield depth


def _unknown(context: Context, load: LintelLoad, seat: Seat) -> Iterator[Outcome]:
    ends = []
    for depth in context.seat_range(seat.pack, load.opening):
        crushed = crushing(seat.with_depth(depth))
        ends.append([crushed, *further_limits(seat.with_depth(depth), crushed)])
    for short, long in zip(*ends, strict=True):
        outcome = long if long.status == "fail" else short
        if (status := within_range(long.status, short.status)) != outcome.status:
            outcome.status, outcome.cause = status, NO_LINTELS
        yield outcome


def _missing(context: Context, load: LintelLoad) -> Iterator[Outcome]:
    opening = load.opening
    is_stated = context.config.override(opening.wall, "lintel_seat_mm") or context.config.lintels.seat_mm
    is_stated = is_stated or context.is_stated(opening.wall, "MasonryLintels")
    if opening.lintel or is_stated or not load.needs_lintel or not context.pack_for(opening.wall):
        return
    force = float(greatest(context.settings, load.reactions.sum(axis=0)))
    yield Outcome(
        rule=NO_LINTELS.rule,
        status="warning",
        elements=[opening.wall],
        demand=force,
        unit="kN",
        message=_(
            "A {span} opening has no lintel in the model; it must carry {force:.1f} kN.",
            span=mm(opening.span),
            force=force,
        ),
        cause=NO_LINTELS,
    )
