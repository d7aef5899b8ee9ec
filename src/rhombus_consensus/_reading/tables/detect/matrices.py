"""Detect tables that are adjacency matrices."""

import re
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ...parsed import INCIDENCE, like_incidence, refuse_incidence, whole
from ..cells import (
    TITLE_ROWS,
    Row,
    cell,
    column,
    counts_in,
    counts_up,
    distinct,
    entries,
    entry,
    numeric,
    wordy,
)
from ..schema import Schema
from .candidate import Candidate, LayoutMismatch
from .outline import Outline

# Ways to match the labels on top and at the side. R puts X before a digit, and a dot for each odd character.
_SPELLINGS: list[Callable[[str], object]] = [
    str,
    lambda label: label.casefold() if whole(label) is None else whole(label),
    lambda label: re.sub(r"[^\w.]", ".", re.sub(r"^(?=\d)", "X", label)).casefold(),
]


def detect_matrix(outline: Outline) -> Candidate:
    table, options = outline.table, outline.options
    rows_to_try = {None: TITLE_ROWS, True: 1, False: 0}[options.header]
    for header, row in enumerate(table.rows[:rows_to_try]):
        if columns := _columns_by_label(outline, header):
            schema = outline.schema("matrix", header=header, start=header + 1, columns=columns, names=0)
            return Candidate(replace(schema, headings=row if len(row) > len(columns) else ()))
        if numeric(row) and len(row) > 1:
            break
    square = options.header and len(outline.body) == len(outline.headings) > 2  # u,v,w may name its nodes
    if outline.known and not (options.format or square):
        raise LayoutMismatch("its header names the endpoints of edges")
    return _with_one_side_labelled(outline)


def _columns_by_label(outline: Outline, header: int) -> tuple[int, ...]:
    """If a row has the same labels as the first column below it, return the column of each label in turn."""
    top, size = outline.table.rows[header], len(outline.table.rows) - header - 1
    if size < 2 or len(top) not in (size, size + 1):
        return ()
    if size == 2 and header and numeric(top):  # three edges under a header can look the same
        return ()
    body, corner = outline.table.rows[header + 1 :], len(top) > size
    side, widest = column(body, 0), max(map(len, body))
    if not 2 <= widest <= size + 1 or (not corner and widest <= size):
        return ()
    if corner and not outline.options.header and _is_first_row_of_entries(top, body):
        return ()
    words = [text for text in body[0][1:] if entry(text) is None]
    if numeric(filter(None, side)) and not distinct(side):  # entries, of which some may be empty
        return ()
    if len(words) == len(body[0]) - 1 > 0 or top[0] in words:
        return ()
    if not (order := _match_labels(top[corner:], side)):
        return ()
    if len(body[-1]) < len(body[0]) and len(set(map(len, body[:-1]))) == 1 < size - 1:
        row = outline.table.quote(body[-1])
        raise ValueError(f"{row} of the matrix is short, so fill it up, or check that the file is whole")
    return tuple(1 + i for i in order)


def _is_first_row_of_entries(top: Row, body: list[Row]) -> bool:
    """Tell entries from labels: any symmetric matrix has the same first row and first column."""
    if numeric(top[:1]):
        return True
    if not top[0] or None in map(entry, top) or counts_up(column(body, 0)):
        return False
    # The corner is a ratio such as 1/2, or a NaN or a dash that fills the diagonal.
    return "/" in top[0] or all(cell(row, i) == top[0] for i, row in enumerate(body, 1))


def _match_labels(top: Row, side: list[str]) -> list[int]:
    """Return the place on top of each label at the side, or [] if the labels differ."""
    for spelled in _SPELLINGS:
        above, beside = list(map(spelled, top)), list(map(spelled, side))
        if above == beside:
            return list(range(len(side)))
        place = {label: i for i, label in enumerate(above)}
        if len(place) == len(side) and place.keys() == set(beside):
            return [place[label] for label in beside]
    return []


def _with_one_side_labelled(outline: Outline) -> Candidate:
    """Detect a square of numbers that has labels on top, at the side, or nowhere."""
    schema = _start_of_square(outline)
    top, body = schema.headings, outline.table.rows[schema.start :]
    width, first = len(body[0]), column(body, 0)
    side = None in map(entry, set(first)) or bool(top and (not top[0] or len(top) < width))
    side = side or (len(body) == width - 1 > 2 and counts_up(first))  # the rows are numbered
    values = entries(body, side, width)
    if (faulty := np.isnan(values).any(axis=1)).any() or not values.size:
        cause = f"{outline.table.quote(body[faulty.argmax()])} has an entry that is no number"
        raise LayoutMismatch(cause, likely=len(body) == width - side > 5 and float(faulty.mean()) < 0.5)
    _require_square(outline, values)
    doubt = "" if outline.options.format else _doubt(outline, values)
    names, headings = _labels(outline, top, body, side)
    if doubt and (top or side):
        raise LayoutMismatch(doubt)
    schema = replace(schema, headings=headings, columns=tuple(range(side, width)), names=names)
    return Candidate(schema, sure=not doubt, doubt=doubt)


