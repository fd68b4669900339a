"""The formulas of STO NOSTROY 2.9.136-2013 for walls: annex Д.6, with Б.1 for large blocks and В for bearings."""

from __future__ import annotations

import math

import numpy as np

from ifc_aac.building.copies import replace
from ifc_aac.building.materials import GLUE, Grade
from ifc_aac.standards import block_masonry as common
from ifc_aac.standards.block_masonry import KPA_PER_MPA, eccentricity
from ifc_aac.standards.method import HOLDS, Bearing, Masonry, Section, Stance, Values
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import Sheet

__all__ = ["compression", "conductivity", "eccentricity", "local_bearing", "masonry"]


def masonry(pack: Pack, grade: Grade, sheet: Sheet) -> Masonry | None:
    """R and α by tables Д.6.1 and Д.6.4; for courses over 300 mm, Rb and Eb of the concrete itself."""
    if (grade.course_height or 0.0) > pack.factor("highest_course_m"):
        return _large_blocks(pack, grade, sheet)
    on_glue = grade.mortar == GLUE
    tabled = common.tabled_strength(pack, grade.strength, GLUE if on_glue else grade.mortar_grade or 0.0, sheet)
    if tabled is None or grade.autoclaved is False:
        return None
    light = bool(grade.light_mortar) and not on_glue
    k = common.course_factor(pack, grade.course_height) * (pack.factor("light_mortar") if light else 1.0)
    sheet.step("k", "mortar and course height", k, clause="table Д.6.1, notes")
    strength = sheet.step("R", "{k}·{R0}", k * tabled, "MPa")
    alphas = pack.tables["alpha"]
    alpha = float(alphas.column()[alphas.row_at_or_below(math.inf if on_glue else grade.mortar_grade or 0.0)])
    alpha = sheet.step(
        "α", "elasticity", alpha * (pack.factor("alpha_light_mortar") if light else 1.0), "", alphas.clause
    )
    return common.with_mesh(pack, grade, strength, alpha, sheet)


def concrete(pack: Pack, grade: Grade, name: str) -> float | None:
    """A strength of tables Б.1.1 and Б.1.2, MPa."""
    table = pack.tables["concrete"]
    row = table.row_at_or_below(grade.strength or 0.0)
    return None if row is None else float(table.column(name)[row])


def modulus(pack: Pack, grade: Grade) -> float | None:
    """Eb by table Д.1.1, MPa: of the nearest listed density and class that are not above the grade."""
    table = pack.tables["modulus"]
    row = table.row_at_or_below(grade.density or 0.0)
    usable = [float(heading) <= (grade.strength or 0.0) for heading in table.columns]
    return None if row is None or not any(usable) else float(np.nanmax(table.cells[row, usable]))


def _large_blocks(pack: Pack, grade: Grade, sheet: Sheet) -> Masonry | None:
    strength, stiffness = concrete(pack, grade, "Rb"), modulus(pack, grade)
    if strength is None or stiffness is None:
        return None
    sheet.step("R", "Rb of the concrete", strength, "MPa", "table Б.1.1")
    sheet.step("Eb", "initial modulus", stiffness, "MPa", "table Д.1.1")
    return Masonry(strength=strength, reinforced=strength, elasticity=750.0, modulus=stiffness)


def compression(pack: Pack, masonry: Masonry, section: Section, sheet: Sheet) -> Values:
    """The capacity by formula Д.6.1, kN."""
    h, b = common.sizes(section, sheet)
    e0 = eccentricity(pack, section, sheet)
    if masonry.modulus is not None:
        return _large_block_compression(pack, masonry, section, e0, sheet)
    h_c = sheet.step("hc", "1.5·({h} − 2·{e0})", 1.5 * np.maximum(h - 2 * e0, 0.0), "m", "Д.6.4")
    by = common.reductions(pack, masonry, section, h_c, sheet)
    k_e = common.eccentricity_factor(e0, h, sheet)
    capacity = KPA_PER_MPA * masonry.reinforced * by.working * by.long_term * by.buckling * b * h * k_e
    formula = f"1000·{common.strength_symbol(masonry)}·{common.GAMMAS}·{{mg}}·{{φ1}}·{{b}}·{{h}}·{{ke}}"
    return sheet.step("N_Rd", formula, np.where(h_c > 0, capacity, 0.0), "kN", "formula Д.6.1")


