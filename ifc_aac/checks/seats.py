"""The strength of the masonry under one load, directly or through a pad, and what would make it enough."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator

from msgspec import Struct

from ifc_aac.building.copies import replace
from ifc_aac.building.elements import Element
from ifc_aac.building.materials import Grade
from ifc_aac.building.plan import Array
from ifc_aac.checks.causes import is_graded, no_strength
from ifc_aac.checks.context import is_large_block
from ifc_aac.checks.outcome import TOLERANCE, Cause, Outcome, judged, undecided, verdict
from ifc_aac.checks.remedies import PAD_STEP, SEAT_STEP, class_trial, least_changes, steps_above
from ifc_aac.checks.report import Cut
from ifc_aac.language import _
from ifc_aac.standards import nostroy_136
from ifc_aac.standards.block_masonry import KPA_PER_MPA
from ifc_aac.standards.method import Bearing, Masonry
from ifc_aac.standards.pack import Level, Pack
from ifc_aac.standards.sheet import UNRECORDED, Sheet
from ifc_aac.structure.panels import Panel

LONGEST_PAD = 1.2
THINNEST_PAD, THICKEST_PAD = 0.06, 0.3  # that a remedy names
LONGEST_LINTEL_SEAT = 0.5


class Spreader(Struct, frozen=True):
    """A pad, a lintel, a ring beam or a wall plate between a load and the masonry."""

    length: float
    height: float
    is_concrete: bool = True

    @property
    def is_pad(self) -> bool:
        return self.length <= LONGEST_PAD


def spreader_under(panel: Panel, point: Array, level: float) -> Spreader | None:
    row, column = panel.nearest_cell(float(panel.frame.local(point)[0]), level, panel.solid)
    if not panel.is_inlay[row, column]:
        return None
    patch = panel.grid.plane.patches[panel.owner[row, column]]
    s0, low, s1, _high = patch.shape.bounds
    return Spreader(s1 - s0, max(level - low, 0.0), patch.element.core.kind == "concrete")


class Seat(Struct, frozen=True):
    pack: Pack
    elements: list[Element]  # the wall, then the member if it is modelled
    what: str  # the member, in a message
    bearing: Bearing  # with its design force
    cut: Cut | None = None
    spreader: Spreader | None = None
    neighbours: list[tuple[float, float]] = []  # the distance and the force of other loads
    room: float = 0.0  # of wall on the shorter side, neighbours aside

    def with_depth(self, depth: float) -> Seat:
        return replace(self, bearing=replace(self.bearing, depth=depth))

    @property
    def is_spread(self) -> bool:
        return self.spreader is not None and self.bearing.of == "beam"

    @property
    def _reach(self) -> float:
        return self.bearing.width / 2 + self.spreader.height if self.spreader else -1.0

    @property
    def force(self) -> float:
        """With the loads near enough to share its spreader."""
        return self.bearing.force + sum(force for distance, force in self.neighbours if distance <= self._reach)

    def on_masonry(self, masonry: Masonry, sheet: Sheet) -> Bearing:
        """The load widens through a pad or a ring beam: by the concrete's stiffness, or else at 45 degrees."""
        pack, bearing, spreader = self.pack, self.bearing, self.spreader
        if spreader is None or not self.is_spread:
            return bearing
        gain = min(spreader.height, max(spreader.length - bearing.width, 0.0) / 2)
        if spreader.is_concrete and pack.rules["local-bearing"].limits.get("elastic_pads"):
            sizes = {"width": bearing.width, "length": spreader.length, "height": spreader.height}
            gain = pack.method.pad_reach(pack, masonry, sheet=sheet, **sizes)
            gain = min(
                [
                    gain,
                    *((distance - bearing.width) / 2 for distance, _force in self.neighbours if distance > self._reach),
                ]
            )
        return replace(
            bearing,
            width=bearing.width + gain + min(gain, self.room),
            depth=min(bearing.wall_thickness, bearing.depth + spreader.height),
            free_length=max(self.room - gain, 0.0),
            far_length=max(bearing.far_length - gain, 0.0),
            rotation=0.0,
        )

    def capacity(self, grade: Grade, sheet: Sheet) -> float | None:
        """Some standards cap the gain of a pad."""
        pack, bearing = self.pack, self.bearing
        if (masonry := pack.method.masonry(pack, grade, sheet)) is None:
            return None
        sheet.step("Nc", "design reaction", self.force, "kN")
        spread = pack.method.local_bearing(pack, masonry, self.on_masonry(masonry, sheet), sheet)
        if self.spreader is None or not self.is_spread or "greatest_pad_gain" not in pack.factors:
            return spread
        cap = pack.factors["greatest_pad_gain"]
        bare = pack.method.local_bearing(pack, masonry, replace(bearing, rotation=0.0), UNRECORDED)
        if not self.spreader.is_pad or spread <= cap.value * bare:
            return spread
        sheet.step("N0", "capacity with no pad", bare, "kN")
        return sheet.step("N_Rd", f"{cap.value:g}·{{N0}}", cap.value * bare, "kN", cap.clause)


Capacity = Callable[[Seat, Grade, Sheet], float | None]


def crushing(seat: Seat) -> Outcome:
    return judged_seat(seat, "local-bearing", Seat.capacity)


