"""The base of every table in ifc-aac.toml."""

from collections.abc import Callable
from typing import Any

from msgspec import Meta, Struct

TAKES_TEXT = "takesText"  # a mark for the writer of the schema


class Table(Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    pass


def read_by(reading: Callable[[Any], Any]) -> Meta:
    """For a key that may be typed in several ways. `reading` gives the value, or a ValueError in the user's words."""
    return Meta(extra={"reading": reading}, extra_json_schema={TAKES_TEXT: True})
