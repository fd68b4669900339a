"""The notes by which a later run knows its own topics and comments.

They stand in the text, because other tools rewrite authors, drop labels and renumber viewpoints. They are a stored
format, and are never translated.
"""

from __future__ import annotations

import re
import zlib
from typing import Literal

from msgspec import Struct

from ifc_aac.write.bcf.topics import Topic

LISTED_ELEMENTS = 12
Event = Literal["fixed", "reopened", "unchecked", "persists", "note"]
_STAMP = re.compile(
    r"\[ifc-aac\s+id=(\S+)\s+rule=(\S+)\s+status=(fail|undetermined|warning)(,waived)?\s+standard=(\S*)"
    r"\s+text=([0-9a-f]{8})\s+elements=(\d+):([^\]]*)\]"
)
_EVENT = re.compile(r"\[ifc-aac\s+(\d+):\s+(fixed|reopened|unchecked|persists|note)\]\s*$")


class Stamp(Struct, frozen=True):
    """Ends a description."""

    finding: str
    rule: str
    status: str
    is_waived: bool
    standard: str
    checksum: str  # of the text before it, which shows whether a person has edited that
    count: int
    guids: list[str]  # the first few of `count`

    def __str__(self) -> str:
        status = f"{self.status},waived" if self.is_waived else self.status
        guids = " ".join(self.guids[:LISTED_ELEMENTS])
        return (
            f"[ifc-aac id={self.finding} rule={self.rule} status={status} standard={self.standard.replace(' ', '%20')} "
            f"text={self.checksum} elements={self.count}: {guids}]"
        )


def checksum(text: str) -> str:
    """Blind to white space, which tools reflow."""
    return f"{zlib.crc32(''.join(text.split()).encode('utf-8', 'replace')):08x}"


def split_description(description: str) -> tuple[str, Stamp | None, str]:
    """The text before the stamp, the stamp, and what people wrote after it. An element's name may look like one."""
    *_earlier, found = None, *_STAMP.finditer(description)
    if found is None:
        return description, None, ""
    standard, guids = found[5].replace("%20", " "), found[8].split()
    stamp = Stamp(found[1], found[2], found[3], bool(found[4]), standard, found[6], int(found[7]), guids)
    return description[: found.start()].strip(), stamp, description[found.end() :].strip()


def events_of(topic: Topic) -> list[tuple[int, str]]:
    """What earlier runs said of the topic, in their order."""
    return sorted((int(found[1]), found[2]) for comment in topic.comments if (found := _EVENT.search(comment.text)))


def event_mark(number: int, event: Event) -> str:
    return f"[ifc-aac {number}: {event}]"
