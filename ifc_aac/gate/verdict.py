"""Whether a report lets a build through."""

from __future__ import annotations

from ifc_aac.building.copies import replace
from ifc_aac.checks.report import SEVERITY, Finding, Gate, Report
from ifc_aac.errors import ConfigError
from ifc_aac.gate.baseline import Comparison
from ifc_aac.gate.identity import with_boxes
from ifc_aac.gate.idle import idle_in
from ifc_aac.gate.stored import Baseline, Fault, faults_by_finding
from ifc_aac.gate.targets import Target
from ifc_aac.gate.waivers import Waivers
from ifc_aac.language import _

PASSED, STOPPED = 0, 1  # exit codes
LEVELS = ("fail", "undetermined", "warning", "never")


def judged(report: Report, target: Target, fail_on: str, baseline: Baseline | None, *, is_alone: bool = True) -> Report:
    """The report with its gate. Among many buildings, a waiver that matches nothing here may be another's."""
    if fail_on not in LEVELS:
        raise ConfigError(_("fail_on: the choices are {choices}", choices=", ".join(LEVELS)))
    report = with_boxes(report)
    comparison = Comparison(baseline, report) if baseline else None
    waivers = Waivers(report, target.names, comparison.guids if comparison else {})
    faults = faults_by_finding(report.findings, report.checks)
    findings = []
    for found in report.findings:
        finding, waived = waivers.applied(found, faults[found.id])
        if comparison:
            finding = comparison.sorted(finding, faults[found.id], waived)
        findings.append(replace(finding, blocks=_blocks(finding, faults[found.id], waived, fail_on)))
    gone = comparison.gone() if comparison else []
    warnings = waivers.warnings() + (idle_in(target.config, waivers.uses()) if is_alone else [])
    if baseline and not baseline.model and findings:
        warnings.append(_("The baseline has no report of this model, so all its findings are new."))
    gate = Gate(
        passed=not any(finding.blocks for finding in findings),
        fail_on=fail_on,
        has_baseline=baseline is not None,
        fixed=[earlier for earlier in gone if earlier.reason is None],
        not_rechecked=[earlier for earlier in gone if earlier.reason],
        waivers=waivers.uses(),
        warnings=warnings,
    )
    return replace(report, findings=findings, gate=gate, path=target.labels[0])


def _blocks(finding: Finding, faults: list[Fault], waived: set[Fault], fail_on: str) -> bool:
    if fail_on == "never" or finding.waiver or finding.baseline == "unchanged":
        return False
    statuses = [fault.status for fault in faults if fault not in waived] if waived else [finding.status]
    return any(SEVERITY[status] >= SEVERITY[fail_on] for status in statuses)
