"""From the elements of a building to its support graph."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import chain
from typing import TypeVar

import networkx as nx

from ifc_aac.building.assumptions import Assumptions
from ifc_aac.building.cores import set_for_each, shared_out
from ifc_aac.building.elements import Building, Element
from ifc_aac.building.materials import COVERING_KINDS, MASONRY_KINDS
from ifc_aac.building.plan import Index
from ifc_aac.building.shapes import Prism
from ifc_aac.config.model import Config
from ifc_aac.structure.bar_seats import seat_bar
from ifc_aac.structure.decks import implied_decks
from ifc_aac.structure.duties import Duties, is_solid_wall
from ifc_aac.structure.feet import bedded_share, stand_panel, stand_post
from ifc_aac.structure.finishes import split_covers
from ifc_aac.structure.graph import GROUND, attach_loose_members, break_cycles, support_graph
from ifc_aac.structure.grids import grid_of
from ifc_aac.structure.ground import Ground
from ifc_aac.structure.members import Bar, Flight, Link, Member, Plate, Post, Solid
from ifc_aac.structure.panels import Panel, panels_of
from ifc_aac.structure.planes import Plane, build_in, joined_planes
from ifc_aac.structure.plate_seats import seat_plates
from ifc_aac.structure.restraints import Fixity, fixity_of, restrain, unrestrained
from ifc_aac.structure.stairs import seat_flight
from ifc_aac.structure.wall_weights import wall_weights

AnySolid = TypeVar("AnySolid", bound=Solid)
_BRACING = ("restraint", "returns", "bedded", "is_bonded", "is_facing")


@dataclass(eq=False)
class Structure:
    building: Building
    tiers: list[list[Member]]  # from the top; no member rests on another of its tier
    graph: nx.DiGraph
    index: Index
    ground: Ground
    carried: dict[Member, list[Link]]  # the links that end on each member
    weights: dict[Element, float]  # with shared volume counted once

    @cached_property
    def members(self) -> list[Member]:
        """Each before all that it rests on."""
        return list(chain(*self.tiers))

    @property
    def panels(self) -> list[Panel]:
        return [member for member in self.members if isinstance(member, Panel)]


def build_structure(building: Building, config: Config, assumptions: Assumptions) -> Structure:
    elements = building.elements
    for element in elements:
        if element.kind in ("beam", "column") and element.core.kind in COVERING_KINDS and not element.kind_is_stated:
            element.kind = "finish"
    shapes = [(element, prism) for element in elements for prism in element.prisms]
    plates, covers = split_covers([_solid(Plate, *shape) for shape in shapes if _member_type(*shape) is Plate])
    duties = Duties(elements, config, assumptions)
    planes = joined_planes([(element, run, duties.of(element, run)) for element in elements for run in element.runs])
    beams = [shape for shape in shapes if _member_type(*shape) is Bar]
    free = build_in(planes, [shape for shape in beams if shape[0].kind != "finish"])
    bars = [_solid(Bar, *shape) for shape in free + [shape for shape in beams if shape[0].kind == "finish"]]
    posts = [_solid(Post, *shape) for shape in shapes if _member_type(*shape) is Post]
    flights = [_solid(Flight, *shape) for shape in shapes if _member_type(*shape) is Flight]
    weights = {element: element.weight for element in elements if element.prisms}
    panels = _panels(planes, elements, plates, weights)

    bearers: list[Member] = [*panels, *plates, *bars, *posts, *flights]
    members: list[Member] = [*bearers, *covers]
    index = Index(bearers, (member.outline for member in bearers))
    ground = Ground(building, members, config, assumptions)
    set_for_each(panels, lambda panel: stand_panel(panel, index, ground), ["links"], known=members)
    for post in posts:
        stand_post(post, index, ground)
    set_for_each(bars, lambda bar: seat_bar(bar, index, ground), ["links"], known=members)
    seat_plates(plates, index, ground, duties.trusts_flags, config, assumptions)
    for flight in flights:
        seat_flight(flight, index, ground)
    break_cycles(members)
    attach_loose_members(members, index, ground)
    if decks := implied_decks(bars, plates, assumptions):
        members, bearers = [*members, *decks], [*bearers, *decks]
        index = Index(bearers, (member.outline for member in bearers))

    graph = support_graph(members)
    tiers = [[member for member in tier if member is not GROUND] for tier in nx.topological_generations(graph)]
    carried: dict[Member, list[Link]] = defaultdict(list)
    for member in chain(*tiers):
        for link in member.links:
            if link.lower:
                carried[link.lower].append(link)
        if isinstance(member, Panel):
            _assign_role(member, carried[member], config)
    fixity = cache(fixity_of)
    set_for_each(panels, lambda panel: _brace(panel, index, fixity), _BRACING, known=members)
    return Structure(building, tiers, graph, index, ground, carried, weights)


def _brace(panel: Panel, index: Index, fixity: Fixity) -> None:
    if panel.duty != "lining" and any(element.core.kind in MASONRY_KINDS for element in panel.elements):
        restrain(panel, index, fixity)
        panel.bedded = bedded_share(panel, index)
    else:
        panel.restraint = unrestrained(panel)


def _member_type(element: Element, prism: Prism) -> type[Solid]:
    if element.kind == "stair":
        return Flight
    if element.kind in ("beam", "lintel") or (element.kind == "finish" and prism.axis is not None):
        return Bar
    is_tall = prism.depth > 2 * prism.size[0]
    return Post if element.kind in ("column", "other") or "pile" in element.hints or is_tall else Plate


def _solid(member_type: type[AnySolid], element: Element, prism: Prism) -> AnySolid:
    return member_type(element=element, outline=prism.footprint, low=prism.low, high=prism.high, prism=prism)


def _panels(
    planes: list[Plane], elements: list[Element], plates: list[Plate], weights: dict[Element, float]
) -> list[Panel]:
    """Cuts the planes into panels, and enters the weights of the walls."""
    floors = [plate for plate in plates if plate.is_floor]
    prisms = [prism for element in elements if element.kind not in ("finish", "stair") for prism in element.prisms]
    runs = [run for element in elements if element.kind != "finish" for run in element.runs]
    floor_index = Index(floors, (floor.outline for floor in floors))
    prism_index = Index(prisms, (prism.footprint for prism in prisms))
    run_index = Index(runs, (run.footprint for run in runs))

    def cut(plane: Plane) -> tuple[list[Panel], dict[Element, float]]:
        grid = grid_of(plane, floor_index, run_index)
        cells = wall_weights(grid, prism_index, run_index)
        return panels_of(grid, cells), cells.by_element

    panels = []
    for found, by_element in shared_out(cut, planes, known=[*planes, *elements], size=lambda plane: plane.shape.length):
        for element, weight in by_element.items():
            if element.runs:
                weights[element] = weights.get(element, 0.0) + weight
        panels += found
    return panels


def _assign_role(panel: Panel, carried: list[Link], config: Config) -> None:
    def bears(link: Link) -> bool:
        if isinstance(link.upper, Panel):
            return link.upper.role == "bearing"
        return link.kind != "touch" and link.upper.element.kind != "finish"

    def is_storey_support(link: Link) -> bool:
        if isinstance(link.lower, Plate | Bar):
            is_foundation = link.lower.element.kind == "footing" or "foundation" in link.lower.element.hints
            return not (is_foundation or any(below.lower is None for below in link.lower.links))
        return False

    is_thick = panel.duty in ("carrier", "partition", "relieved") and is_solid_wall(panel.element, panel.thickness)
    on_floor = sum(link.length * (1 if is_storey_support(link) else -1) for link in panel.links) > 0
    stated = config.override(panel.element, "role")
    if any(bears(link) for link in carried):
        panel.role = "bearing"
    else:
        panel.role = stated or ("self-bearing" if is_thick and not on_floor else "non-bearing")
