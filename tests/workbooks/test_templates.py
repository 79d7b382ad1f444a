"""What every shipped workbook must be. The rules on names, functions and lengths are Excel's own."""

import math
import re
import subprocess
import zipfile
from functools import cache
from xml.etree import ElementTree

import ironcalc
import openpyxl
import pytest
from openpyxl.formula import Tokenizer
from openpyxl.worksheet.cell_range import CellRange
from recalculation import need, render, sheets_in_libreoffice

from shearxl.files import shipped
from shearxl.udfs import FUNCTIONS
from shearxl.workbooks.catalogue import templates
from shearxl.workbooks.kit.labels import part_of
from shearxl.workbooks.kit.page import HEADING_LOOKS
from shearxl.workbooks.kit.style import RESIDUAL

# All but the last were in Excel 2007, and need no _xlfn prefix. Add any other that is as old.
EXCEL_FUNCTIONS = """
ABS ACOS AND ASIN ATAN ATAN2 AVERAGE AVERAGEIF AVERAGEIFS CEILING CHAR CHOOSE COLUMN COS COSH COUNT COUNTA COUNTIF
COUNTIFS COLUMNS ADDRESS
DEGREES ERROR.TYPE EXP FALSE FIND FIXED FLOOR HLOOKUP IF IFERROR INDEX INT ISBLANK ISERROR ISNA ISNUMBER ISTEXT LARGE
LEFT LEN LN LOG LOG10 LOOKUP LOWER MATCH MAX MEDIAN MID MIN MOD N NA NOT OR PI POWER RADIANS REPT RIGHT ROUND ROUNDDOWN
ROUNDUP ROW ROWS SEARCH SIGN SIN SINH SMALL SQRT STDEV SUBSTITUTE SUM SUMIF SUMIFS SUMPRODUCT SUMSQ TAN TANH TRIM TRUE
UPPER VLOOKUP EXACT _xlfn.ISFORMULA
"""
CLASSIC = {name: template for name, template in templates().items() if name != "functions"}  # which needs LAMBDA
each_template = pytest.mark.parametrize("template", CLASSIC.values(), ids=list(CLASSIC))


@cache
def book_of(template):
    return openpyxl.load_workbook(template.path)


@cache
def values_of(template):
    return openpyxl.load_workbook(template.path, data_only=True)


@cache
def formulas(template):
    """Each formula's sheet number, cell and text."""
    sheets = enumerate(book_of(template).worksheets)
    cells = ((index, cell) for index, sheet in sheets for cell in sheet._cells.values() if cell.data_type == "f")
    return [(index, cell, getattr(cell.value, "text", cell.value)) for index, cell in cells]


@cache
def kinds_of_formula(template):
    """One of each that differ by more than their addresses."""
    return list({re.sub(r"(?<=[A-Z$])\d+\b", "", text): (cell, text) for _, cell, text in formulas(template)}.values())


@each_template
def test_every_row_of_a_working_says_what_it_is(template):
    """A value that a model does not record as a step needs its words in `labels.TERMS`."""
    texts = (str(cell.value) for sheet in book_of(template) for cell in sheet._cells.values())
    assert not [text for text in texts if text.startswith(part_of(""))]


def agrees(value, cached):
    if isinstance(cached, str) or not isinstance(value, int | float):
        return value == cached
    return math.isclose(value, cached, rel_tol=1e-7, abs_tol=1e-7)


@pytest.fixture(scope="module")
def libreoffice(request):
    """In one run of it, for the templates whose tests are selected."""
    chosen = [
        item.callspec.params["template"]
        for item in request.session.items
        if "libreoffice" in item.fixturenames and item.module is request.module
    ]
    return dict(zip((t.name for t in chosen), sheets_in_libreoffice(t.path for t in chosen), strict=True))


@pytest.mark.parametrize("template", templates().values(), ids=list(templates()))
def test_is_up_to_date(template):
    assert template.staleness() == "", "run: python -m shearxl.workbooks"


def test_every_file_has_its_builder():
    assert {path.stem for path in shipped("templates").glob("*.xlsx")} == set(templates())


