"""What a BCF file holds, whichever version it is. Text that is absent is empty."""

from __future__ import annotations

import re
import uuid
from dataclasses import dataclass, field

AUTHOR = "ifc-aac"
GLOBAL_ID = re.compile(r"[0-9A-Za-z_$]{22}")
Vector = tuple[float, ...]


@dataclass(frozen=True)
class Component:
    guid: str
    system: str = ""
    tool_id: str = ""


@dataclass(frozen=True)
class Lens:
    """A perspective camera has a field of view, and an orthogonal one a scale."""

    position: Vector
    direction: Vector
    up: Vector
    field_of_view: float | None
    scale: float | None
    aspect: float


@dataclass(frozen=True)
class Bitmap:
    file: str
    is_png: bool
    location: Vector
    normal: Vector
    up: Vector
    height: float


@dataclass
class View:
    """The content of a .bcfv file."""

    lens: Lens | None
    selection: list[Component] = field(default_factory=list)
    is_visible: bool = True  # for all but the exceptions
    exceptions: list[Component] = field(default_factory=list)
    colours: list[tuple[str, list[Component]]] = field(default_factory=list)
    hints: dict[str, str] = field(default_factory=dict)
    lines: list[tuple[Vector, Vector]] = field(default_factory=list)
    planes: list[tuple[Vector, Vector]] = field(default_factory=list)
    bitmaps: list[Bitmap] = field(default_factory=list)


@dataclass
class Viewpoint:
    guid: str
    view: View | None
    snapshot: bytes
    index: str = ""


@dataclass
class Comment:
    guid: str
    date: str
    author: str
    text: str
    viewpoint: str = ""
    modified_date: str = ""
    modified_author: str = ""


@dataclass(frozen=True)
class ModelFile:
    name: str
    project: str
    date: str
    reference: str = ""
    spatial_element: str = ""
    is_external: bool = True


@dataclass(frozen=True)
class Document:
    """A link, or a file in the archive."""

    guid: str
    description: str
    name: str  # the link, or the file's name
    content: bytes | None = None
    file_guid: str = ""


@dataclass(frozen=True)
class Snippet:
    kind: str
    reference: str
    schema: str
    is_external: bool


@dataclass(kw_only=True)
class Topic:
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
    comments: list[Comment] = field(default_factory=list)
    modified_date: str = ""
    modified_author: str = ""
    due: str = ""
    assignee: str = ""
    stage: str = ""
    index: str = ""
    server_id: str = ""
    links: list[str] = field(default_factory=list)
    related: list[str] = field(default_factory=list)
    documents: list[Document] = field(default_factory=list)
    snippet: Snippet | None = None
    files: dict[str, bytes] = field(default_factory=dict)  # whatever else lies in its folder


@dataclass
class Archive:
    topics: list[Topic]
    project: tuple[str, str] | None = None  # its id and its name
    allowed: dict[str, list[str]] = field(default_factory=dict)  # the values in extensions.xml, by their tag


def derived(guid: str, name: str) -> str:
    """The GUID of a part of a topic, the same in every run."""
    return str(uuid.uuid5(uuid.UUID(guid), name))
