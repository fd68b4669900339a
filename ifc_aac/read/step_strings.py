"""Text inside the apostrophes of a STEP string (ISO 10303-21)."""

from __future__ import annotations

import re

_NOT_PRINTABLE = re.compile(r"[^\x20-\x7e]+")
_HEX = "[0-9A-Fa-f]"
_BACKSLASH = re.compile(
    rf"\\X2\\((?:{_HEX}{{4}})*)(?:00)?\\X0\\"  # Vectorworks adds half a zero character
    rf"|(\\\\|\\S\\[ -&(-~]|\\P[A-I]\\|\\X\\{_HEX}{{2}}|\\X4\\(?:00(?:0{_HEX}|10){_HEX}{{4}})*\\X0\\)"
    r"|\\"
)


def escaped(text: str) -> str:
    """With every character outside printable ASCII as an escape."""
    return _NOT_PRINTABLE.sub(lambda found: _escape(found[0]), text)


def _escape(text: str) -> str:
    if all(ord(character) <= 0xFFFF for character in text):
        return f"\\X2\\{text.encode('utf-16-be', 'replace').hex().upper()}\\X0\\"
    return f"\\X4\\{text.encode('utf-32-be', 'replace').hex().upper()}\\X0\\"


def mended(string: str) -> str:
    """As the parser needs it: it drops raw non-ASCII text without a word, and stops at a lone backslash."""
    # A line break is no part of a string: exporters wrap long lines anywhere.
    string = string.replace("\r", "").replace("\n", "")
    return escaped(_BACKSLASH.sub(_mended_escape, string))


def _mended_escape(found: re.Match[str]) -> str:
    if found[1] is None:
        return found[2] or "\\\\"
    # The parser drops a surrogate pair, with all the text around it.
    return _escape(bytes.fromhex(found[1]).decode("utf-16-be", "replace"))
