"""A short summary for a pull request."""

from __future__ import annotations

import re

from ifc_aac.checks.report import SEVERITY, Earlier, Finding, status_name
from ifc_aac.gate.wording import standing
from ifc_aac.language import _
from ifc_aac.write.digest import Digest, Run, census, scope, tallies, verdict
from ifc_aac.write.text import plain

MOST_ROWS = 20  # of any list
LONGEST_TEXT = 400
LONGEST_LIST = 6000  # characters: ten lists stay within the 65,536 of a comment on GitHub
_MARKUP = re.compile(r"[\\`*_\[\]|~$]|:(?=//)|(?<=www)\.", re.IGNORECASE)
_REFERENCE = re.compile(r"[@#!](?=\w)")


def markdown_bytes(run: Run) -> bytes:
    findings = sorted(
        ((building, finding) for building in run.buildings for finding in building.findings),
        key=lambda pair: -SEVERITY[pair[1].status],
    )
    waived = [(each, f) for each, f in findings if f.waiver]
    others = [(each, f) for each, f in findings if not (f.blocks or f.waiver or f.baseline == "unchanged")]
    is_single = len(run.buildings) == 1 and not (run.errors or run.skipped)
    heading = _text(f"{run.buildings[0].path}: {scope(run.buildings[0])}") if is_single else census(run)

    def where(building: Digest, storey: str) -> str:
        return ", ".join(_text(part) for part in ("" if is_single else building.path, storey) if part)

    def rows(pairs: list[tuple[Digest, Finding]]) -> list[str]:
        return [_entry(f, where(each, f.storey), f.message, standing(f)) for each, f in pairs]

    def gone(pairs: list[tuple[Digest, Earlier]]) -> list[str]:
        return [_entry(old, where(each, old.storey), old.reason or "") for each, old in pairs]

    blocks = [
        f"## ifc-aac: {verdict(run.exit_code)}",
        "; ".join([heading, *tallies(run.buildings)]) + ".",
        _list(_("Errors"), [_text(error.message) for error in run.errors]),
        _list(_("Findings that stop the gate"), rows([pair for pair in findings if pair[1].blocks])),
        _list(_("Findings that do not stop it"), rows(others)),
        _list(_("Waived"), rows(waived)),
        _list(_("Fixed"), gone([(each, old) for each in run.buildings for old in each.gate.fixed])),
        _list(_("Not rechecked"), gone([(each, old) for each in run.buildings for old in each.gate.not_rechecked])),
        _list(_("Warnings"), [_text(warning) for warning in run.all_warnings]),
        _list(_("Buildings"), [] if is_single else _buildings(run)),
        _list(_("Skipped"), [_text(problem.message) for problem in run.skipped]),
        _list(_("Notes"), [_text(note) for note in run.notes]),
    ]
    return ("\n\n".join(filter(None, blocks)) + "\n").encode("utf-8", "replace")


def _buildings(run: Run) -> list[str]:
    return [
        f"**{verdict(int(not building.gate.passed))}** {_text(building.path)}: {'; '.join(tallies([building]))}"
        for building in sorted(run.buildings, key=lambda building: building.gate.passed)
    ]


def _entry(finding: Finding | Earlier, where: str, *texts: str) -> str:
    place = f" ({where})" if where else ""
    heading = f"**{_text(finding.subject)}**{place} · {_text(finding.rule)} · {status_name(finding.status)}"
    return heading + "".join(f"  \n  {_text(text)}" for text in texts if text)


def _list(title: str, rows: list[str]) -> str:
    shown = rows[:MOST_ROWS]
    while len(shown) > 1 and sum(map(len, shown)) > LONGEST_LIST:
        shown.pop()
    lines = [f"### {title} ({len(rows)})", "", *(f"- {row}" for row in shown)]
    if len(shown) < len(rows):
        cap = _("Only the first {shown} of {count} are shown here.", shown=len(shown), count=len(rows))
        lines += ["", f"_{cap}_"]
    return "\n".join(lines) if rows else ""


def _text(text: str) -> str:
    """Nothing in it can be markup or a link, call a person (@name) or cite an issue (#1)."""
    text = " ".join(plain(text).split())
    text = text if len(text) <= LONGEST_TEXT else f"{text[:LONGEST_TEXT]}…"
    text = _REFERENCE.sub("\\g<0>\u2060", _MARKUP.sub(r"\\\g<0>", text))
    text = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    # At the start of a line, these would open a heading or a list.
    return re.sub(r"^(\d+(?=[.)](?: |$))|(?=[#+=-]))", r"\1\\", text)
