"""Where beams and columns bear on masonry."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ifc_aac.building.elements import Element
from ifc_aac.building.plan import spans
from ifc_aac.checks.bearings import (
    Spreader,
    as_one_fault,
    blame_seat,
    crushing,
    end_depth,
    least_depth,
    point_load,
    spreader_under,
)
from ifc_aac.checks.context import Context
from ifc_aac.checks.outcome import Outcome, verdict
from ifc_aac.loads.combinations import greatest
from ifc_aac.standards.method import Bearing
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import Step
from ifc_aac.structure.members import Bar, Link, Post
from ifc_aac.structure.panels import Panel

RULE = "beam-bearing-depth"
NARROWEST = 0.02
LIGHTEST = 0.5  # kN: a batten or a trimmer that brings less is a fixing, not a bearing


def check_beam_bearings(context: Context) -> Iterator[Outcome]:
    for panel in context.panels:
        forces = {
            link: float(greatest(context.settings, parcels.total))
            for link, parcels in context.takedown.arriving(panel).items()
            if isinstance(link.upper, Bar | Post) and link.length < 0.01 and link.kind != "touch"
        }
        links = [link for link, force in forces.items() if force >= LIGHTEST and link.upper.element.kind != "finish"]
        for link in links:
            yield from _beam(context, panel, link, {other: forces[other] for other in links})


def _beam(context: Context, panel: Panel, link: Link, forces: dict[Link, float]) -> Iterator[Outcome]:
    wall, member = panel.element_at(link.middle, link.level, masonry=True), link.upper.element
    if not (pack := context.pack_for(wall)):
        return
    is_beam, spreader = isinstance(link.upper, Bar), spreader_under(panel, link.middle, link.level)
    width, force = max(link.width, NARROWEST), forces[link]
    bearing = Bearing(
        width=width,
        depth=min(least_depth(pack, RULE) if link.kind == "butt" else link.depth, panel.thickness),
        wall_thickness=panel.thickness,
        free_length=_free_length(panel, link, width, list(forces)),
        is_bent=is_beam,
    )
    crushed = crushing(pack, [wall, member], member.title, force, bearing)
    if spreader:
        reach = width / 2 + spreader.height
        together = sum(load for other, load in forces.items() if _apart(panel, link, other) <= reach)
        alone = replace(bearing, free_length=_free_length(panel, link, width, []))
        crushed = _through(spreader, pack, [wall, member], together, alone, crushed)
    yield crushed
    if not is_beam:
        return
    if link.is_end:
        depth = end_depth(context, pack, RULE, link, wall, spreader)
        full = replace(bearing, depth=panel.thickness if link.kind == "butt" else least_depth(pack, RULE))
        blame_seat(crushed, depth, crushing(pack, [wall], "", force, full))
        yield depth
    limited = point_load(pack, wall, member, force, is_advice=bool(spreader and not spreader.is_pad))
    as_one_fault(crushed, limited)
    yield limited


def _through(
    spreader: Spreader, pack: Pack, elements: list[Element], force: float, bearing: Bearing, bare: Outcome
) -> Outcome:
    """The load widens at 45 degrees through a pad or a ring beam. A pad's gain is capped."""
    gain = min(spreader.height, max(spreader.length - bearing.width, 0.0) / 2)
    wider = replace(
        bearing,
        width=bearing.width + gain + min(gain, bearing.free_length),
        depth=min(bearing.wall_thickness, bearing.depth + spreader.height),
        free_length=max(bearing.free_length - gain, 0.0),
    )
    what = f"Through the {'pad' if spreader.is_pad else 'beam'} under it, {elements[1].title}"
    outcome = crushing(pack, elements, what, force, wider)
    if outcome.capacity is None or bare.capacity is None:
        return bare if spreader.is_pad else outcome
    cap = pack.factors["greatest_pad_gain"]
    if spreader.is_pad and outcome.capacity > cap.value * bare.capacity:
        outcome.capacity = cap.value * bare.capacity
        formula, numbers = f"{cap.value:g}·(capacity with no pad)", f"{cap.value:g}·{bare.capacity:.4g}"
        outcome.steps.append(Step("N_Rd", formula, numbers, outcome.capacity, "kN", cap.clause))
        outcome.status = verdict(pack, outcome.rule, force, outcome.capacity)
        outcome.message = f"{what} puts {force:.1f} kN on a bearing that takes {outcome.capacity:.1f} kN."
        outcome.remedy = "Use stronger blocks or a wider beam: a larger pad earns nothing more."
    return outcome


def _free_length(panel: Panel, link: Link, width: float, others: list[Link]) -> float:
    """Clear wall on the shorter side: to its end, to an opening, or halfway to the next load."""
    s = float(panel.frame.local(link.middle)[0])
    row, column = panel.nearest_cell(s, link.level, panel.solid)
    first, last = next(span for span in spans(panel.solid[row]) if span[0] <= column < span[1])
    clear = [s - panel.s[first] - width / 2, panel.s[last] - s - width / 2]
    for other in others:
        if other is not link and other.side * link.side >= 0:
            clear.append((_apart(panel, link, other) - (width + other.width) / 2) / 2)
    return max(0.0, float(min(clear)))


def _apart(panel: Panel, link: Link, other: Link) -> float:
    is_level = abs(other.level - link.level) < 0.3
    return abs(float((other.start - link.start) @ panel.frame.direction)) if is_level else float("inf")
