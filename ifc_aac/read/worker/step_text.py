"""Refuses a STEP text that is not whole, and mends the slips at which the parser would stop or misread."""

from __future__ import annotations

import re
import string
from itertools import takewhile
from typing import Any, NamedTuple

from ifc_aac.errors import ModelError
from ifc_aac.language import _
from ifc_aac.read.step_strings import mended

SCHEMAS = ("IFC2X3", "IFC4", "IFC4X3")
DEEPEST_NESTING = 32  # of brackets; the schemas need 4
END = b"END-ISO-10303-21"
_STRING_OR_COMMENT = re.compile(r"'([^']*+(?:''[^']*+)*+)'|/\*.*?(?:\*/|\Z)", re.DOTALL)
# Exporters write `*` for `$`. The parser takes `$` for a derived attribute too.
_NORMAL = bytes.maketrans(f"{string.ascii_lowercase}*".encode(), f"{string.ascii_uppercase}$".encode())
_BLANK = b" \t\r\n\f\v\0"
_ALLOWED = f"{string.ascii_uppercase}{string.digits}_#=(),;.$+-\"'!".encode()
_NOT_BRACKETS = bytes(set(range(256)) - set(b"()"))
_NOT_A_NUMBER = re.compile(rb"(?<=[(,])[-+]?(?:1\.#[A-Z]+\d*|NAN(?:\([A-Z]+\))?|INF(?:INITY)?)\.?(?=[,)])")
# Each begins with a fixed character, which is many times quicker to look for.
_MARKS_OF_NO_NUMBER = (re.compile(rb"#[A-Z]"), re.compile(rb"N(?:AN|F|ITY)[.,()]"))
_ENTITY = re.compile(rb"#(\d{1,9})=")


class StepText(NamedTuple):
    text: str  # ASCII
    timestamp: str
    damaged: set[int]  # entities in which a number was not one


def prepared(text: str) -> StepText:
    if "\\S\\'" in text:
        # The one apostrophe that need not be doubled, unless it ends the string.
        text = re.sub(r"\\S\\'(?:'|(?!\s*[,)]))", r"\\X\\A7", text)
    pieces = _split(text)
    strings = [found for found in pieces[1::2] if found is not None]
    pieces[1::2] = ["" if found is None else "'" for found in pieces[1::2]]
    code = _whole(_normalised("".join(pieces)))
    del strings[code.count(b"'") :]
    code, damaged = _with_numbers_only(code)
    _require_sound(code, len(strings))
    header = code.partition(b";DATA")[0]
    _settle_schema(header, strings)
    stamps = (re.match(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d", found) for found in strings[: header.count(b"'")])
    timestamp = next((stamp[0] for stamp in stamps if stamp), "")
    joined = [""] * (2 * len(strings) + 1)
    joined[::2] = code.decode("ascii").split("'")
    joined[1::2] = [s if s.isascii() and s.isprintable() and "\\" not in s else mended(s) for s in strings]
    return StepText("'".join(joined), timestamp, damaged)


def _split(text: str) -> list[Any]:
    """Code and strings in turn, with None for a comment. A string may come in parts, cut at its doubled apostrophes."""
    last, start = text.rfind("/*"), 0
    pieces: list[str | None] = []
    for found in takewhile(lambda found: found.start() <= last, _STRING_OR_COMMENT.finditer(text)):
        pieces += [text[start : found.start()], found[1]]
        start = found.end()
    # Past the last comment, which is mostly in the header, no expression is needed.
    rest = text[start:].split("'")
    return pieces + (rest if len(rest) % 2 else _STRING_OR_COMMENT.split(text[start:]))


def _normalised(code: str) -> bytes:
    """The text outside strings and comments, in capitals and with no blanks. An apostrophe stands for each string."""
    if not code.isascii():
        code = code.replace("\ufeff", "").replace("\xa0", "")
    return code.encode("ascii", "replace").translate(_NORMAL, _BLANK)


def _whole(code: bytes) -> bytes:
    end = code.find(END)
    if end < 0:
        if code.count(b"(") != code.count(b")") or b"'" not in code[-4096:] or code.endswith(b";"):
            raise ModelError(_("the file is truncated: it does not end with END-ISO-10303-21"))
        raise ModelError(_("the file is truncated, or a string or a comment in it is not closed"))
    if code.find(b"ISO-10303-21;HEADER", 1) >= 0:
        raise ModelError(_("the file holds two models, one after the other; save each as a file of its own"))
    if not code.endswith(b"ENDSEC;", 0, end):
        raise ModelError(_("the file is truncated: its last section does not end with ENDSEC"))
    return code if code[end:] == END + b";" else code[:end] + END + b";"


def _with_numbers_only(code: bytes) -> tuple[bytes, set[int]]:
    """C libraries print a failed calculation as "-1.#IND" or "nan"."""
    if not any(mark.search(code) for mark in _MARKS_OF_NO_NUMBER):
        return code, set()
    damaged = {_entity_at(code, found.start()) for found in _NOT_A_NUMBER.finditer(code)}
    return _NOT_A_NUMBER.sub(b"0.", code) if damaged else code, damaged


def _entity_at(code: bytes, offset: int) -> int:
    found = _ENTITY.match(code, code.rfind(b";", 0, offset) + 1)
    return int(found[1]) if found else 0


def _require_sound(code: bytes, strings: int) -> None:
    brackets = code.translate(None, _NOT_BRACKETS)
    for _level in range(DEEPEST_NESTING):
        brackets = brackets.replace(b"()", b"")
    if b"()" in brackets:
        raise ModelError(_("brackets are nested deeper than the limit of {limit}", limit=DEEPEST_NESTING))
    if brackets or code.translate(None, _ALLOWED) or code.count(b"'") != strings:
        broken = next((statement for statement in code.split(b";") if _is_broken(statement)), b"")
        raise broken_at(int(found[1]) if (found := _ENTITY.search(broken)) else 0)


def _is_broken(statement: bytes) -> bool:
    return statement.count(b"(") != statement.count(b")") or bool(statement.translate(None, _ALLOWED))


def broken_at(entity: int) -> ModelError:
    if not entity:
        return ModelError(_("the file is damaged: its syntax is broken; export it again"))
    return ModelError(_("the file is damaged: its syntax is broken at #{entity}; export it again", entity=entity))


def _settle_schema(header: bytes, strings: list[str]) -> None:
    """Names the edition of the schema's family that the parser knows."""
    before, found, _rest = header.partition(b"FILE_SCHEMA(('")
    schema = " ".join(strings[before.count(b"'")].upper().split())[:40] if found else ""
    family = schema.split("_")[0]
    if family not in SCHEMAS:
        raise ModelError(
            _(
                "unsupported schema {schema}; export the model as {choices}",
                schema=schema or "-",
                choices=", ".join(SCHEMAS),
            )
        )
    strings[before.count(b"'")] = "IFC4X3_ADD2" if family == "IFC4X3" else family
