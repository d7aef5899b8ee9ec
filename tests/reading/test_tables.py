"""Edge lists, adjacency matrices and positions, as people save them."""

import itertools
import math
import random

import networkx as nx
import numpy as np
import pytest

from rhombus_consensus._reading import read_network

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

NUMBERED = [(1, 2), (1, 3), (2, 3), (3, 4)]
NAMED = [("ann", "bob"), ("ann", "cy"), ("bob", "cy"), ("cy", "NA")]


@pytest.fixture
def read(tmp_path):
    def read(content, name="network.txt", **options):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_network(path, **options)

    return read


def links(edges):
    return set(map(frozenset, edges))


def table(head, row, edges):
    return head + "".join(row.format(u=u, v=v, i=i) + "\n" for i, (u, v) in enumerate(edges))


LAYOUTS = [
    ("", "{u} {v}"),
    ("", "  {u} \t {v}  "),
    ("", "{u},{v}"),
    ("", "{u}, {v}"),
    ("", "{u},\t{v}"),
    ("", "{u};{v};;"),
    ("", "{u}|{v}"),
    ("", "{u} {v};"),
    ("", "{u} -> {v}"),
    ("", '"{u}" , "{v}" '),
    ("", ",,{u},{v}"),
    ("", "{u},{v}\n,\n"),
    ("", "{u} {v} 7"),
    ("", "{u} {v} 0,5"),
    ("", "{u};{v};0,5"),
    ("", "{u},{v},red"),
    ("", "{u},{v},2020-01-01 12:00"),
    ("", "{u} {v} # a remark, with a comma"),
    ("", "{u} {v} {{}}"),
    ("", "{u} {v} {{'weight': 1, 'colour': 'red'}}"),
    ("# Undirected graph\n# Nodes: 4 Edges: 4\n# FromNodeId\tToNodeId\n", "{u}\t{v}"),
    ("% sym unweighted\n% 4 4 4\n", "{u} {v} "),
    ('# a "stray quote\n', "{u} {v}"),
    ("#weight,source,target\n", "9,{u},{v}"),
    ("source,target\n", "{u},{v}"),
    ("from to\n", "{u} {v}"),
    ("node1,node2\n", "{u},{v}"),
    ("u v w\n", "{u} {v} {i}"),
    ("Station A;Station B\n", "{u};{v}"),
    ("from_city,to_city\n", "{u},{v}"),
    ("Weight,Target,Kind,Source\n", "{i},{v},x,{u}"),
    ("source,target,tags\n", "{u},{v},a;b"),
    ("source,target,note\n", '{u},{v},"two\nlines"'),
    ("source,target,,\n", "{u},{v},,"),
    ("", "source,target\n{u},{v}"),
    (",source,target\n", "{i},{u},{v}"),
    (",0,1\n", "{i},{u},{v}"),
    ("id,foo,bar\n", "{i},{u},{v}"),
    ("sep=;\nsource;target\n", "{u};{v}"),
    ("My network\n\nsource,target\n", "{u},{v}"),
    ("Exported,today\nsource,target\n", "{u},{v}"),
    ("Links from here to there\nsource target\n", "{u} {v}"),
    ("My network,,\n", "{u},{v},1"),
    ("A list of my links\n", "{u} {v}"),
    ("foo,bar,baz\n", "{u},{v},2"),
]


