"""What the checks ask of a standard's formulas. Lengths are in m, forces in kN, strengths in MPa."""

from __future__ import annotations

from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias

import numpy as np

from ifc_aac.building.materials import Grade
from ifc_aac.standards.sheet import Sheet

if TYPE_CHECKING:
    from ifc_aac.standards.pack import Pack

Values: TypeAlias = Any  # a number, or an array with one entry per section

HOLDS = ("free", "pinned", "precast", "monolithic")  # how the top of a wall is held, from the weakest


@dataclass(frozen=True, kw_only=True)
class Masonry:
    strength: float  # R
    elasticity: float  # α


@dataclass(frozen=True, kw_only=True)
class Section:
    """A level section of wall under design forces."""

    thickness: Values
    width: Values  # net of lintel seats
    clear_height: Values
    level: Values  # above the foot
    hold: Values  # an index into HOLDS
    force: Values
    moment: Values
    long_term_force: Values
    long_term_moment: Values
    is_pier: Values = False
    own_weight_only: Values = False
    storey_supported: Values = False

    def at(self, index: tuple[int, ...]) -> Section:
        shape = np.shape(self.force)
        return Section(**{f.name: np.broadcast_to(getattr(self, f.name), shape)[index] for f in fields(self)})


@dataclass(frozen=True, kw_only=True)
class Bearing:
    """The end of a slab, a beam or a lintel on masonry."""

    width: float  # along the wall, for a slab or a beam; across it, for a lintel
    depth: float  # along the member
    wall_thickness: float
    free_length: float = 0.0  # of unloaded wall on the shorter side
    is_bent: bool = True  # false under a column, whose pressure is uniform


class Method(Protocol):
    def masonry_mass(self, pack: Pack, grade: Grade) -> float | None: ...
    def strength_classes(self, pack: Pack) -> list[float]: ...
    def masonry(self, pack: Pack, grade: Grade, sheet: Sheet) -> Masonry | None: ...
    def eccentricity(self, pack: Pack, section: Section, sheet: Sheet) -> Values: ...
    def eccentricity_limit(self, pack: Pack, thickness: Values, is_bearing: bool, sheet: Sheet) -> Values: ...
    def is_within_tables(self, pack: Pack, section: Section) -> Values: ...
    def compression(self, pack: Pack, masonry: Masonry, section: Section, sheet: Sheet) -> Values: ...
    def local_bearing(self, pack: Pack, masonry: Masonry, bearing: Bearing, sheet: Sheet) -> float: ...
