"""Eccentric compression, the eccentricity limit and the least width, for every pier and blank wall."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ifc_aac.building.elements import Element
from ifc_aac.building.materials import Grade
from ifc_aac.building.plan import Array
from ifc_aac.checks.context import NO_LINTELS, Context, ungraded
from ifc_aac.checks.outcome import TOLERANCE, Cause, Outcome, mm, verdict, within_range
from ifc_aac.checks.sections import Sections, sections_of, under_load, wind_moments
from ifc_aac.loads.combinations import Combinations, combinations
from ifc_aac.standards.method import HOLDS, Section
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import UNRECORDED, Sheet
from ifc_aac.structure.panels import Panel

KPA_PER_MPA = 1000.0
LOWEST_PIER = 0.6

BENT_BY_WIND = Cause(
    "eccentricity-limit",
    "wind",
    "Lightly loaded outer walls",
    "Under wind, these walls have too little weight on them to stay within the eccentricity limit. "
    "They hold by the flexural strength of the masonry, which this standard leaves to the general masonry code.",
    "Confirm them in bending, or state the site's wind: [loads] wind_kpa and [site] terrain.",
)
TOO_SLENDER = Cause(
    "wall-compression",
    "slender",
    "Walls beyond the buckling tables",
    "These walls are more slender than the standard's tables reach, so its method cannot pass them.",
    "Thicken them, or bring them up to a floor or a beam that holds their top.",
)


@dataclass(eq=False)
class _Wall:
    """One element's sections in one panel."""

    element: Element
    pack: Pack
    sections: Sections
    mine: Array
    combinations: Combinations
    wind: Array
    context: Context

    @property
    def panel(self) -> Panel:
        return self.sections.flow.panel

    def loaded(self, seats: str, *, windy: bool = True) -> Section:
        return under_load(self.sections, self.combinations, seats, self.wind if windy else 0.0, self.context)

    def worst(self, values: Array) -> tuple[int, int]:
        flat = np.argmax(np.where(self.mine, np.nan_to_num(values, nan=-1.0, posinf=1e9).round(9), -np.inf))
        combination, section = np.unravel_index(flat, values.shape)
        return int(combination), int(section)

    def where(self, index: tuple[int, int]) -> str:
        place = self.sections.places[index[1]]
        what = "pier" if place.is_pier else "length of wall"
        level = place.level - self.sections.foot[index[1]]
        return f"{mm(place.end - place.start)} {what}, {max(level, 0):.2f} m above its foot ({self.combinations.names[index[0]]})"


def check_walls(context: Context) -> Iterator[Outcome]:
    for panel in context.panels:
        flow = context.takedown.flows.get(panel)
        walls = context.walls_of(panel)
        sections = flow and sections_of(flow, walls[0][1], context)
        if not sections:
            continue
        arriving = context.structure.carried[panel]
        pressure = context.settings.wind(context.height_of_building(panel)) if context.is_outer(panel) else 0.0
        is_top_storey = not any(
            isinstance(link.upper, Panel) and link.upper.high - link.upper.low > 1.5 for link in arriving
        )
        wind = wind_moments(sections, pressure, is_top_storey)
        combined = combinations(context.settings, has_wind=pressure > 0, has_floors=any(link.side for link in arriving))
        for element, pack in walls:
            mine = sections.owned_by(
                [i for i, patch in enumerate(panel.grid.plane.patches) if patch.element is element]
            )
            wall = _Wall(element, pack, sections, mine if mine.any() else ~mine, combined, wind, context)
            eccentric = _eccentricity(wall)
            compressed = _compression(wall)
            if eccentric.status == "fail" and compressed.status != "pass" and not compressed.cause:
                eccentric.cause = compressed.cause = _one_cause(compressed, eccentric)
            elif eccentric.status == "fail" and compressed.cause is TOO_SLENDER:
                compressed.cause = eccentric.cause = _one_cause(eccentric, eccentric)
            yield from (compressed, eccentric)
            yield from _pier_width(wall)


