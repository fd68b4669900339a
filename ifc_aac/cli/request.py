"""What the check command was asked to do."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from msgspec import Struct


class Request(Struct, frozen=True, kw_only=True):
    paths: Sequence[Path]
    config: Path | None
    standards: Sequence[str]
    as_aac: str | None
    with_files: Sequence[Path]
    lang: str
    out: Path
    formats: Sequence[str]
    summary: bool
    fail_on: str
    baseline: Path | None
    previous_bcf: Path | None
    bcf_version: str
    allow_empty: bool
    jobs: int | None
