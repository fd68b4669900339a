"""Sorts findings into new, worse, unchanged and fixed."""

from __future__ import annotations

from collections import defaultdict
from itertools import zip_longest
from typing import Any, TypeVar

from ifc_aac.building.copies import replace
from ifc_aac.checks.report import SEVERITY, Earlier, Finding, Report, status_name
from ifc_aac.gate.identity import successors
from ifc_aac.gate.recheck import Recheck
from ifc_aac.gate.stored import Baseline, Fault, Key, StoredCheck, StoredFinding, fault_of, faults_by_finding
from ifc_aac.language import _

TOLERANCE = 0.01  # of a utilisation, or of 1 if it is less: a re-export moves figures a little
Renamed = TypeVar("Renamed", bound=StoredCheck)


class Comparison:
    """A baseline, restated in the GlobalIds of today's model. No text in it is compared, so any language will do."""

    def __init__(self, baseline: Baseline, report: Report) -> None:
        self._report = report
        self.guids = successors(baseline.elements, report.elements)
        self._findings = [self._renamed(finding) for finding in baseline.findings]
        checks = [self._renamed(check) for check in baseline.checks if check.status != "pass"]
        self._faults = faults_by_finding(self._findings, checks)
        self._by_id = {finding.id: finding for finding in self._findings}
        self._owners: dict[Key, list[StoredFinding]] = defaultdict(list)
        for finding in self._findings:
            for fault in self._faults[finding.id]:
                self._owners[fault.key].append(finding)
        owned = [fault for faults in self._faults.values() for fault in faults]
        self._before = _ranked(owned) | _ranked([fault_of(check) for check in checks])
        today = faults_by_finding(report.findings, report.checks)
        self._now = _ranked([fault for faults in today.values() for fault in faults])
        self._names = {element.guid: element.name or element.guid for element in report.elements}
        read = {element.file for element in baseline.elements if element.guid in self.guids}
        read |= {baseline.model, *(source.path.name for source in report.scene.building.files)}
        self._left_out = {e.guid: e.file for e in baseline.elements if e.file and e.file not in read}
        self._continued: set[str] = set()

    def _renamed(self, entry: Renamed) -> Renamed:
        lists = [name for name in ("guids", "waived_guids") if hasattr(entry, name)]
        changes: dict[str, Any] = {name: [self.guids.get(g, g) for g in getattr(entry, name)] for name in lists}
        return replace(entry, **changes)

    def sorted(self, finding: Finding, faults: list[Fault], waived: set[Fault]) -> Finding:
        """The finding with its standing. What is waived of it cannot make it worse, unless that is all of it."""
        earlier = self._predecessors(finding, faults)
        if not earlier:
            return replace(finding, baseline="new")
        own = [old for old in earlier if old.rule == finding.rule]
        self._continued.update(old.id for old in own)
        counted = [fault for fault in faults if fault not in waived]
        how = self._lapse(counted, earlier) or self._worsening(finding, counted or faults, faults, earlier)
        return replace(
            finding, baseline="worse" if how else "unchanged", baseline_id=(own or earlier)[0].id, worsened=how
        )

    def _predecessors(self, finding: Finding, faults: list[Fault]) -> list[StoredFinding]:
        found = {finding.id: self._by_id[finding.id]} if finding.id in self._by_id else {}
        for old in {old.id: old for fault in faults for old in self._owners.get(fault.key, ())}.values():
            is_open, was_open = (each.status == "undetermined" for each in (finding, old))
            is_same = old.rule == finding.rule and (is_open == was_open or set(old.guids) == set(finding.guids))
            # A fault that was computed then and now is the same fault, whichever rule is now blamed for it.
            if is_same or not (is_open or was_open):
                found[old.id] = old
        return list(found.values())

    def _lapse(self, counted: list[Fault], earlier: list[StoredFinding]) -> str:
        waived = {guid for old in earlier for guid in old.waived_guids}
        return _("its waiver no longer holds") if any(fault.guids[0] in waived for fault in counted) else ""

    def _worsening(
        self, finding: Finding, counted: list[Fault], faults: list[Fault], earlier: list[StoredFinding]
    ) -> str:
        known = {guid for old in earlier for guid in old.guids}
        is_whole = len(counted) == len(faults)
        guids = finding.guids if is_whole else [guid for fault in counted for guid in fault.guids]
        if joined := [guid for guid in dict.fromkeys(guids) if guid not in known]:
            name = self._names.get(joined[0], joined[0])
            if len(joined) == 1:
                return _("{name} has joined it", name=name)
            return _("{name} and {count} more have joined it", name=name, count=len(joined) - 1)
        was = max((old.status for old in earlier), key=SEVERITY.__getitem__)
        if is_whole and SEVERITY[finding.status] > SEVERITY[was]:
            return _("it was {before} and is now {now}", before=status_name(was), now=status_name(finding.status))
        for key, own in _ranked(counted).items():
            # Among all of today's, or an old fault would also stand for a new one in another finding.
            pairs = [(old, new) for old, new in zip_longest(self._before.get(key, []), self._now[key]) if new in own]
            if how := _decline(pairs, self._names.get(key[1], key[1])):
                return how
        return ""

    def gone(self) -> list[Earlier]:
        """The baseline's findings that none of those sorted so far continues. With no reason, one is fixed."""
        recheck = Recheck(self._report)
        return [
            Earlier(old.id, old.rule, old.status, old.storey, old.subject, self._obstacle(old, recheck))
            for old in self._findings
            if old.id not in self._continued
        ]

    def _obstacle(self, old: StoredFinding, recheck: Recheck) -> str | None:
        if file := next((self._left_out[guid] for guid in old.guids if guid in self._left_out), None):
            return _("{file} was not part of this run.", file=file)
        stated = next((fault.stated for fault in self._faults[old.id] if fault.rule == old.rule), "")
        reasons = [recheck.obstacle(old.rule, old.guids, old.standard, stated)]
        # What lacked data is fixed once the data is there, even if a wall then fails: that is a new finding.
        if old.status == "undetermined":
            if reasons[0] and all(recheck.is_decided(*fault.key) for fault in self._faults[old.id]):
                return None
        else:
            reasons += [recheck.obstacle(f.rule, f.guids[:1], f.standard, f.stated) for f in self._faults[old.id]]
        return next(filter(None, reasons), None)


