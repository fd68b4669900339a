"""Reads the IFC files of one building."""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Iterator
from dataclasses import fields
from itertools import islice
from pathlib import Path
from statistics import median
from typing import NamedTuple

import numpy as np
import shapely

from ifc_aac.building.assumptions import Assumptions
from ifc_aac.building.cores import set_for_each
from ifc_aac.building.elements import Building, Element, SourceFile, Space, Storey
from ifc_aac.building.materials import MASONRY_KINDS, Grade
from ifc_aac.building.plan import Array
from ifc_aac.building.progress import Progress
from ifc_aac.building.shapes import Prism
from ifc_aac.config.model import Config
from ifc_aac.language import _, language
from ifc_aac.read.bodies import Bodies, Piece
from ifc_aac.read.kinds import hints_of, kind_of
from ifc_aac.read.materials import Evidence, Materials
from ifc_aac.read.properties import DECLARED, flag
from ifc_aac.read.records import GLOBAL_ID, BuildUp, Contents, Opening, Product
from ifc_aac.read.shadows import shadow
from ifc_aac.read.source import Source, opened
from ifc_aac.read.vocabulary import matches_in
from ifc_aac.standards.pack import Pack

ORIGIN_SAMPLE = 15  # elements, so that a stray one cannot move the origin
LISTED_ENTITIES = 10
_COMPLETED = [field.name for field in fields(Element)]
_WEIGHED_BY_ALLOWANCE = frozenset(
    {"IfcDoor", "IfcWindow", "IfcCurtainWall", "IfcRailing", "IfcCovering", "IfcPlate", "IfcMember",
     "IfcBuildingElementProxy"}
)  # fmt: skip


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
        opening = Opening(path, path.absolute(), language(), config.encoding, config.archive_member, config.length_unit)
        with opened(opening) as source:
            contents = source.contents()
            building.files.append(_source_file(path, contents))
            _note_doubts(opening, contents, assumptions)
            _FileReader(source, building, config, materials, assumptions).read(contents, progress)
    return building


def _source_file(path: Path, contents: Contents) -> SourceFile:
    return SourceFile(
        path=path,
        name=contents.name,
        content=contents.content,
        encoding=contents.encoding,
        schema=contents.schema,
        project_guid=contents.project_guid,
        timestamp=contents.timestamp,
        newtons_per_unit=contents.newtons_per_unit,
        owner_history=contents.owner_history,
        earlier_results=contents.earlier_results,
        last_id=contents.last_id,
    )


def _note_doubts(opening: Opening, contents: Contents, assumptions: Assumptions) -> None:
    file = opening.path.name
    if contents.is_encoding_guessed:
        assumptions.note(_("Text of {file}", file=file), contents.encoding, _("guessed from its bytes"), "encoding")
    if contents.is_unit_assumed:
        subject, origin = _("Length unit of {file}", file=file), _("the model states none")
        assumptions.note(subject, opening.length_unit or "", origin, "length_unit")
    if damaged := contents.damaged:
        listed = ", ".join(f"#{entity}" for entity in damaged[:LISTED_ENTITIES])
        assumptions.note(
            _("Damaged entities in {file}", file=file),
            listed + (", ..." if len(damaged) > LISTED_ENTITIES else ""),
            _("what could not be read of them is taken as not stated"),
        )


class _Found(NamedTuple):
    product: Product
    element: Element
    parts: list[Product]  # that hold its shape: itself, or its parts


