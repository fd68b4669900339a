"""Infill panels in a frame: their edges, their gaps, and their stability in the wind."""

from __future__ import annotations

import math
from collections.abc import Iterator
from statistics import median

import numpy as np

from ifc_aac.building.elements import Element
from ifc_aac.checks.context import Context
from ifc_aac.checks.outcome import Outcome, judged, mm
from ifc_aac.language import _
from ifc_aac.standards import dstu_202
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import Sheet
from ifc_aac.structure.members import Post
from ifc_aac.structure.panels import Panel

NEAR_END = 0.15


def check_infill(context: Context) -> Iterator[Outcome]:
    rules = {
        "infill-support": _ends,
        "infill-top-gap": _top_gap,
        "infill-side-gap": _side_gap,
        "infill-overturning": _overturning,
        "infill-sliding": _sliding,
    }
    for rule, check in rules.items():
        for panel, wall, pack in context.under(rule):
            if panel.duty == "infill":
                yield from check(context, pack, panel, wall)


def _neighbours(context: Context, panel: Panel) -> list[Panel | Post]:
    middle, near = (panel.low + panel.high) / 2, context.structure.index.near(panel.outline, NEAR_END)
    return [
        m
        for m in near
        if isinstance(m, Panel | Post) and m is not panel and m.low < middle < m.high and m.element.kind != "finish"
    ]


def _ends(context: Context, pack: Pack, panel: Panel, wall: Element) -> Iterator[Outcome]:
    if context.exposure.is_outer(panel):
        reaches = [panel.frame.bounds(other.outline)[::2] for other in _neighbours(context, panel)]
        is_held = all(
            any(s0 - NEAR_END < end < s1 + NEAR_END for s0, s1 in reaches) for end in (panel.s[0], panel.s[-1])
        )
        message = (
            _("Both its ends meet a column or a wall.") if is_held else _("One of its ends meets no column or wall.")
        )
        yield judged(pack, "infill-support", [wall], message, is_held, subject=_("Infill with a free end"))


def _gap(context: Context, pack: Pack, rule: str, wall: Element, name: str, drawn: float, subject: str) -> Outcome:
    """Models seldom show a soft joint, so one that is drawn tight only warns; one that is stated too small fails."""
    limits, stated = pack.rules[rule].limits, context.number(wall, name)
    gap, most = drawn if stated is None else stated / 1000, limits.get("greatest_m", math.inf)
    test = (gap, most, "m") if gap > most else (limits["least_m"], gap, "m")
    message = _(
        "The joint is {gap} wide, against a limit of {limit}.",
        gap=mm(gap),
        limit=mm(most if gap > most else limits["least_m"]),
    )
    is_unshown = stated is None and gap < 0.001
    outcome = judged(pack, rule, [wall], message, test, subject=subject, level="should" if is_unshown else None)
    outcome.remedy = _("Draw the joint, or state its width in mm: [declared] {property}", property=name)
    return outcome


def _top_gap(context: Context, pack: Pack, panel: Panel, wall: Element) -> Iterator[Outcome]:
    restraint = panel.restraint
    gaps = np.where(restraint.bottoms > panel.low + 0.5, restraint.bottoms - restraint.crest, np.inf).min(
        axis=0, initial=np.inf
    )
    if np.isfinite(gap := float(median(gaps))):
        yield _gap(context, pack, "infill-top-gap", wall, "TopGap", round(max(gap, 0.0), 4), _("The joint over infill"))


def _side_gap(context: Context, pack: Pack, panel: Panel, wall: Element) -> Iterator[Outcome]:
    rule, intensity = "infill-side-gap", context.config.site.seismic_intensity
    gaps = [other.outline.distance(panel.outline) for other in _neighbours(context, panel) if isinstance(other, Post)]
    if gaps and intensity is None:
        context.wait(pack, rule, "site.seismic_intensity")
    elif gaps and (intensity or 0) >= pack.limit(rule, "from_intensity"):
        yield _gap(context, pack, rule, wall, "SideGap", round(min(gaps), 4), _("The joint between infill and columns"))


def _anchors(context: Context, wall: Element) -> float:
    """Their total resistance, kN."""
    return (context.number(wall, "AnchorsPerPanel") or 0.0) * (context.number(wall, "AnchorResistance") or 0.0)


def _overturning(context: Context, pack: Pack, panel: Panel, wall: Element) -> Iterator[Outcome]:
    if not (pressure := context.wind_on(panel)):
        return
    sheet, height = Sheet(), panel.high - panel.low
    sizes = {"height": height, "length": float(panel.widths.sum()), "thickness": panel.thickness}
    tipping, holding = dstu_202.overturning(
        pack, pressure=pressure, weight=float(panel.weight.sum()), sheet=sheet, **sizes
    )
    if anchors := _anchors(context, wall):
        sheet.step("Fa", "anchors", pack.factor("anchor_share") * anchors, "kN", "formula Г.10")
        holding = sheet.step(
            "M_Rd", "{M_Rd} + {Fa}·{h}/2", holding + pack.factor("anchor_share") * anchors * height / 2, "kN·m"
        )
    message = _(
        "The wind tips it with {tipping:.1f} kN·m; its weight and its stated anchors hold {holding:.1f} kN·m.",
        tipping=tipping,
        holding=holding,
    )
    outcome = judged(
        pack,
        "infill-overturning",
        [wall],
        message,
        (tipping, holding, "kN·m"),
        subject=_("Infill that needs anchors"),
        steps=sheet.steps,
    )
    outcome.remedy = _("Anchor it to the frame, and state the anchors: [declared] AnchorsPerPanel and AnchorResistance")
    yield outcome


def _sliding(context: Context, pack: Pack, panel: Panel, wall: Element) -> Iterator[Outcome]:
    if not (pressure := context.wind_on(panel)):
        return
    sheet, bed = Sheet(), panel.thickness * float(panel.widths @ panel.is_masonry[0])
    force, resistance = dstu_202.sliding(
        pack,
        pressure=pressure,
        area=(panel.high - panel.low) * float(panel.widths.sum()),
        bed=bed,
        weight=float(panel.weight.sum()),
        bond=0.0 if context.is_stated(wall, "OnMembrane") else dstu_202.bond_strength(pack, wall.core.grade, "shear"),
        anchors=_anchors(context, wall),
        sheet=sheet,
    )
    message = _(
        "The wind pushes it with {force:.1f} kN; friction, bond and anchors hold {resistance:.1f} kN.",
        force=force,
        resistance=resistance,
    )
    yield judged(
        pack,
        "infill-sliding",
        [wall],
        message,
        (force, resistance, "kN"),
        subject=_("Infill that can slide"),
        steps=sheet.steps,
    )
