"""Times the command as a user runs it: beside two peers, and on a building ten times larger.

python -m tools.benchmark [--repeat N] [--write] [MODEL...]

--write puts the tables into docs/speed.md. Needs Linux or macOS, and a quiet machine.
"""

from __future__ import annotations

import argparse
import compileall
import os
import platform
import re
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from importlib.metadata import version
from pathlib import Path
from typing import NamedTuple

from sample_models.kit import Hole, Model, box, door
from sample_models.step_file import write

ROOT = Path(__file__).resolve().parent.parent
PAGE = ROOT / "docs" / "speed.md"
COMMAND = [sys.executable, "-m", "ifc_aac"]
MESHING = """
import os, sys, ifcopenshell.geom
model = ifcopenshell.open(sys.argv[1])
classes = "IfcWall IfcSlab IfcRoof IfcBeam IfcColumn IfcFooting".split()
products = [product for name in classes for product in model.by_type(name)]
for shape in ifcopenshell.geom.iterate(ifcopenshell.geom.settings(), model, os.cpu_count(), include=products):
    pass
"""
BAY, STOREY, WALL = 4.0, 3.0, 0.3


class Cost(NamedTuple):
    seconds: float
    cpu: float  # seconds, over all its processes
    megabytes: float  # the peak of its largest process
    code: int


def cost(command: list[str | Path], repeat: int) -> Cost:
    """Of the quickest run."""
    return min(_cost_once(command) for _ in range(repeat))


def _cost_once(command: list[str | Path]) -> Cost:
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, cwd=ROOT)
    _pid, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return Cost(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, megabytes, process.returncode)


def block(bays: int, rows: int, storeys: int) -> Model:
    """A grid of rooms, each wall with a window or a door, under one slab to a storey."""
    model, half = Model("Block"), WALL / 2
    lines = [
        (((BAY * x, BAY * y), (BAY * (x + 1), BAY * y)), y in (0, rows)) for x in range(bays) for y in range(rows + 1)
    ]
    lines += [
        (((BAY * x, BAY * y + half), (BAY * x, BAY * (y + 1) - half)), x in (0, bays))
        for x in range(bays + 1)
        for y in range(rows)
    ]
    for storey in range(storeys):
        low, high = STOREY * storey, STOREY * (storey + 1)
        model.storey(f"Storey {storey + 1}", low)
        for number, (line, is_outer) in enumerate(lines):
            hole = Hole(1.2, 1.4) if is_outer else door(1.4)
            model.wall(f"Wall {storey + 1}.{number}", line, (low, high - 0.2), WALL, "AAC D700 B5 F100 on glue", [hole])
        model.slab(f"Slab {storey + 1}", box(-half, -half, BAY * bays + half, BAY * rows + half), (high - 0.2, high))
    return model


def _write_block(path: Path, *counts: int) -> int:
    """The number of its walls."""
    write(model := block(*counts), path)
    return sum(part.ifc_class == "IfcWall" for part in model.parts)


def beside_peers(models: list[Path], folder: Path, repeat: int) -> list[str]:
    ids = folder / "needs.ids"
    subprocess.run([*COMMAND, "ids", "--out", ids], capture_output=True, check=True, cwd=ROOT)
    lines = [
        "| model | MB | check, s | meshing alone, s | IfcTester, s | check / meshing |",
        "|---|--:|--:|--:|--:|--:|",
    ]
    rows = []
    for model in models:
        ours = cost([*COMMAND, "check", model, "--as-aac", "D600 B3.5", "--out", folder], repeat)
        if ours.code not in (0, 1):
            print(f"{model.name} is refused, and left out", file=sys.stderr)
            continue
        meshing = cost([sys.executable, "-c", MESHING, model], repeat)
        tester = cost([sys.executable, "-m", "ifctester", ids, model, "-r", "Json", "-o", folder / "ids.json"], repeat)
        if meshing.code or tester.code:
            sys.exit(f"a peer failed on {model.name}")
        rows.append((model.stem, model.stat().st_size / 1e6, ours.seconds, meshing.seconds, tester.seconds))
        print(model.name, ours, meshing, tester, file=sys.stderr)
    rows.append((f"**all {len(rows)}**", *(sum(column) for column in list(zip(*rows, strict=True))[1:])))
    return lines + [
        f"| {name} | {size:.1f} | {a:.1f} | {b:.1f} | {c:.1f} | {a / b:.2f} |" for name, size, a, b, c in rows
    ]


def scaling(folder: Path, repeat: int) -> list[str]:
    lines, costs = ["| building | walls | time, s | memory, MB |", "|---|--:|--:|--:|"], []
    for bays, rows, storeys in ((6, 4, 5), (20, 14, 5)):
        # Made elsewhere, since a child's peak of memory starts at the size of its parent.
        with ProcessPoolExecutor(1) as maker:
            walls = maker.submit(_write_block, folder / "block.ifc", bays, rows, storeys).result()
        spent = cost([*COMMAND, "check", folder / "block.ifc", "--out", folder], repeat)
        if spent.code not in (0, 1):
            sys.exit(f"the check of {walls} walls failed")
        costs.append((walls, spent.seconds, spent.megabytes))
        name = f"{bays} by {rows} rooms, {storeys} storeys"
        lines.append(f"| {name} | {walls} | {spent.seconds:.1f} | {spent.megabytes:.0f} |")
    ratios = " | ".join(f"{large / small:.1f}" for small, large in zip(*costs, strict=True))
    return [*lines, f"| **ratio** | {ratios} |"]


def machine() -> str:
    info = Path("/proc/cpuinfo")
    names = re.findall(r"model name\s*: (.*)", info.read_text()) if info.exists() else []
    return (
        f"{names[0] if names else platform.machine()}, {os.cpu_count()} cores, {platform.system()}, "
        f"Python {platform.python_version()}, IfcOpenShell {version('ifcopenshell')}, IfcTester {version('ifctester')}"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("models", nargs="*", type=Path, default=sorted((ROOT / "sample_models").glob("*.ifc")))
    parser.add_argument("--repeat", type=int, default=1, help="take the quickest of so many runs")
    parser.add_argument("--write", action="store_true", help="put the tables into docs/speed.md")
    options = parser.parse_args()
    # As pip does on installing, and as it did for the peers.
    compileall.compile_dir(ROOT / "ifc_aac", quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        lines = [
            f"{machine()}; {'one run' if options.repeat == 1 else f'the quickest of {options.repeat} runs'} of each.",
            "",
            *beside_peers([model.resolve() for model in options.models], Path(folder), options.repeat),
            "",
            *scaling(Path(folder), options.repeat),
            "",
            f"`ifc-aac --help` answers in {cost([*COMMAND, '--help'], 5).seconds:.2f} s.",
        ]
    print(figures := "\n".join(lines))
    if options.write:
        before, mark, rest = PAGE.read_text(encoding="utf-8").partition("<!-- figures -->\n")
        PAGE.write_text(f"{before}{mark}{figures}\n{rest[rest.index('<!-- end -->') :]}", encoding="utf-8")


if __name__ == "__main__":
    main()
