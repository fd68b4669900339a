"""What a model lacks, and the walls whose loads are unknown because of it."""

from __future__ import annotations

import networkx as nx
import shapely

from ifc_aac.building.elements import Element
from ifc_aac.checks.context import Context
from ifc_aac.checks.outcome import Cause, Outcome
from ifc_aac.language import _, later
from ifc_aac.standards.catalogue import catalogue
from ifc_aac.structure.build import Structure
from ifc_aac.structure.graph import GROUND
from ifc_aac.structure.members import Member
from ifc_aac.structure.panels import Panel

STOREY_HIGH = 2.0
SMALLEST_ROOM = 8.0  # m²
UNREADABLE = Cause(
    "unreadable-element",
    "",
    later("Elements that could not be read"),
    later("These elements have no usable shape, so their weight is missing and the walls under them cannot be passed."),
    later("Mend or re-export them."),
)
NO_FLOORS = Cause(
    "partial-model",
    "",
    later("No floor or roof over the walls"),
    later("Most walls have no floor or roof over them, so this is part of a building and their loads are unknown."),
    later("Join the file that holds the floors or the frame with --with, or check the whole model."),
)
NO_ROOF = Cause(
    "partial-model",
    "roof",
    later("No floor or roof over the top storey"),
    later(
        "The walls of the top storey have nothing over them, so their load, and that of the walls under them, "
        "is unknown."
    ),
    later("Join the file that holds the roof with --with, or model it."),
)
HIDDEN = Cause(
    "wall-compression",
    "no section",
    later("Walls with no masonry of their own"),
    later("These walls lie inside other walls, slabs or beams, so they have no section to check."),
    later('Remove the duplicates, or give them another kind: [[elements]] kind = "finish"'),
)


def unreadable(context: Context) -> list[Outcome]:
    return [
        Outcome(
            rule=UNREADABLE.rule,
            status="undetermined",
            elements=[element],
            message=_("It is left out: {reason}.", reason=element.unread),
            cause=UNREADABLE,
        )
        for element in context.structure.building.elements
        if element.unread and element.kind != "finish"
    ]


def may_rest_on_unread(structure: Structure, member: Member) -> bool:
    boxes = [e.whereabouts for e in structure.building.elements if e.unread and e.kind != "finish"]
    return any(
        box is None or (box.low - 0.5 < member.low < box.high + 0.5 and box.footprint.distance(member.outline) < 0.3)
        for box in boxes
    )


def uncomputed(context: Context, outcomes: list[Outcome]) -> list[Outcome]:
    """Nothing passes by default: a covered wall that no section was computed for says why."""
    computed = {outcome.elements[0] for outcome in outcomes if outcome.rule == "wall-compression"}
    causes = {o.elements[0]: o.cause for o in outcomes if o.rule in ("unsupported-element", "unreadable-element")}
    return [
        Outcome(
            rule="wall-compression",
            status="undetermined" if element in causes else "warning",
            elements=[element],
            pack=pack,
            message=_("No section of it could be computed."),
            cause=causes.get(element, HIDDEN),
        )
        for element in context.structure.building.elements
        if (pack := context.standard_of(element)) and element not in computed
    ]


def apply_doubts(context: Context, outcomes: list[Outcome]) -> None:
    """With loads missing, no verdict that needs them stands, except that crushing under a bearing only gets worse."""
    doubts = _doubts(context, [outcome.elements[0] for outcome in outcomes if outcome.rule == UNREADABLE.rule])
    for outcome in outcomes if doubts else ():
        doubt, entry = doubts.get(outcome.elements[0]), catalogue().rules.get(outcome.rule)
        is_certain = outcome.rule == "local-bearing" and outcome.status in ("fail", "undetermined")
        # These limits depend on a wall's role and on what holds its top, which the missing floors decide.
        needs_role = outcome.rule in ("pier-min-width", "slenderness") and outcome.status == "fail"
        if doubt and entry and ((entry.needs_loads and not is_certain) or needs_role):
            outcome.status, outcome.cause = "undetermined", doubt
            outcome.message = _("{cause}: its load is unknown.", cause=_(doubt.subject))
            outcome.demand, outcome.capacity, outcome.steps, outcome.search = None, None, [], None


def _doubts(context: Context, unread: list[Element]) -> dict[Element, Cause]:
    structure = context.structure
    tall = [p for p in structure.panels if p.high - p.low > STOREY_HIGH and p.duty != "lining"]
    bare = [panel for panel in tall if context.has_nothing_above(panel)]
    top = [panel for panel in tall if panel.high > max(other.high for other in tall) - STOREY_HIGH]
    doubts: dict[Element, Cause] = {}
    if _length(bare) > 0.5 * _length(tall):
        uncovered = [panel for panel in structure.panels if context.has_nothing_above(panel)]
        doubts |= dict.fromkeys(_with_all_below(structure, list(uncovered)), NO_FLOORS)
    elif _encloses_room(roofless := [p for p in top if p in bare]) and _length(roofless) > 0.7 * _length(top):
        doubts |= dict.fromkeys(_with_all_below(structure, list(roofless)), NO_ROOF)
    under = [member for element in unread for member in _under(structure, element)]
    return doubts | dict.fromkeys(_with_all_below(structure, under), UNREADABLE)


def _encloses_room(panels: list[Panel]) -> bool:
    """False for a fire wall or a chimney that rises above the roof."""
    return len(panels) >= 3 and shapely.GeometryCollection([p.outline for p in panels]).convex_hull.area > SMALLEST_ROOM


def _length(panels: list[Panel]) -> float:
    return float(sum(panel.widths.sum() for panel in panels))


def _under(structure: Structure, element: Element) -> list[Member]:
    if box := element.whereabouts:
        near = structure.index.near(box.footprint, 0.3)
        return [m for m in near if m.low < box.low + 0.05 and (isinstance(m, Panel) or m.high > box.low - 0.5)]
    level = next((storey.level for storey in structure.building.storeys if storey.name == element.storey), None)
    return [panel for panel in structure.panels if level is None or panel.low <= level + 1.0]


def _with_all_below(structure: Structure, members: list[Member]) -> list[Element]:
    reached = {member for layer in nx.bfs_layers(structure.graph, list(set(members))) for member in layer} - {GROUND}
    return [element for member in reached for element in member.elements]
