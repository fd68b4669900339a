"""Walls of bonded leaves, as one section of the main leaf's masonry (sections 12 and 13)."""

from __future__ import annotations

import numpy as np
from msgspec import Struct

from ifc_aac.building.copies import replace
from ifc_aac.standards.masonry_1974.profiles import Profile
from ifc_aac.standards.masonry_1974.strengths import BRICKS, Brickwork, Units
from ifc_aac.standards.masonry_1974.walls import compression, profile_compression
from ifc_aac.standards.method import Section, Values
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import UNRECORDED, Sheet

_WEAK_LIGHT_BLOCK = 25


class Leaves(Struct, frozen=True):
    """A main leaf, first in the profile, and another."""

    main: Brickwork
    thickness: float
    other_strength: float
    other_thickness: float
    shares: tuple[float, float]  # m of the main leaf, and of the other

    def profile(self) -> Profile:
        """Of a metre of wall, by formulas 179 and 190."""
        scale = self.shares[1] * self.other_strength / (self.shares[0] * self.main.strength)
        return Profile([(1.0, self.thickness), (scale, self.other_thickness)])


def facing_shares(pack: Pack, table: str, backing: Units, facing: Units) -> tuple[float, float] | None:
    """mk and m0 by table 60 or 61; None for a pair that they do not list. Two leaves of one sort work in full."""
    name = f"{facing.sort} on {backing.sort}"
    if min(backing.mortar, facing.mortar) < pack.factor("faced_mortar") or backing.sort not in BRICKS:
        return None
    if name not in pack.tables[table].columns:
        return (1.0, 1.0) if facing.sort == backing.sort else None
    m_0, m_k = pack.tables[table].column(name)
    return float(m_k), float(m_0)


def leaf_shares(pack: Pack, brick: Units, other: Units, *, is_autoclaved: bool) -> tuple[float, float] | None:
    """m of brickwork and of the leaf bonded to it, by table 62."""
    is_weak = not other.grade >= _WEAK_LIGHT_BLOCK
    if brick.sort not in BRICKS or other.sort not in ("aac", "light-block") or (other.sort == "aac" and is_weak):
        return None
    cellular = "aac" if is_autoclaved else "foam-concrete"
    name = cellular if other.sort == "aac" else "weak light-block" if is_weak else "light-block"
    first, second = pack.tables["bonded_leaves"].column(name)
    return float(first), float(second)


def bonded_compression(pack: Pack, leaves: Leaves, section: Section, sheet: Sheet) -> Values:
    """Formulas 186, 189 and 192, kN. The moment is about the transformed centroid, positive towards the other leaf."""
    m = sheet.step("m", "use of the main leaf's strength", leaves.shares[0], clause="tables 60 to 62")
    sheet.step("m2", "use of the other leaf's strength", leaves.shares[1], clause="tables 60 to 62")
    sheet.step("R2", "strength of the other leaf", leaves.other_strength, "MPa")
    plain = replace(leaves.main, strength=m * leaves.main.strength, steel=0.0)
    return profile_compression(pack, plain, section, leaves.profile(), sheet, length=section.width, has_omega=False)


def faced_compression(pack: Pack, leaves: Leaves, section: Section, sheet: Sheet) -> Values:
    """Towards the backing, the whole thickness counts as backing (formula 187); towards the facing, 186 holds."""
    plain, is_backward = replace(leaves.main, steel=0.0), np.asarray(section.moment < 0)
    if is_backward.all():
        return compression(pack, plain, section, sheet)
    forward = bonded_compression(pack, leaves, section, sheet)
    return np.where(is_backward, compression(pack, plain, section, UNRECORDED), forward)
