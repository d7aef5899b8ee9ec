"""The record that says how a table is to be read, and that record in words."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..options import Options
from .cells import Row, Table, cell

#: The names that `format` takes for tables, and what each is called. A radius selects the layout "positions".
LAYOUTS = {
    "matrix": "an adjacency matrix",
    "adjlist": "an adjacency list",
    "edgelist": "an edge list",
    "counted-edgelist": "an edge list that starts with its size",
}
_DELIMITERS = {",": "commas", ";": "semicolons", "\t": "tabs", " ": "spaces", "|": "bars"}
_MOST_LISTED = 12


@dataclass(frozen=True)
class Schema:
    """All that the parser needs to know. Rows and columns count from 0."""

    layout: str
    delimiter: str
    start: int  # the first row of data
    header: int | None = None  # the row of the header
    headings: Row = ()  # one for each column, with "" for a column that the header leaves out
    counted: bool = False  # counts of nodes or edges stand above the data
    width: int = 0  # the most cells that a row may have, in an edge list or a table of positions
    columns: tuple[int, ...] = ()  # the endpoints, the coordinates, or the entries of a matrix
    names: int | None = None  # the column that names the node of each row
    missing: frozenset[str] = frozenset()  # the cells that stand for no node

    # Edge lists
    weight: int | None = None

    # Positions
    degrees: bool = False  # the coordinates are longitude and latitude

    # Adjacency lists
    nested: bool = False  # a cell may hold several nodes, as in "a: b, c"
    floats: bool = False  # 2.0 is the node 2, as pandas writes a column that has gaps
    nodes: range = range(0)  # with no column of names, the node of each row in turn
    empty_lines: bool = False  # an empty line is the row of a node with no neighbours, as in METIS
    node_weights: int = 0  # how many cells come before the neighbours
    edge_weights: bool = False  # a weight follows each neighbour


def name_columns(columns: Sequence[int], headings: Row, options: Options) -> str:
    """Name columns by their headings, or by position where a heading is absent or could be a position."""
    names = [
        repr(heading[:40]) if heading and not heading.isdigit() else str(options.position(column))
        for column in columns[:_MOST_LISTED]
        for heading in [cell(headings, column)]
    ]
    if len(columns) > _MOST_LISTED:
        names.append(f"{len(columns) - _MOST_LISTED:,} more")
    return f"columns {', '.join(names[:-1])} and {names[-1]}" if names[1:] else f"column {names[0]}"


def describe(table: Table, schema: Schema, options: Options) -> list[str]:
    """Put the schema into phrases, for the line "Read … as …"."""
    phrases = []
    if table.suffix not in (".npy", ".xlsx"):  # an array or a sheet has no delimiter
        phrases.append(f"separated by {_DELIMITERS.get(schema.delimiter, repr(schema.delimiter))}")
    phrases.append("no header" if schema.header is None else f"header on line {table.lines[schema.header]}")
    if schema.counted:
        phrases.append("counts above the data")
    return phrases + _roles(schema, options)


def _roles(schema: Schema, options: Options) -> list[str]:
    def name(*columns: int) -> str:
        return name_columns(columns, schema.headings, options)

    roles = [] if schema.names is None else [f"node names in {name(schema.names)}"]
    if schema.layout == "adjlist":
        if schema.nodes:
            return [f"one row of neighbours for each of the nodes {schema.nodes[0]} to {schema.nodes[-1]}"]
        return [*roles, "neighbours in the other columns"]
    if schema.layout == "matrix":
        first, last = options.position(min(schema.columns)), options.position(max(schema.columns))
        unnamed = "node names in the header" if schema.headings else "nodes numbered from 0"
        return [*(roles or [unnamed]), f"entries in columns {first} to {last}"]
    if schema.layout == "positions":
        role = "longitude and latitude" if schema.degrees else "coordinates"
        roles = [*(roles or ["nodes numbered from 0"]), f"{role} in {name(*schema.columns)}"]
    else:
        roles = [f"endpoints in {name(*schema.columns)}"]
    if unused := [column for column in range(schema.width) if column not in (schema.names, *schema.columns)]:
        roles.append(f"ignoring {name(*unused)}")
    return roles
