"""How a run ends when it has no verdict: by an interrupt, or by a fault of the program."""

from __future__ import annotations

import os
import signal
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from ifc_aac.language import _

INTERRUPTED = 130  # the shell's exit code for Ctrl-C, which no script takes for a verdict
_CANCELLING = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]
_received: list[int] = []


@contextmanager
def interruptible() -> Iterator[None]:
    """A cancelled job or a closed terminal then clears up as Ctrl-C does, and does not skip every `finally`."""
    with ExitStack() as stack:
        stack.callback(_received.clear)
        stack.callback(heed_interrupt)
        for number in _CANCELLING if threading.current_thread() is threading.main_thread() else ():
            if signal.getsignal(number) in (signal.SIG_DFL, signal.default_int_handler):
                stack.callback(signal.signal, number, signal.signal(number, _interrupt))
        yield


def _interrupt(number: int, _frame: object) -> None:
    _received.append(number)
    raise KeyboardInterrupt


def heed_interrupt() -> None:
    """Compiled libraries swallow an interrupt that comes while they load, so it is raised again at the next step."""
    if _received:
        raise KeyboardInterrupt


def internal_error(error: Exception) -> str:
    if os.environ.get("IFC_AAC_DEBUG"):
        raise error
    return _("internal error, {cause}; set IFC_AAC_DEBUG=1 for the trace", cause=f"{type(error).__name__}: {error}")
