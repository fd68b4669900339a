"""The wind on the whole building, worked out once for a run."""

from __future__ import annotations

import math
from collections import defaultdict
from functools import cache, partial
from weakref import WeakKeyDictionary

import numpy as np
from msgspec import Struct

from ifc_aac.building.materials import Material
from ifc_aac.checks.context import Context
from ifc_aac.checks.masonry.bracing import Bracing, Strip
from ifc_aac.checks.masonry.common import force_between, grade_of, is_loose
from ifc_aac.checks.masonry.tiers import Tier, blocks_of, tiers_of
from ifc_aac.language import _
from ifc_aac.loads.combinations import greatest
from ifc_aac.standards.pack import Pack
from ifc_aac.structure.panels import Panel

RULE = "overall-stability"


class Analysis(Struct, frozen=True):
    pack: Pack
    bracing: Bracing
    tiers: list[Tier]  # that walls brace, and not a frame
    strips: dict[Panel, list[Strip]]  # by each panel that is the web or a flange of one


_done: WeakKeyDictionary[Context, dict[str, Analysis]] = WeakKeyDictionary()


def analysis_of(context: Context, pack: Pack) -> Analysis:
    done = _done.setdefault(context, {})
    if pack.id not in done:
        done[pack.id] = _analysed(context, pack)
    return done[pack.id]


def _analysed(context: Context, pack: Pack) -> Analysis:
    takedown, settings, modulus = context.takedown, context.settings, cache(partial(_modulus, pack))
    loose = {panel for panel in takedown.flows if is_loose(context, panel.element)}
    bracing = Bracing(pack, takedown, lambda panel: modulus(panel.element.core), loose)
    tiers = [tier for block in blocks_of(takedown, pack.rules[RULE].limits) for tier in tiers_of(block, takedown)]
    if any(tier.is_framed for tier in tiers):
        origin = _("their columns carry more than their walls")
        context.assumptions.note(_("Storeys with a frame"), _("braced by the frame, which is not checked"), origin)
    tiers, strips = [tier for tier in tiers if not tier.is_framed], defaultdict(list)
    for tier in tiers:
        pressure = settings.wind(tier.block.top - tier.block.ground)
        pressure *= pack.factor("wind_both_faces") * settings.importance
        sway = _sway(context, pack, tier)
        loaded = (each for frame in tier.frames if pressure for each in bracing.loaded(tier, frame, pressure, sway))
        for strip in loaded:
            for panel in dict.fromkeys([strip.panel, *(flange.panel for flange in strip.flanges)]):
                strips[panel].append(strip)
            if strip.flanges:
                origin = _("they touch and are of one kind")
                context.assumptions.note(_("Junctions of walls"), _("bonded"), origin, "declared.JunctionsBonded")
    return Analysis(pack, bracing, tiers, dict(strips))


def _sway(context: Context, pack: Pack, tier: Tier) -> float:
    """The sideways force of a building that is out of plumb, kN."""
    if "sway_divisor" not in pack.factors:
        return 0.0
    flows = context.takedown.flows
    weight = np.sum([force_between(flows[panel], panel.s[0], panel.s[-1], tier.level) for panel in tier.panels], axis=0)
    angle = 1 / (pack.factor("sway_divisor") * math.sqrt(tier.block.top - tier.block.ground))
    return angle * float(greatest(context.settings, weight))


def _modulus(pack: Pack, material: Material) -> float:
    if material.kind == "concrete":
        return pack.factor("concrete_modulus_mpa")
    return pack.method.modulus(pack, grade_of(material))
