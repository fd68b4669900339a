"""The wind on the whole building, worked out once for a run."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cache, partial
from weakref import WeakKeyDictionary

from ifc_aac.building.materials import Material
from ifc_aac.checks.context import Context
from ifc_aac.checks.masonry.bracing import Bracing, Strip
from ifc_aac.checks.masonry.common import grade_of, is_loose, pack_with
from ifc_aac.checks.masonry.tiers import Tier, blocks_of, tiers_of
from ifc_aac.language import _
from ifc_aac.standards.masonry_1974.strengths import initial_modulus, masonry
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import UNRECORDED
from ifc_aac.structure.panels import Panel

RULE = "overall-stability"


@dataclass(frozen=True)
class Analysis:
    pack: Pack
    bracing: Bracing
    tiers: list[Tier]  # that walls brace, and not a frame
    strips: dict[Panel, list[Strip]]  # by each panel that is the web or a flange of one


_done: WeakKeyDictionary[Context, Analysis] = WeakKeyDictionary()


def analysis_of(context: Context) -> Analysis | None:
    pack = pack_with(context, RULE)
    if pack and context not in _done:
        _done[context] = _analysed(context, pack)
    return _done.get(context)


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
        pressure = settings.wind(tier.block.top - tier.block.ground) / settings.wind_coefficient
        pressure *= pack.factor("wind_both_faces") * settings.importance
        for strip in (each for frame in tier.frames if pressure for each in bracing.loaded(tier, frame, pressure)):
            for panel in dict.fromkeys([strip.panel, *(flange.panel for flange in strip.flanges)]):
                strips[panel].append(strip)
            if strip.flanges:
                origin = _("they touch and are of one kind")
                context.assumptions.note(_("Junctions of walls"), _("bonded"), origin, "declared.JunctionsBonded")
    return Analysis(pack, bracing, tiers, dict(strips))


def _modulus(pack: Pack, material: Material) -> float:
    """E0, MPa. Masonry of no known strength takes a usual one, since only the ratios matter."""
    if material.kind == "concrete":
        return pack.factor("concrete_modulus_mpa")
    grade = grade_of(material)
    usual = replace(
        grade, course_height=None, strength=pack.factor("usual_class"), unit_grade=pack.factor("usual_grade")
    )
    laid = masonry(pack, grade, UNRECORDED) or masonry(pack, usual, UNRECORDED)
    assert laid is not None
    return initial_modulus(pack, laid)
