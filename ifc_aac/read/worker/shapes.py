"""A product's mesh and properties, or the reason why it cannot be trusted."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

import numpy as np

from ifc_aac.language import _
from ifc_aac.read.records import Body, Mesh, Values
from ifc_aac.read.worker.meshes import CutAwayError, Mesher, openings_of
from ifc_aac.read.worker.parsed import Parsed
from ifc_aac.read.worker.products import MALFORMED, bodies
from ifc_aac.read.worker.relations import attribute, members
from ifc_aac.read.worker.routes import ShapeError
from ifc_aac.read.worker.whereabouts import whereabouts

DEEPEST_PLACEMENT = 200
LARGEST_ELEMENT = 500.0  # m
FURTHEST = 1e9  # m from the origin; map coordinates reach 1e8


class Shapes:
    def __init__(self, parsed: Parsed) -> None:
        self._parsed, self._mesher = parsed, Mesher(parsed.model, parsed.scale)
        self._placed: set[int] = set()
        self._spoilt = self._spoilt_by_relationships() if parsed.damage.entities else {}

    def body(self, step_id: int, fault: str | None) -> Body:
        product = self._parsed.model.by_id(step_id)
        sets: dict[str, Values] = {}
        try:
            if not (product.is_a("IfcBuildingElementPart") or product.is_a("IfcSpace")):
                sets = self._parsed.relations.property_sets(product)
            if fault is None:
                return Body(self._mesh(product), sets)
        except CutAwayError:
            return Body(None, sets, is_cut_away=True)
        except ShapeError as error:
            fault = str(error)
        except (*MALFORMED, MemoryError):
            fault = fault or _("its shape could not be built")
        return Body(None, sets, fault, self._whereabouts(product))

    def _mesh(self, product: Any) -> Mesh | None:
        """None if the product has no body of its own."""
        voids = openings_of(product)
        shaped = [product, *members(tuple(void.RelatedOpeningElement for void in voids))]
        for each in shaped:
            self._require_placed(each)
        if self._parsed.damage.entities:
            self._require_whole(product, shaped, voids)
        if not bodies(product):
            return None
        mesh = self._mesher.mesh(product, shaped[1:])
        _require_plausible(mesh.triangles.reshape(-1, 3))
        return mesh

    def _require_placed(self, product: Any) -> None:
        chain: list[int] = []
        placement = product.ObjectPlacement
        while placement is not None and (step_id := placement.id()) not in self._placed:
            if step_id in chain or len(chain) >= DEEPEST_PLACEMENT:
                raise ShapeError(_("its placement #{entity} is relative to itself, or nested too deep", entity=step_id))
            chain.append(step_id)
            placement = attribute(placement, "PlacementRelTo")
        self._placed.update(chain[1:])

    def _require_whole(self, product: Any, shaped: list[Any], voids: list[Any]) -> None:
        """The parser leaves out what it cannot read, and the kernel builds the rest: a wall without its window."""
        damage, relations = self._parsed.damage, self._parsed.relations
        lost = [target for void in voids for target in damage.lost(void, "RelatedOpeningElement")]
        for each in shaped:
            lost += damage.lost(each, "ObjectPlacement") + damage.lost(each, "Representation")
        owners = members((product, relations.types.get(product.id())))
        lost += [self._spoilt[owner.id()] for owner in owners if owner.id() in self._spoilt]
        roots = [root for each in shaped for root in (each.ObjectPlacement, *bodies(each))]
        lost += [t for each in shaped for shape in members((each.Representation,))
                 for t in damage.lost(shape, "Representations")]  # fmt: skip
        entity = lost[0] if lost else damage.within([*roots, relations.material(product)])
        if entity is None and product.id() in damage.garbled:
            entity = product.id()
        if entity is None and not bodies(product):
            entity = damage.within([product.Representation])
        if entity is not None:
            raise ShapeError(_("it depends on #{entity}, which is missing or damaged", entity=entity))

    def _spoilt_by_relationships(self) -> dict[int, int]:
        """Each product whose material or type is missing from the file, with that entity."""
        return {
            member.id(): lost
            for name, owner in (
                ("IfcRelAssociatesMaterial", "RelatingMaterial"),
                ("IfcRelDefinesByType", "RelatingType"),
            )
            for relation in self._parsed.model.by_type(name)
            for lost in self._parsed.damage.lost(relation, owner)
            for member in members(relation.RelatedObjects)
            if self._parsed.relations.material(member) is None
        }

    def _whereabouts(self, product: Any) -> Any:
        damage = self._parsed.damage
        with suppress(ShapeError, *MALFORMED), np.errstate(all="ignore"):
            self._require_placed(product)
            if not (damage.lost(product, "ObjectPlacement") or damage.within([product.ObjectPlacement])):
                points = whereabouts(self._parsed.model, product, self._parsed.scale)
                if points is not None:
                    _require_plausible(points)
                return points
        return None


def _require_plausible(points: Any) -> None:
    low, high = points.min(axis=0), points.max(axis=0)
    if not max(high.max(), -low.min()) < FURTHEST:
        raise ShapeError(_("it lies impossibly far from the origin"))
    if (size := float((high - low).max())) > LARGEST_ELEMENT:
        raise ShapeError(_("its shape is {size:.0f} m across, so a coordinate or the length unit is wrong", size=size))
