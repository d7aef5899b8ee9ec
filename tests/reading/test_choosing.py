"""Which reading a file gets, what is said about it, and what is named instead of read."""

import math

import pytest

GRAPHML = '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">{}</graphml>'
ABC = '<node id="a"/><node id="b"/><node id="c"/>'
AB, BC = '<edge source="a" target="b"/>', '<edge source="b" target="c"/>'
MARKET = "%%MatrixMarket matrix coordinate "


def spelled(graph):
    return " ".join(sorted("-".join(sorted(map(str, edge))) for edge in graph.edges))


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        # Adjacency lists
        ("a b c\nb c\nc d\nd\n", "a-b a-c b-c c-d"),
        ("a,b,c\nb,a\nc,a,d\nd,c\n", "a-b a-c c-d"),
        ("0: 1 2\n1: 0\n2: 0 3\n", "0-1 0-2 2-3"),
        ("a: b, c\nb: d\n", "a-b a-c b-d"),
        ("1 -> 2 3\n2 -> 1\n3 -> 1 4\n4 -> 3\n", "1-2 1-3 3-4"),
        ("0\t1,2\n1\t0\n2\t0,3\n3\t2\n", "0-1 0-2 2-3"),
        ('node,neighbours\na,"b,c"\nb,a\nc,a\n', "a-b a-c"),
        ("4\n1 2 3\n2 1\n3 1 4\n4 3\n", "1-2 1-3 3-4"),
        ("4 3\n2 3\n1\n1 4\n3\n", "1-2 1-3 3-4"),
        ("1 2\n0\n0 3\n2\n", "0-1 0-2 2-3"),
        ("#run.py now\n# GMT Mon Jan  1 00:00:00 2024\n# \na b\nb c\nc\n", "a-b b-c"),
        ("A,B,C\nB,A\nC,A\n", "A-B A-C"),
        ("a b c\nb\nc\n", "a-b a-c"),
        # METIS, with weights on the edges, with weights on the nodes, and with sizes
        ("3 3 1\n2 1 3 1\n1 1 3 1\n1 1 2 1\n", "1-2 1-3 2-3"),
        ("% remark\n3 2 010\n5 2\n6 1 3\n7 2\n", "1-2 2-3"),
        ("3 2 100\n1 2\n1 1 3\n1 2\n", "1-2 2-3"),
        # Counts
        ("2 1 9\n0 1 5\n", "0-1 1-2"),
        ("Nodes: 3\nEdges: 2\n1 2\n2 3\n", "1-2 2-3"),
        ("3 nodes\n1 2\n2 3\n", "1-2 2-3"),
        ("3 2\na b\nb c\n", "a-b b-c"),
        ("4\n3\n0 1\n0 2\n0 3\n", "0-1 0-2 0-3"),
        ("4 3\n0 1 9\n0 2 8\n0 3 7\n", "0-1 0-2 0-3"),
        ("3 4\n0,1\n0,2\n0,3\n", "0-1 0-2 0-3"),
        ("4 6\n0 1\n0 2\n0 3\n1 2\n1 3\n2 3\n", "0-1 0-2 0-3 1-2 1-3 2-3"),
        ("3 3\n0 1 0\n1 0 1\n0 1 0\n", "0-1 1-2"),
        ("3\n0 1 0\n1 0 1\n0 1 0\n", "0-1 1-2"),
        # Delimiters
        ("a;x b;y 1\nb;y c;z 2\nb;y d;z 2\n", "a;x-b;y b;y-c;z b;y-d;z"),
        ("a,x b,y\nb,y c,z\n", "a,x-b,y b,y-c,z"),
        ("a b red,blue\nb c red,pink\nb d red,blue\n", "a-b b-c b-d"),
        # Matrices
        (",C,A,B\na,0,0,1\nb,1,1,0\nc,0,0,1\n", "a-b b-c"),
        (",3,1,2\n1.0,0,0,1\n2.0,1,1,0\n3.0,0,0,1\n", "1-2 2-3"),
        (",X2,X1,X3\n1,1,0,0\n2,0,1,1\n3,1,0,0\n", "1-2 2-3"),
        ("NaN 1 0\n1 NaN 1\n0 1 NaN\n", "0-1 1-2"),
        ("0.9 0.1\n0.3 0.7\n", "0-1"),
        ("0.5 0.25 0\n0.5 0.5 0.5\n0 0.25 0.5\n", "0-1 1-2"),
        ("0 1 0\n0.5 0 0.5\n0 1 0\n", "0-1 1-2"),
        ("2/3 1/3 0\n1/3 1/3 1/3\n0 1/3 2/3\n", "0-1 1-2"),
        # KONECT
        ("% sym dynamic\n1 2 +1 1\n2 3 +1 2\n3 1 -1 9\n1 3 +1 3\n2 1 -1 4\n1 2 +1 5\n", "1-2 2-3"),
        ("% asym dynamic\n1 2 1 1\n2 1 1 2\n1 2 -1 3\n2 3 1 4\n", "1-2 2-3"),
        ("% sym signed\n1 2 -1\n2 3 +1\n", "1-2 2-3"),
        ("% sym positive\n1 2 1\n2 1 1\n2 3 3\n", "1-2 2-3"),
        # GraphML and GEXF
        (
            GRAPHML.format(
                f'<graph><node id="g"><graph><node id="h"><graph>{ABC}{AB}</graph></node></graph>'
                f"</node>{BC}</graph>"
            ),
            "a-b b-c",
        ),
        (GRAPHML.format(f'<graph>{AB}{BC}{ABC}<node id="empty"><graph/></node></graph>'), "a-b b-c"),
        (
            GRAPHML.format(
                f'<graph>{ABC}{AB}{BC}<data key="k"><node id="z"/><![CDATA[<node id="y"/>]]></data></graph>'
            ),
            "a-b b-c",
        ),
        (
            GRAPHML.format(
                '<graph><node id="a"><port name="p"/></node><node id="b"/>'
                '<edge source="a" sourceport="p" target="b" directed="1"/></graph>'
            ),
            "a-b",
        ),
        (
            GRAPHML.format(
                f'<graph>{AB}<node id="b"/><node id="a"><data key="k"><y:ShapeNode xmlns:y="y">'
                "<y:NodeLabel>hub<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node></graph>"
            ),
            "b-hub",
        ),
        (
            '<!DOCTYPE graphml [<!ENTITY e "b">]>'
            + GRAPHML.format('<graph><edge source="a" target="&e;"/></graph>'),
            "a-b",
        ),
        (
            '<gexf><graph><nodes><node id="g"/><node id="a" pid="g"/><node id="b"/></nodes>'
            f"<edges>{AB}</edges></graph></gexf>",
            "a-b",
        ),
        (
            '<gexf><graph><nodes><node id="g"/><node id="a"><parents><parent for="g"/></parents>'
            f'</node><node id="b"/></nodes>{AB}</graph></gexf>',
            "a-b",
        ),
        (
            '<x:gexf xmlns:x="g"><x:graph><x:node id="a"/><x:node id="b"/>'
            '<x:edge source="a" target="b" type="mutual" weight="?"/></x:graph></x:gexf>',
            "a-b",
        ),
        (GRAPHML.format(f'<graph><node id="a" label="x"/><node id="b"/>{AB}</graph>'), "a-b"),
        # GML
        (
            'graph # remark\n[ node [ id 1 label "a#]" w 1e-5 ]'
            ' node [ id +2 label "b &amp;\n c" ] edge [ source 1 target 2 ] ]',
            "a#]-b & c",
        ),
        (
            "graph[node[id 1 graphics[id 9 node[id 7]]]node[id 2]node[id 3 isGroup 1]"
            "edge[source 1 target 2]]",
            "1-2",
        ),
        (
            'Creator "two\nlines"\nVersion 1\ngraph\n[\nedge [ source "a" target "b" ]'
            ' node [ id "a" ] node [ id "b" ] ]',
            "a-b",
        ),
        # Pajek
        ("*Vertices 3 1\n*Edges\n1 2\n1 3\n", "1-2 1-3"),
        ('*Vertices 3\n*Arcs :1 "likes"\n1 2 1 [1-3]\n*Edges :2 "knows"\n2 3\n', "1-2 2-3"),
        ("*Partition p\n*Vertices 2\n1\n1\n*Network n\n*Vertices 2\n*Arcslist\n1 -2\n", "1-2"),
        ('*Vertices 3\n3 "c"\n*Matrix\n0 1 0 1 0 1\n0 1 0\n', "1-2 2-c"),
        ("*Vertices 3\n*Edges\n1 2\n2 3 % remark\n", "1-2 2-3"),
        ("*Vertices 3\n*Edges\n2: 1 2\n1: 2 3\n", "1-2 2-3"),
        # Matrix Market
        (MARKET + "real symmetric\n3 3 2\n2 1 1.0D+00\n3 2 -.5\n", "1-2 2-3"),
        (MARKET + "complex hermitian\n3 3 2\n2 1 0 1\n3 2 1 0\n", "1-2 2-3"),
        (MARKET + "integer symmetric\n% 3 3 2\n2 1 1\n3 2 1\n", "1-2 2-3"),
        (MARKET + "pattern general\n% 9 9 9\n3 3 2\n2 1\n3 2\n", "1-2 2-3"),
        (MARKET.upper() + "PATTERN GENERAL\n3 3 2 % size\n2 1\n3 2\n", "1-2 2-3"),
        # JSON
        ('{"nodes": [{"name": 7}, {"name": 8}], "links": [{"source": 7, "target": 8}]}', "7-8"),
        ('{"nodes": [{"name": 7}, {"name": 8}], "links": [{"source": 0, "target": 1}]}', "7-8"),
    ],
)
def test_read(described, text, edges):
    graph = described(text).graph
    assert spelled(graph) == edges
    assert min(degree for _, degree in graph.degree) > 0


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("0 1 2\n1 2 3\n2 3 4\n3 4 0\n4 0 1\n", {"adjlist": 10, "edgelist": 5}),
        ("0 1 2\n1 2 3\n2 3 0\n3 0 1\n", {"adjlist": 6, "edgelist": 4}),
        ("4 3\n0 1\n1 2\n2 3\n", {"edgelist": 4, "counted-edgelist": 3}),
        ("1 2 5 9\n1 3 5 8\n2 3 1 7\n3 4 2 6\n", {"matrix": 6, "edgelist": 4}),
        ("0 1 2\n1 3 4\n2 5\n", {"adjlist": 5}),
        ("5\n1 2 3\n2 3 4\n3 4 0\n4 0 1\n0 1 2\n", {"adjlist": 10, "counted-edgelist": 5}),
        ("1 1 0\n1 0 1\n0 1 1\n", {"matrix": 2}),
    ],
)
def test_format_settles_what_is_refused(described, text, readings):
    with pytest.raises(ValueError, match="`format="):
        described(text)
    for format, edges in readings.items():
        assert described(text, format=format).graph.number_of_edges() == edges