def _one_cause(main: Outcome, eccentric: Outcome) -> Cause:
    message = main.message if main is eccentric else f"{main.message} {eccentric.message}"
    return Cause(main.rule, main.elements[0].guid, "", message, eccentric.remedy)


def _excess(wall: _Wall, section: Section) -> Array:
    method, is_bearing = wall.pack.method, wall.panel.role == "bearing"
    limit = method.eccentricity_limit(wall.pack, section.thickness, is_bearing, UNRECORDED)
    return np.asarray(method.eccentricity(wall.pack, section, UNRECORDED) / limit)


def _eccentricity(wall: _Wall) -> Outcome:
    pack, rule = wall.pack, "eccentricity-limit"
    section, calm = wall.loaded("least_seats"), wall.loaded("least_seats", windy=False)
    is_gravity = _excess(wall, calm)[:, wall.mine].max() > 1 + TOLERANCE
    section = calm if is_gravity else section
    excess = _excess(wall, section)
    tension = 6 * section.moment / (section.width * section.thickness**2) - section.force / (
        section.width * section.thickness
    )
    tension = np.where(excess > 1 + TOLERANCE, tension / KPA_PER_MPA, -np.inf)
    is_wind = not is_gravity and np.isfinite(tension[:, wall.mine].max())
    index, sheet = wall.worst(tension + 1e3 if is_wind else excess), Sheet()
    governing = section.at(index)
    e0 = float(pack.method.eccentricity(pack, governing, sheet))
    limit = float(pack.method.eccentricity_limit(pack, governing.thickness, wall.panel.role == "bearing", sheet))
    outcome = Outcome(
        rule=rule, status=verdict(pack, rule, e0, limit), elements=[wall.element], pack=pack, demand=e0, capacity=limit, unit="m",
        message=f"The force acts {mm(e0)} off the axis, against a limit of {mm(limit)}, in a {wall.where(index)}.",
        remedy="Bring the load nearer to the axis: seat the floor deeper, or centre the wall above.", steps=sheet.steps,
    )  # fmt: skip
    if is_wind:
        strength = pack.factors["flexural_tension_mpa"]
        stress = sheet.step("σ", "flexural tension, 6·M/(b·h²) − N/(b·h)", float(tension[index]), "MPa")
        sheet.step("Rtb", "flexural strength", strength.value, "MPa", strength.clause)
        outcome.message += f" The wind causes {stress:.3f} MPa of tension; the masonry takes {strength.value:g} MPa."
        outcome.remedy = "Thicken the wall, hold its top, or stiffen it with posts or cross walls."
        outcome.demand, outcome.capacity, outcome.unit = max(stress, 0.0), strength.value, "MPa"
        if stress <= strength.value:
            outcome.status, outcome.cause = "warning", BENT_BY_WIND
    return outcome


def _usage(wall: _Wall, grade: Grade, seats: str) -> tuple[Section, Array] | None:
    """Each section with its utilisation; NaN beyond the tables. None if the grade has no strength."""
    pack = wall.pack
    masonry = pack.method.masonry(pack, grade, UNRECORDED)
    if masonry is None:
        return None
    section = wall.loaded(seats)
    capacity = pack.method.compression(pack, masonry, section, UNRECORDED)
    if wall.wind.any():
        # Where wind alone takes a section out of the method, it is a matter of bending: see _eccentricity.
        is_bent = _excess(wall, section) > 1 + TOLERANCE
        calm = wall.loaded(seats, windy=False)
        section = replace(section, moment=np.where(is_bent, calm.moment, section.moment))
        capacity = pack.method.compression(pack, masonry, section, UNRECORDED)
    with np.errstate(divide="ignore"):
        return section, section.force / capacity


def _least_class(wall: _Wall) -> float | None:
    for strength in wall.pack.method.strength_classes(wall.pack):
        found = _usage(wall, replace(wall.element.core.grade, strength=strength), "most_seats")
        if found and np.nan_to_num(found[1][:, wall.mine]).max() <= 1 + TOLERANCE:
            return strength
    return None


