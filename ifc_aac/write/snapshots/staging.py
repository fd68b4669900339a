"""Chooses where to look at a finding from, and what to take out of the way."""

from __future__ import annotations

from itertools import product
from statistics import median
from typing import NamedTuple

import numpy as np
import shapely
from msgspec import Struct

from ifc_aac.building.elements import Element
from ifc_aac.building.plan import Array
from ifc_aac.checks.report import Finding, Report
from ifc_aac.write.snapshots.camera import HEIGHT, NEAREST, WIDTH, Camera
from ifc_aac.write.snapshots.raster import NEARNESS, TAG_BITS, TAGS, nearest, spans_of
from ifc_aac.write.views.spots import Spots

MOST_TRIANGLES, MOST_OF_ONE = 1800, 830  # of the neighbours
REACH = 6.0  # m, within which neighbours are drawn
CLOSE_UP = 3.0  # m round a fault
COARSE = 7  # pixels to one of the trial picture, which finds what is in the way
IN_THE_WAY = 0.03  # the share of the subjects' area in the picture that may be covered
CLEARANCE = 0.25  # m: anything less far in front of a subject is built into it
MANY = 4  # subjects, which are shown as a group
_CORNERS = np.array(list(product((0, 1), repeat=3)))


class Stage(Struct, frozen=True, eq=False):
    camera: Camera
    subjects: list[Element]
    supports: list[Element]
    drawn_supports: list[Element]  # those that are not in the way
    neighbours: list[Element]
    hidden: list[Element]  # what a viewer must hide to show the same
    spot: Array | None


class _Seen(NamedTuple):
    """The least and the greatest column, row and nearness of each element's box."""

    low: Array
    high: Array

    @classmethod
    def of(cls, camera: Camera, corners: Array) -> _Seen:
        """`corners` is [corner, element, coordinate]."""
        seen = camera.seen(corners).transpose(2, 0, 1)
        return cls(seen.min(axis=1), seen.max(axis=1))

    def before(self, low: Array, high: Array) -> Array:
        """Which boxes meet a rectangle of the picture, and come nearer than the far side of what it holds."""
        meets = (self.low[0] < high[0]) & (self.low[1] < high[1])
        return np.asarray(meets & (self.high[0] > low[0]) & (self.high[1] > low[1]) & (self.high[2] > low[2]))


