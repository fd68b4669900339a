"""The rules on wall sections, with the least width of a pier."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ifc_aac.checks.compression import TOO_SLENDER, check_compression
from ifc_aac.checks.context import NO_LINTELS, Context
from ifc_aac.checks.eccentricity import check_eccentricity
from ifc_aac.checks.outcome import Cause, Outcome, mm, verdict, within_range
from ifc_aac.checks.sections import NARROWEST
from ifc_aac.checks.wall_sections import Wall, walls_of

LOWEST_PIER = 0.6


def check_walls(context: Context) -> Iterator[Outcome]:
    for wall in walls_of(context):
        eccentric, compressed = check_eccentricity(wall), list(check_compression(wall))
        narrow = list(_pier_width(wall))
        if eccentric.status == "fail":
            _share_cause(eccentric, compressed)
        if narrow and narrow[0].status == "fail":
            _blame_width(wall, narrow[0], compressed)
        yield from (*compressed, eccentric, *narrow)


def _blame_width(wall: Wall, narrow: Outcome, compressed: list[Outcome]) -> None:
    """A pier that is too narrow and is crushed for it is one fault."""
    is_narrow = wall.sections.column("beside_opening") & (wall.sections.widths("least_seats") < (narrow.demand or 0.0))
    crushed = [o for o in compressed if o.status == "fail" and not o.cause and is_narrow[wall.parts[o.place]].any()]
    if crushed:
        worst = max(crushed, key=lambda outcome: outcome.utilisation or float("inf"))
        message = f"{narrow.message} It is also overloaded: {worst.message}"
        remedy = "Widen it until it also carries its load, or make it a concrete or steel post."
        for outcome in (narrow, *crushed):
            outcome.cause = Cause(narrow.rule, wall.element.guid, "", message, remedy)


def _share_cause(eccentric: Outcome, compressed: list[Outcome]) -> None:
    """A force beyond the limit also leaves too little section in compression: that is one fault."""
    crushed = [outcome for outcome in compressed if outcome.status == "fail"]
    if crushed:
        worst = max(crushed, key=lambda outcome: outcome.utilisation or float("inf"))
        message = f"{worst.message} {eccentric.message}"
        eccentric.cause = Cause(worst.rule, worst.elements[0].guid, "", message, f"{eccentric.remedy} {worst.remedy}")
    cause = eccentric.cause or Cause(eccentric.rule, eccentric.elements[0].guid, "", "", eccentric.remedy)
    for outcome in compressed:
        if outcome in crushed or outcome.cause is TOO_SLENDER:
            outcome.cause = cause


def _pier_width(wall: Wall) -> Iterator[Outcome]:
    pack, rule, sections = wall.pack, "pier-min-width", wall.sections
    least = pack.rules[rule].limits.get(wall.panel.role)
    is_tall = sections.head - sections.foot >= LOWEST_PIER
    is_alone = sections.column("is_pier") & is_tall & (not wall.panel.is_bonded)
    piers = np.flatnonzero(wall.mine & (sections.column("beside_opening") | is_alone))
    if least is None or not len(piers):
        return
    widest, narrowest = (sections.widths(seats)[piers] for seats in ("least_seats", "most_seats"))
    status = within_range(verdict(pack, rule, least, widest.min()), verdict(pack, rule, least, narrowest.min()))
    widths = narrowest if status != "fail" else widest
    place, width = sections.places[piers[np.argmin(widths.round(6))]], float(widths.min())
    gross = place.end - place.start + place.bonded
    net = f"is {mm(width)} wide net of" if width > NARROWEST else "has nothing left between its"
    yield Outcome(
        rule=rule,
        status=status,
        elements=[wall.element],
        pack=pack,
        demand=least,
        capacity=width,
        unit="m",
        message=f"A pier of {mm(gross)} {net} lintel seats; a {wall.panel.role} wall needs {mm(least)}.",
        remedy=f"Widen the pier by {mm(least - width)}, or make it a concrete or steel post.",
        cause=NO_LINTELS if status == "undetermined" else None,
    )
