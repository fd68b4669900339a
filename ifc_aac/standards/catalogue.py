"""What each automatic rule means, declared once in rules/catalogue/."""

from __future__ import annotations

from functools import cache, reduce

from ifc_aac.config.files import read_toml, shipped
from ifc_aac.standards.data import RULES, Data, merged


class Entry(Data, frozen=True):
    checks: str
    why: str
    fix: str
    of_model: bool = False  # about the model itself, under any standard
    needs_loads: bool = False  # so it has no verdict where part of the building is missing
    of_strength: bool = False  # its ratio counts as the element's utilisation


class Catalogue(Data, frozen=True):
    rules: dict[str, Entry]
    inputs: dict[str, str]  # stated properties that automatic rules read
    reasons: dict[str, str]

    @property
    def strength_rules(self) -> set[str]:
        return {name for name, entry in self.rules.items() if entry.of_strength}

    @property
    def model_rules(self) -> set[str]:
        return {name for name, entry in self.rules.items() if entry.of_model}


@cache
def catalogue() -> Catalogue:
    parts = [read_toml(path) for path in sorted((RULES / "catalogue").glob("*.toml"))]
    return shipped(Catalogue, reduce(merged, parts))
