"""Chooses, among its contacts, what a plate rests on and which way it spans."""

from __future__ import annotations

from statistics import median
from typing import NamedTuple

import numpy as np
import shapely

from ifc_aac.building.assumptions import Assumptions
from ifc_aac.building.cores import shared_out
from ifc_aac.building.elements import FloorType
from ifc_aac.building.plan import Array, Index
from ifc_aac.building.raster import centres, divided
from ifc_aac.config.model import Config
from ifc_aac.language import _, later
from ifc_aac.structure.ground import Ground
from ifc_aac.structure.lines import Lines
from ifc_aac.structure.members import Link, Plate, Post, ground_link
from ifc_aac.structure.panels import Panel
from ifc_aac.structure.plate_contacts import Contact, Tier, contacts_of

LONGEST_SPAN = 9.0
_LONGEST_OVERHANG = {
    Tier.END_ON_PARTITION: 0.6,
    Tier.BUTT: 0.5,
    Tier.GAP: 1.0,
    Tier.NEIGHBOUR: 0.6,
    Tier.LAST_RESORT: 2.5,
}
_FLOOR_TYPES = {
    "precast": later("precast, one-way"),
    "aac-panel": later("aac-panel, one-way"),
    "timber": later("timber, one-way"),
    "monolithic": later("monolithic, two-way"),
}
_FIFTHS = centres(divided(0, 1, 0.2))
_ON_SOIL = 2.0  # better held than any other
_UNHELD = 30.0  # the span that a point with no support on one side counts as


class _Seating(NamedTuple):
    """What a plate rests on before its neighbours are counted."""

    contacts: list[Contact]
    links: list[Link]
    floor_type: FloorType
    span: Array | None
    held: float  # the share of it


def seat_plates(
    plates: list[Plate], index: Index, ground: Ground, trusts_flags: bool, config: Config, assumptions: Assumptions
) -> None:
    def seated(plate: Plate) -> _Seating:
        contacts = contacts_of(plate, index, trusts_flags)
        if _lies_on_soil(plate, contacts, ground):
            return _Seating([], [ground_link(plate)], plate.floor_type, None, _ON_SOIL)
        plate.floor_type = _floor_type(plate, config, assumptions)
        plate.span, plate.links = _span(plate, contacts, config), []
        for tier in (Tier.SEAT, Tier.END_ON_PARTITION, Tier.BUTT, Tier.GAP):
            _accept(plate, [contact.link for contact in contacts if contact.tier == tier], tier)
        return _Seating(contacts, plate.links, plate.floor_type, plate.span, round(_held_share(plate), 2))

    contacts, held = {}, {}
    found = shared_out(seated, plates, known=index.items, ledgers=assumptions.ledgers, size=lambda p: p.outline.area)
    for plate, seating in zip(plates, found, strict=True):
        contacts[plate], plate.links, plate.floor_type, plate.span, held[plate] = seating
    suspended = [plate for plate in plates if not plate.is_on_ground]
    # The better held of two neighbours carries the other.
    for plate in sorted(suspended, key=lambda plate: (-held[plate], round(plate.low, 3))):
        neighbours = [c.link for c in contacts[plate] if c.tier == Tier.NEIGHBOUR and isinstance(c.link.lower, Plate)]
        plate.is_anchored = bool(neighbours)
        _accept(plate, [link for link in neighbours if _can_lean(plate, link, held)], Tier.NEIGHBOUR)
        _accept(plate, [c.link for c in contacts[plate] if c.tier == Tier.LAST_RESORT], Tier.LAST_RESORT)
        if plate.links and ground.bears(plate):
            plate.links.append(ground_link(plate))


def _lies_on_soil(plate: Plate, contacts: list[Contact], ground: Ground) -> bool:
    """Near the ground, and not seated on walls, beams or piles that go deeper."""
    if ground.stated(plate) is not None or not ground.bears(plate):
        return bool(ground.stated(plate))
    seats = [contact.link.lower for contact in contacts if contact.tier == Tier.SEAT]
    return not any(seat and (seat.low < plate.low - 0.5 or not isinstance(seat, Panel)) for seat in seats)


def _floor_type(plate: Plate, config: Config, assumptions: Assumptions) -> FloorType:
    element = plate.element
    stated: FloorType | None = config.override(element, "floor_type")
    is_light = element.core.kind not in ("concrete", "aac", "brick", "masonry", "block", "stone", "unknown")
    if stated or (config.floors.type and element.kind != "footing" and not is_light):
        return stated or config.floors.type or "monolithic"
    is_plank = (
        bool(element.hints & {"hollow", "precast"})
        or element.core.substance == "hollow-core"
        or plate.prism.axis is not None
    )
    inferred: FloorType = (
        "timber" if is_light else "aac-panel" if element.core.kind == "aac" else "precast" if is_plank else "monolithic"
    )
    if plate.is_floor:
        origin = _("inferred from its material, name and shape")
        assumptions.note(
            _("Floors of {material}", material=element.core.name),
            _(_FLOOR_TYPES[inferred]),
            origin,
            "floors.type",
            guid=element.guid,
        )
    return inferred


