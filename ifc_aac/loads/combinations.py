"""Basic combinations of the traced components, for the greatest and the least axial force."""

from __future__ import annotations

import numpy as np
from msgspec import Struct

from ifc_aac.building.plan import Array
from ifc_aac.language import _, later
from ifc_aac.loads import components as c
from ifc_aac.loads.settings import Settings

# Whether the variable loads act on [what is above, the floor on the right, the floor on the left].
_PATTERNS = {
    "": (1, 1, 1),
    later("one floor loaded"): (1, 1, 0),
    later("the other floor loaded"): (1, 0, 1),
    later("only one floor loaded"): (0, 1, 0),
    later("only the other floor loaded"): (0, 0, 1),
}


class Combinations(Struct, frozen=True, eq=False):
    names: list[str]
    total: Array  # [combination, origin, component]
    long_term: Array
    wind: Array  # [combination]


def combinations(settings: Settings, *, has_wind: bool, has_floors: bool) -> Combinations:
    """The leading variable load counts in full, and the others by the code's factors, in every order."""
    # Wind can shorten the height over which a moment keeps its sign, so the calm combinations stay.
    orders = settings.code.companions(has_wind=False) + (settings.code.companions(has_wind=True) if has_wind else [])
    patterns = _PATTERNS if has_floors else {"": _PATTERNS[""]}
    names, total, long_term, wind = [], [], [], []
    for imposed, snow, gust in orders:
        name = (
            _("dead + {imposed:g} imposed + {snow:g} snow + {wind:g} wind", imposed=imposed, snow=snow, wind=gust)
            if gust
            else _("dead + {imposed:g} imposed + {snow:g} snow", imposed=imposed, snow=snow)
        )
        for loaded, pattern in patterns.items():
            names.append(f"{name}, {_(loaded)}" if loaded else name)
            total.append(_weights(pattern, {c.DESIGN_IMPOSED: imposed, c.REDUCIBLE: imposed, c.DESIGN_SNOW: snow}))
            long_term.append(_weights(pattern, {c.LONG_IMPOSED: 1.0, c.LONG_SNOW: 1.0}))
            wind.append(gust)
    least = np.zeros((3, c.COUNT))
    least[:, c.LEAST] = 1.0
    names.append(_("least dead + wind") if has_wind else _("least dead"))
    scale = settings.importance
    return Combinations(
        names,
        scale * np.array([*total, least]),
        scale * np.array([*long_term, least]),
        scale * np.array([*wind, float(has_wind)]),
    )


def _weights(pattern: tuple[int, int, int], variable: dict[int, float]) -> Array:
    weights = np.zeros((3, c.COUNT))
    weights[:, c.DESIGN_DEAD] = 1.0
    weights[:, list(variable)] = np.outer(pattern, list(variable.values()))
    return weights


def greatest(settings: Settings, loads: Array) -> Array:
    """The greatest design value of load vectors, with no reduction."""
    imposed, snow = loads[..., c.DESIGN_IMPOSED] + loads[..., c.REDUCIBLE], loads[..., c.DESIGN_SNOW]
    variable = np.maximum(*(on_floors * imposed + on_roofs * snow for on_floors, on_roofs, _wind in settings.calm))
    return np.asarray(settings.importance * (loads[..., c.DESIGN_DEAD] + variable))
