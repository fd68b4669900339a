"""The thermal resistance of outer walls, and the concrete that bridges it."""

from __future__ import annotations

from collections.abc import Iterator

import shapely

from ifc_aac.building.elements import Element
from ifc_aac.checks.context import Context
from ifc_aac.checks.outcome import Outcome, judged, mm
from ifc_aac.checks.physics.layers import Envelope, build_up_name, envelope_of, unknown_layer
from ifc_aac.language import _
from ifc_aac.standards.pack import Level, Pack
from ifc_aac.standards.physics import physics
from ifc_aac.standards.sheet import Sheet
from ifc_aac.structure.members import CONTACT, Solid
from ifc_aac.structure.panels import Panel

RULE = "thermal-resistance"
FLUSH = 0.02


def check_thermal(context: Context) -> Iterator[Outcome]:
    for panel, wall, pack in context.outer_under(RULE):
        sheet = Sheet()
        if required := _required(context, pack, sheet):
            yield _resistance(context, pack, wall, envelope_of(context, pack, panel, wall, sheet), required, sheet)
    for panel, wall, pack in context.outer_under("thermal-bridge"):
        yield from _bridges(context, pack, panel, wall)


def _required(context: Context, pack: Pack, sheet: Sheet) -> float | None:
    climate, rule = context.config.climate, pack.rules[RULE]
    by_zone = "zone_I" in rule.limits
    if climate.required_resistance_m2k_w:
        return sheet.step("Rreq", "required", climate.required_resistance_m2k_w, "m²·K/W", "ifc-aac.toml")
    if "surface_drop_c" in rule.limits:
        return _hygienic(context, pack, sheet)
    if by_zone and climate.zone:
        return sheet.step("Rreq", "required", rule.limits[f"zone_{climate.zone}"], "m²·K/W", rule.clause)
    if not by_zone and climate.degree_days is not None:
        a, b = rule.limits["per_degree_day"], rule.limits["base"]
        sheet.step("Dd", "degree-days", climate.degree_days)
        return sheet.step("Rreq", f"{a:g}·{{Dd}} + {b:g}", a * climate.degree_days + b, "m²·K/W", rule.clause)
    context.wait(pack, RULE, "climate.zone" if by_zone else "climate.degree_days")
    return None


def _hygienic(context: Context, pack: Pack, sheet: Sheet) -> float | None:
    """What keeps the inner face near the room's temperature."""
    climate, rule = context.config.climate, pack.rules[RULE]
    if climate.design_temperature_c is None:
        context.wait(pack, RULE, "climate.design_temperature_c")
        return None
    indoor = rule.limits["indoor_c"] if climate.indoor_temperature_c is None else climate.indoor_temperature_c
    difference = sheet.step(
        "Δt", "between the room and the coldest five days", indoor - climate.design_temperature_c, "°C"
    )
    surface, drop = rule.limits["inner_surface"], rule.limits["surface_drop_c"]
    return sheet.step("Rreq", f"{{Δt}}/({surface:g}·{drop:g})", difference / (surface * drop), "m²·K/W", rule.clause)


def _resistance(
    context: Context, pack: Pack, wall: Element, envelope: Envelope, required: float, sheet: Sheet
) -> Outcome:
    limits, resistance = pack.rules[RULE].limits, envelope.resistance
    uniformity = context.number(wall, "ThermalUniformity")
    if uniformity:
        sheet.step("r", "thermal uniformity", min(uniformity, 1.0))
        resistance = sheet.step("Rr", "{r}·{R0}", min(uniformity, 1.0) * resistance, "m²·K/W")
    else:
        origin = _("the plain wall; bridges are not counted")
        context.assumptions.note(_("Thermal uniformity"), "1", origin, "declared.ThermalUniformity")
    if context.config.climate.energy_balance_met:
        required = sheet.step(
            "Rmin", f"{limits['with_balance']:g}·{{Rreq}}", limits["with_balance"] * required, "m²·K/W"
        )
    if envelope.unknown and resistance < required:
        return unknown_layer(pack, RULE, wall, envelope.unknown[0], "conductivity_w_mk")
    message = _(
        "Its thermal resistance is {resistance:.2f} m²·K/W; {required:.2f} is required.",
        resistance=resistance,
        required=required,
    )
    hangs_on_balance = (
        not context.config.climate.energy_balance_met and resistance >= limits["without_balance"] * required
    )
    level: Level | None = "should" if hangs_on_balance else None
    name = build_up_name(envelope)
    outcome = judged(
        pack,
        RULE,
        [wall],
        message,
        (required, resistance, "m²·K/W"),
        subject=name,
        key=name,
        level=level,
        steps=sheet.steps,
    )
    lacking = (required - resistance) / min(uniformity or 1.0, 1.0)
    wool = -(-lacking * physics().substances["insulation"].conductivity["B"] // 0.01) * 0.01
    outcome.remedy = _("Add {lacking:.2f} m²·K/W, such as {wool} of stone wool.", lacking=lacking, wool=mm(wool))
    return outcome


def _bridges(context: Context, pack: Pack, panel: Panel, wall: Element) -> Iterator[Outcome]:
    side, outer = context.exposure.outer_side(panel), context.exposure.build_up(panel, wall).outer
    # Insulation covers what ends short of its outer face.
    wrapped = max(
        (
            sum(x.thickness for x in outer[: n + 1])
            for n, each in enumerate(outer)
            if each.material.kind == "insulation"
        ),
        default=0.0,
    )
    band = panel.frame.rectangle(panel.s[0] - CONTACT, -1.0, panel.s[-1] + CONTACT, 1.0)
    for member in context.structure.index.near(panel.outline, CONTACT):
        is_level = member.low < panel.high + CONTACT and member.high > max(
            panel.low, context.structure.ground.level(panel) + 0.5
        )
        is_frame = member.element.kind in ("slab", "roof", "column", "beam") and member.element.core.kind == "concrete"
        if (
            isinstance(member, Solid)
            and is_frame
            and is_level
            and not (inside := shapely.intersection(member.outline, band)).is_empty
        ):
            reach = max(side * n for n in panel.frame.bounds(inside)[1::2])
            is_covered = reach < panel.thickness / 2 + wrapped - FLUSH or context.is_stated(wall, "ThermalInserts")
            values = {"member": member.element.title}
            message = (
                _("{member} is kept from the outer face.", **values)
                if is_covered
                else _("{member} reaches the outer face bare.", **values)
            )
            outcome = judged(
                pack,
                "thermal-bridge",
                [wall, member.element],
                message,
                is_covered,
                subject=_("Bare concrete in the outer walls"),
            )
            outcome.remedy = _(
                "Set it back behind insulation, or declare the inserts: [declared] ThermalInserts = true"
            )
            yield outcome