def _samples(plate: Plate) -> Array:
    frame = plate.prism.frame
    s0, n0, s1, n1 = frame.bounds(plate.outline)
    step = max(0.1, float(np.sqrt(plate.outline.area / 300)))
    points = frame.world(
        np.stack(np.meshgrid(centres(divided(s0, s1, step)), centres(divided(n0, n1, step))), -1).reshape(-1, 2)
    )
    inside = points[shapely.intersects_xy(plate.outline, points)]
    return inside if len(inside) else plate.prism.centre[None]


def _span(plate: Plate, contacts: list[Contact], config: Config) -> Array | None:
    """None for a two-way plate; otherwise the direction with the shorter spans between its surest supports."""
    if (degrees := config.override(plate.element, "span_deg")) is not None:
        return np.array([np.cos(np.radians(degrees)), np.sin(np.radians(degrees))])
    if plate.floor_type == "monolithic":
        return None
    if plate.prism.axis is not None:
        return plate.prism.axis
    frame, points = plate.prism.frame, _samples(plate)
    directions = [frame.direction, frame.normal]
    for tier in (Tier.END_ON_PARTITION, Tier.GAP, Tier.LAST_RESORT):
        lines = Lines([contact.link for contact in contacts if contact.tier <= tier and contact.tier != Tier.NEIGHBOUR])
        spans = [float(np.minimum(np.add(*lines.reach(points, direction)), _UNHELD).mean()) for direction in directions]
        if not plate.prism.is_flat:
            # A roof spans down its slope to the eaves, unless rafters lie close under it.
            has_eaves = lines.crosses(frame.direction).any()
            on_rafters = median(np.add(*lines.reach(points, frame.normal)).tolist()) < 2.0 and spans[1] < spans[0]
            if has_eaves or on_rafters:
                return directions[1] if on_rafters else directions[0]
        elif min(spans) <= LONGEST_SPAN:
            return directions[0] if spans[0] < spans[1] - 0.01 else directions[1]
    return None if min(spans) >= _UNHELD else directions[int(spans[1] <= spans[0] + 0.01)]


def _is_held(plate: Plate, lines: Lines, points: Array, overhang: float) -> Array:
    if not lines.links:
        return np.zeros(len(points), dtype=bool)
    distance = lines.nearest(points)[0].min(axis=1)
    if plate.span is None:
        is_between = shapely.intersects_xy(lines.hull(0.3), points) & (distance <= LONGEST_SPAN / 2)
    else:
        is_between = np.add(*lines.reach(points, plate.span)) <= LONGEST_SPAN
    return np.asarray(is_between | (distance <= overhang))


def _held_share(plate: Plate) -> float:
    if not plate.links:
        return 0.0
    return float(_is_held(plate, Lines(plate.links), _samples(plate), 0.3).mean())


def _accept(plate: Plate, links: list[Link], tier: Tier) -> None:
    if links and plate.span is not None:
        crossing = [link for link, crosses in zip(links, Lines(links).crosses(plate.span), strict=True) if crosses]
        if tier == Tier.GAP and not plate.links and not crossing:
            return
        links = crossing if crossing or plate.links or tier != Tier.LAST_RESORT else links
    if tier == Tier.SEAT or not links:
        plate.links += links
        return
    held_by, offered = Lines(list(plate.links)), Lines(links)
    points = (offered.start[:, None] + _FIFTHS[:, None] * offered.step[:, None]).reshape(-1, 2)
    if tier == Tier.END_ON_PARTITION:
        # The outer leaf of a cavity wall is not loaded when the inner one is.
        is_held = held_by.nearest(points)[0].min(axis=1, initial=np.inf) <= _LONGEST_OVERHANG[tier]
    else:
        is_held = _is_held(plate, held_by, points, _LONGEST_OVERHANG[tier])
    for link, share in zip(links, is_held.reshape(len(links), -1).mean(axis=1), strict=True):
        if share < 0.5 and not (isinstance(link.lower, Post) and plate.span is not None and plate.links):
            plate.links.append(link)


def _can_lean(plate: Plate, link: Link, held: dict[Plate, float]) -> bool:
    other = link.lower
    assert isinstance(other, Plate)
    if not other.links or any(below.lower is plate for below in other.links):
        return False
    if not plate.prism.is_flat:
        # At a ridge or a hip, roof planes only push against each other; a valley or a lower plane can carry.
        is_low_edge = float((link.middle - plate.prism.centre) @ plate.prism.gradient) < 0
        return not plate.links and (is_low_edge or held[other] > 0.5)
    return not plate.links or held[other] > held[plate] + 0.2
