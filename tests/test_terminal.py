import os
import re
import subprocess
import sys

import pytest
from repository import COMMAND, ENVIRONMENT, short_seat, sound

from ifc_aac import language
from ifc_aac.cli import job
from ifc_aac.cli.main import main

posix = pytest.mark.skipif(os.name != "posix", reason="needs a POSIX terminal")


def test_a_pipe_gets_no_colour_or_progress_even_if_the_server_forces_it(repo):
    repo.save(short_seat())
    result = repo.run("check", "house.ifc", "--format", "none", env={"FORCE_COLOR": "1", "TTY_COMPATIBLE": "1"})
    assert "FAIL" in result.stdout
    assert ("\x1b" in result.stdout, result.stderr, repo.written()) == (False, "", [])


@posix
def test_a_terminal_gets_both(repo):
    repo.save(short_seat())
    ours, theirs = os.openpty()
    words, environment = [*COMMAND, "check", "house.ifc", "--format=none"], {"TERM": "xterm", "NO_COLOR": ""}
    with (
        subprocess.Popen(words, stdout=theirs, stderr=theirs, env=ENVIRONMENT | environment),
        os.fdopen(ours, "rb") as tty,
    ):
        os.close(theirs)
        shown = b""
        while b"utilisation" not in shown:
            shown += tty.read1()
    assert b"\x1b[1;31mFAIL" in shown
    assert b"Reading house.ifc" in shown


@pytest.mark.parametrize("material", ["AAC D600 B3.5", "Concrete\n::error::x\x1b[2J"], ids=["finding", "error"])
def test_a_name_gives_no_command_to_a_ci_server(repo, material):
    model = short_seat()
    model.storeys = {"::stop-commands::x": 0.0}
    for part in model.parts:
        part.storey, part.material = "::stop-commands::x", material if part.ifc_class == "IfcWall" else part.material
    model.part("Deck 1").name = "##[error]:smile: ##vso[task.complete]\n::add-mask::y"
    repo.save(model)
    output = repo.check().output
    assert re.search(r":smile:|error::x", output)
    assert not re.search(r"(?m)^\s*::|##\w*\[|\x1b", output)


@pytest.mark.parametrize(("page", "name"), [("cp1252", "Plita Zh-1 ä"), ("cp866", "Плита Ж-1 a")])
def test_a_console_that_is_not_utf_8(repo, page, name):
    model = short_seat()
    model.part("Deck 1").name = "Плита Ж-1 ä φ≤"
    repo.save(model)
    result = repo.process("check", "house.ifc", "--format=json", env={"PYTHONIOENCODING": page})
    assert (result.returncode, result.stderr) == (1, b"")
    assert f"{name} phi<=" in result.stdout.decode(page)
    assert "Плита Ж-1 ä φ≤" in repo.text("house.json")


@posix
def test_a_reader_that_stops_early_changes_nothing(repo):
    repo.save(sound())
    closed, open_end = os.pipe()
    os.close(closed)
    words = [*COMMAND, "check", ".", "--format=markdown"]
    result = subprocess.run(words, stdout=open_end, stderr=subprocess.PIPE, env=ENVIRONMENT)
    os.close(open_end)
    assert (result.returncode, result.stderr, repo.written()) == (0, b"", ["house.md", "summary.md"])


def test_a_crash_is_not_a_verdict(repo, monkeypatch):
    monkeypatch.delenv("IFC_AAC_DEBUG", raising=False)
    monkeypatch.setattr(job, "take_down", lambda *_: 1 / 0)
    repo.save(sound())
    result = repo.check()
    assert (result.exit_code, "internal error, ZeroDivisionError" in result.stderr) == (2, True)


def test_help_loads_no_heavy_library():
    """This is what keeps it quick."""
    words = [sys.executable, "-X", "importtime", "-m", "ifc_aac", "--help"]
    loaded = subprocess.run(words, env=ENVIRONMENT, capture_output=True, text=True, check=True).stderr
    assert re.search(r"\| +click$", loaded, re.MULTILINE)
    assert not re.search(r"\| +(numpy|ifcopenshell|msgspec|shapely|rich|babel|jinja2)$", loaded, re.MULTILINE)


@pytest.fixture
def bracketed(monkeypatch):
    """A catalogue that translates every message by putting it in brackets."""

    class Catalogue:
        def gettext(self, message):
            return f"‹{message}›"

    monkeypatch.setattr(language, "_translations", lambda _name: Catalogue())


@pytest.mark.parametrize("command", [None, *main.commands])
def test_every_command_takes_lang(repo, bracketed, command):
    output = repo.run(*filter(None, [command]), "--lang", "ru", "--help").stdout
    assert all(text in output for text in ("‹Usage:›", "‹Options›", "‹The language of messages"))
    assert language.language() == "en"


@pytest.mark.parametrize("words", [("--lang", "uk", "check"), ("check", "--lang", "uk")])
def test_every_line_is_translated(repo, bracketed, words):
    repo.save(sound())
    (repo.folder / "bad.ifc").write_text("")
    lines = repo.run(*words, ".", "--format", "markdown").stdout.splitlines()
    assert len(lines) > 3
    assert [line for line in lines if line and "‹" not in line] == []
