"""ifc-aac init, and the path from the file that it writes to a first check."""

import json
import re
import tomllib
from pathlib import Path

import pytest
from buildings import room, walls
from repository import of_rule, sound

from ifc_aac.config.files import load_config
from ifc_aac.config.meanings import MEANINGS
from ifc_aac.config.model import Config
from ifc_aac.config.schema import schema_text
from ifc_aac.config.validation import validated
from ifc_aac.standards.library import load_pack, shipped_ids
from sample_models.kit import Hole

FILE = Path("ifc-aac.toml")


@pytest.fixture
def new(repo):
    FILE.unlink()
    return repo


def table(name):
    """The lines under a heading."""
    return FILE.read_text(encoding="utf-8").split(f"\n[{name}]\n")[1].split("\n\n")[0]


def switch_on(keys):
    text = FILE.read_text(encoding="utf-8")
    FILE.write_text(re.sub(rf"(?m)^# (({keys}) = [^<\n]+)$", r"\1", text), encoding="utf-8")


def test_the_file_as_written_changes_no_result(new):
    new.save(sound())
    new.check()
    before = new.text("house.json")
    assert new.run("init", "house.ifc").exit_code == 0
    new.check()
    assert new.text("house.json") == before


def test_it_lists_what_was_recognised_and_what_is_lacking(new):
    new.save(
        walls(room(material="Газобетон D500", holes=[Hole(1.0, 1.2, seat=None)]), x=10.0, number=2, material="Brick")
    )
    result = new.run("init", "house.ifc")
    blocks = table('materials."Газобетон D500"')
    assert "Walls: 4. Taken for aac, D500" in blocks
    assert re.findall(r"(?m)^# (\w+) = ", blocks) == ["strength", "frost"]
    assert "Not checked" in table('materials."Brick"')
    assert "Now assumed: 1.5 kPa.\n# snow_kpa" in table("loads")
    assert "NEEDED for lintel-missing" in table("lintels")
    assert "# BondOverlap = <mm>" in table("declared")
    assert all(text in result.stdout for text in ("Газобетон D500: strength, frost", "site.ground_level_m"))


@pytest.mark.parametrize("name", ["Leichtbeton 42", 'Type [A*] "1"\n[roof]\ntied = true \\ \x7f'])
def test_a_model_with_no_known_masonry_is_checked_once_the_offered_lines_are_set(new, name):
    new.save(room(material=name))
    assert new.check().exit_code == 2
    assert "No wall can be checked yet" in new.run("init", "house.ifc").stdout
    assert not load_config(FILE).roof.tied
    switch_on("kind|density|strength")
    new.check()
    assert {check["status"] for check in of_rule(new.report()["checks"], "wall-compression")} == {"pass"}


@pytest.mark.parametrize("standard", shipped_ids())
def test_with_the_offered_keys_set_the_walls_are_computed_and_no_rule_waits(new, standard):
    kind = load_pack(standard).covers[0]
    new.save(room(material={"aac": "AAC", "three-layer": "Three-layer block"}.get(kind, kind)))
    new.run("init", "house.ifc", "--standard", standard)
    # The examples of a group and a waiver come last.
    FILE.write_text(FILE.read_text(encoding="utf-8").split("# [[")[0], encoding="utf-8")
    switch_on(r"\w+")
    new.check()
    assert (new.report()["standards"], new.report()["waiting"]) == ([standard], [])
    assert all(check["capacity"] for check in of_rule(new.report()["checks"], "wall-compression"))
    assert of_rule(new.report()["checks"], "wall-compression")


def test_one_file_covers_a_folder_despite_a_bad_model(new):
    new.save(room(material="AAC one"), "models/a.ifc")
    new.save(room(material="AAC two"), "models/b/b.ifc")
    Path("models/empty.ifc").touch()
    result = new.run("init", "models")
    assert (result.exit_code, "empty.ifc" in result.stderr) == (2, True)
    assert set(load_config(FILE).materials) == {"AAC one", "AAC two"}


def test_nothing_is_written_if_no_model_can_be_read(new):
    assert (new.run("init", "missing.ifc").exit_code, FILE.exists()) == (2, False)


@pytest.mark.parametrize("words", [[], ["--out", "../ifc-aac.toml"], ["--out", "house.ifc"]])
def test_it_neither_overwrites_a_file_nor_hides_a_configuration(repo, monkeypatch, words):
    repo.save(sound(), "models/house.ifc")
    before = {path: path.read_bytes() for path in repo.folder.rglob("*.*")}
    monkeypatch.chdir("models")
    result = repo.run("init", "house.ifc", *words)
    assert (result.exit_code, "already exists" in result.stderr) == (2, True)
    assert {path: path.read_bytes() for path in repo.folder.rglob("*.*")} == before


def test_printed_it_asks_only_for_what_the_configuration_still_lacks(repo):
    repo.save(room(material="AAC"))
    repo.configure('[materials."AAC"]\ndensity = 500\nfrost = 50', 'standard = "nostroy-136"')
    printed = repo.run("init", "house.ifc", "--out", "-").stdout
    assert ("AAC: strength\n" in printed, tomllib.loads(printed)["standard"]) == (True, "nostroy-136")


def test_the_file_goes_where_the_check_will_find_it(new, monkeypatch):
    model = new.save(sound(), "project/house.ifc")
    Path("elsewhere").mkdir()
    monkeypatch.chdir("elsewhere")
    new.run("init", model)
    assert list(new.folder.rglob("*.toml")) == [new.folder / "project/ifc-aac.toml"]


def test_every_key_has_its_meaning_and_a_valid_example():
    schema = json.loads(schema_text())
    for name, definition in {"": schema, **schema["$defs"]}.items():
        for key, entry in definition["properties"].items():
            assert "description" in entry or "$ref" in entry.get("items", entry), f"add {name}.{key} to MEANINGS"
    for name, entry in schema["properties"].items():
        if "$ref" in entry:
            keys = schema["$defs"][entry["$ref"].split("/")[-1]]["properties"]
            lines = [f"{name}.{key} = {MEANINGS[key].example}" for key in keys if keys[key].get("type") != "object"]
            validated(Config, tomllib.loads("\n".join(lines)), name)
