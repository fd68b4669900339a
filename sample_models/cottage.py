"""A two-storey cottage, 10.4 by 8.7 m, with plank floors, a stair and a pitched roof; sound, or with typical faults."""

from __future__ import annotations

import math

from sample_models.kit import CONCRETE, PLANKS, TIMBER, Hole, Model, box, door

BLOCKS = "AAC D500 B3.5 F100 on glue"
LIGHT_BLOCKS = "AAC D400 B2.5 F100 on glue"
LENGTH, DEPTH, OUTER, SPINE = 10.4, 8.7, 0.4, 0.3
SPINE_Y = DEPTH / 2
CLEAR, PLANK, STOREY = 2.78, 0.22, 3.0
PITCH = math.tan(math.radians(30))

LINES = {
    "South": ((0.0, OUTER / 2), (LENGTH, OUTER / 2)),
    "North": ((0.0, DEPTH - OUTER / 2), (LENGTH, DEPTH - OUTER / 2)),
    "West": ((OUTER / 2, OUTER), (OUTER / 2, DEPTH - OUTER)),
    "East": ((LENGTH - OUTER / 2, OUTER), (LENGTH - OUTER / 2, DEPTH - OUTER)),
    "Spine": ((OUTER, SPINE_Y), (LENGTH - OUTER, SPINE_Y)),
}


def cottage(*, faulty: bool = False) -> Model:
    model = Model("Cottage with faults" if faulty else "Cottage")
    model.storey("Ground floor", 0.0)
    for name, line in LINES.items():
        # The outer walls oversail their plinth by 50 mm.
        inset = {"South": (0, 0.05), "North": (0, -0.05), "West": (0.05, 0), "East": (-0.05, 0)}.get(name, (0, 0))
        start, end = ((x + inset[0], y + inset[1]) for x, y in line)
        model.footing(f"{name} footing", (start, end), (-1.0, 0.0), 0.4)
    model.slab("Ground slab", box(0.45, 0.45, LENGTH - 0.45, DEPTH - 0.45), (-0.15, 0.0)).predefined_type = "BASESLAB"
    model.flight("Stair", ((0.9, 8.1), (0.9, 4.9)), (0.0, STOREY), 0.9, TIMBER)
    _storey(model, 1, faulty)
    model.storey("First floor", STOREY)
    _storey(model, 2, faulty)
    model.storey("Attic", 2 * STOREY)
    _roof(model)
    if faulty:
        model.wall(
            "Balcony screen", ((3.0, -1.5), (7.0, -1.5)), (STOREY, STOREY + 1.2), 0.2, BLOCKS
        ).storey = "First floor"
    return model


def _storey(model: Model, number: int, faulty: bool) -> None:
    low = (number - 1) * STOREY
    holes = {
        "South": [Hole(1.4, 1.5), Hole(4.45, 1.5), Hole(7.5, 1.5)],
        "North": [door(2.0, 1.0) if number == 1 else Hole(2.0, 1.0), Hole(4.7, 1.0), Hole(7.6, 1.4)],
        "West": [Hole(1.3, 1.2)],
        "East": [Hole(1.3, 1.2), Hole(5.4, 1.2)],
        "Spine": [door(1.6), door(6.4)],
    }
    if faulty and number == 1:
        # Two picture windows leave a 700 mm pier between them.
        holes["South"] = [Hole(1.4, 2.0), Hole(4.1, 2.0), Hole(7.5, 1.5)]
    for name, line in LINES.items():
        material = LIGHT_BLOCKS if faulty and (name, number) == ("East", 2) else BLOCKS
        wall = model.wall(
            f"{name} {number}", line, (low, low + STOREY), SPINE if name == "Spine" else OUTER, material, holes[name]
        )
        wall.properties["Pset_WallCommon"] = {"IsExternal": name != "Spine"}
    for name, x, (y0, y1) in (
        ("Living room", 6.6, (OUTER, SPINE_Y - SPINE / 2)),
        ("Bathroom", 6.4, (SPINE_Y + SPINE / 2, DEPTH - OUTER)),
    ):
        model.wall(f"{name} partition {number}", ((x, y0), (x, y1)), (low, low + CLEAR), 0.1, BLOCKS, [door(1.4, 0.8)])
    seat = 0.08 if faulty and number == 1 else 0.15
    levels = (low + CLEAR, low + STOREY)
    model.slab(f"South planks {number}", box(OUTER, OUTER - 0.15, LENGTH - OUTER, SPINE_Y), levels, PLANKS)
    edge = DEPTH - OUTER + seat
    north = box(OUTER, SPINE_Y, LENGTH - OUTER, edge)
    if number == 1:
        north = [*north[:3], (1.4, edge), (1.4, 4.9), (OUTER, 4.9)]
    model.slab(f"North planks {number}", north, levels, PLANKS)


def _roof(model: Model) -> None:
    eaves = 2 * STOREY + 0.2
    for name in ("South", "North"):
        model.beam(f"{name} ring beam", LINES[name], (2 * STOREY, eaves), OUTER, CONCRETE)
    for name in ("West", "East"):
        model.wall(
            f"{name} gable",
            LINES[name],
            (2 * STOREY, eaves + OUTER * PITCH),
            OUTER,
            BLOCKS,
            rise=(SPINE_Y - OUTER) * PITCH,
        )
    overhang = 0.5
    soffit = eaves - overhang * PITCH
    for name, y in (("South", -overhang), ("North", DEPTH + overhang)):
        line = ((LENGTH / 2, y), (LENGTH / 2, SPINE_Y))
        model.roof(
            f"{name} roof",
            line,
            (soffit, soffit + 0.23),
            LENGTH + 0.8,
            "Rafters and battens",
            (SPINE_Y + overhang) * PITCH,
        )
