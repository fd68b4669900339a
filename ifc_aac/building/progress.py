"""How long work tells of itself."""

from __future__ import annotations


class Progress:
    """Says nothing; the terminal has a subclass that draws a bar."""

    def start(self, task: str, total: int | None = None) -> None:
        pass

    def advance(self) -> None:
        pass
