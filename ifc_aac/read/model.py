"""Reads the IFC files of one building."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from ifcopenshell.util.placement import get_local_placement

from ifc_aac.building.assumptions import Assumptions
from ifc_aac.building.elements import Building, Element, SourceFile, Space, Storey
from ifc_aac.building.materials import MASONRY_KINDS, Grade
from ifc_aac.building.plan import Array
from ifc_aac.building.progress import Progress
from ifc_aac.building.shapes import Prism
from ifc_aac.config.model import Config
from ifc_aac.language import _
from ifc_aac.read.bodies import Bodies, Piece
from ifc_aac.read.build_up import build_up_of
from ifc_aac.read.kinds import hints_of, kind_of, names_of
from ifc_aac.read.materials import Evidence, Materials
from ifc_aac.read.meshes import Mesh, bodies, mesh_products
from ifc_aac.read.properties import Relations, flag, text
from ifc_aac.read.solids import shadow
from ifc_aac.read.source import open_source
from ifc_aac.read.units import metres_per_unit
from ifc_aac.read.vocabulary import matches_in
from ifc_aac.read.whereabouts import whereabouts
from ifc_aac.standards.pack import Pack

_WEIGHED_BY_ALLOWANCE = ("IfcDoor", "IfcWindow", "IfcCurtainWall", "IfcRailing", "IfcCovering", "IfcPlate", "IfcMember",
                         "IfcBuildingElementProxy")  # fmt: skip


def read_building(
    paths: list[Path],
    config: Config,
    packs: list[Pack],
    what_if: Grade | None,
    assumptions: Assumptions,
    progress: Progress,
) -> Building:
    materials = Materials(config, packs, what_if, assumptions)
    building = Building([], np.zeros(3), [], [], [])
    for path in paths:
        progress.start(_("Reading {file}", file=path.name))
        building.files.append(open_source(path, config.encoding, assumptions))
        _FileReader(building, config, materials, assumptions).read(progress)
    return building


class _FileReader:
    """Adds the building's last file to it."""

    def __init__(self, building: Building, config: Config, materials: Materials, assumptions: Assumptions) -> None:
        self._building, self._config, self._materials, self._assumptions = building, config, materials, assumptions
        self._source: SourceFile = building.files[-1]
        self._scale = metres_per_unit(self._source)
        self._relations = Relations(self._source.model)
        self._bodies = Bodies(materials, assumptions)

    def read(self, progress: Progress) -> None:
        model, building = self._source.model, self._building
        found = list(self._structural_products())
        uses = {space: use for space in model.by_type("IfcSpace") if (use := _use_of(space)) and bodies(space)}
        products = [part for _product, _element, parts in found for part in parts] + list(uses)
        progress.start(_("Meshing {file}", file=self._source.name), len(products))
        meshes = mesh_products(model, products, progress.advance)
        if meshes and not building.elements:
            building.origin = np.median([mesh.triangles[0, 0] for mesh in meshes.values()], axis=0).round()
        progress.start(_("Finding walls, slabs and beams"), len(found))
        for product, element, parts in found:
            self._complete(element, product, parts, meshes)
            building.elements.append(element)
            progress.advance()
        for space, use in uses.items():
            if space.id() in meshes:
                triangles = meshes[space.id()].triangles - building.origin
                building.spaces.append(Space(use, shadow(triangles[:, :, :2]), float(triangles[:, :, 2].min())))
        building.storeys += [self._storey(storey) for storey in model.by_type("IfcBuildingStorey")]

    def _structural_products(self) -> Iterator[tuple[Any, Element, list[Any]]]:
        """Each product that bears or weighs, with the products that hold its shape: itself, or its parts."""
        known = {element.guid for element in self._building.elements}
        left_out: Counter[str] = Counter()
        for product in sorted(self._source.model.by_type("IfcElement"), key=lambda entity: entity.id()):
            if product.is_a("IfcFeatureElement") or product.GlobalId in known:
                continue
            element = self._element(product)
            children = [child for relation in product.IsDecomposedBy for child in relation.RelatedObjects or ()]
            whole = self._relations.wholes.get(product.id())
            if element is None:
                if not (whole and whole.is_a("IfcElement") and not whole.is_a("IfcElementAssembly")):
                    left_out.update(name for name in _WEIGHED_BY_ALLOWANCE if product.is_a(name))
            elif not self._is_drawn_by_children(element, children):
                parts = [child for child in children if child.is_a("IfcBuildingElementPart") and bodies(child)]
                if bodies(product) or parts or element.kind not in ("roof", "stair", "finish"):
                    yield product, element, [product] if bodies(product) else parts
        if left_out:
            counts = ", ".join(f"{count} {name}" for name, count in sorted(left_out.items()))
            origin = _("fittings are left to the allowances; give one a kind to weigh it")
            self._assumptions.note(_("Not weighed in {file}", file=self._source.name), counts, origin, "elements.kind")

    def _is_drawn_by_children(self, element: Element, children: list[Any]) -> bool:
        """A roof made of slabs is; a wall that merely holds its lintels is not."""
        kinds = {kind_of(child, self._relations) for child in children if bodies(child)} - {None}
        return "wall" in kinds if element.kind == "wall" else bool(kinds)

    def _element(self, product: Any) -> Element | None:
        relations = self._relations
        kind = kind_of(product, relations)
        if kind is None and not any(entry.kind for entry in self._config.elements):
            return None
        ancestors, product_type = relations.ancestors(product), relations.types.get(product.id())
        element = Element(
            file=len(self._building.files) - 1,
            step_id=product.id(),
            guid=text(product.GlobalId) or f"#{product.id()}",
            name=text(product.Name),
            ifc_class=product.is_a(),
            kind="other",
            core=self._materials.recognise(build_up_of(product, relations).plies[0]),
            type_name=text(product_type.Name if product_type else product.ObjectType),
            storey=next((text(a.Name) for a in ancestors if a.is_a("IfcBuildingStorey")), ""),
            building=self._building_of(ancestors),
            hints=hints_of(product, relations),
        )
        stated = self._config.override(element, "kind")
        # Detailing tools draw cuts and markers as members of a weightless material.
        is_marker = element.core.kind == "air" and kind in ("beam", "column")
        if stated is None and kind == "other" and element.core.kind not in MASONRY_KINDS | {"concrete"}:
            return None
        if stated is None and (kind is None or is_marker):
            return None
        element.kind, element.kind_is_stated = stated or kind or "other", stated is not None
        return element

    def _building_of(self, ancestors: list[Any]) -> str:
        """Files joined with --with are one building unless a file itself has several."""
        if len(self._source.model.by_type("IfcBuilding")) < 2:
            return ""
        return next((text(a.GlobalId) for a in ancestors if a.is_a("IfcBuilding")), "")

    def _complete(self, element: Element, product: Any, parts: list[Any], meshes: dict[int, Mesh]) -> None:
        sets = self._relations.property_sets(product)
        element.load_bearing, element.external = flag(sets, "LoadBearing"), flag(sets, "IsExternal")
        element.declared = sets.pop("AAC_Masonry", {})
        properties = {name: value for values in sets.values() for name, value in values.items()}
        evidence = Evidence(names_of(product, self._relations), properties, element.declared)
        pieces = [self._piece(product, part, meshes[part.id()]) for part in parts if part.id() in meshes]
        if pieces and len(pieces) == len(parts):
            try:
                self._bodies.complete(element, pieces, evidence)
            except shapely.errors.GEOSException:
                element.runs, element.prisms, element.layers = [], [], []
                element.unread = _("its shape crosses itself")
        else:
            element.unread = _("its shape could not be built") if parts else _("it has no shape")
        if element.unread:
            element.core = self._materials.recognise(build_up_of(product, self._relations).plies[0], evidence)
            element.core = self._materials.as_wall_core(element.core) if element.kind == "wall" else element.core
            element.whereabouts = self._whereabouts(product, element)

    def _piece(self, product: Any, part: Any, mesh: Mesh) -> Piece:
        owner = part if self._relations.material(part) else product
        return Piece(mesh.triangles - self._building.origin, mesh.axes[:2, 1], build_up_of(owner, self._relations))

    def _whereabouts(self, product: Any, element: Element) -> Prism | None:
        points: Array | None = element.triangles.reshape(-1, 3)
        if not len(element.triangles):
            points = whereabouts(self._source.model, product, self._scale)
            points = None if points is None else points - self._building.origin
        if points is None:
            return None
        footprint = shapely.convex_hull(shapely.multipoints(points[:, :2])).buffer(0.05, quad_segs=1)
        return Prism.level(footprint, float(points[:, 2].min()), float(points[:, 2].max()))

    def _storey(self, storey: Any) -> Storey:
        ancestors = self._relations.ancestors(storey)
        base = next((a for a in ancestors if a.is_a("IfcBuilding")), None)
        level, zero = (self._level(entity) for entity in (storey, base))
        return Storey(
            text(storey.Name), self._building_of(ancestors), level - float(self._building.origin[2]), level - zero
        )

    def _level(self, product: Any) -> float:
        try:
            return float(get_local_placement(product.ObjectPlacement)[2, 3]) * self._scale
        except (AttributeError, TypeError, RecursionError):
            return 0.0


def _use_of(space: Any) -> str | None:
    uses = (use for name in (space.LongName, space.Name, space.ObjectType) for use in matches_in("uses", text(name)))
    return next(uses, None)
