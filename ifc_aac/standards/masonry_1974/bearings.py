"""Masonry under local loads: seats, pads, floor joints, cantilevers and wall beams (sections 4, 7 and 10)."""

from __future__ import annotations

import math

import numpy as np
from msgspec import Struct

from ifc_aac.standards.masonry_1974.strengths import KPA_PER_MPA, Brickwork, initial_modulus, toothed_tension
from ifc_aac.standards.method import Bearing, Section, Values
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import Sheet

_FIRST_HARD_MORTAR = 4


def bearing_figure(pack: Pack, masonry: Brickwork, name: str) -> float:
    """A column of table 35, in this masonry's row."""
    units, table = masonry.units, pack.tables["gamma"]
    is_weak = units.sort in ("block", "light-block") and (units.is_hollow or units.grade < 50)
    row = max(units.tabled(pack, "bearing_row"), 2 if units.is_hollow else 1)
    is_fresh = units.mortar < _FIRST_HARD_MORTAR and name != "product"
    return float(table.column(name)[-1 if is_weak or is_fresh else table.rows.index(row)])


def local_strength(pack: Pack, masonry: Brickwork, spread: float, case: str, sheet: Sheet) -> float:
    """γ·R, or Rsk if that is more, MPa. `spread` is F/Floc, and `case` a column of table 35."""
    greatest = sheet.step("γ1", "by the units", bearing_figure(pack, masonry, case), clause="table 35")
    gamma = float(min(sheet.step("ξ", "area that helps", spread) ** (1 / 3), greatest))
    sheet.step("γ", "min({ξ}^(1/3), {γ1})", gamma, clause="formula 26")
    sheet.step("Rsk", "R, with the mesh where that counts", masonry.reinforced, "MPa", "formula 37")
    return sheet.step("Rloc", "max({γ}·{R}, {Rsk})", max(gamma * masonry.strength, masonry.reinforced), "MPa", "4.28")


def local_bearing(pack: Pack, masonry: Brickwork, bearing: Bearing, sheet: Sheet) -> float:
    """The capacity for the local load by formula 24, kN: alone, or beside the wall's own stress on the seat."""
    w = sheet.step("w", "loaded width", bearing.width, "m")
    deepest = pack.factor("counted_depth_m") if bearing.is_bent else math.inf
    a = sheet.step("a", "counted bearing depth", min(bearing.depth, deepest), "m", "4.32")
    c = sheet.step("c", "unloaded wall that helps on each side", min(bearing.wall_thickness, bearing.free_length), "m")
    area = sheet.step("Floc", "{w}·{a}", w * a, "m²", "4.31")
    shape = bearing_figure(pack, masonry, "product") if bearing.is_bent else 1.0
    sheet.step("μν", "shape of the pressure", shape, clause="4.28")
    alone = KPA_PER_MPA * shape * local_strength(pack, masonry, 1 + 2 * c / w, "local", sheet) * area
    sheet.step("N_Rd", "1000·{μν}·{Rloc}·{Floc}", alone, "kN", "formula 24")
    if not bearing.wall_stress:
        return alone
    sheet.step("σ", "stress of the wall above", bearing.wall_stress, "MPa", "4.30")
    left = local_strength(pack, masonry, 1 + 2 * c / w, "sum", sheet) - bearing.wall_stress
    formula = "min({N_Rd}, 1000·{μν}·({Rloc} − {σ})·{Floc})"
    return sheet.step("N_Rd", formula, min(alone, KPA_PER_MPA * shape * max(left, 0.0) * area), "kN", "4.30")


def shaped_capacity(
    pack: Pack, masonry: Brickwork, fullness: float, strength: float, area: float, sheet: Sheet
) -> float:
    """Formula 24 for a known diagram of pressure, kN. `fullness` is its mean over its peak."""
    mu = sheet.step("μ", "shape of the pressure", fullness, clause="4.28")
    is_brittle = bearing_figure(pack, masonry, "product") < pack.tables["gamma"].column("product")[0]
    nu = sheet.step("ν", "by the units", 1.0 if is_brittle else 1.5 - 0.5 * mu, clause="4.28")
    sheet.step("Rloc", "strength under a local load", strength, "MPa")
    sheet.step("Floc", "loaded area", area, "m²")
    return sheet.step("N_Rd", "1000·{μ}·{ν}·{Rloc}·{Floc}", KPA_PER_MPA * mu * nu * strength * area, "kN", "formula 24")


