"""The results workbook's Summary, with its chart, and its Record."""

import math
from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import Any

import numpy as np

from shearxl.core.arrays import is_array
from shearxl.core.status import Status
from shearxl.lists.output.chart import add_chart
from shearxl.lists.report import counted
from shearxl.lists.results import Outcome, Run
from shearxl.lists.results.summary import legend
from shearxl.looks import BAD, BY_STATUS, CENTRE, GREY, HEADER, NAVY, PALE, RULE, WARNING, Pen
from shearxl.models.record import Step
from shearxl.validation import summary as accuracy_of
from shearxl.version import __version__

LINE = 14.5  # points
PAGE_WIDTH = 105  # characters
LISTED_ERRORS = 10
ALERTS = {
    "Outside range": BY_STATUS[Status.OUTSIDE_RANGE],
    "Not applicable": BY_STATUS[Status.NOT_APPLICABLE],
    "Error": BAD,
    "Fail": BAD,
    "Incomplete": WARNING,
    "Not checked": WARNING,
}


class Page:
    """A sheet of headings, paragraphs and tables, printed one page wide."""

    def __init__(self, pen: Pen, sheet: Any, widths: Sequence[float], title: str) -> None:
        self.pen, self.sheet, self.widths, self.row = pen, sheet, widths, 0
        sheet.hide_gridlines(2)
        sheet.fit_to_pages(1, 0)
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        self._across(title, 28, {"bold": True, "font_size": 15, "font_color": "#FFFFFF", "bg_color": NAVY})

    def _across(self, text: str, height: float, look: dict[str, Any]) -> None:
        style = self.pen.look(look, text_wrap=True, valign="vcenter")
        self.sheet.set_row(self.row, min(height, 400))
        self.sheet.merge_range(self.row, 0, self.row, len(self.widths) - 1, "", style)
        self.pen.put(self.sheet, self.row, 0, text, style)
        self.row += 1

    def heading(self, text: str) -> None:
        self.row += 1
        self._across(text, 20, {"bold": True, "font_size": 12, "font_color": NAVY, "bottom": 1, "border_color": NAVY})

    def paragraphs(self, texts: Iterable[str], look: dict[str, Any] | None = None) -> None:
        for text in texts:
            self._across(text, LINE * _lines(text, sum(self.widths)) + 2, look or {})

    def table(self, rows: Sequence[Sequence[Any]]) -> None:
        header = rows[0]
        numeric = [any(isinstance(row[column], int | float) for row in rows[1:]) for column in range(len(header))]
        for row in rows:
            lines = (
                _lines(cell, width) for cell, width in zip(row, self.widths, strict=False) if isinstance(cell, str)
            )
            self.sheet.set_row(self.row, min(LINE * max(lines) + 2, 400))
            for column, cell in enumerate(row):
                look: dict[str, Any] = {"text_wrap": True, "valign": "vcenter", "bottom": 1, "border_color": RULE}
                look |= CENTRE if numeric[column] else {"indent": 1} if column and numeric[column - 1] else {}
                look |= HEADER if row is header else ALERTS.get(header[column], {}) if cell else {}
                look |= {"num_format": "0.00"} if isinstance(cell, float) else {}
                self.pen.put(self.sheet, self.row, column, cell, self.pen.look(look))
            self.row += 1


def _lines(text: str, width: float) -> int:
    return max(1, math.ceil(len(text) / (width * 1.05)))


def write_summary(pen: Pen, sheet: Any, outcome: Outcome, results: str) -> None:
    beams, table = outcome.beams, outcome.summary()
    longest = (
        max(len(cell) if isinstance(cell, str) else 0 for cell in cells) for cells in zip(*table[1:], strict=True)
    )
    widths: list[float] = [max(length + 3, 11) for length in longest]
    widths[-1] += max(0, PAGE_WIDTH - sum(widths))
    page = Page(pen, sheet, widths, "Summary of the run")
    sheet.set_portrait()
    if outcome.bad.any() or beams.report.warnings:
        sheet.set_tab_color("#C00000" if outcome.bad.any() else "#E69F00")
    page.paragraphs([f"{counted(beams.size, 'beam')} from {beams.report.source or 'a list'}"], {"bg_color": PALE})
    if bad := int(np.count_nonzero(outcome.bad)):
        page.heading(f"{counted(bad, 'row')} with an error")
        more = [f"Filter the status columns of {results} for the rest"] if bad > LISTED_ERRORS else []
        page.paragraphs([*outcome.errors(LISTED_ERRORS), *more], BAD)
    if beams.report.warnings:
        page.heading("Check how the list was read")
        page.paragraphs(beams.report.warnings, WARNING)
    page.heading("Models")
    page.table(table)
    page.paragraphs([*legend(outcome.runs), *outcome.reasons_left_out()], {"font_color": GREY})
    add_chart(pen.book, sheet, page.row + 1, round(7 * sum(page.widths)), outcome, results)


def write_record(pen: Pen, sheet: Any, outcome: Outcome) -> None:
    beams, report = outcome.beams, outcome.beams.report
    page = Page(pen, sheet, (20, 30, 34, 12, 56), "Record of the run")
    units = "mm, mm², MPa and kN" if beams.system == "SI" else "in, in², ksi and kip"
    page.paragraphs(
        [
            f"shearxl {__version__}, {datetime.now():%Y-%m-%d %H:%M}",
            f"List: {report.source or 'cells'}",
            f"Results, notes and columns with no unit are in {units}. The results are values, and do not recalculate.",
        ]
    )
    page.heading("How the columns were read")
    page.table(report.table())
    page.paragraphs(report.remarks)
    for forces in report.joined:
        page.heading(forces.source)
        page.table(forces.table())
        page.paragraphs(forces.remarks)
    page.paragraphs(report.warnings, WARNING)
    page.heading("Defaults and constants")
    users: dict[tuple[str, ...], list[str]] = {}  # a default that models share is listed once
    for run in outcome.runs:
        for step in run.model.steps:
            if step.override:
                default = (step.symbol, step.equation, _used_for(outcome, step), step.meaning)
                users.setdefault(default, []).append(run.model.id)
    defaults = ([", ".join(ids), *default] for default, ids in users.items())
    page.table([["Model", "Name", "Default", "Holds for", "Meaning"], *defaults])
    if any(run.model.basis != run.basis for run in outcome.runs):
        page.paragraphs(["The basis is mean, so the codes' partial factors are 1 unless they are given."], WARNING)
    page.heading("Models")
    page.table([["Model", "Title", "Source", "Basis", "Range"], *(_about(run, outcome) for run in outcome.runs)])
    page.heading("Accuracy on published tests")
    page.paragraphs(f"{run.model.id}: {accuracy_of(run.model.id)}" for run in outcome.runs)


def _about(run: Run, outcome: Outcome) -> list[str]:
    return [run.model.id, run.model.title, run.model.source, run.basis, run.model.range_text(outcome.beams.system)]


def _used_for(outcome: Outcome, step: Step) -> str:
    """The rows that do not give their own value."""
    given = outcome.beams.inputs.get(step.symbol)
    if given is None:
        return "every row"
    if not is_array(given):
        return "no row"
    blanks = sum(cell is None or cell != cell for cell in given.tolist())
    return counted(blanks, "row") if blanks else "no row"
