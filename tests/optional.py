"""CVXPY, the tests' reference solver, which cannot be installed on every supported Python."""

import importlib
import sys

import pytest

#: The first Python for which CVXPY has no wheels. pyproject.toml installs it on the earlier ones.
NO_WHEELS_FROM = (3, 15)


def import_cvxpy():
    """Return CVXPY. Where it has no wheel, skip the calling test. Elsewhere its absence is an error."""
    if sys.version_info >= NO_WHEELS_FROM:
        reason = "the reference solver CVXPY has no wheel for Python {}.{}".format(*sys.version_info)
        return pytest.importorskip("cvxpy", reason=reason)
    return importlib.import_module("cvxpy")
