"""The resistance of unreinforced walls by EN 1996-1-1, sections 5 and 6."""

from __future__ import annotations

import math

import numpy as np

from ifc_aac.building.materials import Grade
from ifc_aac.standards import block_masonry as common
from ifc_aac.standards.block_masonry import KPA_PER_MPA
from ifc_aac.standards.eurocode_6_materials import EuropeanMasonry, masonry
from ifc_aac.standards.method import HOLDS, Bearing, Section, ShearWall, Stance, Values
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import UNRECORDED, Sheet

__all__ = ["compression", "eccentricity", "local_bearing", "masonry"]
FREE = HOLDS.index("free")


def height_factor(pack: Pack, section: Section, sheet: Sheet) -> Values:
    """ρ of 5.5.1.2."""
    h, length, edges = section.clear_height, np.maximum(section.stiffened_length, 1e-6), section.stiffened_edges
    between_floors = np.where(section.is_clamped, pack.factor("clamped_height"), 1.0)
    rho_2 = np.where(section.hold == FREE, pack.factor("free_height"), between_floors)
    sheet.step("ρ2", "by the supports", rho_2, clause="5.5.1.2")
    rho_3 = np.where(
        h <= 3.5 * length, rho_2 / (1 + (rho_2 * h / (3 * length)) ** 2), np.maximum(1.5 * length / h, 0.3)
    )
    rho_4 = np.where(h <= 1.15 * length, rho_2 / (1 + (rho_2 * h / length) ** 2), 0.5 * length / h)
    is_stiffened = (section.hold != FREE) & (length < edges * pack.factor("stiffened_up_to") * section.thickness)
    if np.any(is_stiffened):
        sheet.step("n", "edges that cross walls hold", edges)
        sheet.step("l", "length between the edges", length, "m")
    rho = np.where(is_stiffened, np.minimum(np.where(edges == 2, rho_4, rho_3), rho_2), rho_2)
    return sheet.step("ρ", "with the cross walls", rho, clause="5.5.1.2")


def effective_thickness(pack: Pack, section: Section, sheet: Sheet) -> Values:
    if not np.any(section.tied_leaf):
        return sheet.step("tef", "{t}", section.thickness, "m", "5.5.1.3")
    sheet.step("t1", "thickness of the tied leaf", section.tied_leaf, "m")
    k = pack.factor("cavity_stiffness")
    both = (k * section.tied_leaf**3 + section.thickness**3) ** (1 / 3)
    return sheet.step("tef", f"({k:g}·{{t1}}^3 + {{t}}^3)^(1/3)", both, "m", "5.5.1.3")


def joint_moment(masonry: EuropeanMasonry, section: Section, sheet: Sheet) -> Values:
    """The share of a cast floor's fixed-end moment that the wall takes, by annex C, kN·m."""
    fixed = sheet.step("M0", "fixed-end moment of the floor", section.fixed_end_moment, "kN·m", "annex C")
    wall = 4 * masonry.elasticity * masonry.characteristic * section.thickness**3 / 12 / section.clear_height
    sheet.step("k1", "4·{KE}·{fk}·{t}^3/12/{H}", wall, "MN·m/m", "annex C")
    floors = sheet.step("k3", "stiffness of the floors", section.floor_stiffness, "MN·m/m", "annex C")
    count = sheet.step("nw", "walls at the joint", section.walls_at_joint)
    km = sheet.step("km", "min({k3}/({nw}·{k1}), 2)", np.minimum(floors / (count * wall), 2.0), clause="annex C")
    taken = fixed * wall / (count * wall + floors) * (1 - km / 4)
    return sheet.step("M1", "{M0}·{k1}/({nw}·{k1} + {k3})·(1 − {km}/4)", taken, "kN·m", "annex C")


def eccentricity(pack: Pack, section: Section, sheet: Sheet) -> Values:
    """Of the loads alone."""
    n = sheet.step("N", "design axial force", section.force, "kN")
    m = sheet.step("M", "design moment", np.abs(section.moment), "kN·m")
    return sheet.step("e", "{M}/{N}", m / n, "m")