@pytest.mark.parametrize(
    ("text", "what"),
    [
        ("nodes:\n  - id: a\nlinks:\n  - source: a\n    target: b\n", "YAML"),
        ("- [a, b]\n- [b, c]\n", "YAML"),
        ("---\n- - 0\n  - 1\n", "YAML"),
        ("name: ring\nedges: [[0, 1], [1, 2]]\n", "YAML"),
        ("%% case\nmpc.version = '2';\nmpc.branch = [\n1 2;\n];\n", "MATPOWER"),
        (
            '{"nodes": [{"data": {"id": "a"}}], "edges": [{"data": {"source": "a", "target": "a"}}]}',
            "Cytoscape",
        ),
        ('{"source": 1, "target": 2}\n{"source": 2, "target": 3}\n', "JSON Lines"),
        ("1 -1\n0 1\n-1 0\n", "incidence"),
        ("1 0 0\n1 1 1\n0 1 0\n0 0 1\n", "incidence"),
        ("[[0 1 0]\n [1 0 1]\n [0 1 0]]\n", "as Python or numpy prints it"),
        ("-1 1 0 0\n0 -1 1 0\n0 0 -1 1\n", "incidence"),
        (",e1,e2,e3\na,1,0,1\nb,1,1,0\nc,0,1,1\n", "incidence"),
        (",e1,e2\na,1,0\nb,1,1\nc,0,1\n", "incidence"),
        (MARKET + "integer general\n3 2 4\n1 1 1\n2 1 1\n2 2 1\n3 2 1\n", "incidence"),
        ("3 2\n0 5 5\n1 7 7\n2 9 1\n0 1 4\n1 2 4\n", "list of nodes followed by"),
        ('<?xml version="1.0"?><graph xmlns="http://www.cs.rpi.edu/XGMML"/>', "XML other than"),
        ("/* map */\ngraph {\na -- b\n}\n", "DOT"),
        ("dl n=3 format=edgelist1\ndata:\n1 2\n", "UCINET"),
        ("1 First\n2 Second\n#\n1 2\n", "Trivial Graph Format"),
        ("{0: [1, 2], 1: [0]}", "Python literal"),
        ("<NUMBER OF NODES> 2\n1 2 ;\n", "TNTP"),
        ("*Vertices 2\n*Events\nTI 1\n", r"\*Events"),
        (b"\x80\x04\x95", "pickle"),
    ],
)
def test_named_and_not_called_truncated(described, text, what):
    with pytest.raises(ValueError, match=what) as caught:
        described(text)
    assert "truncated" not in str(caught.value)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("9\n0 1\n1 2\n0 2\n2 3\n", r"line 1 \('9'\) does not match its 4 nodes"),
        ("5 9\n0 1 1\n1 2 1\n0 2 1\n2 3 1\n", "does not match its 4 nodes and 4 rows"),
        ('{"nodes": [{"name": 1}, {"name": 0}], "links": [{"source": 0, "target": 1}]}', "by position or by"),
        (GRAPHML.format(f"<graph>{ABC}{AB}</grap>"), "not valid GraphML"),
        (GRAPHML.format(f"<graph>{ABC}{AB}</graph>")[:-4], "truncated"),
        ("% sym unweighted\n1 2\n2 3 2\n", "2 cells where others have 3"),
        ("id,label\n1,a\n2,b\nsource,target\n1,2\n", "header comes part of the way down"),
        ("5\n,1\n1,2\n2,3\n", "`format=|lacks an endpoint"),
        ("graph [ node [ id 1 ] ] ]", "not valid GML"),
        (MARKET + "pattern general\n3 3 1\n1 2\n2 3\n", "not valid Matrix Market"),
    ],
)
def test_refused_for_the_true_cause(described, text, message):
    with pytest.raises(ValueError, match=message):
        described(text)


