"""Brick facings, cavities, outer insulation and finishes."""

from __future__ import annotations

from collections.abc import Iterator

from ifc_aac.building.elements import Element
from ifc_aac.building.materials import MASONRY_KINDS
from ifc_aac.checks.context import Context
from ifc_aac.checks.details.bases import oversail
from ifc_aac.checks.details.slab_edges import slab_ends
from ifc_aac.checks.exposure import BuildUp
from ifc_aac.checks.outcome import Outcome, judged, mm
from ifc_aac.language import _
from ifc_aac.standards.pack import Level, Pack
from ifc_aac.structure.panels import Panel

THICKEST_PAINT = 0.003


def check_facings(context: Context) -> Iterator[Outcome]:
    rules = {
        "facing-leaf": _leaf,
        "brick-leaf-thickness": _bearing_leaf,
        "faced-wall-support": _support,
        "facing-overhang": _overhang,
        "cavity-width": _cavity,
        "insulation-vapour": _foam,
    }
    for rule, check in rules.items():
        for panel, wall, pack in context.outer_under(rule):
            yield from check(context, pack, panel, wall, context.exposure.build_up(panel, wall))
    for panel, wall, pack in context.under("finish-thickness"):
        yield from _finishes(context, pack, panel, wall)


def _leaf(context: Context, pack: Pack, panel: Panel, wall: Element, layers: BuildUp) -> Iterator[Outcome]:
    if layers.facing:
        least, thickness = pack.limit("facing-leaf", "thickness_m"), layers.facing.thickness
        message = _("Its facing is {thickness} thick; the least is {least}.", thickness=mm(thickness), least=mm(least))
        yield judged(pack, "facing-leaf", [wall], message, (least, thickness, "m"), subject=_("Thin facings"))


def _bearing_leaf(context: Context, pack: Pack, panel: Panel, wall: Element, layers: BuildUp) -> Iterator[Outcome]:
    rule = "brick-leaf-thickness"
    for leaf in layers.inner:
        if leaf.material.kind in MASONRY_KINDS - {"aac"} and leaf.panel and leaf.panel is not panel:
            for link, plate in slab_ends(context, leaf.panel):
                tests = [(pack.limit(rule, "thickness_m"), leaf.thickness, "m")]
                tests += [(pack.limit(rule, "seat_m"), link.depth, "m")] if link.kind == "seat" else []
                message = _(
                    "A brick leaf {thickness} thick carries {slab} on a seat of {depth}.",
                    thickness=mm(leaf.thickness),
                    slab=plate.element.title,
                    depth=mm(link.depth),
                )
                test = max(tests, key=lambda each: each[0] / max(each[1], 1e-6))
                yield judged(
                    pack, rule, [wall, leaf.panel.element], message, test, subject=_("Brick leaves that carry floors")
                )


def _support(context: Context, pack: Pack, panel: Panel, wall: Element, layers: BuildUp) -> Iterator[Outcome]:
    if layers.facing and panel.role != "non-bearing":
        rule, block = "faced-wall-support", context.blocks[panel]
        tests = [
            (float(block.storeys), pack.limit(rule, "storeys"), "storeys"),
            (block.height, pack.limit(rule, "height_m"), "m"),
        ]
        message = _(
            "The faced wall rises {storeys} storeys and {height:.1f} m without resting on the floors.",
            storeys=block.storeys,
            height=block.height,
        )
        yield judged(
            pack, rule, [wall], message, max(tests, key=lambda each: each[0] / each[1]), subject=_("Tall faced walls")
        )


def _overhang(context: Context, pack: Pack, panel: Panel, wall: Element, layers: BuildUp) -> Iterator[Outcome]:
    facing, side = layers.facing, context.exposure.outer_side(panel)
    if (
        facing is None
        or facing.panel is None
        or any(
            isinstance(k.lower, Panel) and k.lower.element.core == facing.panel.element.core for k in facing.panel.links
        )
    ):
        return
    if facing.panel is panel:
        face = panel.thickness / 2 + sum(each.thickness for each in layers.outer[: layers.outer.index(facing) + 1])
    else:
        side, face = (
            side * (1 if facing.panel.frame.direction @ panel.frame.direction > 0 else -1),
            facing.panel.thickness / 2,
        )
    if (length := oversail(context, facing.panel, side, face)) is not None:
        most = pack.limit("facing-overhang", "share") * facing.thickness
        message = _(
            "Its facing overhangs by {length}; the limit is {most}.", length=mm(max(length, 0.0)), most=mm(most)
        )
        yield judged(
            pack, "facing-overhang", [wall], message, (max(length, 0.0), most, "m"), subject=_("Overhanging facings")
        )


def _cavity(context: Context, pack: Pack, panel: Panel, wall: Element, layers: BuildUp) -> Iterator[Outcome]:
    behind = layers.outer[: layers.outer.index(layers.facing)] if layers.facing else layers.outer[:-1]
    width = sum(each.thickness for each in behind if each.material.kind == "air")
    if layers.facing or width:
        least = pack.limit("cavity-width", "brick_m" if layers.facing else "screen_m")
        message = _("The air gap behind its facing is {width}; the least is {least}.", width=mm(width), least=mm(least))
        level: Level | None = None if layers.facing else "should"
        yield judged(
            pack, "cavity-width", [wall], message, (least, width, "m"), subject=_("Narrow cavities"), level=level
        )


def _foam(context: Context, pack: Pack, panel: Panel, wall: Element, layers: BuildUp) -> Iterator[Outcome]:
    for layer in layers.outer:
        if layer.material.kind == "insulation":
            name, is_open = layer.material.name, layer.material.substance != "foam"
            message = _("It is insulated outside with {material}.", material=name)
            yield judged(pack, "insulation-vapour", [wall], message, is_open, subject=name, key=name)


def _finishes(context: Context, pack: Pack, panel: Panel, wall: Element) -> Iterator[Outcome]:
    rule, layers = pack.rules["finish-thickness"], context.exposure.build_up(panel, wall)
    is_outer = bool(context.exposure.outer_side(panel))
    thin, thin_most, thick, thick_most = map(float, rule.lists["render_m"])
    for side, is_outside in ((layers.inner, False), (layers.outer, is_outer)):
        if not side:
            continue
        material, size = side[0].material, side[0].thickness
        test: bool | tuple[float, float, str]
        if material.substance == "finish" and size > THICKEST_PAINT:
            is_listed = thin - 1e-4 <= size <= thin_most + 1e-4 or thick - 1e-4 <= size <= thick_most + 1e-4
            test = is_listed if is_outside else (size, rule.limits["inner_m"], "m")
        elif is_outside and material.kind == "aac" and (material.grade.density or 1e4) <= rule.limits["board_density"]:
            test = (size, rule.limits["board_m"], "m")
        else:
            continue
        message = _("{material} is {thickness} thick.", material=material.name, thickness=mm(size))
        yield judged(pack, "finish-thickness", [wall], message, test, subject=material.name, key=material.name)
