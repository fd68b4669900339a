"""The kind and the grade of the joints. Mortar that is only assumed is not judged."""

from __future__ import annotations

from collections.abc import Iterator

from ifc_aac.building.elements import Element
from ifc_aac.building.materials import GLUE
from ifc_aac.checks.context import Context
from ifc_aac.checks.materials import of_material
from ifc_aac.checks.outcome import Outcome
from ifc_aac.language import _, later
from ifc_aac.standards.pack import Level, Pack
from ifc_aac.structure.panels import Panel

_JOINTS = {GLUE: later("glue"), "light": later("light mortar"), "heavy": later("heavy mortar")}


def check_mortars(context: Context) -> Iterator[Outcome]:
    for rule, check in (("mortar-grade", _grade), ("joint-type", _kind)):
        for panel, wall, pack in context.under(rule):
            if wall.core.grade.is_mortar_assumed:
                context.wait(pack, rule, "masonry.mortar")
            else:
                yield from check(context, pack, panel, wall)


def _grade(context: Context, pack: Pack, panel: Panel, wall: Element) -> Iterator[Outcome]:
    rule, grade = pack.rules["mortar-grade"], wall.core.grade
    level: Level = rule.level
    if grade.mortar == GLUE:
        stated, least = grade.glue_grade, rule.limits.get("glue")
        if stated is None and least is not None:
            context.wait(pack, "mortar-grade", "masonry.glue_grade")
    else:
        band = rule.band(panel.role, context.blocks[panel].storeys, grade.autoclaved is not False)
        stated, least = grade.mortar_grade, band.value if band else None
        if (grade.strength or 0.0) >= rule.limits.get("stronger_from_class", float("inf")):
            least = rule.limits["stronger"]
        if band and band.floor and (stated or 0.0) < band.floor:
            level = "must"
    if stated is not None and least is not None:
        message = _("The joints are M{stated:g}; this wall needs M{least:g}.", stated=stated, least=least)
        if least <= stated > rule.limits.get("greatest", float("inf")):
            most = rule.limits["greatest"]
            message = _("The joints are M{stated:g}; more than M{most:g} is not advised.", stated=stated, most=most)
            yield of_material(pack, "mortar-grade", wall, message, (stated, most, ""), "should")
        else:
            yield of_material(pack, "mortar-grade", wall, message, (least, stated, ""), level)


def _kind(context: Context, pack: Pack, panel: Panel, wall: Element) -> Iterator[Outcome]:
    grade = wall.core.grade
    if asked := pack.rules["joint-type"].lists.get("outer" if context.exposure.is_outer(panel) else "inner"):
        kind = GLUE if grade.mortar == GLUE else "light" if grade.light_mortar else "heavy"
        kinds = ", ".join(_(_JOINTS[str(each)]) for each in asked)
        message = _("The joints are of {kind}; the standard asks for: {asked}.", kind=_(_JOINTS[kind]), asked=kinds)
        yield of_material(pack, "joint-type", wall, message, kind in asked)
