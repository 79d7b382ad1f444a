"""The results workbook. Each sheet is written from the top down."""

import math
import zipfile
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import xlsxwriter
from xlsxwriter.exceptions import FileCreateError
from xlsxwriter.utility import xl_rowcol_to_cell

from shearxl.core.arrays import Array
from shearxl.core.status import InputError, Status, Verdict
from shearxl.lists.output.bodies import Body, copy_with, style_of
from shearxl.lists.output.pages import write_record, write_summary
from shearxl.lists.output.rows import header_of
from shearxl.lists.output.schedule import job_title, write_schedule
from shearxl.lists.read.grid import cell_text
from shearxl.lists.reading import OUR_SHEETS
from shearxl.lists.results import Outcome, Progress, Run
from shearxl.looks import BY_BASIS, BY_STATUS, BY_WORD, CENTRE, GOOD, HEADER, LEFT, Pen

RESULTS, SCHEDULE, STRENGTHS, SUMMARY, RECORD = OUR_SHEETS
AUTHOR = "shearxl"
STAMP = (1980, 1, 31, 0, 0, 0)  # the date that XlsxWriter, and no spreadsheet, gives to the parts of a workbook
EXCEL_COLUMNS = 16_384
FEW_MODELS = 3  # with more than this, the strengths are too far apart to compare and get a sheet of their own
PRINTED_COLUMNS = 20  # of strengths, across a page
PRINTED_WIDTH = 230  # characters of Results, across a page
WORDS = ("note", "reason", "provide", "case", "list")
NUMBER_FORMATS = {"strength": "0.0", "force": "0.0", "utilisation": "0.00", "ratio": "0.00"}


def write_xlsx(outcome: Outcome, path: Path, progress: Progress | None) -> None:
    if len(header_of(outcome)) > EXCEL_COLUMNS:
        raise InputError(f"The list and its results need more than Excel's {EXCEL_COLUMNS:,} columns: write .csv")
    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        shell = Path(scratch, "shell.xlsx")
        book = xlsxwriter.Workbook(shell, {"constant_memory": True, "tmpdir": scratch})
        book.set_properties({"author": AUTHOR, "title": job_title(outcome)})
        pen = Pen(book)
        bodies = {1: _write_results(pen, outcome)}
        if outcome.checks:
            schedule = pen.sheet(SCHEDULE)
            bodies[2] = write_schedule(pen, schedule, outcome)
            schedule.activate()
        if len(outcome.runs) > FEW_MODELS:
            bodies[len(bodies) + 1] = _write_strengths(pen, outcome)
        write_summary(pen, pen.sheet(SUMMARY), outcome, RESULTS)
        write_record(pen, pen.sheet(RECORD), outcome)
        try:
            book.close()
        except FileCreateError as fault:
            raise fault.args[0] from None
        copy_with(shell, path, bodies, progress)


def is_untouched(path: Path) -> bool:
    """Whether a workbook is one of ours that nobody has saved since."""
    try:
        with zipfile.ZipFile(path) as archive, archive.open("docProps/core.xml") as part:
            return f">{AUTHOR}<".encode() in part.read(4096) and archive.getinfo(part.name).date_time == STAMP
    except (OSError, KeyError, zipfile.BadZipFile):
        return False


def _width(heading: str, cells: Sequence[Any]) -> float:
    """Wide enough for the cells, and for the heading's longest word beside the filter's arrow."""
    lengths = (
        min(len(f"{cell:.7g}"), 10) if isinstance(cell, float) else len(cell_text(cell)) for cell in set(cells[:300])
    )
    return min(
        max(max(lengths) + 2.5, max(map(len, heading.split()), default=0) * 1.05 + 3.5, len(heading) / 2 + 3), 45
    )


def _write_results(pen: Pen, outcome: Outcome) -> Body:
    sheet, beams, header = pen.sheet(RESULTS), outcome.beams, header_of(outcome)
    own = len(beams.header)
    sheet.set_row(0, 32)
    body, widths = Body(pen, 1, "Writing"), []
    for column, (heading, cells) in enumerate(zip(beams.header, beams.columns, strict=True)):
        align = LEFT if column == beams.label_column or _width("", cells) > 20 else CENTRE
        body.add(cells, style_of(pen.look(align)))
        widths.append(_width(heading, cells))
        pen.put(sheet, 0, column, heading, pen.look(HEADER, align))
    checks = [column for column, added in enumerate(outcome.saved, start=own) if added.kind == "check"]
    for column, (name, kind, cells, run) in enumerate(outcome.saved, start=own):
        style = (LEFT if kind in WORDS else CENTRE) | ({"left": 1} if kind == "strength" else {})
        body.add(cells, style_of(pen.look(style, num_format=NUMBER_FORMATS.get(kind, "General"))))
        widths.append(max(_width(name, cells), {"status": 14, "check": 12}.get(kind, 0)))
        pen.put(sheet, 0, column, name, pen.look(HEADER if kind in ("force", "list") else BY_BASIS[run.basis], style))
        if kind in ("status", "check"):
            _colour(pen, sheet, column, beams.size, set(cells), checks)
    for column, width in enumerate(widths):
        sheet.set_column(column, column, width)
    frozen = beams.label_column + 1 if beams.label_column is not None and beams.label_column < 3 else 0
    _finish_table(sheet, 0, beams.size, len(header), frozen)
    _print_what_fits(sheet, outcome, widths)
    return body


