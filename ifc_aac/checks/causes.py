"""Causes that several rules share."""

from __future__ import annotations

import json

from ifc_aac.building.materials import Material
from ifc_aac.checks.outcome import Cause
from ifc_aac.language import _, later
from ifc_aac.standards.pack import Pack

UNGRADED = "no class: "
NO_LINTELS = Cause(
    "lintel-missing",
    "",
    later("Openings with no lintel"),
    later(
        "Openings have no lintel in the model, so the seats that narrow their piers are unknown. "
        "The report lists the load that each lintel must carry."
    ),
    later(
        "Model the lintels, join their file with --with, or state their seat in ifc-aac.toml: [lintels] seat_mm = 200"
    ),
)
TOO_SLENDER = Cause(
    "wall-compression",
    "slender",
    later("Walls beyond the buckling tables"),
    later("These walls are more slender than the standard's tables reach, so its method cannot pass them."),
    later("Thicken them, or bring them up to a floor or a beam that holds their top."),
)


def table_of(material_name: str) -> str:
    """Its heading in ifc-aac.toml."""
    return f"[materials.{json.dumps(material_name, ensure_ascii=False)}]"


def mapping_lines(name: str, separator: str) -> str:
    return separator.join([table_of(name), 'kind = "aac"', 'density = "D500"', 'strength = "B2.5"'])


def is_graded(pack: Pack, material: Material) -> bool:
    return getattr(material.grade, pack.grading.key) is not None


def no_strength(pack: Pack, material: Material) -> Cause:
    """Why a standard gives a material no design strength."""
    if not is_graded(pack, material):
        message = _(
            "The model states no strength class for {material}, so its walls cannot be computed.",
            material=material.name,
        )
        return Cause("wall-compression", UNGRADED + material.name, material.name, message)
    message = _(
        "{standard} gives no strength for {material}, as it is laid here.",
        standard=_(pack.designation),
        material=material.label,
    )
    remedy = _("Use masonry that it covers, or another standard.")
    return Cause(
        "wall-compression",
        f"outside: {material.name}",
        material.name,
        f"{message} {_(pack.grading.scope)}".strip(),
        remedy,
    )


def least_class_advice(pack: Pack, material: Material, needed: float | None, hopeless: int) -> str:
    """`hopeless` counts the walls for which no class is enough."""
    grading = pack.grading
    example = needed or grading.values[len(grading.values) // 2]
    value = f'"{grading.marked(example)}"' if grading.key != "unit_strength" else f"{example:g}"
    parts = []
    if needed and hopeless:
        parts.append(
            _(
                "{mark} or stronger would pass in most. Walls where no usual class is enough: {count}.",
                mark=grading.marked(needed),
                count=hopeless,
            )
        )
    elif needed:
        parts.append(_("{mark} or stronger would pass.", mark=grading.marked(needed)))
    elif hopeless:
        parts.append(_("No usual class is enough."))
    lines = f"{table_of(material.name)} {grading.key} = {value}"
    return " ".join([*parts, _("Put the class in the material's name, or in ifc-aac.toml: {lines}", lines=lines)])
