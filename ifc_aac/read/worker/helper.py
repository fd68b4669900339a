"""A fork of the worker that meshes from the end of the list, on whatever core is idle.

The worker never waits for it. So a shape that crashes or hangs it is simply met again by the worker, in its turn.
"""

from __future__ import annotations

import ctypes
import os
import pickle
import select
import signal
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from typing import IO

from ifc_aac.building.cores import forked
from ifc_aac.read import frames
from ifc_aac.read.records import Body

WORTH_A_FORK = 0.1  # s of meshing, with more to come
PR_SET_PDEATHSIG = 1


def with_help(build: Callable[[int], Body], step_ids: list[int], answers: IO[bytes]) -> Iterator[Body]:
    """`map(build, step_ids)`, on Linux. `answers` is closed in the fork, so that the worker's end shows at once."""
    started = time.monotonic()
    built: dict[int, bytes] = {}
    with ExitStack() as stack:
        pipe = None
        for position, step_id in enumerate(step_ids):
            if pipe is None and time.monotonic() - started >= WORTH_A_FORK:
                pipe = _helper(stack, build, step_ids[:position:-1], answers)
            while pipe and select.select([pipe], [], [], 0)[0] and (frame := frames.receive(pipe)):
                built[step_ids[-1 - len(built)]] = frame
            if step_id in built:
                break
            yield build(step_id)
        else:
            return
    yield from (pickle.loads(built[step_id]) for step_id in step_ids[position:])


def _helper(stack: ExitStack, build: Callable[[int], Body], step_ids: list[int], answers: IO[bytes]) -> IO[bytes]:
    parent = os.getpid()

    def build_all(pipe: IO[bytes]) -> None:
        if ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, int(signal.SIGKILL)) == 0 and os.getppid() == parent:
            os.close(answers.fileno())
            os.nice(19)
            for step_id in step_ids:
                frames.send(pipe, build(step_id))

    return forked(stack, build_all)
