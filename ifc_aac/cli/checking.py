"""Runs the check command over its models."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ifc_aac.api import take_down
from ifc_aac.checks.run import run_checks
from ifc_aac.cli.terminal import ProgressBar, show_error, show_report
from ifc_aac.errors import IfcAacError, ModelError
from ifc_aac.gate.verdict import PASSED, STOPPED, UNUSABLE, passes
from ifc_aac.write.outputs import CHECKED, write_outputs

SUFFIXES = (".ifc", ".ifczip")


@dataclass(frozen=True)
class Request:
    config: Path | None
    standards: Sequence[str]
    as_aac: str | None
    with_files: list[Path]
    out: Path
    formats: list[str]
    fail_on: str


def check_models(paths: list[Path], request: Request) -> int:
    """The exit code of the worst model. One bad file does not stop the rest."""
    try:
        models = _models_in(paths, request.with_files)
    except IfcAacError as error:
        show_error(error)
        return UNUSABLE
    return max(_check_one(model, folder, request) for model, folder in _output_folders(models, request.out).items())


def _models_in(paths: list[Path], joined: list[Path]) -> list[Path]:
    models: dict[Path, Path] = {}
    for path in paths:
        found = [path]
        if path.is_dir():
            found = sorted(p for p in path.rglob("*") if p.suffix.lower() in SUFFIXES and p.is_file())
            found = [p for p in found if not p.name.endswith(CHECKED) and p.resolve() not in map(Path.resolve, joined)]
        if not found:
            raise ModelError(f"{path}: the folder holds no .ifc or .ifczip file")
        models |= {model.resolve(): model for model in found}
    return list(models.values())


def _output_folders(models: list[Path], out: Path) -> dict[Path, Path]:
    """Models of one name get a folder each, so that their reports do not overwrite each other."""
    counts = Counter(model.stem.casefold() for model in models)
    common = os.path.commonpath([model.resolve().parent for model in models]) if max(counts.values()) > 1 else ""
    return {
        model: out if counts[model.stem.casefold()] == 1 else out / f"{model.resolve().relative_to(common)}.reports"
        for model in models
    }


def _check_one(model: Path, folder: Path, request: Request) -> int:
    try:
        with ProgressBar() as progress:
            takedown, packs = take_down(
                [model, *request.with_files], request.config, request.as_aac, request.standards, progress
            )
            progress.start("Checking")
            report = run_checks(takedown, packs)
            progress.start("Writing reports")
            written = write_outputs(report, folder, request.formats)
    except IfcAacError as error:
        show_error(error)
        return UNUSABLE
    except Exception as error:
        # A crash must not look like exit code 1, nor stop the other models.
        if os.environ.get("IFC_AAC_DEBUG"):
            raise
        show_error(f"{model}: internal error, {type(error).__name__}: {error}; set IFC_AAC_DEBUG=1 for the trace")
        return UNUSABLE
    is_passed = passes(report, request.fail_on)
    show_report(report, written, is_passed)
    return PASSED if is_passed else STOPPED
