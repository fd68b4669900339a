"""What ifc-aac.toml may hold. Keys carry their unit; None is "not given"."""

from __future__ import annotations

import re
from fnmatch import fnmatchcase
from typing import Annotated, Any, Literal

from msgspec import Meta, field

from ifc_aac.building.elements import Element, FloorType, Kind, Role
from ifc_aac.building.materials import GLUE, Grade, MaterialKind
from ifc_aac.config.gate import GateKeys, Texts
from ifc_aac.config.table import Table, read_by


def _lettered(letters: str, example: str) -> Meta:
    def parse(value: Any) -> Any:
        if not isinstance(value, str):
            return value
        found = re.fullmatch(rf"\s*[{letters}]?\s*(\d+(?:[.,]\d+)?)\s*", value, re.IGNORECASE)
        if not found:
            raise ValueError(f"{value!r} is not a grade such as {example}")
        return float(found[1].replace(",", "."))

    return read_by(parse)


def _mortar(value: Any) -> str:
    text = str(value).strip().lower()
    if text == GLUE:
        return GLUE
    if found := re.fullmatch(r"[mм]?\s*(\d{1,3}(?:[.,]\d)?)", text):
        return f"M{float(found[1].replace(',', '.')):g}"
    raise ValueError(f'{value!r} is neither "glue" nor a grade such as "M50"')


Density = Annotated[float, Meta(ge=100, le=2000), _lettered("DД", '"D500"')]
Strength = Annotated[float, Meta(gt=0, le=60), _lettered("BВCС", '"B2.5"')]
Frost = Annotated[float, Meta(gt=0), _lettered("F", '"F50"')]
Mortar = Annotated[str, read_by(_mortar)]
UnitGrade = Annotated[float, Meta(ge=4, le=1000), _lettered("MМ", '"M100"')]
NotNegative = Annotated[float, Meta(ge=0)]
Pressure = Annotated[float, Meta(ge=0, le=100)]


def matches(pattern: str, text: str) -> bool:
    """A glob that ignores case. A name with brackets in it also matches itself."""
    return pattern == text or fnmatchcase(text.casefold(), pattern.casefold())


class Masonry(Table, frozen=True):
    density: Density | None = None
    strength: Strength | None = None
    frost: Frost | None = None
    mortar: Mortar | None = None
    light_mortar: bool | None = None
    autoclaved: bool | None = None
    course_height_mm: Annotated[float, Meta(ge=50, le=3500)] | None = None
    glue_grade: UnitGrade | None = None
    mesh_percent: Annotated[float, Meta(ge=0, le=2)] | None = None
    unit_grade: UnitGrade | None = None
    unit_strength: Annotated[float, Meta(gt=0, le=200)] | None = None
    unit_group: Literal[1, 2, 3, 4] | None = None

    @property
    def grade(self) -> Grade:
        course = self.course_height_mm / 1000 if self.course_height_mm else None
        alike = set(Masonry.__struct_fields__) - {"course_height_mm", "mesh_percent"}
        return Grade(course_height=course, mesh=self.mesh_percent, **{name: getattr(self, name) for name in alike})


class MaterialEntry(Masonry, frozen=True):
    kind: MaterialKind | None = None
    mass_kg_m3: Annotated[float, Meta(ge=0, le=20000)] | None = None
    conductivity_w_mk: Annotated[float, Meta(gt=0)] | None = None
    permeability_mg_mhpa: Annotated[float, Meta(gt=0)] | None = None


class Floors(Table, frozen=True):
    type: FloorType | None = None
    continuity_factor: Annotated[float, Meta(ge=1, le=2)] | None = None
    deflection_ratio: Annotated[float, Meta(ge=50)] | None = None


class AreaLoads(Table, frozen=True):
    finishes_kpa: Pressure | None = None
    partitions_kpa: Pressure | None = None
    imposed_kpa: Pressure | None = None
    roofing_kpa: Pressure | None = None
    roof_imposed_kpa: Pressure | None = None
    snow_kpa: Pressure | None = None
    plaster_kpa: Pressure | None = None


