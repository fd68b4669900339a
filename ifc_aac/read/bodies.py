"""Gives an element its idealised shape and its weighed layers."""

from __future__ import annotations

import numpy as np
from msgspec import Struct

from ifc_aac.building.assumptions import Assumptions
from ifc_aac.building.copies import replace
from ifc_aac.building.elements import Element
from ifc_aac.building.materials import COVERING_KINDS, MASONRY_KINDS, SOLID_KINDS, Layer, Material
from ifc_aac.building.plan import Array
from ifc_aac.language import _
from ifc_aac.read.insulated_blocks import with_blocks_whole
from ifc_aac.read.materials import Evidence, Materials
from ifc_aac.read.members import idealised, kind_by_size
from ifc_aac.read.records import BuildUp
from ifc_aac.read.runs import narrowed_to_core, wall_runs
from ifc_aac.read.solids import signed_volume
from ifc_aac.read.vocabulary import matches_in

THINNEST_WALL = 0.06
THICKEST_SHEET = 0.03  # metal that is thicker than this is a build-up drawn as a solid
_STRUCTURAL_KINDS = SOLID_KINDS | {"stud", "timber", "steel"}


class Piece(Struct, frozen=True, eq=False):
    """The body of a product, or of one of its parts."""

    triangles: Array
    across: Array  # the placement's y axis, in plan
    build_up: BuildUp


class _Share(Struct, frozen=True, eq=False):
    piece: Piece
    material: Material
    share: float  # of the whole element
    before: float  # the share of the piece that lies in front of it
    thickness: float | None


class Bodies:
    def __init__(self, materials: Materials, assumptions: Assumptions) -> None:
        self._materials, self._assumptions = materials, assumptions

    def complete(self, element: Element, pieces: list[Piece], evidence: Evidence) -> None:
        shares, core = self._shares(element, pieces, evidence)
        element.triangles = np.concatenate([piece.triangles for piece in pieces])
        element.core = core
        if element.kind == "other" and not element.kind_is_stated:
            element.kind = kind_by_size(element.triangles)
        if _is_wall_like(element):
            volume = self._shape_wall(element, shares)
        else:
            element.kind, element.prisms, volume = idealised(element.triangles, element.kind, element.hints)
        if not element.runs and not element.prisms:
            element.unread = _("its shape has no volume")
            return
        settled = self._materials.as_wall_core(core) if element.kind == "wall" else _by_shape(element)
        element.core = self._materials.weighed(settled, element.guid)
        for share in shares:
            material = element.core if share.material == core else self._materials.weighed(share.material, element.guid)
            element.layers.append(Layer(material, volume * share.share, share.thickness))

    def _shares(self, element: Element, pieces: list[Piece], evidence: Evidence) -> tuple[list[_Share], Material]:
        sizes = [abs(signed_volume(piece.triangles)) + 1e-9 for piece in pieces] if len(pieces) > 1 else [1.0]
        shares, plies = [], {}
        for piece, size in zip(pieces, sizes, strict=True):
            found = [(self._materials.recognise(ply), ply) for ply in piece.build_up.plies]
            found = with_blocks_whole(found, element, evidence, self._materials)
            if found[0][1].share is None and len(found) > 1:
                found = [min(found, key=lambda pair: _core_rank(pair[0], 0.0))]
                origin = _("the model gives its materials no thicknesses")
                value = _("{material} throughout", material=found[0][0].name)
                self._assumptions.note(_("Layers"), value, origin, guid=element.guid)
            before = 0.0
            for material, ply in found:
                plies[material] = ply
                shares.append(_Share(piece, material, (ply.share or 1.0) * size / sum(sizes), before, ply.thickness))
                before += ply.share or 1.0
        totals = {material: sum(s.share for s in shares if s.material == material) for material in plies}
        plain = min(totals, key=lambda material: _core_rank(material, totals[material]))
        core = self._materials.recognise(plies[plain], evidence)
        return [replace(share, material=core) if share.material == plain else share for share in shares], core

    def _shape_wall(self, element: Element, shares: list[_Share]) -> float:
        cores = [share for share in shares if share.material == element.core]
        pieces = list(dict.fromkeys(share.piece for share in cores))
        runs, volume = wall_runs(
            np.concatenate([piece.triangles for piece in pieces]),
            pieces[0].across,
            is_layered=pieces[0].build_up.plies[0].share is not None,
        )
        held = sum(share.share for share in shares if share.piece in pieces)
        if len(pieces[0].build_up.plies) > 1 and len(pieces) == 1:
            before, core = _thickest_leaf(cores, held)
            sense = pieces[0].build_up.sense if len(runs) == 1 else 0.0
            runs = [narrowed_to_core(run, before, core, sense * pieces[0].across if sense else None) for run in runs]
            element.layers_side = float(np.sign(sense * pieces[0].across @ runs[0].frame.normal)) if sense else 0.0
            if not sense and abs(before + core / 2 - 0.5) > 0.05:
                origin = _("the model does not say which way its layers lie")
                self._assumptions.note(_("Core of a layered wall"), _("in the middle"), origin, guid=element.guid)
        element.runs = runs
        is_thin = all(run.faces[1] - run.faces[0] < THINNEST_WALL - 1e-3 for run in runs)
        if element.kind == "wall" and (is_thin or element.core.kind in COVERING_KINDS):
            element.kind = "finish"
        return volume / held


