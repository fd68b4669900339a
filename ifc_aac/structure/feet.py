"""What walls and columns stand on."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from msgspec import Struct

from ifc_aac.building.plan import TIE, Array, Index, spans, union
from ifc_aac.building.raster import cell_of, coverage
from ifc_aac.structure.duties import is_solid_wall
from ifc_aac.structure.ground import Ground
from ifc_aac.structure.members import CONTACT, LARGEST_GAP, Bar, Link, LinkKind, Member, Plate, Post, Solid, ground_link
from ifc_aac.structure.panels import Panel

HEAD_ABOVE_FOOT = 0.5
HIGHEST_STEP = 1.8
LINING_REACH = 0.3
LEAST_BED = 0.05
_SPANNED_GAP = 100.0  # added to the rank of a support that is not reached


@dataclass(frozen=True, eq=False)
class _Feet:
    member: Member
    points: Array
    levels: Array
    reach: float  # how far from a point a support may lie and still be under the member
    is_head: Array

    @cached_property
    def shapes(self) -> Array:
        return np.asarray(shapely.points(self.points))


class _Offer(Struct, frozen=True, eq=False):
    lower: Member
    rank: Array  # for each foot; the lowest wins, and inf is no offer
    levels: Array


def stand_panel(panel: Panel, index: Index, ground: Ground) -> None:
    rows, columns = np.nonzero(panel.solid & ~np.vstack([np.zeros_like(panel.solid[:1]), panel.solid[:-1]]))
    real = ~panel.grid.is_open_head[panel.window][rows, columns]
    rows, columns = rows[real], columns[real]
    levels = panel.z[rows]
    reach = panel.thickness / 2 - min(0.05, panel.thickness / 4) + TIE
    # An underside is the head of an opening if there is wall under it or on both sides; otherwise it is a step.
    has_sill = (panel.solid.cumsum(axis=0) > 1)[rows, columns]
    is_between = ((panel.solid.cumsum(axis=1) > 0) & (panel.solid[:, ::-1].cumsum(axis=1)[:, ::-1] > 0))[
        rows - 1, columns
    ]
    is_head = (levels > panel.low + HEAD_ABOVE_FOOT) & (has_sill | is_between | (levels > panel.low + HIGHEST_STEP))
    feet = _Feet(panel, panel.points[columns], levels, reach, is_head)
    offers, chosen = _choose(feet, index)
    is_loose = np.array([choice < 0 or offers[choice].rank[i] >= _SPANNED_GAP for i, choice in enumerate(chosen)], bool)
    on_ground = ~feet.is_head & ground.reaches(panel, feet.points, levels) & ((chosen < 0) | bool(ground.stated(panel)))
    chosen[on_ground], is_loose[on_ground] = len(offers), False
    # A few feet over a gap, beside many that are carried, are spanned by the wall itself.
    if (~is_loose).sum() > 4 * is_loose.sum():
        chosen[is_loose] = -1
    for choice, row, loose in sorted({*zip(chosen.tolist(), rows.tolist(), is_loose.tolist(), strict=True)}):
        if choice < 0:
            continue
        members = np.flatnonzero((chosen == choice) & (rows == row) & (is_loose == loose))
        lower = offers[choice].lower if choice < len(offers) else None
        is_joint = isinstance(lower, Panel) and lower.grid is panel.grid and not loose
        kind: LinkKind = "gap" if loose else "joint" if is_joint else "foot"
        level = float(offers[choice].levels[members].max()) if lower else float(panel.z[row])
        for first, last in spans(np.bincount(columns[members]) > 0):
            start, end = panel.frame.along(panel.s[[first, last]])
            cells = (np.full(last - first, row), np.arange(first, last))
            panel.links.append(
                Link(upper=panel, lower=lower, kind=kind, start=start, end=end, level=level, cells=cells)
            )


def bedded_share(panel: Panel, index: Index) -> Array:
    """The width about the axis that has something under it. An overhang of d on one side takes 2·d away."""
    beds = [
        other.outline
        for other in index.near(panel.outline, levels=(panel.low - 2 * CONTACT, panel.low + 0.02))
        if other.low < panel.low + 0.02 and abs(other.high - panel.low) <= CONTACT and other.element.kind != "finish"
    ]
    is_bedded = np.zeros(len(panel.middles), dtype=bool)
    for link in panel.links:
        if (
            link.lower
            and link.cells is not None
            and link.kind == "foot"
            and abs(link.lower.high - panel.low) <= CONTACT
        ):
            is_bedded[link.cells[1]] = link.cells[0] == 0
    if not is_bedded.any():
        return np.ones(len(is_bedded))
    half = panel.thickness / 2
    halves = coverage(panel.frame.local_shape(union(beds)), panel.s, np.array([-half, 0.0, half])) / (
        half * panel.widths
    )
    return np.where(is_bedded, halves.min(axis=0).round(3).clip(LEAST_BED, 1.0), 1.0)


def stand_post(post: Post, index: Index, ground: Ground) -> None:
    length, width = post.prism.size
    feet = _Feet(post, post.prism.centre[None], np.array([post.low]), max(width / 2 - 0.01, 0.02), np.array([False]))
    offers, (choice,) = _choose(feet, index)
    if post.element.kind == "footing" or ground.stated(post) or (choice < 0 and ground.bears(post)):
        post.links.append(ground_link(post))
    elif choice >= 0:
        offer, centre = offers[choice], post.prism.centre
        kind: LinkKind = "gap" if offer.rank[0] >= _SPANNED_GAP else "foot"
        level = float(offer.levels[0])
        post.links.append(
            Link(
                upper=post,
                lower=offer.lower,
                kind=kind,
                start=centre,
                end=centre,
                level=level,
                width=length,
                depth=width,
            )
        )


def _choose(feet: _Feet, index: Index) -> tuple[list[_Offer], Array]:
    """The offers, and for each foot the index of the best, or -1."""
    member = feet.member
    is_lining = isinstance(member, Panel) and member.duty == "lining"
    near = [
        other
        for other in index.near(member.outline, LINING_REACH if is_lining else TIE, (member.low - 1.5, member.high))
        if other is not member and other.low < member.high and other.high > member.low - 1.5
    ]
    highest = feet.levels.max(initial=-np.inf)
    solids = [other for other in near if isinstance(other, Plate | Bar) and other.low - 0.02 <= highest]
    spanning = [_on_solid(feet, other) for other in solids]
    # A wall or a column under a floor takes what stands over it straight through that floor.
    soffit = feet.levels.copy()
    for offer in spanning:
        assert isinstance(offer.lower, Solid)
        if offer.lower.element.kind != "footing":
            soffit = np.where(
                offer.rank < _SPANNED_GAP, np.minimum(soffit, offer.lower.prism.bottom(feet.points)), soffit
            )
    posts = [other for other in near if isinstance(other, Post) and other.high < highest + LARGEST_GAP]
    offers = spanning + [_on_post(feet, post, soffit) for post in posts]
    for other in near:
        if isinstance(other, Panel) and (other.duty != "lining" or is_lining):
            is_one_wall = not isinstance(member, Panel) or member.grid is other.grid
            if other.low < highest - 0.05 and (is_one_wall or other.high < highest + LARGEST_GAP):
                offers.append(_on_panel(feet, other, soffit))
            if isinstance(member, Panel) and is_lining and other.duty != "lining":
                offers.append(_on_face(member, feet, other))
    if not offers or not len(feet.levels):
        return [], np.full(len(feet.levels), -1)
    ranks = np.array([np.where(feet.is_head & (offer.rank >= _SPANNED_GAP), np.inf, offer.rank) for offer in offers])
    return offers, np.where(np.isfinite(ranks.min(axis=0)), ranks.round(3).argmin(axis=0), -1)


def _ranked(priority: Array | float, gap: Array, is_under: Array) -> Array:
    rank = priority + np.abs(gap) + np.where(gap > CONTACT, _SPANNED_GAP + 100 * gap, 0.0)
    return np.where(is_under & (gap <= LARGEST_GAP), rank, np.inf)


def _on_solid(feet: _Feet, solid: Plate | Bar) -> _Offer:
    top, bottom = solid.prism.top(feet.points), solid.prism.bottom(feet.points)
    points = feet.shapes
    finished = top.copy()
    for cover in solid.covers if isinstance(solid, Plate) else ():
        if cover.high > solid.high and cover.low < feet.levels.max(initial=-np.inf):
            lies_here = shapely.dwithin(cover.outline, points, feet.reach + 0.3)
            finished = np.where(lies_here, np.maximum(finished, cover.prism.top(feet.points)), finished)
    gap = np.where(feet.levels > top, (feet.levels - finished).clip(min=0), feet.levels - top)
    is_under = shapely.dwithin(solid.outline, points, feet.reach) & (feet.levels >= bottom - 0.02)
    if isinstance(solid, Bar):
        # A wall may be drawn down round the beam that runs under it.
        is_along = isinstance(feet.member, Panel) and feet.member.frame.is_parallel(solid.prism.frame.direction)
        is_under &= ~feet.is_head & (is_along | (feet.levels > bottom + 0.02))
    kind = solid.element.kind
    priority = 2.0 if kind == "footing" else 3.0 if isinstance(solid, Bar) else 4.0 if kind != "finish" else 6.0
    priority += 2.0 if isinstance(solid, Bar) and isinstance(feet.member, Panel) and not is_along else 0.0
    return _Offer(solid, _ranked(priority, gap, is_under), np.minimum(top, feet.levels))


def _on_post(feet: _Feet, post: Post, soffit: Array) -> _Offer:
    is_under = shapely.dwithin(post.outline, feet.shapes, feet.reach)
    is_under &= (post.low < feet.levels - 0.1) & (post.high < feet.levels + LARGEST_GAP)
    is_wall = isinstance(feet.member, Panel)
    gap = ((feet.levels if is_wall else soffit) - post.high).clip(min=0)
    return _Offer(post, _ranked(4.5 if is_wall else 0.0, gap, is_under), np.full(len(gap), post.high))


def _on_panel(feet: _Feet, lower: Panel, soffit: Array) -> _Offer:
    upper = feet.member
    s, n = lower.frame.local(feet.points).T
    is_along = not isinstance(upper, Panel) or upper.frame.is_parallel(lower.frame.direction)
    beside = np.abs(n) - lower.thickness / 2
    is_under = (s > lower.s[0] - 0.01) & (s < lower.s[-1] + 0.01) & (beside < (feet.reach if is_along else 0.02))
    is_under &= lower.low < feet.levels - 0.05
    if isinstance(upper, Panel) and upper.grid is not lower.grid:
        # A wall that carries on upwards stands beside this one, not under it.
        is_under &= (lower.high < feet.levels + LARGEST_GAP) & (is_along | ~feet.is_head)
    if not is_under.any():
        return _Offer(lower, np.full(len(s), np.inf), feet.levels)
    surface = lower.surface(cell_of(lower.s, s), feet.levels)
    is_under &= np.isfinite(surface)
    is_thick = lower.duty != "infill" and is_solid_wall(lower.element, lower.thickness)
    is_like = isinstance(upper, Panel) and upper.duty != "infill" and is_solid_wall(upper.element, upper.thickness)
    passes_floor = is_along and (lower.duty == "carrier" or (is_thick and is_like))
    gap = ((soffit if passes_floor else feet.levels) - np.maximum(surface, -1e6)).clip(min=0)
    # Under a floor that it does not carry, a wall is a last resort.
    priority = np.where(passes_floor | (is_along & (soffit >= feet.levels)), 1.0 + beside.clip(min=0), 5.5)
    rank = _ranked(priority, np.where(passes_floor & (soffit < feet.levels) & (gap <= LARGEST_GAP), 0.0, gap), is_under)
    return _Offer(lower, rank + np.abs(n) / 10, surface)


def _on_face(lining: Panel, feet: _Feet, wall: Panel) -> _Offer:
    s, n = wall.frame.local(feet.points).T
    clear = np.abs(n) - (wall.thickness + lining.thickness) / 2
    overlap = min(lining.high, wall.high) - max(lining.low, wall.low)
    is_behind = (s > wall.s[0]) & (s < wall.s[-1]) & (clear < LINING_REACH) & (overlap > 0.05)
    is_behind &= lining.frame.is_parallel(wall.frame.direction)
    rank = -10 + clear - overlap / 100
    return _Offer(wall, np.where(is_behind, rank, np.inf), np.full(len(s), min(lining.high, wall.high)))
