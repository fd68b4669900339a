"""The limits on how far from its axis a wall's force may act."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np

from ifc_aac.checks.outcome import TOLERANCE, Cause, Outcome, judged, mm
from ifc_aac.checks.remedies import least_changes
from ifc_aac.checks.wall_changes import shape_trials
from ifc_aac.checks.wall_sections import Wall
from ifc_aac.language import _, later
from ifc_aac.standards.block_masonry import KPA_PER_MPA, eccentricity_limit
from ifc_aac.standards.sheet import UNRECORDED, Sheet

RULE = "eccentricity-limit"
BENT_BY_WIND = Cause(
    RULE,
    "wind",
    later("Lightly loaded outer walls"),
    later(
        "Under wind, these walls have too little weight on them to act in compression. "
        "They hold by the flexural strength of the masonry, which this standard leaves to the general masonry code."
    ),
    later("Confirm them in bending, or state the site's wind: [loads] wind_kpa and [site] terrain."),
)


def check_eccentricity(wall: Wall) -> Iterator[Outcome]:
    if RULE in wall.pack.rules:
        outcome = _judged(wall)
        if outcome.status == "fail":
            outcome.search = partial(_changes, wall.part(np.ones(len(wall.sections.places), dtype=bool)))
        yield outcome


def _changes(wall: Wall) -> dict[str, float]:
    def passes(changed: Wall) -> bool:
        # Wind only adds to the eccentricity, and takes longer to work out.
        if changed.excess(changed.calm).max() > 1 + 2 * TOLERANCE:
            return False
        return changed.excess(changed.compressed).max() <= 1 + 2 * TOLERANCE and _judged(changed).status != "fail"

    return least_changes(shape_trials(wall, passes))


def _judged(wall: Wall) -> Outcome:
    pack, sheet, excess = wall.pack, Sheet(), wall.excess(wall.compressed)
    if "wall-flexure" not in pack.rules and wall.is_bent.any() and excess.max() <= 1 + TOLERANCE:
        return _in_bending(wall)
    index = wall.worst(excess)
    section = wall.compressed.at(index)
    e0 = float(pack.method.eccentricity(pack, section, sheet))
    limit = float(eccentricity_limit(pack, section.thickness, wall.panel.role == "bearing", sheet))
    message = _(
        "The force acts {arm} off the axis, against a limit of {limit}, in {where}.",
        arm=mm(e0),
        limit=mm(limit),
        where=wall.where(index),
    )
    outcome = judged(pack, RULE, [wall.element], message, (e0, limit, "m"), steps=sheet.steps)
    outcome.cut = wall.cut(index[1])
    return outcome


def _in_bending(wall: Wall) -> Outcome:
    """Never a pass: the standard's own method does not cover it."""
    windy, sheet = wall.windy, Sheet()
    tension = (6 * windy.moment / windy.thickness - windy.force) / (windy.width * windy.thickness) / KPA_PER_MPA
    index = wall.worst(np.where(wall.is_bent, tension, -1e9))
    section, strength = windy.at(index), wall.pack.factors["flexural_tension_mpa"]
    sheet.step("N", "design axial force", section.force, "kN")
    sheet.step("M", "design moment, with wind", section.moment, "kN·m")
    sheet.step("b", "width, net of lintel seats", section.width, "m")
    sheet.step("h", "thickness", section.thickness, "m")
    stress = max(0.0, sheet.step("σ", "(6·{M}/{h} − {N})/({b}·{h})/1000", float(tension[index]), "MPa"))
    sheet.step("Rtb", "flexural strength", strength.value, "MPa", strength.clause)
    message = _(
        "Wind takes the force beyond the limit, and causes {stress:.3f} MPa of tension in masonry that takes "
        "{strength:g} MPa, in {where}.",
        stress=stress,
        strength=strength.value,
        where=wall.where(index),
    )
    outcome = judged(wall.pack, RULE, [wall.element], message, (stress, strength.value, "MPa"), steps=sheet.steps)
    outcome.cut = wall.cut(index[1])
    if outcome.status == "pass":
        outcome.status, outcome.cause = "warning", BENT_BY_WIND
    else:
        outcome.remedy = _("Holding its top, or stiffening it with posts or cross walls, also helps.")
    return outcome


def check_cracks(wall: Wall) -> Iterator[Outcome]:
    pack, rule, section = wall.pack, "crack-check-required", wall.calm
    if rule in pack.rules:
        share = 2 * pack.method.eccentricity(pack, section, UNRECORDED) / section.thickness
        index, limit = wall.worst(share), pack.limit(rule, "share_of_y")
        message = _(
            "The force acts {share:.2f}y off the axis in {where}; beyond {limit:g}y the cracks need a check.",
            share=share[index],
            where=wall.where(index),
            limit=limit,
        )
        yield judged(
            pack,
            rule,
            [wall.element],
            message,
            (float(share[index]), limit, ""),
            subject=_("Walls that may crack open"),
        )
