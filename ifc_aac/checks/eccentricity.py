"""The limit on how far from its axis a wall's force may act."""

from __future__ import annotations

import numpy as np

from ifc_aac.checks.outcome import TOLERANCE, Cause, Outcome, mm, verdict
from ifc_aac.checks.wall_sections import Wall
from ifc_aac.standards.sheet import Sheet

RULE = "eccentricity-limit"
KPA_PER_MPA = 1000.0
BENT_BY_WIND = Cause(
    RULE,
    "wind",
    "Lightly loaded outer walls",
    "Under wind, these walls have too little weight on them to act in compression. "
    "They hold by the flexural strength of the masonry, which this standard leaves to the general masonry code.",
    "Confirm them in bending, or state the site's wind: [loads] wind_kpa and [site] terrain.",
)


def check_eccentricity(wall: Wall) -> Outcome:
    pack, sheet = wall.pack, Sheet()
    excess = wall.excess(wall.compressed)
    if wall.is_bent[:, wall.mine].any() and excess[:, wall.mine].max() <= 1 + TOLERANCE:
        return _in_bending(wall)
    index = wall.worst(excess, wall.mine)
    section = wall.compressed.at(index)
    e0 = float(pack.method.eccentricity(pack, section, sheet))
    limit = float(pack.method.eccentricity_limit(pack, section.thickness, wall.panel.role == "bearing", sheet))
    return Outcome(
        rule=RULE,
        status=verdict(pack, RULE, e0, limit),
        elements=[wall.element],
        pack=pack,
        demand=e0,
        capacity=limit,
        unit="m",
        message=f"The force acts {mm(e0)} off the axis, against a limit of {mm(limit)}, in a {wall.where(index)}.",
        remedy="Bring the load nearer to the axis: seat the floor deeper, or centre the wall above.",
        steps=sheet.steps,
    )


def _in_bending(wall: Wall) -> Outcome:
    """Never a pass: the standard's own method does not cover it."""
    windy, sheet = wall.windy, Sheet()
    tension = (6 * windy.moment / windy.thickness - windy.force) / (windy.width * windy.thickness) / KPA_PER_MPA
    index = wall.worst(np.where(wall.is_bent, tension, -1e9), wall.mine)
    section, strength = windy.at(index), wall.pack.factors["flexural_tension_mpa"]
    sheet.step("N", "design axial force", section.force, "kN")
    sheet.step("M", "design moment, with wind", section.moment, "kN·m")
    sheet.step("b", "width, net of lintel seats", section.width, "m")
    sheet.step("h", "thickness", section.thickness, "m")
    stress = max(0.0, sheet.step("σ", "(6·{M}/{h} − {N})/({b}·{h})/1000", float(tension[index]), "MPa"))
    sheet.step("Rtb", "flexural strength", strength.value, "MPa", strength.clause)
    holds = stress <= strength.value
    return Outcome(
        rule=RULE,
        status="warning" if holds else verdict(wall.pack, RULE, stress, strength.value),
        elements=[wall.element],
        pack=wall.pack,
        demand=stress,
        capacity=strength.value,
        unit="MPa",
        message=f"Wind takes the force beyond the limit, and causes {stress:.3f} MPa of tension in masonry that takes "
        f"{strength.value:g} MPa, in a {wall.where(index)}.",
        remedy="Thicken the wall, hold its top, or stiffen it with posts or cross walls.",
        steps=sheet.steps,
        cause=BENT_BY_WIND if holds else None,
    )
