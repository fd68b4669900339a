"""DSTU-N B V.2.6-202:2015 prints no worked example. These cases were computed independently from its formulas."""

import pytest
from pytest import approx
from sheets import borne, compressed, section

from ifc_aac.building.materials import Grade
from ifc_aac.standards import block_masonry, dstu_202, dstu_202_members, eurocode_6
from ifc_aac.standards.library import load_pack
from ifc_aac.standards.method import Bearing
from ifc_aac.standards.sheet import Sheet

PACK = load_pack("dstu-202")


def blocks(strength=2.5, adhesive=50, **more):
    return Grade(strength=strength, mortar="glue", glue_grade=adhesive, **{"density": 400} | more)


@pytest.mark.parametrize(
    ("grade", "cut", "capacity"),
    [
        (blocks(), section(0.375, 1.0, 3.0, 120, 1.2, hold="precast", long_term=100), 208.05),
        (blocks(2), section(0.3, 0.7, 3.0, 90, 1.8, long_term=75, is_pier=True), 48.69),
        (blocks(adhesive=100), section(0.2, 1.0, 3.0, 60, 0.6, long_term=48), 68.82),
        (blocks(), section(0.375, 1.0, 3.0, 110, 2.4, at=1.0), 217.0),
    ],
    ids=["blank wall", "pier", "slender wall", "under the floor"],
)
def test_compression(grade, cut, capacity):
    assert compressed(PACK, grade, cut)["N_Rd"] == approx(capacity, rel=5e-3)


@pytest.mark.parametrize(
    ("share", "factor"), [(0, 1), (0.05, 0.8671), (0.1, 0.7625), (0.2, 0.6108), (0.3, 0.5077), (0.45, 0.4039)]
)
def test_the_factor_for_eccentricity(share, factor):
    sheet = Sheet()
    assert block_masonry.eccentricity_factor(sheet.step("e0", "", share), sheet.step("h", "", 1.0), sheet) == approx(
        factor, abs=1e-4
    )


@pytest.mark.parametrize(
    ("strength", "cut", "phi", "capacity"),
    [
        (1.0, section(0.5, 1.0, 2.8, 1.0, 0.089), 0.945, 181.1),
        (1.0, section(1.0, 0.5, 2.8, 1.0, 0.153), 1.0, 210.0),
        (1.3, section(0.4, 1.1, 2.8, 1.0, 0.004), 0.9725, 305.4),
    ],
)
def test_the_same_formula_in_examples_2_and_3_of_nostroy(strength, cut, phi, capacity):
    sheet = compressed(PACK, blocks(), cut)
    assert sheet["N_Rd"] / sheet["φ1"] / sheet["R"] * phi * strength == approx(capacity, abs=0.5)


def test_mesh():
    ratio = block_masonry.mesh_ratio(4, (50, 50), 200)
    assert (ratio, dstu_202.masonry(PACK, blocks(mesh=ratio), Sheet()).reinforced) == approx((0.2513, 1.514), rel=1e-3)


@pytest.mark.parametrize(
    ("strength", "width", "depth", "free", "capacity"),
    [
        (2.5, 1.0, 0.12, 0, 72.0),
        (2.5, 0.3, 0.25, 0, 36.0),
        (2, 0.3, 0.25, 0, 24.0),
        (2.5, 0.1, 0.2, 0.45, 14.4),
        (2.5, 0.2, 0.2, 0.05, 24 * 1.1447),
    ],
    ids=["slab", "lintel", "lintel on C2", "beam", "cube root"],
)
def test_local_bearing(strength, width, depth, free, capacity):
    bearing = Bearing(width=width, depth=depth, wall_thickness=0.375, free_length=free)
    assert borne(PACK, blocks(strength), bearing)["N_Rd"] == approx(capacity, rel=1e-3)


@pytest.mark.parametrize(("force", "capacity"), [(1e-9, 2.344), (30, 4.219), (120, 7.969)])
def test_bending(force, capacity):
    sheet = Sheet()
    masonry = dstu_202.masonry(PACK, blocks(), sheet)
    assert dstu_202.moment_capacity(PACK, blocks(), masonry, section(0.375, 1, 3, force), sheet) == approx(
        capacity, rel=1e-3
    )


def test_shear_takes_the_lesser_formula():
    sheet = Sheet()
    masonry = dstu_202.masonry(PACK, blocks(), sheet)
    assert dstu_202.shear_capacity(PACK, blocks(), masonry, section(0.375, 2, 3, 50), sheet) == approx(80, rel=1e-3)


def test_two_leaves():
    """Formula Б.19 is that of Eurocode 6."""
    sheet = Sheet()
    cut = section(sheet.step("t", "", 0.3), 1, 3, 50, tied_leaf=0.12)
    assert eurocode_6.effective_thickness(load_pack("eurocode-6"), cut, sheet) == approx(0.3063, abs=1e-4)


@pytest.mark.parametrize(
    ("thickness", "condition", "resistance"),
    [(0.375, "B", 3.014), (0.4, "B", 3.205), (0.375, "A", 3.533), (0.4, "A", 3.758)],
)
def test_thermal_resistance_by_the_table_is_below_the_tested_one(thickness, condition, resistance):
    conductivity = dstu_202.conductivity(PACK, blocks(), condition)
    assert 1 / 8.7 + thickness / conductivity + 1 / 23 == approx(resistance, abs=0.005)


def test_a_floor_panel_and_its_ring_beam():
    sizes = {"span": 5.88, "width": 0.6, "height": 0.25, "compressed": 0.09, "cover": 0.03}
    design = dstu_202_members.floor_panel(PACK, load=3.891, strength=1.6, steel_strength=365, sheet=Sheet(), **sizes)
    assert (design.thrust, design.steel_area, design.deflection_factor) == approx((8.899, 248.3e-6, 0.9174), rel=2e-3)
    tension = dstu_202_members.ring_beam_tension(thrust=8.899, panels=7, span=5.88, breadth=4.2, sheet=Sheet())
    assert tension == approx((31.15, 1.420), rel=1e-3)


def test_an_infill_panel():
    sizes = {"height": 2.8, "length": 5.0, "thickness": 0.3}
    moments = dstu_202.overturning(PACK, pressure=1.0, weight=16.48, sheet=Sheet(), **sizes)
    assert moments == approx((21.56, 2.225), rel=1e-3)
    forces = dstu_202.sliding(PACK, pressure=1.0, area=14, bed=1.5, weight=16.48, bond=0.16, anchors=0, sheet=Sheet())
    assert forces == approx((15.4, 0.6 * 16.48 + 240), rel=1e-3)


def test_a_ribbed_anchor():
    sizes = {"outer": 10, "core": 6, "gap": 4, "rib": 1, "length": 80}
    assert dstu_202.anchor_tension(PACK, strength=2.5, sheet=Sheet(), **sizes) == approx(402.1, rel=1e-3)


@pytest.mark.parametrize("grade", [Grade(strength=2.5, mortar="M50"), blocks(1.0), blocks(course_height=0.3)])
def test_no_strength_outside_the_table(grade):
    assert dstu_202.masonry(PACK, grade, Sheet()) is None


def test_a_sheet_beyond_the_tables_shows_no_made_up_numbers():
    sheet = Sheet()
    dstu_202.compression(PACK, dstu_202.masonry(PACK, blocks(), sheet), section(0.1, 1, 3, 5), sheet)
    assert (sheet.steps[-1].value, sheet.steps[-1].numbers) == (None, "")
    assert not any("nan" in step.numbers for step in sheet.steps)
