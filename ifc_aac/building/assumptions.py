"""Values that a run took without being told, each with its origin."""

from __future__ import annotations

from dataclasses import dataclass, field


@dataclass
class Assumption:
    subject: str
    value: str
    origin: str
    key: str | None = None  # the configuration key that sets it
    confirmed: bool = True  # false for a figure not seen in a source
    guids: list[str] = field(default_factory=list)


class Assumptions:
    """Collects assumptions, once each, with the elements that rest on them."""

    def __init__(self) -> None:
        self._noted: dict[tuple[str, str, str], Assumption] = {}
        self._guids: dict[tuple[str, str, str], set[str]] = {}
        self.ledgers = (self._noted, self._guids)

    def note(
        self, subject: str, value: str, origin: str, key: str | None = None, *, confirmed: bool = True, guid: str = ""
    ) -> None:
        if (said := (subject, value, origin)) not in self._noted:
            self._noted[said], self._guids[said] = Assumption(subject, value, origin, key, confirmed), set()
        if guid:
            self._guids[said].add(guid)

    def listed(self) -> list[Assumption]:
        for said, assumption in self._noted.items():
            assumption.guids = sorted(self._guids[said])
        return [self._noted[said] for said in sorted(self._noted)]
