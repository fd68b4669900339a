"""Where slabs bear on masonry."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from ifc_aac.building.copies import replace
from ifc_aac.building.elements import Element
from ifc_aac.building.plan import Array
from ifc_aac.building.raster import cell_of
from ifc_aac.checks.bearings import cut_at, end_depth, least_depth
from ifc_aac.checks.context import Context
from ifc_aac.checks.outcome import Outcome, judged
from ifc_aac.checks.seats import Seat, crushing, further_limits, spreader_under
from ifc_aac.checks.sections import STRIP
from ifc_aac.language import _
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
        depth = least_depth(pack, RULE, wall) if link.kind == "butt" else link.depth
        bearing = Bearing(
            width=length,
            depth=panel.thickness if spreader else depth,
            wall_thickness=panel.thickness,
            of="slab",
            force=float(on_strip[peak]),
        )
        if not link.is_end:
            # A slab that passes over the wall is two bearings back to back.
            bearing = replace(bearing, width=2 * length, depth=bearing.depth / 2)
        what = _("Over {length:.2g} m, {slab}", length=length, slab=slab.title)
        seat = Seat(pack, [wall, slab], what, bearing, cut_at(link), spreader)
        crushed = crushing(seat)
        is_precast = isinstance(link.upper, Plate) and link.upper.floor_type != "monolithic"
        strengths = [crushed, *further_limits(seat, crushed, is_precast=is_precast)]
        yield from end_depth(context, RULE, link, seat, strengths) if link.is_end else ()
        yield from strengths
        if "slab-line-load" in pack.rules and link.is_end and link.length >= STRIP:
            yield _line_load(context, panel, seat, crushed)


def _line_load(context: Context, panel: Panel, seat: Seat, crushed: Outcome) -> Outcome:
    pack, rule, load = seat.pack, "slab-line-load", seat.bearing.force / seat.bearing.width
    limit = pack.limit(rule, "load_kn_m")
    if seat.spreader and seat.spreader.is_concrete:
        message = _(
            "{slab} brings {load:.1f} kN/m, and bears through a spreader.", slab=seat.elements[1].title, load=load
        )
        return judged(pack, rule, seat.elements, message, True)
    message = _(
        "{slab} brings {load:.1f} kN/m; above {limit:g} kN/m it needs a spreader.",
        slab=seat.elements[1].title,
        load=load,
        limit=limit,
    )
    is_layered = load > limit and bool(context.exposure.build_up(panel, seat.elements[0]).facing)
    subject = _("Heavy floors with no spreader")
    outcome = judged(
        pack,
        rule,
        seat.elements,
        message,
        (load, limit, "kN/m"),
        subject=subject,
        level=None if is_layered else "should",
    )
    outcome.cause = crushed.own_cause if crushed.status == "fail" else outcome.cause
    return outcome


def _by_wall(panel: Panel, link: Link, points: Array) -> dict[Element, list[int]]:
    found = defaultdict(list)
    owners = panel.owner[int(cell_of(panel.z, link.level - 0.01)), panel.columns_at(points)]
    for index, owner in enumerate(owners):
        patch = panel.grid.plane.patches[owner]
        is_wall = owner >= 0 and patch.run is not None
        found[patch.element if is_wall else panel.element_at(points[index], link.level, masonry=True)].append(index)
    return found
