"""What the units and the mortar give: strengths, stiffness and the group of the masonry (section 3, table 46)."""

from __future__ import annotations

import math

import numpy as np
from msgspec import Struct

from ifc_aac.building.materials import GLUE, Grade
from ifc_aac.standards.method import Masonry
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import Sheet

KPA_PER_MPA = 1000.0
BRICKS = ("brick", "dry-pressed-brick", "hollow-brick", "silicate")
_CONCRETE = ("block", "light-block")
_SAME_AS = {"light-concrete": "light-block", "foam-concrete": "aac"}


class Units(Struct, frozen=True):
    sort: str  # a column of the pack's tables by units
    grade: float  # M; NaN if it is not stated
    mortar: float  # M
    course: float
    is_hollow: bool
    is_large: bool

    def tabled(self, pack: Pack, table: str) -> float:
        return float(pack.tables[table].column(self.sort)[0])


class Brickwork(Masonry, frozen=True, kw_only=True):
    """`reinforced` is Rsk under an axial force."""

    units: Units
    steel: float = 0.0  # 2·p·Rs/100, MPa
    meshed_elasticity: float = math.nan  # αsk


def units_of(pack: Pack, grade: Grade) -> Units:
    """Concrete units count as hollow unless their group is 1. AAC gets the grade that matches its class."""
    sort = _SAME_AS.get(grade.unit or "", grade.unit or "masonry")
    sort = sort if sort in pack.tables["bond"].columns else "masonry"
    is_hollow = grade.unit_group > 1 if grade.unit_group else sort in ("hollow-brick", "masonry", *_CONCRETE)
    sort = "hollow-brick" if sort == "brick" and is_hollow else sort
    mark = grade.unit_grade or math.nan
    if sort == "aac":
        classes = pack.tables["class_grade"]
        row = classes.row_at_or_below(grade.strength or 0.0)
        mark = math.nan if row is None else float(classes.column()[row])
    mortar = pack.factor("glue_grade") if grade.mortar == GLUE else grade.mortar_grade
    is_low = sort in (*BRICKS, "masonry")
    course = grade.course_height or pack.factor("low_course_m" if is_low else "block_course_m")
    is_large = course >= pack.factor("large_block")
    return Units(sort, mark, float(pack.default_mortar[1:]) if mortar is None else mortar, course, is_hollow, is_large)


def masonry(pack: Pack, grade: Grade, sheet: Sheet) -> Brickwork | None:
    """R by tables 10 to 16 and α by table 25; None for units that they do not list."""
    units = units_of(pack, grade)
    tabled, clause = _compressive(pack, units, units.mortar)
    if math.isnan(tabled):
        return None
    sheet.step("M1", "grade of the units", units.grade)
    sheet.step("M2", "grade of the mortar", units.mortar)
    k = pack.factor("light_mortar") if grade.light_mortar and units.sort in (*BRICKS, "masonry") else 1.0
    if units.sort == "aac":
        k = pack.factor("cellular" if grade.autoclaved is not False else "cellular_non_autoclaved")
    strength = sheet.step("R", "at {M1}; {M2}", k * tabled, "MPa", clause)
    alphas = pack.tables["alpha"]
    is_large = units.is_large and units.sort in (*_CONCRETE, "stone", "silicate")
    column = units.sort if not is_large else "large block" if units.sort == "block" else "large light-block"
    alpha = float(alphas.column(column)[alphas.row_at_or_below(units.mortar)])
    alpha *= pack.factor("alpha_light_mortar") if grade.light_mortar else 1.0
    sheet.step("α", "elasticity", alpha, clause=alphas.clause)
    limits = pack.rules["mesh-reinforcement"].limits
    takes_mesh = units.sort in BRICKS and units.course <= pack.factor("low_course_m")
    if not takes_mesh or (grade.mesh or 0.0) < limits["least_percent"]:
        return Brickwork(strength=strength, reinforced=strength, elasticity=alpha, units=units)
    return _meshed(pack, units, strength, alpha, min(grade.mesh or 0.0, limits["ratio_percent"]), sheet)


