"""The file names and URLs of the book's code, and the notebooks that the site gives to visitors."""

import os
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

import nbformat

from rhombus_consensus import __version__

WHEEL = f"rhombus_consensus-{__version__}-py3-none-any.whl"
ARCHIVE = f"rhombus_consensus-{__version__}.tar.gz"


@dataclass(frozen=True)
class Repository:
    """One commit of a repository on GitHub."""

    name: str
    commit: str

    @property
    def url(self) -> str:
        return f"https://github.com/{self.name}"

    @property
    def archive(self) -> str:
        return f"{self.url}/archive/{self.commit}.zip"

    def binder(self, notebook: str) -> str:
        return f"https://mybinder.org/v2/gh/{self.name}/{self.commit}?urlpath=lab/tree/{quote(notebook)}"


def repository() -> Repository | None:
    """Return the commit that GitHub Actions is building, or None outside GitHub Actions."""
    name, commit = os.environ.get("GITHUB_REPOSITORY"), os.environ.get("GITHUB_SHA")
    public = os.environ.get("GITHUB_SERVER_URL") == "https://github.com"  # Binder can read no other server
    return Repository(name, commit) if name and commit and public else None


def notebook_with_note(chapter: Path, note: str) -> nbformat.NotebookNode:
    """Return a chapter's stored notebook, with `note` as its first cell."""
    notebook = nbformat.read(chapter.with_suffix(".ipynb"), 4)
    notebook.metadata.pop("jupytext", None)  # the copy has no paired .md file
    notebook.cells.insert(0, nbformat.v4.new_markdown_cell(note, id="note"))
    return notebook
