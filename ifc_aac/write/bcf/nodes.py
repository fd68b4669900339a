"""Writes XML strictly, and reads it leniently."""

from __future__ import annotations

import math
import re
import uuid
from datetime import UTC, datetime
from xml.etree.ElementTree import Element as Node
from xml.etree.ElementTree import SubElement, fromstring, indent, tostring

_ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ILLEGAL_REFERENCE = re.compile(r"&#(?:x0*(?:[0-8BCEF]|1[0-9A-F])|0*(?:[0-8]|1[124-9]|2[0-9]|3[01]));", re.IGNORECASE)
_DECLARATION = re.compile(r"\s*<\?xml.*?\?>", re.DOTALL)
_ENCODING = re.compile(rb"\s*<\?xml[^>]*encoding=[\"']([\w.-]+)")


def root(tag: str, schema: str, **attributes: str) -> Node:
    location = {
        "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance",
        "xsi:noNamespaceSchemaLocation": f"{schema}.xsd",
    }
    return Node(tag, location | attributes)


def branch(parent: Node, tag: str, **attributes: str) -> Node:
    return SubElement(parent, tag, {name: _ILLEGAL.sub(" ", value) for name, value in attributes.items() if value})


def leaves(parent: Node, **texts: str) -> None:
    """In the order given, without the empty ones."""
    for tag, value in texts.items():
        if value.strip():
            SubElement(parent, tag).text = _ILLEGAL.sub(" ", value)


def xml_bytes(node: Node) -> bytes:
    indent(node)
    return b'<?xml version="1.0" encoding="UTF-8"?>\n' + tostring(node, encoding="unicode").encode()


def parsed(content: bytes) -> Node:
    """With no namespaces, and attributes in lower case, on which the versions and the tools disagree."""
    source = _decoded(content)
    if "<!DOCTYPE" in source[: source.find("<![CDATA[") if "<![CDATA[" in source else None]:
        raise ValueError("DOCTYPE")
    if declaration := _DECLARATION.match(source):
        source = source[declaration.end() :]
    tree = fromstring(_ILLEGAL_REFERENCE.sub(" ", _ILLEGAL.sub(" ", source)))
    for node in tree.iter():
        node.tag = node.tag.rpartition("}")[2]
        node.attrib = {name.rpartition("}")[2].lower(): value.strip() for name, value in node.attrib.items()}
    return tree


def _decoded(content: bytes) -> str:
    if content[:2] in (b"\xff\xfe", b"\xfe\xff"):
        return content.decode("utf-16")
    declared = found[1].decode().lower() if (found := _ENCODING.match(content)) else "utf-8"
    # .NET declares UTF-16 for any text that passed through a string, whatever it is then saved as.
    return content.decode("utf-8-sig" if declared.startswith("utf") else declared)


def text(node: Node, path: str) -> str:
    return (node.findtext(path) or "").strip()


def every(node: Node, *paths: str) -> list[Node]:
    return [found for path in paths for found in node.findall(path)]


def is_true(value: str | None, *, default: bool) -> bool:
    return value.lower() in ("true", "1") if value else default


def real(node: Node, path: str, default: float) -> float:
    try:
        value = float(text(node, path).replace(",", "."))
    except ValueError:
        return default
    return value if math.isfinite(value) else default


def guid(value: str | None, fallback: str = "") -> str:
    """In lower case, as 3.0 requires. Any other name becomes a GUID, always the same one."""
    name = value or fallback
    try:
        return str(uuid.UUID(name)) if name else ""
    except ValueError:
        return str(uuid.uuid5(uuid.NAMESPACE_OID, name))


def date(value: str, default: str = "") -> str:
    """In UTC, which is also how BCF reads a time with no zone."""
    try:
        moment = datetime.fromisoformat(value)
        return (moment.astimezone(UTC).replace(tzinfo=None) if moment.tzinfo else moment).isoformat() + "Z"
    except (ValueError, OverflowError):
        return default
