"""Finds packs, shipped or the user's, and says what is wrong with a faulty one."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache, reduce
from pathlib import Path
from typing import Any

import tomli

from ifc_aac.building.copies import replace
from ifc_aac.config.files import read_toml, shipped
from ifc_aac.config.model import Config
from ifc_aac.config.validation import suggestion, validated
from ifc_aac.errors import ConfigError
from ifc_aac.language import _
from ifc_aac.standards.catalogue import catalogue
from ifc_aac.standards.data import RULES, Watched, merged, with_stated
from ifc_aac.standards.load_code import load_code
from ifc_aac.standards.pack import Pack


def shipped_ids() -> list[str]:
    return sorted(path.stem for path in RULES.glob("*.toml"))


@cache
def packs_covering(kind: str) -> list[str]:
    """The shipped ones. Only their headers are looked at, since a whole pack is slow to load."""
    return [name for name in shipped_ids() if kind in _covers(RULES / f"{name}.toml")]


@cache
def _covers(path: Path) -> list[str]:
    header = tomli.loads(path.read_text(encoding="utf-8").partition("\n[")[0])
    inherited = (RULES / f"{name}.toml" for name in header.get("include", []) if name.startswith("common/"))
    return list(header.get("covers") or [kind for each in inherited for kind in _covers(each)])


def chosen_packs(names: Sequence[str], config: Config) -> list[Pack]:
    """The packs of one run, with the configuration's factors in place."""
    packs = [load_pack(name) for name in dict.fromkeys(names)]
    _refuse_unknown_settings(config, packs)
    return [
        replace(pack, factors=with_stated(pack.factors, config.factors), tables=Watched(pack.tables)) for pack in packs
    ]


def load_pack(name: str) -> Pack:
    """A shipped pack by its id, or a user's by the path of its TOML file."""
    if name in shipped_ids():
        return _shipped(name)
    if not name.endswith(".toml"):
        raise ConfigError(_("unknown standard {name!r}; {hint}", name=name, hint=suggestion(name, shipped_ids())))
    data = _with_includes(read_toml(Path(name)), name)
    if "extends" in data:
        data = _extended(data, name)
    pack = validated(Pack, data, name)
    models = {each.formulas: each for each in map(_shipped, shipped_ids())}
    _require_known(pack.formulas, models, name, "formulas")
    _require_known(pack.loads, [path.stem for path in (RULES / "loads").glob("*.toml")], name, "loads")
    _require_all_keys(pack, models[pack.formulas], name)
    return pack


def rule_names(packs: Iterable[Pack]) -> set[str]:
    return set(catalogue().rules) | {provision.rule for pack in packs for provision in pack.provisions}


def property_names(packs: Iterable[Pack]) -> set[str]:
    provisions = [provision for pack in packs for provision in pack.provisions]
    return set(catalogue().inputs) | {entry.property for provision in provisions for entry in provision.declared}


def _refuse_unknown_settings(config: Config, packs: list[Pack]) -> None:
    """One configuration may serve several standards, so a key that any of them knows is let through."""
    stated = [*config.declared, *(name for entry in config.elements for name in entry.declared)]
    if not (stated or config.rules or config.factors):
        return
    known = [*packs, *map(_shipped, shipped_ids())]
    factors = {name for pack in known for name in (*pack.factors, *load_code(pack.loads).factors)}
    tables = {"declared": (stated, property_names(known)), "rules": (list(config.rules), rule_names(known))}
    for table, (names, choices) in (tables | {"factors": (list(config.factors), factors)}).items():
        for name in names:
            _require_known(name, choices, "ifc-aac.toml", f"{table}.{name}")


@cache
def _shipped(name: str) -> Pack:
    return shipped(Pack, _shipped_data(name))


def _shipped_data(name: str) -> dict[str, Any]:
    return _with_includes(read_toml(RULES / f"{name}.toml"), name)


def _with_includes(data: dict[str, Any], source: str) -> dict[str, Any]:
    """`include` names shipped files that the pack is laid over."""
    names = data.pop("include", [])
    files = {f"{path.parent.name}/{path.stem}": path for path in RULES.glob("*/*.toml")}
    for name in names if isinstance(names, list) else [None]:
        _require_known(str(name), files, source, "include")
    return reduce(merged, [*(read_toml(files[name]) for name in names), data])


def _extended(data: dict[str, Any], source: str) -> dict[str, Any]:
    parent = str(data.pop("extends"))
    _require_known(parent, shipped_ids(), source, "extends")
    inherited: dict[str, Any] = _shipped_data(parent) | {"id": Path(source).stem}
    # A misspelt factor would otherwise change nothing, in silence.
    pairs = [(part, data.get(part), inherited[part]) for part in ("factors", "tables", "clauses")]
    for name, rule in data["rules"].items() if isinstance(data.get("rules"), dict) else ():
        if name in inherited["rules"] and isinstance(rule, dict):
            for part in ("limits", "lists"):
                pairs.append((f"rules.{name}.{part}", rule.get(part), inherited["rules"][name].get(part, {})))
    for place, own, known in pairs:
        for key in own if isinstance(own, dict) else ():
            _require_known(key, known, source, f"{place}.{key}")
    added = data.get("provisions", [])
    return merged(inherited, data) | {
        "provisions": added + inherited["provisions"] if isinstance(added, list) else added
    }


def _require_known(name: str, known: Iterable[str], source: str, key: str) -> None:
    if name not in known:
        hint = suggestion(name, sorted(known))
        raise ConfigError(_("{file}: {key}: {name!r} is not known; {hint}", file=source, key=key, name=name, hint=hint))


def _require_all_keys(pack: Pack, model: Pack, source: str) -> None:
    def keys(of: Pack) -> set[str]:
        limits = {f"rules.{name}.limits.{key}" for name, rule in of.rules.items() for key in rule.limits}
        lists = {f"rules.{name}.lists.{key}" for name, rule in of.rules.items() for key in rule.lists}
        parts = {f"{part}.{key}" for part in ("rules", "factors", "tables", "clauses") for key in getattr(of, part)}
        columns = {
            f"tables.{name}.columns.{c}" for name, t in of.tables.items() for c in t.columns if isinstance(c, str)
        }
        return limits | lists | parts | columns

    if missing := sorted(keys(model) - keys(pack)):
        raise ConfigError(_("{file}: {key} is missing; its formulas need it", file=source, key=missing[0]))
    if foreign := sorted(pack.rules.keys() - model.rules.keys()):
        message = _(
            "{file}: rules.{rule} is not among its formulas; add a declared provision", file=source, rule=foreign[0]
        )
        raise ConfigError(message)
