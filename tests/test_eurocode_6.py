"""EN 1996-1-1 against worked examples: J. Roberts's design examples V2 and V3, and two other hand calculations."""

import pytest
from buildings import BLOCKS, CONCRETE, checked, checks, governing, room, settings, steps
from pytest import approx
from sheets import borne, compressed, section

import ifc_aac
from ifc_aac.building.copies import replace
from ifc_aac.building.materials import Grade
from ifc_aac.config.model import Config
from ifc_aac.standards import eurocode_6
from ifc_aac.standards.library import chosen_packs
from ifc_aac.standards.load_code import load_code
from ifc_aac.standards.method import Bearing
from ifc_aac.standards.sheet import UNRECORDED, Sheet


def pack(**factors):
    return chosen_packs(["eurocode-6"], Config(factors=factors))[0]


def test_example_1_thin_joints():
    british, blocks = (
        pack(gamma_m=2.3, creep_from_slenderness=27),
        Grade(unit="block", unit_strength=9.5, mortar="glue"),
    )
    sheet = compressed(british, blocks, section(0.12, 1.0, 3.0, 180, is_clamped=True))
    found = [sheet[symbol] for symbol in ("fk", "λ", "e_init", "Φi", "Φm", "N_Rd")]
    assert found == approx([5.422, 18.75, 0.005, 0.9, 0.659, 186.5], rel=1e-3)


def test_example_2_a_cavity_wall():
    british = pack(k_concrete=0.75, creep_from_slenderness=27)
    blocks = Grade(unit="block", unit_strength=2.9 * 1.3, mortar="M4")
    middle = section(0.14, 1.0, 3.0, 130, is_clamped=True, tied_leaf=0.1025)
    sheet = compressed(british, blocks, middle)
    assert [sheet[symbol] for symbol in ("tef", "λ", "fk", "Φm")] == approx([0.1563, 14.39, 2.878, 0.759], rel=1e-3)
    top = compressed(british, blocks, replace(middle, level=3.0, moment=10 * 0.14 / 6))
    assert (top["e"], top["Φ"]) == approx((0.001795, 0.9), rel=1e-3)


def test_example_3_a_bearing_that_fails():
    british = pack(k_clay=0.5, gamma_m=3.0, creep_from_slenderness=27)
    bricks = Grade(unit="brick", unit_strength=13.8, mortar="M4")
    bearing = Bearing(width=0.1, depth=0.1, wall_thickness=0.1, free_length=2.45, far_length=5.45, height=2.5)
    sheet = borne(british, bricks, bearing)
    assert [sheet[symbol] for symbol in ("fk", "lefm", "β", "N_Rd")] == approx([4.759, 1.5434, 1.5, 23.79], rel=1e-3)
    assert compressed(british, bricks, section(0.1, 1.0, 2.5, 20))["N_Rd"] == approx(77.5, rel=1e-3)


def test_example_4_a_wall_and_a_bearing_near_its_end():
    bricks = Grade(unit="brick", unit_strength=20, mortar="M10")
    sheet = compressed(pack(), bricks, section(0.2, 1.0, 2.7, 100, is_clamped=True))
    assert (sheet["fk"], sheet["Φm"], sheet["N_Rd"]) == approx((8.935, 0.8364, 597.8), rel=1e-3)
    bearing = Bearing(width=0.2, depth=0.2, wall_thickness=0.2, free_length=0.5, far_length=9.0, height=2.7)
    sheet = borne(pack(), bricks, bearing)
    assert (sheet["lefm"], sheet["β"], sheet["N_Rd"]) == approx((1.4794, 1.343, 191.9), rel=1e-3)


@pytest.mark.parametrize(("at", "phi", "capacity"), [(1.0, 0.770, 268.2), (0.5, 0.875, 304.7)])
def test_a_cast_floor_bends_the_wall(at, phi, capacity):
    floor = {"fixed_end_moment": 10 * 5**2 / 12, "floor_stiffness": 4 * 31000 * 0.2**3 / 12 / 5, "walls_at_joint": 2}
    cut = section(0.3, 1.0, 2.8, 120, at=at, is_clamped=True, **floor)
    sheet = compressed(pack(gamma_m=2.0), Grade(unit_strength=3.5, mortar="glue"), cut)
    assert (sheet["M1"], sheet["Φ"], sheet["N_Rd"]) == approx((3.57, phi, capacity), rel=2e-3)


