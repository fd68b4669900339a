"""The IDS file, run with IfcTester."""

from pathlib import Path

import ifcopenshell
import pytest
from buildings import empty
from ifctester import ids
from repository import sound

from ifc_aac.read.grades import grade_in_properties
from ifc_aac.standards.library import load_pack, property_names, shipped_ids
from ifc_aac.write.ids_patterns import MARKS
from sample_models.step_file import Export


@pytest.fixture
def faults(repo):
    """The names of the elements that fail, by specification."""

    def run(model, *words, export=None):
        assert repo.run("ids", *words).exit_code == 0
        document = ids.open("ifc-aac.ids", validate=True)
        file = ifcopenshell.open(model if isinstance(model, Path) else repo.save(model, export=export))
        document.validate(file)
        failed = [spec for spec in document.specifications if not spec.status]
        return {spec.name: {element.Name for element in spec.failed_entities} for spec in failed}

    return run


def walls_of(*materials):
    """Each named after its material."""
    model = empty()
    for number, material in enumerate(materials):
        model.wall(material, ((0, number), (3, number)), (0, 3), 0.3, material)
    return model


def test_the_sound_sample_passes(faults, samples):
    assert faults(samples / "cottage.ifc") == {}


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
def test_it_asks_for_the_marks_that_the_name_of_an_aac_lacks(faults, schema):
    graded = ["ГАЗОБЕТОН Д500 В2,5", "Блок I/600х200х250/D600/B3.5/F100 ГОСТ31360-2007", "aac_D400_C2.5"]
    model = walls_of(*graded, "Brick", "Isaac's concrete", "Porenbeton", "Ytong PP2-0,40", "ГБ B2.5", "AAC D500 B200")
    assert faults(model, export=Export(schema=schema)) == {
        "Density grade (sto-501)": {"Porenbeton", "ГБ B2.5"},
        "Strength class (sto-501)": {"Porenbeton", "Ytong PP2-0,40", "AAC D500 B200"},
    }


def test_only_an_outer_wall_needs_a_frost_grade(faults):
    model = walls_of("AAC D500 B2.5 inner", "AAC D500 B2.5 outer", "AAC D500 B2.5 F50 outer")
    for part in model.parts:
        part.properties = {"Pset_WallCommon": {"IsExternal": "outer" in part.name}}
    assert faults(model) == {"Frost grade (sto-501)": {"AAC D500 B2.5 outer"}}


def test_grades_may_be_asked_of_the_property_set(faults):
    model = walls_of("AAC stated", "AAC silent", "AAC misspelt")
    model.parts[0].properties = {"AAC_Masonry": {"Density": "D500", "StrengthClass": "В2,5", "BedJoint": 2.0}}
    model.parts[2].properties = {"AAC_Masonry": {"Density": "D500", "StrengthClass": "strong"}}
    assert faults(model, "--grades-in", "properties") == {
        "Density grade (sto-501)": {"AAC silent"},
        "Strength class (sto-501)": {"AAC silent", "AAC misspelt"},
        "What is stated in AAC_Masonry is of the right type": {"AAC misspelt"},
    }


def test_each_standard_asks_for_its_own_mark(faults):
    model = walls_of("Кирпич М100", "КР-р-по 250×120×65/1НФ/150/2,0/50", "Brick", "Stone wool", "AAC D500 B2.5")
    assert faults(model, "--standard", "sto-501", "--standard", "masonry-1974") == {
        "Grade of the units (masonry-1974)": {"Brick"}
    }


def test_a_model_with_no_walls_does_not_pass(faults):
    model = sound()
    model.parts = [model.part("Deck 1")]
    assert list(faults(model)) == ["Walls have a material"]


@pytest.mark.parametrize("key", MARKS)
def test_the_reader_understands_each_property_that_is_asked_for(key):
    example = MARKS[key].example.removeprefix("fb=").split(",")[0]
    assert getattr(grade_in_properties({MARKS[key].property: example}), key)


@pytest.mark.parametrize("standard", shipped_ids())
def test_every_standard_gets_a_valid_file_with_its_properties(repo, standard):
    repo.configure(keys=f'standard = "{standard}"')
    Path("printed.ids").write_bytes(repo.run("ids", "--out", "-").stdout_bytes)
    *_others, graded, stated = ids.open("printed.ids", validate=True).specifications
    assert standard in graded.name
    assert {facet.baseName for facet in stated.requirements} >= property_names([load_pack(standard)])


def test_it_overwrites_no_other_kind_of_file(repo):
    before = Path("ifc-aac.toml").read_bytes()
    assert (repo.run("ids", "--out", "ifc-aac.toml").exit_code, Path("ifc-aac.toml").read_bytes()) == (2, before)
