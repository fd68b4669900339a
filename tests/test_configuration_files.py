"""ifc-aac.toml as people save and mistype it, and its schema."""

import codecs
import datetime
import json
import random
import re
import tomllib

import jsonschema
import pytest
from repository import ROOT

from ifc_aac.config.files import load_config
from ifc_aac.config.model import Config
from ifc_aac.config.schema import schema_text
from ifc_aac.config.validation import validated
from ifc_aac.errors import ConfigError
from ifc_aac.gate.targets import Search

TEXT = """# Дом
standard = ["sto-501"]
exclude = ["архив"]

[masonry]
mortar = "М50"
density = "D500"

[loads]
snow_kpa = 1.8
uses_kpa = { office = 2.5 }

[materials."Газобетон*"]
kind = "aac"
strength = "В2,5"

[[elements]]
storey = "Мансарда"
on_ground = false

[[groups]]
files = ["*.ifc"]

[[waivers]]
rule = "pier-min-width"
guid = ["a", "b"]
reason = '''Стойка
в простенке'''
until = 2030-06-30
"""


@pytest.fixture
def read(tmp_path):
    def config_in(content):
        (tmp_path / "ifc-aac.toml").write_bytes(content if isinstance(content, bytes) else content.encode())
        return load_config(tmp_path / "ifc-aac.toml")

    return config_in


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (b"", "utf-16-le"),
        (b"", "utf-16-be"),
        (b"", "cp1251"),
    ],
)
def test_it_reads_alike_however_it_was_saved(read, mark, encoding, ending):
    config = read(mark + TEXT.replace("\n", ending).encode(encoding))
    assert (config.materials["Газобетон*"].strength, config.waivers[0].reason) == (2.5, "Стойка\nв простенке")
    assert config == read(TEXT)


def test_accented_letters_are_not_taken_for_cyrillic(read):
    assert list(read('[materials."Béton Dämmung"]'.encode("cp1252")).materials) == ["Béton Dämmung"]


def test_one_stray_byte_does_not_garble_the_rest(read):
    with pytest.raises(ConfigError, match="line 2 is in another encoding"):
        read(TEXT.encode().replace(b"standard", b"# \xe9\nstandard"))


@pytest.mark.parametrize("typed", ["2.5", '"2,5"', '"B2,5"', '"В2.5"', '"в 2,5"', '"C2.5"'])
def test_a_class_may_be_typed_in_any_usual_way(read, typed):
    assert read(f"[masonry]\nstrength = {typed}").masonry.strength == 2.5


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("[masonry]\nstrength = 2,5", "line 2.*strength = 2,5.*a point, not a comma"),
        ("[masonry]\nstrength = B2.5", "text needs quotes"),
        ("[masonry]\nstrength =\xa02.5", "no-break space"),
        ("[materials.Газобетон]", "text needs quotes"),
        ("[masonry]\nmortar = “glue”", "straight quotes"),
        ('exclude = ["models\\old"]', "write / in a path"),
        ("[loads]\nsnow_kpa = false", "loads.snow_kpa: cannot be true or false"),
        ("[loads.uses_kpa]\noffice = true", "cannot be true or false"),
        ("[loads]\nsnow_kpa = nan", "loads.snow_kpa"),
        ('[waivers]\nrule = "x"', "double brackets"),
        ("[building]\nstoreys = 2.5", "building.storeys: must be a whole number"),
        ('[materials."Ytong"]\nmass_kg_m3 = -1', "materials.Ytong.mass_kg_m3: must be 0 or more"),
        ('[declared]\nSettlementJoints = "maybe"', "must be true or false"),
        ("standard = []", "standard: cannot be empty"),
    ],
)
def test_a_slip_is_named(read, line, said):
    with pytest.raises(ConfigError, match=said):
        read(line)


def test_a_number_or_a_flag_may_stand_in_quotes(read):
    config = read('[loads]\nsnow_kpa = "1.5"\nreduce_imposed = "No"\n[declared]\nA = "2.5"\nB = "yes"\nC = 1')
    assert (config.loads.snow_kpa, config.loads.reduce_imposed) == (1.5, False)
    assert repr(config.declared) == "{'A': 2.5, 'B': True, 'C': 1.0}"


