"""What holds for every format: one input gives one output, and text from a model stays text."""

import io
import os
import re
import subprocess
import sys
from xml.etree import ElementTree

import openpyxl
import pytest
from bcf_files import members
from buildings import room
from click.testing import CliRunner
from conftest import ROOT

from ifc_aac.cli.commands.check import FORMATS
from ifc_aac.cli.main import main
from sample_models.kit import Hole
from sample_models.step_file import guid_of
from tools import examples

HOSTILE = [
    "</script><script>alert(1)</script><img src=x onerror=alert(2)>",
    '=1+1+HYPERLINK("http://example.com")',
    "[red]{{ 7*7 }} {name} [link](http://example.com) [/]",
    "<r><t>Стена 'А' & \\ 🧱</t></r>",
    "\x1b[31m\x07\x00\u202e ]]> <!-- bell",
]


def hostile_model():
    model = room(seat=0.05, holes=[Hole(0.3, 2.0), Hole(2.8, 2.0)], material=f"AAC D400 B2.5 {HOSTILE[0]}")
    model.storeys = {HOSTILE[4]: 0.0}
    for part in model.parts:
        part.storey = HOSTILE[4]
    for old, name in zip(("South 1", "North 1", "West 1", "East 1", "Deck 1"), HOSTILE, strict=True):
        model.part(old).name = name
    return model


def test_one_input_gives_the_same_bytes_in_every_format(samples, tmp_path):
    """In processes that differ in their hash seed, time zone and clock."""
    outputs = []
    for seed, zone in (("1", "UTC"), ("2", "Asia/Tokyo")):
        words = ["check", samples / "cottage-faulty.ifc", "--format", ",".join(FORMATS), "--out", tmp_path / seed]
        environment = os.environ | {"PYTHONHASHSEED": seed, "TZ": zone, "SOURCE_DATE_EPOCH": "1700000000"}
        subprocess.run([sys.executable, "-m", "ifc_aac", *words], cwd=ROOT, env=environment, capture_output=True)
        outputs.append({path.name: path.read_bytes() for path in (tmp_path / seed).iterdir()})
    assert len(outputs[0]) == len(FORMATS)
    assert [name for name, content in outputs[0].items() if content != outputs[1][name]] == []
    assert "2023-11-14" in outputs[0]["cottage-faulty.html"].decode()
    for name in ("cottage-faulty.bcf", "cottage-faulty.xlsx"):
        text = b"".join(members(outputs[0][name]).values())
        assert set(re.findall(rb"(?:<CreationDate|W3CDTF\")>([^<]+)", text)) == {b"2023-11-14T22:13:20Z"}


def test_text_from_a_model_does_nothing_in_a_spreadsheet_xml_or_the_terminal(saved, tmp_path):
    model, out = str(saved(hostile_model())), tmp_path / "out"
    printed = CliRunner().invoke(main, ["check", model, "--format", "xlsx,bcf,html", "--out", str(out)]).output
    printed += "".join(CliRunner().invoke(main, ["explain", model, guid_of(name)]).output for name in HOSTILE[2::2])
    assert f"FAIL {HOSTILE[2]}" in printed
    for text in (printed, (out / "model.html").read_text(encoding="utf-8")):
        assert not re.search("[\x00-\x08\x0b-\x1f\u202e]", text)
    cells = [cell for sheet in openpyxl.load_workbook(out / "model.xlsx") for row in sheet.iter_rows() for cell in row]
    assert {cell.data_type for cell in cells} == {"s", "n"} and not any(cell.hyperlink for cell in cells)
    assert set(HOSTILE[:4]) <= {cell.value.strip() for cell in cells if cell.data_type == "s"}
    markups = [data for name, data in members((out / "model.bcf").read_bytes()).items() if name.endswith("markup.bcf")]
    assert any(HOSTILE[0] in ElementTree.parse(io.BytesIO(data)).findtext(".//Title") for data in markups)


def test_the_examples_are_current():
    assert examples.stale() == [], "run: python -m tools.examples"


@pytest.mark.parametrize(
    ("text", "is_alike"),
    [("N = 12.34 kN, 3 piers", True), ("N = 12.3401 kN, 3 piers", True), ("N = 12.5 kN, 3 piers", False),
     ("N = 12.34 kN, 4 piers", False), ("N = 12.34 kN, 3 walls", False)],
)  # fmt: skip
def test_the_examples_may_differ_by_noise_only(text, is_alike):
    assert examples.is_alike("N = 12.34 kN, 3 piers", text) == is_alike
