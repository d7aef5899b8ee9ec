"""Read a delimited table in three steps, as `csv.Sniffer` and `csv.reader` do.

1. `split` cuts the text into rows of cells, at the delimiter that is given or detected.
2. `detect` finds the rest of the `Schema`: the layout, the header and the role of each column.
3. `parse` reads the rows by that schema, and guesses nothing.

What the caller gives is never detected, and the caller is told the schema that was used.
"""

from ..options import Options
from ..parsed import ParsedGraph
from .comments import json_title_lines
from .dead_links import dead_link_notes
from .detect import detect
from .parse import parse
from .schema import LAYOUTS, describe
from .split import split_table
from .units import unit_notes

__all__ = ["LAYOUTS", "json_title_lines", "read_table"]


def read_table(text: str, suffix: str, options: Options) -> ParsedGraph:
    """Return the nodes and edges in a table, with the account of how it was read."""
    table = split_table(text, suffix, options)
    found = detect(table, options)
    parsed = parse(table, found.schema, options)
    parsed.title = LAYOUTS.get(found.schema.layout, "positions")
    parsed.details[:0] = describe(table, found.schema, options)
    if found.schema.layout.endswith("edgelist"):
        found.notes += dead_link_notes(table, found.schema, options, len(parsed.labels))
    if found.schema.layout == "positions":
        found.notes += unit_notes(parsed, found.schema)
    parsed.notes[:0] = table.notes + found.notes
    parsed.sure = found.sure
    parsed.advice += found.advice
    return parsed
