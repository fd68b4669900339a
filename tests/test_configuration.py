import pytest
from buildings import AAC, checked, element, empty, handed, room, settings, statuses, walls
from pytest import approx

import ifc_aac
from ifc_aac.errors import ConfigError
from ifc_aac.standards.data import RULES
from sample_models.kit import Flat, box
from sample_models.step_file import guid_of


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("[loads]\nsnow = 1", "unknown key loads.snow; did you mean snow_kpa?"),
        ('[materials."A"]\nstrenght = 2', "did you mean strength?"),
        ('[masonry]\nmortar = "cement"', 'neither "glue" nor'),
        ("[loads]\nsnow_kpa = -1", "loads.snow_kpa"),
        ('[[elements]]\nrole = "bearing"', "give guid, name or storey"),
        ('standard = "sto501"', "did you mean sto-501?"),
        ("[loads.uses_kpa]\nofice = 2", "did you mean office?"),
        ("[loads", "not valid TOML"),
    ],
)
def test_a_faulty_configuration_names_its_fault(text, said):
    with pytest.raises(ConfigError) as raised:
        checked(room(), text)
    assert said in str(raised.value)


def test_the_nearest_configuration_above_the_model_is_used(tmp_path, saved):
    (tmp_path / "deep").mkdir()
    (tmp_path / "ifc-aac.toml").write_text("[loads]\nsnow_kpa = 3")
    assert ifc_aac.check(saved(room(), "deep/model.ifc")).equilibrium.applied_kn.snow == approx(3 * 6 * 4.3)


def test_defaults_are_listed_and_stated_values_are_not(saved):
    assert "loads.snow_kpa" in {assumption.key for assumption in ifc_aac.check(saved(room())).assumptions}
    assert "loads.snow_kpa" not in {assumption.key for assumption in checked(room()).assumptions}


def covered():
    model = walls(empty(), height=2.8)
    model.slab("Deck", box(-0.15, -0.15, 6.15, 4.15), (2.8, 3.0))
    return model


def test_planks_span_the_short_way_unless_told_otherwise():
    assert handed(checked(covered()), "Deck", "West 1") is None
    turned = checked(covered(), settings(extra='[[elements]]\nname = "deck*"\nspan_deg = 0'))
    assert handed(turned, "Deck", "West 1").snow == approx(6.3 * 4.3 / 2)


def test_a_floor_type_by_guid():
    extra = f'[[elements]]\nguid = "{guid_of("Deck")}"\nfloor_type = "monolithic"'
    assert handed(checked(covered(), settings(extra=extra)), "Deck", "West 1").snow > 4


def test_a_load_by_storey():
    report = checked(room(2), settings(extra='[[elements]]\nstorey = "Ground"\nimposed_kpa = 5'))
    assert report.equilibrium.applied_kn.imposed == approx(5 * 24)


@pytest.mark.parametrize(("thickness", "role", "snow"), [(0.1, "bearing", 6 * 2.075), (0.3, "non-bearing", 0)])
def test_a_role(thickness, role, snow):
    model = room()
    model.wall("Middle", ((0, 2), (6, 2)), (0, 2.8), thickness, AAC)
    report = checked(model, settings(extra=f'[[elements]]\nname = "Middle"\nrole = "{role}"'))
    assert element(report, "Middle").load_kn.snow == approx(snow, rel=0.01)


def test_sensible_flags_are_honoured_but_not_under_a_slabs_end():
    model = room()
    model.wall("Middle", ((0, 2), (6, 2)), (0, 2.8), 0.2, AAC)
    for part in model.parts:
        part.properties["Pset_WallCommon"] = {"LoadBearing": part.name not in ("Middle", "South 1")}
    report = checked(model)
    assert element(report, "Middle").load_kn.snow == 0
    assert element(report, "South 1").load_kn.snow == approx(6 * 4.3 / 2)


def test_a_rooms_use_sets_its_load():
    model = room(2)
    model.add("IfcSpace", "Archive", "", Flat(box(0, 0, 2, 4), 3.0, 5.8))
    assert checked(model).equilibrium.applied_kn.imposed == approx(5 * 8 + 2 * 16)


def test_a_users_pack_changes_a_limit_without_code(tmp_path):
    pack = tmp_path / "stricter.toml"
    text = (RULES / "sto-501.toml").read_text(encoding="utf-8")
    pack.write_text(text.replace("depth_m = 0.12", "depth_m = 0.2"), encoding="utf-8")
    assert statuses(checked(room(), standards=[str(pack)]), "slab-bearing-depth") == {"fail"}
    pack.write_text('extends = "sto-501"\n[factors]\ngamma_9 = { value = 1, clause = "1" }', encoding="utf-8")
    with pytest.raises(ConfigError, match=r"stricter\.toml: factors\.gamma_9.*gamma_b9"):
        checked(room(), standards=[str(pack)])
