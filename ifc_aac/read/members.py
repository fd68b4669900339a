"""The idealised shape of an element that is no wall, and the kind that its shape implies."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ifc_aac.building.copies import altered
from ifc_aac.building.elements import Kind
from ifc_aac.building.plan import Array
from ifc_aac.building.shapes import Prism
from ifc_aac.read.prisms import bar_prisms, is_upright, plate_prisms, upright_prism, volume_of

NARROWEST_PLANK = 0.55
MEAN_FLIGHT_DEPTH = 0.25  # a 150 mm waist with its steps


class Idealised(NamedTuple):
    kind: Kind
    prisms: list[Prism]
    volume: float


def idealised(triangles: Array, kind: Kind, hints: frozenset[str]) -> Idealised:
    if kind not in ("beam", "lintel", "column"):
        return _idealised(triangles, kind, hints)
    start = triangles[0, 0]
    found = _at_origin(((triangles - start).round(9) + 0.0).tobytes(), kind, hints)
    return found._replace(prisms=[prism.moved(start) for prism in found.prisms])


@lru_cache(maxsize=512)
def _at_origin(triangles: bytes, kind: Kind, hints: frozenset[str]) -> Idealised:
    """Remembered, since joists, rafters and columns come in rows."""
    return _idealised(np.frombuffer(triangles).reshape(-1, 3, 3), kind, hints)


def _idealised(triangles: Array, kind: Kind, hints: frozenset[str]) -> Idealised:
    if kind in ("beam", "column"):
        kind = "column" if is_upright(triangles) or (kind == "column" and not _is_slender(triangles)) else "beam"
    if kind in ("beam", "lintel"):
        prisms = bar_prisms(triangles)
        if kind == "beam" and len(prisms) == 1 and _is_plank(prisms[0], hints):
            kind = "slab"
    elif kind in ("slab", "roof", "finish"):
        prisms = plate_prisms(triangles)
    else:
        prisms = upright_prism(triangles, convex=kind == "column")
    volume, bound = volume_of(triangles, prisms), sum(prism.footprint.area * prism.depth for prism in prisms)
    if kind == "stair" and volume > 0.9 * bound:
        # The mesh is not closed, so it gave only its bounding prism.
        volume = sum(prism.footprint.area * min(prism.depth, MEAN_FLIGHT_DEPTH) for prism in prisms)
    return Idealised(kind, [altered(prism, fill=min(1.0, volume / max(bound, 1e-9))) for prism in prisms], volume)


def _is_slender(triangles: Array) -> bool:
    """True for a strut or a rafter that is filed as a column."""
    prisms = bar_prisms(triangles)
    return (
        bool(prisms)
        and prisms[0].size[0] > max(0.6, 3 * prisms[0].size[1])
        and prisms[0].depth < 0.7 * (prisms[0].high - prisms[0].low)
    )


def _is_plank(prism: Prism, hints: frozenset[str]) -> bool:
    width = prism.size[1]
    by_name = bool(hints & {"slab", "hollow"}) and width > prism.depth
    return "foundation" not in hints and (by_name or width >= max(NARROWEST_PLANK, 2.5 * prism.depth))


def kind_by_size(triangles: Array) -> Kind:
    """For a proxy of masonry or concrete whose name says nothing."""
    if not (boxes := upright_prism(triangles)):
        return "other"
    (length, width), height = boxes[0].size, boxes[0].depth
    if height <= 0.6:
        return "slab" if width >= NARROWEST_PLANK else "beam"
    return "other" if width > 0.8 else "wall" if length >= 2 * width else "column"
