"""Small buildings, each made to bring some rules into play."""

from buildings import AAC, empty, room, walls

from sample_models.kit import CONCRETE, Flat, Hole, box

PANELS = "AAC D600 B3.5 floor panels"


def windows(pier=1.2, *, storeys=2, width=1.5, seat=0.2, lintels=CONCRETE, **options):
    """Two windows in the south wall of each storey, with a pier between them."""
    holes = [Hole(1.2, width, seat=seat), Hole(1.2 + width + pier, width, seat=seat)]
    model = room(storeys, holes=holes, length=2.4 + 2 * width + pier, **options)
    for part in model.parts:
        part.material = lintels if "lintel" in part.name else part.material
    return model


def beamed(*, seat=0.2, width=0.2, pad=None, post=False, material=AAC, beam=CONCRETE, span=4.0):
    """One beam across the top of the walls, with no deck. `pad` is the length and the height of a concrete pad."""
    model = walls(empty(), material=material, depth=span)
    model.slab("Deck", box(0, -0.15, 1, span + 0.15), (2.8, 3.0))
    model.beam("Beam", ((3, -seat), (3, span + seat)), (2.5, 2.8), width, beam)
    for name, y in (("South", -0.2), ("North", span + 0.2)) if pad else ():
        model.beam(f"{name} pad", ((3 - pad[0] / 2, y), (3 + pad[0] / 2, y)), (2.5 - pad[1], 2.5), 0.4)
    if post:
        model.column("Load", (3, span / 2), (2.8, 2.8 + post), width, "Lead")
    return model


def partitioned(thickness=0.1, height=2.8, *, length=6.0, material=AAC):
    """A room with a partition that stands free of its walls, on the ground."""
    model = room(length=length + 2, material=material, height=height + 0.2)
    model.part("Deck 1").solid = Flat(box(0, -0.15, length + 2, 4.15), height, height + 0.2)
    model.wall("Partition", ((1, 2), (1 + length, 2)), (0, height), thickness, material)
    return model


def spined(thickness=0.3):
    model = room(depth=8)
    model.parts.remove(model.part("Deck 1"))
    model.wall("Spine", ((0, 4), (6, 4)), (0, 2.8), thickness, AAC)
    for name, (y0, y1) in (("South", (-0.15, 4)), ("North", (4, 8.15))):
        model.slab(f"{name} deck", box(0, y0, 6, y1), (2.8, 3.0))
    return model


def on_plinth(inset=0.06, material=CONCRETE, *, step=0.0, model=None, reach=0.4):
    """The plinth is 0.6 m high. Its outer face lies `inset` behind the wall's, which is `reach` from the room."""
    model, outer = model or room(), reach - inset
    lines = {
        "South": ((-outer, -outer / 2), (6 + outer, -outer / 2)),
        "North": ((-outer, 4 + outer / 2), (6 + outer, 4 + outer / 2)),
        "West": ((-outer / 2, 0), (-outer / 2, 4)),
        "East": ((6 + outer / 2, 0), (6 + outer / 2, 4)),
    }
    for name, line in lines.items():
        model.footing(f"{name} plinth", line, (-0.6 - step * (name == "East"), 0.0), outer).material = material
    return model


def layered(*outer, inner=(), storeys=1, plinth=None):
    """The south wall has these layers outside its blocks, from the blocks outwards."""
    model = room(storeys)
    before, after = (sum(size for _name, size in layers) for layers in (outer, inner))
    for number in range(1, storeys + 1):
        model.parts.remove(model.part(f"South {number}"))
        y, layers = (after - 0.4 - before) / 2, [*reversed(outer), (AAC, 0.4), *inner]
        model.wall(f"South {number}", ((0, y), (6, y)), (3.0 * number - 3, 3.0 * number), 0.4 + before + after, layers)
    if plinth is not None:
        width = 0.4 + before - plinth
        model.footing("Plinth", ((0, -width / 2), (6, -width / 2)), (-0.6, 0.0), width)
    return model


def lined_with_brick(thickness):
    """The deck rests on a brick leaf inside the south wall."""
    model = room()
    model.part("Deck 1").solid = Flat(box(0, thickness - 0.12, 6, 4.15), 2.8, 3.0)
    model.wall("Leaf", ((0, thickness / 2), (6, thickness / 2)), (0, 3.0), thickness, "Brick")
    return model


def belted(width=0.3, height=0.2):
    model = room()
    for name, y in (("South", -width / 2), ("North", 4 + width / 2)):
        model.beam(f"{name} belt", ((0, y), (6, y)), (2.8 - height, 2.8), width)
    return model


def panelled(*, span=4.0, side=0.1, jut=0.0, hole=False, depth=0.25):
    """An AAC floor under an upper storey."""
    model = walls(walls(empty(), depth=span), 2, depth=span)
    holes = [box(2, 1, 3, 2)] if hole else None
    outline = box(-side, -0.4 - jut if jut else -0.15, 6 + side, span + 0.15)
    model.slab("Panels", outline, (3.0 - depth, 3.0), PANELS, holes)
    model.slab("Roof", box(0, -0.15, 6, span + 0.15), (5.8, 6.0), "Pine")
    return model


def framed(*, gap=0.02, side=0.03, short=0.0, inset=0.0, thickness=0.3):
    """One bay of a concrete frame, two storeys high, with infill on its south side."""
    model = empty()
    for number in (1, 2):
        low = 3.0 * (number - 1)
        for x, y in ((0, 0), (5, 0), (0, 5), (5, 5)):
            model.column(f"Column {number} {x} {y}", (x, y), (low, low + 2.8), 0.4)
        model.slab(f"Slab {number}", box(-0.2, -0.2, 5.2, 5.2), (low + 2.8, low + 3.0))
    y = thickness / 2 - 0.2 + inset
    wall = model.wall("Infill", ((0.2 + side, y), (4.8 - side - short, y)), (3.0, 5.8 - gap), thickness, AAC)
    wall.properties["Pset_WallCommon"] = {"IsExternal": True, "LoadBearing": False}
    return model


def with_balcony(*, is_held):
    """A concrete beam juts 1.2 m out of the south wall."""
    model = room()
    model.beam("Bracket", ((3, -1.6), (3, 4.2 if is_held else 0.0)), (2.0, 2.3), 0.2)
    return model


def with_knee_walls(height):
    model = room()
    for name, y, ridge in (("South", -0.2, 2.0), ("North", 4.2, 2.0)):
        model.wall(f"{name} knee", ((0, y), (6, y)), (3.0, 3.0 + height), 0.4, AAC)
        eaves = y + (-0.2 if y < 0 else 0.2)
        model.roof(f"{name} roof", ((3, eaves), (3, ridge)), (2.9 + height, 3.1 + height), 6, "Rafters", 1.2)
    return model


def with_tower(storeys):
    """A wing of one storey beside a higher one."""
    model = room(storeys, length=8, depth=6)
    model.wall("Wing south", ((8.4, -0.2), (16, -0.2)), (0, 3), 0.4, AAC)
    model.wall("Wing north", ((8.4, 6.2), (16, 6.2)), (0, 3), 0.4, AAC)
    model.slab("Wing roof", box(8.4, -0.15, 16, 6.15), (2.8, 3.0))
    return model


def free_standing(height, thickness=0.2):
    model = room()
    wall = model.wall("Screen", ((0, -3), (6, -3)), (0, height), thickness, AAC)
    wall.properties["Pset_WallCommon"] = {"IsExternal": True}
    return model


def with_concrete_wall():
    model = room()
    model.part("South 1").material = CONCRETE
    return model
