"""A file as people and their programs save it gives the result of the clean one."""

import re
from dataclasses import astuple

import ifcopenshell
import pytest
from buildings import checks, element, room, settings
from click.testing import CliRunner
from ifcopenshell.util.element import get_pset
from pytest import approx
from step_edits import appended, number_of, swapped, zipped

import ifc_aac
from ifc_aac.cli.main import main
from ifc_aac.write.ifc import ifc_bytes
from ifc_aac.write.outputs import SUFFIXES
from sample_models.kit import Hole
from sample_models.step_file import Export, guid_of, write

BLOCKS = "Газобетон D500 В2,5 F50"


def house():
    return room(seat=0.05, holes=[Hole(2, 1)], material="@@")


def outcome(report):
    return (
        [(e.name, e.material, e.role, e.status, astuple(e.load_kn)) for e in report.elements],
        sorted((check.rule, check.status, check.utilisation or 0) for check in report.checks),
        {(finding.rule, finding.status) for finding in report.findings},
    )


@pytest.fixture(scope="module")
def text(tmp_path_factory):
    return write(house(), tmp_path_factory.mktemp("clean") / "house.ifc").read_text().replace("@@", BLOCKS)


@pytest.fixture(scope="module")
def clean(text, tmp_path_factory):
    """With its Cyrillic escaped as ISO 10303-21 asks."""
    path = tmp_path_factory.mktemp("clean") / "house.ifc"
    path.write_text(text.replace(BLOCKS, f"\\X2\\{BLOCKS.encode('utf-16-be').hex().upper()}\\X0\\"))
    path.with_name("ifc-aac.toml").write_text(settings())
    report = ifc_aac.check(path)
    assert element(report, "South 1").material.startswith(BLOCKS)
    assert element(report, "Deck 1").status == "fail"
    return outcome(report)


@pytest.fixture
def read(tmp_path):
    def checked(content, name="house.ifc", keys="", **options):
        (tmp_path / "ifc-aac.toml").write_text(f"{keys}\n{settings()}", encoding="utf-8")
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return ifc_aac.check(tmp_path / name, **options)

    return checked


def assumed(report, key):
    return [assumption.value for assumption in report.assumptions if assumption.key == key]


