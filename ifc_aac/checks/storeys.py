"""How many storeys a wall's building has, and how high it stands."""

from __future__ import annotations

from statistics import median

import numpy as np
from msgspec import Struct

from ifc_aac.building.graphs import groups_of
from ifc_aac.structure.build import Structure
from ifc_aac.structure.members import Member, Plate
from ifc_aac.structure.panels import Panel

LOWEST_STOREY = 1.9


class Block(Struct, frozen=True, eq=False):
    """A group of members that hang together above the ground."""

    storeys: int
    height: float
    members: list[Member]


def blocks_of(structure: Structure, stated_storeys: int | None) -> dict[Panel, Block]:
    order = {member: position for position, member in enumerate(structure.members)}
    pairs = [(member, link.lower) for member in structure.members for link in member.links if link.lower]
    pairs += [(panel, other) for panel in structure.panels for other in structure.index.near(panel.outline, 0.1)]
    blocks: dict[Panel, Block] = {}
    for members in groups_of(structure.members, pairs):
        panels = [member for member in members if isinstance(member, Panel) and member.duty != "lining"]
        if panels:
            block = _block(panels, sorted(members, key=order.__getitem__), structure, stated_storeys)
            blocks |= dict.fromkeys(panels, block)
    return blocks


def _block(panels: list[Panel], members: list[Member], structure: Structure, stated: int | None) -> Block:
    ground = min(structure.ground.level(panel) for panel in panels)
    ceilings = sorted(
        member.low for member in members if isinstance(member, Plate) and member.is_floor and member.prism.is_flat
    )
    # A storey under a pitched roof counts, unless its walls are mere knee walls.
    eaves = [float(np.min(panel.storey.head)) for panel in panels if panel.role == "bearing"]
    count, floor = 0, ground
    for level in sorted(
        [*ceilings, *([float(median([e for e in eaves if e > max(ceilings, default=ground)] or [ground]))])]
    ):
        if level - floor >= LOWEST_STOREY:
            count, floor = count + 1, level
    return Block(stated or max(count, 1), max(panel.high for panel in panels) - ground, members)
