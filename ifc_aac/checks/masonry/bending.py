"""Walls whose force lies far from the axis: open joints, walls that span sideways, and parapets."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from ifc_aac.building.copies import replace
from ifc_aac.building.plan import Array
from ifc_aac.checks.masonry.common import M2_PER_MM2, on_sections
from ifc_aac.checks.outcome import TOLERANCE, Cause, Outcome, judged
from ifc_aac.checks.remedies import least_changes
from ifc_aac.checks.resistance import Resistance, check_sections
from ifc_aac.checks.section_forces import FREE, with_wind
from ifc_aac.checks.sections import Sections
from ifc_aac.checks.stiffeners import bays, edges_of
from ifc_aac.checks.storeys import LOWEST_STOREY
from ifc_aac.checks.wall_changes import shape_trials
from ifc_aac.checks.wall_sections import Wall
from ifc_aac.language import _
from ifc_aac.standards.masonry_1974 import members, walls
from ifc_aac.standards.masonry_1974.strengths import units_of
from ifc_aac.standards.method import Section
from ifc_aac.standards.sheet import UNRECORDED
from ifc_aac.structure.openings import SMALLEST_OPENING

Forces = Callable[[Wall, Array], Section]  # given the widths net of lintel seats
LOWEST_PARAPET = 0.3
TOP_COURSES = 0.15
LIGHTEST = 0.1  # kN
FLEXURE = "wall-flexure"


def check_eccentric(wall: Wall, rule: str, forces: Forces, among: Array) -> Iterator[Outcome]:
    """The moment against the limit on eccentricity, and the force against crushing and cracks within that limit."""

    def within_limit(changed: Wall, widths: Array) -> Section:
        section = forces(changed, widths)
        greatest = walls.tipping_moment(wall.pack, None, section, UNRECORDED)
        return replace(section, moment=np.minimum(section.moment, greatest))

    tipping = Resistance(rule, "moment", "kN·m", forces, on_sections(walls.tipping_moment))
    crushing = Resistance(rule, "force", "kN", within_limit, on_sections(walls.uncracked_compression))
    yield from check_sections(wall, tipping, {_("bending"): among})
    yield from check_sections(wall, crushing, {_("compression"): among})


def _compressed(wall: Wall, widths: Array) -> Section:
    return replace(wall.compressed, width=widths)


def check_crack_opening(wall: Wall) -> Iterator[Outcome]:
    rule, pack = "crack-opening", wall.pack
    if rule in pack.rules:
        share = 2 * walls.eccentricity(pack, wall.compressed, UNRECORDED) / wall.compressed.thickness
        if (among := (share > pack.limit(rule, "share_of_y")).any(axis=0)).any():
            cracks = Resistance(rule, "force", "kN", _compressed, on_sections(walls.rectangle_cracks))
            yield from check_sections(wall, cracks, {"": among})


def _edges(wall: Wall) -> Array:
    sections, panel = wall.sections, wall.panel
    tall = [opening for opening in sections.flow.openings if opening.head - opening.sill >= SMALLEST_OPENING]
    held, middles = bays(wall.context.structure, panel), (sections.column("start") + sections.column("end")) / 2
    levels, edges = sections.column("level"), np.zeros((len(middles), 2))
    for level in np.unique(levels):
        cut = [opening.edges for opening in tall if opening.sill - 0.01 <= level <= opening.head + 0.01]
        edges[levels == level] = edges_of(panel, held, cut, middles[levels == level])
    return edges


def _under_slope(wall: Wall) -> Sections:
    """A strip of a gable has the weight of its mean height, so it is given that height too."""
    sections, lengths = wall.sections, wall.sections.shares * wall.panel.widths
    crest = lengths @ wall.panel.restraint.crest / lengths.sum(axis=1)
    return replace(sections, head=np.minimum(sections.head, crest))


def _upright(wall: Wall, widths: Array) -> Section:
    """8.2.2 lets a wall be continuous or hinged at its floors. Each combination takes the scheme that suits it."""
    calm, sections = wall.calm, _under_slope(wall)
    x, loads = sections.share_of_height, wall.wind * wall.combinations.wind
    hinged = calm.moment + np.outer(loads, sections.breadths) * sections.height**2 * x * (1 - x) / 2
    propped = with_wind(calm, sections, loads, is_top_storey=True).moment
    # The top courses of a hinged wall pass the wind to the floor by their bond.
    is_free = sections.hold == FREE
    counts = is_free | (sections.height * (1 - x) > TOP_COURSES)
    moments = np.array([wall.windy.moment, propped * counts, np.where(is_free, propped, hinged) * counts])
    # A sliver at a step in the top has no masonry over it to be bent.
    moments *= calm.force.max(axis=0) > LIGHTEST
    ratios = moments / np.maximum(walls.tipping_moment(wall.pack, None, calm, UNRECORDED), 1e-9)
    best = np.maximum(ratios - 1, 0.0).clip(max=10).sum(axis=2).argmin(axis=0)
    return replace(wall.windy, width=widths, moment=moments[best, np.arange(len(loads))] * (loads > 0)[:, None])


def _tips(wall: Wall) -> Array:
    section = _upright(wall, wall.calm.width)
    greatest = walls.tipping_moment(wall.pack, None, section, UNRECORDED)
    return np.asarray((section.moment > greatest * (1 + TOLERANCE)) & (wall.calm.moment <= greatest))


def _sideways(wall: Wall, widths: Array) -> Section:
    """A metre's height, between two cross walls or out from one. A pier also takes the wind on its openings."""
    sections, (count, length) = wall.sections, _edges(wall).T
    gathered = np.maximum(sections.breadths / (sections.column("end") - sections.column("start")), 1.0)
    pressure = wall.wind * np.outer(wall.combinations.wind, gathered)
    moment, shear = np.where(count == 2, [[1 / 8], [1 / 2]], [[1 / 2], [1.0]]) * [length**2, length]
    return replace(wall.windy, width=widths, moment=pressure * moment, shear=pressure * shear)


