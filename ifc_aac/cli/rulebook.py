"""The rules in the terminal: a standard's list, or one rule in full."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from rich.table import Table
from rich.text import Text

from ifc_aac.cli.terminal import console, harmless
from ifc_aac.config.files import FILE_NAME, load_config, nearest_config
from ifc_aac.config.validation import suggestion
from ifc_aac.errors import ConfigError
from ifc_aac.language import _, cited
from ifc_aac.standards.catalogue import catalogue
from ifc_aac.standards.library import chosen_packs, load_pack, rule_names, shipped_ids
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.reference import home_of, limits_of

Line = tuple[int, str, str]  # indent, text, style


def show_rules(name: str | None, standards: Sequence[str], config_path: Path | None) -> None:
    config_path = config_path or nearest_config(Path(FILE_NAME))
    config = load_config(config_path)
    if name in shipped_ids():
        name, standards = None, [str(name)]
    packs = chosen_packs(standards or config.standards, config)
    if name is None:
        for pack in packs:
            _list(pack, config.rules)
        return
    if not standards:
        packs += [load_pack(other) for other in shipped_ids() if other not in {pack.id for pack in packs}]
    if name not in (known := rule_names(packs)):
        raise ConfigError(_("unknown rule {name!r}; {hint}", name=name, hint=suggestion(name, sorted(known))))
    out = console()
    for indent, text, style in _explained(name, packs, config.rules):
        out.print(Text(" " * indent + harmless(text), style=style), soft_wrap=True)


def _list(pack: Pack, changes: Mapping[str, str]) -> None:
    out, entries = console(), catalogue().rules
    out.print(Text(harmless(f"{pack.id}: {_(pack.designation)}, {_(pack.title)}"), style="bold"))
    table = Table(box=None, pad_edge=False)
    table.add_column(_("Rule"), no_wrap=True)
    for heading in (_("Level"), _("Checked"), _("What")):
        table.add_column(heading)
    rows = {name: ("", _("automatic"), entries[name].checks) for name in sorted(catalogue().model_rules)}
    rows |= {name: (rule.level, _("automatic"), entries[name].checks) for name, rule in pack.rules.items()}
    for provision in sorted(pack.provisions, key=lambda each: each.home):
        rows.setdefault(provision.rule, (provision.level, _(provision.home), provision.text))
    for name, (level, home, text) in rows.items():
        table.add_row(*(Text(harmless(cell)) for cell in (name, _(changes.get(name, level)), home, _(text))))
    out.print(table)
    for note in pack.notes:
        out.print(Text(harmless(_(note)), style="dim"))


def _explained(name: str, packs: list[Pack], changes: Mapping[str, str]) -> Iterator[Line]:
    yield 0, name, "bold"
    if entry := catalogue().rules.get(name):
        yield 2, _("Checks: {text}", text=_(entry.checks)), ""
        yield 2, _("Why: {text}", text=_(entry.why)), ""
        yield 2, _("Fix: {remedy}", remedy=_(entry.fix)), ""
    if name in changes:
        yield 2, _("The configuration sets it to: {setting}", setting=_(changes[name])), "yellow"
    for pack in packs:
        rule, provisions = pack.rules.get(name), pack.provisions_of(name)
        if rule or provisions:
            yield 0, "", ""
            yield 0, f"{pack.id}: {_(pack.designation)}", "bold"
        for provision in provisions:
            yield 2, f"{cited(provision.clause)} ({_(provision.level)}, {_(provision.home)}): {_(provision.text)}", ""
            if home := home_of(pack, provision):
                yield 4, home, "dim"
        if rule and (limits := limits_of(pack, name)):
            yield 2, _("Limits: {limits}", limits="; ".join(limits)), ""
        if rule and not rule.confirmed:
            yield 2, _("Its limits are unconfirmed."), "yellow"
        if rule and rule.note:
            yield 2, _("Reading: {text}", text=_(rule.note)), ""
