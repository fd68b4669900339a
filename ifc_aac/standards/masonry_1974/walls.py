"""Walls and piers in compression, with cracks, bending and shear (sections 4 to 6)."""

from __future__ import annotations

import numpy as np

from ifc_aac.building.materials import Grade
from ifc_aac.standards.block_masonry import buckling_share, eccentricity_limit
from ifc_aac.standards.masonry_1974.profiles import Profile
from ifc_aac.standards.masonry_1974.strengths import (
    KPA_PER_MPA,
    Brickwork,
    Units,
    joint_strength,
    principal_tension,
    toothed_tension,
)
from ifc_aac.standards.method import HOLDS, Section, Values
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import UNRECORDED, Sheet

DEPTH_PER_RADIUS = 3.5


def accidental(pack: Pack, section: Section) -> Values:
    """4.24 asks it only of thin walls, and not of partitions or infill."""
    size = np.where(section.is_bearing, pack.factor("accidental_eccentricity_m"), pack.factor("accidental_unloaded_m"))
    is_thin = section.thickness <= pack.limit("eccentricity-limit", "thin_wall_m") + 1e-4
    return np.where(is_thin & ~np.asarray(section.storey_supported), size, 0.0)


def eccentricity(pack: Pack, section: Section, sheet: Sheet) -> Values:
    n = sheet.step("N", "design axial force", section.force, "kN")
    m = sheet.step("M", "design moment", np.abs(section.moment), "kN·m")
    e_a = sheet.step("ea", "accidental eccentricity", accidental(pack, section), "m", "4.24")
    return sheet.step("e0", "{M}/{N} + {ea}", m / n + e_a, "m", "4.20")


def compression(pack: Pack, masonry: Brickwork, section: Section, sheet: Sheet, buckling_depth: float = 0.0) -> Values:
    """The capacity of a rectangle by formula 18, kN, or by 39 where its mesh counts. NaN past table 32."""
    sheet.step("H", "clear height", section.clear_height, "m")
    sheet.step("z", "level above the foot", section.level, "m")
    h, b = sheet.step("h", "thickness", section.thickness, "m"), sheet.step("b", "width", section.width, "m")
    e0 = eccentricity(pack, section, sheet)
    e_b = sheet.step("eb", "eccentricity along the wall", np.abs(section.moment_in_plane) / section.force, "m", "4.26")
    area = np.maximum(h - 2 * e0, 0.0) * np.maximum(b - 2 * e_b, 0.0)
    sheet.step("Fc", "({h} − 2·{e0})·({b} − 2·{eb})", area, "m²", "4.20")
    sheet.step("y", "half the thickness", h / 2, "m")
    h_e = sheet.step("he", "thickness for buckling", buckling_depth or h, "m")
    return _capacity(pack, masonry, section, h_e, h / 2, e0, area, b * h, sheet)


def profile_compression(
    pack: Pack,
    masonry: Brickwork,
    section: Section,
    profile: Profile,
    sheet: Sheet,
    *,
    length: Values = 1.0,
    has_omega: bool = True,
) -> Values:
    """The same for any section. Its moment is about the centroid, and keeps its sign. `length` scales its widths."""
    sheet.step("H", "clear height", section.clear_height, "m")
    sheet.step("h", "thickness", profile.depth, "m")
    sheet.step("F", "area of the section", profile.area * length, "m²")
    sheet.step("r", "radius of gyration", profile.radius, "m")
    h_e = sheet.step("he", "3.5·{r}", DEPTH_PER_RADIUS * profile.radius, "m", "4.20")
    e0 = eccentricity(pack, section, sheet)
    signed = np.copysign(e0, section.moment)
    y = sheet.step("y", "from the centroid to the more compressed face", profile.edge(signed), "m")
    area = sheet.step("Fc", "compressed area", profile.compressed_area(signed) * length, "m²", "annex 6")
    return _capacity(pack, masonry, section, h_e, y, e0, area, section.width * section.thickness, sheet, has_omega)


