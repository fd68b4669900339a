"""An element's properties, once they are plain data."""

from __future__ import annotations

from ifc_aac.read.records import Values

__all__ = ["DECLARED", "OWN_SETS", "Values", "flag"]

DECLARED = "AAC_Masonry"
OWN_SETS = ("AAC_Check", "AAC_Loads")


def flag(sets: dict[str, Values], name: str) -> bool | None:
    values = (values.get(name) for set_name, values in sets.items() if set_name.lower().startswith("pset_"))
    return next((value for value in values if isinstance(value, bool)), None)
