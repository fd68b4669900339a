"""The general masonry pack on whole models, against hand calculations. 1 kgf/cm² is 98.07 kPa."""

import json
import zipfile

import brick_scenes as brick
import ifcopenshell
import pytest
from brick_scenes import BRICKWORK, WEAK, house
from buildings import AAC, CONCRETE, checked, checks, element, governing, room, settings, statuses, steps
from click.testing import CliRunner
from ifcopenshell.util.element import get_pset
from pytest import approx

import ifc_aac
from ifc_aac.cli.main import main
from ifc_aac.read.grades import unit_grade_in
from sample_models.kit import Flat, box
from sample_models.step_file import Export, write

PACK, BOTH = ["masonry-1974"], ["sto-501", "masonry-1974"]
LEAD = '[materials.Lead]\nkind = "steel"\nmass_kg_m3 = 10000\n'
R = 15 * 98.0665  # M100 on M50, kPa
# 0.3 kPa in terrain B up to 5 m, with pulsation, its load factor, and 1.4 for both faces.
WIND = 0.3 * 0.5 * (1 + 1.22 * 0.89) * 1.4 * 1.4


def run(model, extra="", standards=PACK, export=None, **loads):
    return checked(model, settings(extra=extra, **loads), export, standards=standards)


@pytest.mark.parametrize(
    ("name", "grade", "mortar"),
    [
        ("Brick M100 on M50 mortar", 100, "M50"),
        ("Brick M50 on M10 mortar", 50, "M10"),
        ("Кирпич КР-р-по 250×120×65/1НФ/150/2,0/50 на растворе М75", 150, "M75"),
        ("Kalksandstein M150", 150, None),
    ],
)
def test_the_marks_of_units_and_mortar_are_told_apart(name, grade, mortar):
    assert (unit_grade_in(name).unit_grade, unit_grade_in(name).mortar) == (grade, mortar)


def test_every_wall_of_the_mixed_sample_is_checked_in_one_run(samples):
    report = ifc_aac.check(samples / "mixed.ifc", standards=BOTH)
    walls = [entry for entry in report.elements if entry.kind in ("wall", "column")]
    assert len(walls) == 23
    assert {entry.status for entry in walls} <= {"pass", "warning"}
    assert all(statuses(report, "wall-compression", entry.name) == {"pass"} for entry in walls)
    assert [element(report, name).standard for name in ("South 1", "Spine 1", "South plinth", "West pillar")] == [
        "sto-501",
        *PACK * 3,
    ]
    assert any("historical" in note for note in report.notes)


def test_the_pack_is_off_by_default_and_a_brick_wall_names_it(samples):
    report = ifc_aac.check(samples / "mixed.ifc")
    assert element(report, "Spine 1").status == "not-checked"
    assert "masonry-1974" in element(report, "Spine 1").reason
    assert not checks(report, "overall-stability")


def test_the_top_of_a_blank_wall():
    report = run(house())
    floor = 4.3 / 2 * (1.1 * 0.2 * CONCRETE + 1.4)
    force = floor + 1.1 * 0.23 * 0.2 * BRICKWORK
    e0 = floor * (0.19 - 0.05) / force
    check = governing(report, "wall-compression", "South 1")
    assert check.demand == approx(force, rel=0.001)
    assert check.capacity == approx(R * (0.38 - 2 * e0) * (1 + e0 / (1.5 * 0.38)), rel=0.002)
    joint = governing(report, "floor-joint-compression", "South 1")
    assert joint.capacity == approx((1 - 0.2 * (0.15 / 0.38 - 0.1) / 0.3) * R * 0.38, rel=0.002)


def test_a_pier_keeps_its_width_but_not_at_the_lintels():
    report = run(brick.windowed(1.0))
    (pier,) = [check for check in checks(report, "wall-compression", "South 1") if "2.70" in check.place]
    assert steps(pier)["b"] == approx(1.0)
    (joint,) = [check for check in checks(report, "floor-joint-compression", "South 1") if "lintels" in check.place]
    assert joint.capacity == approx(R * 0.6 * 0.38, rel=0.002)


