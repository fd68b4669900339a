"""Shares the wind among the walls of a tier, and among the upright strips of each wall (8.2.5 to 8.2.8)."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

import numpy as np
from msgspec import Struct

from ifc_aac.building.plan import Array, Frame
from ifc_aac.building.raster import cell_of
from ifc_aac.checks.masonry.tiers import CUT_ABOVE_FLOOR, Tier, piers_of
from ifc_aac.loads.components import LEAST
from ifc_aac.loads.trace import Takedown
from ifc_aac.loads.walls import FORCE
from ifc_aac.standards.masonry_1974.building import wall_stiffness, wind_shares
from ifc_aac.standards.masonry_1974.profiles import Profile
from ifc_aac.standards.pack import Pack
from ifc_aac.structure.members import CONTACT
from ifc_aac.structure.panels import Panel

SAME_LINE = 0.4
ROUNDS = 12


class Flange(Struct, frozen=True):
    panel: Panel
    start: float  # along the strip that it stiffens
    end: float
    width: float  # of its outstands, as masonry of that strip
    least_force: float
    reach: tuple[float, float]  # along its own wall

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2


@dataclass(eq=False)
class Strip:
    """A cantilever. Its forces are those at the tier's level."""

    panel: Panel
    start: float
    end: float
    least_force: float
    level: float
    flanges: list[Flange] = field(default_factory=list)
    shear: float = 0.0
    moment: float = 0.0
    share: float = 0.0  # of the whole wind

    @property
    def edges(self) -> list[float]:
        return sorted({self.start, self.end, *(edge for flange in self.flanges for edge in (flange.start, flange.end))})

    @property
    def weight(self) -> float:
        return self.least_force + sum(flange.least_force for flange in self.flanges)

    @property
    def foot_moment(self) -> float:
        return self.moment + self.shear * CUT_ABOVE_FLOOR

    @cached_property
    def centroid(self) -> float:
        return self.edges[0] + self.profile.centroid

    @cached_property
    def profile(self) -> Profile:
        def width(s: float) -> float:
            return self.panel.thickness + sum(f.width for f in self.flanges if f.start < s < f.end)

        return Profile([(width((first + last) / 2), last - first) for first, last in pairwise(self.edges)])


