"""What the checks ask of a standard's formulas. Lengths are in m, forces in kN, strengths in MPa."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal, Protocol, TypeAlias

import numpy as np
from msgspec import Struct
from msgspec.structs import asdict

from ifc_aac.building.materials import Grade
from ifc_aac.standards.sheet import Sheet

if TYPE_CHECKING:
    from ifc_aac.standards.masonry_1974.profiles import Profile
    from ifc_aac.standards.pack import Pack

Values: TypeAlias = Any  # a number, or an array with one entry per section

HOLDS = ("free", "pinned", "precast", "monolithic")  # how the top of a wall is held, from the weakest


class Masonry(Struct, frozen=True, kw_only=True):
    strength: float  # R
    reinforced: float  # R with its mesh, for compression
    elasticity: float  # α
    mesh: float = 0.0  # counted, in per cent
    modulus: float | None = None  # Eb, for large blocks, which are designed as concrete


class Section(Struct, frozen=True, kw_only=True):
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
    is_bearing: Values = True
    moment_in_plane: Values = 0.0
    shear: Values = 0.0  # across the wall, from the wind
    stiffened_edges: Values = 0  # by cross walls: 0, 1 or 2
    stiffened_length: Values = 0.0  # between them, or from the one to the free edge
    wind_moment: Values = 0.0  # the part of `moment` that the wind causes
    is_clamped: Values = False  # at its top, by a concrete floor that bears on most of it
    tied_leaf: Values = 0.0  # the thickness of a facing that is tied to it
    fixed_end_moment: Values = 0.0  # of the cast floors that end on it
    floor_stiffness: Values = 0.0  # their 4·E·I/l, MN·m to a metre of wall
    walls_at_joint: Values = 1
    same_sign_height: Values = None  # where the moment changes sign: the height of the part that holds this level

    def at(self, index: tuple[int, ...]) -> Section:
        return Section(**{name: _at(value, index) for name, value in asdict(self).items() if value is not None})


def _at(values: Values, index: tuple[int, ...]) -> Values:
    """As if the values were broadcast."""
    values = np.asarray(values)
    if values.size == 1:
        return values.flat[0]
    if 1 not in values.shape:
        return values[index[-values.ndim :]]
    own = zip(index[-values.ndim :], values.shape, strict=True)
    return values[tuple([at % size for at, size in own])]


class Bearing(Struct, frozen=True, kw_only=True):
    """The end of a slab, a beam or a lintel on masonry."""

    width: float  # along the wall, for a slab or a beam; across it, for a lintel
    depth: float  # along the member
    wall_thickness: float
    free_length: float = 0.0  # of unloaded wall on the shorter side
    far_length: float = 0.0  # and on the longer side
    height: float = 0.0  # of the wall under it
    of: Literal["beam", "slab", "lintel"] = "beam"
    is_bent: bool = True  # false under a column, whose pressure is uniform
    force: float = 0.0
    rotation: float = 0.0  # of a flexible beam's end under that force
    wall_stress: float = 0.0  # of the masonry above, on a built-in beam's end


class Stance(Struct, frozen=True, kw_only=True):
    """How a length of wall stands, for its limit on height."""

    thickness: float
    height: float
    length: float  # between cross walls, or to a free end
    held_ends: int  # 0, 1 or 2
    hold: str  # one of HOLDS
    is_loaded: bool  # by a floor or a roof
    is_partition: bool
    solid_share: float  # of its plan, at the level of the openings
    is_clamped: bool = False
    tied_leaf: float = 0.0


class ShearWall(Struct, frozen=True, kw_only=True):
    """An upright strip of wall with its flanges, under the wind along it and the least weight on it."""

    profile: Profile
    length: float
    thickness: float
    force: float
    moment: float  # at mid-storey
    foot_moment: float


class Method(Protocol):
    """A module of formulas needs the first five. It has each of the others if its pack has the rule that uses it."""

    def masonry(self, pack: Pack, grade: Grade, sheet: Sheet) -> Masonry | None: ...
    def eccentricity(self, pack: Pack, section: Section, sheet: Sheet) -> Values: ...
    def compression(self, pack: Pack, masonry: Masonry, section: Section, sheet: Sheet) -> Values: ...
    def local_bearing(self, pack: Pack, masonry: Masonry, bearing: Bearing, sheet: Sheet) -> float: ...
    def conductivity(self, pack: Pack, grade: Grade, condition: str) -> float | None: ...
    def moment_capacity(self, pack: Pack, grade: Grade, masonry: Masonry, section: Section, sheet: Sheet) -> Values: ...
    def shear_capacity(self, pack: Pack, grade: Grade, masonry: Masonry, section: Section, sheet: Sheet) -> Values: ...
    def greatest_height(self, pack: Pack, grade: Grade, stance: Stance, sheet: Sheet) -> float | None: ...
    def joint_spacing(self, pack: Pack, grade: Grade, temperature: float, sheet: Sheet) -> float: ...
    def pad_reach(self, pack: Pack, masonry: Masonry, *, sheet: Sheet, **sizes: float) -> float: ...
    def pad_pressure(
        self, pack: Pack, masonry: Masonry, *, force: float, sheet: Sheet, **sizes: float
    ) -> float | None: ...
    def modulus(self, pack: Pack, grade: Grade) -> float: ...
    def in_plane_capacity(self, pack: Pack, grade: Grade, wall: ShearWall, sheet: Sheet) -> float | None: ...
