"""What lies on a floor or a roof, cell by cell."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ifc_aac.building.elements import Space
from ifc_aac.building.materials import COVERING_KINDS
from ifc_aac.building.plan import Array, Frame, Index, Shape, edges, is_one_ring, polygons, union
from ifc_aac.building.raster import centres, coverage, divided
from ifc_aac.building.shapes import Prism, Run
from ifc_aac.language import _, cited
from ifc_aac.loads.components import BIN, COUNT
from ifc_aac.loads.settings import DEFAULT_USE, Settings
from ifc_aac.structure.build import Structure
from ifc_aac.structure.lines import Lines
from ifc_aac.structure.members import LARGEST_GAP, Plate
from ifc_aac.structure.panels import Panel

MOST_CELLS = 60_000
LARGEST_ROOFLIGHT = 25.0  # m²: a larger hole in a roof is a courtyard


@dataclass(eq=False)
class Cells:
    """A grid over a plate, with x along its span. Arrays are indexed [y, x]."""

    frame: Frame
    xs: Array
    ys: Array

    @classmethod
    def over(cls, outline: Shape, frame: Frame) -> Cells:
        x0, y0, x1, y1 = frame.bounds(outline)
        step = max(BIN, float(np.sqrt((x1 - x0) * (y1 - y0) / MOST_CELLS)))
        return cls(frame, divided(x0, x1, step), divided(y0, y1, step))

    @cached_property
    def points(self) -> Array:
        return self.frame.world(np.stack(np.meshgrid(centres(self.xs), centres(self.ys)), axis=-1))

    def areas(self, shape: Shape) -> Array:
        return coverage(self.frame.local_shape(shape), self.xs, self.ys)


class AreaLoads:
    def __init__(self, structure: Structure, settings: Settings) -> None:
        self._structure, self._settings = structure, settings
        elements, spaces = structure.building.elements, structure.building.spaces
        standing: list[Run | Prism] = [run for element in elements if element.kind != "finish" for run in element.runs]
        standing += [prism for element in elements if element.kind == "column" for prism in element.prisms]
        self._standing = Index(standing, (shape.footprint for shape in standing))
        self._spaces = Index(spaces, (space.footprint for space in spaces))

    def on(self, plate: Plate, cells: Cells) -> Array:
        """Everything but the plate's own weight and what stands on it."""
        loads = np.zeros((*cells.points.shape[:2], COUNT))
        if not plate.is_floor:
            return loads
        free = shapely.difference(plate.outline, self._under_walls(plate))
        above = self._above(plate)
        exposed = shapely.difference(free, union(_without_rooflights(other.outline) for other in above))
        indoors = shapely.difference(free, exposed)
        uses = self._uses(plate, free)
        terrace = self._terrace(plate, exposed, indoors, uses)
        roof = shapely.difference(exposed, terrace)
        if plate.is_on_ground:
            indoors, terrace, roof = free, shapely.Polygon(), shapely.Polygon()
        elif roof.area > 0.5 * free.area and not plate.element.kind_is_stated:
            plate.element.kind = "roof"
        if plate.element.kind == "roof" and not plate.prism.is_flat:
            loads += self._build_up(plate, cells, cells.areas(indoors), "roofing_kpa")
        else:
            loads += self._floor(plate, cells, indoors, uses)
        if not (terrace.area or roof.area):
            return loads
        snow = self._snow(plate, cells)
        if terrace.area > 0:
            areas = cells.areas(terrace)
            loads += self._build_up(plate, cells, areas, "finishes_kpa")
            loads += areas[..., None] * self._settings.imposed("balcony", plate.element)
            loads += (areas * snow)[..., None] * self._settings.unit.snow
        return loads + self._roof(plate, cells, cells.areas(roof), snow) if roof.area > 0 else loads

    def _under_walls(self, plate: Plate) -> Shape:
        covering = []
        for shape in self._standing.near(plate.outline, levels=(plate.low, plate.high + LARGEST_GAP)):
            if shape.low < plate.high + LARGEST_GAP and shape.high > plate.low + plate.prism.depth + 0.05:
                # A level top is the same anywhere.
                common = shapely.intersection(shape.footprint, plate.outline) if plate.prism.slope else shape.footprint
                corners = shapely.get_coordinates(common)
                top = plate.prism.top(corners)
                if len(corners) and shape.high > top.max() + 0.05 and shape.low < top.min() + LARGEST_GAP:
                    covering.append(shape.footprint)
        return union(covering)

    def _above(self, plate: Plate) -> list[Plate]:
        found = []
        for other in self._structure.index.near(plate.outline, levels=(plate.low, np.inf)):
            if isinstance(other, Plate) and other.is_floor and other.high > plate.low and other is not plate:
                common = shapely.intersection(other.outline, plate.outline)
                point = shapely.get_coordinates(common.representative_point())
                if common.area > 1e-3 and other.prism.top(point)[0] > plate.prism.top(point)[0] + 0.02:
                    found.append(other)
        return found

    def _uses(self, plate: Plate, free: Shape) -> dict[str, Shape]:
        hints = plate.element.hints
        whole = self._settings.config.override(plate.element, "use")
        whole = whole or ("balcony" if "balcony" in hints else "circulation" if "landing" in hints else None)
        if whole:
            return {whole: free}
        spaces: list[Space] = [
            s for s in self._spaces.near(plate.outline) if plate.low - 0.3 < s.floor < plate.high + 0.5
        ]
        uses, rest = {}, free
        for use in sorted({space.use for space in spaces}, key=lambda use: (-self._settings.code.uses[use].value, use)):
            rooms = union(space.footprint for space in spaces if space.use == use)
            uses[use], rest = shapely.intersection(rest, rooms), shapely.difference(rest, rooms)
        return uses | {DEFAULT_USE: rest}

    def _terrace(self, plate: Plate, exposed: Shape, indoors: Shape, uses: dict[str, Shape]) -> Shape:
        """The part under the sky that people use: said to be so, or a floor that juts out beyond its walls."""
        used = [
            shape
            for use, shape in uses.items()
            if use == "balcony" or self._settings.config.override(plate.element, "use")
        ]
        supports = [link for link in plate.links if link.lower]
        if supports and plate.prism.is_flat and plate.element.kind == "slab" and indoors.area > exposed.area:
            used += polygons(shapely.difference(exposed, Lines(supports).hull(0.5)), 0.5)
        return shapely.intersection(exposed, union(used))

    def _floor(self, plate: Plate, cells: Cells, indoors: Shape, uses: dict[str, Shape]) -> Array | float:
        if indoors.area < 1e-3:
            return 0.0
        areas = cells.areas(indoors)
        loads = self._build_up(plate, cells, areas, "finishes_kpa")
        for use, shape in uses.items():
            if (part := shapely.intersection(shape, indoors)).area > 1e-3:
                own = areas if len(uses) == 1 else cells.areas(part)
                loads += own[..., None] * self._settings.imposed(use, plate.element)
        if DEFAULT_USE in uses or "office" in uses:
            loads += (areas * self._partitions(plate, indoors.area))[..., None] * self._settings.unit.allowance
        return loads

    def _partitions(self, plate: Plate, area: float) -> float:
        """The default allowance gives way to the partitions that are modelled; a stated one is added to them."""
        allowance = self._settings.pressure("partitions_kpa", plate.element)
        if self._settings.stated("partitions_kpa", plate.element) is not None:
            return allowance
        modelled = sum(
            float(link.upper.weight.sum()) * link.length / max(sum(foot.length for foot in link.upper.links), 1e-6)
            for link in self._structure.carried[plate]
            if isinstance(link.upper, Panel) and link.upper.role == "non-bearing"
        )
        return max(0.0, allowance - modelled / area)

    def _build_up(self, plate: Plate, cells: Cells, areas: Array, key: str) -> Array:
        """The allowance for finishes or roofing, less what is modelled there."""
        element = plate.element
        if not areas.any():
            return np.zeros((*areas.shape, COUNT))
        own = sum(
            layer.weight
            for layer in element.layers
            if layer.material != element.core or layer.material.kind in COVERING_KINDS
        )
        modelled = np.full(areas.shape, own * plate.prism.share / plate.outline.area)
        whole = np.outer(np.diff(cells.ys), np.diff(cells.xs))
        for cover in plate.covers:
            modelled += (
                cover.weight
                / cover.outline.area
                * np.minimum(cells.areas(cover.outline) / np.maximum(areas, 1e-6 * whole), 1)
            )
        allowance = self._settings.pressure(key, element) * np.hypot(1.0, plate.prism.slope)
        return np.asarray((areas * (allowance - modelled).clip(min=0))[..., None] * self._settings.unit.allowance)

    def _roof(self, plate: Plate, cells: Cells, areas: Array, snow: Array) -> Array:
        imposed = self._settings.pressure("roof_imposed_kpa", plate.element)
        variable = np.where(
            (snow >= imposed)[..., None],
            snow[..., None] * self._settings.unit.snow,
            self._settings.unit.imposed(imposed),
        )
        return np.asarray(self._build_up(plate, cells, areas, "roofing_kpa") + areas[..., None] * variable)

    def _snow(self, plate: Plate, cells: Cells) -> Array:
        """The pressure in each cell, with the drifts against higher parts of the building."""
        code, ground_snow = self._settings.code, self._settings.pressure("snow_kpa", plate.element)
        plain = code.snow_shape(float(np.degrees(np.arctan(plate.prism.slope))))
        shape = np.full(cells.points.shape[:2], plain)
        near = self._structure.index.near(plate.outline, 0.6, (plate.low, np.inf)) if plain else []
        floors = [other for other in near if isinstance(other, Plate) and other.is_floor and other.high > plate.low]
        surroundings = plate.outline.buffer(0.6, quad_segs=1)
        for other in (floor for floor in floors if floor.outline.area > 4 and floor is not plate):
            edge = shapely.get_coordinates(shapely.intersection(other.outline.boundary, surroundings))
            step = float((other.prism.top(edge) - plate.prism.top(edge)).min()) if len(edge) else 0.0
            peak, length = code.drift(step, other.prism.size[0], plate.prism.size[0], ground_snow)
            if peak > 1:
                distance = _distances(other.outline, cells.points, length)
                shape = np.maximum(shape, np.where(distance < length, peak - (peak - plain) * distance / length, 0.0))
                origin = f"{_(code.designation)}, {cited(code.factors['drift_share'].clause)}"
                self._settings.assumptions.note(
                    _("Snow drifts"), _("at steps in the roof"), origin, guid=plate.element.guid
                )
        return np.asarray(shape * ground_snow)


