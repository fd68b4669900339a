"""Loading that a later stage needs. It is done while this process would otherwise wait, or while a fork works."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple


class Chore(NamedTuple):
    do: Callable[[], object]
    is_shared_later: bool = False  # among the cores, so that only a wait is worth filling with it


_pending: ContextVar[deque[Chore] | None] = ContextVar("chores", default=None)


@contextmanager
def putting_off(chores: Iterable[Chore]) -> Iterator[None]:
    """They are done in order, or never: each must be something that would be done anyway when it is needed."""
    token = _pending.set(deque(chores))
    try:
        yield
    finally:
        _pending.reset(token)


def has_chores(*, is_waiting: bool = False) -> bool:
    pending = _pending.get()
    return bool(pending and (is_waiting or not pending[0].is_shared_later))


def do_chores(*, until: Callable[[], object], is_waiting: bool = False) -> None:
    while (pending := _pending.get()) and has_chores(is_waiting=is_waiting) and not until():
        pending.popleft().do()
