"""The count of negative eigenvalues, on which the SLEM of a large sparse network rests."""

import networkx as nx
import numpy as np
import pytest
from scipy import sparse

from rhombus_consensus import heuristic_weights, slem, weight_matrix
from rhombus_consensus._averaging import extremes
from rhombus_consensus._averaging.factoring import Factors, ZeroPivot


def test_a_swap_of_rows_is_detected():
    with pytest.raises(ZeroPivot):
        Factors(sparse.csr_array([[0.0, 1.0], [1.0, 0.0]])).negative_eigenvalues()


def test_any_count_that_is_returned_is_right():
    """Matrices of small whole numbers often have a zero pivot."""
    rng, counted, refused = np.random.default_rng(0), 0, 0
    for _ in range(300):
        upper = np.triu(rng.integers(-1, 2, (5, 5))).astype(float)
        matrix = upper + np.triu(upper, 1).T
        values = np.linalg.eigvalsh(matrix)
        if abs(values).min() < 1e-6:
            continue
        try:
            assert Factors(sparse.csr_array(matrix)).negative_eigenvalues() == (values < 0).sum()
            counted += 1
        except ZeroPivot:
            refused += 1
    assert min(counted, refused) > 20


@pytest.mark.parametrize("sign", [1, -1])
def test_a_shift_is_refused_if_one_eigenvalue_is_above_it(sign):
    path = nx.path_graph(10)
    matrix = sign * weight_matrix(path, heuristic_weights(path, "metropolis"))
    greatest = np.cos(np.pi / 10)  # for both signs, apart from the constant vector's
    assert extremes._shifted_inverse(matrix, greatest - 1e-6) is None
    assert extremes._shifted_inverse(matrix, greatest + 1e-6) is not None


def test_where_lanczos_has_not_converged_a_factorisation_finishes(monkeypatch):
    monkeypatch.setattr(extremes, "_STEPS_ALONE", 10)
    matrix = nx.to_scipy_sparse_array(nx.random_regular_graph(6, 900, seed=0)) / 6
    assert slem(matrix) == pytest.approx(abs(np.linalg.eigvalsh(matrix.toarray())[:-1]).max(), abs=1e-12)


def test_the_slem_of_a_sparse_matrix_with_a_zero_diagonal():
    cycle = nx.to_scipy_sparse_array(nx.cycle_graph(901)) / 2
    assert slem(cycle) == pytest.approx(np.cos(np.pi / 901), abs=1e-12)
