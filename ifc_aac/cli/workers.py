"""Runs jobs in other processes, one at a time in each, so that a crash or a lack of memory costs one model."""

from __future__ import annotations

import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Generator
from contextlib import suppress
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import Any

from ifc_aac.cli.failures import interruptible
from ifc_aac.cli.job import Job, Result, do_job
from ifc_aac.cli.terminal import ProgressBar
from ifc_aac.language import _
from ifc_aac.read.process import stop_workers

GRACE = 3.0  # seconds for a worker to clear up before it is killed
REDRAW = 0.2
# A fork has the modules already loaded, but only Linux does it safely.
START_METHOD = "fork" if sys.platform == "linux" else "spawn"


def results_of(jobs: list[Job], most: int) -> Generator[Result, None, None]:
    """In the order of the jobs, whichever ends first. Closing the generator ends every worker."""
    waiting = list(enumerate(jobs))[::-1]
    workers = [_Worker() for _job in jobs[:most]]
    done: dict[int, Result] = {}
    try:
        for turn, job in enumerate(jobs):
            with ProgressBar(has_thread=False) as bar:
                name = job.target.labels[0]
                bar.start(_("Checking {name} ({number} of {count})", name=name, number=turn + 1, count=len(jobs)))
                while turn not in done:
                    for worker in workers:
                        if waiting and not worker.task:
                            worker.begin(waiting.pop())
                    wait([worker.pipe for worker in workers if worker.task], REDRAW)
                    for worker in workers:
                        done |= worker.collected()
                    bar.redraw()
            yield done.pop(turn)
    finally:
        _stop([worker.process for worker in workers if worker.process and worker.process.pid])


class _Worker:
    """Its process serves job after job, since starting takes longer than a small model. A dead one is replaced."""

    def __init__(self) -> None:
        self.process: BaseProcess | None = None
        self.pipe: Any = None
        self.task: tuple[int, Job] | None = None

    def begin(self, task: tuple[int, Job]) -> None:
        if not (self.process and self.process.is_alive()):
            context: Any = multiprocessing.get_context(START_METHOD)
            self.pipe, theirs = context.Pipe()
            self.process = process = context.Process(target=_serve, args=(theirs,))
            with theirs:
                process.start()
        self.task = task
        # That it has died shows when the result is wanted.
        with suppress(OSError):
            self.pipe.send(task[1])

    def collected(self) -> dict[int, Result]:
        # A dead worker's children may hold its pipe open, so the pipe alone does not tell.
        if not (self.task and self.process) or (self.process.is_alive() and not self.pipe.poll()):
            return {}
        (index, job), self.task = self.task, None
        with suppress(EOFError, OSError):
            if self.pipe.poll():
                return {index: self.pipe.recv()}
        self.process.join()
        message = _(
            "{path}: the check ended abruptly with code {code}; if memory ran out, try fewer --jobs",
            path=job.target.files[0],
            code=self.process.exitcode,
        )
        return {index: Result(error=message)}


def _serve(pipe: Connection) -> None:
    with suppress(KeyboardInterrupt, EOFError, OSError), interruptible():
        # Ctrl-C reaches every process at once. The parent alone answers it, so that no clearing up is interrupted.
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        threading.Thread(target=_end_with_parent, daemon=True).start()
        while True:
            pipe.send(do_job(pipe.recv()))
    stop_workers()


def _end_with_parent() -> None:
    """A parent that is killed outright cannot stop its workers."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os.kill(os.getpid(), signal.SIGTERM)


def _stop(processes: list[BaseProcess]) -> None:
    for process in processes:
        process.terminate()
    deadline = time.monotonic() + GRACE
    for process in processes:
        process.join(max(0.0, deadline - time.monotonic()))
        process.kill()
        process.join()
