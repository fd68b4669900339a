"""The take-down: every member in turn, from the top, hands what it carries to its supports."""

from __future__ import annotations

from collections import Counter

import numpy as np
import shapely
from msgspec import Struct, field

from ifc_aac.building.cores import shared_out
from ifc_aac.building.plan import Array
from ifc_aac.building.progress import Progress
from ifc_aac.building.raster import centres, divided
from ifc_aac.language import _
from ifc_aac.loads.components import BIN, COUNT, DEAD, REDUCIBLE, Parcels, evenly, parcels_on, points_on
from ifc_aac.loads.decks import Deck, loaded_decks
from ifc_aac.loads.lintels import LintelLoad, lintel_loads
from ifc_aac.loads.plates import share_plate
from ifc_aac.loads.settings import Settings
from ifc_aac.loads.statics import reactions
from ifc_aac.loads.walls import Flow, flow_through, leaving
from ifc_aac.structure.build import Structure
from ifc_aac.structure.members import Bar, Cover, Flight, Link, Member, Plate, Solid
from ifc_aac.structure.panels import Panel


class Takedown(Struct, eq=False):
    structure: Structure
    settings: Settings
    parcels: dict[Link, Parcels] = {}
    flows: dict[Panel, Flow] = {}
    lintels: list[LintelLoad] = []
    unsupported: dict[Member, Array] = {}
    applied: Array = field(default_factory=lambda: np.zeros(COUNT))

    def load(self, link: Link) -> Array:
        return self.parcels[link].total if link in self.parcels else np.zeros(COUNT)

    def arriving(self, member: Member) -> dict[Link, Parcels]:
        return {link: self.parcels[link] for link in self.structure.carried[member] if link in self.parcels}

    @property
    def grounded(self) -> Array:
        return sum((parcels.total for link, parcels in self.parcels.items() if link.lower is None), np.zeros(COUNT))


def trace(structure: Structure, settings: Settings, least_seat: float, progress: Progress) -> Takedown:
    """`least_seat` stands in for the bearing of a slab or a beam that only butts against a wall."""
    takedown = Takedown(structure, settings)
    # Summed from the elements, not from the members, so that a weight lost on the way shows in the balance.
    takedown.applied[DEAD] = sum(structure.weights.values())
    progress.start(_("Tracing loads"), len(structure.members))
    decks = loaded_decks(structure, settings)
    links = [link for member in structure.members for link in member.links]
    planes = {panel.grid.plane for panel in structure.panels}
    known = [*structure.members, *links, *structure.building.elements, *(p for plane in planes for p in plane.patches)]

    def through(member: Member) -> _Passage:
        if isinstance(member, Panel):
            return _through_panel(member, takedown, least_seat)
        assert isinstance(member, Solid)
        return _through_solid(member, takedown, decks.get(member))

    for tier in structure.tiers:
        for passage in shared_out(through, tier, known=known, ledgers=settings.ledgers, size=lambda m: m.outline.area):
            passage.enter(takedown)
            decks.pop(passage.member, None)
            progress.advance()
    return takedown


class _Passage(Struct, eq=False):
    """How load goes through one member."""

    member: Member
    added: Array = field(default_factory=lambda: np.zeros(COUNT))  # to the weights of the elements
    parcels: dict[Link, Parcels] = {}
    unsupported: Array | None = None
    flow: Flow | None = None
    lintels: list[LintelLoad] = []

    def enter(self, takedown: Takedown) -> None:
        takedown.applied += self.added
        takedown.parcels |= self.parcels
        takedown.lintels += self.lintels
        if self.unsupported is not None:
            takedown.unsupported[self.member] = self.unsupported
        if self.flow:
            takedown.flows[self.flow.panel] = self.flow


def _through_panel(panel: Panel, takedown: Takedown, least_seat: float) -> _Passage:
    settings, arriving, passage = takedown.settings, takedown.arriving(panel), _Passage(panel)
    plaster = _plaster(panel, arriving, settings)
    passage.added[DEAD] = plaster.sum()
    finish = panel.modelled_finish if panel.duty != "lining" else panel.weight
    own = np.multiply.outer(panel.weight - finish, settings.unit.structure) + np.multiply.outer(
        finish, settings.unit.finish
    )
    own += np.multiply.outer(plaster, settings.unit.allowance)
    brought = sum((parcels.total for parcels in arriving.values()), np.zeros(COUNT))
    flow = flow_through(panel, own, arriving, least_seat)
    if flow is None:
        passage.unsupported = own.sum(axis=(0, 1)) + brought
        return passage
    flow.is_unloaded = all(link.upper.element.kind == "finish" for link in arriving)
    flow.floors = _floors_carried(arriving, takedown.flows)
    passage.flow, passage.parcels = flow, leaving(flow)
    passage.lintels = lintel_loads(flow, own, arriving, takedown.flows)
    return passage


