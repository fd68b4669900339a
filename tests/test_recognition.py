"""AAC and its grade, from the names and properties that people really write."""

import pytest
from buildings import checked, element, room, settings

from ifc_aac.errors import NoMasonryError
from ifc_aac.read.grades import grade_in
from ifc_aac.read.vocabulary import substance_in


@pytest.mark.parametrize(
    "name",
    [
        "Газобетон", "Газосиликатный блок", "Бетон ячеистый", "Ніздрюватий бетон", "(Вн)_(ГБ-200)_200", "Porenbeton",
        "Concrete, Autoclaved Aerated", "Ytong PP2-0,40", "Béton cellulaire", "Beton komórkowy", "Cellenbeton",
        "Akytbetonio blokeliai", "Hormigón celular", "AEROC EcoTerm",
    ],
)  # fmt: skip
def test_names_of_aac(name):
    assert substance_in(name).kind == "aac"


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("Штукатурка по газобетону", "finish"),
        ("Клей для газобетона", "finish"),
        ("Ytong Multipor", "insulation"),
        ("Leichtbeton", "masonry"),
        ("Stahlbeton", "concrete"),
        ("Masonry - Concrete Block", "block"),
        ("Кирпич силикатный", "silicate"),
        ("Metal - Stud Layer", "stud"),
        ("Stone wool", "insulation"),
        ("Concrete, Sand/Cement Screed", "finish"),
    ],
)
def test_names_of_other_things(name, kind):
    assert substance_in(name).kind == kind


@pytest.mark.parametrize(
    ("text", "marks", "mortar"),
    [
        ("Блок I/625х200х250/D600/В3,5/F100 ГОСТ31360-2007", "D600 B3.5 F100", None),
        ("Газобетон Д500 С2,5 на клею", "D500 B2.5", "glue"),
        ("AAC D500B2.5F35, mortar M75", "D500 B2.5 F35", "M75"),
        ("Газоблок D400 на растворе М50", "D400", "M50"),
        ("Ytong G4/600", "D600", None),
        ("PP2-0,40", "D400", None),
        ("Concrete C20/25, wall B200", "", None),
        ("Кирпич М100", "", None),
    ],
)
def test_grades(text, marks, mortar):
    assert (str(grade_in(text)), grade_in(text).mortar) == (marks, mortar)


def south(material, properties=None, name="South 1", config=None):
    model = room()
    part = model.part("South 1")
    part.material, part.name, part.properties = material, name, properties or {}
    return element(checked(model, config), name)


def test_the_elements_name_refines_a_vague_material():
    assert south("Masonry", name="Стена из газобетона D500 B2,5").status == "pass"


def test_a_label_in_an_elements_name_is_no_class():
    assert south("AAC D500", name="Wall B5").status == "undetermined"


def test_a_grade_in_property_sets():
    assert south("Default", {"AAC_Masonry": {"Density": 500.0, "StrengthClass": "B2.5"}}).status == "pass"
    assert "B3.5" in south("Газобетон", {"Прочее": {"Класс прочности": "В3,5", "Марка по плотности": "D600"}}).material


def test_the_configuration_beats_what_is_recognised():
    config = settings(extra='[materials."leicht*"]\nkind = "aac"\ndensity = "D500"\nstrength = "В2,5"')
    assert south("Leichtbeton 123", config=config).status == "pass"


def test_the_lines_that_an_error_offers_settle_it():
    model = room(material="Leichtbeton [30]")
    with pytest.raises(NoMasonryError, match="no masonry wall") as raised:
        checked(model)
    lines = str(raised.value)[str(raised.value).index("[materials") :]
    assert checked(model, settings(extra=lines)).status == "pass"


def test_a_what_if_replaces_masonry_but_not_concrete():
    model = room(material="Brick")
    model.part("West 1").material = "Concrete"
    report = checked(model, as_aac="d500 b2,5")
    assert [element(report, name).status for name in ("South 1", "West 1")] == ["pass", "not-checked"]
