"""What one rule finds on one element, before checks are merged into findings."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from msgspec import Struct

from ifc_aac.building.elements import Element
from ifc_aac.checks.report import Cut, Status
from ifc_aac.language import _
from ifc_aac.standards.pack import Level, Pack
from ifc_aac.standards.sheet import Step

TOLERANCE = 1e-4  # a value drawn exactly on its limit passes


class Cause(Struct, frozen=True):
    """A fault that many checks share, so that they make one finding. Empty texts are taken from its worst check."""

    rule: str
    key: str  # with the rule, the finding's identity; never translated
    subject: str = ""
    message: str = ""
    remedy: str = ""


@dataclass(eq=False, kw_only=True)
class Outcome:
    rule: str
    status: Status
    elements: list[Element]  # the checked element first
    message: str
    remedy: str = ""  # by default, what would pass, or else the catalogue's advice
    place: str = ""  # the pier, where an element has several
    pack: Pack | None = None
    graded_by: Pack | None = None  # the wall's own standard, where the rule is another's
    clause: str = ""  # where it is not that of the pack's rule
    demand: float | None = None
    capacity: float | None = None
    unit: str = ""
    steps: list[Step] = field(default_factory=list)
    cause: Cause | None = None
    cut: Cut | None = None
    search: Callable[[], dict[str, float]] | None = None  # finds the least changes that pass

    @property
    def utilisation(self) -> float | None:
        return self.demand / self.capacity if self.demand is not None and self.capacity else None

    @cached_property
    def would_pass(self) -> dict[str, float]:
        return self.search() if self.search and self.status != "pass" else {}

    @property
    def own_cause(self) -> Cause:
        """For other checks to join its finding."""
        return self.cause or Cause(self.rule, self.elements[0].guid, remedy=self.remedy)


def verdict(pack: Pack, rule: str, demand: float, capacity: float) -> Status:
    """For a least size, the demand is the size required and the capacity the size drawn."""
    return status_of(demand <= capacity + abs(capacity) * TOLERANCE, pack.rules[rule].level)


def status_of(holds: bool, level: Level) -> Status:
    return "pass" if holds else "fail" if level == "must" else "warning"


def judged(
    pack: Pack,
    rule: str,
    elements: list[Element],
    message: str,
    test: bool | tuple[float, float, str],
    *,
    subject: str = "",
    key: str | None = None,
    level: Level | None = None,
    steps: Sequence[Step] = (),
) -> Outcome:
    """`test` is whether the rule holds, or its demand, capacity and unit.

    With a `subject`, all that break the rule make one finding for each `key`, which is the building by default.
    """
    demand, capacity, unit = test if isinstance(test, tuple) else (None, None, "")
    holds = bool(test) if demand is None or capacity is None else verdict(pack, rule, demand, capacity) == "pass"
    return Outcome(
        rule=rule,
        status=status_of(holds, level or pack.rules[rule].level),
        elements=elements,
        message=message,
        pack=pack,
        demand=demand,
        capacity=capacity,
        unit=unit,
        steps=list(steps),
        cause=Cause(rule, elements[0].building if key is None else key, subject) if subject else None,
    )


def undecided(pack: Pack, rule: str, elements: list[Element], message: str, cause: Cause | None = None) -> Outcome:
    """What is unknown under a rule that only advises can be no worse than a warning."""
    status: Status = "undetermined" if pack.rules[rule].level == "must" else "warning"
    return Outcome(rule=rule, status=status, elements=elements, message=message, pack=pack, cause=cause)


def within_range(best: Status, worst: Status) -> Status:
    """The verdict when an input is only known to lie between two ends."""
    return best if best == worst else "undetermined"


def mm(metres: float) -> str:
    return _("{length:.0f} mm", length=round(metres * 1000) + 0.0)