@pytest.mark.parametrize(
    ("share", "slenderness", "ratio", "phi"),
    [(0.05, 5, 1000, 0.891), (0.1, 20, 1000, 0.520), (0.2, 15, 700, 0.358), (0.3, 27, 700, 0.016)],
)
def test_the_factor_at_mid_height(share, slenderness, ratio, phi):
    assert eurocode_6.middle_factor(slenderness, share, ratio, UNRECORDED) == approx(phi, abs=1e-3)


@pytest.mark.parametrize(
    ("edges", "length", "rho"),
    [(0, 2, 1), (1, 2, 1 / (1 + 0.25)), (1, 0.5, 0.3), (2, 3, 0.5), (2, 2, 1 / 3), (1, 3.1, 1), (2, 6.1, 1)],
)
def test_cross_walls_shorten_the_effective_height(edges, length, rho):
    cut = section(0.2, 1.0, 3.0, 1, stiffened_edges=edges, stiffened_length=length)
    assert eurocode_6.height_factor(pack(), cut, Sheet()) == approx(rho)


@pytest.mark.parametrize(("mortar", "fk"), [("glue", 2.60), ("M5", 2.35), ("M50", 2.35)])
def test_the_strength_of_aac(mortar, fk):
    assert eurocode_6.masonry(pack(), Grade(unit_strength=4, mortar=mortar), Sheet()).characteristic == approx(
        fk, abs=5e-3
    )


def test_wind_and_snow():
    code = load_code("en-1990")
    assert code.wind_pressure(0.5 * 1.25 * 25**2 / 1000, 10, "A") == approx(0.919, abs=1e-3)
    assert code.snow_shape(45) == approx(0.4)


def test_a_model_takes_the_european_combination_and_grade_name():
    """A metre of the south wall under its roof: 2.15 m of 200 mm slab, and 0.8 of the snow."""
    report = checked(room(material="Porenbeton PP4-0,60"), standards=["eurocode-6"])
    sheet = steps(governing(report, "wall-compression", "South 1"))
    own = 0.4 * BLOCKS * (2.8 - sheet["z"]) + 0.25 * 0.2 * BLOCKS
    assert sheet["fb"] == 4
    assert sheet["N"] == approx(1.35 * (2.15 * 0.2 * CONCRETE + own) + 1.5 * 0.8 * 2.15, rel=0.03)
    assert any("secondary sources" in note for note in report.notes)
    assert any("gamma_m" in entry.subject and not entry.confirmed for entry in report.assumptions)


def test_a_cast_floor_in_a_model():
    report = checked(
        room(2, seat=0.3, material="Porenbeton PP4-0,60"), settings("monolithic"), standards=["eurocode-6"]
    )
    sheet = steps(governing(report, "wall-compression", "South 1"))
    assert sheet["nw"] == 2
    assert sheet["M1"] > 0
    assert sheet["ρ2"] == 0.75


@pytest.mark.parametrize("name", ["institute.archicad", "smiley-west.archicad", "anwenderhandbuch.archicad"])
def test_real_buildings_in_their_own_materials(shared, tmp_path, name):
    config = tmp_path / "ifc-aac.toml"
    config.write_text('standard = "eurocode-6"\n[masonry]\nunit_strength = 12', encoding="utf-8")
    report = ifc_aac.check(shared / "models" / f"{name}.ifc2x3.ifc", config)
    computed = {check.guids[0] for check in checks(report, "wall-compression") if check.capacity is not None}
    walls = [entry for entry in report.elements if entry.kind == "wall" and entry.status != "not-checked"]
    assert len(computed) >= 0.9 * len(walls) > 0
    assert len(report.findings) <= 2 * len(walls) + 10


def test_walls_that_may_span_sideways_make_one_open_finding():
    report = checked(room(thickness=0.2), settings(wind_kpa=1.0), standards=["eurocode-6"])
    assert [finding.status for finding in report.findings if finding.rule == "wall-flexure"] == ["undetermined"]
