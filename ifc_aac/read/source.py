"""Opens a file as a user saved it, and refuses with the cause what is not a whole IFC model."""

from __future__ import annotations

import codecs
import io
import re
import zipfile
import zlib
from pathlib import Path

import ifcopenshell

from ifc_aac.building.assumptions import Assumptions
from ifc_aac.building.elements import SourceFile
from ifc_aac.errors import ConfigError, ModelError

LARGEST_MODEL = 2 * 1024**3  # bytes, unpacked
SCHEMAS = ("IFC2X3", "IFC4", "IFC4X3")
_NON_ASCII = re.compile(r"[^\x00-\x7f]+")
_COMMENT = re.compile(rb"/\*.*?\*/", re.DOTALL)


def open_source(path: Path, encoding: str | None, assumptions: Assumptions) -> SourceFile:
    name, content = _unpacked(path)
    encoding = _encoding_of(path, content, encoding, assumptions)
    try:
        text = content.decode(encoding).removeprefix("\ufeff")
    except UnicodeDecodeError as error:
        raise ModelError(f"{path}: byte {error.start} is not {encoding}; set `encoding` in ifc-aac.toml") from None
    # The parser drops raw non-ASCII bytes without a word.
    escaped = text if text.isascii() else _NON_ASCII.sub(lambda found: step_escape(found[0]), text)
    schema = _checked_schema(path, escaped)
    escaped = re.sub(r"(?i)(FILE_SCHEMA\s*\(\s*\(\s*')[^']*", rf"\g<1>{schema}", escaped, count=1)
    try:
        model = ifcopenshell.file.from_string(escaped)
        projects = model.by_type("IfcProject")
    except (ifcopenshell.Error, RuntimeError, OSError) as error:
        raise ModelError(f"{path}: not a readable IFC file: {' '.join(str(error).split())}") from None
    if not projects:
        raise ModelError(f"{path}: the file holds no IfcProject, so its units are unknown")
    stamp = re.search(r"'(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)", escaped[: escaped.find("DATA;")])
    guid = str(projects[0].GlobalId or "")
    return SourceFile(path, name, content, encoding, model.schema, guid, stamp[1] if stamp else "", model)


def step_escape(text: str) -> str:
    if all(ord(character) <= 0xFFFF for character in text):
        return f"\\X2\\{text.encode('utf-16-be', 'replace').hex().upper()}\\X0\\"
    return f"\\X4\\{text.encode('utf-32-be', 'replace').hex().upper()}\\X0\\"


def _unpacked(path: Path) -> tuple[str, bytes]:
    try:
        if path.stat().st_size > LARGEST_MODEL:
            raise ModelError(f"{path}: the file is larger than the limit of {LARGEST_MODEL >> 30} GB")
        content = path.read_bytes()
    except FileNotFoundError:
        raise ModelError(f"{path}: no such file") from None
    except OSError as error:
        raise ModelError(f"{path}: cannot be read: {error.strerror}") from None
    if not content.startswith(b"PK"):
        return path.name, content
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            members = [
                m for m in archive.infolist() if m.filename.lower().endswith(".ifc") and "__MACOSX" not in m.filename
            ]
            if len(members) != 1:
                names = ", ".join(member.filename for member in members) or "none"
                raise ModelError(
                    f"{path}: the archive must hold one .ifc file (found: {names}); unpack the one to check"
                )
            if members[0].file_size > LARGEST_MODEL:
                raise ModelError(f"{path}: unpacks to more than the limit of {LARGEST_MODEL >> 30} GB")
            return Path(members[0].filename).name, archive.read(members[0])
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, NotImplementedError) as error:
        raise ModelError(f"{path}: the archive is damaged or locked: {error}") from None


def _encoding_of(path: Path, content: bytes, configured: str | None, assumptions: Assumptions) -> str:
    for mark, name in (
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (codecs.BOM_UTF8, "utf-8"),
    ):
        if content.startswith(mark):
            return name
    if configured:
        try:
            b"x".decode(configured, "ignore")
        except LookupError:
            raise ConfigError(f"encoding: unknown code page {configured!r}") from None
        return configured
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        # Cyrillic words are runs of high bytes; Western accents stand alone among ASCII letters.
        runs = re.findall(rb"[\xc0-\xff]+", content)
        cyrillic = 2 * sum(len(run) for run in runs if len(run) > 2) > sum(map(len, runs)) and b"\x98" not in content
        name = "cp1251" if cyrillic else "latin-1"
        assumptions.note(f"Text of {path.name}", name, "guessed from its bytes", "encoding")
        return name
    return "utf-8"


def _checked_schema(path: Path, text: str) -> str:
    if not text.strip():
        raise ModelError(f"{path}: the file is empty")
    if text.startswith("version https://git-lfs"):
        raise ModelError(f"{path}: this is a Git LFS pointer, not the model; run `git lfs pull`")
    if not _COMMENT.sub(b"", text[:20000].encode()).lstrip().startswith(b"ISO-10303-21"):
        raise ModelError(f"{path}: not an IFC file: it does not begin with ISO-10303-21")
    if "END-ISO-10303-21" not in text[-20000:]:
        raise ModelError(f"{path}: the file is truncated: it does not end with END-ISO-10303-21")
    found = re.search(r"(?i)FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'", text)
    schema = found[1].strip().upper() if found else "none"
    family = schema.split("_")[0]
    if family not in SCHEMAS:
        raise ModelError(f"{path}: unsupported schema {schema}; export the model as {', '.join(SCHEMAS)}")
    return "IFC4X3_ADD2" if family == "IFC4X3" else family
