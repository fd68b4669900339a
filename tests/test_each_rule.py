"""A model that passes, one that breaks and one that is outside each automatic rule.

The rules of the general masonry pack, and those on the model itself, have theirs beside their other tests.
"""

from dataclasses import dataclass
from functools import cache

import pytest
import scenes
from buildings import checked, checks, room, settings, statuses
from scenes import beamed, framed, layered, on_plinth, panelled, partitioned, windows

from ifc_aac.config.files import read_toml
from ifc_aac.standards.data import RULES
from ifc_aac.standards.library import load_pack
from sample_models.step_file import guid_of

STO, NOSTROY, DSTU, BLOCKS = "sto-501", "nostroy-136", "dstu-202", "three-layer"
SETTINGS = ("imposed_kpa", "wind_kpa", "snow_kpa", "floors", "frost", "ratio")


@dataclass(frozen=True)
class Scene:
    build: object
    arguments: tuple
    options: tuple
    toml: str


def scene(build, *arguments, toml="", **options):
    """Of the options, those in SETTINGS go to the configuration, and the others to `build`."""
    return Scene(build, arguments, tuple(options.items()), toml)


@cache
def report_of(standard, case):
    options = dict(case.options)
    config = {key: options.pop(key) for key in SETTINGS if key in options}
    return checked(case.build(*case.arguments, **options), settings(extra=case.toml, **config), standards=[standard])


def aac(marks, **options):
    return scene(room, material=f"AAC {marks}", **options)


def graded(lines, build=room, *arguments, **options):
    return scene(build, *arguments, toml=f'[materials."AAC*"]\n{lines}', **options)


def declaring(lines, build=room, *arguments, **options):
    return scene(build, *arguments, toml=f"[declared]\n{lines}", **options)


def stating(lines, build=room, *arguments, **options):
    return scene(build, *arguments, toml=lines, **options)


def leaded(height, **options):
    """A post of this height on the beam weighs 7.8 kN to the metre."""
    return scene(beamed, post=height, toml='[materials.Lead]\nkind = "steel"\nmass_kg_m3 = 20000', **options)


ROOM, CRUSHED = scene(room), scene(room, 2, imposed_kpa=60)
OTHER_WALL = scene(scenes.with_concrete_wall)  # its south wall is outside every rule
WINDOWS, LIGHT = scene(windows), aac("D400 B2.5")
BRICK, GAP = ("Brick", 0.12), ("Air", 0.04)
FACED, LARGE = scene(layered, GAP, BRICK), "course_height_mm = 600"
BEAM, PADDED, WIND = scene(beamed), scene(beamed, pad=(0.5, 0.1)), {"wind_kpa": 0.3}
FLOOR, AAC_LINTEL = {"floors": "aac-panel"}, {"lintels": "AAC D600 B3.5 lintel", "width": 1.2, "storeys": 1}
STEEL = "SteelStrength = 350\nSteelDepth = 30\nConcreteStrength = 2.2\nCompressedDepth = 90\n"
ANCHOR = "AnchorDiameter = 10\nAnchorCore = 6\nAnchorRibGap = 4\nAnchorRib = 1\nAnchorLength = 80\nCubeStrength = 2.5\n"
SAGGING = STEEL + "SteelArea = 400"
SEISMIC, WINTER = "[site]\nseismic_intensity = ", "[climate]\ncoldest_month_c = "
THREE_LAYER = {"material": "Теплоблок М50 F50 на растворе М50"}

