"""The formulas against examples computed independently from STO 501-52-01-2007, section 6.5."""

import numpy as np
import pytest
from pytest import approx

from ifc_aac.building.copies import replace
from ifc_aac.building.materials import Grade
from ifc_aac.standards import block_masonry, sto_501
from ifc_aac.standards.library import load_pack
from ifc_aac.standards.method import HOLDS, Bearing, Section
from ifc_aac.standards.sheet import Sheet

PACK = load_pack("sto-501")
B25_GLUE = Grade(density=600, strength=2.5, mortar="glue")
B35_M50 = Grade(density=600, strength=3.5, mortar="M50")


def computed(grade, section):
    sheet = Sheet()
    sto_501.compression(PACK, sto_501.masonry(PACK, grade, sheet), section, sheet)
    return {step.symbol: step.value for step in sheet.steps}


def pier(share, above=90.0, above_long=75.0, gross=1.4):
    """Example 1: 375 mm thick, 3 m clear, under a floor of 50 kN seated 120 mm."""
    own = 680 * 9.81e-3 * 1.1 * 0.375 * gross * 3.0 * (1 - share)
    return Section(
        thickness=0.375,
        width=gross - 0.4,
        clear_height=3.0,
        level=3.0 * share,
        hold=HOLDS.index("precast"),
        force=above + 50 + own,
        moment=50 * 0.1475 * share,
        long_term_force=above_long + 40 + own,
        long_term_moment=40 * 0.1475 * share,
        is_pier=True,
    )


@pytest.mark.parametrize(
    ("share", "force", "e0", "phi_1", "capacity"),
    [
        (1, 140.000, 0.07268, 1.0, 149.33),
        (2 / 3, 143.852, 0.05418, 0.8644, 149.87),
        (1 / 3, 147.705, 0.03664, 0.8809, 172.81),
        (0, 151.557, 0.02000, 1.0, 217.83),
    ],
)
def test_example_1_a_pier_with_a_floor_moment(share, force, e0, phi_1, capacity):
    sheet = computed(B25_GLUE, pier(share))
    assert (sheet["N"], sheet["e0"], sheet["N_Rd"]) == approx((force, e0, capacity), rel=1e-3)
    assert (sheet["φ"], sheet["φ1"], sheet["mg"], sheet["γc"]) == approx((0.92, phi_1, 1, 1), abs=5e-4)


@pytest.mark.parametrize(("share", "utilisation"), [(1, 0.975), (1 / 2, 0.952), (2 / 3, 1.007)])
def test_example_1_with_100_kn_from_above_fails_only_at_two_thirds(share, utilisation):
    sheet = computed(B25_GLUE, pier(share, above=100))
    assert sheet["N"] / sheet["N_Rd"] == approx(utilisation, rel=1e-3)


def test_example_1_with_exactly_the_area_of_a_small_pier():
    sheet = computed(B25_GLUE, pier(2 / 3, gross=1.2))
    assert (sheet["γc"], sheet["N"], sheet["N_Rd"]) == approx((0.8, 143.30, 95.81), rel=1e-3)


def test_example_1_in_the_top_storey():
    sheet = computed(B25_GLUE, pier(1, above=0, above_long=0))
    assert (sheet["e0"], sheet["N_Rd"]) == approx((0.1675, 26.01), rel=1e-3)


@pytest.mark.parametrize(
    ("thickness", "limit"), [(0.2, 0.08), (0.25, 0.1), (0.3, 0.13), (0.375, 0.1675), (0.4, 0.18), (0.5, 0.225)]
)
def test_eccentricity_limits_of_bearing_walls(thickness, limit):
    assert block_masonry.eccentricity_limit(PACK, thickness, True, Sheet()) == approx(limit)


def test_a_self_bearing_wall_needs_no_edge_distance():
    assert block_masonry.eccentricity_limit(PACK, 0.3, False, Sheet()) == approx(0.135)


def slender(share, mass=810):
    """Example 2: a metre of wall 200 mm thick and 3.3 m high, pinned, under a floor of 15 kN."""
    own = mass * 9.81e-3 * 1.1 * 0.2 * 3.3 * (1 - share)
    return Section(
        thickness=0.2,
        width=1.0,
        clear_height=3.3,
        level=3.3 * share,
        hold=HOLDS.index("pinned"),
        force=50 + own,
        moment=0.9 * share,
        long_term_force=41 + own,
        long_term_moment=0.66 * share,
    )


