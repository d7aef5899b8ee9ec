"""A primal-dual interior-point method for problem (3).

With y = (w, s) for the free weights and the bound on the SLEM, it minimises s subject to

    Z₁ = sI − W(w) + 2·11ᵀ/N ⪰ 0,    Z₂ = sI + W(w) ⪰ 0,    z = h + Gy ≥ 0.

The constant vector has the eigenvalue s + 1 in both blocks, so it never binds. The linear rows keep the weights
and the diagonal of W nonnegative, and there are none unless that is asked for. X₁, X₂ and x are the dual
variables, and S stands for Z⁻¹. A step is Mehrotra's predictor and corrector along the HKM direction. The
weights are feasible throughout; the dual becomes so on the way.
"""

from bisect import bisect_left
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg import LinAlgError

from .clock import _Clock
from .edges import _node_sums
from .kernels import _ROWS, _across, _back_substitute, _cholesky, _fill_schur, _inner, _inverse, _product
from .problem import _Problem

# How W enters each block, less the sign: Z = sI + sign·(L(w) − I) + a constant.
_SIGNS = (1.0, -1.0)

# Step lengths are picked from these lists by trial Cholesky, which is far cheaper than an eigenvalue. The
# predictor's length only sets the centring, so a rough one will do.
_ROUGH = (0.99, 0.95, 0.88, 0.78, 0.65, 0.5, 0.3)
_FINE = (1.1, 1.0, 0.98, 0.95, 0.91, 0.86, 0.8, 0.73, 0.66, 0.58, 0.5, 0.42, 0.34, 0.26, 0.18)

# Above this duality gap the Schur complement is built and factored in single precision, twice as fast.
# The error only leaves the dual a little infeasible, which the next step mends.
_SINGLE_ABOVE = 1e-4
_GAM = (0.9, 0.09)
_EX = 1.0
_TH = 0.9
_S0 = 0.0


class _Direction(NamedTuple):
    y: np.ndarray
    X: list[np.ndarray]
    x: np.ndarray
    z: np.ndarray
    Z: list[sparse.csr_array]


