"""The part of ifc-aac.toml that is about a repository of models, not about one building."""

from __future__ import annotations

from datetime import date, datetime
from typing import Annotated, Any

from msgspec import Meta, field

from ifc_aac.config.table import Table, read_by
from ifc_aac.language import _


def _day(value: Any) -> date:
    if isinstance(value, date):
        return value.date() if isinstance(value, datetime) else value
    try:
        return date.fromisoformat(value)
    except (TypeError, ValueError):
        raise ValueError(_("{value} is not a date such as 2027-06-30", value=repr(value))) from None


Day = Annotated[date, read_by(_day)]
Texts = Annotated[list[str], Meta(min_length=1)]


class Waiver(Table, frozen=True):
    """Accepts the findings of one rule on the elements that match every selector given."""

    rule: Annotated[str, Meta(description="The rule's name, as the report gives it.")]
    reason: Annotated[str, Meta(description="Why the finding is accepted. Every report shows it.")]
    guid: Annotated[str | Texts | None, Meta(description="One GlobalId, or a list.")] = None
    name: Annotated[str | None, Meta(description="A glob on the name of the element or of its type.")] = None
    storey: Annotated[str | None, Meta(description="A glob on the name of the element's storey.")] = None
    model: Annotated[
        str | None, Meta(description="A glob on the model's file name, or its path from this file's folder.")
    ] = None
    until: Annotated[Day | None, Meta(description="The last day on which it holds.")] = None

    def __post_init__(self) -> None:
        if not self.reason.strip():
            raise ValueError(_("a waiver needs a reason"))
        if self.guid is None and self.name is None and self.storey is None:
            raise ValueError(_("give guid, name or storey to say which elements are meant"))

    @property
    def guids(self) -> list[str] | None:
        return [self.guid] if isinstance(self.guid, str) else self.guid


class Group(Table, frozen=True):
    """Files that are checked together, as one building."""

    files: Annotated[
        list[Annotated[str, Meta(min_length=1)]],
        Meta(min_length=1, description="Paths or globs, from this file's folder. The first file names the reports."),
    ]


class GateKeys(Table, frozen=True):
    exclude: Annotated[
        list[str], Meta(description="Globs on paths, from this file's folder, of models that a run passes over.")
    ] = field(default_factory=list)
    groups: list[Group] = field(default_factory=list)
    waivers: list[Waiver] = field(default_factory=list)
