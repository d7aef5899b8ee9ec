"""Read a network from a file.

| step | module |
|:--|:--|
| a file to bytes, and bytes to text | `files` |
| a .npy or .npz file to a `ParsedGraph` | `arrays` |
| a .mat file to one of its arrays | `matlab` |
| an Excel workbook to the text of one sheet | `workbook` |
| GraphML, GML, Pajek and the like to a `ParsedGraph` | `formats`, where a new format goes |
| delimited text to a `ParsedGraph` | `tables`, where a new layout of a table goes |
| a `ParsedGraph` to a simple, connected graph | `graph` |

An error here is a clause, "cause, so remedy", which `read_described` puts after the file's name.
"""

import os
import re
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import networkx as nx

from .arrays import from_array, load_array
from .files import as_text, is_workbook, read_bytes
from .formats import PARSERS, detect_format, parse_format
from .graph import connected_part, simple_graph
from .matlab import is_matlab, read_matlab
from .options import Options
from .parsed import ParsedGraph
from .tables import LAYOUTS, json_title_lines, read_table

# The names that `format` takes, and what each is called.
FORMATS = LAYOUTS | {name: title for name, (title, _, _) in PARSERS.items()}
_EXPORT = "export its edges as CSV (source,target) or as GraphML"


class ReadResult(NamedTuple):
    graph: nx.Graph
    how: str  # such as "an edge list (separated by tabs; no header; endpoints in columns 1 and 2)"
    notes: list[str]


def read_network(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    radius: float | None = None,
    largest_component: bool = False,
    columns: Sequence[str | int] | None = None,
    header: bool | None = None,
    delimiter: str | None = None,
    select: str | None = None,
) -> nx.Graph:
    """Read a file as a connected, simple, undirected graph with no weights: the input to problem (3).

    Parameters
    ----------
    path : str or os.PathLike
        Text, an Excel workbook (``.xlsx``), or an array in numpy's ``.npy``, scipy's ``.npz`` or MATLAB's
        ``.mat`` up to version 7. Each may be compressed as ``.gz``, ``.bz2`` or ``.xz``. It may hold 500 MB
        uncompressed, and ten million edges. Text that is in neither UTF-8, UTF-16, UTF-32 nor the encoding
        that its XML declares is read as Windows-1252, with a warning.
    format : str, optional
        ``"edgelist"``, ``"counted-edgelist"``, ``"adjlist"``, ``"matrix"``, ``"graphml"``, ``"gexf"``,
        ``"gml"``, ``"pajek"``, ``"mtx"`` (Matrix Market) or ``"json"`` (node-link). By default the content
        tells which it is.
    radius : float, optional
        Read the file as positions and join the nodes that are at most this far apart. The columns are
        those headed ``x``, ``y`` and perhaps ``z``, or ``latitude`` and ``longitude``, for which the radius
        is in kilometres along the globe. With no header they are ``x y``, ``id x y`` or, if the first has
        fractions, ``x y z``. Each node keeps its coordinates, longitude first, as the attribute ``pos``.
    largest_component : bool, optional
        Keep the largest component of a disconnected network, which is otherwise refused.
    columns : sequence of str or int, optional
        The columns of the two endpoints or, with `radius`, of the two or three coordinates. Each is a
        heading, or a position that counts from 0. The header is the first row that has the given headings.
    header : bool, optional
        Whether the first row of a table names its columns. If this is given, no row is skipped as a title
        or refused as a total.
    delimiter : str, optional
        The character between the cells of a table. A space stands for any run of white space.
    select : str, optional
        The name of a workbook's sheet, or of a ``.mat`` file's variable, which may be a field such as
        ``"Problem.A"``. By default it is the only visible sheet that has data, or the only square matrix,
        or else the only array with several rows and columns. If there are several, the error lists them.

    Returns
    -------
    networkx.Graph
        Nodes go by their labels, or by their ids where they have none. Nodes that share a label become
        ``"label (id)"``. Names are integers if all are whole numbers, and strings if not. The rows of an
        unlabelled matrix count from 0; those of Matrix Market count from 1, as in the file. In a ``.mat``
        file, a vector called ``nodes`` names the rows. A group of nodes is itself a node only if an edge
        touches it.

    Raises
    ------
    ValueError
        If the file is missing, truncated, ambiguous or in another format, or the network is disconnected.
        A list that states no length and is truncated at the end of a line still looks complete.

    Warns
    -----
    UserWarning
        Once, with a count of the parallel edges, self-loops, directions and weights that were dropped, and
        with anything worth checking: skipped titles, comments that could be data, missing values, a radius
        that joins every pair, and links that are kept although their quality is 0, they are listed one way
        only, or they exist at different times.

    Notes
    -----
    For a table, `format`, `columns`, `header` and `delimiter` are detected unless they are given. Tabs,
    semicolons, bars, commas and spaces are detected as delimiters, and double quotes protect a name that
    holds one. Empty rows, titles and comments (``#``, ``%`` or ``//``) are skipped. Decimal commas are read.
    An unquoted marker for a missing value, such as ``NaN`` or ``NULL``, is not a node. Neither is ``NA``
    among numbers or quoted names. A table is read if one layout explains all of it:

    - ``matrix``: a square of numbers, in which 0, NaN and infinity mean no link. Any labels along the top
      and down the side may differ in order and in case.
    - ``edgelist``: an edge on each row, in the first two columns after any index, or in those under a header
      such as ``source,target``, ``from to`` or ``node1,node2``.
    - ``counted-edgelist``: the same, under a line that counts the nodes, the edges or both.
    - ``adjlist``: a row for each node, with its name and then its neighbours, or with only its neighbours,
      as in METIS, where an empty line is an isolated node.

    Otherwise the error gives the likeliest cause, and the argument that settles it.

    A sheet is read as such a table, with a line for each row. A formula counts as its stored value, and a
    cell that is merged down a column counts in each of its rows. Hidden rows count too, with a warning.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "links.csv")
    ...     _ = path.write_text("from;to\\nOslo;Bergen\\nOslo;Mo i Rana\\n")
    ...     list(read_network(path).edges)
    [('Oslo', 'Bergen'), ('Oslo', 'Mo i Rana')]
    """
    graph, _, notes = read_described(
        path,
        format=format,
        radius=radius,
        largest_component=largest_component,
        columns=columns,
        header=header,
        delimiter=delimiter,
        select=select,
    )
    if notes:
        warnings.warn(f"{Path(path).name}: {'; '.join(notes)}.", stacklevel=2)
    return graph


