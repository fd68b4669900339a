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
        self._noted: dict[tuple[str, str, str], tuple[Assumption, set[str]]] = {}

    def note(
        self, subject: str, value: str, origin: str, key: str | None = None, *, confirmed: bool = True, guid: str = ""
    ) -> None:
        entry = (Assumption(subject, value, origin, key, confirmed), set[str]())
        _, guids = self._noted.setdefault((subject, value, origin), entry)
        if guid:
            guids.add(guid)

    def listed(self) -> list[Assumption]:
        for assumption, guids in self._noted.values():
            assumption.guids = sorted(guids)
        return [self._noted[key][0] for key in sorted(self._noted)]
