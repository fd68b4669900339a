"""One file, as its worker reads it. A shape that crashes or hangs the worker costs that shape alone."""

from __future__ import annotations

import sys
from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from ifc_aac.errors import ModelError
from ifc_aac.language import _, language
from ifc_aac.read.process import TIMED_OUT, EndedError, Worker, stop_dismissed
from ifc_aac.read.records import Body, Contents, Meshing, Opening, Parsing

SECONDS_FOR_A_SHAPE = 60.0  # halved after each shape that hangs, down to an eighth
MOST_RESTARTS = 100
LARGEST_KEPT = 3_000_000  # bytes; a worker that has read more is ended, so that its memory is free for the check
_ahead: dict[Opening, Source] = {}


@contextmanager
def reading_ahead(paths: Iterable[Path], *, may_fork: bool = False) -> Iterator[None]:
    """Has a lone model parsed and meshed on another core while the caller imports the rest of the program."""
    match list(paths):
        case [path] if path.suffix.lower() in (".ifc", ".ifczip", ".zip"):
            opening = Opening(path, path.absolute(), language())
            _ahead[opening] = Source(opening, is_ahead=True, may_fork=may_fork and sys.platform == "linux")
    try:
        yield
    finally:
        while _ahead:
            _ahead.popitem()[1].close()
        stop_dismissed()


@contextmanager
def opened(opening: Opening) -> Iterator[Source]:
    source = _ahead.pop(opening, None)
    # What was read ahead without the configuration's encoding or unit is of no use.
    for stale in [other for other in _ahead if other.path == opening.path]:
        _ahead.pop(stale).close()
    source = source or Source(opening)
    try:
        yield source
    finally:
        source.close()


class Source:
    def __init__(self, opening: Opening, *, is_ahead: bool = False, may_fork: bool = False) -> None:
        self._opening, self._seconds, self._restarts = opening, SECONDS_FOR_A_SHAPE, 0
        self._bodies: dict[int, Body] = {}
        self._owed: deque[int] = deque()
        self._faults: dict[int, str] = {}
        self._is_in_step = False  # false while an answer may be on its way that `_owed` does not list
        self._content = b""
        self._is_awaited = not is_ahead  # when it is ended; `reading_ahead` waits later for its own
        self._worker = Worker.ready()
        self._worker.ask(Parsing(opening, self._seconds, may_fork))

    def contents(self) -> Contents:
        """To be called once, before any body is asked for."""
        contents = self._parsed()
        self._content = contents.content
        self._owed += contents.structural
        self._is_in_step = True
        return contents

    def order(self, step_ids: Iterable[int]) -> None:
        known = {*self._owed, *self._bodies}
        wanted = [step_id for step_id in dict.fromkeys(step_ids) if step_id not in known]
        self._owed += wanted
        self._worker.ask(Meshing(wanted, self._seconds))

    def body(self, step_id: int) -> Body:
        """Of a product that was ordered. Waits until the worker has come to it."""
        while step_id not in self._bodies:
            try:
                self._bodies[self._owed[0]] = self._worker.answer()
                self._owed.popleft()
            except EndedError as ended:
                self._restart(ended.code)
        return self._bodies[step_id]

    @property
    def is_meshing(self) -> bool:
        return len(self._owed) > self._worker.unread

    def receive_all(self) -> None:
        """After this, a fork may ask for any body that was ordered."""
        while self._owed:
            self.body(self._owed[-1])

    def close(self) -> None:
        if self._is_in_step and not self._owed and len(self._content) < LARGEST_KEPT:
            self._worker.release()
        elif self._is_awaited:
            self._worker.stop()
        else:
            self._worker.dismiss()

    def _parsed(self) -> Contents:
        path = self._opening.path
        try:
            answer: Contents | Exception = self._worker.answer()
        except EndedError as ended:
            message = _(
                "{path}: the IFC parser stopped with code {code}: the file is damaged, or too large for the memory",
                path=path,
                code=ended.code,
            )
            raise ModelError(message) from None
        if isinstance(answer, Exception):
            self._is_in_step = isinstance(answer, ModelError)
            raise ModelError(f"{path}: {answer}") if isinstance(answer, ModelError) else answer
        return answer

    def _restart(self, code: int) -> None:
        """The worker answers in order, so the first product that is owed is the one that ended it."""
        self._is_in_step, self._restarts, path = False, self._restarts + 1, self._opening.path
        if self._restarts > MOST_RESTARTS:
            message = _("{path}: more than {count} shapes crash or hang the kernel", path=path, count=MOST_RESTARTS)
            raise ModelError(message)
        self._worker.stop()
        self._worker = Worker()
        self._worker.ask(Parsing(self._opening, None))
        if self._parsed().content != self._content:
            raise ModelError(_("{path}: the file changed while it was being read", path=path))
        culprit, *rest = self._owed
        if culprit in self._faults:
            self._bodies[self._owed.popleft()] = Body(None, {}, self._faults[culprit])
        else:
            self._faults[culprit] = _("its shape crashes the geometry kernel")
            if code == TIMED_OUT:
                self._faults[culprit] = _("its shape was not built in {seconds:g} s", seconds=self._seconds)
                self._seconds = max(self._seconds / 2, SECONDS_FOR_A_SHAPE / 8)
            self._worker.ask(Meshing([culprit], self._seconds, self._faults[culprit]))
        self._worker.ask(Meshing(rest, self._seconds))
        self._is_in_step = True
