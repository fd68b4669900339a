"""Sound and fire: a wall's rating against the one that the project requires."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ifc_aac.building.elements import Element
from ifc_aac.checks.context import Context
from ifc_aac.checks.outcome import Cause, Outcome, judged, mm, undecided
from ifc_aac.language import _, later
from ifc_aac.standards import nostroy_136
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import Sheet

_RATINGS = {"sound-insulation": ("sound_db", later("dB")), "fire-resistance": ("fire_minutes", later("min"))}


def check_ratings(context: Context) -> Iterator[Outcome]:
    for rule, (key, unit) in _RATINGS.items():
        for panel, wall, pack in context.under(rule):
            # A rating for the whole project is, for sound, that of its inner walls.
            is_meant = rule == "fire-resistance" or not context.exposure.is_outer(panel)
            own, general = context.config.override(wall, key), getattr(context.config.requirements, key)
            required = own if own is not None else general if is_meant else 0
            if required is None:
                context.wait(pack, rule, f"requirements.{key}")
            elif required:
                yield _judged(pack, rule, wall, panel.thickness, required, key, unit)


def _judged(pack: Pack, rule: str, wall: Element, thickness: float, required: float, key: str, unit: str) -> Outcome:
    sheet, subject, group = Sheet(), f"{wall.core.name}, {mm(thickness)}", f"{wall.core.name} {thickness:.3f}"
    if key in pack.tables:
        rating = _tested(pack, key, wall.core.grade.density, thickness)
    else:
        rating = nostroy_136.sound_index(pack, mass=wall.core.mass or 0.0, thickness=thickness, sheet=sheet)
    if rating is None:
        message = _(
            "The standard gives no rating for this wall; {required:g} {unit} is required.",
            required=required,
            unit=_(unit),
        )
        return undecided(pack, rule, [wall], message, Cause(rule, group, subject))
    message = _(
        "It is rated {rating:.0f} {unit}; {required:g} {unit} is required.",
        rating=rating,
        required=required,
        unit=_(unit),
    )
    return judged(pack, rule, [wall], message, (required, rating, unit), subject=subject, key=group, steps=sheet.steps)


def _tested(pack: Pack, name: str, density: float | None, thickness: float) -> float | None:
    """The best of the tested walls of this density that are no thicker."""
    table = pack.tables[name]
    if density is None or density not in table.columns:
        return None
    ratings = table.column(density)[np.array(table.rows) <= 1000 * thickness + 0.5]
    return float(np.nanmax(ratings)) if np.isfinite(ratings).any() else None
