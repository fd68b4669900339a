import json

import ifcopenshell
import ifcopenshell.validate
import jsonschema
import pytest
from buildings import element, room
from conftest import ROOT
from ifcopenshell.util.element import get_pset
from pytest import approx

import ifc_aac
from ifc_aac.write.ifc import ifc_bytes
from ifc_aac.write.json_report import json_bytes, schema_text
from sample_models.make import make_all
from sample_models.step_file import Export, guid_of

AWKWARD = "Стена 'А' <script>&\\ \x07 🧱"


def test_the_report_meets_the_published_schema(faulty):
    published = (ROOT / "docs" / "report.schema.json").read_text(encoding="utf-8")
    assert json.loads(published) == json.loads(schema_text()), "run: python -m tools.refresh"
    jsonschema.validate(json.loads(json_bytes(faulty)), json.loads(published))


def test_the_samples_are_current(samples, tmp_path):
    stale = [path.name for path in make_all(tmp_path) if path.read_bytes() != (samples / path.name).read_bytes()]
    assert not stale, "run: python -m sample_models.make"


def schema_errors(path):
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(str(path), logger)
    return [statement["message"] for statement in logger.statements]


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3"])
def test_the_checked_ifc_only_adds_and_a_second_check_replaces(saved, tmp_path, schema):
    model = room(seat=0.05)
    model.part("South 1").name = AWKWARD
    source, checked = saved(model, export=Export(schema=schema)), tmp_path / "checked.ifc"
    report = ifc_aac.check(source)
    checked.write_bytes(ifc_bytes(report))
    original = source.read_bytes()
    assert checked.read_bytes().startswith(original[: original.rindex(b"ENDSEC")])
    assert schema_errors(checked) == schema_errors(source) == []
    written = ifcopenshell.open(checked)
    deck = written.by_guid(guid_of("Deck 1"))
    assert get_pset(deck, "AAC_Check", "Status") == "fail"
    assert get_pset(deck, "AAC_Loads", "Snow") == approx(element(report, "Deck 1").load_kn.snow, abs=1e-3)
    assert get_pset(written.by_guid(guid_of(AWKWARD)), "AAC_Check", "Status") == element(report, AWKWARD).status
    assert ifc_bytes(ifc_aac.check(checked)) == checked.read_bytes()


def test_forces_are_in_newtons_where_the_model_names_no_unit(saved, tmp_path):
    path = saved(room())
    path.write_bytes(path.read_bytes().replace(b".FORCEUNIT.,.KILO.,.NEWTON.", b".TIMEUNIT.,$,.SECOND."))
    path.write_bytes(ifc_bytes(ifc_aac.check(path)))
    written = ifcopenshell.open(path)
    assert get_pset(written.by_guid(guid_of("Deck 1")), "AAC_Loads", "Snow") == approx(1500 * 6 * 4.3)


@pytest.mark.parametrize("encoding", ["cp1251", "utf-8", "utf-8-sig", "utf-16"])
def test_raw_text_is_read_and_written_back_unchanged(saved, encoding):
    path = saved(room(material="NAME"))
    text = path.read_text().replace("NAME", "Газобетон D500 В2,5").replace("FILE_Газобетон D500 В2,5", "FILE_NAME")
    path.write_bytes(text.replace("\n", "\r\n").encode(encoding))
    report = ifc_aac.check(path)
    assert element(report, "South 1").material == "Газобетон D500 В2,5 (D500 B2.5)"
    assert set(text.splitlines()) <= set(ifc_bytes(report).decode(encoding).split("\r\n"))
