"""Each rule on a model that passes it and on one that does not."""

import pytest
from buildings import AAC, BLOCKS, CONCRETE, checked, checks, element, governing, room, rules, settings, statuses, steps
from pytest import approx

from sample_models.kit import Hole, Upright, box

GAMMAS = 0.85 * 0.9 * 0.85


def test_the_top_of_a_blank_wall_by_hand():
    check = governing(checked(room()), "wall-compression", "South 1")
    floor = 4.3 / 2 * (1.1 * 0.2 * CONCRETE + 1.4)
    force = floor + 1.1 * 0.25 * 0.2 * BLOCKS
    e0 = floor * (0.2 - 0.15 / 3) / force + 0.02
    assert check.demand == approx(force)
    assert check.capacity == approx(1500 * GAMMAS * (0.4 - 2 * e0), rel=0.001)


def two_windows(pier, seat=0.2, **options):
    return room(2, holes=[Hole(1.2, 1.2, seat=seat), Hole(2.4 + pier, 1.2, seat=seat)], **options)


def test_a_pier_gathers_half_of_each_opening_and_loses_its_lintel_seats():
    report = checked(two_windows(1.0), settings(imposed_kpa=0))
    (pier,) = [
        check for check in checks(report, "wall-compression", "South 2") if check.place == "pier at 2.40 to 3.40 m"
    ]
    sheet = steps(pier)
    assert (sheet["b"], sheet["γc"]) == approx((0.6, 0.8))
    roof = 2.2 * 4.3 / 2 * (1.1 * 0.2 * CONCRETE + 1.4)
    masonry = 1.1 * BLOCKS * (2.2 * (0.7 * 0.4 - 0.15 * 0.2) - 1.6 * 0.08 + 1.0 * 0.4 * (2.3 - sheet["z"]))
    assert pier.demand == approx(roof + masonry + 1.1 * 1.6 * 0.08 * CONCRETE, rel=0.01)


@pytest.mark.parametrize(("pier", "status"), [(1.0, "pass"), (0.99, "fail")])
def test_pier_width_is_net_of_seats(pier, status):
    assert statuses(checked(two_windows(pier)), "pier-min-width", "South 1") == {status}


@pytest.mark.parametrize(("pier", "status"), [(1.1, "pass"), (1.0, "undetermined"), (0.83, "fail")])
def test_with_no_lintel_a_verdict_must_hold_for_every_seat(pier, status):
    report = checked(two_windows(pier, seat=None))
    assert statuses(report, "pier-min-width", "South 1") == {status}
    assert rules(report).count("lintel-missing") == 1


def test_a_stated_seat_settles_it():
    report = checked(two_windows(1.0, seat=None), settings(extra="[lintels]\nseat_mm = 200"))
    assert statuses(report, "pier-min-width") == {"pass"}
    assert "lintel-missing" not in rules(report)


def test_a_material_with_no_class_is_one_finding():
    report = checked(room(2, material="AAC D600"))
    (finding,) = report.findings
    assert finding.status == "undetermined"
    assert "B2 or stronger would pass" in finding.remedy
    assert checked(room(2, material="AAC D600"), settings(extra='[materials."AAC*"]\nstrength = 2')).status == "pass"


@pytest.mark.parametrize(("seat", "status"), [(0.12, "pass"), (0.119, "fail"), (0.0, "undetermined")])
def test_slab_bearing_depth(seat, status):
    report = checked(room(2, seat=seat))
    assert statuses(report, "slab-bearing-depth") == {status}
    assert rules(report).count("slab-bearing-depth") == (status != "pass")


@pytest.mark.parametrize(("thickness", "status"), [(0.3, "pass"), (0.25, "fail")])
def test_eccentricity_under_a_roof_seated_120_mm(thickness, status):
    """e0 is nearly h/2 − 20 mm: within 0.45h at 300 mm, but over 0.4h at 250 mm."""
    assert statuses(checked(room(seat=0.12, thickness=thickness)), "eccentricity-limit", "South 1") == {status}


def with_beam(load_width, seat=0.2, pad=False):
    """A beam 200 wide carries a 2 m wall between the west and the east wall."""
    model = room()
    model.beam("Beam", ((-seat, 2), (6 + seat, 2)), (0.5, 0.7), 0.2)
    model.wall("Load", ((0.5, 2), (5.5, 2)), (0.7, 2.2), load_width, "Concrete")
    if pad:
        model.beam("Pad", ((-0.2, 1.7), (-0.2, 2.3)), (0.3, 0.5), 0.4)
    return checked(model)


def test_a_beam_end_within_its_limits():
    report = with_beam(0.2)
    check = governing(report, "local-bearing", "West 1")
    assert check.demand == approx(1.1 * CONCRETE * (6.4 * 0.04 + 5 * 1.5 * 0.2) / 2)
    assert check.capacity == approx(0.5 * 1.2 * 1500 * 0.2 * 0.2)
    assert statuses(report, "point-load-limit") == statuses(report, "beam-bearing-depth") == {"pass"}


def test_an_overloaded_beam_end_is_one_finding_for_each_wall():
    report = with_beam(0.4)
    assert statuses(report, "point-load-limit") == statuses(report, "local-bearing", "West 1") == {"fail"}
    assert rules(report) == ["local-bearing"] * 2


