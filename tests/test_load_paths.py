"""Floors, beams and roofs hand their load to the right supports. Every figure is a hand calculation."""

import math

import pytest
from buildings import (
    AAC,
    BLOCKS,
    CONCRETE,
    PINE,
    checked,
    checks,
    element,
    empty,
    governing,
    handed,
    room,
    rules,
    settings,
    statuses,
    steps,
    walls,
)
from pytest import approx

from sample_models.kit import TIMBER, Flat, Hole, box, door


def test_a_one_way_deck_loads_only_the_walls_that_it_is_seated_on():
    report = checked(room())
    deck = 6 * 4.3 * 0.2 * CONCRETE
    masonry = (6 * 3 * 0.4 - 6 * 0.15 * 0.2) * BLOCKS
    assert element(report, "South 1").load_kn.dead == approx(masonry + deck / 2)
    assert element(report, "South 1").load_kn.snow == approx(6 * 4.3 / 2)
    assert element(report, "West 1").load_kn.dead == approx(4.8 * 3 * 0.4 * BLOCKS)
    assert [element(report, name).role for name in ("South 1", "West 1")] == ["bearing", "self-bearing"]


def test_imposed_load_acts_only_where_no_wall_covers_the_floor():
    assert element(checked(room(2)), "South 1").load_kn.imposed == approx(2 * 6 * 4 / 2)


def test_a_cast_slab_loads_the_nearest_wall():
    model = walls(empty(), height=2.8)
    model.slab("Deck", box(-0.4, -0.4, 6.4, 4.4), (2.8, 3.0))
    report = checked(model, settings("monolithic"))
    # Between the axes a short wall takes a triangle of 4.4²/4, and outside them a strip 0.2 wide.
    assert handed(report, "Deck", "West 1").snow == approx(4.4**2 / 4 + 0.2 * 4.6, rel=0.06)
    assert handed(report, "Deck", "South 1").snow == approx(handed(report, "Deck", "North 1").snow)


def test_an_inner_support_is_raised_in_the_checks_but_not_in_the_totals():
    model = walls(empty(), length=12, depth=8, height=2.8)
    model.wall("Spine", ((0, 4), (12, 4)), (0, 2.8), 0.3, AAC)
    model.slab("Deck", box(-0.4, -0.4, 12.4, 8.4), (2.8, 3.0))
    plain, raised = (
        checked(model, settings("monolithic").replace("[loads]", f"continuity_factor = {factor}\n[loads]"))
        for factor in (1.0, 1.25)
    )
    assert element(raised, "Spine").load_kn == element(plain, "Spine").load_kn
    assert governing(plain, "local-bearing", "Spine").demand == approx(4.2 * (1.1 * 0.2 * CONCRETE + 1.4), rel=0.01)
    assert governing(raised, "local-bearing", "Spine").demand == approx(
        1.25 * 4.2 * (1.1 * 0.2 * CONCRETE + 1.4), rel=0.01
    )


@pytest.mark.parametrize("floors", ["precast", "monolithic"])
def test_a_cantilever_follows_statics(floors):
    model = empty()
    for name, y in (("South", 0), ("North", 4)):
        model.wall(name, ((0, y), (6, y)), (0, 2.8), 0.4, AAC)
    model.slab("Deck", box(0, -1.5, 6, 4.2), (2.8, 3.0))
    report = checked(model, settings(floors))
    # 5.7 m of deck with its centre 1.35 m from the south wall; the north seat's centre is at 4.
    assert handed(report, "Deck", "North").snow == approx(6 * 5.7 * 1.35 / 4, rel=0.03)
    assert handed(report, "Deck", "South").snow == approx(6 * 5.7 * 2.65 / 4, rel=0.03)


def test_a_separate_balcony_keeps_its_own_load_and_hands_it_to_the_wall():
    model = room(2)
    model.slab("Balcony", box(2, -1.6, 4, -0.15), (2.8, 3.0))
    report = checked(model)
    assert handed(report, "Balcony", "South 1").imposed == approx(2.0 * 2 * 1.2)
    assert handed(report, "Balcony", "South 1").dead == approx(2 * 1.45 * 0.2 * CONCRETE)
    assert "doubtful-support" not in rules(report)


def test_a_slab_held_by_the_wall_alone_is_undetermined():
    model = room()
    model.slab("Canopy", box(2, -1.6, 4, -0.2), (2.2, 2.35))
    assert statuses(checked(model), "doubtful-support", "Canopy") == {"undetermined"}


def test_planks_cut_by_a_hole_hand_their_load_to_the_planks_beside_them():
    model = room()
    model.part("Deck 1").solid.holes.append(box(2, 1, 3, 2))
    report = checked(model)
    # Moments about the north seat, 4.075 m from the deck's origin: the hole takes 1 m² away at 2.575 m.
    assert handed(report, "Deck 1", "South 1").snow == approx(6 * 4.3 / 2 - 2.575 / 4.15, rel=0.01)


