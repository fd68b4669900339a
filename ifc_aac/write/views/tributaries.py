"""The part of a floor or a roof that lies nearest to each support: along its span, or in any direction if it has none.

This is a picture of the trace, not its source: the loads also follow the statics of overhangs and holes.
"""

from __future__ import annotations

from collections import defaultdict
from contextlib import suppress
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np
import shapely

from ifc_aac.building.elements import Element
from ifc_aac.building.plan import Array, Frame, Shape, polygons, union
from ifc_aac.building.raster import centres, divided
from ifc_aac.structure.members import Bar, Plate
from ifc_aac.structure.panels import Panel
from ifc_aac.write.views.owners import walls_at

STEP = 0.2  # m between the points that stand for a support
MOST_POINTS = 400
MOST_BEAMS = 8  # more are joists, whose strips would only hide the plan
LEAST_CROSSING = 0.42  # sine of the least angle between a span and a support that it crosses
OVERRUN = 0.3  # m by which a strip may miss the end of a support
LEAST_AREA = 0.05  # m²


class _Line(NamedTuple):
    support: Element
    start: Array
    end: Array


def tributaries(plate: Plate) -> dict[Element, Shape]:
    beams = {link.lower for link in plate.links if isinstance(link.lower, Bar)}
    if len(beams) > MOST_BEAMS or any(link.lower is None for link in plate.links) or not (lines := _lines(plate)):
        return {}
    outline = shapely.make_valid(plate.outline)
    pieces = _strips(lines, Frame(plate.prism.centre, plate.span), outline) if plate.span is not None else []
    rest = union(polygons(shapely.difference(outline, union(piece[1] for piece in pieces)), LEAST_AREA))
    if not rest.is_empty:
        cells = _nearest(lines, rest)
        pieces += [(support, part) for support, cell in cells for part in polygons(shapely.intersection(cell, rest))]
    by_support = defaultdict(list)
    for support, shape in pieces:
        by_support[support].append(shape)
    areas = {
        support: shapely.MultiPolygon(polygons(shapely.intersection(union(shapes), outline), LEAST_AREA))
        for support, shapes in by_support.items()
    }
    return {support: area for support, area in areas.items() if not area.is_empty}


def _lines(plate: Plate) -> list[_Line]:
    lines = []
    for link in plate.links:
        if isinstance(link.lower, Panel):
            ends = link.start + np.outer(divided(0.0, 1.0, STEP / max(link.length, 1e-6)), link.end - link.start)
            walls = walls_at(link.lower, centres(ends), link.level)
            for wall, group in groupby(range(len(walls)), key=walls.__getitem__):
                bins = list(group)
                lines.append(_Line(wall, ends[bins[0]], ends[bins[-1] + 1]))
        elif link.lower:
            lines.append(_Line(link.lower.element, link.start, link.end))
    return lines


def _strips(lines: list[_Line], frame: Frame, outline: Shape) -> list[tuple[Element, Shape]]:
    """Bands along the span, each divided half way between the supports that it crosses."""
    ends = frame.local(np.array([[line.start, line.end] for line in lines]))
    (x0, y0), (x1, y1) = ends.transpose(1, 2, 0)
    crosses = np.abs(y1 - y0) > LEAST_CROSSING * np.hypot(x1 - x0, y1 - y0) + 1e-6
    low, high = np.minimum(y0, y1), np.maximum(y0, y1)
    left, bottom, right, top = frame.bounds(outline)
    low, high = np.where(low < bottom + OVERRUN, bottom, low), np.where(high > top - OVERRUN, top, high)
    pieces = []
    for near, far in pairwise(sorted(set(np.concatenate([low[crosses], high[crosses]]).round(3).tolist()))):
        middle = (near + far) / 2
        hit = np.flatnonzero(crosses & (low < middle) & (high > middle))
        at = x0[hit, None] + (np.array([near, far]) - y0[hit, None]) * ((x1 - x0)[hit] / (y1 - y0)[hit])[:, None]
        order = np.argsort(at.sum(axis=1).round(4), kind="stable")
        borders = np.vstack([[left - 1] * 2, centres(at[order]), [right + 1] * 2])
        for index, (first, last) in zip(hit[order], pairwise(borders), strict=False):
            corners = np.array([[first[0], near], [last[0], near], [last[1], far], [first[1], far]])
            band = shapely.make_valid(shapely.Polygon(frame.world(corners)))
            pieces += [(lines[index].support, part) for part in polygons(band)]
    return pieces


def _nearest(lines: list[_Line], area: Shape) -> list[tuple[Element, Shape]]:
    lengths = [float(np.hypot(*(line.end - line.start))) for line in lines]
    step = max(STEP, sum(lengths) / MOST_POINTS)
    sites: dict[tuple[float, ...], Element] = {}
    for line, length in zip(lines, lengths, strict=True):
        points = line.start + np.outer(centres(divided(0.0, 1.0, step / max(length, 1e-6))), line.end - line.start)
        sites |= {tuple(point): line.support for point in points.round(2).tolist()}
    if len(set(sites.values())) == 1:
        return [(lines[0].support, area)]
    # GEOS makes cells that overlap where four points lie on one circle, as they do all over a rectangular room.
    jitter = 1e-3 * np.sin(np.outer(np.arange(len(sites)), [12.9898, 78.233]))
    cells = shapely.voronoi_polygons(shapely.multipoints(np.array(list(sites)) + jitter), extend_to=area, ordered=True)
    by_support = defaultdict(list)
    for support, cell in zip(sites.values(), shapely.get_parts(cells), strict=True):
        by_support[support].append(cell)
    return [(support, _merged(shapes)) for support, shapes in by_support.items()]


def _merged(cells: list[Shape]) -> Shape:
    """Quickly, as cells that share their edges exactly; slowly where points in line have spoilt that."""
    with suppress(shapely.errors.GEOSException):
        if (merged := shapely.coverage_union_all(cells)).is_valid:
            return merged
    return union(part for cell in shapely.make_valid(cells) for part in polygons(cell))