def _plaster(panel: Panel, arriving: dict[Link, Parcels], settings: Settings) -> Array:
    """The allowance for both faces, less the finishes that are modelled in the wall or against it."""
    if not panel.faced_area.any():
        return np.zeros_like(panel.weight)
    pressures = np.array(
        [settings.pressure("plaster_kpa", patch.element) for patch in panel.grid.plane.patches] + [0.0]
    )
    allowance = (2 * pressures[panel.owner] * panel.faced_area - panel.modelled_finish).clip(min=0)
    linings = sum(
        p.total[DEAD] for link, p in arriving.items() if isinstance(link.upper, Panel) and link.upper.duty == "lining"
    )
    return np.asarray(allowance * max(0.0, 1 - linings / max(allowance.sum(), 1e-9)))


def _floors_carried(arriving: dict[Link, Parcels], flows: dict[Panel, Flow]) -> int:
    """Counts a floor only if it brings a fair share, since more floors mean a larger reduction."""
    walls = {link: parcels.total[REDUCIBLE] for link, parcels in arriving.items() if link.upper in flows}
    own = sum(parcels.total[REDUCIBLE] for link, parcels in arriving.items() if link not in walls)
    from_above = sum(walls.values())
    counts = [
        flows[link.upper].floors
        for link, load in walls.items()
        if isinstance(link.upper, Panel) and load > 0.1 * from_above
    ]
    above = min(counts, default=0)
    return above + int(own > 0.25 * from_above / max(above, 1))


def _through_solid(solid: Solid, takedown: Takedown, deck: Deck | None) -> _Passage:
    settings, arriving, passage = takedown.settings, list(takedown.arriving(solid).values()), _Passage(solid)
    if deck:
        passage.added, points, loads = deck.added, deck.points, deck.loads
    else:
        own = solid.weight * settings.own_weight(solid.element)
        if isinstance(solid, Flight):
            use = settings.config.override(solid.element, "use") or "circulation"
            imposed = solid.outline.area * settings.imposed(use, solid.element)
            passage.added = imposed
            own = own + imposed
        s0, s1 = solid.prism.bounds[::2]
        points = solid.prism.frame.along(centres(divided(s0, s1, BIN)))
        loads = (own / len(points))[None].repeat(len(points), axis=0)
    if arriving:
        points = np.concatenate([points, *(parcels.points for parcels in arriving)])
        loads = np.concatenate([loads, *(parcels.loads for parcels in arriving)])
    if not solid.links:
        passage.unsupported = loads.sum(axis=0)
    elif isinstance(solid, Plate) and deck:
        passage.parcels = share_plate(solid, deck.cells, deck.is_solid, points, loads, settings)
    elif isinstance(solid, Cover):
        passage.parcels = _laid_on_hosts(solid, points, loads)
    elif isinstance(solid, Bar):
        passage.parcels = _share_bar(solid, points, loads)
    else:
        passage.parcels = {link: evenly(link, loads.sum(axis=0) / len(solid.links)) for link in solid.links}
    return passage


def _laid_on_hosts(cover: Cover, points: Array, loads: Array) -> dict[Link, Parcels]:
    nearest = np.zeros(len(points), dtype=int)
    if len(cover.links) > 1:
        hosts = [link.lower.outline for link in cover.links if link.lower]
        nearest = np.array([shapely.distance(host, shapely.points(points)) for host in hosts]).argmin(axis=0)
    mine = {link: nearest == index for index, link in enumerate(cover.links)}
    return {link: Parcels(points[own], np.full(own.sum(), BIN), loads[own]) for link, own in mine.items() if own.any()}


def _share_bar(bar: Bar, points: Array, loads: Array) -> dict[Link, Parcels]:
    """A support that runs along the bar counts as a row of point supports."""
    frame = bar.prism.frame
    rows = [frame.local(points_on(link))[:, 0].round(3).tolist() for link in bar.links]
    counts = Counter(place for row in rows for place in row)
    places = sorted(counts)
    rise = 0.0 if bar.prism.is_flat else float(bar.prism.gradient @ frame.direction)
    shared = reactions(frame.local(points)[:, 0], loads, np.array(places), (rise >= 0, rise <= 0))
    each = {place: load / counts[place] for place, load in zip(places, shared, strict=True)}
    return {
        link: parcels_on(link, np.array([each[place] for place in row]))
        for link, row in zip(bar.links, rows, strict=True)
    }
