"""What the floors and a tied facing do to a wall, for a standard that counts it."""

from __future__ import annotations

import numpy as np
from msgspec import Struct

from ifc_aac.building.plan import Array
from ifc_aac.checks.context import Context
from ifc_aac.loads import components as c
from ifc_aac.loads.walls import FORCE, LEFT_FLOOR, MOMENT, RIGHT_FLOOR
from ifc_aac.standards.pack import Pack
from ifc_aac.structure.members import Link, Plate
from ifc_aac.structure.panels import Panel

SHORTEST_SPAN = 1.0


class Bracing(Struct, frozen=True):
    is_clamped: bool = False
    tied_leaf: float = 0.0
    arms: tuple[float, float, float] = (0.0, 0.0, 0.0)  # by origin: a floor's fixed-end moment over its reaction
    floor_stiffness: float = 0.0
    walls_at_joint: int = 1


def bracing_of(context: Context, pack: Pack, panel: Panel, top: Array) -> Bracing:
    """`top` holds the states of the sections under the floor."""
    if "clamped_height" not in pack.factors:
        return Bracing()
    carried = context.structure.carried[panel]
    floors = [
        (link, link.upper)
        for link in carried
        if isinstance(link.upper, Plate) and link.upper.is_floor and link.kind != "touch" and link.length > 0.5
    ]
    arms, stiffness = [0.0, 0.0, 0.0], 0.0
    for origin, side in ((RIGHT_FLOOR, -1), (LEFT_FLOOR, 1)):
        cast = [pair for pair in floors if pair[0].side == side and pair[1].floor_type == "monolithic"]
        if cast:
            link, plate = max(cast, key=lambda pair: pair[0].length)
            span = _span(context, link, plate)
            arms[origin] = side * span / 6
            stiffness += 4 * pack.factor("floor_modulus_mpa") * plate.prism.depth**3 / 12 / span
    has_wall_above = any(isinstance(link.upper, Panel) and link.upper.clear_height > 1.5 for link in carried)
    return Bracing(
        is_clamped=_is_gripped(pack, panel, floors) and _is_centred(pack, panel, top),
        tied_leaf=_tied_leaf(context, pack, panel),
        arms=(arms[0], arms[1], arms[2]),
        floor_stiffness=stiffness,
        walls_at_joint=2 if has_wall_above else 1,
    )


def _span(context: Context, link: Link, plate: Plate) -> float:
    """Twice the width of floor that the wall carries, so that a slab on four sides counts as shorter."""
    whole = sum(float(context.takedown.load(other)[c.DEAD]) for other in plate.links)
    share = float(context.takedown.load(link)[c.DEAD]) / whole if whole > 0 else 0.0
    return max(2 * share * plate.outline.area / link.length, SHORTEST_SPAN)


def _is_gripped(pack: Pack, panel: Panel, floors: list[tuple[Link, Plate]]) -> bool:
    """By concrete floors along most of it: on both sides, or on one with a deep bearing."""
    links = [link for link, plate in floors if plate.floor_type in ("monolithic", "precast")]
    deep = pack.factor("clamped_bearing") * panel.thickness
    alone = sum(link.length for link in links if link.kind == "seat" and (link.depth >= deep or not link.is_end))
    both = min(sum(link.length for link in links if link.side == side) for side in (-1, 1))
    return bool(alone + both >= 0.75 * panel.widths.sum())


def _is_centred(pack: Pack, panel: Panel, top: Array) -> bool:
    """With no floor loaded, and with each in turn."""
    dead = top[..., c.DESIGN_DEAD].sum(axis=-1)
    variable = top[..., [c.DESIGN_IMPOSED, c.REDUCIBLE, c.DESIGN_SNOW]].sum(axis=-1)
    cases = np.array([dead, dead + variable[..., RIGHT_FLOOR], dead + variable[..., LEFT_FLOOR]])
    limit = pack.factor("clamped_eccentricity") * panel.thickness
    return bool(len(top) and (np.abs(cases[..., MOMENT]) <= limit * cases[..., FORCE]).all())


def _tied_leaf(context: Context, pack: Pack, panel: Panel) -> float:
    wall = context.walls_of(panel)[0][0]
    ties = context.number(wall, "TiesPerM2")
    if not ties or ties < pack.factor("least_ties_per_m2") or not context.exposure.outer_side(panel):
        return 0.0
    facing = context.exposure.build_up(panel, wall).facing
    return min(facing.thickness, panel.thickness) if facing else 0.0
