"""The part of ifc-aac.toml that is about a repository of models, not about one building."""

from __future__ import annotations

from datetime import date, datetime
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, model_validator

from ifc_aac.config.table import Table
from ifc_aac.language import _


def _day(value: Any) -> date:
    """Left to itself, pydantic would take the year 2027 for a count of seconds."""
    if isinstance(value, date):
        return value.date() if isinstance(value, datetime) else value
    try:
        return date.fromisoformat(value)
    except (TypeError, ValueError):
        raise ValueError(_("{value} is not a date such as 2027-06-30", value=repr(value))) from None


class Waiver(Table):
    """Accepts the findings of one rule on the elements that match every selector given."""

    rule: str = Field(description="The rule's name, as the report gives it.")
    reason: str = Field(description="Why the finding is accepted. Every report shows it.")
    guid: str | Annotated[list[str], Field(min_length=1)] | None = Field(None, description="One GlobalId, or a list.")
    name: str | None = Field(None, description="A glob on the name of the element or of its type.")
    storey: str | None = Field(None, description="A glob on the name of the element's storey.")
    model: str | None = Field(None, description="A glob on the model's file name, or its path from this file's folder.")
    until: Annotated[date, BeforeValidator(_day)] | None = Field(None, description="The last day on which it holds.")

    @model_validator(mode="after")
    def _is_complete(self) -> Waiver:
        if not self.reason.strip():
            raise ValueError(_("a waiver needs a reason"))
        if self.guid is None and self.name is None and self.storey is None:
            raise ValueError(_("give guid, name or storey to say which elements are meant"))
        return self

    @property
    def guids(self) -> list[str] | None:
        return [self.guid] if isinstance(self.guid, str) else self.guid


class Group(Table):
    """Files that are checked together, as one building."""

    files: list[Annotated[str, Field(min_length=1)]] = Field(
        min_length=1, description="Paths or globs, from this file's folder. The first file names the reports."
    )


class GateKeys(Table):
    exclude: list[str] = Field(
        default_factory=list, description="Globs on paths, from this file's folder, of models that a run passes over."
    )
    groups: list[Group] = Field(default_factory=list)
    waivers: list[Waiver] = Field(default_factory=list)
