"""A building as the reader hands it on. Coordinates are metres from `Building.origin`."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

import numpy as np
from msgspec import Struct

from ifc_aac.building.materials import Layer, Material
from ifc_aac.building.plan import Array, Shape
from ifc_aac.building.shapes import Prism, Run

Kind = Literal["wall", "slab", "roof", "beam", "lintel", "column", "footing", "stair", "finish", "other"]
Role = Literal["bearing", "self-bearing", "non-bearing"]
FloorType = Literal["precast", "aac-panel", "timber", "monolithic"]


@dataclass(eq=False)
class Element:
    file: int  # index into Building.files
    step_id: int
    guid: str
    name: str
    ifc_class: str
    kind: Kind
    core: Material  # what carries the load
    kind_is_stated: bool = False  # by the configuration
    type_name: str = ""
    storey: str = ""
    building: str = ""
    hints: frozenset[str] = frozenset()  # what its names and types suggest: "lintel", "balcony", "pile"
    load_bearing: bool | None = None
    external: bool | None = None
    declared: dict[str, Any] = field(default_factory=dict)  # its AAC_Masonry properties
    triangles: Array = field(default_factory=lambda: np.zeros((0, 3, 3)))
    layers: list[Layer] = field(default_factory=list)  # of a wall, in their order across it
    layers_side: float = 0.0  # +1 if that order runs along runs[0].frame.normal, -1 if against it, 0 if unknown
    runs: list[Run] = field(default_factory=list)
    prisms: list[Prism] = field(default_factory=list)
    unread: str | None = None  # why it has no shape
    whereabouts: Prism | None = None  # a rough box for an element whose shape could not be read

    @property
    def title(self) -> str:
        return self.name or f"{self.ifc_class} #{self.step_id}"

    @cached_property
    def box(self) -> Array:
        """The least and the greatest corner of its triangles, once it is read. It must have some."""
        coordinates = np.ascontiguousarray(self.triangles.reshape(-1, 3).T)
        return np.array([coordinates.min(axis=1), coordinates.max(axis=1)])

    @property
    def weight(self) -> float:
        """Of its whole body, kN, before anything displaces part of it."""
        return sum(layer.weight for layer in self.layers)

    @property
    def core_weight(self) -> float:
        return sum(layer.weight for layer in self.layers if layer.material == self.core)


class Storey(Struct, frozen=True):
    name: str
    building: str
    level: float
    elevation: float  # above the building's own zero


class Space(Struct, frozen=True, eq=False):
    use: str
    footprint: Shape
    floor: float


class SourceFile(Struct, frozen=True, eq=False):
    path: Path
    name: str  # of the model, which for an archive is the name inside it
    content: bytes  # the model's own bytes, unpacked
    encoding: str
    schema: str
    project_guid: str
    timestamp: str
    newtons_per_unit: float
    owner_history: int | None
    earlier_results: frozenset[int]  # the entities that an earlier run appended
    last_id: int  # the highest entity number that it holds or mentions


class Building(Struct, eq=False):
    files: list[SourceFile]
    origin: Array  # in the model's world coordinates, metres
    elements: list[Element]
    storeys: list[Storey]
    spaces: list[Space]
