"""The worked examples of STO NOSTROY 2.9.136-2013, annexes В and Г, as recomputed from its own formulas."""

from dataclasses import replace

import pytest
from buildings import checked, empty, governing, handed, settings
from pytest import approx
from sheets import borne, compressed, recorded, section

from ifc_aac.building.materials import Grade
from ifc_aac.standards import nostroy_136
from ifc_aac.standards.library import load_pack
from ifc_aac.standards.method import Bearing, Stance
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


def example_1_building():
    """Three storeys of 2.8 m. The spine has a 1.4 m pier between doors of 0.9 and 1.2 m, and spans of 6.3 m each side."""
    model, material = empty(), "AAC D500 B3.5 F50"
    for number in (1, 2, 3):
        low, doors = 3.0 * (number - 1), [Hole(2.0, 0.9, 0.0, 2.1, 0.15), Hole(4.3, 1.2, 0.0, 2.1, 0.15)]
        for name, y, holes in (("South", -6.55, []), ("Spine", 0.0, doors), ("North", 6.55, [])):
            model.wall(f"{name} {number}", ((0, y), (7.5, y)), (low, low + 3.0), 0.4, material, holes)
        for name, (y0, y1) in (("South", (-6.47, -0.08)), ("North", (0.08, 6.47))):
            model.slab(f"{name} deck {number}", box(0, y0, 7.5, y1), (low + 2.8, low + 3.0), "Deck")
    return model


def test_example_1_as_a_model():
    """The example's unit loads, unfactored, on its tributary area of 6.3 by 2.45 m. Nothing is reduced."""
    floor, imposed, attic, snow, area = 3.9, 1.5, 2.8 + 1.1, 1.26, 6.3 * 2.45
    masses = '[materials."AAC*"]\nmass_kg_m3 = 560.7\n[materials.Deck]\nkind = "concrete"\nmass_kg_m3 = 1987.8\n'
    config = settings(extra=masses, imposed_kpa=imposed, snow_kpa=snow, plaster_kpa=0.36)
    report = checked(example_1_building(), config, standards=["nostroy-136"])
    pier = next(flow for panel, flow in report.scene.takedown.flows.items() if panel.element.name == "Spine 1")
    within = (pier.panel.points[:, 0] > 2.9) & (pier.panel.points[:, 0] < 4.3)
    row = int(pier.panel.z.searchsorted(2.1 - 0.01)) - 1
    dead, live, snowed = pier.state_at(row, 2.1)[within, 0].sum(axis=(0, 1))[:3]
    masonry = (2.45 * 6.9 - 2 * 1.05 * 2.1) * (0.4 * 5.5 + 0.04 * 18)
    assert (dead, live, snowed) == approx(
        (area * (2 * floor + attic) + masonry, area * 2 * imposed, area * snow), rel=0.03
    )
    assert handed(report, "South deck 1", "Spine 1").imposed == approx(7.5 * 6.3 / 2 * imposed, rel=0.03)
    assert governing(report, "wall-compression", "Spine 1").place.startswith("pier at 2.90 to 4.30")
