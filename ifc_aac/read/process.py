"""The child process that holds IfcOpenShell, seen from its parent."""

from __future__ import annotations

import atexit
import os
import pickle
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from pathlib import Path
from queue import SimpleQueue
from typing import IO, Any

from ifc_aac.building.chores import do_chores
from ifc_aac.building.cores import WIDE_PIPE, widen
from ifc_aac.read import frames

COMMAND = ("-m", "ifc_aac.read.worker")
TIMED_OUT = 1 if sys.platform == "win32" else -signal.SIGALRM  # an exit code
_idle: list[Worker] = []
_dismissed: list[Worker] = []
_alive: set[Worker] = set()


class EndedError(Exception):
    """The worker ended before it answered."""

    def __init__(self, code: int) -> None:
        super().__init__(code)
        self.code = code


class Worker:
    """Not multiprocessing, which would fork a caller's threads or run its script a second time."""

    def __init__(self) -> None:
        self._process = subprocess.Popen(
            [sys.executable, *COMMAND],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=None if os.environ.get("IFC_AAC_DEBUG") else subprocess.DEVNULL,
            bufsize=WIDE_PIPE,
            # Away from the user's folder, whose .py files would otherwise be importable.
            cwd=Path(__file__).parents[2],
            env=os.environ | {"PYTHONPATH": os.pathsep.join(str(Path(entry).absolute()) for entry in sys.path)},
        )
        _alive.add(self)
        assert self._process.stdin and self._process.stdout
        self._requests, answers = self._process.stdin, self._process.stdout
        widen(answers)
        self._answers: SimpleQueue[bytes | None] = SimpleQueue()
        # Emptying the pipe lets the worker run ahead while this process is busy.
        threading.Thread(target=self._collect, args=(answers,), daemon=True).start()

    @classmethod
    def ready(cls) -> Worker:
        """One that has served before, if there is any, since starting takes longer than a small model."""
        with suppress(IndexError):
            while (worker := _idle.pop())._process.poll() is not None:
                worker.stop()
            return worker
        return cls()

    def ask(self, request: object) -> None:
        # That it has ended shows when its answer is wanted.
        with suppress(OSError):
            frames.send(self._requests, request)

    def answer(self) -> Any:
        do_chores(until=self._answers.qsize, is_waiting=True)
        if (frame := self._answers.get()) is None:
            raise EndedError(self._process.wait())
        return pickle.loads(frame)

    @property
    def unread(self) -> int:
        """How many answers can be had without waiting."""
        return self._answers.qsize()

    def release(self) -> None:
        """Keeps it for the next file. It must owe no answer."""
        self.ask(None)
        _idle.append(self)

    def dismiss(self) -> None:
        """Ends it, without waiting while the system takes its memory back. `stop_dismissed` must follow."""
        self._process.kill()
        _dismissed.append(self)

    def stop(self) -> None:
        self._process.kill()
        self._process.wait()
        with suppress(OSError):
            self._requests.close()
        _alive.discard(self)

    def _collect(self, answers: IO[bytes]) -> None:
        with answers:
            while frame := frames.receive(answers):
                self._answers.put(frame)
        self._answers.put(None)

    def _disown(self) -> None:
        """In a fork of the parent, whose copy of the pipe would keep the worker from seeing its parent end."""
        with suppress(OSError, ValueError), Path(os.devnull).open("wb") as nothing:
            os.dup2(nothing.fileno(), self._requests.fileno(), inheritable=False)
        self._process.returncode = 0


def stop_dismissed() -> None:
    while _dismissed:
        _dismissed.pop().stop()


@atexit.register
def stop_workers() -> None:
    _idle.clear()
    for worker in list(_alive):
        worker.stop()


def _after_fork() -> None:
    for worker in _alive:
        worker._disown()
    _alive.clear()
    _dismissed.clear()
    _idle.clear()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
