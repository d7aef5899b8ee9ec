"""What is not a network is refused with a line of code, which these tests run."""

import re
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest
from scipy import sparse

from rhombus_consensus import heuristic_weights, read_network

GRAPH = nx.lollipop_graph(4, 3)
EDGES = np.array(GRAPH.edges)
WEIGHTED = np.column_stack([EDGES, np.full(len(EDGES), 0.5)])


def refusal(given):
    with pytest.raises((TypeError, ValueError)) as caught:
        heuristic_weights(given, "metropolis")
    return str(caught.value)


def followed(given):
    """Run the advice, and return the edges on which its result gets weights."""
    code = re.search(r"[Pp]ass (.*)\.$", refusal(given))[1]
    names = dict.fromkeys(["array", "graph", "pairs", "path", "table"], given)
    converted = eval(code, names | {"networkx": nx, "read_network": read_network})
    return set(map(frozenset, heuristic_weights(converted, "metropolis")))


TRUE_EDGES = set(map(frozenset, GRAPH.edges))


@pytest.mark.parametrize(
    "given", [EDGES, EDGES.T, WEIGHTED, WEIGHTED.T, EDGES.tolist(), set(GRAPH.edges)], ids=range(6)
)
def test_edges(given):
    assert followed(given) == TRUE_EDGES


@pytest.mark.parametrize("count", [1, 3])
def test_few_edges(count):
    edges = EDGES[:count]
    assert followed(edges) == followed(edges.T) == set(map(frozenset, edges.tolist()))


def test_a_path(tmp_path):
    nx.write_edgelist(GRAPH, tmp_path / "links.txt")
    assert followed(tmp_path / "links.txt") == followed(str(tmp_path / "links.txt")) == TRUE_EDGES


def test_a_graph_of_igraph():
    stand_in = type("Graph", (), {"__module__": "igraph", "to_networkx": lambda self: GRAPH})()
    assert "not igraph.Graph." in refusal(stand_in)
    assert followed(stand_in) == TRUE_EDGES


@pytest.mark.parametrize(
    ("headings", "index", "advice"),
    [
        (["a", "b", "km"], range(9), "from_pandas_edgelist(table, 'a', 'b')"),
        (["id", "target", "source"], range(9), "from_pandas_edgelist(table, 'source', 'target')"),
        ([0, 1], range(9), "from_pandas_edgelist(table, 0, 1)"),
        (["a", "b", "c"], "abc", "from_pandas_adjacency(table)"),
    ],
)
def test_a_table_of_pandas(headings, index, advice):
    stand_in = SimpleNamespace(iloc=None, ndim=2, columns=np.array(headings), index=index)
    assert refusal(stand_in).endswith(f"networkx.{advice}.")


@pytest.mark.parametrize("given", [np.ones(3), np.ones((2, 2, 2)), sparse.csr_array(EDGES), 5], ids=range(4))
def test_no_advice_where_none_would_work(given):
    assert "pass" not in refusal(given).lower()


@pytest.mark.parametrize("kind", [np.array, sparse.csr_array, sparse.csr_matrix])
def test_keeping_the_links_that_go_both_ways(kind):
    matrix = nx.to_numpy_array(GRAPH)
    matrix[0, 6] = 1
    code = re.search(r"no link, (.*) keeps", refusal(kind(matrix)))[1]
    assert set(map(frozenset, heuristic_weights(eval(code, {"A": kind(matrix)}), "metropolis"))) == TRUE_EDGES