@each_template
def test_every_formula_has_a_cached_value_and_none_is_an_error(template):
    with zipfile.ZipFile(template.path) as archive:
        sheets = [name for name in archive.namelist() if re.fullmatch(r"xl/worksheets/\w+\.xml", name)]
        cells = [cell for name in sheets for cell in ElementTree.fromstring(archive.read(name)).findall(".//{*}c")]
    computed = [cell for cell in cells if cell.find("{*}f") is not None]
    assert computed
    for cell in computed:
        assert cell.get("t") in ("n", "b", "str")
        assert cell.findtext("{*}v") or (cell.get("t") == "str" and cell.find("{*}v") is not None)


@each_template
def test_libreoffice_and_ironcalc_give_the_cached_values(template, libreoffice):
    model = ironcalc.load_from_xlsx(str(template.path))
    model.evaluate()
    sheets = [list(sheet.values) for sheet in values_of(template).worksheets]
    for index, cell, text in formulas(template):
        cached = sheets[index][cell.row - 1][cell.column - 1]
        cached = "" if cached is None else cached
        if cell.number_format == RESIDUAL and not isinstance(cached, str):
            continue
        if '<=0,FALSE),"")' in text:  # a trial's test of a demand of nothing, where IronCalc takes 1E-20 for 0
            continue
        assert agrees(libreoffice[template.name][index][cell.row - 1][cell.column - 1], cached), (cell, text)
        assert agrees(model.get_cell_value(index, cell.row, cell.column), cached), (cell, text)


@each_template
def test_formulas_are_within_excel_2016(template):
    for cell, text in kinds_of_formula(template):
        assert len(text) <= 8192
        assert all(len(words) <= 257 for words in re.findall(r'"(?:[^"]|"")*"', text)), cell
        called = set(re.findall(r"([\w.]+)\(", re.sub(r'"[^"]*"', "", text)))
        assert called <= {*EXCEL_FUNCTIONS.split(), *FUNCTIONS}, cell


def calls_in(text):
    """Each call in a formula: its function, its number of arguments, and the functions around it."""
    around = []
    for token in Tokenizer(text).items:
        if token.type == "FUNC" and token.subtype == "OPEN":
            around.append([token.value[:-1], 1])
        elif token.type == "SEP":
            around[-1][1] += 1
        elif token.type == "FUNC":
            yield *around.pop(), [name for name, _ in around]


@each_template
def test_formulas_mean_in_excel_what_they_mean_elsewhere(template):
    for text in {re.sub(r"\d+", "1", re.sub(r'"[^"]*"', '""', text)) for _, text in kinds_of_formula(template)}:
        assert not re.search(r"[(,=<>*/+&]-([\w.$]+|\([^()]*\))\^", text), f"Excel takes -x^2 for (-x)^2: {text}"
        for name, count, around in calls_in(text):
            assert len(around) < 64, text
            assert count <= {"IF": 3, "IFERROR": 2}.get(name, 255), text
            assert name not in ("IF", "IFERROR", "N") or "SUMPRODUCT" not in around, f"needs an array formula: {text}"
            if name in FUNCTIONS:
                arguments = FUNCTIONS[name].arguments
                assert sum(not argument.optional for argument in arguments) <= count <= len(arguments), text


@each_template
def test_excel_finds_nothing_to_repair(template):
    for sheet in book_of(template).worksheets:
        blocks = [*sheet.merged_cells.ranges, *map(CellRange, sheet.array_formulae.values())]
        taken = [cell for block in blocks for cell in block.cells]
        assert len(set(taken)) == len(taken), sheet.title
        rules = sheet.data_validations.dataValidation
        checked = [cell for rule in rules for block in rule.sqref.ranges for cell in block.cells]
        assert len(set(checked)) == len(checked), sheet.title
        conditions = [text for area in sheet.conditional_formatting for rule in area.rules for text in rule.formula]
        assert not any("!" in text for text in (*conditions, *(rule.formula1 for rule in rules))), sheet.title
    with zipfile.ZipFile(template.path) as archive:
        for name in archive.namelist():
            assert all(
                (run.text or "").strip() for run in ElementTree.fromstring(archive.read(name)).iterfind(".//{*}t")
            )


@each_template
def test_no_scatter_chart_reads_text(template):
    """Excel plots a text, even an empty one, as y = 0, and one text among the x turns them all into 1, 2, 3."""
    book = book_of(template)
    for series in (series for sheet in book.worksheets for chart in sheet._charts for series in chart.series):
        for source in filter(None, (series.xVal, series.yVal)):
            tab, (left, top, right, bottom) = openpyxl.utils.range_to_tuple(source.numRef.f)
            cells = [cell for row in book[tab].iter_rows(top, bottom, left, right, values_only=True) for cell in row]
            assert len(source.numRef.numCache.pt) == sum(cell is not None for cell in cells), source.numRef.f


