"""Every load is a vector of these components, so that one trace serves all combinations."""

from __future__ import annotations

from functools import lru_cache

import numpy as np
from msgspec import Struct

from ifc_aac.building.plan import Array
from ifc_aac.building.raster import centres, divided
from ifc_aac.standards.load_code import LoadCode, Use
from ifc_aac.structure.members import Link

# Characteristic and conserved: what the report calls dead, imposed and snow.
DEAD, IMPOSED, SNOW = 0, 1, 2
# The design dead load that can be relied on to hold a wall down.
LEAST = 3
# The floor area that REDUCIBLE comes from, m².
AREA = 4
# Design values for the checks. They include the allowances for continuity and leave out any relief from cantilevers.
DESIGN_DEAD, DESIGN_IMPOSED, REDUCIBLE, DESIGN_SNOW, LONG_IMPOSED, LONG_SNOW = range(5, 11)
COUNT = 11
CHARACTERISTIC = slice(DEAD, SNOW + 1)
DESIGN = slice(DESIGN_DEAD, COUNT)

BIN = 0.2  # m: loads along a line are gathered in lengths of this or less


class UnitLoads:
    """The vector of one kN of each sort of load."""

    def __init__(self, code: LoadCode) -> None:
        self._code = code
        self.structure = self.dead("weight_structure")
        self.finish = self.dead("weight_finish")
        # An allowance may never be built, so it holds nothing down.
        self.allowance = self.finish * (np.arange(COUNT) != LEAST)
        snow = code.factor("snow")
        self.snow = _vector({SNOW: 1.0, DESIGN_SNOW: snow, LONG_SNOW: snow * code.factor("snow_long_term")})

    def dead(self, factor: str) -> Array:
        return _vector(
            {DEAD: 1.0, LEAST: self._code.factor("weight_favourable"), DESIGN_DEAD: self._code.factor(factor)}
        )

    def imposed(self, pressure: float, use: Use | None = None) -> Array:
        """The vector of one m² under this pressure. With no use, all of it counts as long-term."""
        design = pressure * self._code.imposed_factor(pressure)
        parts = {IMPOSED: pressure, LONG_IMPOSED: design * (use.long_term if use else 1.0)}
        return _vector(parts | ({REDUCIBLE: design, AREA: 1.0} if use and use.reducible else {DESIGN_IMPOSED: design}))


def _vector(parts: dict[int, float]) -> Array:
    vector = np.zeros(COUNT)
    vector[list(parts)] = list(parts.values())
    return vector


class Parcels(Struct, frozen=True, eq=False):
    """What one link carries: loads at points in plan, each spread over a width."""

    points: Array
    widths: Array
    loads: Array
    moments: Array | None = None  # handed on where a wall runs past a floor that does not hold it

    @property
    def total(self) -> Array:
        return np.asarray(self.loads.sum(axis=0))


def bins_of(link: Link) -> Array:
    """The edges of a link's bins, from 0 at its start to 1 at its end."""
    return _bins(link.length)[0]


@lru_cache(maxsize=256)
def _bins(length: float) -> tuple[Array, Array]:
    """Their edges, and a column of their middles."""
    edges = divided(0.0, 1.0, BIN / max(length, 1e-6))
    return edges, centres(edges)[:, None]


def points_on(link: Link) -> Array:
    """The middles of its bins."""
    return np.asarray(link.start + _bins(link.length)[1] * (link.end - link.start))


def parcels_on(link: Link, binned: Array) -> Parcels:
    points = points_on(link)
    width = link.length / len(points) if link.length > 1e-6 else max(link.width, 0.05)
    return Parcels(points, np.full(len(points), width), binned)


def evenly(link: Link, load: Array) -> Parcels:
    count = len(bins_of(link)) - 1
    return parcels_on(link, np.tile(load / count, (count, 1)))