def test_a_pad_gains_half_at_most_and_does_not_lift_the_30_kn_limit():
    report = with_beam(0.4, pad=True)
    assert governing(report, "local-bearing", "West 1").capacity == approx(1.5 * 36)
    assert statuses(report, "point-load-limit", "West 1") == {"fail"}


def test_crushing_on_a_short_seat_is_the_seats_fault():
    report = with_beam(0.1, seat=0.06)
    assert statuses(report, "local-bearing", "West 1") == {"fail"}
    assert rules(report) == ["beam-bearing-depth"]


@pytest.mark.parametrize(("seat", "status"), [(0.12, "pass"), (0.1, "warning")])
def test_a_short_lintel_seat_only_warns(seat, status):
    assert statuses(checked(room(holes=[Hole(2, 1.0, seat=seat)])), "lintel-bearing-depth") == {status}


@pytest.mark.parametrize(("density", "status"), [(500, "pass"), (400, "fail")])
def test_least_density(density, status):
    assert statuses(checked(room(material=f"AAC D{density} B2.5")), "min-density") == {status}


@pytest.mark.parametrize(("storeys", "status"), [(2, "pass"), (3, "warning")])
def test_least_class_by_storeys(storeys, status):
    report = checked(room(storeys, material="AAC D600 B2"))
    assert statuses(report, "min-strength-class", "South 1") == {status}
    assert statuses(report, "min-strength-class", "West 1") == {"pass"}


@pytest.mark.parametrize(
    ("material", "storeys", "status"),
    [(AAC, 5, "pass"), (AAC, 6, "warning"), ("Foam concrete D600 B3.5", 4, "warning")],
)
def test_storey_limit(material, storeys, status):
    assert statuses(checked(room(storeys, material=material)), "storey-limit", "South 1") == {status}


def test_imposed_load_from_above_is_reduced_by_floors():
    """Under the first deck: one floor in full, and two above it at 0.4 + 0.6/√3, since 2 m² is under 9 m²."""
    full, reduced = (
        governing(checked(room(4), settings(reduce_imposed=flag)), "wall-compression", "South 1")
        for flag in (False, True)
    )
    assert full.demand - reduced.demand == approx(2 * 2 * 2.0 * 1.2 * (0.6 - 0.6 / 3**0.5), rel=0.01)


def test_a_free_standing_wall_in_the_wind():
    model = room()
    model.wall("Screen", ((10, 0), (16, 0)), (0, 2.5), 0.2, AAC)
    check = governing(checked(model, settings(wind_kpa=0.3)), "eccentricity-limit", "Screen")
    pressure = 1.4 * 1.4 * 0.3 * 0.5 * (1 + 1.22 * 0.89)
    assert steps(check)["M"] == approx(pressure * 2.5**2 / 2)
    assert check.demand == approx((6 * pressure * 2.5**2 / 2 / 0.2**2 - 0.9 * 2.5 * BLOCKS) / 1000)
    assert check.status == "fail"


def test_a_parapet_in_one_piece_with_its_wall_is_checked_too():
    model = room(thickness=0.2, seat=0.2)
    model.parts.remove(model.part("West 1"))
    model.wall("West 1", ((-0.1, -0.2), (-0.1, 4.2)), (0, 5.5), 0.2, AAC)
    assert statuses(checked(model, settings(wind_kpa=0.3)), "eccentricity-limit", "West 1") == {"fail"}


@pytest.mark.parametrize(("height", "status"), [(2.8, "pass"), (2.0, "undetermined")])
def test_a_thin_partition_needs_its_top_held(height, status):
    """Free at 2 m, l0/h = 2·0.75·2/0.1 = 30, past the last row of table 6.7."""
    model = room()
    model.wall("Partition", ((3, 0), (3, 4)), (0, height), 0.1, AAC)
    assert statuses(checked(model), "wall-compression", "Partition") == {status}


def test_a_niche_thins_the_wall():
    model = room()
    model.part("West 1").openings.append(Upright((0, 1), (0, 3), box(0, 0.5, 2, 2.5), 0.4))
    assert steps(governing(checked(model), "wall-compression", "West 1"))["h"] == approx(0.2)


def test_a_wall_of_brick_carries_load_but_is_not_checked():
    model = room(2)
    model.part("South 1").material = "Brick"
    wall = element(checked(model), "South 1")
    assert (wall.status, wall.role) == ("not-checked", "bearing")
    assert "brick" in wall.reason


def test_an_ambiguous_material_beside_aac_is_never_guessed():
    model = room()
    model.part("South 1").material = "Leichtbeton"
    (finding,) = checked(model).findings
    assert (finding.rule, finding.status) == ("material-ambiguous", "undetermined")
    assert '[materials."Leichtbeton"]' in finding.remedy


def test_a_wall_that_overhangs_its_plinth_bears_on_less_at_its_foot():
    model = room()
    model.wall("Plinth", ((-0.14, -0.4), (-0.14, 4.4)), (-0.6, 0), 0.28, "Concrete")
    assert steps(governing(checked(model), "wall-compression", "West 1"))["h"] == approx(0.4 - 2 * 0.12)
