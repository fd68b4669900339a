"""ifc-aac explain"""

from __future__ import annotations

from pathlib import Path

import click

from ifc_aac.cli.options import PATH, model_options
from ifc_aac.language import later


@click.command(
    short_help=later("Show one element's load path and calculations."),
    help=later(
        "Show one element's load path and calculations. "
        "GUID is its GlobalId; its name, or a wall's mark in the HTML report, will also do."
    ),
)
@click.argument("model", type=PATH)
@click.argument("guid")
@model_options
@click.option(
    "--rule", "rules", multiple=True, metavar="NAME", help=later("Show only this rule's calculations. Repeatable.")
)
def explain(
    model: Path,
    guid: str,
    config: Path | None,
    standards: tuple[str, ...],
    as_aac: str | None,
    with_files: tuple[Path, ...],
    lang: str,
    rules: tuple[str, ...],
) -> None:
    from ifc_aac.api import check
    from ifc_aac.cli.explaining import Explanation, element_named

    report = check(model, config, as_aac=as_aac, with_files=with_files, standards=standards, lang=lang)
    Explanation(report, element_named(report, guid)).show(rules)
