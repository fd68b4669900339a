"""One model, parsed."""

from __future__ import annotations

import os
import sys
from contextlib import suppress
from functools import cache
from typing import Any

import ifcopenshell

from ifc_aac.errors import ModelError
from ifc_aac.language import _
from ifc_aac.read.properties import OWN_SETS
from ifc_aac.read.records import Contents, Opening
from ifc_aac.read.worker.damage import Damage
from ifc_aac.read.worker.encodings import decoded
from ifc_aac.read.worker.products import Catalogue, is_structural
from ifc_aac.read.worker.relations import Relations, text
from ifc_aac.read.worker.step_text import broken_at, prepared
from ifc_aac.read.worker.units import give_length_unit, project_unit, size_of, unit_size


class Parsed:
    """Raises errors that do not name the file."""

    def __init__(self, name: str, content: bytes, opening: Opening) -> None:
        self._name, self._content = name, content
        source, self._encoding, self._is_guessed = decoded(self._content, opening.encoding)
        step = prepared(source)
        self._timestamp = step.timestamp
        ifcopenshell.get_log()
        self.model = _model_of(step.text)
        self.damage = Damage(ifcopenshell.get_log(), step.text, step.damaged)
        # At a token that it does not know, the parser stops, and keeps what it has read so far.
        if self.model.good().value():
            raise broken_at(self.damage.misread[-1] if self.damage.misread else 0)
        if not self.model.by_type("IfcProject"):
            raise ModelError(_("the file holds no IfcProject, so its units are unknown"))
        self._earlier_results = _earlier_results(self.model)
        self._last_id = self._last_kept_id()
        self._is_unit_assumed = self._settle_length_unit(opening.length_unit)
        self.scale = unit_size(self.model, "LENGTHUNIT") or 1.0
        of_project = cache(lambda unit_type: unit_size(self.model, unit_type))
        self.relations = Relations(self.model, lambda unit, unit_type: size_of(unit) or of_project(unit_type) or 1.0)

    def _last_kept_id(self) -> int:
        """Earlier results are replaced, and their numbers used again, so that checking twice changes nothing."""
        last = self.model.get_max_id()
        while last in self._earlier_results:
            last -= 1
        return int(max(last, self.damage.last_id))

    def _settle_length_unit(self, configured: str | None) -> bool:
        unit = project_unit(self.model, "LENGTHUNIT")
        if size_of(unit) and not self.damage.within([unit]):
            return False
        if configured is None:
            raise ModelError(
                _('the project states no length unit; set `length_unit` in ifc-aac.toml, such as length_unit = "mm"')
            )
        give_length_unit(self.model, configured)
        return True

    def contents(self) -> Contents:
        model, catalogue = self.model, Catalogue(self.model, self.relations, self.damage, self.scale)
        products = catalogue.products()
        return Contents(
            name=self._name,
            content=self._content,
            encoding=self._encoding,
            is_encoding_guessed=self._is_guessed,
            is_unit_assumed=self._is_unit_assumed,
            schema=model.schema,
            project_guid=text(model.by_type("IfcProject")[0].GlobalId),
            timestamp=self._timestamp,
            products=products,
            structural=[product.step_id for product in products if is_structural(product)],
            rooms=catalogue.rooms(),
            levels=catalogue.levels(),
            damaged=sorted(self.damage.entities),
            # IFC takes newtons when a project names no unit.
            newtons_per_unit=unit_size(model, "FORCEUNIT") or 1.0,
            owner_history=min((history.id() for history in model.by_type("IfcOwnerHistory")), default=None),
            earlier_results=self._earlier_results,
            last_id=self._last_id,
        )


def _model_of(text: str) -> Any:
    """The parser reads a file a quarter quicker than a string, so it gets one in memory where the system has that."""
    if sys.platform == "linux" and hasattr(os, "memfd_create"):
        with suppress(OSError, ifcopenshell.Error), os.fdopen(os.memfd_create("model"), "wb") as file:
            file.write(text.encode("ascii"))
            file.flush()
            return ifcopenshell.open(f"/proc/self/fd/{file.fileno()}", ".ifc")
        # Only from a string does it keep a model whose syntax is broken, which tells where.
        ifcopenshell.get_log()
    return ifcopenshell.file.from_string(text)


def _earlier_results(model: Any) -> frozenset[int]:
    """The entities that an earlier run appended."""
    stale: set[int] = set()
    properties: list[Any] = []
    for property_set in model.by_type("IfcPropertySet"):
        if property_set.get_argument(2) in OWN_SETS:
            users = model.get_inverse(property_set)
            if all(user.is_a("IfcRelDefinesByProperties") for user in users):
                stale |= {property_set.id(), *(user.id() for user in users)}
                properties += property_set.HasProperties or ()
    # A tool that saved the file since may have shared a property with another set.
    own = {entry.id() for entry in properties if all(user.id() in stale for user in model.get_inverse(entry))}
    return frozenset(stale | own)
