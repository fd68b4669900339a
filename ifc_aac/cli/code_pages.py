"""Keeps messages legible on a console that is not UTF-8."""

from __future__ import annotations

import codecs
import io
import sys
import unicodedata

_SIGNS = {
    "·": "*", "×": "x", "−": "-", "–": "-", "—": "-", "≤": "<=", "≥": ">=", "∞": "inf", "√": "sqrt", "°": " deg",
    "→": "->", "≈": "~", "«": '"', "»": '"', "’": "'", "ʼ": "'", "ß": "ss",
}  # fmt: skip
_CYRILLIC = dict(
    zip(
        "абвгґдеєёжзиіїйклмнопрстуфхцчшщъыьэюя",
        "a b v g g d e ie e zh z i i i i k l m n o p r s t u f kh ts ch sh shch ' y ' e iu ia".split(),  # noqa: SIM905
        strict=True,
    )
)


def spell_what_the_console_lacks() -> None:
    codecs.register_error("ifc-aac", _spelt)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="ifc-aac")


def _spelt(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_in_ascii, error.object[error.start : error.end])), error.end


def _in_ascii(character: str) -> str:
    name = unicodedata.name(character, "")
    if letters := _CYRILLIC.get(character.lower()) or (name.startswith("GREEK") and name.split()[-1].lower()):
        return letters.capitalize() if character.isupper() else letters
    return _SIGNS.get(character) or unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode() or "?"
