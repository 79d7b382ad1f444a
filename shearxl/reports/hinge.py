"""Writing hinges and their analyses to files, in the form that a name's extension asks for."""

import csv
import math
import textwrap
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TextIO

from shearxl.core.status import InputError
from shearxl.files import replacing
from shearxl.frames import opensees, tables
from shearxl.frames.conventions import BASIS, ExportUnits, table_conventions
from shearxl.frames.deflection import Outcome, analyse
from shearxl.frames.members import Member
from shearxl.lists.output.text import csv_field
from shearxl.looks import BY_WORD, HEADER, LEFT, Pen

SHEETS = {"summary": "Summary", "points": "Points", "sap": "SAP2000 and ETABS", "curves": "Curves"}
PICTURES = (".png", ".svg", ".pdf")
EXCEL_ROWS = 1_048_576
TEXT_WIDTH, NOTE_WIDTH = 22, 44  # characters


@dataclass
class Export:
    """What is to be written. The analyses are run only if a table or a picture needs them."""

    members: Sequence[Member]
    extras: Callable[[], Sequence[Mapping[str, object]]]  # for each member
    units: ExportUnits
    first_tag: int = 1
    csv_table: str = "sap"
    analysed: bool = False

    @cached_property
    def outcomes(self) -> list[Outcome]:
        self.analysed = True
        return [analyse(member, extras) for member, extras in zip(self.members, self.extras(), strict=True)]

    def table(self, name: str) -> tables.Table:
        if name in ("sap", "points"):
            return (tables.sap_table if name == "sap" else tables.points_table)(self.members, self.units)
        return (tables.summary_table if name == "summary" else tables.curves_table)(self.outcomes, self.units)


def print_csv(export: Export, stream: TextIO, line_end: str = "\n") -> None:
    csv.writer(stream, lineterminator=line_end).writerows(map(csv_field, row) for row in export.table(export.csv_table))


def _write_csv(export: Export, path: Path) -> None:
    with path.open("w", encoding="utf-8-sig", errors="replace", newline="") as file:
        print_csv(export, file, "\r\n")


def _write_script(export: Export, path: Path) -> None:
    script = opensees.tcl_script if path.suffix.lower() == ".tcl" else opensees.python_script
    path.write_text(script(export.members, export.units, export.first_tag), encoding="ascii")


def _write_picture(export: Export, path: Path) -> None:
    from shearxl.frames.chart import beam_figure

    if len(export.members) > 1:
        raise InputError("A picture is for one beam. For a list's curves, write an .xlsx file")
    if not export.outcomes[0].analysis:
        raise InputError(f"There is no curve to draw: {export.outcomes[0].note}")
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # a letter of the beam's name that the font lacks
        beam_figure(export.outcomes[0], export.units).savefig(path, dpi=100)


def _number_format(cells: Sequence[tables.Cell]) -> str:
    """Four figures for the greatest number, and up to two more places where the smallest needs them."""
    sizes = [
        math.floor(math.log10(abs(cell))) for cell in cells if isinstance(cell, float) and 0 < abs(cell) < math.inf
    ]
    if all(cell.is_integer() for cell in cells if isinstance(cell, float)) or not sizes:
        return "0"
    places = max(3 - max(sizes), 0)
    places = max(places, min(1 - min(sizes), places + 2))
    return f"0.{'0' * places}".rstrip(".")


def _write_table(pen: Pen, name: str, table: tables.Table) -> None:
    """The cells hold every digit and show a few. A beam's note is printed once, on the summary."""
    header, *rows = table
    if len(rows) >= EXCEL_ROWS:
        raise InputError(f"The {name} table has more rows than Excel takes: write .csv")
    sheet, summary = pen.sheet(SHEETS[name]), name == "summary"
    sheet.set_row(0, 62)
    lines: dict[int, int] = {}
    for column, (heading, *cells) in enumerate(zip(header, *rows, strict=True)):
        longest = max(len(cell) if isinstance(cell, str) else 0 for cell in cells)
        width = min(max(longest + 3, 11 if summary else 13), NOTE_WIDTH if heading == "note" else TEXT_WIDTH)
        unused = not any(cell is not None for cell in cells)
        sheet.set_column(column, column, width, None, {"hidden": unused and str(heading).count("ASCE") > 0})
        pen.put(sheet, 0, column, heading, pen.look(HEADER, {**LEFT, "indent": 1} if longest else {"align": "right"}))
        number = pen.look(num_format=_number_format(cells), valign="top")
        for row, cell in enumerate(cells, start=1):
            colours = BY_WORD[str(cell)] if heading == "status" else {}
            text = pen.look(colours, LEFT, indent=1, text_wrap=summary, valign="top")
            pen.put(sheet, row, column, cell, text if isinstance(cell, str) else number)
            if summary and isinstance(cell, str):
                lines[row] = max(lines.get(row, 1), len(textwrap.wrap(cell, width - 2)))
    for row, count in lines.items():
        sheet.set_row(row, 15 * count)
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, len(rows), len(header) - 1)
    sheet.print_area(0, 0, len(rows), len(header) - (1 if summary else 2))
    sheet.set_header(f"&L&B{SHEETS[name]}&R{BASIS}")
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(0)
    if name in ("points", "curves"):
        sheet.set_portrait()


def _write_xlsx(export: Export, path: Path) -> None:
    import xlsxwriter

    with path.open("wb") as file, xlsxwriter.Workbook(file) as book:
        pen = Pen(book)
        for name in SHEETS:
            _write_table(pen, name, export.table(name))
        notes = pen.sheet("Notes")
        notes.set_column(0, 0, 120)
        notes.fit_to_pages(1, 0)
        for row, text in enumerate(table_conventions(export.units)):
            notes.set_row(row, 15 * (len(text) // 120 + 1) + 6)
            pen.put(notes, row, 0, text, pen.look(text_wrap=True, valign="top"))


WRITERS = {".tcl": _write_script, ".py": _write_script, ".csv": _write_csv, ".xlsx": _write_xlsx}
WRITERS |= dict.fromkeys(PICTURES, _write_picture)


def check_target(target: Path) -> None:
    if target.suffix.lower() not in WRITERS:
        raise InputError(f"Cannot write {target}: the name must end in one of {', '.join(WRITERS)}")


def write(export: Export, target: Path) -> None:
    """Whole or not at all. Raises InputError."""
    check_target(target)
    with replacing(target) as draft:
        WRITERS[target.suffix.lower()](export, draft)
