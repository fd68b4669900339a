"""Small buildings of brick, each made to bring some rules of general masonry into play."""

from buildings import AAC, empty, room, walls

from sample_models.kit import CONCRETE, Flat, Hole, box

BRICK = "Brick M100 F25 on M50 mortar"
WEAK = "Brick M50 F25 on M10 mortar"
BRICKWORK = 1800 * 9.81 / 1000  # kN/m³


def house(storeys=1, *, material=BRICK, thickness=0.38, **options):
    return room(storeys, material=material, thickness=thickness, **options)


def windowed(pier=1.0, *, storeys=2, **options):
    return house(storeys, holes=[Hole(1.2, 1.5), Hole(2.7 + pier, 1.5)], length=5.4 + pier, **options)


def arched(span=1.2, *, end=1.2):
    return house(holes=[Hole(end, span, height=1.2, seat=None)])


def beamed(load=0.0, *, pad=None, material=BRICK, storeys=1):
    """A beam 200 mm wide, seated 200 mm, under a block of `load` m³ of lead. `pad` is a length and a height."""
    model = walls(empty(), material=material, thickness=0.38)
    model.slab("Deck", box(0, -0.15, 1, 4.15), (2.8, 3.0))
    model.beam("Beam", ((3, -0.2), (3, 4.2)), (2.5, 2.8), 0.2)
    for number in range(2, storeys + 1):
        walls(model, number, material=material, thickness=0.38)
        model.slab(f"Deck {number}", box(0, -0.15, 6, 4.15), (3.0 * number - 0.2, 3.0 * number))
    for name, y in (("South", -0.19), ("North", 4.19)) if pad else ():
        model.beam(f"{name} pad", ((3 - pad[0] / 2, y), (3 + pad[0] / 2, y)), (2.5 - pad[1], 2.5), 0.38)
    if load:
        model.column("Load", (3, 2), (2.8, 2.8 + load / 0.16), 0.4, "Lead")
    return model


def with_parapet(height=0.6, thickness=0.38, material=BRICK):
    model = house()
    model.wall("Parapet", ((0, -0.19), (6, -0.19)), (3.0, 3.0 + height), thickness, material)
    return model


def with_screen(height, thickness=0.25):
    model = house()
    wall = model.wall("Screen", ((0, -3), (6, -3)), (0, height), thickness, BRICK)
    wall.properties["Pset_WallCommon"] = {"IsExternal": True}
    return model


def on_foundation_wall(thickness, storeys=1):
    """The south wall, 510 mm thick, stands on a foundation wall a metre high."""
    model = house(storeys, thickness=0.51)
    model.wall("Foundation wall", ((0, -0.255), (6, -0.255)), (-1.0, 0.0), thickness, BRICK)
    return model


def faced(leaf="Brick M150 on M50 mortar", size=0.12, *, core=0.38, gap=0.0, storeys=1, seat=0.15):
    model = house(storeys, seat=min(seat, core))
    layers = [(leaf, size), *([("Mineral wool", gap)] if gap else []), (BRICK, core)]
    whole = core + gap + size
    for number in range(1, storeys + 1):
        model.parts.remove(model.part(f"South {number}"))
        levels = (3.0 * number - 3, 3.0 * number)
        model.wall(f"South {number}", ((0, -whole / 2), (6, -whole / 2)), levels, whole, layers)
    return model


def lined(seat=0.15):
    """The south wall is of brick, with a leaf of AAC bonded to its inner face."""
    model = house()
    model.parts.remove(model.part("South 1"))
    model.wall("South 1", ((0, -0.14), (6, -0.14)), (0, 3.0), 0.48, [(BRICK, 0.38), (AAC, 0.1)])
    model.part("Deck 1").solid = Flat(box(0, -seat, 6, 4.15), 2.8, 3.0)
    return model


def with_pilaster(load=0.0):
    """A pilaster 640 mm wide stands 520 mm out of the south wall, and carries one end of a beam."""
    model = walls(empty(), material=BRICK, thickness=0.51)
    model.slab("Deck", box(0, -0.15, 1, 4.15), (2.8, 3.0))
    model.add("IfcColumn", "Pilaster", BRICK, Flat(box(2.68, 0, 3.32, 0.52), 0, 2.5))
    model.beam("Beam", ((3, 0.1), (3, 4.2)), (2.5, 2.8), 0.2)
    if load:
        model.column("Load", (3, 0.3), (2.8, 2.8 + load / 0.16), 0.4, "Lead")
    return model


def with_bracket(jut, *, storeys=2):
    """A concrete beam is built into the south wall, and juts out of it."""
    model = house(storeys)
    model.beam("Bracket", ((3, -0.38 - jut), (3, 0.0)), (2.0, 2.3), 0.2)
    return model


def on_beam(storeys=1, *, seat=0.5, material=BRICK, holes=()):
    """The south wall stands on a beam 450 mm deep between two footings."""
    model = house(storeys, material=material, holes=holes)
    model.beam("Wall beam", ((0, -0.19), (6, -0.19)), (-0.45, 0.0), 0.38)
    for name, (x0, x1) in (("West", (-0.6, seat)), ("East", (6 - seat, 6.6))):
        model.add("IfcFooting", f"{name} footing", CONCRETE, Flat(box(x0, -0.7, x1, 0.3), -1.2, -0.45))
    return model


def without_cross_walls():
    model = house()
    model.parts = [part for part in model.parts if not part.name.startswith(("West", "East"))]
    return model


def with_stubs(storeys, stub, *, length=12.0, material=BRICK):
    """Only a short wall at each end braces it across. They do not touch the long walls."""
    model = house(storeys, length=length, material=material)
    model.parts = [part for part in model.parts if not part.name.startswith(("West", "East"))]
    for number in range(1, storeys + 1):
        for name, x in (("West", 0.19), ("East", length - 0.19)):
            line, low = ((x, 2 - stub / 2), (x, 2 + stub / 2)), 3.0 * number - 3
            model.wall(f"{name} {number}", line, (low, low + 2.8), 0.38, material)
    return model


def with_ends_of(material, storeys):
    model = house(storeys)
    for part in model.parts:
        part.material = material if part.name.startswith(("West", "East")) else part.material
    return model


def timber_floored():
    model = house()
    model.part("Deck 1").material = "Pine"
    return model


def garden_wall():
    model = empty()
    model.wall("Screen", ((0, 0), (6, 0)), (0, 1.0), 0.38, BRICK)
    return model
