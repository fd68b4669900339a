"""Faults in the way down: members with no support, or with one that the model does not really show."""

from __future__ import annotations

from collections.abc import Iterator

import networkx as nx
import numpy as np
import shapely

from ifc_aac.building.graphs import groups_of
from ifc_aac.building.plan import edges
from ifc_aac.checks.context import Context
from ifc_aac.checks.missing import UNREADABLE, may_rest_on_unread
from ifc_aac.checks.outcome import Cause, Outcome, mm
from ifc_aac.checks.report import Status
from ifc_aac.language import _, later
from ifc_aac.loads.components import CHARACTERISTIC
from ifc_aac.loads.plates import is_cantilever
from ifc_aac.structure.graph import GROUND, is_heavy
from ifc_aac.structure.lines import Lines
from ifc_aac.structure.members import Member, Plate
from ifc_aac.structure.panels import Panel

NEGLIGIBLE = 0.01  # kN
FARTHEST_SUPPORT = 6.0  # from any point of a floor
LONGEST_WALL_OVERHANG = 1.5

HUNG = Cause(
    "doubtful-support",
    "hung",
    later("Elements held only from the side"),
    later("These elements have nothing under them and only touch their neighbours, which are taken to carry them."),
    later(
        "Model the beam, wall or footing that carries each, or say that it stands on the ground: "
        "[[elements]] on_ground = true"
    ),
)
OVERHUNG = Cause(
    "doubtful-support",
    "overhang",
    later("Elements that hang out beyond their supports"),
    later(
        "These walls or slabs reach out beyond all that carries them, with nothing modelled to hold them from tipping."
    ),
    later("Model the beam, column or slab that holds each."),
)
FAR_SPANS = Cause(
    "doubtful-support",
    "span",
    later("Floors with very long spans"),
    later(
        "Parts of these floors are very far from any support. "
        "If a beam or a wall is missing from the model, the loads on the others are overstated."
    ),
    later('Model the missing supports, or set the role of the walls that carry them: [[elements]] role = "bearing"'),
)
ON_SLABS = Cause(
    "doubtful-support",
    "on slab",
    later("Bearing walls that stand on a slab"),
    later(
        "These walls carry floors but have no wall or beam under them. Their load is traced through the slab, "
        "which is not checked, and gathers on the nearest walls below."
    ),
    later("Model the wall or the beam under each, or design the slab to carry them."),
)
GAPS = Cause(
    "support-gap",
    "",
    later("Elements that stop short of their supports"),
    later("These elements do not reach what carries them. The load is taken across the gap."),
    later("Close the gaps in the model."),
)


def check_load_path(context: Context) -> Iterator[Outcome]:
    yield from _unsupported(context)
    for member in context.structure.members:
        if member.element.kind == "finish" or not member.links:
            continue
        kinds = {link.kind for link in member.links}
        if "touch" in kinds and is_heavy(member):
            yield _noted(
                member,
                HUNG,
                "undetermined",
                _(
                    "It only touches {support}.",
                    support=member.links[0].lower.element.title if member.links[0].lower else _("the ground"),
                ),
            )
        elif "touch" in kinds:
            origin = _("they touch the structure but rest on nothing")
            context.assumptions.note(
                _("Light members"), _("fixed to what they touch"), origin, guid=member.element.guid
            )
        elif "gap" in kinds and is_heavy(member):
            yield _noted(member, GAPS, "warning", _("It stops short of its support."))
        if isinstance(member, Panel) and member.role == "bearing" and _on_slab(member) > LONGEST_WALL_OVERHANG:
            yield _noted(
                member, ON_SLABS, "warning", _("{length} of it stands on a slab.", length=mm(_on_slab(member)))
            )
        if is_heavy(member) and "touch" not in kinds:
            yield from _overhang(member)


def _noted(member: Member, cause: Cause, status: Status, message: str) -> Outcome:
    return Outcome(rule=cause.rule, status=status, elements=[member.element], message=message, cause=cause)


