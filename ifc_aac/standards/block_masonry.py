"""What the three standards for cellular-concrete blocks state alike. Each keeps its own formula for capacity."""

from __future__ import annotations

import math
from itertools import compress

import numpy as np
from msgspec import Struct

from ifc_aac.building.materials import GLUE, Grade
from ifc_aac.language import _, later
from ifc_aac.standards.method import HOLDS, Bearing, Masonry, Section, Values
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import Sheet

KPA_PER_MPA = 1000.0
GAMMAS = "{γb2}·{γb9}·{γb11}·{γc}"


def masonry_mass(pack: Pack, grade: Grade) -> float | None:
    """kg/m³; None for a density grade outside the table."""
    table = pack.tables["masonry_mass"]
    if grade.density is None or not table.rows[0] <= grade.density <= table.rows[-1]:
        return None
    joints = GLUE if grade.mortar == GLUE else "light" if grade.light_mortar else "heavy"
    return round(float(table.between_rows(grade.density, table.column(joints if table.columns else None))), 3)


def tabled_strength(pack: Pack, strength: float | None, mortar: float | str, sheet: Sheet) -> float | None:
    """From the row at or below the class, and the best column that the mortar reaches. Glue has its own column."""
    table = pack.tables["strength"]
    row = None if strength is None else table.row_at_or_below(strength)
    if row is None:
        return None
    if isinstance(mortar, str):
        usable = [heading == mortar for heading in table.columns]
    else:
        usable = [not isinstance(heading, str) and heading <= mortar for heading in table.columns]
    joint = _("glue") if isinstance(mortar, str) else f"M{mortar:g}"
    tabled = max((cell for cell in compress(table.values[row], usable) if not math.isnan(cell)), default=math.nan)
    return sheet.step(
        "R0", _("class {grade:g} on {mortar}", grade=table.rows[row], mortar=joint), tabled, "MPa", table.clause
    )


def course_factor(pack: Pack, course_height: float | None) -> float:
    if course_height is None or course_height >= pack.factor("full_course_m"):
        return 1.0
    return pack.factor("low_course" if course_height > pack.factor("lowest_course_m") else "lowest_course")


def with_mesh(pack: Pack, grade: Grade, strength: float, elasticity: float, sheet: Sheet) -> Masonry:
    """Mesh in the bed joints raises the strength in compression, up to a cap; it does not change α."""
    table, clause = pack.tables["mesh_strength"], pack.clauses["mesh"]
    row, reinforced = table.row_at_or_below(grade.strength or 0.0), strength
    ratio = min(grade.mesh or 0.0, pack.limit("mesh-reinforcement", "ratio_percent"))
    if ratio and row is not None:
        sheet.step("μ", "mesh, by volume", ratio, "%", clause)
        steel = sheet.step("Rsw", "strength of the mesh", float(table.column()[row]), "MPa", table.clause)
        cap = pack.factor("greatest_mesh_gain")
        reinforced = min(strength + 2 * ratio * steel / 100, cap * strength)
        sheet.step("Rsk", f"min({{R}} + 2·{{μ}}·{{Rsw}}/100, {cap:g}·{{R}})", reinforced, "MPa", clause)
    return Masonry(strength=strength, reinforced=reinforced, elasticity=elasticity, mesh=ratio)


def mesh_ratio(bar_diameter: float, cells: tuple[float, float], spacing: float) -> float:
    """In per cent of the masonry's volume."""
    return 100 * math.pi * bar_diameter**2 / 4 * sum(cells) / (cells[0] * cells[1] * spacing)


def accidental(pack: Pack, section: Section) -> Values:
    """The standards ask it of load-bearing and self-bearing walls, and some of thin ones only."""
    is_thick = "thin_wall_m" in pack.factors and section.thickness > pack.factor("thin_wall_m") + 1e-4
    return np.where(section.storey_supported | is_thick, 0.0, pack.factor("accidental_eccentricity_m"))


