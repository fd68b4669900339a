"""What ifc-aac.toml may hold. Keys carry their unit; None is "not given"."""

from __future__ import annotations

import re
from fnmatch import fnmatchcase
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, model_validator

from ifc_aac.building.elements import Element, FloorType, Kind, Role
from ifc_aac.building.materials import GLUE, Grade, MaterialKind
from ifc_aac.config.gate import GateKeys
from ifc_aac.config.table import Table


def _lettered(letters: str, example: str) -> BeforeValidator:
    def parse(value: Any) -> Any:
        if not isinstance(value, str):
            return value
        found = re.fullmatch(rf"\s*[{letters}]?\s*(\d+(?:[.,]\d+)?)\s*", value, re.IGNORECASE)
        if not found:
            raise ValueError(f"{value!r} is not a grade such as {example}")
        return float(found[1].replace(",", "."))

    return BeforeValidator(parse, json_schema_input_type=float | str)


def _mortar(value: Any) -> str:
    text = str(value).strip().lower()
    if text == GLUE:
        return GLUE
    if found := re.fullmatch(r"[mм]?\s*(\d{1,3}(?:[.,]\d)?)", text):
        return f"M{float(found[1].replace(',', '.')):g}"
    raise ValueError(f'{value!r} is neither "glue" nor a grade such as "M50"')


Density = Annotated[float, Field(ge=100, le=2000), _lettered("DД", '"D500"')]
Strength = Annotated[float, Field(gt=0, le=60), _lettered("BВCС", '"B2.5"')]
Frost = Annotated[float, Field(gt=0), _lettered("F", '"F50"')]
Mortar = Annotated[str, BeforeValidator(_mortar)]
UnitGrade = Annotated[float, Field(ge=4, le=1000), _lettered("MМ", '"M100"')]
Pressure = Annotated[float, Field(ge=0, le=100)]


def matches(pattern: str, text: str) -> bool:
    """A glob that ignores case. A name with brackets in it also matches itself."""
    return pattern == text or fnmatchcase(text.casefold(), pattern.casefold())


class Masonry(Table):
    density: Density | None = None
    strength: Strength | None = None
    frost: Frost | None = None
    mortar: Mortar | None = None
    light_mortar: bool | None = None
    autoclaved: bool | None = None
    course_height_mm: float | None = Field(default=None, ge=50, le=3500)
    glue_grade: UnitGrade | None = None
    mesh_percent: float | None = Field(default=None, ge=0, le=2)
    unit_grade: UnitGrade | None = None
    unit_strength: float | None = Field(default=None, gt=0, le=200)
    unit_group: Literal[1, 2, 3, 4] | None = None

    @property
    def grade(self) -> Grade:
        course = self.course_height_mm / 1000 if self.course_height_mm else None
        alike = Masonry.model_fields.keys() - {"course_height_mm", "mesh_percent"}
        return Grade(course_height=course, mesh=self.mesh_percent, **{name: getattr(self, name) for name in alike})


class MaterialEntry(Masonry):
    kind: MaterialKind | None = None
    mass_kg_m3: float | None = Field(default=None, ge=0, le=20000)
    conductivity_w_mk: float | None = Field(default=None, gt=0)
    permeability_mg_mhpa: float | None = Field(default=None, gt=0)


class Floors(Table):
    type: FloorType | None = None
    continuity_factor: float | None = Field(default=None, ge=1, le=2)
    deflection_ratio: float | None = Field(default=None, ge=50)


class AreaLoads(Table):
    finishes_kpa: Pressure | None = None
    partitions_kpa: Pressure | None = None
    imposed_kpa: Pressure | None = None
    roofing_kpa: Pressure | None = None
    roof_imposed_kpa: Pressure | None = None
    snow_kpa: Pressure | None = None
    plaster_kpa: Pressure | None = None


class Loads(AreaLoads):
    wind_kpa: Pressure | None = None
    reduce_imposed: bool = True
    importance_factor: float | None = Field(default=None, ge=0.8, le=1.5)
    uses_kpa: dict[str, Pressure] = Field(default_factory=dict)


