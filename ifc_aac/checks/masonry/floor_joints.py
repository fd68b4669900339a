"""Where a floor enters a wall: the joint in compression, and the anchors."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np

from ifc_aac.building.copies import replace
from ifc_aac.building.plan import Array
from ifc_aac.checks.masonry.common import M2_PER_MM2, M_PER_MM, on_sections
from ifc_aac.checks.outcome import Outcome, judged
from ifc_aac.checks.resistance import Resistance, check_sections
from ifc_aac.checks.wall_sections import Wall
from ifc_aac.language import _
from ifc_aac.standards.masonry_1974.bearings import floor_joint
from ifc_aac.standards.masonry_1974.members import anchor_capacity, anchor_force
from ifc_aac.standards.masonry_1974.strengths import units_of
from ifc_aac.standards.method import Section
from ifc_aac.standards.sheet import Sheet
from ifc_aac.structure.members import Plate

NEAR_TOP = 0.95


def _calm(wall: Wall, widths: Array) -> Section:
    return replace(wall.calm, width=widths)


def check_floor_joint(wall: Wall) -> Iterator[Outcome]:
    rule, panel = "floor-joint-compression", wall.panel
    if rule not in wall.pack.rules:
        return
    seats = [(link, link.upper) for link in wall.context.structure.carried[panel] if link.kind in ("seat", "butt")]
    slabs = [(link, slab) for link, slab in seats if isinstance(slab, Plate) and slab.element.core.kind == "concrete"]
    at_top = wall.sections.share_of_height > NEAR_TOP
    if not slabs or not at_top.any():
        return
    depths = {link.side: 0.0 for link, _slab in slabs}
    for link, _slab in slabs:
        # A seat that the model does not show may be a deep one.
        depths[link.side] = max(depths[link.side], link.depth if link.kind == "seat" else panel.thickness)
    is_untied = any(slab.floor_type == "precast" for _link, slab in slabs)
    is_untied &= not wall.context.is_stated(wall.element, "SlabEndsTied")
    capacity = partial(floor_joint, seat=sum(depths.values()), is_untied=is_untied)
    yield from check_sections(wall, Resistance(rule, "force", "kN", _calm, on_sections(capacity)), {"": at_top})


def _at_lintels(wall: Wall, widths: Array) -> Section:
    """The ends of the lintels and the masonry between them do not work together, so the larger counts (7.4)."""
    sections = wall.sections
    seats = sections.column("end") - sections.column("start") + sections.column("bonded") - widths
    return replace(wall.calm, width=np.maximum(widths, seats))


def check_lintel_joint(wall: Wall) -> Iterator[Outcome]:
    rule, sections = "floor-joint-compression", wall.sections
    if rule not in wall.pack.rules or wall.panel.role == "non-bearing" or not sections.flow.openings:
        return
    heads = np.array([opening.head for opening in sections.flow.openings])
    at_head = np.abs(sections.column("level")[:, None] - heads).min(axis=1) < 0.01
    at_head &= sections.column("beside_opening") & (sections.column("most_seats") > 0)
    if at_head.any():
        net = replace(wall, sections=replace(sections, keeps_seats=False))
        capacity = on_sections(partial(floor_joint, seat=0.0, is_untied=False))
        yield from check_sections(
            net, Resistance(rule, "force", "kN", _at_lintels, capacity), {_("at the lintels"): at_head}
        )


def check_floor_anchors(wall: Wall) -> Iterator[Outcome]:
    rule, pack, sections = "floor-anchor-force", wall.pack, wall.sections
    at_top = sections.share_of_height > NEAR_TOP
    if rule not in pack.rules or wall.panel.role != "bearing" or not at_top.any():
        return
    if stated := wall.context.numbers(pack, rule, wall.element, "FloorAnchorArea", "FloorAnchorSpacing"):
        calm, sheet = wall.calm, Sheet()
        served = stated[1] * M_PER_MM / np.maximum(sections.breadths, calm.width)
        index = wall.worst((calm.moment / calm.clear_height + 0.01 * calm.force) * served, at_top)
        section, share = calm.at(index), served[index[1]]
        pull = anchor_force(
            moment=share * section.moment, force=share * section.force, height=section.clear_height, sheet=sheet
        )
        hold = anchor_capacity(pack, units_of(pack, wall.element.core.grade), stated[0] * M2_PER_MM2)
        message = _("An anchor is pulled with {load:.2f} kN, and holds {hold:.2f} kN.", load=pull, hold=hold)
        test = (float(pull), hold, "kN")
        yield judged(pack, rule, [wall.element], message, test, subject=_("Anchors"), steps=sheet.steps)
