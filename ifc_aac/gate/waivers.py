"""Applies [[waivers]] to findings."""

from __future__ import annotations

import os
from collections.abc import Mapping
from datetime import UTC, date, datetime

from ifc_aac.building.copies import replace
from ifc_aac.building.elements import Element
from ifc_aac.checks.report import Finding, Report, Waived, WaiverUse
from ifc_aac.config.gate import Waiver
from ifc_aac.config.model import matches
from ifc_aac.errors import ConfigError
from ifc_aac.gate.stored import Fault
from ifc_aac.language import _

LISTED_GUIDS = 5


class Waivers:
    """Those of the configuration that are meant for this model, and what each has matched."""

    def __init__(self, report: Report, model_names: list[str], renamed: Mapping[str, str]) -> None:
        """`renamed` gives today's GlobalId for one of the baseline, so that a waiver outlives a re-export."""
        self._entries = {
            number: waiver
            for number, waiver in enumerate(report.scene.config.waivers, start=1)
            if is_for(waiver, model_names)
        }
        self._renamed = renamed
        self._elements = {element.guid: element for element in report.scene.building.elements}
        self._expired = {n for n, waiver in self._entries.items() if waiver.until and waiver.until < _today()}
        self._matched: dict[int, list[str]] = {number: [] for number in self._entries}
        self._partial: list[str] = []

    def applied(self, finding: Finding, faults: list[Fault]) -> tuple[Finding, set[Fault]]:
        """The finding with its waiver, and the faults that are waived. No waiver covers an element it does not name."""
        waived: set[Fault] = set()
        used: list[Waiver] = []
        for number, waiver in self._entries.items():
            if covered := [fault for fault in faults if self._covers(waiver, finding, fault)]:
                self._matched[number].append(finding.id)
                if number not in self._expired:
                    waived.update(covered)
                    used.append(waiver)
        if not used:
            return finding, waived
        left = list(dict.fromkeys(fault.guids[0] for fault in faults if fault not in waived))
        finding = replace(finding, waived_guids=sorted({fault.guids[0] for fault in waived} - set(left)))
        reason = "; ".join(dict.fromkeys(waiver.reason.strip() for waiver in used))
        if left:
            self._partial.append(_partly(finding, reason, left))
            return finding, waived
        until = min((waiver.until.isoformat() for waiver in used if waiver.until), default=None)
        return replace(finding, waiver=Waived(reason, until)), waived

    def _covers(self, waiver: Waiver, finding: Finding, fault: Fault) -> bool:
        elements = (self._elements[guid] for guid in fault.guids if guid in self._elements)
        return waiver.rule in (finding.rule, fault.rule) and any(self._selects(waiver, each) for each in elements)

    def _selects(self, waiver: Waiver, element: Element) -> bool:
        return (
            (waiver.guids is None or any(self._renamed.get(guid, guid) == element.guid for guid in waiver.guids))
            and (waiver.name is None or matches(waiver.name, element.name) or matches(waiver.name, element.type_name))
            and (waiver.storey is None or matches(waiver.storey, element.storey))
        )

    def uses(self) -> list[WaiverUse]:
        return [
            WaiverUse(
                n, w.rule, w.reason, w.until.isoformat() if w.until else None, n in self._expired, self._matched[n]
            )
            for n, w in self._entries.items()
        ]

    def warnings(self) -> list[str]:
        expired = [
            _("Waiver {number} ({rule}) expired on {date}.", number=use.number, rule=use.rule, date=use.until)
            for use in self.uses()
            if use.expired and use.findings
        ]
        # The next baseline will not know the old GlobalIds, and these waivers would then lapse.
        outdated = [
            _("Waiver {number} names {old}, which is now {new}: update it.", number=number, old=guid, new=new)
            for number, waiver in self._entries.items()
            for guid in waiver.guids or ()
            if self._matched[number] and (new := self._renamed.get(guid, guid)) != guid
        ]
        return expired + outdated + self._partial


def is_for(waiver: Waiver, model_names: list[str]) -> bool:
    return waiver.model is None or any(matches(waiver.model.replace("\\", "/"), name) for name in model_names)


def _partly(finding: Finding, reason: str, left: list[str]) -> str:
    return _(
        "Only part of {rule} on {subject} is waived ({reason}). Elements not waived: {count} ({guids}).",
        rule=finding.rule,
        subject=finding.subject,
        reason=reason,
        count=len(left),
        guids=", ".join(left[:LISTED_GUIDS] + ["..."] * (len(left) > LISTED_GUIDS)),
    )


def _today() -> date:
    try:
        return datetime.fromtimestamp(int(os.environ["SOURCE_DATE_EPOCH"]), UTC).date()
    except KeyError:
        return datetime.now(UTC).date()
    except (ValueError, OverflowError, OSError):
        raise ConfigError(_("SOURCE_DATE_EPOCH must be a number of seconds")) from None
