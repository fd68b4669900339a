"""Idealises the mesh of a wall as straight runs, each an elevation and a thickness."""

from __future__ import annotations

from itertools import pairwise

import numpy as np
import shapely

from ifc_aac.building.copies import replace
from ifc_aac.building.plan import Array, Frame, Shape, polygons, union
from ifc_aac.building.shapes import Recess, Run
from ifc_aac.read.shadows import shadow
from ifc_aac.read.solids import area_vectors, enclosed_volume, hull, signed_volume, strips

FULL_FACE = 0.3  # of the elevation: a smaller parallel face is a niche or a projection
LEAST_RECESS = 0.02
THICKEST_STUB = 0.65


def wall_runs(triangles: Array, across: Array, *, is_layered: bool) -> tuple[list[Run], float]:
    """The runs, whose thickness is that of the whole body, and the body's volume.

    `across` is the y axis of the wall's placement, so that a straight run is measured from the wall's own start.
    """
    vectors = area_vectors(triangles)
    vectors *= -1.0 if signed_volume(triangles, vectors) < 0 else 1.0
    footprint = shadow(triangles[:, :, :2])
    if footprint.is_empty:
        footprint = hull(triangles)
    if footprint.area < 1e-5:
        return [], 0.0
    frame = _main_face(triangles, vectors)
    if is_layered and frame.is_parallel(across) and np.ptp(frame.bounds(footprint)[::2]) < THICKEST_STUB:
        # A stub that is shorter than it is thick shows its ends more than its faces.
        frame = frame.turned()
    frame = frame.turned().turned() if frame.normal @ across < -1e-6 else frame
    pieces = [] if _is_straight(frame, footprint) else strips(footprint)
    if len(pieces) > 1:
        found = [_bent_run(triangles, vectors, piece_frame, piece) for piece_frame, piece in pieces]
    else:
        found = [_straight_run(triangles, vectors, frame, footprint)]
    runs = [run for run in found if run is not None]
    volumes = [run.elevation.area * run.thickness - sum(r.outline.area * r.depth for r in run.recesses) for run in runs]
    if sum(volumes) <= 0:
        return [], 0.0
    measured = enclosed_volume(triangles, footprint.area * float(np.ptp(triangles[:, :, 2])), vectors)
    shared = [replace(run, share=volume / sum(volumes)) for run, volume in zip(runs, volumes, strict=True)]
    return shared, measured if measured and measured > 0.4 * sum(volumes) else sum(volumes)


def _main_face(triangles: Array, vectors: Array) -> Frame:
    areas, angles = np.hypot(vectors[:, 0], vectors[:, 1]), np.arctan2(vectors[:, 1], vectors[:, 0])
    largest = np.argsort(-areas, kind="stable")[:16]
    votes = (np.cos(2 * (angles[largest, None] - angles)) > 0.9999) @ areas
    angle = angles[largest[np.argmax(votes.round(6))]]
    return Frame(triangles[0, 0, :2], np.array([np.sin(angle), -np.cos(angle)]))


def _is_straight(frame: Frame, footprint: Shape) -> bool:
    s0, n0, s1, n1 = frame.bounds(footprint)
    parts = [frame.bounds(part) for part in polygons(footprint)] if footprint.geom_type != "Polygon" else []
    length = sum(part[2] - part[0] for part in parts) or s1 - s0
    mean_thickness = footprint.area / min(length, s1 - s0)
    return bool(n1 - n0 <= 1.25 * mean_thickness + 0.05 or s1 - s0 < 2 * mean_thickness)


def _in_frame(triangles: Array, frame: Frame) -> tuple[Array, Array]:
    """The triangles in (s, z), and the n of their corners."""
    local = frame.local(triangles[:, :, :2])
    return np.stack([local[:, :, 0], triangles[:, :, 2]], axis=2), local[:, :, 1]


