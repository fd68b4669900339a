"""What the packs say of a rule, in words, for the `rules` command and the reference pages."""

from __future__ import annotations

from msgspec.structs import asdict

from ifc_aac.language import _, cited
from ifc_aac.standards.catalogue import catalogue
from ifc_aac.standards.pack import Band, Declared, Pack, Provision


def limit_text(low: float | None, high: float | None, unit: str) -> str:
    bounds = f"≤ {high:g}" if low is None else f"≥ {low:g}" if high is None else f"{low:g}–{high:g}"
    return f"{bounds} {_(unit)}".strip()


def limits_of(pack: Pack, name: str) -> list[str]:
    """Under the keys that a pack of the user's own would change."""
    rule = pack.rules[name]
    lists = [f"{key} = {', '.join(map(_plain, values))}" for key, values in rule.lists.items()]
    return [*(f"{key} = {value:g}" for key, value in rule.limits.items()), *lists, *map(_band, rule.bands)]


def home_of(pack: Pack, provision: Provision) -> str:
    """The properties that a declared provision reads, or the reason why a manual one is left to the engineer."""
    if provision.manual:
        return _(catalogue().reasons.get(provision.manual, provision.manual))
    return "; ".join(_declared(pack, entry) for entry in provision.declared)


def _declared(pack: Pack, entry: Declared) -> str:
    low, high = entry.at_least, entry.at_most
    if isinstance(low, str) or isinstance(high, str):
        sign, table = ("≥", low) if isinstance(low, str) else ("≤", str(high))
        limit = f"{sign} {cited(pack.tables[table].clause)}"
    else:
        limit = "= true" if low is None and high is None else limit_text(low, high, entry.unit)
    return f"{entry.property} {limit}" + (f" ({_(entry.when)})" if entry.when else "")


def _band(band: Band) -> str:
    conditions = {key: value for key, value in asdict(band).items() if key != "value" and value is not None}
    return f"{band.value:g}" + (
        f" ({', '.join(f'{k} = {_plain(v)}' for k, v in conditions.items())})" if conditions else ""
    )


def _plain(value: object) -> str:
    return str(value).lower() if isinstance(value, bool) else f"{value:g}" if isinstance(value, float) else str(value)