def test_the_published_schema_is_current():
    assert (ROOT / "docs/ifc-aac.schema.json").read_text(encoding="utf-8") == schema_text()


@pytest.fixture(scope="module")
def is_valid():
    schema = json.loads(schema_text())
    jsonschema.Draft202012Validator.check_schema(schema)
    validator = jsonschema.Draft202012Validator(schema)
    return lambda text: validator.is_valid(json.loads(json.dumps(tomllib.loads(text), default=str)))


def test_the_schema_and_the_reader_accept_the_manuals_examples(is_valid, read):
    pages = "".join(page.read_text(encoding="utf-8") for page in (ROOT / "docs").glob("[cm]*.md"))
    examples = [text for text in re.findall(r"```toml\n(.*?)```", pages, re.DOTALL) if "extends" not in text]
    assert examples
    for text in (TEXT, "[masonry]\nstrength = 2.5", *examples):
        assert is_valid(text), text
        read(text)


@pytest.mark.parametrize(
    "text", ["[load]", "[loads]\nsnow_kpa = -1", '[floors]\ntype = "steel"', '[[waivers]]\nrule = "x"\nguid = "y"']
)
def test_the_schema_refuses_what_the_reader_does(is_valid, text):
    assert not is_valid(text)


def test_no_damage_to_the_bytes_gives_anything_but_a_clear_error(read, tmp_path):
    chance, refused = random.Random(1), 0
    pieces = [b"\0", b"\xff\xfe", b"\x98", b"\r", b"[" * 2000, b"9" * 5000, b'"', b"\\u0000", b"\\ud800", b"**/", b"."]
    for _ in range(600):
        content = bytearray(TEXT.encode(chance.choice(["utf-8", "utf-8", "utf-16", "cp1251"])))
        for _ in range(chance.randint(1, 2)):
            at = chance.randrange(len(content))
            content[at : at + chance.choice([0, 1, 9])] = chance.choice([*pieces, chance.randbytes(1), b""])
        try:
            read(bytes(content))
        except ConfigError as error:
            assert "ifc-aac.toml" in str(error)
            refused += 1
        else:
            Search().targets([tmp_path / "house.ifc"])
    assert 100 < refused < 590


ODD_VALUES = [
    True, -1, 0, 10**400, 1e308, float("nan"), "", " ", "\0", "\0/*", "B", "D" + "9" * 400, "M٥٠", "{x}", [], [[]], [1],
    ["\0/*"], ["/"], {}, {"": {}}, [{}], datetime.time(1), datetime.date.max, datetime.datetime.min,
]  # fmt: skip


def test_no_value_of_any_key_gives_anything_but_a_clear_error():
    schema = json.loads(schema_text())
    waiver = {"rule": "x", "reason": "y", "guid": "z"}

    def documents(node):
        node = schema["$defs"][node["$ref"].split("/")[-1]] if "$ref" in node else node
        yield from ODD_VALUES
        for key, child in node.get("properties", {}).items():
            yield from ((waiver if node["title"] == "Waiver" else {}) | {key: value} for value in documents(child))
        if "items" in node:
            yield from ([value] for value in documents(node["items"]))
        if isinstance(node.get("additionalProperties"), dict):
            yield from ({"any": value} for value in documents(node["additionalProperties"]))

    refused = 0
    for document in documents(schema):
        try:
            validated(Config, document, "ifc-aac.toml")
        except ConfigError:
            refused += 1
    assert refused > 1000


@pytest.mark.parametrize("pattern", ["\\u0000/*", "x" * 5000, "/", "["], ids=range(4))
def test_a_group_of_impossible_files_is_an_error(read, tmp_path, pattern):
    (tmp_path / "house.ifc").touch()
    read(f'[[groups]]\nfiles = ["house.ifc", "{pattern}"]')
    search = Search()
    assert search.targets([tmp_path / "house.ifc"]) == []
    assert "no file matches" in str(search.errors[0])