def eccentricity(pack: Pack, section: Section, sheet: Sheet) -> Values:
    clause = pack.factors["accidental_eccentricity_m"].clause
    n = sheet.step("N", "design axial force", section.force, "kN")
    m = sheet.step("M", "design moment", np.abs(section.moment), "kN·m")
    e_a = sheet.step("ea", "accidental eccentricity", accidental(pack, section), "m", clause)
    return sheet.step("e0", "{M}/{N} + {ea}", m / n + e_a, "m", clause)


def eccentricity_limit(pack: Pack, thickness: Values, is_bearing: bool, sheet: Sheet) -> Values:
    """The greatest e0 in basic combinations."""
    rule = pack.rules["eccentricity-limit"]
    y = sheet.step("y", "half the thickness", thickness / 2, "m")
    is_thin = thickness <= rule.limits["thin_wall_m"] + 1e-4
    share = sheet.step("k", "share of y", np.where(is_thin, rule.limits["share_of_y_thin"], rule.limits["share_of_y"]))
    edge = sheet.step("c", "least distance to the face", rule.limits["edge_distance_m"] if is_bearing else 0.0, "m")
    return sheet.step("e_lim", "min({k}·{y}, {y} − {c})", np.minimum(share * y, y - edge), "m", rule.clause)


def uncracked_depth(section: Section) -> Values:
    """The part of the thickness that is compressed while the bond holds the rest."""
    eccentricity = np.maximum(np.abs(section.moment) / section.force, 1e-9)
    return section.thickness * np.minimum(0.5 + section.thickness / (12 * eccentricity), 1.0)


def sizes(section: Section, sheet: Sheet) -> tuple[Values, Values]:
    """h and b."""
    sheet.step("H", "clear height", section.clear_height, "m")
    sheet.step("z", "level above the foot", section.level, "m")
    h = sheet.step("h", "thickness", section.thickness, "m")
    return h, sheet.step("b", "width, net of lintel seats", section.width, "m")


def buckling_share(section: Section, clause: str, sheet: Sheet) -> Values:
    """1 in the middle third, or the lower half of a free-standing wall, and 0 at a support."""
    x = section.level / section.clear_height
    t = np.where(section.hold == HOLDS.index("free"), 2 * (1 - x), 3 * np.minimum(x, 1 - x))
    return sheet.step("t", "share of buckling at z", np.minimum(np.maximum(t, 0.0), 1.0), clause=clause)


class Reductions(Struct, frozen=True):
    """NaN where the wall is more slender than the tables reach."""

    buckling: Values  # φ1
    long_term: Values  # mg
    working: Values  # the product of the γ factors


def buckling(pack: Pack, masonry: Masonry, section: Section, h_c: Values, sheet: Sheet) -> tuple[Values, Values]:
    """φ1 and mg."""
    h, height, clause = section.thickness, section.clear_height, pack.clauses["height"]
    k = np.array([pack.factor(f"l0_{hold}") for hold in HOLDS])[section.hold]
    k = sheet.step("k0", "by the supports", k * np.where(section.own_weight_only, pack.factor("l0_own_weight"), 1.0))
    l0 = sheet.step("l0", "{k0}·{H}", k * height, "m", clause)
    t = buckling_share(section, clause, sheet)

    phis, etas = pack.tables["phi"], pack.tables["eta"]
    column = phis.between_columns(masonry.elasticity)
    phi = sheet.step("φ", "at {l0}/{h}", phis.between_rows(l0 / h, column), clause=phis.clause)
    same_sign = height if section.same_sign_height is None else section.same_sign_height
    sheet.step("H1", "height over which the moment keeps its sign", same_sign, "m", pack.clauses["sign"])
    phi_c = phis.between_rows(same_sign / np.maximum(h_c, 1e-9), column)
    # Near a support a thin compressed zone may lie past the table's end; it is given no stability at all.
    phi_c = sheet.step("φc", "at {H1}/{hc}", np.where(np.isnan(phi_c) & (t < 0.99), 0.0, phi_c), clause=phis.clause)
    phi_1 = np.where(t > 1e-6, 1 - t * (1 - (phi + phi_c) / 2), 1.0)
    sheet.step("φ1", "1 − {t}·(1 − ({φ} + {φc})/2)", phi_1, clause=pack.clauses["buckling"])

    n_g = sheet.step("Ng", "long-term part of N", section.long_term_force, "kN")
    m_g = sheet.step("Mg", "long-term part of M", np.abs(section.long_term_moment), "kN·m")
    e0g = sheet.step("e0g", "{Mg}/{Ng} + {ea}", m_g / n_g + accidental(pack, section), "m")
    creeps = "creep_under_m" not in pack.factors or h < pack.factor("creep_under_m") - 1e-4
    eta = np.where(creeps, etas.between_rows(l0 / h, etas.column()), 0.0)
    sheet.step("η", "at {l0}/{h}", eta, clause=etas.clause)
    creep = pack.factor("creep_eccentricity")
    long_term = np.where(t > 1e-6, 1 - t * eta * n_g / section.force * (1 + creep * e0g / h), 1.0)
    formula = f"1 − {{t}}·{{η}}·{{Ng}}/{{N}}·(1 + {creep:g}·{{e0g}}/{{h}})"
    return phi_1, sheet.step("mg", formula, long_term, clause=pack.clauses["long_term"])


