"""Recognises substances, hints and room uses in names, by rules/common/vocabulary.toml."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection
from functools import cache, lru_cache
from typing import Any

from msgspec import Struct

from ifc_aac.building.materials import COVERING_KINDS, MaterialKind
from ifc_aac.config.files import read_toml
from ifc_aac.standards.data import RULES

_SERIAL = re.compile(r":\d{4,}$")  # Revit's number for an element, which would make every name a new one


class Substance(Struct, frozen=True):
    name: str
    kind: MaterialKind
    ambiguous: bool = False
    weak: bool = False


@cache
def _vocabulary() -> dict[str, Any]:
    return read_toml(RULES / "common" / "vocabulary.toml")


@cache
def _patterns(table: str) -> dict[str, re.Pattern[str]]:
    lists = {key: entry["words"] if table == "substances" else entry for key, entry in _vocabulary()[table].items()}
    return {key: re.compile("|".join(words)) for key, words in lists.items()}


@lru_cache(maxsize=16384)
def _plain(text: str) -> str:
    return _SERIAL.sub(":", unicodedata.normalize("NFC", text).lower().replace("_", " ").replace("\ufeff", ""))


def substance_in(text: str) -> Substance | None:
    return _substance_in(_plain(text))


@lru_cache(maxsize=4096)
def _substance_in(plain: str) -> Substance | None:
    found = []
    for name, pattern in _patterns("substances").items():
        if match := pattern.search(plain):
            entry = {key: value for key, value in _vocabulary()["substances"][name].items() if key != "words"}
            substance = Substance(name, **entry)
            found.append(((substance.weak, match.start(), -len(match[0])), substance))
    ranked = [substance for _, substance in sorted(found, key=lambda pair: pair[0])]
    if not ranked:
        return None
    # "Concrete, aerated" is AAC, but "Plaster for AAC" is plaster.
    if ranked[0].kind in COVERING_KINDS:
        return ranked[0]
    return next((substance for substance in ranked if substance.kind == "aac"), ranked[0])


@lru_cache(maxsize=16384)
def matches_in(table: str, text: str) -> tuple[str, ...]:
    """The keys of a table whose words occur in the text, in the table's order."""
    return _matches_in(table, _plain(text))


@lru_cache(maxsize=16384)
def _matches_in(table: str, plain: str) -> tuple[str, ...]:
    return tuple(key for key, pattern in _patterns(table).items() if pattern.search(plain))


def start_of(table: str, key: str, text: str) -> int | None:
    """Where the first of a key's words begins."""
    found = _patterns(table)[key].search(text.lower())
    return found.start() if found else None


def words_for(kinds: Collection[str]) -> list[str]:
    """The expressions that name a substance of these kinds outright."""
    entries = [entry for entry in _vocabulary()["substances"].values() if entry["kind"] in kinds]
    return [word for entry in entries if not (entry.get("weak") or entry.get("ambiguous")) for word in entry["words"]]
