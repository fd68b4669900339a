"""A file that cannot be used is refused in a line. A damaged element costs itself and what depends on it."""

import os
import struct
import sys
import zipfile

import pytest
from buildings import AAC, checked, element, room, settings, statuses, walls
from click.testing import CliRunner
from step_edits import appended, line_of, number_of, placement_of, redefined, references, solid_of, swapped, zipped

import ifc_aac
from ifc_aac.cli.main import main
from ifc_aac.read import process, source
from ifc_aac.read.worker.files import LARGEST_MODEL
from sample_models.kit import Hole, box
from sample_models.step_file import guid_of, write


@pytest.fixture(scope="module")
def text(tmp_path_factory):
    """A house of two storeys, and a shed that owes it nothing."""
    model = room(2, holes=[Hole(2, 1)])
    shed = walls(room(0), x=20)
    shed.slab("Deck 1", box(20, -0.15, 26, 4.15), (2.8, 3.0))
    for part in shed.parts:
        part.name = f"Shed {part.name}"
    model.parts += shed.parts
    return write(model, tmp_path_factory.mktemp("sound") / "house.ifc").read_text()


def patched(archive, offset, form, value):
    """Changes a field of the archive's directory."""
    changed = bytearray(archive)
    struct.pack_into(form, changed, archive.rindex(b"PK\x01\x02") + offset, value)
    return bytes(changed)


