"""Walls that stand in line share one panel. This says which of them is at a place."""

from __future__ import annotations

import numpy as np

from ifc_aac.building.elements import Element
from ifc_aac.building.plan import Array
from ifc_aac.building.raster import centres
from ifc_aac.structure.panels import Panel


def walls_at(panel: Panel, points: Array, level: float) -> list[Element]:
    """For each point in plan, the wall whose masonry is nearest to the level there."""
    cells = panel.is_masonry if panel.is_masonry.any() else panel.solid
    filled = np.flatnonzero(cells.any(axis=0))
    rows = np.where(cells, np.abs(centres(panel.z) - level)[:, None], np.inf).argmin(axis=0)
    columns = filled[np.searchsorted(filled, panel.columns_at(points)).clip(max=len(filled) - 1)]
    patches = panel.grid.plane.patches
    return [patches[owner].element for owner in panel.owner[rows[columns], columns].tolist()]
