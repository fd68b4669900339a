"""The design forces at a panel's sections."""

from __future__ import annotations

import numpy as np

from ifc_aac.building.copies import replace
from ifc_aac.building.plan import Array
from ifc_aac.checks.sections import Sections
from ifc_aac.loads.combinations import Combinations
from ifc_aac.loads.components import AREA, REDUCIBLE
from ifc_aac.loads.settings import Settings
from ifc_aac.loads.walls import ABOVE, FORCE, MOMENT
from ifc_aac.standards.method import HOLDS, Section

LEAST_FORCE = 1e-3  # kN, so that an unloaded section has an eccentricity
FREE = HOLDS.index("free")
# The moment of the wind is q·H²·(−x²/2 + b·x + c), at the share x of the height.
_FIXED, _PROPPED, _CANTILEVER = (1 / 2, -1 / 12), (5 / 8, -1 / 8), (1.0, -1 / 2)


def combined(factors: Array, states: Array) -> Array:
    """[combination, section] from factors and states that both end in [origin, component]."""
    # Turned, so that in memory the combinations run fastest: there are mostly more of them.
    return np.asarray(states.reshape(len(states), -1).dot(factors.reshape(len(factors), -1).T).T)


def reduced_forces(sections: Sections, settings: Settings, among: slice = slice(None)) -> Array:
    """[section, origin, component]"""
    floors, forces = sections.flow.floors, sections.states[among, FORCE].copy()
    if settings.config.loads.reduce_imposed and floors:
        # The floor that bears here keeps its full load, since that sets the moment.
        area = forces[:, :, AREA].sum(axis=1) / floors
        forces[:, ABOVE, REDUCIBLE] *= settings.code.imposed_reduction(area, floors)
    return forces


def under_load(sections: Sections, combinations: Combinations, settings: Settings) -> Section:
    """Every section in every combination, without wind, indexed [combination, section]."""
    flow, forces, moments = sections.flow, reduced_forces(sections, settings), sections.states[:, MOMENT]
    remaining, bracing, arms = _remaining(sections), sections.bracing, np.array(sections.bracing.arms)
    force = np.maximum(combined(combinations.total, forces), LEAST_FORCE)
    return Section(
        thickness=sections.thicknesses,
        width=sections.net_widths("least_seats"),
        clear_height=sections.height,
        level=sections.share_of_height * sections.height,
        hold=sections.hold,
        force=force,
        moment=np.abs(combined(combinations.total, moments)) * remaining,
        long_term_force=np.minimum(np.maximum(combined(combinations.long_term, forces), LEAST_FORCE), force),
        long_term_moment=combined(combinations.long_term, moments) * remaining,
        is_pier=sections.column("is_pier"),
        own_weight_only=flow.is_unloaded,
        storey_supported=flow.panel.role == "non-bearing",
        is_bearing=flow.panel.role == "bearing",
        stiffened_edges=sections.edges[:, 0],
        stiffened_length=sections.edges[:, 1],
        is_clamped=bracing.is_clamped,
        tied_leaf=bracing.tied_leaf,
        fixed_end_moment=np.abs(combined(combinations.total, forces * arms[:, None])) if any(bracing.arms) else 0.0,
        floor_stiffness=bracing.floor_stiffness,
        walls_at_joint=bracing.walls_at_joint,
    )


def _remaining(sections: Sections) -> Array:
    """A pinned span loses its top moment on the way down; a free-standing wall keeps it."""
    return np.where(sections.hold == FREE, 1.0, sections.share_of_height)


def with_wind(calm: Section, sections: Sections, pressures: Array, *, is_top_storey: bool) -> Section:
    """Wind on a span fixed at both floors, pinned under the roof, or free on top; from each section's worse side."""
    x, height, is_free = sections.share_of_height, sections.height, sections.hold == FREE
    b, c = np.where(is_free[:, None], _CANTILEVER, _PROPPED if is_top_storey else _FIXED).T
    shape, line_load = -(x**2) / 2 + b * x + c, (sections.breadths[:, None] * pressures).T
    scale = line_load * height**2
    top = calm.moment / np.maximum(x, 1e-9)
    # The roots of top·x + scale·sign·shape(x) bound the part of the height where the moment has this sign.
    middle = b + top / (np.maximum(scale, 1e-12) * np.where(shape < 0, -1.0, 1.0))
    square = middle**2 + 2 * c
    reach = np.sqrt(np.where((square > 0) & (scale > 0) & ~is_free, square, np.nan))
    first, second = middle - reach, middle + reach
    low = np.maximum(np.where(second < x, second, np.where(first < x, first, 0.0)), 0.0)
    high = np.minimum(np.where(first > x, first, np.where(second > x, second, 1.0)), 1.0)
    wind_moment = scale * np.abs(shape)
    return replace(
        calm,
        moment=calm.moment + wind_moment,
        wind_moment=wind_moment,
        shear=line_load * height * np.abs(b - x),
        same_sign_height=height * (high - low),
    )
