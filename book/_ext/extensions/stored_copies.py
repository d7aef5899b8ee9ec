"""Let a returning visitor's browser find out which of its stored chapters are outdated.

Each notebook in JupyterLite is stamped with a fingerprint of its cells, and a stored copy keeps that stamp.
A copy is outdated if the site now has another fingerprint. It is edited if its cells no longer match its own
stamp. ``in_browser/page/stored-copies.js`` makes both comparisons.
"""

import hashlib
import json
from pathlib import Path

import nbformat
from pages import CITATION
from sphinx.errors import ExtensionError

#: The stamp's key in a notebook's metadata. Visitors' browsers hold it, so it must not change.
KEY = "rhombus_consensus_fingerprint"
#: The fingerprints of the notebooks of release 1.1.0, which had no stamp.
UNSTAMPED = {
    "bottleneck.ipynb": "333fbf7d061fc2cc",
    "branch-proof.ipynb": "ae8c6118027b01df",
    "branches.ipynb": "678e26ebd5beea9a",
    "chain.ipynb": "eaa363c13618e96d",
    "conclusion.ipynb": "0060105ef1fa0c28",
    "duality.ipynb": "f491cb81cedc7e5c",
    "index.ipynb": "b1b8bc59252c8c53",
    "introduction.ipynb": "a7f36efd06be7345",
    "large-networks.ipynb": "5e26dca61d94ead0",
    "optimum.ipynb": "ed8bf8a5769a032b",
    "polynomial.ipynb": "ffdd1ded2e86b2c8",
    "preliminaries.ipynb": "359ca63dfa3fcc79",
    "stratification.ipynb": "64c6e15ff238c6f8",
    "widening.ipynb": "9c449dfc1bea5428",
    "your-network.ipynb": "a64ba164a5cad5aa",
}
_START = "await import("
_UPDATE = """await import("../../_static/python/stored-copies.js")
          .then((module) => module.updateStoredCopies(new URL("..", location.href)))
          .catch(console.error);
        """


def fingerprint(notebook: nbformat.NotebookNode) -> str:
    """Return a digest of the text of the cells. Running a notebook adds only outputs and empty cells."""
    text = "\0".join(cell.source for cell in notebook.cells if cell.source)
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def stamp(notebook: nbformat.NotebookNode) -> None:
    """Record the notebook's fingerprint in its metadata."""
    notebook.metadata[KEY] = fingerprint(notebook)


def _rewrite_listing(index: Path) -> None:
    """Edit JupyterLite's listing of one folder."""
    listing = json.loads(index.read_bytes())
    # Only a notebook can hold a stamp. The other files are read-only, so that the browser stores none.
    for entry in listing["content"]:
        entry["writable"] = entry["type"] == "notebook"
    # Remove what differs between two builds: the times, and the order in which the folder was listed.
    listing["content"].sort(key=lambda entry: entry["name"])
    for entry in (listing, *listing["content"]):
        entry["created"] = entry["last_modified"] = f"{CITATION['date-released']}T00:00:00Z"
    index.write_text(json.dumps(listing), encoding="utf-8")


def add_update_check(lite: Path) -> None:
    """Make the JupyterLite in the folder `lite` check the browser's stored copies before it starts."""
    current = {
        file.name: nbformat.read(file, 4).metadata[KEY] if file.suffix == ".ipynb" else None
        for file in sorted((lite / "files").iterdir())
        if file.is_file()
    }
    fingerprints = {"key": KEY, "current": current, "unstamped": UNSTAMPED}
    (lite / "fingerprints.json").write_text(json.dumps(fingerprints), encoding="utf-8")

    for index in (lite / "api/contents").rglob("all.json"):
        _rewrite_listing(index)

    page = lite / "lab/index.html"
    html = page.read_text(encoding="utf-8")
    if html.count(_START) != 1:
        raise ExtensionError(f"Cannot find the line of {page} that starts JupyterLite.")
    page.write_text(html.replace(_START, _UPDATE + _START), encoding="utf-8")