def _large_block_compression(pack: Pack, masonry: Masonry, section: Section, e0: Values, sheet: Sheet) -> Values:
    """Formulas Б.1.1 to Б.1.10."""
    h, b, n = section.thickness, section.width, section.force
    is_free = section.hold == HOLDS.index("free")
    l0 = sheet.step("l0", "by the supports", section.clear_height * np.where(is_free, pack.factor("l0_free"), 1.0), "m")
    n_g, beta = sheet.step("Ng", "long-term part of N", section.long_term_force, "kN"), pack.factor("creep_beta")
    phi_l = sheet.step("φl", f"1 + {beta:g}·{{Ng}}/{{N}}", 1 + beta * n_g / n, clause="formula Б.1.10")
    stiffness = KPA_PER_MPA * (masonry.modulus or 0.0) * b * h**3 / 12
    critical = np.maximum(math.pi**2 * stiffness * (1 - 2 * e0 / h) / (phi_l * l0**2), 1e-9)
    formula = "3.1416^2·1000·{Eb}·{b}·{h}^3/12·(1 − 2·{e0}/{h})/({φl}·{l0}^2)"
    sheet.step("Ncr", formula, critical, "kN", "formula Б.1.9")
    t = common.buckling_share(section, "Б.1.3.5", sheet) * (l0 * math.sqrt(12) / h > pack.factor("stocky_l0_i"))
    eta = 1 + t * (1 / np.maximum(1 - n / critical, 1e-9) - 1)
    sheet.step("η", "growth of the eccentricity", eta, clause="formula Б.1.8")
    x = sheet.step("x", "{η}·{e0}/{h}", np.minimum(eta * e0 / h, 0.5))
    rest = 0.5 * (0.5 - x)
    k = np.where(x <= 1 / 6, (12 * x**2 + 3 * x + 1) ** -0.5, 6 * rest * (12 * rest**2 + 3 * rest + 1) ** -0.5)
    sheet.step("ke", "by x", k, clause="formulas Б.1.3 to Б.1.5")
    alpha = pack.factor("large_block")
    capacity = KPA_PER_MPA * alpha * masonry.strength * b * h * k
    return sheet.step("N_Rd", f"1000·{alpha:g}·{{R}}·{{b}}·{{h}}·{{ke}}", capacity, "kN", "formula Б.1.1")


def local_bearing(pack: Pack, masonry: Masonry, bearing: Bearing, sheet: Sheet) -> float:
    """Formulas Д.6.11 to Д.6.13. A beam that turns on its seat presses on only part of it (В.8, В.9)."""
    if not bearing.rotation:
        return common.local_bearing(pack, masonry, bearing, sheet)
    ultimate = sheet.step("Ru", "mean strength", pack.factor("mean_strength") * masonry.strength, "MPa", "В.8")
    bed = pack.factor("fresh_bed" if masonry.elasticity < 500 else "hardened_bed")
    c = sheet.step("cb", "stiffness of the bed", KPA_PER_MPA * bed * ultimate / bearing.width, "kN/m³", "В.8")
    tangent = sheet.step("tgα", "rotation of the beam's end", bearing.rotation)
    useful = math.sqrt(2 * bearing.force / (c * bearing.width * tangent))
    if sheet.step("a0", "useful length of the seat", useful, "m", "В.8") <= bearing.depth:
        return common.local_bearing(pack, masonry, replace(bearing, depth=useful), sheet)
    mean = sheet.step("σ0", "mean pressure", bearing.force / (bearing.depth * bearing.width), "kPa", "В.9")
    return common.local_bearing(pack, masonry, bearing, sheet, 1 / (1 + c * bearing.depth * tangent / (2 * mean)))


def pad_pressure(
    pack: Pack, masonry: Masonry, *, force: float, seat: float, length: float, depth: float, height: float, sheet: Sheet
) -> float | None:
    """The greatest pressure under a concrete pad, MPa (В.10); None where that example's case does not hold.

    `length` is along the wall and `depth` along the beam.
    """
    stiffness = pack.factor("pad_modulus_share") * pack.factor("concrete_modulus_mpa") * length * height**3 / 12
    bed = 0.5 * masonry.elasticity * pack.factor("mean_strength") * masonry.strength
    h0 = sheet.step("H0", "equivalent height of masonry", 2 * (stiffness / (bed * length)) ** (1 / 3), "m", "В.10")
    a1 = sheet.step("a1", "a third of the seat", seat / 3, "m")
    a0 = 1.125 * a1
    s0 = force / (2 * a0 * length) * (1 + 0.41 * a0**2 / h0**2)
    sheet.step("σ0", "pressure under the load", s0 / KPA_PER_MPA, "MPa", "В.10")
    a20 = sheet.step(
        "a20", "pressed length behind the load", math.sqrt(4 * force * a1 / (s0 * length)) - a1, "m", "В.10"
    )
    if not (a1 < math.pi * h0 / 2 and a1 < (depth - a1) / 2 and a20 < depth - a1):
        return None
    edge = 2 * force / (a1 * length) - s0 * (a1 + a20) / a1
    return float(max(sheet.step("σ1", "pressure at the edge", edge / KPA_PER_MPA, "MPa", "В.10"), s0 / KPA_PER_MPA))