@pytest.mark.parametrize("edges", [NUMBERED, NAMED], ids=["numbers", "names"])
@pytest.mark.parametrize(("head", "row"), LAYOUTS)
def test_layouts_of_an_edge_list(read, head, row, edges):
    graph = read(table(head, row, edges))
    assert links(graph.edges) == links(edges)
    assert len(graph) == 4
    assert not any(data for *_, data in graph.edges(data=True))


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("1 2\t0.5\n1 3\t2", [(1, 2), (1, 3)]),
        ("NaN 1 1\n1 NaN 0\n1 0 NaN", [(0, 1), (0, 2)]),
        ("```\n1 2\n```", [(1, 2)]),
        ("é,a\n".encode() + "é,b".encode("cp1252"), [("é", "a"), ("é", "b")]),
        ("a b", [("a", "b")]),
        ("u v\nv w", [("u", "v"), ("v", "w")]),
        ("0 1\n1 2", [(0, 1), (1, 2)]),
        ("1 2\n2 3", [(1, 2), (2, 3)]),
        ("0 1 1\n1 2 1\n2 0 1", [(0, 1), (1, 2), (2, 0)]),
        ("1 2 0.5\n2 3 0.1\n3 4 2", [(1, 2), (2, 3), (3, 4)]),
        ("a b 3\nb c 1\nc a 2", [("a", "b"), ("b", "c"), ("c", "a")]),
        ("foo bar\n1 2\n2 3", [(1, 2), (2, 3)]),
        ("My own net\nfoo bar\n1 2\n2 3", [(1, 2), (2, 3)]),
        ("hub 1\nhub 2\n1 2\n2 3", [("hub", "1"), ("hub", "2"), ("1", "2"), ("2", "3")]),
        ("hub,1\n1,2\n2,3", [("hub", "1"), ("1", "2"), ("2", "3")]),
        ("node1,node2\nnode2,node3", [("node1", "node2"), ("node2", "node3")]),
        ("source,target\nsource,a\na,target", [("source", "a"), ("a", "target")]),
        ("0,a,b\n1,b,c\n2,c,d", [("a", "b"), ("b", "c"), ("c", "d")]),
        ("1.0,2\n2.0,3", [(1, 2), (2, 3)]),
        ("1.000000000000000000e+00 1.200000000000000000e+01", [(1, 12)]),
        ("007,7\n7,8", [("007", "7"), ("7", "8")]),
        ("source,target\n1.1,1.10\n1.1,2", [("1.1", "1.10"), ("1.1", "2")]),
        ("New York,Los Angeles\nNew York,San Jose", [("New York", "Los Angeles"), ("New York", "San Jose")]),
        ('"Doe, J" "Roe, R"\n"Doe, J" Poe', [("Doe, J", "Roe, R"), ("Doe, J", "Poe")]),
        ("Doe, J;Roe, R\nDoe, J;Poe, E", [("Doe, J", "Roe, R"), ("Doe, J", "Poe, E")]),
        ('O\'Neil,"a ""b"""', [("O'Neil", 'a "b"')]),
        ("from,to\n#a,#b\n#b,c", [("#a", "#b"), ("#b", "c")]),
        ("1 2\n#2 9\n2 3", [(1, 2), (2, 3)]),
        ("(0, 0) (0, 1) {}", [("(0, 0)", "(0, 1)")]),
        ("% bip unweighted\n1 1\n2 1", [("left 1", "right 1"), ("left 2", "right 1")]),
        ("é,a\ne\u0301,b", [("é", "a"), ("é", "b")]),
        ("0 1 0\n1 0 1\n0 1 0", [(0, 1), (1, 2)]),
        ("0 2 0\n2 0 3\n0 3 0", [(0, 1), (1, 2)]),
        ("0,5;0,5;0\n0,5;0;0,5\n0;0,5;0,5", [(0, 1), (1, 2)]),
        ("0 1 2 3\n1 0 0 0\n2 0 0 0\n3 0 0 0", [(0, 1), (0, 2), (0, 3)]),
        (",a,b\na,0,1\nb,1,0", [("a", "b")]),
        ("a b c\na 0 1 0\nb 1 0 1\nc 0 1 0", [("a", "b"), ("b", "c")]),
        ("u,v,w\n0,1,0\n1,0,1\n0,1,0", [("u", "v"), ("v", "w")]),
        ("a,0,1,0\nb,1,0,1\nc,0,1,0", [("a", "b"), ("b", "c")]),
        ("0,1,2\n0,1,0\n1,0,1\n0,1,0", [(0, 1), (1, 2)]),
        (",c,a,b\na,0,0,1\nb,1,1,0\nc,0,0,1", [("a", "b"), ("b", "c")]),
        ("Title\nfrom/to,a,b,c\na,,1,\nb,,,2\nc,,,", [("a", "b"), ("b", "c")]),
        (",X1,X2,a.b\n1,NA,1,0\n2,1,NA,1\na b,0,1,NA", [("1", "2"), ("2", "a b")]),
        (",a,a,b\na,0,1,0\na,1,0,1\nb,0,1,0", [("a (0)", "a (1)"), ("a (1)", "b")]),
        (",a,b\na,FALSE,TRUE\nb,TRUE,FALSE", [("a", "b")]),
    ],
)
def test_tables_that_are_easy_to_misread(read, text, edges):
    assert links(read(text).edges) == links(edges)


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_and_line_ends(read, encoding, end):
    text = end.join(["source;target", "Köln;Šibenik", "Köln;Besançon"])
    assert list(read(text.encode(encoding), "LINKS.CSV")) == ["Köln", "Šibenik", "Besançon"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "empty"),
        ("# nothing\n\n", "only comments"),
        ("source,target\n", "no two of its nodes"),
        ("1 1\n", "no two of its nodes"),
        ("Just\nwords\n", "1 cell"),
        (b"PK\3\4\x14\0", "truncated"),
        (b"\x1f\x8b\x08\0", "truncated"),
        (bytes(range(256)), "binary"),
        (bytes(100), "binary"),
        ("1 2\n2 3\n".encode("utf-16")[:-1], "truncated"),
        ("graph G {\na -- b\n}", "DOT"),
        ("<!DOCTYPE html>\n<p>Not found</p>", "web page"),
        ("1 2\n2 3\n3", "line 3"),
        ("1 2\n3", "line 2"),
        ("source,target\na,b\nb,", "line 3.*lacks an endpoint"),
        ('a,b\nb,"c\nc,d\n', "line 2 has a stray quote"),
        ("source,target\nDoe, J,Roe\n", "more cells than the header"),
        ("% sym unweighted\n% 3 4 4\n1 2\n2 3\n", "declares 3 edges but it has 2"),
        ("1 2 3 4\n2 3\n3 4\n", "neighbour '4' has no row"),
        ("a b c\nb c d\nc d a\n", "third column"),
        ("20 1 2\n20 2 3\n40 3 1\n40 3 4\n60 1 4", "third column"),
        ("time,foo,bar\n1,1,2\n1,2,3\n2,3,4\n2,1,4", "which columns"),
        ("c,b,a,\n1,1,0,a\n1,0,1,b\n0,1,1,c", "which columns"),
        ("id,x,y\na,0,0\nb,1,0\nc,NaN,NaN\nd,2,0", "`radius`"),
        ("4 3\n0 1\n1 2\n2 3\n", "`format='edgelist'`.* or .*`format='counted-edgelist'`"),
        ("from,to\n#a,b\nb,c\nc,d", "comment or name"),
        ("1 21.5 23\n2 24.5 20\n3 19.5 19\n4 1 1", "`radius`"),
        ("1 21,5 23\n2 24,5 20\n3 19,5 19\n4 1 1", "`radius`"),
        ("1 4 2\n2 7 5\n3 1 6", "`radius`.*`columns`"),
        ("0,1,3\n1,2,3\n2,1,2\n3,3,4", "numbered edges"),
        ("start,end\nstart,a\na,end", "a header or an edge"),
        ("a 0 0\nb 3 4\nc 5 1", "`radius`"),
        ("0.5,1\n1,2\n2,0.5", "`radius`"),
        ("x,y\n1,2\n2,3", "`radius`"),
        ("# x y\n1 2\n2 3", "`radius`"),
        ("1 2 3\n2 3 1\n3 1 2", "`format='matrix'`.* or .*`format='adjlist'`"),
        ("1 2 5 9\n1 3 5 8\n2 3 1 7\n3 4 2 6", "`format='matrix'`.* or .*`format='edgelist'`"),
        ("0 1 1 0\n1 0 1 0\n1 1 0 1", "3 rows of 4"),
        (",a,b,c\na,0,2,3\nb,2,0,4", "2 rows of 3"),
        (",a,b,c\na,0,1,1\nb,1,0,1\nc,1", "short"),
        (",a,b,c\nx,0,1,1\ny,1,0,1\nz,1,1,0", "different labels"),
        (",a,b\na,0,yes?\nb,1,0", "no number"),
        ("person,friend\na,b\nb,c", "line 1 .* is a header"),
        ("1 2\n2 3\n4 5\n", "2 components, of 3, 2 nodes.*`largest_component=True`"),
    ],
)
def test_refusals_are_one_sentence_with_the_cause(read, content, message):
    with pytest.raises(ValueError, match=message) as caught:
        read(content)
    assert "network.txt" in str(caught.value)
    assert "\n" not in str(caught.value)


