"""Writing hinges and their analyses to files, in the form that a name's extension asks for."""

import csv
import math
import textwrap
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path
from typing import TextIO

from shearxl.core.status import InputError
from shearxl.files import Output
from shearxl.frames import opensees, tables
from shearxl.frames.conventions import BASIS, ExportUnits, table_conventions
from shearxl.frames.deflection import Outcome, analyse_each
from shearxl.frames.listed import listed_hinges
from shearxl.frames.members import Member
from shearxl.lists import BeamList
from shearxl.lists.output.text import csv_field
from shearxl.looks import BY_WORD, HEADER, LEFT, Pen, workbook

SHEETS = {"summary": "Summary", "points": "Points", "sap": "SAP2000 and ETABS", "curves": "Curves"}
PICTURES = (".png", ".svg", ".pdf")
EXCEL_ROWS = 1_048_576
MOST_IN_FULL = 200  # hinges: a workbook of more has brief tables
BRIEF = (
    f"This workbook has over {MOST_IN_FULL} hinges, so its tables are brief. A hinge's status is on its first row, the "
    "table for SAP2000 and ETABS leaves out the mirrored points, and a curve keeps little more than its corners. "
    "For the full tables, write .csv files with --table, or run a shorter list."
)
TEXT_WIDTH, NOTE_WIDTH = 22, 70  # characters


@dataclass
class Export:
    """What is to be written. The analyses are run only if a table or a picture needs them."""

    members: Sequence[Member]
    extras: Sequence[Mapping[str, object]]  # for each member
    units: ExportUnits
    first_tag: int = 1
    csv_table: str = "sap"
    progress: Callable[[str, int, int], None] = lambda task, done, total: None
    analysed: bool = False

    @classmethod
    def of_list(cls, beams: BeamList, for_all: Mapping[str, object] = {}) -> "Export":
        """The hinges of a list from `read_file` or `read_cells`, in its own units. Raises InputError."""
        return cls(*listed_hinges(beams, for_all), ExportUnits.of(beams.system))

    @cached_property
    def outcomes(self) -> list[Outcome]:
        """Each member's load-deflection analysis."""
        self.analysed = True
        outcomes: list[Outcome] = []
        for outcome in analyse_each(self.members, self.extras):
            outcomes.append(outcome)
            self.progress("Load-deflection curves", len(outcomes), len(self.members))
        return outcomes

    def table(self, name: str, brief: bool = False) -> tables.Table:
        """One of those in `SHEETS`."""
        if name == "summary":
            return tables.summary_table(self.outcomes, self.units)
        if name == "curves":
            return tables.curves_table(self.outcomes, self.units, brief)
        return (tables.sap_table if name == "sap" else tables.points_table)(self.members, self.units, brief)


def print_csv(export: Export, stream: TextIO, line_end: str = "\n") -> None:
    """Write the export's chosen table to a stream."""
    csv.writer(stream, lineterminator=line_end).writerows(map(csv_field, row) for row in export.table(export.csv_table))


def _write_csv(export: Export, path: Path) -> None:
    with path.open("w", encoding="utf-8-sig", errors="replace", newline="") as file:
        print_csv(export, file, "\r\n")


def _write_script(export: Export, path: Path) -> None:
    script = opensees.tcl_script if path.suffix.lower() == ".tcl" else opensees.python_script
    path.write_text(script(export.members, export.units, export.first_tag), encoding="ascii")


def _write_picture(export: Export, path: Path) -> None:
    from shearxl.frames.chart import beam_figure

    if not export.outcomes[0].analysis:
        raise InputError(f"There is no curve to draw: {export.outcomes[0].note}")
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # a letter of the beam's name that the font lacks
        beam_figure(export.outcomes[0], export.units).savefig(path, dpi=100)