def _start_of_square(outline: Outline) -> Schema:
    """Step over a line that gives the size, or numbers the columns. Refuse rows that cannot be a square."""
    schema, body = outline.schema("matrix"), outline.body
    if len(body) > 3 and counts_in(body[0]) == [len(body) - 1] * 2 != [len(body[0])] * 2:
        schema, body = replace(schema, start=schema.start + 1, counted=True), body[1:]
    width = len(body[0]) if body else 0
    # A tall table of 0, 1 and −1 goes on, so that it can be named as an incidence matrix.
    tall = len(body) > 2 * width and not all(entry(value) in (-1, 0, 1) for row in body[-9:] for value in row)
    if tall or not body or any(len(row) != width for row in body):
        raise LayoutMismatch("it is not square")
    unheaded = outline.header is None and outline.options.header is None
    if unheaded and len(body) == width + 1 > 3 and counts_up(body[0]):
        # pandas numbers the columns.
        return replace(schema, header=schema.start, start=schema.start + 1, headings=body[0])
    return schema


def _require_square(outline: Outline, values: np.ndarray) -> None:
    """Refuse a matrix that is not square, so that it is not read as a list."""
    rows, size = values.shape
    if rows == size:
        return
    shape = f"it has {rows} rows of {size} numbers"
    like_matrix = np.isin(values, (-1, 0, 1)).all() or (rows < size and not values.diagonal().any())
    if outline.declares_edges or not (like_incidence(values) or (like_matrix and size > 2 and rows > 1)):
        raise LayoutMismatch(shape)
    raise ValueError(f"{shape}, so check that it is whole, or export its edges if it is {INCIDENCE}")


def _labels(outline: Outline, top: Row, body: list[Row], side: bool) -> tuple[int | None, Row]:
    """Return the column of the nodes' names, or else the headings that name them, or neither."""
    size = len(body)
    if not side:
        return None, top if len(top) == size else ()
    if top and counts_up(column(body, 0)) and wordy(top):  # a data frame, with its index
        return None, ("", *top[-size:])
    if top and size > 2:
        odd = next((row for row in body if row[0] not in top), top)
        raise ValueError(
            f"its rows and columns have different labels, as on {outline.table.quote(odd)}, so make them the "
            "same, or export its edges if it is a two-mode matrix"
        )
    return 0, ()


def _like_padded_lists(values: np.ndarray) -> bool:
    """Tell whether each row could be a node and its neighbours, with 0 or a missing value to fill it up."""
    nodes = values[:, 0].tolist()
    if len(nodes) < 4 or not distinct(nodes) or values.all() or not np.isin(values, [0, *nodes]).all():
        return False
    return all(distinct(row[row != 0].tolist()) for row in values)


def _doubt(outline: Outline, values: np.ndarray) -> str:
    """Say why a square of numbers may be a list instead, or return "" if it may not."""
    refuse_incidence(values)
    size, ends = len(values), values[:, :2]
    symmetric, zero_diagonal = (values == values.T).all(), not values.diagonal().any()
    like_nodes = (ends == abs(ends.round())).all()  # the first two columns could be node numbers
    # The rows or columns of a transition matrix sum to 1, and those of a Laplacian to 0.
    balanced = any(np.allclose(values.sum(axis), total, atol=0.011) for axis in (0, 1) for total in (0, 1))
    symmetric_pattern = ((values != 0) == (values.T != 0)).all() and not values.all()
    if size < 3 and (like_nodes or not balanced):
        raise LayoutMismatch("it is too small to tell")
    if np.isin(values, (-1, 0, 1)).all() or (zero_diagonal and (symmetric or size > 3)):
        return ""
    if not like_nodes and (symmetric or balanced or symmetric_pattern or size > 5):
        return ""
    if _like_padded_lists(values):
        return "its rows could be lists of neighbours, filled up to one length"
    like_edges = len({frozenset(row) for row in ends.tolist() if row[0] != row[1]}) == size
    if size > 5 and not like_edges and not np.diff(np.sort(values)).all():  # a list repeats no neighbour
        return ""
    if outline.lists_edges or not (symmetric or zero_diagonal or size > 3):
        raise LayoutMismatch("it is not symmetric")
    return "its diagonal is not 0" if symmetric else "it is not symmetric"