def _with_cast_floor(pack: Pack, masonry: EuropeanMasonry, section: Section, initial: Values, sheet: Sheet) -> Values:
    """The floor's moment changes sign at mid-height. The joint cracks before it takes the force past 0.45t."""
    e = np.abs(section.moment) / section.force
    shape = np.abs(2 * section.level / section.clear_height - 1)
    framed = (joint_moment(masonry, section, sheet) * shape + section.wind_moment) / section.force
    most = pack.factor("greatest_frame_eccentricity")
    sheet.step("Mw", "moment of the wind", section.wind_moment, "kN·m")
    formula = f"max({{e}}, min(({{M1}}·|2·{{z}}/{{H}} − 1| + {{Mw}})/{{N}}, {most:g}·{{t}} − {{e_init}}))"
    return sheet.step("ef", formula, np.maximum(e, np.minimum(framed, most * section.thickness - initial)), "m")


def middle_factor(slenderness: Values, share: Values, modulus_ratio: float, sheet: Sheet) -> Values:
    """Φm of annex G. `share` is emk/t."""
    share = np.minimum(share, 0.5)
    u = (slenderness / math.sqrt(modulus_ratio) - 0.063) / (0.73 - 1.17 * share)
    sheet.step("u", "({λ}/{KE}^0.5 − 0.063)/(0.73 − 1.17·{emk}/{t})", u, clause="annex G")
    phi = (1 - 2 * share) * np.exp(-(u**2) / 2)
    return sheet.step("Φm", "(1 − 2·{emk}/{t})·exp(−({u}^2)/2)", phi, clause="annex G")


def compression(pack: Pack, masonry: EuropeanMasonry, section: Section, sheet: Sheet) -> Values:
    """NRd, kN; NaN for a loaded wall beyond the limit on slenderness."""
    height = sheet.step("H", "clear height", section.clear_height, "m")
    sheet.step("z", "level above the foot", section.level, "m")
    t = sheet.step("t", "thickness", section.thickness, "m")
    b = sheet.step("b", "width, net of lintel seats", section.width, "m")
    effective = sheet.step("hef", "{ρ}·{H}", height_factor(pack, section, sheet) * height, "m", "5.5.1.2")
    slenderness = sheet.step("λ", "{hef}/{tef}", effective / effective_thickness(pack, section, sheet))
    divisor, least = pack.factor("initial_eccentricity"), pack.factor("least_eccentricity")
    initial = sheet.step("e_init", f"{{hef}}/{divisor:g}", effective / divisor, "m", "5.5.1.1")
    e, symbol = eccentricity(pack, section, sheet), "{e}"
    if np.any(section.fixed_end_moment):
        e, symbol = _with_cast_floor(pack, masonry, section, initial, sheet), "{ef}"
    e_m = sheet.step("em", f"{symbol} + {{e_init}}", e + initial, "m", "6.1.2.2")
    at_end = np.maximum(1 - 2 * np.maximum(e_m, least * t) / t, 0.0)
    sheet.step("Φi", f"max(1 − 2·max({{em}}/{{t}}, {least:g}), 0)", at_end, clause="6.1.2.2")
    creep = sheet.step("φ∞", "creep", np.where(slenderness > pack.factor("creep_from_slenderness"), masonry.creep, 0.0))
    e_mk = np.maximum(e_m + 0.002 * creep * slenderness * np.sqrt(t * e_m), least * t)
    sheet.step("emk", f"max({{em}} + 0.002·{{φ∞}}·{{λ}}·({{t}}·{{em}})^0.5, {least:g}·{{t}})", e_mk, "m", "6.1.2.2")
    in_middle = middle_factor(slenderness, e_mk / t, masonry.elasticity, sheet)
    share = sheet.step("s", "share of buckling at z", common.buckling_share(section, "", UNRECORDED))
    phi = sheet.step("Φ", "{Φi} − {s}·({Φi} − {Φm})", at_end - share * (at_end - in_middle))
    is_small = section.is_pier & (b * t < pack.factor("small_section_m2"))
    k = sheet.step("kA", "for a small pier", np.where(is_small, 0.7 + 3 * b * t, 1.0), clause="6.1.2.1")
    is_beyond = (slenderness > pack.limit("slenderness", "ratio") * 1.0001) & ~np.asarray(section.storey_supported)
    capacity = np.where(is_beyond, np.nan, KPA_PER_MPA * phi * k * b * t * masonry.strength)
    return sheet.step("N_Rd", "1000·{Φ}·{kA}·{b}·{t}·{fd}", capacity, "kN", "6.1.2.1")


