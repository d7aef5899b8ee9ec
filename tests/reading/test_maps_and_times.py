"""Networks from maps, and files whose links change with time or take default values."""

import json

import pytest

POINT = {"type": "Point", "coordinates": [5, 51]}
FEATURE = {"type": "Feature", "geometry": None, "properties": {"source": 1, "target": 2}}
GEOMETRIES = ["Point", "MultiPoint", "LineString", "MultiLineString", "Polygon", "MultiPolygon"]
GEOJSON = [
    *(json.dumps({"coordinates": [], "type": kind}) for kind in GEOMETRIES),
    json.dumps({"type": "GeometryCollection", "geometries": []}),
    json.dumps({"type": "FeatureCollection", "features": []}, indent=1),
    json.dumps(FEATURE),
    json.dumps([FEATURE, FEATURE]),
    f"{json.dumps(FEATURE)}\n" * 2,
    f"\x1e{json.dumps(FEATURE)}\n" * 2,
    json.dumps({"type": "Topology", "objects": {}, "arcs": []}),
]


@pytest.mark.parametrize("options", [{}, {"radius": 5}, {"columns": ("a", "b")}, {"format": "json"}])
@pytest.mark.parametrize("text", GEOJSON)
def test_geojson_is_refused_by_name_whatever_the_options(described, text, options):
    with pytest.raises(ValueError, match=r"GeoJSON.*so export .* as CSV"):
        described(text, **options)


def test_a_node_may_have_a_geometry(edges_of):
    nodes = [{"id": "a", "geometry": POINT}, {"id": "b", "type": "Point"}]
    assert edges_of(json.dumps({"nodes": nodes, "links": [{"source": "a", "target": "b"}]})) == "a-b"


@pytest.mark.parametrize("header", ["id,x,y\n", "id,easting,northing\n", ""])
def test_a_radius_that_joins_every_pair(described, edges_of, header):
    rows = "a,-71.201,42.4\nb,-71.197,42.4\nc,-71.193,42.4\n"  # 0.33 km apart
    (note,) = described(header + rows, radius=0.4).notes
    assert "joins every pair" in note
    assert "longitude (for x) and latitude (for y)" in note
    assert edges_of("id,longitude,latitude\n" + rows, radius=0.4) == "a-b b-c"
    assert described("id,longitude,latitude\n" + rows, radius=0.4).notes == []


def gexf(inside, graph=""):
    return f"<gexf><graph {graph}>{inside}</graph></gexf>"


def graphml(keys, edges):
    return f'<graphml>{keys}<graph edgedefault="undirected">{edges}</graph></graphml>'


AB, BC = '<edge source="a" target="b"', '<edge source="b" target="c"'


@pytest.mark.parametrize(
    "text",
    [
        gexf(f'{AB} timestamp="1"/>{BC} timestamp="2"/>'),
        gexf(f'{AB} timestamps="&lt;[1, 2]&gt;"/>{BC}/>'),
        gexf(f'{AB} intervals="&lt;[1, 2]&gt;"/>{BC}/>'),
        gexf(f'{AB}><spells><spell timestamp="1"/></spells></edge>{BC}/>'),
        "*Vertices 3\n1 a\n2 b\n3 c\n*Edges\n1 2 1 [1-5]\n2 3 1 [6-*]\n",
        "*Vertices 3\n1 a\n2 b\n3 c\n*Edges\n1 2 [1, 3-5]\n2 3 [2]\n",
        "*Vertices 3\n1 a [1-5]\n2 b\n3 c 0.1 0.2 [7]\n*Edgeslist\n2 1 3\n",
    ],
)
def test_times_that_are_merged(described, edges_of, text):
    assert edges_of(text) == "a-b b-c"
    assert described(text).notes == ["took the nodes and edges of all times together, even those that end"]


@pytest.mark.parametrize(
    "text",
    [
        gexf(f"{AB}/>", 'mode="slice" timestamp="2007"'),
        '*Vertices 2\n1 "a [1-5]"\n2 [2]\n*Edges\n1 2 1 l "[3]"\n',
        graphml('<key id="k" for="node" attr.name="pdr"><default>0</default></key>', f"{AB}/>"),
        graphml('<key id="k" for="edge" attr.name="weight"><default/></key>', f'{AB} directed="0"/>'),
    ],
)
def test_nothing_to_note(described, text):
    assert described(text).notes == []


PDR = '<attributes class="edge"><attribute id="k" title="pdr"><default>0</default></attribute></attributes>'
OWN_VALUE = f'{AB}><data key="k">0.9</data></edge>{BC}/>'


@pytest.mark.parametrize(
    "text",
    [
        graphml('<key id="k" for="edge" attr.name="pdr"><default>0</default></key>', OWN_VALUE),
        graphml('<key id="k" attr.name="pdr"><desc>x</desc><default>\n 0\n</default></key>', OWN_VALUE),
        gexf(f'{PDR}{AB}><attvalues><attvalue for="k" value="0.9"/></attvalues></edge>{BC}/>'),
    ],
)
def test_a_default_counts_for_each_edge_that_has_no_value(described, text):
    (note,) = described(text).notes
    assert note.startswith("kept 1 edge with 'pdr' set to '0', as between 'b' and 'c'")


def test_a_default_weight_and_each_way_to_write_true(described):
    key = '<key id="k" for="edge" attr.name="weight"><default>2</default></key>'
    text = graphml(key, f'{AB} directed="1"/>{BC} directed="true"/>')
    assert described(text).notes == ["dropped 2 directions, 2 weights"]
