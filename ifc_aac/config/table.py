"""The base of every table in ifc-aac.toml."""

from typing import Any, Self, get_args, get_origin

from pydantic import BaseModel, ConfigDict, ValidationInfo, field_validator

from ifc_aac.language import _


class Table(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)

    @classmethod
    def unstated(cls) -> Self:
        """With every default. Nothing needs validating, so no time goes on building a validator."""
        return cls.model_construct()

    @field_validator("*", mode="before")
    @classmethod
    def _is_no_stray_flag(cls, value: Any, info: ValidationInfo) -> Any:
        """Left to itself, pydantic would take `snow_kpa = false` for no snow."""
        types = _types_in(cls.model_fields[str(info.field_name)].annotation)
        values = value.values() if isinstance(value, dict) and dict in types else [value]
        if bool not in types and any(isinstance(each, bool) for each in values):
            raise ValueError(_("cannot be true or false"))
        return value


def _types_in(annotation: Any) -> list[Any]:
    inner = [each for argument in get_args(annotation) for each in _types_in(argument)]
    return [get_origin(annotation) or annotation, *inner]
