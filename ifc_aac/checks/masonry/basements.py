"""Walls in the ground: the pressure of the soil, and a wall that is thicker than its foundation wall."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np

from ifc_aac.building.copies import replace
from ifc_aac.building.plan import Array
from ifc_aac.checks.masonry.bending import check_eccentric
from ifc_aac.checks.masonry.common import M_PER_MM, remaining, signed_moment
from ifc_aac.checks.outcome import Cause, Outcome, judged, mm
from ifc_aac.checks.resistance import Resistance, check_sections
from ifc_aac.checks.section_forces import FREE, combined
from ifc_aac.checks.storeys import LOWEST_STOREY
from ifc_aac.checks.wall_sections import Wall
from ifc_aac.language import _, later
from ifc_aac.loads.walls import ABOVE, FORCE
from ifc_aac.standards.masonry_1974.members import earth_pressure
from ifc_aac.standards.method import Section
from ifc_aac.standards.sheet import UNRECORDED, Sheet
from ifc_aac.structure.panels import Panel

EARTH, STEP = "earth-pressure", "foundation-wall-step"
SHALLOWEST_FILL = 0.5
SMALLEST_STEP = 0.02
UNKNOWN_GROUND = Cause(
    EARTH,
    "ground",
    later("Basement walls"),
    later("With the ground at the assumed level, these walls do not hold the soil."),
    later("State the real level in ifc-aac.toml: [site] ground_level_m"),
)


def check_earth(wall: Wall) -> Iterator[Outcome]:
    context, pack, panel = wall.context, wall.pack, wall.panel
    if EARTH not in pack.rules:
        return
    foot, stated = float(np.median(panel.storey.foot)), context.number(wall.element, "RetainedHeight")
    surface = context.structure.ground.level(panel) if stated is None else foot + stated * M_PER_MM
    if surface - foot < SHALLOWEST_FILL:
        return
    room = context.exposure.room_side(panel)
    if stated is None and not (room and panel.clear_height >= LOWEST_STOREY and wall.element.external is not False):
        return
    sheet, forces = Sheet(), partial(_under_soil, surface=surface, room=room)
    depth = min(surface - foot, panel.clear_height)
    earth_pressure(pack, depth, surface - foot - depth, sheet)
    everywhere = np.ones(len(wall.sections.places), dtype=bool)
    sliding = Resistance(EARTH, "shear", "kN", forces, pack.method.shear_capacity)
    is_assumed = stated is None and context.config.site.ground_level_m is None
    for outcome in (
        *check_eccentric(wall, EARTH, forces, everywhere),
        *check_sections(wall, sliding, {_("shear"): everywhere}),
    ):
        outcome.steps = [*sheet.steps, *outcome.steps] if outcome.steps else []
        if outcome.status == "fail" and is_assumed:
            outcome.status, outcome.cause = "undetermined", UNKNOWN_GROUND
        yield outcome
    if stated is not None and (wall.sections.hold == FREE).all():
        height, most = surface - foot, pack.limit("retaining-wall-height", "height_m")
        message = _("It holds {height:.1f} m of soil; the limit is {most:g} m.", height=height, most=most)
        yield judged(pack, "retaining-wall-height", [wall.element], message, (height, most, "m"))


def _under_soil(wall: Wall, widths: Array, *, surface: float, room: int) -> Section:
    """The soil moves the line of thrust away from the room, and the floor's seat brings it back."""
    sections, calm = wall.sections, wall.calm
    moments, shears = np.zeros((2, len(sections.places)))
    for foot, height in set(zip(sections.foot.tolist(), sections.height.tolist(), strict=True)):
        own, depth = (sections.foot == foot) & (sections.height == height), min(surface - foot, height)
        if depth > 0:
            earth = earth_pressure(wall.pack, depth, surface - foot - depth, UNRECORDED)
            moments[own], shears[own] = earth.forces(calm.level[own], height, sections.hold[own] == FREE)
    scale = wall.context.settings.importance * sections.breadths
    vertical = -room * signed_moment(wall) if room else calm.moment
    moment = np.abs(vertical + scale * moments) + _stray(wall)
    return replace(
        calm,
        width=widths,
        moment=moment,
        long_term_moment=moment * calm.long_term_force / calm.force,
        shear=scale * shears,
    )


def _upper_wall(wall: Wall) -> Panel | None:
    """The thickest that stands along it, if it is a foundation wall."""
    panel, structure = wall.panel, wall.context.structure
    uppers = [link.upper for link in structure.carried[panel] if link.kind != "touch"]
    along = [each for each in uppers if isinstance(each, Panel) and _stands_along(wall, each, panel)]
    return max(along, key=lambda each: each.thickness, default=None)


def _stands_along(wall: Wall, upper: Panel, lower: Panel) -> bool:
    is_buried = lower.low < wall.context.structure.ground.level(lower) - SHALLOWEST_FILL
    return is_buried and upper.duty != "lining" and upper.frame.is_parallel(lower.frame.direction)


def _stray(wall: Wall) -> Array | float:
    """The moment of the wall above, from the accidental eccentricity of 17.6 and 17.10."""
    if (upper := _upper_wall(wall)) is None:
        return 0.0
    is_step = upper.thickness > wall.sections.thickness + SMALLEST_STEP
    arm = wall.pack.limit(STEP, "eccentricity_m") if is_step else wall.pack.factor("accidental_eccentricity_m")
    above = combined(wall.combinations.total[:, ABOVE], wall.sections.states[:, FORCE, ABOVE])
    return np.asarray(arm * above * remaining(wall))


def _under_step(wall: Wall, widths: Array) -> Section:
    return replace(wall.calm, width=widths, moment=wall.calm.moment + _stray(wall))


def _over_step(wall: Wall, widths: Array, *, bed: float) -> Section:
    calm = wall.calm
    moment = calm.force * wall.pack.limit(STEP, "eccentricity_m")
    return replace(calm, width=widths, thickness=np.minimum(calm.thickness, bed), moment=moment)


def check_foundation_step(wall: Wall) -> Iterator[Outcome]:
    pack, panel, sections = wall.pack, wall.panel, wall.sections
    if STEP not in pack.rules:
        return
    if (upper := _upper_wall(wall)) and upper.thickness > panel.thickness + SMALLEST_STEP:
        yield from check_eccentric(wall, STEP, _under_step, np.ones(len(sections.places), dtype=bool))
    lowers = [link.lower for link in panel.links if link.kind != "touch"]
    beds = [each.thickness for each in lowers if isinstance(each, Panel) and _stands_along(wall, panel, each)]
    if beds and (step := panel.thickness - max(beds)) > SMALLEST_STEP:
        most = pack.limit(STEP, "step_m")
        message = _("It is {step} thicker than its foundation wall; the limit is {most}.", step=mm(step), most=mm(most))
        yield judged(pack, STEP, [wall.element], message, (step, most, "m"))
        if (at_foot := sections.share_of_height < 0.05).any():
            yield from check_eccentric(wall, STEP, partial(_over_step, bed=max(beds)), at_foot)
