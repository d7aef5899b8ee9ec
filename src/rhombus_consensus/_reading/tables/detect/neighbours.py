"""Detect adjacency lists: a row for each node, with its neighbours."""

import re
from contextlib import suppress
from dataclasses import replace
from itertools import chain

from ...parsed import check_size
from ..cells import Row, Table, both_ways, cell, column, counts_in, distinct, fractions, numeric, wordy
from ..headings import identifies
from ..parse import neighbour_pairs, neighbour_rows
from ..schema import Schema
from .candidate import Candidate, LayoutMismatch
from .missing import padding, possible_markers
from .outline import Outline

_METIS_SUFFIXES = (".graph", ".metis")
_SUFFIXES = (*_METIS_SUFFIXES, ".adj", ".adjlist")


def detect_adjacency_list(outline: Outline) -> Candidate:
    if (outline.lists_edges or outline.known) and not outline.options.format:
        raise LayoutMismatch("it says that it lists edges")
    table, header = outline.table, 0 if outline.options.header else None
    schema = Schema("adjlist", table.delimiter, start=int(header == 0), header=header)
    metis, cells = _metis_schema(table, schema)
    if candidate := (metis and _check_metis(table, metis, cells)) or _numbered_rows(table, schema):
        return candidate
    if metis:
        _refuse_faulty_metis(table, metis, cells)
    return _named_rows(outline, replace(schema, names=0))


def _metis_schema(table: Table, schema: Schema) -> tuple[Schema | None, int]:
    """Read METIS's first line, "nodes edges [format [weights]]". Return also how many cells it promises."""
    counts, rows = counts_in(table.rows[0]), len(table.rows) - 1
    if len(counts) < 2 or rows > counts[0]:
        return None, 0
    nodes, edges, code, per_node = counts + [0, 1][len(counts) - 2 :]
    if not re.fullmatch("[01]{3}", digits := f"{code:03}"):
        return None, 0
    has_sizes, has_node_weights, has_edge_weights = (digit == "1" for digit in digits)
    schema = replace(
        schema,
        start=1,
        counted=True,
        nodes=range(1, nodes + 1),
        empty_lines=rows < nodes,
        node_weights=has_sizes + has_node_weights * per_node,
        edge_weights=has_edge_weights,
    )
    return schema, nodes * schema.node_weights + 2 * edges * (1 + has_edge_weights)


def _check_metis(table: Table, schema: Schema, cells: int) -> Candidate | None:
    """Check that line i below the counts lists the neighbours of node i, and that each lists i in turn."""
    body = table.rows[1:]
    if len(body) < 2 or sum(map(len, body)) != cells:
        return None
    # With two cells on every row, it may be an edge list that fits by chance.
    sure = set(map(len, body)) != {2} or table.suffix in _SUFFIXES
    has_gaps = table.lines[-1] - table.lines[0] > len(body) + len(table.comments)
    if schema.empty_lines and not (sure or has_gaps):
        return None
    rows = neighbour_rows(table, schema)
    edges = neighbour_pairs(rows)
    if not (edges and int(rows[-1][0]) in schema.nodes and _simple(edges) and both_ways(edges)):
        return None
    check_size(len(schema.nodes), len(table.text))
    return Candidate(schema, sure=sure or schema.empty_lines)


def _refuse_faulty_metis(table: Table, schema: Schema, cells: int) -> None:
    """Keep a damaged METIS file from being read as rows that start with their node."""
    top, *body = table.rows
    names, heads = set(chain.from_iterable(body)), column(body, 0)
    if len(set(map(len, body))) < 2 or not all(name.isdecimal() and len(name) < 13 for name in names):
        return
    if table.suffix in _METIS_SUFFIXES:
        like_metis = not distinct(heads) or not names <= {*heads, top[0]}
    else:
        in_range = all(int(name) in schema.nodes for name in names)
        like_metis = in_range and not distinct(heads) and sum(map(len, body)) <= cells
    if like_metis:
        cause = f"it looks like METIS, but its rows contradict each other or {table.quote(top)}"
        raise LayoutMismatch(cause, "check that it is whole", likely=True)


def _simple(edges: list[tuple[str, str]]) -> bool:
    return distinct(edges) and all(u != v for u, v in edges)


