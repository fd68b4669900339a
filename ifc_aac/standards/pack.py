"""A standard as data: its provisions, rules, factors and tables, each with its clause."""

from __future__ import annotations

from functools import cache
from importlib import import_module
from typing import Literal, cast

from msgspec import field

from ifc_aac.building.materials import MaterialKind
from ifc_aac.config.validation import suggestion
from ifc_aac.standards.catalogue import catalogue
from ifc_aac.standards.data import Data, Figure, Table
from ifc_aac.standards.method import Method

Level = Literal["must", "should"]
Mark = Literal["strength", "unit_grade", "unit_strength"]
Scope = Literal["wall", "outer", "bearing", "infill", "faced", "large-block", "aac-floor", "aac-member"]


class Band(Data, frozen=True):
    """A limit for the walls that meet its conditions. The first band that fits applies."""

    value: float
    role: str | None = None
    storeys: int | None = None  # up to and including
    autoclaved: bool | None = None
    height_m: float | None = None
    floor: float | None = None  # a limit that must hold, under one that only should


class Rule(Data, frozen=True):
    """What one standard asks under an automatic rule."""

    clause: str
    level: Level
    note: str = ""
    confirmed: bool = True  # false if its limits were not seen in a source
    limits: dict[str, float] = field(default_factory=dict)
    lists: dict[str, list[float | str]] = field(default_factory=dict)
    bands: list[Band] = field(default_factory=list)

    def band(self, role: str, storeys: int, autoclaved: bool) -> Band | None:
        fitting = (band for band in self.bands if band.role in (None, role) and band.autoclaved in (None, autoclaved))
        return next((band for band in fitting if storeys <= (band.storeys or storeys)), None)


class Declared(Data, frozen=True):
    """A stated property and its limit. With no limit, it must be stated true."""

    property: str
    at_least: float | str | None = None  # a number, or the name of a table by density
    at_most: float | str | None = None
    unit: str = ""
    when: Literal["glue", "mortar", "autoclaved", "non-autoclaved"] | None = None


class Provision(Data, frozen=True):
    """One requirement of the standard. It is automatic unless it is `declared` or `manual`."""

    clause: str
    rule: str
    text: str
    level: Level = "must"
    of: Scope = "wall"
    declared: list[Declared] = field(default_factory=list)
    manual: str = ""  # why no model can show it: a key of the catalogue's reasons, or a sentence

    @property
    def home(self) -> Literal["automatic", "declared", "manual"]:
        return "declared" if self.declared else "manual" if self.manual else "automatic"


class Grading(Data, frozen=True):
    """The mark that the standard's strengths go by, and the values that a remedy may name."""

    key: Mark  # of Grade, and of the configuration
    mark: str
    values: list[float]
    scope: str = ""  # the masonry that the tables hold for, said when a wall is outside them
    is_series: bool = False  # only those values exist, so a stand-in is rounded down to one
    stand_ins: dict[Mark, float] = field(default_factory=dict)  # other marks, times this
    groups: dict[str, int] | None = None  # where it sorts units by their voids: the usual group, if not the first

    def marked(self, value: float) -> str:
        return self.mark.format(value)


class Pack(Data, frozen=True, kw_only=True):
    id: str
    designation: str
    title: str
    notes: list[str] = field(default_factory=list)  # for every report that uses it
    formulas: str  # a module of this package
    loads: str  # a file in rules/loads
    covers: list[MaterialKind]
    grading: Grading
    thicknesses_m: list[float]  # that a remedy may name
    default_mortar: str = "M50"
    provisions: list[Provision]
    clauses: dict[str, str]  # of the formulas
    rules: dict[str, Rule]
    factors: dict[str, Figure]
    tables: dict[str, Table]

    def __post_init__(self) -> None:
        known = list(catalogue().rules)
        for name in self.rules:
            if name not in known:
                raise ValueError(f"rules.{name} is not a rule; {suggestion(name, known)}")
        automatic = self.rules.keys() | catalogue().model_rules
        for index, provision in enumerate(self.provisions):
            if provision.home == "automatic" and provision.rule not in automatic:
                raise ValueError(f"provisions.{index}: {provision.rule} is not in [rules], nor declared, nor manual")
            for entry in provision.declared:
                for limit in (entry.at_least, entry.at_most):
                    if isinstance(limit, str) and limit not in self.tables:
                        raise ValueError(f"provisions.{index}.declared: there is no table {limit}")

    @property
    def method(self) -> Method:
        return _formulas(self.formulas)

    def provisions_of(self, rule: str) -> list[Provision]:
        return [provision for provision in self.provisions if provision.rule == rule]

    def factor(self, name: str) -> float:
        return self.factors[name].value

    def limit(self, rule: str, name: str) -> float:
        return self.rules[rule].limits[name]

    @property
    def least_seat(self) -> float:
        """What stands in for the bearing of a slab or a beam that only butts against a wall."""
        return self.limit("slab-bearing-depth", "depth_m")


@cache
def _formulas(name: str) -> Method:
    return cast(Method, import_module(f"ifc_aac.standards.{name}"))


def covering(packs: list[Pack], kind: MaterialKind) -> Pack | None:
    return next((pack for pack in packs if kind in pack.covers), None)
