"""Keep pictures out of nbval's comparison of the chapters. It still compares all their text."""

import pytest


def pytest_collectstart(collector: pytest.Collector) -> None:
    # nbval skips PNG by itself, but would compare SVG as text, whose last digits differ between machines.
    if hasattr(collector, "skip_compare"):
        collector.skip_compare += ("image/svg+xml",)