def _core_rank(material: Material, share: float) -> tuple[bool, bool, float, bool, bool]:
    """Lowest for the layer that carries: the thickest structural one, and AAC where the thicknesses are unknown."""
    is_coat = 0 < share < 0.15
    structural = material.kind in _STRUCTURAL_KINDS and not is_coat
    return (
        not structural,
        material.kind in COVERING_KINDS,
        -round(share, 3),
        material.kind == "unknown",
        material.kind != "aac",
    )


def _thickest_leaf(cores: list[_Share], held: float) -> tuple[float, float]:
    """Where the thickest unbroken stretch of core begins, and its size, as shares of the thickness."""
    leaves: list[list[float]] = []
    for share in cores:
        if leaves and abs(sum(leaves[-1]) - share.before) < 1e-6:
            leaves[-1][1] += share.share / held
        else:
            leaves.append([share.before, share.share / held])
    before, size = max(leaves, key=lambda leaf: leaf[1])
    twins = [leaf for leaf in leaves if leaf[1] > 0.9 * size]
    # Twin leaves of a party wall carry a side each; one leaf midway between them stands for both, on the safe side.
    return (twins[0][0] + sum(twins[-1]) - size) / 2 if len(twins) > 1 else before, size


def _is_wall_like(element: Element) -> bool:
    is_masonry_pier = element.kind == "column" and element.core.kind in MASONRY_KINDS
    return element.kind == "wall" or is_masonry_pier


def _by_shape(element: Element) -> Material:
    """The core, with the substance that its shape implies where its name misleads or says nothing."""
    core, prism = element.core, element.prisms[0] if element.prisms else None
    if prism is None or core.mass is not None:
        return core
    fill = prism.fill
    is_plate = element.kind in ("slab", "roof", "finish")
    if is_plate and core.kind in ("steel", "glass") and fill * prism.depth > THICKEST_SHEET:
        return replace(core, substance="build-up")
    is_hollow = "hollow" in element.hints or "hollow" in matches_in("hints", core.name)
    if is_plate and core.kind in ("concrete", "unknown") and is_hollow and fill > 0.85:
        return replace(core, kind="concrete", substance="hollow-core")
    if core.kind != "unknown" or element.kind == "finish":
        return core
    origin = _("no material is recognised, so it is judged by its shape")
    if is_plate and not prism.is_flat:
        return replace(core, kind="timber", substance="build-up", origin=origin)
    if element.kind in ("beam", "lintel", "column") and fill < 0.35:
        return replace(core, kind="steel", substance="steel", origin=origin)
    is_light = (
        prism.depth < 0.08 if is_plate else element.kind != "footing" and (not prism.is_flat or prism.size[1] < 0.17)
    )
    if is_light and element.kind != "lintel":
        return replace(core, kind="timber", substance="timber", origin=origin)
    return replace(core, kind="concrete", substance="concrete", origin=origin)
