"""Sort a table's rows into titles, header and body, before any layout is tried."""

import re
from dataclasses import dataclass, replace
from itertools import compress, takewhile
from typing import Any

from ...options import Options
from ...parsed import count
from ..cells import (
    TITLE_ROWS,
    Row,
    Table,
    cell,
    column,
    counts_in,
    counts_up,
    distinct,
    is_network,
    numeric,
    wordy,
)
from ..declarations import declares_edges
from ..headings import columns_headed, coordinate_columns, endpoint_columns, identifies, is_header, words_of
from ..schema import Schema

_TALLY = r"(?i)((nodes|vertices|edges|links|arcs)[:=]?|[nm][:=]) \d+|\d+ (nodes|vertices|edges|links|arcs)"
_Top = tuple[int | None, int, bool]  # the fields `header`, `start` and `known` of an `Outline`


@dataclass(frozen=True)
class Outline:
    """A table, what the caller says about it, and where its header and its data are."""

    table: Table
    options: Options
    header: int | None  # the row of the header
    start: int  # the first row of data
    titles: list[Row]  # the rows above the header, or above the data
    counts: list[Row]  # the titles that are a single whole number
    headings: Row  # () if there is no header, and with "" for a first column of `row_names`
    body: list[Row]  # the rows of data
    known: bool  # the header has the caller's headings, or known ones such as source,target or x,y
    row_names: bool  # each row starts with a name that has no heading, as R's write.table writes it
    declares_edges: bool  # the content says that it is an edge list

    @property
    def lists_edges(self) -> bool:
        """Whether the file's content or its suffix says that it is an edge list."""
        return self.declares_edges or self.table.suffix in (".edges", ".edgelist")

    def schema(self, layout: str, **fields: Any) -> Schema:
        """Make a schema with this header and this first row of data, unless `fields` has others."""
        return replace(Schema(layout, self.table.delimiter, self.start, self.header, self.headings), **fields)


def outline_of(table: Table, options: Options) -> Outline:
    """Find the header and the first row of data. Where the caller has said, nothing is guessed."""
    if options.headings:
        header, start, known = _find_given_headings(table, options)
    elif options.header is not None:
        header, start, known = _obey_header(table, options)
    else:
        header, start, known = _guess_header(table, options)
    top = () if header is None else table.rows[header]
    if options.header is None and not options.columns:
        if known:
            _drop_copies_of_header(table, start)
        _refuse_totals(table, way="`columns`" if start > bool(top) else f"`header={bool(top)}`")
    titles, body = table.rows[: start if header is None else header], table.rows[start:]
    # Below a header, a lone number is a node, such as the root in a table of parents.
    above = takewhile(lambda row: len(row) != table.width or not identifies(row[0]), titles)
    counts: list[Row] = [row for row in above if len(row) == 1 and counts_in(row)]
    row_names = bool(top) and _has_row_names(table, options, top, body, known)
    headings = ("", *top) if row_names else top
    declared = declares_edges(table.text)
    return Outline(table, options, header, start, titles, counts, headings, body, known, row_names, declared)


def given_columns(outline: Outline) -> tuple[int, ...]:
    """Return the positions of the columns that the caller gave."""
    options, places = outline.options, []
    for given in options.columns or ():
        if isinstance(given, str):
            places += columns_headed(outline.headings, given)
            if len(columns_headed(outline.headings, given)) > 1:
                raise ValueError(f"several columns are headed {given!r}, so give `columns` positions")
        elif given < (widest := max(map(len, outline.table.rows))):
            places.append(int(given))
        else:
            raise ValueError(
                f"it has {count(widest, 'column')}, counted from {options.position(0)}, and none is "
                f"{options.position(given)}, so check `columns` and `delimiter`"
            )
    if not distinct(places):
        raise ValueError(f"`columns={options.columns!r}` names one column twice, so fix it")
    return tuple(places)


def _find_given_headings(table: Table, options: Options) -> _Top:
    rows = table.rows[:TITLE_ROWS]
    for i, row in enumerate(rows):
        if is_header(row, options.headings):
            return i, i + 1, True
    top = max(rows, key=lambda row: sum(bool(columns_headed(row, given)) for given in options.headings))
    absent = next(given for given in options.headings if not columns_headed(top, given))
    raise ValueError(f"no column is headed {absent!r} on {table.quote(top)}, so check `columns`")


def _obey_header(table: Table, options: Options) -> _Top:
    """Take the first row for the header or for data, as the caller says. Only counts may come before it."""
    first = 0
    if options.format == "counted-edgelist" or not (options.format or options.header or options.radius):
        first = len(list(takewhile(lambda row: len(row) == 1 and counts_in(row), table.rows[:-1][:2])))
    if not options.header:
        return None, first, False
    top = table.rows[first]
    if len(top) == 1 < table.width and not options.format:
        raise ValueError(f"{table.quote(top)} is too short for a header, so give `columns` the headings")
    return first, first + 1, bool(coordinate_columns(top) if options.radius else endpoint_columns(top))


def _guess_header(table: Table, options: Options) -> _Top:
    for i, row in enumerate(table.rows[:TITLE_ROWS]):
        if coordinate_columns(row) if options.radius else _heads_edges(table, i):
            return i, i + 1, True
    ends = [place for place in options.columns or () if not isinstance(place, str) and not options.radius]
    start = _first_data(table, *ends)
    headed = start > 0 and len(table.rows[start - 1]) >= max(table.width - 1, 2)
    return start - 1 if headed else None, start, False


