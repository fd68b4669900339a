"""The bytes of a model, from a plain file or from an archive."""

from __future__ import annotations

import codecs
import io
import re
import stat
import zipfile
import zlib
from fnmatch import fnmatchcase
from typing import IO

from ifc_aac.errors import ModelError
from ifc_aac.language import _
from ifc_aac.read.records import Opening

LARGEST_MODEL = 2 * 1024**3  # bytes, packed or unpacked
HEAD = 1 << 20  # bytes, within which a model must show that it is one
_MARKS = re.compile(rb"\A(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)+")
_BEGINNING = re.compile(rb"(?is)(?:\s|/\*.*?\*/)*+ISO-10303-21")


def unpacked(opening: Opening) -> tuple[str, bytes]:
    """The model's name, which for an archive is the name inside it, and its bytes. Errors do not name the file."""
    try:
        status = opening.location.stat()
        if not stat.S_ISREG(status.st_mode):
            raise ModelError(_("not a file"))
        if status.st_size > LARGEST_MODEL:
            raise ModelError(_("the file is larger than the limit of {limit} GB", limit=LARGEST_MODEL >> 30))
        with opening.location.open("rb") as stream:
            if stream.peek(2).startswith(b"PK"):
                return _from_archive(stream, opening.member)
            return opening.path.name, _model_in(stream)
    except FileNotFoundError:
        raise ModelError(_("no such file")) from None
    except OSError as error:
        raise ModelError(_("cannot be read: {cause}", cause=error.strerror)) from None


def _from_archive(stream: io.BufferedReader, wanted: str | None) -> tuple[str, bytes]:
    try:
        with zipfile.ZipFile(stream) as archive:
            member = _chosen(archive.infolist(), wanted)
            if member.file_size > LARGEST_MODEL:
                raise ModelError(_("unpacks to more than the limit of {limit} GB", limit=LARGEST_MODEL >> 30))
            # Only these two are unpacked piece by piece, so that a false size cannot fill the memory.
            if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise ModelError(_("the archive is not packed by the Deflate method; unpack it, or pack it again"))
            with archive.open(member) as content:
                return _base_name(member), _model_in(content, member.file_size)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError) as error:
        raise ModelError(_("the archive is damaged or locked: {cause}", cause=error)) from None


def _base_name(member: zipfile.ZipInfo) -> str:
    return re.split(r"[/\\]", member.filename)[-1]


def _chosen(members: list[zipfile.ZipInfo], wanted: str | None) -> zipfile.ZipInfo:
    # macOS adds a "._" twin of every file.
    models = [m for m in members if m.filename.lower().endswith(".ifc") and not _base_name(m).startswith("._")]
    if not models:
        raise ModelError(_("the archive holds no .ifc file"))
    if len(models) == 1:
        return models[0]
    chosen = [
        model
        for model in models
        if wanted and any(fnmatchcase(name.lower(), wanted.lower()) for name in (model.filename, _base_name(model)))
    ]
    if len(chosen) != 1:
        names = ", ".join(model.filename for model in models[:10]) + (", ..." if len(models) > 10 else "")
        raise ModelError(
            _(
                "the archive holds several models ({names}); name one with `archive_member` in ifc-aac.toml",
                names=" ".join(names.split()),
            )
        )
    return chosen[0]


def _model_in(stream: IO[bytes], size: int = -1) -> bytes:
    head = stream.read(HEAD)
    # Without its zero bytes, the beginning reads the same in every encoding.
    beginning = _MARKS.sub(b"", head.replace(b"\0", b"")).removeprefix(codecs.BOM_UTF8).lstrip()
    if not beginning:
        raise ModelError(_("the file is empty"))
    if beginning.startswith(b"version https://git-lfs"):
        raise ModelError(_("this is a Git LFS pointer, not the model; run `git lfs pull`"))
    if beginning.startswith(b"<") and b"ifc" in beginning[:2000].lower():
        raise ModelError(_("not an IFC file in the STEP format, but XML or a web page; export the model as .ifc"))
    if not _BEGINNING.match(beginning):
        raise ModelError(_("not an IFC file: it does not begin with ISO-10303-21"))
    return head + stream.read(size)