@pytest.mark.parametrize("export", [None, Export(turn_deg=33, mirrored=True)])
def test_the_wind_on_an_aac_building_goes_to_the_walls_along_it(export):
    """Each end wall takes half the wind on a face 6.8 m long, from 1.3 m up to its top at 3 m."""
    report = run(room(), standards=BOTH, export=export, wind_kpa=0.3)
    check = governing(report, "shear-wall-shear", "West 1")
    assert (check.standard, element(report, "West 1").standard) == ("masonry-1974", "sto-501")
    assert check.demand == approx(WIND * 6.8 * 1.7 / 2, rel=0.01)
    assert steps(check)["M"] == approx(check.demand * 1.7 / 2, rel=0.01)
    assert governing(report, "shear-wall-shear", "South 1").demand == approx(WIND * 4.8 * 1.7 / 2, rel=0.01)


def test_under_a_timber_floor_a_weak_end_wall_still_takes_the_wind_on_its_end():
    model = brick.with_stubs(1, 3.6)
    model.parts.remove(model.part("East 1"))
    model.wall("East 1", ((11.81, 1.4), (11.81, 2.6)), (0, 2.8), 0.38, brick.BRICK)
    report = run(model, wind_kpa=0.3, floors="timber")
    assert governing(report, "shear-wall-shear", "East 1").demand > 0.9 * WIND * 12 * 1.7 / 2


def test_a_gable_meets_the_wind_as_a_triangle():
    model = house()
    model.wall("Gable", ((0, -0.19), (6, -0.19)), (3.0, 3.0), 0.38, brick.BRICK, rise=1.8)
    check = governing(run(model, wind_kpa=0.3), "shear-wall-shear", "West 1")
    assert check.demand == approx(WIND * (6.76 * 1.7 + 6 * 1.8 / 2) / 2, rel=0.03)


def test_a_lone_rectangle_cracks_diagonally_by_formula_157():
    check = governing(run(brick.with_stubs(1, 3.0), wind_kpa=0.3), "shear-wall-shear", "West 1")
    tension, stress = 1.2 * 98.0665, 0.9 * BRICKWORK * 1.5
    assert check.capacity == approx((tension * (tension + stress)) ** 0.5 * 3.0 * 0.38 / 1.5, rel=0.01)


def test_an_ungraded_aac_wall_is_still_one_finding_in_its_own_marks():
    (finding,) = run(room(2, material="AAC D600"), standards=BOTH, wind_kpa=0.3).findings
    assert set(finding.would_pass) == {"strength"}


def test_a_pilaster_and_its_wall_are_one_t_section():
    """The flange reaches a third of the pilaster's clear height each way."""
    report = run(brick.with_pilaster(2.0), LEAD)
    check = governing(report, "wall-compression", "Pilaster")
    flange = 0.64 + 2 * steps(check)["H"] / 3
    assert steps(check)["F"] == approx(flange * 0.51 + 0.64 * 0.52, rel=0.002)
    assert check.status == "pass"
    assert statuses(run(brick.with_pilaster(12.0), LEAD), "wall-compression", "Pilaster") == {"fail"}


def test_a_meshed_column_as_in_example_6():
    """It has the example's section and height, with the load on its axis."""
    model = house()
    model.add("IfcColumn", "Column", "Brick M100 on M75 mortar", Flat(box(2.68, 1.745, 3.32, 2.255), -0.2, 2.8))
    model.part("Deck 1").material = "Pine"
    report = run(model, '[materials."*M75*"]\nmesh_percent = 0.45', floors="timber", snow_kpa=20)
    assert governing(report, "wall-compression", "Column").capacity == approx(91.54 * 9.80665, rel=0.01)


def test_a_parapet_under_the_wind_on_both_faces():
    (check,) = [
        each for each in checks(run(brick.with_parapet(1.2, 0.25), wind_kpa=0.3), "parapet-stability") if each.capacity
    ]
    assert check.demand == approx(WIND * 1.2**2 / 2, rel=0.01)
    assert check.capacity == approx(0.9 * BRICKWORK * 1.2 * 0.25 * 0.7 * 0.125, rel=0.01)