class Loads(AreaLoads, frozen=True):
    wind_kpa: Pressure | None = None
    reduce_imposed: bool = True
    importance_factor: Annotated[float, Meta(ge=0.8, le=1.5)] | None = None
    uses_kpa: dict[str, Pressure] = field(default_factory=dict)


class Site(Table, frozen=True):
    ground_level_m: float | None = None
    terrain: Literal["A", "B", "C"] | None = None
    seismic_intensity: Annotated[int, Meta(ge=0, le=12)] | None = None


class Climate(Table, frozen=True):
    degree_days: Annotated[float, Meta(ge=0, le=20000)] | None = None
    zone: Literal["I", "II"] | None = None
    required_resistance_m2k_w: Annotated[float, Meta(gt=0)] | None = None
    condition: Literal["A", "B"] | None = None
    energy_balance_met: bool = False
    design_temperature_c: Annotated[float, Meta(ge=-70, le=20)] | None = None
    coldest_month_c: Annotated[float, Meta(ge=-60, le=20)] | None = None
    coldest_month_humidity_percent: Annotated[float, Meta(gt=0, le=100)] | None = None
    indoor_temperature_c: Annotated[float, Meta(ge=0, le=40)] | None = None
    indoor_humidity_percent: Annotated[float, Meta(gt=0, le=100)] | None = None


class Requirements(Table, frozen=True):
    sound_db: NotNegative | None = None
    fire_minutes: NotNegative | None = None


class BuildingFacts(Table, frozen=True):
    storeys: Annotated[int, Meta(ge=1)] | None = None
    low_rise: bool | None = None


class Lintels(Table, frozen=True):
    seat_mm: Annotated[float, Meta(gt=0, le=1000)] | None = None


class Roof(Table, frozen=True):
    tied: bool = False


class Override(AreaLoads, frozen=True):
    """What the user says of the elements that match every selector given."""

    sound_db: NotNegative | None = None
    fire_minutes: NotNegative | None = None
    guid: str | list[str] | None = None
    name: str | None = None
    storey: str | None = None
    kind: Kind | None = None
    role: Role | None = None
    floor_type: FloorType | None = None
    span_deg: float | None = None
    use: str | None = None
    on_ground: bool | None = None
    lintel_seat_mm: Annotated[float, Meta(gt=0, le=1000)] | None = None
    declared: dict[str, bool | float] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if self.guid is None and self.name is None and self.storey is None:
            raise ValueError("give guid, name or storey to say which elements are meant")

    def selects(self, element: Element) -> bool:
        guids = [self.guid] if isinstance(self.guid, str) else self.guid
        return (
            (guids is None or element.guid in guids)
            and (self.name is None or matches(self.name, element.name) or matches(self.name, element.type_name))
            and (self.storey is None or matches(self.storey, element.storey))
        )


class Config(GateKeys, frozen=True):
    standard: str | Texts = "sto-501"
    encoding: str | None = None
    length_unit: Literal["m", "cm", "mm", "ft", "in"] | None = None
    archive_member: str | None = None
    masonry: Masonry = Masonry()
    floors: Floors = Floors()
    loads: Loads = Loads()
    site: Site = Site()
    building: BuildingFacts = BuildingFacts()
    lintels: Lintels = Lintels()
    roof: Roof = Roof()
    climate: Climate = Climate()
    requirements: Requirements = Requirements()
    rules: dict[str, Literal["off", "must", "should"]] = field(default_factory=dict)
    factors: dict[str, NotNegative] = field(default_factory=dict)
    declared: dict[str, bool | float] = field(default_factory=dict)
    materials: dict[str, MaterialEntry] = field(default_factory=dict)
    elements: list[Override] = field(default_factory=list)

    @property
    def standards(self) -> list[str]:
        return [self.standard] if isinstance(self.standard, str) else self.standard

    def override(self, element: Element, key: str) -> Any:
        """The value that the last matching [[elements]] entry gives to a key, or None."""
        for entry in reversed(self.elements):
            if getattr(entry, key) is not None and entry.selects(element):
                return getattr(entry, key)
        return None
