"""Reads a BCF file as other tools save it: any version, in an enclosing folder or not, valid or nearly so."""

from __future__ import annotations

import io
import posixpath
import re
import zipfile
import zlib
from pathlib import Path
from xml.etree.ElementTree import Element as Node
from xml.etree.ElementTree import ParseError

from PIL import Image

from ifc_aac.errors import ConfigError
from ifc_aac.language import _
from ifc_aac.write.bcf.nodes import date, every, guid, is_true, parsed, text
from ifc_aac.write.bcf.topics import Archive, Comment, Document, ModelFile, Snippet, Topic, Viewpoint, derived
from ifc_aac.write.bcf.views import read_view
from ifc_aac.write.bcf.writing import ALLOWED

LARGEST = 2**31  # bytes, unpacked
NO_DATE, NO_NAME = "1980-01-01T00:00:00Z", "-"  # for what the schemas require and a tool left out


def read_archive(path: Path) -> Archive:
    """Any topic that cannot be read is an error: to go on without it would lose what people wrote."""
    files = _Files(path)
    folders = [posixpath.dirname(name) for name in files.names if posixpath.basename(name).lower() == "markup.bcf"]
    versions = [name for name in files.names if posixpath.basename(name).lower() == "bcf.version"]
    if not folders and not versions:
        raise ConfigError(_("{path}: not a BCF file: it has no bcf.version and no topic", path=path))
    top = posixpath.dirname((versions or folders)[0])
    topics: dict[str, Topic] = {}
    for topic in (_TopicReader(files, folder, top).topic() for folder in folders):
        if (first := topics.setdefault(topic.guid, topic)) is not topic:
            raise ConfigError(_("{path}: two topics have the GUID {guid}", path=path, guid=first.guid))
    extensions, project = files.xml(top, "extensions.xml"), files.xml(top, "project.bcfp").find("Project")
    return Archive(
        list(topics.values()),
        (project.attrib["projectid"], text(project, "Name"))
        if project is not None and project.get("projectid")
        else None,
        {tag: _texts(extensions, f"{plural}/{tag}") for tag, plural in ALLOWED.items()},
    )


class _Files:
    """Names match in any letter case and with either slash, as on the system that most of these files come from."""

    def __init__(self, path: Path) -> None:
        self.path = path
        try:
            with zipfile.ZipFile(path) as archive:
                if sum(entry.file_size for entry in archive.infolist()) > LARGEST:
                    raise ConfigError(_("{path}: it unpacks to more than 2 GB", path=path))
                entries = {entry.filename.replace("\\", "/"): entry for entry in archive.infolist()}
                contents = {
                    _joined(name): archive.read(entry)
                    for name, entry in entries.items()
                    if not name.endswith(("/", ".DS_Store")) and "__MACOSX" not in name
                }
        except OSError as error:
            raise ConfigError(_("{path}: cannot be read: {cause}", path=path, cause=error.strerror or error)) from None
        except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError) as error:
            raise ConfigError(_("{path}: not a BCF file: {cause}", path=path, cause=error)) from None
        self.names = list(contents)
        self._contents = {name.lower(): content for name, content in contents.items()}

    def get(self, *parts: str) -> bytes | None:
        return self._contents.get(_joined(*parts).lower())

    def xml(self, *parts: str) -> Node:
        """An empty node if there is no such file."""
        content = self.get(*parts)
        try:
            return Node("Missing") if content is None else parsed(content)
        except (ParseError, ValueError, LookupError) as error:
            message = _(
                "{path}: {name} is not readable XML: {cause}", path=self.path, name=_joined(*parts), cause=error
            )
            raise ConfigError(message) from None


def _joined(*parts: str) -> str:
    """Never above the archive's top."""
    return posixpath.normpath("/" + "/".join(parts).replace("\\", "/").lstrip("/")).lstrip("/")


def _texts(node: Node, *paths: str) -> list[str]:
    return [value for found in every(node, *paths) if (value := (found.text or "").strip())]


def _index(node: Node) -> str:
    return text(node, "Index") if re.fullmatch(r"-?[0-9]{1,9}", text(node, "Index")) else ""


