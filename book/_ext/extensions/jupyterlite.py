"""Build JupyterLite with every chapter in it, from what is installed and with no network."""

import json
import shutil
import subprocess
import sys
import tempfile
from importlib.metadata import Distribution, distribution
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import nbformat
from pages import CHAPTERS, ROOT
from sphinx.errors import ExtensionError

from .distribution import notebook_with_note
from .stored_copies import add_update_check, stamp

#: What the explorers and the reader of workbooks need, and Pyodide lacks. The installed versions of the
#: widget libraries match JupyterLite's extensions.
_PACKED = {"WIDGETS": ("anywidget", "comm", "ipywidgets", "psygnal"), "EXCEL": ("et_xmlfile", "openpyxl")}
#: The module from which the kernel takes ``loadPyodide``, relative to JupyterLite's folder.
_LOADER = "./../_static/python/python.js"
_NOTE = (
    "*This notebook runs in your browser. Choose* **Run → Run All Cells**. *The first cell waits until "
    "Python has loaded, which can take a minute. Your edits are saved in this browser only. When the book "
    "changes, you get the new chapter, and your edited copy is kept under another name. To get the original "
    "chapter back, rename or delete your copy in the file browser.*"
)


def pack_libraries(folder: Path) -> dict[str, list[str]]:
    """Pack the installed libraries as wheels in `folder`, and return the wheels' names for each group."""
    wheels: dict[str, list[str]] = {group: [] for group in _PACKED}
    for group, names in _PACKED.items():
        for library in map(distribution, names):
            wheels[group].append(f"{library.name}-{library.version}-py3-none-any.whl")
            _pack(library, folder / wheels[group][-1])
    return wheels


def _pack(library: Distribution, path: Path) -> None:
    """Write an installed library as a wheel, whose bytes depend on neither the time nor the environment."""
    # psygnal is compiled, but comes with its Python too. The last three files are the installer's own.
    left_out = {".pyc", ".so", ".pyd", "..", "tests", "INSTALLER", "RECORD", "REQUESTED"}
    files = sorted(file for file in library.files or () if not left_out & {file.suffix, *file.parts})
    (record,) = (file for file in library.files or () if file.match("*.dist-info/RECORD"))
    rows = [f"{file},{file.hash.mode}={file.hash.value},{file.size}\n" for file in files if file.hash]
    with ZipFile(path, "w") as wheel:
        for file in files:
            wheel.writestr(ZipInfo(str(file)), file.read_binary(), ZIP_DEFLATED)  # with a fixed date
        wheel.writestr(ZipInfo(str(record)), "".join([*rows, f"{record},,\n"]), ZIP_DEFLATED)


def build(folder: Path, chapters: list[Path]) -> None:
    """Write JupyterLite to `folder`, with these chapters and the check for outdated copies of them."""
    with tempfile.TemporaryDirectory() as files:
        _write_files(Path(files), chapters)
        build_application(folder, Path(files))
    add_update_check(folder)


def build_application(folder: Path, files: Path) -> None:
    """Write JupyterLite to `folder`, with the contents of the folder `files`."""
    settings = {
        "appName": "Rhombus Consensus",
        "exposeAppInBrowser": True,
        "disabledExtensions": ["jupyterlab-jupytext"],
        "litePluginSettings": {"@jupyterlite/pyodide-kernel-extension:kernel": {"pyodideUrl": _LOADER}},
    }
    shutil.rmtree(folder, ignore_errors=True)
    with tempfile.TemporaryDirectory() as project:
        Path(project, "jupyter-lite.json").write_text(
            json.dumps({"jupyter-lite-schema-version": 0, "jupyter-config-data": settings}), encoding="utf-8"
        )
        shutil.copytree(files, Path(project, "files"))
        command = [sys.executable, "-m", "jupyterlite_core", "build", "--output-dir", str(folder)]
        command += ["--apps", "lab", "--no-sourcemaps", "--no-unused-shared-packages"]
        result = subprocess.run(command, cwd=project, capture_output=True, text=True, errors="replace")
    if result.returncode:
        raise ExtensionError(f"JupyterLite did not build:\n{result.stdout[-2000:]}{result.stderr[-2000:]}")


def _write_files(folder: Path, chapters: list[Path]) -> None:
    """Write the chapters, and the files beside them to which they link."""
    for chapter in chapters:
        notebook = notebook_with_note(chapter, _NOTE)
        notebook.metadata.kernelspec.update(name="python", display_name="Python (Pyodide)")
        stamp(notebook)
        nbformat.write(notebook, folder / f"{chapter.stem}.ipynb")
    for file in (ROOT / "book").iterdir():
        if file.suffix in (".md", ".bib", ".csv") and file not in CHAPTERS:
            shutil.copyfile(file, folder / file.name)
    (folder / "certificates").mkdir()
    for name in "certificates/check.py", "certificates/table-1.json":
        shutil.copyfile(ROOT / "book" / name, folder / name)
