"""A panel is one connected piece of a wall plane, between two floors."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from ifc_aac.building.elements import Element, Role
from ifc_aac.building.plan import Array, Frame
from ifc_aac.building.raster import cell_of, centres, sizes
from ifc_aac.structure.duties import Duty
from ifc_aac.structure.grids import VOID, Grid, pieces_of
from ifc_aac.structure.members import Member
from ifc_aac.structure.wall_weights import WallWeights


class Stretch(NamedTuple):
    """For each column: the levels between which it stands free, and how its top is held."""

    foot: Array
    head: Array
    hold: Array  # an index into HOLDS


class Restraint(Struct, frozen=True, eq=False):
    """The floors, roofs and beams that hold a panel. Their levels are [holder, column], and NaN where one does not."""

    base: Array
    crest: Array
    bottoms: Array
    tops: Array
    kinds: Array

    def at(self, level: Array | float) -> Stretch:
        """The stretch of wall that a level lies in. Within the depth of a floor, it is the stretch below."""
        foot = np.maximum(self.base, np.where(self.tops <= level + 0.02, self.tops, -np.inf).max(-2, initial=-np.inf))
        is_above = (self.tops > level + 0.02) & (self.bottoms > foot[..., None, :] + 0.05)
        head = np.where(is_above, self.bottoms, np.inf).min(-2, initial=np.inf)
        hold = np.where(is_above & (self.bottoms < head[..., None, :] + 0.4), self.kinds[:, None], 0).max(-2, initial=0)
        head = np.minimum(head, self.crest)
        return Stretch(np.minimum(foot, head - 0.05), head, hold)

    def at_each(self, levels: Array) -> Stretch:
        """Indexed [level, column]."""
        return self.at(levels[:, None, None])


class Return(Struct, frozen=True):
    """A cross wall that is bonded to an end of the panel, and so widens the pier there."""

    s: float
    low: float
    high: float
    width: float


@dataclass(eq=False, kw_only=True, repr=False)
class Panel(Member):
    grid: Grid
    window: tuple[slice, slice]  # its rows and columns in the grid
    solid: Array
    weight: Array  # kN in each cell
    faced_area: Array  # m² of elevation in each cell, on which plaster may lie
    modelled_finish: Array  # kN of `weight` that is finish
    intact: Array  # the share of the thickness that niches leave
    role: Role = "non-bearing"
    restraint: Restraint = field(init=False)
    returns: list[Return] = field(default_factory=list)
    bedded: Array | float = 1.0  # for each column, the share of the thickness that is evenly carried at the foot
    is_bonded: bool = False  # it touches another solid wall, so it is no lone pier
    is_facing: bool = False  # a thin leaf, taken to be tied to a wall close behind it

    @property
    def frame(self) -> Frame:
        return self.grid.plane.frame

    @property
    def thickness(self) -> float:
        return self.grid.plane.thickness

    @property
    def duty(self) -> Duty:
        return self.grid.plane.duty

    @cached_property
    def s(self) -> Array:
        return self.grid.s[self.window[1].start : self.window[1].stop + 1]

    @cached_property
    def z(self) -> Array:
        return self.grid.z[self.window[0].start : self.window[0].stop + 1]

    @cached_property
    def middles(self) -> Array:
        return centres(self.s)

    @cached_property
    def widths(self) -> Array:
        return sizes(self.s)

    @cached_property
    def points(self) -> Array:
        return self.grid.points[self.window[1]]

    @cached_property
    def storey(self) -> Stretch:
        """The stretch at each column's middle height."""
        return self.restraint.at((self.low + np.minimum(self.restraint.crest, self.high)) / 2)

    @cached_property
    def clear_height(self) -> float:
        order = np.argsort(self.storey.head - self.storey.foot)
        middle = order[np.searchsorted(self.widths[order].cumsum(), self.widths.sum() / 2)]
        return round(float(self.storey.head[middle] - self.storey.foot[middle]), 4)

    @cached_property
    def owner(self) -> Array:
        return np.where(self.solid, self.grid.owner[self.window], VOID)

    @cached_property
    def is_inlay(self) -> Array:
        return np.asarray(self.solid & self.grid.is_inlay[self.window])

    @cached_property
    def is_masonry(self) -> Array:
        return np.asarray(self.solid & ~self.is_inlay & ~self.grid.is_open_head[self.window])

    @property
    def elements(self) -> list[Element]:
        return self.owners_of(self.owner)

    def owners_of(self, owners: Array) -> list[Element]:
        patches = self.grid.plane.patches
        return list(
            dict.fromkeys(patches[index].element for index in sorted(set(owners.ravel().tolist())) if index != VOID)
        )

    @cached_property
    def _cell_tops(self) -> Array:
        """Sloping tops are taken at their true level, not at the steps of the grid."""
        is_top = self.grid.solid & (self.grid.solid[::-1].cumsum(axis=0)[::-1] == 1)
        return np.where(is_top[self.window], self.grid.crest[self.window[1]], self.z[1:, None])

    def surface(self, columns: Array, level: Array | float) -> Array:
        """The highest level, not above the given one, that has wall right under it; -inf where there is none."""
        under = self.solid[:, columns] & (self.z[:-1, None] < np.asarray(level) - 0.005)
        return np.asarray(np.where(under, np.minimum(self._cell_tops[:, columns], level), -np.inf).max(axis=0))

    def columns_at(self, points: Array) -> Array:
        return cell_of(self.s, self.frame.local(points)[..., 0])

    def column_at(self, s: float) -> int:
        return bisect_right(self._inner_edges[0], s)

    def nearest_cell(self, s: float, level: float, among: Array) -> tuple[int, int]:
        """Of the marked cells, the one nearest to a point just under the level."""
        columns, rows = self._inner_edges
        row, column = bisect_left(rows, level - 0.01), bisect_left(columns, s)
        if among[row, column]:
            return row, column
        rise = np.maximum(np.maximum(self.z[:-1] - (level - 0.01), level - 0.01 - self.z[1:]), 0.0)
        run = np.maximum(np.maximum(self.s[:-1] - s, s - self.s[1:]), 0.0)
        return divmod(int(np.where(among, np.hypot(rise[:, None], run), np.inf).argmin()), len(run))

    @cached_property
    def _inner_edges(self) -> tuple[list[float], list[float]]:
        return self.s[1:-1].tolist(), self.z[1:-1].tolist()

    def element_at(self, point: Array, level: float, *, masonry: bool = False) -> Element:
        among = self.is_masonry if masonry and self.is_masonry.any() else self.solid
        cell = self.nearest_cell(float(self.frame.local(point)[0]), level, among)
        return self.grid.plane.patches[int(self.owner[cell])].element