def equivalent_height(pack: Pack, masonry: Brickwork, stiffness: float, breadth: float, sheet: Sheet) -> float:
    """The masonry that spreads a load as a pad or a beam does, by formulas 28 and 171, m. `stiffness` is in MN·m²."""
    bed = pack.factor("modulus_share") * initial_modulus(pack, masonry)
    height = 2 * math.pow(stiffness / (bed * breadth), 1 / 3)
    return sheet.step("H0", "equivalent height of masonry", height, "m", "4.38")


def concrete_stiffness(pack: Pack, inertia: float) -> float:
    return pack.factor("pad_modulus_share") * pack.factor("concrete_modulus_mpa") * inertia


def under_point(force: float, near: float, far: float, breadth: float, height: float) -> tuple[float, float]:
    """The pressure under a load and at the nearer edge of its pad, kPa, by rows 1 to 4 of table 36."""
    if near >= math.pi * height / 2:
        return 0.64 * force / (height * breadth), 0.0
    a0 = (near + far) ** 4 / (8 * (near**3 + far**3)) if near >= far / 2 else 1.125 * near
    peak = force / (2 * a0 * breadth) * (1 + 0.41 * a0**2 / height**2)
    if near >= far / 2:
        return peak, 2 * force * far / ((near + far) * near * breadth) - peak * (near + far) / (2 * near)
    pressed = min(math.sqrt(4 * force * near / (peak * breadth)) - near, far)
    return peak, 2 * force / (near * breadth) - peak * (near + pressed) / near


def under_strip(force: float, loaded: float, length: float, breadth: float, height: float) -> float:
    """The peak pressure under a load in the middle of a pad's length, kPa, by rows 6 to 9 of table 36."""
    s, a, q = math.pi * height / 2, length / 2, force / (loaded * breadth)
    if a >= s + loaded / 2:
        return q * min(2 / (1 + 2 * s / loaded), 1.0)
    if loaded < 2 * s:
        return force / (length * breadth) * (1 + (length / (2 * s + loaded)) ** 2)
    return q * (1 + (loaded + 2 * s - length) ** 2 / (16 * a * s))


def pad_fullness(
    pack: Pack,
    masonry: Brickwork,
    *,
    inset: float,
    width: float,
    length: float,
    depth: float,
    height: float,
    sheet: Sheet,
) -> float:
    """μ1·μ2: the mean pressure under a pad over its peak. `length` is along the wall, and `depth` along the beam."""
    h0 = equivalent_height(pack, masonry, concrete_stiffness(pack, height**3 / 12), 1.0, sheet)
    near = sheet.step("a1", "from the load to the pad's edge", min(inset, depth - inset), "m", "4.37")
    along = 1 / (length * depth * max(under_point(1.0, near, depth - near, length, h0)))
    across = 1 / (length * depth * under_strip(1.0, min(width, length), length, depth, h0))
    sheet.step("μ1", "shape of the pressure", along, clause="table 36")
    return along * sheet.step("μ2", "shape of the pressure", across, clause="table 36")


def pad_reach(pack: Pack, masonry: Brickwork, *, width: float, length: float, height: float, sheet: Sheet) -> float:
    """How far a pad or a belt spreads a load beyond each of its sides, by formula 27, m."""
    h0 = equivalent_height(pack, masonry, concrete_stiffness(pack, max(height, 0.01) ** 3 / 12), 1.0, sheet)
    spread = 1 / under_strip(1.0, min(width, length), length, 1.0, h0)
    return max(sheet.step("beff", "pressed length", spread, "m", "formula 27") - width, 0.0) / 2


def pad_pressure(
    pack: Pack,
    masonry: Brickwork,
    *,
    force: float,
    seat: float,
    length: float,
    depth: float,
    height: float,
    sheet: Sheet,
) -> float:
    """The peak under a pad, MPa. The load is taken as a point, a third of its seat in from the edge."""
    inset = min(max(seat, 0.03) / 3, pack.factor("farthest_reaction_m"))
    mu = pad_fullness(pack, masonry, inset=inset, width=1e-3, length=length, depth=depth, height=height, sheet=sheet)
    sheet.step("Nc", "design reaction", force, "kN")
    area = sheet.step("Floc", "loaded area", length * depth, "m²")
    return sheet.step("σ", "{Nc}/({μ1}·{μ2}·{Floc})/1000", force / (mu * area) / KPA_PER_MPA, "MPa", "4.41")


