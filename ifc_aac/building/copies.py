"""Copies of records, with changes.

A record is a msgspec `Struct`, which is many times quicker than a dataclass to define, make and pickle. Dataclasses
are kept for the public report, for the members of the support graph and for whatever caches properties.
"""

from __future__ import annotations

import dataclasses
from typing import TYPE_CHECKING, TypeVar

from msgspec import Struct, structs

Record = TypeVar("Record")

if TYPE_CHECKING:
    # mypy checks the changes against the fields for this function alone.
    from dataclasses import replace as replace
else:

    def replace(original: Record, /, **changes: object) -> Record:
        return (structs.replace if isinstance(original, Struct) else dataclasses.replace)(original, **changes)


def altered(original: Record, /, **changes: object) -> Record:
    """A quick `replace` for a dataclass. It keeps the cached properties, so none may depend on what changes."""
    copy = object.__new__(type(original))
    vars(copy).update(vars(original), **changes)
    return copy
