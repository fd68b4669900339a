"""What a wall stands on: the plinth, the overhang, and the level of the foundations."""

from __future__ import annotations

from collections.abc import Iterator
from statistics import median

import numpy as np
import shapely

from ifc_aac.building.elements import Element
from ifc_aac.checks.context import Context
from ifc_aac.checks.outcome import Outcome, judged, mm
from ifc_aac.language import _
from ifc_aac.standards.pack import Pack
from ifc_aac.structure.members import CONTACT, Plate
from ifc_aac.structure.panels import Panel

HIGHEST_PLINTH = 1.8  # above the ground; a wall that starts higher stands on a storey


def check_bases(context: Context) -> Iterator[Outcome]:
    for rule, check in (("plinth-height", _height), ("plinth-overhang", _drip), ("first-course-base", _base)):
        for panel, wall, pack in context.under(rule):
            if _is_lowest(context, panel, wall):
                yield from check(context, pack, panel, wall)
    for panel, wall, pack in context.outer_under("wall-overhang"):
        if panel.duty == "infill" or not pack.rules["wall-overhang"].limits.get("infill_only"):
            yield from _overhang(context, pack, panel, wall)
    yield from _foundation_level(context)


def oversail(context: Context, panel: Panel, side: int, face: float) -> float | None:
    """How far a face, at that distance from the axis, lies beyond what the wall stands on; None on bare ground."""
    near = context.structure.index.near(panel.outline, CONTACT)
    lowers = {link.lower for link in panel.links if link.lower and link.kind != "touch"}
    bases = [
        m.outline
        for m in near
        if m in lowers
        or (m.low < panel.low - CONTACT and abs(m.high - panel.low) < CONTACT and m.element.kind != "finish")
    ]
    if not lowers or not bases:
        return None
    stations = np.linspace(panel.s[0], panel.s[-1], 7)[1:-1]
    rays = shapely.linestrings(
        np.stack([panel.frame.along(stations, side * n) for n in (-panel.thickness, face + 0.5)], axis=1)
    )
    points, ray = shapely.get_coordinates(
        shapely.intersection(rays[:, None], np.array(bases)[None]).ravel(), return_index=True
    )
    reach = np.full(len(stations), -np.inf)
    np.maximum.at(reach, ray // len(bases), side * panel.frame.local(points)[:, 1])
    return round(face - float(median(reach[np.isfinite(reach)].tolist())), 4) if len(points) else None


def _is_lowest(context: Context, panel: Panel, wall: Element) -> bool:
    """Whether it is the first masonry of its kind in an outer wall, near the ground or under it."""
    foot, ground = min(run.low for run in wall.runs), context.structure.ground.level(panel)
    if foot > min(ground + HIGHEST_PLINTH, panel.low + 0.01) or foot < panel.low - 0.3 - 0.01:
        return False
    under = [link.lower.element.core.kind for link in panel.links if isinstance(link.lower, Panel)]
    return wall.core.kind not in under and (
        bool(context.exposure.outer_side(panel)) or (wall.external is True and panel.high < ground + 0.5)
    )


def _height(context: Context, pack: Pack, panel: Panel, wall: Element) -> Iterator[Outcome]:
    if context.config.site.ground_level_m is None:
        context.wait(pack, "plinth-height", "site.ground_level_m")
        return
    height, least = (
        min(run.low for run in wall.runs) - context.structure.ground.level(panel),
        pack.limit("plinth-height", "height_m"),
    )
    message = _(
        "Its first course is {height} above the ground; the least is {least}.", height=mm(height), least=mm(least)
    )
    yield judged(
        pack,
        "plinth-height",
        [wall],
        message,
        (least, max(height, 0.0), "m"),
        subject=_("Walls that start near the ground"),
    )


def _drip(context: Context, pack: Pack, panel: Panel, wall: Element) -> Iterator[Outcome]:
    side = context.exposure.outer_side(panel)
    if not side or context.exposure.build_up(panel, wall).facing:
        return
    if (length := oversail(context, panel, side, max(side * face for face in panel.grid.plane.faces))) is not None:
        least = pack.limit("plinth-overhang", "least_m")
        message = _(
            "It oversails its plinth by {length}; the least is {least}.", length=mm(max(length, 0.0)), least=mm(least)
        )
        yield judged(
            pack,
            "plinth-overhang",
            [wall],
            message,
            (least, max(length, 0.0), "m"),
            subject=_("Walls with no drip over the plinth"),
        )


def _base(context: Context, pack: Pack, panel: Panel, wall: Element) -> Iterator[Outcome]:
    kinds = pack.rules["first-course-base"].lists["kinds"]
    for link in panel.links:
        if link.lower and link.kind != "touch" and (core := link.lower.element.core).kind not in ("unknown", "masonry"):
            message = _("Its first course lies on {material}.", material=core.name)
            yield judged(
                pack,
                "first-course-base",
                [wall, link.lower.element],
                message,
                core.kind in kinds,
                subject=_("The base of the first course"),
            )


def _overhang(context: Context, pack: Pack, panel: Panel, wall: Element) -> Iterator[Outcome]:
    length = oversail(context, panel, context.exposure.outer_side(panel), panel.thickness / 2)
    if length is not None and not any(link.kind == "joint" for link in panel.links):
        most = pack.limit("wall-overhang", "share") * panel.thickness
        message = _(
            "It overhangs its support by {length}; the limit is {most}.", length=mm(max(length, 0.0)), most=mm(most)
        )
        yield judged(
            pack, "wall-overhang", [wall], message, (max(length, 0.0), most, "m"), subject=_("Overhanging walls")
        )


def _foundation_level(context: Context) -> Iterator[Outcome]:
    packs = {context.blocks[panel]: pack for panel, _wall, pack in context.under("foundation-level")}
    for block, pack in packs.items():
        footings = [m for m in block.members if isinstance(m, Plate) and m.element.kind == "footing" and m.is_on_ground]
        lowest, most = (
            min((footing.low for footing in footings), default=0.0),
            pack.limit("foundation-level", "difference_m"),
        )
        for footing in footings:
            message = _("It is founded {rise} above the lowest footing.", rise=mm(footing.low - lowest))
            yield judged(
                pack,
                "foundation-level",
                [footing.element],
                message,
                (footing.low - lowest, most, "m"),
                subject=_("Footings at several levels"),
            )
