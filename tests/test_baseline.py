import json
import shutil

import pytest
from buildings import room, walls
from repository import of_rule, re_export, short_seat, sound, with_pier

import ifc_aac
from sample_models.kit import Hole, box
from sample_models.step_file import Export

UNGRADED = "AAC D600"


def compared(repo, before, after, export=None, *, has_new_guids=False):
    repo.save(before)
    repo.make_baseline()
    path = repo.save(after, export=export)
    if has_new_guids:
        re_export(path)
    return repo.against_baseline(), repo.report()


def with_wing(model, seat=0.1):
    walls(walls(model, x=10.0), 2, height=0.8, x=10.0)
    for part in model.parts[-8:]:
        part.name = f"Wing {part.name}"
    model.slab("Wing deck", box(10, -seat, 16, 4 + seat), (2.8, 3.0))
    return model


@pytest.mark.parametrize("has_new_guids", [False, True], ids=["same GlobalIds", "new GlobalIds"])
@pytest.mark.parametrize(
    ("before", "after", "change", "code"),
    [(0.15, 0.09, "new", 1), (0.1, 0.09, "worse", 1), (0.09, 0.09, "unchanged", 0), (0.09, 0.1, "unchanged", 0)],
)
def test_only_what_is_new_or_worse_stops_the_gate(repo, before, after, change, code, has_new_guids):
    result, report = compared(repo, short_seat(before), short_seat(after), has_new_guids=has_new_guids)
    assert [finding["baseline"] for finding in of_rule(report["findings"])] == [change]
    assert (result.exit_code, report["gate"]["passed"], report["gate"]["fixed"]) == (code, not code, [])


@pytest.mark.parametrize("has_new_guids", [False, True])
def test_a_mended_fault_is_fixed(repo, has_new_guids):
    result, report = compared(repo, short_seat(), sound(), has_new_guids=has_new_guids)
    assert (result.exit_code, len(of_rule(report["gate"]["fixed"])), "FIXED" in result.stdout) == (0, 1, True)


def test_a_fault_whose_element_is_deleted_is_fixed(repo):
    _, report = compared(repo, with_wing(sound()), sound())
    assert len(of_rule(report["gate"]["fixed"])) == 1


@pytest.mark.parametrize("has_new_guids", [False, True])
def test_an_element_that_joins_an_old_finding_makes_it_worse(repo, has_new_guids):
    result, report = compared(repo, short_seat(), with_wing(short_seat()), has_new_guids=has_new_guids)
    (finding,) = of_rule(report["findings"])
    assert (result.exit_code, finding["baseline"]) == (1, "worse")
    assert "joined" in finding["worsened"]


def test_mending_one_element_does_not_make_room_for_another(repo):
    result, _ = compared(repo, with_wing(short_seat(), seat=0.15), with_wing(sound()))
    assert result.exit_code == 1


def test_mending_part_of_a_finding_passes(repo):
    result, report = compared(repo, with_wing(short_seat()), with_wing(sound()))
    assert (result.exit_code, of_rule(report["gate"]["fixed"])) == (0, [])


def test_a_second_narrow_pier_in_the_same_wall_is_worse(repo):
    two = room(holes=[Hole(1.0, 1.0), Hole(2.5, 1.0), Hole(4.0, 1.0)])
    result, report = compared(repo, room(holes=[Hole(1.0, 1.0), Hole(2.5, 1.0)]), two)
    assert (result.exit_code, [f["baseline"] for f in of_rule(report["findings"], "pier-min-width")]) == (1, ["worse"])


def test_an_undetermined_check_that_now_fails_stops_the_gate(repo):
    assert compared(repo, short_seat(0), short_seat())[0].exit_code == 1


def test_a_small_change_to_ungraded_walls_passes(repo):
    before, after = with_pier(1.5, material=UNGRADED), with_pier(1.4, material=UNGRADED)
    assert compared(repo, before, after)[0].exit_code == 0


