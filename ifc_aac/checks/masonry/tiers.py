"""The building as the wind meets it: detached blocks, each a stack of tiers of walls that can brace it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ifc_aac.building.materials import SOLID_KINDS
from ifc_aac.building.plan import Array, Frame, Index, grown, main_frame, polygons, spans, union
from ifc_aac.building.raster import cell_of, centres
from ifc_aac.checks.storeys import LOWEST_STOREY
from ifc_aac.loads.components import DEAD
from ifc_aac.loads.trace import Takedown
from ifc_aac.structure.members import Member, Plate, Post
from ifc_aac.structure.openings import SMALLEST_OPENING
from ifc_aac.structure.panels import Panel

CUT_ABOVE_FLOOR = 1.3  # through the windows
SAME_FLOOR = 1.5
_BINS = 60


@dataclass(eq=False)
class Block:
    """Members that floors and walls join in plan."""

    members: list[Member]
    braces: list[Panel]
    ground: float

    @cached_property
    def top(self) -> float:
        return max(member.high for member in self.members)

    @cached_property
    def frame(self) -> Frame:
        return main_frame(shapely.MultiPolygon([panel.outline for panel in self.braces]))

    @cached_property
    def index(self) -> Index:
        return Index(self.braces, (panel.outline for panel in self.braces))

    def exposure(self, frame: Frame, level: float) -> tuple[Array, Array, float]:
        """Above a level, for wind along a frame: places across it, the area met between them, and that area's lever."""
        members = [member for member in self.members if member.high > level]
        extents = np.array([frame.bounds(member.outline)[1::2] for member in members])
        edges = np.linspace(extents[:, 0].min(), extents[:, 1].max(), _BINS + 1)
        places, foot = centres(edges), max(level, self.ground)
        is_met = (extents[:, :1] <= places) & (extents[:, 1:] >= places)
        tops = np.array([_skyline(member, frame, places) for member in members])
        # Whatever lies under a roof or a wall is taken as closed.
        heights = np.where(is_met, tops - foot, 0.0).max(axis=0).clip(min=0)
        areas = heights * np.diff(edges)
        return edges, areas, float(areas @ (heights / 2 + foot - level) / max(areas.sum(), 1e-9))


def _skyline(member: Member, frame: Frame, places: Array) -> Array:
    """Its top, seen along a frame. Only a slope across that view lowers it."""
    if isinstance(member, Panel) and member.frame.is_parallel(frame.normal):
        points, tops = member.points, np.minimum(member.restraint.crest, member.high)
    elif (
        isinstance(member, Plate)
        and not member.prism.is_flat
        and frame.turned().is_parallel(member.prism.frame.direction)
    ):
        points = shapely.get_coordinates(member.outline)
        tops = member.prism.top(points)
    else:
        return np.full(len(places), member.high)
    across = frame.local(points)[:, 1]
    order = np.argsort(across)
    return np.asarray(np.interp(places, across[order], tops[order]))


@dataclass(eq=False)
class Tier:
    block: Block
    level: float  # of the cut through it
    panels: list[Panel]
    floor: str  # a column of table 47
    is_framed: bool  # columns carry more than its walls do

    @cached_property
    def height(self) -> float:
        return float(np.median([panel.high - panel.low for panel in self.panels]))

    @property
    def frames(self) -> tuple[Frame, Frame]:
        return self.block.frame, self.block.frame.turned()

    def along(self, frame: Frame) -> list[Panel]:
        """Each wall braces the direction that it lies nearer to."""
        first = self.block.frame.direction
        return [p for p in self.panels if (abs(p.frame.direction @ first) > 0.7071) == (frame.direction @ first > 0.5)]

    def extent(self, frame: Frame) -> tuple[float, float]:
        """Of its walls' axes, across a frame."""
        n = frame.local(np.concatenate([panel.frame.along(panel.s[[0, -1]]) for panel in self.panels]))[:, 1]
        return float(n.min()), float(n.max())


def blocks_of(takedown: Takedown, thinnest: dict[str, float]) -> Iterator[Block]:
    """`thinnest` is the least thickness of a wall that braces, for "masonry" and for "concrete"."""
    structure = takedown.structure
    braces = [panel for panel in structure.panels if panel in takedown.flows and _can_brace(panel, thinnest)]
    floors = [m for m in structure.members if isinstance(m, Plate) and m.is_floor and not m.is_on_ground]
    members: list[Member] = [*(p for p in structure.panels if p.duty != "lining"), *floors]
    index, bracing = Index(members, (member.outline for member in members)), set(braces)
    for plan in polygons(union(grown(member.outline, 0.15) for member in [*braces, *floors])):
        own = index.near(plan)
        walls = [member for member in own if member in bracing]
        if walls and any(isinstance(member, Plate) for member in own):
            yield Block(own, walls, structure.ground.level(walls[0]))


def _can_brace(panel: Panel, thinnest: dict[str, float]) -> bool:
    kind = panel.element.core.kind
    is_thick = panel.thickness >= thinnest["concrete" if kind == "concrete" else "masonry"] - 1e-3
    is_structure = panel.role != "non-bearing" and panel.duty not in ("lining", "infill") and not panel.is_facing
    is_held = kind == "concrete" or kind == "unknown" or bool((panel.storey.hold > 0) @ panel.widths > 0.0)
    return kind in SOLID_KINDS and is_thick and is_structure and is_held


def tiers_of(block: Block, takedown: Takedown) -> Iterator[Tier]:
    """From the lowest that stands out of the ground."""
    tall = [panel for panel in block.braces if panel.clear_height >= LOWEST_STOREY]
    feet = sorted((float(np.median(panel.storey.foot)), float(panel.widths.sum())) for panel in tall)
    while feet:
        levels, lengths = np.array([foot for foot in feet if foot[0] < feet[0][0] + SAME_FLOOR]).T
        feet = feet[len(levels) :]
        level = float(levels[np.searchsorted(lengths.cumsum(), lengths.sum() / 2)]) + CUT_ABOVE_FLOOR
        panels = [panel for panel in block.braces if panel.low < level < panel.high]
        if panels and level > block.ground:
            yield _tier(block, level, panels, takedown)


def _tier(block: Block, level: float, panels: list[Panel], takedown: Takedown) -> Tier:
    structure, areas = takedown.structure, Counter[str]()
    plates = {link.upper for panel in panels for link in structure.carried[panel] if isinstance(link.upper, Plate)}
    for plate in sorted(plates, key=lambda plate: plate.element.guid):
        areas["precast" if plate.floor_type == "aac-panel" else plate.floor_type] += round(plate.outline.area)
    plan = shapely.GeometryCollection([member.outline for member in block.members]).convex_hull
    posts = [m for m in structure.index.near(plan) if isinstance(m, Post) and m.low < level < m.high]

    def carried(members: list[Panel] | list[Post]) -> float:
        return sum(float(takedown.load(link)[DEAD]) for member in members for link in member.links)

    floor = areas.most_common(1)[0][0] if areas else "timber"
    return Tier(block, level, panels, floor, carried(posts) > carried(panels))


def piers_of(panel: Panel, level: float, takedown: Takedown) -> list[tuple[int, int]]:
    """The columns of each upright strip between openings."""
    tall = [o.cells for o in takedown.flows[panel].openings if o.head - o.sill >= SMALLEST_OPENING]
    is_open = np.any([np.zeros_like(panel.solid), *tall], axis=(0, 1))
    return spans(takedown.flows[panel].live[int(cell_of(panel.z, level))] & ~is_open)
