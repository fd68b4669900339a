"""Topics to a BCF archive, laid out as the tools that are hardest to please lay out their own."""

from __future__ import annotations

import io
import zipfile
from xml.etree.ElementTree import Element as Node

from ifc_aac.write.bcf.nodes import branch, leaves, root, xml_bytes
from ifc_aac.write.bcf.topics import GLOBAL_ID, Archive, Comment, Topic, Viewpoint
from ifc_aac.write.bcf.views import view_bytes

ALLOWED = {
    "TopicType": "TopicTypes",
    "TopicStatus": "TopicStatuses",
    "Priority": "Priorities",
    "TopicLabel": "TopicLabels",
    "User": "Users",
    "SnippetType": "SnippetTypes",
    "Stage": "Stages",
}
_USUAL = {
    "TopicType": ["Error", "Warning", "Info"],
    "TopicStatus": ["Open", "In Progress", "Resolved", "Closed"],
    "Priority": ["High", "Normal", "Low"],
}


def archive_bytes(archive: Archive, version: str) -> bytes:
    node = root("Version", "version", VersionId=version)
    leaves(node, DetailedVersion=version if version == "2.1" else "")
    files = {"bcf.version": xml_bytes(node)} | (_project_files(archive) if version == "3.0" else {})
    for topic in archive.topics:
        files |= {f"{topic.guid}/{name}": content for name, content in _Markup(topic, version).files.items()}
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as packed:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.create_system, entry.external_attr = 3, 0o644 << 16
            packed.writestr(entry, data, zipfile.ZIP_DEFLATED, compresslevel=0 if name.endswith(".png") else 3)
    return content.getvalue()


def _project_files(archive: Archive) -> dict[str, bytes]:
    used = {tag: [*archive.allowed.get(tag, ()), *_USUAL.get(tag, ())] for tag in ALLOWED}
    for topic in archive.topics:
        used["TopicType"].append(topic.kind)
        used["TopicStatus"].append(topic.status)
        used["Priority"].append(topic.priority)
        used["TopicLabel"] += topic.labels
        used["User"] += [topic.author, topic.modified_author, topic.assignee]
        used["User"] += [name for comment in topic.comments for name in (comment.author, comment.modified_author)]
        used["SnippetType"].append(topic.snippet.kind if topic.snippet else "")
        used["Stage"].append(topic.stage)
    extensions = root("Extensions", "extensions")
    for tag, values in used.items():
        if any(values):
            _list(branch(extensions, ALLOWED[tag]), tag, list(dict.fromkeys(values)))
    files = {"extensions.xml": xml_bytes(extensions)}
    if archive.project:
        project = root("ProjectInfo", "project")
        leaves(branch(project, "Project", ProjectId=archive.project[0]), Name=archive.project[1])
        files["project.bcfp"] = xml_bytes(project)
    if documents := {d.file_guid: d for topic in archive.topics for d in topic.documents if d.content is not None}:
        info = root("DocumentInfo", "documents")
        listed = branch(info, "Documents")
        for guid, document in documents.items():
            leaves(branch(listed, "Document", Guid=guid), Filename=document.name, Description=document.description)
            files[f"documents/{guid}"] = document.content or b""
        files["documents.xml"] = xml_bytes(info)
    return files


def _list(parent: Node, tag: str, values: list[str]) -> None:
    for value in values:
        leaves(parent, **{tag: value})


