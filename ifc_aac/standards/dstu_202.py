"""The formulas of DSTU-N B V.2.6-202:2015 for walls: annexes Б, Г, Д and К."""

from __future__ import annotations

import math

import numpy as np

from ifc_aac.building.materials import GLUE, Grade
from ifc_aac.language import later
from ifc_aac.standards import block_masonry as common
from ifc_aac.standards.block_masonry import KPA_PER_MPA, local_bearing
from ifc_aac.standards.method import Masonry, Section, Values
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import Sheet

__all__ = ["compression", "conductivity", "eccentricity", "local_bearing", "masonry"]


def _adhesive(pack: Pack, grade: Grade) -> float:
    return pack.factor("least_adhesive") if grade.glue_grade is None else grade.glue_grade


def masonry(pack: Pack, grade: Grade, sheet: Sheet) -> Masonry | None:
    """fd and Ke by tables Б.1 and Б.4, which hold for autoclaved blocks on adhesive in courses of 200 to 250 mm."""
    courses = (pack.factor("full_course_m"), pack.factor("highest_course_m"))
    if (
        grade.mortar != GLUE
        or grade.autoclaved is False
        or not courses[0] <= (grade.course_height or courses[0]) <= courses[1]
    ):
        return None
    tabled = common.tabled_strength(pack, grade.strength, _adhesive(pack, grade), sheet)
    if tabled is None:
        return None
    strength = sheet.step("R", "fd, the design strength", tabled, "MPa", "table Б.1")
    alphas = pack.tables["alpha"]
    alpha = float(alphas.column()[alphas.row_at_or_below(_adhesive(pack, grade))])
    return common.with_mesh(pack, grade, strength, sheet.step("α", "Ke, elasticity", alpha, "", alphas.clause), sheet)


def eccentricity(pack: Pack, section: Section, sheet: Sheet) -> Values:
    least = pack.factor("least_eccentricity") * section.thickness
    e0 = common.eccentricity(pack, section, sheet)
    return sheet.step("e0", "not less than 0.05 of the thickness", np.maximum(e0, least), "m", "Б.9")


def compression(pack: Pack, masonry: Masonry, section: Section, sheet: Sheet) -> Values:
    """The capacity by formula Б.1, kN."""
    h, b = common.sizes(section, sheet)
    e0 = eccentricity(pack, section, sheet)
    h_c = sheet.step("hc", "{h} − 2·{e0}", np.maximum(h - 2 * e0, 0.0), "m", "Б.5, which gives no formula")
    by = common.reductions(pack, masonry, section, h_c, sheet)
    k_e = common.eccentricity_factor(e0, h, sheet)
    capacity = KPA_PER_MPA * masonry.reinforced * by.working * by.long_term * by.buckling * b * h * k_e
    formula = f"1000·{common.strength_symbol(masonry)}·{common.GAMMAS}·{{mg}}·{{φ1}}·{{b}}·{{h}}·{{ke}}"
    return sheet.step("N_Rd", formula, np.where(h_c > 0, capacity, 0.0), "kN", "formula Б.1")


def bond_strength(pack: Pack, grade: Grade, name: str) -> float:
    """Along a bed joint, in "bending" or in "shear", by table Б.7, MPa."""
    table = pack.tables["bond"]
    return float(table.column(name)[table.row_at_or_below(_adhesive(pack, grade))])


def moment_capacity(pack: Pack, grade: Grade, masonry: Masonry, section: Section, sheet: Sheet) -> Values:
    """Of a wall that spans vertically, by formulas Б.14 and Б.15, kN·m."""
    h, b = common.sizes(section, sheet)
    n = sheet.step("N", "design axial force", section.force, "kN")
    bond = sheet.step("fxd1", "flexural strength", bond_strength(pack, grade, "bending"), "MPa", "table Б.7")
    share = pack.factor("greatest_precompression")
    helping = np.minimum(n / (b * h) / KPA_PER_MPA, share * masonry.strength)
    sheet.step("σd", f"min({{N}}/({{b}}·{{h}})/1000, {share:g}·{{R}})", helping, "MPa", "formula Б.15")
    capacity = KPA_PER_MPA * (bond + helping) * b * h**2 / 6
    return sheet.step("M_Rd", "1000·({fxd1} + {σd})·{b}·{h}^2/6", capacity, "kN·m", "formula Б.14")


def shear_capacity(pack: Pack, grade: Grade, masonry: Masonry, section: Section, sheet: Sheet) -> Values:
    """Across the wall, kN."""
    compressed = common.uncracked_depth(section)
    return bed_shear(pack, grade, breadth=section.width, depth=section.thickness, compressed=compressed, sheet=sheet)


