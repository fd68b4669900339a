"""Seeded fuzzing of the readers of bytes and of grade names. IFC_AAC_FUZZ=100 runs a hundred times as much."""

import os
import random
import re
from contextlib import suppress

import ifcopenshell
import pytest
from buildings import room
from step_edits import zipped

import ifc_aac
from ifc_aac.errors import ConfigError, ModelError
from ifc_aac.read.grades import grade_in, grade_in_properties, unit_grade_in, what_if_grade
from ifc_aac.read.records import Opening
from ifc_aac.read.worker.encodings import decoded
from ifc_aac.read.worker.files import unpacked
from ifc_aac.read.worker.step_text import prepared
from ifc_aac.write.ifc import ifc_bytes
from sample_models.kit import Hole
from sample_models.step_file import write

EFFORT = int(os.environ.get("IFC_AAC_FUZZ", "1"))
SPLINTERS = [
    *(b"'", b"''", b"/*", b"*/", b"(", b")", b";", b"#", b"$", b"*", b",", b"=", b".", b"\0", b"\n", b"\xff", b"\xd0"),
    *(
        b"\\",
        b"\\X2\\",
        b"\\X0\\",
        b"\\X4\\",
        b"\\S\\",
        b"\\X\\",
        b"\xef\xbb\xbf",
        b"1.#IND",
        b"nan",
        b"1E999",
        b"9" * 30,
    ),
    *(b"ENDSEC;", b"DATA;", b"END-ISO-10303-21;", b"FILE_SCHEMA(('", b"PK\x03\x04"),
]
VALUES = [
    "$",
    "*",
    "0.",
    "-1.",
    "1.E30",
    "1.E-30",
    "7",
    "''",
    "()",
    ".T.",
    "(#1)",
    "#99999",
    "IFCLABEL('x')",
    "(0.,0.)",
]


@pytest.fixture(scope="module")
def sound(tmp_path_factory):
    model = room(seat=0.05, holes=[Hole(2, 1)], material=[("Plaster", 0.02), ("AAC D500 B2.5", 0.38)])
    model.part("South 1").properties = {"AAC_Masonry": {"StrengthClass": "B2.5", "BondOverlap": 100.0}}
    return write(model, tmp_path_factory.mktemp("fuzz") / "model.ifc").read_bytes()


def mutated(content, dice):
    for _ in range(dice.randint(1, 3)):
        at = dice.randrange(dice.choice([300, len(content) + 1]))
        insert = dice.choice([b"", dice.randbytes(2), dice.choice(SPLINTERS), content[at // 2 :][:40]])
        content = content[:at] + insert + content[at + dice.choice([0, 0, 1, 1, 8, 200]) :]
    return content


def test_the_pre_checks_refuse_in_a_line_or_give_ascii(sound, tmp_path):
    dice, path, outcomes = random.Random(1), tmp_path / "model.ifc", set()
    forms = [sound, sound.decode().encode("utf-16"), zipped({"a.ifc": sound}), zipped({"a.ifc": "", "b.txt": ""})]
    for _ in range(600 * EFFORT):
        path.write_bytes(mutated(dice.choice(forms), dice))
        try:
            _name, content = unpacked(Opening(path, path))
            text = prepared(decoded(content, dice.choice([None, None, "cp1251", "shift_jis"])).text).text
            assert text.isascii() and text.endswith("ENDSEC;END-ISO-10303-21;")
            outcomes.add("read")
        except ModelError as error:
            assert "\n" not in str(error)
            outcomes.add(str(error)[:18])
    assert {"read", "the file is damage", "the file is trunca", "the archive is dam"} <= outcomes


def test_raw_text_reaches_the_parser_whole(sound):
    dice = random.Random(2)
    pieces = [*'aЖé中😀 ;,()#$*/"\t', "'", "\\", "/*", "*/", "ENDSEC;", "END-ISO-10303-21;", "X2", "S", "X0"]
    for _ in range(150 * EFFORT):
        name = "".join(dice.choices(pieces, k=dice.randint(1, 8)))
        quoted = name.replace("\\", "\\\\").replace("'", "''")
        model = ifcopenshell.file.from_string(prepared(sound.decode().replace("'Site'", f"'{quoted}'")).text)
        assert model.by_type("IfcSite")[0].Name == name


def with_a_wrong_value(content, dice):
    text = content.decode()
    found = dice.choice(list(re.finditer(r"(?<=[(,])(?:#\d+|[-\d.E]+|\$|'[^']*'|\.\w+\.)(?=[,)])", text)))
    value = dice.choice([dice.choice(VALUES), f"#{dice.randrange(1, text.count(';'))}"])
    return (text[: found.start()] + value + text[found.end() :]).encode()


@pytest.mark.parametrize("spoil", [mutated, with_a_wrong_value])
def test_a_spoilt_model_that_fails_is_refused_or_still_does_not_pass(sound, tmp_path, spoil):
    path, checked = tmp_path / "model.ifc", 0
    for seed in range(25 * EFFORT):
        path.write_bytes(spoil(sound, random.Random(seed)))
        with suppress(ifc_aac.IfcAacError):
            report = ifc_aac.check(path)
            assert report.findings, seed
            assert len(ifc_bytes(report)) > path.stat().st_size, seed
            checked += 1
    assert checked


WORDS = [
    *"DДBВCСFMМ-/,. ",
    *("D500", "B2,5", "F50", "M100", "НФ/", "PP2-0,", "G4/", "KS ", "fb=", "раствор", "glue", "mortar"),
    *("0", "1", "2.5", "00", "500", "٥", "²", "１２", "İ", "\n", "\0", "1e9", "nan", "mm"),
]


def test_no_name_gives_an_impossible_grade():
    dice = random.Random(3)
    for _ in range(3000 * EFFORT):
        name = "".join(dice.choices(WORDS, k=dice.randint(1, 6)))
        keys = dice.sample(["Density", "StrengthClass", "Frost", "Mortar", "UnitGrade", "UnitStrength", "UnitGroup"], 2)
        values = [name, dice.choice([0, -1, 1e300, float("nan"), True])]
        grades = [grade_in(name), unit_grade_in(name), grade_in_properties(dict(zip(keys, values, strict=True)))]
        with suppress(ConfigError):
            grades.append(what_if_grade(name))
        for grade in grades:
            assert grade.density is None or 100 <= grade.density <= 1200, name
            assert grade.strength is None or 0.5 <= grade.strength <= 15, name
            assert all(value is None or value > 0 for value in (grade.frost, grade.unit_grade, grade.unit_strength)), (
                name
            )


def test_a_mark_of_nought_is_no_grade():
    assert unit_grade_in("КР-р-по 1НФ/00/2,0/00").unit_grade is None
    assert grade_in("PP2-0,0").density is None


def test_a_grade_is_found_among_any_words():
    dice = random.Random(4)
    words = ["Газобетон", "блок", "AAC", "wall", "600x250x300", "(copy)", "200 мм", "ГОСТ 31360-2007", "type 3"]
    for _ in range(500 * EFFORT):
        density, strength = dice.choice([300, 400, 500, 600]), dice.choice([1.5, 2, 2.5, 3.5, 5])
        marks = [f"{dice.choice('DД')}{density}", f"{dice.choice('BВCС')}{strength}".replace(".", dice.choice(".,"))]
        name = dice.choice([" ", "_", "; ", " / "]).join(dice.sample([*marks, *dice.sample(words, 3)], 5))
        assert (grade_in(name).density, grade_in(name).strength) == (density, strength), name