def splitting_capacity(pack: Pack, masonry: Brickwork, bearing: Bearing, steel: float, sheet: Sheet) -> float:
    """The edge load whose sideways pull of 0.3·P the bond can take, or else `steel` m² of bars, by 4.42, kN."""
    r = sheet.step("Rtb", "tension in bending", toothed_tension(pack, masonry.units), "MPa", "tables 18, 19")
    k = sheet.step("k", "mean strength over design strength", pack.factor("mean_tension"), clause="3.15")
    a = sheet.step("a", "counted bearing depth", min(bearing.depth, pack.factor("counted_depth_m")), "m", "4.32")
    w = sheet.step("w", "loaded width", bearing.width, "m")
    spread = 1 + 2 * min(bearing.wall_thickness, bearing.free_length) / w
    gamma = sheet.step("γ", "area that helps", min(spread ** (1 / 3), bearing_figure(pack, masonry, "local")))
    bond = KPA_PER_MPA * 0.8 * gamma * k * r * a * w / 0.4
    sheet.step("N_Rd", "1000·0.8·{γ}·{k}·{Rtb}·{a}·{w}/0.4", bond, "kN", "formula 31")
    if not steel:
        return bond
    sheet.step("As", "area of the steel", steel, "m²")
    rs = sheet.step("Rs", "strength of the steel", pack.factor("mesh_steel_mpa"), "MPa", "table 22")
    return sheet.step(
        "N_Rd", "max({N_Rd}, 1000·{Rs}·{As}/0.3)", max(bond, KPA_PER_MPA * rs * steel / 0.3), "kN", "4.42"
    )


def floor_joint(
    pack: Pack, masonry: Brickwork, section: Section, sheet: Sheet, *, seat: float, is_untied: bool
) -> Values:
    """Formula 134 for solid slabs and round cores, kN. `seat` is that of the slabs on both sides together."""
    area = sheet.step("F", "area of the section", section.width * section.thickness, "m²")
    shares, least = [pack.factor("joint_free_share"), pack.factor("joint_full_share")], pack.factor("joint_least")
    a = sheet.step("a", "for the slabs' seats", np.interp(seat / section.thickness, shares, [1.0, least]), clause="7.1")
    is_thin = section.thickness <= pack.limit("eccentricity-limit", "thin_wall_m") + 1e-4
    k = np.where(is_thin & is_untied, pack.factor("untied_slabs"), 1.0)
    sheet.step("k", "for untied slabs on a thin wall", k, clause="7.5")
    r = sheet.step("Rsk", "R, with the mesh where that counts", masonry.reinforced, "MPa", "7.3")
    return sheet.step("N_Rd", "1000·{a}·{k}·{Rsk}·{F}", KPA_PER_MPA * a * k * r * area, "kN", "formula 134")


def embedment(strength: float, *, depth: float, width: float, lever: float, sheet: Sheet) -> float:
    """The load that a built-in cantilever can carry at `lever` from the wall's face, by formula 136, kN."""
    sheet.step("Rloc", "strength under a local load", strength, "MPa")
    sheet.step("a", "counted bearing depth", depth, "m")
    sheet.step("b", "loaded width", width, "m")
    e0 = sheet.step("e0", "eccentricity", lever + depth / 2, "m")
    capacity = KPA_PER_MPA * strength * depth * width / (6 * e0 / depth + 1)
    return sheet.step("Q_Rd", "1000·{Rloc}·{a}·{b}/(6·{e0}/{a} + 1)", capacity, "kN", "formula 136")


class BeamSupport(Struct, frozen=True, kw_only=True):
    """Where a beam that carries a wall is itself carried."""

    stiffness: float  # of the beam, MN·m²
    beam_depth: float
    seat: float
    is_end: bool
    clear: float = math.inf  # from the support's face to the nearest opening


def wall_on_beam(pack: Pack, masonry: Brickwork, support: BeamSupport, thickness: float, sheet: Sheet) -> float:
    """The reaction that the masonry over a support can gather, by 10.3 to 10.8 with γ = 1, kN."""
    h0 = equivalent_height(pack, masonry, support.stiffness, thickness, sheet)
    if support.is_end:
        seat = min(support.seat, 1.5 * support.beam_depth)
        base, kept = seat + 0.9 * h0, seat + support.clear
    else:
        seat = min(support.seat, 2 * 1.57 * h0)
        base, kept = seat + 2 * 1.57 * h0, seat + 2 * support.clear
    kept = sheet.step("l", "pressed length", min(kept, base), "m", "10.8")
    # A triangle of peak 1; what an opening cuts off is laid evenly over the rest.
    peak = 1 + (base - kept) ** 2 / (2 * base * kept)
    return shaped_capacity(pack, masonry, base / (2 * kept * peak), masonry.reinforced, kept * thickness, sheet)
