"""A three-storey concrete frame on a 6 m grid, with AAC infill set on each floor."""

from __future__ import annotations

from itertools import pairwise, product

from sample_models.kit import Flat, Hole, Model, box

BLOCKS = "AAC D500 B2.5 F100 on glue"
STOREYS, STOREY, SLAB, BEAM, COLUMN = 3, 3.3, 0.2, 0.5, 0.4
XS, YS = (0.0, 6.0, 12.0, 18.0), (0.0, 6.0, 12.0)
HALF = COLUMN / 2


def frame() -> Model:
    model = Model("Frame with infill")
    plan = box(XS[0] - HALF, YS[0] - HALF, XS[-1] + HALF, YS[-1] + HALF)
    bays = {f"{y:g}/{a:g}-{b:g}": ((a + HALF, y), (b - HALF, y)) for y in YS for a, b in pairwise(XS)}
    bays |= {f"{a:g}-{b:g}/{x:g}": ((x, a + HALF), (x, b - HALF)) for x in XS for a, b in pairwise(YS)}
    for number in range(1, STOREYS + 1):
        low, top = (number - 1) * STOREY, number * STOREY
        model.storey(f"Storey {number}", low)
        if number == 1:
            model.add("IfcFooting", "Raft", "Reinforced concrete", Flat(plan, -0.5, 0.0))
        for x, y in product(XS, YS):
            model.column(f"Column {number} at {x:g}, {y:g}", (x, y), (low, top - SLAB), COLUMN)
        for name, line in bays.items():
            model.beam(f"Beam {number} {name}", line, (top - BEAM, top - SLAB), 0.3)
            (x0, y0), (x1, y1) = line
            if (x0 == x1 and x0 in (XS[0], XS[-1])) or (y0 == y1 and y0 in (YS[0], YS[-1])):
                # The 20 mm gap under the beam lets the frame deflect.
                holes = [Hole(1.0, 1.2), Hole(3.4, 1.2)]
                model.wall(f"Infill {number} {name}", line, (low, top - BEAM - 0.02), 0.3, BLOCKS, holes)
        model.slab(f"Slab {number}", plan, (top - SLAB, top))
    return model
