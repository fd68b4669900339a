"""What the parser could not read. It says so only in its log, and leaves the value out."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

_DANGLING = re.compile(r"reference #(\d+) used by instance #(\d+) at attribute index (\d+)")
_REPEATED = re.compile(r"Overwriting instance with name #(\d+)")
_MISREAD = re.compile(r"(?m)^\[error\](?!.*Instance reference).* at offset (\d+)")
_ENTITY = re.compile(r"#(\d{1,9})=")


class Damage:
    def __init__(self, log: str, text: str, known: set[int]) -> None:
        self.missing: dict[tuple[int, int], list[int]] = defaultdict(list)  # by entity and attribute
        for target, entity, attribute in _DANGLING.findall(log):
            self.missing[int(entity), int(attribute)].append(int(target))
        self.repeated = {int(entity) for entity in _REPEATED.findall(log)}
        self.misread = [_entity_before(text, int(offset)) for offset in _MISREAD.findall(log)]
        self.garbled = known | self.repeated | set(self.misread)
        self.entities = self.garbled | {entity for entity, _attribute in self.missing}

    @property
    def last_id(self) -> int:
        """A new entity must not take a number that the file mentions."""
        return max((*self.entities, *(target for targets in self.missing.values() for target in targets)), default=0)

    def lost(self, entity: Any, attribute: str) -> list[int]:
        """The entities that an attribute names but the file does not hold."""
        return self.missing.get((entity.id(), entity.get_argument_index(attribute)), []) if self.missing else []

    def within(self, roots: Iterable[Any]) -> int | None:
        """The first damaged entity among the roots and all that they refer to."""
        if not self.entities:
            return None
        reached = (entity.id() for root in roots if root is not None for entity in root.file.traverse(root))
        return next((step_id for step_id in reached if step_id and step_id in self.entities), None)


def _entity_before(text: str, offset: int) -> int:
    found = _ENTITY.match(text, text.rfind(";#", 0, offset) + 1)
    return int(found[1]) if found else 0
