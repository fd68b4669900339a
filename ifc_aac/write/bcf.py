"""BCF 2.1: a topic for each finding, with a camera and a snapshot."""

from __future__ import annotations

import io
import os
import re
import uuid
import zipfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from xml.etree.ElementTree import Element as Node
from xml.etree.ElementTree import SubElement, indent, tostring

from ifc_aac.building.elements import Element
from ifc_aac.building.plan import Array
from ifc_aac.checks.report import Finding, Report
from ifc_aac.write.snapshots import COLOURS, FIELD_OF_VIEW, Camera, Studio
from ifc_aac.write.text import figures, model_date, plain, timestamp

MOST_COMPONENTS = 900
LONGEST_TITLE = 200
_TYPES = {"fail": "Error", "undetermined": "Warning", "warning": "Info"}
_PRIORITIES = {"fail": "High", "undetermined": "Normal", "warning": "Low"}
_GLOBAL_ID = re.compile(r"[0-9A-Za-z_$]{22}")


def bcf_bytes(report: Report) -> bytes:
    studio = Studio(report.scene.building.elements)
    by_guid = {element.guid: element for element in report.scene.results}
    version = _root("Version", "version", VersionId="2.1")
    _leaf(version, "DetailedVersion", "2.1")
    files = {"bcf.version": _xml(version)}

    def topic_files(finding: Finding, title: str) -> dict[str, bytes]:
        subjects = report.scene.subjects[finding.id][:MOST_COMPONENTS]
        under = {support.guid for element in subjects for support in report.scene.results[element].supports}
        supports = [by_guid[guid] for guid in sorted(under - {"ground", *finding.guids})][:MOST_COMPONENTS]
        camera, view_id = studio.camera(subjects), str(uuid.uuid5(uuid.UUID(finding.id), "viewpoint"))
        return {
            f"{finding.id}/markup.bcf": _xml(_markup(report, finding, title, view_id)),
            f"{finding.id}/viewpoint.bcfv": _xml(
                _viewpoint(view_id, camera, report.scene.building.origin, subjects, supports)
            ),
            f"{finding.id}/snapshot.png": studio.picture(camera, subjects, supports, finding.status),
        }

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for topic in pool.map(topic_files, report.findings, _titles(report.findings)):
            files |= topic
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.create_system, entry.external_attr = 3, 0o644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return content.getvalue()


def _titles(findings: list[Finding]) -> list[str]:
    """Some tools refuse titles that repeat."""
    titles = [
        f"{f.rule}: {plain(f.subject)[: LONGEST_TITLE - 80]}" + (f", {plain(f.storey)[:40]}" if f.storey else "")
        for f in findings
    ]
    counts = Counter(titles)
    return [title if counts[title] == 1 else f"{title} [{f.id[:8]}]" for title, f in zip(titles, findings, strict=True)]


def _markup(report: Report, finding: Finding, title: str, view_id: str) -> Node:
    markup = _root("Markup", "markup")
    header = SubElement(markup, "Header")
    for source in report.scene.building.files:
        file = SubElement(
            header, "File", {"IfcProject": source.project_guid} if _GLOBAL_ID.fullmatch(source.project_guid) else {}
        )
        _leaf(file, "Filename", source.name)
        _leaf(file, "Date", f"{model_date(source.timestamp):%Y-%m-%dT%H:%M:%S}Z")
    topic = SubElement(markup, "Topic", Guid=finding.id, TopicType=_TYPES[finding.status], TopicStatus="Open")
    _leaf(topic, "Title", title)
    _leaf(topic, "Priority", _PRIORITIES[finding.status])
    _leaf(topic, "Labels", finding.status)
    _leaf(topic, "Labels", finding.rule)
    _leaf(topic, "CreationDate", timestamp(report))
    _leaf(topic, "CreationAuthor", "ifc-aac")
    lines = (finding.message, figures(finding), finding.remedy)
    SubElement(topic, "Description").text = "\n".join(plain(line) for line in lines if line)
    viewpoints = SubElement(markup, "Viewpoints", Guid=view_id)
    _leaf(viewpoints, "Viewpoint", "viewpoint.bcfv")
    _leaf(viewpoints, "Snapshot", "snapshot.png")
    return markup


def _viewpoint(view_id: str, camera: Camera, origin: Array, subjects: list[Element], supports: list[Element]) -> Node:
    info = _root("VisualizationInfo", "visinfo", Guid=view_id)
    components = SubElement(info, "Components")
    selected, coloured = (
        [e.guid for e in elements if _GLOBAL_ID.fullmatch(e.guid)] for elements in (subjects, supports)
    )
    if selected:
        _components(SubElement(components, "Selection"), selected)
    SubElement(components, "Visibility", DefaultVisibility="true")
    if coloured:
        _components(
            SubElement(SubElement(components, "Coloring"), "Color", Color=bytes(COLOURS["support"]).hex().upper()),
            coloured,
        )
    perspective = SubElement(info, "PerspectiveCamera")
    vectors = {
        "CameraViewPoint": camera.position + origin,
        "CameraDirection": camera.direction,
        "CameraUpVector": camera.up,
    }
    for name, vector in vectors.items():
        node = SubElement(perspective, name)
        for axis, value in zip("XYZ", vector, strict=True):
            _leaf(node, axis, f"{round(float(value), 4) + 0.0:.4f}")
    _leaf(perspective, "FieldOfView", f"{FIELD_OF_VIEW:g}")
    return info


def _components(parent: Node, guids: list[str]) -> None:
    for guid in guids:
        SubElement(parent, "Component", IfcGuid=guid)


def _root(tag: str, schema: str, **attributes: str) -> Node:
    location = {
        "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance",
        "xsi:noNamespaceSchemaLocation": f"{schema}.xsd",
    }
    return Node(tag, location | attributes)


def _leaf(parent: Node, tag: str, text: str) -> None:
    SubElement(parent, tag).text = plain(text)


def _xml(root: Node) -> bytes:
    indent(root)
    return bytes(tostring(root, encoding="UTF-8", xml_declaration=True))
