"""Reads BCF files with bcf-client, and edits them as other tools would."""

import io
import re
import zipfile
from types import SimpleNamespace

import xmlschema
from bcf.bcfxml import load

SCHEMAS = {
    "bcf.version": "version",
    "markup.bcf": "markup",
    ".bcfv": "visinfo",
    "extensions.xml": "extensions",
    "documents.xml": "documents",
    "project.bcfp": "project",
}
_validators = {}


def members(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def edited(content, guid, *replacements):
    """Each replacement is a pattern and its text, and must match the topic's markup."""
    files = members(content)
    markup = files[f"{guid}/markup.bcf"].decode()
    for pattern, text in replacements:
        markup, count = re.subn(pattern, text, markup, count=1, flags=re.DOTALL)
        assert count, pattern
    return zipped(files | {f"{guid}/markup.bcf": markup})


def validate(content, version, shared):
    for name, data in members(content).items():
        for schema in (schema for ending, schema in SCHEMAS.items() if name.endswith(ending)):
            path = shared / "bcf-schemas" / version / f"{schema}.xsd"
            if path not in _validators:
                _validators[path] = xmlschema.XMLSchema(path)
            _validators[path].validate(data.decode())


def read_back(content, folder):
    """By GUID, in one shape for both versions."""
    path = folder / "read-back.bcf"
    path.write_bytes(content)
    topics = {}
    with load(path) as archive:
        for guid, handler in archive.topics.items():
            topic = handler.topic
            topics[guid] = SimpleNamespace(
                topic=topic,
                status=topic.topic_status,
                labels=list(getattr(topic.labels, "label", topic.labels or [])),
                comments=[comment.comment for comment in handler.comments],
                dates=[str(comment.date) for comment in handler.comments],
                views=[(view.visualization_info, view.snapshot) for view in handler.viewpoints.values()],
            )
    return topics
