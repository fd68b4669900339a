"""The cross walls that hold a wall along its length."""

from __future__ import annotations

from itertools import pairwise

import numpy as np

from ifc_aac.building.plan import Array
from ifc_aac.structure.build import Structure
from ifc_aac.structure.duties import THINNEST_CARRIER, is_solid_wall
from ifc_aac.structure.members import CONTACT, Post
from ifc_aac.structure.panels import Panel

SHORTEST_SHARE = 0.2  # of the wall's height: a shorter cross wall holds nothing
NEAR_END = 0.3


def stiffeners(structure: Structure, panel: Panel) -> list[tuple[float, float]]:
    """The s of the two faces of each solid cross wall or column that touches it over most of its height."""
    found, height = [], min(panel.clear_height, panel.high - panel.low)
    for other in structure.index.near(
        panel.outline, max(map(abs, panel.grid.plane.faces)) - panel.thickness / 2 + CONTACT
    ):
        if min(other.high, panel.high) - max(other.low, panel.low) < 0.75 * height:
            continue
        is_wall = (
            isinstance(other, Panel)
            and other.duty != "lining"
            and abs(float(other.frame.direction @ panel.frame.direction)) < 0.8
            and other.widths.sum() >= SHORTEST_SHARE * height
            and other.thickness >= 0.3 * panel.thickness
            and is_solid_wall(other.element, max(other.thickness, THINNEST_CARRIER))
        )
        if is_wall or (isinstance(other, Post) and other.element.core.kind in ("concrete", "steel")):
            s0, _, s1, _ = panel.frame.bounds(other.outline.intersection(panel.outline.buffer(NEAR_END + CONTACT)))
            found.append((s0, s1))
    return sorted(found)


def bays(structure: Structure, panel: Panel) -> list[tuple[float, float, int]]:
    """The clear lengths between cross walls and free ends, each with the number of its ends that are held."""
    held, start, end = stiffeners(structure, panel), float(panel.s[0]), float(panel.s[-1])
    marks = [(start, start, 0), *((s0, s1, 1) for s0, s1 in held), (end, end, 0)]
    found = [(a[1], b[0], a[2] + b[2]) for a, b in pairwise(marks) if b[0] - a[1] > NEAR_END]
    return found or [(start, end, min(len(held), 2))]


def edges_of(
    panel: Panel, held: list[tuple[float, float, int]], openings: list[tuple[float, float]], middles: Array
) -> Array:
    """For each point along the wall: how many edges of its stretch are held, and that stretch's length.

    A large opening makes a free edge.
    """
    edges = np.zeros((len(middles), 2))
    for start, end, count in held:
        left_held = count == 2 or (count == 1 and end > panel.s[-1] - 1e-6)
        inside = sorted(opening for opening in openings if opening[1] > start and opening[0] < end)
        marks = [(start, start, int(left_held)), *((a, b, 0) for a, b in inside), (end, end, count - int(left_held))]
        for before, after in pairwise(marks):
            edges[(middles > before[1]) & (middles < after[0])] = before[2] + after[2], after[0] - before[1]
    return edges
