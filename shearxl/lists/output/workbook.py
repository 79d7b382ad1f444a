"""The results workbook, and its first sheet: the user's columns and then the results."""

import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from shearxl.core.status import InputError, Verdict
from shearxl.lists.output.reading import write_reading
from shearxl.lists.output.schedule import MOST_BEAMS, job_title, write_schedule
from shearxl.lists.output.strengths import write_strengths
from shearxl.lists.output.summary import write_record, write_summary
from shearxl.lists.read.grid import Percent, cell_text, column_letter
from shearxl.lists.results.columns import Outcome
from shearxl.looks import BY_BASIS, BY_WORD, CENTRE, GOOD, HEADER, LEFT, Pen, workbook
from shearxl.progress import Progress

EXCEL_COLUMNS = 16_384
FEW_MODELS = 3  # with more than this, the strengths are too far apart on Results to compare
PRINTED_WIDTH = 230  # characters of Results, across a page
HELD_CELLS = 600_000  # a workbook that is held in memory is quicker to write, but takes 150 bytes for each
NUMBER_FORMATS = dict.fromkeys(("strength", "low", "high", "force"), "0.0") | {"utilisation": "0.00", "ratio": "0.00"}


def write_xlsx(outcome: Outcome, path: Path, progress: Progress | None) -> None:
    """The workbook opens on Schedule if beams were checked, and otherwise on Strengths."""
    if len(outcome.header) > EXCEL_COLUMNS:
        raise InputError(f"The list and its results need more than Excel's {EXCEL_COLUMNS:,} columns: write .csv")
    streaming = outcome.beams.size * len(outcome.header) > HELD_CELLS
    with workbook(path, job_title(outcome.beams, "Shear check"), streaming) as pen:
        _write_results(pen, outcome, progress)
        pages = [write_schedule(pen, outcome)] if outcome.checks else []
        if not pages or len(outcome.runs) > FEW_MODELS:
            pages.append(write_strengths(pen, outcome))
        pages[0].sheet.activate()
        write_reading(pen, outcome.beams.report)
        write_summary(pen, outcome)
        write_record(pen, outcome)


def _width(heading: str, cells: Sequence[Any]) -> float:
    """Wide enough for the cells, and for the heading's longest word beside the filter's arrow."""
    longest = max(min(len(f"{c:.7g}"), 10) if isinstance(c, float) else len(cell_text(c)) for c in cells[:300])
    word = max(map(len, heading.split()), default=0)
    return min(max(longest + 2.5, word * 1.05 + 3.5, len(heading) / 2 + 3), 45)


def _write_results(pen: Pen, outcome: Outcome, progress: Progress | None) -> None:
    sheet, beams = pen.sheet("Results"), outcome.beams
    own = len(beams.header)
    widths = [*map(_width, outcome.header, [*beams.cells, *(column.cells for column in outcome.saved)])]
    aligns = [LEFT if isinstance(cells[0], str) else CENTRE for cells in beams.cells]
    headers = [HEADER | align for align in aligns]
    styled = beams.size <= MOST_BEAMS  # a cell with no style is written in two thirds of the time
    styles = [pen.look(align) if styled else None for align in aligns]
    checks = [column for column, added in enumerate(outcome.saved, start=own) if added.kind == "check"]
    for column, (_, kind, cells, run) in enumerate(outcome.saved, start=own):
        header = HEADER if kind in ("force", "list") else BY_BASIS[run.basis]
        headers.append(header | (CENTRE if kind in NUMBER_FORMATS else LEFT))
        styles.append(pen.look(CENTRE, num_format=NUMBER_FORMATS[kind]) if kind in NUMBER_FORMATS else None)
        if kind in ("status", "check"):
            _colour(pen, sheet, column, cells, checks)
    sheet.set_row(0, 32)
    for column, heading in enumerate(outcome.header):
        sheet.set_column(column, column, widths[column])
        pen.put(sheet, 0, column, heading, pen.look(headers[column]))
    for row, line in enumerate(outcome.rows(beams.cells, progress), start=1):
        for column, cell in enumerate(line):
            if type(cell) is float and math.isfinite(cell):
                sheet.write_number(row, column, cell, styles[column])
            elif cell is not None and cell != "":
                percent = isinstance(cell, Percent) and pen.look(num_format="0.00#%")
                pen.put(sheet, row, column, cell, percent or styles[column])
    frozen = beams.columns.index(beams.label) + 1 if beams.label in beams.columns[:3] else 0
    sheet.freeze_panes(1, frozen)
    sheet.autofilter(0, 0, beams.size, len(widths) - 1)
    sheet.repeat_rows(0)
    printed = widths if sum(widths) <= 2 * PRINTED_WIDTH else widths[:own]  # Schedule or Strengths prints the rest
    sheet.print_area(0, 0, beams.size, len(printed) - 1)
    sheet.fit_to_pages(math.ceil(sum(printed) / PRINTED_WIDTH), 0)
    sheet.repeat_columns(0, max(frozen - 1, 0))


def _colour(pen: Pen, sheet: Any, column: int, words: Sequence[str], checks: Sequence[int]) -> None:
    """A pass is green only while no code fails the beam."""
    no_failure = "".join(f',{column_letter(check)}2<>"{Verdict.FAIL.label}"' for check in checks)
    for word in sorted(word for word in set(words) if BY_WORD.get(word)):
        test = f'=AND({column_letter(column)}2="{word}"{no_failure if BY_WORD[word] is GOOD else ""})'
        rule = {"type": "formula", "criteria": test, "format": pen.look(BY_WORD[word])}
        sheet.conditional_format(1, column, len(words), column, rule)
