"""The plans, as the page draws them. They are turned so that most walls lie square on the page."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from itertools import groupby
from typing import Any

import numpy as np
import shapely

from ifc_aac.building.plan import Array, Frame, Shape, polygons
from ifc_aac.building.raster import cell_of
from ifc_aac.checks.report import Report
from ifc_aac.structure.grids import VOID
from ifc_aac.structure.members import Plate, Post
from ifc_aac.structure.panels import Panel
from ifc_aac.write.html.paths import flat, ring_path, shape_path
from ifc_aac.write.text import fixed, plain
from ifc_aac.write.views.foundations import FoundationLoad, is_foundation
from ifc_aac.write.views.levels import CUT, Level, levels_of
from ifc_aac.write.views.tributaries import tributaries

SMALLEST_FLOOR = 1.0  # m², to be given a span and tributary areas
LEAST_DRAWN = 1.0  # kN, of a point load on the foundations
LONGEST_ARROW = 2.0  # m


class Plans:
    def __init__(self, report: Report, indices: dict[str, int]) -> None:
        self._report, self._indices = report, indices
        panels = report.scene.takedown.structure.panels
        angles = np.array([np.arctan2(*panel.frame.direction[::-1]) for panel in panels])
        lengths = np.array([panel.s[-1] - panel.s[0] for panel in panels])
        votes = np.bincount(np.round(np.degrees(angles) % 90).astype(int) % 90, lengths, 1).round(2)
        square = np.round(np.degrees(angles) % 90) % 90 == votes.argmax()
        angle = float(angles[square][0]) if square.any() else 0.0
        self.turn = (angle + np.pi / 4 - 1e-3) % (np.pi / 2) - np.pi / 4 + 1e-3
        self._frame = Frame(np.zeros(2), np.array([np.cos(self.turn), np.sin(self.turn)]))

    def storeys(self) -> list[Callable[[], dict[str, Any]]]:
        """For each storey, what draws it."""
        storeys = self._report.scene.building.storeys
        zero = storeys[0].level - storeys[0].elevation if storeys else -self._report.scene.building.origin[2]
        return [partial(self._storey, level, zero) for level in levels_of(self._report)]

    def foundations(self, loads: list[FoundationLoad]) -> dict[str, Any]:
        members = self._report.scene.takedown.structure.members
        return {
            "floors": [[self._indices[m.element.guid], self._path(m.outline)] for m in members if is_foundation(m)],
            "loads": [
                [
                    self._indices[load.element.guid],
                    self.points(load.start, load.end),
                    number,
                    fixed(force, 1),
                    bool(load.length),
                ]
                for number, load in sorted(enumerate(loads, start=1), key=lambda row: -round(row[1].design, 1))
                if abs(force := load.per_metre(load.design) or load.design) >= LEAST_DRAWN or load.length
            ],
        }

    def points(self, *points: Array) -> list[int]:
        return flat(self._frame.local(np.array(points)))

    def _path(self, shape: Shape) -> str:
        return shape_path(self._frame.local_shape(shape))

    def _storey(self, level: Level, zero: float) -> dict[str, Any]:
        plan: dict[str, Any] = {"name": f"{plain(level.name)} ({round(level.z - zero, 2) + 0.0:+.2f})".strip()}
        plan |= {key: [] for key in ("walls", "openings", "floors", "bars", "spans", "areas")}
        for member in sorted(level.members, key=lambda member: round(member.high, 2)):
            index = self._indices[member.element.guid]
            if isinstance(member, Panel):
                self._wall(member, level.z + CUT, plan)
            elif isinstance(member, Plate):
                plan["floors"].append([index, self._path(member.outline)])
                if member.is_floor and member.links and member.outline.area >= SMALLEST_FLOOR:
                    self._floor(member, plan)
            else:
                plan["walls" if isinstance(member, Post) else "bars"].append([index, self._path(member.outline)])
        plan["z"] = round(level.z, 2) + 0.0
        return plan

    def _wall(self, panel: Panel, cut: float, plan: dict[str, Any]) -> None:
        """A wall that the plan does not cut, such as a parapet, is shown where it is fullest."""
        is_cut = panel.low < cut < panel.high
        row = int(cell_of(panel.z, cut) if is_cut else (panel.solid @ np.diff(panel.s)).round(3).argmax())
        half, first = panel.thickness / 2, 0
        for owner, cells in groupby(panel.owner[row].tolist()):
            last = first + len(list(cells))
            s0, s1 = panel.s[first], panel.s[last]
            corners = panel.frame.world(np.array([[s0, -half], [s1, -half], [s1, half], [s0, half]]))
            path, first = ring_path(self._frame.local(corners)), last
            if owner == VOID:
                plan["openings"].append(path)
            else:
                index = self._indices[panel.grid.plane.patches[owner].element.guid]
                axis = self.points(panel.frame.along(s0), panel.frame.along(s1))
                plan["walls"].insert(len(plan["walls"]) if is_cut else 0, [index, path, axis, round(100 * half)])

    def _floor(self, plate: Plate, plan: dict[str, Any]) -> None:
        index, middle = self._indices[plate.element.guid], _middle(plate.outline)
        frame = plate.prism.frame if plate.span is None else Frame(middle, plate.span)
        s0, n0, s1, n1 = frame.bounds(plate.outline)
        reach = min(LONGEST_ARROW, 0.4 * (min(s1 - s0, n1 - n0) if plate.span is None else s1 - s0)) / 2
        for direction in (frame.direction, frame.normal)[: 2 if plate.span is None else 1]:
            plan["spans"].append([index, self.points(middle - reach * direction, middle + reach * direction)])
        for support, area in tributaries(plate).items():
            place, size = self.points(_middle(area)), round(area.area + 1e-4, 1)
            plan["areas"].append([self._indices[support.guid], self._path(area.simplify(0.06)), place, size, index])


def _middle(shape: Shape) -> Array:
    part = max(polygons(shape) or [shape], key=lambda each: round(each.area, 3))
    centre = part.centroid
    return np.asarray(shapely.get_coordinates(centre if part.contains(centre) else part.point_on_surface())[0])
