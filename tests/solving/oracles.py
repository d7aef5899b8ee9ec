"""Checks of a solution that use none of the solver's code: plain numpy, and CVXPY."""

import math

import networkx as nx
import numpy as np
import pytest
from optional import import_cvxpy

from rhombus_consensus import heuristic_weights, slem, solve, weight_matrix


def least_weights(graph, floor):
    simple = nx.Graph(edge for edge in graph.edges() if edge[0] != edge[1])
    return {frozenset(edge): (floor or 0) / max(d for _, d in simple.degree(edge)) for edge in simple.edges}


def check(graph, best, nonnegative=False, fixed=None, floor=None):
    """Prove that the weights are allowed and have that SLEM, and that each certificate gives the bound."""
    size, place = len(graph), {node: i for i, node in enumerate(graph)}
    pins = {frozenset(edge): weight for edge, weight in (fixed or {}).items()}
    least = least_weights(graph, floor)
    assert set(map(frozenset, best.weights)) == set(least)
    assert best.floor == floor

    W, M, p = np.eye(size), best.certificate.matrix, best.certificate.prices
    bound = M.trace() - M.sum() / size - p.sum()
    for edge, weight in best.weights.items():
        u, v, edge = place[edge[0]], place[edge[1]], frozenset(edge)
        W[[u, v, u, v], [u, v, v, u]] += weight * np.array([-1, -1, 1, 1])
        slack = p[u] + p[v] - (M[u, u] + M[v, v] - 2 * M[u, v])
        bound += pins.get(edge, least[edge]) * slack
        if edge in pins:
            assert weight == pins[edge]
        elif nonnegative or floor is not None:
            assert weight >= least[edge]
            assert slack >= -1e-12
        else:
            assert abs(slack) <= 1e-12
    assert W.min() >= -1e-12 or not nonnegative
    assert (p >= 0).all() if nonnegative else not p.any()
    np.testing.assert_allclose(best.matrix.toarray(), W, rtol=1e-14, atol=1e-13)
    assert best.slem == pytest.approx(abs(np.linalg.eigvalsh(W - 1 / size)).max(), rel=1e-12, abs=1e-12)
    assert (M == M.T).all()
    assert abs(np.linalg.eigvalsh(M)).sum() <= 1 + 1e-12
    assert best.lower_bound == pytest.approx(bound, rel=1e-11, abs=1e-11)
    if not nonnegative and not fixed and size > 1:
        assert best.lower_bound <= embedding_bound(graph, best) + 1e-13


def embedding_bound(graph, best):
    """The check that the book shows."""
    X, Y = best.certificate.creeping, best.certificate.swinging
    assert len(X) == len(Y) == len(graph)
    assert all(abs(each.sum(axis=0)).max() <= 1e-9 * np.linalg.norm(each) for each in (X, Y))
    graph = nx.convert_node_labels_to_integers(graph)
    (u, v), degree = np.array(graph.edges).T, np.array([d for _, d in graph.degree])
    delta, gain = ((X[u] - X[v]) ** 2).sum(axis=1) - ((Y[u] - Y[v]) ** 2).sum(axis=1), 0
    if best.floor is not None:
        delta, gain = delta.clip(min=0), best.floor / np.maximum(degree[u], degree[v]) @ (-delta).clip(min=0)
    d = np.sqrt(np.bincount(np.where(degree[u] >= degree[v], u, v), delta**2)).sum()
    V1, V2 = (X**2).sum(), (Y**2).sum()
    return (V1 - V2 + gain - d) / (V1 + V2) if V1 + V2 else 0.0


def certified(graph, **options):
    """Solve to the default accuracy, and check the answer."""
    best = solve(graph, **options)
    check(graph, best, **options)
    assert best.converged
    assert 0 <= best.slem - best.lower_bound <= 1e-7
    return best


def within(best, fraction):
    return best.converged and (
        best.slem < 1e-7 or math.log(best.lower_bound, best.slem) <= 1 + fraction + 1e-12
    )


def cvxpy_optimum(graph, nonnegative=False, fixed=None, floor=None):
    size, edges = len(graph), list(graph.edges)
    B = nx.incidence_matrix(graph, oriented=True, weight=None).toarray()
    cp = import_cvxpy()
    w, s = cp.Variable(len(edges)), cp.Variable()
    W = np.eye(size) - B @ cp.diag(w) @ B.T
    constraints = [W - 1 / size << s * np.eye(size), W - 1 / size >> -s * np.eye(size)]
    constraints += [w >= 0, cp.diag(W) >= 0] if nonnegative else []
    constraints += [w[edges.index(edge)] == weight for edge, weight in (fixed or {}).items()]
    if floor is not None:
        least = least_weights(graph, floor)
        constraints += [w >= np.array([least[frozenset(edge)] for edge in edges])]
    return cp.Problem(cp.Minimize(s), constraints).solve("CLARABEL")


def best_heuristic(graph):
    rules = "metropolis", "max-degree", "best-constant"
    return min(slem(weight_matrix(graph, heuristic_weights(graph, rule))) for rule in rules)


def seeded(seed):
    """A connected graph of 5 to 38 nodes: a random tree, and some random edges."""
    size = 5 + 3 * (seed % 12)
    extra = nx.gnm_random_graph(size, (seed * 7) % (3 * size), seed)
    return nx.compose(extra, nx.random_labeled_tree(size, seed=seed))
