"""The ifc-aac command."""

from __future__ import annotations

import codecs
import io
import pkgutil
import sys
from importlib import import_module
from typing import Any

import click

from ifc_aac.cli import commands
from ifc_aac.cli.signals import INTERRUPTED, interruptible

# What stands in for the signs in messages, on a console whose code page lacks them.
_SPELT = {"²": "2", "³": "3", "·": "*", "×": "x", "−": "-", "–": "-", "—": "-", "≤": "<=", "≥": ">=", "∞": "inf"}


class _Group(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        """Left to itself, click answers an interrupt with exit code 1, which says that the model has findings."""
        try:
            with interruptible():
                return super().invoke(ctx)
        except KeyboardInterrupt:
            sys.exit(INTERRUPTED)


def _spelt(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(_SPELT.get(character, "?") for character in error.object[error.start : error.end]), error.end


@click.group(cls=_Group)
@click.version_option(package_name="ifc-aac")
def main() -> None:
    """Trace the loads in an IFC model of an AAC building and check its walls."""
    codecs.register_error("ifc-aac", _spelt)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="ifc-aac")


for _module in pkgutil.iter_modules(commands.__path__):
    main.add_command(getattr(import_module(f"{commands.__name__}.{_module.name}"), _module.name))
