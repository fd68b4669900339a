"""Finds the marks of a masonry grade in text: D500, В2,5, C2.5, F50, the mortar."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

from ifc_aac.building.copies import replace
from ifc_aac.building.materials import GLUE, Grade
from ifc_aac.errors import ConfigError
from ifc_aac.language import _
from ifc_aac.read.vocabulary import matches_in, start_of

_NOT_AFTER_LETTER = r"(?<![^\W\d_])"
_DENSITY = re.compile(_NOT_AFTER_LETTER + r"[DДdд][ -]?(1[0-2]00|[2-9][05]0)(?!\d|\s?(?:mm|мм))")
# C20/25 is structural concrete, and "B200" is a width.
_STRENGTH = re.compile(_NOT_AFTER_LETTER + r"[BВCСb] ?(\d{1,2}(?:[.,]\d{1,2})?)(?![\d]|[.,]\d|/\d\d\b)")
_FROST = re.compile(_NOT_AFTER_LETTER + r"F ?(15|25|35|50|75|100|150|200|300)(?!\d)")
_MORTAR = re.compile(_NOT_AFTER_LETTER + r"[MМ] ?(2\.5|4|5|10|15|20|25|35|50|75|100|150|200)(?!\d|[.,]\d)")
_EUROPEAN_DENSITY = re.compile(r"(?i)\bG\d/([3-8]\d0)\b|\bPPW? ?\d\W+0[.,]([2-9]\d?)")
_UNIT_GRADE = re.compile(
    _NOT_AFTER_LETTER + r"[MМ][ -]?(15|25|35|50|75|100|125|150|175|200|250|300|400|500|600|800|1000)(?!\d|[.,]\d)"
)
# GOST 530: КР-р-по 250×120×65/1НФ/150/2,0/50. GOST 379: СУРПо-М150/F50/1,8.
_AFTER_FORMAT = re.compile(r"НФ/([1-9]\d{1,3})(?:/\d[.,]\d+(?:/([1-9]\d\d?))?)?")
# The strength in MPa, as in PP2-0,40, G4/600, KS 12-1,8, HLz 10 or fb=15.
_UNIT_STRENGTH = re.compile(
    r"(?i)\b(?:PPW? ?([2468])\W+0[.,]\d|G([2468])/[3-8]\d0\b"
    r"|(?:KS[ -]?L?(?:-R)?|HLz[ABW]?|Mz|V?bl?|Hbl) ?(\d\d?)\W+[012][.,]\d"
    r"|(?:fb ?=? ?|SFK ?|CS ?)(\d\d?(?:[.,]\d)?)(?![\d.,]))"
)
_CLASSES = frozenset({0.5, 0.75, 1, 1.5, 2, 2.5, 3, 3.5, 4, 5, 7.5, 10, 12.5, 15})
_NUMBERS: dict[str, Callable[[float], Any]] = {
    "unit_grade": float,
    "unit_strength": float,
    "unit_group": int,
    "mesh": float,
}


@lru_cache(maxsize=4096)
def grade_in(text: str) -> Grade:
    """What the text states. The caller decides whether the text is about masonry at all."""
    words = matches_in("mortar", text)
    classes = [value for found in _STRENGTH.findall(text) if (value := float(found.replace(",", "."))) in _CLASSES]
    frost, mortar = _FROST.search(text), _MORTAR.search(text)
    strength = next((mark for found in _UNIT_STRENGTH.findall(text) for mark in found if mark), None)
    return Grade(
        density=_density_in(text),
        strength=min(classes, default=None),
        frost=float(frost[1]) if frost else None,
        mortar=GLUE if "glue" in words else f"M{mortar[1]}" if mortar and "mortar" in words else None,
        unit_strength=float(strength.replace(",", ".")) or None if strength else None,
        light_mortar=True if "light" in words else None,
        autoclaved=False if "non-autoclaved" in matches_in("hints", text) else None,
    )


@lru_cache(maxsize=4096)
def unit_grade_in(text: str) -> Grade:
    """The same for brick or stone, where M marks the units unless it follows the word for mortar."""
    start = start_of("mortar", "mortar", text)
    units, joints = (text, "") if start is None else (text[:start], text[start:])
    mortar = _MORTAR.search(joints)
    before = [found for found in _MORTAR.finditer(units) if not units[found.end() :].strip()]
    if joints and not mortar and before:
        # "Brick M100 on M50 mortar"
        mortar, units = before[0], units[: before[0].start()]
    marks = list(_UNIT_GRADE.finditer(units))
    coded, stated = _AFTER_FORMAT.search(text), grade_in(text)
    mark = marks[0] if marks else coded
    return Grade(
        unit_grade=float(mark[1]) if mark else None,
        unit_strength=stated.unit_strength,
        frost=stated.frost or (float(coded[2]) if coded and coded[2] else None),
        mortar=GLUE if stated.mortar == GLUE else f"M{mortar[1]}" if mortar else None,
        light_mortar=stated.light_mortar,
    )


def _density_in(text: str) -> float | None:
    if found := _DENSITY.search(text):
        return float(found[1])
    if found := _EUROPEAN_DENSITY.search(text):
        return float(found[1]) if found[1] else round(1000 * float(f"0.{found[2]}"))
    return None


def grade_in_properties(properties: Mapping[str, Any]) -> Grade:
    """What properties named for a grade state, as "B2.5" or as a bare number."""
    prefixes = {"density": "D", "strength": "B", "frost": "F", "mortar": "mortar M"}
    grade = Grade()
    for name, value in properties.items():
        for key in matches_in("properties", name):
            if key in _NUMBERS and (number := _number_in(value)):
                grade = grade.completed_by(replace(Grade(), **{key: _NUMBERS[key](number)}))
            elif key in prefixes and not isinstance(value, bool):
                text = f"{value:g}" if isinstance(value, int | float) else str(value).strip()
                stated = prefixes[key] + text if text[:1].isdigit() else f"{prefixes[key][:-1]} {text}"
                grade = grade.completed_by(grade_in(stated))
    return grade


def _number_in(value: Any) -> float | None:
    found = None if isinstance(value, bool) else re.fullmatch(r"\s*[MМ]?\s*(\d{1,4}(?:[.,]\d+)?)\s*", str(value))
    return float(found[1].replace(",", ".")) if found else None


def what_if_grade(text: str) -> Grade:
    marked = re.sub(r"(?<![^\W\d_])[bвcс](?= ?\d)", "B", text)
    grade = grade_in(f"{marked} mortar")
    if grade.density is None or grade.strength is None:
        raise ConfigError(
            _('--as-aac {text!r}: give a density grade and a strength class, such as "D500 B2.5"', text=text)
        )
    return grade
