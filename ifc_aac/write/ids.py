"""IDS 1.0: the data that the checks need. It asks that data be there and be legible; the limits are for the checks."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from xml.etree.ElementTree import Element as Node
from xml.etree.ElementTree import SubElement, indent, tostring

from ifc_aac.language import _
from ifc_aac.read.properties import DECLARED
from ifc_aac.standards.catalogue import catalogue
from ifc_aac.standards.pack import Pack, covering
from ifc_aac.version import VERSION
from ifc_aac.write.ids_patterns import MARKS, name_of, name_with
from ifc_aac.write.text import plain

NAMESPACE = "http://standards.buildingsmart.org/IDS"
_ROOT = {
    "xmlns": NAMESPACE,
    "xmlns:xs": "http://www.w3.org/2001/XMLSchema",
    "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance",
    "xsi:schemaLocation": f"{NAMESPACE} {NAMESPACE}/1.0/ids.xsd",
}
WALLS = ("IFCWALL", "IFCWALLSTANDARDCASE")
MEMBERS = ("IFCSLAB", "IFCBEAM", "IFCCOLUMN")


def ids_bytes(packs: list[Pack], *, in_names: bool) -> bytes:
    """IDS cannot say "in the name or in a property", so the caller chooses."""
    root = Node("ids", _ROOT)
    info = SubElement(root, "info")
    standards = plain(", ".join(_(pack.designation) for pack in packs))
    SubElement(info, "title").text = _("Data for ifc-aac")
    SubElement(info, "version").text = VERSION
    SubElement(info, "description").text = _("What a model states to be checked to {standards}.", standards=standards)
    SubElement(root, "specifications").extend([*_general(), *_grades(packs, in_names), _legible(packs)])
    indent(root)
    return bytes(tostring(root, encoding="UTF-8", xml_declaration=True)) + b"\n"


def _general() -> Iterator[Node]:
    material = _facet("material", _("Give it a material whose name says what it is."))
    yield _specification("wall-material", _("Walls have a material"), [_entity(WALLS)], [material], is_required=True)
    yield _specification(
        "member-material", _("Slabs, beams and columns have a material"), [_entity(MEMBERS)], [material]
    )
    storey = _facet("partOf", _("Put it on a storey, by which the reports find it."))
    storey.append(_entity(["IFCBUILDINGSTOREY"]))
    yield _specification("storey", _("Walls are on a storey"), [_entity(WALLS)], [storey])


def _grades(packs: list[Pack], in_names: bool) -> Iterator[Node]:
    for pack in packs:
        kinds = [kind for kind in pack.covers if covering(packs, kind) is pack]
        marks: list[tuple[Sequence[str], list[str]]] = [(kinds, [pack.grading.key, *pack.grading.stand_ins])]
        marks += [(["aac"], ["density"])] * ("aac" in kinds)
        marks += [(kinds, ["frost"])] * ("material-declared" in pack.rules)
        for its_kinds, keys in marks:
            if words := name_of(its_kinds):
                yield _grade(pack, words, keys, in_names)


def _grade(pack: Pack, words: str, keys: list[str], in_names: bool) -> Node:
    """The first key is the one that the standard goes by. In a name, any of the others will do."""
    mark, walls = MARKS[keys[0]], [_entity(WALLS), _material(words)]
    if keys[0] == "frost":
        outer = _property("Pset_WallCommon", "IsExternal", "IFCBOOLEAN")
        _value(outer, "value", "true")
        walls.insert(1, outer)
    if in_names:
        needed = _material(name_with([MARKS[key] for key in keys]))
        needed.set("instructions", _("Put it in the material's name, as in {example}.", example=mark.example))
    else:
        needed = _mark(keys[0], "required")
    return _specification(f"{pack.id}/{keys[0]}", f"{_(mark.title)} ({pack.id})", walls, [needed])


def _legible(packs: list[Pack]) -> Node:
    """IDS allows a property one type, so a figure is asked for as a plain number, which every tool can export."""
    stated = {name: (_(text), text.startswith("True")) for name, text in catalogue().inputs.items()}
    for provision in (provision for pack in packs for provision in pack.provisions):
        for entry in provision.declared:
            text = f"{_(provision.text)} [{_(entry.unit)}]" if entry.unit else _(provision.text)
            stated.setdefault(entry.property, (text, entry.at_least is None and entry.at_most is None))
    facets = [_mark(key, "optional") for key in MARKS]
    for name, (text, is_flag) in stated.items():
        facets.append(_property(DECLARED, name, "IFCBOOLEAN" if is_flag else "IFCREAL"))
        facets[-1].attrib |= {"cardinality": "optional", "instructions": plain(text)}
    title = _("What is stated in {name} is of the right type", name=DECLARED)
    return _specification("stated-properties", title, [_entity(WALLS + MEMBERS)], facets)


def _mark(key: str, cardinality: str) -> Node:
    mark = MARKS[key]
    facet = _property(DECLARED, mark.property, "IFCLABEL")
    advice = _("{title}, as in {example}.", title=_(mark.title), example=mark.example.removeprefix("fb="))
    facet.attrib |= {"cardinality": cardinality, "instructions": advice}
    _restriction(facet, "value", "pattern", [mark.value])
    return facet


def _specification(
    identifier: str, title: str, about: list[Node], needs: list[Node], *, is_required: bool = False
) -> Node:
    node = Node("specification", name=plain(title), ifcVersion="IFC2X3 IFC4 IFC4X3_ADD2", identifier=plain(identifier))
    SubElement(node, "applicability", minOccurs=str(int(is_required)), maxOccurs="unbounded").extend(about)
    SubElement(node, "requirements").extend(needs)
    return node


def _facet(tag: str, instructions: str) -> Node:
    return Node(tag, cardinality="required", instructions=instructions)


def _entity(classes: Sequence[str]) -> Node:
    node = Node("entity")
    if len(classes) == 1:
        _value(node, "name", classes[0])
    else:
        _restriction(node, "name", "enumeration", classes)
    return node


def _material(pattern: str) -> Node:
    node = Node("material")
    _restriction(node, "value", "pattern", [pattern])
    return node


def _property(property_set: str, name: str, data_type: str) -> Node:
    node = Node("property", dataType=data_type)
    _value(node, "propertySet", property_set)
    _value(node, "baseName", plain(name))
    return node


def _value(parent: Node, tag: str, text: str) -> None:
    SubElement(SubElement(parent, tag), "simpleValue").text = text


def _restriction(parent: Node, tag: str, kind: str, values: Sequence[str]) -> None:
    restriction = SubElement(SubElement(parent, tag), "xs:restriction", base="xs:string")
    restriction.extend([Node(f"xs:{kind}", value=value) for value in values])
