"""The least width and the least section of a pier."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ifc_aac.building.plan import Array
from ifc_aac.checks.causes import NO_LINTELS
from ifc_aac.checks.context import is_large_block
from ifc_aac.checks.outcome import Outcome, judged, mm, verdict, within_range
from ifc_aac.checks.remedies import WIDTH_STEP
from ifc_aac.checks.sections import NARROWEST
from ifc_aac.checks.wall_sections import Wall
from ifc_aac.language import _

LOWEST_PIER = 0.6


def check_pier_sizes(wall: Wall) -> Iterator[Outcome]:
    pack, sections, role = wall.pack, wall.sections, wall.panel.role
    is_alone = sections.column("is_pier") & (sections.head - sections.foot >= LOWEST_PIER) & (not wall.panel.is_bonded)
    piers = np.flatnonzero(sections.column("beside_opening") | is_alone)
    if not len(piers):
        return
    limits = pack.rules["pier-min-width"].limits if "pier-min-width" in pack.rules else {}
    if role in limits and (is_large_block(pack, wall.element) or not limits.get("large_blocks_only")):
        yield _narrowest(wall, "pier-min-width", piers, limits[role])
    if "pier-min-area" in pack.rules and role == "bearing":
        yield _narrowest(wall, "pier-min-area", piers, pack.limit("pier-min-area", "area_m2") / sections.thickness)


def _narrowest(wall: Wall, rule: str, piers: Array, least: float) -> Outcome:
    pack, sections = wall.pack, wall.sections
    widest, narrowest = (sections.widths(seats)[piers] for seats in ("least_seats", "most_seats"))
    best = verdict(pack, rule, least, widest.min())
    status = within_range(best, verdict(pack, rule, least, narrowest.min()))
    widths = narrowest if best == "pass" else widest
    index, width = int(piers[np.argmin(widths.round(6))]), float(widths.min())
    place = sections.places[index]
    values = {"gross": mm(place.end - place.start + place.bonded), "net": mm(width), "least": mm(least)}
    message = (
        _("A pier of {gross} is {net} wide net of lintel seats; this wall needs {least}.", **values)
        if width > NARROWEST
        else _("A pier of {gross} has nothing left between its lintel seats; this wall needs {least}.", **values)
    )
    scale, unit = (sections.thickness, "m²") if rule == "pier-min-area" else (1.0, "m")
    outcome = judged(pack, rule, [wall.element], message, (least * scale, width * scale, unit))
    outcome.status, outcome.cut = status, wall.cut(index)
    outcome.cause = NO_LINTELS if status == "undetermined" else None
    outcome.remedy = _("A concrete or steel post may take its place.")
    enough = math.ceil((least + place.most_seats - place.bonded) / WIDTH_STEP - 1e-3) * WIDTH_STEP
    outcome.search = lambda: {"pier_width_m": round(enough, 6)}
    return outcome