def _numbered_rows(table: Table, schema: Schema) -> Candidate | None:
    """Detect rows of which the i-th lists the neighbours of node i, perhaps under a line of counts."""
    rows = table.rows[schema.start :]
    counts = counts_in(rows[0]) if rows else []
    counted = counts[:1] == [len(rows) - 1]
    rows, schema = rows[counted:], replace(schema, start=schema.start + counted, counted=counted)
    cells, widths = set(chain.from_iterable(rows)), set(map(len, rows))
    if not 3 - counted < len(rows) <= 2 * len(cells):
        return None
    missing = frozenset(possible_markers(table, cells))
    first = int("0" not in cells)
    schema = replace(schema, nodes=range(first, first + len(rows)), missing=missing)
    if not cells - missing <= set(map(str, schema.nodes)):
        return None
    edges = neighbour_pairs(neighbour_rows(table, schema))
    if not _simple(edges) or (counted and not _counts_entries(counts[:2], len(edges))):
        return None
    mutual, pairs = both_ways(edges), widths == {2}
    starts_with_node = distinct(column(rows, 0)) and not pairs
    if starts_with_node and not (counted and mutual):
        return None
    if mutual:
        return Candidate(schema, sure=(counted and not pairs) or table.suffix in _SUFFIXES)
    if counted and len(counts) == 1 and not pairs:
        return Candidate(schema, sure=False, doubt="some edges are listed from one endpoint only")
    return None


def _named_rows(outline: Outline, schema: Schema) -> Candidate:
    """Detect rows that start with their node, below any header or counts."""
    table = outline.table
    if outline.options.header is None and len(table.rows) > 1:
        if _heads_neighbours(table.rows):
            return _check_named_rows(outline, replace(schema, header=0, start=1), headed=True)
        if below_titles := _below_titles(outline, schema):
            return below_titles
    counted, doubt = (False, "") if _by_networkx(table) else _starts_with_counts(table, schema.start)
    candidate = _check_named_rows(outline, replace(schema, start=schema.start + counted, counted=counted))
    if doubt:
        candidate.sure, candidate.doubt = False, candidate.doubt or doubt
    return candidate


def _heads_neighbours(rows: list[Row]) -> bool:
    """Tell whether the first row is such as "node,neighbours", or "id,n1,n2" with none of those below it."""
    top = rows[0]
    if re.match(r"(?i)neighbou?r(s|_?ids|[_ ]?1$)", cell(top, 1)):
        return True
    series = len(top) > 2 and len({re.sub(r"\d+$", "#", heading) for heading in top[1:]}) == 1
    return series and wordy(top) and all(map(set(top).isdisjoint, rows[1:]))


def _below_titles(outline: Outline, schema: Schema) -> Candidate | None:
    """Skip titles and an unknown header, but only if the rows below list every edge from both endpoints.

    Without this, a list with two neighbours on each row would pass for an edge list with weights.
    """
    above = outline.table.rows[: outline.start]
    if not above or outline.counts or not set(column(above, 0)).isdisjoint(column(outline.body, 0)):
        return None
    with suppress(LayoutMismatch):
        candidate = _check_named_rows(outline, replace(schema, header=outline.header, start=outline.start))
        edges = neighbour_pairs(neighbour_rows(outline.table, candidate.schema))
        names = set(chain.from_iterable(edges))
        if candidate.sure and edges and both_ways(edges) and all(map(names.isdisjoint, above)):
            return candidate
    return None


def _by_networkx(table: Table) -> bool:
    return bool(re.match(r"#.*\n# GMT ", table.text))


def _starts_with_counts(table: Table, start: int) -> tuple[bool, str]:
    """Tell whether the first row counts the nodes and perhaps the edges. Return also any doubt of that."""
    rows = table.rows[start:]
    if len(rows) < 3 or (counts := counts_in(rows[0]))[:1] != [len(rows) - 1]:
        return False, ""
    top, *below = rows
    heads, edges = set(column(below, 0)), neighbour_pairs(below)
    if not _counts_entries(counts, len(edges)):
        return False, ""
    if top[0] not in heads and any(top[0] in row for row in below):
        return False, ""  # it is the row of a node
    if top[0] not in heads and cell(top, 1) in heads and not both_ways(edges):
        return False, f"{table.quote(top)} could be counts"
    return True, ""


def _counts_entries(counts: list[int], entries: int) -> bool:
    """Tell whether what follows the count of nodes is nothing, the count of edges, or a common degree."""
    return counts[1:] in ([], [entries], [entries / 2], [entries / (counts[0] or 1)])


