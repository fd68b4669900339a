"""Floors and roofs of reinforced AAC panels."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np
import shapely

from ifc_aac.building.plan import polygons
from ifc_aac.checks.context import Context
from ifc_aac.checks.details.slab_edges import jut
from ifc_aac.checks.outcome import Outcome, judged, mm
from ifc_aac.checks.products.reinforced import STEEL, Span, check_member
from ifc_aac.checks.scopes import aac_floors
from ifc_aac.language import _
from ifc_aac.loads.combinations import greatest
from ifc_aac.loads.components import SNOW
from ifc_aac.standards import dstu_202_members
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import Sheet
from ifc_aac.structure.lines import Lines
from ifc_aac.structure.members import CONTACT, Plate
from ifc_aac.structure.panels import Panel

WIDEST_PANEL = 1.85  # a wider element is a whole floor
SMALLEST_HOLE = 0.01  # m²


def check_aac_floors(context: Context) -> Iterator[Outcome]:
    rules = {
        "panel-span": _size,
        "panel-load": _catalogue_load,
        "panel-cantilever": _cantilever,
        "panel-openings": _holes,
        "slab-side-bearing": _sides,
        "panel-steel": _steel,
        "slab-strength": _strength,
    }
    for plate, pack in aac_floors(context):
        span = _span(context, plate)
        for rule, check in rules.items():
            yield from check(context, pack, plate, span) if rule in pack.rules else ()


def _strength(context: Context, pack: Pack, plate: Plate, span: Span) -> Iterable[Outcome]:
    return check_member(context, pack, "slab-strength", span)


def _direction(plate: Plate) -> np.ndarray:
    return plate.prism.frame.direction if plate.span is None else plate.span


def _span(context: Context, plate: Plate) -> Span:
    """A metre of its longest span, under its mean load."""
    s0, n0, s1, n1 = plate.prism.frame.bounds(plate.outline)
    grid = np.stack(np.meshgrid(np.linspace(s0, s1, 9)[1:-1], np.linspace(n0, n1, 9)[1:-1]), axis=-1).reshape(-1, 2)
    points = plate.prism.frame.world(grid)
    lengths = np.sum(
        Lines(plate.links).reach(points[shapely.intersects_xy(plate.outline, points)], _direction(plate)), axis=0
    )
    settings, area = context.settings, plate.outline.area
    total = float(greatest(settings, np.sum([context.takedown.load(link) for link in plate.links], axis=0))) / area
    weight = float(greatest(settings, plate.weight * settings.own_weight(plate.element))) / area
    length = float(lengths[np.isfinite(lengths)].max(initial=0.0)) or plate.prism.size[0]
    return Span(
        element=plate.element,
        length=length,
        width=1.0,
        height=plate.prism.depth,
        load=total - weight,
        weight=weight,
        unit="kPa",
    )


def _size(context: Context, pack: Pack, plate: Plate, span: Span) -> Iterator[Outcome]:
    limits = pack.rules["panel-span"].limits
    tests = [
        (span.length, limits["length_m"], "m"),
        *([(limits["depth_m"], span.height, "m")] if "depth_m" in limits else []),
    ]
    message = _("It spans {length:.2f} m and is {depth} deep.", length=span.length, depth=mm(span.height))
    yield judged(
        pack,
        "panel-span",
        [plate.element],
        message,
        max(tests, key=lambda t: t[0] / t[1]),
        subject=_("Panels of a size that is not made"),
    )


def _catalogue_load(context: Context, pack: Pack, plate: Plate, span: Span) -> Iterator[Outcome]:
    is_roof = sum(context.takedown.load(link)[SNOW] for link in plate.links) > 0.1 * plate.outline.area
    rating = context.number(plate.element, "RatedLoad") or pack.limit("panel-load", "roof" if is_roof else "slab")
    message = _(
        "It carries {load:.1f} {unit} besides its own weight, and is rated for {rating:g} {unit}.",
        load=span.load,
        rating=rating,
        unit=_("kPa"),
    )
    yield judged(
        pack,
        "panel-load",
        [plate.element],
        message,
        (span.load, rating, "kPa"),
        subject=_("Overloaded panels"),
        key=plate.element.storey,
    )


def _cantilever(context: Context, pack: Pack, plate: Plate, span: Span) -> Iterator[Outcome]:
    if (length := jut(plate)) > 0.3:
        most = pack.limit("panel-cantilever", "length_m")
        message = _("It juts out by {length}; the limit is {most}.", length=mm(length), most=mm(most))
        yield judged(
            pack,
            "panel-cantilever",
            [plate.element],
            message,
            (length, most, "m"),
            subject=_("Long cantilevers of panels"),
        )


def _holes(context: Context, pack: Pack, plate: Plate, span: Span) -> Iterator[Outcome]:
    """In a floor that is drawn whole, a hole may be formed of shorter panels, so it only warns."""
    holes = [
        ring
        for part in polygons(plate.outline)
        for ring in part.interiors
        if shapely.Polygon(ring).area > SMALLEST_HOLE
    ]
    message = _("It has {count} holes.", count=len(holes)) if holes else _("It has no holes.")
    level = pack.rules["panel-openings"].level if plate.prism.size[1] <= WIDEST_PANEL else "should"
    yield judged(pack, "panel-openings", [plate.element], message, not holes, subject=_("Holes in panels"), level=level)


def _sides(context: Context, pack: Pack, plate: Plate, span: Span) -> Iterator[Outcome]:
    least = pack.limit("slab-side-bearing", "depth_m")
    for wall in context.structure.index.near(plate.outline, CONTACT):
        is_under = wall.low < plate.low - 0.5 and wall.high > plate.low - CONTACT
        if (
            isinstance(wall, Panel)
            and is_under
            and wall.duty == "carrier"
            and wall.frame.is_parallel(_direction(plate))
        ):
            s0, n0, s1, n1 = wall.frame.bounds(plate.outline)
            if min(s1, wall.s[-1]) - max(s0, wall.s[0]) > span.length / 2:
                depth = round(max(min(n1, wall.thickness / 2) - max(n0, -wall.thickness / 2), 0.0), 4)
                message = _(
                    "{member} bears {depth} on {wall}; the least is {least}.",
                    member=plate.element.title,
                    depth=mm(depth),
                    wall=wall.element.title,
                    least=mm(least),
                )
                yield judged(
                    pack,
                    "slab-side-bearing",
                    [plate.element, wall.element],
                    message,
                    (least, depth, "m"),
                    subject=_("The sides of AAC floors"),
                )


def _steel(context: Context, pack: Pack, plate: Plate, span: Span) -> Iterator[Outcome]:
    element, sheet, names = plate.element, Sheet(), (*STEEL, "ConcreteStrength", "CompressedDepth")
    ring = context.numbers(pack, "ring-beam-tension", element, "RingBeamSteel", *names)
    if not (stated := context.numbers(pack, "panel-steel", element, *names)):
        return
    area, steel, cover, concrete, compressed = stated
    if cover + compressed >= 1000 * span.height:
        yield judged(
            pack, "panel-steel", [element], _("Its stated SteelDepth and CompressedDepth exceed its depth."), False
        )
        return
    sizes = {
        "span": span.length,
        "width": 1.0,
        "height": span.height,
        "compressed": compressed / 1000,
        "cover": cover / 1000,
    }
    design = dstu_202_members.floor_panel(
        pack, load=span.load + span.weight, strength=concrete, steel_strength=steel, sheet=sheet, **sizes
    )
    if np.isfinite(design.steel_area):
        message = _(
            "It needs {needed:.0f} mm² of steel to the metre, and has {area:g} mm².",
            needed=design.steel_area * 1e6,
            area=area,
        )
        yield judged(pack, "panel-steel", [element], message, (design.steel_area * 1e6, area, "mm²"), steps=sheet.steps)
    else:
        yield judged(
            pack, "panel-steel", [element], _("Its concrete is crushed, whatever its steel."), False, steps=sheet.steps
        )
    if ring:
        yield _ring_beam(context, pack, plate, span, design.thrust, ring[0], steel)


def _ring_beam(
    context: Context, pack: Pack, plate: Plate, span: Span, thrust: float, area: float, steel: float
) -> Outcome:
    """The bay is as broad as the longest wall that carries it; the thrust is that of a metre of floor."""
    breadth = max(
        [
            plate.outline.area / span.length,
            *(
                float(k.lower.widths.sum())
                for k in plate.links
                if isinstance(k.lower, Panel) and plate.prism.size[1] <= WIDEST_PANEL
            ),
        ]
    )
    sheet = Sheet()
    force, across = dstu_202_members.ring_beam_tension(
        thrust=thrust, panels=breadth, span=span.length, breadth=breadth, sheet=sheet
    )
    sheet.step("fyd", "strength of the steel", steel, "MPa")
    needed = sheet.step("As", "1000·{δL}·{N1}/{fyd}", 1000 * across * force / steel, "mm²")
    message = _("Its ring beam needs {needed:.0f} mm² of steel, and has {area:g} mm².", needed=needed, area=area)
    return judged(
        pack,
        "ring-beam-tension",
        [plate.element],
        message,
        (needed, area, "mm²"),
        subject=_("The steel of the ring beam"),
        steps=sheet.steps,
    )
