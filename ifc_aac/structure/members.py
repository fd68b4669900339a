"""The nodes and edges of the support graph."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import numpy as np

from ifc_aac.building.elements import Element, FloorType
from ifc_aac.building.plan import Array, Shape, grown
from ifc_aac.building.shapes import Prism

CONTACT = 0.06  # faces this close touch
LARGEST_GAP = 0.35  # a gap that a careless model leaves between a member and its support

# From the surest to the weakest.
#   joint: a wall runs on past a floor      foot: it stands there        seat: its end or its span lies there
#   butt: it only meets the side            gap: it stops short above    touch: it has nothing better
LinkKind = Literal["joint", "foot", "seat", "butt", "gap", "touch"]


@dataclass(eq=False, kw_only=True, repr=False)
class Member:
    element: Element
    outline: Shape
    low: float
    high: float
    links: list[Link] = field(default_factory=list)

    @property
    def elements(self) -> list[Element]:
        return [self.element]

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.element.title!r}, {self.low:.2f} to {self.high:.2f})"


@dataclass(eq=False, kw_only=True, repr=False)
class Link:
    """One member resting on another, along a line in plan or at a point."""

    upper: Member
    lower: Member | None  # None is the ground
    kind: LinkKind
    start: Array
    end: Array
    level: float  # where the load enters
    depth: float = 0.0  # of the bearing, along the span
    width: float = 0.0  # of a beam or a column
    side: int = 0  # the face of a wall from which it comes; 0 if it stands on the wall or passes over
    is_end: bool = False  # of a slab or a beam
    cells: tuple[Array, Array] | None = None  # the rows and columns of a wall panel that stand here

    @property
    def middle(self) -> Array:
        return np.asarray((self.start + self.end) / 2)

    @cached_property
    def length(self) -> float:
        return float(np.hypot(*(self.end - self.start)))


@dataclass(eq=False, kw_only=True, repr=False)
class Solid(Member):
    prism: Prism

    @cached_property
    def reach(self) -> Shape:
        """What lies within this touches it."""
        return grown(self.outline, CONTACT)

    @property
    def weight(self) -> float:
        return self.element.weight * self.prism.share


@dataclass(eq=False, kw_only=True, repr=False)
class Plate(Solid):
    """A floor, a roof plane or a footing."""

    floor_type: FloorType = "monolithic"
    span: Array | None = None  # the direction of a one-way plate
    covers: list[Cover] = field(default_factory=list)
    is_anchored: bool = False  # an overhanging plate that adjoins a floor

    @property
    def is_floor(self) -> bool:
        return self.element.kind in ("slab", "roof")

    @property
    def is_on_ground(self) -> bool:
        return bool(self.links) and all(link.lower is None for link in self.links)


class Cover(Solid):
    """A screed, a roofing layer or a ceiling, carried by plates."""


class Bar(Solid):
    """A beam, a joist or a rafter."""


class Post(Solid):
    """A column or a pile."""


class Flight(Solid):
    """A stair or a ramp, carried at its foot and its head."""


def ground_link(member: Member) -> Link:
    centre = np.array(member.outline.centroid.coords[0])
    return Link(upper=member, lower=None, kind="foot", start=centre, end=centre, level=member.low)
