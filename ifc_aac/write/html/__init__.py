"""The HTML report: one file that asks nothing of the network."""

from __future__ import annotations

import base64
import hashlib
import json
from collections import Counter, defaultdict
from functools import cache, partial
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from ifc_aac.checks.report import SEVERITY, ElementResult, Report, status_name
from ifc_aac.gate.wording import standing
from ifc_aac.language import _, language
from ifc_aac.version import VERSION
from ifc_aac.write.digest import verdict
from ifc_aac.write.html.data import PageData
from ifc_aac.write.html.markup import Fragments
from ifc_aac.write.text import consequence, fixed, plain, purpose, ratio, source, timestamp
from ifc_aac.write.views.basis import load_factors, stated_values, what_if
from ifc_aac.write.views.tables import Tables

HERE = Path(__file__).resolve().parent
SCRIPTS = ("base", "plan", "labels", "raster", "viewer", "elevation", "sheets", "inspector", "lists", "paper", "app")
STYLES = ("page", "drawings", "print")
FIRST_TO_FIX = 5


def html_bytes(report: Report) -> bytes:
    tables = Tables(report)
    data = PageData(report, tables)
    script = '"use strict";\n' + "\n".join(_static(f"{name}.js") for name in SCRIPTS)
    style = "\n".join(_static(f"{name}.css") for name in STYLES) + _footer(report)
    packs = report.scene.packs
    to_fix = sorted((f for f in report.findings if not f.waiver), key=lambda finding: not finding.blocks)
    walls = [element for element in report.elements if element.kind == "wall"]
    page = (
        _environment()
        .get_template("report.html")
        .render(
            report=report,
            tables=tables,
            show=Fragments(report, data.indices, tables.marks),
            language=language(),
            version=VERSION,
            status_name=status_name,
            source=partial(source, packs=packs),
            clause=lambda standard, clause: source(standard if len(packs) > 1 else None, clause, packs),
            what_if=what_if(report),
            stated=stated_values(report),
            load_factors=load_factors(report),
            date=timestamp(report)[:10],
            gate_verdict=verdict(int(not report.gate.passed)) if report.gate else "",
            counts=Counter(finding.status for finding in report.findings),
            walls=Counter(wall.status for wall in walls),
            greatest=max((wall for wall in walls if wall.utilisation), key=_usage, default=None),
            first=to_fix[:FIRST_TO_FIX],
            storeys=_storeys(report),
            unchecked=_unchecked(report),
            policy=f"default-src 'none'; img-src data:; script-src {_hash(script)}; style-src {_hash(style)}",
            script=Markup(script),
            style=Markup(style),
            data=Markup(_json(data.whole())),
        )
    )
    return page.encode("utf-8", "replace")


def compile_templates() -> None:
    for name in _environment().list_templates():
        _environment().get_template(name)


def _footer(report: Report) -> str:
    """Names the model on every printed page. All but letters and digits is escaped, so that the name stays text."""
    name = f"{plain(report.model)[:80]} · {timestamp(report)[:10]} · ifc-aac {VERSION}"
    escaped = "".join(each if each.isalnum() else f"\\{ord(each):x} " for each in name)
    return f'@page {{ @bottom-left {{ content: "{escaped}"; }} }}\n'


def _usage(element: ElementResult) -> float:
    return round(element.utilisation or 0.0, 4)


def _storeys(report: Report) -> dict[str, list[str]]:
    """Each finding's storeys, by its id, and under "" all of them from the lowest up."""
    storeys = {key: {e.storey for e in elements} - {""} for key, elements in report.scene.subjects.items()}
    storeys = {f.id: {f.storey} if f.storey else storeys[f.id] for f in report.findings}
    levels = {storey.name: storey.level for storey in report.scene.building.storeys}
    storeys[""] = set().union(*storeys.values())
    return {key: sorted(names, key=lambda name: (levels.get(name, 0.0), name)) for key, names in storeys.items()}


def _unchecked(report: Report) -> list[tuple[str, list[str]]]:
    """GlobalIds by the reason, with the walls' reasons first."""
    groups = defaultdict(list)
    for element in sorted(report.elements, key=lambda element: element.kind != "wall"):
        if not SEVERITY[element.status]:
            groups[element.reason or ""].append(element.guid)
    return list(groups.items())


def _json(data: dict[str, Any]) -> str:
    """With no "<", so that nothing in it can end its script element."""
    dumps = json.JSONEncoder(ensure_ascii=False, check_circular=False, separators=(",", ":")).encode
    parts = (dumps({key: value})[1:-1] for key, value in data.items())
    return "{" + ",\n".join(parts).replace("<", "\\u003c") + "}"


def _hash(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"


def _static(name: str) -> str:
    return (HERE / "static" / name).read_text(encoding="utf-8")


def _printable(value: object) -> object:
    return value if isinstance(value, Markup) or not isinstance(value, str) else escape(plain(value))


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(HERE / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        optimized=False,
        finalize=_printable,
    )
    environment.globals.update(
        _=_, standing=standing, fixed=fixed, ratio=ratio, purpose=purpose, consequence=consequence
    )
    return environment
