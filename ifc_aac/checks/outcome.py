"""What a rule says about one place, before the worst places are kept and causes are merged."""

from __future__ import annotations

from dataclasses import dataclass, field

from ifc_aac.building.elements import Element
from ifc_aac.checks.report import Status
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import Step

TOLERANCE = 1e-4  # a value drawn exactly on its limit passes


@dataclass(frozen=True)
class Cause:
    """A fault that many checks share, so that they make one finding."""

    rule: str
    key: str  # with the rule, the finding's identity
    subject: str
    message: str
    remedy: str


@dataclass(eq=False, kw_only=True)
class Outcome:
    rule: str
    status: Status
    elements: list[Element]  # the checked element first
    message: str
    remedy: str = ""
    place: str = ""  # the pier, where an element has several
    pack: Pack | None = None
    demand: float | None = None
    capacity: float | None = None
    unit: str = ""
    steps: list[Step] = field(default_factory=list)
    cause: Cause | None = None
    needed_class: float | None = None  # the least that would pass, where the model states none

    @property
    def utilisation(self) -> float | None:
        return self.demand / self.capacity if self.demand is not None and self.capacity else None


def verdict(pack: Pack, rule: str, demand: float, capacity: float) -> Status:
    """For a least size, the demand is the size required and the capacity the size drawn."""
    if demand <= capacity * (1 + TOLERANCE):
        return "pass"
    return "fail" if pack.rules[rule].level == "must" else "warning"


def within_range(best: Status, worst: Status) -> Status:
    """The verdict when an input is only known to lie between two ends."""
    return best if best == worst else "undetermined"


def mm(metres: float) -> str:
    return f"{metres * 1000:.0f} mm"
