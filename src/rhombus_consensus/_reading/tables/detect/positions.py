"""Detect the columns of coordinates, and of names, in a table of positions."""

import numpy as np

from ..cells import cell, column, distinct, entry, number, numeric, usual_width
from ..headings import AXES, DEGREES, coordinate_columns, endpoint_columns, find, identifies, words_of
from .candidate import Candidate
from .outline import Outline, given_columns


def detect_positions(outline: Outline) -> Candidate:
    options, headings = outline.options, outline.headings
    if options.columns:
        axes, degrees = _given_axes(outline)
        names = _name_column(outline, axes)
        width = len(headings) if options.headings else max(map(len, [headings, *outline.body]))
    elif outline.lists_edges:
        raise ValueError(
            "it is marked as a list of edges, so leave out `radius`, or name the coordinates with `columns`"
        )
    elif outline.known:
        axes, degrees = _headed_axes(outline), not coordinate_columns(headings, [AXES])
        names, width = _name_column(outline, axes), len(headings)
    else:
        names, axes = _guess_columns(outline)
        degrees, width = False, max(axes) + 1
    schema = outline.schema("positions", width=width, columns=tuple(axes), names=names, degrees=degrees)
    return Candidate(schema)


def _given_axes(outline: Outline) -> tuple[list[int], bool]:
    """Return the caller's columns, longitude first if they are headed as degrees, and whether they are."""
    axes = list(given_columns(outline))
    order = coordinate_columns(tuple(cell(outline.headings, axis) for axis in axes), [DEGREES])
    if order and len(axes) > 2:
        raise ValueError("latitude and longitude take no third coordinate, so give `columns` those two")
    return ([axes[i] for i in order], True) if order else (axes, False)


def _headed_axes(outline: Outline) -> list[int]:
    """Return the columns that the header names, less a z that is empty or missing throughout."""
    axes = coordinate_columns(outline.headings)
    if len(axes) == 3 and all(
        entry(z) == 0 and number(z) is None for z in set(column(outline.body, axes[2]))
    ):
        return axes[:2]
    return axes


def _name_column(outline: Outline, axes: list[int]) -> int | None:
    """Choose the last column that is headed like an id or a name and is in use, or else the first column."""
    body = outline.body
    for place, heading in reversed(list(enumerate(outline.headings))):
        if heading and identifies(heading) and place not in axes and len(set(column(body, place))) > 1:
            return place
    return 0 if 0 not in axes and (outline.known or distinct(column(body, 0))) else None


def _guess_columns(outline: Outline) -> tuple[int | None, list[int]]:
    """Return the column of names and those of coordinates, where no header says which they are."""
    top = outline.headings
    if find("lat(itude)?", words_of(top)) is not None:
        raise ValueError("it has latitudes but no column headed longitude, so head one so")
    if endpoint_columns(top):
        raise ValueError("its header names the endpoints of edges, so leave out `radius`")
    width, first = usual_width(outline.body), column(outline.body, 0)
    headed_id = bool(top) and identifies(top[0])
    if width == 2 and numeric(first[-1:]) and not headed_id:
        return None, [0, 1]
    if width == 3:
        if not numeric(first):
            return 0, [1, 2]
        ids = np.array([number(name) for name in first])
        if (ids != ids.round()).any() or np.isinf(ids).any():
            return None, [0, 1, 2]
        if headed_id or (np.diff(ids) > 0).all() or (np.diff(np.sort(ids)) == 1).all():
            return 0, [1, 2]
    raise ValueError(
        "it is not clear which columns are coordinates, so name them with `columns`, or "
        "leave out `radius` if it lists edges"
    )
