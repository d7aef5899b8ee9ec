"""What the paper prints and claims, and a check of each claim."""

from . import _appendix, _main_results, _preliminaries, _section_iv
from ._ledger import Claim, Finding
from ._printed import TABLE_1, printed_polynomial

__all__ = ["CLAIMS", "TABLE_1", "Claim", "Finding", "printed_polynomial", "verify"]

#: Every checkable claim, in the paper's order.
CLAIMS: tuple[Claim, ...] = tuple(
    claim
    for section in (_preliminaries, _main_results, _section_iv, _appendix)
    for claim in vars(section).values()
    if isinstance(claim, Claim)
)


def verify() -> list[Finding]:
    """Run the check of every claim, which takes a few seconds."""
    return [claim.check() for claim in CLAIMS]
