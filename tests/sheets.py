"""Sections for the formulas' tests, and the values that a calculation records."""

from ifc_aac.standards.method import HOLDS, Section
from ifc_aac.standards.sheet import Sheet


def section(thickness, width, height, force, moment=0.0, *, at=0.5, hold="pinned", long_term=None, **more):
    """`at` is its level, as a share of the height."""
    long_term = force if long_term is None else long_term
    return Section(
        thickness=thickness,
        width=width,
        clear_height=height,
        level=at * height,
        hold=HOLDS.index(hold),
        force=force,
        moment=moment,
        long_term_force=long_term,
        long_term_moment=moment * long_term / force,
        **more,
    )


def recorded(sheet):
    return {step.symbol: step.value for step in sheet.steps}


def compressed(pack, grade, cut):
    sheet = Sheet()
    pack.method.compression(pack, pack.method.masonry(pack, grade, sheet), cut, sheet)
    return recorded(sheet)


def borne(pack, grade, bearing):
    sheet = Sheet()
    pack.method.local_bearing(pack, pack.method.masonry(pack, grade, sheet), bearing, sheet)
    return recorded(sheet)
