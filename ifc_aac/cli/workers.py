"""Runs each job in a process of its own, so that a crash or a lack of memory costs one model."""

from __future__ import annotations

import multiprocessing
import os
import signal
import sys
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


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def results_of(jobs: list[Job], most: int) -> Generator[Result, None, None]:
    """In the order of the jobs, whichever ends first. Closing the generator ends every worker."""
    context: Any = multiprocessing.get_context(START_METHOD)
    waiting = list(enumerate(jobs))[::-1]
    running: dict[Any, tuple[int, BaseProcess]] = {}
    done: dict[int, Result] = {}
    try:
        for turn, job in enumerate(jobs):
            with ProgressBar(has_thread=False) as bar:
                name = job.target.labels[0]
                bar.start(_("Checking {name} ({number} of {count})", name=name, number=turn + 1, count=len(jobs)))
                while turn not in done:
                    while waiting and len(running) < most:
                        index, next_job = waiting.pop()
                        receiver, sender = context.Pipe(duplex=False)
                        # Not a daemon, which could not start the processes that mesh.
                        process = context.Process(target=_work, args=(next_job, sender), daemon=False)
                        running[receiver] = index, process
                        process.start()
                        sender.close()
                    done |= _collected(jobs, running)
                    bar.redraw()
            yield done.pop(turn)
    finally:
        _stop([process for _index, process in running.values() if process.pid])


def _work(job: Job, sender: Connection) -> None:
    with suppress(KeyboardInterrupt, BrokenPipeError), interruptible():
        # Ctrl-C reaches every process at once. The parent alone answers it, so that no clearing up is interrupted.
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        sender.send(do_job(job))
    stop_workers()


def _collected(jobs: list[Job], running: dict[Any, tuple[int, BaseProcess]]) -> dict[int, Result]:
    wait(list(running), REDRAW)
    results = {}
    for receiver, (index, process) in list(running.items()):
        # A dead worker's children may hold its pipe open, so the pipe alone does not tell.
        if process.is_alive() and not receiver.poll():
            continue
        with receiver, suppress(EOFError, OSError):
            if receiver.poll():
                results[index] = receiver.recv()
        process.join()
        del running[receiver]
        if index not in results:
            message = _(
                "{path}: the check ended abruptly with code {code}; if memory ran out, try fewer --jobs",
                path=jobs[index].target.files[0],
                code=process.exitcode,
            )
            results[index] = Result(error=message)
    return results


def _stop(processes: list[BaseProcess]) -> None:
    for process in processes:
        process.terminate()
    deadline = time.monotonic() + GRACE
    for process in processes:
        process.join(max(0.0, deadline - time.monotonic()))
        process.kill()
        process.join()
