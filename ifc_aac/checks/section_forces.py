"""The design forces at a panel's sections."""

from __future__ import annotations

import numpy as np

from ifc_aac.building.plan import Array, spans
from ifc_aac.checks.context import Context
from ifc_aac.checks.sections import Sections
from ifc_aac.loads.combinations import Combinations
from ifc_aac.loads.components import AREA, REDUCIBLE
from ifc_aac.loads.walls import ABOVE, FORCE, MOMENT, Flow
from ifc_aac.standards.method import HOLDS, Section
from ifc_aac.structure.openings import SMALLEST_OPENING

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
    return np.asarray(pressure * (sections.shares @ _breadths(sections.flow)) * sections.height**2 * np.abs(shape))


def _breadths(flow: Flow) -> Array:
    """The width of wind that each column takes. The piers take that of the openings and the masonry in line."""
    panel = flow.panel
    tall = [opening.cells for opening in flow.openings if opening.head - opening.sill >= SMALLEST_OPENING]
    is_open = np.any([np.zeros_like(panel.solid), *tall], axis=(0, 1))
    breadths, piers = panel.widths * ~is_open, spans(~is_open)
    for first, last in spans(is_open):
        beside = [pier for pier in piers if first == pier[1] or last == pier[0]]
        for start, end in beside:
            edge = panel.s[first if first == end else last]
            lengths = (panel.widths * (np.abs(panel.middles - edge) <= panel.clear_height + 0.1))[start:end]
            breadths[start:end] += (panel.s[last] - panel.s[first]) / len(beside) * lengths / lengths.sum()
    return np.asarray(breadths if piers else panel.widths)