@each_template
def test_every_number_fits_its_column(template):
    """Also off the printed page. A column's width counts digits; a point or a sign takes half of one."""
    for sheet in values_of(template).worksheets:
        widths = {at: one.width for one in sheet.column_dimensions.values() for at in range(one.min, one.max + 1)}
        spans = {block.start_cell.coordinate: block.size["columns"] for block in sheet.merged_cells.ranges}
        for cell in (cell for cell in sheet._cells.values() if type(cell.value) in (int, float)):
            if fmt := re.fullmatch(r"(?:#,##)?0\.?(0*)(E?)(?:\+00)?", cell.number_format):
                shown = f"{cell.value:.{len(fmt[1])}{fmt[2] or 'f'}}"
                room = sum(widths.get(cell.column + i, 8.7) for i in range(spans.get(cell.coordinate, 1)))
                width = len(shown) - (shown.count(".") + shown.count("-")) / 2 + 0.7
                assert width <= room or (cell.font.sz <= 9 and width <= room * 7 / 6), (cell, shown)  # smaller digits


@each_template
def test_names_and_validations_are_valid_in_excel(template):
    book = book_of(template)
    for names in (book.defined_names, *(sheet.defined_names for sheet in book.worksheets)):
        assert len({name.lower() for name in names}) == len(names)
        for name in names:
            assert re.fullmatch(r"[A-Za-z_][\w.]*", name, re.ASCII)
            assert not re.fullmatch(r"[A-Z]{1,3}\d+|[RC]|[RC]\d.*|RC\d*", name, re.IGNORECASE)
    for rule in (rule for sheet in book.worksheets for rule in sheet.data_validations.dataValidation):
        assert max(len(rule.formula1 or ""), len(rule.error or ""), len(rule.prompt or "")) <= 255
        assert max(len(rule.errorTitle or ""), len(rule.promptTitle or "")) <= 32


@each_template
def test_prints_on_a4_with_charts_apart_and_cached(template):
    for sheet in book_of(template).worksheets:
        assert len(sheet.title) <= 31
        assert sheet.page_setup.paperSize == (1 if template.name.endswith("-aci") else 9)  # Letter, or A4
        assert sheet.sheet_properties.pageSetUpPr.fitToPage
        taken = set()
        for chart in sheet._charts:
            assert any((series.yVal or series.val).numRef.numCache.pt for series in chart.series)
            if chart.x_axis.delete and chart.y_axis.delete:  # a drawing, which is clear and may lie over cells
                continue
            start, end = chart.anchor._from, chart.anchor.to
            covered = {(row, column) for row in range(start.row, end.row) for column in range(start.col, end.col)}
            assert not covered & taken
            assert all(sheet.cell(row + 1, column + 1).value is None for row, column in covered)
            taken |= covered
            assert not chart.x_axis.delete and not chart.y_axis.delete


@each_template
def test_no_page_ends_on_a_heading(template):
    for sheet in values_of(template).worksheets:
        for row in (one.id for one in sheet.row_breaks.brk):
            assert sheet.cell(row, 1).fill.fgColor.rgb[2:] not in HEADING_LOOKS, (sheet.title, row)


@each_template
def test_a_fonts_properties_are_in_the_schemas_order(template):
    """The order is that of CT_Font in the Open XML SDK."""
    order = ["b", "i", "strike", "u", "vertAlign", "sz", "color", "name", "family", "scheme"]
    with zipfile.ZipFile(template.path) as archive:
        for font in ElementTree.fromstring(archive.read("xl/styles.xml")).iterfind(".//{*}font"):
            places = [order.index(part.tag.rpartition("}")[2]) for part in font]
            assert places == sorted(places)


def test_no_printed_page_shows_an_overflow_or_an_error(tmp_path):
    need("pdftotext")
    for pdf in render([template.path for template in CLASSIC.values()], tmp_path):
        text = subprocess.run(["pdftotext", pdf, "-"], check=True, capture_output=True, encoding="utf-8").stdout
        assert "Page 1 of" in text, pdf.name
        assert re.findall(r"##|#[A-Z/0]+[!?]|#N/A|Err:\d", text) == [], pdf.name
