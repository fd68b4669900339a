"""The reader's meshes against those of IfcOpenShell's default kernel: volumes within 1 %, and the same extent."""

import math
from pathlib import Path

import ifcopenshell
import pytest
from buildings import PINE, element, room

import ifc_aac
from sample_models.kit import TIMBER
from sample_models.step_file import Export, write
from tools.compare_kernels import pairs

ROOT = Path(__file__).resolve().parent.parent
MODELS = sorted(path for path in (ROOT.parent / "shared" / "models").glob("*.ifc") if ".ifc2x." not in path.name)
# The default kernel leaves faces out of these, so that its mesh encloses no volume. Ours is closed.
LEAKY = {
    "aac-house-lt": {13309, 13370, 13488, 13612, 13792, 40997, 43977, 44558},
    "institute": {34480},
}
# Neither kernel gives these any faces. The restaurant's two walls are smaller than their openings.
UNBUILT = {"janesville-restaurant": {388305, 388860}, "testhouse": {13738}}


@pytest.mark.parametrize("path", [*MODELS, ROOT / "sample_models" / "cottage.ifc"], ids=lambda path: path.stem)
def test_each_shape_agrees_or_is_explained(path):
    found, name = list(pairs(path)), path.name.partition(".")[0]
    assert any(pair.agrees for pair in found)
    leaky, unbuilt = LEAKY.get(name, set()), UNBUILT.get(name, set())
    assert [pair for pair in found if not pair.agrees and pair.step_id not in leaky | unbuilt] == []
    for pair in found:
        if pair.step_id in leaky:
            assert (pair.is_closed, pair.is_default_closed, pair.shift < 0.002) == (True, False, True), pair
        if pair.step_id in unbuilt:
            assert math.isnan(pair.ours) and math.isnan(pair.default), pair


def test_products_of_one_type_keep_their_own_places_and_scales(tmp_path):
    model = room()
    for name in "ABCD":
        model.beam(name, ((1, -0.2), (1, 4.2)), (2.0, 2.2), 0.1, TIMBER)
    file = ifcopenshell.open(write(model, tmp_path / "model.ifc", Export(unit="m")))
    beams = {beam.Name: beam for beam in file.by_type("IfcBeam")}
    body = next(s for s in beams["A"].Representation.Representations if s.RepresentationIdentifier == "Body")
    zero = file.createIfcCartesianPoint((0.0, 0.0, 0.0))
    shared = file.createIfcRepresentationMap(file.createIfcAxis2Placement3D(zero), body)
    for name, shift, scale in (("A", 0.0, 1.0), ("B", 2.0, 1.0), ("C", 3.0, 1.0), ("D", 4.0, 0.5)):
        target = file.createIfcCartesianTransformationOperator3D(None, None, zero, scale)
        items = [file.createIfcMappedItem(shared, target)]
        shape = file.createIfcShapeRepresentation(body.ContextOfItems, "Body", "MappedRepresentation", items)
        beams[name].Representation = file.createIfcProductDefinitionShape(None, None, [shape])
        moved = file.createIfcAxis2Placement3D(file.createIfcCartesianPoint((shift, 0.0, 0.0)))
        own = beams[name].ObjectPlacement.RelativePlacement
        beams[name].ObjectPlacement = file.createIfcLocalPlacement(file.createIfcLocalPlacement(None, moved), own)
    file.write(tmp_path / "mapped.ifc")
    report = ifc_aac.check(tmp_path / "mapped.ifc")
    assert [element(report, name).box_m[0] for name in "ABC"] == pytest.approx([0.95, 2.95, 3.95])
    whole = 4.4 * 0.1 * 0.2 * PINE
    assert [element(report, name).self_weight_kn for name in "ABCD"] == pytest.approx([whole] * 3 + [whole / 8])
