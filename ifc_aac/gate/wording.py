"""How every report words a finding's standing with the gate."""

from __future__ import annotations

from ifc_aac.checks.report import Finding
from ifc_aac.language import _


def standing(finding: Finding) -> str:
    """Whole sentences on its waiver and on how it compares with the baseline; empty if there is neither."""
    return " ".join(filter(None, (waiver_text(finding), change_text(finding))))


def waiver_text(finding: Finding) -> str:
    waiver = finding.waiver
    if waiver is None:
        count = len(finding.waived_guids)
        return _("Waived in part; elements waived: {count}.", count=count) if count else ""
    reason = waiver.reason.rstrip(".")
    if waiver.until:
        return _("Waived until {date}: {reason}.", date=waiver.until, reason=reason)
    return _("Waived: {reason}.", reason=reason)


def change_text(finding: Finding) -> str:
    if finding.baseline == "worse":
        return _("Worse than in the baseline: {how}.", how=finding.worsened)
    if finding.baseline == "new":
        return _("New since the baseline.")
    return _("Already in the baseline.") if finding.baseline else ""