def panels_of(grid: Grid, weights: WallWeights) -> list[Panel]:
    masks = []
    for first, last in pairwise([0, *grid.cuts, len(grid.z) - 1]):
        band = np.zeros_like(grid.solid)
        band[first:last] = grid.solid[first:last]
        masks += pieces_of(band)
    return [_panel(grid, mask, weights) for mask in masks]


def _panel(grid: Grid, mask: Array, weights: WallWeights) -> Panel:
    rows, columns = np.nonzero(mask)
    window = (slice(int(rows.min()), int(rows.max()) + 1), slice(int(columns.min()), int(columns.max()) + 1))
    walls = mask & ~grid.is_inlay if (mask & ~grid.is_inlay).any() else mask
    main = int(np.bincount(grid.owner[walls], grid.areas[walls]).round(6).argmax())
    half = grid.plane.thickness / 2
    return Panel(
        element=grid.plane.patches[main].element,
        outline=grid.plane.frame.rectangle(grid.s[window[1].start], -half, grid.s[window[1].stop], half),
        low=float(grid.z[window[0].start]),
        high=float(grid.z[window[0].stop]),
        grid=grid,
        window=window,
        solid=mask[window],
        weight=(weights.weight * mask)[window],
        faced_area=(weights.faced_area * mask)[window],
        modelled_finish=(weights.modelled_finish * mask)[window],
        intact=weights.intact[window],
    )
