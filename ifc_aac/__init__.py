"""Load take-down and code checks for AAC buildings, from IFC.

The names in ``__all__`` are the public interface. Every submodule is internal and may change in any release.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from ifc_aac.errors import IfcAacError

if TYPE_CHECKING:
    from ifc_aac.api import check
    from ifc_aac.checks.report import Report

__all__ = ["IfcAacError", "Report", "check"]

# Imported on first use, so that `ifc-aac --help` does not wait for IfcOpenShell.
_LAZY = {"check": "ifc_aac.api", "Report": "ifc_aac.checks.report"}


def __getattr__(name: str) -> Any:
    if name in _LAZY:
        return getattr(import_module(_LAZY[name]), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