def _heads_edges(table: Table, i: int) -> bool:
    """Tell whether a row has known headings for the endpoints, and is neither a title nor an edge."""
    row = table.rows[i]
    if not (pairs := endpoint_columns(row)):
        return False
    ends = pairs[0]
    u, v = (row[end] for end in ends)
    plain_words = len(u) > 1 and len({word[:-1] for word in words_of([u, v])}) > 1
    if plain_words and i == 0 and len(row) == table.width:
        return True
    body = [below for below in table.rows[i + 1 :] if below != row]
    if len(row) != table.width and body and (endpoint_columns(body[0]) or max(ends) >= max(map(len, body))):
        return False  # a title, such as "Links from here to there"
    names = {*column(body, ends[0]), *column(body, ends[1])}
    if any(len(above) > 1 and above[0] in names for above in table.rows[:i]):
        return False  # the edges have begun
    if plain_words:
        return True
    # u and v, or node1 and node2, may well be nodes, or the labels of a matrix.
    earlier = {above[end] for above in table.rows[:i] if len(above) == len(row) for end in ends}
    are_nodes = earlier & (names | {u, v}) or {u, v, u[:-1] + "3"} & (names - {"3"})
    zero_diagonal = (re.fullmatch("0([.,]0*)?", cell(below, k)) for k, below in enumerate(body))
    return bool(body) and not are_nodes and not (len(body) == len(row) > 2 and all(zero_diagonal))


def _first_data(table: Table, first: int = 0, second: int = 1) -> int:
    """Find the first row below any titles, and below any words that stand above numbers.

    Each comment gives a table that its condition exists for, with a slash for a line break.
    """
    rows = table.rows
    # Most files start with numbers, as in 7 8 / 1 2, and need no search. Only 0 1 2 … could be a header.
    if len(rows[0]) > 1 and numeric(rows[0]) and not counts_up(rows[0], [0]):
        return 0
    width = table.width
    tail = [row for row in rows[max(len(rows) // 2, 1) :][-1000:] if len(row) == width]
    number_columns = [place for place in range(width) if tail and numeric(column(tail, place))]
    later = {*column(rows[TITLE_ROWS:], first), *column(rows[TITLE_ROWS:], second)}
    last = min(len(rows) - 1, TITLE_ROWS)
    for i, row in enumerate(rows[:last]):
        below = rows[i + 1 : TITLE_ROWS]
        names = later.union(column(below, first), column(below, second)) - {""}
        # pandas numbers the columns. That is a header in 0,1 / a,b / b,c, but an edge in 0 1 / 1 2 / 2 3.
        numbered = counts_up(row, [0]) and wordy(names)
        # The title of nodes 3 / 1 2 / 2 3 shares a number with the edges by chance.
        tally = re.fullmatch(_TALLY, " ".join(row[:2])) and numeric(names.intersection(row))
        if len(row) < 2 or numbered or tally:  # one cell is a title: Roads / a b / b c
            continue
        # A row that shares a node with the rest is an edge, however odd it looks: hub 1 / 1 2 / 2 3.
        # Its second cell is not enough in a long title, as in Route 2 of 1990 / 1 2 / 2 3, unless the first
        # is a number too: 4 2 x / 1 2 / 2 3.
        u, v = cell(row, first), cell(row, second)
        shares_node = u in names or (u and v in names and (len(row) <= width or numeric([u, v])))
        values = [
            cell(row, place) for place in number_columns if cell(row, place).lower() not in ("na", "nan")
        ]
        # A row with no node in common is data if it is all numbers: Roads / 7 8 9 / 1 2 / 2 3. So is a full
        # row that has numbers or NA above the columns of numbers: f g NA / a b 1 / b c 2. But a header
        # has words there, as in p q km / 1 3 5 / 3 2 7, or an empty corner, as in ,x / a,b / b,c.
        if shares_node or numeric(row) or (len(row) == width and row[0] and numeric(values)):
            return i
    return last


def _drop_copies_of_header(table: Table, start: int) -> None:
    """Files that were joined repeat their header."""
    top = table.rows[start - 1]
    if table.rows.count(top) > 1:
        kept = [i < start or row != top for i, row in enumerate(table.rows)]
        table.rows, table.lines = list(compress(table.rows, kept)), list(compress(table.lines, kept))


def _refuse_totals(table: Table, way: str) -> None:
    *rows, last = table.rows
    if re.fullmatch(r"(?i)(grand )?totals?|sum|all", last[0]) and not any(last[0] in row[:2] for row in rows):
        raise ValueError(
            f"{table.quote(last)} looks like totals, so delete it and any column of totals, or give {way} if "
            "it is a node"
        )


def _has_row_names(table: Table, options: Options, top: Row, body: list[Row], known: bool) -> bool:
    """Tell whether the one column that has no heading is the first."""
    if max(map(len, body), default=0) != len(top) + 1 or not distinct(names := column(body, 0)):
        return False
    numbers = all(map(str.isdigit, names))
    if f'"{top[0]}"' in table.text and f'\n"{names[0]}"' in table.text and (numbers or known):
        return True
    if options.radius:  # a header that has an id leaves no doubt only if words come second
        has_id = any(map(identifies, top))
        return known and (wordy(column(body, 1)) if has_id else counts_up(names) or wordy(names))
    # The extra column could also be the last one, so the columns after the first must look like endpoints.
    u, v = next(iter(endpoint_columns(top)), (0, 1))
    edges = list(zip(column(body, u + 1), column(body, v + 1), strict=True))
    nodes = {name for edge in edges for name in edge}
    if "" in nodes or not (numbers if known else counts_up(names)):
        return False
    one_weight = len({target for _, target in edges}) == 1
    return wordy(nodes) or (all(map(str.isdigit, nodes)) and not one_weight and is_network(edges))
