"""The worked examples of STO NOSTROY 2.9.136-2013, annexes В and Г, as recomputed from its own formulas."""

import pytest
from buildings import checked, empty, governing, settings
from pytest import approx
from sheets import borne, compressed, recorded, section

from ifc_aac.building.copies import replace
from ifc_aac.building.materials import Grade
from ifc_aac.standards import nostroy_136, nostroy_136_members
from ifc_aac.standards.library import load_pack
from ifc_aac.standards.method import Bearing, Stance
from ifc_aac.standards.nostroy_136_members import Reinforced
from ifc_aac.standards.sheet import Sheet
from sample_models.kit import Hole, box

PACK = load_pack("nostroy-136")
B25, B35 = (Grade(density=500, strength=strength, mortar="M50") for strength in (2.5, 3.5))
GAMMAS = 0.85 * 0.9 * 0.85


@pytest.mark.parametrize(("width", "capacity"), [(1.4, 389.0), (1.1, 305.6)])
def test_example_1_an_inner_pier(width, capacity):
    sheet = compressed(PACK, B35, section(0.4, width, 2.8, 302.7, is_pier=True))
    assert (sheet["φ1"], sheet["ke"]) == approx((0.9477, 0.8671), abs=5e-4)
    assert sheet["N_Rd"] == approx(capacity, abs=1)
    # The example itself leaves out the γ factors and the accidental eccentricity, and reads φ as 0.93.
    assert sheet["N_Rd"] / GAMMAS / sheet["ke"] / sheet["φ1"] * 0.93 * 1.4 / width == approx(677.0, abs=0.5)


def test_example_2_fails_though_it_is_printed_as_passing():
    """Its 428 kN comes from dividing by ke."""
    sheet = compressed(PACK, B35, section(0.4, 1.1, 2.8, 336.5, (54.8 - 46.7) * 0.16, is_pier=True))
    assert sheet["N_Rd"] == approx(297.4, abs=1)
    rounded = compressed(PACK, B35, section(0.4, 1.1, 2.8, 336.5, 336.5 * 0.004, is_pier=True))
    assert rounded["N_Rd"] / rounded["φ1"] * 0.9725 == approx(305.4, abs=0.5)


@pytest.mark.parametrize(("thickness", "width", "arm", "capacity"), [(0.5, 1.0, 0.19, 181.2), (1.0, 0.5, 0.325, 210.0)])
def test_example_3_two_way_eccentricity(thickness, width, arm, capacity):
    sheet = compressed(PACK, B25, section(thickness, width, 2.8, 34.0, 16 * arm, is_pier=True))
    assert sheet["N_Rd"] == approx(capacity, abs=0.5)


@pytest.mark.parametrize(
    ("grade", "width", "depth", "free", "capacity"),
    [
        (B25, 1.0, 0.12, 0.0, 60.0),
        (B25, 0.15, 0.4, 1.4, 36.0),
        (B35, 0.15, 0.25, 1.4, 29.25),
        (B35, 0.18, 0.15, 1.4, 21.06),
    ],
    ids=["В.4", "В.5", "В.6", "В.7"],
)
def test_examples_4_to_7_local_bearing(grade, width, depth, free, capacity):
    bearing = Bearing(width=width, depth=depth, wall_thickness=0.4, free_length=free)
    assert borne(PACK, grade, bearing)["N_Rd"] == approx(capacity, abs=0.01)


@pytest.mark.parametrize(
    ("mortar", "load", "useful", "capacity"),
    [("M50", 4.5, 0.1522, 10.68), ("M0", 1.8, 0.2678, 8.66)],
    ids=["В.8", "В.9"],
)
def test_examples_8_and_9_a_steel_beam_turns_on_its_seat(mortar, load, useful, capacity):
    rotation = load * 4.25**3 / (24 * 210e6 * 1290e-8)
    bearing = Bearing(width=0.09, depth=0.25, wall_thickness=0.4, free_length=0.45, force=2 * load, rotation=rotation)
    sheet = borne(PACK, replace(B35, mortar=mortar), bearing)
    assert sheet["a0"] == approx(useful, abs=5e-4)
    assert sheet["N_Rd"] == approx(capacity, abs=0.02)


def test_example_10_a_concrete_pad():
    sheet, sizes = Sheet(), {"seat": 0.2, "length": 0.5, "depth": 0.3, "height": 0.1}
    pressure = nostroy_136.pad_pressure(PACK, nostroy_136.masonry(PACK, B35, sheet), force=52, sheet=sheet, **sizes)
    assert (pressure, recorded(sheet)["σ0"]) == approx((1.0, 0.72), abs=0.02)
    whole_pad = Bearing(width=0.5, depth=0.3, wall_thickness=0.5, free_length=1.25)
    assert borne(PACK, B35, whole_pad)["N_Rd"] == approx(117.0, abs=0.1)


def test_example_11_fails_on_its_blocks_alone():
    sheet = compressed(PACK, B35, section(0.4, 1.1, 2.8, 258.3, 53.3 * 0.16, is_pier=True))
    assert sheet["N_Rd"] == approx(245.0, abs=1)


def partition(thickness, length, hold="pinned", solid=1.0, grade=B25):
    stance = Stance(
        thickness=thickness,
        height=3.0,
        length=length,
        held_ends=2,
        hold=hold,
        is_loaded=False,
        is_partition=True,
        solid_share=solid,
    )
    return nostroy_136.greatest_height(PACK, grade, stance, Sheet())


