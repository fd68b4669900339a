"""The masonry that a floor leaves: under two slab ends, outside an edge, and round a cantilever."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import shapely

from ifc_aac.checks.context import Context
from ifc_aac.checks.load_path import OVERHUNG
from ifc_aac.checks.outcome import Outcome, judged, mm
from ifc_aac.language import _
from ifc_aac.structure.graph import is_heavy
from ifc_aac.structure.lines import Lines
from ifc_aac.structure.members import Bar, Link, Plate
from ifc_aac.structure.panels import Panel

SHORTEST_CANTILEVER = 0.6
SHORTEST_EDGE = 0.5


def check_slab_edges(context: Context) -> Iterator[Outcome]:
    yield from _thicknesses(context)
    yield from _edge_facings(context)
    yield from _cantilevers(context)


def slab_ends(context: Context, panel: Panel) -> list[tuple[Link, Plate]]:
    return [
        (link, link.upper)
        for link in context.structure.carried[panel]
        if isinstance(link.upper, Plate)
        and link.upper.is_floor
        and link.is_end
        and link.kind != "touch"
        and link.length > SHORTEST_EDGE
    ]


def jut(member: Plate | Bar) -> float:
    """How far it reaches beyond all its supports."""
    corners = shapely.points(shapely.get_coordinates(member.outline))
    return float(shapely.distance(corners, Lines(member.links).hull(0.01)).max()) if member.links else 0.0


def _thicknesses(context: Context) -> Iterator[Outcome]:
    rule = "wall-min-thickness"
    for panel, wall, pack in context.under(rule):
        is_under_ends = any(plate.floor_type != "timber" for _link, plate in slab_ends(context, panel))
        is_inner_bearing = is_under_ends and not context.exposure.is_outer(panel)
        least = pack.limit(rule, "inner_bearing_m" if is_inner_bearing else "least_m")
        message = _("It is {thickness} thick; this wall needs {least}.", thickness=mm(panel.thickness), least=mm(least))
        subject = _("Thin walls under slab ends") if is_inner_bearing else _("Thin partitions")
        outcome = judged(
            pack,
            rule,
            [wall],
            message,
            (least, panel.thickness, "m"),
            subject=subject,
            key=f"{wall.building} {least:g}",
        )
        outcome.remedy = _("Make them {least} thick.", least=mm(least))
        yield outcome


def _edge_facings(context: Context) -> Iterator[Outcome]:
    rule = "slab-edge-facing"
    for panel, wall, pack in context.outer_under(rule):
        for link, plate in slab_ends(context, panel):
            if link.kind == "seat" and plate.floor_type != "timber" and plate.prism.is_flat:
                left = max(panel.thickness - link.depth, 0.0)
                least = pack.limit(rule, "precast_m" if plate.floor_type == "precast" else "thickness_m")
                message = _(
                    "{left} of blocks is left outside {slab}; the least is {least}.",
                    left=mm(left),
                    slab=plate.element.title,
                    least=mm(least),
                )
                yield judged(
                    pack, rule, [wall, plate.element], message, (least, left, "m"), subject=_("Thinly faced slab edges")
                )


def _cantilevers(context: Context) -> Iterator[Outcome]:
    rule, seen = "cantilever-on-blocks", set()
    for panel, wall, pack in context.under(rule):
        for link in context.structure.carried[panel]:
            member = link.upper
            if member in seen or not isinstance(member, Plate | Bar) or link.kind != "seat" or not member.prism.is_flat:
                continue
            seen.add(member)
            if (
                not (is_heavy(member) or context.takedown.load(link)[0] > 1.0)
                or (length := jut(member)) < SHORTEST_CANTILEVER
            ):
                continue
            is_balanced = bool(shapely.intersects_xy(Lines(member.links).hull(0.25), *member.prism.centre))
            is_held = (
                is_balanced or (isinstance(member, Plate) and member.is_anchored) or _has_other_support(member, panel)
            )
            values = {"member": member.element.title, "length": mm(length)}
            message = (
                _("{member} juts out by {length}, and is held back inside the building.", **values)
                if is_held
                else _("{member} juts out by {length}, and only the blocks hold it from tipping.", **values)
            )
            outcome = judged(pack, rule, [wall, member.element], message, is_held)
            # The model's own rule reports such a slab too.
            outcome.cause = OVERHUNG if isinstance(member, Plate) and is_heavy(member) else None
            yield outcome


def _has_other_support(member: Plate | Bar, panel: Panel) -> bool:
    points = np.array([link.middle for link in member.links])
    return bool(np.ptp(panel.frame.local(points)[:, 1]) > SHORTEST_CANTILEVER)
