"""The ifc-aac command."""

from __future__ import annotations

import io
import pkgutil
import sys
from importlib import import_module

import click

from ifc_aac.cli import commands


@click.group()
@click.version_option(package_name="ifc-aac")
def main() -> None:
    """Trace the loads in an IFC model of an AAC building and check its walls."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")


for _module in pkgutil.iter_modules(commands.__path__):
    main.add_command(getattr(import_module(f"{commands.__name__}.{_module.name}"), _module.name))