class _FileReader:
    """Adds the building's last file to it."""

    def __init__(
        self, source: Source, building: Building, config: Config, materials: Materials, assumptions: Assumptions
    ) -> None:
        self._source, self._building, self._config = source, building, config
        self._materials, self._assumptions = materials, assumptions
        self._bodies = Bodies(materials, assumptions)

    def read(self, contents: Contents, progress: Progress) -> None:
        source, building = self._source, self._building
        found = list(self._structural_products({product.step_id: product for product in contents.products}))
        uses = {space: use for space, names in contents.rooms.items() if (use := _use_of(names))}
        # Those that the worker has begun with come first, so that this process need not wait for it.
        begun = set(contents.structural)
        queue = sorted(found, key=lambda each: each.product.step_id not in begun)
        held = [each.step_id for product, _element, parts in queue if product.classes for each in (product, *parts)]
        source.order([*held, *uses])
        progress.start(_("Finding walls, slabs and beams"), len(found))
        if not building.elements:
            meshes = (mesh for step_id in held if (mesh := source.body(step_id).mesh))
            if corners := [mesh.triangles[0, 0] for mesh in islice(meshes, ORIGIN_SAMPLE)]:
                building.origin = np.round([*map(median, np.transpose(corners).tolist())])
        self._complete_all(deque(queue), progress)
        building.elements += [each.element for each in found]
        self._note_faulty_ids([each.element for each in found if each.product.classes])
        for space, use in uses.items():
            if mesh := source.body(space).mesh:
                triangles = mesh.triangles - building.origin
                building.spaces.append(Space(use, shadow(triangles[:, :, :2]), float(triangles[:, :, 2].min())))
        zero = float(building.origin[2])
        building.storeys += [Storey(s.storey, s.building, s.level - zero, s.elevation) for s in contents.levels]

    def _complete_all(self, queue: deque[_Found], progress: Progress) -> None:
        """One by one while the worker needs a core, and then on all of them."""
        while queue and self._source.is_meshing:
            self._complete(*queue.popleft())
            progress.advance()
        self._source.receive_all()
        rest = {each.element: each for each in queue}
        set_for_each(
            list(rest), lambda element: self._complete(*rest[element]), _COMPLETED, ledgers=self._materials.ledgers
        )

    def _note_faulty_ids(self, elements: list[Element]) -> None:
        counts = Counter(element.guid for element in elements)
        for element in elements:
            if counts[element.guid] > 1 or not GLOBAL_ID.fullmatch(element.guid):
                self._assumptions.note(
                    _("Repeated or malformed GlobalIds"),
                    _("each element is checked on its own"),
                    _("links, waivers and baselines may not tell these elements apart"),
                    guid=element.guid,
                )

    def _structural_products(self, products: dict[int, Product]) -> Iterator[_Found]:
        """Each product that bears or weighs."""
        known = {element.guid for element in self._building.elements if GLOBAL_ID.fullmatch(element.guid)}
        left_out: Counter[str] = Counter()
        for product in products.values():
            if product.guid in known:
                continue
            element = self._element(product)
            children = [products[child] for child in product.children if child in products]
            if element is None:
                if not product.wholes or "IfcElementAssembly" in product.wholes[0]:
                    left_out.update(product.classes & _WEIGHED_BY_ALLOWANCE)
            elif not _is_drawn_by_children(element, children):
                parts = [child for child in children if "IfcBuildingElementPart" in child.classes and child.has_body]
                if product.has_body or parts or element.kind not in ("roof", "stair", "finish"):
                    yield _Found(product, element, [product] if product.has_body else parts)
        if left_out:
            counts = ", ".join(f"{count} {name}" for name, count in sorted(left_out.items()))
            origin = _("fittings are left to the allowances; give one a kind to weigh it")
            subject = _("Not weighed in {file}", file=self._building.files[-1].name)
            self._assumptions.note(subject, counts, origin, "elements.kind")

    def _element(self, product: Product) -> Element | None:
        kind = kind_of(product)
        if kind is None and not any(entry.kind for entry in self._config.elements):
            return None
        element = Element(
            file=len(self._building.files) - 1,
            step_id=product.step_id,
            guid=product.guid or f"#{product.step_id}",
            name=product.name,
            ifc_class=product.ifc_class,
            kind="other",
            core=self._materials.recognise((product.build_up or BuildUp()).plies[0]),
            type_name=product.type_name,
            storey=product.storey,
            building=product.building,
            hints=hints_of(product),
        )
        stated = self._config.override(element, "kind")
        # Detailing tools draw cuts and markers as members of a weightless material.
        is_marker = element.core.kind == "air" and kind in ("beam", "column")
        is_fitting = kind == "other" and bool(product.classes) and element.core.kind not in MASONRY_KINDS | {"concrete"}
        if stated is None and (kind is None or is_marker or is_fitting):
            return None
        element.kind, element.kind_is_stated = stated or kind or "other", stated is not None
        return element

    def _complete(self, product: Product, element: Element, parts: list[Product]) -> None:
        if not product.classes:
            element.unread = _("the model lists it, but does not hold it")
            return
        own, bodies = self._source.body(product.step_id), [self._source.body(part.step_id) for part in parts]
        sets, build_up = own.property_sets, product.build_up or BuildUp()
        element.load_bearing, element.external = flag(sets, "LoadBearing"), flag(sets, "IsExternal")
        element.declared = sets.get(DECLARED, {})
        properties = {key: v for name, values in sets.items() if name != DECLARED for key, v in values.items()}
        evidence = Evidence(product.names, properties, element.declared)
        pieces = [
            Piece(body.mesh.triangles - self._building.origin, body.mesh.across, part.build_up or build_up)
            for part, body in zip(parts, bodies, strict=True)
            if body.mesh
        ]
        if fault := next((body.fault for body in (own, *bodies) if body.fault), None):
            element.unread = fault
        elif bodies and all(body.is_cut_away for body in bodies):
            element.kind = "other"
            subject, origin = _("Elements that their openings cut away"), _("they have no volume left")
            self._assumptions.note(subject, _("neither weighed nor checked"), origin, guid=element.guid)
        elif not pieces or not all(body.mesh or body.is_cut_away for body in bodies):
            element.unread = _("it has no shape")
        else:
            try:
                self._bodies.complete(element, pieces, evidence)
            except (shapely.errors.GEOSException, ArithmeticError, ValueError, IndexError):
                element.runs, element.prisms, element.layers = [], [], []
                element.unread = _("its shape crosses itself")
        if element.unread:
            element.core = self._materials.recognise(build_up.plies[0], evidence)
            element.core = self._materials.as_wall_core(element.core) if element.kind == "wall" else element.core
            places = [body.mesh.triangles.reshape(-1, 3) if body.mesh else body.whereabouts for body in bodies]
            if known := [points for points in places if points is not None]:
                element.whereabouts = _box_round(np.concatenate(known) - self._building.origin)


def _is_drawn_by_children(element: Element, children: list[Product]) -> bool:
    """A roof made of slabs is; a wall that merely holds its lintels is not."""
    kinds = {kind_of(child) for child in children if child.has_body} - {None}
    return "wall" in kinds if element.kind == "wall" else bool(kinds)


def _box_round(points: Array) -> Prism:
    footprint = shapely.convex_hull(shapely.multipoints(points[:, :2])).buffer(0.05, quad_segs=1)
    return Prism.level(footprint, float(points[:, 2].min()), float(points[:, 2].max()))


def _use_of(names: tuple[str, ...]) -> str | None:
    return next((use for name in names for use in matches_in("uses", name)), None)
