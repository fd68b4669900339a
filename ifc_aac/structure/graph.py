"""Makes the links a graph without cycles, and finds a way down for members that only touch their neighbours."""

from __future__ import annotations

from typing import get_args

import networkx as nx
import numpy as np
import shapely

from ifc_aac.building.materials import SOLID_KINDS
from ifc_aac.building.plan import Array, Index
from ifc_aac.structure.ground import Ground
from ifc_aac.structure.members import (
    CONTACT,
    Bar,
    Cover,
    Flight,
    Link,
    LinkKind,
    Member,
    Plate,
    Post,
    Solid,
    ground_link,
)
from ifc_aac.structure.panels import Panel

GROUND = "ground"
STEPPED_FOUNDATION = 1.5
LOOSE_FITTING = 0.3  # a finish or a light member this near to the structure is taken to be fixed to it
_PREFERENCE = (Panel, Post, Bar, Plate, Flight)


def support_graph(members: list[Member]) -> nx.DiGraph:
    """An edge runs from each member to each of its supports."""
    graph = nx.DiGraph()
    graph.add_nodes_from([*members, GROUND])
    graph.add_edges_from((member, link.lower or GROUND) for member in members for link in member.links)
    return graph


def break_cycles(members: list[Member]) -> None:
    """Among members that rest on each other, keeps the surest links that make no cycle."""
    order = {member: position for position, member in enumerate(members)}
    for knot in nx.strongly_connected_components(support_graph(members)):
        if len(knot) < 2:
            continue
        links = [link for member in sorted(knot, key=order.__getitem__) for link in member.links if link.lower in knot]
        kept = nx.DiGraph()
        kept.add_nodes_from(knot)
        for link in sorted(links, key=_doubt):
            if kept.has_edge(link.upper, link.lower) or not nx.has_path(kept, link.lower, link.upper):
                kept.add_edge(link.upper, link.lower)
            else:
                link.upper.links.remove(link)


def _doubt(link: Link) -> tuple[int, float, float]:
    assert link.lower is not None
    strength = max(get_args(LinkKind).index(link.kind), 2)
    return strength, round(link.lower.low - link.upper.low, 3), -round(link.lower.outline.area, 3)


def attach_loose_members(members: list[Member], index: Index, ground: Ground) -> None:
    graph = support_graph(members)
    grounded = nx.ancestors(graph, GROUND)
    touching: dict[Member, list[Member]] = {}
    # First those with no support at all; then light members whose supports lead nowhere.
    while loose := [member for member in members if member not in grounded and not isinstance(member, Cover)]:
        before = len(grounded)
        for only_unlinked in (True, False):
            for member in loose:
                if member in grounded or (member.links and (only_unlinked or is_heavy(member))):
                    continue
                if member not in touching:
                    touching[member] = _touching(member, index)
                if _attach(member, [other for other in touching[member] if other in grounded], graph, ground):
                    grounded |= {member, *nx.ancestors(graph, member)}
            if len(grounded) > before:
                break
        else:
            return


def is_heavy(member: Member) -> bool:
    """Masonry and concrete of some size, which no screw or bracket would hold."""
    is_structure = member.element.kind in ("wall", "slab", "roof", "column", "beam")
    weight = float(np.sum(member.weight)) if isinstance(member, Panel | Solid) else 0.0
    return is_structure and member.element.core.kind in SOLID_KINDS and weight > 3.0


def _touching(member: Member, index: Index) -> list[Member]:
    reach = CONTACT if is_heavy(member) else LOOSE_FITTING
    found = []
    for other in index.near(member.outline, reach, (member.low - reach, member.high + reach)):
        is_bearer = other.element.kind != "finish" or member.element.kind == "finish"
        if other is not member and is_bearer:
            is_sloping = any(isinstance(each, Solid) and each.prism.slope for each in (member, other))
            point = _meeting_point(member, other) if is_sloping else np.zeros(2)
            (low, high), (other_low, other_high) = _levels(member, point), _levels(other, point)
            hangs_from_it = is_heavy(member) and isinstance(member, Plate) and other_low > high - CONTACT
            if other_low <= high + reach and other_high >= low - reach and not hangs_from_it:
                found.append(other)
    return found


def _meeting_point(member: Member, other: Member) -> Array:
    common = shapely.intersection(member.outline, other.outline.buffer(CONTACT, quad_segs=1))
    if common.is_empty:
        return np.asarray(shapely.get_coordinates(shapely.shortest_line(member.outline, other.outline))[0])
    points = shapely.get_coordinates([common.centroid, common])
    (low, high), (other_low, other_high) = _levels(member, points), _levels(other, points)
    clearance = np.maximum(other_low - high, low - other_high).clip(min=0).round(2)
    return np.asarray(points[np.argmin(clearance)])


def _levels(member: Member, points: Array) -> tuple[Array, Array]:
    if isinstance(member, Solid):
        return member.prism.bottom(points), member.prism.top(points)
    return np.full(points.shape[:-1], member.low), np.full(points.shape[:-1], member.high)


def _attach(member: Member, neighbours: list[Member], graph: nx.DiGraph, ground: Ground) -> bool:
    if not neighbours:
        return False
    is_stepped = any(link.lower is None for other in neighbours for link in other.links)
    if (
        isinstance(member, Panel | Plate)
        and not member.links
        and is_stepped
        and ground.bears(member, STEPPED_FOUNDATION)
    ):
        _relink(member, [_on_soil(member)], graph)
        return True
    carried = nx.ancestors(graph, member)
    free = [other for other in neighbours if other not in carried]
    if not free:
        # Something that was resting on the member, and has other supports, holds it up instead.
        free = [other for other in neighbours if _release(other, member, graph)]
    if not free:
        return False
    if isinstance(member, Panel) and member.duty == "partition":
        free = [other for other in free if isinstance(other, Plate) and other.low < member.low + 0.5] or free
    best = min(_preference(other) for other in free)
    pairs = [(other, _meeting_point(member, other)) for other in free if _preference(other) == best]
    links = [
        Link(upper=member, lower=other, kind="touch", start=point, end=point, level=min(member.high, other.high))
        for other, point in pairs
    ]
    _relink(member, links, graph)
    return True


def _preference(member: Member) -> tuple[bool, int]:
    is_weak = member.element.kind == "finish" or (isinstance(member, Panel) and member.duty != "carrier")
    return is_weak, next(rank for rank, kind in enumerate(_PREFERENCE) if isinstance(member, kind))


def _release(upper: Member, lower: Member, graph: nx.DiGraph) -> bool:
    others = [link for link in upper.links if link.lower is not lower]
    if not others or any(link.lower and nx.has_path(graph, link.lower, lower) for link in others):
        return False
    _relink(upper, others, graph)
    return True


def _on_soil(member: Member) -> Link:
    link = ground_link(member)
    if isinstance(member, Panel):
        columns = np.flatnonzero(member.solid[0])
        link.cells = (np.zeros_like(columns), columns)
    return link


def _relink(member: Member, links: list[Link], graph: nx.DiGraph) -> None:
    graph.remove_edges_from(list(graph.out_edges(member)))
    member.links = links
    graph.add_edges_from((member, link.lower or GROUND) for link in links)
