"""The whole run, from paths to a report."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ifc_aac.building.assumptions import Assumptions
from ifc_aac.building.elements import Building
from ifc_aac.building.progress import Progress
from ifc_aac.checks.causes import mapping_lines, table_of
from ifc_aac.checks.report import Report
from ifc_aac.config.files import load_config, nearest_config
from ifc_aac.config.model import Config
from ifc_aac.errors import NoMasonryError
from ifc_aac.gate.shelf import Shelf, baseline_in
from ifc_aac.gate.targets import target_of
from ifc_aac.gate.verdict import judged
from ifc_aac.language import _, speaking
from ifc_aac.loads.settings import Settings
from ifc_aac.read.grades import what_if_grade
from ifc_aac.read.model import read_building
from ifc_aac.standards.library import chosen_packs, packs_covering
from ifc_aac.standards.load_code import load_code
from ifc_aac.standards.pack import Pack, covering

# The later stages are imported where they begin, so that the command can load them while the model is read.
if TYPE_CHECKING:
    from ifc_aac.loads.trace import Takedown

PathLike = str | os.PathLike[str]
LISTED_MATERIALS = 12
NOTED_MATERIALS = 3


def check(
    path: PathLike,
    config: PathLike | None = None,
    *,
    as_aac: str | None = None,
    with_files: Sequence[PathLike] = (),
    standards: Sequence[str] = (),
    baseline: PathLike | None = None,
    fail_on: str = "undetermined",
    lang: str = "en",
) -> Report:
    """Check one building and return its report. Nothing is written.

    `config` is the path of an ifc-aac.toml; by default, the nearest one from the model's folder upwards.
    The other arguments are the command's --as-aac, --with, --standard, --baseline, --fail-on and --lang.
    Raises IfcAacError if a file cannot be used or holds no wall to check.
    """
    from ifc_aac.checks.run import run_checks

    with speaking(lang):
        target = target_of(Path(path), Path(config) if config else None, [Path(each) for each in with_files])
        earlier = baseline_in(Shelf(Path(baseline)).report_for(target, is_alone=True)) if baseline else None
        report = run_checks(*take_down(target.files, target.config, as_aac, standards, Progress()))
        return judged(report, target, fail_on, earlier)


def take_down(
    paths: list[Path], config_path: Path | None, as_aac: str | None, standards: Sequence[str], progress: Progress
) -> tuple[Takedown, list[Pack]]:
    building, settings, packs = read(paths, config_path, as_aac, standards, progress)
    return traced(building, settings, packs, progress), packs


def read(
    paths: list[Path], config_path: Path | None, as_aac: str | None, standards: Sequence[str], progress: Progress
) -> tuple[Building, Settings, list[Pack]]:
    config_path = config_path or nearest_config(paths[0])
    config = load_config(config_path)
    packs = chosen_packs(standards or config.standards, config)
    assumptions = Assumptions()
    settings = Settings(config, load_code(packs[0].loads), assumptions)
    building = read_building(paths, config, packs, what_if_grade(as_aac) if as_aac else None, assumptions, progress)
    return building, settings, packs


def traced(building: Building, settings: Settings, packs: list[Pack], progress: Progress) -> Takedown:
    from ifc_aac.loads.trace import trace
    from ifc_aac.structure.build import build_structure

    config, assumptions = settings.config, settings.assumptions
    _require_masonry(building, packs)
    _note_idle_entries(building, config, assumptions)
    progress.start(_("Finding what rests on what"))
    structure = build_structure(building, config, assumptions)
    return trace(structure, settings, packs[0].least_seat, progress)


def _require_masonry(building: Building, packs: list[Pack]) -> None:
    walls = [element for element in building.elements if element.kind == "wall"]
    if any(covering(packs, wall.core.kind) for wall in walls):
        return
    source = building.files[0].path
    if not walls:
        raise NoMasonryError(
            _(
                "{path}: no masonry wall: the model has no walls; "
                "name the file that has them, and join this one with --with",
                path=source,
            ),
            _("{path}: skipped: no masonry wall: the model has no walls", path=source),
        )
    counts = Counter(wall.core for wall in walls)
    ranked = sorted(
        counts, key=lambda core: (not core.ambiguous, core.kind not in ("masonry", "unknown"), -counts[core], core.name)
    )
    found = [
        _(
            "{material}: {count} walls, {kind}",
            material=core.name,
            count=counts[core],
            kind=_("may or may not be AAC") if core.ambiguous else core.kind,
        )
        for core in ranked
    ]
    standards = ", ".join(pack.id for pack in packs)
    lines = [
        _("{path}: no masonry wall that {standards} covers. The walls are of:", path=source, standards=standards),
        *(f"  {line}" for line in _first(found, LISTED_MATERIALS)),
    ]
    if others := sorted({name for core in ranked for name in packs_covering(core.kind)}):
        lines.append(_("To check it, add --standard {options}.", options=" | ".join(others)))
    if covering(packs, "aac"):
        lines.append(
            _('If one of them is AAC, say so in ifc-aac.toml, with its real grade (or try --as-aac "D500 B2.5"):')
        )
        lines.append(mapping_lines(ranked[0].name, "\n"))
    else:
        lines.append(_("If one of them is such masonry, say so in ifc-aac.toml:"))
        lines += [table_of(ranked[0].name), f'kind = "{packs[0].covers[0]}"']
    note = _(
        "{path}: skipped: no masonry wall that {standards} covers ({materials})",
        path=source,
        standards=standards,
        materials="; ".join(_first(found, NOTED_MATERIALS)),
    )
    raise NoMasonryError("\n".join(lines), note)


def _first(lines: list[str], most: int) -> list[str]:
    return lines if len(lines) <= most else [*lines[:most], _("and {count} more", count=len(lines) - most)]


def _note_idle_entries(building: Building, config: Config, assumptions: Assumptions) -> None:
    for number, entry in enumerate(config.elements, start=1):
        if not any(entry.selects(element) for element in building.elements):
            subject = _("[[elements]] entry {number}", number=number)
            assumptions.note(subject, _("not used"), _("it matches no element of this model"), "elements")
