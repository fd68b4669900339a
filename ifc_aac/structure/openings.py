"""The openings of a panel, each with its lintel if one is modelled."""

from __future__ import annotations

import numpy as np
from msgspec import Struct

from ifc_aac.building.elements import Element
from ifc_aac.building.plan import Array
from ifc_aac.structure.grids import pieces_of
from ifc_aac.structure.panels import Panel
from ifc_aac.structure.planes import Patch

SMALLEST_OPENING = 0.45  # one block spans a narrower hole, and a lower one leaves no pier
LINTEL_ABOVE_HEAD = 0.35
LONGEST_SEAT = 0.6  # a beam that runs on further is a ring beam, with no recess in the pier


class Opening(Struct, frozen=True, eq=False):
    cells: Array
    edges: tuple[float, float]  # s of its two sides
    sill: float
    head: float
    has_piers: tuple[bool, bool]
    lintel: Patch | None
    is_gap: bool  # between two walls, with nothing modelled over it
    wall: Element

    @property
    def span(self) -> float:
        return self.edges[1] - self.edges[0]

    @property
    def top(self) -> float:
        """Of the lintel."""
        return float(self.lintel.bounds[3]) if self.lintel else self.head

    def seat(self, side: int) -> float | None:
        """How far the lintel runs past the left (0) or right (1) side; None if there is no lintel."""
        if self.lintel is None:
            return None
        s0, _, s1, _ = self.lintel.bounds
        return round(max(0.0, float((self.edges[0] - s0, s1 - self.edges[1])[side])), 4)


def exits_of(panel: Panel) -> Array:
    """For each cell, the index of the link by which load leaves it downwards, or -1."""
    exits = np.full(panel.solid.shape, -1)
    for index, link in enumerate(panel.links):
        if link.cells is not None:
            exits[link.cells] = index
    for index, link in enumerate(panel.links):
        if link.cells is None:
            free = panel.solid & (exits < 0) & (panel.solid.cumsum(axis=0) == 1)
            s = float(panel.frame.local(link.middle)[0])
            if free.any():
                exits[panel.nearest_cell(s, panel.low, free)] = index
    return exits


def openings_of(panel: Panel, exits: Array) -> list[Opening]:
    if panel.solid.all():
        return []
    stands = exits >= 0
    has_wall_over = panel.solid[::-1].cumsum(axis=0)[::-1] > 0
    found = []
    for cells in pieces_of(~panel.solid & has_wall_over):
        rows, columns = np.nonzero(cells)
        first, last, bottom, top = columns.min(), columns.max() + 1, rows.min(), rows.max() + 1
        edges = (float(panel.s[first]), float(panel.s[last]))
        if edges[1] - edges[0] < SMALLEST_OPENING:
            continue
        heads = np.vstack([np.zeros_like(cells[:1]), cells[:-1]]) & panel.solid
        if np.count_nonzero(heads & stands) > 0.8 * np.count_nonzero(heads):
            continue
        head = float(panel.z[top])
        has_piers = (
            first > 0 and panel.solid[top - 1, first - 1],
            last < len(panel.middles) and panel.solid[top - 1, last],
        )
        is_gap = bool(panel.grid.is_open_head[panel.window][heads].mean() > 0.5)
        wall = panel.element_at(panel.frame.along(sum(edges) / 2), head, masonry=True)
        lintel = _lintel(panel, edges, head)
        found.append(
            Opening(
                cells,
                edges,
                float(panel.z[bottom]),
                head,
                (bool(has_piers[0]), bool(has_piers[1])),
                lintel,
                is_gap,
                wall,
            )
        )
    return found


def _lintel(panel: Panel, edges: tuple[float, float], head: float) -> Patch | None:
    def spans_it(patch: Patch) -> bool:
        s0, low, s1, high = patch.bounds
        covered = min(s1, edges[1]) - max(s0, edges[0])
        return bool(high > head and low < head + LINTEL_ABOVE_HEAD and covered > 0.8 * (edges[1] - edges[0]))

    beams = [patch for patch in panel.grid.plane.patches if patch.prism is not None and spans_it(patch)]
    return min(beams, key=lambda patch: round(patch.bounds[1], 3), default=None)
