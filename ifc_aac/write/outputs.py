"""Names the output files, and calls the writer of each format. A writer is imported only when it is needed."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from ifc_aac.building.cores import shared_out
from ifc_aac.checks.report import Report
from ifc_aac.gate.targets import CHECKED, Target, label
from ifc_aac.write.atomic import refuse_overwriting, write_whole
from ifc_aac.write.digest import Digest, Run, digest_of

SUFFIXES = {
    "json": ".json",
    "bcf": ".bcf",
    "ifc": CHECKED,
    "html": ".html",
    "xlsx": ".xlsx",
    "sarif": ".sarif",
    "junit": ".junit.xml",
    "gitlab": ".gitlab.json",
    "markdown": ".md",
}
ELEMENTS_TO_A_SNAPSHOT = 8  # so many take the HTML report as long as one finding takes the BCF file
RUN_FORMATS = ("sarif", "junit", "gitlab", "markdown")  # these can also cover a whole run


def output_paths(files: Sequence[Path], folder: Path, formats: Sequence[str]) -> dict[Path, tuple[str, int]]:
    """Each with its format and the index of its source: every file of a building gets its own checked IFC."""
    paths: dict[Path, tuple[str, int]] = {}
    for name in (name for name in SUFFIXES if name in formats):
        stems: set[str] = set()
        for index, file in enumerate(files if name == "ifc" else files[:1]):
            stem = f"{file.stem}.{index}" if file.stem.casefold() in stems else file.stem
            stems.add(stem.casefold())
            paths[folder / f"{stem}{SUFFIXES[name]}"] = name, index
    return paths


def summary_paths(out: Path, formats: Sequence[str]) -> dict[Path, str]:
    return {out / f"summary{SUFFIXES[name]}": name for name in RUN_FORMATS if name in formats}


def output_folders(targets: list[Target], out: Path, *, has_summary: bool) -> list[Path]:
    """Buildings whose reports would share a name get a folder each, whichever formats are asked for."""
    names = [{path.name.casefold() for path in output_paths(target.files, out, list(SUFFIXES))} for target in targets]
    counts = Counter(name for own in names for name in own)
    counts.update(path.name for path in summary_paths(out, RUN_FORMATS if has_summary else ()))
    places = [target.files[0].parent.resolve() / target.files[0].name for target in targets]
    return [
        out
        if all(counts[name] == 1 for name in own)
        else out / f"{place.relative_to(os.path.commonpath([each.parent for each in places]))}.reports"
        for place, own in zip(places, names, strict=True)
    ]


def write_outputs(
    report: Report,
    folder: Path,
    formats: Sequence[str],
    digest: Digest | None = None,
    *,
    bcf_version: str = "2.1",
    previous_bcf: Path | None = None,
) -> list[Path]:
    files = [source.path for source in report.scene.building.files]
    paths = output_paths(files, folder, formats)
    refuse_overwriting(paths, files)
    run = Run([digest or digest_of(report, [label(file, files) for file in files], formats)])

    def content(path: Path) -> bytes:
        name, index = paths[path]
        if name in RUN_FORMATS:
            return run_bytes(run, name)
        return _report_bytes(report, name, index, bcf_version, previous_bcf)

    # The slowest stays in this process, and so can share out its own work in turn.
    sizes = {"bcf": ELEMENTS_TO_A_SNAPSHOT * len(report.findings), "html": len(report.elements)}
    contents = shared_out(content, list(paths), least=2, size=lambda path: sizes.get(paths[path][0], 0))
    write_whole(dict(zip(paths, contents, strict=True)))
    return list(paths)


def _report_bytes(report: Report, name: str, index: int, bcf_version: str, previous_bcf: Path | None) -> bytes:
    if name == "json":
        from ifc_aac.write.json_report import json_bytes

        return json_bytes(report)
    if name == "bcf":
        from ifc_aac.write.bcf import bcf_bytes

        return bcf_bytes(report, version=bcf_version, previous=previous_bcf)
    if name == "html":
        from ifc_aac.write.html import html_bytes

        return html_bytes(report)
    if name == "xlsx":
        from ifc_aac.write.xlsx import xlsx_bytes

        return xlsx_bytes(report)
    from ifc_aac.write.ifc import ifc_bytes

    return ifc_bytes(report, index)


def run_bytes(run: Run, name: str) -> bytes:
    from ifc_aac.write.gitlab import gitlab_bytes
    from ifc_aac.write.junit import junit_bytes
    from ifc_aac.write.markdown import markdown_bytes
    from ifc_aac.write.sarif import sarif_bytes

    return {"sarif": sarif_bytes, "junit": junit_bytes, "gitlab": gitlab_bytes, "markdown": markdown_bytes}[name](run)
