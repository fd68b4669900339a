"""The terminal itself. Text from a model goes out as Text objects, never as markup, and through `harmless`."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterable
from typing import IO, TYPE_CHECKING, Self

from ifc_aac.building.progress import Progress
from ifc_aac.cli.failures import heed_interrupt
from ifc_aac.errors import IfcAacError
from ifc_aac.write.text import plain

if TYPE_CHECKING:
    from rich.console import Console

Styled = str | tuple[str, str]  # text, with its style
# The runners of GitHub, Azure and TeamCity obey such text in a log.
_LOG_COMMAND = re.compile(r"^\s*:(?=:)|#(?=#\w*\[)")


def harmless(text: str) -> str:
    """One line that neither a terminal nor a CI server acts on."""
    return _LOG_COMMAND.sub(r"\g<0> ", plain(text))


def console(*, stderr: bool = False) -> Console:
    """Plain unless it really is a terminal, whatever FORCE_COLOR says: CI logs and pipes get no escape codes."""
    from rich.console import Console

    class Patient(Console):
        def on_broken_pipe(self) -> None:
            self.quiet = True
            _silence(self.file)

    is_terminal = _is_terminal(stderr=stderr)
    return Patient(stderr=stderr, highlight=False, emoji=False, force_terminal=None if is_terminal else False)


def say(*parts: Styled, indent: int = 0, stderr: bool = False) -> None:
    """One line. A terminal gets the styles, and wraps an indented line under itself; a pipe does not wait for rich."""
    if _is_terminal(stderr=stderr):
        from rich.padding import Padding
        from rich.text import Text

        text = Text.assemble(*parts)
        console(stderr=stderr).print(Padding.indent(text, indent) if indent else text, soft_wrap=not indent)
    elif stream := sys.stderr if stderr else sys.stdout:
        words = "".join(part if isinstance(part, str) else part[0] for part in parts)
        try:
            print(" " * indent + words, file=stream, flush=True)
        except BrokenPipeError:
            _silence(stream)


def _silence(stream: IO[str]) -> None:
    """A reader that stops early, such as `head`, changes neither the reports nor the exit code."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _is_terminal(*, stderr: bool) -> bool:
    stream = sys.stderr if stderr else sys.stdout
    return stream is not None and stream.isatty()


class ProgressBar(Progress):
    """Drawn on standard error, and only on a terminal."""

    def __init__(self, *, has_thread: bool = True) -> None:
        """A process that is going to fork does without the thread that redraws the bar, and calls `redraw`."""
        self._bar = None
        if _is_terminal(stderr=True):
            from rich import progress as bars

            columns = (
                bars.SpinnerColumn("line"),
                bars.TextColumn("{task.description}", markup=False),
                bars.BarColumn(),
                bars.TimeElapsedColumn(),
            )
            self._bar = bars.Progress(
                *columns,
                console=console(stderr=True),
                transient=True,
                auto_refresh=has_thread,
                redirect_stdout=False,
                redirect_stderr=False,
            )
            self._task = self._bar.add_task("")

    def __enter__(self) -> Self:
        if self._bar:
            self._bar.start()
        return self

    def __exit__(self, *_error: object) -> None:
        if self._bar:
            self._bar.stop()

    def start(self, task: str, total: int | None = None) -> None:
        heed_interrupt()
        if self._bar:
            self._bar.remove_task(self._task)
            self._task = self._bar.add_task(plain(task), total=total)

    def advance(self) -> None:
        if self._bar:
            self._bar.advance(self._task)

    def redraw(self) -> None:
        heed_interrupt()
        if self._bar:
            self._bar.refresh()


def show_error(error: IfcAacError | str) -> None:
    lines = map(harmless, f"ifc-aac: {error}".split("\n"))
    say("\n".join(lines), stderr=True)


def show_notes(notes: Iterable[str], style: str = "dim") -> None:
    for note in notes:
        say((harmless(note), style))
