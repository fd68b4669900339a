"""The two examples of the TsNIISK recommendations of 2006, and the pack on a model."""

import pytest
from buildings import checked, checks, element, governing, room, settings, statuses, steps
from pytest import approx
from sheets import compressed, section

from ifc_aac.building.copies import replace
from ifc_aac.building.materials import Grade
from ifc_aac.errors import NoMasonryError
from ifc_aac.standards import three_layer
from ifc_aac.standards.library import load_pack
from ifc_aac.standards.sheet import Sheet

PACK = load_pack("three-layer")
M50 = Grade(unit_grade=50, mortar="M50")
BLOCKS = "Теплоблок М50 F50"


def test_example_1_a_centred_pier():
    sheet = compressed(PACK, M50, section(0.4, 1.0, 3.0, 165, long_term=150, is_pier=True))
    assert (sheet["R"], sheet["φ1"], sheet["mg"]) == approx((0.736, 0.9125, 1))
    assert sheet["N_Rd"] == approx(268.6, rel=5e-3)


@pytest.mark.parametrize(("lining", "resistance"), [([], 3.808), ([("Plasterboard", 0.012)], 3.866)])
def test_example_2_thermal_resistance(lining, resistance):
    """The lined wall is printed as 4.379, from a slip of the decimal point."""
    model = room(material=[(BLOCKS, 0.4), *lining], thickness=0.4 + 0.012 * len(lining))
    config = settings(extra="[climate]\ndegree_days = 5027\n[declared]\nInsertThickness = 170")
    (check,) = checks(checked(model, config, standards=["three-layer"]), "thermal-resistance", "South 1")
    assert (check.demand, check.capacity, check.status) == (
        approx(3.16, abs=0.01),
        approx(resistance, abs=0.005),
        "pass",
    )


def test_mesh_earns_half_its_usual_gain():
    assert three_layer.masonry(PACK, replace(M50, mesh=0.1), Sheet()).reinforced == approx(0.736 + 0.1 * 216 / 100)


def test_glue_needs_a_stated_grade():
    assert three_layer.masonry(PACK, replace(M50, mortar="glue"), Sheet()) is None
    assert three_layer.masonry(PACK, replace(M50, mortar="glue", glue_grade=75), Sheet()).strength == approx(0.8 * 0.96)


def test_each_wall_goes_to_the_standard_of_its_material():
    model = room()
    model.part("South 1").material = f"{BLOCKS} на растворе М50"
    report = checked(model, standards=["three-layer", "sto-501"])
    standards = [
        {check.standard for check in checks(report, "wall-compression", name)} for name in ("South 1", "North 1")
    ]
    assert standards == [{"three-layer"}, {"sto-501"}]
    assert "three-layer" in element(checked(model), "South 1").reason


def test_a_block_drawn_as_three_layers_bears_on_its_whole_thickness():
    model = room(material=[("Керамзитобетон", 0.08), ("EPS", 0.17), ("Керамзитобетон", 0.15)])
    model.part("South 1").name = name = f"{BLOCKS} на растворе М50"
    report = checked(model, settings(extra="[climate]\ndegree_days = 5027"), standards=["three-layer"])
    assert steps(governing(report, "wall-compression", name))["h"] == approx(0.4)
    assert checks(report, "thermal-resistance", name)[0].capacity == approx(3.808, abs=0.005)
    assert statuses(report, "layer-min-thickness", name) == {"pass"}
    assert element(report, "North 1").status == "not-checked"


def test_with_none_of_its_blocks_the_error_offers_their_kind_and_another_standard():
    with pytest.raises(NoMasonryError, match=r'(?s)--standard .*sto-501.*kind = "three-layer"'):
        checked(room(), standards=["three-layer"])
