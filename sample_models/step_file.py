"""Writes a kit model as IFC, in any schema, unit and position. One model always gives the same bytes."""

from __future__ import annotations

import math
import random
import uuid
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import ifcopenshell
import ifcopenshell.guid

from sample_models.kit import Flat, Model, Part, Point, Upright

METRES_PER_UNIT = {"m": 1.0, "mm": 0.001, "ft": 0.3048}
_VALUE_TYPES = {bool: "IfcBoolean", float: "IfcReal", str: "IfcLabel"}


@dataclass(frozen=True)
class Export:
    schema: str = "IFC4"
    unit: str = "mm"
    turn_deg: float = 0.0
    shift: tuple[float, float, float] = (0.0, 0.0, 0.0)
    mirrored: bool = False
    shuffle_seed: int | None = None


def guid_of(name: str) -> str:
    return ifcopenshell.guid.compress(uuid.uuid5(uuid.NAMESPACE_OID, name).hex)


def write(model: Model, path: Path, export: Export | None = None) -> Path:
    path.write_bytes(_Writer(model, export or Export()).text(path.name).encode("ascii"))
    return path


class _Writer:
    def __init__(self, model: Model, export: Export) -> None:
        self._model, self._export = model, export
        self._file = ifcopenshell.file(schema=export.schema)
        self._new = self._file.create_entity
        self._history = self._owner_history()
        self._context = self._new("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self._axes((0, 0, 0)))
        self._materials: dict[str, Any] = {}

    def text(self, file_name: str) -> str:
        export, model = self._export, self._model
        project = self._root(
            "IfcProject", model.name, RepresentationContexts=[self._context], UnitsInContext=self._units()
        )
        turn = math.radians(export.turn_deg)
        origin = self._new(
            "IfcLocalPlacement", None, self._axes(export.shift, (0, 0, 1), (math.cos(turn), math.sin(turn), 0))
        )
        site = self._root("IfcSite", "Site", ObjectPlacement=origin, CompositionType="ELEMENT")
        building = self._root(
            "IfcBuilding", "Building", ObjectPlacement=self._placed(origin), CompositionType="ELEMENT"
        )
        storeys = {
            name: self._root(
                "IfcBuildingStorey",
                name,
                ObjectPlacement=self._placed(origin, level),
                Elevation=self._size(level),
                CompositionType="ELEMENT",
            )
            for name, level in model.storeys.items()
        }
        for whole, members in ((project, [site]), (site, [building]), (building, list(storeys.values()))):
            self._relation("IfcRelAggregates", whole.Name, RelatingObject=whole, RelatedObjects=members)
        parts = list(model.parts)
        if export.shuffle_seed is not None:
            random.Random(export.shuffle_seed).shuffle(parts)
        products = [(part, self._product(part, origin)) for part in parts]
        for name, storey in storeys.items():
            if members := [
                product for part, product in products if part.storey == name and part.ifc_class != "IfcSpace"
            ]:
                self._relation(
                    "IfcRelContainedInSpatialStructure", name, RelatingStructure=storey, RelatedElements=members
                )
            if rooms := [product for part, product in products if part.storey == name and part.ifc_class == "IfcSpace"]:
                self._relation("IfcRelAggregates", name, RelatingObject=storey, RelatedObjects=rooms)
        header = self._file.header.file_name
        header.name, header.time_stamp = file_name, "2026-01-01T00:00:00"
        header.preprocessor_version = header.originating_system = "ifc-aac samples"
        return str(self._file.to_string())

    def _product(self, part: Part, origin: Any) -> Any:
        product = self._root(part.ifc_class, part.name, **self._shape(part.solid, origin))
        is_old_footing = part.ifc_class == "IfcFooting" and self._export.schema == "IFC2X3"
        if part.predefined_type or is_old_footing:
            product.PredefinedType = part.predefined_type or "NOTDEFINED"
        for number, hole in enumerate(part.openings, start=1):
            opening = self._root("IfcOpeningElement", f"{part.name} opening {number}", **self._shape(hole, origin))
            self._relation(
                "IfcRelVoidsElement", opening.Name, RelatingBuildingElement=product, RelatedOpeningElement=opening
            )
        if part.material:
            self._relation(
                "IfcRelAssociatesMaterial",
                part.name,
                RelatedObjects=[product],
                RelatingMaterial=self._material_of(part),
            )
        for name, values in part.properties.items():
            members = [
                self._new("IfcPropertySingleValue", key, None, self._new(_VALUE_TYPES[type(v)], v))
                for key, v in values.items()
            ]
            definition = self._new("IfcPropertySet", guid_of(f"{part.name} {name}"), self._history, name, None, members)
            self._relation(
                "IfcRelDefinesByProperties",
                f"{part.name} {name}",
                RelatedObjects=[product],
                RelatingPropertyDefinition=definition,
            )
        return product

    def _material_of(self, part: Part) -> Any:
        if isinstance(part.material, str):
            return self._material(part.material)
        layers = [self._new("IfcMaterialLayer", self._material(name), self._size(size)) for name, size in part.material]
        sense = -1 if self._export.mirrored else 1
        offset = self._size(-sense * sum(size for _, size in part.material) / 2)
        layer_set = self._new("IfcMaterialLayerSet", layers)
        return self._new(
            "IfcMaterialLayerSetUsage", layer_set, "AXIS2", "POSITIVE" if sense > 0 else "NEGATIVE", offset
        )

    def _material(self, name: str) -> Any:
        if name not in self._materials:
            self._materials[name] = self._new("IfcMaterial", name)
        return self._materials[name]

    def _shape(self, solid: Flat | Upright, origin: Any) -> dict[str, Any]:
        if isinstance(solid, Flat):
            placement, position, depth = self._placed(origin), self._axes((0, 0, solid.low)), solid.high - solid.low
            outline, *holes = (self._ring([self._flipped(p) for p in ring]) for ring in (solid.outline, *solid.holes))
        else:
            (x0, y0), (x1, y1) = self._flipped(solid.start), self._flipped(solid.end)
            placement = self._new(
                "IfcLocalPlacement", origin, self._axes((x0, y0, 0), (0, 0, 1), (x1 - x0, y1 - y0, 0))
            )
            position, depth = self._axes((0, solid.thickness / 2, 0), (0, -1, 0), (1, 0, 0)), solid.thickness
            outline, holes = self._ring(solid.profile), []
        if holes:
            profile = self._new("IfcArbitraryProfileDefWithVoids", "AREA", None, outline, holes)
        else:
            profile = self._new("IfcArbitraryClosedProfileDef", "AREA", None, outline)
        body = self._new("IfcExtrudedAreaSolid", profile, position, self._direction((0, 0, 1)), self._size(depth))
        representation = self._new("IfcShapeRepresentation", self._context, "Body", "SweptSolid", [body])
        return {
            "ObjectPlacement": placement,
            "Representation": self._new("IfcProductDefinitionShape", None, None, [representation]),
        }

    def _flipped(self, point: Point) -> Point:
        return (-point[0], point[1]) if self._export.mirrored else point

    def _size(self, metres: float) -> float:
        return round(metres / METRES_PER_UNIT[self._export.unit], 7) + 0.0

    def _point(self, coordinates: tuple[float, ...]) -> Any:
        return self._new("IfcCartesianPoint", [self._size(value) for value in coordinates])

    def _direction(self, vector: tuple[float, ...]) -> Any:
        return self._new("IfcDirection", [round(value / math.hypot(*vector), 12) + 0.0 for value in vector])

    def _axes(self, location: tuple[float, ...], *directions: tuple[float, ...]) -> Any:
        return self._new("IfcAxis2Placement3D", self._point(location), *map(self._direction, directions))

    def _placed(self, origin: Any, level: float = 0.0) -> Any:
        return self._new("IfcLocalPlacement", origin, self._axes((0, 0, level)))

    def _ring(self, corners: list[Point]) -> Any:
        points = [self._point(corner) for corner in corners]
        return self._new("IfcPolyline", [*points, points[0]])

    def _root(self, ifc_class: str, name: str, **attributes: Any) -> Any:
        return self._new(ifc_class, GlobalId=guid_of(name), OwnerHistory=self._history, Name=name, **attributes)

    def _relation(self, ifc_class: str, seed: str, **attributes: Any) -> None:
        self._new(ifc_class, GlobalId=guid_of(f"{ifc_class} {seed}"), OwnerHistory=self._history, **attributes)

    def _units(self) -> Any:
        length = self._new("IfcSIUnit", None, "LENGTHUNIT", "MILLI" if self._export.unit == "mm" else None, "METRE")
        if self._export.unit == "ft":
            factor = self._new("IfcMeasureWithUnit", self._new("IfcLengthMeasure", METRES_PER_UNIT["ft"]), length)
            length = self._new(
                "IfcConversionBasedUnit",
                self._new("IfcDimensionalExponents", 1, *[0] * 6),
                "LENGTHUNIT",
                "FOOT",
                factor,
            )
        return self._new("IfcUnitAssignment", [length, self._new("IfcSIUnit", None, "FORCEUNIT", "KILO", "NEWTON")])

    def _owner_history(self) -> Any:
        if self._export.schema != "IFC2X3":
            return None
        maker = self._new("IfcOrganization", None, "ifc-aac samples")
        user = self._new("IfcPersonAndOrganization", self._new("IfcPerson", None, "ifc-aac samples"), maker)
        application = self._new("IfcApplication", maker, "1", "ifc-aac samples", "samples")
        return self._new("IfcOwnerHistory", user, application, None, "ADDED", None, None, None, 0)
