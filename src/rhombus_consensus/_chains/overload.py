"""The fixed-size system that gives the optimum of a chain with an overloaded rhombus.

The book derives it in "Where the theorem stops", as (B5) to (B8), and the names follow that chapter:
mu = 1 − s, nu = 1 + s, and t is its tau. Each side of the rhombus has a stretch rho = exp(theta) ≥ 1.
Three nested searches solve it, each in one variable and within a bracket, so none can end on a wrong root:

1. along a ray in the plane of the two thetas, until s and −s are both eigenvalues of W0;
2. over the ray's direction, until the dual point is feasible;
3. over mu, until the stratum equals s.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from scipy.optimize import brentq

from .spectrum import EPS


@dataclass(frozen=True)
class Tail:
    """What the rhombi on one side of the largest pass on to it, under the paper's weights."""

    flows: list[float]  # along each edge orbit from the chain's end, when the next orbit carries 1
    slack: float  # 1 − load, computed without that subtraction

    @property
    def load(self) -> float:
        """The book's 1/g, which is zero where there is no tail."""
        return self.flows[-1] if self.flows else 0.0


def run_tail(orders: Sequence[int], mu: float) -> Tail:
    """Run recursion (17) inward from an end, in node values and flows, which keeps a tiny mu exact."""
    value, flow, flows = 1.0, mu, []
    for n in orders:
        resistance = 1 + 1 / n
        for size in (n, 1):
            flows.append(flow)
            value -= flow * resistance
            flow += mu * size * value
    return Tail([f / flow for f in flows], mu * value / flow)


@dataclass(frozen=True)
class Core:
    """A point of the system: the pairs are (left, right)."""

    mu: float
    tails: tuple[Tail, Tail]
    thetas: tuple[float, float]
    t: float
    weights: tuple[float, float]

    def log_dual_t(self) -> float:
        """Return the logarithm of the t that dual feasibility asks for."""
        left, right = (theta + math.log(-math.expm1(-2 * theta)) / 2 for theta in self.thetas)
        return left - right + math.log(self.weights[1] / self.weights[0])

    def excess(self) -> float:
        """Return how far the stratum is below s, relative to mu."""
        return sum(self.weights) / self.mu - 1


def _root(function: Callable[[float], float], low: float, high: float, xtol: float = 1e-300) -> float:
    return float(brentq(function, low, high, xtol=xtol, rtol=4 * EPS, maxiter=2000))


class Rhombus:
    """The system at one value of mu, for the rhombus at `index`."""

    def __init__(self, orders: Sequence[int], index: int, mu: float) -> None:
        self.n, self.mu, self.nu = float(orders[index]), mu, 2 - mu
        self.tails = run_tail(orders[:index], mu), run_tail(orders[:index:-1], mu)
        self.spare = [self.n * tail.slack + 1 - mu * (self.n + 1) for tail in self.tails]

    def _bend(self, theta: float) -> float:
        return self.mu * self.nu * math.sinh(theta / 2) ** 2

    def _phi(self, side: int, theta: float) -> float:
        return max(self.spare[side] - self.n * self.tails[side].load * self._bend(theta), 0.0)

    def _room(self, left: float, right: float) -> float:
        """Zero where W0 has the eigenvalues ±s. It falls along every ray from the origin."""
        return self._phi(0, left) * self._phi(1, right) / (1 + self._bend(right - left)) - 1

    def at(self, left: float, right: float) -> Core:
        """Complete a pair of thetas with no room left to a point of the system."""
        mu, nu, n, kappa = self.mu, self.nu, self.n, math.exp(right - left)
        # Either side gives t. The larger phi has lost fewer digits, and none is known below its rounding.
        phi = [max(self._phi(i, theta), EPS * (1 + self.spare[i])) for i, theta in enumerate((left, right))]
        t = 2 * phi[0] / (nu + mu * kappa) if phi[0] > phi[1] else (nu + mu / kappa) / (2 * phi[1])

        def weight(tail: Tail, theta: float, across: float) -> float:
            return nu / (n + 1 + n * tail.load * (nu * math.exp(-theta) + mu) / 2 + across)

        weights = weight(self.tails[0], left, t * kappa), weight(self.tails[1], right, 1 / (t * kappa))
        return Core(mu, self.tails, (left, right), t, weights)

    def _along(self, slant: float) -> Core:
        """Search the ray on which log(theta_left / theta_right) = slant."""
        left, right = math.exp(min(slant, 0)), math.exp(-max(slant, 0))
        reach = 1.0
        while self._room(reach * left, reach * right) > 0:
            reach *= 2
        reach = _root(lambda r: self._room(r * left, r * right), 0, reach)
        return self.at(reach * left, reach * right)

    def heaviest(self) -> Core:
        """Return the point that puts the most weight on the rhombus while W0 stays within ±s."""
        if self._room(0, 0) <= 0:
            return self.at(0, 0)

        def mismatch(slant: float) -> float:
            core = self._along(slant)
            return core.log_dual_t() - math.log(core.t)

        reach = 1.0
        while mismatch(-reach) > 0 or mismatch(reach) < 0:
            reach *= 2
        return self._along(_root(mismatch, -reach, reach, xtol=4 * EPS))


def solve_core(orders: Sequence[int], index: int, quotient_gap: float) -> Core:
    """Solve the system, for a chain of two rhombi or more whose rhombus at `index` is overloaded."""
    seen: dict[float, Core] = {}

    def excess(mu: float) -> float:
        if mu not in seen:
            seen[mu] = Rhombus(orders, index, mu).heaviest()
        return seen[mu].excess()

    low, high = 2 / (orders[index] + 1), min(quotient_gap, 4 / (orders[index] + 4))
    if excess(low) > 0 > excess(high):  # otherwise the root is at an end, to rounding
        _root(excess, low, high)
    # Just past the threshold the weights move like the square root of the change in mu. So take the
    # side of the final bracket on which the stratum is within bounds.
    return seen[max((mu for mu in seen if seen[mu].excess() >= 0), default=low)]
