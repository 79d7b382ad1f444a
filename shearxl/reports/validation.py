"""The report of `shearxl validate`: statistics, plots and every test's ratios. It holds values, not formulas."""

import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, Cell
from openpyxl.chart import ScatterChart
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from shearxl.core.arrays import Array
from shearxl.looks import A4
from shearxl.validation.trials import AGAINST, HEADER, LEGEND, Trial, by_model, rows
from shearxl.version import __version__
from shearxl.workbooks.kit import Axis, Column, Page, Series, new_book, scatter_chart, style

FORMATS = ("General",) * 4 + ("0", "0.00", "0.00", "0.00", "0.00", "0.0%")
MOST_PRINTED = 4  # models, whose results fit across a page beside the tests
MARKS = {"outside": ("F0B27A", 3), "inside": ("1F5FA8", 5)}


class Points(NamedTuple):
    part: str  # inside or outside
    first: int  # their first row on the sheet
    ratios: list[float]


def _append(sheet: Worksheet, cells: Sequence[Any]) -> None:
    """A row in which text stays text, even if it starts with `=`."""
    sheet.append([ILLEGAL_CHARACTERS_RE.sub(" ", cell) if isinstance(cell, str) else cell for cell in cells])
    for column, cell in enumerate(cells, start=1):
        if isinstance(cell, str) and cell.startswith(("=", "#")):
            sheet.cell(sheet._current_row, column).data_type = "s"  # type: ignore[attr-defined]


def _data_sheet(book: Workbook, title: str, header: Sequence[str]) -> Worksheet:
    sheet: Worksheet = book.create_sheet(title)
    sheet.append(list(header))
    for cell in sheet[1]:
        assert isinstance(cell, Cell)
        style.HEADER.apply(cell)
        sheet.column_dimensions[get_column_letter(cell.column)].width = 14
    sheet.row_dimensions[1].height = 40
    sheet.freeze_panes = "A2"
    return sheet


def _plain(values: Array, digits: int = 4) -> list[Any]:
    return [None if value != value else value for value in np.round(values, digits).tolist()]


def _summary(book: Workbook, trials: Sequence[Trial]) -> None:
    page = Page(book, "Summary", (22, 9, 26, 10, 7, 8, 8, 12, 9, 9))
    page.title("Accuracy of the models on tests", f"shearxl {__version__}")
    page.note(LEGEND)
    for credit in dict.fromkeys(f"Tests {one.series.name}: {one.series.credit}" for one in trials):
        page.note(ILLEGAL_CHARACTERS_RE.sub(" ", credit))
    page.gap()
    cells = list(zip(*(row.cells for row in rows(trials)), strict=True))
    columns = {
        f"column{index}": Column(title, cells[index], fmt, look=style.PLAIN if index < 4 else style.NUMBER)
        for index, (title, fmt) in enumerate(zip(HEADER, FORMATS, strict=True))
    }
    body = page.table("summary", columns)
    page.sheet.auto_filter.ref = f"A{body[0] - 1}:J{body[-1]}"
    page.highlight(f"A{body[0]}:J{body[-1]}", f'AND($B{body[0]}="design",$J{body[0]}>0)', style.WARNING)
    page.repeat(body[0] - 1, body[0] - 1)
    page.finish()


def _quantities(one: Trial) -> list[Array]:
    return [one.series.quantity(name, kind) for name, (_, kind) in AGAINST.items()]


def _titles(trials: Sequence[Trial]) -> list[str]:
    system = trials[0].result.units
    return [f"{title}, {kind.unit(system).label}".rstrip(", ") for title, kind in AGAINST.values()]


def _points(sheet: Worksheet, trials: Sequence[Trial], part: str) -> Points:
    """Add the tests inside or outside the range to the sheet that the charts read."""
    first, found = sheet._current_row + 1, []  # type: ignore[attr-defined]
    for one in trials:
        shown = getattr(one, part) & np.isfinite(one.ratios)
        for values in zip(*(_plain(column[shown]) for column in (*_quantities(one), one.ratios)), strict=True):
            sheet.append([one.result.model.id, one.result.basis, part, *values])
            found.append(values[-1])
    return Points(part, first, found)


