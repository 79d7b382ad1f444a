"""Saving a workbook with the values of its formulas, so that Protected View and previews are not blank.

openpyxl calculates nothing. IronCalc does, and its values are written into the file that openpyxl made.
"""

import io
import re
import tempfile
import textwrap
import zipfile
from datetime import datetime
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

import ironcalc
from openpyxl import Workbook, load_workbook
from openpyxl.chart.data_source import NumData, NumVal, StrData, StrVal
from openpyxl.utils import coordinate_to_tuple, get_column_letter, range_to_tuple, rows_from_range
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.writer.excel import ExcelWriter

from shearxl.workbooks.kit import style
from shearxl.workbooks.kit.book import Book, SpillingFormula, Values, charts_of, written_cells
from shearxl.workbooks.kit.package import mark_spilling, with_ordered_fonts
from shearxl.workbooks.kit.sharing import with_shared_formulas

EPOCH = datetime(2025, 1, 1)  # in place of the time of the build, so that the same source gives the same file
_CELL = re.compile(r'<c r="(?P<place>\w+)"(?P<attributes>[^>]*?)(?:/>|>(?P<body>.*?)</c>)', re.DOTALL)
_EMPTY_NUMBER = re.compile(r' t="n"(?: ?/>|></c>)')  # which IronCalc would read as 0
_FORMULA = re.compile(r"<f[ >].*?</f>", re.DOTALL)


def _saved(book: Workbook, values: Values | None = None) -> bytes:
    plain, patched = io.BytesIO(), io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(plain, "w")).save()  # `book.save` would stamp the time
    with zipfile.ZipFile(plain) as source:
        parts = {name: with_ordered_fonts(source.read(name).decode()) for name in source.namelist()}
    for number, sheet in enumerate(book.worksheets, start=1):
        name = f"xl/worksheets/sheet{number}.xml"
        parts[name] = _EMPTY_NUMBER.sub("/>", parts[name])
        if values:
            parts[name] = _cache_cells(parts[name], sheet, values)
            spilling = [place for place in sheet.array_formulae if isinstance(sheet[place].value, SpillingFormula)]
            mark_spilling(parts, name, spilling)
        parts[name] = with_shared_formulas(parts[name])
    with zipfile.ZipFile(patched, "w") as target:
        for name in sorted(parts):
            packing = zipfile.ZIP_DEFLATED if values else zipfile.ZIP_STORED
            target.writestr(zipfile.ZipInfo(name, EPOCH.timetuple()[:6]), parts[name], packing)
    return patched.getvalue()


def calculator(book: Workbook) -> Any:
    """The workbook in IronCalc, whose cells can then be set and worked out."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "book.xlsx")
        path.write_bytes(_saved(book))
        return ironcalc.load_from_xlsx(str(path))


def _calculated(book: Workbook) -> Values:
    model = calculator(book)
    model.evaluate()

    tabs = {tab: number for number, tab in enumerate(book.sheetnames)}

    def value(sheet: str, row: int, column: int) -> Any:
        place = tabs[sheet], row, column
        if model.get_cell_type(*place) == ironcalc.CellType.ErrorValue:
            raise ValueError(f"{sheet}, row {row}: {model.get_cell_formula(*place)} is {model.get_cell_value(*place)}")
        return model.get_cell_value(*place)

    return value


def _cache_charts(sheet: Worksheet, values: Values) -> None:
    def read(address: str) -> list[Any]:
        name, (left, top, right, bottom) = range_to_tuple(address)
        assert left and top and right and bottom
        return [values(name, row, column) for row in range(top, bottom + 1) for column in range(left, right + 1)]

    for series in (series for chart in charts_of(sheet) for series in chart.series):
        for source in filter(None, (series.xVal, series.yVal, series.val)):
            cells = read(source.numRef.f)
            points = [NumVal(idx=i, v=f"{cell:.15g}") for i, cell in enumerate(cells) if isinstance(cell, float)]
            source.numRef.numCache = NumData(formatCode="General", ptCount=len(cells), pt=points)
        if series.cat:
            labels = [StrVal(i, str(cell or "")) for i, cell in enumerate(read(series.cat.strRef.f))]
            series.cat.strRef.strCache = StrData(ptCount=len(labels), pt=labels)


def _cache_cells(xml: str, sheet: Worksheet, values: Values) -> str:
    arrays = {place for cells in sheet.array_formulae.values() for row in rows_from_range(cells) for place in row}

    def fill(cell: re.Match[str]) -> str:
        formula = _FORMULA.search(cell["body"] or "")
        if not formula and cell["place"] not in arrays:
            return cell[0]
        value = values(sheet.title, *coordinate_to_tuple(cell["place"]))
        if isinstance(value, bool):
            kind = "b"
            text = str(int(value))
        elif isinstance(value, float):
            kind = "n"
            text = f"{value + 0:.15g}"
        else:
            kind = "str"
            text = escape(value or "")
        attributes = re.sub(r' t="\w+"', "", cell["attributes"]).rstrip()
        return f'<c r="{cell["place"]}"{attributes} t="{kind}">{formula[0] if formula else ""}<v>{text}</v></c>'

    return _CELL.sub(fill, xml)


def _choose_formats(sheet: Worksheet, values: Values) -> None:
    for cell in written_cells(sheet):
        if cell.data_type == "f" and cell.number_format == style.FOUR_FIGURES:
            cell.number_format = style.four_figures(values(sheet.title, cell.row, cell.column))


def _fit_rows(sheet: Worksheet, values: Values) -> None:
    """Rows were sized before their formulas' texts were known."""
    for block in sheet.merged_cells.ranges:
        cell = sheet.cell(block.min_row, block.min_col)
        text = values(sheet.title, block.min_row, block.min_col) if cell.data_type == "f" else None
        if isinstance(text, str) and cell.alignment.wrap_text and block.min_row == block.max_row:
            size = cell.font.sz
            row = sheet.row_dimensions[block.min_row]
            width = sum(sheet.column_dimensions[get_column_letter(at)].width for _, at in block.top)
            lines = sum(len(textwrap.wrap(part, style.characters_in(width, size))) for part in text.split("\n"))
            row.height = max(row.height or 0, style.height_of(lines, size))


def saved_values(file: bytes, *names: str) -> list[Any]:
    """The values that a workbook was saved with in some named cells."""
    book = load_workbook(io.BytesIO(file), read_only=True, data_only=True)
    places = [next(book.defined_names[name].destinations) for name in names]
    return [book[tab][place.replace("$", "")].value for tab, place in places]


def with_values(book: Workbook) -> bytes:
    """The workbook as a file. It asks to be recalculated when opened, which brings in the add-in's cells."""
    book.properties.creator = "shearxl"
    book.properties.created = EPOCH
    book.properties.modified = EPOCH
    book.calculation.fullCalcOnLoad = True
    values = _calculated(book)
    for sheet in book.worksheets:
        _choose_formats(sheet, values)
        _fit_rows(sheet, values)
    for touch in book.once_calculated if isinstance(book, Book) else ():
        touch(values)
    for sheet in book.worksheets:
        _cache_charts(sheet, values)
    return _saved(book, values)
