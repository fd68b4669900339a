"""Where beams and columns bear on masonry."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ifc_aac.building.plan import spans
from ifc_aac.checks.bearings import cut_at, end_depth, least_depth, point_load
from ifc_aac.checks.context import Context
from ifc_aac.checks.masonry.beam_ends import check_beam_end, stress_over
from ifc_aac.checks.outcome import Outcome
from ifc_aac.checks.pads import check_pad
from ifc_aac.checks.seats import Seat, crushing, further_limits, spreader_under
from ifc_aac.language import _
from ifc_aac.loads.combinations import greatest
from ifc_aac.standards.block_masonry import KPA_PER_MPA
from ifc_aac.standards.method import Bearing
from ifc_aac.standards.pack import Pack
from ifc_aac.structure.members import Bar, Link, Post
from ifc_aac.structure.panels import Panel

RULE = "beam-bearing-depth"
NARROWEST = 0.02
LIGHTEST = 0.5  # kN: a batten or a trimmer that brings less is a fixing, not a bearing
GYRATION_OF_SECTION, GYRATION_OF_SOLID = 0.4, 12**-0.5  # shares of the depth


def check_beam_bearings(context: Context) -> Iterator[Outcome]:
    for panel in context.panels:
        forces = {
            link: float(greatest(context.settings, parcels.total))
            for link, parcels in context.takedown.arriving(panel).items()
            if isinstance(link.upper, Bar | Post) and link.length < 0.01 and link.kind != "touch"
        }
        forces = {
            link: force for link, force in forces.items() if force >= LIGHTEST and link.upper.element.kind != "finish"
        }
        for link in forces:
            yield from _beam(context, panel, link, forces)


def _beam(context: Context, panel: Panel, link: Link, forces: dict[Link, float]) -> Iterator[Outcome]:
    wall, member = panel.element_at(link.middle, link.level, masonry=True), link.upper.element
    if not (pack := context.pack_for(wall)):
        return
    is_beam, width = isinstance(link.upper, Bar), max(link.width, NARROWEST)
    apart = {other: _apart(panel, link, other) for other in forces if other is not link}
    room = _room(panel, link, width)
    halfway = min([np.inf, *((gap - (width + o.width) / 2) / 2 for o, gap in apart.items() if o.side * link.side >= 0)])
    bearing = Bearing(
        width=width,
        depth=min(least_depth(pack, RULE, wall) if link.kind == "butt" else link.depth, panel.thickness),
        wall_thickness=panel.thickness,
        free_length=max(0.0, min(room[0], halfway)),
        far_length=max(0.0, min(room[1], halfway)),
        height=link.level - panel.low,
        is_bent=is_beam,
        force=forces[link],
        rotation=_rotation(context, pack, link, forces[link]),
        wall_stress=stress_over(context, panel, link) if is_beam and link.side else 0.0,
    )
    spreader, neighbours = (
        spreader_under(panel, link.middle, link.level),
        [(gap, forces[o]) for o, gap in apart.items()],
    )
    seat = Seat(pack, [wall, member], member.title, bearing, cut_at(link), spreader, neighbours, max(room[0], 0.0))
    crushed = crushing(seat)
    strengths = [crushed, *(further_limits(seat, crushed) if is_beam else ())]
    strengths += check_beam_end(context, link, seat, crushed)
    if is_beam and link.is_end:
        yield from end_depth(context, RULE, link, seat, strengths)
    if is_beam:
        yield from point_load(seat, crushed, is_advice=bool(spreader and not spreader.is_pad))
    yield from (*strengths, *check_pad(seat))


def _rotation(context: Context, pack: Pack, link: Link, force: float) -> float:
    """Of the end of an evenly loaded steel beam, or of one whose stiffness is stated, where the standard counts it."""
    bar = link.upper
    if "hardened_bed" not in pack.factors or not isinstance(bar, Bar) or not link.is_end:
        return 0.0
    stiffness, prism = context.number(bar.element, "BendingStiffness"), bar.prism
    if not stiffness and bar.element.core.kind == "steel":
        gyration = (GYRATION_OF_SOLID if prism.fill > 0.8 else GYRATION_OF_SECTION) * prism.depth
        stiffness = (
            KPA_PER_MPA * pack.factor("steel_modulus_mpa") * prism.fill * prism.depth * prism.size[1] * gyration**2
        )
        subject, origin = _("Bending stiffness of steel beams"), _("the model states no BendingStiffness")
        context.assumptions.note(
            subject, _("from their area and depth"), origin, "declared.BendingStiffness", guid=bar.element.guid
        )
    spans_to = [float(np.hypot(*(other.middle - link.middle))) for other in bar.links]
    span = min((length for length in spans_to if length > 0.5), default=0.0)
    return force * span**2 / (12 * stiffness) if stiffness else 0.0


def _room(panel: Panel, link: Link, width: float) -> list[float]:
    """Clear wall on the shorter and on the longer side: to its end, or to an opening."""
    s = float(panel.frame.local(link.middle)[0])
    row, column = panel.nearest_cell(s, link.level, panel.solid)
    first, last = next(span for span in spans(panel.solid[row]) if span[0] <= column < span[1])
    return sorted([float(s - panel.s[first] - width / 2), float(panel.s[last] - s - width / 2)])


def _apart(panel: Panel, link: Link, other: Link) -> float:
    is_level = abs(other.level - link.level) < 0.3
    return abs(float((other.start - link.start) @ panel.frame.direction)) if is_level else float("inf")
