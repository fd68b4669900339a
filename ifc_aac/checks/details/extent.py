"""The building as a whole: its storeys, its site, and the joints that part it."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache

import numpy as np
import shapely

from ifc_aac.building.elements import Element
from ifc_aac.building.plan import main_frame, union
from ifc_aac.checks.context import Context
from ifc_aac.checks.outcome import Outcome, judged
from ifc_aac.checks.storeys import LOWEST_STOREY, Block
from ifc_aac.language import _
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import UNRECORDED, Sheet
from ifc_aac.structure.members import Plate
from ifc_aac.structure.panels import Panel

SMALLEST_SECTION = 30.0  # m² of roof; less is a porch, a lift head or a balcony
LEAST_WING = 0.25  # of the length of all walls


def check_extent(context: Context) -> Iterator[Outcome]:
    yield from _storey_limits(context)
    yield from _low_rise(context)
    yield from _seismic(context)
    length_of, step_of, turn_of = cache(_length), cache(_step), cache(_turn)
    for panel, wall, pack in context.outer_under("movement-joint-spacing"):
        if not pack.rules["movement-joint-spacing"].limits.get("unloaded_only"):
            yield from _movement(context, pack, wall, length_of(context.blocks[panel]))
        elif panel.role == "non-bearing":
            yield from _movement(context, pack, wall, float(panel.widths.sum()))
    for panel, wall, pack in context.outer_under("settlement-joint"):
        block = context.blocks[panel]
        yield _settlement(context, pack, wall, step_of(block), turn_of(block))


def _storey_limits(context: Context) -> Iterator[Outcome]:
    for panel, wall, pack in context.under("storey-limit"):
        block = context.blocks[panel]
        band = pack.rules["storey-limit"].band(panel.role, block.storeys, wall.core.grade.autoclaved is not False)
        if band is None or band.height_m is None or panel.duty == "infill":
            continue
        # A wall that is set on each floor is limited by its own height.
        storeys, height = (1, panel.high - panel.low) if panel.role == "non-bearing" else (block.storeys, block.height)
        test = max([(float(storeys), band.value, "storeys"), (height, band.height_m, "m")], key=lambda t: t[0] / t[1])
        message = _(
            "The walls rise {storeys} storeys and {height:.1f} m; those of this role ({role}) should not exceed "
            "{most:g} storeys or {highest:g} m.",
            storeys=storeys,
            height=height,
            role=_(panel.role),
            most=band.value,
            highest=band.height_m,
        )
        yield judged(
            pack,
            "storey-limit",
            [wall],
            message,
            test,
            subject=_("The height of the walls"),
            key=f"{wall.building} {panel.role}",
        )


def _low_rise(context: Context) -> Iterator[Outcome]:
    is_low = context.config.building.low_rise
    for panel, wall, pack in context.under("low-rise-only"):
        if panel.role == "bearing" and is_low is None:
            context.wait(pack, "low-rise-only", "building.low_rise")
        elif panel.role == "bearing":
            message = (
                _("The building is stated to be low-rise.")
                if is_low
                else _("It carries floors in a building that is not low-rise.")
            )
            yield judged(pack, "low-rise-only", [wall], message, bool(is_low), subject=_("Bearing walls"))


def _seismic(context: Context) -> Iterator[Outcome]:
    intensity = context.config.site.seismic_intensity
    for _panel, wall, pack in context.under("seismic-scope"):
        if intensity is None:
            context.wait(pack, "seismic-scope", "site.seismic_intensity")
            continue
        most = pack.limit("seismic-scope", "intensity")
        message = _(
            "The site's intensity is {intensity}; the standard's calculation holds up to {most:g}.",
            intensity=intensity,
            most=most,
        )
        yield judged(
            pack, "seismic-scope", [wall], message, (float(intensity), most, ""), subject=_("A seismic site"), key=""
        )


def _walls(block: Block) -> list[Panel]:
    return [member for member in block.members if isinstance(member, Panel) and member.duty != "lining"]


def _length(block: Block) -> float:
    hull = shapely.GeometryCollection([panel.outline for panel in _walls(block)]).convex_hull
    s0, _n0, s1, _n1 = main_frame(hull).bounds(hull)
    return s1 - s0


def _movement(context: Context, pack: Pack, wall: Element, length: float) -> Iterator[Outcome]:
    rule, cold = "movement-joint-spacing", context.config.climate.design_temperature_c
    limits, stated = pack.rules[rule].limits, context.number(wall, "MovementJointSpacing")
    length = stated / 1000 if stated else length
    sheet = Sheet()
    if "plain_m" in limits:
        kind = "belted_m" if context.is_stated(wall, "RingBeam") else "meshed_m" if wall.core.grade.mesh else "plain_m"
        mild = limits.get(f"{wall.core.kind}_m", limits.get(kind, limits["plain_m"]))
        harsh = mild - limits.get("cold_less_m", 0.0)
        most = harsh if cold is not None and cold < limits.get("cold_below_c", -np.inf) else mild
    else:
        mild, harsh = (pack.method.joint_spacing(pack, wall.core.grade, t, UNRECORDED) for t in (np.inf, -np.inf))
        most = pack.method.joint_spacing(pack, wall.core.grade, cold, sheet) if cold is not None else mild
        most = harsh if cold is None and length <= harsh else most
    if cold is None and harsh < length <= mild:
        context.wait(pack, rule, "climate.design_temperature_c")
        return
    message = _(
        "The walls run {length:.1f} m with no movement joint; the limit is {most:g} m.", length=length, most=most
    )
    outcome = judged(
        pack, rule, [wall], message, (length, most, "m"), subject=_("The length of the building"), steps=sheet.steps
    )
    outcome.remedy = _("Add joints, and state their spacing in mm: [declared] MovementJointSpacing")
    yield outcome


def _step(block: Block) -> float:
    """From the ridge of the lowest large roof to the eaves of the highest."""
    foot = min(panel.low for panel in _walls(block))
    plates = [m for m in block.members if isinstance(m, Plate) and m.is_floor and m.low > foot + LOWEST_STOREY]
    roofs, above = [], shapely.Polygon()
    for level in sorted({round(plate.high) for plate in plates}, reverse=True):
        tier = [plate for plate in plates if round(plate.high) == level and "balcony" not in plate.element.hints]
        plan = union(plate.outline for plate in tier)
        # A strip is a balcony or a cornice, not a lower part of the building.
        if tier and plan.difference(above).buffer(-1.25).buffer(1.25).area >= SMALLEST_SECTION:
            roofs.append((min(plate.low for plate in tier), max(plate.high for plate in tier)))
        above = union([above, plan])
    return max(roofs[0][0] - roofs[-1][1], 0.0) if roofs else 0.0


def _turn(block: Block) -> float:
    """The angle between the two main grids of walls, in degrees. Wings at right angles share one grid."""
    panels = _walls(block)
    angles = (
        np.array([np.degrees(np.arctan2(*panel.frame.direction[::-1])) for panel in panels]).round().astype(int) % 90
    )
    lengths = np.bincount(angles, [float(panel.widths.sum()) for panel in panels], 90)
    shares = sum(np.roll(lengths, shift) for shift in range(-2, 3)) / lengths.sum()
    main = max(range(90), key=lambda angle: (round(shares[angle], 6), lengths[angle]))
    turns = [
        min((angle - main) % 90, (main - angle) % 90) for angle in set(angles.tolist()) if shares[angle] >= LEAST_WING
    ]
    return float(max(turns, default=0))


def _settlement(context: Context, pack: Pack, wall: Element, step: float, turn: float) -> Outcome:
    rule = "settlement-joint"
    if context.is_stated(wall, "SettlementJoints"):
        return judged(pack, rule, [wall], _("Settlement joints are declared."), True)
    highest, sharpest = pack.limit(rule, "step_m"), pack.limit(rule, "turn_deg")
    message = _(
        "The building steps by {step:.1f} m and turns by {turn:.0f}°; "
        "over {highest:g} m or {sharpest:g}° it needs a settlement joint.",
        step=step,
        turn=turn,
        highest=highest,
        sharpest=sharpest,
    )
    test = max([(step, highest, "m"), (turn, sharpest, "°")], key=lambda each: each[0] / each[1])
    outcome = judged(pack, rule, [wall], message, test, subject=_("Steps and turns of the building"))
    outcome.remedy = _("Part it with a joint, and declare that: [declared] SettlementJoints = true")
    return outcome