def greatest_height(pack: Pack, grade: Grade, stance: Stance, sheet: Sheet) -> float | None:
    """Annex Г, m; inf where the cross walls are so close that the height is free, and None for weaker masonry."""
    limits, table = pack.rules["slenderness"].limits, pack.tables["unloaded_wall"]
    h = sheet.step("h", "thickness", stance.thickness, "m")
    if (grade.course_height or 0.0) > pack.factor("highest_course_m"):
        k = sheet.step("k0", "by the supports", pack.factor("l0_free") if stance.hold == "free" else 1.0)
        return sheet.step(
            "Hmax", f"{limits['large_block']:g}·{{h}}/{{k0}}", limits["large_block"] * h / k, "m", "Б.5.6.2"
        )
    if (grade.strength or 0.0) < limits["least_class"] or (grade.mortar_grade or math.inf) < limits["least_mortar"]:
        return None
    beta = sheet.step("β", "by the group of masonry", limits["beta"], clause="Г.2")
    k_t = 1.0 if stance.is_loaded else float(np.interp(h, table.rows, table.column()))
    sheet.step("kt", "for a wall with no floor on it", k_t, clause=table.clause)
    is_pierced_partition = stance.is_partition and stance.solid_share < 1
    k_o = limits["partition_opening"] if is_pierced_partition else math.sqrt(stance.solid_share)
    k_o = max(k_o, limits["as_a_pillar"])
    sheet.step("ko", "for openings", k_o, clause="Г")
    k_top = sheet.step("ktop", "for a free top", pack.factor("free_top") if stance.hold == "free" else 1.0, clause="Г")
    is_reinforced = (grade.mesh or 0.0) >= limits["reinforced_percent"]
    k_r = sheet.step("kr", "for bed-joint steel", pack.factor("reinforced_wall") if is_reinforced else 1.0, clause="Г")
    plain = beta * k_t * k_o * k_top * k_r * h
    if sheet.step("l", "length between cross walls", stance.length, "m") <= plain and stance.held_ends == 2:
        return math.inf
    lengths = pack.tables["long_wall"]
    row = lengths.row_at_or_below(stance.length / stance.height - 1e-6) if stance.held_ends == 2 else -1
    k_l = sheet.step("kl", "at l/H", float(lengths.column()[row or 0]), "", "Г")
    return sheet.step("Hmax", "{β}·{kt}·{ko}·{ktop}·{kr}·{kl}·{h}", plain * k_l, "m", "Г")


def joint_factor(
    pack: Pack,
    *,
    joint: float,
    thickness: float,
    mortar_to_blocks: float,
    seated: float,
    sides: int,
    floor: str,
    sheet: Sheet,
) -> float:
    """μ0 where a floor enters a wall of large blocks (Б.5.8). `seated` is the slabs' share of the thickness."""
    ratio = 3.2 * joint / thickness
    chi = sheet.step("χ1", "for the bed joint", 1.4 - ratio + (ratio - 0.4) * math.sqrt(mortar_to_blocks), "", "Б.5.23")
    mu = sheet.step("μ1", "contact joint", min(chi * (1 - 0.08 / (0.2 + mortar_to_blocks)), 0.9), "", "Б.5.22")
    if seated < 0.99:
        # Nothing is counted for the fill between the slabs' ends, whose strength no model states.
        mu = min(0.9 * mu * (seated if sides == 2 else 1.0), 0.8)
    mu = min(mu * pack.factor("hollow_core_joint"), pack.factor("hollow_core_joint_cap")) if floor == "precast" else mu
    return sheet.step(
        "μ0", "for the joint", mu * (pack.factor("aac_floor_joint") if floor == "aac-panel" else 1.0), "", "Б.5.8"
    )


def sound_index(pack: Pack, *, mass: float, thickness: float, sheet: Sheet) -> float | None:
    """Rw by Д.7.1, dB; None for masonry outside its table of densities."""
    k = pack.tables["sound"].within(mass)
    if k is None:
        return None
    m = sheet.step("m", "mass of a square metre", mass * thickness, "kg/m²")
    sheet.step("k", "by the density", k, clause="Д.7.1")
    return sheet.step("Rw", "37·lg({m}) + 55·lg({k}) − 43", 37 * math.log10(m) + 55 * math.log10(k) - 43, "dB", "Д.7.1")


def conductivity(pack: Pack, grade: Grade, condition: str) -> float | None:
    """By table Д.1.2, W/(m·K). It is the concrete's, so it holds for thin joints only."""
    return pack.tables["conductivity"].within(grade.density, condition) if grade.mortar == GLUE else None
