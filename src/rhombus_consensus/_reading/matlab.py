"""MATLAB's .mat files up to version 7, which scipy reads. One variable goes on as an array."""

import inspect
import io
import re
import struct
import zlib
from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy import sparse

from .arrays import from_array
from .files import check_bytes, refusing_damage
from .options import Options
from .parsed import ParsedGraph, cell_text, check_size, listed
from .tables import LAYOUTS

# Versions 5 to 7 have a header of 128 bytes, which ends with the version and the byte order.
_HEADER = 128
_VERSION_5 = re.compile(rb"(?s)MATLAB 5\.0 MAT-file|.{124}(\x00\x01IM|\x01\x00MI)")
# Version 4 has none. A variable starts with its type, rows, columns, "is complex", name's length and name.
_VERSION_4 = re.compile(
    rb"(?s)([\0-\x34]\0{3}.{8}[\0\1]\0{3}[\2-\x40]\0{3}|\0\0[\3\4].{9}\0{3}[\0\1]\0{3}[\2-\x40])[A-Za-z]"
)
# From version 5, each element starts with a tag, which holds its type and its length.
_ARRAY, _COMPRESSED = 14, 15  # the types that hold other elements
_PLAIN = {1, 2, 3, 4, 5, 6, 7, 9, 12, 13, 16, 17, 18}  # those of numbers and text
_CHUNK = 2**14  # bytes, which zlib expands about a thousand times at most


def is_matlab(data: bytes) -> bool:
    return bool(_VERSION_5.match(data) or _VERSION_4.match(data))


def read_matlab(data: bytes, options: Options) -> ParsedGraph:
    """Read the variable that the caller selects, or else the only square matrix, or else the only array."""
    # Octave writes a sparse logical matrix wrongly, hence "double".
    with refusing_damage("MATLAB file", "save only the matrix, after A = double(A)"):
        variables = dict(_variables(data))
    arrays = {name: value for name, value in variables.items() if _is_table(value)}
    if not arrays:
        raise ValueError(
            f"it has no matrix{f' among {listed(list(variables))}' if variables else ''}, so save one, as "
            "with A = adjacency(G) for a graph, or table2array for a table"
        )
    square = [name for name, array in arrays.items() if _is_square(array)]
    likely = [name for name in arrays if name not in square] if options.denies_matrix else square
    name = options.choose("array", list(arrays), likely)

    array = arrays[name]
    if sparse.issparse(array):
        check_size(max(array.shape), 100 * len(data))
    parsed = from_array(abs(array) if array.dtype.kind == "c" else array, options)
    if parsed.title == LAYOUTS["matrix"] and _is_square(array):
        _name_rows(parsed, variables.get("nodes"))
    parsed.details.insert(0, f"variable {name!r}")
    return parsed


def _variables(data: bytes) -> Iterator[tuple[str, Any]]:
    from scipy.io import loadmat  # slow to import

    # Older versions of scipy refuse this argument, and newer ones warn without it.
    settings = {"spmatrix": False} if "spmatrix" in inspect.signature(loadmat).parameters else {}
    for part in _split(data) if _VERSION_5.match(data) else [data]:
        for name, value in loadmat(io.BytesIO(part), **settings).items():
            if not name.startswith("__"):
                yield from _unpacked(name, value)


def _split(data: bytes) -> Iterator[bytes]:
    """Yield each variable as an uncompressed file of its own. scipy would decompress without a limit."""
    if len(data) < _HEADER:
        raise EOFError("its header is not whole")
    tag = struct.Struct("<II" if data[_HEADER - 2 : _HEADER] == b"IM" else ">II")
    start, size = _HEADER, 0
    while start < len(data):
        kind, length = tag.unpack(data[start : start + tag.size].ljust(tag.size, b"\0"))
        end = start + tag.size + length
        if end > len(data):
            raise EOFError("its last variable is not whole")
        pieces = _decompressed(data[start + tag.size : end]) if kind == _COMPRESSED else [data[start:end]]
        part = bytearray(data[:_HEADER])
        for piece in pieces:
            check_bytes(size := size + len(piece))
            part += piece
        _check_types(part, tag)
        yield bytes(part)
        start = end


def _decompressed(data: bytes) -> Iterator[bytes]:
    stream = zlib.decompressobj()
    for start in range(0, len(data), _CHUNK):
        yield stream.decompress(data[start : start + _CHUNK])


def _check_types(part: bytearray, tag: struct.Struct) -> None:
    """Refuse an element of an unknown type, on which scipy would crash."""
    start = _HEADER
    while start + tag.size <= len(part):
        kind, length = tag.unpack_from(part, start)
        if kind >> 16:  # a short element has its length beside its type, and its data in the rest of the tag
            kind, length = kind & 0xFFFF, 0
        if kind != _ARRAY and kind not in _PLAIN:
            raise ValueError(f"an element has the unknown type {kind}")
        start += tag.size + (0 if kind == _ARRAY else length + -length % 8)


def _unpacked(name: str, value: Any) -> Iterator[tuple[str, Any]]:
    """Yield a variable or, for a structure, its fields, such as Problem.A in the SuiteSparse collection."""
    if sparse.issparse(value):
        if value.format == "csc":
            value.check_format(True)  # an index out of range would crash scipy
        yield name, value
    elif type(value) is not np.ndarray:  # a function, or an object such as a graph or a table
        yield name, None
    elif value.dtype.names and value.size == 1:
        for field in value.dtype.names:
            yield from _unpacked(f"{name}.{field}", value[field].item())
    elif value.dtype.kind == "O" and all(map(_is_one_value, value.flat)):  # a cell array of names or numbers
        cells = [cell_text(cell.item()) if cell.size else "" for cell in value.flat]
        check_bytes(4 * len(cells) * max(map(len, cells), default=0))  # numpy pads each to the longest
        yield name, np.array(cells, dtype=str).reshape(value.shape)
    else:
        yield name, value


def _is_one_value(cell: Any) -> bool:
    return type(cell) is np.ndarray and cell.size <= 1 and cell.dtype.kind in "biufU"


def _is_table(value: Any) -> bool:
    """Tell whether a variable has several rows and columns. MATLAB stores even one number as a matrix."""
    return value is not None and value.ndim == 2 and min(value.shape) > 1 and value.dtype.kind in "biufcU"


def _is_square(array: Any) -> bool:
    return array.shape[0] == array.shape[1] and array.dtype.kind != "U"


def _name_rows(parsed: ParsedGraph, nodes: Any) -> None:
    """Name the rows of a matrix by a vector of one name or number for each, as the command writes it."""
    is_vector = isinstance(nodes, np.ndarray) and nodes.dtype.kind in "iufU" and nodes.size in nodes.shape
    parsed.details = ["nodes numbered from 0"]
    if is_vector and nodes.size == len(parsed.labels):
        parsed.labels = dict(zip(parsed.labels, map(cell_text, nodes.ravel().tolist()), strict=True))
        parsed.details = ["node names in 'nodes'"]
