"""The loads of plates and covers, before anything arrives on them from above."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from ifc_aac.building.cores import shared_out
from ifc_aac.building.elements import Element, Kind
from ifc_aac.building.plan import Array, Frame
from ifc_aac.loads.area_loads import AreaLoads, Cells
from ifc_aac.loads.components import COUNT
from ifc_aac.loads.settings import Settings
from ifc_aac.structure.build import Structure
from ifc_aac.structure.members import Cover, Member, Plate


class Deck(NamedTuple):
    """A plate or a cover in cells, with its own weight and what lies on it."""

    cells: Cells
    is_solid: Array
    points: Array
    loads: Array
    added: Array  # to the weights of the elements


def loaded_decks(structure: Structure, settings: Settings) -> dict[Member, Deck]:
    """For all storeys at once, so that the cores can share them."""
    area_loads = AreaLoads(structure, settings)
    # A slab may turn out to be a roof, which its other plates must see.
    groups: dict[Element, list[Plate | Cover]] = defaultdict(list)
    for member in structure.members:
        if isinstance(member, Plate | Cover):
            groups[member.element].append(member)

    def loaded(solids: list[Plate | Cover]) -> tuple[list[Deck], Kind]:
        return [_loaded(solid, area_loads, settings) for solid in solids], solids[0].element.kind

    found = shared_out(loaded, list(groups.values()), ledgers=settings.ledgers, size=lambda own: own[0].outline.area)
    decks: dict[Member, Deck] = {}
    for (element, solids), (own, kind) in zip(groups.items(), found, strict=True):
        element.kind = kind
        decks.update(zip(solids, own, strict=True))
    return decks


def _loaded(solid: Plate | Cover, area_loads: AreaLoads, settings: Settings) -> Deck:
    span = solid.span if isinstance(solid, Plate) else None
    cells = Cells.over(solid.outline, solid.prism.frame if span is None else Frame(solid.prism.centre, span))
    own, areas = solid.weight * settings.own_weight(solid.element), cells.areas(solid.outline)
    added = area_loads.on(solid, cells) if isinstance(solid, Plate) else np.zeros((*areas.shape, COUNT))
    occupied = areas > 1e-9
    loads = np.outer(areas[occupied] / areas[occupied].sum(), own) + added[occupied]
    return Deck(cells, areas > 0.05 * areas.max(), cells.points[occupied], loads, added.sum(axis=(0, 1)))
