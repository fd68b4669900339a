"""Whether a finding that has gone from the report was fixed, or merely could not be checked this time."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection

from ifc_aac.checks.report import Report
from ifc_aac.gate.stored import Key, fault_of
from ifc_aac.language import _

# These apply to every element, whatever standard covers it.
_ABOUT_THE_MODEL = frozenset(
    {"unsupported-element", "doubtful-support", "support-gap", "unreadable-element", "material-ambiguous"}
)
# An element in one of these findings has lost its load path, and other rules may never have reached it.
_BLINDING = frozenset({"unreadable-element", "partial-model", "unsupported-element"})


class Recheck:
    """Made once for a report, and asked about each earlier finding."""

    def __init__(self, report: Report) -> None:
        self._report = report
        self._results = {element.guid: element for element in report.elements}
        self._unread = {element.guid for element in report.scene.building.elements if element.unread}
        self._blinded = {guid for f in report.findings if f.rule in _BLINDING for guid in f.guids}
        self._statuses: dict[Key, set[str]] = defaultdict(set)
        for check in report.checks:
            for key in {fault_of(check).key, (check.rule, check.guids[0], "")}:
                self._statuses[key].add(check.status)

    def obstacle(self, rule: str, guids: Collection[str], standard: str | None = None, stated: str = "") -> str | None:
        """Why an earlier finding of this rule on these elements may not be called fixed; None if it may."""
        reasons = (self._with_element(rule, guid, standard, stated) for guid in guids)
        return self._with_rule(rule, standard) or next(filter(None, reasons), None)

    def is_decided(self, rule: str, guid: str, stated: str = "") -> bool:
        """Whether the rule now has a verdict on the element, good or bad."""
        statuses = self._statuses.get((rule, guid, stated))
        return bool(statuses and "undetermined" not in statuses)

    def _with_rule(self, rule: str, standard: str | None) -> str | None:
        report = self._report
        if standard and standard not in report.standards:
            return _("It was found under {standard}, which this run did not use.", standard=standard)
        if any(change.rule == rule and change.setting == "off" for change in report.rule_changes):
            return _("The rule is turned off in the configuration.")
        for waiting in report.waiting:
            if waiting.rule == rule and standard in (None, waiting.standard):
                return _("The rule waits for project data: {key}.", key=waiting.key)
        return None

    def _with_element(self, rule: str, guid: str, standard: str | None, stated: str) -> str | None:
        element = self._results.get(guid)
        if element is None:
            return (
                _("{name} is still in the model, but was not checked.", name=guid) if self._is_in_file(guid) else None
            )
        name, statuses = element.name or guid, self._statuses.get((rule, guid, stated), set())
        if guid in self._unread:
            return _("{name} could not be read.", name=name)
        if "undetermined" in statuses:
            return _("The result for {name} is now undetermined.", name=name)
        if statuses - {"pass"}:
            return _("{name} still breaks the rule, as part of another finding.", name=name)
        if rule in _ABOUT_THE_MODEL:
            return None
        if element.kind in ("wall", "finish", "other") and not element.standard and not statuses:
            return _("{name} is still in the model, but was not checked.", name=name)
        if standard and element.standard not in (None, standard):
            return _("{name} is now checked to {standard}.", name=name, standard=element.standard)
        if not statuses and any(item.rule == rule for item in self._report.checklist):
            return _("The model no longer states what the rule needs for {name}.", name=name)
        if not statuses and guid in self._blinded:
            return _("The load path of {name} is incomplete.", name=name)
        return None

    def _is_in_file(self, guid: str) -> bool:
        """True of an element that was not deleted, but is no longer taken for structure."""
        files = self._report.scene.building.files
        return any(f"'{guid}'".encode(source.encoding, "replace") in source.content for source in files)
