"""Materials, their grades, and the layers of an element."""

from __future__ import annotations

from typing import Literal

from msgspec import Struct
from msgspec.structs import asdict

MaterialKind = Literal[
    "aac", "brick", "silicate", "block", "stone", "three-layer", "masonry", "concrete", "steel", "timber",
    "stud", "board", "glass", "insulation", "finish", "air", "unknown",
]  # fmt: skip

MASONRY_KINDS = frozenset({"aac", "brick", "silicate", "block", "stone", "three-layer", "masonry"})
SOLID_KINDS = MASONRY_KINDS | {"concrete", "unknown"}
COVERING_KINDS = frozenset({"insulation", "finish", "air"})
GLUE = "glue"
GRAVITY = 9.81


class Grade(Struct, frozen=True):
    """What is stated about masonry; None is "not stated"."""

    density: float | None = None  # D, kg/m³
    strength: float | None = None  # B or C, MPa
    frost: float | None = None  # F, cycles
    mortar: str | None = None  # "glue" or a grade such as "M50"
    light_mortar: bool | None = None
    autoclaved: bool | None = None
    course_height: float | None = None
    glue_grade: float | None = None  # M
    mesh: float | None = None  # in the bed joints, per cent by volume
    unit: str | None = None  # the substance of the units, such as "hollow-brick"
    unit_grade: float | None = None  # M of bricks and stones, kgf/cm²
    unit_strength: float | None = None  # fb, MPa
    unit_group: int | None = None  # by their voids, as EN 1996-1-1 sorts them
    is_mortar_assumed: bool | None = None

    def completed_by(self, other: Grade) -> Grade:
        own = asdict(self)
        added = {name: value for name, value in asdict(other).items() if value is not None and own[name] is None}
        return Grade(**own | added) if added else self

    @property
    def mortar_grade(self) -> float | None:
        return float(self.mortar[1:]) if self.mortar and self.mortar != GLUE else None

    def __str__(self) -> str:
        marks = (("D", self.density), ("B", self.strength), ("M", self.unit_grade), ("F", self.frost))
        return " ".join(f"{letter}{value:g}" for letter, value in marks if value is not None)


class Material(Struct, frozen=True):
    name: str
    kind: MaterialKind
    origin: str  # what told us the kind
    grade: Grade = Grade()
    mass: float | None = None  # kg/m³
    substance: str = "unknown"  # its entry in the table of masses
    ambiguous: bool = False  # the name may or may not mean AAC
    conductivity: float | None = None  # as stated, W/(m·K)
    permeability: float | None = None  # to vapour, as stated, mg/(m·h·Pa)

    @property
    def label(self) -> str:
        grade = str(self.grade)
        return self.name if grade in self.name else f"{self.name} ({grade})"


class Layer(Struct, frozen=True):
    material: Material
    volume: float
    thickness: float | None = None  # in a wall

    @property
    def weight(self) -> float:
        return self.volume * (self.material.mass or 0.0) * GRAVITY / 1000
