"""Bending and shear of a wall under the wind on its face."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ifc_aac.building.copies import replace
from ifc_aac.building.plan import Array
from ifc_aac.checks.outcome import Cause, Outcome
from ifc_aac.checks.resistance import Resistance, check_sections
from ifc_aac.checks.stiffeners import stiffeners
from ifc_aac.checks.wall_sections import Wall
from ifc_aac.language import later
from ifc_aac.standards.method import Section

MAY_SPAN_SIDEWAYS = Cause(
    "wall-flexure",
    "two-way",
    later("Walls that need their cross walls against the wind"),
    later(
        "Spanning from floor to floor, these walls do not resist the wind. "
        "They also span to their cross walls, which this check does not count."
    ),
    later("Check them as panels held at their edges, or thicken them, or state the mortar and the site's wind."),
)


def _only_where_bent(wall: Wall) -> bool:
    return bool(wall.pack.rules["wall-flexure"].limits.get("only_where_bent"))


def _bent(wall: Wall, widths: Array) -> Section:
    """The floor's moment counts too where the check of compression has left the section to this one."""
    elsewhere = 0.0 if _only_where_bent(wall) else wall.windy.wind_moment
    moment = np.where(wall.is_bent, wall.windy.moment, elsewhere)
    return replace(wall.windy, width=widths, moment=moment)


def _sheared(wall: Wall, widths: Array) -> Section:
    return replace(wall.windy, width=widths)


def check_lateral(wall: Wall) -> Iterator[Outcome]:
    pack, whole = wall.pack, {"": np.ones(len(wall.sections.places), dtype=bool)}
    spans_upright = "wall-flexure" in pack.rules and not pack.rules["wall-flexure"].limits.get("sideways_only")
    if wall.wind and spans_upright and (wall.is_bent.any() or not _only_where_bent(wall)):
        upright = Resistance("wall-flexure", "moment", "kN·m", _bent, pack.method.moment_capacity)
        for outcome in check_sections(wall, upright, whole):
            if outcome.status == "fail" and stiffeners(wall.context.structure, wall.panel):
                outcome.status, outcome.cause = "undetermined", MAY_SPAN_SIDEWAYS
            yield outcome
    if wall.wind and "wall-shear" in pack.rules:
        yield from check_sections(
            wall, Resistance("wall-shear", "shear", "kN", _sheared, pack.method.shear_capacity), whole
        )