def read_described(path: str | os.PathLike[str], **settings: Any) -> ReadResult:
    """Do what `read_network` does, but return the notes instead of warning, and say how the file was read."""
    options = Options(**settings)
    if options.format is not None and options.format not in list(FORMATS):
        raise ValueError(f"The format must be one of {', '.join(FORMATS)}, not {options.format!r}.")
    file = Path(path)
    notes: list[str] = []
    try:
        parsed = _parse_file(file, options, notes)
        notes += parsed.notes
        graph = connected_part(simple_graph(parsed, notes), options.largest_component, parsed, notes)
        details = f" ({'; '.join(parsed.details)})" if parsed.details else ""
        return ReadResult(graph, parsed.title + details, notes)
    except EOFError as error:
        cause = f"it is truncated ({error}), so export or fetch it again"
    except NotImplementedError as error:
        what, *way = error.args
        cause = f"it is {what}, which is not read, so {way[0] if way else _EXPORT}"
    except ValueError as error:
        cause = str(error)
    raise ValueError(f"Cannot use {file}: {cause}.")


def _parse_file(file: Path, options: Options, notes: list[str]) -> ParsedGraph:
    data = read_bytes(file)
    text_format = ["format"] if options.format in PARSERS else []
    if is_workbook(data):
        from .workbook import read_workbook  # openpyxl is slow to import

        options.refuse("a workbook", *text_format)
        return read_workbook(data, options)
    if is_matlab(data):
        options.refuse("a MATLAB file", "delimiter", *text_format)
        return read_matlab(data, options)
    if (array := load_array(data)) is not None:
        options.refuse("a numpy array", "delimiter", "select", *text_format)
        return from_array(array, options)
    suffix = Path(re.sub(r"\.(gz|bz2|xz)$", "", file.name.lower())).suffix
    text = as_text(data, notes)
    del data
    options.refuse("text, with no sheets or variables", "select")
    name = options.format
    if not name and not json_title_lines(text):
        name = detect_format(text, suffix, has_columns=bool(options.columns))
    if name not in PARSERS:
        return read_table(text, suffix, options)
    parsed = parse_format(name, text)  # first, since it may find a format that no option would help
    options.refuse(f"{parsed.title}, which is not a table", "radius", "columns", "header", "delimiter")
    return parsed
