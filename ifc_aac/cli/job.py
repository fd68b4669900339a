"""Checks one building and writes its reports, in this process or in a worker."""

from __future__ import annotations

from pathlib import Path

from msgspec import Struct

from ifc_aac.api import take_down
from ifc_aac.building.progress import Progress
from ifc_aac.cli.failures import internal_error
from ifc_aac.cli.request import Request
from ifc_aac.errors import IfcAacError, NoMasonryError
from ifc_aac.gate.shelf import baseline_in
from ifc_aac.gate.targets import Target
from ifc_aac.gate.verdict import judged
from ifc_aac.language import _, speaking
from ifc_aac.write.digest import Digest, digest_of
from ifc_aac.write.outputs import output_paths, write_outputs


class Job(Struct, frozen=True):
    request: Request
    target: Target
    folder: Path
    baseline: Path | None  # its own report
    previous_bcf: Path | None
    is_alone: bool

    @property
    def outputs(self) -> dict[Path, tuple[str, int]]:
        return output_paths(self.target.files, self.folder, self.request.formats)


class Result(Struct, frozen=True):
    """A digest, or else an error. A model with no masonry has a note too, in case it is merely skipped."""

    digest: Digest | None = None
    error: str = ""
    note: str = ""
    written: list[Path] = []


def do_job(job: Job, progress: Progress | None = None) -> Result:
    model = job.target.files[0]
    with speaking(job.request.lang):
        try:
            return _checked(job, progress or Progress())
        except NoMasonryError as error:
            if job.baseline:
                # Otherwise a commit that renames the blocks would take the model out of the gate.
                return Result(error=f"{error}\n" + _("It had masonry in {baseline}.", baseline=job.baseline))
            return Result(error=str(error), note=error.note)
        except IfcAacError as error:
            return Result(error=str(error) if job.is_alone or str(model) in str(error) else f"{model}: {error}")
        except Exception as error:
            # A crash must not look like exit code 1, nor stop the other models.
            return Result(error=f"{model}: {internal_error(error)}")


def _checked(job: Job, progress: Progress) -> Result:
    request, target = job.request, job.target
    baseline = baseline_in(job.baseline) if request.baseline else None
    takedown, packs = take_down(target.files, target.config, request.as_aac, request.standards, progress)
    progress.start(_("Checking"))
    from ifc_aac.checks.run import run_checks

    report = judged(run_checks(takedown, packs), target, request.fail_on, baseline, is_alone=job.is_alone)
    progress.start(_("Writing reports"))
    digest = digest_of(report, target.labels, request.formats)
    written = write_outputs(
        report, job.folder, request.formats, digest, bcf_version=request.bcf_version, previous_bcf=job.previous_bcf
    )
    return Result(digest, written=written)