def further_limits(seat: Seat, crushed: Outcome, *, is_precast: bool = True) -> Iterator[Outcome]:
    """The limits that some standards add to local bearing. They follow it where it is at fault."""
    for outcome in _further(seat, is_precast):
        if outcome.status != "pass" and crushed.status != "pass":
            outcome.cause = crushed.own_cause
        yield outcome


def _further(seat: Seat, is_precast: bool) -> Iterator[Outcome]:
    pack = seat.pack
    if "bearing-spreader-required" in pack.rules and is_precast and seat.spreader is None:
        yield _direct(seat)
    if "lintel-seat-shear" in pack.rules and seat.bearing.of == "lintel" and is_large_block(pack, seat.elements[0]):
        yield judged_seat(seat, "lintel-seat-shear", _seat_shear)


def is_enough(seat: Seat) -> bool:
    """Under every limit on its strength."""
    capacity = seat.capacity(seat.elements[0].core.grade, UNRECORDED)
    is_sound = capacity is not None and verdict(seat.pack, "local-bearing", seat.force, capacity) == "pass"
    return is_sound and all(outcome.status == "pass" for outcome in _further(seat, is_precast=True))


def _direct(seat: Seat) -> Outcome:
    pack, rule, member = seat.pack, "bearing-spreader-required", seat.elements[-1]
    outcome = judged_seat(seat, rule, _share_of_capacity)
    is_steel_beam = seat.bearing.of == "beam" and member.core.kind == "steel"
    if is_steel_beam and outcome.status == "pass":
        message = _("{member} is of steel, and bears on the blocks with no pad.", member=member.title)
        level: Level | None = None if is_large_block(pack, seat.elements[0]) else "should"
        return judged(pack, rule, seat.elements, message, False, subject=_("Steel beams with no pad"), level=level)
    return outcome


def _share_of_capacity(seat: Seat, grade: Grade, sheet: Sheet) -> float | None:
    if seat.spreader:
        return math.inf
    capacity, rule = seat.capacity(grade, sheet), seat.pack.rules["bearing-spreader-required"]
    share = rule.limits["share"]
    return capacity and sheet.step("N_lim", f"{share:g}·{{N_Rd}}", share * capacity, "kN", rule.clause)


def _seat_shear(seat: Seat, grade: Grade, sheet: Sheet) -> float | None:
    rule = seat.pack.rules["lintel-seat-shear"]
    if (strength := nostroy_136.concrete(seat.pack, grade, "Rsh")) is None:
        return None
    sheet.step("Rsh", "shear strength", strength, "MPa", "table Б.1.1")
    area = sheet.step("A", "area of the seat", seat.bearing.width * seat.bearing.depth, "m²")
    times = rule.limits["times_shear"]
    return sheet.step("N_Rd", f"1000·{times:g}·{{Rsh}}·{{A}}", KPA_PER_MPA * times * strength * area, "kN", rule.clause)


def judged_seat(seat: Seat, rule: str, capacity_of: Capacity) -> Outcome:
    pack, material, sheet = seat.pack, seat.elements[0].core, Sheet()
    capacity = capacity_of(seat, material.grade, sheet)
    if capacity is None:
        cause: Cause = no_strength(pack, material)
        outcome = undecided(pack, rule, seat.elements, cause.message, cause)
        outcome.demand, outcome.unit = seat.force, "kN"
    else:
        values = {"member": seat.what, "force": seat.force, "capacity": capacity}
        if seat.is_spread:
            message = _(
                "{member} puts {force:.1f} kN, through a pad or a beam, on a bearing that takes {capacity:.1f} kN.",
                **values,
            )
        elif capacity_of is _share_of_capacity:
            message = _(
                "{member} puts {force:.1f} kN on a bearing that may take {capacity:.1f} kN with no pad.", **values
            )
        else:
            message = _("{member} puts {force:.1f} kN on a bearing that takes {capacity:.1f} kN.", **values)
        outcome = judged(pack, rule, seat.elements, message, (seat.force, capacity, "kN"), steps=sheet.steps)
    outcome.cut, outcome.search = seat.cut, lambda: _changes(seat, capacity_of)
    return outcome


def _changes(seat: Seat, capacity_of: Capacity) -> dict[str, float]:
    material, bearing = seat.elements[0].core, seat.bearing

    def passes(changed: Seat, grade: Grade = material.grade) -> bool:
        return changed.force <= (capacity_of(changed, grade, UNRECORDED) or 0.0) * (1 + TOLERANCE)

    trials = class_trial(seat.pack, material.grade, lambda grade: passes(seat, grade))
    if is_graded(seat.pack, material):
        deepest = LONGEST_LINTEL_SEAT if bearing.of == "lintel" else bearing.wall_thickness
        depths = steps_above(bearing.depth, deepest, SEAT_STEP) if bearing.is_bent else []
        trials["seat_m"] = (depths, lambda depth: passes(seat.with_depth(depth)))
        if bearing.of == "beam":
            heights = steps_above(
                seat.spreader.height if seat.spreader else THINNEST_PAD - PAD_STEP, THICKEST_PAD, PAD_STEP
            )
            trials["pad_height_m"] = (
                heights,
                lambda height: passes(replace(seat, spreader=Spreader(bearing.width + 2 * height, height))),
            )
    return least_changes(trials)
