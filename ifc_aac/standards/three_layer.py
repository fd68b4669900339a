"""The TsNIISK recommendations of 2006 on three-layer blocks. Their figures are in rules/three-layer.toml."""

from __future__ import annotations

import numpy as np

from ifc_aac.building.copies import replace
from ifc_aac.building.materials import GLUE, Grade
from ifc_aac.language import _
from ifc_aac.standards import block_masonry as common
from ifc_aac.standards.block_masonry import eccentricity, local_bearing
from ifc_aac.standards.method import Masonry, Section, Values
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import Sheet

__all__ = ["compression", "conductivity", "eccentricity", "local_bearing", "masonry"]


def masonry(pack: Pack, grade: Grade, sheet: Sheet) -> Masonry | None:
    """R by table 1, on the gross area. The table has no column for glue, so its grade must be stated."""
    table, mortar = pack.tables["strength"], grade.glue_grade if grade.mortar == GLUE else grade.mortar_grade
    row = table.row_at_or_below(grade.unit_grade or 0.0)
    usable = [float(heading) <= (mortar or 0.0) for heading in table.columns]
    if row is None or not any(usable) or (grade.course_height or 0.0) > pack.factor("highest_course_m"):
        return None
    source = _("class {grade:g} on {mortar}", grade=table.rows[row], mortar=f"M{mortar:g}")
    tabled = sheet.step("R0", source, float(np.nanmax(table.cells[row, usable])), "MPa", table.clause)
    is_light = bool(grade.light_mortar)
    k = sheet.step("k", "for light mortar", pack.factor("light_mortar") if is_light else 1.0)
    working = sheet.step("γc", "working conditions", pack.factor("working"), clause=pack.factors["working"].clause)
    strength = sheet.step("R", "{γc}·{k}·{R0}", working * k * tabled, "MPa")
    alphas = pack.tables["alpha"]
    alpha = float(alphas.column()[alphas.row_at_or_below(mortar or 0.0)])
    alpha *= pack.factor("alpha_light_mortar") if is_light else 1.0
    sheet.step("α", "elasticity", alpha, clause=alphas.clause)
    ratio = min(grade.mesh or 0.0, pack.limit("mesh-reinforcement", "ratio_percent"))
    if not ratio:
        return Masonry(strength=strength, reinforced=strength, elasticity=alpha)
    sheet.step("μ", "mesh, by volume", ratio, "%", "5.4")
    steel = sheet.step("Rs", "strength of the mesh", pack.factor("mesh_steel_mpa"), "MPa")
    reinforced = sheet.step("Rsk", "{R} + {μ}·{Rs}/100", strength + ratio * steel / 100, "MPa", "5.4")
    return Masonry(strength=strength, reinforced=reinforced, elasticity=alpha, mesh=ratio)


def compression(pack: Pack, masonry: Masonry, section: Section, sheet: Sheet) -> Values:
    """The capacity of the whole thickness, insert included, kN."""
    h, b = common.sizes(section, sheet)
    e0 = eccentricity(pack, section, sheet)
    h_c = sheet.step("hc", "{h} − 2·{e0}", np.maximum(h - 2 * e0, 0.0), "m", pack.clauses["compression"])
    strength: Values = masonry.strength
    symbol = "{R}"
    if masonry.mesh:
        # Mesh helps only a stocky wall that is loaded within its kern.
        helps = (e0 <= pack.factor("mesh_eccentricity") * h) & (
            section.clear_height <= pack.factor("mesh_slenderness") * h
        )
        gain = sheet.step("km", "share of the mesh that counts", np.where(helps, 1 - 4 * e0 / h, 0.0))
        strength, symbol = masonry.strength + gain * (masonry.reinforced - masonry.strength), "{Rskb}"
        sheet.step("Rskb", "{R} + {km}·({Rsk} − {R})", strength, "MPa", pack.clauses["mesh"])
        softer = max(masonry.elasticity * masonry.strength / masonry.reinforced, min(pack.tables["phi"].headings))
        masonry = replace(masonry, elasticity=sheet.step("αsk", "{α}·{R}/{Rsk}", softer))
    phi_1, long_term = common.buckling(pack, masonry, section, h_c, sheet)
    capacity = np.where(h_c > 0, common.KPA_PER_MPA * strength * long_term * phi_1 * b * h_c, 0.0)
    return sheet.step("N_Rd", f"1000·{symbol}·{{mg}}·{{φ1}}·{{b}}·{{hc}}", capacity, "kN", pack.clauses["compression"])


def conductivity(pack: Pack, grade: Grade, condition: str) -> float | None:
    """A block has none of its own: its shells and its insert are counted apart."""
    return None
