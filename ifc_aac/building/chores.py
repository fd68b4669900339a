"""Loading that a later stage needs. It is done while this process would otherwise wait, or while a fork works."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Chore = Callable[[], object]
_pending: ContextVar[deque[Chore] | None] = ContextVar("chores", default=None)


@contextmanager
def putting_off(chores: Iterable[Chore]) -> Iterator[None]:
    """They are done in order, or never: each must be something that would be done anyway when it is needed."""
    token = _pending.set(deque(chores))
    try:
        yield
    finally:
        _pending.reset(token)


def has_chores() -> bool:
    return bool(_pending.get())


def do_chores(*, until: Callable[[], object]) -> None:
    pending = _pending.get()
    while pending and not until():
        pending.popleft()()