@pytest.mark.parametrize(
    "export", [Export(shift=(250.0, -80.0, 12.0)), Export(schema="IFC2X3", unit="ft", shuffle_seed=2)], ids=str
)
def test_an_export_from_another_base_point_or_in_other_units_changes_nothing(repo, export):
    result, report = compared(repo, with_wing(short_seat()), with_wing(short_seat()), export, has_new_guids=True)
    assert (result.exit_code, {finding["baseline"] for finding in report["findings"]}) == (0, {"unchanged"})


def of_concrete(model, name):
    model.part(name).material = "Concrete"
    return model


def as_proxy(model, name):
    model.part(name).ifc_class = "IfcBuildingElementProxy"
    return model


def without(model, name):
    model.parts.remove(model.part(name))
    return model


@pytest.mark.parametrize("has_new_guids", [False, True])
@pytest.mark.parametrize(
    ("rule", "before", "after"),
    [
        ("pier-min-width", with_pier(0.5), of_concrete(with_pier(0.5), "South 1")),
        ("pier-min-width", with_pier(0.5), as_proxy(with_pier(0.5), "South 1")),
        ("pier-min-width", with_pier(0.5), without(with_pier(0.5), "Deck 1")),
        ("slab-bearing-depth", short_seat(), short_seat(0)),
    ],
    ids=["outside the standard", "exported as a proxy", "floor left out", "seat unknown"],
)
def test_what_could_not_be_checked_is_not_fixed(repo, rule, before, after, has_new_guids):
    _, report = compared(repo, before, after, has_new_guids=has_new_guids)
    assert of_rule(report["gate"]["fixed"], rule) == []
    assert of_rule(report["gate"]["not_rechecked"] + report["findings"], rule)


def test_an_element_that_cannot_be_read_is_not_fixed(repo):
    path = repo.save(with_pier(0.5))
    repo.make_baseline()
    lines = path.read_text().split("\n")
    index = next(n for n, line in enumerate(lines) if "=IFCWALL(" in line and "'South 1'" in line)
    words = lines[index].split(",")
    lines[index] = ",".join([*words[:6], "$", *words[7:]])
    path.write_text("\n".join(lines))
    result = repo.against_baseline()
    assert (result.exit_code, "NOT RECHECKED" in result.stdout) == (1, True)
    assert of_rule(repo.report()["gate"]["not_rechecked"], "pier-min-width")


def test_a_file_left_out_of_the_run_is_not_fixed(repo):
    repo.save(sound())
    wing = with_wing(sound())
    wing.parts = [part for part in wing.parts if part.name.startswith("Wing")]
    repo.save(wing, "wing.ifc")
    repo.check("house.ifc", "--with", "wing.ifc", "--out", "baseline")
    repo.against_baseline()
    assert "wing.ifc" in of_rule(repo.report()["gate"]["not_rechecked"])[0]["reason"]


def test_a_model_that_loses_its_masonry_is_not_skipped(repo):
    for name in ("a", "b"):
        repo.save(short_seat(), f"models/{name}.ifc")
    repo.make_baseline("models")
    repo.save(room(material="Concrete"), "models/b.ifc")
    result = repo.against_baseline("models")
    assert (result.exit_code, "It had masonry" in result.stderr) == (2, True)


def test_namesakes_keep_their_own_baselines(repo):
    repo.save(short_seat(), "models/a/house.ifc")
    repo.save(sound(), "models/b/house.ifc")
    repo.make_baseline("models")
    assert repo.against_baseline("models").exit_code == repo.against_baseline("models/a/house.ifc").exit_code == 0
    repo.save(short_seat(), "models/b/house.ifc")
    assert repo.against_baseline("models/b/house.ifc").exit_code == 1


def test_a_copy_does_not_borrow_a_baseline_but_a_moved_model_keeps_it(repo):
    original = repo.save(short_seat())
    repo.make_baseline()
    repo.save(short_seat(), "copy/house.ifc")
    result = repo.against_baseline("copy")
    assert (result.exit_code, "no report of this model" in result.stdout) == (1, True)
    original.unlink()
    assert repo.against_baseline("copy").exit_code == 0


def test_one_report_serves_a_renamed_model_in_any_language_and_in_python(repo):
    repo.save(short_seat())
    repo.check("house.ifc", "--out", "baseline", "--lang", "ru")
    shutil.move("house.ifc", "house-v2.ifc")
    assert repo.check("house-v2.ifc", "--baseline", "baseline/house.json").exit_code == 0
    assert ifc_aac.check("house-v2.ifc", baseline="baseline/house.json").gate.passed
    assert not ifc_aac.check("house-v2.ifc").gate.passed


