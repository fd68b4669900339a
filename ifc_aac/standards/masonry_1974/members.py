"""Limits of height, lintels of masonry, floor anchors and earth pressure (sections 9, 15 and 17)."""

from __future__ import annotations

import math

import numpy as np
from msgspec import Struct

from ifc_aac.building.copies import replace
from ifc_aac.building.materials import Grade
from ifc_aac.standards.masonry_1974.strengths import BRICKS, KPA_PER_MPA, Brickwork, Units, group_of, units_of
from ifc_aac.standards.masonry_1974.walls import compression, sliding_capacity
from ifc_aac.standards.method import HOLDS, Section, Stance, Values
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import UNRECORDED, Sheet


def height_ratio(pack: Pack, units: Units) -> float | None:
    """β by table 56; None where it gives none."""
    table, group = pack.tables["beta"], group_of(pack, units)
    row = table.row_at_or_below(units.mortar)
    return None if group is None or row is None or math.isnan(beta := table.column(group)[row]) else float(beta)


def column_factor(pack: Pack, units: Units, side: float) -> float:
    table = pack.tables["column"]
    return float(table.column("rubble" if units.sort == "rubble" else "regular")[table.row_at_or_below(side + 1e-4)])


def greatest_height(pack: Pack, grade: Grade, stance: Stance, sheet: Sheet) -> float | None:
    """Section 9, m; inf where the cross walls are so close that the height is free, and None outside table 56."""
    units, limits = units_of(pack, grade), pack.rules["slenderness"].limits
    if (beta := height_ratio(pack, units)) is None:
        return None
    is_column = not stance.held_ends and stance.length <= limits["column_sides"] * stance.thickness
    sheet.step("β", "by the group of masonry", beta, clause="table 56")
    h = sheet.step("h", "thickness", min(stance.thickness, stance.length) if is_column else stance.thickness, "m")
    k_top = sheet.step("ktop", "for a free top", pack.factor("free_top") if stance.hold == "free" else 1.0, "", "9.8")
    least = sheet.step("kcol", "for a column", column_factor(pack, units, h), clause="table 58")
    if is_column:
        return sheet.step("Hmax", "{β}·{kcol}·{ktop}·{h}", beta * least * k_top * h, "m", "9.6")
    thin, long = pack.tables["unloaded_wall"], pack.tables["long_wall"]
    k_t = 1.0 if stance.is_loaded else float(np.interp(h, thin.rows, thin.column()))
    sheet.step("kt", "for a wall with no floor on it", k_t, clause=thin.clause)
    k_o = limits["partition_opening"] if stance.is_partition and stance.solid_share < 1 else stance.solid_share**0.5
    sheet.step("ko", "for openings", k_o, clause=thin.clause)
    k_r = sheet.step(
        "kr", "by the units", pack.factor("rubble_wall") if units.sort == "rubble" else 1.0, "", thin.clause
    )
    sheet.step("l", "length between cross walls", stance.length, "m")
    k_l = float(long.column()[long.row_at_or_below(stance.length / stance.height - 1e-6) or 0])
    sheet.step("kl", "for a long wall", k_l, clause=long.clause)
    greatest = float(beta * k_t * max(k_o * k_r * k_l, least) * k_top * h)
    sheet.step("Hmax", "{β}·{kt}·max({ko}·{kr}·{kl}, {kcol})·{ktop}·{h}", greatest, "m", "9.3")
    return math.inf if stance.held_ends == 2 and stance.length <= greatest else greatest


def lintel_limits(pack: Pack, units: Units, span: float, rise: float) -> tuple[float, float]:
    """The greatest span of a lintel of masonry and its least depth, by tables 66 and 67, m; no span if it is barred."""
    spans, depths = pack.tables["lintel_span"], pack.tables["lintel_depth"]
    is_arch, row = rise >= span * pack.factor("arch_rise"), spans.row_at_or_below(units.mortar)
    if row is None or not units.grade >= pack.factor("lintel_least_grade"):
        return 0.0, 0.0
    shape = "high arch" if rise >= span * pack.factor("high_arch_rise") else "arch" if is_arch else "flat"
    k = 1.0 if units.grade >= pack.factor("lintel_full_grade") else pack.factor("lintel_weak_units")
    column = "arch" if is_arch else "flat brick" if units.sort in BRICKS else "flat stone"
    depth = depths.column(column)[depths.row_at_or_below(units.mortar)]
    return float(np.nan_to_num(k * spans.column(shape)[row])), float(np.nan_to_num(depth * span))


def arch_thrust(pack: Pack, units: Units, *, moment: float, height: float, sheet: Sheet) -> tuple[float, float]:
    """The thrust by formula 193, kN, and its distance from the edge of the lintel, m."""
    table = pack.tables["thrust_line"]
    column = table.column("strong" if units.grade >= pack.factor("lintel_full_grade") else "weak")
    sheet.step("M", "design moment", moment, "kN·m")
    sheet.step("c", "working height of the lintel", height, "m", "15.7")
    d = float(column[table.row_at_or_below(units.mortar) or 0]) * height
    sheet.step("d", "from the thrust to the edge", d, "m", table.clause)
    return sheet.step("T", "{M}/({c} − 2·{d})", moment / (height - 2 * d), "kN", "formula 193"), d


