"""Options that several commands share."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import click

from ifc_aac.language import LANGUAGES, language, later, speaking

Command = TypeVar("Command", bound=Callable[..., None])
PATH = click.Path(path_type=Path, readable=False)
STANDARD_OUTPUT = Path("-")


def _speak(context: click.Context, _option: click.Parameter, name: str | None) -> str:
    """The language lasts as long as the outermost command, which words the errors."""
    if name:
        context.find_root().with_resource(speaking(name))
    return language()


config_option = click.option(
    "--config",
    type=PATH,
    metavar="FILE",
    help=later("Default: the nearest ifc-aac.toml, from the model's folder upwards."),
)
standard_option = click.option(
    "--standard",
    "standards",
    multiple=True,
    metavar="ID",
    help=later(
        "sto-501 (default), nostroy-136, dstu-202, three-layer, masonry-1974, eurocode-6, or the path of a pack. "
        "Repeatable: a wall goes to the first that covers its material."
    ),
)
as_aac_option = click.option(
    "--as-aac",
    metavar="GRADE",
    help=later('What if every wall of masonry or of unknown material were this AAC, such as "D500 B2.5".'),
)
with_option = click.option(
    "--with",
    "with_files",
    multiple=True,
    type=PATH,
    metavar="FILE",
    help=later("Another file of the same building. Repeatable."),
)
lang_option = click.option(
    "--lang",
    type=click.Choice(LANGUAGES),
    is_eager=True,
    callback=_speak,
    help=later("The language of messages and reports. Default: en."),
)


def model_options(command: Command) -> Command:
    """Gives a command the parameters config, standards, as_aac, with_files and lang."""
    return config_option(standard_option(as_aac_option(with_option(lang_option(command)))))
