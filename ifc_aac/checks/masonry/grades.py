"""What the units and the mortar must be, by their kind and by the building."""

from __future__ import annotations

from collections.abc import Iterator

from ifc_aac.building.elements import Element
from ifc_aac.building.materials import MASONRY_KINDS
from ifc_aac.checks.context import Context
from ifc_aac.checks.materials import of_material
from ifc_aac.checks.outcome import Outcome, judged, mm
from ifc_aac.checks.wall_sections import Wall
from ifc_aac.language import _
from ifc_aac.standards.masonry_1974.strengths import BRICKS, units_of
from ifc_aac.standards.pack import Pack
from ifc_aac.structure.panels import Panel


def check_grades(context: Context) -> Iterator[Outcome]:
    rules = {
        "unit-min-strength": _least_grade,
        "mesh-materials": _meshed,
        "rubble-limits": _rubble,
        "thin-leaves-storeys": _thin_leaves,
    }
    for rule, check in rules.items():
        for panel, wall, pack in context.under(rule):
            yield from check(context, pack, rule, panel, wall)
    for _panel, wall, pack in context.under("unit-min-strength"):
        _note_units(context, pack, wall)


def _note_units(context: Context, pack: Pack, wall: Element) -> None:
    grade, key = wall.core.grade, f'materials."{wall.core.name}"'
    if grade.course_height is None and grade.unit != "rubble":
        units, subject = units_of(pack, grade), _("Courses of {material}", material=wall.core.name)
        height = _("up to {size}", size=mm(units.course)) if units.sort in (*BRICKS, "masonry") else mm(units.course)
        context.assumptions.note(subject, height, _("the usual blocks"), f"{key}.course_height_mm")


def _needs(wall: Element, stated: float, least: float) -> str:
    values = {"material": wall.core.name, "stated": stated, "least": least}
    return _("{material} is M{stated:g}; this wall needs M{least:g}.", **values)


def _least_grade(context: Context, pack: Pack, rule: str, panel: Panel, wall: Element) -> Iterator[Outcome]:
    limits, units = pack.rules[rule].limits, units_of(pack, wall.core.grade)
    if (stated := wall.core.grade.unit_grade) is None or (block := context.blocks.get(panel)) is None:
        return
    least = limits.get(f"large_{units.sort}" if units.is_large else units.sort, 0.0)
    lower = block.height * (1 - limits["tall_above_storeys"] / block.storeys)
    if lower > 0 and panel.role != "non-bearing" and panel.low < context.structure.ground.level(panel) + lower - 0.1:
        least = max(least, limits["tall"])
    if least:
        outcome = of_material(pack, rule, wall, _needs(wall, stated, least), (least, stated, ""))
        outcome.search = lambda: {pack.grading.key: least}
        yield outcome


def _meshed(context: Context, pack: Pack, rule: str, panel: Panel, wall: Element) -> Iterator[Outcome]:
    limits, units = pack.rules[rule].limits, units_of(pack, wall.core.grade)
    if not wall.core.grade.mesh:
        return
    message = _("The joints are M{stated:g}; this wall needs M{least:g}.", stated=units.mortar, least=limits["mortar"])
    yield of_material(pack, rule, wall, message, (limits["mortar"], units.mortar, ""))
    if stated := wall.core.grade.unit_grade:
        least = limits["advised_units"]
        yield of_material(pack, rule, wall, _needs(wall, stated, least), (least, stated, ""), "should")


def _too_tall(pack: Pack, rule: str, wall: Element, storeys: int) -> Outcome:
    most = pack.limit(rule, "storeys")
    message = _("It is in a building of {storeys} storeys; the limit is {most:g}.", storeys=storeys, most=most)
    return of_material(pack, rule, wall, message, (float(storeys), most, "storeys"))


def _rubble(context: Context, pack: Pack, rule: str, panel: Panel, wall: Element) -> Iterator[Outcome]:
    if wall.core.grade.unit != "rubble":
        return
    least, height = pack.limit(rule, "thickness_m"), panel.high - context.structure.ground.level(panel)
    most = pack.limit(rule, "height_m")
    message = _(
        "It is {thickness} thick and rises {height:.1f} m above the ground; the limits are {least} and {most:g} m.",
        thickness=mm(panel.thickness),
        height=max(height, 0.0),
        least=mm(least),
        most=most,
    )
    test = max([(least, panel.thickness, "m"), (height, most, "m")], key=lambda each: each[0] / each[1])
    yield of_material(pack, rule, wall, message, test)


def _thin_leaves(context: Context, pack: Pack, rule: str, panel: Panel, wall: Element) -> Iterator[Outcome]:
    if panel.role == "bearing" and panel.thickness <= pack.limit(rule, "leaf_m") and context.exposure.is_outer(panel):
        strata = context.exposure.build_up(panel, wall).strata
        leaves = [each.thickness for each in strata if each.material.kind in MASONRY_KINDS]
        if len(leaves) == 2 and max(leaves) <= pack.limit(rule, "leaf_m"):
            yield _too_tall(pack, rule, wall, context.blocks[panel].storeys)


def check_site_testing(wall: Wall, compressed: list[Outcome]) -> Iterator[Outcome]:
    rule, pack, context = "site-testing", wall.pack, wall.context
    if rule not in pack.rules or wall.panel.role == "non-bearing" or wall.panel not in context.blocks:
        return
    limits, block = pack.rules[rule].limits, context.blocks[wall.panel]
    used = max((outcome.utilisation or 0.0 for outcome in compressed if outcome.status == "pass"), default=0.0)
    is_tall = block.storeys > limits["storeys"] or block.height > limits["height_m"]
    if is_tall or used > limits["share"] or wall.panel.clear_height > limits["storey_m"]:
        is_stated = context.is_stated(wall.element, "SiteTesting")
        message = _("Its units and mortar must be tested on site, as it is heavily loaded or high.")
        yield judged(pack, rule, [wall.element], message, is_stated, subject=_("Masonry to test on site"))
