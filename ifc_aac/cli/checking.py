"""Runs the check command over its models."""

from __future__ import annotations

from collections.abc import Generator
from contextlib import closing
from pathlib import Path

from ifc_aac.building.chores import putting_off
from ifc_aac.building.cores import usable_cores, using_cores
from ifc_aac.cli.job import Job, Result, do_job
from ifc_aac.cli.listing import show_building, show_run
from ifc_aac.cli.preloading import later_loading
from ifc_aac.cli.request import Request
from ifc_aac.cli.terminal import ProgressBar, show_error, show_notes
from ifc_aac.errors import ConfigError, IfcAacError
from ifc_aac.gate.idle import IdleWaivers
from ifc_aac.gate.shelf import Shelf
from ifc_aac.gate.targets import Search, Target
from ifc_aac.language import _
from ifc_aac.read.grades import what_if_grade
from ifc_aac.standards.library import load_pack
from ifc_aac.write.atomic import refuse_overwriting, refuse_unwritable, write_whole
from ifc_aac.write.digest import Problem, Run
from ifc_aac.write.outputs import output_folders, run_bytes, summary_paths


def check_models(request: Request) -> int:
    """The exit code. One bad file does not stop the rest."""
    if request.formats:
        refuse_unwritable(request.out)
    return _Checking(request).exit_code()


class _Checking:
    def __init__(self, request: Request) -> None:
        self._request, self._run = request, Run()
        self._is_one_file = len(request.paths) == 1 and not request.paths[0].is_dir()
        self._has_summary = request.summary or not self._is_one_file
        self._summaries = summary_paths(request.out, request.formats if self._has_summary else ())
        self._inputs: list[Path] = []
        self._waivers = IdleWaivers()

    def exit_code(self) -> int:
        request, run = self._request, self._run
        try:
            jobs = self._jobs()
        except IfcAacError as error:
            self._fail(Problem(str(error)))
        else:
            self._do(jobs)
        refuse_overwriting(self._summaries, self._inputs)
        write_whole({path: run_bytes(run, name) for path, name in self._summaries.items()})
        if len(run.buildings) > 1 or (not self._is_one_file and (run.buildings or not run.errors)):
            show_run(run, request.out if request.formats and run.buildings else None, list(self._summaries))
        return run.exit_code

    def _jobs(self) -> list[Job]:
        request = self._request
        # A wrong option would otherwise be reported once for each model.
        for name in request.standards:
            load_pack(name)
        if request.as_aac:
            what_if_grade(request.as_aac)
        search = Search(request.config, request.with_files)
        targets = search.targets(request.paths, takes_all=self._is_one_file and not request.allow_empty)
        for error in search.errors:
            self._fail(Problem(str(error)))
        for note in search.notes:
            self._skip(Problem(note))
        shelf = Shelf(request.baseline) if request.baseline else None
        is_alone = len(targets) == 1
        jobs = [
            Job(
                request,
                target,
                folder,
                shelf.report_for(target, is_alone=is_alone) if shelf else None,
                self._previous_bcf(target, folder, is_alone),
                is_alone and self._is_one_file,
            )
            for target, folder in zip(
                targets, output_folders(targets, request.out, has_summary=self._has_summary), strict=True
            )
        ]
        self._inputs = [path for target in targets for path in (*target.files, target.config) if path]
        outputs = [path for job in jobs for path in job.outputs]
        refuse_overwriting(outputs, self._inputs)
        # Otherwise a run that fails would pass when it is repeated.
        refuse_overwriting(
            outputs,
            shelf.models if shelf else (),
            _("{path}: this output would overwrite the baseline; choose another --out"),
        )
        return jobs

    def _previous_bcf(self, target: Target, folder: Path, is_alone: bool) -> Path | None:
        previous = self._request.previous_bcf
        if previous is None or (is_alone and not previous.is_dir()):
            return previous
        if not previous.is_dir():
            raise ConfigError(
                _("{path}: with several models, --previous-bcf takes a folder of BCF files", path=previous)
            )
        place = previous / folder.relative_to(self._request.out)
        files = (place / f"{target.files[0].stem}{suffix}" for suffix in (".bcf", ".bcfzip"))
        return next((file for file in files if file.is_file()), None)

    def _do(self, jobs: list[Job]) -> None:
        run, bare = self._run, []
        with closing(self._results(jobs)) as results:
            for job, result in zip(jobs, results, strict=True):
                path = job.target.labels[0]
                if result.digest:
                    run.buildings.append(result.digest)
                    show_building(result.digest, result.written, is_alone=job.is_alone)
                    self._waivers.note(job.target, result.digest.gate.waivers)
                elif result.note:
                    bare.append((Problem(result.note, path), Problem(result.error, path)))
                else:
                    self._fail(Problem(result.error, path))
        is_empty = not (run.buildings or self._request.allow_empty)
        for note, error in bare:
            self._fail(error) if is_empty else self._skip(note)
        if is_empty and not run.errors:
            names = ", ".join(map(str, self._request.paths))
            self._fail(Problem(_("{path}: no .ifc or .ifczip file to check", path=names)))
        if not (run.errors or any(job.is_alone for job in jobs)):
            run.warnings += self._waivers.warnings()

    def _results(self, jobs: list[Job]) -> Generator[Result, None, None]:
        cores, chores = self._request.jobs or usable_cores(), later_loading(self._request.formats)
        if len(jobs) == 1:
            with ProgressBar() as progress, using_cores(cores), putting_off(chores):
                result = do_job(jobs[0], progress)
            yield result
        else:
            from ifc_aac.cli.workers import results_of

            # Once, and not in each worker.
            for chore in chores if jobs else ():
                chore.do()
            yield from results_of(jobs, cores)

    def _fail(self, problem: Problem) -> None:
        self._run.errors.append(problem)
        show_error(problem.message)

    def _skip(self, problem: Problem) -> None:
        self._run.skipped.append(problem)
        show_notes([problem.message])
