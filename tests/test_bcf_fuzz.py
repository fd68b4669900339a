"""Seeded fuzzing of the BCF reader. IFC_AAC_FUZZ=100 runs a hundred times as much."""

import os
import random
from xml.etree import ElementTree

import pytest
from bcf_files import members, validate, zipped
from buildings import checked, room
from test_bcf_life_cycle import VERSIONS, untidy_file

from ifc_aac.errors import ConfigError
from ifc_aac.write.bcf import bcf_bytes
from ifc_aac.write.bcf.reading import read_archive

EFFORT = int(os.environ.get("IFC_AAC_FUZZ", "1"))
VALUES = ["", " ", "0", "-1", "1e999", "nan", "true", "../x", "a\nb", "0001-01-01T00:00:00+09:00", "é" * 300, "{", "%"]


@pytest.fixture(scope="module")
def report():
    return checked(room(seat=0.05))


@pytest.fixture(scope="module")
def files(report, tmp_path_factory):
    """In each version: our topics, and one that a person made."""
    theirs = tmp_path_factory.mktemp("theirs") / "theirs.bcf"
    theirs.write_bytes(untidy_file()[0])
    return [bcf_bytes(report, version=version, previous=theirs) for version in VERSIONS]


def garbled(content, dice):
    at = dice.randrange(len(content) + 1)
    return content[:at] + dice.randbytes(dice.choice([0, 1, 1, 2])) + content[at + dice.choice([0, 1, 1, 2, 30]) :]


def with_a_garbled_member(content, dice):
    name = dice.choice(sorted(found := members(content)))
    return zipped(found | {name: garbled(found[name], dice)})


def with_odd_xml(content, dice):
    found = members(content)
    name = dice.choice(sorted(name for name in found if found[name].startswith(b"<?xml")))
    tree = ElementTree.fromstring(found[name])
    for node in dice.choices(list(tree.iter()), k=4):
        if node.attrib and dice.random() < 0.5:
            node.set(dice.choice(sorted(node.attrib)), dice.choice(VALUES))
        elif len(node):
            dice.choice([node.remove, node.append])(dice.choice(list(node)))
        else:
            node.text = dice.choice(VALUES)
    return zipped(found | {name: ElementTree.tostring(tree)})


@pytest.mark.parametrize("spoil", [garbled, with_a_garbled_member, with_odd_xml])
def test_a_spoilt_file_is_refused_in_a_line_or_keeps_its_topics(report, files, tmp_path, shared, spoil):
    path, outcomes = tmp_path / "previous.bcf", set()
    for seed in range(40 * EFFORT):
        dice = random.Random(seed)
        path.write_bytes(spoil(dice.choice(files), dice))
        try:
            content = bcf_bytes(report, version=(version := dice.choice(VERSIONS)), previous=path)
        except ConfigError as error:
            assert "\n" not in str(error), seed
            outcomes.add("refused")
            continue
        topics, written = read_archive(path).topics, members(content)
        assert {f"{topic.guid}/markup.bcf" for topic in topics} <= set(written), seed
        # A view that no topic names any more is an attachment, and is passed on as it is.
        attached = {f"{topic.guid}/{name}" for topic in topics for name in topic.files}
        validate(zipped({name: data for name, data in written.items() if name not in attached}), version, shared)
        outcomes.add("read")
    assert "read" in outcomes and (spoil is with_odd_xml or "refused" in outcomes)
