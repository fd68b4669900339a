"""The formulas of STO 501-52-01-2007, section 6.5. Their figures are in rules/sto-501.toml."""

from __future__ import annotations

import math

import numpy as np

from ifc_aac.building.materials import GLUE, Grade
from ifc_aac.standards import block_masonry as common
from ifc_aac.standards.block_masonry import eccentricity, local_bearing
from ifc_aac.standards.method import Masonry, Section, Values
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import Sheet

__all__ = ["compression", "conductivity", "eccentricity", "local_bearing", "masonry"]


def masonry(pack: Pack, grade: Grade, sheet: Sheet) -> Masonry | None:
    """R and α by tables 6.6 and 6.9; None outside them."""
    on_glue = grade.mortar == GLUE
    tabled = common.tabled_strength(pack, grade.strength, GLUE if on_glue else grade.mortar_grade or 0.0, sheet)
    if tabled is None or (grade.course_height or 0.0) > pack.factor("highest_course_m"):
        return None
    light = bool(grade.light_mortar) and not on_glue
    k = common.course_factor(pack, grade.course_height)
    k *= pack.factor("non_autoclaved") if grade.autoclaved is False else 1.0
    k *= pack.factor("light_mortar") if light else 1.0
    sheet.step("k", "curing, mortar and course height", k, clause="table 6.6, notes")
    strength = sheet.step("R", "{k}·{R0}", k * tabled, "MPa")

    alphas = pack.tables["alpha"]
    column = alphas.column("non-autoclaved" if grade.autoclaved is False else "autoclaved")
    alpha = float(column[alphas.row_at_or_below(math.inf if on_glue else grade.mortar_grade or 0.0)])
    alpha = sheet.step(
        "α", "elasticity", alpha * (pack.factor("alpha_light_mortar") if light else 1.0), "", alphas.clause
    )
    return common.with_mesh(pack, grade, strength, alpha, sheet)


def compression(pack: Pack, masonry: Masonry, section: Section, sheet: Sheet) -> Values:
    """The capacity by formula 6.1, kN."""
    h, b = common.sizes(section, sheet)
    e0 = eccentricity(pack, section, sheet)
    h_c = sheet.step("hc", "{h} − 2·{e0}", np.maximum(h - 2 * e0, 0.0), "m", "6.5.7")
    by = common.reductions(pack, masonry, section, h_c, sheet)
    capacity = common.KPA_PER_MPA * masonry.reinforced * by.working * by.long_term * by.buckling * b * h_c
    formula = f"1000·{common.strength_symbol(masonry)}·{common.GAMMAS}·{{mg}}·{{φ1}}·{{b}}·{{h}}·(1 − 2·{{e0}}/{{h}})"
    return sheet.step("N_Rd", formula, np.where(h_c > 0, capacity, 0.0), "kN", "formula 6.1")


def conductivity(pack: Pack, grade: Grade, condition: str) -> float | None:
    """Of the masonry with its joints, by table 7.1, W/(m·K)."""
    joints = GLUE if grade.mortar == GLUE else "light" if grade.light_mortar else "heavy"
    return pack.tables["conductivity"].within(grade.density, f"{joints} {condition}")
