"""The JSON Schema of ifc-aac.toml, for editors and linters."""

from __future__ import annotations

import json
from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue

from ifc_aac.config.files import FILE_NAME
from ifc_aac.config.meanings import MEANINGS
from ifc_aac.config.model import Config


class _ForToml(GenerateJsonSchema):
    """TOML has no null: a key is given or it is left out."""

    def nullable_schema(self, schema: Any) -> JsonSchemaValue:
        return self.generate_inner(schema["schema"])

    def default_schema(self, schema: Any) -> JsonSchemaValue:
        is_unset = schema.get("default") is None
        return self.generate_inner(schema["schema"]) if is_unset else super().default_schema(schema)

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


def schema_text() -> str:
    head = {"$schema": _ForToml.schema_dialect}
    schema: dict[str, Any] = head | Config.model_json_schema(schema_generator=_ForToml) | {"title": FILE_NAME}
    for table in (schema, *schema["$defs"].values()):
        for key, entry in table["properties"].items():
            if key in MEANINGS:
                entry.setdefault("description", MEANINGS[key].text)
    return json.dumps(schema, indent=2, ensure_ascii=False) + "\n"
