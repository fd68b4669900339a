"""What beams, joists and rafters rest on."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import shapely

from ifc_aac.building.plan import Array, Index, Shape, grown
from ifc_aac.structure.ground import Ground
from ifc_aac.structure.members import CONTACT, LARGEST_GAP, Bar, Link, LinkKind, Member, Plate, Post, Solid, ground_link
from ifc_aac.structure.panels import Panel

Bounds = tuple[float, float, float, float]
END_ZONE = 0.1
# By tier: how far beyond the supports already found a contact must lie to be needed.
_NEEDED_BEYOND = {1: 0.0, 2: 0.4, 3: 1.5}


class _Contact(NamedTuple):
    tier: int
    link: Link


def seat_bar(bar: Bar, index: Index, ground: Ground) -> None:
    contacts = []
    for other in index.near(bar.outline, 0.25, (bar.low - LARGEST_GAP, bar.high)):
        if other is bar or other.element.kind == "finish":
            continue
        if isinstance(other, Panel):
            contacts.append(_on_panel(bar, other))
        elif isinstance(other, Plate | Bar | Post):
            contacts.append(_on_solid(bar, other))
    found = [contact for contact in contacts if contact is not None]
    for tier, beyond in _NEEDED_BEYOND.items():
        offered = [contact.link for contact in found if contact.tier == tier]
        held = [s for link in bar.links for s in _along(bar, link)] if offered and tier > 1 else []
        for link in offered:
            if not held or not min(held) - beyond <= sum(_along(bar, link)) / 2 <= max(held) + beyond:
                bar.links.append(link)
        if tier == 1 and (ground.stated(bar) or (not bar.links and ground.bears(bar))):
            bar.links = [ground_link(bar)]
            return


def _along(bar: Bar, link: Link) -> list[float]:
    return [float(s) for s in bar.prism.frame.local(np.array([link.start, link.end]))[:, 0]]


def _is_at_end(bar: Bar, bounds: Bounds) -> bool:
    """Of a patch in the bar's own frame."""
    s0, _, s1, _ = bar.prism.bounds
    return bounds[0] < s0 + END_ZONE or bounds[2] > s1 - END_ZONE


def _is_butt_end(bar: Bar, patch: Shape, longest: float) -> bool:
    bounds = bar.prism.frame.bounds(patch)
    return _is_at_end(bar, bounds) and bounds[2] - bounds[0] < longest


def _link(bar: Bar, lower: Member, kind: LinkKind, patch: Shape, level: float) -> Link:
    frame = bar.prism.frame
    s0, n0, s1, n1 = bounds = frame.bounds(patch)
    is_line = s1 - s0 > 1.0 and kind != "butt"
    start, end = frame.along(np.array([s0, s1] if is_line else [(s0 + s1) / 2] * 2), (n0 + n1) / 2)
    depth = 0.0 if kind == "butt" else patch.area / max(n1 - n0, 1e-6)
    return Link(
        upper=bar,
        lower=lower,
        kind=kind,
        start=start,
        end=end,
        level=level,
        depth=depth,
        width=n1 - n0,
        is_end=_is_at_end(bar, bounds) and not is_line,
    )


