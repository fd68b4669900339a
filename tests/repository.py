"""A folder of models to run the command in, and ways to change a model as an exporter would."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

from buildings import room, settings, walls
from click.testing import CliRunner

from ifc_aac.cli.main import main
from sample_models.kit import Hole
from sample_models.step_file import guid_of, write

ROOT = Path(__file__).resolve().parent.parent
COMMAND = [sys.executable, "-m", "ifc_aac"]
ENVIRONMENT = {name: value for name, value in os.environ.items() if not name.startswith("GIT_")}
ENVIRONMENT["PYTHONPATH"] = str(ROOT)


class Repository:
    """The working folder of a test."""

    def __init__(self, folder):
        self.folder = folder
        self.configure()

    def configure(self, tables="", keys=""):
        (self.folder / "ifc-aac.toml").write_text(f"{keys}\n{settings(extra=tables)}", encoding="utf-8")

    def save(self, model, name="house.ifc", export=None):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        return write(model, self.folder / name, export)

    def run(self, *words, **options):
        return CliRunner().invoke(main, list(map(str, words)), **options)

    def check(self, *words, formats="json"):
        return self.run("check", "--format", formats, *(words or ["house.ifc"]))

    def make_baseline(self, path="house.ifc"):
        result = self.check(path, "--out", "baseline", "--fail-on", "never")
        assert result.exit_code == 0, result.output

    def against_baseline(self, *words, formats="json"):
        return self.check(*(words or ["house.ifc"]), "--baseline", "baseline", formats=formats)

    def text(self, name):
        return (self.folder / "reports" / name).read_text(encoding="utf-8")

    def report(self, name="house.json"):
        return json.loads(self.text(name))

    def written(self):
        folder = self.folder / "reports"
        return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())

    def process(self, *words, env=None, **options):
        """The command in a process of its own."""
        return subprocess.run([*COMMAND, *words], env=ENVIRONMENT | (env or {}), capture_output=True, **options)

    def git(self, *words):
        identity = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]
        subprocess.run(["git", *identity, *words], cwd=self.folder, env=ENVIRONMENT, check=True, capture_output=True)

    def commit(self, message):
        self.git("add", "--all")
        self.git("commit", "--message", message)


def re_export(path, salt="again"):
    """Gives everything in the file a new GlobalId."""
    text = path.read_text(encoding="ascii")
    path.write_text(re.sub(r"(?<=\(')[\w$]{22}(?=')", lambda old: guid_of(old[0] + salt), text), encoding="ascii")


def short_seat(seat=0.1, storeys=1):
    """Its one fault is a deck that bears less than the 120 mm of STO 501. A parapet keeps the walls' load central."""
    return walls(room(storeys, seat=seat), storeys + 1, height=0.8)


def sound():
    return short_seat(0.15)


def with_pier(width, **options):
    """Two windows in the south wall, with a pier between them."""
    return room(holes=[Hole(1.0, 1.2), Hole(2.2 + width, 1.2)], **options)


def waiver(rule="slab-bearing-depth", reason="Steel angles carry the planks", **selectors):
    lines = [f"{key} = {json.dumps(value)}" for key, value in ({"rule": rule, "reason": reason} | selectors).items()]
    return "\n".join(["[[waivers]]", *lines, ""])


def of_rule(entries, rule="slab-bearing-depth"):
    return [entry for entry in entries if entry["rule"] == rule]
