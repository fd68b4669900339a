"""JUnit XML: a suite for each building. A test fails exactly when its finding stops the gate."""

from __future__ import annotations

from xml.etree.ElementTree import Element as Node
from xml.etree.ElementTree import SubElement, indent, tostring

from ifc_aac.checks.report import Earlier, Finding
from ifc_aac.gate.wording import standing
from ifc_aac.language import _
from ifc_aac.write.digest import Digest, Run, sentences, unverified
from ifc_aac.write.text import plain

_COUNTED = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}


def junit_bytes(run: Run) -> bytes:
    root = Node("testsuites", name="ifc-aac")
    for building in run.buildings:
        suite = SubElement(root, "testsuite", name=plain(building.path))
        for finding in building.findings:
            _finding(suite, building, finding)
        for old in building.gate.not_rechecked:
            SubElement(_case(suite, _name(old)), "skipped", message=unverified(old))
        for rule in building.passed_rules:
            _case(suite, rule)
        if remarks := building.gate.warnings + building.notes:
            SubElement(suite, "system-out").text = "\n".join(map(plain, remarks))
    for tag, problems in (("error", run.errors), ("skipped", run.skipped)):
        for problem in problems:
            suite = SubElement(root, "testsuite", name=plain(problem.path or "ifc-aac"))
            SubElement(_case(suite, "model"), tag, message=plain(problem.message))
    for node in (root, *root):
        for attribute, tag in _COUNTED.items():
            node.set(attribute, str(len(node.findall(f".//{tag}"))))
    indent(root)
    return bytes(tostring(root, encoding="UTF-8", xml_declaration=True)) + b"\n"


def _case(suite: Node, name: str) -> Node:
    return SubElement(suite, "testcase", classname=suite.attrib["name"], name=plain(name))


def _name(finding: Finding | Earlier) -> str:
    """Servers drop a test whose name repeats, and elements often share one."""
    return f"{finding.rule}: {finding.subject} [{finding.id[:8]}]"


def _finding(suite: Node, building: Digest, finding: Finding) -> None:
    case = _case(suite, _name(finding))
    place = building.locations[finding.id][0]
    case.attrib |= {"file": plain(place.path), "line": str(place.line)}
    if finding.blocks:
        outcome = SubElement(case, "failure", type=finding.status, message=plain(finding.message))
    else:
        is_excused = finding.waiver or finding.baseline == "unchanged"
        mild = _("It does not stop the gate at --fail-on {level}.", level=building.gate.fail_on)
        outcome = SubElement(case, "skipped", message=plain(standing(finding) if is_excused else mild))
    outcome.text = "\n".join(sentences(finding))
