"""Reference results for chains, computed without the package."""

import csv
from pathlib import Path

import numpy as np
from optional import import_cvxpy

_lines = Path(__file__).with_name("reference.csv").read_text().splitlines()[1:]
REFERENCE = {tuple(map(int, row["orders"].split())): row for row in csv.DictReader(_lines)}


def edges(orders):
    """Yield (node, node, orbit), numbering the nodes from left to right."""
    junction = 0
    for i, n in enumerate(orders):
        for inner in range(junction + 1, junction + n + 1):
            yield junction, inner, 2 * i
            yield inner, junction + n + 1, 2 * i + 1
        junction += n + 1


def dense_matrix(orders, weights):
    matrix = np.zeros((len(orders) + 1 + sum(orders),) * 2)
    for u, v, orbit in edges(orders):
        matrix[u, v] = matrix[v, u] = weights[orbit]
    return matrix + np.diag(1 - matrix.sum(axis=1))


def dense_slem(orders, weights):
    matrix = dense_matrix(orders, weights)
    return abs(np.linalg.eigvalsh(matrix - 1 / len(matrix))).max()


def cvxpy_optimum(orders):
    """Solve problem (7), with W0 taken from the full W by averaging over each orbit."""
    sizes = [1, *(size for n in orders for size in (n, 1))]
    average = np.repeat(np.diag(1 / np.sqrt(sizes)), sizes, axis=0)
    identity, v = np.eye(len(sizes)), np.sqrt(np.array(sizes) / sum(sizes))
    terms = [average.T @ dense_matrix(orders, unit) @ average - identity for unit in np.eye(2 * len(orders))]
    cp = import_cvxpy()
    scaled, s = cp.Variable(len(terms)), cp.Variable()
    w = cp.multiply(scaled, 1 / np.repeat(orders, 2))
    deviation = identity - np.outer(v, v) + sum(w[j] * term for j, term in enumerate(terms))
    strata = [1 - w[2 * i] - w[2 * i + 1] <= s for i, n in enumerate(orders) if n > 1]
    problem = cp.Problem(cp.Minimize(s), [deviation << s * identity, deviation >> -s * identity, *strata])
    return problem.solve("CLARABEL", tol_gap_abs=1e-9, tol_gap_rel=1e-9, tol_feas=1e-9)


def random_orders(seed, largest=9, rhombi=(1, 6)):
    rng = np.random.default_rng(seed)
    return tuple(rng.integers(1, largest + 1, rng.integers(*rhombi)).tolist())