def _chart(name: str, groups: Sequence[Points], column: str, across: Axis, up: Axis) -> ScatterChart:
    series = []
    for part, first, ratios in groups:
        x, y = (f"'Points'!${letter}${first}:${letter}${first + len(ratios) - 1}" for letter in (column, "G"))
        series.append(Series(f"{part.capitalize()} the range", x, y, "points", *MARKS[part]))
    chart = scatter_chart(name if len(groups) > 1 else f"{name}, all {groups[0].part} its range", across, up, series)
    chart.x_axis.crosses, chart.x_axis.crossesAt = None, 1  # the line between safe and unsafe
    return chart


def _plots(book: Workbook, trials: Sequence[Trial]) -> None:
    page = Page(book, "Plots", [10] * 12)
    page.title("Test/model against depth, strength and a/d", "A test under 1 carried less than the model gives.")
    titles = _titles(trials)
    sheet = _data_sheet(book, "Points", ["Model", "Basis", "Range", *titles, "Test/model"])
    sheet.sheet_state = "hidden"  # it only feeds the charts, and would print as hundreds of pages
    for name, own in by_model(trials).items():
        for basis in dict.fromkeys(one.result.basis for one in own):
            same = [one for one in own if one.result.basis == basis]
            groups = [points for part in MARKS if (points := _points(sheet, same, part)).ratios]
            top = max(math.ceil(max(groups[-1].ratios)), 2)  # the scale serves the tests in range, if there are any
            above = sum(ratio > top for points in groups for ratio in points.ratios)
            page.heading(f"{name}, {basis} basis" + f". Outside the range and above the plots: {above}" * (above > 0))
            up = Axis(f"Test / {basis} value", 0, top)
            charts = [
                _chart(name, groups, letter, Axis(title), up) for letter, title in zip("DEF", titles, strict=True)
            ]
            page.charts(*charts, rows=14)
    page.finish()


def _print_setup(sheet: Worksheet, columns: int) -> None:
    """The first columns, one page wide and under their headings."""
    sheet.print_area, sheet.print_title_rows = f"A1:{get_column_letter(columns)}{sheet.max_row}", "1:1"
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.paperSize, sheet.page_setup.fitToHeight = A4, 0
    sheet.page_setup.orientation = "landscape" if columns > 12 else "portrait"
    sheet.page_margins = PageMargins(0.5, 0.5, 0.6, 0.6, 0.3, 0.3)
    assert sheet.oddFooter is not None
    sheet.oddFooter.left.text, sheet.oddFooter.right.text = "shearxl: &F, &A", "Page &P of &N"


def _tests(book: Workbook, trials: Sequence[Trial]) -> None:
    runs = list(dict.fromkeys((one.result.model.id, one.result.basis) for one in trials))
    labels, unit = list(trials[0].series.labels), trials[0].result.unit
    results = [f"{name} {basis}: {what}" for name, basis in runs for what in (unit, "test/model", "status")]
    sheet = _data_sheet(book, "Tests", ["Tests", *labels, "Suspect", *_titles(trials), f"V_test, {unit}", *results])
    for name in dict.fromkeys(one.series.name for one in trials):
        own = {(one.result.model.id, one.result.basis): one for one in trials if one.series.name == name}
        any_trial = next(iter(own.values()))
        series = any_trial.series
        size = len(series.sound)
        columns = [[name] * size, *map(list, series.labels.values()), np.where(series.sound, "no", "yes").tolist()]
        columns += map(_plain, (*_quantities(any_trial), series.V_test))
        for one in map(own.get, runs):
            blank = [[None] * size] * 3
            columns += [_plain(one.result.V, 2), _plain(one.ratios), list(one.result.status)] if one else blank
        for cells in zip(*columns, strict=True):
            _append(sheet, cells)
    own_formats = ["General"] * (len(labels) + 2) + ["0.0", "0.0", "0.00", "0.0"]
    for column, fmt in zip(sheet.iter_cols(min_row=2), own_formats + ["0.0", "0.00", ""] * len(runs), strict=True):
        for cell in column if fmt.startswith("0") else ():
            cell.number_format = fmt
    _print_setup(sheet, len(own_formats) + (len(results) if len(runs) <= MOST_PRINTED else 0))


def write_report(trials: Sequence[Trial], path: Path) -> None:
    book = new_book()
    _summary(book, trials)
    _plots(book, trials)
    _tests(book, trials)
    book.move_sheet("Points", 1)
    book.save(path)
