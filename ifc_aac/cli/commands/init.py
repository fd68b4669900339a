"""ifc-aac init"""

from __future__ import annotations

import sys
from pathlib import Path

import click

from ifc_aac.cli.options import PATH, lang_option, standard_option, with_option
from ifc_aac.language import later


@click.command(
    short_help=later("Write a first ifc-aac.toml for some models."),
    help=later(
        "Write a commented ifc-aac.toml that lists the materials of these models, what was recognised and what is "
        "still needed. It never overwrites a file."
    ),
)
@click.argument("paths", metavar="PATH...", nargs=-1, required=True, type=PATH)
@standard_option
@with_option
@lang_option
@click.option(
    "--out",
    type=PATH,
    metavar="FILE",
    help=later("Default: ifc-aac.toml here, or beside the models if they lie elsewhere. Give - to print it."),
)
def init(
    paths: tuple[Path, ...], standards: tuple[str, ...], with_files: tuple[Path, ...], lang: str, out: Path | None
) -> None:
    from ifc_aac.cli.starting import write_starter

    sys.exit(write_starter(paths, standards, with_files, out))
