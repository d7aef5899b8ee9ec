"""Node-link JSON, as networkx, d3 and graphology write it."""

import json
import re

from ..parsed import ParsedGraph, label_of

_GEOJSON = re.compile(
    r'"type"\s*:\s*"(Feature(Collection)?|GeometryCollection|(Multi)?(Point|LineString|Polygon)|Topology)"'
)


def read_node_link(text: str) -> ParsedGraph:
    try:
        data = json.loads(text)
    except json.JSONDecodeError as error:
        if text.count("{") + text.count("[") > text.count("}") + text.count("]"):
            raise EOFError("a bracket is never closed") from None
        if text.lstrip().startswith("["):
            raise NotImplementedError("a list as Python or numpy prints it") from None
        _refuse_geojson(text)
        raise (NotImplementedError("JSON Lines") if error.msg == "Extra data" else error) from None
    if isinstance(data, dict) and "elements" in data:
        raise NotImplementedError("Cytoscape JSON")
    if not (isinstance(data, dict) and isinstance(data.get("nodes"), list) and {"links", "edges"} & {*data}):
        _refuse_geojson(text)
        raise NotImplementedError('JSON without a list of "nodes" and one of "links" or "edges"')
    nodes = [node if isinstance(node, dict) else {"id": node} for node in data["nodes"]]
    links = data.get("links") or data.get("edges") or []
    if links and not {"source", "target"} <= set(links[0]):
        kind = "Cytoscape JSON" if "data" in links[0] else 'JSON whose links have no "source" and "target"'
        raise NotImplementedError(kind)
    edges = [(link["source"], link["target"]) for link in links]
    if edges and isinstance(edges[0][0], dict):
        raise NotImplementedError("JSON whose links hold whole nodes, as d3 leaves them after a layout")
    # networkx can be told to call the id anything.
    key = next((key for key in ("id", "key", "name", "label") if any(key in node for node in nodes)), None)
    key = key or (next(iter(nodes[0])) if nodes and len(nodes[0]) == 1 and "multigraph" in data else "id")
    ids = [node.get(key, node.get("name", i)) for i, node in enumerate(nodes)]
    labels = {str(name): label_of(node) for name, node in zip(ids, nodes, strict=True)}
    if all(type(end) is int for edge in edges for end in edge) and _by_position(data, key, ids, edges):
        labels = {str(i): label_of(node) or ids[i] for i, node in enumerate(nodes)}
    if len(labels) < len(nodes):
        raise ValueError("two nodes have the same id")
    parsed = ParsedGraph(labels, [], directions=len(edges) * (data.get("directed") is True))
    for link in links:
        parsed.add_edge(str(link["source"]), str(link["target"]), link)
    return parsed


def _refuse_geojson(text: str) -> None:
    """Name GeoJSON. Call this only on what is no network, since a node may have a geometry too."""
    if found := _GEOJSON.search(text):
        raise NotImplementedError(
            "TopoJSON, an extension of GeoJSON" if found[1] == "Topology" else "GeoJSON",
            "export its points as CSV (name,longitude,latitude) to read with `radius`, or the two ends of "
            "each line as CSV (source,target) to read without",
        )


def _by_position(data: dict, key: str, ids: list, edges: list[tuple[int, int]]) -> bool:
    """Tell whether the whole numbers in the links are places in the list of nodes, as in d3."""
    numbers, ends = {name for name in ids if type(name) is int}, {end for edge in edges for end in edge}
    if key in ("id", "key"):
        return not numbers and not any(str(name).isdigit() for name in ids)
    places = list(range(len(ids)))
    if ends <= numbers and ends <= set(places) and ids != places and "multigraph" not in data:  # not networkx
        raise NotImplementedError(f'JSON with no "id", whose links could go by position or by "{key}"')
    return not ends <= numbers
