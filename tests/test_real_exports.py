from dataclasses import astuple

import networkx as nx
import numpy as np
import pytest
from pytest import approx

import ifc_aac
from ifc_aac.read.records import Mesh
from ifc_aac.read.source import Source
from ifc_aac.write.outputs import write_outputs


def model(shared, name):
    return next((shared / "models").glob(f"{name}*.ifc"))


@pytest.mark.parametrize(
    ("name", "as_aac", "walls"),
    [("fzk-haus", "D500 B2.5", 13), ("institute", "D500 B2.5", 119), ("flats-ru", None, 36)],
)
def test_it_is_checked_from_end_to_end(shared, tmp_path, name, as_aac, walls):
    report = ifc_aac.check(model(shared, name), as_aac=as_aac)
    totals = report.equilibrium
    assert sum(element.standard is not None for element in report.elements) == walls
    assert np.add(astuple(totals.grounded_kn), astuple(totals.unsupported_kn)) == approx(astuple(totals.applied_kn))
    written = write_outputs(report, tmp_path, ["json", "bcf", "ifc", "html", "xlsx"])
    assert [path.stat().st_size > 0 for path in written] == [True] * 5


def test_the_real_aac_house_is_traced_from_its_planks_to_its_piles(shared):
    report = ifc_aac.check(model(shared, "aac-house-lt"))
    names = {element.guid: element.name for element in report.elements} | {"ground": "ground"}
    graph = nx.DiGraph(
        (names[e.guid], names[s.guid]) for e in report.elements for s in e.supports if s.load_kn.snow > 1
    )
    assert sum(element.standard is not None for element in report.elements) == 12
    assert nx.is_path(graph, ["SLAB", "Monolitinis žiedas", "Silikatinių blokelių", "Rostverkas", "Polis", "ground"])
    assert nx.is_path(graph, ["SteicoJoist", "Monolitinė sąrama", "Akytbetonio blokeliai", "Rostverkas"])
    assert report.equilibrium.unsupported_kn.dead == 0


@pytest.mark.parametrize("name", ["anwenderhandbuch.archicad", "cpm-it", "house.renga.ifc2x3", "testhouse"])
@pytest.mark.parametrize(("degrees", "shift"), [(0, 0.123456), (17.3, 0)])
def test_where_a_building_lies_changes_neither_its_findings_nor_its_loads(shared, monkeypatch, name, degrees, shift):
    """Each of these has round dimensions that meet some limit exactly."""
    original = ifc_aac.check(model(shared, name), as_aac="D600 B3.5")
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    turn, body_of = np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]]), Source.body

    def moved_body(source, step_id):
        body = body_of(source, step_id)
        if not body.mesh:
            return body
        triangles = body.mesh.triangles @ turn.T + [shift, 0.7 * shift, 0]
        return body._replace(mesh=Mesh(triangles, turn[:2, :2] @ body.mesh.across))

    monkeypatch.setattr(Source, "body", moved_body)
    moved = ifc_aac.check(model(shared, name), as_aac="D600 B3.5")
    assert {(f.id, f.status) for f in moved.findings} == {(f.id, f.status) for f in original.findings}
    loads = [[element.load_kn.dead for element in report.elements] for report in (moved, original)]
    assert loads[0] == approx(loads[1], rel=0.03, abs=0.5)
