"""The ifc-aac command."""

from __future__ import annotations

import gc
import pkgutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import Any

import click

from ifc_aac.cli import commands
from ifc_aac.cli.code_pages import spell_what_the_console_lacks
from ifc_aac.cli.failures import INTERRUPTED, internal_error, interruptible
from ifc_aac.cli.help import TranslatedContext
from ifc_aac.cli.options import lang_option
from ifc_aac.cli.start import quieten_libraries
from ifc_aac.errors import UNUSABLE, IfcAacError
from ifc_aac.language import later
from ifc_aac.version import VERSION

LARGE_BLOCK = 31 << 20  # bytes, never touched; glibc ignores one of 32 MB or more


@contextmanager
def _uncollected() -> Iterator[None]:
    """A check makes millions of objects and next to no cyclic garbage, so looking for it only costs time."""
    gc.disable()
    try:
        yield
    finally:
        # This moves them all to the oldest generation, which is seldom looked at.
        gc.freeze()
        gc.unfreeze()
        gc.enable()


def _keep_freed_memory() -> None:
    """glibc stops handing memory back, and fetching it again page by page, once it has seen a large block freed."""
    bytes(LARGE_BLOCK)


class _Group(click.Group):
    context_class = TranslatedContext

    def main(self, *arguments: Any, **options: Any) -> Any:
        spell_what_the_console_lacks()
        quieten_libraries()
        _keep_freed_memory()
        return super().main(*arguments, **options)

    def invoke(self, ctx: click.Context) -> Any:
        """Left to itself, an interrupt or a crash gives exit code 1, which says that the model has findings."""
        try:
            with interruptible(), _uncollected():
                return super().invoke(ctx)
        except KeyboardInterrupt:
            sys.exit(INTERRUPTED)
        except (click.ClickException, click.exceptions.Exit, BrokenPipeError):
            raise
        except Exception as error:
            from ifc_aac.cli.terminal import show_error

            show_error(error if isinstance(error, IfcAacError) else internal_error(error))
            sys.exit(UNUSABLE)


@click.group(cls=_Group, help=later("Trace the loads in an IFC model of an AAC building and check its walls."))
@lang_option
@click.version_option(VERSION, prog_name="ifc-aac", help=later("Show the version and exit."))
def main(lang: str) -> None:
    pass


for _module in pkgutil.iter_modules(commands.__path__):
    _command = getattr(import_module(f"{commands.__name__}.{_module.name}"), _module.name)
    _command.context_class = TranslatedContext
    main.add_command(_command)