class Studio:
    def __init__(self, report: Report) -> None:
        self._report, self._spots = report, Spots(report)
        self._by_guid = {element.guid: element for element in report.scene.results}
        self._elements = [element for element in report.scene.building.elements if len(element.triangles)]
        self._index = {element: index for index, element in enumerate(self._elements)}
        boxes = [element.box for element in self._elements]
        self._boxes = np.array(boxes).reshape(-1, 2, 3)
        self._corners = np.ascontiguousarray(self._boxes[:, _CORNERS, [0, 1, 2]].transpose(1, 0, 2))
        self._lows, self._highs = np.ascontiguousarray(self._boxes.transpose(1, 2, 0))
        self._girths = (self._highs - self._lows).sum(axis=0).round(2)
        self._sizes = np.array([len(element.triangles) for element in self._elements], dtype=int)
        self._middle = np.array([*map(median, self._boxes.mean(axis=1).T.tolist())]) if boxes else np.zeros(3)

    def stage(self, finding: Finding) -> Stage:
        scene, spot = self._report.scene, self._spots.of(finding)
        subjects = scene.subjects[finding.id]
        focus = subjects if spot is None else subjects[:2]
        # Of a slab on a wall, only the wall's supports matter: the slab's lie all over the storey.
        carried = focus if spot is None else [element for element in focus if element.runs] or focus
        under = {support.guid for element in carried for support in scene.results[element].supports}
        supports = [self._by_guid[guid] for guid in sorted(under - set(finding.guids)) if guid in self._by_guid]
        points = self._points(focus)
        if spot is not None:
            points = points.clip(spot.min(axis=0) - CLOSE_UP, spot.max(axis=0) + CLOSE_UP)
        camera = self._camera(focus, points, spot)
        low, high = points.min(axis=0), points.max(axis=0)
        apart = np.maximum(np.maximum(self._lows - high[:, None], low[:, None] - self._highs), 0.0)
        distance, seen = np.sqrt((apart**2).sum(axis=0)), _Seen.of(camera, self._corners)
        is_other = ~self._among([*focus, *supports])
        is_wanted = is_other & (self._lows[2] < high[2] - 0.05) & (seen.high[2] < 1 / NEAREST)
        is_wanted &= (distance < REACH) & seen.before(np.zeros(3), np.array([WIDTH, HEIGHT]))
        order = np.flatnonzero(is_wanted & (self._sizes < MOST_OF_ONE))
        order = order[np.argsort(distance[order].round(3), kind="stable")]
        near = [self._elements[index] for index in order[self._sizes[order].cumsum() <= MOST_TRIANGLES]]
        # A slab that the finding also names gives way like any other, if it lies over the wall at fault.
        essential = focus if spot is None or not focus[0].runs else focus[:1]
        others = self._before(seen, essential, [*focus[len(essential) :], *near, *supports])
        blocking = _in_the_way(camera, essential, others)
        if spot is not None and focus[0].kind in ("beam", "lintel"):
            blocking |= _in_the_way(camera, focus[:1], [each for each in near if not each.runs], clearance=0.02)
        kept, focus = ([element for element in each if element not in blocking] for each in (near, focus))
        drawn_supports = [element for element in supports if element not in blocking]
        target = camera.seen(points)
        is_before = seen.before(target.min(axis=0), target.max(axis=0))
        own = set(subjects)
        hidden = np.flatnonzero(is_before & ~self._among([*(own - blocking), *drawn_supports, *kept]))
        hidden = hidden[np.argsort(-self._girths[hidden], kind="stable")]
        return Stage(
            camera,
            [*focus, *(element for element in kept if element in own)],
            supports,
            drawn_supports,
            [element for element in kept if element not in own],
            [self._elements[index] for index in hidden.tolist()],
            spot,
        )

    def _before(self, seen: _Seen, subjects: list[Element], others: list[Element]) -> list[Element]:
        """Those of the others that may hide part of the subjects, to judge by their boxes."""
        if not (own := self._among(subjects)).any():
            return []
        is_before = seen.before(seen.low[:, own].min(axis=1), seen.high[:, own].max(axis=1))
        return [other for other in others if other in self._index and is_before[self._index[other]]]

    def _among(self, elements: list[Element]) -> Array:
        mask = np.zeros(len(self._elements), dtype=bool)
        mask[[self._index[element] for element in elements if element in self._index]] = True
        return mask

    def _points(self, subjects: list[Element]) -> Array:
        points = [element.triangles.reshape(-1, 3) for element in subjects]
        for box in (element.whereabouts for element in subjects if element.whereabouts):
            x0, y0, x1, y1 = box.footprint.bounds
            points.append(np.array([[x0, y0, box.low], [x1, y1, box.high]]))
        return next(found for found in (np.vstack(points), self._boxes.reshape(-1, 3), np.zeros((1, 3))) if len(found))

    def _camera(self, focus: list[Element], points: Array, spot: Array | None) -> Camera:
        """Looks at the broad side of the first wall, from outside the building."""
        centre = (points if spot is None else spot).mean(axis=0)
        outward = (centre - self._middle)[:2].round(3) + np.array([0.003, -0.01])
        if spot is None and len(focus) >= MANY:
            outward = _across(points, outward)
        elif runs := next((element.runs for element in focus[:2] if element.runs), None):
            normal = min(runs, key=lambda run: round(abs(run.frame.local(centre[:2])[1]), 3)).frame.normal
            outward = normal if normal @ outward >= 0 else -normal
        return Camera.framing(points, outward, 22.0 if focus[0].runs and len(focus) < MANY else 34.0)


def _across(points: Array, outward: Array) -> Array:
    """Square to the longer side of the points' plan."""
    corners = shapely.get_coordinates(shapely.oriented_envelope(shapely.linestrings(points[:, :2]).convex_hull))
    if len(corners) < 4:
        return outward
    sides = np.diff(corners[:3], axis=0)
    sides *= np.where(sides @ outward >= 0, 1.0, -1.0)[:, None]
    return np.asarray(min(sides, key=lambda side: (round(float(np.hypot(*side)), 1), -round(side @ outward, 2))))


def _in_the_way(
    camera: Camera, subjects: list[Element], others: list[Element], clearance: float = CLEARANCE
) -> set[Element]:
    if not others:
        return set()
    elements, size = [*subjects, *others], (WIDTH // COARSE, HEIGHT // COARSE)
    screen = camera.seen(np.concatenate([element.triangles for element in elements])) / [COARSE, COARSE, 1]
    spans = spans_of(screen, np.repeat(np.arange(len(elements)), [len(e.triangles) for e in elements]), *size)
    front = nearest(spans.only(spans.keys & TAGS < len(subjects)), *size).ravel()
    pixels, keys = spans.fragments()
    is_over = (front[pixels] > 0) & (keys & TAGS >= len(subjects))
    pixels, keys = pixels[is_over], keys[is_over]
    depth, subject_depth = (NEARNESS / np.maximum(each >> TAG_BITS, 1) for each in (keys, front[pixels]))
    covers = depth < subject_depth - clearance
    # A solid covers a pixel twice: with its front and with its back.
    counts = np.bincount(keys[covers] & TAGS, minlength=len(elements)) / 2
    # Each rafter hides little, and together they hide much. So only the least of them stay.
    order = np.argsort(counts, kind="stable")
    return {elements[index] for index in order[counts[order].cumsum() > IN_THE_WAY * np.count_nonzero(front)]}
