"""The pages of the book, as _toc.yml lists them."""

from pathlib import Path

import yaml

ROOT = Path(__file__).resolve().parents[2]
_toc = yaml.safe_load((ROOT / "_toc.yml").read_text(encoding="utf-8"))

#: The source of every page, in reading order.
PAGES = [
    ROOT / f"{name}.md"
    for name in (_toc["root"], *(entry["file"] for part in _toc["parts"] for entry in part["chapters"]))
]

#: The pages that are notebooks.
CHAPTERS = [page for page in PAGES if page.read_text(encoding="utf-8").startswith("---\njupytext:")]
