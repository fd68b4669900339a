"""The worked examples of the 1974 masonry manual, in its own kgf and cm, recomputed without rounding."""

import numpy as np
import pytest
from pytest import approx

from ifc_aac.building.copies import replace
from ifc_aac.building.materials import Grade
from ifc_aac.standards.data import with_stated
from ifc_aac.standards.library import load_pack
from ifc_aac.standards.masonry_1974 import bearings, building, leaves, members, walls
from ifc_aac.standards.masonry_1974.profiles import Profile
from ifc_aac.standards.masonry_1974.strengths import masonry, units_of
from ifc_aac.standards.method import HOLDS, Bearing, Section, Stance
from ifc_aac.standards.sheet import UNRECORDED, Sheet

PACK = load_pack("masonry-1974")
TF, KGF, KGF_CM2 = 9.80665, 0.00980665, 0.0980665


def with_factors(**stated):
    return replace(PACK, factors=with_stated(PACK.factors, stated))


def laid(grade, mortar, unit="brick", pack=PACK, sheet=UNRECORDED, **more):
    return masonry(pack, Grade(unit=unit, unit_grade=grade, mortar=f"M{mortar}", **more), sheet)


def section(h, b, height, force, e0, hold="pinned"):
    return Section(
        thickness=h, width=b, clear_height=height, level=height / 2, hold=HOLDS.index(hold), force=force,
        moment=force * e0, long_term_force=force, long_term_moment=force * e0, is_pier=True,
    )  # fmt: skip


T_PIER = Profile([(1.16, 0.51), (0.64, 0.52)])


def test_the_t_section_of_examples_1_to_3():
    assert (T_PIER.area, T_PIER.centroid, T_PIER.inertia) == approx((0.9244, 0.4404, 0.07681), rel=1e-3)
    assert T_PIER.compressed_area(np.array([0.12, -0.16, 0.45])) == approx([0.6808, 0.6467, 0.1787], rel=2e-3)


@pytest.mark.parametrize(("e0", "capacity"), [(0.12, 107.7), (-0.16, 105.5), (0.45, 32.48)])
def test_examples_1_to_3_t_section(e0, capacity):
    sheet = Sheet()
    pier = section(T_PIER.depth, T_PIER.area / T_PIER.depth, 4.78, 85 * TF, e0, "precast")
    found = walls.profile_compression(PACK, laid(100, 50, sheet=sheet), pier, T_PIER, sheet)
    assert found / TF == approx(capacity, rel=0.005)


def test_example_3_cracks_govern():
    modulus = T_PIER.inertia / T_PIER.centroid
    found = walls.crack_capacity(PACK, laid(100, 50).units, area=T_PIER.area, modulus=modulus, e0=0.45, sheet=Sheet())
    assert found / TF == approx(16.02, rel=0.005)


def test_example_4_pad_on_a_pilaster():
    pack, sheet = with_factors(concrete_modulus_mpa=225000 / 0.85 * KGF_CM2), Sheet()
    brick = laid(75, 25)
    mu = bearings.pad_fullness(pack, brick, inset=0.32, width=0.2, length=0.51, depth=0.64, height=0.22, sheet=sheet)
    assert {step.symbol: step.value for step in sheet.steps} == approx(
        {"H0": 0.526, "a1": 0.32, "μ1": 0.868, "μ2": 0.930}, rel=0.003
    )
    assert bearings.shaped_capacity(pack, brick, mu, brick.strength, 0.51 * 0.64, sheet) / TF == approx(
        31.77, rel=0.005
    )


@pytest.mark.parametrize(
    ("width", "mesh", "capacity"), [(0.16, None, 1728), (0.16, 0.34, 2330), (0.38, None, 4104), (0.38, 0.34, 5534)]
)
def test_example_5_girders_on_thawing_brickwork(width, mesh, capacity):
    pack, sheet = with_factors(mesh_steel_mpa=1000 * KGF_CM2), Sheet()
    brick = laid(75, 2, pack=pack, sheet=sheet, mesh=mesh)
    seat = Bearing(width=width, depth=0.25, wall_thickness=0.51, free_length=1.0)
    assert bearings.local_bearing(pack, brick, seat, sheet) / KGF == approx(capacity, rel=0.005)