@pytest.mark.parametrize(
    ("share", "phi_c", "phi_1", "m_g", "capacity"),
    [
        (1, 0.4408, 1.0, 1.0, 104.82),
        (2 / 3, 0.4879, 0.5777, 0.8511, 56.89),
        (1 / 3, 0.5266, 0.5971, 0.8540, 64.16),
        (0, 0.5644, 1.0, 1.0, 135.25),
    ],
)
def test_example_2_a_slender_blank_wall(share, phi_c, phi_1, m_g, capacity):
    sheet = computed(B35_M50, slender(share))
    factors = (sheet["φ"], sheet["η"], sheet["φc"], sheet["φ1"], sheet["mg"])
    assert factors == approx((0.6675, 0.1525, phi_c, phi_1, m_g), abs=5e-4)
    assert sheet["N_Rd"] == approx(capacity, rel=1e-3)


def test_example_2_on_light_mortar_fails():
    sheet = computed(replace(B35_M50, light_mortar=True), slender(2 / 3, mass=760))
    assert (sheet["R"], sheet["α"], sheet["φ"], sheet["φc"]) == approx((1.17, 525, 0.5843, 0.4024), abs=5e-4)
    assert (sheet["N"], sheet["N_Rd"]) == approx((51.80, 43.71), rel=1e-3)


def test_example_2_keeps_the_accidental_eccentricity_in_the_long_term_factor():
    """Without it in e0g the capacity would be 57.90 kN, and without mg at all 66.85 kN."""
    sheet = computed(B35_M50, slender(2 / 3))
    assert sheet["e0g"] == approx(0.03025, rel=1e-3)
    assert sheet["N_Rd"] / sheet["mg"] == approx(66.85, rel=1e-3)
    assert computed(B35_M50, replace(slender(2 / 3), long_term_moment=0.0))["N_Rd"] < 57.90


@pytest.mark.parametrize(
    ("strength", "width", "free_length", "capacity"),
    [(2.5, 0.15, 0.425, 18.00), (2.5, 0.15, 0.045, 17.54), (2.5, 0.15, 0.0, 15.00), (3.5, 0.25, 0.375, 45.00)],
    ids=["at 1 m centres", "at 0.24 m centres", "at a wall's end", "wide, on B3.5"],
)
def test_example_3_a_beam_end(strength, width, free_length, capacity):
    sheet = Sheet()
    masonry = sto_501.masonry(PACK, replace(B25_GLUE, strength=strength), sheet)
    bearing = Bearing(width=width, depth=0.25, wall_thickness=0.375, free_length=free_length)
    assert sto_501.local_bearing(PACK, masonry, bearing, sheet) == approx(capacity, rel=1e-3)


@pytest.mark.parametrize(
    ("grade", "strength", "alpha"),
    [
        (Grade(strength=2.5, mortar="M100"), 1.0, 750),
        (Grade(strength=3.5, mortar="M75"), 1.4, 750),
        (Grade(strength=3.5, mortar="M10"), 1.0, 500),
        (Grade(strength=3.0, mortar="glue"), 1.0, 750),
        (Grade(strength=2.5, mortar="glue", autoclaved=False), 0.9, 500),
        (Grade(strength=2.5, mortar="glue", course_height=0.19), 0.9, 750),
        (Grade(strength=2.5, mortar="glue", course_height=0.15), 0.8, 750),
    ],
)
def test_design_strength(grade, strength, alpha):
    masonry = sto_501.masonry(PACK, grade, Sheet())
    assert (masonry.strength, masonry.elasticity) == approx((strength, alpha))


def test_no_table_is_extrapolated():
    assert sto_501.masonry(PACK, Grade(strength=1.0, mortar="glue"), Sheet()) is None
    assert block_masonry.masonry_mass(PACK, Grade(density=400, mortar="glue")) is None
    assert computed(B35_M50, replace(slender(1 / 2), clear_height=5.3, level=2.65))["N_Rd"] is None


def test_a_force_outside_the_section_leaves_no_capacity():
    assert computed(B35_M50, replace(slender(1), moment=5.0))["N_Rd"] == 0


def test_each_line_of_the_sheet_can_be_redone_with_a_calculator():
    sheet = Sheet()
    sto_501.compression(PACK, sto_501.masonry(PACK, B35_M50, sheet), slender(0.8), sheet)
    sums = [step for step in sheet.steps if step.numbers and not step.numbers.startswith("at ")]
    redone = [eval(step.numbers.replace("·", "*").replace("−", "-")) for step in sums]
    assert len(sums) >= 8
    assert np.allclose(redone, [step.value for step in sums], rtol=2e-3)
