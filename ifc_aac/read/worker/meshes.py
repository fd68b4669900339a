"""Turns products into triangles, by the quickest kernel that is right for each."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

import ifcopenshell.geom
import numpy as np

from ifc_aac.language import _
from ifc_aac.read.records import GLOBAL_ID, Mesh
from ifc_aac.read.worker.half_spaces import solid_for
from ifc_aac.read.worker.products import MALFORMED, bodies, shapes_of
from ifc_aac.read.worker.relations import attribute, members
from ifc_aac.read.worker.routes import Route, Routes, ShapeError
from ifc_aac.read.worker.soundness import encloses_volume, has_film

QUICK, DEFAULT = "manifold", "opencascade"
# A kernel that fails on one item or one opening says so in its log, and returns the rest.
_FAILURE = re.compile(r"(?im)^\[error\](?!.*(?:style|material|colou?r))")


_Mapping = tuple[tuple[int, str], ...]  # each shape of a type, and how it is moved


class _Built(NamedTuple):
    points: Any  # in the product's own coordinates
    faces: Any
    matrix: Any


class CutAwayError(Exception):
    """A product's openings leave nothing of it."""


def openings_of(product: Any) -> list[Any]:
    """The relationships that cut it, and those that cut the whole of which it is a part."""
    wholes = [product, *(relation.RelatingObject for relation in product.Decomposes)]
    return [relation for whole in wholes for relation in attribute(whole, "HasOpenings") or ()]


class Mesher:
    def __init__(self, model: Any, scale: float) -> None:
        self._model, self._scale, self._routes = model, scale, Routes(model, scale)
        self._kernels: dict[str, Any] = {}
        self._solid: dict[int, bool] = {}
        self._originals: dict[_Mapping, tuple[Any, _Built]] = {}
        # The kernels refuse a product whose GlobalId is malformed.
        for product in model.by_type("IfcProduct"):
            if not GLOBAL_ID.fullmatch(str(product.get_argument(0))):
                product.GlobalId = f"{product.id():022}"

    def mesh(self, product: Any, openings: list[Any]) -> Mesh:
        key = () if openings else _mapping_of(product)
        built = self._as_copy(product, key) or self._built(product, openings)
        if key:
            self._originals.setdefault(key, (product, built))
        points = built.points @ built.matrix[:3, :3].T + built.matrix[:3, 3]
        if not np.isfinite(points).all():
            raise ShapeError(_("its shape could not be built"))
        return Mesh(points[built.faces], built.matrix[:2, 1].copy())

    def _as_copy(self, product: Any, key: _Mapping) -> _Built | None:
        """The kernels build a type's shape anew for each product that uses it."""
        if key not in self._originals:
            return None
        original, built = self._originals[key]
        theirs, own = (each.ObjectPlacement and self._made(QUICK, each.ObjectPlacement) for each in (original, product))
        is_placed_alike = theirs and own and np.array_equal(_matrix(theirs), built.matrix)
        return built._replace(matrix=_matrix(own)) if is_placed_alike else None

    def _built(self, product: Any, openings: list[Any]) -> _Built:
        shapes = [shape for opening in openings for shape in bodies(opening) or shapes_of(opening)]
        cutters = [item for shape in shapes for item in members(shape.Items)]
        for shape in bodies(product):
            route = self._routes.of_all([*members(shape.Items), *cutters])
            route = route._replace(is_cut=route.is_cut or bool(cutters))
            if self._suits_quick_kernel(route):
                if built := self._quickly(product, shape, route):
                    return built
                # The default kernel ignores an opening that holds the whole body and touches none of its faces.
                if cutters and not route.clippings and self._is_cut_away(product, shape, QUICK):
                    raise CutAwayError
            if built := self._by_kernel(DEFAULT, product, shape):
                return built
            if cutters and self._is_cut_away(product, shape, QUICK, DEFAULT):
                raise CutAwayError
        raise ShapeError(_("its shape could not be built"))

    def _is_cut_away(self, product: Any, shape: Any, *kernels: str) -> bool:
        """Revit leaves such a wall where a curtain wall fills it."""
        cut = (self._made(name, product, shape) for name in kernels)
        is_empty = all(made is not None and not made.geometry.faces_buffer for made in cut)
        return is_empty and all(map(self._is_solid, members(shape.Items)))

    def _suits_quick_kernel(self, route: Route) -> bool:
        # The default kernel turns the loose faces of a surface model outwards, and the quick one does not.
        doubted = (item for item in route.faceted if route.is_cut or item.is_a().endswith("SurfaceModel"))
        return route.is_flat and all(map(self._is_solid, doubted))

    def _quickly(self, product: Any, shape: Any, route: Route) -> _Built | None:
        clippings = {clipping.id(): (clipping, clipping.SecondOperand) for clipping in route.clippings}
        try:
            for clipping, half_space in clippings.values():
                clipping.SecondOperand = solid_for(self._model, half_space, self._scale)
            return self._by_kernel(QUICK, product, shape, refuses_films=route.is_cut)
        except MALFORMED:
            return None
        finally:
            for clipping, half_space in clippings.values():
                clipping.SecondOperand = half_space

    def _by_kernel(self, name: str, product: Any, shape: Any, *, refuses_films: bool = False) -> _Built | None:
        if (made := self._made(name, product, shape)) is None:
            return None
        points, faces = _arrays(made.geometry)
        if refuses_films and has_film(points[faces], np.frombuffer(made.geometry.item_ids_buffer, dtype=np.int32)):
            return None
        return _Built(points, faces, _matrix(made.transformation)) if len(faces) and np.isfinite(points).all() else None

    def _is_solid(self, item: Any) -> bool:
        if (step_id := item.id()) not in self._solid:
            made = self._made(QUICK, item)
            self._solid[step_id] = made is not None and encloses_volume(*_arrays(made))
        return self._solid[step_id]

    def _made(self, name: str, *entities: Any) -> Any:
        if name not in self._kernels:
            settings = ifcopenshell.geom.settings()
            settings.set("no-normals", True)
            self._kernels[name] = ifcopenshell.geom.kernel(settings, self._model, name)
        ifcopenshell.get_log()
        try:
            made = self._kernels[name].create_shape(*entities)
        except RuntimeError:
            made = None
        if _FAILURE.search(ifcopenshell.get_log()):
            # It would take the failure from its cache for the next product, and log nothing.
            self._kernels.pop(name)
            return None
        return made


def _mapping_of(product: Any) -> _Mapping:
    """Empty unless its body is made of types' shapes alone."""
    items = [item for shape in bodies(product) for item in members(shape.Items)]
    if not all(item.is_a("IfcMappedItem") for item in items):
        return ()
    return tuple((item.MappingSource.id(), item.MappingTarget.to_string().partition("=")[2]) for item in items)


def _matrix(transformation: Any) -> Any:
    return np.array(transformation.matrix).reshape(4, 4).T


def _arrays(geometry: Any) -> tuple[Any, Any]:
    return (
        np.frombuffer(geometry.verts_buffer, dtype=np.float64).reshape(-1, 3),
        np.frombuffer(geometry.faces_buffer, dtype=np.int32).reshape(-1, 3),
    )