def greatest_height(pack: Pack, grade: Grade, stance: Stance, sheet: Sheet) -> float:
    """Cross walls count only along a wall with no openings."""
    section = Section(
        thickness=sheet.step("t", "thickness", stance.thickness, "m"),
        width=stance.length,
        clear_height=stance.height,
        level=0.0,
        hold=HOLDS.index(stance.hold),
        force=0.0,
        moment=0.0,
        long_term_force=0.0,
        long_term_moment=0.0,
        stiffened_edges=stance.held_ends if stance.solid_share > 0.99 else 0,
        stiffened_length=stance.length,
        is_clamped=stance.is_clamped,
        tied_leaf=stance.tied_leaf,
    )
    ratio = pack.limit("slenderness", "ratio")
    greatest = ratio * effective_thickness(pack, section, sheet) / height_factor(pack, section, sheet)
    return float(sheet.step("H_lim", f"{ratio:g}·{{tef}}/{{ρ}}", greatest, "m", "5.5.1.4"))


def local_bearing(pack: Pack, masonry: EuropeanMasonry, bearing: Bearing, sheet: Sheet) -> float:
    """NRdc, kN. Only a point load near the axis of a wall of solid units is helped by the wall beside it."""
    t = sheet.step("t", "thickness", bearing.wall_thickness, "m")
    w = sheet.step("w", "loaded width", bearing.width, "m")
    area = sheet.step("Ab", "{w}·{a}", w * sheet.step("a", "counted bearing depth", bearing.depth, "m"), "m²")
    if masonry.group > 1 or bearing.of != "beam" or bearing.depth < t / 2 - 1e-4 or bearing.height <= 0:
        beta = sheet.step("β", "no gain from the wall beside it", 1.0, clause="6.1.3")
    else:
        h_c = sheet.step("hc", "height of the wall under it", bearing.height, "m")
        a_1 = sheet.step("a1", "wall on the shorter side", min(bearing.free_length, 10 * h_c), "m")
        spread = h_c / 2 * math.tan(math.radians(30))
        length = w + min(spread, bearing.free_length) + min(spread, bearing.far_length)
        sheet.step("lefm", "loaded length at mid-height", length, "m", "6.1.3")
        ratio = sheet.step("r", "min({Ab}/({lefm}·{t}), 0.45)", min(area / (length * t), 0.45))
        beta = max(min((1 + 0.3 * a_1 / h_c) * (1.5 - 1.1 * ratio), 1.25 + a_1 / (2 * h_c), 1.5), 1.0)
        formula = "min((1 + 0.3·{a1}/{hc})·(1.5 − 1.1·{r}), 1.25 + {a1}/(2·{hc}), 1.5)"
        sheet.step("β", formula, beta, clause="6.1.3")
    return sheet.step("N_Rd", "1000·{β}·{Ab}·{fd}", KPA_PER_MPA * beta * area * masonry.strength, "kN", "6.1.3")


