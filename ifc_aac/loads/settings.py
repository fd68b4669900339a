"""The loads that a run uses: the configuration's, or else the load code's, noted as assumptions."""

from __future__ import annotations

from ifc_aac.building.assumptions import Assumptions
from ifc_aac.building.copies import replace
from ifc_aac.building.cores import Ledger
from ifc_aac.building.elements import Element
from ifc_aac.building.plan import Array
from ifc_aac.config.model import Config
from ifc_aac.config.validation import suggestion
from ifc_aac.errors import ConfigError
from ifc_aac.language import _, later
from ifc_aac.loads.components import UnitLoads
from ifc_aac.standards.data import Figure, Watched, figures_read, source_of, with_stated
from ifc_aac.standards.load_code import LoadCode

DEFAULT_USE = "dwelling"
DEFAULT_TERRAIN = "B"
_SUBJECTS = {
    "finishes_kpa": later("Floor finishes"),
    "partitions_kpa": later("Partitions that are not modelled"),
    "roofing_kpa": later("Roofing"),
    "plaster_kpa": later("Plaster, on each face"),
    "roof_imposed_kpa": later("Imposed load on roofs"),
    "snow_kpa": later("Snow on the ground"),
    "wind_kpa": later("Basic wind pressure"),
}


class Settings:
    def __init__(self, config: Config, code: LoadCode, assumptions: Assumptions) -> None:
        code = replace(code, factors=with_stated(code.factors, config.factors), tables=Watched(code.tables))
        self.config, self.code, self.assumptions = config, code, assumptions
        self.calm = code.companions(has_wind=False)
        self.unit = UnitLoads(code)
        for use in [*config.loads.uses_kpa, *(entry.use for entry in config.elements if entry.use)]:
            if use not in code.uses:
                raise ConfigError(_("unknown use {use!r}; {hint}", use=use, hint=suggestion(use, list(code.uses))))
        assumptions.note(
            _("Load factors and combinations"), _(code.designation), _("the standard leaves them to the load code")
        )
        self.importance = config.loads.importance_factor or self._factor(
            "importance", _("Importance factor"), "loads.importance_factor"
        )

    @property
    def ledgers(self) -> list[Ledger]:
        return [*self.assumptions.ledgers, *figures_read([self.code])]

    def stated(self, key: str, element: Element | None = None) -> float | None:
        own: float | None = self.config.override(element, key) if element else None
        return own if own is not None else getattr(self.config.loads, key)

    def pressure(self, key: str, element: Element | None = None) -> float:
        stated = self.stated(key, element)
        return (
            stated
            if stated is not None
            else self._assumed(_(_SUBJECTS[key]), self.code.defaults[key], _("kPa"), f"loads.{key}")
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
            pressure = self._assumed(_("Imposed load, {use}", use=_(use)), entry, _("kPa"), key)
        return self.unit.imposed(pressure, entry)

    def continuity(self) -> float:
        subject = _("Factor on inner supports of cast slabs")
        return self.config.floors.continuity_factor or self._factor("continuity", subject, "floors.continuity_factor")

    def balcony_back_span(self) -> float:
        return self._factor(
            "balcony_back_span_m", _("Span behind a cantilevered balcony, m"), "factors.balcony_back_span_m"
        )

    def wind(self, height: float) -> float:
        """The design pressure on a building this high, before the coefficient of a face, kPa."""
        if not (basic := self.pressure("wind_kpa")):
            return 0.0
        if self.config.site.terrain is None:
            self.assumptions.note(_("Terrain"), DEFAULT_TERRAIN, _("towns and forest"), "site.terrain")
        pressure = self.code.wind_pressure(basic, height, self.config.site.terrain or DEFAULT_TERRAIN)
        return pressure * self.code.factor("wind")

    def _factor(self, name: str, subject: str, key: str | None) -> float:
        return self._assumed(subject, dict(self.code.factors)[name], "", key)

    def _assumed(self, subject: str, figure: Figure, unit: str, key: str | None) -> float:
        origin = source_of(self.code.designation, figure.clause)
        self.assumptions.note(subject, f"{figure.value:g} {unit}".strip(), origin, key, confirmed=figure.confirmed)
        return figure.value

    def own_weight(self, element: Element) -> Array:
        """The vector of one kN of an element, whose finishes take a higher factor than its core."""
        core = self.unit.dead("weight_steel") if element.core.kind == "steel" else self.unit.structure
        share = 0.0 if element.kind == "finish" or not element.weight else element.core_weight / element.weight
        return share * core + (1 - share) * self.unit.finish
