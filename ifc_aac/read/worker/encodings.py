"""Turns a model's bytes into text, whichever way it was saved."""

from __future__ import annotations

import codecs
import re
from typing import NamedTuple

from ifc_aac.errors import ConfigError, ModelError
from ifc_aac.language import _

_BEGINNINGS = (
    (rb"\xff\xfe\0\0|[^\0]\0\0\0", "utf-32-le"),
    (rb"\0\0\xfe\xff|\0\0\0[^\0]", "utf-32-be"),
    (rb"\xff\xfe|[^\0]\0", "utf-16-le"),
    (rb"\xfe\xff|\0[^\0]", "utf-16-be"),
)
_CYRILLIC_PAGES = ("cp1251", "koi8-r", "cp866")
_COMMON_LETTERS = frozenset("оеаинтсрлвкі")
_HIGH_RUN = re.compile(r"[^\x00-\x7f]+")
_UNDECODED = re.compile(r"[\udc80-\udcff]")


class Decoded(NamedTuple):
    text: str
    encoding: str
    is_guessed: bool = False


def decoded(content: bytes, configured: str | None) -> Decoded:
    """What a file marks beats what is configured, since one configuration serves many files."""
    if configured:
        _require_known(configured)
    if wide := next((name for beginning, name in _BEGINNINGS if re.match(beginning, content)), None):
        return Decoded(_strictly(content, wide), wide)
    try:
        return Decoded(content.decode("utf-8"), "utf-8")
    except UnicodeDecodeError:
        if configured:
            return Decoded(_strictly(content.removeprefix(codecs.BOM_UTF8), configured), configured)
    # An exporter may write the header in the system's code page and the rest in UTF-8.
    text = content.decode("utf-8", "surrogateescape")
    legacy = [run.encode("utf-8", "surrogateescape") for run in _HIGH_RUN.findall(text) if _UNDECODED.search(run)]
    page = _guessed(legacy)

    def recoded(run: re.Match[str]) -> str:
        return run[0].encode("utf-8", "surrogateescape").decode(page) if _UNDECODED.search(run[0]) else run[0]

    return Decoded(_HIGH_RUN.sub(recoded, text), page, is_guessed=True)


def _require_known(encoding: str) -> None:
    try:
        b"ISO-10303-21".decode(encoding, "ignore")
    except (LookupError, ValueError):
        raise ConfigError(_("encoding: unknown code page {name!r}", name=encoding)) from None


def _strictly(content: bytes, encoding: str) -> str:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        if error.end >= len(content):
            raise ModelError(_("the file is truncated: it ends in the middle of a character")) from None
        raise ModelError(
            _("byte {at} is not {encoding}; set `encoding` in ifc-aac.toml", at=error.start, encoding=encoding)
        ) from None


def _guessed(runs: list[bytes]) -> str:
    """Cyrillic words are long runs of high bytes; Western accents stand alone among ASCII letters."""
    sample = b"".join(runs)
    is_western = 2 * sum(len(run) for run in runs if len(run) > 2) <= len(sample)
    readings = {page: sample.decode(page, "replace") for page in (("cp1252",) if is_western else _CYRILLIC_PAGES)}
    page = max(readings, key=lambda page: sum(letter in _COMMON_LETTERS for letter in readings[page].lower()))
    common = sum(letter in _COMMON_LETTERS for letter in readings[page].lower())
    if "\ufffd" in readings[page] or not (is_western or common >= 0.4 * len(sample)):
        raise ModelError(
            _('its text is in an unknown code page; set `encoding` in ifc-aac.toml, such as encoding = "cp1250"')
        )
    return page