def test_planks_drawn_as_beams_are_a_floor():
    model = walls(empty(), height=2.8)
    for n in range(5):
        model.beam(f"Plank {n}", ((0.6 + 1.2 * n, -0.15), (0.6 + 1.2 * n, 4.15)), (2.8, 3.0), 1.2)
    report = checked(model)
    assert element(report, "South 1").load_kn.snow == approx(6 * 4.3 / 2)
    assert element(report, "Plank 2").kind == "roof"


def joisted(boards):
    model = walls(empty())
    for n in range(11):
        model.beam(f"Joist {n}", ((0.05 + 0.59 * n, -0.15), (0.05 + 0.59 * n, 4.15)), (2.8, 3.0), 0.1, TIMBER)
    if boards:
        model.slab("Boards", box(0, 0, 6, 4), (3.0, 3.04), TIMBER)
    return checked(model)


def test_boards_load_the_walls_through_their_joists():
    report = joisted(boards=True)
    assert handed(report, "Boards", "Joist 5").snow == approx(0.59 * 4, rel=0.02)
    assert handed(report, "Joist 5", "South 1").dead == approx((4.3 * 0.02 + 0.59 * 4 * 0.04) * PINE / 2, rel=0.02)
    assert element(report, "South 1").load_kn.snow == approx(12, rel=0.02)


def test_joists_with_no_boards_still_carry_the_roof():
    report = joisted(boards=False)
    assert element(report, "South 1").load_kn.snow == approx(6 * 4.3 / 2, rel=0.02)
    assert "Decks" in {assumption.subject for assumption in report.assumptions}


@pytest.mark.parametrize("levels", [(2.4, 2.6), (2.2, 2.4)], ids=["on top", "into its side"])
def test_a_beam_on_a_beam(levels):
    model = room()
    model.beam("Main", ((2, -0.2), (2, 4.2)), (2.1, 2.4), 0.2)
    start = 1.9 if levels[0] == 2.4 else 2.1
    model.beam("Cross", ((start, 1), (6.2, 1)), levels, 0.2)
    report = checked(model)
    cross, main = (6.2 - start) * 0.04 * CONCRETE, 4.4 * 0.06 * CONCRETE
    assert handed(report, "Cross", "Main").dead == approx(cross / 2, rel=0.03)
    assert handed(report, "Main", "South 1").dead == approx(main / 2 + cross / 2 * 3.1 / 4.2, rel=0.02)


def test_a_column_passes_its_load_through_a_slab_to_the_column_below():
    model = room(2)
    for number in (1, 2):
        model.column(f"Column {number}", (3, 2), (3.0 * number - 3, 3.0 * number - 0.2), 0.2)
    assert handed(checked(model), "Column 2", "Column 1").dead == approx(2.8 * 0.04 * CONCRETE)


def test_a_partition_on_a_deck_is_shared_by_the_lever_rule():
    model = room(2)
    model.wall("Partition", ((1, 1), (5, 1)), (3.0, 5.8), 0.1, AAC)
    report, bare = checked(model), checked(room(2))
    added = element(report, "South 1").load_kn.dead - element(bare, "South 1").load_kn.dead
    assert added == approx(4 * 2.8 * 0.1 * BLOCKS * 3.075 / 4.15)
    assert handed(report, "Deck 2", "Partition") is None
    assert element(report, "Partition").role == "non-bearing"


def test_a_wall_on_a_beam_loads_the_beam():
    model = room(2)
    model.beam("Beam", ((3, -0.2), (3, 4.2)), (2.5, 3.0), 0.3)
    model.wall("Cross wall", ((3, 0), (3, 4)), (3.0, 5.8), 0.3, AAC)
    assert handed(checked(model), "Cross wall", "Beam").dead == approx(4 * 2.8 * 0.3 * BLOCKS)


def test_a_wall_over_a_wall_bypasses_the_slab_between():
    model = walls(walls(empty(), height=2.8), 2, height=2.8)
    for number in (1, 2):
        model.slab(f"Deck {number}", box(-0.4, -0.4, 6.4, 4.4), (3.0 * number - 0.2, 3.0 * number))
    report = checked(model, settings("monolithic"))
    assert handed(report, "South 2", "South 1") == element(report, "South 2").load_kn
    assert element(report, "Deck 1").load_kn.dead == approx(6.8 * 4.8 * 0.2 * CONCRETE)


def test_a_thinner_wall_set_flush_outside_puts_a_moment_on_the_wall_below():
    model = room()
    model.wall("Parapet", ((-0.3, -0.4), (-0.3, 4.4)), (3.0, 4.0), 0.2, AAC)
    sheet = steps(governing(checked(model), "eccentricity-limit", "West 1"))
    assert sheet["M"] == approx(1.1 * 0.2 * BLOCKS * 0.1 * 2.8 / 2.8, rel=0.01)


