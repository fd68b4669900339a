"""Idealises the meshes of slabs, roofs, beams, columns and footings as prisms."""

from __future__ import annotations

import numpy as np
import shapely

from ifc_aac.building.copies import replace
from ifc_aac.building.plan import Array, Shape, grown, main_frame, polygons
from ifc_aac.building.shapes import FLAT_SLOPE, Prism
from ifc_aac.read.shadows import shadow
from ifc_aac.read.solids import area_vectors, enclosed_volume, hull, strips

STEEPEST_FACET = float(np.cos(np.radians(80.0)))
LEAST_FACET = 0.02  # m² in plan
MAIN_FACE = 0.3  # of the footprint: a smaller face is a rib, a rebate or a kerb


def upright_prism(triangles: Array, *, convex: bool = True) -> list[Prism]:
    footprint = hull(triangles) if convex else shadow(triangles[:, :, :2])
    z = triangles[:, :, 2]
    return [Prism.level(footprint, float(z.min()), float(z.max()))] if footprint.area > 1e-7 else []


def volume_of(triangles: Array, prisms: list[Prism]) -> float:
    outer_bound = hull(triangles).area * float(np.ptp(triangles[:, :, 2]))
    return enclosed_volume(triangles, outer_bound) or sum(prism.footprint.area * prism.depth for prism in prisms)


def plate_prisms(triangles: Array) -> list[Prism]:
    """One prism for a floor; one for each plane of a roof."""
    vectors = area_vectors(triangles)
    lying = np.abs(vectors[:, 2]) > np.maximum(STEEPEST_FACET * np.linalg.norm(vectors, axis=1), 1e-7)
    faces, areas = triangles[lying], np.abs(vectors[lying, 2])
    footprint = shadow(triangles[:, :, :2])
    if not lying.any() or footprint.is_empty:
        return []
    gradients = -vectors[lying, :2] / vectors[lying, 2:]
    mean_depth = abs(volume_of(triangles, [])) / footprint.area
    facets: list[Prism] = []
    unsorted, covered = np.ones(len(faces), dtype=bool), shapely.Polygon()
    while unsorted.any() and len(facets) < 200 and covered.area < 0.995 * footprint.area:
        gradient = gradients[np.argmax(areas * unsorted)]
        members = unsorted & (np.hypot(*(gradients - gradient).T) < 0.01)
        unsorted &= ~members
        if facets and areas[members].sum() <= LEAST_FACET:
            continue
        outline = footprint if members.all() else shadow(faces[members][:, :, :2])
        is_flat = np.hypot(*gradient) < FLAT_SLOPE
        if not facets and (outline.area > 0.9 * footprint.area or (is_flat and _is_level(gradients, areas))):
            return _stepped(faces[members], areas[members], gradient, footprint, mean_depth)
        # What an earlier plane hides, and slivers, are the edge faces of that plane.
        shapely.prepare(covered)
        for part in [] if covered.covers(outline) else polygons(shapely.difference(outline, covered), LEAST_FACET):
            if not grown(part, -0.04).is_empty:
                inside = np.flatnonzero(members)[shapely.intersects(part, shapely.polygons(faces[members][:, :, :2]))]
                facets.append(_between_faces(faces[inside], areas[inside], gradient, part, mean_depth))
                covered = shapely.union(covered, part)
    return _shared(facets) or upright_prism(triangles, convex=False)


def _is_level(gradients: Array, areas: Array) -> bool:
    return bool(areas[np.hypot(*gradients.T) < FLAT_SLOPE].sum() > 0.85 * areas.sum())


def _stepped(faces: Array, areas: Array, gradient: Array, footprint: Shape, mean_depth: float) -> list[Prism]:
    """One prism for each separate piece of the footprint."""
    parts = polygons(footprint, 1e-4)
    if len(parts) == 1:
        return [_between_faces(faces, areas, gradient, parts[0], mean_depth)]
    x, y = faces[:, :, :2].mean(axis=1).T
    insides = [shapely.intersects_xy(part, x, y) for part in parts]
    pairs = [(part, inside) for part, inside in zip(parts, insides, strict=True) if inside.any()]
    return _shared([_between_faces(faces[inside], areas[inside], gradient, part, mean_depth) for part, inside in pairs])


