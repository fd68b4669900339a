"""The building as a whole: the rigid scheme, wind along walls, joints and shortening (sections 8 and 16)."""

from __future__ import annotations

import math

import numpy as np

from ifc_aac.building.copies import replace
from ifc_aac.building.materials import Grade
from ifc_aac.building.plan import Array
from ifc_aac.standards.masonry_1974.strengths import (
    KPA_PER_MPA,
    Units,
    initial_modulus,
    joint_strength,
    masonry,
    principal_tension,
    unit_strength,
    units_of,
)
from ifc_aac.standards.masonry_1974.walls import sliding_capacity
from ifc_aac.standards.method import ShearWall
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import UNRECORDED, Sheet

_SLIGHTEST_END = 0.02  # of all the stiffness; less is a porch


def cross_wall_limit(
    pack: Pack, *, group: int, floor: str, wind: float, height: float, width: float, storey: float, sheet: Sheet
) -> float:
    """The spacing up to which floors hold walls rigidly, by table 47, m; 0 where it gives none."""
    table, winds, heights = (pack.tables[f"cross_walls{name}"] for name in ("", "_wind", "_height"))
    sheet.step("G", "group of the masonry", group, clause="table 46")
    tabled = sheet.step("l0", "by the floors", np.nan_to_num(table.column(floor)[group - 1]), "m", table.clause)
    k_w = sheet.step("kw", "for the wind", np.interp(wind, winds.rows, winds.column()), clause=winds.clause)
    k_h = sheet.step("kh", "for the height", heights.column()[heights.row_at_or_below(height)], clause=heights.clause)
    k_b = sheet.step("kb", "for a narrow building", min(width / (2 * storey), 1.0), clause=heights.clause)
    return sheet.step("lmax", "{l0}·{kw}·{kh}·{kb}", float(tabled * k_w * k_h * k_b), "m", table.clause)


def wall_stiffness(pack: Pack, *, height: float, area: float, inertia: float, shape: float, modulus: float) -> float:
    """1/δ of a cantilever at two thirds of its height, under a uniform load (8.2.5). `shape` is K, or 0."""
    shear = 4 / 9 * shape * height**2 / (pack.factor("shear_modulus_share") * area)
    return modulus / (0.07 * height**4 / inertia + shear)


def wind_shares(
    pack: Pack, places: Array, stiffnesses: Array, exposure: tuple[Array, Array], floor: str, left: Array | float = 1.0
) -> Array:
    """Each wall's part of the wind by formula 141. The parts add to more than 1 if some walls are weak.

    `exposure` is places across the wind, and the part of the wind that acts up to each. `left` is the share of
    each stiffness that cracking leaves.
    """
    v1 = float(pack.tables["stiffness_share"].column(floor)[0])
    shares = stiffnesses / stiffnesses.sum()
    is_stiff = stiffnesses >= pack.factor("stiff_wall_share") * stiffnesses.max()
    # The floors cannot carry the wind on one end of the building to walls at the other.
    reached = np.interp(places, *exposure)
    for at_end in (reached < 1 / 3, reached > 2 / 3):
        if (at_end & (shares > _SLIGHTEST_END)).any():
            is_stiff[np.argmax(stiffnesses * at_end)] = True
    stiff, shares = np.flatnonzero(is_stiff), shares * left / (shares * left).sum()
    stiff = stiff[np.argsort(places[stiff], kind="stable")]
    bounds = np.interp((places[stiff][1:] + places[stiff][:-1]) / 2, *exposure)
    shares[stiff] = v1 * shares[stiff] + (1 - v1) * np.diff(bounds, prepend=0.0, append=1.0)
    return np.asarray(shares)


def modulus(pack: Pack, grade: Grade) -> float:
    """E0, MPa. Masonry of no known strength takes a usual one, since only the ratios matter."""
    usual = replace(
        grade, course_height=None, strength=pack.factor("usual_class"), unit_grade=pack.factor("usual_grade")
    )
    laid = masonry(pack, grade, UNRECORDED) or masonry(pack, usual, UNRECORDED)
    assert laid is not None
    return initial_modulus(pack, laid)


