"""Reinforced AAC panels and lintels by STO NOSTROY 2.9.136-2013, Б.5.3 to Б.5.5, with no compression steel.

The printed formulas have misprints; docs/checks.md lists the corrections.
"""

from __future__ import annotations

import math

from msgspec import Struct

from ifc_aac.standards.sheet import Sheet

KN_PER_MN = 1000.0


class Reinforced(Struct, frozen=True, kw_only=True):
    """A rectangular section, in m and MPa."""

    width: float
    height: float
    depth: float  # to the steel
    steel_area: float
    steel_strength: float
    steel_modulus: float
    strength: float  # Rb
    tensile_strength: float  # Rbt, for serviceability
    modulus: float

    @property
    def ratio(self) -> float:
        return self.steel_area / (self.width * self.depth)

    @property
    def elastic_zone(self) -> float:
        """ξb, formula Б.5.3."""
        stiffness = self.ratio * self.steel_modulus / self.modulus
        return stiffness * (math.sqrt(1 + 2 / stiffness) - 1)


def moment_capacity(section: Reinforced, sheet: Sheet) -> float:
    yielding = math.sqrt(7 / 3) * section.ratio * section.steel_strength / section.strength
    sheet.step("ξs", "compressed zone when the steel yields", yielding, clause="formula Б.5.2")
    sheet.step("ξb", "and when the concrete crushes", section.elastic_zone, clause="formula Б.5.3")
    xi = sheet.step("ξ", "min({ξs}, {ξb})", min(yielding, section.elastic_zone))
    sheet.step("Rb", "strength of the concrete", section.strength, "MPa", "table Б.1.1")
    sheet.step("b", "width", section.width, "m")
    sheet.step("h0", "depth to the steel", section.depth, "m")
    moment = KN_PER_MN * math.sqrt(3 / 7) * section.strength * section.width * section.depth**2 * xi * (1 - xi / 3)
    return sheet.step("Mult", "1000·(3/7)^0.5·{Rb}·{b}·{h0}^2·{ξ}·(1 − {ξ}/3)", moment, "kN·m", "formula Б.5.1")


def shear_capacity(section: Reinforced, shear_span: float, sheet: Sheet) -> float:
    xi = section.elastic_zone
    slenderness = sheet.step("a/h0", "shear span over depth", shear_span / section.depth)
    force = section.strength * section.width * section.depth * xi / math.sqrt(21 * slenderness**2 / (3 - xi) ** 2 + 1.7)
    return sheet.step("Qult", "shear capacity", KN_PER_MN * force, "kN", "formula Б.5.5")


def stiffness(section: Reinforced, moment: float, sheet: Sheet) -> float:
    """B under a characteristic moment, kN·m²."""
    ultimate, n, xi = moment_capacity(section, sheet), section.steel_modulus / section.modulus, section.elastic_zone
    bending = KN_PER_MN * section.modulus * section.width
    cracked = bending * section.depth**3 * (xi**3 / 3 + section.ratio * n * (1 - xi) ** 2)
    sheet.step("Bmin", "stiffness when cracked", cracked, "kN·m²", "formula Б.5.8")
    steel, lever = n * section.steel_area / (section.width * section.height), section.depth / section.height
    axis = (steel * lever + 0.5) / (1 + steel)
    inertia = 1 / 12 + (axis - 0.5) ** 2 + steel * (lever - axis) ** 2
    whole = sheet.step("Bmax", "stiffness uncracked", bending * section.height**3 * inertia, "kN·m²", "formula Б.5.10")
    cracking = (
        KN_PER_MN * section.tensile_strength * section.width * section.height**2 * inertia / math.sqrt(1 / 3 - axis / 2)
    )
    sheet.step("Mcr", "cracking moment", cracking, "kN·m", "formula Б.5.15")
    share = min(max((moment - cracking) / max(ultimate - cracking, 1e-9), 0.0), 1.0)
    return sheet.step("B", "stiffness", whole - (whole - cracked) * share, "kN·m²", "formula Б.5.13")
