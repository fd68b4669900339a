"""The marks of the blocks: density, class and frost grade, against the standard's limits and series."""

from __future__ import annotations

from collections.abc import Iterator

from ifc_aac.building.elements import Element
from ifc_aac.checks.causes import is_graded, mapping_lines, no_strength, table_of
from ifc_aac.checks.context import Context
from ifc_aac.checks.outcome import Cause, Outcome, judged, mm, undecided
from ifc_aac.language import _
from ifc_aac.standards.pack import Level, Pack
from ifc_aac.structure.panels import Panel

MARKS = {"density": "D{:g}", "strength": "B{:g}", "unit_grade": "M{:g}", "frost": "F{:g}"}


def check_materials(context: Context) -> Iterator[Outcome]:
    rules = {
        "min-density": _least_density,
        "max-density": _greatest_density,
        "min-strength-class": _least_class,
        "material-grade": _series,
        "material-declared": _frost_is_stated,
        "frost-grade": _frost,
        "density-strength-match": _class_for_density,
        "block-catalogue": _listed_block,
        "mesh-reinforcement": _mesh,
    }
    for rule, check in rules.items():
        for panel, wall, pack in context.under(rule):
            if outcome := check(context, pack, panel, wall):
                yield outcome


def check_ambiguous(context: Context) -> Iterator[Outcome]:
    for element in context.structure.building.elements:
        if element.kind == "wall" and element.core.ambiguous and not context.standard_of(element):
            name = element.core.name
            message = _("{material} may or may not be AAC, so its walls are not checked.", material=name)
            remedy = _("Say which in ifc-aac.toml: {lines}", lines=mapping_lines(name, " "))
            cause = Cause("material-ambiguous", name, name, message, remedy)
            yield Outcome(rule=cause.rule, status="undetermined", elements=[element], message=message, cause=cause)


def of_material(
    pack: Pack,
    rule: str,
    wall: Element,
    message: str,
    test: bool | tuple[float, float, str],
    level: Level | None = None,
) -> Outcome:
    """All the walls of one material make one finding."""
    return judged(pack, rule, [wall], message, test, subject=wall.core.name, key=wall.core.name, level=level)


def _no_density(pack: Pack, rule: str, wall: Element) -> Outcome:
    name = wall.core.name
    message = _("The model states no density grade for {material}.", material=name)
    remedy = _("Put the grade in its name, or in ifc-aac.toml: {lines}", lines=f'{table_of(name)} density = "D500"')
    shared = next(each for each in ("min-density", "max-density") if each in pack.rules)
    cause = Cause(shared, name, name, message, remedy) if is_graded(pack, wall.core) else no_strength(pack, wall.core)
    return undecided(pack, rule, [wall], message, cause)


def _least_density(context: Context, pack: Pack, panel: Panel, wall: Element) -> Outcome:
    rule, density = "min-density", wall.core.grade.density
    if density is None:
        return _no_density(pack, rule, wall)
    least = pack.limit(rule, "density")
    message = _(
        "{material} is D{density:g}; wall blocks must be D{least:g} or denser.",
        material=wall.core.name,
        density=density,
        least=least,
    )
    return of_material(pack, rule, wall, message, (least, density, "kg/m³"))


def _greatest_density(context: Context, pack: Pack, panel: Panel, wall: Element) -> Outcome:
    rule, density = "max-density", wall.core.grade.density
    if density is None:
        return _no_density(pack, rule, wall)
    most = pack.limit(rule, "density")
    message = _(
        "{material} is D{density:g}; the standard covers up to D{most:g}.",
        material=wall.core.name,
        density=density,
        most=most,
    )
    return of_material(pack, rule, wall, message, (density, most, "kg/m³"))


def _least_class(context: Context, pack: Pack, panel: Panel, wall: Element) -> Outcome | None:
    rule, material, grading = "min-strength-class", wall.core, pack.grading
    storeys = context.blocks[panel].storeys
    band = pack.rules[rule].band(panel.role, storeys, material.grade.autoclaved is not False)
    if band is None:
        return None
    least, stated = band.value, getattr(material.grade, grading.key)
    asked = _(
        "With {storeys} storeys, such a wall ({role}) needs {mark} or stronger.",
        storeys=storeys,
        role=_(panel.role),
        mark=grading.marked(least),
    )
    if stated is None:
        outcome = undecided(pack, rule, [wall], f"{_('No class is stated.')} {asked}", no_strength(pack, material))
    else:
        said = _("{material} is {mark}.", material=material.name, mark=grading.marked(stated))
        outcome = of_material(pack, rule, wall, f"{said} {asked}", (least, stated, ""))
    outcome.search = lambda: {grading.key: least}
    return outcome


