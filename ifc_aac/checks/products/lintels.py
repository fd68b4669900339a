"""Lintels of reinforced AAC."""

from __future__ import annotations

from collections.abc import Iterator

from ifc_aac.checks.context import Context
from ifc_aac.checks.lintel_schedule import even_load
from ifc_aac.checks.outcome import Outcome
from ifc_aac.checks.products.reinforced import Span, check_member
from ifc_aac.loads.combinations import greatest
from ifc_aac.standards.dstu_202_members import lintel_products

RULE = "lintel-strength"
SIZE_SLACK = 0.011


def check_aac_lintels(context: Context) -> Iterator[Outcome]:
    for load in context.takedown.lintels:
        opening, patch, pack = load.opening, load.opening.lintel, context.pack_for(load.opening.wall)
        if not (pack and RULE in pack.rules and patch and patch.prism and patch.element.core.kind == "aac"):
            continue
        if context.is_stated(patch.element, "UBlock"):
            continue
        # Lintels that lie side by side share the load by their widths.
        beside = [
            p
            for p in load.panel.grid.plane.patches
            if p.prism and p.shape.centroid.distance(patch.shape.centroid) < 0.1
        ]
        widths = sum(each.prism.size[1] for each in beside if each.prism)
        for element, prism in (
            (each.element, each.prism) for each in beside if each.prism and each.element.core.kind == "aac"
        ):
            (length, width), height = prism.size, prism.depth
            weight = float(greatest(context.settings, element.weight * context.settings.own_weight(element))) / length
            span = Span(
                element=element,
                length=opening.span + min((length - opening.span) / 3, height),
                width=width,
                height=height,
                load=max(even_load(context, load) * width / widths - weight, 0.0),
                weight=weight,
                unit="kN/m",
            )
            ratings = [
                product.rating
                for product in lintel_products(pack)
                if max(abs(product.length - length), abs(product.width - width), abs(product.height - height))
                < SIZE_SLACK
            ]
            yield from check_member(context, pack, RULE, span, min(ratings, default=None))
