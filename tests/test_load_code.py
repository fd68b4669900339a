import numpy as np
import pytest
from pytest import approx

from ifc_aac.standards.load_code import load_code

CODE = load_code("sp-20")


def test_reductions_as_in_sto_nostroy_2_9_136_annex_b1():
    area = np.array([15.4])
    assert (CODE.imposed_reduction(area, 1)[0], CODE.imposed_reduction(area, 3)[0]) == approx((0.86, 0.67), abs=0.006)


def test_wind_at_ten_metres_in_a_town():
    assert CODE.wind_pressure(0.23, 10, "B") == approx(0.23 * 0.65 * (1 + 1.06 * 0.89))


@pytest.mark.parametrize(("slope", "shape"), [(0, 1), (30, 1), (45, 0.5), (70, 0)])
def test_snow_by_slope(slope, shape):
    assert CODE.snow_shape(slope) == approx(shape)


@pytest.mark.parametrize(("step", "peak"), [(0.5, 1.0), (1.5, 2.0), (4.0, 3.0)], ids=["too low", "filled", "blown"])
def test_drift(step, peak):
    assert CODE.drift(step, 10, 10, 1.5)[0] == approx(peak)
