"""The grid arithmetic against shapely, which does the same by clipping."""

from types import SimpleNamespace

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from ifc_aac.building import plan
from ifc_aac.building.plan import clipped
from ifc_aac.building.raster import coverage, spread

coordinates = st.integers(-10, 50).map(lambda tenths: tenths / 10)


@settings(max_examples=60)
@given(st.lists(st.tuples(coordinates, coordinates), min_size=3, max_size=8))
def test_coverage(points):
    shape = shapely.MultiPoint(points).convex_hull.difference(shapely.box(1.1, 1.2, 1.7, 2.5))
    xs, ys = np.array([0, 0.5, 2, 4.0]), np.array([0, 1, 1.3, 3.0])
    cells = shapely.box(xs[:-1], ys[:-1, None], xs[1:], ys[1:, None])
    assert coverage(shape, xs, ys) == approx(shapely.area(shapely.intersection(cells, shape)), abs=1e-9)


def test_spread_shares_by_length_and_loses_nothing_beyond_the_ends():
    shared = spread(np.array([0, 1, 2, 3.0]), np.array([0.5, 7.0]), np.array([2.5, 8.0]), np.array([4.0, 10.0]))
    assert shared == approx([1, 2, 11])


def test_clipping_survives_a_spike_that_has_no_width_left():
    """A leg 1 m wide reaches 1 m into the window; beside it, only the tip of the spike does."""
    shape = shapely.Polygon([(13, 2), (13, 0.999), (13 - 1e-13, 1.5), (12, 1.5), (12, 0), (11, 0), (11, 2)])
    assert clipped(shape, 0, -1, 20, 1).area == approx(1.0)


def test_a_floor_with_a_spike_of_no_width_keeps_its_area():
    """GEOS takes this outline to run the other way, which would leave the floor without its load."""
    outline = [
        (-2.7290987659215453, 3.015665220180417),
        (-0.06907667861914, 3.015672436360888),
        (-0.069076678620602, 3.015672436360888),
        (2.590945408687506, 3.0156425155188207),
        (2.5909454086875066, -2.904289502220974),
        (-2.7290987659215453, -2.904324821419962),
    ]
    floor = shapely.Polygon(outline, [shapely.box(-1.7, 0.0, -0.7, 1.85).exterior])
    lines = np.linspace(-4, 4, 9)
    assert coverage(floor, lines, lines).sum() == approx(5.32 * 5.92 - 1.85, rel=1e-4)


def test_an_outline_that_crosses_itself_loses_neither_of_its_parts():
    """Two triangles that meet at (1, 1): of 1 m² on the left, and of 4 m² on the right."""
    bow = shapely.Polygon([(0, 0), (3, 3), (3, -1), (0, 2)])
    assert coverage(bow, np.array([0, 1, 3.0]), np.array([-1, 3.0])) == approx(np.array([[1, 4]]))


@pytest.mark.parametrize("most_scanned", [0, 1000])
@pytest.mark.parametrize("distance", [0.0, 0.7])
def test_the_index_finds_what_a_search_of_everything_does(monkeypatch, most_scanned, distance):
    monkeypatch.setattr(plan, "MOST_SCANNED", most_scanned)
    items = [
        SimpleNamespace(shape=shapely.Polygon([(x, y), (x + 2, y), (x, y + 2)]), low=z, high=z + 2)
        for x, y, z in np.random.default_rng(1).uniform(0, 10, (80, 3))
    ]
    index = plan.Index(items, (item.shape for item in items))
    for own in items:
        level = [item for item in items if item.low <= own.high and item.high >= own.low]
        expected = [item for item in level if item.shape.distance(own.shape) <= distance]
        assert index.near(own.shape, distance, (own.low, own.high)) == expected
