"""Results as CSV and JSON."""

import csv
import json
import math
from datetime import date, datetime, time
from itertools import zip_longest
from pathlib import Path
from typing import Any, TextIO

from shearxl.inputs.numerals import read_numeral
from shearxl.lists.beam_list import BeamList
from shearxl.lists.read.grid import Percent, is_void
from shearxl.lists.results.columns import Outcome
from shearxl.progress import Progress


def write_csv(outcome: Outcome, path: Path, progress: Progress | None) -> None:
    """Save the list and its results as UTF-8 that Excel opens correctly."""
    with path.open("w", encoding="utf-8-sig", errors="replace", newline="") as file:  # Excel needs the mark
        print_csv(outcome, file, progress, "\r\n")


def print_csv(outcome: Outcome, stream: TextIO, progress: Progress | None = None, line_end: str = "\n") -> None:
    """Write the header and the rows to an open stream, with the user's cells as they were typed."""
    table = csv.writer(stream, lineterminator=line_end)
    table.writerow(map(csv_field, outcome.header))
    table.writerows(map(csv_field, row) for row in outcome.rows(_as_typed(outcome.beams), progress))


def _as_typed(beams: BeamList) -> list[Any]:
    """The cells of each column. A text file's numbers keep their digits, if they have decimal points."""
    grid = beams.grid
    if not grid.separator or beams.decimal == "," or min(beams.rows) < 0:
        return beams.cells
    own = {grid.letter(index): cells for index, cells in enumerate(zip_longest(*(grid.rows[i] for i in beams.rows)))}
    return [own.get(column.letter, column.cells) for column in beams.columns]


def csv_field(cell: Any) -> str:
    """A cell as text, with an apostrophe before anything that a spreadsheet would run as a formula."""
    if type(cell) is float:
        return f"{cell:.15g}" if cell == cell else ""
    value = _plain(cell)
    if isinstance(value, bool):
        return str(value).upper()
    text = "" if value is None else str(value).replace("\r\n", "\n").replace("\r", "\n")
    if text.lstrip().startswith(("=", "+", "-", "@")) and not (is_void(text) or read_numeral(text)):
        return f"'{text}"  # or a spreadsheet would run it as a formula
    return text


def _plain(cell: Any) -> str | float | None:
    if isinstance(cell, Percent):
        return f"{100 * cell:.15g}%"
    if isinstance(cell, float) and not math.isfinite(cell):
        return None if math.isnan(cell) else str(cell)
    if cell is None or isinstance(cell, str | int | float):
        return cell
    if isinstance(cell, datetime):
        return cell.date().isoformat() if cell.time() == time() else cell.isoformat(sep=" ")
    return cell.isoformat() if isinstance(cell, date | time) else str(cell)


def write_json(outcome: Outcome, path: Path, progress: Progress | None) -> None:
    """An array with an object for each beam. A heading of the user's that is not unique gets a number."""
    ours, keys = {column.name for column in outcome.saved}, list[str]()
    for position, heading in enumerate(outcome.header, start=1):
        clash = heading in keys or (heading in ours and position <= len(outcome.beams.header))
        keys.append(f"{heading} ({position})".lstrip() if clash or not heading else heading)
    with path.open("w", encoding="utf-8", errors="replace") as file:
        for number, row in enumerate(outcome.rows(outcome.beams.cells, progress)):
            record = dict(zip(keys, map(_plain, row), strict=True))
            file.write(f"{',' if number else '['}\n{json.dumps(record, ensure_ascii=False)}")
        file.write("\n]\n")
