"""SARIF, JUnit, GitLab and Markdown, each read back by a program that is not ours where there is one."""

import json
import re
from urllib.parse import unquote

import jsonschema
import pytest
from buildings import room
from junitparser import Error, Failure, JUnitXml, Skipped
from markdown_it import MarkdownIt
from repository import Repository, re_export, short_seat, sound, waiver, with_pier

from ifc_aac.write.markdown import MOST_ROWS
from sample_models.step_file import guid_of

FORMATS = "json,sarif,junit,gitlab,markdown"
NAME = "<script>&[red](http://x.org) www.x.org `a` *b* |{0} @team #1 \x1b[2J\x07\n# Title"
HOSTILE = "дом 1/new.ifc"


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    """A run with one model of each standing."""
    repo = Repository(tmp_path_factory.mktemp("formats"))
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(repo.folder)
        for name in ("old", "worse", "fixed"):
            repo.save(short_seat(), f"{name}.ifc")
        repo.save(with_pier(0.5), "unverified.ifc")
        repo.make_baseline(".")
        model = short_seat()
        model.part("Deck 1").name = NAME
        repo.save(model, HOSTILE)
        repo.save(short_seat(0.09), "worse.ifc")
        repo.save(sound(), "fixed.ifc")
        model = with_pier(0.5)
        model.part("South 1").material = "Concrete"
        repo.save(model, "unverified.ifc")
        repo.save(short_seat(), "waived.ifc")
        repo.save(room(material="Concrete"), "skipped.ifc")
        (repo.folder / "broken.ifc").write_text("")
        repo.configure(waiver(name="Deck 1", model="waived.ifc"))
        assert repo.against_baseline(".", formats=FORMATS).exit_code == 2
    return repo


