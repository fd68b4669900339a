"""Where the ground is, and what may rest on it."""

from __future__ import annotations

from collections import defaultdict

import numpy as np
import shapely

from ifc_aac.building.assumptions import Assumptions
from ifc_aac.building.elements import Building
from ifc_aac.building.plan import Array, Index
from ifc_aac.config.model import Config
from ifc_aac.language import _
from ifc_aac.structure.members import LARGEST_GAP, Member, Plate

NEAR_GRADE = 0.4
DEEPEST_BASEMENT = 7.0


class Ground:
    def __init__(self, building: Building, members: list[Member], config: Config, assumptions: Assumptions) -> None:
        self._config = config
        floors = [member for member in members if isinstance(member, Plate) and member.is_floor]
        self._floors = Index(floors, (floor.outline for floor in floors))
        self._levels: dict[str, float] = {}
        self.lowest: dict[str, float] = defaultdict(lambda: float("inf"))
        self.zero: dict[str, float] = defaultdict(lambda: -float(building.origin[2]))
        for kinds in (("wall", "slab", "column"), None):
            known = set(self.lowest)
            for member in members:
                name = member.element.building
                if name not in known and (kinds is None or member.element.kind in kinds):
                    self.lowest[name] = min(self.lowest[name], member.low)
        for name, lowest in self.lowest.items():
            storeys = [storey for storey in building.storeys if storey.building == name]
            if storeys:
                self.zero[name] = storeys[0].level - storeys[0].elevation
            zero, stated = self.zero[name], config.site.ground_level_m
            if stated is not None:
                self._levels[name] = zero + stated
                continue
            has_ground_floor = any(abs(storey.elevation) < 0.6 for storey in storeys)
            self._levels[name] = zero if has_ground_floor and 0 <= zero - lowest <= DEEPEST_BASEMENT else lowest
            origin = (
                _("the building's zero")
                if self._levels[name] == zero
                else _("the foot of the lowest wall, slab or column")
            )
            value = _("{level:+.2f} m", level=self._levels[name] - zero)
            assumptions.note(_("Ground level"), value, origin, "site.ground_level_m")

    def level(self, member: Member) -> float:
        return self._levels[member.element.building]

    def stated(self, member: Member) -> bool | None:
        stated: bool | None = self._config.override(member.element, "on_ground")
        return stated

    def reaches(self, member: Member, points: Array, levels: Array | float, slack: float = NEAR_GRADE) -> Array:
        """Which points of a member are low enough to stand on soil, with no floor under them."""
        if (stated := self.stated(member)) is not None:
            return np.full(len(points), stated)
        is_foundation = member.element.kind == "footing" or "foundation" in member.element.hints
        highest = max(self.level(member), self.lowest[member.element.building]) + slack
        reached = np.broadcast_to(is_foundation | (np.asarray(levels) <= highest), len(points)).copy()
        for floor in self._floors.near(member.outline) if reached.any() else ():
            if floor is not member:
                reached &= ~(
                    (floor.high < np.asarray(levels) - LARGEST_GAP) & shapely.intersects_xy(floor.outline, points)
                )
        return np.asarray(reached)

    def bears(self, member: Member, slack: float = NEAR_GRADE) -> bool:
        point = np.array(member.outline.representative_point().coords)
        return bool(self.reaches(member, point, member.low, slack)[0])
