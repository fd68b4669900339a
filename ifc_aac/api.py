"""The whole run, from paths to a report."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from ifc_aac.building.assumptions import Assumptions
from ifc_aac.building.elements import Building
from ifc_aac.building.progress import Progress
from ifc_aac.checks.materials import mapping_lines
from ifc_aac.checks.report import Report
from ifc_aac.checks.run import run_checks
from ifc_aac.config.files import load_config, nearest_config
from ifc_aac.config.model import Config
from ifc_aac.errors import NoMasonryError
from ifc_aac.loads.settings import Settings
from ifc_aac.loads.trace import Takedown, trace
from ifc_aac.read.grades import what_if_grade
from ifc_aac.read.model import read_building
from ifc_aac.standards.load_code import load_code
from ifc_aac.standards.pack import Pack, covering, load_pack
from ifc_aac.structure.build import build_structure

PathLike = str | os.PathLike[str]
LISTED_MATERIALS = 12


def check(
    path: PathLike,
    config: PathLike | None = None,
    *,
    as_aac: str | None = None,
    with_files: Sequence[PathLike] = (),
    standards: Sequence[str] = (),
) -> Report:
    """Check one building and return its report. Nothing is written.

    `config` is the path of an ifc-aac.toml; by default, the nearest one from the model's folder upwards.
    The other arguments are the command's --as-aac, --with and --standard.
    Raises IfcAacError if a file cannot be used or holds no wall to check.
    """
    paths = [Path(each) for each in (path, *with_files)]
    return run_checks(*take_down(paths, Path(config) if config else None, as_aac, standards, Progress()))


def take_down(
    paths: list[Path], config_path: Path | None, as_aac: str | None, standards: Sequence[str], progress: Progress
) -> tuple[Takedown, list[Pack]]:
    config_path = config_path or nearest_config(paths[0])
    config = load_config(config_path) if config_path else Config()
    packs = [load_pack(name) for name in standards or config.standards]
    assumptions = Assumptions()
    settings = Settings(config, load_code(packs[0].loads), assumptions)
    building = read_building(paths, config, packs, what_if_grade(as_aac) if as_aac else None, assumptions, progress)
    _require_masonry(building, packs)
    _note_idle_entries(building, config, assumptions)
    progress.start("Finding what rests on what")
    structure = build_structure(building, config, assumptions)
    least_seat = packs[0].rules["slab-bearing-depth"].limits["depth_m"]
    return trace(structure, settings, least_seat, progress), packs


def _require_masonry(building: Building, packs: list[Pack]) -> None:
    walls = [element for element in building.elements if element.kind == "wall"]
    if any(covering(packs, wall.core.kind) for wall in walls):
        return
    source = building.files[0].path
    if not walls:
        raise NoMasonryError(
            f"{source}: no masonry wall: the model has no walls; "
            "name the file that has them, and join this one with --with"
        )
    counts = Counter(wall.core for wall in walls)
    ranked = sorted(
        counts, key=lambda core: (not core.ambiguous, core.kind not in ("masonry", "unknown"), -counts[core], core.name)
    )
    found = [
        f"  {core.name}: {counts[core]} walls, " + ("may or may not be AAC" if core.ambiguous else core.kind)
        for core in ranked
    ]
    lines = [
        f"{source}: no masonry wall that {', '.join(pack.id for pack in packs)} covers. The walls are of:",
        *found[:LISTED_MATERIALS],
        *([f"  and {len(found) - LISTED_MATERIALS} more"] if len(found) > LISTED_MATERIALS else []),
        'If one of them is AAC, say so in ifc-aac.toml, with its real grade (or try --as-aac "D500 B2.5"):',
        mapping_lines(ranked[0].name, "\n"),
    ]
    raise NoMasonryError("\n".join(lines))


def _note_idle_entries(building: Building, config: Config, assumptions: Assumptions) -> None:
    for number, entry in enumerate(config.elements, start=1):
        if not any(entry.selects(element) for element in building.elements):
            assumptions.note(
                f"[[elements]] entry {number}", "not used", "it matches no element of this model", "elements"
            )
