"""Runs the rules on each wall's sections, and makes one fault one finding."""

from __future__ import annotations

from collections.abc import Iterator

from ifc_aac.building.copies import replace
from ifc_aac.checks.causes import TOO_SLENDER
from ifc_aac.checks.compression import check_compression, check_in_plane, check_leaf, check_platform_joint
from ifc_aac.checks.context import Context
from ifc_aac.checks.eccentricity import check_cracks, check_eccentricity
from ifc_aac.checks.findings import badness
from ifc_aac.checks.lateral import check_lateral
from ifc_aac.checks.masonry.grades import check_site_testing
from ifc_aac.checks.masonry.pilasters import check_pilaster
from ifc_aac.checks.masonry.rules import WALL_RULES
from ifc_aac.checks.outcome import Cause, Outcome
from ifc_aac.checks.piers import check_pier_sizes
from ifc_aac.checks.slenderness import check_slenderness
from ifc_aac.checks.wall_sections import Wall, walls_in
from ifc_aac.language import _
from ifc_aac.structure.panels import Panel

FURTHER = (check_in_plane, check_leaf, check_platform_joint, check_lateral, check_slenderness, *WALL_RULES)


def check_walls(context: Context, panel: Panel) -> Iterator[Outcome]:
    for wall in walls_in(panel, context):
        if with_its_wall := list(check_pilaster(wall)):
            yield from with_its_wall
            continue
        compressed, eccentric = list(check_compression(wall)), list(check_eccentricity(wall))
        narrow, further = list(check_pier_sizes(wall)), [outcome for rule in FURTHER for outcome in rule(wall)]
        if eccentric and eccentric[0].status == "fail":
            _blame_eccentricity(eccentric[0], compressed)
        if too_narrow := [outcome for outcome in narrow if outcome.status == "fail"]:
            _blame_width(wall, too_narrow[0], compressed)
        _follow_first_fault([*too_narrow, *compressed, *eccentric, *further], [*too_narrow[1:], *further])
        yield from (
            *compressed,
            *eccentric,
            *narrow,
            *further,
            *check_cracks(wall),
            *check_site_testing(wall, compressed),
        )


def _blame_width(wall: Wall, narrow: Outcome, compressed: list[Outcome]) -> None:
    """A pier that is too narrow and is crushed for it is one fault."""
    least = (narrow.demand or 0.0) / (wall.sections.thickness if narrow.unit == "m²" else 1.0)
    is_narrow = wall.sections.column("beside_opening") & (wall.sections.widths("least_seats") < least)
    crushed = [o for o in compressed if o.status == "fail" and not o.cause and is_narrow[wall.parts[o.place]].any()]
    if crushed:
        message = _(
            "{narrow} It is also overloaded: {crushed}",
            narrow=narrow.message,
            crushed=max(crushed, key=badness).message,
        )
        cause = replace(narrow.own_cause, message=message)
        for outcome in (narrow, *crushed):
            outcome.cause = cause


def _blame_eccentricity(eccentric: Outcome, compressed: list[Outcome]) -> None:
    """A force beyond the limit also leaves too little section in compression: that is one fault."""
    crushed = [outcome for outcome in compressed if outcome.status == "fail"]
    if crushed:
        worst = max(crushed, key=badness)
        eccentric.cause = Cause(worst.rule, worst.elements[0].guid, message=f"{worst.message} {eccentric.message}")
    for outcome in compressed:
        if outcome in crushed or outcome.cause is TOO_SLENDER:
            outcome.cause = eccentric.own_cause


def _follow_first_fault(outcomes: list[Outcome], followers: list[Outcome]) -> None:
    """A wall that fails one way tends to fail others for the same reason, and one change mends them all."""
    first = next((outcome for outcome in outcomes if outcome.status == "fail"), None)
    for outcome in followers if first else ():
        if first and outcome is not first and outcome.status != "pass" and outcome.cause in (None, TOO_SLENDER):
            outcome.cause = first.own_cause
