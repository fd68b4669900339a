"""The checked IFC: the model's own bytes, with property sets appended."""

from __future__ import annotations

import base64
import re
import uuid
from string import ascii_lowercase, ascii_uppercase

from ifc_aac.building.elements import SourceFile
from ifc_aac.checks.report import ElementResult, Report
from ifc_aac.read.materials import WHAT_IF
from ifc_aac.read.properties import OWN_SETS
from ifc_aac.read.step_strings import escaped
from ifc_aac.write.text import plain
from ifc_aac.write.views.basis import notices, what_if

_NAMESPACE = uuid.UUID("7d0b5a3e-5f0c-4a57-9d0e-2f6c1aac0502")
_TOKEN = re.compile(r"'[^']*'|/\*.*?\*/|#(\d+)\s*=|;", re.DOTALL)
_LAST_SECTION_END = re.compile(r"(?is)ENDSEC(?:\s|/\*.*?\*/)*+;(?:\s|/\*.*?\*/)*+END-ISO-10303-21")
_APPLICATION = "ifc-aac"
_GUID_DIGITS = bytes.maketrans(
    f"{ascii_uppercase}{ascii_lowercase}0123456789+/".encode(),
    f"0123456789{ascii_uppercase}{ascii_lowercase}_$".encode(),
)


def ifc_bytes(report: Report, file: int = 0) -> bytes:
    source = report.scene.building.files[file]
    # Latin-1 maps bytes to characters one to one, so whatever the code page is comes back unchanged.
    codec = source.encoding if source.encoding.startswith(("utf-16", "utf-32")) else "latin-1"
    text = _without(source.content.decode(codec), source.earlier_results)
    writer = _Writer(source)
    statuses = {finding.id: finding.rule for finding in report.findings}
    notice, caveat = notices(report), what_if(report)
    for element, result in report.scene.results.items():
        if element.file == file and element.ifc_class:
            note = f"{notice.get(result.standard, '')} {caveat if element.core.origin == WHAT_IF else ''}".strip()
            writer.attach(element.step_id, result, [statuses[finding] for finding in result.findings], note)
    ends = list(_LAST_SECTION_END.finditer(text, max(0, len(text) - 40_000))) or list(_LAST_SECTION_END.finditer(text))
    end = ends[-1].start()
    newline = "\r\n" if "\r\n" in text[:2000] else "\n"
    line_start = text.rfind("\n", 0, end) + 1
    end, lead = (line_start, "") if not text[line_start:end].strip() else (end, newline)
    return "".join([text[:end], lead, *(line + newline for line in writer.lines), text[end:]]).encode(codec)


def _without(text: str, ids: frozenset[int]) -> str:
    if not ids:
        return text
    kept, position, start = [], 0, None
    for token in _TOKEN.finditer(text):
        if token[1] and int(token[1]) in ids:
            start = token.start()
        elif token[0] == ";" and start is not None:
            kept.append(text[position:start])
            line_end = text[token.end() : token.end() + 2]
            position, start = token.end() + (2 if line_end == "\r\n" else line_end[:1] == "\n"), None
    return "".join([*kept, text[position:]])


def _string(text: str) -> str:
    return "'" + escaped(plain(text).replace("\\", "\\\\").replace("'", "''")) + "'"


def _real(value: float) -> str:
    return f"{round(value, 4) + 0.0:.4f}".rstrip("0")


class _Writer:
    def __init__(self, source: SourceFile) -> None:
        self.lines: list[str] = []
        self._last_id = source.last_id
        self._per_kn = 1000.0 / source.newtons_per_unit
        self._history = "$"
        if source.schema == "IFC2X3":
            self._history = f"#{source.owner_history}" if source.owner_history else self._new_history()

    def attach(self, step_id: int, result: ElementResult, rules: list[str], note: str) -> None:
        labels = {
            "Status": result.status,
            "Standard": result.standard,
            "GoverningRule": result.governing_rule,
            "Kind": result.kind,
            "Role": result.role,
        }
        texts = {
            "Reason": result.reason,
            "Findings": "; ".join(f"{r} {i}" for r, i in zip(rules, result.findings, strict=True)),
            "Note": note,
        }
        check = {name: f"IFCLABEL({_string(value)})" for name, value in labels.items() if value}
        check |= {name: f"IFCTEXT({_string(value)})" for name, value in texts.items() if value}
        if result.utilisation is not None:
            check["Utilisation"] = f"IFCRATIOMEASURE({_real(result.utilisation)})"
        load = result.load_kn
        forces = {"SelfWeight": result.self_weight_kn, "Dead": load.dead, "Imposed": load.imposed, "Snow": load.snow}
        loads = {name: f"IFCFORCEMEASURE({_real(round(value, 3) * self._per_kn)})" for name, value in forces.items()}
        for name, values in zip(OWN_SETS, (check, loads), strict=True):
            members = ",".join(
                self._add(f"IFCPROPERTYSINGLEVALUE('{key}',$,{value},$)") for key, value in values.items()
            )
            seed = f"{result.guid} {step_id} {name}"
            added = self._add(f"IFCPROPERTYSET({self._root(seed)},'{name}',$,({members}))")
            self._add(f"IFCRELDEFINESBYPROPERTIES({self._root(seed + ' relation')},$,$,(#{step_id}),{added})")

    def _root(self, seed: str) -> str:
        # A GlobalId is the 128 bits in base 64, padded on the left and with an alphabet of its own.
        digits = base64.b64encode(b"\0\0" + uuid.uuid5(_NAMESPACE, seed).bytes)[2:].translate(_GUID_DIGITS)
        return f"'{digits.decode()}',{self._history}"

    def _new_history(self) -> str:
        """IFC2X3 requires one on every property set."""
        person = self._add(f"IFCPERSON($,'{_APPLICATION}',$,$,$,$,$,$)")
        organisation = self._add(f"IFCORGANIZATION($,'{_APPLICATION}',$,$,$)")
        user = self._add(f"IFCPERSONANDORGANIZATION({person},{organisation},$)")
        application = self._add(f"IFCAPPLICATION({organisation},'1','{_APPLICATION}','{_APPLICATION}')")
        return self._add(f"IFCOWNERHISTORY({user},{application},$,.ADDED.,$,$,$,0)")

    def _add(self, entity: str) -> str:
        self._last_id += 1
        self.lines.append(f"#{self._last_id}={entity};")
        return f"#{self._last_id}"