def test_example_5_length_of_the_pad():
    stiffness = 225000 * KGF_CM2 * 0.14**3 / 12
    height = bearings.equivalent_height(PACK, laid(75, 2), stiffness, 1.0, Sheet())
    pressures = bearings.under_point(4.5 * TF, 0.13, 0.25, 0.38, height)
    assert height == approx(0.581, rel=0.005)
    assert np.array(pressures) / 1000 / KGF_CM2 == approx([4.15, 5.91], abs=0.05)


@pytest.mark.parametrize(
    ("mesh", "h", "b", "e0", "capacity"),
    [(None, 0.64, 0.51, 0.05, 48.27), (0.45, 0.64, 0.51, 0.05, 80.73), (0.45, 0.51, 0.64, 0.0, 91.54)],
)
def test_example_6_column_with_mesh(mesh, h, b, e0, capacity):
    sheet = Sheet()
    found = walls.compression(PACK, laid(100, 75, sheet=sheet, mesh=mesh), section(h, b, 3.0, 80 * TF, e0), sheet)
    assert found / TF == approx(capacity, rel=0.005)


def test_example_8_the_wall_before_its_jacket():
    assert walls.compression(PACK, laid(75, 25), section(0.38, 1.0, 3.0, 75 * TF, 0), UNRECORDED) / TF == approx(
        38.54, rel=0.005
    )


def stiffness(area, inertia, shape):
    return building.wall_stiffness(PACK, height=38, area=area, inertia=inertia, shape=shape, modulus=1.0)


def test_example_9_wind_shared_among_walls():
    five, six, eight = (4.51, 31.8, 1.78), (4.26, 29.9, 1.65), (6.02, 56.4, 1.41)
    stiff = [(9.5, 65, 1.86), five, six, eight, (7.2, 43.8, 2.07), eight, six, (6.77, 43.4, 1.85), (6.47, 126, 1.38)]
    weak = [(7.03, 22.1, 2.43), (7.33, 11.4, 0), (4.05, 5.1, 0), (4.46, 0.77, 0), (2.69, 0.91, 0), (2.31, 0.54, 0)]
    weak += [(2.78, 1.83, 0)] * 2 + [(1.99, 1.1, 0)] * 4
    places = np.append(np.cumsum([0, 9.54, 1.89, 8.22, 12.68, 14.02, 8.22, 5.13, 6.30]), np.linspace(3, 60, len(weak)))
    stiffnesses = np.array([stiffness(*wall) for wall in stiff + weak])
    shares = building.wind_shares(PACK, places, stiffnesses, ([0.0, 66.0], [0.0, 1.0]), "precast")
    expected = [0.1062, 0.07, 0.0645, 0.1253, 0.1254, 0.1289, 0.073, 0.0848, 0.1549, 0.0445, 0.0249, 0.0111, 0.0017]
    assert shares[:13] == approx(expected, abs=0.0005)
    assert (shares[:9].sum(), shares.sum()) == approx((0.933, 1.036), abs=0.002)


def test_example_9_section_of_its_first_wall():
    wall = Profile([(0.64, 1.10), (1.74, 0.64), (0.64, 4.77), (4.79, 0.64), (0.64, 2.47)])
    assert (wall.area, wall.centroid, wall.inertia, wall.shear_shape) == approx((9.517, 5.123, 65.6, 1.84), rel=0.01)


def test_example_10_wall_parted_by_doors():
    strips = np.array([stiffness(3.72, 9.84, 1.6), stiffness(2.37, 0.437, 0), stiffness(2.70, 5.65, 1.2)])
    shares = strips / strips.sum()
    assert shares == approx([0.613, 0.0285, 0.358], abs=0.002)
    stresses = 368.7 * shares * [3.25, 1.16, 2.57] / [9.84, 0.437, 5.65] / 10
    assert stresses == approx([7.46, 2.79, 6.01], rel=0.01)


def test_example_12_wall_on_a_foundation_beam():
    sheet = Sheet()
    support = bearings.BeamSupport(
        stiffness=bearings.concrete_stiffness(PACK, 264000e-8), beam_depth=0.45, seat=0.475, is_end=True, clear=0.4
    )
    assert bearings.wall_on_beam(PACK, laid(100, 50), support, 0.38, sheet) / TF == approx(39.97, rel=0.005)
    assert sheet.steps[0].value == approx(0.9415, abs=0.005)
    assert bearings.wall_on_beam(PACK, laid(100, 100), support, 0.38, sheet) / TF == approx(47.16, rel=0.005)