def test_a_report_with_only_the_first_releases_fields_is_a_baseline(repo):
    repo.save(short_seat(0.1))
    repo.make_baseline()
    path = repo.folder / "baseline/house.json"
    report = json.loads(path.read_text(encoding="utf-8"))
    del report["path"], report["gate"]
    for table, key in (("elements", "box_m"), ("checks", "finding"), ("findings", "waived_guids")):
        for entry in report[table]:
            del entry[key]
    path.write_text(json.dumps(report), encoding="utf-16")
    assert repo.against_baseline().exit_code == 0
    repo.save(short_seat(0.09))
    assert repo.against_baseline().exit_code == 1


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "cannot be read"),
        ('{"schema_version": 1, "findings": [', "not valid JSON"),
        ("[]", "not a JSON report"),
        ('{"schema_version": 2, "findings": []}', "schema_version"),
        ('{"schema_version": 1, "findings": [], "model": "house.ifc"}', "damaged at elements"),
        (
            '{"schema_version": 1, "findings": [], "model": "house.ifc", "elements": [], '
            '"checks": [{"rule": "x", "status": "fail", "guids": ["y"], "utilisation": NaN}]}',
            "utilisation; make it again",
        ),
        ("version https://git-lfs.github.com/spec/v1\n", "Git LFS pointer"),
    ],
)
def test_a_bad_baseline_is_an_error(repo, content, cause):
    repo.save(sound())
    if content:
        (repo.folder / "old.json").write_text(content)
    result = repo.check("house.ifc", "--baseline", "old.json")
    assert (result.exit_code, cause in result.stderr) == (2, True)


def test_a_run_never_replaces_its_baseline(repo):
    repo.save(sound())
    repo.check()
    before = repo.text("house.json")
    repo.save(short_seat())
    result = repo.check("house.ifc", "--baseline", "reports/house.json")
    assert (result.exit_code, "overwrite the baseline" in result.stderr) == (2, True)
    assert repo.text("house.json") == before


def overloaded(*holes):
    """Weak blocks under a heavy floor."""
    return room(2, holes=[Hole(at, width) for at, width in holes], material="AAC D500 B1.5", thickness=0.25)


def test_an_old_fault_does_not_hide_a_milder_one_elsewhere_in_its_wall(repo):
    repo.configure('[[elements]]\nname = "Deck 1"\nimposed_kpa = 25')
    narrow = [(1.0, 0.8), (2.3, 0.8)]
    _, report = compared(repo, overloaded(*narrow), overloaded(*narrow, (4.3, 0.8)))
    upstairs = {f["rule"]: f["blocks"] for f in report["findings"] if f["subject"] == "South 2"}
    # The narrow pier was overloaded before, and far more than the one that the third window leaves.
    assert upstairs == {"pier-min-width": False, "wall-compression": True}


def with_stated(repo, before, after):
    repo.save(sound())
    repo.configure(f"[declared]\n{before}")
    repo.make_baseline()
    repo.configure(f"[declared]\n{after}")
    return repo.against_baseline(), repo.report()


def test_each_stated_property_of_one_rule_is_a_fault_of_its_own(repo):
    """On glue, STO 501 allows 1 mm in the height of a block and 2 mm in its length."""
    before = "BlockHeightTolerance = 5\nBlockLengthTolerance = 2"
    result, report = with_stated(repo, before, "BlockHeightTolerance = 1\nBlockLengthTolerance = 3")
    assert [finding["baseline"] for finding in of_rule(report["findings"], "block-tolerance")] == ["new"]
    assert (result.exit_code, len(report["gate"]["fixed"])) == (1, 1)


def test_a_property_that_is_no_longer_stated_is_not_fixed(repo):
    _, report = with_stated(repo, "BlockHeightTolerance = 5\nBlockLengthTolerance = 2", "BlockLengthTolerance = 2")
    assert (report["gate"]["fixed"], len(report["gate"]["not_rechecked"])) == ([], 1)
