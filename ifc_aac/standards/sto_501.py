"""The formulas of STO 501-52-01-2007, section 6.5. Their figures are in rules/sto-501.toml."""

from __future__ import annotations

import math

import numpy as np

from ifc_aac.building.materials import GLUE, Grade
from ifc_aac.standards.method import HOLDS, Bearing, Masonry, Section, Values
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import UNRECORDED, Sheet

KPA_PER_MPA = 1000.0


def masonry_mass(pack: Pack, grade: Grade) -> float | None:
    """Table 6.4, kg/m³; None for a density grade outside it."""
    table = pack.tables["masonry_mass"]
    if grade.density is None or not table.rows[0] <= grade.density <= table.rows[-1]:
        return None
    joints = GLUE if grade.mortar == GLUE else "light" if grade.light_mortar else "heavy"
    return round(float(table.between_rows(grade.density, table.column(joints))), 3)


def strength_classes(pack: Pack) -> list[float]:
    """Those that a remedy may name."""
    return [row for row in pack.tables["strength_on_glue"].rows if row <= pack.factor("strongest_advised")]


def masonry(pack: Pack, grade: Grade, sheet: Sheet) -> Masonry | None:
    """R and α by tables 6.6 and 6.9; None for a class that is not stated or lies below the table."""
    on_glue = grade.mortar == GLUE
    table = pack.tables["strength_on_glue" if on_glue else "strength_on_mortar"]
    row = None if grade.strength is None else table.row_at_or_below(grade.strength)
    if row is None:
        return None
    mortar = math.inf if on_glue else grade.mortar_grade or 0.0
    usable = [True] if on_glue else [float(heading) <= mortar for heading in table.columns]
    tabled = float(np.nanmax(table.cells[row, usable]))
    sheet.step("R0", f"B{table.rows[row]:g} on {grade.mortar}", tabled, "MPa", table.clause)

    light = bool(grade.light_mortar) and not on_glue
    k = _course_factor(pack, grade.course_height)
    k *= pack.factor("non_autoclaved") if grade.autoclaved is False else 1.0
    k *= pack.factor("light_mortar") if light else 1.0
    sheet.step("k", "curing, mortar and course height", k, clause="table 6.6, notes")
    strength = sheet.step("R", "{k}·{R0}", k * tabled, "MPa")

    alphas = pack.tables["alpha"]
    alpha = alphas.column("non-autoclaved" if grade.autoclaved is False else "autoclaved")[
        alphas.row_at_or_below(mortar)
    ]
    alpha *= pack.factor("alpha_light_mortar") if light else 1.0
    return Masonry(strength=strength, elasticity=sheet.step("α", "elasticity", float(alpha), clause=alphas.clause))


def _course_factor(pack: Pack, course_height: float | None) -> float:
    if course_height is None or course_height >= pack.factor("full_course_m"):
        return 1.0
    return pack.factor("low_course" if course_height > pack.factor("lowest_course_m") else "lowest_course")


def eccentricity(pack: Pack, section: Section, sheet: Sheet) -> Values:
    """e0, with the accidental part that 6.5.6 asks of load-bearing and self-bearing walls."""
    n = sheet.step("N", "design axial force", section.force, "kN")
    m = sheet.step("M", "design moment", np.abs(section.moment), "kN·m")
    e_a = sheet.step("ea", "accidental eccentricity", _accidental(pack, section), "m", "6.5.6")
    return sheet.step("e0", "{M}/{N} + {ea}", m / n + e_a, "m", "6.5.6")


def _accidental(pack: Pack, section: Section) -> Values:
    return np.where(section.storey_supported, 0.0, pack.factor("accidental_eccentricity_m"))


def eccentricity_limit(pack: Pack, thickness: Values, is_bearing: bool, sheet: Sheet) -> Values:
    """The greatest e0 in basic combinations, 6.5.12."""
    limits = pack.rules["eccentricity-limit"].limits
    y = sheet.step("y", "half the thickness", thickness / 2, "m")
    is_thin = thickness <= limits["thin_wall_m"] + 1e-4
    share = sheet.step("k", "share of y", np.where(is_thin, limits["share_of_y_thin"], limits["share_of_y"]))
    edge = sheet.step("c", "least distance to the face", limits["edge_distance_m"] if is_bearing else 0.0, "m")
    return sheet.step("e_lim", "min({k}·{y}, {y} − {c})", np.minimum(share * y, y - edge), "m", "6.5.12")


def is_within_tables(pack: Pack, section: Section) -> Values:
    return np.isfinite(compression(pack, Masonry(strength=1.0, elasticity=750.0), section, UNRECORDED))