def _capacity(
    pack: Pack, masonry: Brickwork, section: Section, h_e: Values, y: Values, e0: Values, area: Values, gross: Values,
    sheet: Sheet, has_omega: bool = True,
) -> Values:  # fmt: skip
    units, h = masonry.units, section.thickness
    k = np.array([pack.factor(f"l0_{hold}") for hold in HOLDS])[section.hold]
    k = sheet.step("k0", "by the supports", k * np.where(section.own_weight_only, pack.factor("l0_own_weight"), 1.0))
    slenderness = sheet.step("l0", "{k0}·{H}", k * section.clear_height, "m", "4.8") / h_e
    t = buckling_share(section, "4.14", sheet)

    phis = pack.tables["phi"]
    strength, phi = masonry.strength, phis.between_rows(slenderness, phis.between_columns(masonry.elasticity))
    if masonry.steel:
        strength, phi = _with_mesh(pack, masonry, slenderness, e0 / y, phi)
    sheet.step("Re", "R, with the mesh where that counts", strength, "MPa", "5.19")
    sheet.step("φ", "at {l0}/{he}", phi, clause=phis.clause)
    phi_1 = phi * np.minimum(1 - e0 / h * (0.06 * slenderness - 0.2), 1.0).clip(min=0)
    sheet.step("φ1", "{φ}·min(1 − {e0}/{h}·(0.06·{l0}/{he} − 0.2), 1)", phi_1, clause="formula 20")
    buckling = sheet.step("φz", "1 − {t}·(1 − {φ1})", np.where(t > 1e-6, 1 - t * (1 - phi_1), 1.0), clause="4.14")

    etas = pack.tables["eta"]
    eta = etas.between_rows(slenderness, etas.column("light" if units.tabled(pack, "creeps_more") else "heavy"))
    eta = np.where(h_e >= pack.factor("no_creep_m") - 1e-4, 0.0, eta)
    sheet.step("η", "at {l0}/{he}", eta, clause=etas.clause)
    n_g = sheet.step("Ng", "long-term part of N", section.long_term_force, "kN")
    m_g = sheet.step("Mg", "long-term part of M", np.abs(section.long_term_moment), "kN·m")
    e0g = sheet.step("e0g", "{Mg}/{Ng} + {ea}", m_g / n_g + accidental(pack, section), "m")
    long_term = np.where(t > 1e-6, 1 - t * eta * n_g / section.force * (1 + 1.2 * e0g / h), 1.0).clip(min=0)
    sheet.step("mg", "1 − {t}·{η}·{Ng}/{N}·(1 + 1.2·{e0g}/{h})", long_term, clause="formula 16")

    has_omega &= bool(units.tabled(pack, "has_omega")) and (units.is_large or not units.is_hollow)
    cap = sheet.step("ωmax", "by the units", pack.factor("greatest_omega") if has_omega else 1.0, clause="table 34")
    omega = np.minimum(1 + e0 / np.maximum(3 * y, 1.5 * h), cap)
    sheet.step("ω", "min(1 + {e0}/max(3·{y}, 1.5·{h}), {ωmax})", omega, clause="table 34")
    is_small = section.is_pier & (gross <= pack.factor("small_pier_m2") + 1e-6)
    small = sheet.step("mk", "for a small pier", np.where(is_small, pack.factor("small_pier"), 1.0), clause="3.6")
    capacity = KPA_PER_MPA * small * long_term * buckling * strength * area * omega
    return sheet.step("N_Rd", "1000·{mk}·{mg}·{φz}·{Re}·{Fc}·{ω}", capacity, "kN", "formula 18")


def _with_mesh(pack: Pack, masonry: Brickwork, slenderness: Values, share_of_y: Values, phi: Values) -> Values:
    """Rskb and its φ, where 5.12 lets the mesh count and it does better than plain masonry."""
    phis, alpha = pack.tables["phi"], masonry.meshed_elasticity
    strength = masonry.strength + masonry.steel * (1 - 2 * share_of_y)
    strength = np.minimum(strength, pack.factor("greatest_mesh_gain") * masonry.strength)
    meshed = phis.between_rows(slenderness, phis.between_columns(alpha))
    counts = (share_of_y <= pack.factor("mesh_share_of_y")) & (strength * meshed > masonry.strength * phi)
    counts &= slenderness * (1000 / alpha) ** 0.5 <= pack.factor("mesh_slenderness")
    return np.where(counts, strength, masonry.strength), np.where(counts, meshed, phi)


def crack_capacity(pack: Pack, units: Units, *, area: Values, modulus: Values, e0: Values, sheet: Sheet) -> Values:
    """The force that opens the joints too far, by formula 126, kN. `modulus` is J/(h − y); inf with no tension."""
    factors, degree = pack.tables["crack_factor"], pack.factor("reliability_degree")
    m = sheet.step("mcr", "by the degree of reliability", factors.within(degree) or 0.0, clause=factors.clause)
    r = sheet.step("Rtb", "tension in bending", joint_strength(pack, units, "Rtb", for_cracks=True), "MPa", "table 18")
    sheet.step("F", "area of the section", area, "m²")
    sheet.step("W", "section modulus", modulus, "m³")
    excess = area * sheet.step("e0", "eccentricity", e0, "m") / modulus - 1
    capacity = np.where(excess > 0, KPA_PER_MPA * m * r * area / np.maximum(excess, 1e-12), np.inf)
    return sheet.step("N_cr", "1000·{mcr}·{Rtb}·{F}/({F}·{e0}/{W} − 1)", capacity, "kN", "formula 126")


def rectangle_cracks(pack: Pack, masonry: Brickwork, section: Section, sheet: Sheet) -> Values:
    """Formula 126 where 6.5 asks for it; inf nearer to the axis."""
    h, e0 = section.thickness, eccentricity(pack, section, sheet)
    area = section.width * h
    capacity = crack_capacity(pack, masonry.units, area=area, modulus=area * h / 6, e0=e0, sheet=sheet)
    return np.where(e0 > pack.limit("crack-opening", "share_of_y") * h / 2, capacity, np.inf)


