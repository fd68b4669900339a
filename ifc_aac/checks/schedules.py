"""The lists in a report that are not verdicts: lintels, waiting rules, the checklist and changed rules."""

from __future__ import annotations

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Lintel:
    """An opening, and the design load that its lintel carries or must carry."""

    wall: str
    lintel: str | None
    storey: str
    span_m: float
    seat_m: float | None
    load_kn: float
    load_kn_m: float = 0.0  # the even load that bends it as much
    required_seat_m: float | None = None  # None if no seat is enough, or the blocks have no class
    product: str | None = None  # one that fits, where the standard lists products
    start_m: float = 0.0  # of the opening, along its wall, as the places of piers are measured
    head_m: list[float] = field(default_factory=list)  # the middle of the opening's head, in world coordinates


@dataclass(frozen=True)
class Waiting:
    """A rule that was not applied, because it needs project data."""

    rule: str
    standard: str
    clause: str
    text: str
    key: str  # in ifc-aac.toml


@dataclass(frozen=True)
class ChecklistItem:
    """A provision that the model does not show, for the engineer to confirm."""

    rule: str
    standard: str
    clause: str
    level: str  # "must" or "should"
    text: str
    reason: str
    properties: list[str]  # stating these would have it checked


@dataclass(frozen=True)
class RuleChange:
    """A rule that the configuration turned off or gave another level."""

    rule: str
    setting: str  # "off", "must" or "should"
