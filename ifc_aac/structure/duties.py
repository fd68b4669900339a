"""Which walls may carry a floor, judged before any contact is known."""

from __future__ import annotations

from typing import Literal

import shapely

from ifc_aac.building.assumptions import Assumptions
from ifc_aac.building.elements import Element
from ifc_aac.building.materials import MASONRY_KINDS, SOLID_KINDS
from ifc_aac.building.plan import Index, grown
from ifc_aac.building.shapes import Run
from ifc_aac.config.model import Config
from ifc_aac.language import _

# A carrier takes whatever lies on it. A partition takes only the end of a slab or a beam, or what has nothing else.
# Infill and linings take nothing; nor does a wall that the configuration relieves.
Duty = Literal["carrier", "partition", "infill", "relieved", "lining"]

THINNEST_CARRIER = 0.16
STOREY_HIGH = 2.0
FRAME_REACH = 5.0  # from a wall to the nearest column of a frame
_LEAST_FRAME_COLUMN = {"concrete": 0.28, "steel": 0.14}  # smaller ones are ties in the masonry


class Duties:
    def __init__(self, elements: list[Element], config: Config, assumptions: Assumptions) -> None:
        self._config, self._assumptions = config, assumptions
        walls = [element for element in elements if element.kind == "wall" and element.runs]
        self.trusts_flags = _flags_make_sense(walls)
        if walls and not self.trusts_flags and any(wall.load_bearing is not None for wall in walls):
            assumptions.note(
                _("LoadBearing flags of walls"), _("not used"), _("they do not tell the walls apart"), "elements.role"
            )
        columns = [
            prism
            for element in elements
            if element.kind == "column"
            for prism in element.prisms
            if prism.depth >= STOREY_HIGH and prism.size[1] >= _LEAST_FRAME_COLUMN.get(element.core.kind, float("inf"))
        ]
        self._columns = Index(columns, (prism.footprint for prism in columns))

    def of(self, element: Element, run: Run) -> Duty:
        if element.kind == "finish":
            return "lining"
        if role := self._config.override(element, "role"):
            return "carrier" if role == "bearing" else "relieved"
        if element.kind == "column" or (self.trusts_flags and element.load_bearing):
            return "carrier"
        if not is_solid_wall(element, run.thickness):
            return "infill" if self._stands_in_frame(run) else "partition"
        if element.core.kind in MASONRY_KINDS | {"unknown"} and not element.load_bearing and self._stands_in_frame(run):
            origin = _("they stand among the columns of a frame and are not flagged LoadBearing")
            self._assumptions.note(_("Infill walls"), _("carry no floor"), origin, "elements.role", guid=element.guid)
            return "infill"
        return "partition" if self.trusts_flags and element.load_bearing is False else "carrier"

    def _stands_in_frame(self, run: Run) -> bool:
        middle = (run.low + run.high) / 2
        near = self._columns.near(run.footprint, 2 * FRAME_REACH)
        columns = [prism.footprint for prism in near if prism.low - 0.5 < middle < prism.high + 0.5]
        if len(columns) < 4:
            return False
        frame = shapely.GeometryCollection(columns)
        points = shapely.points(shapely.get_coordinates(shapely.segmentize(run.footprint, 1.0)))
        is_inside = grown(frame.convex_hull, 0.6).contains(run.footprint)
        return bool(is_inside and shapely.distance(points, frame).max() <= FRAME_REACH)


def is_solid_wall(element: Element, thickness: float) -> bool:
    return element.core.kind in SOLID_KINDS and thickness >= THINNEST_CARRIER


def _flags_make_sense(walls: list[Element]) -> bool:
    """Both values are used, and most of the thick, storey-high masonry is flagged as bearing."""
    if not {True, False} <= {wall.load_bearing for wall in walls}:
        return False
    votes = [
        run.footprint.area * (1 if wall.load_bearing else -1)
        for wall in walls
        for run in wall.runs
        if is_solid_wall(wall, run.thickness) and run.high - run.low >= STOREY_HIGH
    ]
    return sum(votes) > 0
