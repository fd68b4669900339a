"""Tells screeds, roofing layers and ceilings from the plates that carry them."""

from __future__ import annotations

import numpy as np
import shapely

from ifc_aac.building.materials import COVERING_KINDS
from ifc_aac.building.plan import Index, union
from ifc_aac.structure.members import CONTACT, Cover, Link, Plate

THICKEST_SKIN = 0.025
BEDDING = 0.15  # insulation or battens that the model leaves out
CARRIED_SHARE = 0.6


def split_covers(plates: list[Plate]) -> tuple[list[Plate], list[Cover]]:
    """The plates that span, and the covers, each linked to the plates under it."""
    index = Index(plates, (plate.outline for plate in plates))
    hosts: dict[Plate, list[Plate]] = {}
    for plate in sorted(plates, key=lambda plate: (round(plate.low, 3), -round(plate.weight, 3))):
        if plate.element.kind == "footing" or (plate.element.kind_is_stated and plate.is_floor):
            continue
        near = index.near(plate.outline, levels=(plate.low - 2 * BEDDING, plate.high + 2 * BEDDING))
        found = [other for other in near if other is not plate and _carries(other, plate)]
        roots = list(dict.fromkeys(root for other in found for root in _roots(other, hosts) if root is not plate))
        if (
            roots
            and shapely.intersection(plate.outline, union(f.outline for f in found)).area
            >= CARRIED_SHARE * plate.outline.area
        ):
            hosts[plate] = roots
    covers = [_cover(plate, _roots(plate, hosts)) for plate in hosts]
    spanning = [plate for plate in plates if plate not in hosts]
    for element in {cover.element for cover in covers} - {plate.element for plate in spanning}:
        element.kind = "finish"
    for plate in spanning:
        if (
            plate.element.kind == "slab"
            and not plate.element.kind_is_stated
            and plate.prism.is_flat
            and _is_skin(plate)
        ):
            plate.element.kind = "finish"
    return spanning, covers


def _roots(plate: Plate, hosts: dict[Plate, list[Plate]]) -> list[Plate]:
    return (
        [plate] if plate not in hosts else list(dict.fromkeys(r for host in hosts[plate] for r in _roots(host, hosts)))
    )


def _is_skin(plate: Plate) -> bool:
    is_soft = plate.element.core.kind in COVERING_KINDS | {"board"} and plate.element.kind != "roof"
    return plate.element.kind == "finish" or is_soft or plate.prism.depth < THICKEST_SKIN


def _carries(host: Plate, plate: Plate) -> bool:
    if np.hypot(*(host.prism.gradient - plate.prism.gradient)) > 0.1:
        return False
    if (common := shapely.intersection(host.outline, plate.outline)).area < 1e-3:
        return False
    point = np.array(common.representative_point().coords[0])
    bottom, top = float(plate.prism.bottom(point)), float(plate.prism.top(point))
    host_bottom, host_top = float(host.prism.bottom(point)), float(host.prism.top(point))
    if _is_skin(host) and not _is_skin(plate) and plate.prism.depth > 0.1:
        return False
    lies_on = host_bottom + 0.004 < bottom <= host_top + BEDDING
    is_twin = abs(bottom - host_bottom) <= 0.004 and host.weight >= plate.weight
    hangs_under = _is_skin(plate) and not _is_skin(host) and -CONTACT <= host_bottom - top <= BEDDING
    return lies_on or is_twin or hangs_under


def _cover(plate: Plate, hosts: list[Plate]) -> Cover:
    cover = Cover(element=plate.element, outline=plate.outline, low=plate.low, high=plate.high, prism=plate.prism)
    for host in hosts:
        centre = plate.prism.centre
        cover.links.append(Link(upper=cover, lower=host, kind="foot", start=centre, end=centre, level=host.high))
        host.covers.append(cover)
    return cover
