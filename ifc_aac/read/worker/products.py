"""Lists the elements, rooms and storeys of a model as plain data."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ifcopenshell.util.placement import get_local_placement

from ifc_aac.read.records import BuildUp, Level, Product
from ifc_aac.read.worker.build_up import build_up_of
from ifc_aac.read.worker.damage import Damage
from ifc_aac.read.worker.relations import Relations, attribute, members, text

# What IfcOpenShell, or code that trusts the schema, raises when an attribute holds the wrong sort of value.
MALFORMED = (AttributeError, TypeError, ValueError, LookupError, ArithmeticError, RuntimeError)
_NOT_BODIES = {"Axis", "Box", "BoundingBox", "FootPrint", "Annotation", "Reference", "Profile", "CoG", "Clearance"}

# Not beams and columns: detailing tools file their cuts and markers as such, by the thousand.
_STRUCTURAL = {"IfcWall", "IfcSlab", "IfcFooting", "IfcPile", "IfcStairFlight"}


_Place = tuple[tuple[frozenset[str], ...], str, str]  # the classes of its wholes, its storey and its building


def is_structural(product: Product) -> bool:
    return product.has_body and not _STRUCTURAL.isdisjoint(product.classes)


def shapes_of(product: Any) -> list[Any]:
    return members(attribute(product.Representation, "Representations"))


def bodies(product: Any) -> list[Any]:
    """The representations that may be its body, the likeliest first."""
    named = [(text(attribute(shape, "RepresentationIdentifier")), shape) for shape in shapes_of(product)]
    named.sort(key=lambda pair: pair[0] != "Body")
    return [shape for name, shape in named if name not in _NOT_BODIES and attribute(shape, "Items")]


class Catalogue:
    def __init__(self, model: Any, relations: Relations, damage: Damage, scale: float) -> None:
        self._model, self._relations, self._damage, self._scale = model, relations, damage, scale
        self._classes: dict[str, frozenset[str]] = {}
        self._places: dict[int, _Place] = {}  # by the nearest ancestor
        self._build_ups: dict[int, BuildUp] = {}
        # Files joined with --with are one building unless a file itself has several.
        self._has_several_buildings = len(model.by_type("IfcBuilding")) > 1

    def products(self) -> list[Product]:
        found = [self._product(e) for e in self._model.by_type("IfcElement") if not e.is_a("IfcFeatureElement")]
        return sorted([*found, *{lost.step_id: lost for lost in self._lost()}.values()], key=lambda p: p.step_id)

    def rooms(self) -> dict[int, tuple[str, ...]]:
        spaces = (space for space in self._model.by_type("IfcSpace") if bodies(space))
        return {space.id(): (text(space.LongName), text(space.Name), text(space.ObjectType)) for space in spaces}

    def levels(self) -> list[Level]:
        found = []
        for storey in self._model.by_type("IfcBuildingStorey"):
            ancestors = self._relations.ancestors(storey)
            base = next((ancestor for ancestor in ancestors if ancestor.is_a("IfcBuilding")), None)
            level, zero = (_height(entity) * self._scale for entity in (storey, base))
            found.append(Level(text(storey.Name), self._building_of(ancestors), level, level - zero))
        return found

    def _product(self, entity: Any) -> Product:
        step_id, (wholes, storey, building) = entity.id(), self._place_of(entity)
        product_type = self._relations.types.get(step_id)
        guid, name, description, object_type = (text(entity.get_argument(index)) for index in (0, 2, 3, 4))
        type_name = text(attribute(product_type, "Name"))
        predefined = (attribute(owner, "PredefinedType") for owner in (entity, product_type))
        return Product(
            step_id=step_id,
            guid=guid,
            name=name,
            ifc_class=entity.is_a(),
            classes=self._classes_of(entity),
            names=tuple(dict.fromkeys(filter(None, (type_name, object_type, name, description)))),
            type_name=object_type if product_type is None else type_name,
            predefined_type=next((value for value in predefined if text(value) not in ("", "NOTDEFINED")), ""),
            has_body=bool(bodies(entity)) or self._has_lost_its_shape(entity),
            build_up=self._build_up(entity),
            wholes=wholes,
            children=tuple(self._relations.children.get(step_id, ())),
            storey=storey,
            building=building,
        )

    def _place_of(self, entity: Any) -> _Place:
        ancestors = self._relations.ancestors(entity)
        if (key := ancestors[0].id() if ancestors else 0) not in self._places:
            wholes = tuple(classes for classes in map(self._classes_of, ancestors) if "IfcElement" in classes)
            self._places[key] = wholes, _storey_of(ancestors), self._building_of(ancestors)
        return self._places[key]

    def _has_lost_its_shape(self, entity: Any) -> bool:
        damage = self._damage
        return bool(damage.entities and (damage.lost(entity, "Representation") or damage.within([entity[6]])))

    def _lost(self) -> Iterator[Product]:
        """Elements that a storey or an element lists, but the file does not hold. They have no class."""
        for relationship, owner, related in (
            ("IfcRelContainedInSpatialStructure", "RelatingStructure", "RelatedElements"),
            ("IfcRelAggregates", "RelatingObject", "RelatedObjects"),
        ):
            for relation in self._model.by_type(relationship) if self._damage.missing else ():
                for whole in members((getattr(relation, owner),)):
                    ancestors = [whole, *self._relations.ancestors(whole)]
                    if owner == "RelatingStructure" or whole.is_a("IfcElement"):
                        storey, building = _storey_of(ancestors), self._building_of(ancestors)
                        wholes = tuple(self._classes_of(a) for a in ancestors if a.is_a("IfcElement"))
                        for step_id in self._damage.lost(relation, related):
                            yield Product(step_id, "", "", "", frozenset(), wholes=wholes, storey=storey,
                                          building=building)  # fmt: skip

    def _build_up(self, entity: Any) -> BuildUp | None:
        if (attached := self._relations.material(entity)) is None:
            return None
        # The widths of constituents are among the product's own quantities.
        key = (entity if attached.is_a("IfcMaterialConstituentSet") else attached).id()
        if key not in self._build_ups:
            try:
                self._build_ups[key] = build_up_of(entity, self._relations, self._scale)
            except MALFORMED:
                self._damage.entities.add(attached.id())
                return None
        return self._build_ups[key]

    def _classes_of(self, entity: Any) -> frozenset[str]:
        if (name := entity.is_a()) not in self._classes:
            names, declaration = [], entity.declaration.as_entity()
            while declaration:
                names.append(declaration.name())
                declaration = declaration.supertype()
            self._classes[name] = frozenset(names)
        return self._classes[name]

    def _building_of(self, ancestors: list[Any]) -> str:
        buildings = (ancestor for ancestor in ancestors if ancestor.is_a("IfcBuilding"))
        return next((text(building.GlobalId) for building in buildings), "") if self._has_several_buildings else ""


def _storey_of(ancestors: list[Any]) -> str:
    return next((text(ancestor.Name) for ancestor in ancestors if ancestor.is_a("IfcBuildingStorey")), "")


def _height(product: Any) -> float:
    try:
        height = float(get_local_placement(product.ObjectPlacement)[2, 3])
    except MALFORMED:
        return 0.0
    return height if abs(height) < 1e12 else 0.0
