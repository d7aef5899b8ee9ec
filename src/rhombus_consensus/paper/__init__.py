"""What the paper prints and claims, and a check of each claim."""

from ._printed import TABLE_1, printed_polynomial

__all__ = ["TABLE_1", "printed_polynomial"]
