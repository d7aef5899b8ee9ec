"""The least and the greatest eigenvalue of a weight matrix, apart from the constant vector's eigenvalue 1.

The method depends on the matrix.

- Small or dense: LAPACK's dense eigenvalues.
- Sparse, with factors that would fill in: Lanczos. Such a network has a small diameter for its size,
  so Lanczos needs few steps.
- Sparse, with low fill: shift-and-invert Lanczos, since plain Lanczos is slow there. The inertia of each
  factorisation also shows that no eigenvalue lies beyond the shift.
"""

import numpy as np
from scipy import linalg, sparse

from .factoring import Factors, ZeroPivot, elimination_core
from .lanczos import Operator, lanczos

#: A computed SLEM this near to 1 cannot be told from 1.
COUNTS_AS_ONE = 1 - 1e-14

# Dense eigenvalues are the quickest up to this many nodes, or with fewer entries than this for each nonzero.
_DENSE_NODES, _DENSE_ENTRIES_PER_NONZERO = 800, 10
# The absolute accuracy, for a matrix with entries of the usual size.
_ACCURACY = 1e-13
# The most Lanczos steps: to find a first shift, as the only method, for each shift, and for an estimate.
_STEPS_FOR_FIRST_SHIFT, _STEPS_ALONE, _STEPS_PER_SHIFT, _STEPS_FOR_ESTIMATE = 120, 100_000, 40, 24
# A shift this far above 1 is above the constant vector's eigenvalue, whatever the rounding.
_ABOVE_ONE = 1e-11


def unchecked_slem(matrix: np.ndarray | sparse.csr_array) -> float:
    """Return the SLEM of W, which must be symmetric with rows that sum to 1. `weights.slem` checks that."""
    return max(map(abs, extremes(matrix, for_slem=True)))


def extremes(matrix: np.ndarray | sparse.csr_array, for_slem: bool = False) -> tuple[float, float]:
    """Return the least and greatest eigenvalue of W on the vectors that sum to zero.

    With `for_slem`, the least is only an estimate if it is nearer to 0 than the greatest is.
    """
    size = matrix.shape[0]
    if size == 1:
        return 0.0, 0.0
    if size <= _DENSE_NODES or (matrix != 0).sum() > size * size / _DENSE_ENTRIES_PER_NONZERO:
        return _dense_extremes(matrix if isinstance(matrix, np.ndarray) else matrix.toarray())
    return _sparse_extremes(sparse.csr_array(matrix), for_slem)


def _dense_extremes(matrix: np.ndarray) -> tuple[float, float]:
    # Move the constant vector's eigenvalue to the mean of the others, so that it is not an extreme one.
    size = len(matrix)
    mean = (np.trace(matrix) - 1) / (size - 1)
    values = linalg.eigvalsh(matrix + (mean - 1) / size, overwrite_a=True, check_finite=False, driver="ev")
    return float(values[0]), float(values[-1])


def _sparse_extremes(matrix: sparse.csr_array, for_slem: bool) -> tuple[float, float]:
    low_fill = elimination_core(matrix) is None
    # Rounding error grows with the row sums, which are at most 3 for the usual weights.
    accuracy = _ACCURACY * max(1.0, abs(matrix).sum(axis=1).max() / 3)
    residual_goal = 10 * accuracy
    steps = _STEPS_FOR_FIRST_SHIFT if low_fill else _STEPS_ALONE
    (least, greatest), errors = lanczos(matrix.dot, matrix.shape[0], steps, residual_goal, by_residual=True)
    refine_least, refine_greatest = low_fill | (errors > residual_goal)

    if refine_greatest:
        greatest = _refine_greatest(matrix, greatest, errors[1], accuracy)
    if refine_least and for_slem and greatest > 0:
        # If every eigenvalue is above −greatest, the least one does not affect the SLEM.
        refine_least = _shifted_inverse(-matrix, greatest) is None
    if refine_least:
        least = -_refine_greatest(-matrix, -least, errors[0], accuracy)
    return float(least), float(greatest)


def estimate_greatest(matrix: sparse.csr_array, accuracy: float) -> float:
    """Estimate the greatest eigenvalue λ from below, by one factorisation, or return 1 if it is 1 or more.

    `accuracy` is that of 1/(1 − λ), the eigenvalue of the inverse.
    """
    shift = 1 + _ABOVE_ONE
    inverse = _shifted_inverse(matrix, shift)
    if inverse is None:
        return 1.0
    (_, greatest_of_inverse), _ = lanczos(inverse, matrix.shape[0], _STEPS_FOR_ESTIMATE, accuracy)
    return shift - 1 / greatest_of_inverse


def _refine_greatest(matrix: sparse.csr_array, estimate: float, margin: float, accuracy: float) -> float:
    """Raise an estimate from below to the greatest eigenvalue, by shift-and-invert Lanczos.

    Each shift is `margin` above the estimate. The margin grows while some eigenvalue is above the shift, and
    otherwise shrinks, until it is within the accuracy.
    """
    margin = max(margin, 4 * accuracy)
    while margin > accuracy:
        shift = estimate + margin
        if estimate < 1 < shift + _ABOVE_ONE:
            shift = 1 + _ABOVE_ONE
        try:
            inverse = _shifted_inverse(matrix, shift)
        except ZeroPivot:  # this shift gives no information, so try another
            margin *= 2
            continue
        if inverse is None:
            estimate, margin = shift, 4 * margin
            continue
        # An eigenvalue θ of the inverse gives shift − 1/θ, so an error in θ is divided by θ².
        goals = np.inf, accuracy / (shift - estimate) ** 2
        (_, theta), (_, residual) = lanczos(
            inverse, matrix.shape[0], _STEPS_PER_SHIFT, goals, by_residual=True
        )
        estimate, margin = shift - 1 / theta, min(residual / theta**2, margin / 4)
    return estimate


def _shifted_inverse(matrix: sparse.csr_array, shift: float) -> Operator | None:
    """Return the inverse of (shift − W), or None if an eigenvalue is at or above the shift.

    The constant vector's eigenvalue does not count. Raises `ZeroPivot` if the factors cannot tell.
    """
    size = matrix.shape[0]
    constant_is_above = matrix.sum() / size > shift
    try:
        # Each eigenvalue above the shift gives a negative pivot. The constant vector's may be the only one.
        factors = Factors(shift * sparse.eye_array(size) - matrix)
        return factors.solve if factors.negative_eigenvalues() == int(constant_is_above) else None
    except RuntimeError:  # the matrix is singular, so the shift is an eigenvalue
        return None
    except ZeroPivot:
        if constant_is_above:
            raise
        return None  # a positive definite matrix has no zero pivot
