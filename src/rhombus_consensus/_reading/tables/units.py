"""Note the signs that the positions and the radius are in different units."""

import math

import numpy as np

from ..parsed import ParsedGraph
from .headings import coordinate_columns
from .schema import Schema


def unit_notes(parsed: ParsedGraph, schema: Schema) -> list[str]:
    """Return at most one note on a network that a radius has made from positions."""
    complete = len(parsed.edges) == math.comb(len(parsed.labels), 2)
    if schema.degrees:
        return ["the radius joins every pair of nodes, so check that it is in kilometres"] * complete
    if complete:
        return [
            "the radius joins every pair of nodes, so if the coordinates are degrees, put them in a table "
            "with the headings longitude (for x) and latitude (for y), and give the radius in kilometres"
        ]
    if not coordinate_columns(schema.headings) and _like_degrees(np.array(list(parsed.positions.values()))):
        return [
            "took the coordinates for distances, so if they are degrees, head them latitude and longitude "
            "and give the radius in kilometres"
        ]
    return []


def _like_degrees(points: np.ndarray) -> bool:
    """Degrees have decimals and stay in range, and unlike the coordinates of a plan they are far from 0."""
    sizes = abs(points[:, :2])
    if sizes.max() > 180 or sizes.max(axis=0).min() > 90 or not (sizes % 0.25).any():
        return False
    return bool((sizes.min(axis=0) > np.maximum(np.ptp(sizes, axis=0), 3)).any())