def _straight_run(triangles: Array, vectors: Array, frame: Frame, footprint: Shape) -> Run | None:
    flat, n = _in_frame(triangles, frame)
    elevation = shadow(flat)
    if elevation.area < 1e-4:
        return None
    facing = vectors[:, :2] @ frame.normal
    planes = _parallel_planes(n, facing)
    areas = [float(np.abs(facing[members]).sum()) for _offset, members in planes]
    full = [plane[0] for plane, area in zip(planes, areas, strict=True) if area >= FULL_FACE * elevation.area]
    if len(full) >= 2:
        low, high = min(full), max(full)
    else:
        depth = float(np.ptp(n))
        mean = (enclosed_volume(triangles, elevation.area * depth) or elevation.area * depth) / elevation.area
        middle = float(frame.local(np.array(footprint.centroid.coords[0]))[1])
        low, high = middle - mean / 2, middle + mean / 2
    recesses = []
    for (offset, members), area in zip(planes, areas, strict=True):
        # Faces between two layers come in opposed pairs; the back of a niche has no twin.
        if (
            low + LEAST_RECESS < offset < high - LEAST_RECESS
            and abs(outward := facing[members].sum()) > 0.9 * area > 1e-3
        ):
            # The quick kernel widens an opening by a micron.
            depth = round(high - offset if outward > 0 else offset - low, 5)
            recesses.append(Recess(shadow(flat[members]), depth))
    half = (high - low) / 2
    return Run(frame.moved(0.0, low + half), elevation, 2 * half, (-half, half), footprint, recesses=recesses)


def _parallel_planes(n: Array, facing: Array) -> list[tuple[float, Array]]:
    """The offset and the triangles of each plane that is parallel to the wall."""
    members = ((n.max(axis=1) - n.min(axis=1) < 0.004) & (np.abs(facing) > 1e-6)).nonzero()[0]
    members = members[n[members, 0].argsort()]
    offsets = n[members]
    breaks = [0, *((offsets[1:, 0] - offsets[:-1, 0] > 0.004).nonzero()[0] + 1).tolist(), len(members)]
    return [(float(offsets[a:b].sum()) / (3 * (b - a)), members[a:b]) for a, b in pairwise(breaks) if b > a]


def _bent_run(triangles: Array, vectors: Array, frame: Frame, piece: Shape) -> Run | None:
    s0, n0, s1, n1 = frame.bounds(piece)
    flat, n = _in_frame(triangles, frame)
    slack = 0.06 + 0.1 * np.ptp(flat[:, :, 0], axis=1).clip(max=1.5)
    near = (n.min(axis=1) < n1 + 0.06) & (n.max(axis=1) > n0 - 0.06) & (np.ptp(n, axis=1) < 4 * slack)
    near &= np.abs(vectors[:, :2] @ frame.normal) > 0.7 * np.linalg.norm(vectors, axis=1)
    if not near.any():
        return None
    z = flat[:, :, 1]
    clipped = shapely.intersection(shadow(flat[near]), shapely.box(s0, z.min(), s1, z.max()))
    if not (parts := polygons(clipped, 1e-4)):
        return None
    half = (n1 - n0) / 2
    return Run(frame.moved(0.0, n0 + half), shapely.MultiPolygon(parts), 2 * half, (-half, half), piece)


def narrowed_to_core(run: Run, before: float, core: float, direction: Array | None) -> Run:
    """The run of a layered wall. `before` and `core` are shares of the thickness, counted along `direction`."""
    thickness, half = run.thickness * core, run.thickness / 2
    side = 0.0 if direction is None else float(np.sign(direction @ run.frame.normal))
    middle = side * (run.thickness * before + thickness / 2 - half)
    recesses = [Recess(r.outline, r.depth - (half - thickness / 2)) for r in run.recesses]
    # At a mitred corner the outer layers run on past the end of the core.
    s0, low, s1, high = run.elevation.bounds
    band = run.frame.rectangle(s0, middle - thickness / 2 + 1e-3, s1, middle + thickness / 2 - 1e-3)
    if (plan := shapely.intersection(run.outline, band)).area > 1e-4:
        s0, _, s1, _ = run.frame.bounds(plan)
    # A niche that leaves next to nothing of the core is an opening in it.
    holes = union(recess.outline for recess in recesses if recess.depth > 0.8 * thickness)
    kept = shapely.difference(shapely.box(s0 - 1e-3, low, s1 + 1e-3, high), holes)
    parts = polygons(shapely.intersection(run.elevation, kept), 1e-3)
    return replace(
        run,
        elevation=shapely.MultiPolygon(parts) if parts else run.elevation,
        frame=run.frame.moved(0.0, middle),
        thickness=thickness,
        faces=(-half - middle, half - middle),
        recesses=[recess for recess in recesses if LEAST_RECESS < recess.depth <= 0.8 * thickness],
    )