def test_a_wall_that_stops_short_of_its_slab_carries_it_with_a_warning():
    model = walls(empty(), height=2.7)
    model.slab("Deck", box(0, -0.15, 6, 4.15), (2.8, 3.0))
    report = checked(model)
    assert handed(report, "Deck", "South 1").snow == approx(6 * 4.3 / 2)
    assert rules(report) == ["support-gap"]


def test_a_screed_counts_instead_of_a_smaller_allowance():
    model = room(2)
    model.slab("Screed", box(0, 0, 6, 4), (3.0, 3.05), "Screed")
    bare = element(checked(room(2)), "South 1").load_kn.dead
    for allowance, counted in ((0.5, 0.05 * 1800 * 9.81 / 1000), (1.5, 1.5)):
        report = checked(model, settings(finishes_kpa=allowance))
        assert element(report, "South 1").load_kn.dead - bare == approx(12 * counted, rel=0.01)
    assert element(report, "Screed").kind == "finish"


def test_a_flight_rests_on_the_floors_at_its_ends():
    model = room(2)
    model.part("Deck 1").solid.holes.append(box(1, 1, 5, 2))
    model.flight("Stair", ((1, 1.5), (5, 1.5)), (0, 3), 1.0)
    report = checked(model)
    assert handed(report, "Stair", "Deck 1").imposed == approx(3.0 * 4 / 2)
    assert handed(report, "Stair", "ground").imposed == approx(3.0 * 4 / 2)


def pitched(degrees=30):
    """Two sheets lean on each other over a 4.8 m wide house, with their eaves over the outer faces."""
    model, rise = walls(empty()), 2.4 * math.tan(math.radians(degrees))
    for name, y in (("South", -0.4), ("North", 4.4)):
        model.roof(f"{name} roof", ((3, y), (3, 2)), (3.0, 3.1), 6.0, TIMBER, rise)
    return model, rise


def test_leaning_roof_planes_hand_everything_to_the_eaves_and_push():
    report = checked(pitched()[0], settings(roofing_kpa=0.5))
    carried = handed(report, "South roof", "South 1")
    assert carried.snow == approx(6 * 2.4)
    assert carried.dead == approx(6 * 2.4 * (0.1 * PINE + 0.5 / math.cos(math.radians(30))), rel=0.001)
    assert statuses(report, "roof-thrust") == {"undetermined"}
    assert rules(report).count("roof-thrust") == 1


def test_a_declared_tie_or_a_ring_beam_takes_the_thrust():
    model, _ = pitched()
    assert not checks(checked(model, settings(extra="[roof]\ntied = true")), "roof-thrust")
    for name, y in (("South", -0.2), ("North", 4.2)):
        model.beam(f"{name} ring", ((0, y), (6, y)), (2.8, 3.0), 0.4)
    assert not checks(checked(model), "roof-thrust")


def test_a_ridge_beam_takes_half_of_each_plane():
    model, rise = pitched()
    for x in (0.5, 5.5):
        model.column(f"Post {x}", (x, 2), (0, 2.8 + rise), 0.15, TIMBER)
    model.beam("Ridge", ((0, 2), (6, 2)), (2.8 + rise, 3.0 + rise), 0.15, TIMBER)
    report = checked(model)
    assert handed(report, "South roof", "Ridge").snow == approx(6 * 2.4 * 1.0 / 2.2, rel=0.02)
    assert not checks(report, "roof-thrust")


def test_snow_lessens_with_slope_until_the_roofs_imposed_load_governs():
    assert checked(pitched(45)[0]).equilibrium.applied_kn.snow == approx(0.5 * 6 * 4.8)
    applied = checked(pitched(45)[0], settings(roof_imposed_kpa=0.7)).equilibrium.applied_kn
    assert (applied.snow, applied.imposed) == approx((0, 0.7 * 6 * 4.8))


def test_snow_drifts_against_a_higher_part():
    model = room(2)
    model.wall("Annex", ((0, -8.6), (6, -8.6)), (0, 3), 0.4, AAC)
    model.slab("Annex roof", box(0, -8.55, 6, -0.25), (2.8, 3.0))
    # μ = 1 + 0.4·(6 + 8.3)/3 at the step, falling to 1 over twice its 3 m height.
    peak, open_length = 1 + 0.4 * (6 + 8.3) / 3, 8.15
    drift = (peak - 1) * (6 - 0.25) ** 2 / (2 * 6)
    assert element(checked(model), "Annex roof").load_kn.snow == approx(6 * (open_length + drift), rel=0.02)


