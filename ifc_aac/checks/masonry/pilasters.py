"""A pilaster that is an element of its own, checked with the wall behind it as one T-section."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np

from ifc_aac.building.copies import replace
from ifc_aac.building.plan import Array
from ifc_aac.checks.masonry.common import by_class_alone, is_loose, on_sections, signed_moment, state_between
from ifc_aac.checks.masonry.tiers import piers_of
from ifc_aac.checks.outcome import Outcome
from ifc_aac.checks.resistance import Resistance, check_sections
from ifc_aac.checks.wall_sections import Wall
from ifc_aac.language import _
from ifc_aac.loads.combinations import combinations
from ifc_aac.loads.walls import ABOVE, FORCE, MOMENT
from ifc_aac.standards.masonry_1974.profiles import Profile
from ifc_aac.standards.masonry_1974.walls import profile_capacity
from ifc_aac.standards.method import Section
from ifc_aac.structure.members import CONTACT
from ifc_aac.structure.panels import Panel

RULE = "wall-compression"
NARROWEST_RIB = 0.24


def check_pilaster(wall: Wall) -> Iterator[Outcome]:
    """Nothing for any other wall."""
    host = _host(wall)
    found = host and _with_flange(wall, host)
    if not found:
        return
    whole, profile = found
    capacity = on_sections(lambda pack, laid, section, sheet: profile_capacity(pack, laid, section, profile, sheet))
    parts = {_("T-section with its wall"): np.ones(len(whole.sections.places), dtype=bool)}
    for wind in (1, -1) if whole.wind else (1,):
        resistance = Resistance(RULE, "force", "kN", partial(_forces, profile=profile, wind=wind), capacity)
        yield from by_class_alone(wall.pack, check_sections(whole, resistance, parts))


def _host(wall: Wall) -> Panel | None:
    """The one wall of the same masonry from whose face it stands out."""
    panel, context = wall.panel, wall.context
    longest = wall.pack.rules[RULE].limits.get("longest_pilaster_m", 0.0)
    if panel.widths.sum() > longest or wall.sections.flow.openings or is_loose(context, wall.element):
        return None
    beside = [
        other
        for other in context.structure.index.near(panel.outline, CONTACT)
        if isinstance(other, Panel) and other is not panel and other.duty != "lining"
        if min(other.high, panel.high) - max(other.low, panel.low) > 0.75 * (panel.high - panel.low)
    ]
    if len(beside) != 1 or beside[0].element.core != wall.element.core or beside[0] not in context.takedown.flows:
        return None
    host = beside[0]
    s0, n0, s1, n1 = host.frame.bounds(panel.outline)
    is_within = host.s[0] - CONTACT <= s0 and s1 <= host.s[-1] + CONTACT and host.widths.sum() > longest
    return host if is_within and s1 - s0 >= NARROWEST_RIB and max(n1, -n0) > host.thickness / 2 + CONTACT else None


def _with_flange(wall: Wall, host: Panel) -> tuple[Wall, Profile] | None:
    """The pilaster's sections with the flange's forces added, and moments about their common centroid."""
    panel, sections, context, pack = wall.panel, wall.sections, wall.context, wall.pack
    (s0, n0, s1, n1), half = host.frame.bounds(panel.outline), host.thickness / 2
    piers = [host.s[[*pier]] for pier in piers_of(host, (panel.low + panel.high) / 2, context.takedown)]
    if (pier := next((each for each in piers if each[0] - CONTACT <= s0 and s1 <= each[1] + CONTACT), None)) is None:
        return None
    reach = min(pack.factor("flange_of_height") * panel.clear_height, pack.factor("flange_of_thickness") * 2 * half)
    start, end = max(pier[0], s0 - reach), min(pier[1], s1 + reach)
    strips = [(s1 - s0, -half - n0), (end - start, 2 * half), (s1 - s0, n1 - half)]
    profile = Profile([strip for strip in strips if strip[1] > 0.01])
    centroid = min(n0, -half) + profile.centroid
    flow = context.takedown.flows[host]
    flange = np.array([state_between(flow, start, end, level) for level in sections.column("level")])
    states = sections.states + flange
    states[:, MOMENT] = (
        flange[:, MOMENT]
        + sections.states[:, MOMENT] * float(panel.frame.normal @ host.frame.normal)
        + sections.turning * float(panel.frame.direction @ host.frame.normal)
        + sections.states[:, FORCE] * (n0 + n1) / 2
        - states[:, FORCE] * centroid
    )
    if any(isinstance(link.upper, Panel) for link in context.structure.carried[panel]):
        # The pilaster goes on, so the storeys above act at the centroid.
        states[:, MOMENT, ABOVE] = 0.0
    wind, count = context.wind_on(host), len(states)
    merged = replace(
        sections, states=states, thickness=profile.depth, intact=np.ones(count), breadths=np.full(count, end - start)
    )
    loads = combinations(context.settings, has_wind=wind > 0, has_floors=True)
    return replace(wall, sections=merged, combinations=loads, wind=wind), profile


def _forces(wall: Wall, widths: Array, *, profile: Profile, wind: int) -> Section:
    moment = signed_moment(wall) + wind * (wall.windy.moment - wall.calm.moment)
    return replace(wall.calm, width=np.full(len(widths), profile.area / profile.depth), moment=moment, is_bearing=True)
