"""A model that passes, one that breaks and one that is outside each rule of general masonry."""

import brick_scenes as brick
import pytest
from brick_scenes import WEAK, beamed, faced, house
from buildings import checks, statuses
from test_each_rule import report_of, scene

from ifc_aac.config.files import read_toml
from ifc_aac.standards.data import RULES

LEAD = '[materials.Lead]\nkind = "steel"\nmass_kg_m3 = 10000\n'
BONDED = "[declared]\nLeavesBonded = true"
ARCHES = "[declared]\nMasonryLintels = true"
MESH = '[materials."Brick*"]\nmesh_percent = 0.2'


def ground(level):
    return f"[site]\nground_level_m = {level}\n"


def retaining(height):
    return f'[[elements]]\nname = "Screen"\ndeclared = {{ RetainedHeight = {height} }}'


def anchors(area):
    return f"[declared]\nFloorAnchorArea = {area}\nFloorAnchorSpacing = 3000"


HOUSE, WINDY = scene(house), scene(house, wind_kpa=0.3)
SCREEN = scene(brick.with_screen, 1.0, wind_kpa=0.3)
NO_CROSS_WALLS = scene(brick.without_cross_walls)
LIGHT_BEAM, HEAVY_BEAM = scene(beamed), scene(beamed, 2.0, toml=LEAD)
ARCH, FACED = scene(brick.arched, toml=ARCHES), scene(faced, toml=BONDED)
BRACKET, LONG_BRACKET = scene(brick.with_bracket, 0.5), scene(brick.with_bracket, 4.0)
ON_BEAM = scene(brick.on_beam)
ON_WEAK_BEAM = scene(brick.on_beam, 4, seat=0.3, material=WEAK)
STUBS = scene(brick.with_stubs, 3, 1.5, material=WEAK, wind_kpa=0.85)
TALL = scene(house, toml="[building]\nstoreys = 14")
TALL_AND_TIED = scene(house, toml="[building]\nstoreys = 14\n[declared]\nRingBeam = true\nSiteTesting = true")
CASES = {
    "crack-opening": (
        scene(house, seat=0.1),
        scene(house, seat=0.1, snow_kpa=12, material=WEAK),
        scene(house, seat=0.38),
    ),
    "wall-flexure": (scene(house, thickness=0.25, wind_kpa=0.85), scene(brick.with_screen, 3.0, wind_kpa=0.3), HOUSE),
    "floor-joint-compression": (
        HOUSE,
        scene(brick.windowed, 0.6, storeys=3, material=WEAK),
        scene(brick.timber_floored),
    ),
    "floor-anchor-force": (scene(house, toml=anchors(50)), scene(house, toml=anchors(5)), HOUSE),
    "mesh-materials": (scene(house, toml=MESH), scene(house, material=WEAK, toml=MESH), HOUSE),
    "multilayer-compression": (FACED, scene(faced, toml=BONDED, snow_kpa=90), HOUSE),
    "leaf-eccentricity": (FACED, scene(brick.lined, 0.05, toml=BONDED), scene(faced)),
    "facing-grade": (FACED, scene(faced, "Brick M75 on M50 mortar", toml=BONDED), scene(faced)),
    "parapet-stability": (
        scene(brick.with_parapet, wind_kpa=0.3),
        scene(brick.with_parapet, 1.2, 0.25, wind_kpa=0.3),
        WINDY,
    ),
    "earth-pressure": (scene(house, 2, toml=ground(1.0)), scene(house, toml=ground(2.8)), HOUSE),
    "retaining-wall-height": (
        scene(brick.with_screen, 1.0, toml=retaining(800)),
        scene(brick.with_screen, 4.5, toml=retaining(4500)),
        SCREEN,
    ),
    "foundation-wall-step": (
        scene(brick.on_foundation_wall, 0.4),
        scene(brick.on_foundation_wall, 0.25),
        scene(brick.on_foundation_wall, 0.51),
    ),
    "bearing-mesh": (LIGHT_BEAM, HEAVY_BEAM, HOUSE),
    "bearing-pad-required": (scene(beamed, 2.0, pad=(1.0, 0.22), toml=LEAD), HEAVY_BEAM, HOUSE),
    "bearing-splitting": (LIGHT_BEAM, HEAVY_BEAM, HOUSE),
    "pad-pressure": (scene(beamed, pad=(0.5, 0.14)), scene(beamed, 3.0, pad=(0.4, 0.14), toml=LEAD), LIGHT_BEAM),
    "cantilever-embedment": (BRACKET, LONG_BRACKET, LIGHT_BEAM),
    "cornice-stability": (BRACKET, LONG_BRACKET, LIGHT_BEAM),
    "wall-on-beam": (ON_BEAM, ON_WEAK_BEAM, HOUSE),
    "wall-beam-seat": (ON_BEAM, ON_WEAK_BEAM, HOUSE),
    "masonry-lintel-size": (ARCH, scene(brick.arched, 2.4, toml=ARCHES), scene(brick.arched)),
    "arch-thrust": (ARCH, scene(brick.arched, 2.0, toml=ARCHES, snow_kpa=50), scene(brick.arched)),
    "arch-abutment": (ARCH, scene(brick.arched, 2.0, end=0.3, toml=ARCHES), scene(brick.arched)),
    "overall-stability": (HOUSE, NO_CROSS_WALLS, scene(brick.garden_wall)),
    "cross-wall-spacing": (HOUSE, scene(house, length=45), scene(house, material="Brick")),
    "shear-wall-shear": (WINDY, STUBS, HOUSE),
    "shear-wall-compression": (WINDY, STUBS, HOUSE),
    "junction-shear": (
        WINDY,
        scene(house, 2, length=40, depth=2, material="Brick M15 on M50 mortar", wind_kpa=2),
        STUBS,
    ),
    "differential-shortening": (
        scene(house, 2),
        scene(brick.with_ends_of, "Kalksandstein M50 on M10 mortar", 6),
        scene(house, toml="[declared]\nJunctionsBonded = false"),
    ),
    "tall-building-belts": (TALL_AND_TIED, TALL, HOUSE),
    "site-testing": (TALL_AND_TIED, TALL, HOUSE),
    "unit-min-strength": (scene(house, material="Concrete block M50"), TALL, HOUSE),
    "rubble-limits": (
        scene(house, material="Rubble masonry M200", thickness=0.5),
        scene(house, material="Rubble masonry M200"),
        HOUSE,
    ),
    "thin-leaves-storeys": (
        scene(faced, size=0.11, core=0.12, gap=0.1),
        scene(faced, size=0.11, core=0.12, gap=0.1, storeys=3),
        scene(faced),
    ),
    "movement-joint-spacing": (
        HOUSE,
        scene(house, length=45, toml="[climate]\ndesign_temperature_c = -40"),
        scene(house, length=45),
    ),
    "thermal-resistance": (
        scene(house, thickness=0.64, toml="[climate]\ndesign_temperature_c = -30"),
        scene(house, toml="[climate]\ndesign_temperature_c = -30"),
        HOUSE,
    ),
}


def test_every_rule_has_its_cases():
    assert set(read_toml(RULES / "catalogue" / "masonry.toml")["rules"]) <= set(CASES)


@pytest.mark.parametrize("rule", CASES)
def test_a_rule_passes_breaks_and_stands_aside(rule):
    sound, broken, outside = (report_of("masonry-1974", case) for case in CASES[rule])
    assert statuses(sound, rule) == {"pass"}
    faults = [
        check for check in checks(broken, rule) if check.status in ("fail", "warning") or (check.utilisation or 0) > 1
    ]
    assert faults
    assert {check.finding for check in faults} <= {finding.id for finding in broken.findings if finding.remedy}
    assert not checks(outside, rule)