@pytest.mark.parametrize(("table", "capacity"), [("faced", 57.85), ("faced_cracks", 55.56)])
def test_example_13_pier_faced_with_ceramic_units(table, capacity):
    backing, facing = laid(100, 75), laid(125, 75, "hollow-brick")
    shares = leaves.facing_shares(PACK, table, backing.units, facing.units)
    wall = leaves.Leaves(backing, 0.39, facing.strength, 0.12, shares)
    found = leaves.faced_compression(PACK, wall, section(0.51, 0.9, 3.0, 50 * TF, 0.04), UNRECORDED)
    assert found / TF == approx(capacity, rel=0.005)


@pytest.mark.parametrize(("e0", "capacity"), [(-0.06, 69.26), (0.01875, 45.29)])
def test_example_14_pier_with_built_in_slabs(e0, capacity):
    wall = leaves.Leaves(laid(100, 75), 0.52, 28 * KGF_CM2, 0.04, (0.5, 0.95))
    found = leaves.faced_compression(PACK, wall, section(0.56, 0.9, 3.0, 40 * TF, e0), UNRECORDED)
    assert found / TF == approx(capacity, rel=0.005)


def test_example_15_brick_bonded_to_aac():
    brick = laid(100, 50)
    shares = leaves.leaf_shares(PACK, brick.units, units_of(PACK, Grade(unit="aac", strength=2.5)), is_autoclaved=True)
    wall = leaves.Leaves(brick, 0.26, 6.4 * KGF_CM2, 0.2, shares)
    weight = (1800 * 0.26 * 0.13 + 600 * 0.2 * 0.36) / (1800 * 0.26 + 600 * 0.2)
    pier = section(0.46, 0.9, 2.7, 16 * TF, weight - wall.profile().centroid)
    assert leaves.bonded_compression(PACK, wall, pier, UNRECORDED) / TF == approx(37.18, rel=0.005)


def test_example_16_basement_wall():
    pack = with_factors(soil_friction_deg=38, soil_kn_m3=1600 * KGF, voids_percent=30)
    earth = members.earth_pressure(pack, 2.65, 0.0, Sheet())
    assert (earth.top / KGF, earth.bottom / KGF) == approx((285.5, 1495.8), rel=0.005)
    moments, _shears = earth.forces(np.array([0.6, 0.4]) * 2.65, 2.65, False)
    assert moments / KGF == approx([716.5, 784.5], rel=0.005)
    moment = moments[0] + 0.6 * (15 * 0.135 - 2.2 * 0.16) * TF
    blocks = laid(100, 50, "block", pack, course_height=0.6)
    wall = replace(section(0.4, 1.0, 2.65, 18.151 * TF, moment / (18.151 * TF)), level=0.6 * 2.65)
    assert walls.compression(pack, blocks, wall, UNRECORDED) / TF == approx(26.55, rel=0.005)


def test_thrust_of_a_flat_lintel():
    """By hand: 1.5 m in a 380 mm wall under its own weight has M = 105.8 kgf·m, and c = 0.5 m."""
    thrust, edge = members.arch_thrust(PACK, laid(75, 50).units, moment=105.8 * KGF, height=0.5, sheet=Sheet())
    assert (thrust / KGF, edge) == approx((278.4, 0.06), rel=0.001)


@pytest.mark.parametrize(
    ("hold", "solid_share", "height"), [("pinned", 1.0, 3.96), ("free", 1.0, 2.77), ("pinned", 0.8, 3.56)]
)
def test_heights_of_a_partition_as_sto_nostroy_works_them_in_annex_g(hold, solid_share, height):
    stance = Stance(
        thickness=0.1, height=3.0, length=6.0, held_ends=2, hold=hold, is_loaded=False, is_partition=True,
        solid_share=solid_share,
    )  # fmt: skip
    grade = Grade(unit="light-block", unit_grade=35, mortar="M50")
    assert members.greatest_height(PACK, grade, stance, Sheet()) == approx(height, abs=0.005)


def test_clay_units_in_high_courses_are_outside_the_tables():
    assert laid(100, 50, "hollow-brick", course_height=0.14).strength == approx(15 * KGF_CM2, rel=1e-3)
    assert laid(100, 50, "hollow-brick", course_height=0.23) is None