class Bracing(Struct, frozen=True):
    """`modulus` gives a wall's E. The junctions of `loose` walls, and of unlike ones, are not bonded."""

    pack: Pack
    takedown: Takedown
    modulus: Callable[[Panel], float]
    loose: set[Panel]

    def lines(self, tier: Tier, frame: Frame) -> list[tuple[float, list[Panel]]]:
        """The walls along a frame, those in line together, with their places across it."""
        places = {p: float(frame.local(p.points.mean(axis=0))[1]) for p in tier.along(frame)}
        lines: list[tuple[float, list[Panel]]] = []
        for panel in sorted(places, key=places.__getitem__):
            if not lines or places[panel] > lines[-1][0] + SAME_LINE:
                lines.append((places[panel], []))
            lines[-1][1].append(panel)
        return lines

    def loaded(self, tier: Tier, frame: Frame, pressure: float, sway: float) -> list[Strip]:
        """The strips along a frame, under a pressure on both faces of the building together and a further force."""
        block = tier.block
        lines = [(place, self._strips(tier, frame, panels)) for place, panels in self.lines(tier, frame)]
        lines = [line for line in lines if line[1]]
        edges, areas, lever = block.exposure(frame, tier.level)
        if not lines or not areas.any():
            return []
        strips = [strip for _, own in lines for strip in own]
        line_of = np.repeat(np.arange(len(lines)), [len(own) for _, own in lines])
        places, exposure = (
            np.array([place for place, _ in lines]),
            (edges, np.append(0.0, areas.cumsum() / areas.sum())),
        )
        stiffnesses = np.array([self._stiffness(tier, frame, strip) for strip in strips])
        # A wall that stops below the resultant of the wind leaves the rest of the moment to those that go on.
        reach = [max(o.high for o in block.index.near(s.panel.outline.centroid, 0.01)) - tier.level for s in strips]
        force = (pressure * areas.sum() + sway) / np.abs([s.panel.frame.direction @ frame.direction for s in strips])
        whole = np.bincount(line_of, stiffnesses)
        for _round in range(ROUNDS if "softens_from_share" in self.pack.factors else 1):
            totals = np.bincount(line_of, stiffnesses)
            shares = wind_shares(self.pack, places, whole, exposure, tier.floor, totals / whole)
            parts = (shares / totals)[line_of] * stiffnesses
            levers = np.minimum(reach, lever)
            levers *= lever * parts.sum() / (parts @ levers)
            for strip, part, shear, arm in zip(strips, parts, parts * force, levers, strict=True):
                strip.share, strip.shear, strip.moment = float(part), float(shear), float(shear * arm)
            if (softening := self._softening(strips)).min() > 0.99:
                break
            stiffnesses = stiffnesses * softening
        return strips

    def _softening(self, strips: list[Strip]) -> Array:
        """A strip whose foot opens far loses stiffness, and so hands its excess to the others."""
        if "softens_from_share" not in self.pack.factors:
            return np.ones(1)
        arms = np.array([min(s.profile.centroid, s.profile.depth - s.profile.centroid) for s in strips])
        held = self.pack.factor("softens_from_share") * arms * [strip.weight for strip in strips]
        return np.asarray(np.clip(held / np.maximum([strip.foot_moment for strip in strips], 1e-9), 0.1, 1.0))

    def _stiffness(self, tier: Tier, frame: Frame, strip: Strip) -> float:
        profile, height = strip.profile, tier.block.top - tier.block.ground
        shape = profile.shear_shape if height <= self.pack.factor("shear_counts_up_to") * profile.depth else 0.0
        modulus = self.modulus(strip.panel) * float(strip.panel.frame.direction @ frame.direction) ** 2
        return wall_stiffness(
            self.pack, height=height, area=profile.area, inertia=profile.inertia, shape=shape, modulus=modulus
        )

    def _strips(self, tier: Tier, frame: Frame, panels: list[Panel]) -> list[Strip]:
        strips = [strip for panel in panels for strip in self._plain(panel, tier.level)]
        across = set(tier.panels) - set(tier.along(frame)) - self.loose
        for strip in strips:
            near = tier.block.index.near(strip.panel.outline, CONTACT) if strip.panel not in self.loose else []
            flanges = (
                self._flange(tier, strip, other) for other in near if other in across and _are_alike(strip.panel, other)
            )
            strip.flanges = [flange for flange in flanges if flange]
        return strips

    def _plain(self, panel: Panel, level: float) -> list[Strip]:
        state = self.takedown.flows[panel].state_at(int(cell_of(panel.z, level)), level)
        least = state[:, FORCE, :, LEAST].sum(axis=1)
        return [
            Strip(panel, float(panel.s[first]), float(panel.s[last]), float(least[first:last].sum()), level)
            for first, last in piers_of(panel, level, self.takedown)
            if panel.s[last] - panel.s[first] >= panel.thickness
        ]

    def _flange(self, tier: Tier, strip: Strip, other: Panel) -> Flange | None:
        web = strip.panel
        start, _, end, _ = web.frame.bounds(other.outline)
        if not web.frame.is_parallel(other.frame.normal) or start > strip.end + CONTACT or end < strip.start - CONTACT:
            return None
        meets, half = float(other.frame.local(web.frame.along((start + end) / 2))[0]), web.thickness / 2
        height = tier.block.top - tier.block.ground
        by_thickness = self.pack.factor("flange_of_thickness") * other.thickness
        longest = min(self.pack.factor("flange_of_height") * height, by_thickness)
        if "flange_of_storey" in self.pack.factors:
            longest = min(longest, self.pack.factor("flange_of_storey") * other.clear_height)
        for pier in self._plain(other, tier.level):
            if pier.start - half - CONTACT <= meets <= pier.end + half + CONTACT:
                left, right = np.clip([meets - half - pier.start, pier.end - meets - half], 0, longest).tolist()
                force = pier.least_force * (left + right) / (pier.end - pier.start)
                width, reach = (
                    (left + right) * self.modulus(other) / self.modulus(web),
                    (meets - half - left, meets + half + right),
                )
                return Flange(other, round(start, 4), round(end, 4), width, force, reach) if width > CONTACT else None
        return None


def _are_alike(first: Panel, second: Panel) -> bool:
    return first.element.core.kind == second.element.core.kind
