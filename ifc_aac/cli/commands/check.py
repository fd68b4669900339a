"""ifc-aac check"""

from __future__ import annotations

import sys
from pathlib import Path

import click

FORMATS = ("json", "bcf", "ifc")
LEVELS = ("fail", "undetermined", "warning", "never")


def _formats(_context: click.Context, _option: click.Parameter, text: str) -> list[str]:
    names = [name.strip().lower() for name in text.split(",") if name.strip()]
    if unknown := [name for name in names if name not in FORMATS]:
        raise click.BadParameter(f"unknown format {unknown[0]!r}; the choices are {', '.join(FORMATS)}")
    return names


@click.command()
@click.argument("paths", metavar="PATH...", nargs=-1, required=True, type=click.Path(path_type=Path))
@click.option(
    "--config",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="Default: the nearest ifc-aac.toml, from the model's folder upwards.",
)
@click.option(
    "--standard", "standards", multiple=True, metavar="ID", help="sto-501 (default), or the path of a pack. Repeatable."
)
@click.option(
    "--as-aac",
    metavar="GRADE",
    help='What if every wall of masonry or of unknown material were this AAC, such as "D500 B2.5".',
)
@click.option(
    "--with",
    "with_files",
    multiple=True,
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="Another file of the same building. Repeatable.",
)
@click.option(
    "--out",
    default="reports",
    show_default=True,
    type=click.Path(path_type=Path),
    metavar="DIR",
    help="Where the reports go.",
)
@click.option(
    "--format",
    "formats",
    default=",".join(FORMATS),
    show_default=True,
    metavar="LIST",
    callback=_formats,
    help="What to write.",
)
@click.option(
    "--fail-on",
    type=click.Choice(LEVELS),
    default="undetermined",
    show_default=True,
    help="The mildest finding that gives exit code 1.",
)
def check(
    paths: tuple[Path, ...],
    config: Path | None,
    standards: tuple[str, ...],
    as_aac: str | None,
    with_files: tuple[Path, ...],
    out: Path,
    formats: list[str],
    fail_on: str,
) -> None:
    """Check .ifc and .ifczip files, or folders of them.

    Exit code 0: the gate passes. 1: it does not. 2: a file could not be used, or holds no masonry wall.
    """
    from ifc_aac.cli.checking import Request, check_models

    sys.exit(check_models(list(paths), Request(config, standards, as_aac, list(with_files), out, formats, fail_on)))
