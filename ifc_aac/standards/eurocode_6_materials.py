"""The strengths of masonry by EN 1996-1-1, section 3. Their figures are in rules/eurocode-6.toml."""

from __future__ import annotations

import math

from ifc_aac.building.materials import GLUE, Grade
from ifc_aac.standards.method import Masonry
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import Sheet

ANY_UNITS = ("clay", "silicate", "concrete")
_SORTS = {
    None: ("aac",),
    "brick": ("clay",),
    "hollow-brick": ("clay",),
    "silicate": ("silicate",),
    "block": ("concrete",),
    "light-concrete": ("concrete",),
}
STRONGEST_EUROPEAN_MORTAR = 20  # a higher mark is a GOST grade, in kgf/cm²


class EuropeanMasonry(Masonry, frozen=True, kw_only=True):
    """`strength` is fd, and `elasticity` is KE."""

    characteristic: float  # fk
    units: float  # fb
    creep: float  # φ∞
    group: int
    initial_shear: float  # fvk0
    flexure: float  # fxk1


def masonry(pack: Pack, grade: Grade, sheet: Sheet) -> EuropeanMasonry | None:
    """Units of unknown sort take the weakest of clay, calcium silicate and concrete."""
    sorts, group, fm = _SORTS.get(grade.unit, ANY_UNITS), grade.unit_group or 1, _mortar_strength(grade)
    joint = "thin" if grade.mortar == GLUE else "light" if grade.light_mortar else "general"
    tabled = [pack.factor(f"k_{sort}") or _cell(pack, "k", group, f"{sort} {joint}") for sort in sorts]
    k = min((value for value in tabled if math.isfinite(value)), default=None)
    if not grade.unit_strength or k is None or (joint != "thin" and not fm):
        return None
    fb = min(grade.unit_strength, pack.factor("greatest_fb_thin" if joint == "thin" else "greatest_fb"))
    sheet.step("fb", "strength of the units", fb, "MPa")
    sheet.step("K", "by the units and the mortar", k, clause=pack.tables["k"].clause)
    if joint == "thin":
        power = 0.7 if "clay" in sorts and group in (2, 3) else 0.85
        fk = sheet.step("fk", f"{{K}}·{{fb}}^{power:g}", k * fb**power, "MPa", "3.6.1.2")
    else:
        counted = min(fm, 2 * fb, pack.factor("greatest_fm_light" if joint == "light" else "greatest_fm"))
        sheet.step("fm", "strength of the mortar", counted, "MPa")
        fk = sheet.step("fk", "{K}·{fb}^0.7·{fm}^0.3", k * fb**0.7 * counted**0.3, "MPa", "3.6.1.2")
    gamma = sheet.step("γM", "partial factor", pack.factor("gamma_m"), clause=pack.factors["gamma_m"].clause)
    fd = sheet.step("fd", "{fk}/{γM}", fk / max(gamma, 1.0), "MPa")
    return EuropeanMasonry(
        strength=fd,
        reinforced=fd,
        elasticity=sheet.step("KE", "elasticity", max(pack.factor("modulus_ratio"), 1.0), clause="3.7.2"),
        characteristic=fk,
        units=fb,
        creep=max(pack.factor(f"creep_{sort}") for sort in sorts),
        group=group,
        initial_shear=min(_cell(pack, "initial_shear", fm, f"{sort} {joint}") for sort in sorts),
        flexure=min(_cell(pack, "flexure", fm, f"{sort} {joint}") for sort in sorts),
    )


def _mortar_strength(grade: Grade) -> float:
    mark = grade.mortar_grade or 0.0
    return mark if mark <= STRONGEST_EUROPEAN_MORTAR else mark / 10


def _cell(pack: Pack, name: str, row: float, column: str) -> float:
    table = pack.tables[name]
    return float(table.column(column)[table.row_at_or_below(row) or 0])