def test_anchors_hold_a_parapet():
    report = run(brick.with_parapet(1.2, 0.25), "[declared]\nParapetAnchorArea = 50", wind_kpa=0.3)
    assert max(check.capacity or 0 for check in checks(report, "parapet-stability")) == approx(
        186.3e3 * 50e-6 * 0.85 * 0.13, rel=0.01
    )


def test_a_basement_wall_under_the_soil():
    """The end wall carries no floor. Two thirds up, formula 202 gives the moment."""
    report = run(house(), "[site]\nground_level_m = 2.8")
    top, bottom = 1.2 * 9.807 / 3, 1.2 * (9.807 + 18 * 2.8) / 3
    x = 2.8 / 3
    moment = (2.8 * (2 * top + bottom) * x - (3 * top + (bottom - top) / 3) * x**2) / 6
    assert governing(report, "earth-pressure", "West 1").demand == approx(moment, rel=0.01)


def test_with_the_ground_level_assumed_a_basement_wall_is_undetermined():
    model = house()
    model.storeys = {"Ground": -3.0, "Upper": 0.0}
    for part in model.parts:
        part.solid = _lowered(part.solid, 3.0)
    report = run(model)
    assert "fail" not in statuses(report, "earth-pressure")
    assert [finding.status for finding in report.findings if finding.rule == "earth-pressure"] == ["undetermined"]


def _lowered(solid, by):
    if isinstance(solid, Flat):
        return Flat(solid.outline, solid.low - by, solid.high - by)
    return type(solid)(solid.start, solid.end, [(s, z - by) for s, z in solid.profile], solid.thickness)


def test_silicate_shrinks_and_creeps_more_than_the_clay_beside_it():
    report = run(brick.with_ends_of("Kalksandstein M100 on M50 mortar", 1))
    silicate = 3.0 * (1.1 * BRICKWORK * 1.5 / (250 * 2 * R) + 0.0003)
    floor = 4.3 / 2 * (1.1 * 0.2 * CONCRETE + 0.7) - 1.1 * 0.15 * 0.2 * BRICKWORK
    clay = 3.0 * (1.1 * BRICKWORK * 1.5 + floor / 0.38) / (450 * 2 * R)
    assert governing(report, "differential-shortening", "West 1").demand == approx(1000 * (silicate - clay), rel=0.01)


def test_the_wall_above_takes_some_of_a_beams_bearing():
    alone, under = (
        governing(run(brick.beamed(1.0, storeys=count), LEAD), "local-bearing", "South 1") for count in (1, 3)
    )
    gamma = (1 + 2 * 0.38 / 0.2) ** (1 / 3)
    assert alone.capacity == approx(0.75 * gamma * R * 0.2 * 0.2, rel=0.01)
    assert under.capacity == approx(0.75 * (gamma * R - 1000 * steps(under)["σ"]) * 0.2 * 0.2, rel=0.002)
    assert steps(under)["σ"] > 2 * 3.0 * BRICKWORK / 1000


def piers(grade=50, mesh=0, thickness=0.38):
    model = brick.windowed(1.0, storeys=4, material=f"Brick M{grade:g} on M50 mortar", thickness=thickness)
    return run(model, f'[materials."Brick*"]\nmesh_percent = {mesh}', imposed_kpa=6)


def walls_on_a_beam(grade=50):
    return run(brick.on_beam(4, seat=0.3, material=f"Brick M{grade:g} on M50 mortar"))


def screens(thickness=0.25):
    return run(brick.with_screen(3.0, thickness), wind_kpa=0.3)


def beams(height=None):
    return run(brick.beamed(1.8, pad=height and (0.2 + 2 * height, height)), LEAD)


def before(*series):
    return lambda value: series[series.index(value) - 1]


