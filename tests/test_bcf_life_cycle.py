"""A deck that bears 50 mm, through the life of its topic."""

import io
import re
import uuid

import pytest
from bcf_files import edited, members, read_back, validate, zipped
from buildings import checked, empty, room, settings, walls
from click.testing import CliRunner
from PIL import Image

from ifc_aac.building.copies import replace
from ifc_aac.cli.main import main
from ifc_aac.errors import ConfigError
from ifc_aac.write.bcf import bcf_bytes
from sample_models import step_file
from sample_models.kit import box

RULE = "slab-bearing-depth"
VERSIONS = ("2.1", "3.0")
THEIRS = "0b7c3f0e-61d2-4b0a-9f55-3d1a8e0c7a11"
COMMENT = """<Comment Guid="6f1d2c3b-0000-4000-8000-000000000001"><Date>2030-05-06T09:00:00+02:00</Date>
<Author>anna@example.com</Author><Comment>Ждём ответа &amp; &lt;чертёж&gt;</Comment></Comment>"""


@pytest.fixture(scope="module")
def short():
    return checked(room(seat=0.05))


@pytest.fixture(scope="module")
def mended():
    return checked(room())


@pytest.fixture(scope="module")
def topic(short):
    return next(finding.id for finding in short.findings if finding.rule == RULE)


@pytest.fixture
def again(tmp_path):
    def run(report, previous, version="2.1"):
        (tmp_path / "previous.bcf").write_bytes(previous)
        return bcf_bytes(report, version=version, previous=tmp_path / "previous.bcf")

    return run


@pytest.fixture
def read(tmp_path):
    return lambda content: read_back(content, tmp_path)


def status(name):
    return 'TopicStatus="[^"]*"', f'TopicStatus="{name}"'


def worked_on(report, topic, version):
    comment = (
        r"<Viewpoints",
        f"{COMMENT}<Viewpoints" if version == "2.1" else f"<Comments>{COMMENT}</Comments><Viewpoints",
    )
    assignee = "<DueDate>2030-06-01T00:00:00Z</DueDate><AssignedTo>anna@example.com</AssignedTo><Description>"
    label = ("<CreationDate>", "<Labels>Structure</Labels><CreationDate>")
    edits = [
        status("In Progress"),
        comment,
        label if version == "2.1" else ("</Labels>", "<Label>Structure</Label></Labels>"),
        ("<Priority>High", "<Priority>Critical"),
        ("<Description>", assignee),
        ("</Description>", "\nSee drawing S-12.</Description>"),
    ]
    return edited(bcf_bytes(report, version=version), topic, *edits)


@pytest.mark.parametrize("after", VERSIONS)
@pytest.mark.parametrize("before", VERSIONS)
def test_what_people_did_survives_while_the_figures_follow_the_model(short, topic, again, read, before, after):
    kept = read(again(checked(room(seat=0.07)), worked_on(short, topic, before), after))[topic]
    assert (kept.status, kept.topic.assigned_to, kept.topic.priority) == ("In Progress", "anna@example.com", "Critical")
    assert str(kept.topic.due_date) == "2030-06-01T00:00:00Z"
    assert kept.labels == ["fail", RULE, "Structure"]
    assert (kept.comments, kept.dates) == (["Ждём ответа & <чертёж>"], ["2030-05-06T07:00:00Z"])
    assert "70 mm" in kept.topic.description and "50 mm" not in kept.topic.description
    assert kept.topic.description.endswith("See drawing S-12.")
    assert len(kept.views) == 1


@pytest.mark.parametrize("version", VERSIONS)
def test_a_fixed_finding_is_closed_and_a_returning_one_reopened(short, mended, topic, again, read, version):
    closed = again(mended, worked_on(short, topic, version), version)
    assert read(closed)[topic].status == "Closed"
    assert read(closed)[topic].comments[1].startswith("Closed: the check no longer finds")
    assert again(mended, closed, version) == closed
    reopened = again(short, closed, version)
    back = read(reopened)[topic]
    assert (back.status, back.topic.assigned_to, len(back.comments)) == ("Open", "anna@example.com", 3)
    assert back.comments[2].startswith("Reopened")
    assert back.dates == sorted(set(back.dates)), "each comment comes after the one before, though the model is older"
    assert again(short, reopened, version) == reopened