def test_advice_is_given_only_where_it_leads_somewhere(described):
    with pytest.raises(ValueError, match="disconnected") as crumbs:
        described("10 21\n12 25\n17 22\n19 30\n")
    assert "`largest_component=True`" not in str(crumbs.value)
    assert "`radius`" in str(crumbs.value)
    wide = "1 0.5 0.5 7\n2 1.5 0.5 7\n3 2.5 0.5 7\n"
    with pytest.raises(ValueError, match=r"fractions.*`radius`"):
        described(wide)
    with pytest.raises(ValueError, match="name them with `columns`"):
        described(wide, radius=1)
    assert list(described(wide, radius=1, columns=(1, 2)).graph.edges) == [(1, 2), (2, 3)]


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("from,to,in_service\na,b,True\nb,c,False\nc,d,True\n", "'False' in column 'in_service'"),
        ("from,to,Switch state\na,b,closed\nb,c,open\n", "'open'"),
        ("1 2 0.1 0.2 1\n2 3 0.3 0.4 0\n1 4 0.5 0.1 1\n", "'0' in column 4"),
        ("source,target,weight\na,b,0.0\nb,c,2\n", "'0.0' in column 'weight'"),
        ("0 1 2 3\n1 0 1 2\n2 1 0 1\n3 2 1 0\n", "joined every pair"),
        (MARKET + "real symmetric\n3 3 3\n2 1 1\n3 2 1\n3 1 -1e-9\n", "1 edge with tiny entries"),
        ("% sym unweighted\n% 2 4 4\n1 2\n2 3\n", "declares 4 nodes"),
        (
            "*Network a\n*Vertices 2\n*Edges\n1 2\n*Vector v\n*Vertices 2\n1\n1\n*Network b\n",
            "only the first",
        ),
    ],
)
def test_a_doubt_is_noted(described, text, note):
    assert note in "; ".join(described(text).notes)


@pytest.mark.parametrize(
    "head", ["name,lat,lon", "Name,Latitude (°N),Longitude (°E)", "# id,lat_deg,lng_deg"]
)
def test_degrees_are_measured_along_the_globe(described, head):
    text = f"{head}\nwest,60,179.5\neast,60,-179.5\n"
    km = 2 * 6371.0088 * math.asin(math.cos(math.radians(60)) * math.sin(math.radians(0.5)))
    graph, how, notes = described(text, radius=km * 1.000001)
    assert graph.nodes["west"]["pos"] == (179.5, 60)
    assert notes == ["the radius joins every pair of nodes, so check that it is in kilometres"]
    assert "km along the globe" in how
    with pytest.raises(ValueError, match="`radius` above"):
        described(text, radius=km * 0.999999)
    with pytest.raises(ValueError, match="give `radius`"):
        described(text)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"format": "csv"}, "one of matrix, adjlist"),
        ({"format": "adjlist", "radius": 1}, "no format"),
        ({"format": "matrix"}, "not an adjacency matrix"),
    ],
)
def test_a_bad_format(described, options, message):
    with pytest.raises(ValueError, match=message):
        described("a b\nb c\n", **options)
