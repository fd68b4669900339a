"""The reader's meshes against those of IfcOpenShell's default kernel: volumes within 1 %, and the same extent."""

import math
from pathlib import Path

import pytest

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
