"""Compares the volumes that are weighed with the quantities that exporters wrote.

python -m tools.compare_quantities MODEL...
"""

from __future__ import annotations

import sys
from pathlib import Path

import ifcopenshell
import numpy as np
from ifcopenshell.util.element import get_psets

from ifc_aac.building.assumptions import Assumptions
from ifc_aac.building.progress import Progress
from ifc_aac.config.model import Config
from ifc_aac.read.model import read_building
from ifc_aac.read.worker.units import unit_size
from ifc_aac.standards.library import load_pack

KINDS = ("wall", "slab", "roof", "beam", "lintel", "column", "footing")


def volumes(path: Path) -> dict[str, tuple[float, float]]:
    """Ours and the exporter's net volume, m³, for each element that states one."""
    building = read_building([path], Config(), [load_pack("sto-501")], None, Assumptions(), Progress())
    model = ifcopenshell.open(path)
    scale = unit_size(model, "VOLUMEUNIT") or 1.0
    found = {}
    for element in building.elements:
        sets = get_psets(model.by_id(element.step_id)).values()
        stated = [
            v[key] for key in ("NetVolume", "Volume") for v in sets if isinstance(v.get(key), float) and v[key] > 0
        ]
        if stated and element.layers and element.kind in KINDS:
            found[f"{element.title} #{element.step_id}"] = (
                sum(layer.volume for layer in element.layers),
                stated[0] * scale,
            )
    return found


if __name__ == "__main__":
    print("| model | elements | within 2 % | total, ours / theirs |\n|---|---|---|---|")
    for name in sys.argv[1:]:
        if pairs := list(volumes(Path(name)).values()):
            ours, theirs = np.array(pairs).T
            close = np.sum(np.abs(ours / theirs - 1) <= 0.02)
            print(f"| {Path(name).name} | {len(ours)} | {close} | {ours.sum() / theirs.sum():.3f} |", flush=True)
