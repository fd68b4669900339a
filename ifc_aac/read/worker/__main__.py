"""Answers the reader's requests, which come on standard input, until that closes."""

from __future__ import annotations

import faulthandler
import gc
import os
import pickle
import signal
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO

from ifc_aac.errors import IfcAacError, ModelError
from ifc_aac.language import _, speaking
from ifc_aac.read import frames
from ifc_aac.read.records import Body, Meshing, Parsing

SECONDS_TO_PARSE = 120.0
SECONDS_A_MEGABYTE = 5.0  # fifty times the usual
FAILED = 70


@contextmanager
def _within(seconds: float) -> Iterator[None]:
    """Ends the process when the time is up, even while a kernel holds the interpreter."""
    if sys.platform == "win32":
        faulthandler.dump_traceback_later(seconds, exit=True)
    else:
        # Far quicker to set than the watchdog, which starts a thread each time.
        signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        if sys.platform == "win32":
            faulthandler.cancel_dump_traceback_later()
        else:
            signal.setitimer(signal.ITIMER_REAL, 0)


def _serve(parsing: Parsing, requests: IO[bytes], answers: IO[bytes]) -> None:
    """One file, until the reader is done with it."""
    try:
        from ifc_aac.read.worker.files import unpacked
        from ifc_aac.read.worker.helper import with_help
        from ifc_aac.read.worker.parsed import Parsed
        from ifc_aac.read.worker.shapes import Shapes

        name, content = unpacked(parsing.opening)
        with _within(SECONDS_TO_PARSE + SECONDS_A_MEGABYTE * len(content) / 1e6):
            parsed = Parsed(name, content, parsing.opening)
            contents = parsed.contents()
    except Exception as error:
        frames.send(answers, _told(error))
        return
    frames.send(answers, contents)
    shapes = Shapes(parsed)
    meshing = Meshing(contents.structural, parsing.seconds_each) if parsing.seconds_each else Meshing([], 0.0)

    def build(step_id: int) -> Body:
        with _within(meshing.seconds_each):
            return shapes.body(step_id, meshing.fault)

    while meshing is not None:
        ids = meshing.step_ids
        for body in with_help(build, ids, answers) if parsing.may_fork else map(build, ids):
            frames.send(answers, body)
        meshing = pickle.loads(frames.receive(requests) or pickle.dumps(None))


def _told(error: Exception) -> Exception:
    if isinstance(error, IfcAacError):
        return error
    if isinstance(error, MemoryError):
        return ModelError(_("the file is too large for the memory"))
    traceback.print_exception(error)
    cause = " ".join(f"{type(error).__name__}: {error}".split())[:200]
    if isinstance(error, ImportError):
        return ImportError(cause)
    return ModelError(_("the file is damaged: {cause}", cause=cause))


def main() -> None:
    # Ctrl-C reaches every process at once, and the parent answers it.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        # How a signal is treated is inherited.
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGALRM])
    # IfcOpenShell would otherwise compile a grammar for view definitions, which are never read here.
    sys.modules["lark"] = None  # type: ignore[assignment]
    # The kernels print to standard output now and then.
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    gc.disable()
    while frame := frames.receive(sys.stdin.buffer):
        if isinstance(request := pickle.loads(frame), Parsing):
            # The last model is freed only now, since most runs have one.
            gc.collect()
            gc.freeze()
            with speaking(request.opening.language):
                _serve(request, sys.stdin.buffer, answers)


if __name__ == "__main__":
    try:
        with suppress(BrokenPipeError):
            main()
    except Exception:
        traceback.print_exc()
        # Python's own exit code would pass for the watchdog's.
        os._exit(FAILED)
    os._exit(0)