def _series(context: Context, pack: Pack, panel: Panel, wall: Element) -> Outcome | None:
    series = pack.rules["material-grade"].lists
    stated = {key: value for key in series if (value := getattr(wall.core.grade, key)) is not None}
    if not stated:
        return None
    odd = ", ".join(MARKS[key].format(value) for key, value in stated.items() if value not in series[key])
    message = (
        _("{marks} is not in the standard's series.", marks=odd)
        if odd
        else _("Its marks are in the standard's series.")
    )
    return of_material(pack, "material-grade", wall, message, not odd)


def _frost_is_stated(context: Context, pack: Pack, panel: Panel, wall: Element) -> Outcome | None:
    """A missing density or class is the business of the rules that need them."""
    rule, name, is_stated = "material-declared", wall.core.name, wall.core.grade.frost is not None
    if not is_graded(pack, wall.core) or not (is_stated or context.exposure.is_outer(panel)):
        return None
    message = (
        _("Its frost grade is stated.")
        if is_stated
        else _("The model states no frost grade for {material}.", material=name)
    )
    outcome = of_material(pack, rule, wall, message, is_stated, "should")
    outcome.remedy = _(
        "Put the grade in its name, or in ifc-aac.toml: {lines}", lines=f'{table_of(name)} frost = "F50"'
    )
    return outcome


def _frost(context: Context, pack: Pack, panel: Panel, wall: Element) -> Outcome | None:
    if (frost := wall.core.grade.frost) is None:
        return None
    least = pack.limit("frost-grade", "outer" if context.exposure.is_outer(panel) else "inner")
    message = _(
        "{material} is F{frost:g}; this wall needs F{least:g}.", material=wall.core.name, frost=frost, least=least
    )
    return of_material(pack, "frost-grade", wall, message, (least, frost, ""))


def _class_for_density(context: Context, pack: Pack, panel: Panel, wall: Element) -> Outcome | None:
    grade, table = wall.core.grade, pack.tables["least_class"]
    if grade.strength is None or grade.density not in table.rows:
        return None
    least = float(
        table.column("non-autoclaved" if grade.autoclaved is False else "autoclaved")[table.rows.index(grade.density)]
    )
    message = _(
        "{material} is B{strength:g}; blocks of its density are B{least:g} or stronger.",
        material=wall.core.name,
        strength=grade.strength,
        least=least,
    )
    return of_material(pack, "density-strength-match", wall, message, (least, grade.strength, "MPa"))


def _listed_block(context: Context, pack: Pack, panel: Panel, wall: Element) -> Outcome | None:
    grade, lists = wall.core.grade, pack.rules["block-catalogue"].lists
    if grade.strength is None or (classes := lists.get(f"D{grade.density or 0:g}")) is None:
        return None
    sizes = [float(size) for size in lists["thickness_mm"]]
    # A wall may be two blocks thick, with a joint between them.
    is_made = any(-1 <= 1000 * panel.thickness - (a + b) <= (5 if b else 1) for a in sizes for b in (0, *sizes))
    values = {"thickness": mm(panel.thickness), "grade": str(grade)}
    is_listed = is_made and grade.strength in classes
    message = (
        _("Blocks of {grade} are listed for a wall {thickness} thick.", **values)
        if is_listed
        else _("No block of {grade} is listed for a wall {thickness} thick.", **values)
    )
    return of_material(pack, "block-catalogue", wall, message, is_listed)


def _mesh(context: Context, pack: Pack, panel: Panel, wall: Element) -> Outcome | None:
    if not (ratio := wall.core.grade.mesh):
        return None
    most = pack.limit("mesh-reinforcement", "ratio_percent")
    message = _("The mesh is {ratio:g} % of the volume; no more than {most:g} % counts.", ratio=ratio, most=most)
    return of_material(pack, "mesh-reinforcement", wall, message, (ratio, most, "%"))
