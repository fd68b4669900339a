"""Finds every text that a user can read: in the code, the templates and the packs."""

import ast
import re
from collections.abc import Iterator
from pathlib import Path
from typing import get_args

from jinja2 import Environment

from ifc_aac.config.files import read_toml
from ifc_aac.language import CLAUSE_WORD
from ifc_aac.standards.catalogue import catalogue
from ifc_aac.standards.data import RULES, Figure
from ifc_aac.standards.library import load_pack, shipped_ids
from ifc_aac.standards.load_code import load_code
from ifc_aac.standards.pack import Level, Pack
from ifc_aac.standards.physics import physics

PACKAGE = Path(__file__).resolve().parent.parent / "ifc_aac"
_PLACEHOLDER = re.compile(r"\{[^}]*\}")
_FUNCTION = re.compile(r"\b(min|max|exp|lg|ln|tg|sin|cos|tan|arctg|sqrt)\b")
_WORD = re.compile(r"\b[a-z]{2,}\b")


def messages() -> dict[str, str]:
    """Each text, and where it is first found."""
    found: dict[str, str] = {}
    for path in sorted(PACKAGE.rglob("*")):
        texts = _in_code(path) if path.suffix == ".py" else _in_template(path) if path.suffix == ".html" else ()
        for text in texts:
            found.setdefault(text, path.relative_to(PACKAGE).as_posix())
    for text in _in_common_rules():
        found.setdefault(text, "rules")
    for name in shipped_ids():
        for text in _in_pack(load_pack(name)):
            found.setdefault(text, name)
    return {text: place for text, place in found.items() if text}


def _in_code(path: Path) -> Iterator[str]:
    for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if not isinstance(call, ast.Call):
            continue
        if isinstance(call.func, ast.Name) and call.func.id in ("_", "later") and call.args:
            yield from _literals(call.args[0])
        elif isinstance(call.func, ast.Attribute) and call.func.attr == "step" and len(call.args) > 1:
            yield from (text for text in _literals(call.args[1]) if is_prose(text))
            clauses = [*call.args[4:], *(word.value for word in call.keywords if word.arg == "clause")]
            yield from _wordy(text for clause in clauses for text in _literals(clause))


def _literals(node: ast.expr) -> list[str]:
    if isinstance(node, ast.IfExp):
        return _literals(node.body) + _literals(node.orelse)
    return [node.value] if isinstance(node, ast.Constant) and isinstance(node.value, str) else []


def is_prose(formula: str) -> bool:
    return bool(_WORD.search(_FUNCTION.sub("", _PLACEHOLDER.sub("", formula))))


def _wordy(clauses) -> Iterator[str]:
    """Those that need more than their usual words translated."""
    return (clause for clause in clauses if _WORD.search(CLAUSE_WORD.sub("", clause)))


def _in_template(path: Path) -> Iterator[str]:
    calls = Environment(extensions=["jinja2.ext.i18n"]).extract_translations(path.read_text(encoding="utf-8"))
    for _line, _function, arguments in calls:
        if text := arguments[0] if isinstance(arguments, tuple) else arguments:
            yield text


def _in_common_rules() -> Iterator[str]:
    for entry in catalogue().rules.values():
        yield from (entry.checks, entry.why, entry.fix)
    yield from (*catalogue().inputs.values(), *catalogue().reasons.values())
    yield from (*get_args(Level), "off", "automatic", "declared", "manual")
    masses = [
        Figure(**entry) for table in read_toml(RULES / "common" / "masses.toml").values() for entry in table.values()
    ]
    yield from _wordy(figure.clause for figure in (*masses, *physics().factors.values()))
    for code in (load_code(path.stem) for path in sorted((RULES / "loads").glob("*.toml"))):
        yield from (code.designation, *code.uses)
        parts = (code.factors, code.defaults, code.uses, code.tables)
        yield from _wordy(entry.clause for part in parts for entry in part.values())


def _in_pack(pack: Pack) -> Iterator[str]:
    yield from (pack.designation, pack.title, pack.grading.scope, *pack.notes)
    yield from (rule.note for rule in pack.rules.values())
    for provision in pack.provisions:
        yield from (provision.text, catalogue().reasons.get(provision.manual, provision.manual))
        yield from (word for entry in provision.declared for word in (entry.unit, entry.when or "") if word != "%")
    cited = [*pack.provisions, *pack.rules.values(), *pack.factors.values(), *pack.tables.values()]
    yield from _wordy([*pack.clauses.values(), *(entry.clause for entry in cited)])
