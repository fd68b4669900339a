"""Sharing a check among cores changes nothing but its speed."""

import os
import sys
import time

import pytest
from click.testing import CliRunner

import ifc_aac
from ifc_aac.building import cores as sharing
from ifc_aac.building.chores import Chore, putting_off
from ifc_aac.building.cores import shared_out, using_cores
from ifc_aac.cli.main import main

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")


@pytest.fixture
def in_step(tmp_path):
    """Holds this process back until a fork has taken an item, and says whether the caller is that fork."""
    parent, mark = os.getpid(), tmp_path / "taken"

    def is_fork():
        if os.getpid() != parent:
            mark.touch()
        deadline = time.monotonic() + 30
        while not mark.exists() and time.monotonic() < deadline:
            time.sleep(0.01)
        return os.getpid() != parent

    with using_cores(2):
        yield is_fork


def test_results_keep_their_order_their_known_objects_and_their_notes(in_step):
    wall, seen, by_parity = object(), set(), {}

    def work(number):
        seen.add(number)
        by_parity.setdefault(number % 2, set()).add(number)
        return number, wall, in_step()

    numbers, walls, forked = zip(*shared_out(work, range(500), known=[wall], ledgers=[seen, by_parity]), strict=True)
    assert (list(numbers), set(walls), set(forked)) == (list(range(500)), {wall}, {False, True})
    assert (seen, by_parity[1]) == (set(range(500)), set(range(1, 500, 2)))


def test_a_few_items_are_shared_once_they_prove_slow(in_step):
    def work(number):
        return in_step() if number else time.sleep(sharing.WORTH_A_FORK)

    assert shared_out(work, range(3))[1:] == [False, True]


def test_chores_are_done_here_while_a_fork_works_unless_they_will_be_shared_later(tmp_path):
    parent, mark, done = os.getpid(), tmp_path / "done", []

    def work(number):
        deadline = time.monotonic() + 30
        while os.getpid() != parent and not mark.exists() and time.monotonic() < deadline:
            time.sleep(0.01)
        return number

    chores = [Chore(lambda: (done.append("rules"), mark.touch())), Chore(lambda: done.append("writer"), True)]
    with using_cores(2), putting_off(chores):
        assert shared_out(work, range(500)) == list(range(500))
    assert done == ["rules"]


def test_the_largest_items_are_begun_first_and_the_results_keep_their_order():
    begun = []
    assert shared_out(lambda word: begun.append(word) or word.upper(), ["a", "ccc", "bb"], size=len) == [
        "A",
        "CCC",
        "BB",
    ]
    assert begun == ["ccc", "bb", "a"]


def test_the_share_of_a_fork_that_dies_is_done_again(in_step):
    assert shared_out(lambda number: os._exit(1) if in_step() else -number, range(200)) == [-n for n in range(200)]


def test_an_error_in_a_fork_is_raised_here(in_step):
    with pytest.raises(ZeroDivisionError):
        shared_out(lambda number: (in_step(), 1 / (number - 1)), range(200))


def test_an_interrupt_ends_the_forks(in_step, tmp_path):
    def work(number):
        if number:
            (tmp_path / "pid").write_text(str(os.getpid()))
        if in_step():
            time.sleep(600)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt), using_cores(2):
        shared_out(work, range(200))
    with pytest.raises(ProcessLookupError):
        os.kill(int((tmp_path / "pid").read_text()), 0)


def test_a_python_caller_is_never_forked(samples, monkeypatch):
    monkeypatch.setattr(os, "fork", lambda: pytest.fail("forked"))
    assert ifc_aac.check(samples / "flats.ifc").elements


@pytest.mark.parametrize(
    ("name", "standards"),
    [("flats", ["nostroy-136"]), ("cottage-faulty", ["dstu-202"]), ("mixed", ["sto-501", "masonry-1974"])],
)
def test_every_output_is_the_same_on_one_core_and_on_three(samples, tmp_path, monkeypatch, name, standards):
    monkeypatch.setattr(sharing, "WORTH_A_FORK", 0.0)

    def outputs(cores):
        words = [f"--standard={standard}" for standard in standards] + ["--jobs", cores, "--out", str(tmp_path / cores)]
        assert CliRunner().invoke(main, ["check", str(samples / f"{name}.ifc"), *words]).exit_code in (0, 1)
        return {path.name: path.read_bytes() for path in (tmp_path / cores).iterdir()}

    assert outputs("1") == outputs("3")
