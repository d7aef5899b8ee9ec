"""Handing a solution to another program: the order of its rows, its self-weights, and the lazy weights."""

import json

import networkx as nx
import numpy as np
import pytest
from optional import import_cvxpy
from solving.oracles import seeded

import rhombus_consensus as rc

NAMINGS = {
    "from 0": lambda i: i,
    "from 1": lambda i: i + 1,
    "gaps": lambda i: 7 * i - 20,
    "numpy integers": np.int64,
    "whole floats": float,
    "strings": str,
    "padded strings": lambda i: f"{i:02}",
    "strings from savetxt": lambda i: f"{i:.18e}",
    "huge": lambda i: str(10**30 + i),
    "mixed": lambda i: str(i) if i % 2 else i,
}


def shuffled(graph, name, seed=0):
    edges = np.random.default_rng(seed).permutation(list(graph.edges)).tolist()
    return nx.Graph((name(u), name(v)) for u, v in edges)


def by_hand(best, nodes):
    W, row = np.eye(len(nodes)), {node: i for i, node in enumerate(nodes)}
    for (u, v), weight in best.weights.items():
        i, j = row[u], row[v]
        W[[i, j, i, j], [i, j, j, i]] += weight * np.array([-1, -1, 1, 1])
    return W


@pytest.mark.parametrize("name", NAMINGS.values(), ids=NAMINGS)
def test_numbered_nodes_ascend(name):
    graph = shuffled(seeded(3), name)
    best, ascending = rc.solve(graph), [name(i) for i in range(len(graph))]
    assert best.nodes == tuple(graph) != tuple(ascending)
    np.testing.assert_allclose(best.matrix.toarray(), by_hand(best, best.nodes), atol=1e-14)
    mixing = best.to_networkx()
    assert list(mixing) == ascending
    np.testing.assert_allclose(nx.to_numpy_array(mixing), by_hand(best, ascending), atol=1e-14)
    np.testing.assert_array_equal(nx.to_scipy_sparse_array(mixing).toarray(), nx.to_numpy_array(mixing))


@pytest.mark.parametrize("other", ["hub", 2.5, "2.5", "1e3", "1_0", (0, 1), float("inf"), ""])
def test_one_node_that_is_no_whole_number_keeps_the_order(other):
    graph = nx.path_graph([9, other, "4", 1])
    assert list(rc.solve(graph).to_networkx()) == [9, other, "4", 1]


def test_an_array_and_a_single_node():
    assert rc.solve(nx.to_numpy_array(nx.path_graph(3))).nodes == (0, 1, 2)
    assert list(rc.solve(nx.empty_graph(["a"])).to_networkx(lazy=True).edges(data="weight")) == [
        ("a", "a", 1)
    ]


def test_the_graph_is_new_and_holds_only_weights():
    graph = nx.MultiGraph([(0, 1, {"weight": 5, "km": 2}), (0, 1), (1, 1), (1, 2), (0, 2), (2, 3)])
    best = rc.solve(graph, fixed={(0, 1): 0})
    mixing = best.to_networkx()
    assert type(mixing) is nx.Graph
    assert mixing[0][1] == {"weight": 0}
    assert (nx.number_of_selfloops(mixing), mixing.number_of_edges()) == (4, 8)
    assert {type(weight) for *_, weight in json.loads(json.dumps(list(mixing.edges(data="weight"))))} == {
        float
    }
    mixing[0][1]["weight"] = 9
    assert best.to_networkx()[0][1] == {"weight": 0}
    assert graph[0][1][0] == {"weight": 5, "km": 2}


def test_lazy_must_be_true_or_false():
    with pytest.raises(TypeError, match="`lazy` must be True or False"):
        rc.solve(nx.path_graph(3)).to_networkx(lazy=0.5)


@pytest.mark.parametrize("leaves", [9, 11, 20])
def test_a_random_walk_gets_no_negative_probability_from_rounding(leaves):
    best = rc.solve(nx.star_graph(leaves), nonnegative=True, within=0.01)
    assert nx.to_numpy_array(best.to_networkx()).min() == 0


@pytest.mark.parametrize("seed", range(1, 6))
@pytest.mark.parametrize("floor", [None, 0.5])
def test_no_weights_without_a_negative_eigenvalue_beat_the_lazy_ones(seed, floor):
    cp, graph = import_cvxpy(), seeded(seed)
    size, B = len(graph), nx.incidence_matrix(graph, oriented=True).toarray()
    w, t = cp.Variable(B.shape[1]), cp.Variable()
    W = np.eye(size) - B @ cp.diag(w) @ B.T
    optimum = cp.Problem(cp.Minimize(t), [W >> 0, W - 1 / size << t * np.eye(size)]).solve("CLARABEL")

    best = rc.solve(graph, floor=floor)
    lazy = nx.to_numpy_array(best.to_networkx(lazy=True))
    least, *_, second, one = np.linalg.eigvalsh(lazy)
    assert (least, one) == pytest.approx((0, 1), abs=1e-6)
    assert least > -1e-12
    assert optimum - 1e-6 <= second <= 2 * best.slem / (1 + best.slem) + 1e-12
    if floor:
        assert lazy.min() >= 0
    else:
        assert second == pytest.approx(optimum, abs=1e-6)


def tracking_error(mixing, step, steps=1500):
    """Run gradient tracking on the costs (x − y)²/2, until it ends or has plainly diverged."""
    W = nx.to_numpy_array(mixing)
    y = np.random.default_rng(0).normal(size=len(W))
    x, g = np.zeros(len(W)), -y
    for _ in range(steps):
        new = W @ x - step * g
        x, g = new, W @ g + (new - y) - (x - y)
        if abs(x).max() > 1e6:
            break
    return abs(x - y.mean()).max()


@pytest.mark.parametrize("graph", [nx.karate_club_graph(), nx.star_graph(8), nx.path_graph(8), seeded(7)])
@pytest.mark.parametrize("floor", [None, 0.5])
def test_gradient_tracking_needs_the_lazy_weights(graph, floor):
    best = rc.solve(graph, floor=floor)
    assert tracking_error(best.to_networkx(), 0.1) > 1e3
    assert tracking_error(best.to_networkx(lazy=True), 0.1) < 1e-4
