"""Sorting the rows below the header. Each is a beam, which may be an error, unless it is plainly not data."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import chain
from typing import Any

from shearxl.inputs.classes import read_concrete
from shearxl.inputs.notation import is_stirrups, read_bars, read_section
from shearxl.lists.layout.forces import read_force
from shearxl.lists.layout.header import ENOUGH, Layout, is_units_row, is_value, names_in
from shearxl.lists.layout.headings import parse
from shearxl.lists.layout.statements import USUAL_UNITS, line_of, stated_units
from shearxl.lists.read.grid import Grid, cell_text, is_void, shorten
from shearxl.lists.report import Report, counted, some

UNTRUSTED = re.compile(  # the faults that a row takes with it into the results
    r"row \d+ starts a list with other headings or units: run it separately"
    r"|the row has \d+ values under \d+ headings \(.*?\)"
    r"|the beam has forces, but is not in the schedule"
)
UNSCHEDULED = "the beam has forces, but is not in the schedule"
_SUMMARY = re.compile(
    r"(grand |sub-? ?)?totals?|sum|mean|average|avg|median|count|cov|c\.o\.v|st(an)?d(ard)?\.? ?dev(iation)?|std"
    r"|coefficient of variation|summe|mittelwert|moyenne|promedio|(?P<or_name>min(imum)?|max(imum)?|sd|cv|media)"
)
_AFTER_SUMMARY = re.compile(r"( values?| of .*| ?\(.*\))?[\s.:=%]*$")
SENTENCE = 4  # words


def find_beams(grid: Grid, layout: Layout, columns: Sequence[int], label: int | None, report: Report) -> None:
    """`columns` are those that may hold inputs, and `label` is that of the beams' marks."""
    rows = grid.rows
    counts = {index: _count_values(rows[index], columns) for index in range(layout.first_row, len(rows))}
    enough = max(min(ENOUGH, len(columns)), 1)
    summaries = _summaries(rows, {index: count >= enough for index, count in counts.items() if count})
    full = [index for index, count in counts.items() if count >= enough and index not in summaries]
    marks = {_stem(_cell(rows[index], label)) for index in full[:2000]} - {""}
    header = [_texts(rows[index][: layout.width]) for index in layout.header_rows]
    width = max(len(rows[index]) for index in layout.header_rows)
    fault = ""
    for index, count in counts.items():
        row = rows[index][: layout.width] if layout.width else rows[index]
        if index in summaries:
            continue
        if count < enough:
            if all(is_void(cell) or cell in (0, "0") for cell in row):  # as formulas that point at empty cells give
                continue
            if (texts := _texts(row)) in header:
                fault = "" if texts == _texts(rows[layout.header_row][: layout.width]) else fault
                continue
            marked = _stem(_cell(row, label)) in marks
            apart = not layout.beams or layout.beams[-1] != index - 1
            among = bool(full) and full[0] < index < full[-1]
            if not marked and (_starts_a_list(row, width, apart) or (among and _changes_units(row))):
                fault = f"row {grid.row_number(index)} starts a list with other headings or units: run it separately"
            if not marked and _is_note(row, columns, bool(fault)):
                layout.notes.append(index)
                continue
        layout.beams.append(index)
        if fault:
            layout.faults[index] = fault
        elif grid.separator and len(row) > width and not all(map(is_void, row[width:])):
            layout.faults[index] = (
                f'the row has {len(row)} values under {width} headings (a "{grid.separator}" inside a value?)'
            )
    _report_rows(grid, layout, summaries, report)
    _report_odd_beams(grid, layout, max(columns, default=0), report)


def _cell(row: Sequence[Any], column: int | None) -> Any:
    return row[column] if column is not None and column < len(row) else None


def _stem(mark: object) -> str:
    """What the marks of a series share, as `B#` for B7 and B12a. Empty for anything without both letters and digits."""
    match = re.match(r"(\d*[^\W\d]{1,4}[-_. ]?)\d\S*$", cell_text(mark))
    return match[1].upper() if match else ""


@lru_cache(maxsize=4096)
def _is_data(text: str) -> bool:
    """A number, or a size, bars, stirrups or a class."""
    return bool(is_value(text) or read_section(text) or read_bars(text) or is_stirrups(text) or read_concrete(text))


def _holds_value(cell: object) -> bool:
    return _is_data(cell) if isinstance(cell, str) else is_value(cell)


def _starts_a_list(row: Sequence[Any], width: int, apart: bool) -> bool:
    """Whether a row is a header or a row of units. `apart` says that it does not follow a beam directly."""
    filled = [cell for cell in row if not is_void(cell)]
    if sum(map(_holds_value, filled)) > len(filled) // 4:
        return False
    words = len(set(filled))
    return is_units_row(row) or names_in(row) > 1 or (words >= max(ENOUGH, width / 2) and (apart or words == width))


def _changes_units(row: Sequence[Any]) -> bool:
    return any(unit.label not in USUAL_UNITS for unit in stated_units(line_of(row)).values())


