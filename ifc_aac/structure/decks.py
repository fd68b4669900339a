"""Joists or rafters with no deck modelled on them still carry a floor or a roof."""

from __future__ import annotations

import numpy as np
import shapely

from ifc_aac.building.assumptions import Assumptions
from ifc_aac.building.elements import Element
from ifc_aac.building.graphs import groups_of
from ifc_aac.building.materials import Material
from ifc_aac.building.plan import Index, Shape, grown, polygons, union
from ifc_aac.building.shapes import Prism
from ifc_aac.language import _
from ifc_aac.structure.members import Bar, Link, Plate

WIDEST_SPACING = 1.3
FEWEST_JOISTS = 3
SHALLOWEST_JOIST = 0.1  # anything less is a batten
SHORTEST_JOIST = 1.2
SAME_FLOOR = 0.7  # a plate or another field of joists this near above is what the joists belong to
SMALLEST_DECK = 2.0  # m²


def implied_decks(bars: list[Bar], plates: list[Plate], assumptions: Assumptions) -> list[Plate]:
    """Weightless plates over each bare field of joists. Their elements are not part of the model."""
    decks: list[Plate] = []
    floors = [plate for plate in plates if plate.is_floor]
    for joists in sorted(_fields(bars), key=lambda field: -round(max(bar.high for bar in field), 2)):
        plane = max(joists, key=lambda bar: round(bar.prism.size[0], 3)).prism
        reach = WIDEST_SPACING / 2
        field = grown(union(grown(bar.outline, reach) for bar in joists), -reach)
        taken = [plate.outline for plate in (*floors, *decks) if _is_same_floor(plate, plane, field)]
        bare = grown(grown(shapely.difference(field, union(taken)), -0.25), 0.25)
        for outline in polygons(bare, SMALLEST_DECK):
            if (deck := _deck(outline, plane, joists)).links:
                decks.append(deck)
                for link in deck.links:
                    assert link.lower is not None
                    origin = _("the model has joists or rafters with nothing on them")
                    value = _("a floor or a roof on the joists")
                    assumptions.note(_("Decks"), value, origin, guid=link.lower.element.guid)
    return decks


def _fields(bars: list[Bar]) -> list[list[Bar]]:
    joists = [
        bar
        for bar in bars
        if bar.element.kind == "beam"
        and bar.prism.depth >= SHALLOWEST_JOIST
        and bar.prism.size[0] >= SHORTEST_JOIST
        and any(link.lower for link in bar.links)
        and "foundation" not in bar.element.hints
    ]
    index = Index(range(len(joists)), (bar.outline for bar in joists))
    pairs = [
        (position, other)
        for position, bar in enumerate(joists)
        for other in index.near(bar.outline, WIDEST_SPACING)
        if other > position and _side_by_side(bar.prism, joists[other].prism)
    ]
    groups = sorted(sorted(group) for group in groups_of(range(len(joists)), pairs) if len(group) >= FEWEST_JOISTS)
    return [[joists[position] for position in group] for group in groups]


def _side_by_side(one: Prism, other: Prism) -> bool:
    rise = other.centre @ (other.gradient - one.gradient) + other.top_offset - one.top_offset
    if abs(rise) >= 0.12 or not one.frame.is_parallel(other.frame.direction):
        return False
    s0, s1 = one.bounds[::2]
    first, last = one.frame.bounds(other.footprint)[::2]
    is_alongside = min(s1, last) - max(s0, first) > 0.5 * min(s1 - s0, last - first)
    return bool(is_alongside and np.hypot(*(one.gradient - other.gradient)) <= 0.03)


def _is_same_floor(plate: Plate, plane: Prism, field: Shape) -> bool:
    common = shapely.intersection(plate.outline, field)
    if common.area < 0.01:
        return False
    point = np.array(common.representative_point().coords[0])
    top = float(point @ plane.gradient + plane.top_offset)
    return float(plate.prism.bottom(point)) - SAME_FLOOR < top < float(plate.prism.top(point)) + SAME_FLOOR


def _deck(outline: Shape, plane: Prism, joists: list[Bar]) -> Plate:
    rise = shapely.get_coordinates(outline) @ plane.gradient + plane.top_offset
    top = plane.top_offset + 0.02
    prism = Prism(outline, plane.gradient, top, plane.top_offset, float(rise.min()), float(rise.max()) + 0.02)
    model = joists[0].element
    element = Element(
        file=model.file,
        step_id=0,
        guid="",
        name=_("Implied deck"),
        ifc_class="",
        kind="slab" if prism.is_flat else "roof",
        core=Material(_("no material"), "timber", "implied"),
        storey=model.storey,
        building=model.building,
    )
    deck = Plate(element=element, outline=outline, low=prism.low, high=prism.high, prism=prism)
    deck.floor_type, deck.span, deck.is_anchored = "timber", plane.frame.normal, True
    for joist in joists:
        if (under := shapely.intersection(joist.outline, grown(outline, 0.05))).area > 1e-3:
            s0, n0, s1, n1 = joist.prism.frame.bounds(under)
            start, end = joist.prism.frame.along(np.array([s0, s1]), (n0 + n1) / 2)
            deck.links.append(Link(upper=deck, lower=joist, kind="seat", start=start, end=end, level=joist.high))
    return deck
