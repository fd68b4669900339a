"""Decides what each material is and what it weighs."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cache

from ifc_aac.building.assumptions import Assumptions
from ifc_aac.building.materials import COVERING_KINDS, MASONRY_KINDS, Grade, Material
from ifc_aac.config.files import read_toml
from ifc_aac.config.model import Config, MaterialEntry, matches
from ifc_aac.read.grades import grade_in, grade_in_properties
from ifc_aac.read.properties import Values
from ifc_aac.read.records import Ply
from ifc_aac.read.vocabulary import Substance, matches_in, substance_in
from ifc_aac.standards.data import RULES, Figure
from ifc_aac.standards.pack import Pack, covering

WHAT_IF = "--as-aac"
UNKNOWN = Substance("unknown", "unknown", weak=True)


@dataclass(frozen=True)
class Evidence:
    """What is said about an element, apart from its materials."""

    names: tuple[str, ...] = ()  # its type's, then its own
    properties: Values = field(default_factory=dict)
    declared: Values = field(default_factory=dict)  # AAC_Masonry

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

    def recognise(self, ply: Ply, evidence: Evidence | None = None) -> Material:
        """The material's kind and stated grade. Evidence is given only for the ply that it speaks of."""
        texts = [ply.name, ply.notes, *(evidence.texts if evidence else ())]
        substance, source = _best_substance(texts)
        name = (
            ply.name
            if source in (ply.name, ply.notes) or not source
            else f"{ply.name} ({source})"
            if ply.name
            else source
        )
        kind, origin, grade = substance.kind, f"the name {source!r}" if source else "not recognised", Grade()
        stated = _stated_grade(texts, substance, ply, evidence)
        if (substance.weak or substance.ambiguous) and stated.density and (stated.strength or source):
            kind, origin = "aac", f"the marks {stated}"
        if evidence and (substance.weak or substance.ambiguous) and grade_in_properties(evidence.declared) != grade:
            kind, origin = "aac", "the property set AAC_Masonry"
        entry = self._entry([ply.name, name], evidence.names if evidence and substance_in(ply.name) is None else ())
        if entry:
            stated = entry.grade.completed_by(stated)
            if entry.kind:
                kind, origin = entry.kind, "the configuration"
        mass = entry.mass_kg_m3 if entry else None
        return Material(
            name or next((text for text in texts if text), "no material"),
            kind,
            origin,
            stated if kind == "aac" else grade,
            mass,
            substance.name if kind == substance.kind else kind,
            substance.ambiguous and not (entry and entry.kind) and kind != "aac",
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
        self._assumptions.note("Walls of masonry or of unknown material", f"AAC {grade}", WHAT_IF)
        return Material(f"AAC {grade}", "aac", WHAT_IF, grade, substance="aac")

    def weighed(self, material: Material, guid: str) -> Material:
        """The material with its mass, and AAC with what the configuration or the defaults add to its grade."""
        if material.kind == "aac":
            material = replace(material, grade=self._completed(material, guid))
        if material.mass is not None:
            return material
        figure = self._aac_mass(material.grade) if material.kind == "aac" else _figures("masses")[material.substance]
        key = f'materials."{material.name}".mass_kg_m3'
        subject, value = f"Mass of {material.label}", f"{figure.value:g} kg/m³"
        self._assumptions.note(subject, value, figure.clause, key, confirmed=figure.confirmed)
        return replace(material, mass=figure.value)

    def _completed(self, material: Material, guid: str) -> Grade:
        grade = material.grade.completed_by(self._config.masonry.grade)
        if material.origin.startswith("the marks"):
            self._assumptions.note(
                f"Kind of {material.name}", "AAC", material.origin, f'materials."{material.name}".kind'
            )
        if grade.mortar is None:
            mortar = _figures("aac")["mortar"]
            grade = replace(grade, mortar=f"M{mortar.value:g}")
            self._assumptions.note(
                "Mortar of AAC masonry", f"{grade.mortar}, heavy", mortar.clause, "masonry.mortar", guid=guid
            )
        if grade.course_height is None:
            key = "masonry.course_height_mm"
            self._assumptions.note("Courses of AAC masonry", "200 to 300 mm high", "the usual blocks", key)
        return grade

    def _aac_mass(self, grade: Grade) -> Figure:
        usual = _figures("aac")["density"]
        density = grade.density or usual.value
        unstated = "" if grade.density else f"; D{density:g} is taken, {usual.clause}"
        pack = covering(self._packs, "aac") or self._packs[0]
        table = pack.tables["masonry_mass"]
        nearest = min(max(density, table.rows[0]), table.rows[-1])
        mass = pack.method.masonry_mass(pack, replace(grade, density=nearest)) or nearest
        outside = "" if nearest == density else f", its row D{nearest:g} corrected by the difference in grade"
        clause = f"{pack.designation}, {table.clause}{outside}{unstated}"
        return Figure(value=mass + density - nearest, clause=clause, confirmed=not (outside or unstated))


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