def check_spanning(wall: Wall) -> Iterator[Outcome]:
    """A bed joint takes no tension, so where weight cannot hold a wall against the wind, cross walls must."""
    pack = wall.pack
    if FLEXURE not in pack.rules or not pack.rules[FLEXURE].limits.get("sideways_only"):
        return
    for outcome in _spanning(wall):
        if outcome.status == "fail":
            outcome.cause = Cause(FLEXURE, _build(wall), _("Lightly loaded outer walls"))
            outcome.search = partial(_thickness_that_stands, wall)
        yield outcome


def _build(wall: Wall) -> str:
    """Walls of one build fail alike, and make one finding."""
    return f"{wall.element.core.name} {wall.panel.thickness:g}"


def _thickness_that_stands(wall: Wall) -> dict[str, float]:
    """A thicker wall may stand by another scheme, so the whole check is run again."""
    trials = shape_trials(wall, lambda changed: all(each.status == "pass" for each in _spanning(changed)))
    return least_changes({"thickness_m": trials["thickness_m"]})


def _spanning(wall: Wall) -> Iterator[Outcome]:
    if not wall.is_bent.any():
        return
    tips, is_wall = _tips(wall).any(axis=0), ~_parapet(wall)
    if (spans := tips & is_wall & (_edges(wall)[:, 0] > 0)).any():
        bent = Resistance(FLEXURE, "moment", "kN·m", _sideways, on_sections(walls.spanning_moment))
        sheared = Resistance(FLEXURE, "shear", "kN", _sideways, on_sections(walls.spanning_shear))
        yield from check_sections(wall, bent, {_("bending between cross walls"): spans})
        yield from check_sections(wall, sheared, {_("shear"): spans})
    if (stands := is_wall & ~spans).any():
        tipping = Resistance(FLEXURE, "moment", "kN·m", _upright, on_sections(walls.tipping_moment))
        yield from check_sections(wall, tipping, {_("bending"): stands})


def _parapet(wall: Wall) -> Array:
    """The sections of a low wall that stands free on top of the building."""
    sections, context = wall.sections, wall.context
    is_low = (sections.hold == FREE) & (sections.height < LOWEST_STOREY) & (sections.height > LOWEST_PARAPET)
    is_up = is_low & (sections.foot > context.structure.ground.level(wall.panel) + LOWEST_STOREY)
    return np.asarray(is_up & (bool(is_up.any()) and wall.panel.role != "bearing"))


def _on_both_faces(wall: Wall, widths: Array) -> Section:
    scale = wall.pack.factor("wind_both_faces") / wall.context.wind_coefficient(wall.panel)
    return replace(wall.windy, width=widths, moment=wall.calm.moment + scale * (wall.windy.moment - wall.calm.moment))


def check_parapet(wall: Wall) -> Iterator[Outcome]:
    rule, pack = "parapet-stability", wall.pack
    if rule not in pack.rules or not wall.wind or not (among := _parapet(wall)).any():
        return
    steel = (wall.context.number(wall.element, "ParapetAnchorArea") or 0.0) * M2_PER_MM2
    tipping = Resistance(
        rule, "moment", "kN·m", _on_both_faces, on_sections(partial(members.parapet_moment, steel=steel))
    )
    for outcome in check_sections(wall, tipping, {"": among}):
        outcome.cause = outcome.cause or Cause(rule, _build(wall), _("Parapets"))
        yield outcome
    limits, grade = pack.rules[rule].limits, wall.element.core.grade
    if wall.sections.height[among].max() >= limits["from_slenderness"] * wall.panel.thickness:
        stated, least = units_of(pack, grade).mortar, limits["mortar"]
        message = _("The joints are M{stated:g}; this wall needs M{least:g}.", stated=stated, least=least)
        outcome = judged(pack, rule, [wall.element], message, stated >= least, subject=_("Parapets"), key="mortar")
        outcome.place = _("mortar")
        yield outcome