def test_missing_file_and_directory(tmp_path):
    with pytest.raises(ValueError, match="check the path"):
        read_network(str(tmp_path / "absent.csv"))
    with pytest.raises(ValueError, match="directory"):
        read_network(tmp_path)


def test_one_note_counts_all_that_was_dropped(read):
    with pytest.warns(
        UserWarning, match="dropped 1 parallel edge, 1 self-loop, 5 directions, 5 weights"
    ) as notes:
        graph = read("% asym posweighted\n1 2 5\n2 1 5\n2 2 1\n2 3 1\n8 9 1\n", largest_component=True)
    assert len(notes) == 1
    assert "3 of 5 nodes" in str(notes[0].message)
    assert list(graph.edges) == [(1, 2), (2, 3)]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("text", ["source,target\na,b\n", "1 2\n2 3\n", "0 1 1\n1 0 0\n1 0 0\n"])
def test_a_clean_file_has_no_note(read, text):
    read(text)


@pytest.mark.parametrize(
    ("head", "row", "names"),
    [
        ("", "{i} {x} {y}", [1, 2, 3]),
        ("", "s{i},{x},{y}", ["s1", "s2", "s3"]),
        ("", "{x},{y}", [0, 1, 2]),
        ("x,y\n", "{x},{y}", [0, 1, 2]),
        ("east,north\n", "{x},{y}", [0, 1, 2]),
        ("Lab plan\nY (m);battery;X (m);name\n", "{y};9;{x};s{i}", ["s1", "s2", "s3"]),
        (",id,x,y\n", "0,{i},{x},{y}", [1, 2, 3]),
        ("# id x y\n", "{i} {x} {y}", [1, 2, 3]),
    ],
)
def test_positions(read, head, row, names):
    points = [(0.3, 1.0), (0.4, 1.0), (0.4, 1.1)]
    text = head + "\n".join(row.format(i=i, x=x, y=y) for i, (x, y) in enumerate(points, 1))
    for spelling in [text] if "," in text else [text, text.replace(".", ",")]:
        graph = read(spelling, radius=0.1)
        assert dict(graph.nodes(data="pos")) == dict(zip(names, points, strict=True))
        assert list(graph.edges) == list(itertools.pairwise(names))