def _on_slab(panel: Panel) -> float:
    """The length that stands on a suspended floor, with no wall or beam under it."""
    floors = [link for link in panel.links if isinstance(link.lower, Plate) and link.lower.is_floor]
    return max((k.length for k in floors if k.lower and all(below.lower for below in k.lower.links)), default=0.0)


def _overhang(member: Member) -> Iterator[Outcome]:
    if isinstance(member, Panel) and member.links[0].cells is not None:
        held = np.concatenate([link.cells[1] for link in member.links if link.cells is not None])
        overhang = max(member.s[held.min()] - member.s[0], member.s[-1] - member.s[held.max() + 1])
        if overhang > max(LONGEST_WALL_OVERHANG, member.high - member.low):
            yield _noted(
                member,
                OVERHUNG,
                "undetermined",
                _("It runs on for {length} beyond its last support.", length=mm(overhang)),
            )
    elif isinstance(member, Plate) and member.is_floor and all(link.lower for link in member.links):
        corners = np.vstack(
            [edges(shapely.segmentize(member.outline, 1.0))[0], member.outline.representative_point().coords]
        )
        distance = float(Lines(member.links).nearest(corners)[0].min(axis=1).max())
        if is_cantilever(member) and not member.is_anchored:
            yield _noted(member, OVERHUNG, "undetermined", _("It is held along one edge only, and adjoins no floor."))
        elif distance > FARTHEST_SUPPORT:
            yield _noted(
                member, FAR_SPANS, "warning", _("Part of it is {distance:.1f} m from any support.", distance=distance)
            )


def _unsupported(context: Context) -> Iterator[Outcome]:
    """One finding for each group of members in the air, with all that stands on them."""
    structure, unsupported = context.structure, context.takedown.unsupported
    grounded = nx.ancestors(structure.graph, GROUND)
    order = {member: position for position, member in enumerate(structure.members)}
    adrift = [member for member in structure.members if member not in grounded]
    pairs = [(member, link.lower) for member in adrift for link in member.links if link.lower]
    for member in unsupported:
        near = structure.index.near(member.outline, 0.1, (member.low - 0.1, member.high + 0.1))
        pairs += [(member, other) for other in near if other in unsupported]
    for group in groups_of([*adrift, *unsupported], pairs):
        members = sorted(group, key=order.__getitem__)
        loose = [member for member in members if member in unsupported]
        load = sum(float(unsupported[member][CHARACTERISTIC].sum()) for member in loose)
        if load < NEGLIGIBLE:
            continue
        main = max(
            loose, key=lambda member: (round(float(unsupported[member][CHARACTERISTIC].sum()), 3), member.element.guid)
        ).element
        elements = list(
            dict.fromkeys([main, *(element for member in members for element in member.elements if element.step_id)])
        )
        values = {"element": main.title, "count": len(elements) - 1, "load": load}
        message = (
            _(
                "{element}, with {count} more that touch it or rest on it, has nothing under it: "
                "{load:.1f} kN does not reach the ground.",
                **values,
            )
            if len(elements) > 1
            else _("{element} has nothing under it: {load:.1f} kN does not reach the ground.", **values)
        )
        remedy = _(
            "Model what carries it, join that file with --with, or say that it stands on the ground: "
            "[[elements]] on_ground = true"
        )
        cause = Cause("unsupported-element", min(member.element.guid for member in loose), "", message, remedy)
        status: Status = "warning" if all(element.kind == "finish" for element in elements) else "fail"
        if any(may_rest_on_unread(structure, member) for member in loose):
            status, cause, message = "undetermined", UNREADABLE, _("It may rest on an element that could not be read.")
        for element in elements:
            yield Outcome(
                rule="unsupported-element",
                status=status,
                elements=[element],
                demand=load if element is main else None,
                unit="kN",
                message=message,
                cause=cause,
            )