@pytest.mark.parametrize("version", VERSIONS)
def test_an_unchanged_model_changes_nothing(faulty, again, version):
    first = bcf_bytes(faulty, version=version)
    assert again(faulty, first, version) == first


def test_a_persons_closing_stands_and_the_check_objects_once(short, topic, again, read):
    objected = again(short, edited(bcf_bytes(short), topic, status("Resolved")))
    assert read(objected)[topic].status == "Resolved"
    assert [comment[:22] for comment in read(objected)[topic].comments] == ["The check still finds "]
    assert again(short, objected) == objected


def test_a_closed_warning_that_becomes_a_failure_is_reopened(short, topic, again, read):
    milder = replace(short, findings=[replace(finding, status="warning") for finding in short.findings])
    now = read(again(short, edited(bcf_bytes(milder), topic, status("Closed"))))[topic]
    assert (now.status, now.topic.priority, now.topic.topic_type, now.labels[0]) == ("Open", "High", "Error", "fail")


def test_a_person_may_reopen_what_the_check_closed(short, mended, topic, again, read):
    disputed = edited(again(mended, bcf_bytes(short)), topic, status("Active"))
    assert read(again(mended, disputed))[topic].status == "Active"


def other_walls():
    model = room(seat=0.05, material="Clay brick")
    model.part("West 1").material = "AAC D600 B3.5"
    return checked(model)


@pytest.mark.parametrize("is_stamp_lost", [False, True])
@pytest.mark.parametrize("make", [other_walls, lambda: checked(room(seat=0))], ids=["not covered", "undetermined"])
def test_what_could_not_be_checked_is_never_closed(short, topic, again, read, make, is_stamp_lost):
    report, previous = make(), bcf_bytes(short)
    if is_stamp_lost:
        previous = edited(previous, topic, (r"\[ifc-aac.*?\]", ""))
    report.findings[:] = [finding for finding in report.findings if finding.id != topic]
    content = again(report, previous)
    assert read(content)[topic].status == "Open"
    assert ["could not be checked" in comment for comment in read(content)[topic].comments] == [True]
    assert again(report, content) == content


@pytest.mark.parametrize("is_stamp_lost", [False, True])
@pytest.mark.parametrize(("height", "outcome"), [("", "Open"), ("BlockHeightTolerance = 1", "Closed")])
def test_a_property_that_is_no_longer_stated_is_not_fixed(again, read, height, outcome, is_stamp_lost):
    """On glue, STO 501 allows 1 mm in the height of a block and 2 mm in its length, under one rule."""

    def stating(line):
        return checked(room(), settings(extra=f"[declared]\nBlockLengthTolerance = 2\n{line}"))

    before = stating("BlockHeightTolerance = 5")
    topic, previous = next(f.id for f in before.findings if f.rule == "block-tolerance"), bcf_bytes(before)
    if is_stamp_lost:
        previous = edited(previous, topic, (r"\[ifc-aac.*?\]", ""))
    assert read(again(stating(height), previous))[topic].status == outcome


def annex():
    model = walls(empty("Annex"), x=20.0)
    model.slab("Deck", box(20, -0.05, 26, 4.05), (2.8, 3.0))
    for part in model.parts:
        part.name = f"Annex {part.name}"
    return model


def test_a_topic_about_a_file_that_was_left_out_is_not_closed(mended, again, read):
    whole = checked(room(), joined=[annex()])
    (topic,) = (finding.id for finding in whole.findings if finding.rule == RULE)
    left = read(again(mended, bcf_bytes(whole)))[topic]
    assert left.status == "Open"
    assert "joined-0.ifc was not part of this run" in left.comments[0]


