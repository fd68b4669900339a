"""What some models hold and what their checks still lack, gathered for a first configuration."""

from __future__ import annotations

from collections import defaultdict

from msgspec import Struct, field

from ifc_aac.building.elements import Building
from ifc_aac.building.materials import Material
from ifc_aac.checks.report import Report
from ifc_aac.config.meanings import MEANINGS
from ifc_aac.standards.pack import Pack, covering

# The keys that a finding of these rules asks for.
_SETTLED_BY = {"lintel-missing": "lintels.seat_mm", "roof-thrust": "roof.tied"}


class MaterialUse(Struct):
    """One name. Properties of its elements may give it more than one reading."""

    readings: dict[Material, None] = {}
    walls: int = 0  # whose core it is
    others: int = 0  # further elements that hold it
    standards: set[str] = field(default_factory=set)  # that check its walls
    lacks: dict[str, str] = {}  # keys of its table, each with an example


class Survey(Struct):
    models: list[str] = []
    materials: dict[str, MaterialUse] = field(default_factory=lambda: defaultdict(MaterialUse))
    needed: dict[str, set[str]] = field(default_factory=lambda: defaultdict(set))  # rules, by the key that they lack
    assumed: dict[str, set[str]] = field(default_factory=lambda: defaultdict(set))  # values, by key
    unstated: dict[str, str] = {}  # a provision's words, by the property that it asks for

    def add_building(self, building: Building, packs: list[Pack]) -> None:
        self.models.append(building.files[0].path.name)
        for element in building.elements:
            held = {material.name: material for material in (*(x.material for x in element.layers), element.core)}
            for name, material in held.items():
                use = self.materials[name]
                if element.kind == "wall" and material is element.core:
                    _add_wall(use, material, packs)
                else:
                    use.others += 1
                    if not use.walls:
                        use.readings[material] = None

    def add_report(self, report: Report) -> None:
        for waiting in report.waiting:
            for key in waiting.key.split(", "):
                self.needed[key].add(waiting.rule)
        for finding in report.findings:
            if finding.rule in _SETTLED_BY:
                self.needed[_SETTLED_BY[finding.rule]].add(finding.rule)
        for assumption in report.assumptions:
            if assumption.key:
                self.assumed[assumption.key].add(assumption.value)
        for item in report.checklist:
            for name in item.properties:
                self.unstated.setdefault(name, item.text)

    @property
    def checked_walls(self) -> int:
        return sum(use.walls for use in self.materials.values() if use.standards)


def _add_wall(use: MaterialUse, material: Material, packs: list[Pack]) -> None:
    if not use.walls:
        use.readings.clear()
    use.walls += 1
    use.readings[material] = None
    kind = material.kind
    if pack := covering(packs, kind):
        use.standards.add(pack.id)
    if material.ambiguous or (not pack and kind in ("unknown", "masonry")):
        pack, kind = packs[0], packs[0].covers[0]
        use.lacks["kind"] = f'"{kind}"'
    if pack:
        keys = ["density"] * (kind == "aac") + [pack.grading.key] + ["frost"] * ("material-declared" in pack.rules)
        use.lacks |= {key: MEANINGS[key].example for key in keys if getattr(material.grade, key) is None}