def _between_faces(faces: Array, areas: Array, gradient: Array, footprint: Shape, mean_depth: float) -> Prism:
    offsets = (faces[:, :, 2] - faces[:, :, :2] @ gradient).mean(axis=1)
    order = np.argsort(offsets)
    offsets, running = offsets[order], areas[order].cumsum()
    enough = min(MAIN_FACE * footprint.area, running[-1] / 3)
    bottom = float(offsets[np.searchsorted(running, enough)])
    top = float(offsets[min(np.searchsorted(running, running[-1] - enough), len(offsets) - 1)])
    if top - bottom < 1e-3:
        # Only one face is a plane: the soffit of a floor laid to falls, or the top of a solid roof.
        depth = max(mean_depth, 0.005)
        bottom, top = (bottom, top + depth) if np.hypot(*gradient) < FLAT_SLOPE else (bottom - depth, top)
    rise = shapely.get_coordinates(footprint) @ gradient
    return Prism(footprint, gradient, top, bottom, float(rise.min()) + bottom, float(rise.max()) + top)


def _shared(prisms: list[Prism]) -> list[Prism]:
    volumes = [prism.footprint.area * prism.depth for prism in prisms]
    return [replace(prism, share=volume / sum(volumes)) for prism, volume in zip(prisms, volumes, strict=True)]


def is_upright(triangles: Array) -> bool:
    spread = np.ptp(triangles.reshape(-1, 3), axis=0)
    return bool(spread[2] > 1.2 * np.hypot(spread[0], spread[1]) and abs(_long_axis(triangles)[2]) > 0.96)


def _long_axis(triangles: Array) -> Array:
    """The direction that the least of the surface faces."""
    vectors = area_vectors(triangles)
    weights = 1 / np.maximum(np.linalg.norm(vectors, axis=1), 1e-12)
    return np.asarray(np.linalg.eigh((vectors * weights[:, None]).T @ vectors)[1][:, 0])


def bar_prisms(triangles: Array) -> list[Prism]:
    """One prism for a straight beam, level or sloping; several for one that turns corners."""
    outline = hull(triangles)
    if outline.area < 1e-7:
        return []
    points = triangles.reshape(-1, 3)
    low, high = float(points[:, 2].min()), float(points[:, 2].max())
    frame = main_frame(outline)
    _, n0, _, n1 = frame.bounds(outline)
    if n1 - n0 > 0.45:
        footprint = shadow(triangles[:, :, :2])
        if 0 < footprint.area < 0.7 * outline.area and len(pieces := strips(footprint)) > 1:
            return _shared([Prism.level(piece, low, high, axis=along.direction) for along, piece in pieces])
    gradient = _bar_gradient(triangles, frame.direction)
    offsets = points[:, 2] - points[:, :2] @ gradient
    return [Prism(outline, gradient, float(offsets.max()), float(offsets.min()), low, high, axis=frame.direction)]


def _bar_gradient(triangles: Array, direction: Array) -> Array:
    """The slope, along the bar, that leaves it the least depth."""
    s, z = triangles[:, :, :2] @ direction, triangles[:, :, 2]
    run, rise = (s - np.roll(s, 1, axis=1)).ravel(), (z - np.roll(z, 1, axis=1)).ravel()
    long = np.abs(run) > 0.4 * np.ptp(s)
    slopes = np.array(sorted({0.0, *(rise[long] / run[long]).round(4).tolist()})[:200])
    depths = np.ptp(z.ravel() - slopes[:, None] * s.ravel(), axis=1) + 1e-3 * np.abs(slopes)
    return np.asarray(slopes[np.argmin(depths)] * direction)