@pytest.mark.parametrize(
    ("rule", "key", "build", "argument", "step_back"),
    [
        ("wall-compression", "unit_grade", piers, "grade", before(50, 75, 100, 125, 150, 200, 250, 300)),
        ("wall-compression", "mesh_percent", piers, "mesh", lambda value: round(value - 0.05, 2)),
        ("wall-on-beam", "unit_grade", walls_on_a_beam, "grade", before(50, 75, 100, 125, 150, 200, 250, 300)),
        ("wall-flexure", "thickness_m", screens, "thickness", before(0.25, 0.38, 0.51)),
        ("bearing-splitting", "pad_height_m", beams, "height", lambda value: round(value - 0.02, 2)),
    ],
)
def test_the_change_that_a_check_names_is_the_least_that_passes(rule, key, build, argument, step_back):
    value = max(check.would_pass[key] for check in checks(build(), rule) if check.status == "fail")
    assert statuses(build(**{argument: value}), rule) <= {"pass"}
    assert "fail" in statuses(build(**{argument: step_back(value)}), rule)


def test_weak_mortar_in_a_name_lowers_the_strength():
    assert steps(governing(run(house(material=WEAK)), "wall-compression", "South 1"))["R"] == approx(0.6865)


def test_a_lone_pillar_encloses_no_room():
    model = house()
    model.column("Pillar", (3, -2), (0, 2.8), 0.38, brick.BRICK)
    model.slab("Canopy", box(2, -2.19, 4, -0.2), (2.8, 3.0))
    report = run(model, "[climate]\ndesign_temperature_c = -30")
    assert statuses(report, "wall-compression", "Pillar") == {"pass"}
    assert not checks(report, "thermal-resistance", "Pillar")


def test_under_eurocode_6_a_shear_wall_resists_on_its_compressed_length():
    """fb = 10 MPa on M5, with open perpends: fvk = 0.1 + 0.4·σd. The wind is 1.5·1.3·1.281 times the basic pressure."""
    config = '[materials."Brick*"]\nunit_strength = 10'
    report = run(brick.with_stubs(1, 3.0, length=6), config, ["eurocode-6"], wind_kpa=0.2)
    check = governing(report, "shear-wall-shear", "West 1")
    wind, weight = 1.5 * 1.3 * 1.281 * 0.2 * 6 * 1.7, BRICKWORK * 0.38 * 1.5
    sway = (
        (1.35 * (weight * 6 + 12 * 0.38 * 1.7 * BRICKWORK + 6 * 4.3 * 0.2 * CONCRETE) + 1.5 * 0.8 * 25.8) / 100 / 3**0.5
    )
    assert check.demand == approx((wind + sway) / 2, rel=0.01)
    length = min(3.0, 3 * (1.5 - check.demand * (0.85 + 1.3) / (3 * weight)))
    assert check.capacity == approx((100 * 0.38 * length + 0.4 * 3 * weight) / 2.5, rel=0.01)
    narrow = run(brick.with_stubs(3, 1.5), config, ["eurocode-6"], wind_kpa=0.39)
    assert "fail" in statuses(narrow, "shear-wall-shear")


def test_the_historical_notice_goes_with_the_results_of_that_standard_alone(tmp_path):
    model = room(3, thickness=0.12, seat=0.05, material="Clay brick M75")
    model.wall("Garden", ((-6, 0), (-6, 3)), (0, 2), 0.3, AAC)
    words = ["--standard=sto-501", "--standard=masonry-1974", "--format=ifc,bcf,gitlab", "--out", str(tmp_path)]
    assert CliRunner().invoke(main, ["check", str(write(model, tmp_path / "m.ifc")), *words]).exit_code == 1
    checked_file = ifcopenshell.open(tmp_path / "m.checked.ifc")
    notes = {wall.Name: get_pset(wall, "AAC_Check", "Note") for wall in checked_file.by_type("IfcWall")}
    assert ("historical" in notes["South 1"], notes["Garden"]) == (True, None)
    with zipfile.ZipFile(tmp_path / "m.bcf") as archive:
        topics = [archive.read(name).decode() for name in archive.namelist() if name.endswith("markup.bcf")]
    issues = [issue["description"] for issue in json.loads((tmp_path / "m.gitlab.json").read_bytes())]
    for texts in (topics, issues):
        assert {"is historical" in text for text in texts if "masonry-1974" in text} == {True}
        assert not any("is historical" in text for text in texts if "masonry-1974" not in text)
