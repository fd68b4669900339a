"""Joins runs of wall that lie in line, with the lintels and ring beams built into them."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import shapely

from ifc_aac.building.elements import Element
from ifc_aac.building.plan import TIE, Frame, Index, Shape, grown, polygons, union
from ifc_aac.building.shapes import Prism, Recess, Run
from ifc_aac.structure.duties import Duty
from ifc_aac.structure.members import CONTACT

IN_LINE = 0.025 - TIE
LONGEST_BRIDGE = 12.0  # walls further apart are not joined by any lintel
END_ZONE = 0.35


@dataclass(frozen=True, eq=False)
class Patch:
    """An element's part of a plane, in the plane's (s, z)."""

    element: Element
    shape: Shape
    share: float  # of the element's weight
    run: Run | None = None  # for a wall
    prism: Prism | None = None  # for a beam that is built in
    recesses: list[Recess] = field(default_factory=list)

    @cached_property
    def bounds(self) -> tuple[float, float, float, float]:
        s0, low, s1, high = self.shape.bounds
        return s0, low, s1, high

    @cached_property
    def centre(self) -> list[float]:
        return list(shapely.get_coordinates(self.shape.centroid)[0].tolist())


@dataclass(eq=False)
class Plane:
    frame: Frame
    thickness: float
    faces: tuple[float, float]
    duty: Duty
    patches: list[Patch]
    shape: Shape

    @property
    def outline(self) -> Shape:
        s0, _, s1, _ = self.shape.bounds
        return self.frame.rectangle(s0, -self.thickness / 2, s1, self.thickness / 2)


def joined_planes(runs: list[tuple[Element, Run, Duty]]) -> list[Plane]:
    runs = sorted(runs, key=lambda entry: -round(entry[1].footprint.length, 3))
    index = Index(range(len(runs)), (run.footprint for _, run, _ in runs))
    planes, taken = [], set()
    for first, (element, seed, duty) in enumerate(runs):
        if first in taken:
            continue
        taken.add(first)
        group = [first]
        for current in group:
            run = runs[current][1]
            s0, _, s1, _ = run.elevation.bounds
            reach = 0.0 if duty == "lining" else LONGEST_BRIDGE
            for other in index.near(run.frame.rectangle(s0 - reach, -0.01, s1 + reach, 0.01)):
                if other in taken:
                    continue
                other_element, other_run, other_duty = runs[other]
                meets = other_run.low < run.high + IN_LINE and other_run.high > run.low - IN_LINE
                alike = other_duty == duty and other_element.building == element.building
                if meets and alike and _in_line(seed, other_run):
                    taken.add(other)
                    group.append(other)
        planes.append(_plane(seed, duty, [runs[member][:2] for member in group]))
    return planes


def _in_line(seed: Run, run: Run) -> bool:
    ends = seed.frame.local(run.frame.along(np.array(run.elevation.bounds[::2])))
    is_alike = abs(seed.thickness - run.thickness) < IN_LINE and seed.frame.is_parallel(run.frame.direction)
    return is_alike and bool(np.abs(ends[:, 1]).max() < IN_LINE)


def _plane(seed: Run, duty: Duty, members: list[tuple[Element, Run]]) -> Plane:
    patches, faces = [], []
    for element, run in members:
        sense = float(np.sign(run.frame.direction @ seed.frame.direction))
        shift = float(seed.frame.local(run.frame.origin)[0])
        recesses = [Recess(_carried(r.outline, sense, shift), r.depth) for r in run.recesses]
        patches.append(Patch(element, _carried(run.elevation, sense, shift), run.share, run=run, recesses=recesses))
        faces += [sense * face for face in run.faces]
    thickness = round(min(run.thickness for _, run in members), 4)
    return Plane(seed.frame, thickness, (min(faces), max(faces)), duty, patches, union(p.shape for p in patches))


def _carried(shape: Shape, sense: float, shift: float) -> Shape:
    return shapely.transform(shape, lambda points: points * [sense, 1.0] + [shift, 0.0])


def build_in(planes: list[Plane], bars: list[tuple[Element, Prism]]) -> list[tuple[Element, Prism]]:
    """Moves each lintel, ring beam, pad and wall plate into the plane that it lies along; returns the other bars."""
    hosts = [plane for plane in planes if plane.duty != "lining"]
    index = Index(hosts, (plane.outline for plane in hosts))
    free = []
    for element, prism in sorted(bars, key=lambda bar: round(bar[1].low, 3)):
        fits = [(*fit, plane) for plane in index.near(prism.footprint) if (fit := _fit(plane, element, prism))]
        if not fits:
            free.append((element, prism))
            continue
        _, box, plane = max(fits, key=lambda fit: round(fit[0], 3))
        plane.patches.append(Patch(element, box, prism.share, prism=prism))
        if not plane.shape.covers(shapely.box(*np.add(box.bounds, [1e-6, 1e-6, -1e-6, -1e-6]))):
            plane.shape = union([plane.shape, box])
    return free


def _encloses(plane: Plane, s0: float, low: float, s1: float, high: float) -> bool:
    box = shapely.box(s0, low, s1, high)
    return bool(shapely.intersection(grown(plane.shape, 0.02), box.exterior).length > 0.9 * (box.length - (s1 - s0)))


def _fit(plane: Plane, element: Element, prism: Prism) -> tuple[float, Shape] | None:
    """How well a bar lies along a plane, and its place on the elevation."""
    _, low, _, high = plane.shape.bounds
    if prism.low > high + CONTACT or prism.high < low - CONTACT:
        return None
    s0, n0, s1, n1 = plane.frame.bounds(prism.footprint)
    half = plane.thickness / 2
    overlap = min(n1, half) - max(n0, -half)
    is_pad = max(s1 - s0, n1 - n0) < plane.thickness + 0.25 and element.core.kind in ("concrete", "steel")
    is_along = plane.frame.is_parallel(prism.frame.direction) or is_pad
    if not (prism.is_flat and is_along) or overlap < 0.5 * min(n1 - n0, plane.thickness) - TIE:
        return None
    band = shapely.box(s0, prism.low - CONTACT, s1, prism.low - 0.005)
    beds = [part.bounds for part in polygons(shapely.intersection(plane.shape, band))]
    bedded = sum(bed[2] - bed[0] for bed in beds)
    at_both_ends = bool(beds) and min(b[0] for b in beds) < s0 + END_ZONE and max(b[2] for b in beds) > s1 - END_ZONE
    if not (at_both_ends or bedded >= 0.5 * (s1 - s0) or _encloses(plane, s0, prism.low, s1, prism.high)):
        return None
    # A floor beam may run along the top of a wall that does not carry it.
    spans_opening = element.kind == "lintel" or (bedded < 0.7 * (s1 - s0) and s1 - s0 < 4.0)
    if plane.duty != "carrier" and not spans_opening and (plane.duty != "partition" or element.core.kind != "concrete"):
        return None
    bottom = min([prism.low, *(bed[3] for bed in beds if bed[3] < prism.low - 0.006)])
    return overlap * (bedded + 0.01) * (2 if plane.duty == "carrier" else 1), shapely.box(s0, bottom, s1, prism.high)