class Site(Table):
    ground_level_m: float | None = None
    terrain: Literal["A", "B", "C"] | None = None
    seismic_intensity: int | None = Field(default=None, ge=0, le=12)


class Climate(Table):
    degree_days: float | None = Field(default=None, ge=0, le=20000)
    zone: Literal["I", "II"] | None = None
    required_resistance_m2k_w: float | None = Field(default=None, gt=0)
    condition: Literal["A", "B"] | None = None
    energy_balance_met: bool = False
    design_temperature_c: float | None = Field(default=None, ge=-70, le=20)
    coldest_month_c: float | None = Field(default=None, ge=-60, le=20)
    coldest_month_humidity_percent: float | None = Field(default=None, gt=0, le=100)
    indoor_temperature_c: float | None = Field(default=None, ge=0, le=40)
    indoor_humidity_percent: float | None = Field(default=None, gt=0, le=100)


class Requirements(Table):
    sound_db: float | None = Field(default=None, ge=0)
    fire_minutes: float | None = Field(default=None, ge=0)


class BuildingFacts(Table):
    storeys: int | None = Field(default=None, ge=1)
    low_rise: bool | None = None


class Lintels(Table):
    seat_mm: float | None = Field(default=None, gt=0, le=1000)


class Roof(Table):
    tied: bool = False


class Override(AreaLoads, Requirements):
    """What the user says of the elements that match every selector given."""

    guid: str | list[str] | None = None
    name: str | None = None
    storey: str | None = None
    kind: Kind | None = None
    role: Role | None = None
    floor_type: FloorType | None = None
    span_deg: float | None = None
    use: str | None = None
    on_ground: bool | None = None
    lintel_seat_mm: float | None = Field(default=None, gt=0, le=1000)
    declared: dict[str, bool | float] = Field(default_factory=dict)

    @model_validator(mode="after")
    def _selects_something(self) -> Override:
        if self.guid is None and self.name is None and self.storey is None:
            raise ValueError("give guid, name or storey to say which elements are meant")
        return self

    def selects(self, element: Element) -> bool:
        guids = [self.guid] if isinstance(self.guid, str) else self.guid
        return (
            (guids is None or element.guid in guids)
            and (self.name is None or matches(self.name, element.name) or matches(self.name, element.type_name))
            and (self.storey is None or matches(self.storey, element.storey))
        )


class Config(GateKeys):
    standard: str | Annotated[list[str], Field(min_length=1)] = "sto-501"
    encoding: str | None = None
    length_unit: Literal["m", "cm", "mm", "ft", "in"] | None = None
    archive_member: str | None = None
    masonry: Masonry = Field(default_factory=Masonry.unstated)
    floors: Floors = Field(default_factory=Floors.unstated)
    loads: Loads = Field(default_factory=Loads.unstated)
    site: Site = Field(default_factory=Site.unstated)
    building: BuildingFacts = Field(default_factory=BuildingFacts.unstated)
    lintels: Lintels = Field(default_factory=Lintels.unstated)
    roof: Roof = Field(default_factory=Roof.unstated)
    climate: Climate = Field(default_factory=Climate.unstated)
    requirements: Requirements = Field(default_factory=Requirements.unstated)
    rules: dict[str, Literal["off", "must", "should"]] = Field(default_factory=dict)
    factors: dict[str, Annotated[float, Field(ge=0)]] = Field(default_factory=dict)
    declared: dict[str, bool | float] = Field(default_factory=dict)
    materials: dict[str, MaterialEntry] = Field(default_factory=dict)
    elements: list[Override] = Field(default_factory=list)

    @property
    def standards(self) -> list[str]:
        return [self.standard] if isinstance(self.standard, str) else self.standard

    def override(self, element: Element, key: str) -> Any:
        """The value that the last matching [[elements]] entry gives to a key, or None."""
        for entry in reversed(self.elements):
            if getattr(entry, key) is not None and entry.selects(element):
                return getattr(entry, key)
        return None
