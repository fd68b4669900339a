"""Where lintels bear on piers, whether they are modelled or not."""

from __future__ import annotations

from collections.abc import Iterator

from ifc_aac.building.elements import Element
from ifc_aac.checks.bearings import as_one_fault, crushing, point_load, seat_depth
from ifc_aac.checks.context import NO_LINTELS, Context
from ifc_aac.checks.outcome import Outcome, mm, within_range
from ifc_aac.loads.combinations import greatest
from ifc_aac.loads.lintels import LintelLoad
from ifc_aac.standards.method import Bearing
from ifc_aac.standards.pack import Pack
from ifc_aac.structure.panels import Panel
from ifc_aac.structure.planes import Patch

SHORTEST_SEAT = 0.005


def check_lintel_bearings(context: Context) -> Iterator[Outcome]:
    for load in context.takedown.lintels:
        panel, opening = load.panel, load.opening
        for side, outward in enumerate((-0.05, 0.05)):
            wall = panel.element_at(panel.frame.along(opening.edges[side] + outward), opening.head, masonry=True)
            if opening.is_gap or not opening.has_piers[side] or not (pack := context.pack_for(wall)):
                continue
            force, seat = float(greatest(context.settings, load.reactions[side])), opening.seat(side)
            if opening.lintel and seat is not None:
                yield from _modelled(pack, panel, opening.lintel, wall, force, seat)
            else:
                yield _unknown(context, pack, load, wall, force)
        yield from _missing(context, load)


def _modelled(pack: Pack, panel: Panel, lintel: Patch, wall: Element, force: float, seat: float) -> list[Outcome]:
    # A thick wall is spanned by several lintels side by side.
    patches, member = panel.grid.plane.patches, lintel.element
    width = sum(p.prism.size[1] for p in patches if p.prism and p.shape.centroid.distance(lintel.shape.centroid) < 0.1)
    bearing = Bearing(width=min(width, panel.thickness), depth=max(seat, SHORTEST_SEAT), wall_thickness=panel.thickness)
    crushed = crushing(pack, [wall, member], member.title, force, bearing)
    limited = point_load(pack, wall, member, force, is_advice=True)
    as_one_fault(crushed, limited)
    return [crushed, limited, seat_depth(pack, "lintel-bearing-depth", member, wall, seat)]


def _unknown(context: Context, pack: Pack, load: LintelLoad, wall: Element, force: float) -> Outcome:
    what, thickness = f"The lintel of a {mm(load.opening.span)} opening", load.panel.thickness
    short, long = (
        crushing(pack, [wall], what, force, Bearing(width=thickness, depth=seat, wall_thickness=thickness))
        for seat in context.seat_range(pack, load.opening)
    )
    outcome = long if long.status == "fail" else short
    if (status := within_range(long.status, short.status)) != outcome.status:
        outcome.status, outcome.cause = status, NO_LINTELS
    return outcome


def _missing(context: Context, load: LintelLoad) -> Iterator[Outcome]:
    opening = load.opening
    is_stated = context.config.override(opening.wall, "lintel_seat_mm") or context.config.lintels.seat_mm
    if opening.lintel or is_stated or not load.needs_lintel or not context.pack_for(opening.wall):
        return
    force = float(greatest(context.settings, load.reactions.sum(axis=0)))
    yield Outcome(
        rule=NO_LINTELS.rule,
        status="warning",
        elements=[opening.wall],
        demand=force,
        unit="kN",
        message=f"A {mm(opening.span)} opening has no lintel in the model; it must carry {force:.1f} kN.",
        cause=NO_LINTELS,
    )
