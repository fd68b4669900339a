"""The part of ifc-aac.toml that is about a repository of models, not about one building."""

from __future__ import annotations

from ifc_aac.config.table import Table


class GateKeys(Table):
    pass
