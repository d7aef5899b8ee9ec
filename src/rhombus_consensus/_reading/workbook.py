"""Excel workbooks. A sheet becomes delimited text, with a line for each row, and is read as a table.

This module imports openpyxl, so it is itself imported only when a workbook is read. It calls the steps of
`openpyxl.load_workbook` one by one, since that function warns about formatting that it could not save again,
and shows a formula that was never calculated as an empty cell.
"""

import io
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.stylesheet import Stylesheet
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser
from openpyxl.xml.constants import ARC_STYLE
from openpyxl.xml.functions import fromstring

from .files import check_bytes, normalised, refusing_damage
from .options import Options
from .parsed import ParsedGraph, cell_text, count, listed
from .tables import read_table

_Rows = dict[int, dict[int, str]]  # the text of the cells that are not empty, by row and column, from 1

_NO_VALUE = "=?"  # the text of a formula that was never calculated
# In text, these would start a list or a comment. Errors such as #N/A stay bare, as does "# ".
_NEEDS_QUOTES = re.compile(r"\{| [#%]| //|^[(\[]|^(#|%|//)(?! |N/A$|[A-Z/0]+[!?]$)")


class _Book(ExcelReader):
    """What the sheets of a workbook share."""

    def __init__(self, data: bytes) -> None:
        super().__init__(io.BytesIO(data), keep_links=False)
        check_bytes(sum(part.file_size for part in self.archive.infolist()))
        self.read_manifest()
        self.read_strings()
        self.read_workbook()
        self.parts = {sheet.name: link.target for sheet, link in self.parser.find_sheets()}
        self.hidden = {sheet.name for sheet in self.parser.sheets if sheet.state != "visible"}
        self.date_styles: set[int] = set()
        if ARC_STYLE in self.valid_files:
            self.date_styles = Stylesheet.from_tree(fromstring(self.archive.read(ARC_STYLE))).date_formats
        # XlsxWriter, which pandas uses, stores 0 for each formula and asks Excel to calculate it on opening.
        self.stores_zeros = b'fullCalcOnLoad="1"' in self.archive.read(self.parser.workbook_part_name)


class _Sheet(WorkSheetParser):
    """One pass over a sheet. It ignores the size that the sheet states, which is often wrong."""

    def __init__(self, book: _Book, name: str) -> None:
        source = book.archive.open(book.parts[name])
        super().__init__(source, book.shared_strings, True, book.wb.epoch, book.date_styles)
        self.no_values = (None, 0) if book.stores_zeros else (None,)

    def parse_extensions(self, element: Any) -> None:
        """Skip drop-down lists, conditional formats and the like, without a warning."""

    parse_formatting = parse_extensions

    def parse_cell(self, element: Any) -> dict[str, Any]:
        cell = super().parse_cell(element)
        # A formula that gives an empty text has no value either, but it has the type "str".
        lacks_value = cell["value"] in self.no_values and element.get("t", "n") == "n"
        if lacks_value and element.find(FORMULA_TAG) is not None:
            cell["value"] = _NO_VALUE
        return cell

    def cells(self) -> Iterator[tuple[int, int, str]]:
        """Yield the row, the column and the text of each cell that is not empty."""
        for _, cells in self.parse():
            for cell in cells:
                if text := cell_text(cell["value"]):
                    yield cell["row"], cell["column"], text

    def rows(self) -> _Rows:
        """Return all the cells. One that is merged down a column counts in each of its rows."""
        rows: _Rows = defaultdict(dict)
        size = 0  # the file stores a repeated text only once, so its own size is no limit
        for row, column, text in self.cells():
            check_bytes(size := size + len(text))
            rows[row][column] = text
        for merged in self.merged_cells.mergeCell if self.merged_cells else ():
            column, top, bottom = merged.min_col, merged.min_row, merged.max_row
            if column == merged.max_col and column in rows.get(top, ()):
                check_bytes(size := size + len(rows[top][column]) * (bottom - top))
                for row in filter(rows.__contains__, range(top, bottom + 1)):
                    rows[row][column] = rows[top][column]
        return rows

    def hides(self, row: int) -> bool:
        return self.row_dimensions.get(str(row), {}).get("hidden") in ("1", "true")