def _distances(shape: Shape, points: Array, farthest: float) -> Array:
    """From a shape to each point; `farthest` for those that lie beyond it."""
    bounds, distances = np.array(shape.bounds), np.full(points.shape[:-1], farthest)
    is_near = ((points > bounds[:2] - farthest) & (points < bounds[2:] + farthest)).all(axis=-1)
    x, y = points[is_near].T
    squares = np.where(shapely.intersects_xy(shape, x, y), 0.0, np.inf)
    for (x0, y0), (x1, y1) in zip(*(ends.tolist() for ends in edges(shape)), strict=True):
        dx, dy = x1 - x0, y1 - y0
        along = np.minimum(np.maximum(((x - x0) * dx + (y - y0) * dy) / max(dx * dx + dy * dy, 1e-18), 0.0), 1.0)
        squares = np.minimum(squares, (x - x0 - along * dx) ** 2 + (y - y0 - along * dy) ** 2)
    distances[is_near] = np.sqrt(squares)
    return distances


def _without_rooflights(outline: Shape) -> Shape:
    if is_one_ring(outline):
        return outline
    parts = polygons(outline)
    return union(
        shapely.Polygon(
            part.exterior, [ring for ring in part.interiors if shapely.Polygon(ring).area > LARGEST_ROOFLIGHT]
        )
        for part in parts
    )