@pytest.mark.parametrize(
    ("text", "radius", "message"),
    [
        ("0 0\n0 1", 0, "above 0"),
        ("0 0\n0 1", math.nan, "above 0"),
        ("0 0\n0 1", 0.5, "`radius` above 0.5"),
        ("0 0\n0 1\n9 9", 1, "disconnected.*`radius` above 1"),
        ("1 0 0\n2 0 1\n3 5", 1, "line 3"),
        ("x,y\n0,0\n0,nan", 1, "line 3"),
        ("1 2 1\n1 3 1\n2 3 1", 1, "which columns are coordinates.*`columns`"),
        ("id,x\n1,0\n2,0", 1, "which columns are coordinates.*`columns`"),
        ("name,lat,lon\na,1,2\nb,120,3", 1, "line 3 .* not on the globe"),
        ("source,target\n1,2\n2,3", 1, "leave out `radius`"),
        ("*Vertices 2\n*Edges\n1 2", 1, "leave out `radius`"),
    ],
)
def test_refused_positions(read, text, radius, message):
    with pytest.raises(ValueError, match=message):
        read(text, radius=radius)


@pytest.mark.parametrize("seed", range(5))
def test_random_positions_in_space(read, seed):
    points = np.random.default_rng(seed).random((30, 3)).tolist()
    graph = read("\n".join(" ".join(map(str, point)) for point in points), radius=0.7)
    near = [(i, j) for i in range(30) for j in range(i) if math.dist(points[i], points[j]) <= 0.7]
    assert links(graph.edges) == links(near)


@pytest.mark.parametrize("seed", range(60))
def test_random_tables_round_trip(read, seed):
    rng = random.Random(seed)
    graph = nx.random_labeled_tree(rng.randint(3, 9), seed=seed)
    graph.add_edges_from(rng.sample(list(graph), 2) for _ in range(rng.randint(0, 5)))
    pool = ["NA", "null", "Doe, J", "a;b", 'the "hub"', "Łódź", "New York", "#tag", "-1", "007", "x", "to"]
    names = rng.sample(pool, len(graph))
    delimiter = rng.choice(",;\t ")

    def written(rows):
        quoted = [['"' + str(cell).replace('"', '""') + '"' for cell in row] for row in rows]
        return rng.choice(["\n", "\r\n", "\r"]).join(map(delimiter.join, quoted))

    edges = [(names[u], names[v]) for u, v in graph.edges]
    matrix = nx.to_numpy_array(graph, range(len(graph)), dtype=int).tolist()
    labelled = [["", *names], *([name, *row] for name, row in zip(names, matrix, strict=True))]
    assert links(read(written([("source", "target"), *edges])).edges) == links(edges)
    assert links(read(written(edges)).edges) == links(edges)
    assert links(read(written(labelled)).edges) == links(edges)
    assert links(read(written(matrix)).edges) == links(graph.edges)
    assert links(read(written(graph.edges)).edges) == links(graph.edges)
