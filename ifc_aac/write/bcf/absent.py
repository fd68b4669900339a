"""What an earlier topic was about, and whether the absence of its finding means that it was fixed."""

from __future__ import annotations

import re
import uuid

from ifc_aac.checks.findings import finding_id
from ifc_aac.checks.outcome import Cause
from ifc_aac.checks.report import Report
from ifc_aac.gate.recheck import Recheck
from ifc_aac.language import _
from ifc_aac.write.bcf.fresh import KINDS, model_files, title_of
from ifc_aac.write.bcf.stamps import Stamp, split_description
from ifc_aac.write.bcf.topics import AUTHOR, Topic, derived

_RULE = re.compile(r"([a-z0-9]+(?:-[a-z0-9]+)*): ")


def stamp_of(topic: Topic) -> Stamp | None:
    """None for a topic that a person raised, even as a copy of one of ours: a finding's id is a version 5 UUID."""
    if uuid.UUID(topic.guid).version != 5:
        return None
    if stamp := split_description(topic.description)[1]:
        return stamp
    # The description was replaced, or cut short.
    selected, rule = _selected(topic), _RULE.match(topic.title)
    if rule is None or not (selected or topic.author == AUTHOR):
        return None
    status = next((label for label in topic.labels if label in KINDS), "fail")
    return Stamp(topic.guid, rule[1], status, "waived" in topic.labels, "", "", max(len(selected), 1), [])


def elements_of(topic: Topic, stamp: Stamp) -> list[str]:
    return list(dict.fromkeys([*stamp.guids, *_selected(topic)]))


def _selected(topic: Topic) -> list[str]:
    views = [each.view for each in topic.viewpoints if each.view and each.guid == derived(topic.guid, "viewpoint")]
    return [component.guid for view in views for component in view.selection]


class Absences:
    def __init__(self, report: Report) -> None:
        self._report, self._recheck, self._models = report, Recheck(report), model_files(report)
        self._present = {element.guid for element in report.elements}
        self._not_rechecked = {old.id: old.reason for old in report.gate.not_rechecked} if report.gate else {}

    def is_about_another_building(self, topic: Topic, stamp: Stamp) -> bool:
        return self._present.isdisjoint(elements_of(topic, stamp)) and not self._shares_a_file(topic)

    def has_lost_all(self, topic: Topic, guids: list[str]) -> bool:
        return bool(guids) and self._present.isdisjoint(guids) and self._shares_a_file(topic)

    def obstacle(self, topic: Topic, stamp: Stamp) -> str | None:
        """Why the topic may not be closed; None if it may."""
        report, guids = self._report, elements_of(topic, stamp)
        if reason := self._not_rechecked.get(stamp.finding):
            return reason
        if len(guids) < stamp.count:
            # The file no longer names all its elements, so any wall may be one of them.
            guids += [element.guid for element in report.elements if element.kind == "wall"]
        if reason := self._recheck.obstacle(stamp.rule, guids, stamp.standard or None, self._unstated(stamp)):
            return reason
        if self._present.issuperset(guids):
            return None
        names = {model.name for model in self._models}
        missing = [model.name for model in topic.models if model.name not in names]
        if missing and len(topic.models) > len(self._models):
            return _("{file} was not part of this run.", file=missing[0])
        if any(finding.rule == "partial-model" for finding in report.findings):
            return _("Its elements are missing, and the model is only a part of the building.")
        if self._present.isdisjoint(guids) and self._is_renewed(stamp, topic):
            return _("Its elements are gone, but a finding on others has the same title. Were the GlobalIds renewed?")
        return None

    def _unstated(self, stamp: Stamp) -> str:
        """The property that the topic was about, if it is no longer stated: its rule may still pass on others."""
        names = (name for item in self._report.checklist if item.rule == stamp.rule for name in item.properties)
        return next((name for name in names if finding_id(Cause(stamp.rule, name)) == stamp.finding), "")

    def _is_renewed(self, stamp: Stamp, topic: Topic) -> bool:
        title = " ".join(topic.title.split()).removesuffix(f" [{stamp.finding[:8]}]")
        return any(title_of(finding) == title for finding in self._report.findings)

    def _shares_a_file(self, topic: Topic) -> bool:
        """A file's name counts only if it states no project, since every building may be called model.ifc."""
        projects, names = {model.project for model in self._models}, {model.name for model in self._models}
        return not topic.models or any(
            model.project in projects if model.project else model.name in names for model in topic.models
        )