@pytest.mark.parametrize(
    ("thickness", "length", "hold", "solid", "height"),
    [
        (0.1, 4, "pinned", 1, 3.96),
        (0.1, 4, "free", 1, 2.77),
        (0.15, 4, "free", 1, 3.70),
        (0.15, 4, "free", 0.8, 3.33),
        (0.2, 4, "free", 0.8, 3.88),
        (0.25, 7, "pinned", 1, 6.60),
        (0.25, 20, "pinned", 1, 5.28),
        (0.15, 4, "pinned", 1, float("inf")),
    ],
)
def test_heights_of_partitions(thickness, length, hold, solid, height):
    assert partition(thickness, length, hold, solid) == approx(height, abs=0.01)


def test_no_height_is_given_for_weaker_masonry():
    assert partition(0.1, 4, grade=replace(B25, strength=1.5)) is None


def test_a_large_block():
    grade = Grade(density=500, strength=2.5, mortar="glue", course_height=0.6)
    sheet = compressed(PACK, grade, section(0.3, 1.0, 2.8, 200, 4.0, long_term=160))
    assert [sheet[name] for name in ("Ncr", "η", "ke", "N_Rd")] == approx([1629.1, 1.1399, 0.7596, 309.9], rel=1e-3)


def test_a_reinforced_panel():
    steel = {"steel_area": 393e-6, "steel_strength": 350, "steel_modulus": 200000}
    panel = Reinforced(width=1, height=0.25, depth=0.22, strength=2.2, tensile_strength=0.41, modulus=2900, **steel)
    sheet = Sheet()
    nostroy_136_members.stiffness(panel, 15.0, sheet)
    nostroy_136_members.shear_capacity(panel, 0.66, sheet)
    found = [recorded(sheet)[name] for name in ("Mult", "Qult", "Bmin", "Bmax", "Mcr")]
    assert found == approx([23.56, 34.65, 2026, 4416, 9.81], rel=2e-3)


def test_sound():
    assert nostroy_136.sound_index(PACK, mass=600, thickness=0.2, sheet=Sheet()) == approx(46.6, abs=0.05)


def example_1_building():
    """Three storeys. The spine has a 1.4 m pier between doors of 0.9 and 1.2 m, and the walls are 6.3 m apart."""
    model, lines = empty(), {"South": -6.3, "Spine": 0.0, "North": 6.3}
    doors = [Hole(2.0, 0.9, 0.0, 2.5, None), Hole(4.3, 1.2, 0.0, 2.5, None)]
    for number, deck in ((1, "Floor"), (2, "Floor"), (3, "Attic")):
        low = 3.0 * (number - 1)
        for name, y in lines.items():
            holes = doors if name == "Spine" else []
            model.wall(f"{name} {number}", ((0, y), (7.5, y)), (low, low + 2.8), 0.4, "AAC D500 B3.5 F50", holes)
        for y in (-6.3, 0.0):
            model.slab(f"{deck} {number} {y}", box(0, y, 7.5, y + 6.3), (low + 2.8, low + 3.0), deck)
    for name, y in lines.items():
        model.beam(f"{name} plate", ((0, y), (7.5, y)), (9.0, 9.1), 0.1, "Pine")
    for y in (-6.3, 0.0):
        model.slab(f"Roof {y}", box(0, y, 7.5, y + 6.3), (9.1, 9.3), "Roof").predefined_type = "ROOF"
    return model


def test_example_1_as_a_model():
    """Its unit loads, unfactored and unreduced, on its 6.3 by 2.45 m. Its printed 302.7 kN wrongly reduces the snow."""
    floor, imposed, attic, stored, roof, snow, area = 3.54, 1.5, 2.48, 0.7, 0.98, 1.26, 6.3 * 2.45
    masses = {"Floor": floor / 0.2, "Attic": attic / 0.2, "Roof": roof / 0.2}
    lines = [f'[materials.{name}]\nkind = "concrete"\nmass_kg_m3 = {kn / 9.81e-3}' for name, kn in masses.items()]
    lines += [f'[materials."AAC*"]\nmass_kg_m3 = {5.5 / 9.81e-3}', '[[elements]]\nname = "Attic*"\nuse = "attic"']
    lines += [f"imposed_kpa = {stored}"]
    config = settings(extra="\n".join(lines), imposed_kpa=imposed, snow_kpa=snow, plaster_kpa=0.02 * 18)
    report = checked(example_1_building(), config, standards=["nostroy-136"])
    flow = next(flow for panel, flow in report.scene.takedown.flows.items() if panel.element.name == "Spine 1")
    pier = (flow.panel.points[:, 0] > 2.9) & (flow.panel.points[:, 0] < 4.3)
    level = flow.panel.low + 1.4
    dead, live, snowed = flow.state_at(int(flow.panel.z.searchsorted(level)) - 1, level)[pier, 0].sum(axis=(0, 1))[:3]
    masonry = (2.45 * 7.0 - 5.25) * (0.4 * 5.5 + 0.04 * 18)
    by_hand = (area * (2 * floor + attic + roof) + masonry, area * (2 * imposed + stored), area * snow)
    assert (dead, dead + live + snowed, snowed) == approx((by_hand[0], sum(by_hand), by_hand[2]), rel=0.03)
    # The example also puts people where the walls of the two upper storeys stand.
    assert live == approx(by_hand[1] - 2 * imposed * 0.4 * 2.45, rel=0.005)
    assert governing(report, "wall-compression", "Spine 1").place.startswith("pier at 2.90 to 4.30")


def test_openings_never_make_a_wall_worse_than_a_pillar():
    stance = Stance(
        thickness=0.2,
        height=3,
        length=5,
        held_ends=2,
        hold="pinned",
        is_loaded=True,
        is_partition=False,
        solid_share=0.1,
    )
    assert nostroy_136.greatest_height(PACK, B25, stance, Sheet()) == approx(22 * 0.6 * 0.2)
