"""What the rules share: the take-down, the standards, and what the model and the user state."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, cached_property, partial
from typing import Any

from ifc_aac.building.cores import Ledger
from ifc_aac.building.elements import Element
from ifc_aac.building.materials import Grade
from ifc_aac.checks.exposure import Exposure
from ifc_aac.checks.storeys import Block, blocks_of
from ifc_aac.language import _
from ifc_aac.loads.accounts import Account, accounts_of
from ifc_aac.loads.combinations import combinations
from ifc_aac.loads.trace import Takedown
from ifc_aac.standards.data import figures_read
from ifc_aac.standards.method import Masonry
from ifc_aac.standards.pack import Pack, covering
from ifc_aac.standards.sheet import Sheet
from ifc_aac.structure.members import Bar, Plate
from ifc_aac.structure.openings import Opening
from ifc_aac.structure.panels import Panel

_TRUTHS = {"true": True, "yes": True, "да": True, "так": True, "false": False, "no": False, "нет": False, "ні": False}


class Context:
    """For the standards that share one load code. Walls under the others are left to their own context."""

    def __init__(self, takedown: Takedown, packs: list[Pack], loads: str) -> None:
        self.takedown, self.packs, self._loads = takedown, packs, loads
        self.structure, self.settings = takedown.structure, takedown.settings
        self.config, self.assumptions = self.settings.config, self.settings.assumptions
        self.exposure = Exposure(self.structure, self.assumptions)
        self.waiting: dict[tuple[str, str], str] = {}  # keys of the configuration, by standard and rule
        self.unstated: dict[tuple[str, str], set[str]] = defaultdict(set)  # properties, likewise
        self.scopes: dict[tuple[str, str], list[Element]] = {}  # a cache, by standard and scope
        self.combinations = cache(partial(combinations, self.settings))
        self._masonry: dict[tuple[str, Grade], tuple[Masonry | None, Sheet]] = {}
        self._statements: dict[Element, dict[str, Any]] = {}
        self._walls_of: dict[Panel, list[tuple[Element, Pack]]] = {}

    @property
    def ledgers(self) -> list[Ledger]:
        """All that a rule may add to as it runs. What is not listed here is lost when the rule runs in a fork."""
        return [self.waiting, self.unstated, *self.settings.ledgers, *figures_read(self.packs)]

    @cached_property
    def accounts(self) -> dict[Element, Account]:
        return accounts_of(self.takedown)

    def masonry(self, pack: Pack, grade: Grade) -> Masonry | None:
        """With no record of its steps."""
        return self._worked(pack, grade)[0]

    def worked_masonry(self, pack: Pack, grade: Grade) -> tuple[Masonry | None, Sheet]:
        """With a new sheet that begins with its steps."""
        masonry, sheet = self._worked(pack, grade)
        return masonry, sheet.copy()

    def _worked(self, pack: Pack, grade: Grade) -> tuple[Masonry | None, Sheet]:
        if (found := self._masonry.get((pack.id, grade))) is None:
            sheet = Sheet()
            found = self._masonry[pack.id, grade] = pack.method.masonry(pack, grade, sheet), sheet
        return found

    def standard_of(self, element: Element) -> Pack | None:
        """Among all the chosen ones."""
        is_wall = element.kind == "wall" or (element.kind == "column" and bool(element.runs))
        return covering(self.packs, element.core.kind) if is_wall else None

    def pack_for(self, element: Element) -> Pack | None:
        pack = self.standard_of(element)
        return pack if pack and pack.loads == self._loads else None

    def walls_of(self, panel: Panel) -> list[tuple[Element, Pack]]:
        if panel not in self._walls_of:
            owners = panel.owners_of(panel.owner[panel.is_masonry])
            self._walls_of[panel] = [(element, pack) for element in owners if (pack := self.pack_for(element))]
        return self._walls_of[panel]

    @cached_property
    def panels(self) -> list[Panel]:
        """Those with a wall that a chosen standard covers."""
        return [panel for panel in self.structure.panels if self.walls_of(panel)]

    def under(self, rule: str) -> Iterator[tuple[Panel, Element, Pack]]:
        """Each wall whose standard has the rule."""
        for panel in self.panels if any(rule in pack.rules for pack in self.packs) else ():
            yield from ((panel, wall, pack) for wall, pack in self.walls_of(panel) if rule in pack.rules)

    def outer_under(self, rule: str) -> Iterator[tuple[Panel, Element, Pack]]:
        """Of those, the walls between a room and the weather."""
        return (entry for entry in self.under(rule) if self.exposure.outer_side(entry[0]))

    def statements(self, element: Element) -> dict[str, Any]:
        """[[elements]] beats the element's AAC_Masonry, which beats [declared]."""
        if element not in self._statements:
            stated = self.config.declared | {name: _plain(value) for name, value in element.declared.items()}
            for entry in self.config.elements:
                stated |= entry.declared if entry.declared and entry.selects(element) else {}
            self._statements[element] = {name: value for name, value in stated.items() if value not in (None, "")}
        return self._statements[element]

    def number(self, element: Element, name: str) -> float | None:
        value = self.statements(element).get(name)
        return value if isinstance(value, float) and value >= 0 else None

    def numbers(self, pack: Pack, rule: str, element: Element, *names: str) -> list[float] | None:
        """All of these properties, if each is stated and above zero; otherwise the rule goes on the checklist."""
        values = {name: self.number(element, name) for name in names}
        if all(values.values()):
            return [value or 0.0 for value in values.values()]
        self.unstated[pack.id, rule] |= {name for name, value in values.items() if not value}
        return None

    def is_stated(self, element: Element, name: str) -> bool:
        return self.statements(element).get(name) is True

    def wait(self, pack: Pack, rule: str, key: str) -> None:
        self.waiting[pack.id, rule] = key

    def seat_range(self, pack: Pack, opening: Opening) -> tuple[float, float]:
        """The shortest and the longest seat that a lintel which is not modelled may have."""
        stated = self.config.override(opening.wall, "lintel_seat_mm") or self.config.lintels.seat_mm
        limits = pack.rules["lintel-bearing-depth"].limits
        return (stated / 1000, stated / 1000) if stated else (limits["depth_m"], limits["longest_unknown_m"])

    def wind_on(self, panel: Panel) -> float:
        """The design pressure, kPa."""
        if not self.exposure.is_outer(panel):
            return 0.0
        height = self._tops[panel.element.building] - self.structure.ground.level(panel)
        return self.settings.wind(height) * self.wind_coefficient(panel)

    def wind_coefficient(self, panel: Panel) -> float:
        factor = self.settings.code.factor
        if self.exposure.stands_in_the_open(panel):
            return factor("wind_free_standing")
        return max(factor("wind_pressure"), factor("wind_suction"))

    @cached_property
    def _tops(self) -> dict[str, float]:
        return {member.element.building: member.high for member in sorted(self.structure.members, key=lambda m: m.high)}

    @cached_property
    def blocks(self) -> dict[Panel, Block]:
        blocks = blocks_of(self.structure, self.config.building.storeys)
        # A lone garden wall is a block of its own, and would only confuse the list.
        buildings = {block for block in blocks.values() if len(block.members) > 1}
        for block in buildings if not self.config.building.storeys else ():
            origin = _("counted from the floors above ground, without basement and mansard")
            self.assumptions.note(_("Storeys"), str(block.storeys), origin, "building.storeys")
        return blocks

    def has_nothing_above(self, panel: Panel) -> bool:
        middle = (panel.low + panel.high) / 2
        return not any(
            other.high > middle and (isinstance(other, Bar) or (isinstance(other, Plate) and other.is_floor))
            for other in self.structure.index.near(panel.outline, 0.5, (middle, math.inf))
        )


def is_large_block(pack: Pack, wall: Element) -> bool:
    """Whether its standard designs it as concrete, since its courses are too high for masonry."""
    return "large_block" in pack.factors and (wall.core.grade.course_height or 0.0) > pack.factor("highest_course_m")


def _plain(value: Any) -> Any:
    """Authoring tools often export a number or a flag as text."""
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        return value
    try:
        number = float(str(value).replace(",", "."))
    except ValueError:
        return _TRUTHS.get(str(value).strip().lower(), str(value).strip())
    return number if math.isfinite(number) else str(value)
