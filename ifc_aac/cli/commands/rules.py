"""ifc-aac rules"""

from __future__ import annotations

from pathlib import Path

import click

from ifc_aac.cli.options import config_option, lang_option, standard_option
from ifc_aac.language import later


@click.command(
    short_help=later("List a standard's rules, or explain one."),
    help=later("List a standard's rules, or explain the rule NAME: what it checks, why, by which clause, and the fix."),
)
@click.argument("name", required=False)
@standard_option
@config_option
@lang_option
def rules(name: str | None, standards: tuple[str, ...], config: Path | None, lang: str) -> None:
    from ifc_aac.cli.rulebook import show_rules

    show_rules(name, standards, config)
