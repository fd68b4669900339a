"""The reader's words and marks as XML Schema patterns, which match whole strings, heed case and have no \\b."""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import NamedTuple

from ifc_aac.language import later
from ifc_aac.read.vocabulary import words_for

_GAP = r"(\W|_)"
_FROM_WORD, _TO_WORD = f"(.*{_GAP})?", f"({_GAP}.*)?"
_TOKEN = re.compile(r"\\.|\[[^]]*]|.")
_NUMBER = r"\d+([.,]\d+)?"


class Mark(NamedTuple):
    title: str
    property: str  # of AAC_Masonry
    example: str
    value: str  # the pattern of that property
    in_name: str = ""


MARKS = {
    "density": Mark(
        later("Density grade"),
        "Density",
        "D500",
        r"[DД]?(1[0-2]00|[2-9][05]0)",
        r"([DДdд][ \-]?(1[0-2]00|[2-9][05]0)|G\d/[3-8]\d0|PPW? ?\d\W+0[.,]\d\d?)",
    ),
    "strength": Mark(
        later("Strength class"), "StrengthClass", "B2.5", rf"([BВCС] ?)?{_NUMBER}", r"[BВCСb] ?\d\d?([.,]\d\d?)?"
    ),
    "frost": Mark(later("Frost grade"), "FrostGrade", "F50", r"(F ?)?\d{2,3}", r"F ?\d{2,3}"),
    "unit_grade": Mark(later("Grade of the units"), "UnitGrade", "M100", r"[MМ]? ?\d{2,4}", r"([MМ][ \-]?|НФ/)\d{2,4}"),
    "unit_strength": Mark(
        later("Strength of the units"),
        "UnitStrength",
        "fb=15",
        _NUMBER,
        rf"((fb ?=? ?|SFK ?|CS ?){_NUMBER}|G[2468]/[3-8]\d0|(PPW?|KS[ \-]?L?|HLz[ABW]?|Mz) ?\d\d?\W+[012][.,]\d+)",
    ),
    "mortar": Mark(later("Mortar"), "Mortar", "glue, M75", r"[Gg]lue|[Кк]лей|[MМ]? ?\d{1,3}"),
}


def name_with(marks: Collection[Mark]) -> str:
    """Any one of them."""
    return rf"(.*[\W\d_])?({'|'.join(mark.in_name for mark in marks)})(\D.*)?"


def name_of(kinds: Collection[str]) -> str:
    """Words that look round or are anchored have no such pattern, and are left out."""
    groups: dict[tuple[bool, bool], list[str]] = {}
    for word in words_for(kinds):
        bare = word.removeprefix(r"\b").removesuffix(r"\b")
        if not re.search(r"\(\?|\\b|[$^]", bare):
            groups.setdefault((word.startswith(r"\b"), word.endswith(r"\b")), []).append(_TOKEN.sub(_any_case, bare))
    return "|".join(
        f"{_FROM_WORD if opens else '.*'}({'|'.join(words)}){_TO_WORD if closes else '.*'}"
        for (opens, closes), words in groups.items()
    )


def _any_case(token: re.Match[str]) -> str:
    text = token[0]
    if text.startswith("["):
        return f"{text[:-1]}{''.join(letter.upper() for letter in text if letter.isalpha())}]"
    if text == r"\W":
        return _GAP
    return f"({text}|{text.upper()})" if text.isalpha() and len(text.upper()) == 1 else text
