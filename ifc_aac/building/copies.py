"""A quick `dataclasses.replace`, for the few records that are copied by the thousand."""

from __future__ import annotations

from typing import TypeVar

Record = TypeVar("Record")


def altered(original: Record, /, **changes: object) -> Record:
    """It keeps the cached properties, so none of them may depend on what changes."""
    copy = object.__new__(type(original))
    vars(copy).update(vars(original), **changes)
    return copy
