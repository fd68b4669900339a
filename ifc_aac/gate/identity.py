"""Which element of today's model each element of the baseline is."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import shapely

from ifc_aac.building.copies import altered, replace
from ifc_aac.building.elements import Element
from ifc_aac.building.plan import Array
from ifc_aac.checks.report import ElementResult, Report
from ifc_aac.gate.stored import StoredElement

MARGIN = 0.05  # m, added round each box so that thin ones can overlap
LEAST_OVERLAP = 0.5  # the shared volume of two boxes, over the volume of both
Known = StoredElement | ElementResult


def with_boxes(report: Report) -> Report:
    """The report with each element's position, which a later run needs if the GlobalIds have changed by then."""
    origin = report.scene.building.origin
    results = {e: altered(result, box_m=_box(e, origin)) for e, result in report.scene.results.items()}
    return replace(report, elements=list(results.values()), scene=replace(report.scene, results=results))


def _box(element: Element, origin: Array) -> list[float] | None:
    if not len(element.triangles):
        return None
    return [round(value, 3) for value in (element.box + origin).ravel().tolist()]


def successors(earlier: Sequence[Known], current: Sequence[Known]) -> dict[str, str]:
    """Today's GlobalId for each earlier one: the same if it is still there, or else by class and position."""
    present = {element.guid for element in current}
    found = {element.guid: element.guid for element in earlier if element.guid in present}
    lost, strange = ([element for element in side if element.guid not in found] for side in (earlier, current))
    # An export from another base point moves everything alike.
    shifts = [np.zeros(3)] if found else [np.zeros(3), _corner(strange) - _corner(lost)]
    best = max((_by_position(lost, strange, shift) for shift in shifts), key=len)
    found |= best
    taken = set(found.values())
    return found | _by_name([e for e in lost if e.guid not in found], [e for e in strange if e.guid not in taken])


def _corner(elements: list[Known]) -> Array:
    corners = [element.box_m[:3] for element in elements if element.box_m]
    return np.min(corners, axis=0) if corners else np.zeros(3)


def _family(element: Known) -> str:
    """IfcWallStandardCase in one schema is IfcWall in the next."""
    return element.ifc_class.removesuffix("StandardCase").removesuffix("ElementedCase")


def _are_akin(before: Known, now: Known) -> bool:
    """A wall that is now exported as a proxy has not gone, so its findings are not fixed."""
    return _family(now) in (_family(before), "IfcBuildingElementProxy")


def _by_position(lost: list[Known], strange: list[Known], shift: Array) -> dict[str, str]:
    lost, strange = ([element for element in side if element.box_m] for side in (lost, strange))
    if not lost or not strange:
        return {}
    old, new = (np.array([e.box_m for e in side]) + np.repeat([-MARGIN, MARGIN], 3) for side in (lost, strange))
    old += np.tile(shift, 2)
    plans = [shapely.box(*boxes[:, [0, 1, 3, 4]].T) for boxes in (old, new)]
    rows, columns = shapely.STRtree(plans[1]).query(plans[0])
    shared = _volume(np.maximum(old[rows, :3], new[columns, :3]), np.minimum(old[rows, 3:], new[columns, 3:]))
    both = _volume(old[rows, :3], old[rows, 3:]) + _volume(new[columns, :3], new[columns, 3:]) - shared
    overlaps = (shared / both).round(3)
    pairs = [(overlaps[i], lost[rows[i]], strange[columns[i]]) for i in np.flatnonzero(overlaps >= LEAST_OVERLAP)]
    found: dict[str, str] = {}
    taken = set()
    for _overlap, before, now in sorted(pairs, key=lambda pair: (-pair[0], pair[1].name != pair[2].name)):
        if _are_akin(before, now) and before.guid not in found and now.guid not in taken:
            found[before.guid] = now.guid
            taken.add(now.guid)
    return found


def _volume(low: Array, high: Array) -> Array:
    return np.asarray(np.prod(np.clip(high - low, 0.0, None), axis=1))


def _by_name(lost: list[Known], strange: list[Known]) -> dict[str, str]:
    """For an element with no shape, then or now, and so with no position."""
    namesakes = defaultdict(list)
    for now in strange:
        namesakes[_family(now), now.storey, now.name].append(now)
    found = {}
    for before in lost:
        candidates = namesakes[_family(before), before.storey, before.name]
        if twin := next((now for now in candidates if not (before.box_m and now.box_m)), None):
            found[before.guid] = twin.guid
            candidates.remove(twin)
    return found
