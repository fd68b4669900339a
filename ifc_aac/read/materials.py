"""Decides what each material is and what it weighs."""

from __future__ import annotations

from functools import cache, reduce
from typing import Any

from msgspec import Struct

from ifc_aac.building.assumptions import Assumptions
from ifc_aac.building.copies import replace
from ifc_aac.building.cores import Ledger
from ifc_aac.building.materials import COVERING_KINDS, GLUE, MASONRY_KINDS, Grade, Material
from ifc_aac.config.files import read_toml
from ifc_aac.config.model import Config, MaterialEntry, matches
from ifc_aac.language import _, cited, later
from ifc_aac.read.grades import grade_in, grade_in_properties, unit_grade_in
from ifc_aac.read.properties import Values
from ifc_aac.read.records import Ply
from ifc_aac.read.vocabulary import Substance, matches_in, substance_in
from ifc_aac.standards.block_masonry import masonry_mass
from ifc_aac.standards.data import RULES, Figure, figures_read
from ifc_aac.standards.library import load_pack
from ifc_aac.standards.pack import Pack, covering

WHAT_IF = "--as-aac"
AAC_PACK = "sto-501"  # weighs AAC for the standards that have no table of their own
BY_MARKS = later("its marks of density and class")
UNKNOWN = Substance("unknown", "unknown", weak=True)


class Evidence(Struct, frozen=True):
    """What is said about an element, apart from its materials."""

    names: tuple[str, ...] = ()  # its type's, then its own
    properties: Values = {}
    declared: Values = {}  # AAC_Masonry

    @property
    def texts(self) -> list[str]:
        named = [
            v
            for key, v in self.properties.items()
            if isinstance(v, str) and "material" in matches_in("properties", key)
        ]
        return [text for text in (*self.names, *named) if text]


@cache
def _figures(table: str) -> dict[str, Figure]:
    return {name: Figure(**entry) for name, entry in read_toml(RULES / "common" / "masses.toml")[table].items()}


