"""Each opening's span and load, the seat that its lintel needs, and a listed product that fits."""

from __future__ import annotations

import numpy as np

from ifc_aac.building.cores import shared_out
from ifc_aac.building.elements import Element
from ifc_aac.building.plan import Array
from ifc_aac.checks.context import Context
from ifc_aac.checks.lintel_bearings import least_lintel_seat, seats_of
from ifc_aac.checks.remedies import SEAT_STEP, least, steps_above
from ifc_aac.checks.schedules import Lintel
from ifc_aac.checks.seats import LONGEST_LINTEL_SEAT, is_enough
from ifc_aac.loads.combinations import greatest
from ifc_aac.loads.lintels import LintelLoad
from ifc_aac.standards.dstu_202_members import lintel_products
from ifc_aac.standards.pack import Pack

WIDTH_SLACK = 0.026  # a product may be this much narrower than its wall


def lintel_schedule(contexts: list[Context]) -> list[Lintel]:
    needed = [
        (context, pack, load)
        for context in contexts
        for load in context.takedown.lintels
        if load.needs_lintel and not _is_overhang(load) and (pack := context.pack_for(load.opening.wall))
    ]
    ledgers = [ledger for context in contexts for ledger in context.ledgers]
    lintels = shared_out(lambda each: _entry(*each), needed, ledgers=ledgers)
    return sorted(
        lintels, key=lambda lintel: (lintel.storey, lintel.wall, round(lintel.head_m[2]), round(lintel.start_m, 3))
    )


def _is_overhang(load: LintelLoad) -> bool:
    """The air under a purlin or a beam that runs on past the end of its wall."""
    lintel = load.opening.lintel
    return lintel is not None and lintel.element.kind != "lintel" and not all(load.opening.has_piers)


def even_load(context: Context, load: LintelLoad) -> float:
    """The design load along the span, kN/m, that bends or shears the lintel as much as its real loads do."""
    span, settings = load.opening.span, context.settings
    sheared = 2 * float(greatest(settings, load.reactions).max()) / span if all(load.opening.has_piers) else 0.0
    return max(8 * float(greatest(settings, load.moment)) / span**2, sheared)


def _entry(context: Context, pack: Pack, load: LintelLoad) -> Lintel:
    opening, line_load, seat = load.opening, even_load(context, load), _required_seat(context, pack, load)
    sides = load.panel.frame.along(np.array(opening.edges))
    head = np.append(sides.mean(axis=0), opening.head) + context.structure.building.origin
    return Lintel(
        wall=opening.wall.guid,
        lintel=opening.lintel.element.guid if opening.lintel else None,
        storey=opening.wall.storey,
        span_m=opening.span,
        seat_m=min(opening.seat(side) or 0.0 for side in (0, 1)) if opening.lintel else None,
        load_kn=float(greatest(context.settings, load.reactions.sum(axis=0))),
        load_kn_m=line_load,
        required_seat_m=seat,
        product=_product(pack, opening.span + 2 * seat, load.panel.thickness, line_load) if seat else None,
        start_m=_start(opening.wall, sides),
        head_m=head.tolist(),
    )


def _start(wall: Element, sides: Array) -> float:
    """Along the leg of the wall that the opening lies in."""
    run = min(wall.runs, key=lambda run: round(float(np.abs(run.frame.local(sides)[:, 1]).max()), 3), default=None)
    return float(run.frame.local(sides)[:, 0].min() - run.elevation.bounds[0]) if run else 0.0


def _required_seat(context: Context, pack: Pack, load: LintelLoad) -> float | None:
    seats, shortest = list(seats_of(context, load)), least_lintel_seat(context, pack, load)

    def passes(depth: float) -> bool:
        return all(is_enough(seat.with_depth(depth)) for seat in seats)

    return shortest if passes(shortest) else least(steps_above(shortest, LONGEST_LINTEL_SEAT, SEAT_STEP), passes)


def _product(pack: Pack, length: float, thickness: float, line_load: float) -> str | None:
    """The shortest, then the lowest, then the widest; two side by side only if no single one fits."""
    products = [product for product in lintel_products(pack) if product.length >= length - 1e-6]
    products.sort(key=lambda product: (product.length, product.height, -product.width))
    for count in (1, 2):
        for product in products:
            if -1e-3 <= thickness - count * product.width <= WIDTH_SLACK and count * product.rating >= line_load:
                return product.mark if count == 1 else f"{count} × {product.mark}"
    return None