def test_a_gap_between_walls_in_line_is_an_opening():
    model = room()
    model.parts.remove(model.part("South 1"))
    model.wall("Left", ((0, -0.2), (2, -0.2)), (0, 3), 0.4, AAC)
    model.wall("Right", ((4, -0.2), (6, -0.2)), (0, 3), 0.4, AAC)
    report = checked(model)
    assert element(report, "Left").load_kn.snow == approx(3 * 4.3 / 2)
    assert [(lintel.span_m, lintel.lintel) for lintel in report.lintels] == [(approx(2), None)]


def test_a_lintel_carries_a_third_of_its_span_in_masonry():
    model = room()
    model.parts.remove(model.part("West 1"))
    model.wall("West 1", ((-0.2, -0.4), (-0.2, 4.4)), (0, 3), 0.4, AAC, [Hole(1.5, 1.8, 0.5, 1.0)])
    own = 2.2 * 0.2 * 0.4 * CONCRETE
    assert element(checked(model), "West 1 lintel 1").load_kn.dead == approx(own + 1.8 * 0.6 * 0.4 * BLOCKS, rel=0.01)


@pytest.mark.parametrize(("height", "carried"), [(1.4, 1.0), (0.5, 0.0)])
def test_a_lintel_carries_a_floor_only_within_one_span_above_it(height, carried):
    report = checked(room(holes=[Hole(2, 1.0, 0.9, height)]))
    assert element(report, "South 1 lintel 1").load_kn.snow == approx(carried * 4.3 / 2)


def test_a_ring_beam_lies_between_the_floor_and_the_wall():
    model = walls(empty(), height=2.6, holes=[door(2, 1.0)])
    for name, y in (("South", -0.2), ("North", 4.2)):
        model.beam(f"{name} ring", ((0, y), (6, y)), (2.6, 2.8), 0.4)
    model.slab("Deck", box(0, -0.15, 6, 4.15), (2.8, 3.0))
    report = checked(model)
    assert handed(report, "Deck", "South ring").snow == approx(6 * 4.3 / 2)
    assert handed(report, "South ring", "South 1").snow == approx(6 * 4.3 / 2)


def test_a_wall_that_turns_corners_is_cut_into_straight_runs():
    model = empty()
    model.add("IfcWall", "Ring", AAC, Flat(box(-0.4, -0.4, 6.4, 4.4), 0, 3, [box(0, 0, 6, 4)]))
    model.slab("Deck", box(0, -0.15, 6, 4.15), (2.8, 3.0))
    report = checked(model)
    assert element(report, "Ring").self_weight_kn == approx(((6.8 * 4.8 - 24) * 3 - 12 * 0.15 * 0.2) * BLOCKS, rel=0.01)
    straight = governing(checked(room()), "wall-compression", "South 1")
    assert governing(report, "wall-compression", "Ring").utilisation == approx(straight.utilisation, rel=0.03)


def test_a_round_wall_carries_a_round_slab():
    def circle(radius):
        return [(radius * math.cos(n * math.pi / 24), radius * math.sin(n * math.pi / 24)) for n in range(48)]

    model = empty()
    model.add("IfcWall", "Drum", AAC, Flat(circle(3.4), 0, 2.8, [circle(3.0)]))
    model.slab("Deck", circle(3.4), (2.8, 3.0))
    report = checked(model, settings("monolithic"))
    expected = math.pi * ((3.4**2 - 9) * 2.8 * BLOCKS + 3.4**2 * 0.2 * CONCRETE)
    assert element(report, "Drum").load_kn.dead == approx(expected, rel=0.01)
    assert report.status == "pass"


def test_walls_that_overlap_at_a_corner_share_its_weight():
    model = room()
    model.parts.remove(model.part("South 1"))
    model.wall("South 1", ((-0.4, -0.2), (6.4, -0.2)), (0, 3), 0.4, AAC)
    assert checked(model).equilibrium.applied_kn.dead == approx(checked(room()).equilibrium.applied_kn.dead)


def test_only_the_core_of_a_layered_wall_bears():
    model = room()
    model.parts.remove(model.part("South 1"))
    model.wall("South 1", ((0, -0.25), (6, -0.25)), (0, 3), 0.5, [("Mineral wool", 0.1), (AAC, 0.4)])
    report = checked(model)
    assert steps(governing(report, "wall-compression", "South 1"))["h"] == approx(0.4)
    assert checks(report, "slab-bearing-depth", "Deck 1")[0].capacity == approx(0.15)


def test_insulation_drawn_as_a_wall_hangs_on_the_wall_behind_it():
    model = room()
    model.wall("Wool", ((0, -0.45), (6, -0.45)), (0.5, 3), 0.1, "Mineral wool")
    report = checked(model)
    assert element(report, "Wool").kind == "finish"
    assert handed(report, "Wool", "South 1").dead == approx(6 * 2.5 * 0.1 * 125 * 9.81 / 1000)
