"""A wall that stands on a beam arches over it, and gathers its load above the beam's supports."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np

from ifc_aac.building.elements import Element
from ifc_aac.checks.context import Context
from ifc_aac.checks.masonry.common import by_strength, held
from ifc_aac.checks.outcome import Outcome, judged, mm
from ifc_aac.language import _
from ifc_aac.loads.combinations import greatest
from ifc_aac.standards.masonry_1974.bearings import BeamSupport, concrete_stiffness, wall_on_beam
from ifc_aac.standards.masonry_1974.strengths import KPA_PER_MPA, Brickwork
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import Sheet
from ifc_aac.structure.members import Bar, Link, Plate
from ifc_aac.structure.panels import Panel

RULE = "wall-on-beam"
SHORTEST_SPAN = 1.0
HIGHEST_SILL = 1.0  # an opening that starts lower is taken down to the beam
NEAR_END = 0.3


def check_wall_beams(context: Context) -> Iterator[Outcome]:
    for panel, wall, pack in context.under(RULE):
        for link in panel.links if panel in context.takedown.flows and panel.role != "non-bearing" else ():
            beam = link.lower
            if isinstance(beam, Bar) and link.kind != "touch" and panel.frame.is_parallel(beam.prism.frame.direction):
                yield from _on_beam(context, pack, panel, wall, beam, link)


def _on_beam(context: Context, pack: Pack, panel: Panel, wall: Element, beam: Bar, load: Link) -> Iterator[Outcome]:
    places = {link: float(panel.frame.local(link.middle)[0]) for link in beam.links if link.lower}
    span = float(np.diff(sorted(places.values())).max(initial=0.0))
    top = max(each.high for each in context.structure.index.near(panel.outline.centroid) if isinstance(each, Panel))
    if span < SHORTEST_SPAN or top - panel.low < pack.limit(RULE, "height_of_span") * span:
        return
    if not (stiffness := _stiffness(context, pack, beam)):
        return
    forces = {link: float(greatest(context.settings, context.takedown.load(link))) for link in (*places, load)}
    share = min(forces.pop(load) / max(sum(forces.values()), 1e-9), 1.0)
    openings = [o.edges for o in context.takedown.flows[panel].openings if o.sill <= panel.low + HIGHEST_SILL]
    for link, s in places.items():
        clear = min((max(start - s, s - end) - link.depth / 2 for start, end in openings), default=np.inf)
        is_under = panel.s[0] - NEAR_END <= s <= panel.s[-1] + NEAR_END
        if is_under and clear > 0 and panel.element_at(link.middle, panel.low + 0.1, masonry=True) is wall:
            is_end = min(s - panel.s[0], panel.s[-1] - s) < link.depth + NEAR_END or link.is_end
            support = BeamSupport(
                stiffness=stiffness, beam_depth=beam.prism.depth, seat=link.depth, is_end=is_end, clear=clear
            )
            capacity = by_strength(pack, partial(_capacity, pack, support, panel.thickness))
            where = _("the masonry at {member}", member=beam.element.title)
            yield held(context, pack, RULE, [wall, beam.element], share * forces[link], where, capacity)
        if len(places) == 2 and link.kind == "seat" and isinstance(link.lower, Panel | Plate):
            message = _(
                "{member} bears {depth} on {wall}; the least is {least}.",
                member=beam.element.title,
                depth=mm(link.depth),
                wall=link.lower.element.title,
                least=mm(beam.prism.depth),
            )
            yield judged(pack, "wall-beam-seat", [beam.element], message, (beam.prism.depth, link.depth, "m"))


def _capacity(pack: Pack, support: BeamSupport, thickness: float, laid: Brickwork, sheet: Sheet) -> float:
    return wall_on_beam(pack, laid, support, thickness, sheet)


def _stiffness(context: Context, pack: Pack, beam: Bar) -> float:
    """MN·m²; 0 for a beam that is not of concrete and has none stated."""
    prism = beam.prism
    if beam.element.core.kind == "concrete" and not context.number(beam.element, "BendingStiffness"):
        return concrete_stiffness(pack, prism.fill * prism.size[1] * prism.depth**3 / 12)
    return (context.numbers(pack, RULE, beam.element, "BendingStiffness") or [0.0])[0] / KPA_PER_MPA
