"""The sheet Reading: what each column was taken for, with drop-downs to correct it, and reading those back."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from shearxl.core.status import InputError
from shearxl.lists.columns.choices import UNITS, meanings
from shearxl.lists.read import opened
from shearxl.lists.read.grid import cell_text, column_letter
from shearxl.lists.report import Report
from shearxl.lists.request import Reading
from shearxl.looks import Pen
from shearxl.page import Page, fields_of

HEADER = ["Column", "Heading", "Sample values", "Read as", "Unit", "How", "File"]
CHOSEN = ("Read as", "Unit")
EDITABLE = {"bg_color": "#FFF9DB"}
INSTRUCTIONS = (
    "To correct how a column was read, choose in the yellow cells. Choose ignore for a column that changes nothing. "
    "Then press Run again on the ribbon, or save this workbook and add --reading with its name to the same command."
)


def reading_rows(report: Report) -> list[list[str]]:
    """The header, and a row for each column of the list and of any forces that were joined to it."""
    rows = [
        [r.letter, r.heading, " | ".join(r.samples), r.meaning, r.unit, r.how, one.source]
        for one in (report, *report.joined)
        for r in one.readings
    ]
    return [HEADER, *rows]


def choices_in(rows: Sequence[Sequence[Any]]) -> tuple[Reading, ...]:
    """What the cells of a Reading sheet say, for `Request.reading`. Raises InputError."""
    texts = [[*map(cell_text, row), *[""] * len(HEADER)] for row in rows]
    start = next((index for index, row in enumerate(texts) if row[:5] == HEADER[:5]), None)
    if start is None:
        raise InputError(f"its sheet Reading has lost its header, which starts with {', '.join(HEADER[:5])}")
    return tuple(Reading(row[0], row[1], row[3], row[4]) for row in texts[start + 1 :] if row[0] or row[1])


def read_choices(path: str | Path) -> tuple[Reading, ...]:
    """What the Reading sheet of a results workbook says. Raises InputError."""
    with opened(Path(path)) as book:
        return choices_in(book.grid(book.names("Reading")[0]).rows)


def write_reading(pen: Pen, report: Report) -> None:
    """Add the sheet, with a row for each column of the list and drop-downs in the cells that users may change."""
    fields = fields_of(reading_rows(report), widest=50)
    size = len(fields[0].cells)
    fields = [f._replace(colours=[EDITABLE] * size) if f.heading in CHOSEN else f for f in fields]
    page = Page(pen, "Reading", "How the columns were read", [18 if f.colours else f.width for f in fields])
    page.paragraphs([INSTRUCTIONS])
    page.main_table(fields)
    page.sheet.print_area(0, 0, page.row - 1, len(HEADER) - 1)
    hidden = len(HEADER) + 1  # a column for the drop-downs' lists, which are too long to stand in a rule
    page.sheet.set_column(hidden, hidden, None, None, {"hidden": True})
    row = page.row
    for heading, choices in zip(CHOSEN, (meanings(), UNITS), strict=True):
        for place, choice in enumerate(choices, start=row):
            pen.put(page.sheet, place, hidden, choice)
        source = f"=${column_letter(hidden)}${row + 1}:${column_letter(hidden)}${row + len(choices)}"
        column = HEADER.index(heading)
        rule = {"validate": "list", "source": source, "error_type": "warning"}
        page.sheet.data_validation(page.row - size, column, page.row - 1, column, rule)
        row += len(choices)
