"""The limit on a wall's height by its thickness."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ifc_aac.building.copies import replace
from ifc_aac.building.materials import Grade
from ifc_aac.checks.causes import is_graded, no_strength
from ifc_aac.checks.findings import badness
from ifc_aac.checks.outcome import TOLERANCE, Cause, Outcome, judged, mm, undecided
from ifc_aac.checks.remedies import Trial, class_trial, least_changes
from ifc_aac.checks.stiffeners import bays
from ifc_aac.checks.wall_sections import Wall
from ifc_aac.language import _
from ifc_aac.standards.method import HOLDS, Stance
from ifc_aac.standards.sheet import UNRECORDED, Sheet

RULE = "slenderness"
NO_PIER = 0.05  # a bay with less masonry beside its openings is only a doorway


def check_slenderness(wall: Wall) -> Iterator[Outcome]:
    if RULE in wall.pack.rules and (stances := list(_stances(wall))):
        yield max((_judged(wall, stance) for stance in stances), key=badness)


def _stances(wall: Wall) -> Iterator[Stance]:
    panel, storey = wall.panel, wall.panel.storey
    is_open = np.any(
        [np.zeros_like(panel.solid), *(opening.cells for opening in wall.sections.flow.openings)], axis=(0, 1)
    )
    own_start, own_end = wall.sections.column("start").min(), wall.sections.column("end").max()
    for start, end, held in bays(wall.context.structure, panel):
        inside = (panel.middles > start) & (panel.middles < end)
        if not inside.any() or end < own_start or start > own_end:
            continue
        widths = panel.widths[inside]
        if widths @ ~is_open[inside] < NO_PIER:
            continue
        yield Stance(
            thickness=panel.thickness,
            height=max(float(np.average((storey.head - storey.foot)[inside], weights=widths)), 0.05),
            length=end - start,
            held_ends=held,
            hold=HOLDS[int(np.bincount(storey.hold[inside], widths).argmax())],
            is_loaded=panel.role == "bearing",
            is_partition=panel.role == "non-bearing" and not wall.context.exposure.is_outer(panel),
            solid_share=round(max(float(widths @ ~is_open[inside] / widths.sum()), 0.01), 6),
            is_clamped=wall.sections.bracing.is_clamped,
            tied_leaf=wall.sections.bracing.tied_leaf,
        )


def _judged(wall: Wall, stance: Stance) -> Outcome:
    pack, material, sheet = wall.pack, wall.element.core, Sheet()

    def passes(grade: Grade, changed: Stance = stance) -> bool:
        return changed.height <= (pack.method.greatest_height(pack, grade, changed, UNRECORDED) or 0.0) * (
            1 + TOLERANCE
        )

    greatest = pack.method.greatest_height(pack, material.grade, stance, sheet)
    trials: dict[str, Trial] = class_trial(pack, material.grade, passes)
    if greatest is None and not is_graded(pack, material):
        cause = no_strength(pack, material)
        outcome = undecided(pack, RULE, [wall.element], cause.message, cause)
        trials = class_trial(pack, material.grade, lambda grade: passes(grade, replace(stance, height=0.05)))
    elif greatest is None:
        message = _("The standard gives no limit on height for masonry as weak as {material}.", material=material.label)
        outcome = undecided(pack, RULE, [wall.element], message, Cause(RULE, material.name, material.name))
    elif math.isinf(greatest):
        message = _(
            "Cross walls stand {length:.2f} m apart, so stability does not limit its height.", length=stance.length
        )
        outcome = judged(pack, RULE, [wall.element], message, True, steps=sheet.steps)
    else:
        message = _(
            "It is {height:.2f} m high and {thickness} thick over a length of {length:.2f} m; "
            "the limit is {limit:.2f} m.",
            height=stance.height,
            thickness=mm(stance.thickness),
            length=stance.length,
            limit=greatest,
        )
        outcome = judged(pack, RULE, [wall.element], message, (stance.height, greatest, "m"), steps=sheet.steps)
        thicker = [size for size in pack.thicknesses_m if size > stance.thickness]
        trials["thickness_m"] = (
            thicker,
            lambda size: passes(material.grade, replace(stance, thickness=size, is_clamped=False)),
        )
    if (
        stance.is_partition
        and outcome.status in ("fail", "undetermined")
        and pack.rules[RULE].limits.get("partitions_warn")
    ):
        outcome.status = "warning"
        outcome.cause = outcome.cause or Cause(RULE, "partitions", _("Slender partitions"))
    outcome.search = (lambda: least_changes(trials)) if outcome.status != "pass" else None
    return outcome
