"""Finds and reads TOML files, and words their faults for the person who wrote them."""

from __future__ import annotations

import codecs
import difflib
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError

from ifc_aac.config.model import Config
from ifc_aac.errors import ConfigError

FILE_NAME = "ifc-aac.toml"
Model = TypeVar("Model", bound=BaseModel)


def nearest_config(model: Path) -> Path | None:
    return next((folder / FILE_NAME for folder in model.resolve().parents if (folder / FILE_NAME).is_file()), None)


def load_config(path: Path) -> Config:
    config = validated(Config, read_toml(path), str(path))
    standards = [str(path.parent / name) if name.endswith(".toml") else name for name in config.standards]
    return config.model_copy(update={"standard": standards})


def read_toml(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(_decoded(path.read_bytes()))
    except OSError as error:
        raise ConfigError(f"{path}: cannot be read: {error.strerror}") from None
    except (tomllib.TOMLDecodeError, UnicodeDecodeError) as error:
        raise ConfigError(f"{path}: not valid TOML: {error}") from None


def _decoded(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1251")


def validated(model: type[Model], data: Mapping[str, Any], source: str) -> Model:
    try:
        return model.model_validate(data)
    except ValidationError as error:
        fault = error.errors()[0]
        place = ".".join(str(part) for part in fault["loc"])
        if fault["type"] == "extra_forbidden":
            hint = suggestion(str(fault["loc"][-1]), _keys_at(model, fault["loc"][:-1]))
            raise ConfigError(f"{source}: unknown key {place}; {hint}") from None
        raise ConfigError(f"{source}: {place}: {fault['msg'].removeprefix('Value error, ')}") from None


def suggestion(word: str, known: list[str]) -> str:
    close = difflib.get_close_matches(word, known, n=1, cutoff=0.5)
    return f"did you mean {close[0]}?" if close else f"the choices are {', '.join(known)}"


def _keys_at(model: type[BaseModel], place: tuple[int | str, ...]) -> list[str]:
    annotation: Any = model
    for part in place:
        if isinstance(annotation, type) and issubclass(annotation, BaseModel):
            annotation = annotation.model_fields[str(part)].annotation
            if type(None) in get_args(annotation):
                annotation = get_args(annotation)[0]
        else:
            annotation = get_args(annotation)[-1]
    return list(annotation.model_fields)
