"""Compares the meshes that the reader makes with those of IfcOpenShell's default kernel.

python -m tools.compare_kernels MODEL...
"""

from __future__ import annotations

import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import ifcopenshell.geom
import numpy as np

from ifc_aac.read.records import Opening
from ifc_aac.read.solids import signed_volume
from ifc_aac.read.worker.parsed import Parsed
from ifc_aac.read.worker.products import bodies
from ifc_aac.read.worker.shapes import Shapes

CLASSES = ("IfcWall", "IfcSlab", "IfcRoof", "IfcBeam", "IfcMember", "IfcColumn", "IfcFooting", "IfcPile", "IfcStair",
           "IfcStairFlight", "IfcBuildingElementPart")  # fmt: skip
TOLERANCE = 0.01
NO_SHAPE = np.full((1, 3, 3), np.nan)


class Pair(NamedTuple):
    step_id: int
    name: str
    copies: int  # products of the same class, volume and number of faces, which this one stands for
    ours: float  # m³, or NaN where no shape could be built
    default: float
    shift: float  # m between the corners of their bounding boxes
    is_closed: bool
    is_default_closed: bool

    @property
    def agrees(self) -> bool:
        return abs(self.ours - self.default) <= TOLERANCE * self.default + 1e-6 and self.shift < 0.002


def pairs(path: Path) -> Iterator[Pair]:
    parsed = Parsed(path.name, path.read_bytes(), Opening(path, path))
    shapes, alike = Shapes(parsed), defaultdict(list)
    for product in (product for name in CLASSES for product in parsed.model.by_type(name)):
        if bodies(product):
            mesh = shapes.body(product.id(), None).mesh
            triangles = mesh.triangles if mesh else NO_SHAPE
            alike[product.is_a(), round(signed_volume(triangles), 5), len(triangles)].append((product, triangles))
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    for group in alike.values():
        product, ours = group[0]
        try:
            shape = ifcopenshell.geom.create_shape(settings, product, bodies(product)[0])
            theirs = np.reshape(shape.geometry.verts, (-1, 3))[np.array(shape.geometry.faces, int).reshape(-1, 3)]
        except RuntimeError:
            theirs = NO_SHAPE
        theirs = theirs if len(theirs) else NO_SHAPE
        shift = max(np.abs(end(ours, axis=(0, 1)) - end(theirs, axis=(0, 1))).max() for end in (np.min, np.max))
        volumes = abs(signed_volume(ours)), abs(signed_volume(theirs))
        yield Pair(product.id(), product.Name or "", len(group), *volumes, float(shift), _closed(ours), _closed(theirs))


def _closed(triangles: np.ndarray) -> bool:
    """Whether each edge is run once in each direction."""
    corners = [tuple(map(tuple, triangle)) for triangle in triangles.round(7).tolist()]
    edges = [(triangle[corner - 1], triangle[corner]) for triangle in corners for corner in range(3)]
    return Counter(edges) == Counter((end, start) for start, end in edges)


if __name__ == "__main__":
    for name in sys.argv[1:]:
        found = list(pairs(Path(name)))
        print(f"{Path(name).name}: {sum(pair.copies for pair in found)} products, {len(found)} shapes", flush=True)
        for pair in found:
            if not pair.agrees:
                print(f"  {pair}", flush=True)
