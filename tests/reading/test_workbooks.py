"""Excel workbooks. openpyxl writes them, and `edited` adds what other programs write."""

import datetime
import io
import random
import re
import subprocess
import sys
import zipfile

import networkx as nx
import openpyxl
import pytest

from rhombus_consensus import read_network
from rhombus_consensus._reading import files

pytestmark = pytest.mark.filterwarnings("error")

LINKS = [["from", "to"], [1, 2], [2, 3], [3, 4]]
PATH = "1-2 2-3 3-4"
MATRIX = [[None, 1, 2, 3, 4], [1, 0, 1, 0, 0], [2, 1, 0, 1, 0], [3, 0, 1, 0, 1], [4, 0, 0, 1, 0]]
SHEET = "xl/worksheets/sheet1.xml"


def workbook(rows=None, change=lambda sheet: None, **sheets):
    """Save `rows`, or named sheets. `change` is applied to the first sheet."""
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, content in (sheets or {"Links": rows}).items():
        sheet = book.create_sheet(name)
        for row in content:
            sheet.append(row)
    change(book.worksheets[0])
    book.active = len(book.worksheets) - 1
    book.save(file)
    return file.getvalue()


def edited(content, pattern, replacement, part=SHEET):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            data = old.read(name)
            if name == part:
                data, changes = re.subn(pattern.encode(), replacement.encode(), data)
                assert changes
            new.writestr(name, data)
    return file.getvalue()


def archive(name, content=""):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as zipped:
        zipped.writestr(name, content)
    return file.getvalue()


def shifted(rows):
    return [[], *([None, None, *row] for row in rows)]


EXTENSION = '<extLst><ext uri="{CCE6A557-97BC-4b89-ADB6-D9C93CAAB3DF}"/></extLst></worksheet>'
SAME = {
    "plain": workbook(LINKS),
    "no header": workbook(LINKS[1:]),
    "offset": workbook(shifted(LINKS)),
    "a title in the corner": workbook([["My links"], *shifted(LINKS[1:])]),
    "matrix": workbook(MATRIX),
    "matrix under a title": workbook([["My links"], *shifted(MATRIX)]),
    "matrix with gaps": workbook([[cell or None for cell in row] for row in MATRIX]),
    "matrix of booleans": workbook([MATRIX[0], *([row[0], *map(bool, row[1:])] for row in MATRIX[1:])]),
    "numbered rows": workbook([["#", "from", "to"], *([i, *row] for i, row in enumerate(LINKS[1:], 1))]),
    "a comment": workbook([*LINKS[:2], ["# the backbone"], *LINKS[2:]]),
    "pasted text": workbook([["from,to"], ["1,2"], ["2,3"], ["3,4"]]),
    "dates": workbook([["from", "to", "built"], *([*row, datetime.date(2020, 1, 2)] for row in LINKS[1:])]),
    "empty sheets": workbook(First=[], Links=LINKS, Last=[[" "]]),
    "too small a size": edited(workbook(LINKS), 'dimension ref="[^"]*"', 'dimension ref="A1"'),
    "too large a size": edited(workbook(LINKS), 'dimension ref="[^"]*"', 'dimension ref="A1:XFD1048576"'),
    "cells with no address": edited(workbook(LINKS), ' r="[^"]*"', ""),
    "a distant empty cell": workbook(LINKS, lambda sheet: setattr(sheet["XFD900000"], "style", "Title")),
    "a drop-down list": edited(workbook(LINKS), "</worksheet>", EXTENSION),
    "no default style": edited(workbook(LINKS), "<cellStyles.*</cellStyles>", "", "xl/styles.xml"),
    "a calculated formula": edited(workbook(LINKS), "<v>4</v>", "<f>A4+1</f><v>4.0000000000000009</v>"),
    "a formula for empty text": edited(
        workbook(LINKS), "</sheetData>", '<row r="5"><c t="str"><f>""</f><v/></c></row></sheetData>'
    ),
}


