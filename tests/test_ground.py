"""What rests on the ground, what does not, and what a model lacks."""

from buildings import AAC, BLOCKS, CONCRETE, checked, element, empty, handed, room, rules, settings, statuses, walls
from pytest import approx

import ifc_aac
from sample_models.frame import frame
from sample_models.kit import Model, box
from sample_models.step_file import guid_of


def test_a_slab_in_the_air_is_one_finding_with_all_that_stands_on_it():
    model = room()
    model.slab("Island", box(10, 0, 13, 3), (2.8, 3.0))
    model.wall("Passenger", ((10, 1), (13, 1)), (3, 4), 0.3, AAC)
    report = checked(model)
    (finding,) = report.findings
    assert (finding.rule, finding.status) == ("unsupported-element", "fail")
    assert finding.guids == [guid_of("Island"), guid_of("Passenger")]
    assert report.equilibrium.unsupported_kn.dead == approx(9 * 0.2 * CONCRETE + 3 * 0.3 * BLOCKS)


def test_a_wall_hung_between_two_others_does_not_pass():
    model = room(2)
    model.parts.remove(model.part("West 1"))
    model.part("Deck 1").solid.outline[:] = box(1, -0.15, 6, 4.15)
    assert element(checked(model), "West 2").status in ("fail", "undetermined")


def test_a_partial_basement_leaves_the_rest_of_the_house_on_the_ground():
    model = room(length=12)
    model.slab("Cellar floor", box(-0.4, -0.4, 4.4, 4.4), (-2.9, -2.7))
    for name, line in {
        "S": ((0, -0.2), (4, -0.2)),
        "N": ((0, 4.2), (4, 4.2)),
        "W": ((-0.2, -0.4), (-0.2, 4.4)),
        "E": ((4.2, -0.4), (4.2, 4.4)),
    }.items():
        model.wall(f"Cellar {name}", line, (-2.7, -0.2), 0.4, "Concrete")
    model.slab("Ground floor", box(-0.4, -0.4, 12.4, 4.4), (-0.2, 0.0))
    report = checked(model, settings("monolithic"))
    assert report.equilibrium.unsupported_kn.dead == 0
    assert handed(report, "South 1", "Cellar S").snow == approx(4 * 4.3 / 2, rel=0.02)
    assert handed(report, "Ground floor", "ground").imposed == approx(2 * 7.5 * 4, rel=0.05)


def test_stepped_footings_each_carry_the_wall_over_them():
    model = room()
    model.footing("Deep", ((0, -0.2), (3, -0.2)), (-1.5, -1.0), 0.6)
    model.wall("Step", ((0, -0.2), (3, -0.2)), (-1.0, 0.0), 0.4, AAC)
    model.footing("Shallow", ((3, -0.2), (6, -0.2)), (-0.5, 0.0), 0.6)
    report = checked(model)
    assert element(report, "Deep").load_kn.snow == approx(3 * 4.3 / 2)
    assert element(report, "Shallow").load_kn.snow == approx(3 * 4.3 / 2)


def test_a_ground_beam_hands_its_load_to_piles():
    model = room()
    model.beam("Ground beam", ((-0.2, -0.2), (6.2, -0.2)), (-0.5, 0.0), 0.4)
    for x in (0, 3, 6):
        model.column(f"Pile {x}", (x, -0.2), (-4, -0.5), 0.3)
    report = checked(model)
    assert element(report, "Pile 3").kind == "footing"
    assert handed(report, "Pile 3", "ground").snow == approx(3 * 4.3 / 2, rel=0.01)


def test_two_houses_in_one_file_count_their_own_storeys():
    model = room(3, material="AAC D600 B2")
    shed = walls(empty(), x=20, material="AAC D600 B2")
    shed.slab("Roof", box(20, -0.15, 26, 4.15), (2.8, 3.0))
    for part in shed.parts:
        part.name = f"Shed {part.name}"
    model.parts += shed.parts
    report = checked(model)
    assert statuses(report, "min-strength-class", "South 1") == {"warning"}
    assert statuses(report, "min-strength-class", "Shed South 1") == {"pass"}


def test_infill_carries_nothing_but_itself():
    report = checked(frame(), settings("monolithic"))
    infill = [entry for entry in report.elements if entry.kind == "wall"]
    assert {entry.role for entry in infill} == {"non-bearing"}
    assert {entry.load_kn.imposed + entry.load_kn.snow for entry in infill} == {0}
    columns = [entry for entry in report.elements if entry.name.startswith("Column 1")]
    assert sum(entry.load_kn.snow for entry in columns) == approx(18.4 * 12.4)


def test_walls_with_no_floors_say_so_once_and_pass_when_joined():
    floors = Model("Floors")
    floors.storey("Ground", 0.0)
    floors.slab("Deck 1", box(0, -0.15, 6, 4.15), (2.8, 3.0))
    alone, joined = checked(walls(empty())), checked(walls(empty()), joined=[floors])
    assert rules(alone) == ["partial-model"]
    assert statuses(alone, "wall-compression") == {"undetermined"}
    assert joined.status == "pass"
    assert element(joined, "South 1").load_kn == element(checked(room()), "South 1").load_kn


def test_what_lies_under_an_unreadable_slab_is_undetermined(saved):
    path = saved(room(2))
    text = path.read_text()
    deck = text.index("'Deck 2'")
    solid = text.rindex("IFCEXTRUDEDAREASOLID", 0, deck)
    end = text.index(";", solid)
    path.write_text(text[:solid] + text[solid:end].rsplit(",", 1)[0] + ",0.)" + text[end:])
    report = ifc_aac.check(path)
    assert statuses(report, "wall-compression", "South 1") == {"undetermined"}
    assert rules(report).count("unreadable-element") == 1


def test_a_missing_roof_leaves_the_walls_under_it_undetermined():
    model = room(3)
    model.parts.remove(model.part("Deck 3"))
    report = checked(model)
    assert rules(report) == ["partial-model"]
    assert statuses(report, "wall-compression", "South 1") == {"undetermined"}


def test_unnamed_proxies_of_masonry_and_concrete_are_judged_by_their_shape():
    model = room()
    for number, part in enumerate(model.parts):
        part.ifc_class, part.name = "IfcBuildingElementProxy", f"Object {number}"
    assert element(checked(model), "Object 0").load_kn == element(checked(room()), "South 1").load_kn
