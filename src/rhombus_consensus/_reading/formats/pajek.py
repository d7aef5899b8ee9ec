"""Pajek, where networkx would merge nodes that share a label and misread all but one section."""

import re
from collections import Counter
from collections.abc import Iterator

import numpy as np
from scipy import sparse

from ..parsed import ALL_TIMES, ParsedGraph, check_size, from_matrix
from ..quality import marks_dead

_INTERVALS = re.compile(r"\[[\d\s,.*-]+\](?!\S)")  # when a vertex or an edge exists, such as [1-5,7-*]
_CELL = re.compile(rf'"[^"]*"|{_INTERVALS.pattern}|\S+')


def read_pajek(text: str) -> ParsedGraph:
    parsed, about_nodes, first_mode = ParsedGraph({}, []), False, 0
    _, *parts = re.split(r"(?m)^[ \t]*\*(\w+)(.*)", text)
    for name, heading, body in zip(parts[::3], parts[1::3], parts[2::3], strict=True):
        section, edges = name.lower(), []
        # A project file also holds data about the nodes, under a *Vertices of their own.
        about_nodes |= section in ("partition", "vector", "permutation", "cluster", "hierarchy")
        if section == "network" and about_nodes and parsed.labels:
            parsed.notes.append("read only the first of its networks")
            break
        about_nodes &= section not in ("network", "edges", "arcs", "edgeslist", "arcslist", "matrix")
        if about_nodes or section == "network":
            continue
        lines = [line for line in map(str.strip, body.split("\n")) if line and line[0] not in "%#"]
        rows = _rows(lines, parsed.notes)
        if section == "vertices":
            if parsed.labels:
                raise NotImplementedError("a file of several graphs")
            size, first_mode, *_ = map(int, [*re.findall(r"\d+", heading.partition("%")[0]), 0])
            check_size(size, len(text))
            given = {row[0]: row[1] if len(row) > 1 else None for row in rows}
            parsed.labels = (
                given if len(given) == size else dict.fromkeys(map(str, range(1, size + 1))) | given
            )
        elif section in ("edges", "arcs"):
            weights = []
            for row in rows:
                del row[: row[0].endswith(":")]  # the number of a relation
                if len(row) < 2:
                    raise ValueError(f"a line under *{name} has only one endpoint")
                edges.append((row[0], row[1]))
                weights += row[2:3]
                if row[2:] and marks_dead("weight", row[2]):
                    parsed.dead.append((row[0], row[1], f"the weight {row[2]}"))
            parsed.weights += len(weights) * (set(weights) != {"1"})
        elif section in ("edgeslist", "arcslist"):
            edges = [(row[0], end.lstrip("-")) for row in rows for end in row[1:]]
        elif section == "matrix":
            ids, entries = sorted(parsed.labels, key=int), np.array(" ".join(lines).split(), dtype=float)
            size, second_mode = len(ids), len(ids) - first_mode
            if first_mode and entries.size == first_mode * second_mode:
                corner = sparse.csr_array(entries.reshape(first_mode, -1))
                part = from_matrix(sparse.block_array([[None, corner], [corner.T, None]]), ids)
            elif entries.size == size**2:
                part = from_matrix(entries.reshape(size, size), ids)
            else:
                error = EOFError if entries.size < (first_mode * second_mode or size**2) else ValueError
                raise error(f"*{name} has {entries.size} entries for {size} vertices")
            edges = [(ids[i], ids[j]) for i, j in part.edges]
            parsed.directions += part.directions
            parsed.weights += part.weights
            parsed.notes += part.notes
        else:
            raise NotImplementedError(f"Pajek with a section *{name}")
        parsed.edges += edges
        parsed.directions += len(edges) * section.startswith("arcs")
    # An edge may call a vertex by its label, or by its number without the zeros in front.
    uses = Counter(parsed.labels.values())
    known = {
        label: key
        for key, label in parsed.labels.items()
        if uses[label] == 1 and label and not label.isdigit()
    }
    known |= {key.lstrip("0"): key for key in parsed.labels} | {key: key for key in parsed.labels}
    parsed.edges = [(known.get(u, u), known.get(v, v)) for u, v in parsed.edges]
    parsed.dead = [(known.get(u, u), known.get(v, v), mark) for u, v, mark in parsed.dead]
    return parsed


def _rows(lines: list[str], notes: list[str]) -> Iterator[list[str]]:
    """Yield the cells of each line. Leave out its intervals of time, with a note."""
    for line in lines:
        cells = _CELL.findall(line)
        if "[" in line and any(map(_INTERVALS.fullmatch, cells[2:])):
            cells[2:] = [cell for cell in cells[2:] if not _INTERVALS.fullmatch(cell)]
            if ALL_TIMES not in notes:
                notes.append(ALL_TIMES)
        yield [cell.strip('"') for cell in cells]
