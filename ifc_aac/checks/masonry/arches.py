"""Lintels of plain masonry, which work as arches."""

from __future__ import annotations

from collections.abc import Iterator

from ifc_aac.checks.causes import is_graded
from ifc_aac.checks.context import Context
from ifc_aac.checks.masonry.common import M2_PER_MM2, M_PER_MM, by_strength, force_between, held
from ifc_aac.checks.outcome import Outcome, judged, mm
from ifc_aac.language import _
from ifc_aac.loads.combinations import greatest
from ifc_aac.loads.components import LEAST
from ifc_aac.loads.lintels import MASONRY_HEIGHT, LintelLoad
from ifc_aac.standards.masonry_1974 import members
from ifc_aac.standards.masonry_1974.strengths import units_of
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import Sheet
from ifc_aac.structure.panels import Panel

THRUST = "arch-thrust"


def check_arches(context: Context) -> Iterator[Outcome]:
    for load in context.takedown.lintels:
        opening, lintel = load.opening, load.opening.lintel
        pack = context.pack_for(opening.wall)
        if pack and THRUST in pack.rules and not opening.is_gap and is_graded(pack, opening.wall.core):
            is_masonry = lintel is None or lintel.element.core.kind in pack.covers
            if is_masonry and context.is_stated(opening.wall, "MasonryLintels"):
                yield from _arch(context, pack, load)


def _arch(context: Context, pack: Pack, load: LintelLoad) -> Iterator[Outcome]:
    opening, panel, wall, sheet = load.opening, load.panel, load.opening.wall, Sheet()
    units, rise = units_of(pack, wall.core.grade), (context.number(wall, "ArchRise") or 0.0) * M_PER_MM
    depth, (longest, least) = _depth(context, load), members.lintel_limits(pack, units, opening.span, rise)
    message = _(
        "A lintel of masonry spans {span} and is {depth} deep; the limits are {longest} and {least}.",
        span=mm(opening.span),
        depth=mm(depth),
        longest=mm(longest),
        least=mm(least),
    )
    test = max([(opening.span, longest, "m"), (least, depth, "m")], key=lambda each: each[0] / max(each[1], 1e-6))
    size = judged(pack, "masonry-lintel-size", [wall], message, test)
    yield size
    if size.status == "pass":
        moment = float(greatest(context.settings, load.moment))
        thrust, edge = members.arch_thrust(pack, units, moment=moment, height=depth + rise, sheet=sheet)
        where = _("the lintel of a {span} opening", span=mm(opening.span))
        capacity = by_strength(
            pack, lambda laid, steps: members.arch_capacity(pack, laid, depth + rise, edge, panel.thickness, steps)
        )
        yield held(context, pack, THRUST, [wall], thrust, where, capacity, sheet)
        for side in (0, 1):
            yield from _abutment(context, pack, load, side, thrust, opening.head - rise + edge)


def _depth(context: Context, load: LintelLoad) -> float:
    """Up to a floor or a beam that bears within one span; under its own weight, a third of the span."""
    opening, panel = load.opening, load.panel
    levels = []
    for link in context.structure.carried[panel]:
        start, end = sorted(panel.frame.local(point)[0] for point in (link.start, link.end))
        is_over = start < opening.edges[1] and end > opening.edges[0] and not isinstance(link.upper, Panel)
        if is_over and opening.head <= link.level <= opening.head + opening.span:
            levels.append(link.level)
    top = min(levels, default=min(opening.head + MASONRY_HEIGHT * opening.span, float(panel.grid.z[-1])))
    return max(top - opening.head, 0.01)


def _abutment(
    context: Context, pack: Pack, load: LintelLoad, side: int, thrust: float, level: float
) -> Iterator[Outcome]:
    """Only an end pier has no other arch to lean on."""
    opening, panel, wall = load.opening, load.panel, load.opening.wall
    flow = context.takedown.flows[panel]
    start, end = (opening.edges[1], float(panel.s[-1])) if side else (float(panel.s[0]), opening.edges[0])
    if any(start <= sum(other.edges) / 2 <= end and other.sill < level < other.head + 0.5 for other in flow.openings):
        return
    head, sill = (float(force_between(flow, start, end, z)[LEAST]) for z in (opening.head, opening.sill + 0.01))
    pier = members.Abutment(end - start, panel.thickness, level - opening.sill, head, sill)
    steel = (context.number(wall, "ArchTieArea") or 0.0) * M2_PER_MM2
    capacity = by_strength(pack, lambda laid, sheet: members.abutment_capacity(pack, laid.units, pier, steel, sheet))
    where = _("an end pier {width} wide", width=mm(end - start))
    yield held(context, pack, "arch-abutment", [wall], thrust, where, capacity)