def _is_entry(filled: Sequence[Any]) -> bool:
    """Such as `Revision:` and 2. An action that is given in this way is an error, since it would not be counted."""
    label = cell_text(filled[0])
    return len(filled) == 2 and label.endswith((":", "=")) and not read_force(parse(label[:-1].strip()).words)


def _is_note(row: Sequence[Any], columns: Sequence[int], in_another_list: bool) -> bool:
    filled = [cell for cell in row if not is_void(cell)]
    if len(filled) == 2 and len(cell_text(filled[0])) < 4 and len(cell_text(filled[1]).split()) >= SENTENCE:
        return True  # a numbered note
    if any(map(_holds_value, filled)):
        return _is_entry(filled)
    words = sum(not is_void(_cell(row, column)) for column in columns)
    return in_another_list or words < max(ENOUGH, len(columns) - 1)


def _texts(row: Sequence[Any]) -> dict[int, str]:
    return {column: cell_text(cell).lower() for column, cell in enumerate(row) if not is_void(cell)}


def _words(row: Sequence[Any]) -> list[str]:
    return [cell for cell in row if isinstance(cell, str) and not is_void(cell) and not is_value(cell)]


def _count_values(row: Sequence[Any], columns: Sequence[int]) -> int:
    """Values other than zero, up to `ENOUGH`."""
    count = 0
    for column in columns:
        if column < len(row) and (cell := row[column]) and (type(cell) is float or _holds_value(cell)):
            count += 1
            if count == ENOUGH:
                break
    return count


def _summaries(rows: list[list[Any]], candidates: dict[int, bool]) -> dict[int, str]:
    """Rows labelled Total, Mean and the like. Max or SD could be a beam, unless it is alone in its row at the end.

    `candidates` are the rows with values, and whether each has enough of them for a beam.
    """
    cells = set(chain.from_iterable(rows[index] for index in candidates))
    words = (cell for cell in cells if type(cell) is str and len(cell) < 40 and cell.lstrip()[:2].rstrip(".").isalpha())
    matches = {text: _SUMMARY.fullmatch(_AFTER_SUMMARY.sub("", text.strip().lower(), count=1)) for text in words}
    labels = {text: match for text, match in matches.items() if match}
    if not labels:
        return {}
    found = {}
    for index in candidates:
        named = _words(rows[index])
        if named and named[0] in labels and (len(named) == 1 or not labels[named[0]]["or_name"]):
            found[index] = named[0]
    uses = Counter(found.values())
    last_beam = max((index for index, full in candidates.items() if full and index not in found), default=len(rows))
    return {
        index: label.strip()
        for index, label in found.items()
        if uses[label] <= len(candidates) / 2 and (not labels[label]["or_name"] or index > last_beam)
    }


def _report_rows(grid: Grid, layout: Layout, summaries: dict[int, str], report: Report) -> None:
    if summaries:
        listed = [f'row {grid.row_number(index)} ("{label}")' for index, label in summaries.items()]
        report.warnings.append(f"Left out as summaries, not beams: {some(listed)}")
    above = [index for index in range(layout.header_rows[0]) if sum(map(_holds_value, grid.rows[index])) >= ENOUGH]
    if above and any(names_in(row) > 1 for row in grid.rows[: above[0]]):
        numbers = [grid.row_number(index) for index in above]
        report.warnings.append(f"Above the header, and not read, there are values in row {some(numbers)}")
    entries = [[cell for cell in grid.rows[index] if not is_void(cell)] for index in layout.notes]
    if listed := [f'"{cell_text(cells[0])} {cell_text(cells[1])}"' for cells in entries if _is_entry(cells)]:
        report.warnings.append(f"Below the header, but not read: {some(listed)}")
    if notes := layout.notes:
        texts = (next(cell_text(cell) for cell in grid.rows[index] if not is_void(cell)) for index in notes)
        listed = [f'row {grid.row_number(i)} ("{shorten(text, 24)}")' for i, text in zip(notes, texts, strict=True)]
        report.remarks.append(f"Left out as notes, not beams: {some(listed)}")


def _report_odd_beams(grid: Grid, layout: Layout, last_column: int, report: Report) -> None:
    rows = grid.rows
    if grid.separator and (
        short := [grid.row_number(index) for index in layout.beams if len(rows[index]) <= last_column]
    ):
        report.warnings.append(f"Fewer values than headings, so the last are taken as blank: row {some(short)}")
    if (
        len(layout.beams) > 2
        and not _words(rows[layout.beams[-1]])
        and all(_words(rows[i]) for i in layout.beams[-50:-1])
    ):
        last = grid.row_number(layout.beams[-1])
        report.warnings.append(f"Row {last} is read as a beam, but has no label. If it is a summary, label it Total")
    if hidden := grid.hidden.intersection(layout.beams):
        report.warnings.append(f"The results include {counted(len(hidden), 'hidden or filtered row')}")