def _number_format(cells: Sequence[tables.Cell]) -> str:
    """Four figures for the greatest number, and up to two more places where the smallest needs them."""
    sizes = [abs(cell) for cell in cells if cell and isinstance(cell, float)]
    if all(size.is_integer() for size in sizes):
        return "0"
    places = max(3 - math.floor(math.log10(max(sizes))), 0)
    places = max(places, min(1 - math.floor(math.log10(min(sizes))), places + 2))
    return f"0.{'0' * places}".rstrip(".")


@lru_cache(maxsize=256)
def _lines(text: str, width: int) -> int:
    return 1 if len(text) <= width else len(textwrap.wrap(text, width))


def _write_table(pen: Pen, name: str, table: tables.Table, progress: Callable[[str, int, int], None]) -> None:
    """The cells hold every digit and show a few. A beam's note is printed once, on the summary."""
    header, *rows = table
    if len(rows) >= EXCEL_ROWS:
        raise InputError(f"The {name} table has more rows than Excel takes: write .csv")
    sheet, summary = pen.sheet(SHEETS[name]), name == "summary"
    sheet.set_row(0, 62)
    text = pen.look(LEFT, indent=1, text_wrap=summary, valign="top")
    statuses = {word: pen.look(look, LEFT, indent=1, text_wrap=summary, valign="top") for word, look in BY_WORD.items()}
    widths = []
    for column, (heading, *cells) in enumerate(zip(header, *rows, strict=True)):
        longest = max((len(cell) for cell in cells if isinstance(cell, str)), default=0)
        widths.append(min(max(longest + 3, 11 if summary else 13), NOTE_WIDTH if heading == "note" else TEXT_WIDTH))
        look = text if longest else pen.look(num_format=_number_format(cells), valign="top")
        unused = "ASCE" in str(heading) and all(cell is None for cell in cells)
        sheet.set_column(column, column, widths[-1], look, {"hidden": unused})
        pen.put(sheet, 0, column, heading, pen.look(HEADER, {**LEFT, "indent": 1} if longest else {"align": "right"}))
    for row, cells in enumerate(rows, start=1):
        if summary:
            lines = (
                _lines(cell, width - 2) for cell, width in zip(cells, widths, strict=True) if isinstance(cell, str)
            )
            sheet.set_row(row, 15 * max(lines))
        for column, cell in enumerate(cells):
            if isinstance(cell, float):
                sheet.write_number(row, column, cell)
            elif cell:
                sheet.write_string(row, column, cell, statuses[cell] if header[column] == "status" else None)
        if not row % 500:
            progress(f"Writing {SHEETS[name]}", row, len(rows))
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, len(rows), len(header) - 1)
    sheet.print_area(0, 0, len(rows), len(header) - (1 if summary else 2))
    sheet.set_header(f"&L&B{SHEETS[name]}&R{BASIS}. Fibres are not counted")
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(0)
    if name in ("points", "curves"):
        sheet.set_portrait()


def _write_xlsx(export: Export, path: Path) -> None:
    brief = len(export.members) > MOST_IN_FULL
    with workbook(path, "Shear hinges") as pen:
        for name in SHEETS:
            _write_table(pen, name, export.table(name, brief), export.progress)
        notes = pen.sheet("Notes")
        notes.set_column(0, 0, 120)
        notes.fit_to_pages(1, 0)
        for row, text in enumerate(table_conventions(export.units) + [BRIEF] * brief):
            notes.set_row(row, 15 * (len(text) // 120 + 1) + 6)
            pen.put(notes, row, 0, text, pen.look(text_wrap=True, valign="top"))


WRITERS = {".tcl": _write_script, ".py": _write_script, ".csv": _write_csv, ".xlsx": _write_xlsx}
WRITERS |= dict.fromkeys(PICTURES, _write_picture)


def write(export: Export, target: Output) -> None:
    """In the form that the name's ending asks for, whole or not at all. Raises InputError."""
    with target.writing() as draft:
        WRITERS[target.path.suffix.lower()](export, draft)
