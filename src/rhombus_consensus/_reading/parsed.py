"""What every parser returns: the nodes and edges that a file lists."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal
from typing import Any

import numpy as np
from scipy import sparse

from .._averaging.edges import adjacency
from .quality import marks_dead

MOST_EDGES = 10_000_000  # some gigabytes of networkx graph
INCIDENCE = "a two-mode or an incidence matrix"
ALL_TIMES = "took the nodes and edges of all times together, even those that end"
LABEL_KEYS = ("label", "Label", "name", "Name")
WEIGHT_KEYS = {"weight", "Weight", "value"}
# As Python, pandas, R and numpy.savetxt write whole numbers. Neither 007 nor 1.000 (a thousand?) is one.
_WHOLE = re.compile(r"(0|-?[1-9]\d{0,30})([.,](?!000$)0+)?|\d(\.\d+[eE]\+?|[eE]\+)\d\d?", re.ASCII)


@dataclass
class ParsedGraph:
    """Nodes and edges as one reading of a file gives them."""

    labels: dict[Any, Any]  # by id, with None for a node that has no label
    edges: list[tuple[Any, Any]]  # pairs of ids
    directions: int = 0  # how many edges have one
    weights: int = 0  # likewise
    positions: dict[Any, tuple[float, ...]] = field(default_factory=dict)
    title: str = ""  # such as "an edge list"
    details: list[str] = field(default_factory=list)  # the rest of the line "Read … as …"
    notes: list[str] = field(default_factory=list)
    dead: list[tuple[Any, Any, str]] = field(default_factory=list)  # edges that may not work, and why
    ordered: bool = False  # (u, v) and (v, u) may be the two directions of one link
    mirrored: bool = False  # it is normal to list both, so they are not parallel edges
    sure: bool = True  # whether the file rules out every other layout
    advice: list[str] = field(default_factory=list)  # what to try if the network is disconnected

    def add_edge(self, u: Any, v: Any, attributes: dict[str, Any]) -> None:
        """List an edge, and record what the notes must say of its attributes."""
        self.edges.append((u, v))
        self.weights += not WEIGHT_KEYS.isdisjoint(attributes)
        for key, value in attributes.items():
            if marks_dead(key, value):
                self.dead.append((u, v, f"{key[:40]!r} set to {value!r}"))
                break

    def tidied(self, groups: set) -> "ParsedGraph":
        """Leave out the groups that no edge touches, and order the edges as networkx would hold them."""
        if boxes := (groups & self.labels.keys()).difference(end for edge in self.edges for end in edge):
            self.labels = {key: label for key, label in self.labels.items() if key not in boxes}
            self.details.append(f"leaving out {count(len(boxes), 'group')} that no edge touches")
        place = {key: i for i, key in enumerate(self.labels)}.get
        ends = 1 if self.directions == len(self.edges) else 2
        self.edges.sort(key=lambda edge: min(place(edge[0], 0), place(edge[ends - 1], 0)))
        return self


def whole(name: str) -> int | None:
    """Return the whole number that a name spells, if it spells one."""
    if not _WHOLE.fullmatch(name):
        return None
    value = int(name) if name.isdigit() else Decimal(name.replace(",", "."))
    return int(value) if value == int(value) else None


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def listed(names: Sequence[str], most: int = 30) -> str:
    """Quote names in a message, as in "'a', 'b' and 'c'"."""
    words = [repr(name) for name in names[:most]] + [f"{len(names) - most:,} more"] * (len(names) > most)
    return " and ".join(filter(None, [", ".join(words[:-1]), words[-1]]))


def cell_text(value: object) -> str:
    """Write a stored value as a spreadsheet shows it, on one line. So 7, 7.0, "7" and "7.0" are one node."""
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() else f"{value:.15g}"
    if isinstance(value, datetime):
        return str(value).removesuffix(" 00:00:00")
    text = "" if value is None else re.sub(r"[\0-\x1f]+", " ", str(value)).strip()
    if text.isdecimal() and not text.isascii():  # such as the full-width digits of a Japanese keyboard
        return "".join(str(int(digit)) for digit in text)
    return str(whole(text)) if text.endswith(".0") and whole(text) is not None else text


def label_of(data: dict) -> object:
    return next((data[key] for key in LABEL_KEYS if data.get(key) is not None), None)


def check_size(nodes: int, length: int) -> None:
    """Stop a short file from claiming all of memory."""
    if nodes > max(length, 100_000):
        raise ValueError(f"it declares {nodes:,} nodes, far more than it describes")


def check_edges(edges: int, noun: str = "edge") -> None:
    if edges > MOST_EDGES:
        raise ValueError(
            f"it has {count(edges, noun)}, over the limit of {MOST_EDGES:,}, so give a part of it"
        )


def like_incidence(matrix: Any) -> bool:
    """Tell whether each column, or each row, holds the two endpoints of an edge and nothing else."""
    matrix = sparse.csr_array(matrix)
    if not np.isin(matrix.data, (-1, 0, 1)).all() or min(matrix.shape) < 2:
        return False
    square = matrix.shape[0] == matrix.shape[1]
    if square and (matrix.shape[0] < 3 or not (matrix.diagonal().any() or (matrix.data < 0).any())):
        return False
    return any((abs(matrix).sum(axis=axis) == 2).all() for axis in (0, 1))


def refuse_incidence(square: Any) -> None:
    if like_incidence(square):
        raise ValueError(
            "it could be an incidence matrix, so export its edges, or give `format='matrix'` if it is not one"
        )


def one_way_note(one_way: int, links: int, source: object, target: object) -> str:
    return (
        f"{one_way:,} of {links:,} links {'is' if one_way == 1 else 'are'} listed one way only, such as "
        f"{source!r} to {target!r}, and taken as two-way, so delete any that work in one direction only"
    )


def from_matrix(matrix: Any, labels: Sequence[Any]) -> ParsedGraph:
    """List the entries that are links, taking (i, j) and (j, i) as one edge."""
    size = abs(adjacency(matrix))
    linked = (size != 0).astype("int8")
    upper = sparse.triu(size.maximum(size.T), format="csr")
    upper.eliminate_zeros()
    check_edges(upper.nnz)
    edges = list(zip(*(ends.tolist() for ends in upper.nonzero()), strict=True))
    parsed = ParsedGraph(dict(enumerate(labels)), edges, (linked != linked.T).nnz // 2)
    parsed.weights = upper.nnz * bool((upper.data != 1).any())
    links = sparse.triu(upper, 1).data
    if 0 < parsed.directions < len(links):
        i, j = (int(ends[0]) for ends in (linked > linked.T).nonzero())
        parsed.notes.append(one_way_note(parsed.directions, len(links), labels[i], labels[j]))
    if faint := int((links < 1e-5 * upper.data.max(initial=0)).sum()):
        parsed.notes.append(
            f"kept {count(faint, 'edge')} with tiny entries, down to {links.min():.1g}, so round them to 0 "
            "if they are noise, or put 0 for the largest if those mean no link"
        )
    elif parsed.weights and len(links) == len(labels) * (len(labels) - 1) / 2 > 3:
        parsed.notes.append(
            "joined every pair, so if the entries are distances or noisy, put 0 where there is no link"
        )
    return parsed
