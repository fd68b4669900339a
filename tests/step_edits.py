"""Edits the text of a saved model, for tests of untidy and damaged files."""

import io
import re
import zipfile

from sample_models.step_file import guid_of


def swapped(text, old, new, count=-1):
    assert old in text
    return text.replace(old, new, count)


def number_of(text, name):
    return int(re.search(rf"#(\d+)=\w+\('{re.escape(guid_of(name))}'", text)[1])


def line_of(text, number):
    return re.search(rf"(?m)^#{number}=.*\n", text)[0]


def references(text, number):
    return [int(found) for found in re.findall(r"#(\d+)", line_of(text, number))[1:]]


def placement_of(text, name):
    return references(text, number_of(text, name))[-2]


def solid_of(text, name):
    definition = references(text, number_of(text, name))[-1]
    return references(text, references(text, definition)[0])[-1]


def redefined(text, number, entity):
    return swapped(text, line_of(text, number), f"#{number}={entity};\n" if entity else "")


def appended(text, *lines):
    head, _end, tail = text.rpartition("ENDSEC;")
    return head + "".join(f"{line}\n" for line in lines) + "ENDSEC;" + tail


def zipped(members, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()
