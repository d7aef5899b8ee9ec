""" "Run in your browser": from a chapter's button to its last cell."""

import os
import re

import nbformat
import networkx as nx
import pytest
from browser.pyodide.panel import workbook
from browser.pyodide.visitor import PATIENCE
from extensions.browser_python import NOTEBOOK_MB
from pages import CHAPTERS, ROOT
from playwright.sync_api import expect

pytestmark = pytest.mark.pyodide

CHOSEN = os.environ.get("CHAPTERS", "").split() or ["your-network"]
NOTEBOOK = "window.jupyterapp?.shell.currentWidget"
KERNEL = f"{NOTEBOOK}?.sessionContext?.session?.kernel"
RUN_ON_TOP = """(cell) => {
  const { model, content } = jupyterapp.shell.currentWidget;
  model.sharedModel.insertCell(0, cell);
  content.activeCellIndex = 0;
  return jupyterapp.commands.execute("notebook:run-cell");
}"""


def open_notebook(visitor, chapter):
    tab = visitor.open(chapter)
    tab.get_by_role("link", name="Run in your browser").click()
    tab.wait_for_url(re.compile("/lite/"))
    tab.wait_for_function(f"{KERNEL}?.status === 'idle'")
    return tab


def run_all(tab):
    """Run every cell, and return the notebook."""
    command = "jupyterapp.commands.execute('notebook:run-all-cells')"
    tab.evaluate(f"window.done = false; void {command}.finally(() => (done = true))")
    tab.wait_for_function("done", timeout=3 * PATIENCE)
    return nbformat.reads(tab.evaluate(f"JSON.stringify({NOTEBOOK}.model.toJSON())"), 4)


def printed(notebook):
    """Return each code cell's source, its streams, and its other outputs. Pictures count by their type."""
    cells = []
    for cell in (cell for cell in notebook.cells if cell.cell_type == "code"):
        streams, shown = {}, []
        for output in cell.outputs:
            if output.output_type == "stream":
                streams[output.name] = streams.get(output.name, "") + output.text
            elif output.output_type == "error":
                shown.append(f"{output.ename}: {output.evalue}")
            else:
                kinds = (kind for kind in output.data if "widget" not in kind)
                shown.append({kind: output.data[kind] if kind.startswith("text/") else ... for kind in kinds})
        cells.append((cell.source, streams, shown))
    return cells


@pytest.mark.parametrize("chapter", [each.stem for each in CHAPTERS] if CHOSEN == ["all"] else CHOSEN)
def test_a_chapter_prints_what_its_stored_notebook_does(visitor, chapter):
    tab = open_notebook(visitor, chapter)
    tab.evaluate("jupyterapp.commands.execute('notebook:clear-all-cell-outputs')")
    ran, stored = printed(run_all(tab)), printed(nbformat.read(ROOT / f"book/{chapter}.ipynb", 4))
    for cell, expected in zip(ran, stored, strict=True):
        assert cell == expected
    assert visitor.megabytes() == pytest.approx(NOTEBOOK_MB, rel=0.1)


def test_the_explorers_are_live(visitor):
    tab = open_notebook(visitor, "chain")

    def run(source):
        tab.evaluate(RUN_ON_TOP, nbformat.v4.new_code_cell(source))

    run("from rhombus_consensus.explorers import *\nbuilder = ChainBuilder((2, 3))\nbuilder")
    tab.get_by_role("slider", name="Order of rhombus 1").first.press("ArrowUp")
    run("print('orders:', builder.orders)")
    expect(tab.get_by_text("orders: (3, 3)")).to_be_visible()

    run("import networkx as nx\nSolverControls(nx.star_graph(4))")
    tab.get_by_role("checkbox", name="Nonnegative entries only").check()
    expect(tab.get_by_text("No allowed weights beat 0.750000")).to_be_visible()


def test_a_notebook_reads_a_workbook_with_nothing_to_install(visitor):
    tab = open_notebook(visitor, "chain")
    source = f"""
import pathlib, rhombus_consensus as rc
path = pathlib.Path("/tmp/lines.xlsx")
path.write_bytes({workbook(Ring=nx.cycle_graph(6), Lines=nx.path_graph(5))!r})
print(rc.read_network(path, select="Lines"))"""
    tab.evaluate(RUN_ON_TOP, nbformat.v4.new_code_cell(source))
    cell = nbformat.reads(tab.evaluate(f"JSON.stringify({NOTEBOOK}.model.toJSON())"), 4).cells[0]
    assert [output.get("text") for output in cell.outputs] == ["Graph with 5 nodes and 4 edges\n"]


def test_the_button_says_what_to_do_when_the_cdn_is_out_of_reach(visitor):
    visitor.out_of_reach = lambda name: True
    tab = visitor.open("chain")
    tab.get_by_role("link", name="Run in your browser").click()
    expect(tab.get_by_role("alert").filter(has_text="Check your connection")).to_be_visible()
    assert tab.url.endswith("/chain.html")
