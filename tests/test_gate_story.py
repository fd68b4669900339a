"""A team turns the gate on in a repository that already has findings."""

import json

from repository import re_export, waiver

from sample_models.cottage import cottage
from sample_models.kit import Hole
from sample_models.step_file import Export, guid_of

MODEL = "models/cottage.ifc"
WALL = "North 2"


def design(*, is_narrowed=False):
    """The faulty cottage. Moving one of its windows leaves a 450 mm pier in a bearing wall, which needs 600."""
    model = cottage(faulty=True)
    if is_narrowed:
        old = model.part(WALL)
        model.parts = [part for part in model.parts if not part.name.startswith(WALL)]
        holes = [Hole(2.0, 1.0), Hole(3.45, 1.0), Hole(7.6, 1.4)]
        model.wall(
            WALL, (old.solid.start, old.solid.end), (3.0, 6.0), 0.4, old.material, holes
        ).properties = old.properties
        for part in model.parts:
            part.storey = old.storey if part.name.startswith(WALL) else part.storey
    return model


def test_the_gate_stops_only_what_a_commit_makes_worse(repo):
    def gate(message):
        repo.commit(message)
        return repo.against_baseline("models", formats="json,markdown")

    def findings():
        return repo.report("cottage.json")["findings"]

    repo.git("init")
    (repo.folder / ".gitignore").write_text("/reports\n")
    path = repo.save(design(), MODEL)
    repo.make_baseline("models")
    old = json.loads((repo.folder / "baseline/cottage.json").read_text(encoding="utf-8"))
    assert sum(finding["status"] == "fail" for finding in old["findings"]) >= 4
    assert gate("Turn the gate on").exit_code == 0

    repo.save(design(is_narrowed=True), MODEL)
    result = gate("Move a window")
    assert result.exit_code == 1
    changed = [finding for finding in findings() if finding["baseline"] != "unchanged"]
    assert {finding["guids"][0] for finding in changed} == {guid_of(WALL)}
    assert [finding["rule"] for finding in changed if finding["blocks"]] == ["pier-min-width"]
    for output in (result.stdout, repo.text("summary.md")):
        assert WALL in output
        assert not any(name in output for name in ("South 1", "East 2", "North planks 1", "Balcony screen"))

    repo.configure(waiver("pier-min-width", "A steel post stands in the pier", guid=guid_of(WALL)))
    result = gate("Waive the pier")
    assert (result.exit_code, "A steel post stands in the pier" in result.stdout) == (0, True)
    re_export(path)
    assert gate("Export again, with the waiver").exit_code == 0

    repo.git("revert", "--no-edit", "HEAD", "HEAD~1")
    assert repo.against_baseline("models").exit_code == 1
    repo.save(design(), MODEL)
    assert gate("Move the window back").exit_code == 0

    re_export(repo.save(design(), MODEL, Export(schema="IFC2X3", unit="m", shuffle_seed=1)))
    assert gate("Export again").exit_code == 0
    new = repo.report("cottage.json")
    assert not {element["guid"] for element in new["elements"]} & {element["guid"] for element in old["elements"]}
    assert [finding["baseline"] for finding in findings()] == ["unchanged"] * len(old["findings"])
    assert new["gate"]["fixed"] == new["gate"]["not_rechecked"] == []
