"""Shares a loop among cores, by forks of this process. Only the command does so, and only on Linux."""

from __future__ import annotations

import os
import pickle
import select
import signal
import sys
import time
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar
from typing import IO, Any, TypeVar

from ifc_aac.building.chores import do_chores, has_chores, putting_off

Item = TypeVar("Item")
Result = TypeVar("Result")
Ledger = set[Any] | dict[Any, Any]

MOST_CORES = 4  # beyond which the forks cost more than they save
WORTH_A_FORK = 0.06  # s of work
LEAST_ITEMS = 100  # at about half a millisecond each
MOST_BATCHES = 200  # so that a batch's number fits a byte
WIDE_PIPE = 1 << 20  # bytes
_cores = ContextVar("cores", default=1)
_unreaped: ContextVar[list[int] | None] = ContextVar("unreaped", default=None)


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def using_cores(count: int) -> Iterator[None]:
    token = _cores.set(min(count, MOST_CORES) if sys.platform == "linux" else 1)
    ended: list[int] = []
    unreaped = _unreaped.set(ended)
    try:
        yield
    finally:
        for child in ended:
            os.waitpid(child, 0)
        _unreaped.reset(unreaped)
        _cores.reset(token)


def shared_out(
    work: Callable[[Item], Result],
    items: Sequence[Item],
    *,
    known: Iterable[object] = (),
    ledgers: Sequence[Ledger] = (),
    least: int = LEAST_ITEMS,
    size: Callable[[Item], float] | None = None,
) -> list[Result]:
    """`[work(item) for item in items]`. The item that is begun first is always done by this process.

    What `work` changes in a fork is lost, except what it adds to the `ledgers`: sets, and dicts of sets or of values.
    Results come back as copies, but for the `known` objects in them. `least` items are worth a fork; fewer are begun
    here, and shared if they prove slow. With `size`, the largest are begun first, so that no core ends long after the
    others.
    """
    if size:
        order = sorted(range(len(items)), key=lambda index: -size(items[index]))
        found = shared_out(work, [items[index] for index in order], known=known, ledgers=ledgers, least=least)
        return [result for _index, result in sorted(zip(order, found, strict=True))]
    forks = min(_cores.get(), 1 + (len(items) - 1) // least) - 1
    if forks >= 1:
        return _shared(work, items, known, ledgers, forks)
    results, times = [], [time.monotonic()]
    for item in items:
        results.append(work(item))
        times.append(time.monotonic())
        # The slowest often come first, so the last one may tell more than the mean.
        left, each = len(items) - len(results), min((times[-1] - times[0]) / len(results), 2 * (times[-1] - times[-2]))
        # With chores to do meanwhile, all of the work is saved, and not half.
        worth = WORTH_A_FORK / 2 if has_chores() else WORTH_A_FORK
        if _cores.get() > 1 and left > 1 and each * left >= worth:
            return results + _shared(work, items[len(results) :], known, ledgers, 1)
    return results


def _shared(
    work: Callable[[Item], Result],
    items: Sequence[Item],
    known: Iterable[object],
    ledgers: Sequence[Ledger],
    forks: int,
) -> list[Result]:
    # Dealt like cards, since slow items tend to lie together.
    batches = [items[first::MOST_BATCHES] for first in range(min(len(items), MOST_BATCHES))]
    originals = {id(each): each for each in known}

    def done(numbers: Iterable[int]) -> dict[int, list[Result]]:
        return {number: [work(item) for item in batches[number]] for number in numbers}

    with ExitStack() as stack:
        # Each process takes the number of its next batch from one pipe.
        source, sink = os.pipe()
        stack.callback(os.close, source)
        os.write(sink, bytes(range(1, len(batches))))
        os.close(sink)
        tickets = (ticket[0] for ticket in iter(lambda: os.read(source, 1), b""))
        answers = [forked(stack, lambda pipe: _send(pipe, (done(tickets), ledgers), originals)) for _ in range(forks)]
        results = done([0])
        do_chores(until=lambda: select.select(answers, [], [], 0)[0])
        results |= done(tickets)
        for answer in answers:
            results |= _taken_in(answer, originals, ledgers)
    # What a fork failed at is done again here, so that an error shows as it would without forks.
    results |= done(number for number in range(len(batches)) if number not in results)
    return [results[index % MOST_BATCHES][index // MOST_BATCHES] for index in range(len(items))]


def set_for_each(
    items: Sequence[Item],
    settle: Callable[[Item], None],
    names: Sequence[str],
    *,
    known: Iterable[object] = (),
    ledgers: Sequence[Ledger] = (),
) -> None:
    """`settle` sets the named attributes of one item, and reads them of none of the others."""

    def settled(item: Item) -> dict[str, Any]:
        settle(item)
        return {name: getattr(item, name) for name in names}

    for item, values in zip(items, shared_out(settled, items, known=known, ledgers=ledgers), strict=True):
        vars(item).update(values)


def forked(stack: ExitStack, answer: Callable[[IO[bytes]], object]) -> IO[bytes]:
    """The pipe by which the fork answers. Leaving the stack ends the fork."""
    parent, (source, sink) = os.getpid(), os.pipe()
    reader = stack.enter_context(os.fdopen(source, "rb"))
    widen(reader)
    try:
        with os.fdopen(sink, "wb") as writer, warnings.catch_warnings():
            # The other threads draw the progress bar and wait on a pipe; a fork needs none of their locks.
            warnings.filterwarnings("ignore", ".*multi-threaded", DeprecationWarning)
            if child := os.fork():
                stack.callback(_end, child)
            else:
                reader.close()
                _cores.set(1)
                with putting_off(()):
                    answer(writer)
    except OSError:
        pass  # No memory for a fork: its share is left to the others.
    finally:
        if os.getpid() != parent:
            os._exit(0)
    return reader


def _end(child: int) -> None:
    """The system takes some milliseconds to free its memory, so within `using_cores` it is waited for later."""
    os.kill(child, signal.SIGKILL)
    if (unreaped := _unreaped.get()) is None:
        os.waitpid(child, 0)
    else:
        unreaped.append(child)


def widen(pipe: IO[bytes]) -> None:
    if sys.platform == "linux":
        import fcntl

        with suppress(OSError):
            fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, WIDE_PIPE)


def _send(pipe: IO[bytes], value: object, originals: dict[int, object]) -> None:
    class Pickler(pickle.Pickler):
        def reducer_override(self, each: object) -> Any:
            return (_original, (id(each),)) if id(each) in originals else NotImplemented

    Pickler(pipe, pickle.HIGHEST_PROTOCOL).dump(value)


_originals: ContextVar[dict[int, object]] = ContextVar("originals")


def _original(address: int) -> object:
    """An object has the same address in a fork."""
    return _originals.get()[address]


def _taken_in(answer: IO[bytes], originals: dict[int, object], ledgers: Sequence[Ledger]) -> dict[int, Any]:
    token = _originals.set(originals)
    try:
        results, theirs = pickle.load(answer)
    except (EOFError, pickle.UnpicklingError):
        return {}
    finally:
        _originals.reset(token)
    for ours, added in zip(ledgers, theirs, strict=True):
        if isinstance(ours, set):
            ours |= added
        else:
            for key, value in added.items():
                if isinstance(ours.setdefault(key, value), set):
                    ours[key] |= value
    return dict(results)
