"""The formats that are not tables, and the signature by which each is recognised.

A parser raises EOFError for a file that is truncated, NotImplementedError for a valid one that it does not
read, and anything else for one that is invalid. NotImplementedError names the format, and may have a second
argument with advice of its own.
"""

import re
from dataclasses import replace

from ..parsed import ParsedGraph
from .gml import read_gml
from .market import read_market
from .node_link import read_node_link
from .pajek import read_pajek
from .xml_graphs import read_xml

# The name for --format, which is also the suffix: what it is called, its signature, and its parser.
PARSERS = {
    "graphml": ("GraphML", r"(?s)\A\s*(?=<).*?<([\w.-]+:)?graphml\b", read_xml),
    "gexf": ("GEXF", r"(?s)\A\s*(?=<).*?<([\w.-]+:)?gexf\b", read_xml),
    "json": ("node-link JSON", r'\A\s*(\{\s*["}]|\[\s*[\[{])', read_node_link),
    "mtx": ("Matrix Market", r"(?i)\A\s*%+ ?MatrixMarket", read_market),
    "pajek": ("Pajek", r"(?im)^[ \t]*\*vertices\b", read_pajek),
    "gml": ("GML", r'(?m)^[ \t]*(\w+ +("[^"\n]*"|[\d.]+) +)*graph\s*(#.*\s*)?\[', read_gml),
}
_NODES, _LINKS = map(r"[#%\[ ]*+({})(\]|:| *[:(] *[a-z].*)?\n".format, ("nodes|vertices", "edges|links"))
_TWO_LISTS = rf"\A(?>(.*\n)*?{_NODES})(\w++[ ,;\t].*+\n++){{2,}}?{_LINKS}"
# What could pass for a table, by its first lines.
UNSUPPORTED = {
    "a web page, or XML other than GraphML and GEXF": r"\A\s*<(\?xml|!|html|[\w:]++(\s+[\w:]+=|><|>\n))",
    "DOT": r"\A(\s*+(/[/*]|\*|#).*\n)*+\s*(strict\s+)?(di)?graph\b[^\n,{]*+\s*\{",
    "UCINET DL": r"\A\s*dl[\s,]+(n[rcm]?\s*=|n +\d|format\b)",
    "GDF": r"\A\s*nodedef>",
    "a Python literal": r"\A\s*(\[\s*\(|\{\s*['\d(][^}\n]*:)",
    "DIMACS": r"\A(\s*+(c\b|[#%]).*\n)*+\s*+(p[ \t]++[a-z]++[ \t]++\d++[ \t]++\d|(e +\d+ +\d+\s++){3})",
    "MATPOWER": r"^[ \t]*(mpc\.\w+ *=|function +(mpc|\[baseMVA))",
    "YAML": r"^[\w\"']+: *\n( *- | +\S+:\s)|\A(---\n)?- (\[|- |\w+: )|^(edges|links): *\[",
    "Trivial Graph Format": r"\A(\d+( [a-z].*)?\n)++#\n\d+ \d",
    "Cytoscape SIF": r"\A(\S++[ \t]++p[pd][ \t].*\n){2}",
    "LGL": r"\A# \S++\n(\w++\n){2,}+# ",
    "Tulip": r"\A\(tlp ",
    "Netdraw VNA": r"\A\*(node|tie) data",
    "LEDA": r"^LEDA\.GRAPH",
    "TNTP": r"^<NUMBER OF \w+>",
    "TSPLIB": r"^(NODE_COORD|EDGE_\w+)_SECTION",
    "SNDlib, BRITE or SteinLib": r"\A(\?SNDlib|Topology: \(|33D32945 )",
    "graph6 or sparse6": r"\A>>(di)?(graph|sparse)6<<",
    "a list of nodes followed by a list of links": _TWO_LISTS,
    "a list of paths": r"^\w\S*+ -> \S++ -> ",
    "a matrix as R, MATLAB or scipy prints it": r"\A\s*(\[,1\]|\w+ *= *\[\s*\d)|^  \(\d+, \d+\)\t-?\d",
    "Octave's text with several variables": r"\A# Created by Octave(?s:(?>.*?matrix\n).*?)^# name: ",
    "a matrix with nothing between its entries": r"\A([01]{3,}+\n){3}",
    "one triangle of a matrix": r"\A[01]\n[01][ ,\t][01]\n([01][ ,\t]){2}[01]\n",
    "a multiline adjacency list": r"\A(#.*\n)*+(\S+ 0\n)*+\S+ \d+\n[^\s#%]\S* \{",
}
UNSUPPORTED_SUFFIXES = {
    ".yaml": "YAML",
    ".yml": "YAML",
    ".tgf": "Trivial Graph Format",
    ".sif": "Cytoscape SIF",
}
UNSUPPORTED_SUFFIXES |= {".lgl": "LGL", ".g6": "graph6", ".s6": "sparse6"}


def detect_format(text: str, suffix: str, has_columns: bool) -> str | None:
    """Name the file's format, or return None for a table. Where the caller gives columns, a table will do."""
    start = text[:100_000]
    own = next((name for name, (_, signature, _) in PARSERS.items() if re.search(signature, start)), None)
    if not own and suffix in (".graphml", ".gexf") and re.fullmatch(r"\s*<(\?[^>]*>)?[^>]*", start):
        raise EOFError("before its first element")
    if not own and has_columns:
        return None
    if own in (None, "gml"):  # DOT has a "graph [" too
        for what, signature in UNSUPPORTED.items():
            if re.search(signature, start, re.I | re.M):
                raise NotImplementedError(what)
    if not own and suffix in UNSUPPORTED_SUFFIXES:
        raise NotImplementedError(UNSUPPORTED_SUFFIXES[suffix])
    return own or (suffix[1:] if suffix in (".graphml", ".gexf", ".gml", ".json") else None)


def parse_format(name: str, text: str) -> ParsedGraph:
    title, _, parser = PARSERS[name]
    try:
        return replace(parser(text), title=title)
    except (ValueError, LookupError, TypeError, AttributeError, OverflowError, RecursionError) as error:
        cause = f"{error} is missing" if isinstance(error, KeyError) else str(error)
        cause = " ".join(cause.split())[:150].rstrip(".")
        raise ValueError(f"it is not valid {title} ({cause}), so fix it or export it again") from None
