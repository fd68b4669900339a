"""The elements that a provision is about."""

from __future__ import annotations

from collections.abc import Iterator

from ifc_aac.building.elements import Element
from ifc_aac.checks.context import Context, is_large_block
from ifc_aac.standards.pack import Pack, Scope
from ifc_aac.structure.members import Plate
from ifc_aac.structure.panels import Panel


def in_scope(context: Context, pack: Pack, scope: Scope) -> list[Element]:
    if (pack.id, scope) not in context.scopes:
        context.scopes[pack.id, scope] = list(dict.fromkeys(_elements(context, pack, scope)))
    return context.scopes[pack.id, scope]


def aac_floors(context: Context) -> Iterator[tuple[Plate, Pack]]:
    """Floors and roofs of AAC panels, each with the standard of a wall that carries it."""
    packs: dict[Plate, Pack] = {}
    for panel in context.panels:
        for link in context.structure.carried[panel]:
            plate = link.upper
            if (
                isinstance(plate, Plate)
                and plate.is_floor
                and plate.floor_type == "aac-panel"
                and plate.element.step_id
            ):
                packs.setdefault(plate, context.walls_of(panel)[0][1])
    return iter(packs.items())


def _elements(context: Context, pack: Pack, scope: Scope) -> Iterator[Element]:
    if scope in ("aac-floor", "aac-member"):
        yield from (plate.element for plate, its_pack in aac_floors(context) if its_pack is pack)
        for load in context.takedown.lintels if scope == "aac-member" else ():
            lintel = load.opening.lintel
            if lintel and lintel.element.core.kind == "aac" and context.pack_for(load.opening.wall) is pack:
                yield lintel.element
        return
    for panel in context.panels:
        for wall, its_pack in context.walls_of(panel):
            if its_pack is pack and _is_in(context, pack, scope, panel, wall):
                yield wall


def _is_in(context: Context, pack: Pack, scope: Scope, panel: Panel, wall: Element) -> bool:
    match scope:
        case "outer":
            return context.exposure.is_outer(panel)
        case "faced":
            return bool(context.exposure.outer_side(panel) and context.exposure.build_up(panel, wall).facing)
        case "bearing":
            return panel.role == "bearing"
        case "infill":
            return panel.duty == "infill"
        case "large-block":
            return is_large_block(pack, wall)
    return True