def _ranked(faults: list[Fault]) -> dict[Key, list[Fault]]:
    """By rule and element, the worst first. A wall may have several piers, which have no names to go by."""
    ranked = defaultdict(list)
    for fault in sorted(
        faults, key=lambda f: (SEVERITY[f.status], f.utilisation or 0.0, f.demand or 0.0), reverse=True
    ):
        ranked[fault.key].append(fault)
    return ranked


def _decline(pairs: list[tuple[Fault | None, Fault]], name: str) -> str:
    for old, new in pairs:
        words = {"rule": new.rule, "name": name}
        if old is None:
            return _("{name} breaks {rule} in more places than it did", **words)
        if SEVERITY[new.status] > SEVERITY[old.status]:
            before, now = status_name(old.status), status_name(new.status)
            return _("{rule} of {name} was {before} and is now {now}", before=before, now=now, **words)
        if new.status != old.status:
            continue
        if _has_risen(old.utilisation, new.utilisation):
            figures = {"before": _figure(old.utilisation), "now": _figure(new.utilisation)}
            return _("the utilisation of {name} in {rule} rose from {before} to {now}", **figures, **words)
        if new.utilisation is None and old.utilisation is None and _has_risen(old.demand, new.demand):
            figures = {"before": _figure(old.demand), "now": _figure(new.demand)}
            return _("the demand on {name} in {rule} rose from {before} to {now}", **figures, **words)
    return ""


def _has_risen(before: float | None, now: float | None) -> bool:
    return before is not None and now is not None and now > before + TOLERANCE * max(before, 1.0)


def _figure(value: float | None) -> str:
    return f"{value:.2f}".replace("inf", "∞")
