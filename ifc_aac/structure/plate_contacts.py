"""Every place where a plate meets something that could carry it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from enum import IntEnum
from typing import NamedTuple

import numpy as np
import shapely

from ifc_aac.building.materials import SOLID_KINDS
from ifc_aac.building.plan import TIE, Array, Index, Shape, clipped, edges, grown, spans, without_holes
from ifc_aac.building.raster import centres, coverage, divided
from ifc_aac.structure.members import CONTACT, LARGEST_GAP, Bar, Link, LinkKind, Plate, Post
from ifc_aac.structure.panels import Panel

LEAST_SEAT = 0.015
OVERSAIL = 0.15  # a plate that reaches this far beyond a wall passes over it
THINNEST_END_BEARER = 0.09
SHEATHING_ONLY = 0.119  # a roof sheet that overlaps a wall by less does not show a bearing


class Tier(IntEnum):
    """A contact of a later tier is used only where the earlier ones leave the plate unheld."""

    SEAT = 1
    END_ON_PARTITION = 2
    BUTT = 3
    GAP = 4
    NEIGHBOUR = 5
    LAST_RESORT = 6


class Contact(NamedTuple):
    tier: Tier
    link: Link


def contacts_of(plate: Plate, index: Index, trusts_flags: bool) -> list[Contact]:
    found: list[Contact] = []
    for other in index.near(plate.outline, 0.3, (plate.low - LARGEST_GAP, plate.high)):
        if other is plate or other.element.kind == "finish":
            continue
        if isinstance(other, Panel):
            found += _on_panel(plate, other, trusts_flags)
        elif isinstance(other, Bar):
            found += _on_bar(plate, other)
        elif isinstance(other, Post):
            found += _on_post(plate, other)
        elif isinstance(other, Plate):
            found += _on_plate(plate, other)
    return found


def _on_panel(plate: Plate, panel: Panel, trusts_flags: bool) -> Iterator[Contact]:
    if panel.duty in ("infill", "relieved") or (panel.duty == "partition" and not panel.links):
        return
    if panel.low >= plate.prism.highest_soffit - 0.05 + 1e-6:
        return
    half, (face0, face1) = panel.thickness / 2, panel.grid.plane.faces
    face0, face1 = min(face0, -half), max(face1, half)
    far = [-half - OVERSAIL, half + OVERSAIL]
    local = clipped(panel.frame.local_shape(plate.outline), panel.s[0] - 1, face0 - 1, panel.s[-1] + 1, face1 + 1)
    depth = coverage(local, panel.s, np.array([-half, half]))[0] / panel.widths
    lines = np.array([*far, face0 - CONTACT, face1 + CONTACT])[:, None]
    shapely.prepare(local)
    beyond, beside = shapely.intersects_xy(local, panel.middles + TIE, lines).reshape(2, 2, -1)
    is_seated = depth > LEAST_SEAT
    # A plate that covers the whole column lies over its middle.
    if (is_doubtful := is_seated & (depth < 2 * half - 1e-9)).any():
        is_seated[is_doubtful] = _crosses(local, panel.middles[is_doubtful] + TIE, half)
    side = np.where(is_seated, beyond[1].astype(int) - beyond[0], beside[1].astype(int) - beside[0])
    bottoms = np.array([plate.prism.bottom(panel.frame.along(panel.middles, n)) for n in (-half, half)])
    soffit = bottoms.min(axis=0)
    surface = panel.surface(np.arange(len(soffit)), soffit)
    gap = soffit - surface
    is_under = panel.low < soffit - 0.05
    kinds: dict[LinkKind, Array] = {
        "seat": is_seated & (gap <= CONTACT),
        "gap": is_seated & (gap > CONTACT) & (gap <= LARGEST_GAP),
        "butt": ~is_seated & (side != 0) & (gap <= CONTACT),
    }
    for kind, mask in kinds.items():
        for face in (-1, 0, 1) if mask.any() else ():
            for first, last in spans(mask & is_under & (side == face)):
                seat = 0.0 if kind == "butt" else _usual_depth(depth[first:last], panel.widths[first:last])
                start, end = panel.frame.along(panel.s[[first, last]], face * (half - seat / 2))
                link = Link(
                    upper=plate,
                    lower=panel,
                    kind=kind,
                    start=start,
                    end=end,
                    level=float(surface[first:last].max()),
                    depth=seat,
                    side=face,
                    is_end=face != 0,
                )
                if link.length > 0.04:
                    tier = _tier_on_panel(link, panel, trusts_flags)
                    if link.is_end and seat < SHEATHING_ONLY and _is_roof_surface(plate):
                        link.kind, link.depth = "butt", 0.0
                    yield Contact(tier, link)


def _is_roof_surface(plate: Plate) -> bool:
    """A pitched roof drawn as one sheet, whose edge says little of how its rafters bear."""
    return not plate.prism.is_flat and plate.element.core.kind not in SOLID_KINDS


def _crosses(local: Shape, s: Array, half: float) -> Array:
    """Which columns have the plate over their middle, and not only over a corner."""
    ends = np.empty((len(s), 2, 2))
    ends[:, :, 0], ends[:, :, 1] = s[:, None], (-half, half)
    return np.asarray(shapely.intersects(local, shapely.linestrings(ends)))


def _usual_depth(depths: Array, widths: Array) -> float:
    """The depth that three quarters of the seat reach: its ends are often mitred or cut by the grid."""
    order = np.argsort(depths)
    running = widths[order].cumsum()
    return round(float(depths[order][np.searchsorted(running, 0.25 * running[-1])]), 4)


def _tier_on_panel(link: Link, panel: Panel, trusts_flags: bool) -> Tier:
    if not panel.links:
        return Tier.LAST_RESORT
    if panel.duty == "carrier":
        is_flagged = trusts_flags and bool(panel.element.load_bearing)
        return Tier.BUTT if link.kind == "butt" else Tier.SEAT if link.kind == "seat" or is_flagged else Tier.GAP
    is_masonry = panel.element.core.kind in SOLID_KINDS and panel.thickness >= THINNEST_END_BEARER
    if link.kind == "seat" and link.is_end and is_masonry:
        past = link.middle - link.side * panel.frame.normal * (link.depth / 2 + OVERSAIL)
        is_outer_edge = not shapely.intersects_xy(without_holes(link.upper.outline), *past)
        return Tier.END_ON_PARTITION if is_outer_edge else Tier.LAST_RESORT
    return Tier.LAST_RESORT


def _stretches(points: Array, mask: Array) -> Iterator[tuple[Array, Array, slice]]:
    """The ends of each marked stretch of a line whose cells have the given edges."""
    for first, last in spans(mask):
        yield points[first], points[last], slice(first, last)


def _on_bar(plate: Plate, bar: Bar) -> Iterator[Contact]:
    frame, width = bar.prism.frame, bar.prism.size[1]
    s0, n0, s1, n1 = bar.prism.bounds
    reached = shapely.intersection(plate.reach, bar.outline)
    if reached.area < 1e-5:
        return
    first, _, last, _ = frame.bounds(reached)
    s = divided(max(s0, first), min(s1, last), 0.2)
    points = frame.along(centres(s), (n0 + n1) / 2)
    distance = shapely.distance(plate.outline, shapely.points(points))
    is_over, is_beside = distance < width / 2 - 0.004, distance < width / 2 + CONTACT
    sides = [points + n * frame.normal for n in (-width / 2, width / 2)]
    gap = np.min([plate.prism.bottom(side) for side in sides], axis=0) - bar.prism.top(points)
    is_lower = bar.prism.bottom(points) < plate.prism.bottom(points) - 0.02
    is_seat = is_over & is_lower & (gap <= CONTACT)
    is_level = bar.prism.bottom(points) < plate.prism.top(points) - 0.5 * plate.prism.depth
    found: list[tuple[LinkKind, Tier, Array]] = [
        ("seat", Tier.SEAT, is_seat),
        ("butt", Tier.BUTT, is_beside & ~is_seat & is_level & (gap < -0.01)),
        ("gap", Tier.GAP, is_over & (gap > CONTACT) & (gap <= LARGEST_GAP)),
    ]
    for kind, tier, mask in found:
        for start, end, cells in _stretches(frame.along(s, (n0 + n1) / 2), mask):
            level = float(bar.prism.top(points[cells]).max())
            link = Link(upper=plate, lower=bar, kind=kind, start=start, end=end, level=level)
            if link.length > min(0.3, 0.5 * (s1 - s0)):
                yield Contact(tier if bar.links else Tier.LAST_RESORT, link)


def _on_post(plate: Plate, post: Post) -> Iterator[Contact]:
    centre = post.prism.centre
    soffit = float(plate.prism.bottom(shapely.get_coordinates(post.outline)).min())
    gap = soffit - post.high
    if post.low < soffit - 0.1 and gap <= LARGEST_GAP and plate.outline.distance(post.outline) <= CONTACT:
        link = Link(
            upper=plate, lower=post, kind="seat" if gap <= CONTACT else "gap", start=centre, end=centre, level=soffit
        )
        tier = Tier.LAST_RESORT if not post.links else Tier.SEAT if gap <= CONTACT else Tier.GAP
        yield Contact(tier, link)


def _on_plate(plate: Plate, other: Plate) -> Iterator[Contact]:
    is_level = plate.low <= other.high + CONTACT and plate.high > other.low + 0.01
    if not is_level or not shapely.dwithin(plate.outline, other.outline, CONTACT):
        return
    outlines = [plate.outline, other.outline] if not plate.prism.is_flat and other.prism.is_flat else [plate.outline]
    lines = np.concatenate([np.stack(edges(outline), axis=1) for outline in outlines])
    lines = lines[np.hypot(*(lines[:, 1] - lines[:, 0]).T) > 0.25]
    common = shapely.intersection(plate.reach, other.reach)
    bed = grown(other.outline, 0.005) if other.prism.is_flat else None
    shapely.prepare(common)
    for a, b in lines[shapely.intersects(common, shapely.linestrings(lines))]:
        length = math.dist(a, b)
        ends = a + np.outer(divided(0.0, length, 0.2) / length, b - a)
        points = centres(ends)
        bottom, other_top = plate.prism.bottom(points), other.prism.top(points)
        meets = shapely.intersects_xy(common, points) & (bottom <= other_top + CONTACT)
        meets &= plate.prism.top(points) > other.prism.bottom(points) + 0.01
        if not meets.any():
            continue
        lies_on = meets & (bottom > other_top - 0.5 * other.prism.depth) & shapely.intersects_xy(bed, points)
        found: list[tuple[LinkKind, Tier, Array]] = [
            ("seat", Tier.BUTT, lies_on),
            ("butt", Tier.NEIGHBOUR, meets & ~lies_on),
        ]
        for kind, tier, mask in found:
            for start, end, cells in _stretches(ends, mask):
                link = Link(
                    upper=plate, lower=other, kind=kind, start=start, end=end, level=float(other_top[cells].max())
                )
                if link.length > 0.25:
                    yield Contact(tier, link)
