"""What a BCF file holds, whichever version it is. Text that is absent is empty."""

from __future__ import annotations

import re
import uuid

from msgspec import Struct

AUTHOR = "ifc-aac"
GLOBAL_ID = re.compile(r"[0-9A-Za-z_$]{22}")
Vector = tuple[float, ...]


class Component(Struct, frozen=True):
    guid: str
    system: str = ""
    tool_id: str = ""


class Lens(Struct, frozen=True):
    """A perspective camera has a field of view, and an orthogonal one a scale."""

    position: Vector
    direction: Vector
    up: Vector
    field_of_view: float | None
    scale: float | None
    aspect: float


class Bitmap(Struct, frozen=True):
    file: str
    is_png: bool
    location: Vector
    normal: Vector
    up: Vector
    height: float


class View(Struct):
    """The content of a .bcfv file."""

    lens: Lens | None
    selection: list[Component] = []
    is_visible: bool = True  # for all but the exceptions
    exceptions: list[Component] = []
    colours: list[tuple[str, list[Component]]] = []
    hints: dict[str, str] = {}
    lines: list[tuple[Vector, Vector]] = []
    planes: list[tuple[Vector, Vector]] = []
    bitmaps: list[Bitmap] = []


class Viewpoint(Struct):
    guid: str
    view: View | None
    snapshot: bytes
    index: str = ""


class Comment(Struct):
    guid: str
    date: str
    author: str
    text: str
    viewpoint: str = ""
    modified_date: str = ""
    modified_author: str = ""


class ModelFile(Struct, frozen=True):
    name: str
    project: str
    date: str
    reference: str = ""
    spatial_element: str = ""
    is_external: bool = True


class Document(Struct, frozen=True):
    """A link, or a file in the archive."""

    guid: str
    description: str
    name: str  # the link, or the file's name
    content: bytes | None = None
    file_guid: str = ""


class Snippet(Struct, frozen=True):
    kind: str
    reference: str
    schema: str
    is_external: bool


class Topic(Struct, kw_only=True):
    guid: str
    kind: str
    status: str
    title: str
    description: str
    priority: str
    labels: list[str]
    created: str
    author: str
    models: list[ModelFile]
    viewpoints: list[Viewpoint]
    comments: list[Comment] = []
    modified_date: str = ""
    modified_author: str = ""
    due: str = ""
    assignee: str = ""
    stage: str = ""
    index: str = ""
    server_id: str = ""
    links: list[str] = []
    related: list[str] = []
    documents: list[Document] = []
    snippet: Snippet | None = None
    files: dict[str, bytes] = {}  # whatever else lies in its folder


class Archive(Struct):
    topics: list[Topic]
    project: tuple[str, str] | None = None  # its id and its name
    allowed: dict[str, list[str]] = {}  # the values in extensions.xml, by their tag


def derived(guid: str, name: str) -> str:
    """The GUID of a part of a topic, the same in every run."""
    return str(uuid.uuid5(uuid.UUID(guid), name))
