"""The levels at which plans are cut. A model's storeys may be missing or odd, so the walls have the last word."""

from __future__ import annotations

from collections import Counter

from msgspec import Struct

from ifc_aac.checks.report import Report
from ifc_aac.structure.members import Cover, Member
from ifc_aac.structure.panels import Panel
from ifc_aac.write.views.foundations import is_foundation

CUT = 1.2  # m above the floor, which passes through the windows
LOWEST_STOREY = 1.8
FEW_WALLS = 0.08  # of the length on the fullest plan: fewer get no plan of their own


class Level(Struct, eq=False):
    """The walls of a storey, with the floor or the roof that they carry."""

    name: str
    z: float
    members: list[Member] = []


def levels_of(report: Report) -> list[Level]:
    members = [
        member
        for member in report.scene.takedown.structure.members
        if not isinstance(member, Cover) and member.element.kind != "finish" and not is_foundation(member)
    ]
    panels = [member for member in members if isinstance(member, Panel)]
    storeys = {storey.level: storey.name for storey in report.scene.building.storeys}
    levels = [Level(storeys.get(z, ""), z) for z in _floors(panels, list(storeys))]
    for member in members:
        for level in _levels_for(member, levels):
            level.members.append(member)
    for level in levels:
        names = Counter(member.element.storey for member in level.members if isinstance(member, Panel))
        level.name = level.name or next((name for name, count in names.most_common(1)), "")
    return [level for level in levels if level.members]


def _floors(panels: list[Panel], storeys: list[float]) -> list[float]:
    def length(z: float, among: list[Panel]) -> float:
        return round(sum(float(panel.s[-1] - panel.s[0]) for panel in among if _is_cut(panel, z)), 2)

    feet = Counter[float]()
    for panel in panels:
        feet[round(panel.low, 2)] += round(100 * (panel.s[-1] - panel.s[0]) * (panel.high - panel.low > CUT))
    chosen: list[float] = []
    most = max((length(z, panels) for z in (*storeys, *dict(feet.most_common(5)))), default=0.0)
    stated = sorted(storeys, key=lambda z: -sum(count for foot, count in feet.items() if abs(foot - z) < 0.5))
    for z in (*stated, *dict(feet.most_common())):
        if all(abs(z - other) >= LOWEST_STOREY for other in chosen) and length(z, panels) > FEW_WALLS * most:
            chosen.append(z)
            panels = [panel for panel in panels if not _is_cut(panel, z)]
    return sorted(chosen) or [min(feet, default=0.0)]


def _is_cut(member: Member, z: float) -> bool:
    return member.low < z + CUT < member.high


def _levels_for(member: Member, levels: list[Level]) -> list[Level]:
    is_upright = isinstance(member, Panel) or member.element.kind == "column"
    if is_upright and (cutting := [level for level in levels if _is_cut(member, level.z)]):
        return cutting
    middle = (member.low + member.high) / 2 - (0.0 if is_upright else 0.6)
    return [next((level for level in reversed(levels) if level.z <= middle), levels[0])]
