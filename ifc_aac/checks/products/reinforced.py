"""The strength and the stiffness of one reinforced AAC member, by its rating or by its stated steel."""

from __future__ import annotations

from collections.abc import Iterator

from msgspec import Struct

from ifc_aac.building.elements import Element
from ifc_aac.checks.context import Context
from ifc_aac.checks.outcome import Cause, Outcome, judged, undecided
from ifc_aac.language import _
from ifc_aac.standards import nostroy_136, nostroy_136_members
from ifc_aac.standards.nostroy_136_members import Reinforced
from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import Sheet

STEEL = ("SteelArea", "SteelStrength", "SteelDepth")


class Span(Struct, frozen=True, kw_only=True):
    """A lintel, or a metre of floor."""

    element: Element
    length: float
    width: float
    height: float
    load: float  # design, along it, without its own weight
    weight: float  # design, along it
    unit: str  # of its rating


def check_member(context: Context, pack: Pack, rule: str, span: Span, listed: float | None = None) -> Iterator[Outcome]:
    """`listed` is the rating that the standard's own catalogue gives it."""
    element, section = span.element, _section(context, pack, span)
    if rating := context.number(element, "RatedLoad") or listed:
        message = _(
            "It carries {load:.1f} {unit} besides its own weight, and is rated for {rating:g} {unit}.",
            load=span.load,
            rating=rating,
            unit=_(span.unit),
        )
        yield judged(pack, rule, [element], message, (span.load, rating, span.unit))
    elif section:
        yield _by_steel(pack, rule, span, section)
    else:
        message = _(
            "Neither its rating nor its steel is known, and it must carry {load:.1f} {unit}.",
            load=span.load,
            unit=_(span.unit),
        )
        remedy = _("State the maker's RatedLoad in AAC_Masonry or in the configuration.")
        kind = element.type_name or element.core.name
        yield undecided(pack, rule, [element], message, Cause(rule, f"unrated: {kind}", kind, remedy=remedy))
    if "member-deflection" in pack.rules:
        yield from _deflection(context, pack, span, section)


def _section(context: Context, pack: Pack, span: Span) -> Reinforced | None:
    """Only a standard that gives the concrete's own strengths has a method for it."""
    grade, (area, strength, cover) = span.element.core.grade, (context.number(span.element, name) for name in STEEL)
    if "concrete" not in pack.tables or not (area and strength and cover) or cover / 1000 >= span.height:
        return None
    compressive, tensile = (nostroy_136.concrete(pack, grade, name) for name in ("Rb", "Rbt,ser"))
    if not (compressive and tensile and (modulus := nostroy_136.modulus(pack, grade))):
        return None
    return Reinforced(
        width=span.width,
        height=span.height,
        depth=span.height - cover / 1000,
        steel_area=area / 1e6,
        steel_strength=strength,
        steel_modulus=pack.factor("rebar_modulus_mpa"),
        strength=compressive,
        tensile_strength=tensile,
        modulus=modulus,
    )


def _moment(span: Span, sheet: Sheet) -> float:
    load = sheet.step("q", "design load, with its own weight", span.load + span.weight, "kN/m")
    length = sheet.step("l", "span", span.length, "m")
    return sheet.step("M", "{q}·{l}^2/8", load * length**2 / 8, "kN·m")


def _by_steel(pack: Pack, rule: str, span: Span, section: Reinforced) -> Outcome:
    sheet = Sheet()
    moment, moment_capacity = _moment(span, sheet), nostroy_136_members.moment_capacity(section, sheet)
    shear = sheet.step("Q", "{q}·{l}/2", 4 * moment / span.length, "kN")
    shear_capacity = nostroy_136_members.shear_capacity(section, span.length / 4, sheet)
    message = _(
        "A moment of {moment:.1f} kN·m on a capacity of {bending:.1f} kN·m, "
        "and a shear of {shear:.1f} kN on {shearing:.1f} kN.",
        moment=moment,
        bending=moment_capacity,
        shear=shear,
        shearing=shear_capacity,
    )
    test = max([(moment, moment_capacity, "kN·m"), (shear, shear_capacity, "kN")], key=lambda each: each[0] / each[1])
    return judged(pack, rule, [span.element], message, test, steps=sheet.steps)


def _deflection(context: Context, pack: Pack, span: Span, section: Reinforced | None) -> Iterator[Outcome]:
    rule, ratio, sheet = "member-deflection", context.config.floors.deflection_ratio, Sheet()
    if section is None:
        context.numbers(pack, rule, span.element, *STEEL)
    elif ratio is None:
        context.wait(pack, rule, "floors.deflection_ratio")
    else:
        moment = _moment(span, sheet)
        stiffness = nostroy_136_members.stiffness(section, moment, sheet)
        sag = sheet.step("f", "5/48·{M}·{l}^2/{B}", 5 / 48 * moment * span.length**2 / stiffness, "m", "formula Б.5.6")
        message = _(
            "It sags {sag:.1f} mm; the limit is {limit:.1f} mm.", sag=1000 * sag, limit=1000 * span.length / ratio
        )
        yield judged(pack, rule, [span.element], message, (sag, span.length / ratio, "m"), steps=sheet.steps)
