"""The two idealised shapes: a straight run of wall, and a prism between two planes."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import shapely
from msgspec import Struct

from ifc_aac.building.plan import Array, Frame, Shape, main_frame

FLAT_SLOPE = float(np.tan(np.radians(6.0)))


class Recess(Struct, frozen=True, eq=False):
    """A niche, drawn on the wall's elevation."""

    outline: Shape
    depth: float


@dataclass(frozen=True, eq=False)
class Run:
    """A straight piece of wall. The frame follows the middle of its core, and the elevation is in (s, z)."""

    frame: Frame
    elevation: Shape
    thickness: float  # of the core
    faces: tuple[float, float]  # n of the two outer faces, all layers included
    outline: Shape  # the body's true plan, with its mitres
    share: float = 1.0  # of the element's weight
    recesses: list[Recess] = field(default_factory=list)

    @cached_property
    def footprint(self) -> Shape:
        s0, _, s1, _ = self.elevation.bounds
        return self.frame.rectangle(s0, -self.thickness / 2, s1, self.thickness / 2)

    @cached_property
    def low(self) -> float:
        return float(self.elevation.bounds[1])

    @cached_property
    def high(self) -> float:
        return float(self.elevation.bounds[3])


@dataclass(frozen=True, eq=False)
class Prism:
    """A footprint between two parallel planes: a slab, a roof facet, a beam, a column or a footing."""

    footprint: Shape
    gradient: Array  # dz/dx and dz/dy
    top_offset: float
    bottom_offset: float
    low: float
    high: float
    share: float = 1.0  # of the element's weight
    axis: Array | None = None  # in plan, for beams and planks
    fill: float = 1.0  # the share of the prism that the real body occupies, as of an I-section

    @classmethod
    def level(cls, footprint: Shape, low: float, high: float, share: float = 1.0, axis: Array | None = None) -> Prism:
        return cls(footprint, np.zeros(2), high, low, low, high, share, axis)

    def moved(self, by: Array) -> Prism:
        plan, rise = by[:2], float(by[2])
        lift = rise - float(self.gradient.dot(plan))
        footprint = shapely.transform(self.footprint, lambda points: points + plan)
        levels = (self.top_offset + lift, self.bottom_offset + lift, self.low + rise, self.high + rise)
        return Prism(footprint, self.gradient, *levels, self.share, self.axis, self.fill)

    def top(self, points: Array) -> Array:
        return self._levels(points, self.top_offset)

    def bottom(self, points: Array) -> Array:
        return self._levels(points, self.bottom_offset)

    def _levels(self, points: Array, offset: float) -> Array:
        if self.slope:
            return np.asarray(np.minimum(np.maximum(points.dot(self.gradient) + offset, self.low), self.high))
        levels = np.empty(points.shape[:-1])
        levels.fill(min(max(offset, self.low), self.high))
        return levels

    @cached_property
    def highest_soffit(self) -> float:
        return self.high if self.slope else max(self.bottom_offset, self.low)

    @cached_property
    def slope(self) -> float:
        return math.hypot(*self.gradient.tolist())

    @property
    def is_flat(self) -> bool:
        return self.slope < FLAT_SLOPE

    @property
    def depth(self) -> float:
        return self.top_offset - self.bottom_offset

    @cached_property
    def centre(self) -> Array:
        return np.asarray(shapely.get_coordinates(self.footprint.centroid)[0])

    @cached_property
    def frame(self) -> Frame:
        """Along the axis of a beam, up the slope of a roof, otherwise along the longer side."""
        if self.axis is not None:
            return Frame(self.centre, self.axis)
        if not self.is_flat:
            return Frame(self.centre, self.gradient / self.slope)
        return main_frame(self.footprint)

    @cached_property
    def bounds(self) -> tuple[float, float, float, float]:
        """In its own frame."""
        return self.frame.bounds(self.footprint)

    @cached_property
    def size(self) -> tuple[float, float]:
        """The length and the width in its own frame."""
        s0, n0, s1, n1 = self.bounds
        return s1 - s0, n1 - n0
