"""Turns the loads on members into loads on elements: what each hands to which support."""

from __future__ import annotations

from collections import defaultdict
from functools import cache

import numpy as np

from ifc_aac.building.elements import Element
from ifc_aac.building.plan import Array
from ifc_aac.loads.components import COUNT, DEAD, Parcels
from ifc_aac.loads.trace import Takedown
from ifc_aac.loads.walls import FORCE, Flow
from ifc_aac.structure.grids import VOID
from ifc_aac.structure.members import Link
from ifc_aac.structure.panels import Panel

Account = dict[Element | None, Array]  # by support; None is the ground


def accounts_of(takedown: Takedown) -> dict[Element, Account]:
    accounts: dict[Element, Account] = defaultdict(lambda: defaultdict(lambda: np.zeros(COUNT)))
    for link, parcels in takedown.parcels.items():
        if not isinstance(link.upper, Panel):
            for support, load in _by_support(link, parcels):
                if support is not link.upper.element:
                    accounts[link.upper.element][support] += load
    lintels = {load.opening.lintel.element for load in takedown.lintels if load.opening.lintel}
    lintels = {element for element in lintels if element.kind == "lintel"}
    for flow in takedown.flows.values():
        _enter_walls(flow, accounts, lintels)
    for carried in takedown.lintels:
        if (patch := carried.opening.lintel) and patch.element in lintels:
            on_seats = takedown.settings.own_weight(patch.element) * patch.element.weight * patch.share
            on_seats *= max(0.0, 1 - carried.opening.span / (patch.bounds[2] - patch.bounds[0])) / 2
            for edge, outward, reaction in zip(carried.opening.edges, (-0.05, 0.05), carried.reactions, strict=True):
                pier = carried.panel.element_at(
                    carried.panel.frame.along(edge + outward), carried.opening.head, masonry=True
                )
                accounts[patch.element][pier] += reaction + on_seats
    return accounts


def _by_support(link: Link, parcels: Parcels) -> list[tuple[Element | None, Array]]:
    lower = link.lower
    if not isinstance(lower, Panel):
        return [(lower.element if lower else None, parcels.total)]
    patches, owners = lower.grid.plane.patches, _owners_under(lower, parcels.points, link.level)
    return [
        (patches[owner].element, parcels.loads[owners == owner].sum(axis=0)) for owner in sorted(set(owners.tolist()))
    ]


def _owners_under(panel: Panel, points: Array, level: float) -> Array:
    """The patch that takes a load at each point."""
    if len(panel.grid.plane.patches) == 1:
        return np.zeros(len(points), dtype=int)
    columns = panel.columns_at(points)
    under = panel.solid[:, columns] & (panel.z[:-1, None] < level - 0.005)
    owners = panel.owner[len(under) - 1 - np.argmax(under[::-1], axis=0), columns]
    for index in np.flatnonzero(~under.any(axis=0)):
        owners[index] = panel.owner[panel.nearest_cell(panel.middles[columns[index]], level, panel.solid)]
    return np.asarray(owners)


def _supports_along(panel: Panel, link: Link, is_exit: Array) -> dict[int, Element | None]:
    """What takes the load of each column that stands on a link."""
    columns, lower = np.flatnonzero(is_exit).tolist(), link.lower
    if not isinstance(lower, Panel):
        return dict.fromkeys(columns, lower.element if lower else None)
    points = panel.points[columns] if link.cells is not None else np.tile(link.middle, (len(columns), 1))
    patches, owners = lower.grid.plane.patches, _owners_under(lower, points, link.level).tolist()
    return {column: patches[owner].element for column, owner in zip(columns, owners, strict=True)}


def _enter_walls(flow: Flow, accounts: dict[Element, Account], lintels: set[Element]) -> None:
    """A wall's load is what leaves its lowest cells. What passes over its openings comes back into it further down."""
    panel, grid = flow.panel, flow.panel.grid
    patches, rows = grid.plane.patches, np.arange(len(grid.z) - 1)[:, None]
    supports = cache(lambda exit: _supports_along(panel, panel.links[exit], (flow.exits == exit).any(axis=0)))
    beneath = np.vstack([np.full_like(grid.owner[:1], VOID), grid.owner[:-1]])[panel.window]
    on_inlay = np.vstack([np.zeros_like(grid.solid[:1]), grid.is_inlay[:-1]])[panel.window]
    is_borne = (flow.exits >= 0) | ((beneath != VOID) & ~on_inlay)
    for index in sorted(set(panel.owner[flow.live].tolist())):
        patch = patches[index]
        if patch.element in lintels:
            continue
        is_own = (grid.owner == index) & ~grid.is_open_head
        is_lowest = (is_own & (is_own.cumsum(axis=0) == 1))[panel.window] & flow.live
        is_base = (grid.z[rows] <= patch.bounds[1] + 0.05)[panel.window[0]]
        is_foot = is_lowest & (is_base | is_borne)
        rows_of_feet, columns = is_foot.nonzero()
        exits, loads = flow.exits[is_foot], flow.outflow[is_foot]
        # Over an opening the load has already moved sideways, so take it as it arrived.
        is_carried = (is_foot & (flow.outflow[..., DEAD] > 0)).any(axis=1)
        is_whole_span = (beneath[is_foot] == VOID) & (exits < 0) & ~is_carried[rows_of_feet]
        loads[is_whole_span] = flow.bottoms[rows_of_feet[is_whole_span], columns[is_whole_span], FORCE].sum(axis=1)
        by_support = defaultdict(list)
        for foot in loads.any(axis=1).nonzero()[0].tolist():
            row, column, exit = int(rows_of_feet[foot]), int(columns[foot]), int(exits[foot])
            by_support[supports(exit)[column] if exit >= 0 else _patch_under(panel, row, column)].append(foot)
        for support, feet in by_support.items():
            if support is not patch.element:
                accounts[patch.element][support] += loads[feet].sum(axis=0)


def _patch_under(panel: Panel, row: int, column: int) -> Element:
    """The nearest other element, no higher than a cell; or else the cell's own."""
    own = panel.owner[row, column]
    others = panel.solid & (panel.owner != own)
    others[row + 1 :] = False
    cell = panel.nearest_cell(panel.middles[column], panel.z[row], others) if others.any() else (row, column)
    return panel.grid.plane.patches[int(panel.owner[cell])].element