@pytest.mark.parametrize("name", SAME)
def test_the_same_path(edges_of, name):
    assert edges_of(SAME[name]) == PATH


@pytest.mark.parametrize("seed", range(5))
def test_a_whole_number_is_one_node_however_it_is_stored(described, seed):
    rng, graph = random.Random(seed), nx.wheel_graph(["hub", *range(9), 10**15])
    forms = [int, str, " {} ".format, "{}.0".format]
    rows = [[node if node == "hub" else rng.choice(forms)(node) for node in edge] for edge in graph.edges]
    content = edited(workbook([["from", "to"], *rows]), r'(t="n"><v>[1-5])<', r"\1.0E0<")
    assert nx.utils.graphs_equal(described(content).graph, nx.relabel_nodes(graph, str))


def test_full_width_digits_are_the_same_node(described):
    graph = described(workbook([["from", "to"], [1, 20], ["２０", 3], [3, "１"]])).graph
    assert nx.utils.graphs_equal(graph, nx.cycle_graph([1, 20, 3]))


def test_names_stay_as_they_are(described):
    names = ["Pump # one", "#2", '5" pipe', "(0, 1)", "%x", "a, b; c", "Pump # two", "//host", "x {'a': 1}"]
    graph = described(workbook([["from", "to"], *nx.path_graph(names).edges])).graph
    assert nx.utils.graphs_equal(graph, nx.path_graph(names))


def test_dates_and_line_breaks_in_names(described):
    assert list(described(workbook([["from", "to"], [datetime.date(2020, 1, 2), "a\nb"]])).graph) == [
        "2020-01-02",
        "a b",
    ]


def test_quotes_keep_a_marker_as_a_name_as_the_note_says(described):
    assert "put it in double quotes" in described(workbook([*LINKS, [4, "NULL"]])).notes[0]
    assert "NULL" in described(workbook([*LINKS, [4, '"NULL"']])).graph


def test_a_cell_that_is_merged_down(edges_of):
    rows = [["from", "to"], [1, 2], [None, 3], [3, 4]]
    assert edges_of(workbook(rows, lambda sheet: sheet.merge_cells("A2:A3"))) == "1-2 1-3 3-4"


def test_a_matrix_with_neither_labels_nor_zeros_is_not_misread(described):
    rows = [[cell or None for cell in row] for row in nx.to_numpy_array(nx.cycle_graph(7)).tolist()]
    with pytest.raises(ValueError, match="line 2"):
        described(workbook(rows))


def test_options_and_notes_apply(described, edges_of):
    rows = shifted([["pdr", "a", "b"], [1, 1, 2], [0, 2, 3], [1, 3, 4]])
    _, how, notes = described(workbook(rows), columns=("a", "b"))
    assert how.startswith("an edge list (sheet 'Links'; header on line 2; endpoints in columns 'a' and 'b'")
    assert "'0' in column 'pdr', as on line 4" in notes[0]
    assert edges_of(workbook(rows), columns=(3, 4)) == PATH
    assert edges_of(workbook([["id", "x", "y"], *([i, i / 2, 0] for i in range(1, 5))]), radius=0.6) == PATH


def test_select_chooses_among_sheets(tmp_path):
    path = tmp_path / "grid.xlsx"
    path.write_bytes(workbook(Buses=[["bus"], [1], [2]], Empty=[], Lines=LINKS))
    with pytest.raises(ValueError, match="the sheets 'Buses' and 'Lines', so name one with `select`"):
        read_network(path)
    for wrong in "Empty", "lines":
        with pytest.raises(ValueError, match=f"no sheet '{wrong}' with data, only 'Buses' and 'Lines'"):
            read_network(path, select=wrong)
    with pytest.raises(TypeError, match="`select` must be the name"):
        read_network(path, select=2)
    assert list(read_network(path, select="Lines")) == [1, 2, 3, 4]