def _on_panel(bar: Bar, panel: Panel) -> _Contact | None:
    patch = shapely.intersection(bar.outline, panel.outline)
    is_seated = patch.area > 0.015 * bar.prism.size[1] and patch.area > 0.02 * min(patch.length / 2, 1.0) / 2
    if not is_seated:
        n0, n1 = panel.grid.plane.faces
        faced = panel.frame.rectangle(panel.s[0] - 0.02, n0 - CONTACT, panel.s[-1] + 0.02, n1 + CONTACT)
        patch = shapely.intersection(bar.outline, faced)
        if patch.area < 1e-5 or not _is_butt_end(bar, patch, 0.5 + 1e-9):
            return None
    corners = shapely.get_coordinates(patch)
    centre = shapely.get_coordinates(patch.centroid)[0]
    is_along = panel.frame.is_parallel(bar.prism.frame.direction)
    soffit = float(bar.prism.bottom(centre) if is_along else bar.prism.bottom(corners).min())
    surface = float(panel.surface(panel.columns_at(centre[None]), soffit)[0])
    gap = soffit - surface
    if gap > (LARGEST_GAP if is_seated else 0.02) or panel.low > soffit - 0.05:
        return None
    link = _link(bar, panel, "butt" if not is_seated else "seat" if gap <= CONTACT else "gap", patch, surface)
    n = panel.frame.local(shapely.get_coordinates(bar.outline))[:, 1]
    sides = [n.min() < -panel.thickness / 2 - 0.15, n.max() > panel.thickness / 2 + 0.15]
    link.side = 0 if is_along else int(sides[1]) - int(sides[0])
    if link.side == 0 and not is_along:
        link.start = link.end = panel.frame.along(panel.frame.local(centre)[0])
    takes_ends = panel.duty == "partition" and link.is_end and panel.element.core.kind != "board"
    if panel.duty in ("infill", "relieved") or not (panel.duty == "carrier" or takes_ends):
        return _Contact(3, link) if panel.duty == "partition" and link.kind == "seat" else None
    if link.kind == "gap" or not panel.links or (link.kind == "butt" and panel.duty != "carrier"):
        return _Contact(3, link)
    return _Contact(1 if link.kind == "seat" and panel.duty == "carrier" else 2, link)


def _on_solid(bar: Bar, other: Solid) -> _Contact | None:
    if bar.high < other.low + 0.01 or not bar.outline.intersects(other.reach):
        return None
    patch = shapely.intersection(bar.outline, other.outline)
    is_over = (area := patch.area) > 2e-4 and area > 0.004 * patch.length
    if not is_over:
        patch = shapely.intersection(bar.outline, other.reach)
        if patch.area < 1e-5:
            return None
    corners: Array = shapely.get_coordinates(patch)
    soffit, top, bottom = bar.prism.bottom(corners), other.prism.top(corners), other.prism.bottom(corners)
    clearances = soffit - top
    closest = clearances.argmin()
    gap, nearest = float(clearances[closest]), corners[closest]
    if gap > LARGEST_GAP or bool((bar.prism.top(corners) < bottom + 0.01).all()):
        return None
    level, drop = float(min(soffit[closest], top[closest])), float((soffit - bottom).mean())
    if clearances.max() - gap > LARGEST_GAP:
        patch = shapely.intersection(patch, shapely.points(nearest).buffer(0.3, quad_segs=2))
    if isinstance(other, Post):
        if drop < 0.1 or (gap > CONTACT and not is_over):
            return None
        kind: LinkKind = "gap" if gap > CONTACT else "seat" if is_over else "butt"
        return _Contact({"seat": 1, "butt": 2, "gap": 3}[kind], _link(bar, other, kind, patch, level))
    is_leaning = not bar.prism.is_flat and float(bar.prism.gradient @ other.prism.gradient) < 0
    if is_leaning and isinstance(other, Bar) and bar.prism.frame.is_parallel(other.prism.frame.direction):
        return None
    is_on_top = gap > -0.5 * other.prism.depth if isinstance(other, Plate) else drop > 0.02
    if is_over and is_on_top and drop > 0.004:
        return _Contact(
            1 if gap <= CONTACT else 3, _link(bar, other, "seat" if gap <= CONTACT else "gap", patch, level)
        )
    if gap > -0.01 or not _is_butt_end(bar, patch, 0.6):
        return None
    # The member whose end meets the other's side is the one that is carried.
    meets_side = isinstance(other, Bar) and not _is_at_end(other, other.prism.frame.bounds(grown(patch, CONTACT)))
    return _Contact(2 if meets_side else 3, _link(bar, other, "butt", patch, level))