class _TopicReader:
    def __init__(self, files: _Files, folder: str, top: str) -> None:
        self._files, self._folder, self._top = files, folder, top
        self._markup = files.xml(folder, "markup.bcf")
        node = self._markup.find("Topic")
        if node is None:
            raise ConfigError(_("{path}: {name} holds no topic", path=files.path, name=f"{folder}/markup.bcf"))
        self._node, self._guid = node, guid(node.get("guid"), posixpath.basename(folder) or NO_NAME)
        self._used = {"markup.bcf"}

    def topic(self) -> Topic:
        node, markup = self._node, self._markup
        comments = every(markup, "Comment", "Topic/Comments/Comment")
        # Before 2.1, the status was the last comment's.
        statuses = [status for comment in comments if (status := text(comment, "VerbalStatus"))]
        return Topic(
            guid=self._guid,
            kind=node.get("topictype") or "Issue",
            status=node.get("topicstatus") or (statuses or ["Open"])[-1],
            title=text(node, "Title") or NO_NAME,
            description=text(node, "Description"),
            priority=text(node, "Priority"),
            labels=_texts(node, "Labels", "Labels/Label"),
            created=date(text(node, "CreationDate"), NO_DATE),
            author=text(node, "CreationAuthor") or NO_NAME,
            models=[_model(file) for file in every(markup, "Header/File", "Header/Files/File")],
            viewpoints=self._viewpoints(),
            comments=[self._comment(comment, number) for number, comment in enumerate(comments)],
            modified_date=date(text(node, "ModifiedDate")),
            modified_author=text(node, "ModifiedAuthor"),
            due=date(text(node, "DueDate")),
            assignee=text(node, "AssignedTo"),
            stage=text(node, "Stage"),
            index=_index(node),
            server_id=node.get("serverassignedid", ""),
            links=_texts(node, "ReferenceLink", "ReferenceLinks/ReferenceLink"),
            related=[
                name for each in every(node, ".//RelatedTopic", "RelatedTopics") if (name := guid(each.get("guid")))
            ],
            documents=self._documents(),
            snippet=next(map(_snippet, every(node, "BimSnippet[Reference]")), None),
            files=self._other_files(),
        )

    def _comment(self, node: Node, number: int) -> Comment:
        return Comment(
            guid(node.get("guid"), f"{self._guid} {number}"),
            date(text(node, "Date"), NO_DATE),
            text(node, "Author") or NO_NAME,
            text(node, "Comment"),
            next((guid(viewpoint.get("guid")) for viewpoint in node.findall("Viewpoint")), ""),
            date(text(node, "ModifiedDate")),
            text(node, "ModifiedAuthor"),
        )

    def _viewpoints(self) -> list[Viewpoint]:
        nodes = every(self._markup, "Viewpoints", "Topic/Viewpoints/ViewPoint", "Topic/Viewpoints/Viewpoint")
        listed = [(node.get("guid"), text(node, "Viewpoint"), text(node, "Snapshot"), _index(node)) for node in nodes]
        viewpoints = []
        for name, view_file, snapshot_file, index in listed or [("", "viewpoint.bcfv", "snapshot.png", "")]:
            self._used |= {view_file.lower(), snapshot_file.lower()}
            info, snapshot = self._files.xml(self._folder, view_file), self._files.get(self._folder, snapshot_file)
            view = read_view(info, _aspect(snapshot or b"")) if len(info) else None
            if view or snapshot or listed:
                viewpoints.append(Viewpoint(guid(name, f"{self._guid} {view_file}"), view, snapshot or b"", index))
        return viewpoints

    def _documents(self) -> list[Document]:
        nodes = every(self._node, "DocumentReference", "DocumentReferences/DocumentReference", "DocumentReferences")
        documents = []
        for number, node in enumerate(node for node in nodes if node.find("DocumentReference") is None and len(node)):
            own, stored = guid(node.get("guid"), f"{self._guid} document {number}"), text(node, "DocumentGuid")
            name = text(node, "Url") or text(node, "ReferencedDocument") or stored
            if stored:
                content = self._files.get(self._top, "documents", stored)
                listed = self._files.xml(self._top, "documents.xml").iter("Document")
                name = next((text(each, "Filename") for each in listed if guid(each.get("guid")) == guid(stored)), name)
            else:
                content = self._files.get(self._folder, name) or self._files.get(self._top, name)
                self._used.add(name.lower())
            name = name if content is None else posixpath.basename(_joined(name)) or own
            documents.append(
                Document(own, text(node, "Description"), name, content, guid(stored) or derived(own, "file"))
            )
        return documents

    def _other_files(self) -> dict[str, bytes]:
        start = f"{self._folder}/" if self._folder else ""
        names = [name.removeprefix(start) for name in self._files.names if start and name.startswith(start)]
        return {name: self._files.get(start, name) or b"" for name in names if name.lower() not in self._used}


def _model(node: Node) -> ModelFile:
    return ModelFile(
        text(node, "Filename"),
        node.get("ifcproject", ""),
        date(text(node, "Date")),
        text(node, "Reference"),
        node.get("ifcspatialstructureelement", ""),
        is_true(node.get("isexternal"), default=True),
    )


def _snippet(node: Node) -> Snippet:
    reference, schema = (text(node, tag) or NO_NAME for tag in ("Reference", "ReferenceSchema"))
    return Snippet(
        node.get("snippettype") or NO_NAME, reference, schema, is_true(node.get("isexternal"), default=False)
    )


def _aspect(snapshot: bytes) -> float:
    try:
        with Image.open(io.BytesIO(snapshot), formats=("PNG", "JPEG")) as image:
            return round(image.width / image.height, 4)
    except (OSError, ValueError, Image.DecompressionBombError):
        return 1.0
