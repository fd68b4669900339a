"""Viewpoint files, read from either version and written in either."""

from __future__ import annotations

import re
from collections import defaultdict
from xml.etree.ElementTree import Element as Node

from ifc_aac.write.bcf.nodes import branch, every, is_true, leaves, real, root, text, xml_bytes
from ifc_aac.write.bcf.topics import GLOBAL_ID, Bitmap, Component, Lens, Vector, View

_HINTS = ("SpacesVisible", "SpaceBoundariesVisible", "OpeningsVisible")
_COLOUR = re.compile(r"[0-9A-Fa-f]{6}([0-9A-Fa-f]{2})?")
FIELDS_OF_VIEW = {"2.1": (45.0, 60.0), "3.0": (1.0, 179.0)}


def read_view(info: Node, aspect: float) -> View:
    """`aspect` is the snapshot's, for a camera that states none."""
    visibility, hints = info.find("Components/Visibility"), info.find(".//ViewSetupHints")
    # In 2.0, one list holds all components, each with its own flags.
    flat = every(info, "Components/Component")
    colours: dict[str, list[Node]] = defaultdict(list)
    for colour in every(info, "Components/Coloring/Color"):
        colours[colour.get("color", "")] += colour.iter("Component")
    for node in flat:
        colours[node.get("color", "")].append(node)
    selected = [node for node in flat if is_true(node.get("selected"), default=False)]
    hidden = [node for node in flat if not is_true(node.get("visible"), default=True)]
    exceptions = _read_components(every(info, "Components/Visibility/Exceptions/Component") + hidden)
    return View(
        lens=_read_lens(info, aspect),
        selection=_read_components(every(info, "Components/Selection/Component") + selected),
        is_visible=visibility is None or is_true(visibility.get("defaultvisibility"), default=not exceptions),
        exceptions=exceptions,
        colours=[(key, _read_components(nodes)) for key, nodes in colours.items() if nodes and _COLOUR.fullmatch(key)],
        hints={
            name: str(is_true(hints.get(name.lower()), default=False)).lower()
            for name in _HINTS
            if hints is not None and hints.get(name.lower())
        },
        lines=[(_read(line, "StartPoint"), _read(line, "EndPoint")) for line in info.iter("Line")],
        planes=[(_read(plane, "Location"), _read(plane, "Direction")) for plane in info.iter("ClippingPlane")],
        bitmaps=[
            Bitmap(
                text(node, "Reference"),
                (text(node, "Format") or text(node, "Bitmap")).lower() != "jpg",
                _read(node, "Location"),
                _read(node, "Normal"),
                _read(node, "Up"),
                real(node, "Height", 1.0),
            )
            for node in every(info, "Bitmap", "Bitmaps", "Bitmaps/Bitmap")
            if text(node, "Reference")
        ],
    )


def _read_lens(info: Node, aspect: float) -> Lens | None:
    for node in every(info, "PerspectiveCamera", "OrthogonalCamera"):
        position, direction, up = (_read(node, f"Camera{name}") for name in ("ViewPoint", "Direction", "UpVector"))
        stated = real(node, "AspectRatio", aspect)
        if node.tag == "PerspectiveCamera":
            return Lens(
                position, direction, up, real(node, "FieldOfView", 60.0), None, stated if stated > 0 else aspect
            )
        return Lens(
            position, direction, up, None, real(node, "ViewToWorldScale", 1.0), stated if stated > 0 else aspect
        )
    return None


def _read_components(nodes: list[Node]) -> list[Component]:
    return [
        Component(node.get("ifcguid", ""), text(node, "OriginatingSystem"), text(node, "AuthoringToolId"))
        for node in nodes
    ]


def _read(node: Node, tag: str) -> Vector:
    return tuple(real(node, f"{tag}/{axis}", 0.0) for axis in "XYZ")


def view_bytes(view: View, guid: str, version: str) -> bytes:
    info = root("VisualizationInfo", "visinfo", Guid=guid)
    _write_components(branch(info, "Components"), view, version)
    # 3.0 insists on a camera.
    stand_in = Lens((0.0, -30.0, 30.0), (0.0, 0.7071, -0.7071), (0.0, 0.7071, 0.7071), 60.0, None, 1.0)
    if lens := view.lens or (stand_in if version == "3.0" else None):
        _write_lens(info, lens, version)
    if view.lines:
        lines = branch(info, "Lines")
        for start, end in view.lines:
            _write(branch(lines, "Line"), StartPoint=start, EndPoint=end)
    if view.planes:
        planes = branch(info, "ClippingPlanes")
        for location, direction in view.planes:
            _write(branch(planes, "ClippingPlane"), Location=location, Direction=direction)
    bitmaps = branch(info, "Bitmaps") if view.bitmaps and version == "3.0" else info
    for bitmap in view.bitmaps:
        node, kind = branch(bitmaps, "Bitmap"), "png" if bitmap.is_png else "jpg"
        leaves(node, **({"Format": kind} if version == "3.0" else {"Bitmap": kind.upper()}), Reference=bitmap.file)
        _write(node, Location=bitmap.location, Normal=bitmap.normal, Up=bitmap.up)
        leaves(node, Height=repr(bitmap.height))
    return xml_bytes(info)


def _write_components(parent: Node, view: View, version: str) -> None:
    def write(within: Node, components: list[Component]) -> None:
        for component in components:
            node = branch(within, "Component", IfcGuid=component.guid if GLOBAL_ID.fullmatch(component.guid) else "")
            leaves(node, OriginatingSystem=component.system, AuthoringToolId=component.tool_id)

    if view.hints and version == "2.1":
        branch(parent, "ViewSetupHints", **view.hints)
    if view.selection:
        write(branch(parent, "Selection"), view.selection)
    visibility = branch(parent, "Visibility", DefaultVisibility=str(view.is_visible).lower())
    if view.hints and version == "3.0":
        branch(visibility, "ViewSetupHints", **view.hints)
    if view.exceptions:
        write(branch(visibility, "Exceptions"), view.exceptions)
    if view.colours:
        colouring = branch(parent, "Coloring")
        for colour, components in view.colours:
            node = branch(colouring, "Color", Color=colour.upper())
            write(branch(node, "Components") if version == "3.0" else node, components)


def _write_lens(info: Node, lens: Lens, version: str) -> None:
    node = branch(info, "OrthogonalCamera" if lens.field_of_view is None else "PerspectiveCamera")
    _write(node, CameraViewPoint=lens.position, CameraDirection=lens.direction, CameraUpVector=lens.up)
    if lens.field_of_view is None:
        leaves(node, ViewToWorldScale=repr(lens.scale))
    else:
        least, most = FIELDS_OF_VIEW[version]
        leaves(node, FieldOfView=repr(min(max(lens.field_of_view, least), most)))
    if version == "3.0":
        leaves(node, AspectRatio=repr(lens.aspect))


def _write(parent: Node, **vectors: Vector) -> None:
    for tag, vector in vectors.items():
        leaves(branch(parent, tag), **{axis: repr(value) for axis, value in zip("XYZ", vector, strict=True)})
