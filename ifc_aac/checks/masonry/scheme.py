"""The rigid scheme: walls in both directions, close enough for the floors to span between them."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise

from ifc_aac.building.elements import Element
from ifc_aac.building.plan import Frame
from ifc_aac.checks.context import Context
from ifc_aac.checks.masonry.common import grade_of, serving
from ifc_aac.checks.masonry.tiers import CUT_ABOVE_FLOOR, Tier
from ifc_aac.checks.masonry.wind import RULE, Analysis, analysis_of
from ifc_aac.checks.outcome import Cause, Outcome, judged
from ifc_aac.language import _
from ifc_aac.standards.masonry_1974.building import cross_wall_limit
from ifc_aac.standards.masonry_1974.strengths import group_of, units_of
from ifc_aac.standards.sheet import Sheet

SPACING = "cross-wall-spacing"
SHORTEST_CROSS_WALL = 1.0


def check_scheme(context: Context) -> Iterator[Outcome]:
    packs = {pack.id: pack for panel in context.panels if (pack := serving(context, panel.element, RULE))}
    for pack in packs.values():
        yield from _scheme(context, analysis_of(context, pack))


def _scheme(context: Context, analysis: Analysis) -> Iterator[Outcome]:
    pack = analysis.pack
    for tier in analysis.tiers:
        for frame in tier.frames:
            across = [panel for panel in tier.panels if panel not in set(tier.along(frame))]
            walls = [wall for panel in across for wall, _pack in context.walls_of(panel)]
            walls = [wall for wall in dict.fromkeys(walls) if serving(context, wall, RULE) is pack]
            lines = analysis.bracing.lines(tier, frame)
            places = [at for at, panels in lines if sum(p.widths.sum() for p in panels) >= SHORTEST_CROSS_WALL]
            places = places or _knee_walls(tier, frame)
            for wall in walls:
                yield _braced(analysis, wall, len(places))
                is_limited = places and SPACING in pack.rules
                if is_limited and not math.isnan(units_of(pack, grade_of(wall.core)).grade):
                    yield _spacing(context, analysis, tier, frame, wall, places)


def _knee_walls(tier: Tier, frame: Frame) -> list[float]:
    """In an attic they stop short of the cut, and brace the gables through the roof."""
    low = [p for p in tier.block.braces if tier.level - CUT_ABOVE_FLOOR + 0.2 < p.high <= tier.level]
    along = [panel for panel in low if panel.role == "bearing" and panel.frame.is_parallel(frame.direction)]
    return sorted(float(frame.local(panel.points.mean(axis=0))[1]) for panel in along)


def _braced(analysis: Analysis, wall: Element, count: int) -> Outcome:
    message = _("Lines of wall that brace its storey across it: {count}.", count=count)
    return judged(analysis.pack, RULE, [wall], message, count > 0, subject=_("Unbraced walls"))


def _spacing(
    context: Context, analysis: Analysis, tier: Tier, frame: Frame, wall: Element, places: list[float]
) -> Outcome:
    """A floor that runs on past the last cross wall counts as a span twice as long."""
    pack, rule, sheet, (first, last) = analysis.pack, SPACING, Sheet(), tier.extent(frame)
    spacing = max(2 * (places[0] - first), 2 * (last - places[-1]), *(b - a for a, b in pairwise(places)))
    low, high = tier.extent(frame.turned())
    limit = cross_wall_limit(
        pack,
        group=group_of(pack, units_of(pack, grade_of(wall.core))) or len(pack.tables["cross_walls"].rows),
        floor=tier.floor,
        wind=context.settings.pressure("wind_kpa"),
        height=tier.block.top - tier.block.ground,
        width=high - low + max(panel.thickness for panel in tier.panels),
        storey=tier.height,
        sheet=sheet,
    )
    message = _(
        "Cross walls stand {spacing:.1f} m apart; the floors hold the walls rigidly up to {limit:.1f} m.",
        spacing=spacing,
        limit=limit,
    )
    outcome = judged(pack, rule, [wall], message, (spacing, limit, "m"), steps=sheet.steps)
    outcome.cause = Cause(rule, wall.building, _("Cross walls too far apart"))
    # The building may still stand, but not by the scheme that the other checks take for granted.
    outcome.status = "undetermined" if outcome.status == "fail" else outcome.status
    return outcome