SAVINGS = {
    "UTF-8": lambda text: text.encode(),
    "UTF-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16 with a mark": lambda text: text.encode("utf-16"),
    "UTF-16 big-endian with a mark": lambda text: f"\ufeff{text}".encode("utf-16-be"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-le"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "Windows-1251": lambda text: text.encode("cp1251"),
    "KOI8-R": lambda text: text.encode("koi8-r"),
    "DOS 866": lambda text: text.encode("cp866"),
    "a header in another code page": lambda text: swapped(text.encode(), b"samples", "Пётр".encode("cp1251")),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "comments": lambda text: "/* it's #1=X(); */" + text.replace(";\n", "; /* don't\n ENDSEC; ( */\n") + "/* end */",
    "a comment inside an entity": lambda text: swapped(text, "IFCWALL(", "IFCWALL(/* id, 'quoted */"),
    "entities that span lines": lambda text: text.replace(",#", ",\n\t#").replace("=", " =\n "),
    "a string that spans lines": lambda text: swapped(text, "D500", "D5\r\n00"),
    "entities that share a line": lambda text: text.replace("\n", ""),
    "small letters": lambda text: re.sub(r"=IFC\w+", lambda found: found[0].lower(), text),
    "a lone backslash": lambda text: swapped(text, "'Site'", "'C:\\Users\\Site\\'"),
    "an escape with a stray byte": lambda text: swapped(text, "Га", "\\X2\\FEFF041300\\X0\\\\X2\\FEFF043000\\X0\\"),
    "an asterisk for a dollar": lambda text: swapped(text, ",$", ",*"),
    "blank lines and padding": lambda text: f"\n\n {text}\n\0\0\0\x1a",
    "a later edition of the schema": lambda text: swapped(text, "'IFC4'", "'ifc4_add2'"),
}


@pytest.mark.parametrize("save", SAVINGS.values(), ids=SAVINGS)
def test_however_it_was_saved_it_is_read_and_written_back(read, text, clean, save):
    report = read(save(text))
    assert outcome(report) == clean
    written = ifc_bytes(report)
    again = read(written)
    assert outcome(again) == clean
    assert len(again.scene.building.files[0].earlier_results) > 4 * len(report.elements)
    assert ifc_bytes(again) == written


@pytest.mark.parametrize("name", ["HOUSE.IFC", "Дом № 1 (копия).ifc", "house.ifczip", "house.zip", "HOUSE.IFCZIP"])
def test_whatever_it_is_called(read, text, clean, tmp_path, name):
    (tmp_path / "Мои проекты").mkdir()
    members = {"Проект/Дом.IFC": text, "__MACOSX/Проект/._Дом.IFC": "\0", "readme.txt": ""}
    assert outcome(read(zipped(members) if "zip" in name.lower() else text, f"Мои проекты/{name}")) == clean
    words = ["check", str(tmp_path / "Мои проекты" / name), "--out", str(tmp_path / "out"), "--format", "json"]
    assert CliRunner().invoke(main, words).exit_code == 1
    assert (tmp_path / "out" / name).with_suffix(".json").is_file()


@pytest.mark.parametrize("guid", [f"'{guid_of('South 1')}'", "'not a GUID'", "''", "$", "'Стена <1>'"])
def test_a_repeated_or_malformed_global_id(read, text, clean, tmp_path, guid):
    report = read(swapped(text, f"'{guid_of('North 1')}'", guid))
    assert outcome(report) == clean
    assert "Repeated or malformed GlobalIds" in [assumption.subject for assumption in report.assumptions]
    words = ["check", str(tmp_path / "house.ifc"), "--out", str(tmp_path / "out")]
    assert CliRunner().invoke(main, words).exit_code == 1
    written = ifcopenshell.open(tmp_path / "out" / "house.checked.ifc")
    for name in ("South 1", "North 1"):
        dead = get_pset(written.by_id(number_of(text, name)), "AAC_Loads", "Dead")
        assert dead == approx(element(report, name).load_kn.dead, abs=1e-3)


def test_one_global_id_for_everything(read, saved, tmp_path):
    text = saved(room(2, seat=0.05, holes=[Hole(0.3, 1), Hole(1.5, 1)])).read_text()
    clean, report = read(text), read(re.sub(r"\('[\w$]{22}',", f"('{guid_of('all')}',", text))
    assert outcome(report) == outcome(clean)
    assert len({finding.id for finding in report.findings}) == len(report.findings)
    words = ["check", str(tmp_path / "house.ifc"), "--out", str(tmp_path / "out"), "--format", ",".join(SUFFIXES)]
    assert CliRunner().invoke(main, words).exit_code == 1


def test_ifc2x3_without_an_owner_history(read, saved, clean):
    text = saved(house(), export=Export(schema="IFC2X3")).read_text().replace("@@", BLOCKS)
    history = re.search(r"(#\d+)=IFCOWNERHISTORY.*\n", text)
    report = read(swapped(text, history[0], "").replace(f",{history[1]},", ",$,"))
    assert outcome(report) == clean
    written = ifcopenshell.file.from_string(ifc_bytes(report).decode())
    assert {added.OwnerHistory.is_a() for added in written.by_type("IfcPropertySet")} == {"IfcOwnerHistory"}


def with_properties(text, *values, through_type=False, name="AAC_Masonry"):
    walls = ",".join(f"#{number_of(text, f'{side} 1')}" for side in ("South", "North", "West", "East"))
    numbers = [f"#{9100 + index}" for index in range(len(values))]
    lines = [f"{number}=IFCPROPERTYSINGLEVALUE({value});" for number, value in zip(numbers, values, strict=True)]
    lines.append(f"#9000=IFCPROPERTYSET('{guid_of('set')}',$,'{name}',$,({','.join(numbers)}));")
    if through_type:
        lines.append(f"#9001=IFCWALLTYPE('{guid_of('type')}',$,'Type',$,$,(#9000),$,$,$,.NOTDEFINED.);")
        return appended(text, *lines, f"#9002=IFCRELDEFINESBYTYPE('{guid_of('typed')}',$,$,$,({walls}),#9001);")
    return appended(text, *lines, f"#9002=IFCRELDEFINESBYPROPERTIES('{guid_of('has')}',$,$,$,({walls}),#9000);")


@pytest.mark.parametrize("through_type", [False, True], ids=["shared", "inherited"])
def test_a_property_set_of_many_elements(read, text, clean, through_type):
    grade = ("'DensityGrade',$,IFCLABEL('D500'),$", "'StrengthClass',$,IFCLABEL('B2.5'),$")
    report = read(with_properties(swapped(text, BLOCKS, "AAC"), *grade, through_type=through_type))
    assert outcome(report)[1:] == clean[1:]
    written = ifcopenshell.file.from_string(ifc_bytes(report).decode())
    assert len({get_pset(wall, "AAC_Loads")["id"] for wall in written.by_type("IfcWall")}) == 4


@pytest.mark.parametrize(("unit", "value"), [("m", "0.09"), ("mm", "90."), ("ft", "0.295275591")])
def test_a_declared_length_is_held_against_a_limit_in_millimetres(read, saved, unit, value):
    text = saved(house(), export=Export(unit=unit)).read_text().replace("@@", BLOCKS)
    report = read(with_properties(text, f"'BondOverlap',$,IFCLENGTHMEASURE({value}),$"), standards=["dstu-202"])
    (check,) = checks(report, "bond-overlap", "South 1")
    assert (check.demand, check.capacity, check.status) == (100, approx(90), "fail")


def with_unit(text, unit):
    return appended(swapped(text, "IFCUNITASSIGNMENT((", "IFCUNITASSIGNMENT((#9500,"), f"#9500={unit};")


@pytest.mark.parametrize("value", ["500000.", "500."], ids=["as declared", "kilograms all the same"])
def test_mass_in_grams(read, text, clean, value):
    text = appended(
        with_unit(swapped(text, "D500 ", ""), "IFCDERIVEDUNIT((#9503,#9504),.MASSDENSITYUNIT.,$)"),
        "#9501=IFCSIUNIT(*,.MASSUNIT.,$,.GRAM.);",
        "#9502=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);",
        "#9503=IFCDERIVEDUNITELEMENT(#9501,1);",
        "#9504=IFCDERIVEDUNITELEMENT(#9502,-3);",
    )
    report = read(with_properties(text, f"'Density',$,IFCMASSDENSITYMEASURE({value}),$"))
    assert outcome(report)[1:] == clean[1:]


def test_a_guessed_code_page_is_listed_with_the_key_that_overrules_it(read, text):
    polish = swapped(text, BLOCKS, "Beton komórkowy D500 B2.5, ściana").encode("cp1250")
    assert assumed(read(polish), "encoding") == ["cp1252"]
    report = read(polish, keys='encoding = "cp1250"')
    assert "komórkowy D500 B2.5, ściana" in element(report, "South 1").material
    assert assumed(report, "encoding") == []


def test_a_code_page_that_cannot_be_guessed(read, text):
    japanese = swapped(text, BLOCKS, "AAC D500 B2.5 軽量気泡コンクリート").encode("shift_jis")
    with pytest.raises(ifc_aac.IfcAacError, match="unknown code page; set `encoding`"):
        read(japanese)
    with pytest.raises(ifc_aac.IfcAacError, match="encoding: unknown code page 'sift'"):
        read(japanese, keys='encoding = "sift"')
    assert "軽量気泡" in element(read(japanese, keys='encoding = "shift_jis"'), "South 1").material


def test_two_models_in_an_archive(read, text, clean):
    archive = zipped({"old/house.ifc": swapped(text, "D500", "D400"), "new/house.ifc": text})
    for keys in ("", 'archive_member = "house.ifc"', 'archive_member = "shed.ifc"'):
        with pytest.raises(ifc_aac.IfcAacError, match=r"old/house.ifc, new/house.ifc.*`archive_member`"):
            read(archive, "house.zip", keys)
    assert outcome(read(archive, "house.zip", 'archive_member = "new/*"')) == clean


def test_no_length_unit(read, text, clean):
    bare = swapped(text, ".LENGTHUNIT.,.MILLI.,.METRE.", ".TIMEUNIT.,$,.SECOND.")
    with pytest.raises(ifc_aac.IfcAacError, match="no length unit; set `length_unit`"):
        read(bare)
    report = read(bare, keys='length_unit = "mm"')
    assert report.equilibrium.applied_kn.dead == approx(read(text).equilibrium.applied_kn.dead)
    assert outcome(report)[2] == clean[2]
    assert assumed(report, "length_unit") == ["mm"]


def test_what_a_file_states_beats_the_configuration(read, text, clean):
    assert outcome(read(text, keys='length_unit = "m"\nencoding = "cp1250"\narchive_member = "x"')) == clean


def test_a_real_export_with_asterisks(shared, read):
    real = (shared / "models" / "house.renga.ifc2x3.ifc").read_bytes()
    elements = read(real, keys='[materials."*"]\nkind = "aac"').elements
    assert sum(entry.ifc_class.startswith("IfcWall") for entry in elements) == len(
        re.findall(rb"= ?IFCWALL(?:STANDARDCASE)?\(", real)
    )
    assert all(entry.self_weight_kn > 0 for entry in elements if entry.kind == "wall")
