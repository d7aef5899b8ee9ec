"""The stored notebooks. nbval itself runs them, as part of the same pytest session."""

import re
import shutil
import subprocess
import sys

import jupytext
import nbformat
import pytest
from pages import CHAPTERS, ROOT

from rhombus_consensus.tables import corrected_table_1

each_chapter = pytest.mark.parametrize("chapter", CHAPTERS, ids=lambda path: path.stem)


def stored(chapter):
    return nbformat.read(chapter.with_suffix(".ipynb"), 4)


@each_chapter
def test_the_pair_is_in_step(chapter):
    text, notebook = (
        [(cell.cell_type, cell.source, cell.metadata) for cell in each.cells]
        for each in (jupytext.read(chapter), stored(chapter))
    )
    assert notebook == text, f"run: make notebooks CHAPTERS={chapter.stem}"


def test_no_notebook_is_outside_the_book():
    assert {path.stem for path in ROOT.glob("book/*.ipynb")} == {chapter.stem for chapter in CHAPTERS}


@each_chapter
def test_every_cell_has_run_and_none_is_excused_from_nbval(chapter):
    cells = [cell for cell in stored(chapter).cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    assert not re.search("nbval|raises-exception|stderr", str([cells]), re.IGNORECASE)
    assert chapter.with_suffix(".ipynb").stat().st_size < 400_000


@each_chapter
def test_the_prose_reads_in_jupyterlab(chapter):
    prose = "\n".join(cell.source for cell in stored(chapter).cells if cell.cell_type == "markdown")
    assert re.findall(r"```\{|^:::|\{[\w:]+\}`|\{\{ | \}\}|^\(\S+\)=", prose, re.MULTILINE) == []
    assert "> $$\n" not in prose, "JupyterLab would set the quote's marks as part of the formula"
    for name, anchor in re.findall(r"\]\(([\w.-]+\.\w+)(?:#([^)]+))?\)", prose):
        target = (chapter.parent / name).read_text(encoding="utf-8")
        places = [heading.replace(" ", "-") for heading in re.findall(r"## (.+?)(?:\\n|\")", target)]
        assert not anchor or anchor in places + re.findall(r"@\w+\{(\w+),", target), (name, anchor)


@each_chapter
def test_every_figure_has_a_caption_and_alt_text(chapter):
    for cell in jupytext.read(chapter).cells:
        if cell.cell_type == "code" and "figures." in cell.source:
            assert cell.metadata.mystnb.figure.caption
            assert cell.metadata.mystnb.image.alt


def test_the_csv_to_download_is_current():
    assert (ROOT / "book/table-1-corrected.csv").read_text(encoding="utf-8") == corrected_table_1().csv()


def test_nbval_fails_when_one_digit_of_table_1_changes_and_not_when_the_pictures_do(tmp_path):
    shutil.copy(ROOT / "book/conftest.py", tmp_path)
    text = (ROOT / "book/chain.ipynb").read_text(encoding="utf-8")
    row = "| (2,3) | 0.8143 | 0.8143 |"
    assert text.count(row) == 1
    assert text.count("<svg ") > 1
    text = text.replace("<svg ", "<svg  ")
    (tmp_path / "chain.ipynb").write_text(text.replace(row, "| (2,3) | 0.8143 | 0.8144 |"), encoding="utf-8")
    command = [sys.executable, "-m", "pytest", "-c", ROOT / "pyproject.toml", "--rootdir", ".", "chain.ipynb"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", errors="replace")
    assert re.search(r"\b1 failed, \d+ passed", result.stdout), result.stdout
    assert "mismatch 'text/markdown'" in result.stdout
