"""What every rule may ask about the building."""

from __future__ import annotations

import json
from functools import cached_property

import numpy as np
import shapely

from ifc_aac.building.elements import Element
from ifc_aac.building.materials import Material
from ifc_aac.building.plan import Index, grown, union, without_holes
from ifc_aac.checks.outcome import Cause
from ifc_aac.loads.trace import Takedown
from ifc_aac.standards.pack import Pack, covering
from ifc_aac.structure.members import Bar, Plate
from ifc_aac.structure.openings import Opening
from ifc_aac.structure.panels import Panel

STAIR_WELL = 3.5  # a notch this wide in a floor is still indoors


class Context:
    def __init__(self, takedown: Takedown, packs: list[Pack]) -> None:
        self.takedown, self.packs = takedown, packs
        self.structure, self.settings = takedown.structure, takedown.settings
        self.config, self.assumptions = self.settings.config, self.settings.assumptions

    def pack_for(self, element: Element) -> Pack | None:
        is_wall = element.kind == "wall" or (element.kind == "column" and bool(element.runs))
        return covering(self.packs, element.core.kind) if is_wall else None

    def walls_of(self, panel: Panel) -> list[tuple[Element, Pack]]:
        owners = panel.owners_of(panel.owner[panel.is_masonry])
        return [(element, pack) for element in owners if (pack := self.pack_for(element))]

    @cached_property
    def panels(self) -> list[Panel]:
        """Those with a wall that a chosen standard covers."""
        return [panel for panel in self.structure.panels if self.walls_of(panel)]

    def seat_range(self, pack: Pack, opening: Opening) -> tuple[float, float]:
        """The shortest and the longest seat that a lintel which is not modelled may have."""
        stated = self.config.override(opening.wall, "lintel_seat_mm") or self.config.lintels.seat_mm
        limits = pack.rules["lintel-bearing-depth"].limits
        return (stated / 1000, stated / 1000) if stated else (limits["depth_m"], limits["longest_unknown_m"])

    def is_outer(self, panel: Panel) -> bool:
        """Whether the wind reaches it: flagged so, or with a face that no floor or roof lies over."""
        if panel.high <= self.structure.ground.level(panel) + 0.5:
            return False
        if panel.is_facing:
            origin = "each is a thin leaf close to a thicker wall; the ties are not checked"
            self.assumptions.note("Facing leaves", "tied to the wall behind", origin, guid=panel.element.guid)
            return False
        if panel.element.external or (panel.element.external is False and self._tells_outer_walls):
            return bool(panel.element.external)
        faces = panel.grid.plane.faces
        points = np.array([panel.frame.along(panel.middles, n) for n in (faces[0] - 0.5, faces[1] + 0.5)])
        near = self._floors.near(panel.outline, 1.0)
        over = union(without_holes(p.outline) for p in near if p.high > (panel.low + panel.high) / 2)
        under = union(without_holes(p.outline) for p in near if panel.low - 1.0 < p.high < panel.low + 1.0)
        under = grown(grown(under, STAIR_WELL / 2), -STAIR_WELL / 2)
        inside = shapely.intersects_xy(over, *points.T).T & (
            under.is_empty or shapely.intersects_xy(under, *points.T).T
        )
        return bool(inside.mean(axis=1).min() < 0.5) and (bool(near) or panel.element.external is None)

    @cached_property
    def _tells_outer_walls(self) -> bool:
        return any(element.external for element in self.structure.building.elements if element.kind == "wall")

    def height_of_building(self, panel: Panel) -> float:
        return self._tops[panel.element.building] - self.structure.ground.level(panel)

    @cached_property
    def _tops(self) -> dict[str, float]:
        return {member.element.building: member.high for member in sorted(self.structure.members, key=lambda m: m.high)}

    @cached_property
    def _floors(self) -> Index:
        floors = [member for member in self.structure.members if isinstance(member, Plate) and member.is_floor]
        return Index(floors, (floor.outline for floor in floors))

    def has_nothing_above(self, panel: Panel) -> bool:
        middle = (panel.low + panel.high) / 2
        return not any(
            other.high > middle and (isinstance(other, Bar) or (isinstance(other, Plate) and other.is_floor))
            for other in self.structure.index.near(panel.outline, 0.5)
        )


def table_of(material_name: str) -> str:
    """Its heading in ifc-aac.toml."""
    return f"[materials.{json.dumps(material_name, ensure_ascii=False)}]"


def ungraded(material: Material, needed: float | None = None) -> Cause:
    least = f"B{needed:g} or stronger would pass. " if needed else ""
    lines = f'{table_of(material.name)} strength = "B{needed or 2.5:g}"'
    return Cause(
        "wall-compression",
        f"no class: {material.name}",
        material.name,
        f"The model states no strength class for {material.name}, so its walls cannot be computed.",
        f"{least}Put the class in the material's name, or in ifc-aac.toml: {lines}",
    )


NO_LINTELS = Cause(
    "lintel-missing",
    "",
    "Openings with no lintel",
    "Openings have no lintel in the model, so the seats that narrow their piers are unknown. "
    "The report lists the load that each lintel must carry.",
    "Model the lintels, join their file with --with, or state their seat in ifc-aac.toml: [lintels] seat_mm = 200",
)
