"""Arrays as numpy and scipy save them. No pickle is ever opened."""

import io
from typing import Any

import numpy as np
from scipy import sparse

from .._averaging.edges import adjacency
from .files import check_bytes, refusing_damage
from .options import Options
from .parsed import INCIDENCE, ParsedGraph, check_size, from_matrix, like_incidence, refuse_incidence
from .tables import LAYOUTS, read_table


def load_array(data: bytes) -> Any:
    """Return the one array in a .npy or .npz file, dense or sparse, or None if the file is neither."""
    zipped = data.startswith(b"PK\3\4") and b".npy" in data[:300]
    if not zipped and not data.startswith(b"\x93NUMPY"):
        return None
    with refusing_damage("numpy file"):
        arrays = _load_arrays(data)
    if arrays is None:
        raise NotImplementedError("a pickle of Python objects")
    if len(arrays) != 1:
        raise NotImplementedError(f"an archive of {len(arrays)} arrays")
    (array,) = arrays
    if sparse.issparse(array):
        check_size(max(array.shape), 100 * len(data))
    if array.ndim != 2 or array.dtype.kind not in "biufU" or 0 in array.shape:
        raise NotImplementedError(f"an array of {array.dtype} with the shape {array.shape}")
    return array


def _load_arrays(data: bytes) -> list[Any] | None:
    """Return every array in the file, or None if one is pickled."""
    try:
        loaded = np.load(io.BytesIO(data), allow_pickle=False)
        if isinstance(loaded, np.ndarray):
            return [loaded]
        check_bytes(sum(member.file_size for member in loaded.zip.infolist()))
        if not {"format", "shape", "data"} <= set(loaded):
            return list(loaded.values())
        array = sparse.load_npz(io.BytesIO(data))
    except ValueError as error:
        if "pickle" in str(error):
            return None
        raise
    getattr(array, "check_format", bool)(True)  # an index out of range would crash scipy
    return [array]


def from_array(array: Any, options: Options) -> ParsedGraph:
    """Read a matrix at once, and a narrow array, which may hold edges or positions, as a table."""
    dense = not sparse.issparse(array)
    transposed = dense and array.shape[0] == 2 < array.shape[1] and not options.columns
    if transposed:
        array = array.T
    rows, columns = array.shape
    if dense and (options.denies_matrix or options.header or columns < 6 or array.dtype.kind == "U"):
        text = "".join("\t".join(map(str, row.tolist())) + "\n" for row in array)
        parsed = read_table(text, ".npy", options)
        parsed.details[:0] = ["transposed"] * transposed
        return parsed
    if options.denies_matrix or options.header:
        options.refuse("a sparse matrix", "radius", "format", "columns", "header")
    matrix = adjacency(array)
    if rows != columns:
        raise NotImplementedError(INCIDENCE if like_incidence(matrix) else f"a matrix of {rows} by {columns}")
    if not options.format:
        refuse_incidence(matrix)
    parsed = from_matrix(matrix, range(rows))
    parsed.title = LAYOUTS["matrix"]
    return parsed