def test_a_topic_follows_its_elements_when_an_export_renews_their_ids(again, read, monkeypatch):
    def narrow():
        model = room()
        model.wall("Loose", ((10, 0), (12, 0)), (4, 5), 0.3, "AAC D600 B3.5")
        return checked(model)

    before, guid_of = narrow(), step_file.guid_of
    monkeypatch.setattr(step_file, "guid_of", lambda name: guid_of("Renewed" if name == "Loose" else name))
    after = narrow()
    old, new = (next(f.id for f in each.findings if f.rule == "unsupported-element") for each in (before, after))
    content = again(after, edited(bcf_bytes(before), old, status("In Progress")))
    topics = read(content)
    assert old != new and new not in topics
    assert (topics[old].status, topics[old].comments) == ("In Progress", [])
    assert topics[old].views[0][0].components.selection.component[0].ifc_guid == guid_of("Renewed")
    assert again(after, content) == content


def test_topics_of_another_building_are_left_alone(mended, again):
    theirs = bcf_bytes(checked(annex()))
    assert len(members(theirs)) > 1
    assert members(theirs).items() <= members(again(mended, theirs)).items()


def test_an_edited_description_is_kept_as_a_comment(short, topic, again, read):
    now = read(again(short, edited(bcf_bytes(short), topic, ("<Description>", "<Description>Agreed on site. "))))[topic]
    assert "Agreed on site." in now.comments[0]
    assert "Agreed on site." not in now.topic.description


def test_a_tool_that_rewrites_authors_and_viewpoints_does_not_hide_our_topics(short, mended, topic, again, read):
    edits = [
        ("<CreationAuthor>ifc-aac", "<CreationAuthor>bob"),
        ('<Viewpoints Guid="[^"]*"', f'<Viewpoints Guid="{THEIRS}"'),
    ]
    assert read(again(mended, edited(bcf_bytes(short), topic, *edits)))[topic].status == "Closed"


def test_a_persons_copy_of_our_topic_is_theirs(short, mended, topic, again, read):
    files = members(edited(bcf_bytes(short), topic, (f'Guid="{topic}"', f'Guid="{THEIRS}"')))
    copied = zipped({name.replace(topic, THEIRS): content for name, content in files.items()})
    assert read(again(mended, copied))[THEIRS].status == "Open"


def point(tag, x, y, z):
    return f"<{tag}><X>{x}</X><Y>{y}</Y><Z>{z}</Z></{tag}>"


def untidy_file():
    """Upper-case GUIDs, an enclosing folder, backslashes, UTF-16, a namespace, unknown elements and wrong order."""
    photo, view = io.BytesIO(), str(uuid.UUID(int=7))
    Image.new("RGB", (40, 20), "green").save(photo, "JPEG")
    markup = f"""<?xml version="1.0" encoding="utf-16"?><Markup xmlns="urn:vendor">
    <Topic Guid="{{{THEIRS.upper()}}}" TopicStatus="Активно"><Vendor>1</Vendor>
    <Description>Line 1\nLine&#x1; 2</Description>
    <Title>Дверь не открывается</Title><CreationDate>2025-03-04</CreationDate><AssignedTo>ivan</AssignedTo>
    <DocumentReference><ReferencedDocument>../Note.pdf</ReferencedDocument></DocumentReference>
    <DocumentReference isExternal="true"><ReferencedDocument>https://example.com/a</ReferencedDocument></DocumentReference>
    <RelatedTopic Guid="{view}"/><RelatedTopic Guid=""/></Topic>
    <Viewpoints Guid="{view}"><Viewpoint>View1.bcfv</Viewpoint><Snapshot>Photo.JPG</Snapshot></Viewpoints>
    <Comment Guid="1"><VerbalStatus>Open</VerbalStatus><Date>2025-03-05T10:00:00.1234567</Date><Author>ivan</Author>
    <Comment>See the photo</Comment><Viewpoint Guid="{view}"/></Comment></Markup>"""
    door = '<Component IfcGuid="0123456789abcdefghijkl"><AuthoringToolId>42</AuthoringToolId></Component>'
    info = f"""\ufeff<VisualizationInfo><Components><ViewSetupHints SpacesVisible="True"/><Selection>{door}</Selection>
    <Visibility DefaultVisibility="false"><Exceptions>{door}</Exceptions></Visibility>
    <Coloring><Color Color="ff00aa">{door}</Color></Coloring></Components>
    <PerspectiveCamera>{point("CameraViewPoint", "1,5", 2, 3)}{point("CameraDirection", 0, 1, 0)}
    {point("CameraUpVector", 0, 0, 1)}<FieldOfView>35</FieldOfView></PerspectiveCamera><Lines/>
    <ClippingPlanes><ClippingPlane>{point("Location", 0, 0, 2.5)}{point("Direction", 0, 0, 1)}</ClippingPlane>
    </ClippingPlanes></VisualizationInfo>"""
    folder = f"export\\{THEIRS.upper()}\\"
    files = {
        "export/": b"",
        "export\\bcf.version": '<Version VersionId="2.1"/>',
        "export\\note.pdf": b"%PDF note",
        f"{folder}markup.bcf": markup.encode("utf-16"),
        f"{folder}view1.bcfv": info,
        f"{folder}photo.jpg": photo.getvalue(),
        f"{folder}sketch.txt": b"a sketch",
    }
    return zipped(files), photo.getvalue()


