"""A five-storey block of flats, 19.2 m long, with plank floors across bearing cross walls."""

from __future__ import annotations

from itertools import pairwise

from sample_models.kit import PLANKS, Hole, Model, box, door

LOWER_BLOCKS, UPPER_BLOCKS = "AAC D700 B5 F100 on glue", "AAC D600 B3.5 F100 on glue"
STOREYS, CLEAR, STOREY = 5, 2.58, 2.8
WALL, DEPTH, SEAT = 0.4, 11.0, 0.15
AXES = (0.2, 4.1, 8.0, 11.2, 15.1, 19.0)  # of the cross walls; the stair is in the middle bay
LENGTH = AXES[-1] + WALL / 2
LANDING = 6.0  # the floors of the stair bay end here


def flats() -> Model:
    model = Model("Block of flats")
    lines = {f"Cross wall {letter}": ((x, WALL), (x, DEPTH - WALL)) for letter, x in zip("ABCDEF", AXES, strict=True)}
    lines |= {
        "Front": ((0.0, WALL / 2), (LENGTH, WALL / 2)),
        "Back": ((0.0, DEPTH - WALL / 2), (LENGTH, DEPTH - WALL / 2)),
    }
    for number in range(1, STOREYS + 1):
        low = (number - 1) * STOREY
        model.storey(f"Storey {number}", low)
        for name, line in lines.items():
            if number == 1:
                model.footing(f"{name} footing", line, (-1.4, 0.0), 0.8)
            blocks = LOWER_BLOCKS if number <= 2 else UPPER_BLOCKS
            model.wall(f"{name} {number}", line, (low, low + STOREY), WALL, blocks, _holes(name, number))
        _floors(model, number)
    model.storey("Roof", STOREYS * STOREY)
    return model


def _holes(name: str, number: int) -> list[Hole]:
    if name.startswith("Cross"):
        return [] if name[-1] in "AF" else [door(3.6)]
    holes = [Hole((left + right) / 2 - 0.75, 1.5, 0.8) for left, right in pairwise(AXES)]
    if (name, number) == ("Front", 1):
        holes[2] = door(9.0, 1.2)
    return holes


def _floors(model: Model, number: int) -> None:
    low = (number - 1) * STOREY
    for bay, (left, right) in enumerate(pairwise(AXES), start=1):
        x0, x1 = left + WALL / 2 - SEAT, right - WALL / 2 + SEAT
        has_stair = bay == 3 and number < STOREYS
        outline = box(x0, WALL, x1, LANDING if has_stair else DEPTH - WALL)
        model.slab(f"Planks {number}.{bay}", outline, (low + CLEAR, low + STOREY), PLANKS)
        if has_stair:
            half, turn = low + STOREY / 2, LANDING + 2.4
            model.slab(
                f"Landing {number}", box(x0, turn, x1, DEPTH - WALL), (half - 0.22, half), PLANKS
            ).predefined_type = "LANDING"
            model.flight(f"Flight {number}a", ((left + 0.9, LANDING), (left + 0.9, turn)), (low, half), 1.2)
            model.flight(f"Flight {number}b", ((right - 0.9, turn), (right - 0.9, LANDING)), (half, low + STOREY), 1.2)
