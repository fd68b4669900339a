"""The topics of today's findings."""

from __future__ import annotations

from collections import Counter

from ifc_aac.building.cores import shared_out
from ifc_aac.building.elements import Element
from ifc_aac.building.plan import Array
from ifc_aac.checks.report import Finding, Report
from ifc_aac.gate.wording import standing
from ifc_aac.language import _
from ifc_aac.write.bcf.stamps import Stamp, checksum
from ifc_aac.write.bcf.topics import (
    AUTHOR,
    GLOBAL_ID,
    Component,
    Lens,
    ModelFile,
    Topic,
    Vector,
    View,
    Viewpoint,
    derived,
)
from ifc_aac.write.snapshots.camera import FIELD_OF_VIEW, HEIGHT, WIDTH
from ifc_aac.write.snapshots.picture import COLOURS, picture
from ifc_aac.write.snapshots.staging import Studio
from ifc_aac.write.text import figures, model_date, plain, timestamp
from ifc_aac.write.views.basis import notices, what_if

MOST_COMPONENTS = 900  # in one list, beyond which viewers are reported to stall
LONGEST_SUBJECT, LONGEST_STOREY = 120, 40
KINDS = {"fail": "Error", "undetermined": "Warning", "warning": "Info"}
_PRIORITIES = {"fail": "High", "undetermined": "Normal", "warning": "Low"}
STANDING_LABELS = ("waived", "baseline-new", "baseline-worse", "baseline-unchanged")


def fresh_topics(report: Report) -> list[Topic]:
    studio, created, models = Studio(report), timestamp(report), model_files(report)
    caveat, notice = what_if(report), notices(report)
    viewpoints = shared_out(lambda finding: _viewpoint(report, finding, studio), report.findings, least=3)
    return [
        Topic(
            guid=finding.id,
            kind=KINDS[finding.status],
            status="Open",
            title=title,
            description=_description(finding, report, notice.get(finding.standard, ""), caveat),
            priority=priority(finding.status, finding.waiver is not None),
            labels=[finding.status, finding.rule, *_standing_labels(finding)],
            created=created,
            author=AUTHOR,
            models=models,
            viewpoints=[viewpoint],
        )
        for finding, title, viewpoint in zip(report.findings, _titles(report.findings), viewpoints, strict=True)
    ]


def priority(status: str, is_waived: bool) -> str:
    return "Low" if is_waived else _PRIORITIES[status]


def model_files(report: Report) -> list[ModelFile]:
    return [
        ModelFile(plain(source.name), source.project_guid, f"{model_date(source.timestamp):%Y-%m-%dT%H:%M:%S}Z")
        for source in report.scene.building.files
    ]


def title_of(finding: Finding) -> str:
    subject, storey = plain(finding.subject)[:LONGEST_SUBJECT], plain(finding.storey)[:LONGEST_STOREY]
    return " ".join((f"{finding.rule}: {subject}" + (f", {storey}" if storey else "")).split())


def _titles(findings: list[Finding]) -> list[str]:
    """Some tools refuse titles that repeat."""
    titles = [title_of(finding) for finding in findings]
    counts = Counter(titles)
    return [title if counts[title] == 1 else f"{title} [{f.id[:8]}]" for title, f in zip(titles, findings, strict=True)]


def _standing_labels(finding: Finding) -> list[str]:
    return ["waived"] * (finding.waiver is not None) + [f"baseline-{finding.baseline}"] * (finding.baseline is not None)


def _description(finding: Finding, report: Report, *caveats: str) -> str:
    remedy = _("Fix: {remedy}", remedy=finding.remedy) if finding.remedy else ""
    lines = (finding.message, figures(finding, report.scene.packs), remedy, standing(finding), *caveats)
    text = "\n".join(plain(line) for line in lines if line)
    guids = [guid for guid in finding.guids if GLOBAL_ID.fullmatch(guid)]
    stamp = Stamp(
        finding=finding.id,
        rule=finding.rule,
        status=finding.status,
        is_waived=finding.waiver is not None,
        standard=finding.standard or "",
        checksum=checksum(text),
        count=len(set(finding.guids)),
        guids=guids,
    )
    return f"{text}\n\n{stamp}"


def _viewpoint(report: Report, finding: Finding, studio: Studio) -> Viewpoint:
    stage = studio.stage(finding)
    camera, supports = stage.camera, _components(stage.supports)
    position = _vector(camera.position + report.scene.building.origin)
    view = View(
        Lens(position, _vector(camera.direction), _vector(camera.up), FIELD_OF_VIEW, None, round(WIDTH / HEIGHT, 4)),
        selection=_components(report.scene.subjects[finding.id]),
        exceptions=_components(stage.hidden),
        colours=[(bytes(COLOURS["support"]).hex(), supports)] if supports else [],
    )
    return Viewpoint(derived(finding.id, "viewpoint"), view, picture(stage, finding))


def _components(elements: list[Element]) -> list[Component]:
    return [Component(element.guid) for element in elements if GLOBAL_ID.fullmatch(element.guid)][:MOST_COMPONENTS]


def _vector(values: Array) -> Vector:
    return tuple((values.round(4) + 0.0).tolist())
