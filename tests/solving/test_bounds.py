"""The bounds must hold for any input, and not only near the optimum, where the solver uses them."""

from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest
from solving.oracles import embedding_bound, least_weights, seeded

from rhombus_consensus import solve, widen
from rhombus_consensus._averaging.edges import Network
from rhombus_consensus._solving.certificate import EmbeddingCertificate, matrix_certificate
from rhombus_consensus._solving.incumbent import Incumbent
from rhombus_consensus._solving.problem import Problem
from rhombus_consensus._solving.stopping import StoppingCriterion
from rhombus_consensus._solving.widening import widening_bounds


def case(seed, nonnegative=False, floor=None):
    """Return a graph, its problem, and two embeddings that are a little off the optimal ones."""
    graph, rng = nx.convert_node_labels_to_integers(seeded(seed)), np.random.default_rng(seed)
    optimal = solve(graph, floor=floor).certificate
    X, Y = (
        each + rng.normal(0, 0.02 * abs(each).max(), each.shape)
        for each in (optimal.creeping, optimal.swinging)
    )
    return graph, Problem(Network(graph), nonnegative, None, floor), X + 1, Y - 1


def proved_by(graph, certificate, nonnegative, floor):
    """Check a certificate's matrix as its docstring says, and return its bound."""
    M, p, (u, v) = certificate.matrix, certificate.prices, np.array(graph.edges).T
    slacks = p[u] + p[v] - (M[u, u] + M[v, v] - 2 * M[u, v])
    assert abs(np.linalg.eigvalsh(M)).sum() <= 1 + 1e-12
    assert (slacks if nonnegative or floor else -abs(slacks)).min() > -1e-12
    least = least_weights(graph, floor)
    return M.trace() - M.mean() * len(M) - p.sum() + slacks @ [least[frozenset(edge)] for edge in graph.edges]


@pytest.mark.parametrize(("nonnegative", "floor"), [(False, None), (True, None), (False, 0.7)])
@pytest.mark.parametrize("seed", range(6))
def test_any_two_blocks_give_a_valid_matrix(seed, nonnegative, floor):
    graph, problem, X, Y = case(seed, nonnegative, floor)
    X, Y, prices = X - X.mean(axis=0), Y - Y.mean(axis=0), np.full(len(graph), 1e-4 * nonnegative)
    bound, certificate = matrix_certificate(problem, np.array([X @ X.T, 0 * Y @ Y.T]), prices)
    assert bound == pytest.approx(proved_by(graph, certificate, nonnegative, floor), abs=1e-12)


@pytest.mark.parametrize("floor", [None, 0.7])
@pytest.mark.parametrize("seed", range(6))
def test_any_two_embeddings_give_a_valid_bound(seed, floor):
    graph, problem, X, Y = case(seed, floor=floor)
    certificate = EmbeddingCertificate(problem, X, Y)
    assert 0 < certificate.bound < solve(graph, floor=floor).slem
    assert certificate.bound == pytest.approx(proved_by(graph, certificate, False, floor), abs=1e-12)
    best = SimpleNamespace(certificate=certificate, floor=floor)
    assert certificate.bound <= embedding_bound(graph, best) + 1e-12


def test_on_a_slow_network_the_matrix_proves_less_than_the_embeddings():
    # On a cycle of 100 nodes, X is a circle with edges of length 2, and Y alternates across a length of 1.
    graph, angles = nx.cycle_graph(100), 2 * np.pi * np.arange(100) / 100
    X, Y = np.c_[np.cos(angles), np.sin(angles)] / np.sin(np.pi / 100), (-1.0) ** np.c_[:100] / 2
    certificate = EmbeddingCertificate(Problem(Network(graph), False, None, None), X, Y)
    V1, V2, defect = (X**2).sum(), 25, 3 * (98 + np.sqrt(2))  # the first node is assigned two edges
    expected = min((V1 - V2 - defect) / (V1 + V2), (V1 - V2 - 3) / (V1 + V2 + defect))
    assert certificate.bound == pytest.approx(expected, abs=1e-12)
    assert expected < (V1 - V2 - defect) / (V1 + V2) - 1e-6
    assert certificate.bound == pytest.approx(proved_by(graph, certificate, False, None), abs=1e-12)


@pytest.mark.parametrize("order", [2, 30])
def test_the_bound_on_a_widening_allows_for_the_residuals_of_the_twins(order):
    path, X = nx.path_graph(9), np.c_[-4.0:5.0]
    solution = SimpleNamespace(certificate=SimpleNamespace(creeping=X, swinging=0 * X))
    # Every residual is 1. Of the path's edges, one node is assigned two. Each twin of the middle has two.
    expected = (60 - (6 + np.sqrt(2)) - (order - 1) * np.sqrt(2)) / 60
    assert widening_bounds(path, solution, order)[4] == pytest.approx(expected)
    assert expected <= solve(widen(path, 4, order)).slem


def test_the_incumbent_keeps_the_best_bound_and_stops_exactly_at_the_excess_asked_for():
    incumbent = Incumbent(
        Problem(Network(nx.star_graph(3)), False, None, None), StoppingCriterion(None, 0.01)
    )
    for bound in 0.5, 0.4:
        incumbent.update_dual(bound, bound)
    assert (incumbent.bound, incumbent.certificate) == (0.5, 0.5)
    assert incumbent.would_converge(0.5 ** (1 / 1.0099), 0.5)
    assert not incumbent.would_converge(0.5 ** (1 / 1.0101), 0.5)


@pytest.mark.parametrize(
    ("constraints", "weights"),
    [
        ((True, None, None), [0.4, 0.4, 0.4]),  # the hub's self-weight is negative
        ((True, None, None), [0.3, 0.3, -0.1]),
        ((False, None, 0.9), [0.4, 0.4, 0.29]),
    ],
)
def test_the_incumbent_keeps_only_allowed_weights(constraints, weights):
    incumbent = Incumbent(Problem(Network(nx.star_graph(3)), *constraints), StoppingCriterion(1e-7, None))
    incumbent.update_primal(np.array(weights))
    assert incumbent.slem == np.inf
    for weight in 1 / 3, 0.31:
        incumbent.update_primal(np.full(3, weight))
    assert incumbent.slem == pytest.approx(2 / 3)
