"""Walls of two leaves of masonry: bonded into one section if that is declared, otherwise only tied."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from ifc_aac.building.copies import replace
from ifc_aac.building.materials import MASONRY_KINDS
from ifc_aac.building.plan import Array
from ifc_aac.checks.causes import no_strength
from ifc_aac.checks.exposure import Stratum
from ifc_aac.checks.masonry.common import by_class_alone, grade_of, on_sections, remaining, signed_moment
from ifc_aac.checks.outcome import Cause, Outcome, judged, mm, undecided
from ifc_aac.checks.resistance import Resistance, check_sections
from ifc_aac.checks.section_forces import combined
from ifc_aac.checks.wall_sections import Wall
from ifc_aac.language import _
from ifc_aac.loads.walls import ABOVE, FORCE
from ifc_aac.standards.masonry_1974 import walls
from ifc_aac.standards.masonry_1974.leaves import (
    Leaves,
    bonded_compression,
    faced_compression,
    facing_shares,
    leaf_shares,
)
from ifc_aac.standards.masonry_1974.strengths import Brickwork, masonry
from ifc_aac.standards.method import Section, Values
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import UNRECORDED, Sheet

RULE = "multilayer-compression"
THINNEST_LEAF = 0.06
Formula = Callable[[Pack, Leaves, Section, Sheet], Values]


def second_leaf(wall: Wall) -> tuple[Stratum, int, bool] | None:
    """The other leaf, the sign of n on its side, and whether it lies tight against the core in one element."""
    exposure = wall.context.exposure
    layers, outward = exposure.build_up(wall.panel, wall.element), exposure.outer_side(wall.panel) or 1
    for strata, side in ((layers.outer, outward), (layers.inner, -outward)):
        for position, leaf in enumerate(strata):
            if leaf.material.kind in MASONRY_KINDS and leaf.thickness >= THINNEST_LEAF:
                return leaf, side, position == 0 and leaf.panel is wall.panel
    return None


def check_leaves(wall: Wall) -> Iterator[Outcome]:
    if RULE not in wall.pack.rules or wall.panel.is_facing or not (found := second_leaf(wall)):
        return
    leaf, side, is_tight = found
    everywhere = {"": np.ones(len(wall.sections.places), dtype=bool)}
    if is_tight and wall.context.is_stated(wall.element, "LeavesBonded"):
        yield from by_class_alone(wall.pack, _bonded(wall, leaf, side, everywhere[""]))
    elif wall.pack.limit(RULE, "tied_thickness") * (wall.panel.thickness + leaf.thickness) < wall.panel.thickness:
        # Only then does the rule ask more than the check of the core alone.
        tied = Resistance(RULE, "force", "kN", _alone, on_sections(partial(_tied, other=leaf.thickness)))
        yield from check_sections(wall, tied, everywhere)


def _alone(wall: Wall, widths: Array) -> Section:
    return replace(wall.compressed, width=widths)


def _tied(pack: Pack, core: Brickwork, section: Section, sheet: Sheet, *, other: float) -> Values:
    depth = pack.limit(RULE, "tied_thickness") * (float(np.max(section.thickness)) + other)
    return walls.compression(pack, core, section, sheet, buckling_depth=depth)


def _bonded(wall: Wall, leaf: Stratum, side: int, everywhere: Array) -> Iterator[Outcome]:
    pack, element = wall.pack, wall.element
    core, other = (masonry(pack, grade_of(material), UNRECORDED) for material in (element.core, leaf.material))
    if core is None:
        return
    if other is None:
        message = no_strength(pack, leaf.material).message
        yield undecided(pack, RULE, [element], message, Cause(RULE, leaf.material.name, leaf.material.name))
        return
    light = leaf_shares(pack, core.units, other.units, is_autoclaved=leaf.material.grade.autoclaved is not False)
    strong, uncracked = (facing_shares(pack, table, core.units, other.units) for table in ("faced", "faced_cracks"))
    cases: list[tuple[str, tuple[float, float], Formula, float]]
    if light:
        cases = [(_("compression"), light, bonded_compression, 0.0)]
    elif strong and uncracked:
        reverse = pack.limit(RULE, "reverse_moment")
        cases = [
            (_("compression"), strong, faced_compression, 0.0),
            (_("cracks in the facing"), uncracked, bonded_compression, reverse),
        ]
        yield _facing_grade(wall, core, other)
    else:
        message = _("The standard does not say how these two leaves work together.")
        yield undecided(pack, RULE, [element], message, Cause(RULE, leaf.material.name, leaf.material.name))
        return
    for name, shares, formula, reverse in cases:
        leaves = Leaves(core, wall.panel.thickness, other.strength, leaf.thickness, shares)
        capacity = on_sections(partial(_together, leaves=leaves, formula=formula))
        for wind in (1, -1) if wall.wind and not reverse else (1,):
            forces = partial(_on_leaves, leaves=leaves, leaf=leaf, side=side, wind=wind, reverse=reverse)
            yield from check_sections(wall, Resistance(RULE, "force", "kN", forces, capacity), {name: everywhere})
    leaves = Leaves(core, wall.panel.thickness, other.strength, leaf.thickness, cases[0][1])
    section = _on_leaves(wall, wall.calm.width, leaves=leaves, leaf=leaf, side=side, wind=1, reverse=0.0)
    yield _eccentricity(wall, leaves, section, "insulating" if light else "facing")


def _together(
    pack: Pack, main: Brickwork, section: Section, sheet: Sheet, *, leaves: Leaves, formula: Formula
) -> Values:
    return formula(pack, replace(leaves, main=main), section, sheet)


def _on_leaves(
    wall: Wall, widths: Array, *, leaves: Leaves, leaf: Stratum, side: int, wind: int, reverse: float
) -> Section:
    """The moment is about the transformed centroid. The wall above acts at the leaves' centre of weight."""
    calm, centroid = wall.calm, leaves.profile().centroid - leaves.thickness / 2
    weights = (wall.element.core.mass or 0.0) * leaves.thickness, (leaf.material.mass or 0.0) * leaf.thickness
    centre = weights[1] / max(sum(weights), 1e-9) * (leaves.thickness + leaf.thickness) / 2
    above = combined(wall.combinations.total[:, ABOVE], wall.sections.states[:, FORCE, ABOVE]).clip(max=calm.force)
    moment = (
        side * signed_moment(wall) + above * (centre - centroid) - (calm.force - above) * centroid * remaining(wall)
    )
    moment += wind * (wall.compressed.moment - calm.moment)
    if reverse:
        moment = np.maximum(moment, -reverse * moment)
    depth = leaves.thickness + leaf.thickness
    return replace(calm, width=widths, thickness=np.full(len(widths), depth), moment=moment)


def _eccentricity(wall: Wall, leaves: Leaves, section: Section, kind: str) -> Outcome:
    rule, arms = "leaf-eccentricity", section.moment / section.force
    index, limit = wall.worst(arms), wall.pack.limit(rule, kind) * float(leaves.profile().edge(1.0))
    arm = max(float(arms[index]), 0.0)
    message = _(
        "The force acts {arm} off the axis, against a limit of {limit}, in {where}.",
        arm=mm(arm),
        limit=mm(limit),
        where=wall.where(index),
    )
    return judged(wall.pack, rule, [wall.element], message, (arm, limit, "m"))


def _facing_grade(wall: Wall, core: Brickwork, facing: Brickwork) -> Outcome:
    grades = {"facing": facing.units.grade, "backing": core.units.grade}
    message = _("Its bonded facing is M{facing:g}, on a backing of M{backing:g}.", **grades)
    is_stronger, name = facing.units.grade > core.units.grade, wall.element.core.name
    return judged(wall.pack, "facing-grade", [wall.element], message, is_stronger, subject=name, key=name)
