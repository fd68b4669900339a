"""What must hold for any building. The examples are seeded in conftest.py."""

import copy
from dataclasses import astuple

import numpy as np
from buildings import AAC, checked, checks, element, empty, room, settings, steps, walls
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from ifc_aac.building.copies import replace
from sample_models.kit import TIMBER, Hole, Part, box
from sample_models.step_file import Export


def sizes(low, high):
    return st.integers(round(low * 100), round(high * 100)).map(lambda centimetres: centimetres / 100)


@st.composite
def buildings(draw):
    length, depth, storeys = draw(sizes(5.5, 9)), draw(sizes(3, 6)), draw(st.integers(1, 3))
    thickness, seat = draw(st.sampled_from([0.3, 0.375, 0.4])), draw(st.sampled_from([0.0, 0.12, 0.2]))
    floors = draw(st.sampled_from(["precast", "monolithic"]))
    model = empty()
    for number in range(1, storeys + 1):
        holes = [Hole(draw(sizes(0.7, 1.2)), draw(sizes(0.6, 1.5)), seat=draw(st.sampled_from([0.2, None])))]
        walls(model, number, length=length, depth=depth, thickness=thickness, holes=holes)
        top, ends = 3.0 * number, seat if floors == "monolithic" else 0.0
        well = [box(1.1, 1.0, draw(sizes(1.8, 3)), 2.0)] if number < storeys and draw(st.booleans()) else []
        model.slab(f"Deck {number}", box(-ends, -seat, length + ends, depth + seat), (top - 0.2, top), holes=well)
        if draw(st.booleans()):
            x = draw(sizes(3.5, 5))
            model.wall(f"Partition {number}", ((x, 0), (x, depth - 1)), (top - 3, top - 0.2), 0.1, AAC)
    if draw(st.booleans()):
        model.beam("Beam", ((4.2, -0.2), (4.2, depth + 0.2)), (2.55, 2.8), 0.15, TIMBER)
    if draw(st.booleans()):
        model.wall("Stray", ((-6, 0), (-6, 2)), (4, 5), 0.3, AAC)
    return model, settings(floors, finishes_kpa=1.2, plaster_kpa=0.2, wind_kpa=0.3)


exports = st.builds(
    Export,
    schema=st.sampled_from(["IFC2X3", "IFC4", "IFC4X3"]),
    unit=st.sampled_from(["m", "mm", "ft"]),
    turn_deg=st.integers(0, 359).map(float),
    shift=st.sampled_from([(0.0, 0.0, 0.0), (1_537_360.4, 388_924.1, 151.7)]),
    mirrored=st.booleans(),
    shuffle_seed=st.integers(0, 99),
)


@given(buildings())
def test_load_is_conserved(building):
    report = checked(*building)
    totals = report.equilibrium
    assert np.add(astuple(totals.grounded_kn), astuple(totals.unsupported_kn)) == approx(astuple(totals.applied_kn))
    reaching = [astuple(s.load_kn) for entry in report.elements for s in entry.supports if s.guid == "ground"]
    assert np.sum(reaching, axis=0) == approx(astuple(totals.grounded_kn))


@given(buildings(), exports)
def test_results_do_not_depend_on_how_the_model_is_exported(building, export):
    plain, other = checked(*building), checked(*building, export)
    assert {(f.id, f.status) for f in other.findings} == {(f.id, f.status) for f in plain.findings}
    for entry in plain.elements:
        usage = approx(entry.utilisation, rel=0.01) if entry.utilisation else None
        twin = element(other, entry.name)
        assert astuple(twin.load_kn) == approx(astuple(entry.load_kn), rel=0.005, abs=0.05), entry.name
        assert (twin.status, twin.role, twin.utilisation) == (entry.status, entry.role, usage)


@given(buildings(), sizes(3, 5))
def test_splitting_a_wall_changes_nothing(building, at):
    model, config = building
    split = copy.deepcopy(model)
    whole = split.part("South 1")
    length = whole.solid.end[0]
    split.parts.append(Part("IfcWall", "Rest", whole.storey, AAC, replace(whole.solid, profile=box(at, 0, length, 3))))
    whole.solid = replace(whole.solid, profile=box(0, 0, at, 3))
    before, after = checked(model, config), checked(split, config)
    halves = [element(after, name) for name in ("South 1", "Rest")]
    original = element(before, "South 1")
    assert np.sum([astuple(half.load_kn) for half in halves], axis=0) == approx(astuple(original.load_kn), rel=0.005)
    assert max(half.utilisation for half in halves) == approx(original.utilisation, rel=0.02)


@given(buildings(), st.sampled_from(["imposed_kpa = ", "snow_kpa = ", "finishes_kpa = "]))
def test_more_load_never_lowers_a_walls_force(building, key):
    model, config = building
    light, heavy = checked(model, config), checked(model, config.replace(key, f"{key}1"))
    for entry in light.elements:
        assert sum(astuple(element(heavy, entry.name).load_kn)) >= sum(astuple(entry.load_kn)) - 1e-6
    greatest = [max(steps(check)["N"] for check in checks(r, "wall-compression", "North 1")) for r in (light, heavy)]
    assert greatest[1] >= greatest[0] - 1e-6


def test_a_square_building_has_no_turn_however_it_lies():
    for degrees in (0.0, 17.0):
        report = checked(room(), export=Export(turn_deg=degrees))
        assert {check.message.split(";")[0] for check in checks(report, "settlement-joint")} == {
            "The building steps by 0.0 m and turns by 0°"
        }
