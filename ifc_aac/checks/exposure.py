"""Which walls face the weather, on which side, and with what layers."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, cached_property

import numpy as np
import shapely
from msgspec import Struct

from ifc_aac.building.assumptions import Assumptions
from ifc_aac.building.elements import Element
from ifc_aac.building.materials import MASONRY_KINDS, Material
from ifc_aac.building.plan import Index, Shape, grown, union, without_holes
from ifc_aac.language import _
from ifc_aac.structure.build import Structure
from ifc_aac.structure.members import Plate
from ifc_aac.structure.panels import Panel
from ifc_aac.structure.restraints import WIDEST_CAVITY

STAIR_WELL = 3.5  # a notch this wide in a floor is still indoors
THINNEST_GAP = 0.005
AIR = Material("air", "air", "", substance="air")


class Stratum(Struct, frozen=True):
    material: Material
    thickness: float
    panel: Panel | None = None  # None for a gap between two elements


class BuildUp(Struct, frozen=True):
    """A wall's layers, with those of the elements beside it. Each list runs away from the core."""

    inner: list[Stratum]
    core: Stratum
    outer: list[Stratum]

    @property
    def strata(self) -> list[Stratum]:
        """From the inside out."""
        return [*reversed(self.inner), self.core, *self.outer]

    @property
    def facing(self) -> Stratum | None:
        """A leaf of brick or stone outside the core."""
        return next((each for each in self.outer if each.material.kind in MASONRY_KINDS - {"aac"}), None)


