"""Roof planes and rafters with no ridge support push their eaves outwards."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import shapely

from ifc_aac.checks.context import Context
from ifc_aac.checks.outcome import Cause, Outcome
from ifc_aac.language import _, later
from ifc_aac.loads.combinations import greatest
from ifc_aac.structure.members import Bar, Link, Plate
from ifc_aac.structure.panels import Panel

LEAST_SLOPE = float(np.tan(np.radians(10.0)))
LEAST_RUN = 1.0
TIE_REACH = 0.6  # a floor or a tie this near to the eaves' level takes the thrust

UNTIED = Cause(
    "roof-thrust",
    "",
    later("A roof with no ridge support"),
    later(
        "The roof planes lean on each other and push their eaves outwards, "
        "and no tie, floor or ring beam is modelled there."
    ),
    later("Model the ties, the ridge beam or the ring beam, or declare them in ifc-aac.toml: [roof] tied = true"),
)


def check_thrust(context: Context) -> Iterator[Outcome]:
    for member in context.structure.members:
        if not isinstance(member, Plate | Bar) or member.prism.slope < LEAST_SLOPE or not member.links:
            continue
        uphill = member.prism.gradient / member.prism.slope
        top = float((shapely.get_coordinates(member.outline) @ uphill).max())
        held = [float(point @ uphill) for link in member.links for point in (link.start, link.end)]
        if top - max(held) < max(LEAST_RUN, max(held) - min(held)):
            continue
        for link in member.links:
            if not isinstance(link.lower, Panel) or _is_tied(context, link, link.lower):
                continue
            wall = link.lower.element_at(link.middle, link.level, masonry=True)
            if not context.pack_for(wall):
                continue
            if context.config.roof.tied:
                context.assumptions.note(
                    _("Thrust of the roof"), _("taken by ties"), _("declared in the configuration"), "roof.tied"
                )
                continue
            thrust = float(greatest(context.settings, context.takedown.load(link))) / (2 * member.prism.slope)
            message = _(
                "{member} pushes the top of the wall outwards with about {thrust:.1f} kN.",
                member=member.element.title,
                thrust=thrust,
            )
            yield Outcome(
                rule=UNTIED.rule,
                status="undetermined",
                elements=[wall, member.element],
                demand=thrust,
                unit="kN",
                message=message,
                cause=UNTIED,
            )


def _is_tied(context: Context, link: Link, panel: Panel) -> bool:
    for patch in panel.grid.plane.patches:
        s0, _low, s1, high = patch.shape.bounds
        is_long = s1 - s0 > 0.7 * (panel.s[-1] - panel.s[0])
        if (
            patch.prism
            and patch.element.core.kind in ("concrete", "steel")
            and is_long
            and abs(high - link.level) < TIE_REACH
        ):
            return True
    for other in context.structure.index.near(shapely.linestrings([link.start, link.end]), 0.6):
        if isinstance(other, Plate | Bar) and other.prism.is_flat and other.element.kind != "finish":
            runs_across = isinstance(other, Plate) or not panel.frame.is_parallel(other.prism.frame.direction)
            if (
                runs_across
                and other.low - TIE_REACH < link.level < other.high + TIE_REACH
                and other.prism.size[0] > 2.0
            ):
                return True
    return False
