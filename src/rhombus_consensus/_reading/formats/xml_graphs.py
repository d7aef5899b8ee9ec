"""GraphML and GEXF, in one walk for the nodes and edges at any depth."""

import re
from typing import Any
from xml.parsers import expat

from ..parsed import ALL_TIMES, LABEL_KEYS, WEIGHT_KEYS, ParsedGraph, label_of
from ..quality import is_quality_key

_MOST_DEPTH = 1_000
_KEPT = {*LABEL_KEYS, *WEIGHT_KEYS}
# How GEXF says that a node or an edge does not last. If it has only a start, it is there in the end.
_TIMES = {"end", "endopen", "intervals", "timestamp", "timestamps"}
_UNREAD = {"hyperedge": "GraphML with a hyperedge", "locator": "GraphML that points to another file"}


class _Walk:
    def __init__(self) -> None:
        self.parsed = ParsedGraph({}, [])
        self.path: list[tuple[str, dict[str, Any]]] = []  # the open elements, with their attributes
        self.titles: dict[object, str | None] = {}  # what each key of an attribute stands for
        self.defaults: dict[str, str] = {}  # by title, for the edges that have no value of their own
        self.groups: set[str | None] = set()
        self.text: list[str] = []
        self.foreign = 0  # how deep inside <data>, which may hold any XML at all
        self.graphs = 0

    def start(self, name: str, given: dict[str, Any]) -> None:
        tag = name.rpartition(":")[2]
        if len(self.path) > _MOST_DEPTH:
            raise ValueError(f"it is nested over {_MOST_DEPTH:,} deep")
        if self.foreign and self.path[-1][0] == "NodeLabel":  # its text comes before its style
            self.path[-1][1].setdefault("", "".join(self.text))
        self.text.clear()
        # A graph with a timestamp is the network at one time.
        if not _TIMES.isdisjoint(given) and not (tag == "graph" and "timestamp" in given):
            self.parsed.notes = [ALL_TIMES]
        if self.foreign or tag == "data":
            self.foreign += 1
        elif tag in _UNREAD:
            raise NotImplementedError(_UNREAD[tag])
        elif tag == "key":
            self.titles[given.get("id")] = given.get("attr.name")
        elif tag == "attribute":
            self.titles[self.path[-1][1].get("class"), given.get("id")] = given.get("title")
        elif tag == "attvalue" and len(self.path) > 1:
            kind, owner = self.path[-2]
            if _is_kept(title := self.titles.get((kind, given.get("for", given.get("id")))) or ""):
                owner.setdefault(title, given.get("value"))
        elif tag == "parent":
            self.groups.add(given.get("for"))
        elif tag == "graph":
            self.graphs += len(self.path) == 1
            self.groups.add(self._nearest("node").get("id"))
        elif tag == "node":
            if self.graphs > 1 and self.parsed.labels:
                raise NotImplementedError("a file of several graphs")
            if given["id"] in self.parsed.labels:
                raise ValueError(f"two nodes have the id {given['id']!r}")
            self.groups |= {given.get("pid"), self._nearest("node").get("id")}
            self.parsed.labels[given["id"]] = None
        # Labels and weights are attributes in GEXF, but in GraphML they are <data>.
        if self.path and self.path[0][0] != "gexf" and not _KEPT.isdisjoint(given):
            given = {key: value for key, value in given.items() if key not in _KEPT}
        self.path.append((tag, given))

    def end(self, _: str) -> None:
        (tag, given), parsed = self.path.pop(), self.parsed
        if self.foreign:
            self.foreign -= 1
            if not self.foreign and _is_kept(title := self.titles.get(given.get("key")) or ""):
                self.path[-1][1][title] = "".join(self.text)
            elif tag == "NodeLabel" and self.path[-1][0].endswith("Node") and self.path[-2][0] == "data":
                self._nearest("node").setdefault("label", given.get("", "".join(self.text)))  # from yEd
        elif tag == "default":
            self._record_default()
        elif tag == "node":
            if self.path[0][0] == "gexf":  # there a parent comes after its children
                del parsed.labels[given["id"]]
            parsed.labels[given["id"]] = label_of(given)
        elif tag == "edge":
            graph = self._nearest("graph")
            default = graph.get("edgedefault") or graph.get("defaultedgetype")
            parsed.add_edge(given["source"], given["target"], self.defaults | given)
            direction = given.get("directed") or given.get("type") or default or ""
            parsed.directions += direction.strip().lower() in ("true", "1", "directed")

    def _record_default(self) -> None:
        """Keep the <default> that has just ended, if GraphML's <key> or GEXF's <attribute> is for edges."""
        key, attribute = self._nearest("key"), self._nearest("attribute")
        owner = key.get("for", "all") if key else self._nearest("attributes").get("class")
        title, value = key.get("attr.name") or attribute.get("title", ""), "".join(self.text).strip()
        if owner in ("edge", "all") and value and _is_kept(title):
            self.defaults[title] = value

    def _nearest(self, wanted: str) -> dict[str, Any]:
        return next((given for tag, given in reversed(self.path) if tag == wanted), {})


def _is_kept(title: str) -> bool:
    return title in _KEPT or is_quality_key(title)


def _check_entity(name: str, _: bool, value: str | None, *__: object) -> None:
    if value is None or "&" in value or len(value) > 200:
        raise ValueError(f"its entity {name!r} could grow without bound or open another file")


def read_xml(text: str) -> ParsedGraph:
    walk, parser = _Walk(), expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler = walk.start, walk.end
    parser.CharacterDataHandler, parser.EntityDeclHandler = walk.text.append, _check_entity
    parser.buffer_text, whole = True, False
    try:
        parser.Parse(re.sub(r"<\?xml\s[^<>]*>", "", text, count=1), False)  # the text is decoded already
        whole = True
        parser.Parse("", True)
    except expat.ExpatError as error:
        raise (EOFError if whole else ValueError)(str(error)) from None
    parsed = walk.parsed
    parsed.labels = parsed.labels or dict.fromkeys(end for edge in parsed.edges for end in edge)
    return parsed.tidied(walk.groups)
