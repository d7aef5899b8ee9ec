from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest
from optional import import_cvxpy
from scipy import sparse

import rhombus_consensus as rc
from rhombus_consensus._solving.widening import node_prices, widening_bounds

GRAPHS = {
    "families": nx.florentine_families_graph(),
    "even path, a tie": nx.path_graph(6),
    "barbell, a tie": nx.barbell_graph(4, 0),
    "star": nx.star_graph(5),
    "wheel": nx.wheel_graph(7),
    "one edge": nx.path_graph(2),
    "bipartite": nx.complete_bipartite_graph(2, 5),
    "names that twins would take": nx.path_graph([("a", 3), ("a", 2), "a", (("a", 2), 2), 0]),
    **{f"tree {seed}": nx.random_labeled_tree(8, seed=seed) for seed in range(2)},
    **{f"ring {seed}": nx.connected_watts_strogatz_graph(9, 4, 0.5, seed=seed) for seed in range(3)},
}
TRANSITIVE = [nx.cycle_graph(8), nx.cycle_graph(9), nx.petersen_graph(), nx.complete_graph(5)]


def widened_adjacency(graph, node, order):
    """Repeat the node's row and column, with no help from `widen`."""
    rows = [*range(len(graph)), *[list(graph).index(node)] * (order - 1)]
    return nx.to_numpy_array(graph)[np.ix_(rows, rows)]


def every_optimum(graph, order):
    return {node: rc.solve(nx.Graph(widened_adjacency(graph, node, order))).slem for node in graph}


@pytest.mark.parametrize("order", [1, 2, 3, 7])
@pytest.mark.parametrize("name", GRAPHS)
def test_the_search_gives_what_trying_every_node_gives(name, order):
    graph = GRAPHS[name]
    optima, plain, best = every_optimum(graph, order), rc.solve(graph), rc.best_widening(graph, order)
    assert best.before == pytest.approx(plain.slem, abs=1e-7)
    assert best.slem == pytest.approx(min(plain.slem, *optima.values()), abs=2e-7)
    assert (best.node is None) == (min(optima.values()) > plain.slem - 1e-6)
    assert best.slem == pytest.approx(optima.get(best.node, plain.slem), abs=1e-7)
    assert list(best.bounds) == list(graph)
    for node, price in node_prices(graph, plain).items():
        assert best.slem - 2e-7 <= best.bounds[node] <= optima[node] + 1e-12
        assert price < 0 or optima[node] >= plain.slem - 2e-7


def test_the_answer_agrees_with_cvxpy_and_takes_few_solves():
    cp = import_cvxpy()
    graph = GRAPHS["families"]
    B = nx.incidence_matrix(nx.Graph(widened_adjacency(graph, "Medici", 2)), oriented=True).toarray()
    deviation = np.eye(16) - B @ cp.diag(cp.Variable(B.shape[1])) @ B.T - 1 / 16
    optimum = cp.Problem(cp.Minimize(cp.sigma_max(deviation))).solve(cp.CLARABEL)
    best = rc.best_widening(graph)
    assert (best.node, best.slem) == ("Medici", pytest.approx(optimum, abs=1e-6))
    assert best.solves <= 3


@pytest.mark.parametrize("seed", range(6))
def test_bounds_stay_true_when_the_edge_lengths_disagree(seed):
    graph, order = nx.random_labeled_tree(7, seed=seed), 2 + seed
    exact, optima = rc.solve(graph).certificate, every_optimum(graph, order)
    rng = np.random.default_rng(seed)
    for shrink, noise in (0.999, 0), (0.9, 0), (0, 0), (1, 0.01):
        creeping = exact.creeping + 5 + noise * rng.normal(size=exact.creeping.shape)
        rough = SimpleNamespace(creeping=creeping, swinging=shrink * exact.swinging)
        bounds = widening_bounds(graph, SimpleNamespace(certificate=rough), order)
        assert all(bounds[node] <= optima[node] for node in graph)


@pytest.mark.parametrize("order", [2, 5])
def test_the_bound_is_that_of_the_drawings_with_their_rows_repeated(order):
    graph = GRAPHS["families"]
    plain = rc.solve(graph)
    drawings = plain.certificate.creeping, plain.certificate.swinging
    for i, bound in enumerate(widening_bounds(graph, plain, order).values()):
        V1, V2 = (X[[*range(15), *[i] * (order - 1)]].var(axis=0).sum() for X in drawings)
        assert bound == pytest.approx((V1 - V2) / (V1 + V2), abs=1e-6)


