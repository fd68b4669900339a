"""Cornices, canopies and beams that one wall alone holds."""

from __future__ import annotations

from collections.abc import Iterator

from ifc_aac.checks.context import Context
from ifc_aac.checks.masonry.common import by_strength, force_between, held
from ifc_aac.checks.outcome import Outcome, judged, mm
from ifc_aac.language import _
from ifc_aac.loads.combinations import greatest
from ifc_aac.loads.components import LEAST
from ifc_aac.standards.masonry_1974.bearings import embedment, local_strength
from ifc_aac.standards.masonry_1974.strengths import Brickwork
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import Sheet
from ifc_aac.structure.members import Bar, Link, Plate
from ifc_aac.structure.panels import Panel

TIPPING = "cornice-stability"
SHORTEST_JUT = 0.15
LIGHTEST = 0.5  # kN
HOLDING_LENGTH = 0.25  # of wall on each side of a beam


def check_cantilevers(context: Context) -> Iterator[Outcome]:
    for panel, wall, pack in context.under(TIPPING):
        for link in context.structure.carried[panel] if panel in context.takedown.flows else ():
            member = link.upper
            if not isinstance(member, Plate | Bar) or not _is_cantilever(member, panel) or link.kind != "seat":
                continue
            force = float(greatest(context.settings, context.takedown.load(link)))
            if force < LIGHTEST or panel.element_at(link.middle, link.level, masonry=True) is not wall:
                continue
            whole = sum(float(greatest(context.settings, context.takedown.load(each))) for each in member.links)
            moment = _moment(context, member, panel, whole) * force / whole
            yield (tipping := _tipping(context, pack, panel, link, moment))
            if isinstance(member, Bar) and panel.high > member.high:
                embedded = _embedded(context, pack, panel, link, force, moment)
                embedded.cause = embedded.cause or (tipping.own_cause if tipping.status == "fail" else None)
                yield embedded


def _is_cantilever(member: Plate | Bar, panel: Panel) -> bool:
    if member.element.kind == "finish" or not member.prism.is_flat or getattr(member, "is_anchored", False):
        return False
    _s0, n0, _s1, n1 = panel.frame.bounds(member.outline)
    is_alone = all(isinstance(link.lower, Panel) and link.lower.grid is panel.grid for link in member.links)
    return is_alone and max(n1, -n0) - panel.thickness / 2 >= SHORTEST_JUT


def _moment(context: Context, member: Plate | Bar, panel: Panel, whole: float) -> float:
    """About the wall's axis. What no other member brings acts at its centre."""
    moment, left = 0.0, whole
    for parcels in context.takedown.arriving(member).values():
        forces = greatest(context.settings, parcels.loads)
        moment, left = moment + forces @ panel.frame.local(parcels.points)[:, 1], left - forces.sum()
    return abs(float(moment + max(left, 0.0) * panel.frame.local(member.prism.centre)[1]))


def _tipping(context: Context, pack: Pack, panel: Panel, link: Link, moment: float) -> Outcome:
    member, limits, sheet = link.upper, pack.rules[TIPPING].limits, Sheet()
    s0, n0, s1, n1 = panel.frame.bounds(member.outline)
    start, end = sorted(panel.frame.local(point)[0] for point in (link.start, link.end))
    if isinstance(member, Bar):
        start, end = s0 - HOLDING_LENGTH, s1 + HOLDING_LENGTH
    has_cradles = context.blocks[panel].height > limits["cradles_from_m"]
    edge = limits["cradle_kn_m" if has_cradles else "edge_kn_m"] * max(link.length, 1.0)
    least = float(force_between(context.takedown.flows[panel], start, end, link.level)[LEAST])
    sheet.step("M", "design moment", moment, "kN·m")
    sheet.step("N", "design axial force", least, "kN")
    sheet.step("P", "load on the edge", edge, "kN", pack.rules[TIPPING].clause)
    tip = sheet.step("c", "from the axis to that edge", max(n1, -n0), "m")
    arm = sheet.step("e0", "({M} + {P}·{c})/({N} + {P})", (moment + edge * tip) / (least + edge), "m")
    limit, wall = limits["share_of_y"] * panel.thickness / 2, panel.element_at(link.middle, link.level, masonry=True)
    message = _(
        "The force acts {arm} off the axis, against a limit of {limit}, in {where}.",
        arm=mm(arm),
        limit=mm(limit),
        where=_("the masonry at {member}", member=member.element.title),
    )
    return judged(pack, TIPPING, [wall, member.element], message, (arm, limit, "m"), steps=sheet.steps)


def _embedded(context: Context, pack: Pack, panel: Panel, link: Link, force: float, moment: float) -> Outcome:
    def capacity(laid: Brickwork, sheet: Sheet) -> float:
        s = float(panel.frame.local(link.middle)[0])
        room = min(panel.thickness, s - panel.s[0] - link.width / 2, panel.s[-1] - s - link.width / 2)
        strength = local_strength(pack, laid, 1 + 2 * max(room, 0.0) / link.width, "local", sheet)
        lever = max(moment / force - panel.thickness / 2, 0.0)
        return embedment(strength, depth=link.depth, width=link.width, lever=lever, sheet=sheet)

    elements = [panel.element_at(link.middle, link.level, masonry=True), link.upper.element]
    where = _("the masonry at {member}", member=elements[1].title)
    return held(context, pack, "cantilever-embedment", elements, force, where, by_strength(pack, capacity))
