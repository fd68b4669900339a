"""Finds the waivers that match nothing."""

from __future__ import annotations

from collections import defaultdict
from functools import cache
from pathlib import Path

from ifc_aac.checks.report import WaiverUse
from ifc_aac.config.files import load_config
from ifc_aac.gate.targets import Search, Target, label, names_of
from ifc_aac.gate.waivers import is_for
from ifc_aac.language import _


class IdleWaivers:
    """Over several buildings, a waiver is idle only if it matches nothing in any of them."""

    def __init__(self) -> None:
        self._uses: dict[Path, list[WaiverUse]] = defaultdict(list)

    def note(self, target: Target, uses: list[WaiverUse]) -> None:
        if target.config:
            self._uses[target.config] += uses

    def warnings(self) -> list[str]:
        return [f"{label(config, [])}: {text}" for config, uses in self._uses.items() for text in idle_in(config, uses)]


def idle_in(config: Path | None, uses: list[WaiverUse]) -> list[str]:
    """A waiver for a model that this run left out is not idle, so long as there is such a model."""
    if config is None:
        return []

    @cache
    def model_names() -> list[str]:
        return names_of(list(Search().walk(config.parent)), config)

    tried, matched = {use.number for use in uses}, {use.number for use in uses if use.findings}
    return [
        _("Waiver {number} ({rule}) matches nothing: correct it or remove it.", number=number, rule=waiver.rule)
        for number, waiver in enumerate(load_config(config).waivers, start=1)
        if number not in matched and (number in tried or not is_for(waiver, model_names()))
    ]
