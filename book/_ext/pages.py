"""The pages of the book, as _toc.yml lists them, and its citation."""

from pathlib import Path

import yaml

ROOT = Path(__file__).resolve().parents[2]
_toc = yaml.safe_load((ROOT / "_toc.yml").read_text(encoding="utf-8"))
CITATION = yaml.safe_load((ROOT / "CITATION.cff").read_text(encoding="utf-8"))

#: The sources of the pages under each part's caption. The front page has none.
PARTS = {"": [ROOT / f"{_toc['root']}.md"]} | {
    part["caption"]: [ROOT / f"{entry['file']}.md" for entry in part["chapters"]] for part in _toc["parts"]
}

#: The source of every page, in reading order.
PAGES = [page for pages in PARTS.values() for page in pages]

#: The pages that are notebooks.
CHAPTERS = [page for page in PAGES if page.read_text(encoding="utf-8").startswith("---\njupytext:")]