class _InteriorPoint:
    """The current iterate, and the step that improves it."""

    def __init__(self, problem: _Problem, clock: _Clock) -> None:
        self.problem, self.clock = problem, clock
        self.size = size = problem.size
        self.ends = u, v = np.ascontiguousarray(problem.ends[:, problem.free])
        count = len(u)
        degrees = np.bincount(np.append(u, v), minlength=size)
        self.capped = np.flatnonzero(degrees * problem.nonnegative)

        # A change in Z keeps the graph's pattern, so the sparse structure is laid out once.
        rows, columns = np.concatenate([u, v, np.arange(size)]), np.concatenate([v, u, np.arange(size)])
        self.order = np.argsort(rows, kind="stable")
        pattern = np.zeros(len(rows)), columns[self.order], np.append(0, np.cumsum(degrees + 1))
        self.changes = [sparse.csr_array(pattern, shape=(size, size)) for _ in _SIGNS]
        self.schur = np.zeros((count + 1) ** 2)
        self.single = True

        # Start on the central path's equation XZ = μI, from weights a little short of Metropolis's.
        weights = _TH * problem.shares()
        everything = problem.complete(weights)
        diagonal = 1 - _node_sums(size, problem.ends, everything)
        gershgorin = (abs(diagonal) + _node_sums(size, problem.ends, abs(everything))).max()
        self.y = np.append(weights, gershgorin * (1.02 + _S0))
        self.S = self._inverses()
        mu = 1 / sum(S.trace() for S in self.S)
        self.X = [mu * S for S in self.S]
        self.x = mu / self._linear_slack(self.y)
        self.terms = 2 * size + len(self.x)
        self.gap = mu * self.terms

    @property
    def prices(self) -> np.ndarray:
        """The multipliers of the nodes' budgets."""
        prices = np.zeros(self.size)
        prices[self.capped] = self.x[self.ends.shape[1] :]
        return prices

    def step(self) -> None:
        """Move to the next iterate, or raise LinAlgError if rounding leaves no way forward."""
        self.S = self.S or self._inverses()
        z = self._linear_slack(self.y)
        factor = self._factor_schur(z)
        target = np.zeros(len(self.y))
        target[-1] = 1.0

        # The predictor aims straight at XZ = 0. How far it gets decides how much to centre.
        guess = self._direction(_back_substitute(factor, -target), z)
        dual, primal = self._lengths(guess, z, _ROUGH)
        mu = self._gap_after(guess, z, dual, primal)
        mu = (mu / self.gap) ** _EX * self.gap / self.terms
        caution = _GAM[0] + _GAM[1] * min(dual, primal)

        # The corrector aims at XZ = μI, less the second-order term that the predictor left out.
        aims = [-(dZ @ dX) for dX, dZ in zip(guess.X, guess.Z, strict=True)]
        for aim in aims:
            aim.flat[:: self.size + 1] += mu
        linear_aim = mu - guess.x * guess.z
        del guess
        right = self._adjoint(aims, linear_aim / z) - target
        move = self._direction(_back_substitute(factor, right), z, aims, linear_aim)
        dual, primal = (min(1.0, caution * length) for length in self._lengths(move, z, _FINE))

        self.gap = self._gap_after(move, z, dual, primal)
        self.y = self.y + primal * move.y
        self.x = self.x + dual * move.x
        for X, dX in zip(self.X, move.X, strict=True):
            dX *= dual
            X += dX
        self.S = []

    def _entries(self, y: np.ndarray) -> tuple[np.ndarray, np.ndarray, float]:
        """Return W's entries on the edges and on the diagonal, and s."""
        weights = self.problem.complete(y[:-1])
        return weights, 1 - _node_sums(self.size, self.problem.ends, weights), y[-1]

    def _slack(self, block: int, y: np.ndarray) -> np.ndarray:
        """Return Z₁ or Z₂ at y, right in the upper triangle and zero below."""
        weights, diagonal, s = self._entries(y)
        constant = 2 / self.size if block == 0 else 0.0
        Z = self.upper * constant
        Z[tuple(self.problem.ends)] = constant - _SIGNS[block] * weights
        Z.flat[:: self.size + 1] = s + constant - _SIGNS[block] * diagonal
        return Z

    def _inverses(self) -> list[np.ndarray]:
        self.upper = getattr(self, "upper", None)
        if self.upper is None:
            self.upper = ~np.tri(self.size, k=-1, dtype=bool)
        return [_inverse(self._slack(block, self.y), self.clock) for block in (0, 1)]

    def _linear_slack(self, y: np.ndarray, budgets: float = 1.0) -> np.ndarray:
        """Return z = h + Gy: the free weights, then what each node has left. Gy alone for ``budgets=0``."""
        if not self.problem.nonnegative:
            return y[:0]
        left = budgets * self.problem.budgets - _node_sums(self.size, self.ends, y[:-1])
        return np.append(y[:-1], left[self.capped])

    def _adjoint(self, matrices: list[np.ndarray], linear: np.ndarray) -> np.ndarray:
        """Return the left side of the dual's equations at X = S·matrix, x = linear, without the product."""
        u, v = self.ends
        sums = np.zeros(len(self.y))
        rows = max(_ROWS, 2**15 // self.size)
        for sign, S, matrix in zip(_SIGNS, self.S, matrices, strict=True):
            sums[-1] += _inner(S, matrix)
            matrix = matrix.T.copy()
            for start in range(0, len(u), rows):
                part = slice(start, min(start + rows, len(u)))
                pair = _across(S, u[part], v[part]), _across(matrix, u[part], v[part])
                sums[part] += sign * np.einsum("ij,ij->i", *pair)
        if linear.size:
            at_nodes = np.zeros(self.size)
            at_nodes[self.capped] = linear[len(u) :]
            sums[:-1] += linear[: len(u)] - at_nodes[u] - at_nodes[v]
        return sums

    def _factor_schur(self, z: np.ndarray) -> np.ndarray:
        """Factor the matrix of the Newton equations, once they are reduced to the change in y."""
        order = len(self.y)
        border = self._adjoint(self.X, z[:0])
        self.single = self.single and bool(self.gap > _SINGLE_ABOVE)
        # With many optima the matrix tends to a singular one, and a little more on its diagonal saves it.
        attempts = [(np.float64, ridge) for ridge in (0.0, 1e-14, 1e-12, 1e-10)]
        for precision, ridge in [(np.float32, 0.0)] * self.single + attempts:
            schur = self.schur.view(precision)[: order * order].reshape(order, order)
            _fill_schur(schur, self.X, self.S, self.ends, self.clock)
            schur[:, -1] = border
            if z.size:
                self._add_linear_rows(schur, self.x / z)
            if ridge:
                schur.flat[:: order + 1] *= 1 + ridge
            factor = _cholesky(schur, self.clock)
            if factor is not None:
                return factor
            self.single = False
        raise LinAlgError("the Newton equations are singular")

    def _add_linear_rows(self, schur: np.ndarray, ratios: np.ndarray) -> None:
        """Add Gᵀ diag(x/z) G."""
        count = self.ends.shape[1]
        schur[np.diag_indices(count)] += ratios[:count]
        for node, ratio in zip(self.capped, ratios[count:], strict=True):
            edges = np.flatnonzero((self.ends == node).any(axis=0))
            schur[edges[:, None], edges] += ratio

    def _direction(
        self,
        dy: np.ndarray,
        z: np.ndarray,
        aims: list[np.ndarray] | None = None,
        linear_aim: np.ndarray | float = 0.0,
    ) -> _Direction:
        """Complete a change in y to a solution of Z·dX + dZ·X = aim − ZX, made symmetric."""
        if not np.isfinite(dy).all():
            raise LinAlgError("the Newton step is not finite")
        dw, ds = dy[:-1], dy[-1]
        diagonal = _node_sums(self.size, self.ends, dw)
        dXs = []
        for block, (sign, X, S, dZ) in enumerate(zip(_SIGNS, self.X, self.S, self.changes, strict=True)):
            dZ.data = np.concatenate([-sign * dw, -sign * dw, ds + sign * diagonal])[self.order]
            right = dZ @ X
            if aims:
                right -= aims[block]
            right = _product(S, right, self.clock)
            dX = right + right.T
            dX *= -0.5
            dX -= X
            dXs.append(dX)
        dz = self._linear_slack(dy, budgets=0.0)
        return _Direction(dy, dXs, (linear_aim - self.x * dz) / z - self.x, dz, self.changes)

    def _lengths(self, move: _Direction, z: np.ndarray, ladder: tuple[float, ...]) -> tuple[float, float]:
        """Return how far the dual and the primal can each move and stay inside their cones."""
        return (
            self._longest(lambda block, t: self.X[block] + t * move.X[block], move.x / self.x, ladder),
            self._longest(lambda block, t: self._slack(block, self.y + t * move.y), move.z / z, ladder),
        )

    def _longest(
        self, moved: Callable[[int, float], np.ndarray], rates: np.ndarray, ladder: tuple[float, ...]
    ) -> float:
        """Return the first length on the ladder, or half of its last and so on, that every cone allows."""
        length = min(ladder[0], -1 / rates.min(initial=-1e-9))
        for block in (0, 1):

            def fits(t: float, block: int = block) -> bool:
                return _cholesky(moved(block, t), self.clock) is not None

            # The first block is nearly always the one that binds.
            if block == 1 and fits(length):
                break
            rungs = [length] * (block == 0) + [t for t in ladder if t < length]
            found = bisect_left(rungs, True, key=fits)
            if found < len(rungs):
                length = rungs[found]
                continue
            length = min(length, ladder[-1])
            while not fits(length := length / 2):
                if length < 1e-6:
                    raise LinAlgError("no step stays inside the cone")
        return length

    def _gap_after(self, move: _Direction, z: np.ndarray, dual: float, primal: float) -> float:
        """Return Σ⟨X, Z⟩ + xᵀz after a move."""
        y = self.y + primal * move.y
        weights, diagonal, s = self._entries(y)
        u, v = self.problem.ends
        gap = _inner(self.x + dual * move.x, z + primal * move.z)
        for sign, X, dX in zip(_SIGNS, self.X, move.X, strict=True):
            gap += _inner(X.diagonal() + dual * dX.diagonal(), s - sign * diagonal)
            gap -= 2 * sign * _inner(X[u, v] + dual * dX[u, v], weights)
        return max(0.0, gap + 2 / self.size * (self.X[0].sum() + dual * move.X[0].sum()))
