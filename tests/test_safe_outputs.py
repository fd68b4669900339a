"""Outputs are whole, repeatable, and never take an input's place."""

import contextlib
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from repository import ENVIRONMENT, Repository, short_seat, sound, waiver, with_pier

from ifc_aac.cli.commands.check import FORMATS

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and limits")


def contents(repo):
    return {name: (repo.folder / "reports" / name).read_bytes() for name in repo.written()}


def test_one_input_gives_the_same_bytes_in_any_folder_time_zone_and_hash_order(tmp_path):
    runs = []
    for seed, zone in (("1", "UTC"), ("2", "Asia/Tokyo")):
        (tmp_path / seed).mkdir()
        repo = Repository(tmp_path / seed)
        repo.configure(waiver(name="Deck 1") + waiver(guid="idle"))
        repo.save(short_seat(), "a.ifc")
        repo.save(with_pier(0.5, material="AAC D600"), "b.ifc")
        words = ("check", ".", "--format", ",".join(FORMATS))
        result = repo.process(*words, env={"PYTHONHASHSEED": seed, "TZ": zone}, cwd=repo.folder)
        assert result.returncode == 1, result.stderr
        runs.append(contents(repo) | {"terminal": result.stdout})
    assert len(runs[0]) == 2 * len(FORMATS) + 5
    assert [name for name in runs[0] if runs[0][name] != runs[1][name]] == []


@posix
def test_a_full_disk_leaves_the_earlier_reports_as_they_were(repo):
    import resource

    repo.save(sound())
    repo.check(formats="json,ifc")
    before = contents(repo)
    repo.save(short_seat())
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (min(map(len, before.values())) // 2, limits[1]))
    try:
        result = repo.check(formats="json,ifc")
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert (result.exit_code, "cannot be written" in result.stderr) == (2, True)
    assert contents(repo) == before


def test_no_report_is_replaced_unless_all_can_be(repo):
    repo.save(sound())
    (repo.folder / "reports/house.md").mkdir(parents=True)
    assert (repo.check(formats="json,markdown").exit_code, repo.written()) == (2, [])


def test_an_unwritable_folder_is_named_once_before_any_work(repo, monkeypatch):
    for name in "ab":
        repo.save(sound(), f"{name}.ifc")
    monkeypatch.setattr(os, "access", lambda *_: False)  # the tests may run as root, who can write anywhere
    result = repo.check(".")
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr == "ifc-aac: reports: cannot be written: Permission denied\n"


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("house.checked.ifc", ["--with", "house.checked.ifc"]),
        ("house.json", ["--config", "house.json"]),
        ("summary.md", ["--summary", "--with", "summary.md"]),
    ],
)
def test_no_output_overwrites_an_input(repo, name, words):
    model = repo.save(sound())
    before = model.read_bytes() if "--with" in words else b"# settings"
    (repo.folder / name).write_bytes(before)
    result = repo.check("house.ifc", "--out", ".", *words, formats="json,ifc,markdown")
    assert (result.exit_code, "would overwrite an input" in result.stderr) == (2, True)
    assert (repo.folder / name).read_bytes() == before


# The command, with a disk so slow that each process is caught in the middle of a file.
SLOW_DISK = """
import os, pathlib, time
from ifc_aac.cli.main import main

def write_bytes(path, content):
    path.write_text("half")
    pathlib.Path(f"{os.getpid()}.writing").touch()
    time.sleep(60)

pathlib.Path.write_bytes = write_bytes
main()
"""


needs_fork = pytest.mark.skipif(sys.platform != "linux", reason="only a forked worker sees the slow disk")


def caught_writing(repo, models):
    for index in range(models):
        repo.save(sound(), f"{index}.ifc")
    process = subprocess.Popen(
        [sys.executable, "-c", SLOW_DISK, "check", ".", "--format=json", "--jobs=2"],
        env=ENVIRONMENT,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while len(list(Path().glob("*.writing"))) < models:
        assert process.poll() is None
        time.sleep(0.05)
    assert len(repo.written()) == models
    return process


@needs_fork
@pytest.mark.parametrize(
    ("models", "send", "number"),
    [(1, "kill", signal.SIGTERM), (2, "killpg", signal.SIGINT)],
    ids=["cancelled", "Ctrl-C with workers"],
)
def test_an_interrupt_leaves_no_file_and_no_process(repo, models, send, number):
    with caught_writing(repo, models) as process:
        getattr(os, send)(process.pid, number)
        assert (process.wait(30), process.stderr.read()) == (130, b"")
    assert repo.written() == []
    with pytest.raises(ProcessLookupError):
        os.killpg(process.pid, 0)


@needs_fork
def test_workers_clear_up_after_a_parent_that_is_killed_outright(repo):
    with caught_writing(repo, 2) as process:
        process.kill()
        # The pipe closes when the last worker has ended.
        assert process.communicate(timeout=30)[1] == b""
    assert repo.written() == []


@pytest.mark.parametrize("path", ["house.ifc", "."])
def test_an_interrupt_that_a_library_swallows_still_ends_the_run(repo, monkeypatch, path):
    def swallowing(_folder):
        with contextlib.suppress(KeyboardInterrupt):
            signal.raise_signal(signal.SIGTERM)

    repo.save(sound())
    repo.save(sound(), "other.ifc")
    monkeypatch.setattr("ifc_aac.cli.checking.refuse_unwritable", swallowing)
    assert (repo.check(path).exit_code, repo.written()) == (130, [])
