"""Writes files whole or not at all."""

from __future__ import annotations

import errno
import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from ifc_aac.errors import OutputError
from ifc_aac.language import _


def refuse_overwriting(outputs: Iterable[Path], inputs: Iterable[Path], message: str = "") -> None:
    message = message or _("{path}: this output would overwrite an input; choose another --out")
    taken = {_identity(path) for path in inputs} - {None}
    for path in outputs:
        if _identity(path) in taken:
            raise OutputError(message.format(path=path))


def refuse_unwritable(folder: Path) -> None:
    """Said once and at the start, not after each model has been checked."""
    nearest = next((each for each in (folder, *folder.parents) if os.path.lexists(each)), folder)
    if not (nearest.is_dir() and os.access(nearest, os.W_OK | os.X_OK)):
        cause = os.strerror(errno.EACCES if nearest.is_dir() else errno.ENOTDIR)
        raise OutputError(_("{path}: cannot be written: {cause}", path=folder, cause=cause))


def _identity(path: Path) -> tuple[int, int] | None:
    """The same for every name of one file: through a link, or in other letter case."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_dev, status.st_ino


def write_new(path: Path, content: bytes) -> None:
    """Claims the name first, so that not even a file that appears meanwhile is replaced."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.open("xb").close()
    except OSError as error:
        raise OutputError(_("{path}: cannot be written: {cause}", path=path, cause=error.strerror)) from None
    try:
        write_whole({path: content})
    except BaseException:
        path.unlink()
        raise


def write_whole(contents: Mapping[Path, bytes]) -> None:
    """No file is replaced until all are written, so that a full disk leaves the earlier set as it was."""
    drafts = {path: path.with_name(f".{os.urandom(8).hex()}.part") for path in contents}
    path = None
    try:
        for path, draft in drafts.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            if path.is_dir():
                raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR))
            draft.write_bytes(contents[path])
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        raise OutputError(_("{path}: cannot be written: {cause}", path=path, cause=error.strerror)) from None
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()