def arch_capacity(pack: Pack, masonry: Brickwork, height: float, edge: float, thickness: float, sheet: Sheet) -> float:
    """The thrust that the crown and the springings carry, by formula 195, kN."""
    moment = height / 2 - edge
    section = Section(
        thickness=height, width=thickness, clear_height=height, level=0.0, hold=HOLDS.index("pinned"), force=1.0,
        moment=moment, long_term_force=1.0, long_term_moment=moment, storey_supported=True,
    )  # fmt: skip
    capacity = compression(pack, replace(masonry, steel=0.0), section, UNRECORDED)
    sheet.step("Fc", "compressed area", 2 * edge * thickness, "m²", "15.8")
    return sheet.step("T_Rd", "in eccentric compression", float(capacity), "kN", "formula 18")


class Abutment(Struct, frozen=True):
    """An end pier, with the least forces on it."""

    width: float
    thickness: float
    lever: float  # of the thrust, above the sill
    at_head: float
    at_sill: float


def abutment_capacity(pack: Pack, units: Units, pier: Abutment, steel: float, sheet: Sheet) -> float:
    """The thrust that neither shears it nor tips it, or else that `steel` m² of tie holds (15.9), kN."""
    sliding = sliding_capacity(pack, units, area=pier.width * pier.thickness, force=pier.at_head, sheet=sheet)
    sheet.step("Ns", "axial force at the sill", pier.at_sill, "kN")
    limit = sheet.step(
        "e_lim", "greatest eccentricity", pack.limit("arch-abutment", "share_of_y") * pier.width / 2, "m"
    )
    sheet.step("z", "from the sill to the thrust", pier.lever, "m")
    tie = sheet.step("Ts", "strength of the tie", anchor_capacity(pack, units, steel), "kN", "formula 196")
    capacity = max(min(float(sliding), pier.at_sill * limit / pier.lever), tie)
    return sheet.step("T_Rd", "max(min({Q_Rd}, {Ns}·{e_lim}/{z}), {Ts})", capacity, "kN", "15.9")


def parapet_moment(pack: Pack, masonry: Brickwork, section: Section, sheet: Sheet, *, steel: float) -> Values:
    """What its weight holds, or else `steel` m² of anchors to the metre by formula 197, kN·m."""
    limits = pack.rules["parapet-stability"].limits
    n = sheet.step("N", "design axial force", section.force, "kN")
    limit = sheet.step("e_lim", "greatest eccentricity", limits["share_of_y"] * section.thickness / 2, "m", "15.20")
    by_weight = sheet.step("M_Rd", "{N}·{e_lim}", n * limit, "kN·m")
    if not steel:
        return by_weight
    tie = sheet.step("Ts", "strength of the tie", anchor_capacity(pack, masonry.units, steel) * section.width, "kN")
    lever = pack.factor("anchor_lever") * np.maximum(section.thickness - limits["anchor_inset_m"], 0.0)
    sheet.step("z", "lever arm", lever, "m", "formula 197")
    return sheet.step("M_Rd", "max({M_Rd}, {Ts}·{z})", np.maximum(by_weight, tie * lever), "kN·m")


def anchor_force(*, moment: float, force: float, height: float, sheet: Sheet) -> float:
    """The pull on a floor anchor by formula 198, kN, from the forces on the wall that it serves."""
    sheet.step("M", "design moment", moment, "kN·m")
    sheet.step("N", "design axial force", force, "kN")
    sheet.step("H", "clear height", height, "m")
    return sheet.step("A", "{M}/{H} + 0.01·{N}", moment / height + 0.01 * force, "kN", "formula 198")


def anchor_capacity(pack: Pack, units: Units, area: float) -> float:
    """Of its steel, kN."""
    return KPA_PER_MPA * area * pack.factor("anchor_steel_mpa" if units.mortar >= 25 else "anchor_steel_weak_mpa")


class Earth(Struct, frozen=True):
    """Design pressures of the soil against a wall, kPa."""

    top: float
    bottom: float
    depth: float

    def forces(self, level: Values, height: float, is_free: Values) -> tuple[Values, Values]:
        """The moment and the shear on a metre of wall: a span between two hinges (formula 202), or a cantilever."""
        u = np.maximum(self.depth - level, 0.0)
        growth = (self.bottom - self.top) * u / self.depth
        moment, shear = (3 * self.top + growth) * u**2 / 6, (self.top + growth / 2) * u
        prop = self.depth**2 / height * (2 * self.top + self.bottom) / 6
        return np.where(is_free, moment, prop * (height - level) - moment), np.where(is_free, shear, abs(shear - prop))


def earth_pressure(pack: Pack, depth: float, cover: float, sheet: Sheet) -> Earth:
    """Formulas 199 to 201, on `depth` of wall whose top lies `cover` under the ground."""
    angle = sheet.step("φs", "friction angle of the soil", pack.factor("soil_friction_deg"), "°", "17.10")
    k_a = sheet.step("Ka", "active pressure", math.tan(math.radians(45 - angle / 2)) ** 2, clause="17.10")
    gamma = sheet.step("γs", "weight of the soil", pack.factor("soil_kn_m3"), "kN/m³")
    p = sheet.step("p", "load on the ground", pack.factor("surcharge_kpa"), "kPa", "17.10")
    n = sheet.step("n", "load factor", pack.factor("earth_load"))
    sheet.step("Hs", "height of the soil", depth + cover, "m")
    top = sheet.step("q1", "earth pressure at the top", n * k_a * (p + gamma * cover), "kPa", "formula 200")
    bottom = sheet.step(
        "q2", "{n}·{Ka}·({p} + {γs}·{Hs})", n * k_a * (p + gamma * (depth + cover)), "kPa", "formula 201"
    )
    return Earth(top, bottom, depth)
