"""The result of a run. Every output is written from it."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from ifc_aac.building.assumptions import Assumption
from ifc_aac.building.elements import Building, Element, Kind, Role
from ifc_aac.checks.schedules import ChecklistItem, Lintel, RuleChange, Waiting
from ifc_aac.config.model import Config
from ifc_aac.loads.trace import Takedown
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import Step

Status = Literal["fail", "undetermined", "warning", "pass"]
ElementStatus = Literal["fail", "undetermined", "warning", "pass", "not-checked"]
SEVERITY: dict[str, int] = {"not-checked": 0, "pass": 1, "warning": 2, "undetermined": 3, "fail": 4}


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

    @property
    def status(self) -> Status:
        """That of the worst finding."""
        statuses: list[Status] = ["pass", *(finding.status for finding in self.findings)]
        return max(statuses, key=SEVERITY.__getitem__)


@dataclass(frozen=True, eq=False)
class Scene:
    """The geometry and the source files, for the writers that need them."""

    building: Building
    results: dict[Element, ElementResult]
    subjects: dict[str, list[Element]]  # by the id of a finding
    takedown: Takedown
    packs: list[Pack]

    @property
    def config(self) -> Config:
        return self.takedown.settings.config
