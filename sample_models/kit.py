"""A small kit for describing a building in metres. `step_file.py` turns it into IFC."""

from __future__ import annotations

import math
from dataclasses import dataclass, field

Point = tuple[float, float]

CONCRETE = "Reinforced concrete"
PLANKS = "Hollow-core planks"
TIMBER = "Pine"


@dataclass(frozen=True)
class Flat:
    """A plan outline, extruded upwards."""

    outline: list[Point]
    low: float
    high: float
    holes: list[list[Point]] = field(default_factory=list)


@dataclass(frozen=True)
class Upright:
    """An elevation in (distance from `start`, z), centred on the line from `start` to `end`."""

    start: Point
    end: Point
    profile: list[Point]
    thickness: float


@dataclass(frozen=True)
class Hole:
    at: float  # of its near side, from the start of the wall
    width: float
    sill: float = 0.9  # above the foot of the wall; 0 for a door
    height: float = 1.4
    seat: float | None = 0.2  # of its lintel; None for no lintel


@dataclass
class Part:
    ifc_class: str
    name: str
    storey: str
    material: str | list[tuple[str, float]]  # one material, or layers from the right face to the left
    solid: Flat | Upright
    openings: list[Upright] = field(default_factory=list)
    properties: dict[str, dict[str, bool | float | str]] = field(default_factory=dict)
    predefined_type: str | None = None


def box(x0: float, y0: float, x1: float, y1: float) -> list[Point]:
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


def door(at: float, width: float = 0.9, seat: float | None = 0.2) -> Hole:
    return Hole(at, width, 0.0, 2.1, seat)


class Model:
    """Parts go on the storey that was added last."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.storeys: dict[str, float] = {}
        self.parts: list[Part] = []

    def storey(self, name: str, level: float) -> None:
        self.storeys[name] = level

    def add(self, ifc_class: str, name: str, material: str | list[tuple[str, float]], solid: Flat | Upright) -> Part:
        self.parts.append(Part(ifc_class, name, list(self.storeys)[-1], material, solid))
        return self.parts[-1]

    def part(self, name: str) -> Part:
        return next(part for part in self.parts if part.name == name)

    def wall(
        self,
        name: str,
        line: tuple[Point, Point],
        levels: Point,
        thickness: float,
        material: str | list[tuple[str, float]],
        holes: list[Hole] | None = None,
        rise: float = 0.0,
    ) -> Part:
        """`rise` makes a gable of it."""
        (low, high), length = levels, math.dist(*line)
        top = [(length, high), *([(length / 2, high + rise)] if rise else []), (0.0, high)]
        profile = list(dict.fromkeys([(0.0, low), (length, low), *top]))
        wall = self.add("IfcWall", name, material, Upright(*line, profile, thickness))
        for number, hole in enumerate(holes or [], start=1):
            head, far = low + hole.sill + hole.height, hole.at + hole.width
            wall.openings.append(Upright(*line, box(hole.at, low + hole.sill, far, head), thickness + 0.1))
            glazing = Upright(*line, box(hole.at, low + hole.sill, far, head), 0.06)
            self.add(
                *(("IfcWindow", f"{name} window {number}") if hole.sill else ("IfcDoor", f"{name} door {number}")),
                TIMBER,
                glazing,
            )
            if hole.seat is not None:
                lintel = Upright(*line, box(hole.at - hole.seat, head, far + hole.seat, head + 0.2), thickness)
                self.add("IfcBeam", f"{name} lintel {number}", CONCRETE, lintel)
        return wall

    def slab(
        self,
        name: str,
        outline: list[Point],
        levels: Point,
        material: str = CONCRETE,
        holes: list[list[Point]] | None = None,
    ) -> Part:
        return self.add("IfcSlab", name, material, Flat(outline, *levels, holes or []))

    def beam(
        self,
        name: str,
        line: tuple[Point, Point],
        levels: Point,
        width: float,
        material: str = CONCRETE,
        rise: float = 0.0,
    ) -> Part:
        (low, high), length = levels, math.dist(*line)
        profile = [(0.0, low), (length, low + rise), (length, high + rise), (0.0, high)]
        return self.add("IfcBeam", name, material, Upright(*line, profile, width))

    def roof(
        self, name: str, line: tuple[Point, Point], levels: Point, width: float, material: str, rise: float
    ) -> Part:
        """A plane that rises along `line`, `width` wide along its eaves."""
        roof = self.beam(name, line, levels, width, material, rise)
        roof.ifc_class, roof.predefined_type = "IfcSlab", "ROOF"
        return roof

    def column(self, name: str, centre: Point, levels: Point, side: float, material: str = CONCRETE) -> Part:
        x, y = centre
        return self.add(
            "IfcColumn", name, material, Flat(box(x - side / 2, y - side / 2, x + side / 2, y + side / 2), *levels)
        )

    def footing(self, name: str, line: tuple[Point, Point], levels: Point, width: float) -> Part:
        return self.add(
            "IfcFooting", name, CONCRETE, Upright(*line, box(0.0, levels[0], math.dist(*line), levels[1]), width)
        )

    def flight(
        self, name: str, line: tuple[Point, Point], levels: Point, width: float, material: str = CONCRETE
    ) -> Part:
        (low, high), length = levels, math.dist(*line)
        count = round((high - low) / 0.18)
        going, riser = length / count, (high - low) / count
        steps = [(going * (step + tread), low + riser * (step + 1)) for step in range(count) for tread in (0, 1)]
        profile = [(0.0, low), *steps, (length, high - 2 * riser), (2 * going, low)]
        return self.add("IfcStairFlight", name, material, Upright(*line, profile[::-1], width))
