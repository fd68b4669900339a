"""Compares the traced reactions of cast slabs with a finite-element model: python -m tools.compare_fe

The reference is PyNiteFEA: thin rectangular plates on rigid, pinned line supports, under 1 kPa.
"""

from __future__ import annotations

import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import shapely
from Pynite import FEModel3D

import ifc_aac
from sample_models.kit import Model, Point, box
from sample_models.step_file import guid_of, write

THICKNESS = 0.2
CONFIG = '[floors]\ntype = "monolithic"\n[loads]\nsnow_kpa = 1.0\nroof_imposed_kpa = 0.0\n'
Line = tuple[Point, Point]


@dataclass(frozen=True)
class Plan:
    size: Point
    inner: dict[str, Line]

    @property
    def walls(self) -> dict[str, Line]:
        a, b, c, d = box(0, 0, *self.size)
        return {"South": (a, b), "North": (d, c), "West": (a, d), "East": (b, c)} | self.inner


PLANS = {
    "One room, 6 by 4 m": Plan((6, 4), {}),
    "Two equal bays, 12 by 4 m each": Plan((12, 8), {"Spine": ((0, 4), (12, 4))}),
    "Three unequal rooms in 10 by 9 m": Plan((10, 9), {"Spine": ((0, 4), (10, 4)), "Cross": ((6, 4), (6, 9))}),
}


def finite_elements(plan: Plan, step: float) -> dict[str, float]:
    """Each wall's reaction. A node where walls meet is shared equally among them."""
    model = FEModel3D()
    model.add_material("concrete", 30e6, 12.5e6, 0.2, 0.0)
    xs, ys = (np.linspace(0, side, round(side / step) + 1) for side in plan.size)
    owners = {}
    for i, j in np.ndindex(len(xs), len(ys)):
        node, point = model.add_node(f"{i},{j}", xs[i], ys[j], 0.0), shapely.Point(xs[i], ys[j])
        owners[node] = [name for name, line in plan.walls.items() if shapely.LineString(line).distance(point) < 1e-6]
        model.def_support(node, True, True, bool(owners[node]), False, False, True)
    for i, j in np.ndindex(len(xs) - 1, len(ys) - 1):
        corners = (f"{i},{j}", f"{i + 1},{j}", f"{i + 1},{j + 1}", f"{i},{j + 1}")
        model.add_plate_surface_pressure(model.add_plate(f"P{i},{j}", *corners, THICKNESS, "concrete"), 1.0)
    model.analyze_linear(check_stability=False)
    reactions = dict.fromkeys(plan.walls, 0.0)
    for node, names in owners.items():
        for name in names:
            reactions[name] -= model.nodes[node].RxnFZ["Combo 1"] / len(names)
    return reactions


def traced(plan: Plan) -> dict[str, float]:
    """The same from ifc-aac, on walls thin enough to act as lines."""
    model = Model("Comparison")
    model.storey("Ground", 0.0)
    for name, line in plan.walls.items():
        model.wall(name, line, (0, 2.8), 0.16, "AAC D600 B3.5")
    model.slab("Slab", box(-0.08, -0.08, plan.size[0] + 0.08, plan.size[1] + 0.08), (2.8, 2.8 + THICKNESS))
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "ifc-aac.toml").write_text(CONFIG)
        report = ifc_aac.check(write(model, Path(folder) / "plan.ifc"))
    slab = next(element for element in report.elements if element.name == "Slab")
    loads = {support.guid: support.load_kn.snow for support in slab.supports}
    scale = plan.size[0] * plan.size[1] / slab.load_kn.snow
    return {name: scale * loads[guid_of(name)] for name in plan.walls}


if __name__ == "__main__":
    print("| plan | wall | traced, kN | finite elements, kN | ratio |\n|---|---|---|---|---|")
    for title, each in PLANS.items():
        reference = finite_elements(each, 0.25)
        for wall, load in traced(each).items():
            print(f"| {title} | {wall} | {load:.2f} | {reference[wall]:.2f} | {reference[wall] / load:.2f} |")
