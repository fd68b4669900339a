"""The pad under a beam: whether there is one, its thickness, and the pressure at its edge."""

from __future__ import annotations

from collections.abc import Iterator

from ifc_aac.checks.outcome import Cause, Outcome, judged, mm
from ifc_aac.checks.seats import Seat, Spreader
from ifc_aac.language import _
from ifc_aac.standards.sheet import Sheet


def check_pad(seat: Seat) -> Iterator[Outcome]:
    pack, pad = seat.pack, seat.spreader
    if "beam-bearing-pad" in pack.rules:
        is_there = pad is not None and pad.is_concrete
        message = (
            _("{member} bears through concrete.", member=seat.what)
            if is_there
            else _("{member} bears on the blocks with no concrete under it.", member=seat.what)
        )
        yield judged(pack, "beam-bearing-pad", seat.elements, message, is_there, subject=_("Beams with no pad"))
    if pad is None or not pad.is_pad or not pad.is_concrete:
        return
    if "bearing-pad" in pack.rules:
        least = pack.limit("bearing-pad", "height_m")
        message = _(
            "The pad under {member} is {height} thick; the least is {least}.",
            member=seat.what,
            height=mm(pad.height),
            least=mm(least),
        )
        yield judged(pack, "bearing-pad", seat.elements, message, (least, pad.height, "m"), subject=_("Thin pads"))
    if "pad-pressure" in pack.rules:
        yield from _pressure(seat, pad)


def _pressure(seat: Seat, pad: Spreader) -> Iterator[Outcome]:
    pack, rule, sheet, bearing = seat.pack, "pad-pressure", Sheet(), seat.bearing
    if (masonry := pack.method.masonry(pack, seat.elements[0].core.grade, sheet)) is None or pad.height <= 0:
        return
    sizes = {"seat": bearing.depth, "length": pad.length, "depth": bearing.wall_thickness, "height": pad.height}
    pressure = pack.method.pad_pressure(pack, masonry, force=seat.force, sheet=sheet, **sizes)
    if pressure is None:
        message = _(
            "The pad under {member} is of a shape that the standard's example does not cover.", member=seat.what
        )
        cause = Cause(
            rule, "shape", _("Pads outside the standard's example"), remedy=_("Check the pressure under them by hand.")
        )
        yield Outcome(rule=rule, status="warning", elements=seat.elements, pack=pack, message=message, cause=cause)
        return
    share, mean = pack.limit(rule, "share"), pack.factor("mean_strength")
    limit = sheet.step(
        "σlim", f"{share:g}·{mean:g}·{{R}}", share * mean * masonry.strength, "MPa", pack.rules[rule].clause
    )
    message = _(
        "The pad under {member} presses with {pressure:.2f} MPa; the limit is {limit:.2f} MPa.",
        member=seat.what,
        pressure=pressure,
        limit=limit,
    )
    yield judged(pack, rule, seat.elements, message, (pressure, limit, "MPa"), steps=sheet.steps)
