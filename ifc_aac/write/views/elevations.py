"""A wall seen from the side, a storey at a time, with the loads that arrive on it and that leave its foot."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

import numpy as np
import shapely
from msgspec import Struct

from ifc_aac.building.elements import Element
from ifc_aac.building.plan import Array, Frame, Shape
from ifc_aac.building.raster import spread
from ifc_aac.building.shapes import Run
from ifc_aac.loads.components import CHARACTERISTIC, Parcels
from ifc_aac.loads.trace import Takedown
from ifc_aac.structure.members import Link, Plate
from ifc_aac.structure.panels import Panel

LONGEST_POINT = 0.6  # m: a beam that bears on more of the wall is a line load
LEAST_LOAD = 0.05  # kN
LEAST_AREA = 0.05  # m²


class PointLoad(NamedTuple):
    source: Element
    s: float
    z: float
    force: float


class Elevation(Struct, frozen=True, eq=False):
    """Along the wall from its start, as the checks name their places. Loads are dead + imposed + snow."""

    frame: Frame
    low: float
    high: float
    parts: list[tuple[Element, Shape]]  # with what is built into it
    edges: Array
    walls: Array  # kN/m between the edges
    floors: Array
    foot: Array
    points: list[PointLoad]


def elevations_of(takedown: Takedown) -> dict[Element, list[Elevation]]:
    """For each wall, from the top down."""
    found = defaultdict(list)
    for panel in takedown.structure.panels:
        if panel.element.kind == "finish":
            continue
        patches = [panel.grid.plane.patches[index] for index in sorted(set(panel.owner[panel.solid].tolist()))]
        lines, points = _loads(panel, takedown)
        for patch in patches:
            if patch.run and patch.element.kind == "wall":
                s0, s1 = max(patch.bounds[0], panel.s[0]), min(patch.bounds[2], panel.s[-1])
                window = shapely.box(s0, panel.low, max(s1, s0 + 1e-3), panel.high)
                near = [
                    each for each in patches if each is patch or (each.bounds[0] <= s1 + 1e-3 and each.bounds[2] >= s0)
                ]
                shapes = shapely.intersection([each.shape for each in near], window)
                parts = [(p.element, shape) for p, shape in zip(near, shapes, strict=True) if shape.area > 1e-3]
                if shapes[near.index(patch)].area > LEAST_AREA:
                    found[patch.element].append(_elevation(panel, patch.run, (s0, s1), parts, lines, points))
    return {
        wall: sorted(own, key=lambda each: (-round(each.low, 2), round(each.edges[0], 2)))
        for wall, own in found.items()
    }


def _loads(panel: Panel, takedown: Takedown) -> tuple[Array, list[PointLoad]]:
    groups: tuple[list[Parcels], ...] = ([], [], [takedown.parcels[k] for k in panel.links if k in takedown.parcels])
    points = []
    for link, parcels in takedown.arriving(panel).items():
        if not _is_point(link):
            groups[0 if isinstance(link.upper, Panel) else 1].append(parcels)
        elif (force := float(parcels.total[CHARACTERISTIC].sum())) >= LEAST_LOAD:
            points.append(PointLoad(link.upper.element, float(panel.frame.local(link.middle)[0]), link.level, force))
    lines = np.zeros((3, len(panel.s) - 1))
    for line, group in zip(lines, groups, strict=True):
        if group:
            s = panel.frame.local(np.vstack([parcels.points for parcels in group]))[:, 0]
            half = np.concatenate([parcels.widths for parcels in group]) / 2
            forces = np.concatenate([parcels.loads[:, CHARACTERISTIC].sum(axis=1) for parcels in group])
            line[:] = spread(panel.s, s - half, s + half, forces) / np.diff(panel.s)
    return lines, points


def _is_point(link: Link) -> bool:
    if link.upper.element.kind == "finish" or link.kind == "joint":
        return False
    return link.length < (0.01 if isinstance(link.upper, Plate) else LONGEST_POINT)


def _elevation(
    panel: Panel,
    run: Run,
    reach: tuple[float, float],
    parts: list[tuple[Element, Shape]],
    lines: Array,
    points: list[PointLoad],
) -> Elevation:
    frame = run.frame.moved(run.elevation.bounds[0])
    sign = 1 if frame.direction @ panel.frame.direction > 0 else -1
    shift = float(frame.local(panel.frame.origin)[0])
    columns = np.flatnonzero((panel.s[1:] > reach[0] + 1e-3) & (panel.s[:-1] < reach[1] - 1e-3))
    edges = np.append(panel.s[columns], reach[1]).clip(*reach)
    walls, floors, foot = lines[:, columns[::sign]]
    return Elevation(
        frame,
        panel.low,
        max(shape.bounds[3] for _element, shape in parts),
        [(element, shapely.transform(shape, lambda xz: xz * [sign, 1] + [shift, 0])) for element, shape in parts],
        edges[::sign] * sign + shift,
        walls,
        floors,
        foot,
        [point._replace(s=point.s * sign + shift) for point in points if reach[0] - 0.01 <= point.s <= reach[1] + 0.01],
    )
