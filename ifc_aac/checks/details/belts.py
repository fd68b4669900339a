"""Ring beams at the floors, and belts on knee walls."""

from __future__ import annotations

from collections.abc import Iterator

from msgspec import Struct

from ifc_aac.building.elements import Element
from ifc_aac.checks.context import Context
from ifc_aac.checks.outcome import Outcome, judged, mm
from ifc_aac.checks.storeys import LOWEST_STOREY
from ifc_aac.language import _
from ifc_aac.standards.pack import Level, Pack
from ifc_aac.structure.members import Bar, Link, Plate, Solid
from ifc_aac.structure.panels import Panel

TALLEST_BELT = 0.6
REACH = 0.25  # under a floor, as over a wall plate or one course
LEAST_COVER = 0.7  # of the wall's length


class Belt(Struct, frozen=True):
    width: float
    height: float


def belt_at(panel: Panel, low: float, high: float) -> Belt | None:
    """Concrete that runs along most of a wall, right under these levels or between them."""
    pieces = []
    for patch in panel.grid.plane.patches:
        s0, bottom, s1, top = patch.shape.bounds
        length = min(s1, panel.s[-1]) - max(s0, panel.s[0])
        is_level = top > low - REACH and bottom < high and top - bottom <= TALLEST_BELT
        if patch.element.core.kind == "concrete" and is_level and length > 0:
            pieces.append((length, patch.prism.size[1] if patch.prism else panel.thickness, top - bottom))
    if sum(piece[0] for piece in pieces) < LEAST_COVER * panel.widths.sum():
        return None
    return Belt(*max(pieces)[1:])


def check_belts(context: Context) -> Iterator[Outcome]:
    for panel, wall, pack in context.under("ring-beam"):
        floors = {kind: link for link in context.structure.carried[panel] if (kind := _floor_type(link))}
        for kind, link in floors.items():
            yield from _ring_beam(context, pack, panel, wall, kind, link)
    for panel, wall, pack in context.under("knee-wall-belt"):
        links = [
            k for k in context.structure.carried[panel] if isinstance(k.upper, Solid) and not k.upper.prism.is_flat
        ]
        roofs = [link for link in links if isinstance(link.upper, Plate | Bar) and link.kind != "touch"]
        height = float((panel.storey.head - panel.storey.foot).max())
        if roofs and pack.limit("knee-wall-belt", "height_m") < height < LOWEST_STOREY:
            has_belt = (
                context.is_stated(wall, "RingBeam")
                or belt_at(panel, min(roofs[0].level, panel.high), panel.high + REACH) is not None
            )
            message = (
                _("It has a belt on top.")
                if has_belt
                else _("It is {height} high, and carries the roof with no belt on top.", height=mm(height))
            )
            yield _declarable(
                judged(pack, "knee-wall-belt", [wall], message, has_belt, subject=_("Knee walls with no belt"))
            )


def _floor_type(link: Link) -> str | None:
    upper = link.upper
    if (
        link.kind == "touch"
        or not isinstance(upper, Plate | Bar)
        or not upper.prism.is_flat
        or upper.element.kind == "finish"
    ):
        return None
    if isinstance(upper, Plate):
        return upper.floor_type if upper.is_floor and "landing" not in upper.element.hints else None
    return "timber" if upper.element.core.kind == "timber" else None


def _ring_beam(context: Context, pack: Pack, panel: Panel, wall: Element, kind: str, link: Link) -> Iterator[Outcome]:
    rule, floor = pack.rules["ring-beam"], link.upper
    if kind not in rule.lists.get("must", []) + rule.lists.get("should", []):
        return
    belt, elements = belt_at(panel, floor.low, floor.high), [wall]
    if belt is None:
        is_seismic = (context.config.site.seismic_intensity or 0) >= rule.limits.get(
            "must_from_intensity", float("inf")
        )
        level: Level = "must" if is_seismic or kind in rule.lists.get("must", []) else "should"
        is_stated = context.is_stated(wall, "RingBeam")
        message = (
            _("A ring beam is declared.")
            if is_stated
            else _("No ring beam is modelled where {floor} bears.", floor=floor.element.title)
        )
        subject = _("Floors with no ring beam")
        yield _declarable(
            judged(
                pack,
                "ring-beam",
                elements,
                message,
                is_stated,
                subject=subject,
                key=f"{wall.building} {level}",
                level=level,
            )
        )
        return
    width, height = rule.limits.get(f"{kind}_width_m", 0.0), rule.limits.get(f"{kind}_height_m", 0.0)
    test = max([(width, belt.width, "m"), (height, belt.height, "m")], key=lambda each: each[0] / each[1])
    message = _("Its ring beam is {width} wide and {height} high.", width=mm(belt.width), height=mm(belt.height))
    outcome = judged(
        pack, "ring-beam", elements, message, test, subject=_("Small ring beams"), key=f"{wall.building} size"
    )
    outcome.remedy = _("Enlarge it to {size} in that direction.", size=mm(test[0]))
    yield outcome


def _declarable(outcome: Outcome) -> Outcome:
    outcome.remedy = _("Model the ring beam, or declare it: [declared] RingBeam = true")
    return outcome
