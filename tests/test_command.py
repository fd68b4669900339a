import json

import pytest
from buildings import room
from click.testing import CliRunner

from ifc_aac.cli.main import main
from sample_models.kit import Hole


@pytest.fixture
def run(tmp_path):
    return lambda *words: CliRunner().invoke(main, ["check", *map(str, words), "--out", str(tmp_path / "out")])


@pytest.mark.parametrize("name", ["cottage", "flats", "frame"])
def test_the_sound_samples_pass(run, samples, tmp_path, name):
    result = run(samples / f"{name}.ifc")
    assert result.exit_code == 0, result.output
    assert result.stdout.splitlines()[-1].startswith(f"PASSED {name}.ifc")
    assert {path.name for path in (tmp_path / "out").iterdir()} == {
        f"{name}.{s}" for s in ("json", "bcf", "checked.ifc", "html")
    }


def test_the_faulty_cottage_shows_each_fault_with_its_figures(run, samples):
    result = run(samples / "cottage-faulty.ifc", "--format", "json")
    assert result.exit_code == 1
    for text in ("Ground floor", "FAIL South 1  pier-min-width", "demand 600 / capacity 300 mm", "sto-501, 6.2.11"):
        assert text in result.stdout
    failed = {line.split()[-1] for line in result.stdout.splitlines() if line.startswith("  FAIL")}
    assert failed == {"pier-min-width", "slab-bearing-depth", "min-density", "unsupported-element"}


@pytest.mark.parametrize(
    ("model", "codes"),
    [(room(holes=[Hole(2, 1, seat=0.1)]), [0, 0, 1, 0]), (room(seat=0), [0, 1, 1, 0]), (room(seat=0.05), [1, 1, 1, 0])],
    ids=["warning", "undetermined", "fail"],
)
def test_the_gate(run, saved, model, codes):
    levels = ("fail", "undetermined", "warning", "never")
    assert [run(saved(model), "--fail-on", level, "--format", "json").exit_code for level in levels] == codes


def test_no_masonry_lists_the_materials(run, saved):
    result = run(saved(room(material="Concrete")))
    assert result.exit_code == 2
    assert all(text in result.stderr for text in ("no masonry wall", "Concrete: 4 walls", '[materials."Concrete"]'))


def test_a_folder_is_checked_whole_despite_a_bad_file_and_equal_names(run, saved, tmp_path):
    for folder in ("a", "b"):
        (tmp_path / "models" / folder).mkdir(parents=True)
        saved(room(), f"models/{folder}/house.ifc")
    (tmp_path / "models" / "a" / "bad.ifc").write_text("")
    assert run(tmp_path / "models", "--format", "json").exit_code == 2
    assert [json.loads(path.read_text())["model"] for path in (tmp_path / "out").rglob("*.json")] == ["house.ifc"] * 2


def test_names_stay_text_in_the_terminal(run, saved):
    model = room(seat=0.05)
    model.part("Deck 1").name = "[red]Deck\x1b[2J"
    output = run(saved(model), "--format", "json").stdout
    assert "[red]Deck" in output
    assert "\x1b" not in output


def test_an_output_folder_that_cannot_be_made(run, saved, tmp_path):
    (tmp_path / "out").write_text("a file")
    result = run(saved(room()))
    assert (result.exit_code, "cannot be written" in result.stderr) == (2, True)