def in_plane_capacity(pack: Pack, grade: Grade, wall: ShearWall, sheet: Sheet) -> float:
    """The shear that neither cracks a wall diagonally (formula 157) nor slides it, kN."""
    units, profile, web = units_of(pack, grade), wall.profile, wall.length * wall.thickness
    moment = sheet.step("M", "design moment", wall.moment, "kN·m")
    n = sheet.step("N", "design axial force", max(wall.force, 1e-3), "kN")
    e0 = sheet.step("e0", "{M}/{N}", moment / n, "m")
    kern = profile.inertia / (profile.area * max(profile.centroid, profile.depth - profile.centroid))
    pressed = profile.area if e0 <= kern else float(profile.compressed_area(np.array([e0, -e0])).min())
    sliding = sliding_capacity(pack, units, area=web * pressed / profile.area, force=n, sheet=sheet)
    r = sheet.step("Rtw", "principal tension", principal_tension(pack, units), "MPa", "tables 18, 19")
    stress = sheet.step("σ0", "mean stress", n / pressed / KPA_PER_MPA if pressed else 0.0, "MPa", "formula 160")
    strength = sheet.step("Rtq", "({Rtw}·({Rtw} + {σ0}))^0.5", math.sqrt(r * (r + stress)), "MPa", "formula 158")
    peak = sheet.step("μ", "peak shear over the mean", profile.shear_peak, clause="8.2.10")
    capacity = min(float(sliding), KPA_PER_MPA * strength * web * pressed / profile.area / peak)
    return sheet.step("Q_Rd", "min({Q_Rd}, 1000·{Rtq}·{Fc}/{μ})", capacity, "kN", "formula 157")


def junction_capacity(pack: Pack, units: Units, *, thickness: float, height: float, sheet: Sheet) -> float:
    """The shear up a bonded junction by formula 144, kN. Every second course crosses it."""
    is_rubble = units.sort == "rubble"
    strength = joint_strength(pack, units, "Rsq toothed rubble") if is_rubble else unit_strength(pack, units, "Rsq") / 2
    sheet.step("Rsq", "shear strength of the joint", strength, "MPa", "tables 18, 19")
    area = sheet.step("F", "area of the section", thickness * height, "m²")
    return sheet.step("T_Rd", "1000·{Rsq}·{F}", KPA_PER_MPA * strength * area, "kN", "formula 144")


def shortening(pack: Pack, units: Units, *, strength: float, stress: float, height: float) -> float:
    """Of one storey under its long-term stress, with creep and shrinkage, by formula 166, m; NaN with no data."""
    ultimate = pack.factor("mean_strength_aac" if units.sort == "aac" else "mean_strength") * strength
    return height * (stress / (units.tabled(pack, "long_term_alpha") * ultimate) + units.tabled(pack, "shrinkage"))


def shortening_limit(pack: Pack, height: float) -> float:
    """Table 49, m. A lower wall takes its first row."""
    table = pack.tables["shortening"]
    return float(np.interp(height, table.rows, table.column())) / 1000


def joint_spacing(pack: Pack, grade: Grade, temperature: float, sheet: Sheet) -> float:
    """Between the movement joints of a heated building, by table 69, m."""
    table, units = pack.tables["movement_joints"], units_of(pack, grade)
    mortar = 50 if units.mortar > 25 else 10 if units.mortar > 4 else 4
    column = table.column(f"{'clay' if units.tabled(pack, 'is_clay') else 'other'} {mortar}")
    sheet.step("t", "the coldest five days", temperature, "°C")
    sheet.step("M2", "grade of the mortar", units.mortar)
    return sheet.step("s", "at {t}; {M2}", float(np.interp(temperature, table.rows, column)), "m", table.clause)
