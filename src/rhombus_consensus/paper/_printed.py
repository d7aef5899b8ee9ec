"""The paper's results exactly as it prints them. Nothing in this file is computed."""

from collections.abc import Mapping
from types import MappingProxyType

import sympy as sp

#: Table 1 as printed, column by column. A key is the orders, without the table's leading m.
TABLE_1: Mapping[tuple[int, ...], float] = MappingProxyType(
    {
        (2, 2): 0.8047,
        (2, 3): 0.8143,
        (2, 4): 0.8233,
        (2, 5): 0.8306,
        (2, 10): 0.8510,
        (2, 20): 0.8648,
        (3, 3): 0.8257,
        (3, 4): 0.8360,
        (3, 5): 0.8443,
        (3, 10): 0.8671,
        (5, 5): 0.8654,
        (10, 10): 0.9181,
        (20, 20): 0.9548,
        (50, 50): 0.9808,
        (100, 100): 0.9902,
        (1, 1, 1): 0.9010,
        (1, 2, 1): 0.8857,
        (1, 1, 2): 0.9091,
        (1, 3, 1): 0.8797,
        (1, 1, 3): 0.9162,
        (1, 50, 1): 0.8669,
        (2, 2, 2): 0.9031,
        (2, 3, 2): 0.8969,
        (2, 2, 3): 0.9116,
        (2, 4, 2): 0.8935,
        (2, 50, 2): 0.8829,
        (2, 4, 3): 0.9027,
        (3, 3, 3): 0.9146,
        (3, 4, 3): 0.9117,
        (3, 3, 4): 0.9214,
        (1, 1, 1, 1): 0.9397,
        (2, 1, 1, 1): 0.9460,
        (1, 2, 1, 1): 0.9353,
        (1, 2, 2, 1): 0.9289,
        (1, 2, 1, 2): 0.9428,
        (2, 1, 1, 2): 0.9521,
        (3, 1, 1, 1): 0.9507,
        (1, 3, 1, 1): 0.9349,
        (1, 3, 3, 1): 0.9262,
        (1, 3, 1, 3): 0.9491,
        (3, 1, 1, 3): 0.9609,
        (2, 2, 2, 2): 0.9423,
        (3, 2, 2, 2): 0.9476,
        (2, 3, 2, 2): 0.9409,
        (2, 3, 3, 2): 0.9393,
    }
)


def printed_polynomial(*orders: int | sp.Expr) -> sp.Expr:
    """Return the polynomial in s that appendix A prints for two rhombi, or for three.

    >>> sp.expand(printed_polynomial(1, 1))
    16*s**4 - 12*s**2 + 1
    """
    s = sp.Symbol("s")
    if len(orders) == 2:
        n1, n2 = orders
        middle = (n2 + 1) ** 2 + n1 * n2 * (n1 + 1) * (n2 + 1) + (n1 + 1) ** 2
        return (n2 + 1) ** 2 * (n1 + 1) ** 2 * s**4 - middle * s**2 + 1
    if len(orders) == 3:
        n1, n2, n3 = orders
        return (
            ((n3 + 1) ** 2 * s**2 - 1) * ((n2 + 1) ** 2 * s**2 - 1) * ((n1 + 1) ** 2 * s**2 - 1)
            + n1 * n2 * (n1 + 1) * (n2 + 1) * s**2 * (1 - (n3 + 1) ** 2 * s**2)
            + n2 * n3 * (n3 + 1) * (n2 + 1) * s**2 * (1 - (n1 + 1) ** 2 * s**2)
            + n1 * n2 * n2 * n3 * (n1 + 1) * (n3 + 1) * s**2
        )
    raise ValueError(f"the paper prints the polynomial for 2 and 3 rhombi only, not for {len(orders)}")
