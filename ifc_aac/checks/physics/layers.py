"""The thermal and the vapour resistance of an outer wall's layers."""

from __future__ import annotations

from itertools import takewhile

from msgspec import Struct

from ifc_aac.building.copies import replace
from ifc_aac.building.elements import Element
from ifc_aac.building.materials import Material
from ifc_aac.checks.causes import table_of
from ifc_aac.checks.context import Context
from ifc_aac.checks.exposure import Stratum
from ifc_aac.checks.outcome import Cause, Outcome, mm, undecided
from ifc_aac.language import _, cited
from ifc_aac.standards.data import source_of
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.physics import physics
from ifc_aac.standards.sheet import Sheet
from ifc_aac.structure.panels import Panel

DAMP = "B"


class Envelope(Struct, frozen=True):
    """The layers up to the first outer air gap, which is taken to be ventilated."""

    layers: list[tuple[Stratum, float]]  # each with its thermal resistance
    surfaces: tuple[float, float]
    unknown: list[Material]  # counted as having no resistance
    resistance: float


def envelope_of(context: Context, pack: Pack, panel: Panel, wall: Element, sheet: Sheet) -> Envelope:
    build_up, factors = context.exposure.build_up(panel, wall), physics().factors
    outer = list(takewhile(lambda layer: layer.material.kind != "air", build_up.outer))
    inside = factors["inner_surface"].value
    outside = factors["outer_surface" if len(outer) == len(build_up.outer) else "ventilated_surface"].value
    layers: list[tuple[Stratum, float]] = []
    unknown = []
    for layer in [*reversed(build_up.inner), *_parts(context, pack, wall, build_up.core), *outer]:
        if conductivity := _conductivity(context, pack, layer.material):
            n = len(layers) + 1
            sheet.given(f"δ{n}", layer.material.name, layer.thickness, "m")
            sheet.step(f"λ{n}", "conductivity", conductivity, "W/(m·K)")
            layers.append((layer, sheet.step(f"R{n}", f"{{δ{n}}}/{{λ{n}}}", layer.thickness / conductivity, "m²·K/W")))
        elif layer.material.kind != "air" and layer.material.substance != "membrane":
            unknown.append(layer.material)
    terms = [f"1/{inside:g}", *(f"{{R{n + 1}}}" for n in range(len(layers))), f"1/{outside:g}"]
    total = sheet.step("R0", " + ".join(terms), 1 / inside + sum(layer[1] for layer in layers) + 1 / outside, "m²·K/W")
    return Envelope(layers, (1 / inside, 1 / outside), unknown, total)


def _parts(context: Context, pack: Pack, wall: Element, core: Stratum) -> list[Stratum]:
    """A block with an insert counts as its shells and that insert."""
    if "insert_m" not in pack.factors or core.material.conductivity:
        return [core]
    stated = context.number(wall, "InsertThickness") or context.number(wall, "ExtrudedInsertThickness")
    insert = min(stated / 1000 if stated else pack.factor("insert_m"), core.thickness)
    if not stated:
        origin = source_of(pack.designation, pack.factors["insert_m"].clause)
        context.assumptions.note(_("Inserts of three-layer blocks"), mm(insert), origin, "declared.InsertThickness")
    shells = replace(core.material, conductivity=pack.factor("shell_conductivity"))
    foam = Material(_("insert"), "insulation", "", conductivity=pack.factor("insert_conductivity"))
    return [replace(core, material=shells, thickness=core.thickness - insert), Stratum(foam, insert)]


def _conductivity(context: Context, pack: Pack, material: Material) -> float | None:
    condition = context.config.climate.condition or DAMP
    if context.config.climate.condition is None:
        context.assumptions.note(_("Condition of use"), DAMP, _("the damper of the two"), "climate.condition")
    if material.conductivity or material.kind == "aac":
        return material.conductivity or pack.method.conductivity(pack, material.grade, condition)
    if (entry := physics().substances.get(material.substance)) is None:
        return None
    value, key = entry.conductivity[condition], f'materials."{material.name}".conductivity_w_mk'
    subject = _("Conductivity of {material}", material=material.name)
    context.assumptions.note(subject, f"{value:g} {_('W/(m·K)')}", physics().source, key, confirmed=entry.confirmed)
    return value


def permeability(context: Context, pack: Pack, material: Material) -> float | None:
    if material.permeability or material.kind == "aac":
        return material.permeability or pack.tables["permeability"].within(material.grade.density)
    if (entry := physics().substances.get(material.substance)) is None:
        return None
    subject, key = (
        _("Vapour permeability of {material}", material=material.name),
        f'materials."{material.name}".permeability_mg_mhpa',
    )
    context.assumptions.note(
        subject, f"{entry.permeability:g} {_('mg/(m·h·Pa)')}", physics().source, key, confirmed=False
    )
    return entry.permeability


def climate_figure(context: Context, name: str, subject: str) -> float:
    """The stated value, or the usual one as an assumption."""
    stated: float | None = getattr(context.config.climate, name)
    figure = physics().factors[name]
    if stated is None:
        context.assumptions.note(
            subject, f"{figure.value:g}", cited(figure.clause), f"climate.{name}", confirmed=figure.confirmed
        )
    return figure.value if stated is None else stated


def unknown_layer(pack: Pack, rule: str, wall: Element, material: Material, key: str) -> Outcome:
    message = _("No table gives {key} for {material}.", key=key, material=material.label)
    remedy = _("State it in ifc-aac.toml: {lines}", lines=f"{table_of(material.name)} {key}")
    shared = "thermal-resistance" if key == "conductivity_w_mk" else rule
    return undecided(
        pack, rule, [wall], message, Cause(shared, f"{key} {material.name}", material.name, message, remedy)
    )


def build_up_name(envelope: Envelope) -> str:
    return " + ".join(f"{layer.material.name} {1000 * layer.thickness:.0f}" for layer, _resistance in envelope.layers)