@pytest.mark.parametrize("versions", [("2.1",), ("3.0",), ("3.0", "2.1"), ("2.1", "3.0", "3.0")], ids=" then ".join)
def test_a_persons_own_topic_survives_an_untidy_file_and_any_conversion(short, topic, again, read, shared, versions):
    content, photo = untidy_file()
    for version in versions:
        content = again(short, content, version)
        validate(content, version, shared)
    topics, files = read(content), members(content)
    theirs = topics[THEIRS]
    assert topic in topics
    assert (theirs.topic.title, theirs.status, theirs.topic.assigned_to) == ("Дверь не открывается", "Активно", "ivan")
    assert (theirs.topic.description, theirs.comments) == ("Line 1\nLine  2", ["See the photo"])
    ((view, snapshot),) = theirs.views
    assert snapshot == photo
    assert (view.perspective_camera.camera_view_point.x, view.clipping_planes.clipping_plane[0].location.z) == (
        1.5,
        2.5,
    )
    assert view.components.visibility.default_visibility is False
    assert view.components.selection.component[0].authoring_tool_id == "42"
    assert view.components.coloring.color[0].color == "FF00AA"
    assert {b"%PDF note", b"a sketch"} <= set(files.values())
    assert b"https://example.com/a" in files[f"{THEIRS}/markup.bcf"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"not a zip", "not a BCF file"),
        (zipped({"é/markup.bcf": ""}).replace("é".encode(), b"\xff\xff"), "not a BCF file"),
        (zipped({"model.ifc": "ISO-10303-21;"}), "no bcf.version and no topic"),
        (zipped({"a/markup.bcf": "<Markup><Topic>"}), "a/markup.bcf is not readable XML"),
        (zipped({"a/markup.bcf": '<!DOCTYPE a [<!ENTITY b "c">]><Markup><Topic/></Markup>'}), "DOCTYPE"),
        (zipped({"a/markup.bcf": "<Markup/>"}), "holds no topic"),
        (zipped(dict.fromkeys(("a/markup.bcf", "b/markup.bcf"), '<Markup><Topic Guid="x"/></Markup>')), "two topics"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_refused_by_its_cause(short, again, content, cause):
    with pytest.raises(ConfigError, match=re.escape(cause)):
        again(short, content)


def test_the_command_updates_a_file_in_place_and_keeps_it_if_it_is_unreadable(
    saved, tmp_path, read, topic, monkeypatch
):
    (tmp_path / "ifc-aac.toml").write_text(settings())
    output = tmp_path / "model.bcf"

    def run(model, *words):
        words = ["check", saved(model), "--out", tmp_path, "--format", "bcf", *words]
        return CliRunner().invoke(main, [*map(str, words)])

    run(room(seat=0.05))
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "2000000000")
    run(room(), "--previous-bcf", output, "--bcf-version", "3.0")
    closed = read(output.read_bytes())[topic]
    assert (closed.status, closed.dates) == ("Closed", ["2033-05-18T03:33:20Z"])
    assert b'VersionId="3.0"' in members(output.read_bytes())["bcf.version"]
    output.write_bytes(damaged := output.read_bytes()[:-40])
    assert run(room(), "--previous-bcf", output).exit_code == 2
    assert output.read_bytes() == damaged
