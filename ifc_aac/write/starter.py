"""The commented ifc-aac.toml that `init` writes. Only the standard is set, so that nothing is stated by default."""

from __future__ import annotations

import json
import textwrap
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import get_args

from ifc_aac.building.materials import MASONRY_KINDS, Material, MaterialKind
from ifc_aac.checks.survey import MaterialUse, Survey
from ifc_aac.config.meanings import MEANINGS
from ifc_aac.config.model import Config
from ifc_aac.language import _
from ifc_aac.standards.catalogue import catalogue
from ifc_aac.standards.library import packs_covering, shipped_ids
from ifc_aac.standards.pack import Pack
from ifc_aac.write.text import plain

WIDTH = 110
LISTED_MODELS = 5
# No model shows these, so they are offered even before there is a wall to check.
_ALWAYS = ("masonry.mortar", "floors.type", "loads.imposed_kpa", "loads.snow_kpa", "loads.wind_kpa")


def starter_text(survey: Survey, standards: Sequence[str], packs: list[Pack]) -> str:
    blocks = [
        *_head(survey, standards),
        *_materials(survey),
        *_project(survey, packs),
        *_declared(survey, packs),
        *_gate(),
    ]
    return "\n\n".join("\n".join(block) for block in blocks) + "\n"


def still_needed(survey: Survey) -> list[str]:
    """A line for each thing that the user should state."""
    lines = []
    if not survey.checked_walls:
        lines.append(_("No wall can be checked yet: give a material its kind and grade, or add a standard for it."))
    lines += [f"{plain(name)}: {', '.join(use.lacks)}" for name, use in _ranked(survey) if use.lacks]
    if survey.needed:
        lines.append(_("Project data: {keys}", keys=", ".join(sorted(survey.needed))))
    return lines


def _head(survey: Survey, standards: Sequence[str]) -> Iterator[list[str]]:
    models = survey.models[:LISTED_MODELS] + ["..."] * (len(survey.models) > LISTED_MODELS)
    yield _comment(_("Written by `ifc-aac init` for {models}.", models=", ".join(models))) + _comment(
        _(
            "To set a key, remove the # before it and put in your project's value. "
            "The values after a # are examples, not facts from the model."
        )
    )
    if needs := still_needed(survey):
        yield _comment(_("Still needed:")) + [line for need in needs for line in _comment(need, "  - ")]
    chosen = _quoted(standards[0]) if len(standards) == 1 else f"[{', '.join(map(_quoted, standards))}]"
    choices = _("The ids: {names}.", names=", ".join(shipped_ids()))
    yield [*_comment(f"{_(MEANINGS['standard'].text)} {choices}"), f"standard = {chosen}"]


def _ranked(survey: Survey) -> list[tuple[str, MaterialUse]]:
    def rank(entry: tuple[str, MaterialUse]) -> tuple[bool, int, int, str]:
        name, use = entry
        return not use.standards, -use.walls, -use.others, name

    return sorted(survey.materials.items(), key=rank)


def _materials(survey: Survey) -> Iterator[list[str]]:
    """A table's heading is live, so that a key which is set under it cannot fall into the table before."""
    cores = {name: use for name, use in _ranked(survey) if use.lacks or (use.walls and _kinds(use) & MASONRY_KINDS)}
    yield _heading(_("Materials")) + _comment(_("The kinds: {names}.", names=", ".join(get_args(MaterialKind))))
    for name, use in cores.items():
        yield [f"[materials.{_quoted(name)}]", *_comment(_found(use)), *_standing(use), *_lacking(use)]
    if others := [f"{name}: {_found(use)}" for name, use in _ranked(survey) if name not in cores]:
        lead = _("These are only weighed. To correct one, give it a table like those above, with kind or mass_kg_m3.")
        yield _comment(lead) + [line for other in others for line in _comment(other, "  - ")]


def _kinds(use: MaterialUse) -> set[str]:
    return {material.kind for material in use.readings}


def _found(use: MaterialUse) -> str:
    counts = [
        _("Walls: {count}.", count=use.walls) if use.walls else "",
        _("Other elements: {count}.", count=use.others) if use.others else "",
    ]
    return " ".join([*filter(None, counts), *dict.fromkeys(map(_reading, use.readings))])


