"""The ties of a facing, and ribbed anchors in the blocks."""

from __future__ import annotations

from collections.abc import Iterator

from ifc_aac.checks.context import Context
from ifc_aac.checks.outcome import Outcome, judged
from ifc_aac.language import _
from ifc_aac.standards import dstu_202
from ifc_aac.standards.sheet import Sheet

_ANCHOR = ("AnchorLoad", "AnchorDiameter", "AnchorCore", "AnchorRibGap", "AnchorRib", "AnchorLength", "CubeStrength")


def check_ties(context: Context) -> Iterator[Outcome]:
    rule = "wall-ties"
    for panel, wall, pack in context.outer_under(rule):
        if not context.exposure.build_up(panel, wall).facing:
            continue
        both, count = context.numbers(pack, rule, wall, "TiesPerM2", "TieResistance"), context.number(wall, "TiesPerM2")
        if count is None:
            continue
        limits = pack.rules[rule].limits
        least = max(limits["per_m2"], context.wind_on(panel) / both[1] if both else 0.0)
        advised = limits.get("advised_per_m2", 0.0)
        is_advice = least <= count < advised
        needed = advised if is_advice else least
        message = _(
            "Its facing has {count:g} ties to the square metre, and needs {needed:.1f}.", count=count, needed=needed
        )
        level = "should" if is_advice else pack.rules[rule].level
        yield judged(
            pack, rule, [wall], message, (needed, count, "1/m²"), subject=_("The ties of the facing"), level=level
        )


def check_anchors(context: Context) -> Iterator[Outcome]:
    rule = "anchor-pullout"
    for _panel, wall, pack in context.under(rule):
        if stated := context.numbers(pack, rule, wall, *_ANCHOR):
            load, outer, core, gap, rib, length, strength = stated
            sheet, sizes = Sheet(), {"outer": outer, "core": min(core, outer), "gap": gap, "rib": rib, "length": length}
            hold = dstu_202.anchor_tension(pack, strength=strength, sheet=sheet, **sizes) / 1000
            message = _("An anchor is pulled with {load:.2f} kN, and holds {hold:.2f} kN.", load=load, hold=hold)
            yield judged(pack, rule, [wall], message, (load, hold, "kN"), subject=_("Anchors"), steps=sheet.steps)
