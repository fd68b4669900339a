"""The lever rule, for a line of simply supported spans."""

from __future__ import annotations

import numpy as np

from ifc_aac.building.plan import Array
from ifc_aac.loads.components import DESIGN

SHORTEST_BACK_SPAN = 0.5


def reactions(places: Array, loads: Array, supports: Array, overhangs: tuple[bool, bool] = (True, True)) -> Array:
    """The reaction of each support, given in rising order.

    Beyond an outer support the member is a cantilever if `overhangs` says so for that end; otherwise it leans on
    something that takes no weight.
    """
    shared = np.zeros((len(supports), loads.shape[1]))
    if len(supports) == 1:
        return np.asarray(shared + loads.sum(axis=0))
    right = supports[1:-1].searchsorted(places) + 1
    share = (places - supports[right - 1]) / np.maximum(supports[right] - supports[right - 1], 1e-9)
    shares, each = np.zeros((len(supports), len(places))), np.arange(len(places))
    shares[right, each] = share = np.minimum(np.maximum(share, 0.0), 1.0)
    shares[right - 1, each] = 1 - share
    shared += shares @ loads
    has_back_span = supports[-1] - supports[0] >= SHORTEST_BACK_SPAN
    for end, outward, is_cantilever in ((0, -1.0, overhangs[0]), (len(supports) - 1, 1.0, overhangs[1])):
        if is_cantilever and has_back_span and (arms := np.maximum(outward * (places - supports[end]), 0.0)).any():
            distances = np.abs(supports - supports[end])
            back = int(np.argmin(np.where(distances >= SHORTEST_BACK_SPAN, distances, np.inf)))
            couple = np.minimum(arms / distances[back], 1.0) @ loads
            shared[end] += couple
            shared[back] -= relief(couple)
    return shared


def relief(couple: Array) -> Array:
    """What a cantilever lifts off the support behind it. The checks do not count on that."""
    lifted = couple.copy()
    lifted[..., DESIGN] = 0.0
    return lifted
