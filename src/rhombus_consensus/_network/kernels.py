"""The dense linear algebra of the interior-point method.

numpy and scipy each ship their own BLAS, and the two thread pools fight when calls alternate. So everything
here goes through scipy's, and the solver never uses ``@`` on two dense arrays. LAPACK reads by columns: it is
handed transposes, which cost nothing, and its lower triangle is numpy's upper.
"""

from collections.abc import Callable

import numpy as np
from scipy.linalg import LinAlgError, blas, lapack

from .clock import _Clock

# The Schur complement is built this many rows at a time, so that the pieces stay in cache.
_ROWS = 48


def _routine(name: str, like: np.ndarray) -> Callable:
    """Return a BLAS or LAPACK routine in the precision of an array."""
    name = ("s" if like.itemsize == 4 else "d") + name
    return getattr(blas, name, None) or getattr(lapack, name)


def _inner(a: np.ndarray, b: np.ndarray) -> float:
    """Return the sum of the entrywise products, in the precision of the first array."""
    return _routine("dot", a)(a.ravel(), b.ravel()) if a.size else 0.0


def _product(scale: float, a: np.ndarray, b: np.ndarray, clock: _Clock) -> np.ndarray:
    """Return a multiple of the product of two square matrices."""
    with clock.work(2 * _cube(a)):
        return _routine("gemm", a)(scale, b.T, a.T).T


def _cholesky(matrix: np.ndarray, clock: _Clock, clean: bool = False) -> np.ndarray | None:
    """Factor in place, from the upper triangle, or return None if the matrix is not positive definite."""
    clock.check(_cube(matrix) / 3)
    factor, failed = _routine("potrf", matrix)(matrix.T, lower=True, clean=clean, overwrite_a=True)
    return None if failed else factor


def _inverse(matrix: np.ndarray, clock: _Clock) -> np.ndarray:
    """Invert a positive definite matrix, which is overwritten."""
    factor = _cholesky(matrix, clock, clean=True)
    if factor is None:
        raise LinAlgError("rounding has carried the iterate out of the cone")
    with clock.work(2 * _cube(matrix) / 3):
        half, _ = _routine("potri", factor)(factor, lower=True, overwrite_c=True)
    whole = np.add(half.T, half, order="C")
    np.fill_diagonal(whole, half.diagonal())
    return whole


def _cube(matrix: np.ndarray) -> float:
    """Return N³, the unit of cost of a dense operation, halved in single precision."""
    return len(matrix) ** 3 * matrix.itemsize / 8


def _back_substitute(factor: np.ndarray, right: np.ndarray) -> np.ndarray:
    """Solve a system whose Cholesky factor is known."""
    trsv = _routine("trsv", factor)
    return trsv(factor, trsv(factor, right, lower=True), lower=True, trans=True).astype(float)


def _across(matrix: np.ndarray, u: np.ndarray, v: np.ndarray) -> np.ndarray:
    """Return Bᵀ times the matrix, where B has a column e_u − e_v for each edge."""
    rows = matrix.take(u, axis=0)
    rows -= matrix.take(v, axis=0)
    return rows


def _edge_products(symmetric: np.ndarray, other: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """Return the diagonal of Bᵀ·symmetric·other·B, without the product of the two."""
    other, rows = other.T.copy(), max(_ROWS, 2**15 // len(other))
    parts = (ends[:, start : start + rows] for start in range(0, max(1, ends.shape[1]), rows))
    return np.concatenate([np.einsum("ij,ij->i", _across(symmetric, *p), _across(other, *p)) for p in parts])


def _fill_schur(
    out: np.ndarray, duals: list[np.ndarray], inverses: list[np.ndarray], ends: np.ndarray, clock: _Clock
) -> None:
    """Write the upper triangle of the Newton equations' matrix, for the edges in `ends` and then s.

    Each edge enters the problem as a matrix of rank one, so the edges' part is Σ (BᵀXB) ∘ (BᵀSB) over both
    blocks: index gathers, and no products.
    """
    u, v = ends
    matrices = [matrix.astype(out.dtype, copy=False) for matrix in duals + inverses]
    for start in range(0, len(u), _ROWS):
        clock.check()
        stop = min(start + _ROWS, len(u))
        x1, x2, s1, s2 = halves = [_across(m, u[start:stop], v[start:stop]).T.copy() for m in matrices]
        out[start:stop, -1] = np.einsum("ij,ij->j", x1, s1) - np.einsum("ij,ij->j", x2, s2)
        x1, x2, s1, s2 = (_across(half, u[:stop], v[:stop]) for half in halves)
        x1 *= s1
        x2 *= s2
        np.add(x1, x2, out=out[:stop, start:stop])
    out[-1, -1] = sum(map(_inner, duals, inverses))
