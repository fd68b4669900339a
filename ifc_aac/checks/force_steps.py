"""The lines of a sheet that lead from the traced loads to a section's design force."""

from __future__ import annotations

import math
from itertools import compress

from ifc_aac.checks.section_forces import reduced_forces
from ifc_aac.checks.wall_sections import Wall
from ifc_aac.language import _, later
from ifc_aac.loads import components as c
from ifc_aac.standards.sheet import Sheet, Step

LEAST_SHOWN = 5e-4  # kN
# A symbol, its characteristic component, its design components, and what it is.
_PARTS = (
    ("Gd", c.DEAD, [c.DESIGN_DEAD], later("design dead load, from {force:.1f} kN characteristic")),
    ("Gd", c.DEAD, [c.LEAST], later("least dead load, from {force:.1f} kN characteristic")),
    (
        "Qd",
        c.IMPOSED,
        [c.DESIGN_IMPOSED, c.REDUCIBLE],
        later("design imposed load, from {force:.1f} kN characteristic"),
    ),
    ("Sd", c.SNOW, [c.DESIGN_SNOW], later("design snow load, from {force:.1f} kN characteristic")),
)


def with_force_derived(steps: list[Step], wall: Wall, index: tuple[int, int]) -> list[Step]:
    """The steps, with the line that merely states the axial force worked out from its combination."""
    settings, sheet, terms = wall.context.settings, Sheet(), []
    weights = wall.combinations.total[index[0]] / settings.importance
    forces = reduced_forces(wall.sections, settings, slice(index[1], index[1] + 1))[0]
    total = settings.importance * float((weights * forces).sum())
    stated = (s for s in steps if s.unit == "kN" and not s.numbers and math.isclose(s.value or 0.0, total))
    if total < LEAST_SHOWN or (old := next(stated, None)) is None:
        return steps
    by_origin, factors = forces.tolist(), weights.T.tolist()
    for symbol, characteristic, design, text in _PARTS:
        loaded = list(compress(by_origin, factors[design[0]]))
        if abs(force := sum(load[part] for load in loaded for part in design)) >= LEAST_SHOWN:
            sheet.given(symbol, _(text, force=round(sum(load[characteristic] for load in loaded), 6)), force, "kN")
            factor = round(max(factors[design[0]]), 6)
            terms.append(f"{{{symbol}}}" if factor == 1 else f"{factor:g}·{{{symbol}}}")
    formula = " + ".join(terms)
    if settings.importance != 1:
        sheet.given("γn", _("importance factor"), settings.importance, "")
        formula = f"{{γn}}·({formula})"
    sheet.step(old.symbol, formula, old.value, "kN")
    place = next(place for place, step in enumerate(steps) if step is old)
    return [*steps[:place], *sheet.steps, *steps[place + 1 :]]
