"""What a check loads after it has read the model, in the order of need."""

from __future__ import annotations

from collections.abc import Callable, Sequence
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
    writers = [_loading(module) for name in formats for module in _WRITERS.get(name, ())]
    writers += [_compile_templates] * ("html" in formats)
    return [*(Chore(_loading(stage)) for stage in _STAGES), *(Chore(each, is_shared_later=True) for each in writers)]


def _loading(module: str) -> Callable[[], object]:
    return partial(import_module, module)


def _compile_templates() -> None:
    from ifc_aac.write.html import compile_templates

    compile_templates()
