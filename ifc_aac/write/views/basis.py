"""What a run started from, besides its assumptions: the values that the user stated, and the load factors."""

from __future__ import annotations

import json
from collections.abc import Iterator

import msgspec

from ifc_aac.checks.report import Report
from ifc_aac.config.gate import GateKeys
from ifc_aac.language import _, later
from ifc_aac.read.materials import WHAT_IF
from ifc_aac.standards.data import source_of

_LOAD_FACTORS = {
    "weight_structure": later("Weight of the structure"),
    "weight_steel": later("Weight of steel"),
    "weight_finish": later("Weight of finishes and allowances"),
    "weight_favourable": later("Weight that holds a wall down"),
    "imposed_light": later("Light imposed loads"),
    "imposed_heavy": later("Heavy imposed loads"),
    "snow": later("Snow"),
    "wind": later("Wind"),
}


def what_if(report: Report) -> str:
    """A warning that the walls were not checked as they are modelled; empty if they were."""
    cores = (element.core.name for element in report.scene.building.elements if element.core.origin == WHAT_IF)
    if (name := next(cores, None)) is None:
        return ""
    return _("What if: walls of masonry or of unknown material were checked as {material}.", material=name)


def notices(report: Report) -> dict[str | None, str]:
    """What must go with any result of a standard, by its id; for outputs that have no place for the run's notes."""
    return {pack.id: " ".join(map(_, pack.notes)) for pack in report.scene.packs if pack.notes}


def stated_values(report: Report) -> list[tuple[str, str]]:
    """By their keys in ifc-aac.toml."""
    stated = msgspec.to_builtins(report.scene.config)
    keys = [key for key in stated if key not in (*GateKeys.__struct_fields__, "standard")]
    return [pair for key in keys for pair in _flattened(key, stated[key])]


def _flattened(key: str, value: object) -> Iterator[tuple[str, str]]:
    if isinstance(value, dict):
        for name, inner in value.items():
            yield from _flattened(f"{key}.{name}" if name.isidentifier() else f'{key}."{name}"', inner)
    elif isinstance(value, list) and any(isinstance(each, dict) for each in value):
        for number, inner in enumerate(value, start=1):
            yield from _flattened(f"{key}[{number}]", inner)
    else:
        yield key, value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def load_factors(report: Report) -> list[tuple[str, float, str]]:
    """The load, its partial factor and the source of that."""
    code = report.scene.takedown.settings.code
    factors = dict(code.factors)
    return [
        (_(load), factors[name].value, source_of(code.designation, factors[name].clause))
        for name, load in _LOAD_FACTORS.items()
    ]