class Materials:
    def __init__(self, config: Config, packs: list[Pack], what_if: Grade | None, assumptions: Assumptions) -> None:
        self._config, self._packs, self._what_if, self._assumptions = config, packs, what_if, assumptions
        self._recognised: dict[tuple[Any, ...], Material] = {}

    @property
    def ledgers(self) -> list[Ledger]:
        return [*self._assumptions.ledgers, *figures_read(self._packs)]

    def recognise(self, ply: Ply, evidence: Evidence | None = None) -> Material:
        """The material's kind and stated grade. Evidence is given only for the ply that it speaks of."""
        if evidence:
            return self._from_words(ply, evidence)
        if (key := (ply.name, ply.notes, *ply.properties.items())) not in self._recognised:
            self._recognised[key] = self._from_words(ply, None)
        return self._recognised[key]

    def _from_words(self, ply: Ply, evidence: Evidence | None) -> Material:
        texts = [ply.name, ply.notes, *(evidence.texts if evidence else ())]
        substance, source = _best_substance(texts)
        name = (
            ply.name
            if source in (ply.name, ply.notes) or not source
            else f"{ply.name} ({source})"
            if ply.name
            else source
        )
        kind, origin, grade = (
            substance.kind,
            _("the name {name!r}", name=source) if source else _("not recognised"),
            Grade(),
        )
        stated = _stated_grade(texts, substance, ply, evidence)
        if (substance.weak or substance.ambiguous) and stated.density and (stated.strength or source):
            kind, origin = "aac", BY_MARKS
        declared = grade_in_properties(evidence.declared) if evidence else grade
        if (substance.weak or substance.ambiguous) and (declared.density or declared.strength):
            kind, origin = "aac", "AAC_Masonry"
        entry = self._entry([ply.name, name], evidence.names if evidence and substance_in(ply.name) is None else ())
        if entry and entry.kind:
            kind, origin = entry.kind, _("the configuration")
        if kind in MASONRY_KINDS - {"aac"}:
            unit = Grade(unit=substance.name if kind == substance.kind else kind)
            stated = reduce(
                Grade.completed_by, [declared, *map(unit_grade_in, texts), grade_in_properties(ply.properties), unit]
            )
        if entry:
            stated = entry.grade.completed_by(stated)
        mass = entry.mass_kg_m3 if entry else None
        return Material(
            name or next((text for text in texts if text), "no material"),
            kind,
            origin,
            stated if kind in MASONRY_KINDS else grade,
            mass,
            substance.name if kind == substance.kind else kind,
            substance.ambiguous and not (entry and entry.kind) and kind != "aac",
            entry.conductivity_w_mk if entry else None,
            entry.permeability_mg_mhpa if entry else None,
        )

    def _entry(self, names: list[str], fallbacks: tuple[str, ...]) -> MaterialEntry | None:
        """The last entry that matches the material; for one with no telling name, its type or its element."""
        for candidates in (names, fallbacks):
            for pattern, entry in reversed(self._config.materials.items()):
                if any(name and matches(pattern, name) for name in candidates):
                    return entry
        return None

    def as_wall_core(self, material: Material) -> Material:
        if self._what_if is None or material.kind not in MASONRY_KINDS | {"unknown"}:
            return material
        grade = self._what_if.completed_by(Grade(mortar=material.grade.mortar))
        self._assumptions.note(_("Walls of masonry or of unknown material"), f"AAC {grade}", WHAT_IF)
        return Material(f"AAC {grade}", "aac", WHAT_IF, grade, substance="aac")

    def weighed(self, material: Material, guid: str) -> Material:
        """The material with its mass, and masonry with what the configuration or the defaults add to its grade."""
        if material.kind == "aac" or covering(self._packs, material.kind):
            material = replace(material, grade=self._completed(material, guid))
        if material.mass is not None:
            return material
        figure = self._aac_mass(material.grade) if material.kind == "aac" else _figures("masses")[material.substance]
        key = f'materials."{material.name}".mass_kg_m3'
        subject, value = _("Mass of {material}", material=material.label), _("{mass:g} kg/m³", mass=figure.value)
        self._assumptions.note(subject, value, cited(figure.clause), key, confirmed=figure.confirmed)
        return replace(material, mass=figure.value)

    def _completed(self, material: Material, guid: str) -> Grade:
        general, pack = self._config.masonry.grade, covering(self._packs, material.kind) or load_pack(AAC_PACK)
        if material.kind != "aac":
            # What [masonry] says of AAC is not meant for the brick beside it.
            is_for_aac = covering(self._packs, "aac") not in (None, pack)
            general = replace(general, density=None, frost=None, autoclaved=None)
            general = (
                Grade(unit_grade=general.unit_grade, unit_strength=general.unit_strength) if is_for_aac else general
            )
        grade = self._with_stand_in(material, pack).completed_by(general)
        grade = self._with_stand_in(replace(material, grade=grade), pack)
        if material.origin == BY_MARKS:
            subject = _("Kind of {material}", material=material.name)
            self._assumptions.note(subject, "AAC", _(BY_MARKS), f'materials."{material.name}".kind')
        if grade.mortar is None:
            grade = replace(grade, mortar=pack.default_mortar, is_mortar_assumed=True)
            value = _("glue") if pack.default_mortar == GLUE else _("{grade}, heavy", grade=pack.default_mortar)
            origin = _("the least that is usual under {standard}", standard=_(pack.designation))
            self._assumptions.note(_("Mortar"), value, origin, "masonry.mortar", guid=guid)
        if pack.grading.groups is not None and grade.unit_group is None and material.kind != "aac":
            grade = replace(grade, unit_group=pack.grading.groups.get(grade.unit or "", 1))
            subject, key = _("Group of the units of {material}", material=material.name), "unit_group"
            origin = _("the usual one for their name")
            self._assumptions.note(subject, str(grade.unit_group), origin, f'materials."{material.name}".{key}')
        if grade.course_height is None and material.kind == "aac" and "full_course_m" in pack.factors:
            key = "masonry.course_height_mm"
            self._assumptions.note(_("Courses of AAC masonry"), _("200 to 250 mm high"), _("the usual blocks"), key)
        return grade

    def _with_stand_in(self, material: Material, pack: Pack) -> Grade:
        """The strength that a standard goes by, taken from another mark where only that is stated."""
        grade, key = material.grade, pack.grading.key
        for mark, factor in pack.grading.stand_ins.items():
            if getattr(grade, key) is None and (stated := getattr(grade, mark)):
                value, series = round(stated * factor, 2), pack.grading.values
                if pack.grading.is_series:
                    value = max((listed for listed in series if listed <= value), default=value)
                grade = replace(grade, **{key: value})
                subject = _("Strength of the units of {material}", material=material.name)
                origin = _("taken from its stated mark, which is on the safe side")
                self._assumptions.note(
                    subject, pack.grading.marked(getattr(grade, key)), origin, f'materials."{material.name}".{key}'
                )
        return grade

    def _aac_mass(self, grade: Grade) -> Figure:
        usual = _figures("aac")["density"]
        density = grade.density or usual.value
        pack = covering(self._packs, "aac")
        pack = pack if pack and "masonry_mass" in pack.tables else load_pack(AAC_PACK)
        table = pack.tables["masonry_mass"]
        nearest = min(max(density, table.rows[0]), table.rows[-1])
        mass = masonry_mass(pack, replace(grade, density=nearest)) or nearest
        parts = [f"{_(pack.designation)}, {cited(table.clause)}"]
        if nearest != density:
            parts.append(_("its row D{row:g} is corrected by the difference in grade", row=nearest))
        if not grade.density:
            parts.append(_("D{density:g} is taken, the heaviest usual wall block", density=density))
        return Figure(value=mass + density - nearest, clause="; ".join(parts), confirmed=len(parts) == 1)


def _best_substance(texts: list[str]) -> tuple[Substance, str]:
    """The first text that names a substance outright, or else the first that hints at one."""
    found = [(substance, text) for text in texts if text and (substance := substance_in(text))]
    if found and found[0][1] in texts[:2] and (found[0][0].weak or found[0][0].ambiguous):
        # The material is masonry of some sort, so "Wall with plaster" in the type's name cannot change that.
        allowed = {"aac"} if found[0][0].ambiguous else MASONRY_KINDS
        found = [found[0], *(pair for pair in found[1:] if pair[0].kind in allowed)]
    elif texts[0] and found and found[0][1] not in texts[:2]:
        found = [pair for pair in found if pair[0].kind not in COVERING_KINDS]
    outright = (pair for pair in found if not (pair[0].weak or pair[0].ambiguous))
    return next(outright, found[0] if found else (UNKNOWN, ""))


def _stated_grade(texts: list[str], substance: Substance, ply: Ply, evidence: Evidence | None) -> Grade:
    grade = grade_in_properties(evidence.declared) if evidence else Grade()
    for index, text in enumerate(texts):
        marks, named = grade_in(text), substance_in(text)
        # In a name such as "Wall B2" the mark is a label, so a class counts only beside AAC or a density grade.
        speaks_of_aac = marks.density is not None or (named is not None and named.kind == "aac")
        if speaks_of_aac or (index < 2 and substance.kind == "aac"):
            grade = grade.completed_by(marks)
    grade = grade.completed_by(grade_in_properties(ply.properties))
    if evidence and substance.kind == "aac":
        grade = grade.completed_by(grade_in_properties(evidence.properties))
    return replace(grade, autoclaved=False) if substance.name == "foam-concrete" else grade
