"""Wording that several formats share."""

from __future__ import annotations

import os
import re
from datetime import UTC, datetime

from ifc_aac.checks.report import Finding, Report
from ifc_aac.errors import ConfigError

_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def plain(text: str) -> str:
    """Text from a model, with nothing left in it that a terminal or an XML parser would act on."""
    return _CONTROLS.sub(" ", text)


def figures(finding: Finding) -> str:
    """Such as "153.9 / 152.8 kN = 1.01; sto-501, 6.5.6"."""
    parts = []
    if finding.demand is not None and finding.capacity is not None:
        scale, unit = (1000, "mm") if finding.unit == "m" and finding.capacity < 2 else (1, finding.unit)
        ratio = f" = {finding.utilisation:.2f}" if finding.utilisation is not None else ""
        parts.append(f"demand {finding.demand * scale:.4g} / capacity {finding.capacity * scale:.4g} {unit}{ratio}")
    if finding.standard:
        parts.append(f"{finding.standard}, {finding.clause}")
    return "; ".join(parts)


def timestamp(report: Report) -> str:
    """SOURCE_DATE_EPOCH if it is set, or else the model's own date, so that one input always gives the same bytes."""
    try:
        moment = datetime.fromtimestamp(int(os.environ["SOURCE_DATE_EPOCH"]), UTC)
    except KeyError:
        moment = model_date(report.scene.building.files[0].timestamp)
    except (ValueError, OverflowError, OSError):
        raise ConfigError("SOURCE_DATE_EPOCH must be a number of seconds") from None
    return f"{moment:%Y-%m-%dT%H:%M:%S}Z"


def model_date(stamp: str) -> datetime:
    try:
        return max(datetime.fromisoformat(stamp), datetime(1980, 1, 1))
    except ValueError:
        return datetime(1980, 1, 1)