def moment_capacity(pack: Pack, grade: Grade, masonry: EuropeanMasonry, section: Section, sheet: Sheet) -> Values:
    """MRd of a wall that spans vertically, kN·m."""
    t = sheet.step("t", "thickness", section.thickness, "m")
    b = sheet.step("b", "width, net of lintel seats", section.width, "m")
    n = sheet.step("N", "design axial force", section.force, "kN")
    bond = sheet.step("fxk1", "flexural strength", masonry.flexure, "MPa", "3.6.3")
    share = pack.factor("greatest_precompression")
    helping = np.minimum(n / (b * t) / KPA_PER_MPA, share * masonry.strength)
    sheet.step("σd", f"min({{N}}/({{b}}·{{t}})/1000, {share:g}·{{fd}})", helping, "MPa", "6.3.1")
    capacity = KPA_PER_MPA * (bond * masonry.strength / masonry.characteristic + helping) * b * t**2 / 6
    return sheet.step("M_Rd", "1000·({fxk1}/{γM} + {σd})·{b}·{t}^2/6", capacity, "kN·m", "6.3.1")


def shear_strength(pack: Pack, masonry: EuropeanMasonry, stress: Values, sheet: Sheet) -> Values:
    """fvk of 3.6.2 under this mean compression, MPa."""
    share, cap = (1.0, 0.065) if pack.factor("filled_perpends") else (0.5, 0.045)
    initial = sheet.step("fvk0", "initial shear strength", masonry.initial_shear, "MPa", "table 3.4")
    strength = np.minimum(share * initial + 0.4 * stress, cap * masonry.units)
    return sheet.step("fvk", f"min({share:g}·{{fvk0}} + 0.4·{{σd}}, {cap:g}·{{fb}})", strength, "MPa", "3.6.2")


def shear_capacity(pack: Pack, grade: Grade, masonry: EuropeanMasonry, section: Section, sheet: Sheet) -> Values:
    """VRd across the wall, on the part of the thickness that is compressed, kN."""
    b = sheet.step("b", "width, net of lintel seats", section.width, "m")
    n = sheet.step("N", "design axial force", section.force, "kN")
    depth = sheet.step("tc", "compressed depth", common.uncracked_depth(section), "m")
    stress = sheet.step("σd", "{N}/({b}·{tc})/1000", n / (b * depth) / KPA_PER_MPA, "MPa")
    design = shear_strength(pack, masonry, stress, sheet) * masonry.strength / masonry.characteristic
    return sheet.step("V_Rd", "1000·{fvk}/{γM}·{b}·{tc}", KPA_PER_MPA * design * b * depth, "kN", "6.2")


def modulus(pack: Pack, grade: Grade) -> float:
    """E, MPa. Masonry of no known strength takes a usual one, since only the ratios matter."""
    laid = masonry(pack, grade, UNRECORDED)
    return laid.elasticity * laid.characteristic if laid else pack.factor("usual_modulus_mpa")


def in_plane_capacity(pack: Pack, grade: Grade, wall: ShearWall, sheet: Sheet) -> float | None:
    """VRd along the wall at its foot, on the compressed length; nothing if its toe is crushed, kN."""
    if (laid := masonry(pack, grade, sheet)) is None:
        return None
    t = sheet.step("t", "thickness", wall.thickness, "m")
    sheet.step("M", "design moment", wall.foot_moment, "kN·m")
    n = sheet.step("N", "design axial force", max(wall.force, 1e-3), "kN")
    e = sheet.step("e", "{M}/{N}", wall.foot_moment / n, "m")
    y = min(wall.profile.centroid, wall.profile.depth - wall.profile.centroid)
    sheet.step("y", "from the centroid to the more compressed face", y, "m")
    sheet.step("l", "length", wall.length, "m")
    length = sheet.step("lc", "max(min({l}, 3·({y} − {e})), 0)", max(min(wall.length, 3 * (y - e)), 0.0), "m", "6.2")
    stress = n / (t * length) / KPA_PER_MPA if length else math.inf
    if sheet.step("σd", "{N}/({t}·{lc})/1000", stress, "MPa") > laid.strength and length < wall.length / 2:
        return 0.0
    design = shear_strength(pack, laid, stress, sheet) * laid.strength / laid.characteristic
    return float(sheet.step("V_Rd", "1000·{fvk}/{γM}·{t}·{lc}", KPA_PER_MPA * design * t * length, "kN", "6.2"))


def conductivity(pack: Pack, grade: Grade, condition: str) -> float | None:
    """The standard says nothing of heat."""
    return None