def uncracked_compression(pack: Pack, masonry: Brickwork, section: Section, sheet: Sheet) -> Values:
    """The lesser of formulas 18 and 126, kN."""
    crushing, cracking = (
        compression(pack, masonry, section, sheet),
        rectangle_cracks(pack, masonry, section, UNRECORDED),
    )
    if np.ndim(crushing) == 0 and cracking < crushing:
        return rectangle_cracks(pack, masonry, section, sheet)
    return np.minimum(crushing, cracking)


def profile_capacity(pack: Pack, masonry: Brickwork, section: Section, profile: Profile, sheet: Sheet) -> Values:
    """The same for any section, and nothing beyond the limit of 4.23."""
    crushing = profile_compression(pack, masonry, section, profile, sheet)
    e0, y = eccentricity(pack, section, UNRECORDED), profile.edge(section.moment)
    is_cracked = e0 > pack.limit("crack-opening", "share_of_y") * y
    if not np.any(is_cracked):
        return crushing
    modulus = profile.inertia / (profile.depth - y)
    cracking = crack_capacity(pack, masonry.units, area=profile.area, modulus=modulus, e0=e0, sheet=sheet)
    limits = pack.rules["eccentricity-limit"].limits
    limit = np.minimum(limits["share_of_y"] * y, y - limits["edge_distance_m"])
    sheet.step("e_lim", "greatest eccentricity", limit, "m", "4.23")
    return np.where(e0 > limit, 0.0, np.where(is_cracked, np.minimum(crushing, cracking), crushing))


def tipping_moment(pack: Pack, masonry: Brickwork | None, section: Section, sheet: Sheet) -> Values:
    """The moment that takes the force to the limit of 4.23 and 4.52, kN·m."""
    limit = eccentricity_limit(pack, section.thickness, bool(np.any(section.is_bearing)), sheet)
    n = sheet.step("N", "design axial force", section.force, "kN")
    e_a = sheet.step("ea", "accidental eccentricity", accidental(pack, section), "m", "4.24")
    return sheet.step("M_Rd", "{N}·({e_lim} − {ea})", n * np.maximum(limit - e_a, 0.0), "kN·m", "4.23")


def spanning_moment(pack: Pack, masonry: Brickwork, section: Section, sheet: Sheet) -> Values:
    """Of a metre's height of wall that spans sideways, by formula 32, kN·m."""
    r = sheet.step("Rtb", "tension in bending", toothed_tension(pack, masonry.units), "MPa", "tables 18, 19")
    h = sheet.step("h", "thickness", section.thickness, "m")
    return sheet.step("M_Rd", "1000·{Rtb}·{h}^2/6", KPA_PER_MPA * r * h**2 / 6, "kN·m", "formula 32")


def spanning_shear(pack: Pack, masonry: Brickwork, section: Section, sheet: Sheet) -> Values:
    """Of the same, by formula 33, kN."""
    r = sheet.step("Rtw", "principal tension", principal_tension(pack, masonry.units), "MPa", "tables 18, 19")
    h = sheet.step("h", "thickness", section.thickness, "m")
    return sheet.step("Q_Rd", "1000·{Rtw}·2·{h}/3", KPA_PER_MPA * r * 2 * h / 3, "kN", "formula 33")


def sliding_capacity(pack: Pack, units: Units, *, area: Values, force: Values, sheet: Sheet) -> Values:
    """Of a bed joint by formula 34, kN. `area` is its compressed part, and `force` the least that presses on it."""
    r = sheet.step("Rsq", "shear strength of the joint", joint_strength(pack, units, "Rsq"), "MPa", "table 18")
    n = sheet.step("n", "by the units", pack.factor("hollow_friction") if units.is_hollow else 1.0, clause="4.51")
    f = sheet.step("f", "friction", pack.factor("friction"), clause="4.51")
    sheet.step("Fc", "compressed area", area, "m²")
    sheet.step("N", "design axial force", force, "kN")
    capacity = KPA_PER_MPA * r * area + 0.8 * n * f * force
    return sheet.step("Q_Rd", "1000·{Rsq}·{Fc} + 0.8·{n}·{f}·{N}", capacity, "kN", "formula 34")


def shear_capacity(pack: Pack, grade: Grade, masonry: Brickwork, section: Section, sheet: Sheet) -> Values:
    """The whole section counts while the force is in its kern, otherwise Fc. At the limit of 4.23 it is a hinge."""
    h = section.thickness
    e0 = np.minimum(eccentricity(pack, section, UNRECORDED), eccentricity_limit(pack, h, False, UNRECORDED))
    area = section.width * np.where(e0 <= h / 6, h, np.maximum(h - 2 * e0, 0.0))
    return sliding_capacity(pack, masonry.units, area=area, force=section.force, sheet=sheet)
