"""Joined walls that shorten unlike, and the belts that tie a tall building against that."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cache, partial

import numpy as np

from ifc_aac.checks.context import Context
from ifc_aac.checks.details.belts import belt_at
from ifc_aac.checks.masonry.common import force_between, grade_of, is_loose, pack_with, serving
from ifc_aac.checks.masonry.tiers import piers_of
from ifc_aac.checks.outcome import Outcome, judged
from ifc_aac.checks.storeys import Block
from ifc_aac.language import _
from ifc_aac.loads.components import DEAD, DESIGN_DEAD, LONG_IMPOSED, LONG_SNOW
from ifc_aac.standards.masonry_1974.building import shortening, shortening_limit
from ifc_aac.standards.masonry_1974.strengths import KPA_PER_MPA, masonry
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import UNRECORDED, Sheet
from ifc_aac.structure.members import CONTACT, Plate
from ifc_aac.structure.panels import Panel

RULE = "differential-shortening"
SHORTEST_JUNCTION = 1.0
SHORTEST_WALL = 1.5  # a shorter one follows its neighbours
Pair = tuple[Panel, Panel]


def check_shortening(context: Context) -> Iterator[Outcome]:
    if (pack := pack_with(context, RULE)) is None:
        return
    strain = cache(partial(_strain, context, pack))
    panels = [panel for panel in context.structure.panels if not math.isnan(strain(panel))]
    known = set(panels)
    pairs = [
        (panel, other)
        for panel in panels
        for other in context.structure.index.near(panel.outline, CONTACT)
        if other in known and other.grid is not panel.grid and _joined_height(panel, other) >= SHORTEST_JUNCTION
    ]
    joined = set(pairs)
    below = {pair: under for pair in pairs if (under := (_under(context, pair[0]), _under(context, pair[1]))) in joined}
    topmost = set(pairs) - set(below.values())
    for pair in (each for each in pairs if each in topmost and serving(context, each[0].element, RULE) is pack):
        stack = [pair]
        while stack[-1] in below:
            stack.append(below[stack[-1]])
        heights = np.array([_joined_height(*each) for each in stack])
        differences = heights * [strain(first) - strain(second) for first, second in stack]
        # Each junction is met from both its walls, and is laid to the one that shortens more.
        if differences.sum() > 1e-6:
            yield _judged(pack, pair, np.append(0.0, heights.cumsum()), np.append(0.0, differences.cumsum()))


def _joined_height(first: Panel, second: Panel) -> float:
    return min(first.high, second.high) - max(first.low, second.low)


def _under(context: Context, panel: Panel) -> Panel | None:
    links = [link for link in panel.links if isinstance(link.lower, Panel) and link.kind != "touch"]
    lower = max(links, key=lambda link: context.takedown.load(link)[DEAD]).lower if links else None
    return lower if isinstance(lower, Panel) else None


def _strain(context: Context, pack: Pack, panel: Panel) -> float:
    """Under the mean long-term stress at mid-height; NaN for a wall that the rule does not reach."""
    wall, flow, level = panel.element, context.takedown.flows.get(panel), (panel.low + panel.high) / 2
    is_joined = panel.role != "non-bearing" and panel.widths.sum() >= SHORTEST_WALL and not is_loose(context, wall)
    if not (flow and is_joined and context.standard_of(wall)):
        return math.nan
    length = sum(panel.s[last] - panel.s[first] for first, last in piers_of(panel, level, context.takedown))
    if not length or (laid := masonry(pack, grade_of(wall.core), UNRECORDED)) is None:
        return math.nan
    force = force_between(flow, panel.s[0], panel.s[-1], level)[[DESIGN_DEAD, LONG_IMPOSED, LONG_SNOW]].sum()
    stress = float(force / (length * panel.thickness)) / KPA_PER_MPA
    return shortening(pack, laid.units, strength=laid.strength, stress=stress, height=1.0)


def _judged(pack: Pack, pair: Pair, heights: np.ndarray, differences: np.ndarray) -> Outcome:
    run, sheet, whole = pack.limit(RULE, "run_m"), Sheet(), float(heights[-1])
    starts = np.clip(np.append(heights, heights - run), 0.0, whole)
    in_run = np.abs(np.interp(starts + run, heights, differences) - np.interp(starts, heights, differences)).max()
    cases = [(float(differences[-1]), whole), (float(in_run), min(run, whole))]
    difference, height = max(cases, key=lambda case: round(case[0] / shortening_limit(pack, case[1]), 6))
    sheet.step("H", "height of the junction", height, "m")
    sheet.step("δ", "Σ(σ/(α1·Ru) + εs)·h of one wall, less that of the other", 1000 * difference, "mm", "formula 166")
    limit = sheet.step("δlim", "at {H}", 1000 * shortening_limit(pack, height), "mm", "table 49")
    walls = [panel.element for panel in pair]
    message = _(
        "Over {height:.1f} m it shortens {difference:.1f} mm more than {wall}; the limit is {limit:.1f} mm.",
        height=height,
        difference=1000 * difference,
        wall=walls[1].title,
        limit=limit,
    )
    return judged(
        pack,
        RULE,
        walls,
        message,
        (1000 * difference, limit, "mm"),
        subject=_("Joined walls that shorten unlike"),
        key=" / ".join(sorted(wall.core.name for wall in walls)),
        level="should" if whole < run - SHORTEST_JUNCTION else None,
        steps=sheet.steps,
    )


def check_tall_belts(context: Context) -> Iterator[Outcome]:
    rule, belted = "tall-building-belts", cache(partial(_belted_share, context))
    for panel, wall, pack in context.under(rule):
        limits, block = pack.rules[rule].limits, context.blocks.get(panel)
        least = limits["silicate_storeys" if wall.core.kind == "silicate" else "storeys"]
        if block and panel.role == "bearing" and block.storeys >= least:
            has_belts = context.is_stated(wall, "RingBeam") or belted(block) * limits["storeys_per_belt"] >= 0.9
            message = _(
                "With {storeys} storeys, the walls need a belt at every {most:g} storeys or closer.",
                storeys=block.storeys,
                most=limits["storeys_per_belt"],
            )
            yield judged(pack, rule, [wall], message, has_belts, subject=_("The height of the walls"))


def _belted_share(context: Context, block: Block) -> float:
    """Of its bearing walls. A cast floor is its own belt."""
    walls = [member for member in block.members if isinstance(member, Panel) and member.role == "bearing"]

    def has_belt(panel: Panel) -> bool:
        floors = [link.upper for link in context.structure.carried[panel] if isinstance(link.upper, Plate)]
        return any(floor.floor_type == "monolithic" or belt_at(panel, floor.low, floor.high) for floor in floors)

    return sum(map(has_belt, walls)) / len(walls)
