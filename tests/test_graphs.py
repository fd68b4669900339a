"""The graph searches, against NetworkX."""

import networkx as nx
import pytest

from ifc_aac.building.graphs import Graph, groups_of


@pytest.mark.parametrize("seed", range(20))
def test_on_a_random_graph(seed):
    theirs = nx.gnm_random_graph(30, 20 + 2 * seed, seed, directed=True)
    ours = Graph(theirs.nodes, theirs.edges)
    assert ours.down_from(0) == nx.descendants(theirs, 0) | {0}
    assert ours.up_from(0) == nx.ancestors(theirs, 0) | {0}
    assert groups_of(theirs.nodes, theirs.edges) == list(nx.weakly_connected_components(theirs))
    knots = [knot for knot in nx.strongly_connected_components(theirs) if len(knot) > 1]
    assert sorted(ours.knots(), key=min) == sorted(knots, key=min)
    for member in set().union(*knots):
        ours.detach(member)
        theirs.remove_edges_from(list(theirs.out_edges(member)))
    assert ours.from_the_top() == list(nx.topological_sort(theirs))


def test_a_cycle_has_no_order():
    with pytest.raises(ValueError, match="cycle"):
        Graph("ab", ["ab", "ba"]).from_the_top()
