"""Which earlier report is the baseline of which building."""

from __future__ import annotations

from pathlib import Path, PurePosixPath

from ifc_aac.errors import ConfigError
from ifc_aac.gate.stored import Baseline, read_baseline, read_report
from ifc_aac.gate.targets import Target, root_of
from ifc_aac.language import _


class Shelf:
    """One JSON report, or a folder of them. Each says which model it is of, so its own name does not matter."""

    def __init__(self, path: Path) -> None:
        self._is_folder = path.is_dir()
        self.models: dict[Path, PurePosixPath] = {}  # by the report's file
        if not self._is_folder:
            baseline = read_baseline(path)
            self.models[path] = PurePosixPath(baseline.path or baseline.model)
            return
        for file in sorted(path.rglob("*.json")):
            if data := read_report(file):
                self.models[file] = PurePosixPath(str(data.get("path") or data.get("model")))
        if not self.models:
            raise ConfigError(_("{path}: the folder holds no JSON report to be a baseline", path=path))

    def report_for(self, target: Target, *, is_alone: bool) -> Path | None:
        if is_alone and not self._is_folder:
            return next(iter(self.models))
        place, root = target.files[0].parent.resolve() / target.files[0].name, root_of(target.files[0], [])
        own = [file for file, model in self.models.items() if place.parts[-len(model.parts) :] == model.parts]
        if not own:
            # The model has moved to another folder.
            moved = [f for f, model in self.models.items() if model.name == place.name and not (root / model).exists()]
            return moved[0] if len(moved) == 1 else None
        longest = max(len(self.models[file].parts) for file in own)
        first, *others = [file for file in own if len(self.models[file].parts) == longest]
        if others:
            message = _("{first} and {second} are baselines of one model; remove one", first=first, second=others[0])
            raise ConfigError(message)
        return first


def baseline_in(report: Path | None) -> Baseline:
    """A model that the shelf does not know has an empty baseline, so all its findings are new."""
    return read_baseline(report) if report else Baseline(model="", elements=[], checks=[], findings=[])
