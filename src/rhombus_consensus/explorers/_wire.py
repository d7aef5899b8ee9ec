"""A weight matrix in the form that the page reads."""

from scipy import sparse


def links(matrix: sparse.csr_array) -> list[tuple[int, int, float]]:
    """Return each edge once, as its row, its column and its weight."""
    upper = sparse.triu(matrix, k=1, format="coo")
    return list(zip(upper.row.tolist(), upper.col.tolist(), upper.data.tolist(), strict=True))
