"""Compression of every pier and of the blank wall: across the wall, along it, and at special joints."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np

from ifc_aac.building.copies import replace
from ifc_aac.building.materials import GLUE, Grade
from ifc_aac.building.plan import Array
from ifc_aac.checks.context import is_large_block
from ifc_aac.checks.outcome import Outcome
from ifc_aac.checks.resistance import Resistance, check_sections
from ifc_aac.checks.section_forces import combined
from ifc_aac.checks.wall_sections import Wall
from ifc_aac.standards import dstu_202, nostroy_136
from ifc_aac.standards.method import HOLDS, Masonry, Section, Values
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import Sheet
from ifc_aac.structure.members import Plate

OFF_CENTRE = 0.02  # along the wall; less is within the accidental eccentricity


def _capacity(pack: Pack, grade: Grade, masonry: Masonry, section: Section, sheet: Sheet) -> Values:
    return pack.method.compression(pack, masonry, section, sheet)


def _across(wall: Wall, widths: Array) -> Section:
    return replace(wall.compressed, width=widths)


def _along(wall: Wall, widths: Array) -> Section:
    """The pier turned through a right angle, pinned at sill and head, with full buckling."""
    sections, calm = wall.sections, wall.calm
    height = np.where(sections.column("pier_height") > 0, sections.column("pier_height"), sections.height)
    net = widths / (sections.column("end") - sections.column("start"))
    return Section(
        thickness=widths,
        width=calm.thickness,
        clear_height=height,
        level=height / 2,
        hold=np.full(len(widths), HOLDS.index("pinned")),
        force=calm.force,
        moment=np.abs(combined(wall.combinations.total, sections.turning)) * net,
        long_term_force=calm.long_term_force,
        long_term_moment=combined(wall.combinations.long_term, sections.turning) * net,
        is_pier=calm.is_pier,
    )


ACROSS = Resistance("wall-compression", "force", "kN", _across, _capacity)
ALONG = Resistance("pier-in-plane-compression", "force", "kN", _along, _capacity)
LEAF = Resistance("cavity-wall-compression", "force", "kN", _across, dstu_202.leaf_capacity)


def check_compression(wall: Wall) -> Iterator[Outcome]:
    return check_sections(wall, ACROSS, wall.parts)


def check_in_plane(wall: Wall) -> Iterator[Outcome]:
    sections = wall.sections
    is_loose = sections.column("is_pier") & (sections.column("bonded") == 0)
    if ALONG.rule in wall.pack.rules and wall.panel.role != "non-bearing" and is_loose.any():
        arms = np.abs(combined(wall.combinations.total, sections.turning)) / wall.calm.force
        among = is_loose & ((sections.widths("most_seats") < sections.thickness) | (arms.max(axis=0) > OFF_CENTRE))
        parts = {name: part & among for name, part in wall.parts.items() if (part & among).any()}
        yield from check_sections(wall, ALONG, parts) if parts else ()


def check_leaf(wall: Wall) -> Iterator[Outcome]:
    exposure = wall.context.exposure
    if (
        LEAF.rule in wall.pack.rules
        and exposure.outer_side(wall.panel)
        and exposure.build_up(wall.panel, wall.element).facing
    ):
        at_ends = np.abs(wall.sections.share_of_height - 0.5) > 0.45
        yield from check_sections(wall, LEAF, {"": at_ends}) if at_ends.any() else ()


def check_platform_joint(wall: Wall) -> Iterator[Outcome]:
    if "platform-joint" not in wall.pack.rules or not is_large_block(wall.pack, wall.element):
        return
    links = [k for k in wall.context.structure.carried[wall.panel] if isinstance(k.upper, Plate) and k.kind == "seat"]
    at_top = wall.sections.share_of_height > 0.95
    if links and at_top.any():
        depths = {
            side: min(link.depth for link in links if link.side == side) for side in {link.side for link in links}
        }
        floors = sorted(link.upper.floor_type for link in links if isinstance(link.upper, Plate))
        floor = "precast" if "precast" in floors else floors[0]
        capacity = partial(_joint_capacity, seat=sum(depths.values()), sides=len(depths), floor=floor)
        yield from check_sections(wall, Resistance("platform-joint", "force", "kN", _across, capacity), {"": at_top})


def _joint_capacity(
    pack: Pack, grade: Grade, masonry: Masonry, section: Section, sheet: Sheet, *, seat: float, sides: int, floor: str
) -> Values:
    limits, thickness = pack.rules["platform-joint"].limits, float(np.max(section.thickness))
    mortar = limits["glue"] if grade.mortar == GLUE else grade.mortar_grade or 0.0
    plain = pack.method.compression(pack, masonry, section, sheet)
    factor = nostroy_136.joint_factor(
        pack,
        joint=limits["joint_m"],
        thickness=thickness,
        mortar_to_blocks=mortar * limits["mortar_class_per_grade"] / (grade.strength or 1.0),
        seated=min(seat / thickness, 1.0),
        sides=sides,
        floor=floor,
        sheet=sheet,
    )
    return sheet.step("N_j", "{μ0}·{N_Rd}", factor * plain, "kN", "formula Б.5.20")
