"""What a check loads after it has read the model, in the order of need."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from importlib import import_module

from ifc_aac.building.chores import Chore

_STAGES = ("networkx", "ifc_aac.loads.trace", "ifc_aac.checks.wall_sections", "ifc_aac.checks.run")
_WRITERS = {
    "bcf": ("PIL.ImageDraw", "ifc_aac.write.bcf"),
    "html": ("jinja2", "ifc_aac.write.html"),
    "xlsx": ("ifc_aac.write.xlsx",),
}


def later_loading(formats: Sequence[str]) -> list[Chore]:
    modules = [*_STAGES, *(module for name in formats for module in _WRITERS.get(name, ()))]
    chores: list[Chore] = [partial(import_module, module) for module in modules]
    return [*chores, _compile_templates] if "html" in formats else chores


def _compile_templates() -> None:
    from ifc_aac.write.html import compile_templates

    compile_templates()