def _compression(wall: _Wall) -> Outcome:
    pack, rule, material = wall.pack, "wall-compression", wall.element.core
    outcome = Outcome(rule=rule, status="undetermined", elements=[wall.element], pack=pack, unit="kN", message="")
    best = _usage(wall, material.grade, "least_seats")
    if best is None:
        outcome.needed_class = _least_class(wall)
        outcome.cause = ungraded(material)
        outcome.message = outcome.cause.message
        return outcome
    is_uncertain = (wall.sections.column("least_seats") != wall.sections.column("most_seats"))[wall.mine].any()
    worst = (_usage(wall, material.grade, "most_seats") if is_uncertain else None) or best
    statuses = [verdict(pack, rule, float(np.nan_to_num(usage[:, wall.mine]).max()), 1.0) for _, usage in (best, worst)]
    section, usage = best if statuses[0] != "pass" else worst
    index, sheet = wall.worst(usage), Sheet()
    is_beyond = statuses[0] == "pass" and bool(np.isnan(usage[:, wall.mine]).any())
    index = wall.worst(np.isnan(usage) * section.force) if is_beyond else index
    masonry = pack.method.masonry(pack, material.grade, sheet)
    assert masonry is not None
    governing = section.at(index)
    capacity = float(pack.method.compression(pack, masonry, governing, sheet))
    outcome.steps, outcome.demand = sheet.steps, float(governing.force)
    if is_beyond:
        top = "free at its top" if HOLDS[int(governing.hold)] == "free" else "held at its top"
        outcome.message = f"A wall {mm(governing.thickness)} thick and {governing.clear_height:.2f} m high, {top}, is beyond the buckling tables in a {wall.where(index)}."
        outcome.cause = TOO_SLENDER
        return outcome
    outcome.status, outcome.capacity = within_range(statuses[0], statuses[1]), capacity
    outcome.message = f"{outcome.demand:.1f} kN on a capacity of {capacity:.1f} kN, in a {wall.where(index)}."
    if outcome.status == "undetermined":
        outcome.message += " It passes with the shortest lintel seats and fails with the longest."
        outcome.cause = NO_LINTELS
    elif outcome.status != "pass":
        needed = _least_class(wall)
        stronger = f"Blocks of B{needed:g} would pass. Otherwise" if needed else "No class of block is enough:"
        outcome.remedy = f"{stronger} widen the pier, thicken the wall or lighten what it carries."
    return outcome


def _pier_width(wall: _Wall) -> Iterator[Outcome]:
    pack, rule, sections = wall.pack, "pier-min-width", wall.sections
    least = pack.rules[rule].limits.get(wall.panel.role)
    is_alone = (
        sections.column("is_pier") & (sections.head - sections.foot >= LOWEST_PIER) & (sections.column("bonded") == 0)
    )
    piers = np.flatnonzero(wall.mine & (sections.column("beside_opening") | is_alone))
    if least is None or not len(piers):
        return
    widest, narrowest = (sections.widths(seats)[piers] for seats in ("least_seats", "most_seats"))
    status = within_range(verdict(pack, rule, least, widest.min()), verdict(pack, rule, least, narrowest.min()))
    widths = narrowest if status != "fail" else widest
    place, width = sections.places[piers[np.argmin(widths.round(6))]], float(widths.min())
    gross = place.end - place.start + place.bonded
    yield Outcome(
        rule=rule, status=status, elements=[wall.element], pack=pack, demand=least, capacity=width, unit="m",
        message=f"A pier of {mm(gross)} is {mm(width)} wide net of lintel seats; a {wall.panel.role} wall needs {mm(least)}.",
        remedy=f"Widen the pier by {mm(least - width)}, or make it a concrete or steel post.",
        cause=NO_LINTELS if status == "undetermined" else None,
    )  # fmt: skip
