"""Detect a table's schema. Every guess about layout, header and columns is made in this folder.

Each layout has a detector, which returns a `Candidate` or raises `LayoutMismatch`. Three fields say how far
to trust that answer. The examples have a slash for a line break.

- `Candidate.sure`: the table rules out every other layout, so no later detector runs. Otherwise the table is
  read only if all candidates give the same network. 1 2 3 / 2 1 3 / 3 1 2 has two, and is refused.
- `Candidate.doubt`: why this layout may be wrong even if no other fits, such as a last row that may be
  truncated. If every candidate has a doubt, the table is refused with that reason, and `format` confirms it.
- `LayoutMismatch.likely`: the layout nearly fits, as a matrix with one word among its numbers does. This
  never changes what is read. If no layout fits, it chooses the cause that the refusal gives.
"""

import re
from dataclasses import replace

from ...options import Options
from ...parsed import count
from ..cells import Table, counts_in, counts_up
from ..parse import parse
from ..schema import LAYOUTS, Schema
from .candidate import Candidate, LayoutMismatch
from .counts import detect_counted_edge_list
from .edges import detect_edge_list
from .lookalikes import refuse_edge_index
from .matrices import detect_matrix
from .neighbours import detect_adjacency_list
from .outline import Outline, outline_of
from .positions import detect_positions

_DETECTORS = {
    "matrix": detect_matrix,
    "adjlist": detect_adjacency_list,
    "edgelist": detect_edge_list,
    "counted-edgelist": detect_counted_edge_list,
}


def detect(table: Table, options: Options) -> Candidate:
    """Return the one schema that fits, or raise a ValueError with the likeliest cause and its option."""
    outline = outline_of(table, options)
    found = detect_positions(outline) if options.radius else _detect_layout(outline)
    found.notes[:0] = _notes_on_first_rows(outline, found.schema)
    return found


def _detect_layout(outline: Outline) -> Candidate:
    options = outline.options
    refuse_edge_index(outline)
    fits, mismatches = [], {}
    layouts = ["counted-edgelist", "edgelist"] if options.columns else list(_DETECTORS)
    for layout in [options.format] if options.format else layouts:
        try:
            candidate = _DETECTORS[layout](outline)
        except LayoutMismatch as mismatch:
            mismatches[layout] = mismatch
            continue
        if candidate.sure or options.format:
            return replace(candidate, sure=True)
        fits.append(candidate)
    if fits:
        return _agreed(outline, fits)
    if options.format:
        raise ValueError(f"it is not {LAYOUTS[options.format]}, since {mismatches[options.format]}")
    # Give one cause: that of a layout which nearly fits, and otherwise that of the commonest layout.
    likely = [mismatch for mismatch in mismatches.values() if mismatch.likely]
    raise ValueError(str(likely[0] if likely else mismatches["edgelist"]))


def _notes_on_first_rows(outline: Outline, schema: Schema) -> list[str]:
    """Note skipped titles, or a first line ``0,1`` that could be the header which pandas writes."""
    table, first = outline.table, outline.table.rows[0]
    above = table.rows[: schema.start if schema.header is None else schema.header]
    titles = [row for row in above if not (schema.counted and counts_in(row))]
    if titles:
        return [f"skipped {count(len(titles), 'line')} above the table, from {table.quote(titles[0])}"]
    if schema.start or outline.options.header is not None or schema.layout in ("matrix", "adjlist"):
        return []
    numbered = re.match("0[,;]1", table.text) and counts_up(first)
    if numbered and not any("0" in row[:2] for row in table.rows[1:]):
        return [f"took {table.quote(first)} for data, so give `header=True` if it only numbers the columns"]
    return []


def _agreed(outline: Outline, fits: list[Candidate]) -> Candidate:
    """Choose among candidates of which none is sure, if they give one network and one is free of doubt."""
    if len(fits) > 1 and len({_edges(outline, fit) for fit in fits}) > 1:
        layouts = [fit.schema.layout for fit in fits]
        either = " or ".join(f"{LAYOUTS[layout]} (`format={layout!r}`)" for layout in layouts)
        raise ValueError(f"it could be {either}, so say which")
    for fit in reversed(fits):
        if not fit.doubt:
            return fit
    layout, doubt = fits[-1].schema.layout, fits[-1].doubt
    raise ValueError(
        f"it looks like {LAYOUTS[layout]}, but {doubt}, so give `format={layout!r}` if it is one"
    )


def _edges(outline: Outline, fit: Candidate) -> frozenset[frozenset[str]]:
    parsed = parse(outline.table, fit.schema, outline.options)
    names = {key: str(key if label is None else label) for key, label in parsed.labels.items()}
    return frozenset(frozenset((names[u], names[v])) for u, v in parsed.edges if u != v)
