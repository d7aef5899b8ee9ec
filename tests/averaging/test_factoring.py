"""Which networks are factored, and in what order. Costs are counted here, and timed in the benchmarks."""

import networkx as nx
import numpy as np
import pytest
from averaging.oracles import dense_slem
from scipy import sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee

from rhombus_consensus import heuristic_weights, slem, weight_matrix
from rhombus_consensus._averaging import critical, factoring


def with_hubs(graph, hubs, every=1):
    graph = nx.convert_node_labels_to_integers(graph)
    graph.add_edges_from([(-1 - node % hubs, node) for node in range(0, len(graph), every)])
    return graph


def metropolis(graph):
    return weight_matrix(graph, heuristic_weights(graph, "metropolis"))


HUBS = {
    "star": nx.star_graph(1_600),
    "thick wheel": with_hubs(nx.circulant_graph(1_600, [1, 2]), 1),
    "grid": with_hubs(nx.grid_2d_graph(40, 40), 2),
    "bipartite": nx.complete_bipartite_graph(6, 1_500),
}


@pytest.fixture
def hubs_last(monkeypatch):
    monkeypatch.setattr(factoring, "_SQUARED_DEGREES_PER_NONZERO", 0)


@pytest.mark.parametrize("name", HUBS)
def test_the_slem_with_the_hubs_last(name, hubs_last):
    graph, rng = HUBS[name], np.random.default_rng(0)
    weights = {edge: w * rng.uniform(0.9, 1) for edge, w in heuristic_weights(graph, "metropolis").items()}
    assert factoring.elimination_core(metropolis(graph)) is None
    assert slem(weight_matrix(graph, weights)) == pytest.approx(dense_slem(graph, weights), abs=1e-12)


@pytest.mark.parametrize("seed", range(12))
def test_factors_in_that_order_solve_and_count(seed, hubs_last):
    rng, size = np.random.default_rng(seed), [3, 20, 150][seed % 3]
    graph = with_hubs(nx.gnm_random_graph(size, size * (seed % 4), seed), 1)
    matrix = metropolis(graph) - rng.uniform(0, 1) * sparse.eye_array(len(graph))
    factors, right_side = factoring.Factors(matrix), rng.normal(size=(len(graph), 2))
    assert factors.negative_eigenvalues() == (np.linalg.eigvalsh(matrix.toarray()) < 0).sum()
    np.testing.assert_allclose(matrix @ factors.solve(right_side), right_side, atol=1e-8)


@pytest.mark.parametrize(
    "rim", [nx.empty_graph(9_000), nx.circulant_graph(9_000, [1, 2])], ids=["star", "wheel"]
)
def test_minimum_degree_never_sees_a_hub_and_the_fill_stays_linear(rim, monkeypatch):
    superlu, degrees, fills = factoring._superlu, [0], []

    def spy(matrix, *ordering):
        if not ordering:
            degrees.append(np.diff(matrix.tocsc().indptr).max())
        factors = superlu(matrix, *ordering)
        fills.append(factors.L.nnz)
        return factors

    monkeypatch.setattr(factoring, "_superlu", spy)
    slem(metropolis(with_hubs(rim, 1)))
    assert max(degrees) < 100
    assert 9_000 < max(fills) < 10 * 9_000


def test_a_hub_does_not_change_the_band_order():
    graph = with_hubs(nx.random_labeled_tree(2_000, seed=0), 1, every=2)
    adjacency = nx.to_scipy_sparse_array(graph)
    before = adjacency.indices.copy()
    assert (factoring.band_order(adjacency) == reverse_cuthill_mckee(adjacency, symmetric_mode=True)).all()
    assert (adjacency.indices == before).all()


@pytest.mark.parametrize(
    ("sides", "factored"),
    [([150, 150], True), ([600, 4, 4], True), ([22, 22, 22], False), ([70, 70, 5], False)],
    ids=str,
)
def test_flat_and_thin_grids_are_factored_and_thick_ones_are_not(sides, factored):
    assert (factoring.elimination_core(metropolis(nx.grid_graph(sides))) is None) == factored


@pytest.mark.parametrize("seed", range(30))
def test_bridges_against_networkx(seed):
    graph = nx.random_labeled_tree(2 + 3 * seed, seed=seed)
    graph.add_edges_from(nx.gnm_random_graph(len(graph), seed % 10, seed).edges)
    found = critical._bridges(len(graph), np.array(graph.edges).T)
    bridges = set(map(frozenset, nx.bridges(graph)))
    assert found.tolist() == [frozenset(edge) in bridges for edge in graph.edges]
