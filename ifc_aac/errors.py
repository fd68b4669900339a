"""Errors that are the user's to mend. The command prints their text and exits with 2."""

UNUSABLE = 2  # that exit code


class IfcAacError(Exception):
    """A model, a configuration or a pack could not be used. The text names the cause."""


class ModelError(IfcAacError):
    """The file is not a readable IFC model."""


class NoMasonryError(IfcAacError):
    """The model holds no wall that a chosen standard covers."""

    def __init__(self, message: str, note: str = "") -> None:
        super().__init__(message)
        self.note = note  # one line, for a run that has other models to check


class ConfigError(IfcAacError):
    """A configuration, a pack or an option is wrong."""


class OutputError(IfcAacError):
    """A report could not be written."""
