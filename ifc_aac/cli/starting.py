"""Runs the init command over its models."""

from __future__ import annotations

import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import click

from ifc_aac.api import read, traced
from ifc_aac.checks.run import run_checks
from ifc_aac.checks.survey import Survey
from ifc_aac.cli.options import STANDARD_OUTPUT
from ifc_aac.cli.terminal import ProgressBar, show_error, show_notes
from ifc_aac.config.files import FILE_NAME, load_config, shortened
from ifc_aac.errors import UNUSABLE, IfcAacError, ModelError, NoMasonryError, OutputError
from ifc_aac.gate.targets import Search, Target
from ifc_aac.language import _
from ifc_aac.standards.library import load_pack
from ifc_aac.write.atomic import refuse_unwritable, write_new
from ifc_aac.write.starter import starter_text, still_needed

LISTED_NEEDS = 12


def write_starter(paths: Sequence[Path], standards: Sequence[str], joined: Sequence[Path], out: Path | None) -> int:
    """The exit code. A model that cannot be read is named, and the file is written for the rest."""
    search = Search(None, joined)
    targets = search.targets(paths, takes_all=len(paths) == 1 and not paths[0].is_dir())
    if not targets:
        names = ", ".join(map(str, paths))
        raise next(iter(search.errors), ModelError(_("{path}: no .ifc or .ifczip file to check", path=names)))
    file = out or _usual_place(targets)
    if file != STANDARD_OUTPUT:
        # A new file would also hide one in a folder above, with its waivers.
        _refuse_existing([file, *(target.config for target in targets if target.config and not out)])
        refuse_unwritable(file.parent)
    standards = standards or load_config(targets[0].config).standards
    packs = [load_pack(name) for name in standards]
    survey, errors = _surveyed(targets, standards)
    for error in (*search.errors, *errors):
        show_error(error)
    if survey.models:
        text = starter_text(survey, [_from(file.parent, name) for name in standards], packs)
        if file == STANDARD_OUTPUT:
            click.echo(text.encode(), nl=False)
        else:
            write_new(file, text.encode())
            _show_next_steps(file, survey)
    return UNUSABLE if search.errors or errors else 0


def _usual_place(targets: list[Target]) -> Path:
    """One where the check command will find it."""
    folders = [target.files[0].parent.resolve() for target in targets]
    if all(folder.is_relative_to(Path.cwd()) for folder in folders):
        return Path(FILE_NAME)
    return shortened(Path(os.path.commonpath(folders), FILE_NAME))


def _refuse_existing(files: list[Path]) -> None:
    if taken := next((file for file in files if os.path.lexists(file)), None):
        raise OutputError(_("{path} already exists; to see what the models still need, add --out -", path=taken))


def _surveyed(targets: list[Target], standards: Sequence[str]) -> tuple[Survey, list[IfcAacError]]:
    survey, errors = Survey(), []
    for target in targets:
        try:
            with ProgressBar() as progress, suppress(NoMasonryError):
                building, settings, packs = read(target.files, target.config, None, standards, progress)
                survey.add_building(building, packs)
                survey.add_report(run_checks(traced(building, settings, packs, progress), packs))
        except IfcAacError as error:
            errors.append(error)
    return survey, errors


def _from(folder: Path, standard: str) -> str:
    """A configuration names a user's pack from its own folder."""
    return Path(os.path.relpath(standard, folder)).as_posix() if standard.endswith(".toml") else standard


def _show_next_steps(file: Path, survey: Survey) -> None:
    needs = still_needed(survey)
    if len(needs) > LISTED_NEEDS:
        needs[LISTED_NEEDS - 1 : -1] = [_("and {count} more", count=len(needs) - LISTED_NEEDS)]
    counts = {"materials": len(survey.materials), "walls": survey.checked_walls}
    lines = [_("Wrote {path}. Materials: {materials}. Walls that can be checked: {walls}.", path=file, **counts)]
    lines += [_("Still needed:"), *(f"  {need}" for need in needs)] if needs else []
    show_notes([*lines, _("Set your site's snow and wind there too, then run `ifc-aac check`.")], "")
