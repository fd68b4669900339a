"""Finds and reads TOML files, and words their faults for the person who wrote them."""

from __future__ import annotations

import codecs
import re
from pathlib import Path
from typing import Any

import msgspec
import tomli

from ifc_aac.building.copies import replace
from ifc_aac.config.model import Config
from ifc_aac.config.validation import Model, validated
from ifc_aac.errors import ConfigError
from ifc_aac.language import _

FILE_NAME = "ifc-aac.toml"
LARGEST_FILE = 16 * 1024**2  # bytes
LONGEST_QUOTE = 100


def nearest_config(model: Path) -> Path | None:
    """A model that is a link belongs to the folder that holds the link."""
    files = (folder / FILE_NAME for folder in (model.parent.resolve() / model.name).parents)
    return next((shortened(file) for file in files if file.is_file()), None)


def shortened(path: Path) -> Path:
    """As a message should name it."""
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path


def load_config(path: Path | None) -> Config:
    if path is None:
        return Config()
    config = validated(Config, read_toml(path), str(path))
    standards = [str(path.parent / name) if name.endswith(".toml") else name for name in config.standards]
    return replace(config, standard=standards)


def read_toml(path: Path) -> dict[str, Any]:
    text = ""
    try:
        if path.stat().st_size > LARGEST_FILE:
            raise ConfigError(_("{path}: larger than the limit of {size} MB", path=path, size=LARGEST_FILE >> 20))
        text = re.sub(r"\r\n?", "\n", decoded(path.read_bytes()))
        return tomli.loads(text)
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        message = _("{path}: line {line} is in another encoding; save the file as UTF-8", path=path, line=line)
        raise ConfigError(message) from None
    except OSError as error:
        raise ConfigError(_("{path}: cannot be read: {cause}", path=path, cause=error.strerror)) from None
    except (ValueError, RecursionError) as error:
        cause = _syntax_fault(str(error), text)
        raise ConfigError(_("{path}: not valid TOML: {cause}", path=path, cause=cause)) from None


def _syntax_fault(cause: str, text: str) -> str:
    """The parser's words, with the line itself and the usual reason."""
    number = re.search(r"at line (\d+), column \d+\)$", cause)
    line = text.split("\n")[int(number[1]) - 1 if number else -1].strip()[:LONGEST_QUOTE]
    hints = {
        r"[“”«»„]": _("use straight quotes"),
        "\xa0": _("it holds a no-break space; type a plain one"),
        r"=\s*\d+,\d": _("a number takes a point, not a comma"),
        r'"[^"]*\\': _("write / in a path, or put the text in single quotes"),
        r"=\s*(?!true|false)[^\W\d]|^\[.*[^\x00-\x7f]": _("text needs quotes"),
    }
    hint = next((hint for pattern, hint in hints.items() if re.search(pattern, line)), "")
    return ": ".join(filter(None, (cause, line))) + (f" ({hint})" if hint else "")


def decoded(content: bytes) -> str:
    """Text as any editor or shell saves it: UTF-8 or UTF-16, with or without a mark, or Windows-1251 or 1252."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16")
    if (zero := content.find(b"\0")) >= 0:
        # The first zero is the high byte of an ASCII character.
        return content.decode("utf-16-le" if zero % 2 else "utf-16-be")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        content = content.removeprefix(codecs.BOM_UTF8)
        beyond_ascii = len(re.findall(rb"[\x80-\xff]", content))
        if content.decode("utf-8", "replace").count("\ufffd") < beyond_ascii / 4:
            # UTF-8 with a stray byte. Read by a code page, its names would match nothing, in silence.
            raise
    # Cyrillic letters make whole words, while accented ones stand among Latin letters.
    words = re.findall(rb"[A-Za-z]*[\xc0-\xff][A-Za-z\xc0-\xff]*", content)
    is_western = bool(words) and all(re.search(rb"[A-Za-z]", word) for word in words)
    return content.decode("cp1252" if is_western else "cp1251")


def shipped(model: type[Model], data: dict[str, Any]) -> Model:
    """`validated`, for the files in rules/. It is far quicker, but its errors are for a programmer."""
    return msgspec.convert(data, model)
