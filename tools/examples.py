"""Remakes the faulty cottage's outputs in reports/examples, or tells whether they are current: python -m tools.examples

On another machine the same code gives other bytes: compression, fonts, triangles and the last digit of a sum depend on
the libraries and the processor. So the files are compared by what they say.
"""

from __future__ import annotations

import io
import os
import re
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import numpy as np
import openpyxl
from PIL import Image

from ifc_aac.cli.commands.check import FORMATS
from ifc_aac.write.snapshots.picture import CAPTION

ROOT = Path(__file__).resolve().parent.parent
FOLDER = ROOT / "reports" / "examples"
_NUMBER = re.compile(r"(-?\d+(?:\.\d+)?(?:[eE]-\d+)?)")
_INCIDENTAL = re.compile(r'"mesh":.*|text=[0-9a-f]{8}|<Exceptions>[\s\S]*?</Exceptions>')
_PATH = re.compile(r'"(M[-\d MZ]+)"')


def made() -> dict[str, bytes]:
    environment = {name: value for name, value in os.environ.items() if name != "SOURCE_DATE_EPOCH"}
    with tempfile.TemporaryDirectory() as out:
        words = ["check", "sample_models/cottage-faulty.ifc", "--format", ",".join(FORMATS)]
        command = [sys.executable, "-m", "ifc_aac", *words, "--out", out]
        run = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)
        if run.returncode != 1:
            raise RuntimeError(f"the faulty cottage gave exit code {run.returncode}: {run.stderr}")
        return {path.name: path.read_bytes() for path in Path(out).iterdir()}


def stale(fresh: dict[str, bytes] | None = None) -> list[str]:
    fresh, kept = fresh or made(), {path.name: path.read_bytes() for path in FOLDER.glob("*")}
    return sorted(
        name
        for name in {*fresh, *kept}
        if name not in fresh or name not in kept or not _same(name, fresh[name], kept[name])
    )


def remake() -> None:
    """Leaves a file that is current alone, so that it makes no noise in a commit."""
    fresh = made()
    FOLDER.mkdir(parents=True, exist_ok=True)
    for name in stale(fresh):
        (FOLDER / name).write_bytes(fresh[name]) if name in fresh else (FOLDER / name).unlink()


def _same(name: str, one: bytes, other: bytes) -> bool:
    if name.endswith("snapshot.png"):
        a, b = (np.asarray(Image.open(io.BytesIO(each)).convert("RGB"), dtype=int)[:-CAPTION] for each in (one, other))
        return a.shape == b.shape and (np.abs(a - b).max(axis=2) > 24).mean() < 0.02
    if name.endswith(".bcf") and "/" not in name:
        first, second = (zipfile.ZipFile(io.BytesIO(each)) for each in (one, other))
        parts = first.namelist()
        return parts == second.namelist() and all(_same(part, first.read(part), second.read(part)) for part in parts)
    return is_alike(*(_cells(each) if name.endswith(".xlsx") else _words(each) for each in (one, other)))


def _cells(content: bytes) -> str:
    return repr([(sheet.title, list(sheet.values)) for sheet in openpyxl.load_workbook(io.BytesIO(content))])


def _words(content: bytes) -> str:
    """A shape counts by its box, since its outline may start at any corner."""

    def box(path: re.Match[str]) -> str:
        points = np.array(_NUMBER.findall(path[1]), dtype=int).reshape(-1, 2)
        return str([*points.min(axis=0).tolist(), *points.max(axis=0).tolist()])

    return _PATH.sub(box, _INCIDENTAL.sub("", content.decode().replace("\r\n", "\n")))


def is_alike(one: str, other: str) -> bool:
    """The same words and figures, but for noise. One figure in 500 may have rounded the other way."""
    first, second = _NUMBER.split(one), _NUMBER.split(other)
    if first[::2] != second[::2]:
        return False
    pairs = [(a, b) for a, b in zip(first[1::2], second[1::2], strict=True) if a != b]
    gaps = [(abs(float(a) - float(b)), abs(float(a)), max(len(x.partition(".")[2]) for x in (a, b))) for a, b in pairs]
    rounded = [
        gap <= 1.01 * 10**-decimals for gap, size, decimals in gaps if not (decimals and gap <= 2e-5 * (1 + size))
    ]
    return all(rounded) and len(rounded) <= len(first) // 1000


if __name__ == "__main__":
    remake()
