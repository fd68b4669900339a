"""From the paths that a user names to the buildings to check."""

from __future__ import annotations

import glob
import os
import zipfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from msgspec import Struct

from ifc_aac.config.files import load_config, nearest_config, shortened
from ifc_aac.config.model import Config, matches
from ifc_aac.errors import ConfigError, IfcAacError, ModelError
from ifc_aac.language import _

CHECKED = ".checked.ifc"
SUFFIXES = (".ifc", ".ifczip")


class Target(Struct, frozen=True):
    """One building. Its first file names its reports."""

    files: list[Path]
    labels: list[str]  # each file's path from the root of the repository
    config: Path | None

    @property
    def names(self) -> list[str]:
        return names_of(self.files, self.config)


def names_of(files: list[Path], config: Path | None) -> list[str]:
    """What a waiver may call these models."""
    return [file.name for file in files] + [_from(config.parent, file) for file in files if config]


class Search(Struct):
    """Finds the buildings under some paths. What it cannot use goes into `errors`, and does not stop the rest."""

    config: Path | None = None
    joined: Sequence[Path] = ()
    errors: list[IfcAacError] = []
    notes: list[str] = []
    _configs: dict[Path, Config | None] = {}

    def targets(self, paths: Sequence[Path], *, takes_all: bool = False) -> list[Target]:
        """`takes_all` is for a model that was named alone: it is checked even if it is an output, or excluded."""
        joined = {path.resolve() for path in self.joined}
        found = {model.resolve(): model for path in paths for model in self._models_in(path)}
        buildings: dict[Path, tuple[list[Path], Path | None]] = {}
        for place, model in found.items():
            if not takes_all and is_own_output(model):
                self.notes.append(_("{path}: skipped: it is an output of ifc-aac", path=model))
            if not takes_all and (is_own_output(model) or place in joined):
                continue
            source = self.config or nearest_config(model)
            try:
                for files in self._buildings_of(model, source, takes_all):
                    unique = {file.resolve(): file for file in (*files, *self.joined)}
                    if len(unique) > len(buildings.get(files[0].resolve(), [[]])[0]):
                        buildings[files[0].resolve()] = list(unique.values()), source
            except IfcAacError as error:
                if str(error) not in map(str, self.errors):
                    self.errors.append(error)
        members = {file.resolve() for files, _source in buildings.values() for file in files[1:]}
        return [
            Target(files, [label(file, paths) for file in files], source)
            for place, (files, source) in buildings.items()
            if place not in members or len(files) > 1
        ]

    def _models_in(self, path: Path) -> list[Path]:
        if not path.is_dir():
            return [path]
        models = sorted(self.walk(path))
        if not models:
            self.notes.append(_("{path}: the folder holds no .ifc or .ifczip file", path=path))
        return models

    def walk(self, top: Path) -> Iterator[Path]:
        def refuse(error: OSError) -> None:
            self.errors.append(
                ModelError(_("{path}: cannot be read: {cause}", path=error.filename, cause=error.strerror))
            )

        seen = set()
        for folder, folders, names in os.walk(top, onerror=refuse, followlinks=True):
            place = Path(folder).resolve()
            # Links may lead in a circle. Hidden folders are git's, or a virtual environment's.
            folders[:] = [] if place in seen else sorted(n for n in folders if not n.startswith((".", "__MACOSX")))
            seen.add(place)
            files = (Path(folder, name) for name in names if not name.startswith("."))
            yield from (file for file in files if _is_model(file) and not is_own_output(file))

    def _buildings_of(self, model: Path, source: Path | None, takes_all: bool) -> list[list[Path]]:
        if source is None:
            return [[model]]
        if source not in self._configs:
            self._configs[source] = None
            self._configs[source] = load_config(source)
        config = self._configs[source]
        if config is None:
            return []
        name = _from(source.parent, model)
        patterns = [pattern.replace("\\", "/").removeprefix("./").rstrip("/") for pattern in config.exclude]
        if not takes_all and any(matches(pattern, name) or matches(f"{pattern}/*", name) for pattern in patterns):
            self.notes.append(_("{path}: skipped: the configuration excludes it", path=model))
            return []
        groups = [{p: _expanded(source.parent, p) for p in group.files} for group in config.groups]
        mine = [group for group in groups if any(model.resolve() in files for files in group.values())]
        if missing := next((pattern for group in mine for pattern, files in group.items() if not files), None):
            raise ConfigError(_("{path}: groups: no file matches {pattern}", path=source, pattern=missing))
        return [[shortened(file) for files in group.values() for file in files] for group in mine] or [[model]]


def target_of(path: Path, config: Path | None, joined: Sequence[Path]) -> Target:
    """The building that one file belongs to."""
    if path.is_dir():
        raise ModelError(_("{path}: this is a folder; name one model in it", path=path))
    search = Search(config, joined)
    targets = search.targets([path], takes_all=True)
    if search.errors:
        raise search.errors[0]
    return targets[0]


def is_own_output(path: Path) -> bool:
    return path.name.lower().endswith(CHECKED)


def _is_model(path: Path) -> bool:
    if path.suffix.lower() != ".zip":
        return path.suffix.lower() in SUFFIXES
    try:
        with zipfile.ZipFile(path) as archive:
            return any(name.lower().endswith(".ifc") for name in archive.namelist())
    except (OSError, ValueError, NotImplementedError, zipfile.BadZipFile):
        # It may have held a model, so the reader gets it, and names the damage.
        return True


def _expanded(folder: Path, pattern: str) -> list[Path]:
    pattern = pattern.replace("\\", "/")
    try:
        if (folder / pattern).is_file():
            return [(folder / pattern).resolve()]
        names = glob.glob(pattern, root_dir=folder, recursive=True)  # noqa: PTH207 (it may hold "..")
    except (OSError, ValueError):  # no file can have such a name
        return []
    files = sorted(folder / name for name in names)
    return [file.resolve() for file in files if file.is_file() and _is_model(file) and not is_own_output(file)]


def root_of(file: Path, named: Sequence[Path]) -> Path:
    """The git repository that holds the file; failing that the working folder, or the folder of all that was named."""
    parents = _absolute(file).parents
    if repository := next((folder for folder in parents if (folder / ".git").exists()), None):
        return repository
    if Path.cwd() in parents:
        return Path.cwd()
    folders = [path.resolve() if path.is_dir() else _absolute(path).parent for path in named]
    return next((folder for folder in parents if all(each.is_relative_to(folder) for each in folders)), parents[0])


def label(file: Path, named: Sequence[Path]) -> str:
    return _from(root_of(file, named), file)


def _absolute(file: Path) -> Path:
    """A link keeps its own name."""
    return file.parent.resolve() / file.name


def _from(folder: Path, file: Path) -> str:
    try:
        return Path(os.path.relpath(_absolute(file), folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return file.as_posix()
