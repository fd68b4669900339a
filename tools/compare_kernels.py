"""Compares the meshes that the reader makes with those of IfcOpenShell's default kernel.

python -m tools.compare_kernels MODEL...
"""

from __future__ import annotations

import sys
from collections import defaultdict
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


class Pair(NamedTuple):
    step_id: int
    name: str
    copies: int  # products of the same class, volume and number of faces, which this one stands for
    ours: float  # m³
    default: float  # NaN where that kernel fails
    shift: float  # m between the corners of their bounding boxes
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
            triangles = mesh.triangles if mesh else np.zeros((1, 3, 3))
            alike[product.is_a(), round(signed_volume(triangles), 5), len(triangles)].append((product, triangles))
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    for group in alike.values():
        product, ours = group[0]
        try:
            shape = ifcopenshell.geom.create_shape(settings, product, bodies(product)[0])
            faces = np.reshape(shape.geometry.faces, (-1, 3))
            theirs = np.reshape(shape.geometry.verts, (-1, 3))[faces]
        except (RuntimeError, IndexError):
            faces, theirs = np.array([[0, 1, 2]]), np.full((1, 3, 3), np.nan)
        shift = max(
            np.abs(corner(ours, axis=(0, 1)) - corner(theirs, axis=(0, 1))).max() for corner in (np.min, np.max)
        )
        edges = [(a, b) for face in faces.tolist() for a, b in zip(face, face[1:] + face[:1], strict=True)]
        is_closed = sorted(edges) == sorted((b, a) for a, b in edges)
        volumes = abs(signed_volume(ours)), abs(signed_volume(theirs))
        yield Pair(product.id(), product.Name or "", len(group), *volumes, float(shift), is_closed)


if __name__ == "__main__":
    for name in sys.argv[1:]:
        found = list(pairs(Path(name)))
        print(f"{Path(name).name}: {sum(pair.copies for pair in found)} products, {len(found)} shapes", flush=True)
        for pair in found:
            if not pair.agrees:
                print(f"  {pair}", flush=True)