def _print_what_fits(sheet: Any, outcome: Outcome, widths: Sequence[float]) -> None:
    """The list and its first models. Where that is not all, Schedule or Strengths has the results for printing."""
    own, sums = len(outcome.beams.header), np.cumsum(widths)
    if sums[-1] > PRINTED_WIDTH and (outcome.checks or len(outcome.runs) > FEW_MODELS):
        starts = [
            column for column, added in enumerate(outcome.saved, start=own) if added.kind in ("strength", "reason")
        ]
        end = max((start for start in starts if sums[start - 1] <= PRINTED_WIDTH), default=own)
        sheet.print_area(0, 0, outcome.beams.size, end - 1)
        sums = sums[:end]
    sheet.fit_to_pages(math.ceil(sums[-1] / PRINTED_WIDTH), 0)


def _colour(pen: Pen, sheet: Any, column: int, size: int, words: set[str], checks: Sequence[int]) -> None:
    """A pass is green only while no code fails the beam."""
    cell = xl_rowcol_to_cell(1, column)
    no_failure = "".join(f',{xl_rowcol_to_cell(1, check)}<>"{Verdict.FAIL.label}"' for check in checks)
    for word, look in BY_WORD.items():
        if word in words and look:
            test = f'=AND({cell}="{word}"{no_failure})' if look is GOOD else f'={cell}="{word}"'
            sheet.conditional_format(
                1, column, size, column, {"type": "formula", "criteria": test, "format": pen.look(look)}
            )


def _write_strengths(pen: Pen, outcome: Outcome) -> Body:
    """Each model's strength and then, for a design list, each code's utilisation."""
    sheet, runs, body = pen.sheet(STRENGTHS), outcome.runs, Body(pen, 2, "Writing the strengths")
    checked = outcome.checks
    key = "Amber is outside the model's range or incomplete, grey is not applicable and red is an error"
    key += " or a failed check" * bool(checked) + ": Results has the reasons."
    pen.put(sheet, 0, 0, f"Strengths in {outcome.unit}. A mean prediction is not a design resistance. {key}")
    sheet.set_row(1, 32)
    sheet.set_column(0, 0, _width("Beam", outcome.beams.names))
    pen.put(sheet, 1, 0, "Beam", pen.look(HEADER))
    body.add(outcome.beams.names, 0)

    def add(run: Run, what: str, values: Array, codes: Array, number_format: str) -> None:
        column = len(body.columns)
        sheet.set_column(column, column, max(len(run.model.id), len(what), 6) + 3.5)
        pen.put(sheet, 1, column, f"{run.model.id}\n{what}", pen.look(BY_BASIS[run.basis], CENTRE))
        looks = (BY_STATUS[status] for status in Status)
        styles = [style_of(pen.look(look, CENTRE, num_format=number_format)) for look in looks]
        body.add(values.tolist(), *(styles[code] for code in codes.tolist()))

    for run in runs:
        add(run, run.basis, run.V, run.codes, NUMBER_FORMATS["strength"])
    for run in checked:
        assert run.utilisation is not None
        codes = np.where(
            run.verdicts == Verdict.FAIL, Status.ERROR, np.maximum(run.codes, run.verdicts != Verdict.PASS)
        )
        add(run, "utilisation", run.utilisation, codes, NUMBER_FORMATS["utilisation"])
    _finish_table(sheet, 1, outcome.beams.size, len(body.columns), 1)
    sheet.fit_to_pages(len(body.columns) // PRINTED_COLUMNS + 1, 0)
    return body


def _finish_table(sheet: Any, header_row: int, size: int, width: int, frozen: int) -> None:
    sheet.freeze_panes(header_row + 1, frozen)
    sheet.autofilter(header_row, 0, header_row + size, width - 1)
    sheet.repeat_rows(header_row)
    if frozen:
        sheet.repeat_columns(0, frozen - 1)
