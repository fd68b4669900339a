"""What a heavy beam's end asks beyond local bearing: mesh under it, a pad, and masonry that does not split."""

from __future__ import annotations

from collections.abc import Iterator

from ifc_aac.building.materials import Grade
from ifc_aac.checks.context import Context
from ifc_aac.checks.masonry.common import M2_PER_MM2, state_between
from ifc_aac.checks.outcome import Outcome, judged, mm
from ifc_aac.checks.seats import Seat, judged_seat
from ifc_aac.language import _
from ifc_aac.loads.combinations import greatest
from ifc_aac.loads.walls import ABOVE, FORCE
from ifc_aac.standards.masonry_1974.bearings import splitting_capacity
from ifc_aac.standards.masonry_1974.strengths import KPA_PER_MPA, masonry
from ifc_aac.standards.sheet import Sheet
from ifc_aac.structure.members import Link
from ifc_aac.structure.panels import Panel


def stress_over(context: Context, panel: Panel, link: Link) -> float:
    """The design stress that the wall above puts on a built-in end, MPa."""
    if (flow := context.takedown.flows.get(panel)) is None:
        return 0.0
    s, half = float(panel.frame.local(link.middle)[0]), max(link.width, 0.02) / 2
    force = greatest(context.settings, state_between(flow, s - half, s + half, link.level)[FORCE, ABOVE])
    return round(float(force) / (2 * half * panel.thickness) / KPA_PER_MPA, 6)


def check_beam_end(context: Context, link: Link, seat: Seat, crushed: Outcome) -> Iterator[Outcome]:
    if "bearing-splitting" not in seat.pack.rules or not (seat.bearing.is_bent and link.side and link.is_end):
        return
    steel = (context.number(seat.elements[0], "BearingMeshArea") or 0.0) * M2_PER_MM2

    def unsplit(changed: Seat, grade: Grade, sheet: Sheet) -> float | None:
        laid = masonry(seat.pack, grade, sheet)
        if laid is None:
            return None
        return splitting_capacity(seat.pack, laid, changed.on_masonry(laid, sheet), steel, sheet)

    def unmeshed(changed: Seat, grade: Grade, sheet: Sheet) -> float | None:
        capacity, rule = changed.capacity(grade, sheet), seat.pack.rules["bearing-mesh"]
        share = 1.0 if steel or grade.mesh else rule.limits["share"]
        return capacity and sheet.step("N_lim", f"{share:g}·{{N_Rd}}", share * capacity, "kN", rule.clause)

    outcomes = [judged_seat(seat, "bearing-mesh", unmeshed), judged_seat(seat, "bearing-splitting", unsplit)]
    for outcome in outcomes:
        outcome.remedy = _("Mesh in the top three joints also helps: [declared] BearingMeshArea")
    outcomes.append(_pad(seat))
    # One overloaded end is one finding.
    failed = [outcome for outcome in (crushed, *outcomes) if outcome.status == "fail"]
    for outcome in failed[1:]:
        outcome.cause = failed[0].own_cause
    yield from outcomes


def _pad(seat: Seat) -> Outcome:
    rule, pad = "bearing-pad-required", seat.spreader
    most, least = seat.pack.limit(rule, "load_kn"), seat.pack.limit(rule, "height_m")
    has_pad = pad is not None and pad.is_concrete and pad.height >= least - 1e-4
    message = _(
        "{member} puts {force:.1f} kN on the wall; over {most:.0f} kN it needs a pad {least} thick.",
        member=seat.what,
        force=seat.bearing.force,
        most=most,
        least=mm(least),
    )
    outcome = judged(seat.pack, rule, seat.elements, message, has_pad or (seat.bearing.force, most, "kN"))
    outcome.cut, outcome.search = seat.cut, lambda: {"pad_height_m": least}
    return outcome