REFUSED = {
    "empty": (lambda text: "", "empty"),
    "blank": (lambda text: "\ufeff \r\n\0\0", "empty"),
    "a PDF": (lambda text: b"%PDF-1.7 \xff\xfe", "not an IFC file"),
    "ifcXML": (lambda text: '<?xml version="1.0"?><ifcXML/>', "XML"),
    "a pointer": (lambda text: "version https://git-lfs.github.com/spec/v1\n", "Git LFS pointer"),
    "cut in half": (lambda text: text[: len(text) // 2], "truncated"),
    "cut after an entity": (lambda text: text[: text.rindex("ENDSEC")], "truncated"),
    "cut in a string": (lambda text: text[: text.index("'South 1'") + 3], "truncated"),
    "cut in a character": (lambda text: text.encode("utf-16")[:2001], "truncated"),
    "cut and closed": (lambda text: text[: text.index("IFCSLAB") + 3] + "END-ISO-10303-21;", "truncated"),
    "an open comment": (lambda text: swapped(text, "DATA;", "DATA;/*"), "truncated"),
    "two in one": (lambda text: text + text, "two models"),
    "an obsolete schema": (lambda text: swapped(text, "'IFC4'", "'IFC2X_FINAL'"), "unsupported schema IFC2X_FINAL"),
    "a machine part": (lambda text: swapped(text, "'IFC4'", "'AUTOMOTIVE_DESIGN'"), "unsupported schema"),
    "no project": (lambda text: redefined(text, number_of(text, "Test"), None), "no IfcProject"),
    "an open bracket": (lambda text: swapped(text, "IFCSLAB(", "IFCSLAB((", 1), "syntax is broken at #"),
    "words between entities": (lambda text: swapped(text, "\n#9=", " Привет\n#9="), "syntax is broken at #9"),
    "a merge conflict": (lambda text: appended(text, "<<<<<<< HEAD", "=======", ">>>>>>> a"), "syntax is broken"),
    "deep brackets": (lambda text: appended(text, f"#9000=X{'(' * 10**5}{')' * 10**5};"), "limit of 32"),
    "half an archive": (lambda text: zipped({"a.ifc": text})[:900], "archive is damaged"),
    "a wrong checksum": (lambda text: patched(zipped({"a.ifc": text}), 16, "<I", 1), "archive is damaged"),
    "a password": (lambda text: patched(zipped({"a.ifc": text}), 8, "<H", 1), "locked"),
    "a huge member": (lambda text: patched(zipped({"a.ifc": text}), 24, "<I", LARGEST_MODEL + 1), "limit of 2 GB"),
    "an understated size": (lambda text: patched(zipped({"a.ifc": text * 99}), 24, "<I", 99), "archive is damaged"),
    "another method": (lambda text: zipped({"a.ifc": text}, zipfile.ZIP_LZMA), "Deflate"),
    "nested archives": (lambda text: zipped({"a.zip": zipped({"a.ifc": text})}), "holds no .ifc file"),
    "zeros in an archive": (lambda text: zipped({"a.ifc": bytes(10**7)}), "empty"),
}


def refusal(path):
    out = path.parent / "out"
    result = CliRunner().invoke(main, ["check", str(path), "--out", str(out), "--fail-on", "never"])
    assert (result.exit_code, result.stderr.count("\n"), out.exists()) == (2, 1, False)
    assert path.name in result.stderr
    return result.stderr


@pytest.mark.parametrize(("spoil", "cause"), REFUSED.values(), ids=REFUSED)
def test_it_gets_one_line_and_exit_2(text, tmp_path, spoil, cause):
    content = spoil(text)
    (tmp_path / "bad.ifc").write_bytes(content if isinstance(content, bytes) else content.encode())
    assert cause in refusal(tmp_path / "bad.ifc")


def test_a_missing_file(tmp_path):
    assert "no such file" in refusal(tmp_path / "bad.ifc")


@pytest.mark.skipif(os.name != "posix", reason="needs sparse files")
def test_a_file_over_the_limit(tmp_path):
    with (tmp_path / "bad.ifc").open("wb") as sparse:
        sparse.truncate(LARGEST_MODEL + 1)
    assert "limit of 2 GB" in refusal(tmp_path / "bad.ifc")


@pytest.fixture
def read(tmp_path):
    def checked(text):
        (tmp_path / "ifc-aac.toml").write_text(settings())
        (tmp_path / "house.ifc").write_text(text)
        return ifc_aac.check(tmp_path / "house.ifc")

    return checked


def assert_it_costs_the_upper_wall(report, reason, *, is_located=True):
    (unread,) = [check for check in report.checks if check.rule == "unreadable-element"]
    assert (unread.status, unread.guids[0]) == ("undetermined", guid_of("South 2"))
    assert reason in unread.message
    assert statuses(report, "wall-compression", "South 1") == {"undetermined"}
    assert element(report, "Shed Deck 1").load_kn.snow == pytest.approx(6 * 4.3)
    assert statuses(report, "wall-compression", "Shed South 1") == {"pass" if is_located else "undetermined"}


def cyclic_placement(text):
    number = placement_of(text, "South 2")
    return redefined(text, number, f"IFCLOCALPLACEMENT(#{number},#{references(text, number)[1]})")


def shape_that_holds_itself(text):
    number = solid_of(text, "South 2")
    return redefined(text, number, f"IFCBOOLEANRESULT(.UNION.,#{number},#{number})")


def shape_that_doubles_forty_times(text):
    number = solid_of(text, "South 2")
    unions = [f"#{9001 + level}=IFCBOOLEANRESULT(.UNION.,#{9000 + level},#{9000 + level});" for level in range(40)]
    text = appended(text, line_of(text, number).replace(f"#{number}=", "#9000="), *unions)
    return redefined(text, number, "IFCBOOLEANRESULT(.UNION.,#9040,#9040)")


def with_thickness(value):
    def spoil(text):
        line = line_of(text, solid_of(text, "South 2"))
        return swapped(text, line, swapped(line, ",400.)", f",{value})"))

    return spoil


def without(find):
    return lambda text: redefined(text, find(text), None)


DAMAGED = {
    "a cyclic placement": (cyclic_placement, "relative to itself", False),
    "a lost placement": (without(lambda text: placement_of(text, "South 2")), "missing or damaged", False),
    "a lost solid": (without(lambda text: solid_of(text, "South 2")), "missing or damaged", False),
    "a lost opening": (without(lambda text: number_of(text, "South 2 opening 1")), "missing or damaged", True),
    "a shape that holds itself": (shape_that_holds_itself, "contains itself", False),
    "a shape that doubles forty times": (shape_that_doubles_forty_times, "more than 100000 items", True),
    "not a number": (with_thickness("-1.#IND"), "missing or damaged", True),
    "no thickness": (with_thickness("0."), "its shape", True),
    "a thickness of miles": (with_thickness("4.E7"), "40000 m across", False),
}


@pytest.mark.parametrize(("spoil", "reason", "is_located"), DAMAGED.values(), ids=DAMAGED)
def test_a_damaged_wall_costs_itself_and_what_it_stands_on(read, text, spoil, reason, is_located):
    assert_it_costs_the_upper_wall(read(spoil(text)), reason, is_located=is_located)


def test_a_slab_that_is_listed_but_lost_is_missed(read, text):
    report = read(redefined(text, number_of(text, "Deck 2"), None))
    assert statuses(report, "unreadable-element") == {"undetermined"}
    assert statuses(report, "wall-compression", "South 1") == {"undetermined"}


def test_damage_to_a_window_costs_nothing_but_a_note(read, text):
    sound, report = read(text), read(redefined(text, solid_of(text, "South 2 window 1"), None))
    assert (report.checks, report.findings) == (sound.checks, [])
    assert "Damaged entities in house.ifc" in [assumption.subject for assumption in report.assumptions]


FAULTY_WORKER = """
import ctypes, os
import ifcopenshell.geom
from ifc_aac.read.worker.__main__ import main
create_shape = ifcopenshell.geom.kernel.create_shape
def faulty(kernel, entity, *rest):
    if entity.is_a("IfcProduct") and entity.Name == "South 2":
        {fault}
    return create_shape(kernel, entity, *rest)
ifcopenshell.geom.kernel.create_shape = faulty
main()
"""
CRASH = "os.abort()"
# Like a kernel, this never lets go of the interpreter.
HANG = "ctypes.pythonapi.sleep(600)"


@pytest.fixture
def worker_with(monkeypatch):
    def install(code):
        process.stop_workers()
        monkeypatch.setattr(process, "COMMAND", ("-c", code))

    yield install
    process.stop_workers()


@pytest.mark.skipif(os.name != "posix", reason="needs the C library's sleep")
@pytest.mark.parametrize(("fault", "reason"), [(CRASH, "crashes the geometry kernel"), (HANG, "not built in 2 s")])
def test_a_shape_that_stops_the_kernel_costs_no_more(read, text, worker_with, monkeypatch, fault, reason):
    worker_with(FAULTY_WORKER.format(fault=fault))
    monkeypatch.setattr(source, "SECONDS_FOR_A_SHAPE", 2.0)
    assert_it_costs_the_upper_wall(read(text), reason)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")
@pytest.mark.parametrize("fault", [CRASH, HANG])
def test_a_shape_that_stops_the_workers_helper_alone_costs_nothing(samples, tmp_path, worker_with, fault):
    def shapes():
        with source.reading_ahead([samples / "cottage.ifc"], may_fork=True):
            return [(each.guid, each.self_weight_kn) for each in ifc_aac.check(samples / "cottage.ifc").elements]

    sound, met = shapes(), tmp_path / "met"
    in_helper = f"os.getpid() != WORKER and (open({str(met)!r}, 'w'), {fault})"
    slowed = "import time; WORKER = os.getpid()\n" + "create_shape = ifcopenshell"
    code = FAULTY_WORKER.format(fault=in_helper).replace("create_shape = ifcopenshell", slowed)
    # The worker dawdles until its helper has met the shape.
    wait = f"    time.sleep(0.2 * (os.getpid() == WORKER and not os.path.exists({str(met)!r})))\n    return"
    worker_with(code.replace("    return", wait))
    assert (shapes(), met.exists()) == (sound, True)


@pytest.mark.parametrize("hole", [Hole(0, 2, 0, 2.8, None), Hole(-0.1, 2.2, -0.1, 3.0, None)], ids=["flush", "larger"])
def test_a_wall_that_its_opening_cuts_away_costs_no_other_wall(hole):
    model = room(2)
    model.wall("Glazed", ((1, 2), (3, 2)), (3.0, 5.8), 0.2, AAC, [hole])
    report, without = checked(model), checked(room(2))
    assert (element(report, "Glazed").status, element(report, "Glazed").self_weight_kn) == ("not-checked", 0)
    assert [finding.id for finding in report.findings] == [finding.id for finding in without.findings]
    assert [each.guids for each in report.assumptions if "cut away" in each.subject] == [[guid_of("Glazed")]]


def test_a_parser_that_crashes(text, tmp_path, worker_with):
    worker_with("import os; os._exit(139)")
    (tmp_path / "bad.ifc").write_text(text)
    assert "the IFC parser stopped with code 139" in refusal(tmp_path / "bad.ifc")


def test_a_python_built_without_files_in_memory_still_reads(samples, worker_with):
    sound = [each.guid for each in ifc_aac.check(samples / "cottage.ifc").elements]
    worker_with("import os; vars(os).pop('memfd_create', None); from ifc_aac.read.worker.__main__ import main; main()")
    assert [each.guid for each in ifc_aac.check(samples / "cottage.ifc").elements] == sound
