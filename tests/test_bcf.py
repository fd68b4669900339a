import io
from xml.etree import ElementTree

import numpy as np
import pytest
from bcf_files import members, read_back, validate
from buildings import AAC, checked, room, settings
from PIL import Image
from pytest import approx

from ifc_aac.write.bcf import bcf_bytes
from ifc_aac.write.snapshots.raster import NEARNESS, TAG_BITS, TAGS, nearest, spans_of
from sample_models.step_file import Export, guid_of


def finding_of(report, rule):
    return next(finding for finding in report.findings if finding.rule == rule)


def view_of(report, rule):
    files, folder = members(bcf_bytes(report)), finding_of(report, rule).id
    picture = np.array(Image.open(io.BytesIO(files[f"{folder}/snapshot.png"])).convert("RGB")).astype(int)
    return ElementTree.fromstring(files[f"{folder}/viewpoint.bcfv"]), picture


def guids(view, path):
    return {node.get("IfcGuid") for node in view.findall(f".//{path}/Component")}


@pytest.mark.parametrize(("version", "extra"), [("2.1", []), ("3.0", ["extensions.xml"])])
def test_each_finding_is_a_topic_that_meets_the_schemas(faulty, shared, version, extra):
    content = bcf_bytes(faulty, version=version)
    files = [f"{f.id}/{name}" for f in faulty.findings for name in ("markup.bcf", "viewpoint.bcfv", "snapshot.png")]
    assert list(members(content)) == ["bcf.version", *extra, *files]
    validate(content, version, shared)


@pytest.mark.parametrize("version", ["2.1", "3.0"])
def test_another_program_reads_the_topic(faulty, tmp_path, version):
    topics, finding = read_back(bcf_bytes(faulty, version=version), tmp_path), finding_of(faulty, "slab-bearing-depth")
    assert len({each.topic.title for each in topics.values()}) == len(faulty.findings)
    read = topics[finding.id]
    assert all(word in read.topic.title for word in ("slab-bearing-depth", "North planks 1", "Ground floor"))
    assert all(word in read.topic.description for word in ("120", "80 mm", "6.5.18", finding.remedy))
    assert (read.status, read.topic.topic_type, read.topic.priority) == ("Open", "Error", "High")
    assert read.labels == ["fail", "slab-bearing-depth"]
    ((view, snapshot),) = read.views
    assert view.components.selection.component[0].ifc_guid == guid_of("North planks 1")
    assert snapshot.startswith(b"\x89PNG")


def test_a_model_with_no_findings_gives_a_valid_empty_file(shared):
    report = checked(room())
    report.findings.clear()
    for version in ("2.1", "3.0"):
        validate(bcf_bytes(report, version=version), version, shared)
    assert list(members(bcf_bytes(report))) == ["bcf.version"]


def test_a_waived_finding_says_so(tmp_path):
    waiver = '[[waivers]]\nrule = "slab-bearing-depth"\nname = "Deck 1"\nreason = "On steel angles"'
    report = checked(room(seat=0.05), settings(extra=waiver))
    read = read_back(bcf_bytes(report), tmp_path)[finding_of(report, "slab-bearing-depth").id]
    assert "Waived: On steel angles." in read.topic.description
    assert "waived" in read.labels
    assert read.topic.priority == "Low"


def test_the_camera_looks_at_the_element_in_world_coordinates():
    model = room()
    model.wall("Loose", ((10, 0), (12, 0)), (4, 5), 0.3, AAC)
    report = checked(model, export=Export(turn_deg=90, shift=(500_000.0, 6_000_000.0, 100.0)))
    view, picture = view_of(report, "unsupported-element")
    eye, direction = (
        np.array([float(n.text) for n in view.find(f".//{tag}")]) for tag in ("CameraViewPoint", "CameraDirection")
    )
    to_wall = np.array([500_000.0, 6_000_011.0, 104.5]) - eye
    assert to_wall / np.linalg.norm(to_wall) == approx(direction, abs=1e-3)
    assert guids(view, "Selection") == {guid_of("Loose")}
    red, green, _ = picture[240, 320]
    assert red > 2 * green


def test_what_hides_a_fault_is_cut_away():
    model = room(2)
    model.wall("Inside", ((2, 1.5), (4, 1.5)), (1.0, 2.0), 0.3, AAC)
    view, picture = view_of(checked(model), "unsupported-element")
    assert guid_of("South 1") in guids(view, "Exceptions")
    assert guid_of("North 1") not in guids(view, "Exceptions")
    red, green = picture[201:238, 256:329, :2].transpose(2, 0, 1)
    assert (red > 2.5 * green).all(), "at full strength, not as seen through a wall"


def test_joists_that_hide_little_each_are_cut_away_together():
    model = room(material="AAC D400 B2.5")
    model.parts.remove(model.part("Deck 1"))
    for number in range(14):
        x = 0.2 + 0.4 * number
        model.beam(f"Joist {number}", ((x, -0.15), (x, 4.15)), (2.8, 3.0), 0.05, "Pine")
    view, _picture = view_of(checked(model), "min-density")
    assert len(guids(view, "Exceptions")) > 5
    assert guids(view, "Exceptions").isdisjoint(guids(view, "Selection"))


def test_supports_are_blue_in_the_viewpoint_and_in_the_snapshot(faulty):
    view, picture = view_of(faulty, "min-density")
    assert guids(view, "Color") == {guid_of("East 1")}
    assert (picture[..., 2] > 2 * picture[..., 0]).mean() > 0.05


def test_the_rasteriser_keeps_the_nearer_of_two_crossing_planes():
    def square(left, right):
        a, b, c, d = (2, 1, left), (10, 1, right), (10, 5, right), (2, 5, left)
        return [[a, b, c], [a, c, d]]

    screen = np.array(square(0.2, 0.1) + square(0.1, 0.2), dtype=float)
    spans = spans_of(screen, np.array([1, 1, 2, 2]), 12, 6)
    buffer = nearest(spans, 12, 6)
    assert spans.lengths.sum() == 2 * 8 * 4, "no pixel is missed or drawn twice along the diagonals"
    assert (buffer & TAGS).tolist() == [[0] * 12, *[[0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 0, 0]] * 4, [0] * 12]
    assert (buffer[2, 2] >> TAG_BITS) / NEARNESS == approx(0.2 - 0.1 * 0.5 / 8)
