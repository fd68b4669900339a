import multiprocessing
import os
import zipfile

import pytest
from buildings import room
from repository import short_seat, sound

from ifc_aac.cli import job, workers

POINTER = f"version https://git-lfs.github.com/spec/v1\noid sha256:{'0' * 64}\nsize 12345\n"


def test_a_folder_gets_a_report_for_each_model_and_one_summary(repo):
    repo.save(sound(), "models/good.IFC")
    with zipfile.ZipFile("models/bad.ifczip", "w") as archive:
        archive.write(repo.save(short_seat(), ".hidden/bad.ifc"), "bad.ifc")
    with zipfile.ZipFile("models/drawings.zip", "w") as archive:
        archive.writestr("plan.pdf", "")
    repo.save(room(material="Concrete"), "models/frame.ifc")
    result = repo.check(".", formats="json,markdown")
    assert result.exit_code == 1
    assert repo.written() == ["bad.json", "bad.md", "good.json", "good.md", "summary.md"]
    assert "frame.ifc: skipped: no masonry wall" in result.stdout
    for text in (result.stdout.splitlines()[-1], repo.text("summary.md")):
        assert "1 passed, 1 failed, 1 skipped, 0 with errors" in text


def test_a_second_run_skips_the_outputs_of_the_first(repo):
    repo.save(sound())
    for _ in range(2):
        assert repo.check(".", formats="ifc").exit_code == 0
        assert repo.written() == ["house.checked.ifc"]
    assert "an output of ifc-aac" in repo.check("house.ifc", "reports/house.checked.ifc").stdout


@pytest.mark.parametrize("name", ["a.ifc", "a.ifczip", "a.zip"])
def test_a_pointer_is_named_as_such_and_does_not_stop_the_rest(repo, name):
    repo.save(short_seat(), "b.ifc")
    (repo.folder / name).write_text(POINTER)
    result = repo.check(".", "missing.ifc")
    assert (result.exit_code, repo.written()) == (2, ["b.json"])
    assert all(text in result.stderr for text in (name, "Git LFS pointer", "git lfs pull", "missing.ifc"))


def test_a_bad_configuration_costs_only_its_own_models(repo):
    repo.save(sound(), "a/one.ifc")
    repo.save(sound(), "b/two.ifc")
    (repo.folder / "a/ifc-aac.toml").write_text("[load]")
    result = repo.check(".")
    assert (result.exit_code, repo.written(), "did you mean loads?" in result.stderr) == (2, ["two.json"], True)


def test_a_run_with_nothing_to_check_fails_unless_that_is_allowed(repo):
    (repo.folder / "models").mkdir()
    assert repo.check("models").exit_code == 2
    repo.save(room(material="Concrete"), "models/frame.ifc")
    result = repo.check("models")
    assert (result.exit_code, "no masonry wall" in result.stderr) == (2, True)
    assert repo.check("models/frame.ifc", "--allow-empty").exit_code == 0


def test_namesakes_do_not_share_reports(repo):
    names = ["a/house.ifc", "b/House.ifc", "summary.ifc"]
    for name in names:
        repo.save(sound(), name)
    assert repo.check(".", formats="json,markdown").exit_code == 0
    assert len({name.casefold() for name in repo.written()}) == 7
    assert [repo.report(name)["path"] for name in repo.written() if name.endswith(".json")] == names


def test_the_number_of_jobs_changes_nothing(repo):
    for number, model in enumerate([short_seat(storeys=2), sound(), short_seat()]):
        repo.save(model, f"models/{number}.ifc")
    runs = []
    for jobs in (1, 3):
        result = repo.check("models", "--jobs", jobs, formats="json,sarif,junit,gitlab,markdown")
        runs.append((result.stdout, [repo.text(name) for name in repo.written()]))
    assert runs[0] == runs[1]


needs_fork = pytest.mark.skipif(workers.START_METHOD != "fork", reason="only a forked worker sees the patch")


@needs_fork
def test_models_run_at_the_same_time(repo, monkeypatch):
    meeting = multiprocessing.Barrier(2, timeout=30)
    monkeypatch.setattr(workers, "do_job", lambda each: (meeting.wait(), job.do_job(each))[1])
    for name in "ab":
        repo.save(sound(), f"{name}.ifc")
    assert repo.check(".", "--jobs", 2).exit_code == 0


@needs_fork
def test_a_worker_that_dies_costs_one_model(repo, monkeypatch):
    monkeypatch.setattr(workers, "do_job", lambda j: os._exit(9) if j.target.labels == ["a.ifc"] else job.do_job(j))
    for name in "ab":
        repo.save(sound(), f"{name}.ifc")
    result = repo.check(".", "--jobs", 1)
    assert (result.exit_code, repo.written()) == (2, ["b.json"])
    assert "a.ifc: the check ended abruptly" in result.stderr


def test_workers_that_start_afresh_as_on_windows(repo, monkeypatch):
    monkeypatch.setattr(workers, "START_METHOD", "spawn")
    repo.save(sound(), "a.ifc")
    repo.save(short_seat(), "b.ifc")
    assert (repo.check(".", "--lang", "uk").exit_code, repo.report("b.json")["language"]) == (1, "uk")


@pytest.fixture
def split(repo):
    walls, floors = room(), room()
    walls.parts, floors.parts = walls.parts[:4], floors.parts[4:]
    repo.save(walls, "block/walls.ifc")
    repo.save(floors, "block/floors.ifc")


@pytest.mark.parametrize("path", [".", "block/walls.ifc", "block/floors.ifc"])
def test_a_group_is_one_building_whichever_file_is_named(repo, split, path):
    repo.configure('[[groups]]\nfiles = ["block/walls.ifc", "block/*.ifc"]')
    assert repo.check(path, formats="json,ifc").exit_code == 0
    assert repo.written() == ["floors.checked.ifc", "walls.checked.ifc", "walls.json"]
    assert repo.report("walls.json")["equilibrium"]["grounded_kn"]["snow"] == pytest.approx(6 * 4.3)


def test_without_its_group_a_file_does_not_pass(repo, split):
    assert repo.check(".").exit_code == 1
    repo.configure('[[groups]]\nfiles = ["block/walls.ifc", "block/roof.ifc"]')
    result = repo.check(".")
    assert (result.exit_code, "no file matches block/roof.ifc" in result.stderr) == (2, True)


@pytest.mark.parametrize("pattern", ["old", "./old/", "*/house.ifc", r"old\*"])
def test_excluded_models_are_passed_over_with_a_note(repo, pattern):
    repo.save(sound(), "new.ifc")
    repo.save(short_seat(), "old/house.ifc")
    repo.configure(keys=f"exclude = ['{pattern}']")
    result = repo.check(".")
    assert (result.exit_code, "excludes it" in result.stdout) == (0, True)


def test_each_model_continues_its_own_bcf_file(repo):
    for name in ("a/house.ifc", "b/house.ifc"):
        repo.save(short_seat() if name[0] == "a" else sound(), name)
    repo.check(".", "--out", "earlier", "--fail-on", "never", formats="bcf")
    repo.save(sound(), "a/house.ifc")
    assert repo.check(".", "--previous-bcf", "earlier", "--bcf-version", "3.0", formats="bcf").exit_code == 0
    closed = []
    for name in repo.written():
        with zipfile.ZipFile(repo.folder / "reports" / name) as archive:
            assert b'VersionId="3.0"' in archive.read("bcf.version")
            closed.append(sum(b'TopicStatus="Closed"' in archive.read(member) for member in archive.namelist()))
    assert closed == [1, 0]
