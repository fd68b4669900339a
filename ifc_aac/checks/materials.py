"""The least density and class of the blocks, and the storeys that they may be built to."""

from __future__ import annotations

from collections.abc import Iterator

from ifc_aac.building.elements import Element
from ifc_aac.checks.context import Context, table_of, ungraded
from ifc_aac.checks.outcome import Cause, Outcome, verdict
from ifc_aac.checks.storeys import Block, blocks_of
from ifc_aac.standards.pack import Pack


def check_materials(context: Context) -> Iterator[Outcome]:
    blocks = blocks_of(context)
    for panel in context.panels:
        for wall, pack in context.walls_of(panel):
            yield _density(pack, wall)
            yield from _strength_class(pack, wall, panel.role, blocks[panel])
            yield from _storeys(pack, wall, panel.role, blocks[panel])
    for element in context.structure.building.elements:
        if element.kind == "wall" and element.core.ambiguous and not context.pack_for(element):
            name = element.core.name
            message = f"{name} may or may not be AAC, so its walls are not checked."
            cause = Cause(
                "material-ambiguous", name, name, message, f"Say which in ifc-aac.toml: {mapping_lines(name, ' ')}"
            )
            yield Outcome(rule=cause.rule, status="undetermined", elements=[element], message=message, cause=cause)


def mapping_lines(name: str, separator: str) -> str:
    return separator.join([table_of(name), 'kind = "aac"', 'density = "D500"', 'strength = "B2.5"'])


def _density(pack: Pack, wall: Element) -> Outcome:
    rule, name, density = "min-density", wall.core.name, wall.core.grade.density
    least = pack.rules[rule].limits["density"]
    outcome = Outcome(
        rule=rule,
        status="warning",
        elements=[wall],
        pack=pack,
        demand=least,
        capacity=density,
        unit="kg/m³",
        message="",
    )
    if density is None:
        outcome.message = f"The model states no density grade for {name}; wall blocks must be D{least:g} or denser."
        remedy = f'Put the grade in its name, or in ifc-aac.toml: {table_of(name)} density = "D{least:g}"'
        outcome.status = "undetermined"
    else:
        outcome.status = verdict(pack, rule, least, density)
        outcome.message = f"{name} is D{density:g}; wall blocks must be D{least:g} or denser."
        remedy = f"Use D{least:g} or denser, or design to a standard that covers lighter blocks."
    is_bare = density is None and wall.core.grade.strength is None
    outcome.cause = ungraded(wall.core) if is_bare else Cause(rule, name, name, outcome.message, remedy)
    return outcome


def _strength_class(pack: Pack, wall: Element, role: str, block: Block) -> Iterator[Outcome]:
    rule, grade = "min-strength-class", wall.core.grade
    band = pack.rules[rule].band(role, block.storeys, grade.autoclaved is not False)
    if band is None:
        return
    asked = f"{role} walls of a {block.storeys}-storey building should be B{band.value:g} or stronger"
    outcome = Outcome(
        rule=rule,
        status="undetermined",
        elements=[wall],
        pack=pack,
        demand=band.value,
        capacity=grade.strength,
        unit="MPa",
        message=f"No class is stated; {asked}.",
        cause=ungraded(wall.core),
        needed_class=band.value,
    )
    if grade.strength is not None:
        outcome.status = verdict(pack, rule, band.value, grade.strength)
        outcome.message = f"{wall.core.name} is B{grade.strength:g}; {asked}."
        outcome.cause, outcome.needed_class = (
            Cause(rule, wall.core.name, wall.core.name, "", f"Use B{band.value:g}."),
            None,
        )
    yield outcome


def _storeys(pack: Pack, wall: Element, role: str, block: Block) -> Iterator[Outcome]:
    rule = "storey-limit"
    band = pack.rules[rule].band(role, block.storeys, wall.core.grade.autoclaved is not False)
    if band is None or band.height_m is None:
        return
    pairs = [(float(block.storeys), band.value, "storeys"), (block.height, band.height_m, "m")]
    demand, capacity, unit = max(pairs, key=lambda pair: pair[0] / pair[1])
    message = (
        f"The building has {block.storeys} storeys and walls {block.height:.1f} m high; "
        f"{role} block walls should not exceed {band.value:g} storeys or {band.height_m:g} m."
    )
    yield Outcome(
        rule=rule,
        status=verdict(pack, rule, demand, capacity),
        elements=[wall],
        pack=pack,
        demand=demand,
        capacity=capacity,
        unit=unit,
        message=message,
        cause=Cause(
            rule,
            f"{wall.building} {role}",
            f"The {role} walls",
            message,
            "Carry the floors on a frame, and set the walls on each floor.",
        ),
    )