class Exposure:
    def __init__(self, structure: Structure, assumptions: Assumptions) -> None:
        self._structure, self._assumptions = structure, assumptions
        self._indoors: dict[Panel, tuple[float, float] | None] = {}
        self._build_ups: dict[tuple[Panel, Element], BuildUp] = {}

    def is_outer(self, panel: Panel) -> bool:
        """Whether the wind reaches it: flagged so, or with a face that no floor or roof lies over."""
        if panel.high <= self._structure.ground.level(panel) + 0.5:
            return False
        if panel.is_facing:
            origin = _("each is a thin leaf close to a thicker wall")
            self._assumptions.note(_("Facing leaves"), _("tied to the wall behind"), origin, guid=panel.element.guid)
            return False
        if panel.element.external or (panel.element.external is False and self._tells_outer_walls):
            return bool(panel.element.external)
        indoors = self._indoor_shares(panel)
        return panel.element.external is None if indoors is None else min(indoors) < 0.5

    def stands_in_the_open(self, panel: Panel) -> bool:
        """A parapet or a garden wall: nothing holds its top, and the wind reaches both faces."""
        return not panel.storey.hold.any() and max(self._indoor_shares(panel) or (0.0,)) < 0.5

    def outer_side(self, panel: Panel) -> int:
        """The sign of n on the weather side of a wall with a room behind it; 0 for any other wall."""
        if panel.element.kind == "column" and not panel.is_bonded:
            return 0
        right, left = (self._indoor_shares(panel) if self.is_outer(panel) else None) or (0.0, 0.0)
        return int(np.sign(round(right - left, 2))) if max(right, left) >= 0.5 else 0

    def room_side(self, panel: Panel) -> int:
        """The sign of n on the side of its only room, above the ground or under it; 0 with two rooms or none."""
        right, left = self._indoor_shares(panel) or (0.0, 0.0)
        return int(left >= 0.5) - int(right >= 0.5)

    def build_up(self, panel: Panel, wall: Element) -> BuildUp:
        if (panel, wall) not in self._build_ups:
            outward = self.outer_side(panel) or 1
            layers = _layers(panel, wall, outward)
            at = next((index for index, layer in enumerate(layers) if layer.material == wall.core), None)
            before, after = ([], []) if at is None else (layers[:at][::-1], layers[at + 1 :])
            core = Stratum(wall.core, panel.thickness, panel) if at is None else layers[at]
            inner, outer = before + self._beside(panel, -outward), after + self._beside(panel, outward)
            self._build_ups[panel, wall] = BuildUp(inner, core, outer)
        return self._build_ups[panel, wall]

    def _beside(self, panel: Panel, side: int) -> list[Stratum]:
        """The leaves and linings that are elements of their own and cover most of one face."""
        found = []
        for other in self._structure.index.near(panel.outline, 2 * WIDEST_CAVITY):
            if (
                isinstance(other, Panel)
                and other.grid is not panel.grid
                and other.frame.is_parallel(panel.frame.direction)
            ):
                s0, n0, s1, n1 = panel.frame.bounds(other.outline)
                length = min(s1, panel.s[-1]) - max(s0, panel.s[0])
                height = min(other.high, panel.high) - max(other.low, panel.low)
                if (
                    side * (n0 + n1) > panel.thickness
                    and length > panel.widths.sum() / 2
                    and height > panel.clear_height / 2
                ):
                    sense = float(np.sign(other.frame.direction @ panel.frame.direction))
                    near, far = sorted(side * ((n0 + n1) / 2 + sense * face) for face in other.grid.plane.faces)
                    found.append((near, far, other))
        strata, reached = [], max(side * face for face in panel.grid.plane.faces)
        for near, far, other in sorted(found, key=lambda leaf: leaf[:2]):
            if near > reached + WIDEST_CAVITY or far < reached + 0.001:
                continue
            if near > reached + THINNEST_GAP:
                strata.append(Stratum(AIR, near - reached))
            strata += _layers(other, other.element, side * int(np.sign(other.frame.direction @ panel.frame.direction)))
            reached = far
        return strata

    def _indoor_shares(self, panel: Panel) -> tuple[float, float] | None:
        """How much of its right and its left face is in a room; None with no floor near it."""
        if panel not in self._indoors:
            faces = panel.grid.plane.faces
            points = np.array([panel.frame.along(panel.middles, n) for n in (faces[0] - 0.5, faces[1] + 0.5)])
            near = self._floors.near(panel.outline, 1.0)
            over = self._covered(tuple(p for p in near if p.high > (panel.low + panel.high) / 2), 0.0)
            under = self._covered(tuple(p for p in near if panel.low - 1.0 < p.high < panel.low + 1.0), STAIR_WELL)
            inside = shapely.intersects_xy(over, *points.T).T & (
                under.is_empty or shapely.intersects_xy(under, *points.T).T
            )
            right, left = inside.mean(axis=1).tolist()
            self._indoors[panel] = (right, left) if near else None
        return self._indoors[panel]

    @cached_property
    def _covered(self) -> Callable[[tuple[Plate, ...], float], Shape]:
        @cache
        def covered(plates: tuple[Plate, ...], notch: float) -> Shape:
            shape = union(without_holes(plate.outline) for plate in plates)
            shape = grown(grown(shape, notch / 2), -notch / 2) if notch else shape
            shapely.prepare(shape)
            return shape

        return covered

    @cached_property
    def _tells_outer_walls(self) -> bool:
        return any(element.external for element in self._structure.building.elements if element.kind == "wall")

    @cached_property
    def _floors(self) -> Index:
        floors = [member for member in self._structure.members if isinstance(member, Plate) and member.is_floor]
        return Index(floors, (floor.outline for floor in floors))


def _layers(panel: Panel, wall: Element, outward: int) -> list[Stratum]:
    """An element's own layers, from the inside out."""
    run = next((patch.run for patch in panel.grid.plane.patches if patch.element is wall and patch.run), None)
    volume = sum(layer.volume for layer in wall.layers)
    if run is None or volume <= 0:
        return []
    strata: list[Stratum] = []
    for layer in wall.layers:
        thickness = round(layer.thickness or layer.volume / volume * (run.faces[1] - run.faces[0]), 4)
        if strata and strata[-1].material == layer.material:
            thickness += strata.pop().thickness
        strata.append(Stratum(layer.material, thickness, panel))
    sense = wall.layers_side * float(np.sign(run.frame.direction @ panel.frame.direction)) * outward
    if not sense:
        # With no order stated, insulation and brick are taken to be outside.
        is_shell = [
            each.material != wall.core and each.material.kind in MASONRY_KINDS | {"insulation"} for each in strata
        ]
        at = next((index for index, each in enumerate(strata) if each.material == wall.core), 0)
        sense = -1.0 if any(is_shell[:at]) and not any(is_shell[at:]) else 1.0
    return strata if sense > 0 else strata[::-1]
