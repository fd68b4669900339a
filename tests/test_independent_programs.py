"""Reactions against a finite-element program, and volumes against the exporters' own quantities."""

import numpy as np
import pytest
from pytest import approx

from ifc_aac.standards.load_code import load_code
from tools.compare_fe import PLANS, finite_elements, traced
from tools.compare_quantities import volumes


@pytest.mark.parametrize("plan", PLANS.values(), ids=PLANS)
def test_traced_reactions_cover_those_of_a_finite_element_slab(plan):
    ours, theirs = traced(plan), finite_elements(plan, 0.5)
    assert sum(ours.values()) == approx(sum(theirs.values()))
    assert all(theirs[wall] <= 1.08 * ours[wall] for wall in plan.walls if wall not in plan.inner)
    if plan.inner:
        ratio = sum(theirs[wall] for wall in plan.inner) / sum(ours[wall] for wall in plan.inner)
        assert ratio == approx(load_code("sp-20").factor("continuity"), rel=0.05)


@pytest.mark.parametrize(
    "name", ["aac-house-lt", "apartment-br", "fzk-haus", "house.renga.ifc4", "simple", "tall-building"]
)
def test_volumes_are_those_that_the_exporter_wrote(shared, name):
    ours, theirs = np.array(list(volumes(next((shared / "models").glob(f"{name}*ifc"))).values())).T
    assert ours == approx(theirs, rel=0.02)
