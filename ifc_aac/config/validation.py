"""Turns what a person wrote in TOML into typed tables, and words the first fault by its key.

msgspec alone would neither name the key of a `dict` nor speak the user's language, so its types are walked here.
"""

from __future__ import annotations

import difflib
import math
from collections.abc import Mapping
from datetime import date
from functools import cache
from typing import Any, TypeVar

import msgspec
from msgspec import inspect as types

from ifc_aac.config.table import Table
from ifc_aac.errors import ConfigError
from ifc_aac.language import _

Model = TypeVar("Model", bound=msgspec.Struct)
_FLAGS = dict.fromkeys(("true", "t", "yes", "y", "on", "1", 1), True)
_FLAGS |= dict.fromkeys(("false", "f", "no", "n", "off", "0", 0), False)
_WRITTEN_AS: dict[type, type[types.Type]] = {
    str: types.StrType,
    bool: types.BoolType,
    int: types.FloatType,
    float: types.FloatType,
    list: types.ListType,
}
_type_of = cache(types.type_info)


def validated(model: type[Model], data: Mapping[str, Any], source: str) -> Model:
    table: Model = _Reader(source, is_config=issubclass(model, Table)).value(_type_of(model), data, "")
    return table


def suggestion(word: str, known: list[str]) -> str:
    if close := difflib.get_close_matches(word, known, n=1, cutoff=0.5):
        return _("did you mean {word}?", word=close[0])
    return _("the choices are {choices}", choices=", ".join(known))


class _Reader:
    def __init__(self, source: str, *, is_config: bool) -> None:
        self._source, self._is_config = source, is_config

    def value(self, wanted: types.Type, given: Any, key: str) -> Any:
        try:
            return self._value(wanted, given, key)
        except ValueError as error:
            raise ConfigError(": ".join(filter(None, (self._source, key, str(error))))) from None

    def _value(self, wanted: types.Type, given: Any, key: str) -> Any:
        if isinstance(wanted, types.UnionType):
            return self._value(_branch(wanted, given), given, key)
        if isinstance(given, bool) and self._is_config and not isinstance(_bare(wanted), types.BoolType):
            raise ValueError(_("cannot be true or false"))
        match wanted:
            case types.Metadata():
                return self._value(wanted.type, wanted.extra["reading"](given) if wanted.extra else given, key)
            case types.StructType() if isinstance(given, dict):
                return self._table(wanted, given, f"{key}." if key else "")
            case types.DictType() if isinstance(given, dict):
                return {name: self.value(wanted.value_type, each, f"{key}.{name}") for name, each in given.items()}
            case types.StructType() | types.DictType():
                raise ValueError(_("must be a table"))
            case types.ListType():
                entries = _sized(
                    given, list, wanted, _("must be a list; a table that repeats is headed by double brackets")
                )
                # Entries count from 1, as a person counts them.
                return [self.value(wanted.item_type, each, f"{key}[{n}]") for n, each in enumerate(entries, start=1)]
            case types.FloatType() | types.IntType():
                # A pack holds nan for a blank cell, and inf where there is no bound.
                return _number(wanted, given, is_finite=self._is_config)
        return _plain(wanted, given)

    def _table(self, wanted: types.StructType, given: dict[str, Any], prefix: str) -> Any:
        fields = {field.name: field for field in wanted.fields}
        # A misspelt key is also a missing one, and the misspelling is the cause.
        for name in given:
            if name not in fields:
                hint = suggestion(name, list(fields))
                raise ConfigError(
                    _("{path}: unknown key {key}; {hint}", path=self._source, key=prefix + name, hint=hint)
                )
        values = {name: self.value(fields[name].type, each, prefix + name) for name, each in given.items()}
        for name, field in fields.items():
            if field.required and name not in given:
                raise ConfigError(_("{path}: {key} is missing", path=self._source, key=prefix + name))
        return wanted.cls(**values)


def _bare(wanted: types.Type) -> types.Type:
    return _bare(wanted.type) if isinstance(wanted, types.Metadata) else wanted


def _branch(wanted: types.UnionType, given: Any) -> types.Type:
    """The one that the value is written as; or else a number, for digits in quotes; or else the first."""
    branches = [branch for branch in wanted.types if not isinstance(branch, types.NoneType)]
    by_kind = {type(_bare(branch)): branch for branch in branches}
    has_digits = isinstance(given, str) and not _is_flag(given) and any(map(str.isdigit, given))
    kinds = [_WRITTEN_AS.get(type(given)), *([types.FloatType] if has_digits else [])]
    return next((by_kind[kind] for kind in kinds if kind in by_kind), branches[0])


def _is_flag(given: Any) -> bool:
    return isinstance(given, str | int | float) and _lowered(given) in _FLAGS


def _lowered(given: Any) -> Any:
    return given.lower() if isinstance(given, str) else given


def _plain(wanted: types.Type, given: Any) -> Any:
    match wanted:
        case types.StrType():
            return _sized(given, str, wanted, _("must be text in quotes"))
        case types.BoolType() if _is_flag(given):
            return _FLAGS[_lowered(given)]
        case types.BoolType():
            raise ValueError(_("must be true or false"))
        case types.LiteralType() if given in wanted.values:
            return wanted.values[wanted.values.index(given)]
        case types.LiteralType():
            raise ValueError(_("the choices are {choices}", choices=", ".join(map(repr, wanted.values))))
        case types.DateType() if isinstance(given, date):
            return given
    raise TypeError(f"{wanted} cannot be read from TOML")


def _sized(given: Any, kind: type, wanted: types.StrType | types.ListType, otherwise: str) -> Any:
    if not isinstance(given, kind):
        raise ValueError(otherwise)
    if wanted.min_length and not given:
        raise ValueError(_("cannot be empty"))
    return given


def _number(wanted: types.FloatType | types.IntType, given: Any, *, is_finite: bool) -> float:
    is_whole = isinstance(wanted, types.IntType)
    try:
        number = float(given)
    except (TypeError, ValueError, OverflowError):
        number = None
    if number is None or (is_finite and not math.isfinite(number)) or (is_whole and not number.is_integer()):
        raise ValueError(_("must be a whole number") if is_whole else _("must be a number"))
    if wanted.gt is not None and number <= wanted.gt:
        raise ValueError(_("must be more than {limit:g}", limit=wanted.gt))
    if wanted.ge is not None and number < wanted.ge:
        raise ValueError(_("must be {limit:g} or more", limit=wanted.ge))
    if wanted.le is not None and number > wanted.le:
        raise ValueError(_("must be {limit:g} or less", limit=wanted.le))
    return int(number) if is_whole else number
