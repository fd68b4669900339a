"""Where slabs bear on masonry."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ifc_aac.building.elements import Element
from ifc_aac.building.plan import Array
from ifc_aac.building.raster import cell_of
from ifc_aac.checks.bearings import blame_seat, crushing, end_depth, least_depth, spreader_under
from ifc_aac.checks.context import Context
from ifc_aac.checks.outcome import Outcome
from ifc_aac.checks.sections import STRIP
from ifc_aac.loads.combinations import greatest
from ifc_aac.loads.components import Parcels
from ifc_aac.standards.method import Bearing
from ifc_aac.structure.members import Link, Plate
from ifc_aac.structure.panels import Panel

RULE = "slab-bearing-depth"
SHORTEST_SEAT = 0.5  # along the wall; a shorter one, with little load, is a corner that the slab clips
LEAST_SHARE = 0.02


def check_slab_bearings(context: Context) -> Iterator[Outcome]:
    for panel in context.panels:
        for link, parcels in context.takedown.arriving(panel).items():
            if isinstance(link.upper, Plate) and link.kind != "touch" and link.upper.element.kind != "finish":
                yield from _slab(context, panel, link, parcels)


def _slab(context: Context, panel: Panel, link: Link, parcels: Parcels) -> Iterator[Outcome]:
    forces, slab = greatest(context.settings, parcels.loads), link.upper.element
    if link.length < SHORTEST_SEAT:
        whole = greatest(context.settings, np.sum([context.takedown.load(other) for other in link.upper.links], axis=0))
        if forces.sum() < LEAST_SHARE * whole:
            return
    length = min(max(link.length, SHORTEST_SEAT), STRIP)
    count = min(len(forces), max(1, round(STRIP / parcels.widths[0])))
    sums = np.convolve(forces, np.ones(count), "valid") * min(link.length, STRIP) / (count * parcels.widths[0])
    on_strip = np.pad(sums, ((count - 1) // 2, count // 2), "edge")
    for wall, indices in _by_wall(panel, link, parcels.points).items():
        if not (pack := context.pack_for(wall)) or forces[indices].sum() <= 0:
            continue
        peak = indices[int(np.argmax(on_strip[indices].round(6)))]
        spreader = spreader_under(panel, parcels.points[peak], link.level)
        seat = least_depth(pack, RULE) if link.kind == "butt" else link.depth
        bearing = Bearing(width=length, depth=panel.thickness if spreader else seat, wall_thickness=panel.thickness)
        what, force = f"Over {length:.2g} m, {slab.title}", float(on_strip[peak])
        if not link.is_end:
            # A slab that passes over the wall is two bearings back to back.
            bearing = replace(bearing, width=2 * length, depth=bearing.depth / 2)
        crushed = crushing(pack, [wall, slab], what, force, bearing)
        yield crushed
        if link.is_end:
            depth = end_depth(context, pack, RULE, link, wall, spreader)
            full = replace(bearing, depth=panel.thickness if link.kind == "butt" else least_depth(pack, RULE))
            blame_seat(crushed, depth, crushing(pack, [wall], what, force, full))
            yield depth


def _by_wall(panel: Panel, link: Link, points: Array) -> dict[Element, list[int]]:
    found = defaultdict(list)
    owners = panel.owner[int(cell_of(panel.z, link.level - 0.01)), panel.columns_at(points)]
    for index, owner in enumerate(owners):
        patch = panel.grid.plane.patches[owner]
        is_wall = owner >= 0 and patch.run is not None
        found[patch.element if is_wall else panel.element_at(points[index], link.level, masonry=True)].append(index)
    return found
