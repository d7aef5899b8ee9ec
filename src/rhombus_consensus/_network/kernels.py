"""The dense linear algebra of the interior-point method.

numpy and scipy each ship their own BLAS, and the two thread pools fight when calls alternate. So everything
here goes through scipy's, and the solver never uses ``@`` on two dense arrays. LAPACK reads by columns: it is
handed transposes, which cost nothing, and its lower triangle is numpy's upper.
"""

import numpy as np
from scipy.linalg import LinAlgError, blas, lapack

from .clock import _Clock

# The Schur complement is built this many rows at a time, so that the pieces stay in cache.
_ROWS = 48


def _inner(a: np.ndarray, b: np.ndarray) -> float:
    """Return the sum of the entrywise products."""
    return blas.ddot(a.ravel(), b.ravel()) if a.size else 0.0


def _product(a: np.ndarray, b: np.ndarray, clock: _Clock) -> np.ndarray:
    """Return the product of two square matrices."""
    with clock.work(2 * len(a) ** 3):
        return blas.dgemm(1.0, b.T, a.T).T


def _cholesky(matrix: np.ndarray, clock: _Clock) -> np.ndarray | None:
    """Factor in place, from the upper triangle, or return None if the matrix is not positive definite."""
    potrf = lapack.dpotrf if matrix.dtype == np.float64 else lapack.spotrf
    clock.check(flops=len(matrix) ** 3 / 3 * matrix.itemsize / 8)
    factor, failed = potrf(matrix.T, lower=True, clean=False, overwrite_a=True)
    return None if failed else factor


def _inverse(upper: np.ndarray, clock: _Clock) -> np.ndarray:
    """Invert a positive definite matrix, given as its upper triangle with zeros below."""
    factor = _cholesky(upper, clock)
    if factor is None:
        raise LinAlgError("rounding has carried the iterate out of the cone")
    with clock.work(2 * len(upper) ** 3 / 3):
        half, _ = lapack.dpotri(factor, lower=True, overwrite_c=True)
    whole = half.T + half
    np.fill_diagonal(whole, half.diagonal())
    return whole


def _back_substitute(factor: np.ndarray, right: np.ndarray) -> np.ndarray:
    """Solve a system whose Cholesky factor is known."""
    trsv = blas.dtrsv if factor.dtype == np.float64 else blas.strsv
    return trsv(factor, trsv(factor, right, lower=True), lower=True, trans=True).astype(float)


def _across(matrix: np.ndarray, u: np.ndarray, v: np.ndarray) -> np.ndarray:
    """Return Bᵀ times the matrix, where B has a column e_u − e_v for each edge."""
    rows = matrix.take(u, axis=0)
    rows -= matrix.take(v, axis=0)
    return rows


def _fill_schur(
    out: np.ndarray, duals: list[np.ndarray], inverses: list[np.ndarray], ends: np.ndarray, clock: _Clock
) -> None:
    """Write the upper triangle of Σ (BᵀXB) ∘ (BᵀSB), over both blocks, for the edges in `ends`.

    Each edge enters the problem as a matrix of rank one, so this takes index gathers and no products.
    """
    u, v = ends
    matrices = [matrix.astype(out.dtype, copy=False) for matrix in duals + inverses]
    for start in range(0, len(u), _ROWS):
        clock.check()
        stop = min(start + _ROWS, len(u))
        above, left = (u[start:stop], v[start:stop]), (u[:stop], v[:stop])
        x1, x2, s1, s2 = (_across(_across(matrix, *above).T.copy(), *left) for matrix in matrices)
        x1 *= s1
        x2 *= s2
        np.add(x1, x2, out=out[:stop, start:stop])