def _check_named_rows(outline: Outline, schema: Schema, headed: bool = False) -> Candidate:
    """Complete the schema, and judge how well it explains the rows. `headed` is for "node,neighbours"."""
    table, stated = outline.table, bool(outline.options.format)
    if not (written := table.rows[schema.start :]):
        raise LayoutMismatch("it has no row below its header")
    if blank := next((row for row in written if not row[0]), None):
        raise LayoutMismatch(f"{table.quote(blank)} starts with no node")
    colons = all(re.match(r"\S+:( |$)", row[0]) for row in written)
    if not (colons or stated or distinct(column(written, 0))):
        raise LayoutMismatch("a node starts more than one row")
    cells = set(chain.from_iterable(written))
    padded = len(set(map(len, written))) > 1 or not numeric(cells)
    if padded and not fractions(cells) and numeric(cells - possible_markers(table, cells) - {""}):
        schema = replace(schema, floats=not all(map(str.isdigit, cells)))
        written = neighbour_rows(table, schema)
    # Some put a colon after the node, or all its neighbours in one cell.
    nested = neighbour_rows(table, replace(schema, nested=True))
    if all(nested) and (colons or (_without_row(written) and not _without_row(nested))):
        schema = replace(schema, nested=True)
    schema = replace(schema, missing=padding(table, neighbour_rows(table, schema)))
    rows = neighbour_rows(table, schema)
    doubt = f"the neighbour {name!r} has no row" if (name := _without_row(rows)) else ""
    if doubt and _by_networkx(table):  # which gives every node a row
        raise ValueError(f"{doubt}, so check that the file is whole, and that no name holds a space")
    if not stated and fractions(set(chain.from_iterable(rows)).difference(column(rows, 0))):
        raise LayoutMismatch("its fractions are unlikely names of nodes")
    if stated or colons or _by_networkx(table) or table.suffix == ".adjlist" or (headed and not doubt):
        return Candidate(schema)
    return _judge_unmarked(table, schema, rows, doubt)


def _judge_unmarked(table: Table, schema: Schema, rows: list[Row], doubt: str) -> Candidate:
    """Judge rows that nothing but their content marks as an adjacency list.

    `doubt` names a neighbour that has no row. Each comment gives a table that its condition exists for, with
    a slash for a line break.
    """
    widths, names = set(map(len, rows)), set(filter(None, chain.from_iterable(rows)))
    written_widths = set(map(len, table.rows[schema.start :])) if schema.missing else widths
    # One column: a / b / c. An edge list: a b / b c / c NA. A truncated edge list: a e / b.
    if max(widths) < 2 or written_widths == {2} or (doubt and max(written_widths) == 2):
        raise LayoutMismatch("no row has more than two cells")
    if not all(map(distinct, rows)):  # a b c / b a a / c a b
        raise LayoutMismatch("a row names a node twice")
    # Edges with a third column: a b c / b c d / c d a. A header: node b c / b c / c d.
    # An edge with a remark: a b red / b c / c a.
    if doubt and (widths == {3} or identifies(rows[0][0]) or names - {*column(rows, 0), *column(rows, 1)}):
        advice = "give `format='adjlist'` if each row lists a node and its neighbours"
        # Rows of three lengths are hardly edges: a d / b a / c b e / d.
        raise LayoutMismatch(doubt, f"check that the file is whole, or {advice}", likely=len(widths) > 2)
    mutual = both_ways(neighbour_pairs(rows))
    if schema.missing and not mutual and min(widths) > 1:  # a,b,NA / b,c,NA / c,a,b
        raise LayoutMismatch("its missing values may be weights")
    # A short last row, with no line break after it: a b c / b a c / c a.
    if len(set(map(len, rows[:-1]))) == 1 < len(written_widths) and not table.text.endswith("\n"):
        doubt = f"{table.quote(table.rows[-1])} may be truncated"
    # Edges with two columns of numbers: 1 2 3 4 / 2 3 4 5 / 3 4 5 1 / 4 5 1 2 / 5 1 2 3.
    elif len(widths) == 1 and numeric(names) and not mutual:
        doubt = "its rows are all of one length, and list some edges from one endpoint only"
    # Three rows can be mutual by chance: 1 2 3 / 2 1 3 / 3 1 2 is also three edges with weights.
    return Candidate(schema, sure=len(rows) > 3 and mutual and not doubt, doubt=doubt)


def _without_row(rows: list[Row]) -> str:
    """Return the first neighbour that has no row of its own, or "" if all have one."""
    heads = {"", *column(rows, 0)}
    return next((name for row in rows for name in row if name not in heads), "")
