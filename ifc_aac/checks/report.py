"""The result of a run. Every output is written from it."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from ifc_aac.building.assumptions import Assumption
from ifc_aac.building.elements import Building, Element, Kind, Role
from ifc_aac.building.plan import Array
from ifc_aac.checks.schedules import ChecklistItem, Lintel, RuleChange, Waiting
from ifc_aac.config.model import Config
from ifc_aac.language import _, later
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import Step

if TYPE_CHECKING:
    from ifc_aac.loads.trace import Takedown

Status = Literal["fail", "undetermined", "warning", "pass"]
ElementStatus = Literal["fail", "undetermined", "warning", "pass", "not-checked"]
Change = Literal["new", "worse", "unchanged"]
SEVERITY: dict[str, int] = {"not-checked": 0, "pass": 1, "warning": 2, "undetermined": 3, "fail": 4}
_STATUS_NAMES = (later("not-checked"), later("pass"), later("warning"), later("undetermined"), later("fail"))


def status_name(status: str) -> str:
    """For people to read. What programs read keeps the English word in every language."""
    return _(status) if status in _STATUS_NAMES else status


@dataclass(frozen=True)
class Load:
    """Characteristic, in kN, with no factor or reduction."""

    dead: float
    imposed: float
    snow: float


@dataclass(frozen=True)
class Equilibrium:
    applied_kn: Load
    grounded_kn: Load
    unsupported_kn: Load


@dataclass(frozen=True)
class Support:
    guid: str  # or "ground"
    load_kn: Load


@dataclass(frozen=True)
class ElementResult:
    guid: str
    name: str
    ifc_class: str
    file: str
    storey: str
    material: str
    kind: Kind
    role: Role | None
    status: ElementStatus
    reason: str | None
    standard: str | None
    utilisation: float | None
    governing_rule: str | None
    self_weight_kn: float
    load_kn: Load
    supports: list[Support]
    findings: list[str]
    box_m: list[float] | None = None  # least x, y, z, then greatest, in the model's world coordinates


@dataclass(frozen=True)
class Check:
    """One rule on one element, at the section where it governs. Each pier has its own check of compression."""

    rule: str
    standard: str | None  # None for a rule about the model itself
    clause: str | None
    status: Status
    guids: list[str]  # the checked element first
    place: str  # for compression: which pier, or the blank wall
    demand: float | None
    capacity: float | None
    unit: str
    utilisation: float | None
    message: str
    steps: list[Step]
    would_pass: dict[str, float] = field(default_factory=dict)  # each least change that passes alone
    finding: str | None = None  # the id of the finding that it belongs to, unless it passes


@dataclass(frozen=True)
class Waived:
    """Why a finding is accepted, and up to which day."""

    reason: str
    until: str | None


@dataclass(frozen=True)
class Finding:
    """One thing for a person to fix."""

    id: str
    rule: str
    status: Status
    guids: list[str]
    storey: str
    subject: str
    message: str
    remedy: str
    standard: str | None
    clause: str | None
    demand: float | None
    capacity: float | None
    unit: str
    utilisation: float | None
    would_pass: dict[str, float] = field(default_factory=dict)  # each least change that passes alone
    blocks: bool = False  # whether it stops the gate
    baseline: Change | None = None  # None without a baseline
    baseline_id: str | None = None  # its id in the baseline, which differs if the GlobalIds changed
    worsened: str = ""  # how it is worse
    waiver: Waived | None = None  # only if the whole finding is waived
    waived_guids: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Earlier:
    """A finding of the baseline that this report does not have."""

    id: str
    rule: str
    status: Status
    storey: str
    subject: str
    reason: str | None  # why it cannot be called fixed


@dataclass(frozen=True)
class WaiverUse:
    """An entry of [[waivers]], and the findings of this building that it matches."""

    number: int
    rule: str
    reason: str
    until: str | None
    expired: bool
    findings: list[str]


@dataclass(frozen=True)
class Gate:
    """Whether the building lets a build through, given the baseline and the waivers."""

    passed: bool
    fail_on: str
    has_baseline: bool
    fixed: list[Earlier]
    not_rechecked: list[Earlier]
    waivers: list[WaiverUse]
    warnings: list[str]


@dataclass(frozen=True)
class Report:
    """Its fields are those of the JSON report, but for `scene`, which is internal."""

    model: str
    standards: list[str]
    equilibrium: Equilibrium
    elements: list[ElementResult]
    checks: list[Check]
    findings: list[Finding]
    lintels: list[Lintel]
    assumptions: list[Assumption]
    scene: Scene = field(repr=False, compare=False)
    language: str = "en"
    notes: list[str] = field(default_factory=list)  # what a reader must know of the standards used
    waiting: list[Waiting] = field(default_factory=list)
    checklist: list[ChecklistItem] = field(default_factory=list)
    rule_changes: list[RuleChange] = field(default_factory=list)
    path: str = ""  # of the model, from the root of its repository
    gate: Gate | None = None  # None only until the report has been judged

    @property
    def status(self) -> Status:
        """That of the worst finding."""
        statuses: list[Status] = ["pass", *(finding.status for finding in self.findings)]
        return max(statuses, key=SEVERITY.__getitem__)


@dataclass(frozen=True, eq=False)
class Cut:
    """Where a check was made: a line in plan, or a point, at a level."""

    start: Array
    end: Array
    level: float
    is_pier: bool


@dataclass(frozen=True, eq=False)
class Scene:
    """The geometry and the source files, for the writers that need them."""

    building: Building
    results: dict[Element, ElementResult]
    subjects: dict[str, list[Element]]  # by the id of a finding
    takedown: Takedown
    packs: list[Pack]
    cuts: dict[int, Cut]  # by the index of a check

    @property
    def config(self) -> Config:
        return self.takedown.settings.config
