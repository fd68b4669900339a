"""The JSON Schema of ifc-aac.toml, for editors and linters."""

from __future__ import annotations

import json
from typing import Any

import msgspec

from ifc_aac.config.files import FILE_NAME
from ifc_aac.config.meanings import MEANINGS
from ifc_aac.config.model import Config
from ifc_aac.config.table import TAKES_TEXT

DIALECT = "https://json-schema.org/draft/2020-12/schema"


def schema_text() -> str:
    tables = msgspec.json.schema(Config)["$defs"]
    for table in tables.values():
        if not table["required"]:
            del table["required"]
        for key, entry in table["properties"].items():
            _drop_null(entry)
            if entry.pop(TAKES_TEXT, False) and entry["type"] != "string":
                entry["type"] = [entry["type"], "string"]
            if key in MEANINGS:
                entry.setdefault("description", MEANINGS[key].text)
    schema = {"$schema": DIALECT, "$defs": tables, **tables.pop("Config"), "title": FILE_NAME}
    return json.dumps(schema, indent=2, ensure_ascii=False) + "\n"


def _drop_null(entry: dict[str, Any]) -> None:
    """TOML has no null: a key is given or it is left out."""
    if not entry.get("default") and entry.get("default") is not False:
        entry.pop("default", None)
    branches = [branch for branch in entry.pop("anyOf", []) if branch != {"type": "null"}]
    entry.update({"anyOf": branches} if len(branches) > 1 else next(iter(branches), {}))