def reductions(pack: Pack, masonry: Masonry, section: Section, h_c: Values, sheet: Sheet) -> Reductions:
    phi_1, long_term = buckling(pack, masonry, section, h_c, sheet)
    h, clause = section.thickness, pack.clauses["compression"]
    names = {"b2": later("duration of load"), "b9": later("no calculated reinforcement"), "b11": later("moisture")}
    gammas = [sheet.step(f"γ{name}", what, pack.factor(f"gamma_{name}"), clause=clause) for name, what in names.items()]
    is_small = section.is_pier & (section.width * h <= pack.factor("small_pier_m2") + 1e-6)
    gamma_c = sheet.step("γc", "for a small pier", np.where(is_small, pack.factor("small_pier"), 1.0), clause=clause)
    return Reductions(phi_1, long_term, math.prod(gammas) * gamma_c)


def strength_symbol(masonry: Masonry) -> str:
    return "{Rsk}" if masonry.reinforced > masonry.strength else "{R}"


def eccentricity_factor(e0: Values, h: Values, sheet: Sheet) -> Values:
    """It never falls to zero, so the limit on e0 must be held separately."""
    ratio = e0 / h
    formula = "(12·({e0}/{h})^2 + 6·{e0}/{h} + 1)^(−0.5)"
    return sheet.step("ke", formula, np.where(ratio < 0.5, (12 * ratio**2 + 6 * ratio + 1) ** -0.5, 0.0))


def local_bearing(pack: Pack, masonry: Masonry, bearing: Bearing, sheet: Sheet, psi: float | None = None) -> float:
    """The capacity, kN."""
    clause = pack.clauses["local_bearing"]
    w = sheet.step("w", "loaded width", bearing.width, "m")
    is_meshed = masonry.mesh >= pack.factor("deep_bearing_mesh_percent")
    deepest = pack.factor("counted_depth_meshed_m" if is_meshed else "counted_depth_m") if bearing.is_bent else math.inf
    a = sheet.step("a", "counted bearing depth", min(bearing.depth, deepest), "m", clause)
    c = sheet.step("c", "unloaded wall that helps on each side", min(bearing.wall_thickness, bearing.free_length), "m")
    loaded = sheet.step("Aloc1", "{w}·{a}", w * a, "m²", clause)
    helping = sheet.step("Aloc2", "({w} + 2·{c})·{a}", (w + 2 * c) * a, "m²", clause)
    cap = pack.factor("greatest_phi_b")
    phi_b = float(min((helping / loaded) ** (1 / 3), cap))
    sheet.step("φb", f"min(({{Aloc2}}/{{Aloc1}})^(1/3), {cap:g})", phi_b, clause=clause)
    psi = sheet.step(
        "ψ", "shape of the pressure", psi or (pack.factor("triangular_pressure") if bearing.is_bent else 1.0)
    )
    capacity = KPA_PER_MPA * psi * phi_b * masonry.strength * loaded
    return sheet.step("N_Rd", "1000·{ψ}·{φb}·{R}·{Aloc1}", capacity, "kN", clause)