def compression(pack: Pack, masonry: Masonry, section: Section, sheet: Sheet) -> Values:
    """The capacity by formula 6.1, kN; NaN where the wall is more slender than tables 6.7 and 6.8 reach."""
    h = sheet.step("h", "thickness", section.thickness, "m")
    b = sheet.step("b", "width, net of lintel seats", section.width, "m")
    height = sheet.step("H", "clear height", section.clear_height, "m")
    z = sheet.step("z", "level above the foot", section.level, "m")
    e0 = eccentricity(pack, section, sheet)
    n_g = sheet.step("Ng", "long-term part of N", section.long_term_force, "kN")
    m_g = sheet.step("Mg", "long-term part of M", np.abs(section.long_term_moment), "kN·m")
    e0g = sheet.step("e0g", "{Mg}/{Ng} + {ea}", m_g / n_g + _accidental(pack, section), "m", "6.5.6")

    k = np.array([pack.factor(f"l0_{hold}") for hold in HOLDS])[section.hold]
    k = k * np.where(section.own_weight_only, pack.factor("l0_own_weight"), 1.0)
    sheet.step("k0", "by the supports", k, clause="6.5.7")
    l0 = sheet.step("l0", "{k0}·{H}", k * height, "m", "6.5.7")
    h_c = sheet.step("hc", "{h} − 2·{e0}", np.maximum(h - 2 * e0, 0.0), "m", "6.5.7")

    # Buckling fades to nothing at a support, so no table is needed there.
    held = np.minimum(3 * z / height, 3 * (1 - z / height))
    t = np.where(section.hold == HOLDS.index("free"), 2 * (1 - z / height), held).clip(0.0, 1.0)
    sheet.step("t", "share of buckling at z", t, clause="6.5.7")

    phis, etas = pack.tables["phi"], pack.tables["eta"]
    column = phis.between_columns(masonry.elasticity)
    phi = sheet.step("φ", "at {l0}/{h}", phis.between_rows(l0 / h, column), clause=phis.clause)
    phi_c = phis.between_rows(height / np.maximum(h_c, 1e-9), column)
    # Near a support a thin compressed zone may lie past the table's end; it is given no stability at all.
    phi_c = sheet.step("φc", "at {H}/{hc}", np.where(np.isnan(phi_c) & (t < 0.99), 0.0, phi_c), clause=phis.clause)
    eta = sheet.step("η", "at {l0}/{h}", etas.between_rows(l0 / h, etas.column()), clause=etas.clause)
    phi_1 = np.where(t > 1e-6, 1 - t * (1 - (phi + phi_c) / 2), 1.0)
    sheet.step("φ1", "1 − {t}·(1 − ({φ} + {φc})/2)", phi_1, clause="formula 6.3")
    creep = pack.factor("creep_eccentricity")
    long_term = np.where(t > 1e-6, 1 - t * eta * n_g / section.force * (1 + creep * e0g / h), 1.0)
    sheet.step("mg", f"1 − {{t}}·{{η}}·{{Ng}}/{{N}}·(1 + {creep:g}·{{e0g}}/{{h}})", long_term, clause="formula 6.2")

    gammas = [sheet.step(f"γ{name}", "", pack.factor(f"gamma_{name}"), clause="6.5.6") for name in ("b2", "b9", "b11")]
    is_small = section.is_pier & (b * h <= pack.factor("small_pier_m2") + 1e-6)
    gamma_c = sheet.step("γc", "for a small pier", np.where(is_small, pack.factor("small_pier"), 1.0), clause="6.5.6")
    capacity = KPA_PER_MPA * masonry.strength * math.prod(gammas) * gamma_c * long_term * phi_1 * b * h_c
    formula = "1000·{R}·{γb2}·{γb9}·{γb11}·{γc}·{mg}·{φ1}·{b}·{h}·(1 − 2·{e0}/{h})"
    return sheet.step("N_Rd", formula, np.where(h_c > 0, capacity, 0.0), "kN", "formula 6.1")


def local_bearing(pack: Pack, masonry: Masonry, bearing: Bearing, sheet: Sheet) -> float:
    """The capacity by formulas 6.7 to 6.9, kN."""
    w = sheet.step("w", "loaded width", bearing.width, "m")
    counted = min(bearing.depth, pack.factor("counted_depth_m")) if bearing.is_bent else bearing.depth
    a = sheet.step("a", "counted bearing depth", counted, "m", "6.5.16")
    c = sheet.step("c", "unloaded wall that helps on each side", min(bearing.wall_thickness, bearing.free_length), "m")
    loaded = sheet.step("Aloc1", "{w}·{a}", w * a, "m²", "6.5.16")
    helping = sheet.step("Aloc2", "({w} + 2·{c})·{a}", (w + 2 * c) * a, "m²", "6.5.16")
    cap = pack.factor("greatest_phi_b")
    phi_b = float(min((helping / loaded) ** (1 / 3), cap))
    sheet.step("φb", f"min(({{Aloc2}}/{{Aloc1}})^(1/3), {cap:g})", phi_b, clause="formula 6.9")
    psi = sheet.step("ψ", "shape of the pressure", pack.factor("triangular_pressure") if bearing.is_bent else 1.0)
    capacity = KPA_PER_MPA * psi * phi_b * masonry.strength * loaded
    return sheet.step("N_Rd", "1000·{ψ}·{φb}·{R}·{Aloc1}", capacity, "kN", "formula 6.7")
