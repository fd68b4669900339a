"""Shows --help in the language of --lang."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import click

from ifc_aac.language import _, later

_WORDS_OF_CLICK = (later("Options"), later("Commands"), later("Show this message and exit."))


class _Formatter(click.HelpFormatter):
    def write_usage(self, prog: str, args: str = "", prefix: str | None = None) -> None:
        super().write_usage(prog, args, prefix or _("Usage:") + " ")

    def write_heading(self, heading: str) -> None:
        super().write_heading(_(heading))

    def write_text(self, text: str) -> None:
        super().write_text(_(text))

    def write_dl(self, rows: Iterable[tuple[str, str]], *layout: Any, **options: Any) -> None:
        # click adds "  [default: ...]" to an option's own text.
        parts = [(term, text.partition("  [")) for term, text in rows]
        rows = [(term, _(own) + mark + added.replace("default:", _("default:"))) for term, (own, mark, added) in parts]
        super().write_dl(rows, *layout, **options)


class TranslatedContext(click.Context):
    formatter_class = _Formatter
