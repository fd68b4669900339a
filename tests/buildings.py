"""Small buildings whose loads can be worked out by hand, and ways to read a report.

Unless a test says otherwise: blocks weigh 680 kg/m³ (D600 on glue), concrete 2500, and the only area loads are
2 kPa imposed on floors and 1 kPa of snow on roofs.
"""

import tempfile
from pathlib import Path

import ifc_aac
from sample_models.kit import Model, box
from sample_models.step_file import guid_of, write

AAC = "AAC D600 B3.5 F50"
BLOCKS = 680 * 9.81 / 1000  # kN/m³
CONCRETE = 2500 * 9.81 / 1000
PINE = 500 * 9.81 / 1000
LOADS = {
    "finishes_kpa": 0,
    "partitions_kpa": 0,
    "roofing_kpa": 0,
    "plaster_kpa": 0,
    "roof_imposed_kpa": 0,
    "wind_kpa": 0,
    "imposed_kpa": 2,
    "snow_kpa": 1,
}


def settings(floors="precast", extra="", frost="F50", ratio=None, **loads):
    lines = "\n".join(f"{key} = {str(value).lower()}" for key, value in (LOADS | loads).items())
    masonry = 'mortar = "glue"' + (f'\nfrost = "{frost}"' if frost else "")
    floors = f'type = "{floors}"' + (f"\ndeflection_ratio = {ratio}" if ratio else "")
    return f"[masonry]\n{masonry}\n[floors]\n{floors}\n[loads]\n{lines}\n{extra}"


def checked(model, config=None, export=None, joined=(), **options):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "ifc-aac.toml"
        path.write_text(settings() if config is None else config, encoding="utf-8")
        others = [write(other, Path(folder) / f"joined-{n}.ifc") for n, other in enumerate(joined)]
        return ifc_aac.check(write(model, Path(folder) / "model.ifc", export), path, with_files=others, **options)


def empty(name="Test"):
    model = Model(name)
    model.storey("Ground", 0.0)
    return model


def walls(model, number=1, *, length=6.0, depth=4.0, thickness=0.4, holes=(), material=AAC, height=3.0, x=0.0):
    """Four walls round a room of `length` by `depth` whose corner is at (x, 0). South and north are `length` long."""
    low, half = (number - 1) * 3.0, thickness / 2
    levels = (low, low + height)
    model.wall(f"South {number}", ((x, -half), (x + length, -half)), levels, thickness, material, list(holes))
    model.wall(f"North {number}", ((x, depth + half), (x + length, depth + half)), levels, thickness, material)
    for name, at in (("West", x - half), ("East", x + length + half)):
        model.wall(f"{name} {number}", ((at, -thickness), (at, depth + thickness)), levels, thickness, material)
    return model


def room(storeys=1, *, seat=0.15, length=6.0, depth=4.0, **options):
    """Each storey is 3 m, with a 200 mm deck let into the top of the south and north walls."""
    model = empty()
    for number in range(1, storeys + 1):
        walls(model, number, length=length, depth=depth, **options)
        model.slab(f"Deck {number}", box(0, -seat, length, depth + seat), (3.0 * number - 0.2, 3.0 * number))
    return model


def element(report, name):
    return next(entry for entry in report.elements if entry.name == name)


def handed(report, upper, lower):
    """What one element puts on another."""
    guid = "ground" if lower == "ground" else guid_of(lower)
    return next((support.load_kn for support in element(report, upper).supports if support.guid == guid), None)


def checks(report, rule, name=None):
    return [
        check for check in report.checks if check.rule == rule and (name is None or check.guids[0] == guid_of(name))
    ]


def statuses(report, rule, name=None):
    return {check.status for check in checks(report, rule, name)}


def governing(report, rule, name):
    return max(checks(report, rule, name), key=lambda check: check.utilisation)


def steps(check):
    return {step.symbol: step.value for step in check.steps}


def rules(report):
    return sorted(finding.rule for finding in report.findings)
