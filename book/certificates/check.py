"""Prove, in exact arithmetic, which entries of Table 1 are the optimal SLEM.

The table is from S. Jafarizadeh, "Fastest Distributed Consensus Averaging Problem on Chain
of Rhombus Networks". Any real weights on the edges give the Laplacian L, with x'Lx = the sum
of weight * (x[u] - x[v])**2, and W = I - L. Problem (3) minimises the SLEM: the largest
|eigenvalue| of W on vectors of mean 0. table-1.json proposes the proofs, and is not trusted.
"""

import json
import sys
from fractions import Fraction
from pathlib import Path

# Compare this with the paper. A label is (m, n1, ..., nm), for m rhombi of those orders.
TABLE = """
(2,2,2)     0.8047    (3,1,1,1)  0.9010    (4,1,1,1,1) 0.9397
(2,2,3)     0.8143    (3,1,2,1)  0.8857    (4,2,1,1,1) 0.9460
(2,2,4)     0.8233    (3,1,1,2)  0.9091    (4,1,2,1,1) 0.9353
(2,2,5)     0.8306    (3,1,3,1)  0.8797    (4,1,2,2,1) 0.9289
(2,2,10)    0.8510    (3,1,1,3)  0.9162    (4,1,2,1,2) 0.9428
(2,2,20)    0.8648    (3,1,50,1) 0.8669    (4,2,1,1,2) 0.9521
(2,3,3)     0.8257    (3,2,2,2)  0.9031    (4,3,1,1,1) 0.9507
(2,3,4)     0.8360    (3,2,3,2)  0.8969    (4,1,3,1,1) 0.9349
(2,3,5)     0.8443    (3,2,2,3)  0.9116    (4,1,3,3,1) 0.9262
(2,3,10)    0.8671    (3,2,4,2)  0.8935    (4,1,3,1,3) 0.9491
(2,5,5)     0.8654    (3,2,50,2) 0.8829    (4,3,1,1,3) 0.9609
(2,10,10)   0.9181    (3,2,4,3)  0.9027    (4,2,2,2,2) 0.9423
(2,20,20)   0.9548    (3,3,3,3)  0.9146    (4,3,2,2,2) 0.9476
(2,50,50)   0.9808    (3,3,4,3)  0.9117    (4,2,3,2,2) 0.9409
(2,100,100) 0.9902    (3,3,3,4)  0.9214    (4,2,3,3,2) 0.9393""".split()
PRINTED = dict(zip(TABLE[::2], TABLE[1::2]))
Edges = list[tuple[int, int]]


def require(condition: bool, fault: str) -> None:
    if not condition:  # an `assert` would vanish under python -O
        raise ValueError(fault)


def integers(values: list[int], count: int) -> list[int]:
    require(len(values) == count, f"expected {count} numbers, found {len(values)}")
    require(all(type(n) is int and abs(n) < 10**20 for n in values), "not an integer, or huge")
    return values


def graph(label: str) -> tuple[int, Edges]:
    """Return the number of nodes, and the edges. Nodes are numbered from left to right."""
    edges, left = [], 0
    for order in map(int, label.strip("()").split(",")[1:]):
        right = left + order + 1  # each node between two junctions is joined to both
        edges += [(end, node) for node in range(left + 1, right) for end in (left, right)]
        left = right
    return left + 1, edges


def pivots(size: int, edges: Edges, weights: list[Fraction], t: Fraction) -> list[Fraction]:
    """Return the pivots of Gaussian elimination on L - tI. By Sylvester's law of inertia,
    L has one eigenvalue below t for each negative pivot. No pivot is 0, so none equals t."""
    rows, found = {u: {u: -t} for u in range(size)}, []
    for (u, v), weight in zip(edges, weights):
        rows[u][v] = rows[v][u] = -weight
        rows[u][u] += weight
        rows[v][v] += weight
    while rows:
        u = min(rows, key=lambda u: len(rows[u]))  # any order is valid; this one is quick
        row = rows.pop(u)
        found.append(pivot := row.pop(u))
        require(pivot != 0, "a pivot is zero")
        for v in row:  # clear the entry (v, u), by subtracting a multiple of row u
            factor = rows[v].pop(u) / pivot
            for w in row:
                rows[v][w] = rows[v].get(w, 0) - factor * row[w]
    return found


