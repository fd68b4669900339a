"""ifc-aac check"""

from __future__ import annotations

import sys
from typing import Any

import click

from ifc_aac.cli.options import PATH, model_options
from ifc_aac.language import _, later

DEFAULT_FORMATS = ("json", "bcf", "ifc", "html")
FORMATS = (*DEFAULT_FORMATS, "xlsx", "sarif", "junit", "gitlab", "markdown")
LEVELS = ("fail", "undetermined", "warning", "never")


def _formats(_context: click.Context, _option: click.Parameter, text: str) -> list[str]:
    names = [name for word in text.split(",") if (name := word.strip().lower()) not in ("", "none")]
    if unknown := [name for name in names if name not in FORMATS]:
        raise click.BadParameter(
            _("unknown format {name}; the choices are {choices}", name=unknown[0], choices=", ".join(FORMATS))
        )
    return names


@click.command(
    short_help=later("Check models, and write reports."),
    help=later("Check .ifc and .ifczip files, or folders of them."),
    epilog=later("Exit code 0: the gate passes. 1: it does not. 2: a file could not be used, or none has masonry."),
)
@click.argument("paths", metavar="PATH...", nargs=-1, required=True, type=PATH)
@model_options
@click.option(
    "--out", default="reports", show_default=True, type=PATH, metavar="DIR", help=later("Where the reports go.")
)
@click.option(
    "--format",
    "formats",
    default=",".join(DEFAULT_FORMATS),
    show_default=True,
    metavar="LIST",
    callback=_formats,
    help=later("What to write: any of json, bcf, ifc, html, xlsx, sarif, junit, gitlab, markdown; or none."),
)
@click.option("--summary", is_flag=True, help=later("Write the run's summary files even if PATH is one model."))
@click.option(
    "--fail-on",
    type=click.Choice(LEVELS),
    default="undetermined",
    show_default=True,
    help=later("The mildest finding that gives exit code 1."),
)
@click.option(
    "--baseline",
    type=PATH,
    metavar="PATH",
    help=later("An earlier JSON report, or a folder of them. Only findings that are new or worse stop the gate."),
)
@click.option(
    "--previous-bcf",
    type=PATH,
    metavar="PATH",
    help=later("A BCF file, or a folder of them, whose statuses, assignees and comments are to be kept."),
)
@click.option(
    "--bcf-version",
    type=click.Choice(("2.1", "3.0")),
    default="2.1",
    show_default=True,
    help=later("Of the BCF files."),
)
@click.option("--allow-empty", is_flag=True, help=later("Pass if every file is skipped, as a commit hook must."))
@click.option("--jobs", type=click.IntRange(min=1), metavar="N", help=later("How many cores to use. Default: all."))
def check(**options: Any) -> None:
    from ifc_aac.read.source import reading_ahead

    with reading_ahead(options["paths"], may_fork=options["jobs"] != 1):
        from ifc_aac.cli.checking import check_models
        from ifc_aac.cli.request import Request

        sys.exit(check_models(Request(**options)))
