"""Run chapters from their MyST text and store them as notebooks: `make notebooks`."""

import sys
from base64 import b64decode
from pathlib import Path

import jupytext
import nbformat
from nbclient import NotebookClient
from pages import CHAPTERS, ROOT

from rhombus_consensus.tables import corrected_table_1

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


def refresh(chapter: Path) -> None:
    """Rewrite the chapter's .ipynb, with nothing in it that changes from run to run."""
    notebook = jupytext.read(chapter)
    metadata = {key: notebook.metadata[key] for key in ("jupytext", "kernelspec")}
    client = NotebookClient(notebook, record_timing=False, store_widget_state=False, coalesce_streams=True)
    client.execute(cwd=chapter.parent)
    notebook.metadata = metadata | {"language_info": {"name": "python"}}
    for number, cell in enumerate(notebook.cells):
        cell.id = f"cell-{number}"
        for output in cell.get("outputs", []):
            # A stored widget has no kernel. Remove it, so that JupyterLab shows the static image.
            output.get("data", {}).pop(WIDGET_VIEW, None)
    text = nbformat.writes(nbformat.from_dict(notebook)) + "\n"
    chapter.with_suffix(".ipynb").write_text(text, encoding="utf-8", newline="\n")


def main(names: list[str]) -> None:
    chapters = {chapter.stem: chapter for chapter in CHAPTERS}
    if unknown := set(names) - set(chapters):
        sys.exit(f"There is no chapter {min(unknown)}: choose from {', '.join(chapters)}.")
    for name in names or chapters:
        print("Running", name, flush=True)
        refresh(chapters[name])
    # The README shows the front page's still.
    outputs = [
        out for cell in nbformat.read(ROOT / "book/index.ipynb", 4).cells for out in cell.get("outputs", [])
    ]
    still = next(output.data["image/png"] for output in outputs if "image/png" in output.get("data", {}))
    (ROOT / "book/front.png").write_bytes(b64decode(still))
    (ROOT / "book/table-1-corrected.csv").write_text(
        corrected_table_1().csv(), encoding="utf-8", newline="\n"
    )


if __name__ == "__main__":
    main(sys.argv[1:])