def _meshed(pack: Pack, units: Units, strength: float, alpha: float, ratio: float, sheet: Sheet) -> Brickwork:
    sheet.step("p", "mesh, by volume", ratio, "%", "5.13")
    rs = sheet.step("Rs", "strength of the mesh", pack.factor("mesh_steel_mpa"), "MPa", "table 22")
    young = _compressive(pack, units, units.mortar)[0] / _compressive(pack, units, pack.factor("mesh_mortar"))[0]
    share = sheet.step("km", "for weak mortar", min(young, 1.0), clause="formula 38")
    steel = sheet.step("ΔR", "2·{p}·{Rs}/100·{km}", 2 * ratio * rs / 100 * share, "MPa", "formula 37")
    ultimate = pack.factor("mean_strength") * strength
    meshed = alpha * ultimate / (ultimate + 2 * pack.factor("mesh_yield_mpa") * ratio / 100)
    sheet.step("αsk", "elasticity with the mesh", meshed, clause="3.18")
    reinforced = min(strength + steel, pack.factor("greatest_mesh_gain") * strength)
    return Brickwork(
        strength=strength, reinforced=reinforced, elasticity=alpha, mesh=ratio, units=units, steel=steel,
        meshed_elasticity=meshed,
    )  # fmt: skip


def _compressive(pack: Pack, units: Units, mortar: float) -> tuple[float, str]:
    """R and where it stands. A grade between two rows or columns takes the lower; so does one past the last."""

    def read(name: str) -> tuple[float, str]:
        table = pack.tables[name]
        row = None if math.isnan(units.grade) else table.row_at_or_below(units.grade)
        usable = [float(heading) <= mortar for heading in table.columns]
        return math.nan if row is None else float(np.nanmax(table.cells[row, usable])), table.clause

    low, full = pack.factor("low_course_m"), pack.factor("block_course_m")
    if units.sort == "aac":
        return read("solid_units")
    if units.sort == "rubble":
        return read("rubble")
    if units.sort == "stone" and units.grade <= pack.tables["weak_stone"].rows[-1] and not units.is_large:
        return read("weak_stone" if units.course >= full else "weak_stone_low")
    if units.course <= low:
        return read("brickwork")
    if units.tabled(pack, "is_clay") and units.sort in BRICKS:
        return math.nan, ""
    small = read("hollow_units" if units.is_hollow else "solid_units")
    if units.course < full:
        between = (small[0] + read("brickwork")[0]) / 2
        return small if math.isnan(between) else (min(between, small[0]), "3.5")
    large, clause = read("large_blocks")
    if units.is_hollow:
        voids = pack.tables["hollow_large_blocks"]
        share = float(np.interp(pack.factor("voids_percent"), voids.rows, voids.column()))
        return (share * large, voids.clause) if units.is_large else small
    courses = [pack.factor("highest_course_m"), pack.factor("large_block")]
    if units.course <= courses[0]:
        return small
    return float(np.interp(units.course, courses, [small[0], large])), clause if units.is_large else "3.5"


def joint_strength(pack: Pack, units: Units, name: str, *, for_cracks: bool = False) -> float:
    """A column of table 18, MPa; nothing for mortar with no strength."""
    table = pack.tables["joints"]
    row = table.row_at_or_below(units.mortar)
    return 0.0 if row is None else float(table.column(name)[row]) * (1.0 if for_cracks else units.tabled(pack, "bond"))


def unit_strength(pack: Pack, units: Units, name: str) -> float:
    """A column of table 19, MPa. Units of no stated grade take its weakest row."""
    table = pack.tables["through_units"]
    row = 0 if math.isnan(units.grade) else table.row_at_or_below(units.grade)
    return 0.0 if row is None else float(table.column(name)[row])


def toothed_tension(pack: Pack, units: Units) -> float:
    """Rtb across the head joints, MPa: the weaker of the paths through the joints and through the units."""
    if units.sort == "rubble":
        return joint_strength(pack, units, "Rtb toothed rubble")
    return min(joint_strength(pack, units, "Rtb toothed"), unit_strength(pack, units, "Rtb"))


def principal_tension(pack: Pack, units: Units) -> float:
    """Rtw, MPa."""
    return min(joint_strength(pack, units, "Rtb"), unit_strength(pack, units, "Rtb"))


def initial_modulus(pack: Pack, masonry: Masonry) -> float:
    """E0 = α·Ru, MPa."""
    return masonry.elasticity * pack.factor("mean_strength") * masonry.strength


def group_of(pack: Pack, units: Units) -> int | None:
    """I to IV by table 46; None where it gives none."""
    if units.sort == "rubble":
        table = pack.tables["rubble_group"]
        row = table.row_at_or_below(units.mortar)
        return None if row is None else int(table.column()[row])
    table = pack.tables["group"]
    row = None if math.isnan(units.grade) else table.row_at_or_below(units.grade)
    column = next(heading for heading in table.columns if float(heading) <= units.mortar)
    return None if row is None or math.isnan(group := table.column(column)[row]) else int(group)


def conductivity(pack: Pack, grade: Grade, condition: str) -> float | None:
    """Of a layer of cellular units, W/(m·K)."""
    return pack.tables["conductivity"].within(grade.density, condition)