def prove_upper_bound(size: int, edges: Edges, weights: list[Fraction], s: Fraction) -> None:
    """These weights have a SLEM below s if the constant vector's eigenvalue 0 is the only
    one of L below 1 - s, and all eigenvalues of L are below 1 + s."""
    require(s < 1, "the upper bound is not below 1")  # so 0 is below 1 - s
    low, high = (sum(p < 0 for p in pivots(size, edges, weights, t)) for t in (1 - s, 1 + s))
    require(low == 1, "W has a second eigenvalue above the upper bound")
    require(high == size, "W has an eigenvalue below minus the upper bound")


def lower_bound(size: int, edges: Edges, xs: list[list[int]], ys: list[list[int]]) -> Fraction:
    """No weights have a SLEM s below this. Subtract its mean from each x and y. Let V1 be
    the sum of x'x, V2 that of y'y, and delta an edge's squared length in xs minus that in ys.
    Adding x'Wx <= s x'x and -y'Wy <= s y'y gives V1 - V2 - sum(weight * delta) <= s (V1 + V2).
    If s < 1, W's eigenvalues are in [-1, 1], so its entries, the weights, are too. That sum is
    then at most the defect, sum(|delta|). If s >= 1, the bound holds since it is at most 1."""
    v1, v2 = (sum(variance(integers(x, size)) for x in vectors) for vectors in (xs, ys))
    require(v1 + v2 > 0, "every vector is constant")
    defect = 0
    for u, v in edges:
        delta = sum((x[u] - x[v]) ** 2 for x in xs) - sum((y[u] - y[v]) ** 2 for y in ys)
        defect += abs(delta)
    return Fraction(v1 - v2 - defect, v1 + v2)


def variance(x: list[int]) -> Fraction:
    """Return x'x, after its mean is subtracted from x."""
    return sum(value**2 for value in x) - Fraction(sum(x) ** 2, len(x))


def prove(label: str, entry: dict) -> tuple[Fraction, Fraction]:
    """Return two numbers, of ten decimals each, between which the optimal SLEM lies."""
    require(entry["printed"] == PRINTED[label], "the printed value is not the paper's")
    size, edges = graph(label)
    lower, upper = (Fraction(n, 10**10) for n in integers(entry["bounds"], 2))
    weights = [Fraction(n, 10**14) for n in integers(entry["weights"], len(edges))]
    require(upper - lower <= Fraction(1, 10**9), "the interval is wider than 1e-9")
    prove_upper_bound(size, edges, weights, upper)
    proved = lower_bound(size, edges, entry["x"], entry["y"])
    require(lower <= proved, "the vectors do not prove the lower bound")
    return lower, upper


def main() -> None:
    where, lines, lower, upper, above = "table-1.json", [], {}, {}, 0
    try:
        entries = json.loads(Path(__file__).with_name(where).read_bytes())
        labels = sorted(entry["label"] for entry in entries)
        require(labels == sorted(PRINTED), "an entry is missing, repeated or unknown")
        for entry in entries:
            where = label = entry["label"]
            low, high = lower[label], upper[label] = prove(label, entry)
            # The numbers that round to the printed value are within `half` of it.
            printed, half = Fraction(PRINTED[label]), Fraction(1, 20_000)
            rounds = printed - half < low and high < printed + half
            require(rounds or printed + half < low, "the interval gives neither verdict")
            above += not rounds
            verdict = "rounds to the printed value" if rounds else "ABOVE the printed value"
            interval = f"[0.{int(low * 10**10):010}, 0.{int(high * 10**10):010}]"
            lines.append(f"{label:11} {PRINTED[label]}  optimum in {interval}  {verdict}")
    except ValueError as fault:
        sys.exit(f"Not proved: {where}: {fault}")
    except (OSError, LookupError, TypeError, RecursionError, MemoryError) as fault:
        sys.exit(f"Not proved: {where} is unreadable or malformed: {fault!r}")
    for faster, claim in (  # the paper's two claims, from the end of its Section III-A
        ("(3,1,3,1)", "a wider inner rhombus lowers the SLEM"),
        ("(3,1,1,1)", "a rhombus in place of a node speeds up a path"),
    ):
        if upper[faster] < lower["(3,1,50,1)"]:
            lines.append(f"Refuted: that {claim}. (3,1,50,1) is slower than {faster}.")
    print(*lines, sep="\n")
    print(f"Proved: {len(entries) - above} optima round to Table 1, and {above} lie above it.")


if __name__ == "__main__":
    main()