def _reading(material: Material) -> str:
    grade = material.grade
    facts = [material.kind, str(grade), "" if grade.is_mortar_assumed else grade.mortar]
    mass = _("{mass:g} kg/m³", mass=material.mass) if material.mass is not None else ""
    if material.ambiguous:
        return _("It may or may not be AAC.")
    if material.kind == "unknown":
        return _("Not recognised; weighed as {mass}.", mass=mass) if mass else _("Not recognised.")
    taken = ", ".join(filter(None, (*facts, mass)))
    if repr(material.name) in material.origin:
        return _("Taken for {facts}.", facts=taken)
    return _("Taken for {facts} ({origin}).", facts=taken, origin=_(material.origin))


def _standing(use: MaterialUse) -> list[str]:
    if use.standards:
        return _comment(_("Checked to {standards}.", standards=", ".join(sorted(use.standards))))
    if others := sorted({name for kind in _kinds(use) for name in packs_covering(kind)}):
        return _comment(_("Not checked, unless you add one of these to `standard`: {names}.", names=", ".join(others)))
    return _comment(_("Not checked."))


def _lacking(use: MaterialUse) -> list[str]:
    lead = (
        _("NEEDED: its kind and, if a standard covers that kind, its grade.")
        if "kind" in use.lacks
        else _("NEEDED: the model does not state these.")
    )
    return _comment(lead) + [f"# {key} = {example}" for key, example in use.lacks.items()] if use.lacks else []


def _project(survey: Survey, packs: list[Pack]) -> Iterator[list[str]]:
    tables: dict[str, list[str]] = defaultdict(list)
    # Once the mortar is said to be glue, the same rule asks for its grade.
    glue = ["masonry.glue_grade"] * ("mortar-grade" in survey.needed.get("masonry.mortar", ()))
    for key in dict.fromkeys([*survey.needed, *glue, *_ALWAYS, *survey.assumed]):
        table, _dot, name = key.partition(".")
        if table in Config.__struct_fields__ and table not in ("elements", "factors") and name in MEANINGS:
            example = _quoted(packs[0].default_mortar) if name == "mortar" else MEANINGS[name].example
            tables[table] += [*_comment(_about(survey, key, name)), f"# {name} = {example}"]
    yield _heading(_("The project"))
    yield from ([f"[{table}]", *tables[table]] for table in Config.__struct_fields__ if table in tables)


def _about(survey: Survey, key: str, name: str) -> str:
    parts = [_(MEANINGS[name].text)]
    if key in survey.assumed:
        parts.append(_("Now assumed: {values}.", values="; ".join(sorted(survey.assumed[key]))))
    if key in survey.needed:
        parts.append(_("NEEDED for {rules}.", rules=", ".join(sorted(survey.needed[key]))))
    return " ".join(parts)


def _declared(survey: Survey, packs: list[Pack]) -> Iterator[list[str]]:
    """These get no example: one that passes would be taken over unread."""
    if not survey.unstated:
        return
    entries = {entry.property: entry for pack in packs for each in pack.provisions for entry in each.declared}
    groups: dict[str, list[str]] = defaultdict(list)
    for name, text in survey.unstated.items():
        entry = entries.get(name)
        is_flag = entry is not None and entry.at_least is None and entry.at_most is None
        form = "true | false" if is_flag else _(entry.unit) if entry and entry.unit else _("number")
        groups[text if entry else _(catalogue().inputs.get(name, text))].append(f"# {name} = <{form}>")
    lead = _("Each one that you state is checked. The others stay on the engineer's checklist in the report.")
    yield _heading(_("What no geometry shows")) + _comment(lead)
    yield ["[declared]", *(line for text, lines in groups.items() for line in (*_comment(text), *lines))]


def _gate() -> Iterator[list[str]]:
    yield _heading(_("The repository"))
    yield [
        *_comment(_("Files that make one building:")),
        "# [[groups]]",
        '# files = ["house.ifc", "house-lintels.ifc"]',
    ]
    yield [
        *_comment(_("A finding that the engineer accepts:")),
        "# [[waivers]]",
        '# rule = "pier-min-width"',
        '# guid = "<GlobalId>"',
        f"# reason = {_quoted(_('A steel post stands in this pier.'))}",
        "# until = 2030-12-31",
    ]


def _heading(text: str) -> list[str]:
    return [f"# --- {text} ".ljust(WIDTH, "-")]


def _comment(text: str, bullet: str = "") -> list[str]:
    first, later = f"# {bullet}", f"# {' ' * len(bullet)}"
    wrapper = textwrap.TextWrapper(WIDTH, first, later, break_on_hyphens=False, break_long_words=False)
    return wrapper.wrap(plain(text))


def _quoted(text: str) -> str:
    """A JSON string is a TOML string, once it is rid of DEL and of halves of surrogate pairs."""
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f").encode("utf-8", "replace").decode()
