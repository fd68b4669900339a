"""A standard as data: its rules, factors and tables, each with its clause."""

from __future__ import annotations

from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Literal, cast

from pydantic import Field

from ifc_aac.building.materials import MaterialKind
from ifc_aac.config.files import read_toml, suggestion, validated
from ifc_aac.errors import ConfigError
from ifc_aac.standards.data import RULES, Data, Figure, Table
from ifc_aac.standards.method import Method


class Band(Data):
    """A limit for the walls that meet its conditions. The first band that fits applies."""

    value: float
    role: str | None = None
    storeys: int | None = None  # up to and including
    autoclaved: bool | None = None
    height_m: float | None = None


class Provision(Data):
    clause: str
    level: Literal["must", "should"]
    note: str = ""
    limits: dict[str, float] = Field(default_factory=dict)
    bands: list[Band] = Field(default_factory=list)

    def band(self, role: str, storeys: int, autoclaved: bool) -> Band | None:
        for band in self.bands:
            if (
                band.role in (None, role)
                and storeys <= (band.storeys or storeys)
                and band.autoclaved in (None, autoclaved)
            ):
                return band
        return None


class Pack(Data):
    id: str
    designation: str
    title: str
    formulas: Literal["sto_501"]
    loads: Literal["sp-20"]
    covers: list[MaterialKind]
    rules: dict[str, Provision]
    factors: dict[str, Figure]
    tables: dict[str, Table]

    @property
    def method(self) -> Method:
        return cast(Method, import_module(f"ifc_aac.standards.{self.formulas}"))

    def factor(self, name: str) -> float:
        return self.factors[name].value


def shipped_ids() -> list[str]:
    return sorted(path.stem for path in RULES.glob("*.toml"))


def load_pack(name: str) -> Pack:
    """A shipped pack by its id, or a user's by the path of its TOML file."""
    if name in shipped_ids():
        return _shipped(name)
    if not name.endswith(".toml"):
        raise ConfigError(f"unknown standard {name!r}; {suggestion(name, shipped_ids())}")
    pack = validated(Pack, read_toml(Path(name)), name)
    _require_all_keys(pack, _shipped(pack.formulas.replace("_", "-")), name)
    return pack


@cache
def _shipped(name: str) -> Pack:
    path = RULES / f"{name}.toml"
    return validated(Pack, read_toml(path), str(path))


def _require_all_keys(pack: Pack, model: Pack, source: str) -> None:
    def keys(of: Pack) -> set[str]:
        limits = {f"rules.{name}.limits.{key}" for name, rule in of.rules.items() for key in rule.limits}
        return limits | {f"{part}.{key}" for part in ("rules", "factors", "tables") for key in getattr(of, part)}

    if missing := sorted(keys(model) - keys(pack)):
        raise ConfigError(f"{source}: {missing[0]} is missing; the formulas {pack.formulas} need it")


def covering(packs: list[Pack], kind: MaterialKind) -> Pack | None:
    return next((pack for pack in packs if kind in pack.covers), None)