def path_of(result):
    return unquote(result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"])


def bearings(sarif):
    return {path_of(each): each for each in sarif["runs"][0]["results"] if each["ruleId"] == "slab-bearing-depth"}


def test_sarif_is_valid(run, shared):
    schema = json.loads((shared / "sarif-schema/sarif-schema-2.1.0.json").read_text(encoding="utf-8"))
    validator = jsonschema.validators.validator_for(schema)(schema, format_checker=jsonschema.FormatChecker())
    for name in ("summary.sarif", "new.sarif", "fixed.sarif"):
        validator.validate(run.report(name))


def test_sarif_gives_each_finding_its_standing(run):
    sarif = run.report("summary.sarif")
    results = bearings(sarif)
    states = {path: result["baselineState"] for path, result in results.items()}
    assert states == {"old.ifc": "unchanged", "worse.ifc": "updated", "waived.ifc": "new", HOSTILE: "new"}
    assert results["waived.ifc"]["suppressions"][0]["justification"] == "Steel angles carry the planks"
    assert (results[HOSTILE]["level"], results[HOSTILE]["suppressions"]) == ("error", [])
    assert not re.search(r"(?<!\{)\{0\}|\]\(|\x1b", results[HOSTILE]["message"]["text"])
    (invocation,) = sarif["runs"][0]["invocations"]
    notices = {(path_of(each), each["level"]) for each in invocation["toolExecutionNotifications"] if each["locations"]}
    assert notices == {("broken.ifc", "error"), ("skipped.ifc", "note"), ("unverified.ifc", "warning")}
    assert not invocation["executionSuccessful"]


@pytest.mark.parametrize(
    ("respell", "encoding"),
    [
        (lambda text: text, "ascii"),
        (lambda text: text.replace("\n", "\r\n"), "utf-16"),
        (lambda text: text.replace("=IFC", " =\n IFC"), "utf-8-sig"),
        (
            lambda text: text.replace("DATA;", "DATA;\n/* it's " + "".join(f"#{n}=\n" for n in range(999)) + "*/"),
            "ascii",
        ),
    ],
    ids=["plain", "CRLF in UTF-16", "entities over two lines", "a comment"],
)
def test_sarif_points_at_the_elements_line_from_the_root_of_the_repository(repo, monkeypatch, respell, encoding):
    repo.git("init")
    path = repo.save(short_seat(), "models/house.ifc")
    text = respell(path.read_text())
    path.write_bytes(text.encode(encoding))
    monkeypatch.chdir("models")
    repo.check("house.ifc", "--out", "../reports", formats="sarif")
    result = bearings(repo.report("house.sarif"))["models/house.ifc"]
    line = result["locations"][0]["physicalLocation"]["region"]["startLine"]
    assert re.match(rf"#\d+ ?= ?IFCSLAB\('{re.escape(guid_of('Deck 1'))}'", "".join(text.splitlines()[line - 1 :]))


def test_a_junit_case_fails_only_if_it_stops_the_gate(run):
    suites = JUnitXml.fromfile(str(run.folder / "reports/summary.junit.xml"))
    cases = [(suite.name, case) for suite in suites for case in suite]

    def having(kind):
        return [(path, case.result[0].message) for path, case in cases if case.result and type(case.result[0]) is kind]

    assert {path for path, _ in having(Failure)} == {"worse.ifc", HOSTILE}
    assert [path for path, _ in having(Error)] == ["broken.ifc"]
    assert any(path == "waived.ifc" and "Steel angles" in message for path, message in having(Skipped))
    assert any(path == "unverified.ifc" and "not rechecked" in message for path, message in having(Skipped))
    assert any(path == "fixed.ifc" and case.name == "slab-bearing-depth" and case.is_passed for path, case in cases)
    assert (suites.tests, suites.failures, suites.errors) == (len(cases), len(having(Failure)), 1)
    assert len({(path, case.name) for path, case in cases}) == len(cases)


def test_gitlab_issues_have_the_fields_that_gitlab_requires(run):
    issues = run.report("summary.gitlab.json")
    for issue in issues:
        assert set(issue) == {"description", "check_name", "fingerprint", "severity", "location"}
        assert issue["severity"] in ("info", "minor", "major", "critical", "blocker")
        assert (run.folder / issue["location"]["path"]).is_file()
        assert issue["location"]["lines"]["begin"] >= 1
    assert len({issue["fingerprint"] for issue in issues}) == len(issues)
    found = {(issue["location"]["path"], issue["check_name"]): issue for issue in issues}
    assert found["broken.ifc", "unusable-file"]["severity"] == "blocker"
    assert "Steel angles" in found["waived.ifc", "slab-bearing-depth"]["description"]
    assert "not rechecked" in found["unverified.ifc", "pier-min-width"]["description"]


def test_a_fingerprint_outlives_a_re_export_but_not_a_worsening(repo):
    def fingerprints():
        repo.against_baseline(formats="gitlab")
        return {issue["fingerprint"] for issue in repo.report("house.gitlab.json")}

    path = repo.save(short_seat())
    repo.make_baseline()
    before = fingerprints()
    re_export(path)
    assert fingerprints() == before != set()
    repo.save(short_seat(0.09))
    assert fingerprints() - before


def test_markdown_sorts_the_run_and_a_name_stays_text(run):
    text = run.text("summary.md")
    sections = {part.split(" (")[0]: part for part in text.split("\n### ")}
    assert text.startswith("## ifc-aac: ERROR")
    assert "worse.ifc" in sections["Findings that stop the gate"]
    assert "old.ifc" not in sections["Findings that stop the gate"]
    for title, said in (("Errors", "broken"), ("Waived", "Steel"), ("Fixed", "fixed"), ("Not rechecked", "unverified")):
        assert said in sections[title]
    html = MarkdownIt("gfm-like").render(text)
    assert "&lt;script&gt;&amp;[red](http://x.org) www.x.org `a` *b* |{0}" in html
    assert set(re.findall(r"<(\w+)", html)) <= {"h2", "h3", "p", "ul", "li", "strong", "br"}
    assert not re.search("@team|#1|\x1b|\x07", html)


def test_markdown_states_its_cap(repo):
    model = sound()
    for number in range(MOST_ROWS + 5):
        model.wall(f"Screen {number}", ((10, number), (11, number)), (3, 4), 0.2, "Concrete")
    repo.save(model)
    repo.check(formats="markdown")
    text = repo.text("house.md")
    assert f"Only the first {MOST_ROWS} of {MOST_ROWS + 5} are shown" in text
    assert text.count("**Screen") == MOST_ROWS
