"""Which earlier report is the baseline of which building."""

from __future__ import annotations

from pathlib import Path, PurePosixPath

from ifc_aac.errors import ConfigError
from ifc_aac.gate.stored import Baseline, read_baseline, read_report
from ifc_aac.gate.targets import Target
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
        place, own = target.files[0].parent.resolve() / target.files[0].name, PurePosixPath(target.labels[0])
        found = [file for file, model in self.models.items() if model == own]
        if len(found) > 1:
            message = _("{first} and {second} are baselines of one model; remove one", first=found[0], second=found[1])
            raise ConfigError(message)
        # The model may have moved, or the run may start elsewhere. A namesake that is still in place keeps its own.
        root = place.parents[len(own.parts) - 1]
        strays = {f: path for f, path in self.models.items() if path.name == own.name and not (root / path).exists()}
        found = found or [f for f, path in strays.items() if _ends_alike(path, place)] or list(strays)
        return found[0] if len(found) == 1 else None


def _ends_alike(model: PurePosixPath, place: Path) -> bool:
    return place.parts[-len(model.parts) :] == model.parts


def baseline_in(report: Path | None) -> Baseline:
    """A model that the shelf does not know has an empty baseline, so all its findings are new."""
    return read_baseline(report) if report else Baseline(model="", elements=[], checks=[], findings=[])
