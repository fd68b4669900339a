"""Where slabs, beams, columns and lintels bear on masonry: depth, local crushing and the limit on one load."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ifc_aac.building.elements import Element
from ifc_aac.building.plan import Array, spans
from ifc_aac.checks.context import NO_LINTELS, Context, ungraded
from ifc_aac.checks.outcome import Cause, Outcome, mm, verdict, within_range
from ifc_aac.checks.sections import STRIP
from ifc_aac.loads.combinations import greatest
from ifc_aac.loads.components import Parcels
from ifc_aac.loads.lintels import LintelLoad
from ifc_aac.standards.method import Bearing
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import UNRECORDED, Sheet
from ifc_aac.structure.members import Bar, Link, Plate, Post
from ifc_aac.structure.panels import Panel

LONGEST_PAD = 1.2
SHORTEST_SEAT = 0.5  # of a slab along the wall; a shorter one is a corner that the slab clips
LEAST_SHARE = 0.02  # of a slab's load: a seat with less does not hold it up


def _butting(rule: str, what: str, pack: Pack) -> Cause:
    least = mm(pack.rules[rule].limits["depth_m"])
    return Cause(
        rule,
        "butts",
        f"{what} that stop at the wall's face",
        f"{what} stop at the face of the walls that carry them, so their bearing is unknown. The walls are checked as if it were {least}.",
        f"Draw them into the walls by their real bearing, {least} or more.",
    )


def check_bearings(context: Context) -> Iterator[Outcome]:
    for panel in context.panels:
        arriving = context.takedown.arriving(panel)
        points = [
            link
            for link in arriving
            if isinstance(link.upper, Bar | Post) and link.length < 0.01 and link.kind != "touch"
        ]
        for link, parcels in arriving.items():
            if link.kind == "touch" or link.upper.element.kind == "finish":
                continue
            if isinstance(link.upper, Plate):
                yield from _slab(context, panel, link, parcels)
            elif link in points:
                yield from _beam(context, panel, link, parcels, points)
    for lintel in context.takedown.lintels:
        yield from _lintel(context, lintel)


def _spreader(panel: Panel, link: Link, point: Array) -> tuple[float, float] | None:
    """The length and the height of the pad, ring beam or wall plate under a load."""
    row, column = panel.nearest_cell(float(panel.frame.local(point)[0]), link.level, panel.solid)
    if not panel.is_inlay[row, column]:
        return None
    s0, low, s1, _ = panel.grid.plane.patches[panel.owner[row, column]].shape.bounds
    return s1 - s0, max(link.level - low, 0.0)


def _depth(context: Context, pack: Pack, rule: str, link: Link, wall: Element) -> Outcome:
    least, upper = pack.rules[rule].limits["depth_m"], link.upper.element
    outcome = Outcome(
        rule=rule, status=verdict(pack, rule, least, link.depth), elements=[upper, wall], pack=pack, demand=least, capacity=link.depth,
        unit="m", message=f"It bears {mm(link.depth)} on {wall.title}; the least is {mm(least)}.", remedy=f"Seat it {mm(least)} or more.",
    )  # fmt: skip
    if link.kind == "butt":
        what = "Slabs" if rule == "slab-bearing-depth" else "Beams"
        origin = f"the least of {pack.designation}, {pack.rules[rule].clause}"
        context.assumptions.note(
            f"Bearing of {what.lower()} that butt against walls", mm(least), origin, guid=upper.guid
        )
        outcome.status, outcome.capacity, outcome.cause = "undetermined", None, _butting(rule, what, pack)
        outcome.message = f"It stops at the face of {wall.title}, so its bearing is unknown."
    elif outcome.status != "pass":
        subject = f"{'Slabs' if rule == 'slab-bearing-depth' else 'Beams'} of {upper.type_name or upper.core.name}"
        message = f"Members of this type bear {mm(link.depth)} on block walls; the least is {mm(least)}."
        outcome.cause = Cause(rule, f"{subject} {mm(link.depth)}", subject, message, f"Seat them {mm(least)} or more.")
    return outcome


def _crushing(pack: Pack, wall: Element, member: Element | None, what: str, force: float, bearing: Bearing) -> Outcome:
    rule, sheet = "local-bearing", Sheet()
    elements = [wall, member] if member else [wall]
    outcome = Outcome(
        rule=rule, status="undetermined", elements=elements, pack=pack, demand=force, unit="kN", message=""
    )
    masonry = pack.method.masonry(pack, wall.core.grade, sheet)
    needed = _least_class(pack, wall, force, bearing) if masonry is None else None
    if masonry is None:
        outcome.cause, outcome.needed_class = ungraded(wall.core), needed
        outcome.message = outcome.cause.message
        return outcome
    sheet.step("Nc", "design reaction", force, "kN")
    outcome.capacity, outcome.steps = pack.method.local_bearing(pack, masonry, bearing, sheet), sheet.steps
    outcome.status = verdict(pack, rule, force, outcome.capacity)
    outcome.message = f"{what} puts {force:.1f} kN on {mm(bearing.width)} by {mm(bearing.depth)} of masonry that takes {outcome.capacity:.1f} kN."
    if outcome.status != "pass":
        needed = _least_class(pack, wall, force, bearing)
        stronger = f"Blocks of B{needed:g} would pass. Otherwise enlarge" if needed else "Enlarge"
        outcome.remedy = f"{stronger} the bearing, or spread the load with a concrete pad or a ring beam."
    return outcome


def _least_class(pack: Pack, wall: Element, force: float, bearing: Bearing) -> float | None:
    for strength in pack.method.strength_classes(pack):
        masonry = pack.method.masonry(pack, replace(wall.core.grade, strength=strength), UNRECORDED)
        if masonry and pack.method.local_bearing(pack, masonry, bearing, UNRECORDED) >= force:
            return strength
    return None


def _slab(context: Context, panel: Panel, link: Link, parcels: Parcels) -> Iterator[Outcome]:
    forces = greatest(context.settings, parcels.loads)
    whole = sum(greatest(context.settings, context.takedown.load(other)) for other in link.upper.links)
    if link.length < SHORTEST_SEAT and forces.sum() < LEAST_SHARE * whole:
        return
    by_wall: dict[Element, list[int]] = defaultdict(list)
    rows = np.full(len(forces), int(np.searchsorted(panel.z, link.level - 0.01).clip(1, len(panel.z) - 1)) - 1)
    for index, (point, owner) in enumerate(
        zip(parcels.points, panel.owner[rows, panel.columns_at(parcels.points)], strict=True)
    ):
        patch = panel.grid.plane.patches[owner]
        by_wall[
            patch.element if owner >= 0 and patch.run else panel.element_at(point, link.level, masonry=True)
        ].append(index)
    count = min(len(forces), max(1, round(STRIP / parcels.widths[0])))
    per_metre = np.convolve(
        np.pad(forces, count, "reflect" if len(forces) > 1 else "edge"), np.ones(count) / count, "same"
    )[count:-count]
    per_metre /= parcels.widths[0]
    for wall, indices in by_wall.items():
        if not (pack := context.pack_for(wall)) or forces[indices].sum() <= 0:
            continue
        if link.is_end:
            yield _depth(context, pack, "slab-bearing-depth", link, wall)
        peak = indices[int(np.argmax(per_metre[indices].round(6)))]
        depth = link.depth if link.kind != "butt" else pack.rules["slab-bearing-depth"].limits["depth_m"]
        is_centred = not link.is_end or _spreader(panel, link, parcels.points[peak]) is not None
        # A slab that passes over the wall is two bearings back to back, each with its own counted depth.
        bearing = Bearing(
            width=STRIP * (2 if is_centred and not link.is_end else 1),
            depth=depth / 2 if not link.is_end else depth,
            wall_thickness=panel.thickness,
        )
        if link.is_end and is_centred:
            bearing = replace(bearing, depth=panel.thickness)
        # The load of a short seat is not that of a whole metre.
        force = float(min(per_metre[peak] * STRIP, forces.sum())) if link.length < STRIP else float(per_metre[peak])
        bearing = replace(bearing, width=bearing.width * min(1.0, max(link.length, SHORTEST_SEAT) / STRIP))
        outcome = _crushing(pack, wall, link.upper.element, f"Over a metre, {link.upper.element.title}", force, bearing)
        if link.kind == "butt" and outcome.status == "fail":
            deepest = _crushing(pack, wall, None, "", force, replace(bearing, depth=panel.thickness))
            if deepest.status == "pass":
                outcome.status, outcome.cause = "undetermined", _butting("slab-bearing-depth", "Slabs", pack)
        yield outcome


def _beam(context: Context, panel: Panel, link: Link, parcels: Parcels, others: list[Link]) -> Iterator[Outcome]:
    wall, member = panel.element_at(link.middle, link.level, masonry=True), link.upper.element
    if not (pack := context.pack_for(wall)):
        return
    force, is_beam = float(greatest(context.settings, parcels.total)), isinstance(link.upper, Bar)
    spreader = _spreader(panel, link, link.middle)
    if (
        is_beam
        and link.is_end
        and not (spreader and link.kind == "seat" and link.depth < 0.2 and spreader[0] > LONGEST_PAD)
    ):
        yield _depth(context, pack, "beam-bearing-depth", link, wall)
    depth = link.depth if link.kind != "butt" else pack.rules["beam-bearing-depth"].limits["depth_m"]
    width = max(link.width, 0.02)
    bare = Bearing(
        width=width, depth=min(depth, panel.thickness), wall_thickness=panel.thickness,
        free_length=_free_length(panel, link, width, others), is_bent=is_beam,
    )  # fmt: skip
    crushing = _crushing(pack, wall, member, member.title, force, bare)
    if spreader:
        length = min(
            spreader[0], width + 2 * spreader[1], width + 2 * bare.free_length + 1e-9 if len(others) > 1 else np.inf
        )
        spread = _crushing(
            pack,
            wall,
            member,
            f"Through the beam under it, {member.title}",
            force,
            replace(
                bare,
                width=max(length, width),
                depth=max(bare.depth, min(panel.thickness, bare.depth + spreader[1])),
                free_length=0.0,
            ),
        )
        if spreader[0] <= LONGEST_PAD and spread.capacity and crushing.capacity:
            spread.capacity = min(spread.capacity, pack.factor("greatest_pad_gain") * crushing.capacity)
            spread.status = verdict(pack, "local-bearing", force, spread.capacity)
            spread.message += f" With a pad, {spread.capacity:.1f} kN may be counted."
        crushing = spread if (spread.capacity or 1.0) >= (crushing.capacity or 0.0) else crushing
    outcomes = [crushing]
    if is_beam:
        outcomes.append(_point_load(pack, wall, member, force, is_advice=bool(spreader and spreader[0] > LONGEST_PAD)))
    yield from _merged(outcomes, member, wall)


def _free_length(panel: Panel, link: Link, width: float, others: list[Link]) -> float:
    """Clear wall on the shorter side: to its end, to an opening, or halfway to the next load."""
    s = float(panel.frame.local(link.middle)[0])
    row, column = panel.nearest_cell(s, link.level, panel.solid)
    first, last = next(span for span in spans(panel.solid[row]) if span[0] <= column < span[1])
    clear = [s - panel.s[first] - width / 2, panel.s[last] - s - width / 2]
    for other in others:
        distance = abs(float(panel.frame.local(other.middle)[0]) - s)
        if other is not link and abs(other.level - link.level) < 0.3 and other.side * link.side >= 0:
            clear.append((distance - (width + other.width) / 2) / 2)
    return max(0.0, float(min(clear)))


def _point_load(pack: Pack, wall: Element, member: Element, force: float, *, is_advice: bool) -> Outcome:
    rule = "point-load-limit"
    limit = pack.rules[rule].limits["load_kn"]
    status = verdict(pack, rule, force, limit)
    return Outcome(
        rule=rule, status="warning" if is_advice and status == "fail" else status, elements=[wall, member], pack=pack,
        demand=force, capacity=limit, unit="kN",
        message=f"{member.title} puts {force:.1f} kN on the masonry; one beam may put {limit:g} kN, with or without a pad.",
        remedy="Carry this end on a column, or share the load among more beams.",
    )  # fmt: skip


def _merged(outcomes: list[Outcome], member: Element, wall: Element) -> list[Outcome]:
    """One overloaded end is one finding, however many rules it breaks."""
    broken = [outcome for outcome in outcomes if outcome.status != "pass" and not outcome.cause]
    if len(broken) > 1:
        message, remedy = " ".join(outcome.message for outcome in broken), broken[-1].remedy
        for outcome in broken:
            outcome.cause = Cause("local-bearing", wall.guid, "", message, remedy)
    return outcomes


def _lintel(context: Context, load: LintelLoad) -> Iterator[Outcome]:
    panel, opening = load.panel, load.opening
    if opening.is_gap:
        return
    member = opening.lintel.element if opening.lintel else None
    for side in (0, 1):
        point = panel.frame.along(opening.edges[side] + (-0.05, 0.05)[side])
        wall = panel.element_at(point, opening.head, masonry=True)
        if not opening.has_piers[side] or not (pack := context.pack_for(wall)):
            continue
        force, seat = float(greatest(context.settings, load.reactions[side])), opening.seat(side)
        prism = opening.lintel.prism if opening.lintel else None
        width = min(panel.thickness, prism.size[1]) if prism else panel.thickness
        if member and opening.lintel:
            twins = [
                p.prism
                for p in panel.grid.plane.patches
                if p.prism and abs(p.shape.centroid.distance(opening.lintel.shape.centroid)) < 0.1
            ]
            width = min(panel.thickness, sum(twin.size[1] for twin in twins))
        what = member.title if member else f"The lintel of a {mm(opening.span)} opening"
        ends = [
            _crushing(
                pack,
                wall,
                member,
                what,
                force,
                Bearing(width=width, depth=max(depth, 0.005), wall_thickness=panel.thickness),
            )
            for depth in (context.seat_range(pack, opening) if seat is None else (seat, seat))
        ]
        crushing = ends[1] if ends[1].status == "fail" else ends[0]
        if (status := within_range(ends[1].status, ends[0].status)) != crushing.status:
            crushing.status, crushing.cause = status, NO_LINTELS
        if member is None or seat is None:
            yield crushing
            yield from _missing(context, opening.wall if context.pack_for(opening.wall) else wall, load)
            continue
        yield from _merged([crushing, _point_load(pack, wall, member, force, is_advice=True)], member, wall)
        rule = "lintel-bearing-depth"
        least = pack.rules[rule].limits["depth_m"]
        yield Outcome(
            rule=rule, status=verdict(pack, rule, least, seat), elements=[member, wall], pack=pack, demand=least, capacity=seat,
            unit="m", message=f"It bears {mm(seat)} on {wall.title}; the least is {mm(least)}.", remedy=f"Seat it {mm(least)} or more.",
        )  # fmt: skip


def _missing(context: Context, wall: Element, load: LintelLoad) -> Iterator[Outcome]:
    if context.config.override(wall, "lintel_seat_mm") or context.config.lintels.seat_mm:
        return
    force = float(greatest(context.settings, load.reactions.sum(axis=0)))
    message = f"A {mm(load.opening.span)} opening has no lintel in the model; it must carry {force:.1f} kN."
    yield Outcome(
        rule="lintel-missing",
        status="warning",
        elements=[wall],
        demand=force,
        unit="kN",
        message=message,
        cause=NO_LINTELS,
    )
