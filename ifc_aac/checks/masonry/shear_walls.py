"""A wall under the wind along it: diagonal cracking, sliding, its junctions, and compression at its ends."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np

from ifc_aac.building.copies import replace
from ifc_aac.building.materials import Grade
from ifc_aac.building.plan import Array
from ifc_aac.checks.masonry.bracing import Flange, Strip
from ifc_aac.checks.masonry.common import held, serving
from ifc_aac.checks.masonry.wind import analysis_of
from ifc_aac.checks.outcome import Cause, Outcome, mm
from ifc_aac.checks.resistance import Resistance, check_sections
from ifc_aac.checks.wall_sections import Wall
from ifc_aac.language import _
from ifc_aac.loads.combinations import combinations
from ifc_aac.standards.masonry_1974.building import junction_capacity
from ifc_aac.standards.masonry_1974.strengths import units_of
from ifc_aac.standards.method import Masonry, Section, ShearWall, Values
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import Sheet

COMPRESSION = "shear-wall-compression"
PARTS = 5  # into which the compressed half of a wall is cut


def check_shear_wall(wall: Wall) -> Iterator[Outcome]:
    if (pack := serving(wall.context, wall.element, COMPRESSION)) is None:
        return
    panel, strips = wall.panel, analysis_of(wall.context, pack).strips.get(wall.panel, [])
    for strip in strips:
        middle = panel.frame.along((strip.start + strip.end) / 2)
        if strip.panel is panel and panel.element_at(middle, strip.level, masonry=True) is wall.element:
            yield _shear(wall, pack, strip)
            yield from (
                _junction(wall, pack, strip, flange) for flange in strip.flanges if "junction-shear" in pack.rules
            )
    if strips:
        yield from _compression(wall, pack, strips)


def _where(strip: Strip) -> str:
    values = {"length": mm(strip.end - strip.start), "share": 100 * strip.share}
    return _("a {length} length of wall that takes {share:.0f} % of the wind along it", **values)


def _shear(wall: Wall, pack: Pack, strip: Strip) -> Outcome:
    loaded = ShearWall(
        profile=strip.profile,
        length=strip.end - strip.start,
        thickness=wall.panel.thickness,
        force=strip.weight,
        moment=strip.moment,
        foot_moment=strip.foot_moment,
    )

    def capacity(grade: Grade, sheet: Sheet) -> float | None:
        return pack.method.in_plane_capacity(pack, grade, loaded, sheet)

    outcome = held(wall.context, pack, "shear-wall-shear", [wall.element], strip.shear, _where(strip), capacity)
    if outcome.status == "fail":
        # More wall in this direction relieves them all.
        outcome.cause = Cause(outcome.rule, wall.element.building, _("Walls that brace the building"))
        if wall.sections.flow.openings:
            # The masonry over its openings may couple the strips, which is not computed.
            outcome.status = "undetermined"
    if outcome.capacity == 0:
        outcome.message += " " + _("Its weight does not keep it from tipping.")
    return outcome


def _junction(wall: Wall, pack: Pack, strip: Strip, flange: Flange) -> Outcome:
    height, profile, sheet = wall.panel.clear_height, strip.profile, Sheet()
    sheet.step("Q", "wind along the wall", strip.shear, "kN")
    moment = flange.width * (flange.end - flange.start) * abs(flange.middle - strip.centroid)
    sheet.step("S", "static moment of the flange", moment, "m³")
    sheet.step("J", "second moment of the section", profile.inertia, "m⁴")
    sheet.step("H", "clear height", height, "m")
    shear = sheet.step("T", "{Q}·{S}·{H}/{J}", strip.shear * moment * height / profile.inertia, "kN", "formula 144")

    def capacity(grade: Grade, steps: Sheet) -> float:
        return junction_capacity(
            pack, units_of(pack, grade), thickness=wall.panel.thickness, height=height, sheet=steps
        )

    where = _("the masonry at {member}", member=flange.panel.element.title)
    return held(wall.context, pack, "junction-shear", [wall.element], shear, where, capacity, sheet)


def _compression(wall: Wall, pack: Pack, strips: list[Strip]) -> Iterator[Outcome]:
    """By the formulas of the wall's own standard, under the rule of this one."""
    has_floors = any(link.side for link in wall.context.structure.carried[wall.panel])
    loads = combinations(wall.context.settings, has_wind=True, has_floors=has_floors)
    lent = replace(wall.pack, rules=wall.pack.rules | {COMPRESSION: pack.rules[COMPRESSION]})
    blown = replace(wall, pack=lent, combinations=loads, wind=0.0)
    resistance = Resistance(COMPRESSION, "force", "kN", partial(_pressed, strips=strips), _capacity)
    if (among := _stresses(blown, strips) > 0).any():
        for outcome in check_sections(blown, resistance, {"": among}):
            outcome.pack, outcome.graded_by = pack, wall.pack
            yield outcome


def _capacity(pack: Pack, grade: Grade, masonry: Masonry, section: Section, sheet: Sheet) -> Values:
    return pack.method.compression(pack, masonry, section, sheet)


def _pressed(wall: Wall, widths: Array, *, strips: list[Strip]) -> Section:
    sections, calm = wall.sections, wall.calm
    areas = (sections.column("end") - sections.column("start")) * wall.panel.thickness
    gusts = wall.combinations.wind / wall.context.settings.importance
    return replace(calm, width=widths, force=calm.force + np.outer(gusts, _stresses(wall, strips) * areas))


def _stresses(wall: Wall, strips: list[Strip]) -> Array:
    """The greatest that the wind causes in each section, from either side, kPa."""
    start, end, level = (wall.sections.column(name) for name in ("start", "end", "level"))
    stresses = np.zeros(len(start))
    for strip in strips:
        curvature = np.maximum(strip.moment + strip.shear * (strip.level - level), 0.0) / strip.profile.inertia
        if strip.panel is wall.panel:
            farthest = np.maximum(
                np.minimum(end, strip.end) - strip.centroid, strip.centroid - np.maximum(start, strip.start)
            )
            arms = farthest - np.minimum(end - start, (strip.end - strip.start) / (2 * PARTS)) / 2
            stresses = np.maximum(stresses, curvature * arms * ((end > strip.start) & (start < strip.end)))
        for flange in (each for each in strip.flanges if each.panel is wall.panel):
            inside = (np.minimum(end, flange.reach[1]) - np.maximum(start, flange.reach[0])).clip(min=0) / (end - start)
            stresses = np.maximum(stresses, curvature * abs(flange.middle - strip.centroid) * inside)
    return stresses
