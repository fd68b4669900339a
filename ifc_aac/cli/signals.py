"""Lets a cancelled run clear up as an interrupted one does."""

from __future__ import annotations

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

INTERRUPTED = 130  # the shell's exit code for Ctrl-C, which no script takes for a verdict


@contextmanager
def interruptible() -> Iterator[None]:
    """A CI server cancels a job with SIGTERM, which would otherwise skip every `finally`."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)
