from dataclasses import astuple

import networkx as nx
import numpy as np
import pytest
from pytest import approx

import ifc_aac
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
