"""What passes between the reader and its worker: plain data that is quick to import and to pickle."""

from __future__ import annotations

import re
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from ifc_aac.building.plan import Array

Values = dict[str, Any]
GLOBAL_ID = re.compile(r"[0-3][0-9A-Za-z_$]{21}")


class Opening(NamedTuple):
    """Names a file, and settles what it may leave open."""

    path: Path  # as the user wrote it
    location: Path  # absolute, because the worker has a folder of its own
    language: str = "en"
    encoding: str | None = None
    member: str | None = None  # of an archive
    length_unit: str | None = None  # for a model that states none


class Parsing(NamedTuple):
    """Asks for a file's Contents."""

    opening: Opening
    seconds_each: float | None  # if given, a Body follows for each of Contents.structural
    may_fork: bool = False


class Meshing(NamedTuple):
    """Asks for a Body for each product, in order."""

    step_ids: list[int]
    seconds_each: float
    fault: str | None = None  # already known, so that only their whereabouts are wanted


class Ply(NamedTuple):
    name: str
    share: float | None = None  # of the thickness, where that is known
    notes: str = ""  # the material's description and category
    properties: Values = {}  # noqa: RUF012
    thickness: float | None = None


class BuildUp(NamedTuple):
    plies: tuple[Ply, ...] = (Ply(""),)
    sense: float = 0.0  # +1 or -1 where the plies are known to follow the placement's y axis


class Product(NamedTuple):
    step_id: int
    guid: str
    name: str
    ifc_class: str  # empty for one that the file mentions but does not hold
    classes: frozenset[str]  # its own and all that it inherits from
    names: tuple[str, ...] = ()  # its type's, then its own
    type_name: str = ""
    predefined_type: str = ""
    has_body: bool = False
    build_up: BuildUp | None = None  # None if no material is attached
    wholes: tuple[frozenset[str], ...] = ()  # the classes of the elements that it is part of, the nearest first
    children: tuple[int, ...] = ()
    storey: str = ""
    building: str = ""


class Level(NamedTuple):
    storey: str
    building: str
    level: float  # in world coordinates
    elevation: float  # above the building's own zero


class Contents(NamedTuple):
    name: str
    content: bytes
    encoding: str
    is_encoding_guessed: bool
    is_unit_assumed: bool
    schema: str
    project_guid: str
    timestamp: str
    products: list[Product]
    structural: list[int]  # the products whose class leaves little doubt that their shapes will be needed
    rooms: dict[int, tuple[str, ...]]  # the names of each space that has a body
    levels: list[Level]
    damaged: list[int]  # entities that could not be read whole
    newtons_per_unit: float
    owner_history: int | None
    earlier_results: frozenset[int]
    last_id: int


class Mesh(NamedTuple):
    triangles: Array  # metres, in world coordinates
    across: Array  # the y axis of the product's placement, in plan


class Body(NamedTuple):
    mesh: Mesh | None
    property_sets: dict[str, Values]
    fault: str | None = None  # why it cannot be used
    whereabouts: Array | None = None  # points that mark the place of a product with a fault
    is_cut_away: bool = False  # by its openings, to nothing