class _Markup:
    """The files in one topic's folder. 3.0 wraps each list in an element, and moves two lists into the topic."""

    def __init__(self, topic: Topic, version: str) -> None:
        self._topic, self._version, self._is_3 = topic, version, version == "3.0"
        self._external = "IsExternal" if self._is_3 else "isExternal"
        self.files = {"markup.bcf": b""}
        markup = root("Markup", "markup")
        self._header(markup)
        node = self._fields(markup)
        comments = self._wrapper(node, "Comments", topic.comments) if self._is_3 else markup
        for comment in topic.comments:
            self._comment(comments, comment)
        viewpoints = self._wrapper(node, "Viewpoints", topic.viewpoints) if self._is_3 else markup
        for viewpoint in topic.viewpoints:
            self._viewpoint(viewpoints, viewpoint)
        self.files["markup.bcf"] = xml_bytes(markup)
        taken = {name.lower() for name in self.files}
        self.files |= {name: content for name, content in topic.files.items() if name.lower() not in taken}

    def _wrapper(self, parent: Node, tag: str, items: object) -> Node:
        return branch(parent, tag) if self._is_3 and items else parent

    def _header(self, markup: Node) -> None:
        if not self._topic.models:
            return
        files = self._wrapper(branch(markup, "Header"), "Files", self._topic.models)
        for model in self._topic.models:
            ids = {"IfcProject": model.project, "IfcSpatialStructureElement": model.spatial_element}
            attributes = {name: value for name, value in ids.items() if GLOBAL_ID.fullmatch(value)}
            attributes[self._external] = "" if model.is_external else "false"
            leaves(branch(files, "File", **attributes), Filename=model.name, Date=model.date, Reference=model.reference)

    def _fields(self, markup: Node) -> Node:
        topic = self._topic
        server_id = topic.server_id if self._is_3 else ""
        node = branch(
            markup, "Topic", Guid=topic.guid, ServerAssignedId=server_id, TopicType=topic.kind, TopicStatus=topic.status
        )
        _list(self._wrapper(node, "ReferenceLinks", topic.links), "ReferenceLink", topic.links)
        leaves(node, Title=topic.title, Priority=topic.priority, Index=topic.index)
        _list(self._wrapper(node, "Labels", topic.labels), "Label" if self._is_3 else "Labels", topic.labels)
        leaves(node, CreationDate=topic.created, CreationAuthor=topic.author)
        leaves(node, ModifiedDate=topic.modified_date, ModifiedAuthor=topic.modified_author, DueDate=topic.due)
        leaves(node, AssignedTo=topic.assignee, Stage=topic.stage, Description=topic.description)
        if snippet := topic.snippet:
            attributes = {"SnippetType": snippet.kind, self._external: str(snippet.is_external).lower()}
            leaves(
                branch(node, "BimSnippet", **attributes), Reference=snippet.reference, ReferenceSchema=snippet.schema
            )
        self._documents(self._wrapper(node, "DocumentReferences", topic.documents))
        related = self._wrapper(node, "RelatedTopics", topic.related)
        for guid in topic.related:
            branch(related, "RelatedTopic", Guid=guid)
        return node

    def _documents(self, parent: Node) -> None:
        for document in self._topic.documents:
            node = branch(parent, "DocumentReference", Guid=document.guid)
            if self._is_3:
                leaves(
                    node,
                    **({"Url": document.name} if document.content is None else {"DocumentGuid": document.file_guid}),
                )
            elif document.content is None:
                node.set("isExternal", "true")
                leaves(node, ReferencedDocument=document.name)
            else:
                is_free = self.files.get(document.name, document.content) == document.content
                name = document.name if is_free else f"{document.file_guid}-{document.name}"
                self.files[name] = document.content
                leaves(node, ReferencedDocument=name)
            leaves(node, Description=document.description)

    def _comment(self, parent: Node, comment: Comment) -> None:
        node = branch(parent, "Comment", Guid=comment.guid)
        leaves(node, Date=comment.date, Author=comment.author, Comment=comment.text)
        if not comment.text and not self._is_3:
            branch(node, "Comment")
        if comment.viewpoint:
            branch(node, "Viewpoint", Guid=comment.viewpoint)
        leaves(node, ModifiedDate=comment.modified_date, ModifiedAuthor=comment.modified_author)

    def _viewpoint(self, parent: Node, viewpoint: Viewpoint) -> None:
        """The first has the names that 2.1 requires."""
        ending = "" if viewpoint is self._topic.viewpoints[0] else f"-{viewpoint.guid}"
        node = branch(parent, "ViewPoint" if self._is_3 else "Viewpoints", Guid=viewpoint.guid)
        if viewpoint.view:
            name = f"viewpoint{ending}.bcfv"
            self.files[name] = view_bytes(viewpoint.view, viewpoint.guid, self._version)
            leaves(node, Viewpoint=name)
        if viewpoint.snapshot:
            name = f"snapshot{ending}.{'jpg' if viewpoint.snapshot[:2] == bytes([0xFF, 0xD8]) else 'png'}"
            self.files[name] = viewpoint.snapshot
            leaves(node, Snapshot=name)
        leaves(node, Index=viewpoint.index)
