"""A wall as it would be after one change, with the loads that the change brings."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np

from ifc_aac.building.copies import replace
from ifc_aac.building.materials import GRAVITY
from ifc_aac.building.plan import Array
from ifc_aac.checks.remedies import SEAT_STEP, WIDTH_STEP, Trial, steps_above
from ifc_aac.checks.wall_sections import Wall
from ifc_aac.loads.components import COUNT, LEAST
from ifc_aac.loads.walls import ABOVE, FARTHEST_REACTION, FORCE, LEFT_FLOOR, MOMENT, RIGHT_FLOOR

FLOORS = [RIGHT_FLOOR, LEFT_FLOOR]
PIER_WIDTHS = steps_above(0.0, 3.0, WIDTH_STEP)


def shape_trials(wall: Wall, passes: Callable[[Wall], bool]) -> dict[str, Trial]:
    widths = np.full(len(wall.sections.places), wall.sections.narrowest)
    return trials_of(wall, lambda key, size: passes(reshaped(wall, key, size, widths)))


def trials_of(wall: Wall, passes: Callable[[str, float], bool]) -> dict[str, Trial]:
    """The sizes that are worth trying, by the key of each change."""
    thickness, width = wall.sections.thickness, wall.sections.narrowest
    thicker = [size for size in wall.pack.thicknesses_m if size > thickness + 0.005]
    trials: dict[str, Trial] = {"thickness_m": (thicker, partial(passes, "thickness_m"))}
    if wall.sections.column("beside_opening").all():
        # One series for all piers, so that their searches ask for the same widths.
        trials["pier_width_m"] = (PIER_WIDTHS, lambda size: size > width + 5e-5 and passes("pier_width_m", size))
    seats = [link.depth for link in wall.context.structure.carried[wall.panel] if link.side and link.is_end]
    if seats:
        deeper = steps_above(
            max(min(seats), wall.pack.least_seat - SEAT_STEP), min(thickness, 3 * FARTHEST_REACTION), SEAT_STEP
        )
        trials["seat_m"] = (deeper, partial(passes, "seat_m"))
    return trials


def reshaped(wall: Wall, key: str, size: float, widths: Array) -> Wall:
    """`widths` holds the width of each section's pier."""
    if key == "pier_width_m":
        return widened(wall, np.maximum(size - widths, 0.0))
    return thickened(wall, size) if key == "thickness_m" else reseated(wall, size)


def thickened(wall: Wall, thickness: float) -> Wall:
    """About its axis, with the floors' seats as they are."""
    sections, states = wall.sections, wall.sections.states.copy()
    more = thickness - sections.thickness
    states[:, MOMENT, FLOORS] += states[:, FORCE, FLOORS] * np.array([-more / 2, more / 2])[:, None]
    per_metre = (
        (wall.element.core.mass or 0.0) * GRAVITY / 1000 * more * (sections.head - sections.column("level")).clip(min=0)
    )
    # A pier also gathers masonry from over its openings, but only its own is counted on to hold it down.
    widths = np.where(
        np.arange(COUNT) == LEAST,
        (sections.column("end") - sections.column("start"))[:, None],
        sections.breadths[:, None],
    )
    states[:, FORCE, ABOVE] += per_metre[:, None] * widths * wall.context.settings.unit.structure
    # The floor's seat may now be too small a share of the wall to clamp it.
    bracing = replace(sections.bracing, is_clamped=False)
    return replace(wall, sections=sections.changed(thickness=thickness, states=states, bracing=bracing))


def widened(wall: Wall, more: Array) -> Wall:
    """The openings move apart, so the pier gathers more load."""
    sections = wall.sections
    breadths = np.maximum(sections.breadths, sections.column("end") - sections.column("start"))
    growth = 1 + more / breadths
    changed = replace(
        sections,
        places=[
            place._replace(end=place.end + gain) for place, gain in zip(sections.places, more.tolist(), strict=True)
        ],
        states=sections.states * growth[:, None, None, None],
        turning=sections.turning * growth[:, None, None],
        breadths=sections.breadths + more,
    )
    return replace(wall, sections=changed)


def reseated(wall: Wall, depth: float) -> Wall:
    """Floors that bear less than this are seated this deep."""
    states = wall.sections.states.copy()
    greatest = np.abs(states[:, FORCE, FLOORS]) * (wall.sections.thickness / 2 - min(depth / 3, FARTHEST_REACTION))
    states[:, MOMENT, FLOORS] = states[:, MOMENT, FLOORS].clip(-greatest, greatest)
    return replace(wall, sections=wall.sections.changed(states=states))