@pytest.mark.parametrize("state", ["hidden", "veryHidden"])
def test_a_hidden_sheet_is_noted_and_can_be_selected(described, edges_of, state):
    content = workbook(change=lambda sheet: setattr(sheet, "sheet_state", state), Old=LINKS[:3], New=LINKS)
    assert edges_of(content) == PATH
    assert "hidden in 'Old'" in described(content).notes[0]
    assert edges_of(content, select="Old") == "1-2 2-3"


def test_a_hidden_row_is_read_and_noted(described):
    graph, _, notes = described(edited(workbook(LINKS), '<row r="3"', '<row r="3" hidden="1"'))
    assert graph.has_edge(2, 3)
    assert "1 hidden row" in notes[0]


@pytest.mark.parametrize("stored", ["", "0"], ids=["openpyxl", "XlsxWriter"])
def test_formulas_that_were_never_calculated(described, stored):
    def saved(rows):
        return edited(workbook(rows), "</f><v ?/?>(</v>)?", f"</f><v>{stored}</v>")

    for rows in [*LINKS, [4, "=A5+1"]], [*MATRIX[:4], [4, 0, 0, "=E4", 0]]:
        with pytest.raises(ValueError, match="never calculated, as on row 5"):
            described(saved(rows))
    graph, _, notes = described(saved([["from", "to", "km"], [1, 2, "=1+1"]]))
    assert list(graph.edges) == [(1, 2)]
    assert "never calculated" in notes[0]


OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)
REFUSED = [
    (workbook([]), {}, "sheets are empty"),
    (workbook(LINKS)[:-30], {}, "truncated"),
    (workbook(LINKS)[:200], {}, "truncated"),
    (edited(workbook(LINKS), "</sheetData>", ""), {}, "not a valid Excel workbook"),
    (workbook(LINKS), {"delimiter": ","}, "leave out `delimiter`"),
    (workbook(LINKS), {"format": "gml"}, "leave out `format`"),
    ("a b\n", {"select": "Links"}, "leave out `select`"),
    (archive("mimetype", "application/vnd.oasis.opendocument.spreadsheet"), {}, r"\.ods.*save it as \.xlsx"),
    (archive("xl/workbook.bin"), {}, r"\.xlsb"),
    (archive("links.xlsx", workbook(LINKS)), {}, "zip archive, so unpack"),
    (OLE, {}, r"\(\.xls\).*save it as \.xlsx"),
    (OLE + "EncryptedPackage".encode("utf-16-le"), {}, "password"),
]


@pytest.mark.parametrize(("content", "options", "message"), REFUSED, ids=range(len(REFUSED)))
def test_refused(described, content, options, message):
    with pytest.raises(ValueError, match=message):
        described(content, **options)


@pytest.mark.parametrize(
    "content",
    [
        edited(workbook(LINKS), "<sheetData>", "<sheetData>" + " " * 100_000),
        edited(workbook(LINKS), r'<row r="4"><c r="A4"', '<row r="4"><c r="A900000"'),
        workbook([*LINKS * 4, {"XFD": 1}]),
        edited(
            workbook([["x" * 9_000, 1], *LINKS]),
            "</sheetData>",
            '</sheetData><mergeCells><mergeCell ref="A1:A99"/></mergeCells>',
        ),
    ],
    ids=["compressed", "tall", "wide", "merged"],
)
def test_the_size_limit_counts_what_the_file_expands_to(described, monkeypatch, content):
    monkeypatch.setattr(files, "MOST_BYTES", 50_000)
    assert described(workbook(LINKS)).graph
    assert len(content) < 10_000
    with pytest.raises(ValueError, match="limit of 500 MB"):
        described(content)


def test_openpyxl_is_imported_only_for_a_workbook(tmp_path):
    (tmp_path / "links.txt").write_text("a b\n")
    code = (
        "import sys, rhombus_consensus as rc; rc.read_network('links.txt'); print('openpyxl' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, text=True) == "False\n"
