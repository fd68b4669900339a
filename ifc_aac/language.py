"""The language of messages and reports, through the gettext catalogues in locale/."""

from __future__ import annotations

import gettext
import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path

from ifc_aac.errors import ConfigError

LANGUAGES = ("en", "ru", "uk")
CATALOGUES = Path(__file__).resolve().parent / "locale"
_current = ContextVar("language", default="en")


def language() -> str:
    return _current.get()


@contextmanager
def speaking(name: str) -> Iterator[None]:
    """A new thread or process starts in English, and must enter this itself."""
    if name not in LANGUAGES:
        raise ConfigError(f"unknown language {name!r}; the choices are {', '.join(LANGUAGES)}")
    token = _current.set(name)
    try:
        yield
    finally:
        _current.reset(token)


def _(message: str, /, **values: object) -> str:
    """The message in the current language, with `values` in its {braces}."""
    name = _current.get()
    text = _translations(name).gettext(message) if message and name != "en" else message
    return text.format(**values) if values else text


def later(message: str) -> str:
    """Marks a constant for the catalogues. Whoever shows it passes it through `_`."""
    return message


def cited(clause: str) -> str:
    """A clause such as "table 6.6, notes" or "formula Б.1", with its words translated."""
    if _current.get() == "en":
        return clause
    whole = _(clause)
    return whole if whole != clause else CLAUSE_WORD.sub(lambda word: _(word[0]), clause)


CLAUSE_WORDS = (
    later("tables"), later("table"), later("formulas"), later("formula"), later("notes"), later("note"),
    later("annex"), later("item"), later("figure"), later("example"), later("section"), later("to"),
    later("STO"), later("NOSTROY"), later("SP"), later("SNiP"), later("GOST"), later("DBN V"), later("class"),
    later("Kyiv"),
)  # fmt: skip
CLAUSE_WORD = re.compile(rf"\b({'|'.join(CLAUSE_WORDS)})\b")


@cache
def _translations(name: str) -> gettext.NullTranslations:
    """Compiled in memory, so that no binary file can fall behind its source."""
    from babel.messages import mofile, pofile

    compiled = io.BytesIO()
    with (CATALOGUES / f"{name}.po").open("rb") as source:
        mofile.write_mo(compiled, pofile.read_po(source))
    compiled.seek(0)
    return gettext.GNUTranslations(compiled)