def bed_shear(pack: Pack, grade: Grade, *, breadth: Values, depth: Values, compressed: Values, sheet: Sheet) -> Values:
    """The lesser of formulas Б.16 and Б.17, kN. `depth` is in the direction of the force."""
    strength = sheet.step("fvd", "shear strength", bond_strength(pack, grade, "shear"), "MPa", "table Б.7")
    sheet.step("b", "breadth", breadth, "m")
    sheet.step("h", "depth", depth, "m")
    whole = sheet.step(
        "V1", "1000·{fvd}·{b}·2·{h}/3", KPA_PER_MPA * strength * breadth * 2 * depth / 3, "kN", "formula Б.16"
    )
    sheet.step("hc", "compressed depth", compressed, "m")
    pressed = sheet.step(
        "V2", "1000·{fvd}·{b}·{hc}", KPA_PER_MPA * strength * breadth * compressed, "kN", "formula Б.17"
    )
    return sheet.step("V_Rd", "min({V1}, {V2})", np.minimum(whole, pressed), "kN")


def effective_thickness(outer: float, inner: float, modular_ratio: float) -> float:
    """Of two tied leaves, by formula Б.19."""
    return float((min(modular_ratio, 2.0) * outer**3 + inner**3) ** (1 / 3))


def leaf_capacity(pack: Pack, grade: Grade, masonry: Masonry, section: Section, sheet: Sheet) -> Values:
    """Of the bearing leaf of two, by formulas Б.20 and Б.21 with ktef no more than 1, kN."""
    h, b = common.sizes(section, sheet)
    e0 = eccentricity(pack, section, sheet)
    phi = sheet.step("Φi", "1 − 2·{e0}/{h}", np.maximum(1 - 2 * e0 / h, 0.0), clause="formula Б.21")
    return sheet.step(
        "N_Rd", "1000·{Φi}·{b}·{h}·{R}", KPA_PER_MPA * phi * b * h * masonry.strength, "kN", "formula Б.20"
    )


def overturning(
    pack: Pack, *, pressure: float, height: float, length: float, thickness: float, weight: float, sheet: Sheet
) -> tuple[float, float]:
    """The moments that tip and that hold an infill panel with no bond or anchors, by formulas Г.1 to Г.3."""
    for symbol, what, value, unit in (
        ("Wm", later("design wind pressure"), pressure, "kPa"),
        ("h", later("height"), height, "m"),
        ("l", later("length"), length, "m"),
        ("t", later("thickness"), thickness, "m"),
        ("N", later("weight"), weight, "kN"),
    ):
        sheet.step(symbol, what, value, unit)
    adverse, helping = pack.factor("infill_wind"), pack.factor("infill_weight")
    tipping = 0.5 * pressure * height**2 * length * adverse
    sheet.step("M_Ed", f"0.5·{{Wm}}·{{h}}^2·{{l}}·{adverse:g}", tipping, "kN·m", "formula Г.2")
    holding = 0.5 * thickness * weight * helping
    return tipping, sheet.step("M_Rd", f"0.5·{{t}}·{{N}}·{helping:g}", holding, "kN·m", "formula Г.3")


def sliding(
    pack: Pack, *, pressure: float, area: float, bed: float, weight: float, bond: float, anchors: float, sheet: Sheet
) -> tuple[float, float]:
    """The force on an infill panel and its resistance, by formulas Г.5 to Г.10. `anchors` is their total resistance."""
    force = sheet.step("W_Ed", "wind on the panel", pressure * area * pack.factor("infill_wind"), "kN", "formula Г.6")
    friction = sheet.step("Ff", "friction", pack.factor("friction") * weight, "kN", "formula Г.7")
    bonded = sheet.step("Fb", "bond of the bed", KPA_PER_MPA * bond * bed, "kN", "formula Г.8")
    anchored = sheet.step("Fa", "anchors", pack.factor("anchor_share") * anchors, "kN", "formula Г.10")
    return force, sheet.step("W_Rd", "{Ff} + {Fb} + {Fa}", friction + bonded + anchored, "kN", "formula Г.5")


def anchor_tension(
    pack: Pack, *, outer: float, core: float, gap: float, rib: float, length: float, strength: float, sheet: Sheet
) -> float:
    """The design pull-out load of a ribbed anchor, N, from sizes in mm and the cube strength in MPa (annex К)."""
    longest = sheet.step("lmax", "longest sheared length", 1.63 * outer * (1 - core**2 / outer**2), "mm", "formula К.1")
    count = sheet.step("n", "ribs in the concrete", length / (gap + rib), clause="formula К.2")
    load = pack.factor("anchor_tension") * math.pi * outer * min(gap, longest) * strength * count
    return sheet.step("Nat", "design load", load, "N", "formula К.4")


def conductivity(pack: Pack, grade: Grade, condition: str) -> float | None:
    """By table Д.1, raised for the adhesive joints as formula Д.1 does, W/(m·K)."""
    tabled = pack.tables["conductivity"].within(grade.density, condition)
    return None if tabled is None else tabled / pack.factor("joint_uniformity")
