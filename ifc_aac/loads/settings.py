"""The loads that a run uses: the configuration's, or else the load code's, noted as assumptions."""

from __future__ import annotations

import re

from ifc_aac.building.assumptions import Assumptions
from ifc_aac.building.elements import Element
from ifc_aac.building.plan import Array
from ifc_aac.config.files import suggestion
from ifc_aac.config.model import Config
from ifc_aac.errors import ConfigError
from ifc_aac.loads.components import UnitLoads
from ifc_aac.standards.data import Figure
from ifc_aac.standards.load_code import LoadCode

DEFAULT_USE = "dwelling"
DEFAULT_TERRAIN = "B"
_SUBJECTS = {
    "finishes_kpa": "Floor finishes",
    "partitions_kpa": "Partitions that are not modelled",
    "roofing_kpa": "Roofing",
    "plaster_kpa": "Plaster, on each face",
    "roof_imposed_kpa": "Imposed load on roofs",
    "snow_kpa": "Snow on the ground",
    "wind_kpa": "Basic wind pressure",
}


class Settings:
    def __init__(self, config: Config, code: LoadCode, assumptions: Assumptions) -> None:
        self.config, self.code, self.assumptions = config, code, assumptions
        self.unit = UnitLoads(code)
        for use in [*config.loads.uses_kpa, *(entry.use for entry in config.elements if entry.use)]:
            if use not in code.uses:
                raise ConfigError(f"unknown use {use!r}; {suggestion(use, list(code.uses))}")
        assumptions.note("Load factors and combinations", code.designation, "the standard leaves them to the load code")
        self.importance = config.loads.importance_factor or self._factor(
            "importance", "Importance factor", "loads.importance_factor"
        )

    def stated(self, key: str, element: Element | None = None) -> float | None:
        own: float | None = self.config.override(element, key) if element else None
        return own if own is not None else getattr(self.config.loads, key)

    def pressure(self, key: str, element: Element | None = None) -> float:
        stated = self.stated(key, element)
        return (
            stated
            if stated is not None
            else self._assumed(_SUBJECTS[key], self.code.defaults[key], " kPa", f"loads.{key}")
        )

    def imposed(self, use: str, element: Element) -> Array:
        """The vector of one m² of floor."""
        entry = self.code.uses[use]
        everywhere = self.config.loads.imposed_kpa
        choices = [self.config.override(element, "imposed_kpa"), self.config.loads.uses_kpa.get(use)]
        if everywhere is not None and (use == DEFAULT_USE or everywhere > entry.value):
            choices.append(everywhere)
        pressure = next((choice for choice in choices if choice is not None), None)
        if pressure is None:
            key = "loads.imposed_kpa" if use == DEFAULT_USE else f"loads.uses_kpa.{use}"
            pressure = self._assumed(f"Imposed load, {use}", entry, " kPa", key)
        return self.unit.imposed(pressure, entry)

    def continuity(self) -> float:
        subject = "Factor on inner supports of cast slabs"
        return self.config.floors.continuity_factor or self._factor("continuity", subject, "floors.continuity_factor")

    def balcony_back_span(self) -> float:
        return self._factor("balcony_back_span_m", "Span behind a cantilevered balcony, m", None)

    def wind(self, height: float) -> float:
        """The design pressure on an outer wall of a building this high, kPa."""
        if not (basic := self.pressure("wind_kpa")):
            return 0.0
        if self.config.site.terrain is None:
            self.assumptions.note("Terrain", DEFAULT_TERRAIN, "towns and forest", "site.terrain")
        pressure = self.code.wind_pressure(basic, height, self.config.site.terrain or DEFAULT_TERRAIN)
        return (
            pressure
            * self.code.factor("wind")
            * max(self.code.factor("wind_pressure"), self.code.factor("wind_suction"))
        )

    def _factor(self, name: str, subject: str, key: str | None) -> float:
        return self._assumed(subject, self.code.factors[name], "", key)

    def _assumed(self, subject: str, figure: Figure, unit: str, key: str | None) -> float:
        is_own_clause = re.match(r"table|annex|\d+\.\d", figure.clause)
        origin = f"{self.code.designation}, {figure.clause}" if is_own_clause else figure.clause
        self.assumptions.note(subject, f"{figure.value:g}{unit}", origin, key, confirmed=figure.confirmed)
        return figure.value

    def own_weight(self, element: Element) -> Array:
        """The vector of one kN of an element, whose finishes take a higher factor than its core."""
        core = self.unit.dead("weight_steel") if element.core.kind == "steel" else self.unit.structure
        share = 0.0 if element.kind == "finish" or not element.weight else element.core_weight / element.weight
        return share * core + (1 - share) * self.unit.finish