# The rule: its standard, then the scenes that pass, that break it, and that it does not apply to.
CASES = {
    "wall-compression": (STO, ROOM, CRUSHED, OTHER_WALL),
    "pier-in-plane-compression": (STO, scene(windows, 0.7, storeys=1), scene(windows, 0.55), ROOM),
    "eccentricity-limit": (STO, ROOM, scene(room, seat=0.1, thickness=0.25), OTHER_WALL),
    "crack-check-required": (NOSTROY, scene(room, seat=0.3, thickness=0.3), scene(room, seat=0.12), OTHER_WALL),
    "mesh-reinforcement": (STO, graded("mesh_percent = 0.3"), graded("mesh_percent = 0.35"), ROOM),
    "slenderness": (NOSTROY, scene(partitioned, 0.1, 3.1), scene(partitioned, 0.1, 3.3), OTHER_WALL),
    "wall-flexure": (DSTU, scene(room, **WIND), scene(scenes.free_standing, 3.0, **WIND), ROOM),
    "wall-shear": (DSTU, scene(room, **WIND), scene(room, wind_kpa=90), ROOM),
    "cavity-wall-compression": (DSTU, FACED, scene(layered, GAP, BRICK, storeys=2, imposed_kpa=60), ROOM),
    "platform-joint": (NOSTROY, graded(LARGE), graded(LARGE, room, 2, imposed_kpa=30), ROOM),
    "local-bearing": (STO, ROOM, CRUSHED, OTHER_WALL),
    "bearing-spreader-required": (NOSTROY, ROOM, CRUSHED, scene(room, floors="monolithic")),
    "bearing-pad": (STO, PADDED, scene(beamed, pad=(0.5, 0.05)), BEAM),
    "beam-bearing-pad": (
        BLOCKS,
        scene(beamed, pad=(0.5, 0.1), **THREE_LAYER),
        scene(beamed, **THREE_LAYER),
        scene(room, **THREE_LAYER),
    ),
    "pad-pressure": (NOSTROY, PADDED, leaded(40, pad=(0.5, 0.1)), BEAM),
    "lintel-seat-shear": (NOSTROY, graded(LARGE, windows), graded(LARGE, windows, imposed_kpa=25), WINDOWS),
    "point-load-limit": (STO, BEAM, leaded(8), ROOM),
    "slab-line-load": (STO, ROOM, CRUSHED, OTHER_WALL),
    "slab-bearing-depth": (STO, scene(room, seat=0.12), scene(room, seat=0.11), OTHER_WALL),
    "beam-bearing-depth": (STO, scene(beamed, seat=0.12), scene(beamed, seat=0.11), ROOM),
    "lintel-bearing-depth": (NOSTROY, WINDOWS, scene(windows, seat=0.19), ROOM),
    "cantilever-on-blocks": (
        STO,
        scene(scenes.with_balcony, is_held=True),
        scene(scenes.with_balcony, is_held=False),
        BEAM,
    ),
    "lintel-strength": (DSTU, scene(windows, **AAC_LINTEL), scene(windows, snow_kpa=15, **AAC_LINTEL), WINDOWS),
    "slab-strength": (
        NOSTROY,
        declaring(SAGGING, panelled, **FLOOR),
        declaring(STEEL + "SteelArea = 60", panelled, **FLOOR),
        ROOM,
    ),
    "member-deflection": (
        NOSTROY,
        declaring(SAGGING, panelled, ratio=200, **FLOOR),
        declaring(SAGGING, panelled, ratio=2000, **FLOOR),
        ROOM,
    ),
    "panel-load": (DSTU, scene(panelled, **FLOOR), scene(panelled, imposed_kpa=5, **FLOOR), ROOM),
    "panel-steel": (
        DSTU,
        declaring(SAGGING + "\nRingBeamSteel = 300", panelled, **FLOOR),
        declaring(STEEL + "SteelArea = 60\nRingBeamSteel = 20", panelled, **FLOOR),
        scene(panelled, **FLOOR),
    ),
    "ring-beam-tension": (
        DSTU,
        declaring(SAGGING + "\nRingBeamSteel = 300", panelled, **FLOOR),
        declaring(STEEL + "SteelArea = 60\nRingBeamSteel = 20", panelled, **FLOOR),
        scene(panelled, **FLOOR),
    ),
    "infill-overturning": (
        DSTU,
        declaring("AnchorsPerPanel = 8\nAnchorResistance = 2", framed, wind_kpa=0.6),
        scene(framed, wind_kpa=0.6),
        scene(room, **WIND),
    ),
    "infill-sliding": (
        DSTU,
        scene(framed, **WIND),
        declaring("OnMembrane = true", framed, wind_kpa=4),
        scene(room, **WIND),
    ),
    "wall-ties": (
        DSTU,
        declaring("TiesPerM2 = 5", layered, GAP, BRICK),
        declaring("TiesPerM2 = 3", layered, GAP, BRICK),
        declaring("TiesPerM2 = 3"),
    ),
    "anchor-pullout": (DSTU, declaring(ANCHOR + "AnchorLoad = 0.4"), declaring(ANCHOR + "AnchorLoad = 0.41"), ROOM),
    "material-grade": (STO, ROOM, aac("D550 B2.5"), OTHER_WALL),
    "material-declared": (STO, ROOM, aac("D600 B3.5", frost=None), OTHER_WALL),
    "min-density": (STO, ROOM, LIGHT, OTHER_WALL),
    "max-density": (DSTU, LIGHT, ROOM, OTHER_WALL),
    "min-strength-class": (STO, aac("D500 B2"), aac("D500 B1.5"), OTHER_WALL),
    "density-strength-match": (STO, aac("D700 B2.5"), aac("D700 B2"), LIGHT),
    "frost-grade": (STO, aac("D600 B3.5 F25"), aac("D600 B3.5 F15"), aac("D600 B3.5", frost=None)),
    "mortar-grade": (STO, graded('mortar = "M50"'), graded('mortar = "M25"'), ROOM),
    "joint-type": (STO, ROOM, graded('mortar = "M50"'), OTHER_WALL),
    "block-catalogue": (DSTU, LIGHT, aac("D400 B3.5"), ROOM),
    "storey-limit": (STO, stating("[building]\nstoreys = 5"), stating("[building]\nstoreys = 6"), OTHER_WALL),
    "low-rise-only": (
        DSTU,
        stating("[building]\nlow_rise = true"),
        stating("[building]\nlow_rise = false"),
        stating("[building]\nlow_rise = false", framed),
    ),
    "seismic-scope": (STO, stating(SEISMIC + "6"), stating(SEISMIC + "7"), ROOM),
    "pier-min-width": (STO, scene(windows, 1.0), scene(windows, 0.95), ROOM),
    "pier-min-area": (NOSTROY, scene(windows, 0.5), scene(windows, 0.45), ROOM),
    "wall-min-thickness": (DSTU, scene(scenes.spined, 0.3), scene(scenes.spined, 0.25), OTHER_WALL),
    "ring-beam": (DSTU, scene(scenes.belted), ROOM, scene(room, floors="monolithic")),
    "knee-wall-belt": (
        DSTU,
        declaring("RingBeam = true", scenes.with_knee_walls, 1.0),
        scene(scenes.with_knee_walls, 1.0),
        scene(scenes.with_knee_walls, 0.3),
    ),
    "slab-side-bearing": (DSTU, scene(panelled, **FLOOR), scene(panelled, side=0.05, **FLOOR), ROOM),
    "slab-edge-facing": (DSTU, ROOM, scene(room, seat=0.3), scene(room, floors="timber")),
    "panel-span": (DSTU, scene(panelled, **FLOOR), scene(panelled, span=6.6, side=-0.1, **FLOOR), ROOM),
    "panel-cantilever": (
        DSTU,
        scene(panelled, jut=0.8, **FLOOR),
        scene(panelled, jut=1.4, **FLOOR),
        scene(panelled, **FLOOR),
    ),
    "panel-openings": (DSTU, scene(panelled, **FLOOR), scene(panelled, hole=True, **FLOOR), ROOM),
    "plinth-height": (
        STO,
        stating("[site]\nground_level_m = -0.5", on_plinth),
        stating("[site]\nground_level_m = -0.4", on_plinth),
        scene(on_plinth),
    ),
    "plinth-overhang": (STO, scene(on_plinth, 0.05), scene(on_plinth, 0.04), ROOM),
    "first-course-base": (STO, scene(on_plinth), scene(on_plinth, 0.06, "Silicate brick"), ROOM),
    "wall-overhang": (DSTU, scene(on_plinth, 0.13), scene(on_plinth, 0.14), ROOM),
    "foundation-level": (DSTU, scene(on_plinth), scene(on_plinth, step=0.4), ROOM),
    "movement-joint-spacing": (NOSTROY, ROOM, scene(room, length=50), OTHER_WALL),
    "settlement-joint": (STO, scene(scenes.with_tower, 3), scene(scenes.with_tower, 4), OTHER_WALL),
    "facing-leaf": (STO, FACED, scene(layered, GAP, ("Brick", 0.085)), ROOM),
    "brick-leaf-thickness": (STO, scene(scenes.lined_with_brick, 0.38), scene(scenes.lined_with_brick, 0.25), FACED),
    "faced-wall-support": (STO, FACED, stating("[building]\nstoreys = 6", layered, GAP, BRICK), ROOM),
    "facing-overhang": (
        DSTU,
        scene(layered, GAP, BRICK, plinth=0.03),
        scene(layered, GAP, BRICK, plinth=0.04),
        scene(on_plinth),
    ),
    "cavity-width": (DSTU, FACED, scene(layered, ("Air", 0.03), BRICK), ROOM),
    "infill-support": (DSTU, scene(framed), scene(framed, short=1.0), ROOM),
    "infill-top-gap": (DSTU, scene(framed), scene(framed, gap=0.04), ROOM),
    "infill-side-gap": (
        DSTU,
        stating(SEISMIC + "6", framed),
        stating(SEISMIC + "6", framed, side=0.01),
        stating(SEISMIC + "5", framed),
    ),
    "thermal-resistance": (
        NOSTROY,
        stating("[climate]\ndegree_days = 2600"),
        stating("[climate]\ndegree_days = 2800"),
        ROOM,
    ),
    "thermal-bridge": (NOSTROY, ROOM, scene(room, seat=0.4), OTHER_WALL),
    "surface-condensation": (
        NOSTROY,
        stating("[climate]\ndesign_temperature_c = -28"),
        stating("[climate]\ndesign_temperature_c = -28\nindoor_humidity_percent = 90"),
        ROOM,
    ),
    "interstitial-condensation": (
        NOSTROY,
        stating(WINTER + "-2"),
        stating(WINTER + "-15", layered, ("Ceramic tile", 0.01)),
        ROOM,
    ),
    "insulation-vapour": (DSTU, scene(layered, ("Mineral wool", 0.1)), scene(layered, ("EPS", 0.1)), ROOM),
    "finish-thickness": (DSTU, scene(layered, ("Render", 0.02)), scene(layered, ("Render", 0.03)), ROOM),
    "sound-insulation": (
        NOSTROY,
        stating("[requirements]\nsound_db = 50", scenes.spined),
        stating("[requirements]\nsound_db = 60", scenes.spined),
        ROOM,
    ),
    "fire-resistance": (
        DSTU,
        aac("D400 B2.5", toml="[requirements]\nfire_minutes = 180"),
        aac("D400 B2.5", toml="[requirements]\nfire_minutes = 240"),
        LIGHT,
    ),
}


def test_every_rule_has_its_cases():
    rules = [
        rule for name in ("strength", "detailing") for rule in read_toml(RULES / "catalogue" / f"{name}.toml")["rules"]
    ]
    assert sorted(CASES) == sorted(rules)


@pytest.mark.parametrize("rule", CASES)
def test_a_rule_passes_breaks_and_stands_aside(rule):
    standard, sound, broken, outside = CASES[rule]
    assert rule in load_pack(standard).rules
    assert statuses(report_of(standard, sound), rule) == {"pass"}

    report = report_of(standard, broken)
    faults = [check for check in checks(report, rule) if check.status in ("fail", "warning")]
    assert faults
    assert {check.finding for check in faults} <= {finding.id for finding in report.findings if finding.remedy}

    applied = checks(report_of(standard, outside), rule)
    assert not [check for check in applied if outside is not OTHER_WALL or guid_of("South 1") in check.guids]
