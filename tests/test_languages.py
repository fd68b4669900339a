"""The Russian and Ukrainian catalogues."""

import json
import re
from dataclasses import asdict
from string import Formatter

import pytest
from click.testing import CliRunner

import ifc_aac
from ifc_aac.cli.main import main
from tools.catalogues import translations
from tools.messages import messages

LANGUAGES = ["ru", "uk"]


@pytest.fixture(scope="module")
def in_use():
    return messages()


def placeholders(text):
    return {(name, spec, conversion) for _text, name, spec, conversion in Formatter().parse(text) if name is not None}


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_translation_is_missing_or_left_over(in_use, language):
    known = translations(language)
    assert [text for text in in_use if not known.get(text)] == [], "run python -m tools.catalogues, then translate"
    assert known.keys() == in_use.keys()


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_translation_keeps_the_placeholders(language):
    pairs = translations(language).items()
    assert [text for text, translated in pairs if translated and placeholders(text) != placeholders(translated)] == []


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("standard", ["sto-501", "nostroy-136", "dstu-202", "eurocode-6"])
def test_a_report_changes_its_words_and_nothing_else(samples, language, standard):
    english, other = (
        ifc_aac.check(samples / "cottage-faulty.ifc", standards=[standard], lang=name) for name in ("en", language)
    )
    assert [(f.id, f.rule, f.status) for f in other.findings] == [(f.id, f.rule, f.status) for f in english.findings]
    texts = [text for finding in other.findings for text in (finding.message, finding.remedy)]
    texts += [check.message for check in other.checks] + [item.text for item in other.checklist]
    texts += [step.formula for check in other.checks for step in check.steps]
    texts += [str(value) for entry in other.assumptions for value in asdict(entry).values()]
    assert {text for text in texts if re.search(r"(?<!-)\b(the|is|with|for|by|table)\b", text)} == set()


def test_a_status_is_translated_for_people_and_not_for_programs(samples, tmp_path):
    options = ["--lang", "ru", "--out", str(tmp_path), "--format", "json,html"]
    result = CliRunner().invoke(main, ["check", str(samples / "cottage-faulty.ifc"), *options])
    assert "НАРУШЕНИЕ South 1" in result.output
    assert '<span class="status fail">нарушение</span>' in (tmp_path / "cottage-faulty.html").read_text("utf-8")
    assert json.loads((tmp_path / "cottage-faulty.json").read_text("utf-8"))["status"] == "fail"
