"""Names the output files and writes each whole or not at all."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path

from ifc_aac.checks.report import Report
from ifc_aac.errors import OutputError
from ifc_aac.write.bcf import bcf_bytes
from ifc_aac.write.ifc import ifc_bytes
from ifc_aac.write.json_report import json_bytes

CHECKED = ".checked.ifc"


def write_outputs(report: Report, folder: Path, formats: Sequence[str]) -> list[Path]:
    files = report.scene.building.files
    stem = files[0].path.stem
    contents: dict[Path, bytes] = {}
    if "json" in formats:
        contents[folder / f"{stem}.json"] = json_bytes(report)
    if "bcf" in formats:
        contents[folder / f"{stem}.bcf"] = bcf_bytes(report)
    for index, source in enumerate(files if "ifc" in formats else ()):
        path = folder / f"{source.path.stem}{CHECKED}"
        contents[folder / f"{source.path.stem}.{index}{CHECKED}" if path in contents else path] = ifc_bytes(
            report, index
        )
    for path in contents:
        if path.exists() and any(path.samefile(source.path) for source in files):
            raise OutputError(f"{path}: this output would overwrite an input; choose another --out")
    for path, content in contents.items():
        _write(path, content)
    return list(contents)


def _write(path: Path, content: bytes) -> None:
    unfinished = path.with_name(f".{os.getpid()}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            unfinished.write_bytes(content)
            unfinished.replace(path)
        finally:
            unfinished.unlink(missing_ok=True)
    except OSError as error:
        raise OutputError(f"{path}: cannot be written: {error.strerror}") from None