@pytest.mark.parametrize("size", [3, 6, 7, 10, 15])
def test_the_prices_of_a_path(size):
    path = nx.path_graph(size)
    expected = np.sin(np.pi / size) ** 2 / size * np.cos(2 * np.pi * (np.arange(size) + 0.5) / size)
    assert list(node_prices(path, rc.solve(path)).values()) == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize("graph", TRANSITIVE, ids=str)
def test_nothing_helps_where_all_nodes_are_alike(graph):
    best = rc.best_widening(graph, 3)
    assert (best.node, best.slem) == (None, best.before)
    assert rc.solve(rc.widen(graph, 0, 3)).slem > best.before


@pytest.mark.parametrize("size", [8, 9])
def test_a_cycle_has_no_prices_and_needs_no_further_solve(size):
    cycle = nx.cycle_graph(size)
    assert set(node_prices(cycle, rc.solve(cycle)).values()) == {0.0}
    assert rc.best_widening(cycle).solves == 0


@pytest.mark.slow
def test_a_gain_too_small_to_see_is_not_passed_off_as_none():
    before, after = (rc.Chain([1] * 125 + [k] + [1] * 125).slem() for k in (1, 2))
    assert 0 < before - after < 1e-7
    with pytest.warns(RuntimeWarning, match="may still help"):
        assert rc.best_widening(nx.path_graph(503), progress=False).node is None


def test_one_node_has_nothing_to_gain():
    best = rc.best_widening(nx.empty_graph(1))
    assert (best.node, best.slem, best.bounds) == (None, 0, {0: 0})


def test_a_widened_path_is_a_chain():
    assert nx.is_isomorphic(rc.widen(nx.path_graph(7), 3, np.int64(4)), rc.Chain((1, 4, 1)).graph())


def test_twins_take_free_names_and_copies_of_attributes():
    graph = nx.MultiGraph([("a", "a"), ("a", ("a", 2), {"km": 3})])
    graph.nodes["a"]["city"] = "Pisa"
    wide = rc.widen(nx.freeze(graph), "a", 3)
    assert list(wide) == ["a", ("a", 2), ("a", 3), ("a", 4)]
    assert set(wide["a", 4]) == {("a", 4), ("a", 2)}
    assert (wide.nodes["a", 4], wide.edges[("a", 4), ("a", 2), 0]) == ({"city": "Pisa"}, {"km": 3})
    wide.nodes["a", 4].clear()
    assert (len(graph), graph.nodes["a"]) == (2, {"city": "Pisa"})


@pytest.mark.parametrize("kind", [np.array, sparse.csr_array])
def test_arrays_stand_for_graphs(kind):
    adjacency = kind(nx.to_numpy_array(nx.path_graph(5)))
    assert nx.is_isomorphic(rc.widen(adjacency, 2), rc.widen(nx.path_graph(5), 2))
    assert rc.best_widening(adjacency).node == 2


def test_progress_goes_to_stderr_when_asked_for(capsys):
    rc.best_widening(nx.path_graph(5), progress=False)
    assert capsys.readouterr() == ("", "")
    rc.best_widening(nx.path_graph(5), progress=True)
    out, err = capsys.readouterr()
    assert out == ""
    assert "widening 1 of at most" in err


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda path: rc.widen(path, "1"), ValueError, "no node '1'"),
        (lambda path: rc.widen(path, [1]), ValueError, "no node"),
        (lambda path: rc.widen(path, 1, 0), ValueError, "1 or more"),
        (lambda path: rc.widen(path, 1, 10**30), ValueError, "at most 333,334"),
        (lambda path: rc.widen(path.to_directed(), 1), TypeError, "directed"),
        (lambda path: rc.best_widening(path, 2.0), TypeError, "whole number"),
        (lambda path: rc.best_widening(path, True), TypeError, "whole number"),
        (lambda path: rc.best_widening(path, 10**30), ValueError, "lower order"),
        (lambda path: rc.best_widening(path, progress="yes"), TypeError, "progress"),
        (lambda path: rc.best_widening(nx.path_graph(7_000)), ValueError, "7,001 nodes"),
        (lambda path: rc.best_widening(nx.empty_graph(2)), ValueError, "disconnected"),
        (lambda path: rc.best_widening(nx.Graph()), ValueError, "no nodes"),
    ],
)
def test_bad_input(call, error, cause):
    with pytest.raises(error, match=cause):
        call(nx.path_graph(3))
