"""Options that several commands share."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import click

from ifc_aac.language import LANGUAGES

Command = TypeVar("Command", bound=Callable[..., None])
PATH = click.Path(path_type=Path, readable=False)

config_option = click.option(
    "--config", type=PATH, metavar="FILE", help="Default: the nearest ifc-aac.toml, from the model's folder upwards."
)
standard_option = click.option(
    "--standard",
    "standards",
    multiple=True,
    metavar="ID",
    help="sto-501 (default), nostroy-136, dstu-202, three-layer, masonry-1974, eurocode-6, or the path of a pack. "
    "Repeatable: a wall goes to the first that covers its material.",
)
as_aac_option = click.option(
    "--as-aac",
    metavar="GRADE",
    help='What if every wall of masonry or of unknown material were this AAC, such as "D500 B2.5".',
)
with_option = click.option(
    "--with",
    "with_files",
    multiple=True,
    type=PATH,
    metavar="FILE",
    help="Another file of the same building. Repeatable.",
)
lang_option = click.option(
    "--lang", type=click.Choice(LANGUAGES), default="en", show_default=True, help="The language of messages."
)


def model_options(command: Command) -> Command:
    """Gives a command the parameters config, standards, as_aac, with_files and lang."""
    return config_option(standard_option(as_aac_option(with_option(lang_option(command)))))