def read_workbook(data: bytes, options: Options) -> ParsedGraph:
    """Read the sheet that the caller selects, or else the only visible one that has data."""
    with refusing_damage("Excel workbook"):
        book = _Book(data)
        names = [name for name in book.parts if any(_Sheet(book, name).cells())]
    if not book.parts:
        raise ValueError(
            "it is Strict Open XML or has no sheet, so save it as a plain Excel workbook (.xlsx)"
        )
    if not names:
        raise ValueError("all its sheets are empty, so give a sheet with one edge on each row")
    name = options.choose("sheet", names, likely=[name for name in names if name not in book.hidden])
    with refusing_damage("Excel workbook"):
        sheet = _Sheet(book, name)
        rows = sheet.rows()

    parsed = _read_calculated(rows, options)
    parsed.details.insert(0, f"sheet {name!r}")
    if hidden_rows := sum(map(sheet.hides, rows)):
        parsed.notes.append(
            f"read {count(hidden_rows, 'hidden row')} too, so delete any that should not count"
        )
    if options.select is None and (others := [other for other in names if other != name]):
        parsed.notes.append(
            f"skipped what is hidden in {listed(others)}, so give `select` to read such a sheet"
        )
    return parsed


def _read_calculated(rows: _Rows, options: Options) -> ParsedGraph:
    """Read the rows, unless the network could depend on a formula that has no value."""
    lacking = [number for number, row in rows.items() if _NO_VALUE in row.values()]
    if not lacking:
        return _read_rows(rows, options)
    problem = (
        f"it has formulas that were never calculated, as on row {lacking[0]}, so save it from Excel, or "
        "from LibreOffice after Ctrl+Shift+F9"
    )
    try:
        parsed = _read_rows(rows, options)
    except ValueError:
        raise ValueError(problem) from None
    if _NO_VALUE in parsed.labels or _NO_VALUE in parsed.labels.values():
        raise ValueError(problem)
    parsed.notes.append(problem)
    return parsed


def _read_rows(rows: _Rows, options: Options) -> ParsedGraph:
    """Write the rows as a spreadsheet does when it saves text, and read that."""
    height, width = max(rows), max(map(max, rows.values()))
    check_bytes(height + len(rows) * width)
    lines = [""] * (height + 1)
    if all(len(row) == 1 for row in rows.values()):  # text that was pasted, and never split into columns
        for number, row in rows.items():
            (lines[number - 1],) = row.values()
        return read_table(normalised("\n".join(lines)), "", options)
    options.refuse("a sheet that has columns", "delimiter")
    _align_titles(rows)
    for number, row in rows.items():
        cells = [""] * width
        for column, text in row.items():
            cells[column - 1] = _protected(text, alone=len(row) == 1)
        lines[number - 1] = "\t".join(cells)
    return read_table(normalised("\n".join(lines)), ".xlsx", replace(options, delimiter="\t"))


def _align_titles(rows: _Rows) -> None:
    """Move each title that is left of the table to its first column, so that the margin is empty."""
    top = min(number for number, row in rows.items() if len(row) > 1)
    left = min(min(row) for number, row in rows.items() if number >= top)
    for number in [number for number in rows if number < top]:
        rows[number] = {max(column, left): text for column, text in rows[number].items()}


def _protected(text: str, alone: bool) -> str:
    """Quote a cell if it must be. One that is `alone` in its row may be a comment, and so stays bare."""
    if re.fullmatch('"[^"]*"', text):  # the user has quoted it, as the note on a missing value advises
        return text
    if '"' in text or (not alone and _NEEDS_QUOTES.search(text)):
        return '"' + text.replace('"', '""') + '"'
    return text
