"""A two-storey house of AAC on a brick plinth, with a calcium-silicate spine wall, a brick pillar and a parapet."""

from __future__ import annotations

from sample_models.cottage import BLOCKS, CLEAR, DEPTH, LENGTH, LINES, OUTER, SPINE_Y, STOREY
from sample_models.kit import CONCRETE, PLANKS, Hole, Model, box, door

BRICK = "Кирпич КР-р-по 250×120×65/1НФ/150/2,0/50 на растворе М75"
SILICATE = "Kalksandstein M150 F25 on M75 mortar"
PLINTH, SPINE, SEAT = 0.6, 0.38, 0.15
HOLES = {
    "South": [Hole(1.4, 1.5), Hole(4.45, 1.5), Hole(7.5, 1.5)],
    "North": [Hole(2.0, 1.0), Hole(4.7, 1.0), Hole(7.6, 1.4)],
    "West": [Hole(1.3, 1.2)],
    "East": [Hole(1.3, 1.2), Hole(5.4, 1.2)],
    "Spine": [door(1.6), door(6.4)],
}


def mixed() -> Model:
    model = Model("AAC and brick")
    model.storey("Ground floor", 0.0)
    for name, line in LINES.items():
        model.footing(f"{name} footing", line, (-1.4, -PLINTH), 0.6)
        model.wall(f"{name} plinth", line, (-PLINTH, 0.0), SPINE, BRICK)
    model.slab("Ground slab", box(0.45, 0.45, LENGTH - 0.45, DEPTH - 0.45), (-0.15, 0.0)).predefined_type = "BASESLAB"
    _porch(model)
    _storey(model, 1)
    model.storey("First floor", STOREY)
    _storey(model, 2)
    model.storey("Roof", 2 * STOREY)
    for name in ("South", "North", "West", "East"):
        model.wall(f"{name} parapet", LINES[name], (2 * STOREY, 2 * STOREY + 0.6), SPINE, BRICK)
    return model


def _storey(model: Model, number: int) -> None:
    low = (number - 1) * STOREY
    for name, line in LINES.items():
        thickness, material = (SPINE, SILICATE) if name == "Spine" else (OUTER, BLOCKS)
        model.wall(f"{name} {number}", line, (low, low + STOREY), thickness, material, HOLES[name])
    line = ((6.4, SPINE_Y + SPINE / 2), (6.4, DEPTH - OUTER))
    model.wall(f"Partition {number}", line, (low, low + CLEAR), 0.12, BRICK, [door(1.4, 0.8)])
    for name, (y0, y1) in (("South", (OUTER - SEAT, SPINE_Y)), ("North", (SPINE_Y, DEPTH - OUTER + SEAT))):
        model.slab(f"{name} planks {number}", box(OUTER, y0, LENGTH - OUTER, y1), (low + CLEAR, low + STOREY), PLANKS)


def _porch(model: Model) -> None:
    """A canopy on two beams, each from the south wall to a pillar."""
    for name, x in (("West", 3.7), ("East", 6.7)):
        model.footing(f"{name} pillar footing", ((x - 0.3, -2.0), (x + 0.3, -2.0)), (-1.4, 0.0), 0.6)
        model.column(f"{name} pillar", (x, -2.0), (0.0, 2.4), SPINE, BRICK)
        model.beam(f"{name} porch beam", ((x, -2.19), (x, 0.2)), (2.4, 2.6), 0.2, CONCRETE)
    model.slab("Canopy", box(3.6, -2.19, 6.8, -0.1), (2.6, 2.7), CONCRETE)
