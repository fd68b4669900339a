"""Dew on the inner face of an outer wall, and inside it."""

from __future__ import annotations

from collections.abc import Iterator

from ifc_aac.building.elements import Element
from ifc_aac.checks.context import Context
from ifc_aac.checks.outcome import Outcome, judged
from ifc_aac.checks.physics.layers import build_up_name, climate_figure, envelope_of, permeability, unknown_layer
from ifc_aac.language import _
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.physics import dew_point, wettest_plane
from ifc_aac.standards.sheet import Sheet
from ifc_aac.structure.panels import Panel


def check_condensation(context: Context) -> Iterator[Outcome]:
    for rule, key, check in (
        ("surface-condensation", "design_temperature_c", _surface),
        ("interstitial-condensation", "coldest_month_c", _inside),
    ):
        for panel, wall, pack in context.outer_under(rule):
            if (outdoors := getattr(context.config.climate, key)) is None:
                context.wait(pack, rule, f"climate.{key}")
            else:
                yield check(context, pack, panel, wall, outdoors)


def _room(context: Context) -> tuple[float, float]:
    temperature = climate_figure(context, "indoor_temperature_c", _("Indoor temperature, °C"))
    return temperature, climate_figure(context, "indoor_humidity_percent", _("Indoor humidity, %"))


def _surface(context: Context, pack: Pack, panel: Panel, wall: Element, outdoors: float) -> Outcome:
    rule, sheet, (indoors, humidity) = "surface-condensation", Sheet(), _room(context)
    envelope = envelope_of(context, pack, panel, wall, sheet)
    sheet.step("ti", "indoor temperature", indoors, "°C")
    sheet.step("te", "outdoor temperature", outdoors, "°C")
    drop = (indoors - outdoors) * envelope.surfaces[0] / envelope.resistance
    sheet.step("Δt", f"({{ti}} − ({{te}}))/({1 / envelope.surfaces[0]:g}·{{R0}})", drop, "°C")
    dew = sheet.step("td", "dew point", dew_point(indoors, humidity), "°C")
    if envelope.unknown and drop > indoors - dew:
        return unknown_layer(pack, rule, wall, envelope.unknown[0], "conductivity_w_mk")
    message = _(
        "Its inner face is at {surface:.1f} °C; the dew point is {dew:.1f} °C.", surface=indoors - drop, dew=dew
    )
    name = build_up_name(envelope)
    return judged(
        pack, rule, [wall], message, (drop, max(indoors - dew, 0.0), "°C"), subject=name, key=name, steps=sheet.steps
    )


def _inside(context: Context, pack: Pack, panel: Panel, wall: Element, outdoors: float) -> Outcome:
    rule, sheet, (indoors, humidity) = "interstitial-condensation", Sheet(), _room(context)
    envelope, layers = envelope_of(context, pack, panel, wall, sheet), []
    if envelope.unknown or not envelope.layers:
        return unknown_layer(pack, rule, wall, (envelope.unknown or [wall.core])[0], "conductivity_w_mk")
    for n, (layer, resistance) in enumerate(envelope.layers, start=1):
        if not (openness := permeability(context, pack, layer.material)):
            return unknown_layer(pack, rule, wall, layer.material, "permeability_mg_mhpa")
        sheet.step(f"μ{n}", "vapour permeability", openness, "mg/(m·h·Pa)")
        layers.append(
            (resistance, sheet.step(f"Rv{n}", f"{{δ{n}}}/{{μ{n}}}", layer.thickness / openness, "m²·h·Pa/mg"))
        )
    damp = climate_figure(context, "coldest_month_humidity_percent", _("Outdoor humidity in the coldest month, %"))
    temperature, pressure, saturated = wettest_plane(layers, envelope.surfaces, (indoors, outdoors), (humidity, damp))
    sheet.step("t", "temperature in the wettest plane", temperature, "°C")
    sheet.step("e", "vapour pressure there", pressure, "Pa")
    sheet.step("E", "saturation pressure there", saturated, "Pa")
    message = _(
        "In the coldest month the vapour pressure reaches {share:.0f} % of saturation.",
        share=100 * pressure / saturated,
    )
    name = build_up_name(envelope)
    return judged(pack, rule, [wall], message, (pressure, saturated, "Pa"), subject=name, key=name, steps=sheet.steps)
