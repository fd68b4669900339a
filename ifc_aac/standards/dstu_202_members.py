"""Reinforced AAC products by DSTU-N B V.2.6-202:2015: the lintels of table А.7, and floor panels by annex В."""

from __future__ import annotations

import math

from msgspec import Struct

from ifc_aac.standards.pack import Pack
from ifc_aac.standards.sheet import Sheet

KPA_PER_MPA = 1000.0


class LintelProduct(Struct, frozen=True):
    length: float
    width: float
    height: float
    rating: float  # kN/m, without its own weight

    @property
    def mark(self) -> str:
        sizes = ".".join(f"{100 * size:g}".replace(".", ",") for size in (self.length, self.width, self.height))
        return f"ПБ {sizes}-{self.rating:g}Н"


def lintel_products(pack: Pack) -> list[LintelProduct]:
    """The shortest first, then the lowest."""
    found = []
    for name, table in pack.tables.items():
        if name.startswith("lintels_"):
            for length, ratings in zip(table.rows, table.values, strict=True):
                pairs = [
                    (float(width), rating) for width, rating in zip(table.columns, ratings, strict=True) if rating > 0
                ]
                found += [LintelProduct(length / 1000, w / 1000, int(name[8:]) / 1000, rating) for w, rating in pairs]
    return sorted(found, key=lambda product: (product.length, product.height, product.width))


class PanelDesign(Struct, frozen=True):
    thrust: float  # H, kN
    steel_area: float  # m²; inf if no steel is enough
    deflection_factor: float  # kH


def floor_panel(
    pack: Pack, *, load: float, span: float, width: float, height: float, compressed: float, cover: float,
    strength: float, steel_strength: float, sheet: Sheet,
) -> PanelDesign:  # fmt: skip
    """Formulas В.1 to В.12, for a line load in kN/m. `compressed` is xc; `cover` is to the steel's centre."""
    psi, depth = pack.factor("panel_thrust"), height - cover
    free = sheet.step("Md", "moment of a simple span", load * span**2 / 8, "kN·m", "formula В.3")
    arm = sheet.step("eH", "lever arm of the thrust", height - compressed - cover, "m", "formula В.2")
    share = psi * arm**2 / (arm**2 + height**2 / 12)
    thrust = sheet.step("H", "thrust on the ring beam", share * load * span**2 / (12 * arm), "kN", "formula В.4")
    moment = sheet.step("MdH", "{Md} − {H}·{eH}", free - thrust * arm, "kN·m", "formula В.1")
    concrete, steel = KPA_PER_MPA * strength * width * depth, KPA_PER_MPA * steel_strength
    a0 = sheet.step("A0", "relative moment", moment / (concrete * depth), clause="formula В.9")
    if a0 > 0.5:
        return PanelDesign(thrust, math.inf, 1.0)
    gamma = sheet.step("γ0", "0.5·(1 + (1 − 2·{A0})^0.5)", 0.5 * (1 + math.sqrt(1 - 2 * a0)), clause="formula В.8")
    area = max(moment / (gamma * steel * depth), (0.15 * concrete - thrust) / steel, 0.0005 * width * depth)
    sheet.step("As", "steel needed", area * 1e6, "mm²", "formulas В.6, В.7, В.10")
    return PanelDesign(thrust, area, 1 - 0.8 * share)


def ring_beam_tension(
    *, thrust: float, panels: float, span: float, breadth: float, sheet: Sheet
) -> tuple[float, float]:
    """N1 in the members along the span, kN, and δL for those across it (formulas В.13 and В.14)."""
    force = sheet.step("N1", "tension along the span", thrust * panels / 2, "kN", "formula В.13")
    return force, sheet.step(
        "δL", "for the members across it", max(1.0, 1.2 * math.sqrt(span / breadth)), "", "formula В.14"
    )
