"""BCF 2.1 and 3.0: a topic for each finding, carried on from an earlier file if there is one."""

from __future__ import annotations

from pathlib import Path

from ifc_aac.checks.report import Report
from ifc_aac.write.bcf.fresh import fresh_topics
from ifc_aac.write.bcf.topics import Archive
from ifc_aac.write.bcf.writing import archive_bytes


def bcf_bytes(report: Report, *, version: str = "2.1", previous: Path | None = None) -> bytes:
    if previous is None:
        return archive_bytes(Archive(fresh_topics(report)), version)
    from ifc_aac.write.bcf.life_cycle import carried_on
    from ifc_aac.write.bcf.reading import read_archive

    return archive_bytes(carried_on(read_archive(previous), report), version)
