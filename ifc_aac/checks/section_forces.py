"""The design forces at a panel's sections."""

from __future__ import annotations

import numpy as np

from ifc_aac.building.plan import Array
from ifc_aac.checks.context import Context
from ifc_aac.checks.sections import Sections
from ifc_aac.loads.combinations import Combinations
from ifc_aac.loads.components import AREA, REDUCIBLE
from ifc_aac.loads.walls import ABOVE, FORCE, MOMENT
from ifc_aac.standards.method import HOLDS, Section

LEAST_FORCE = 1e-3  # kN, so that an unloaded section has an eccentricity


def under_load(sections: Sections, combinations: Combinations, context: Context) -> Section:
    """Every section in every combination, without wind, indexed [combination, section]."""
    flow, panel = sections.flow, sections.flow.panel
    states = sections.states.copy()
    if context.config.loads.reduce_imposed:
        # The floor that bears here keeps its full load, since that sets the moment.
        area = states[:, FORCE, :, AREA].sum(axis=1) / max(flow.floors, 1)
        states[:, FORCE, ABOVE, REDUCIBLE] *= context.settings.code.imposed_reduction(area, flow.floors)
    total = np.einsum("sfok,cok->fcs", states, combinations.total, optimize=True)
    long_term = np.einsum("sfok,cok->fcs", states, combinations.long_term, optimize=True)
    # A pinned span loses its top moment on the way down; a free-standing wall keeps it.
    remaining = np.where(sections.hold == HOLDS.index("free"), 1.0, sections.share_of_height)
    force = np.maximum(total[FORCE], LEAST_FORCE)
    return Section(
        thickness=sections.thicknesses,
        width=sections.net_widths("least_seats"),
        clear_height=sections.height,
        level=sections.share_of_height * sections.height,
        hold=sections.hold,
        force=force,
        moment=np.abs(total[MOMENT]) * remaining,
        long_term_force=long_term[FORCE].clip(LEAST_FORCE, force),
        long_term_moment=long_term[MOMENT] * remaining,
        is_pier=sections.column("is_pier"),
        own_weight_only=flow.is_unloaded,
        storey_supported=panel.role == "non-bearing",
    )


def wind_moments(sections: Sections, pressure: float, *, is_top_storey: bool) -> Array:
    """Of a span fixed at both floors, or pinned under the roof, or free at its top."""
    x = sections.share_of_height
    fixed, propped = x * (1 - x) / 2 - 1 / 12, (1 - x) * (4 * x - 1) / 8
    shape = np.where(sections.hold == HOLDS.index("free"), (1 - x) ** 2 / 2, propped if is_top_storey else fixed)
    breadth = sections.column("end") - sections.column("start") + sections.column("openings")
    return np.asarray(pressure * breadth * sections.height**2 * np.abs(shape))
