"""Sorting the rows under a header into beams and notes, up to the next list. No row is left out unseen."""

import re
from bisect import bisect
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import accumulate
from typing import Any

from shearxl.catalogue import models
from shearxl.inputs.classes import read_concrete
from shearxl.inputs.notation import is_stirrups, read_bars, read_section
from shearxl.lists.columns.header import ENOUGH, Header, is_units_row, names_in
from shearxl.lists.read.grid import Grid, cell_text, filled, is_value, number_in

_SUMMARY = re.compile(
    r"((?P<total>(grand |sub-? ?)?totals?|totale|sum|summe|totaal)|mean|average|avg|median|count|cov|c\.o\.v|std"
    r"|mittelwert|moyenne|st(an)?d(ard)?\.? ?dev(iation)?|coefficient of variation|promedio"
    r"|(?P<extreme>min(imum)?|max(imum)?)|(?P<short>sd|cv|media))"
    r"( values?| v\w*| shear| of .*| ?\(.*\)|: \d+)?[\s.:=%]*"
)
_DITTOS = {'"', "''", "”", "“", "″", "〃", '-"-', "ditto", "Ditto", "DITTO", "-do-", "idem", "dito", "dto."}
_STATUSES = {f"{name}_{kind}" for name in models() for kind in ("status", "check")}


@dataclass
class Rows:
    """Indexes in the grid. `end` is the row at which another list starts, if one does."""

    beams: list[int] = field(default_factory=list)
    notes: list[int] = field(default_factory=list)
    summaries: list[int] = field(default_factory=list)
    end: int | None = None


def sort_rows(grid: Grid, header: Header, inputs: Sequence[int], label: int | None, span: slice) -> Rows:
    """`inputs` are the columns that may hold inputs, `label` has the marks, and `span` is the whole list."""
    found = Rows()
    enough = max(min(ENOUGH, len(inputs)), 1)
    own = [_texts(grid.rows[index][span]) for index in header.rows]
    status = next((heading.index for heading in header.headings if heading.text in _STATUSES), None)  # in our results
    unsure = []
    for index in range(header.rows[-1] + 1, len(grid.rows)):
        row = grid.rows[index]
        if _count_values(row, inputs) >= enough or (status and cell_at(row, status)):
            found.beams.append(index)
        elif all(cell in (0, "0") for cell in filled(row[span]).values()) or _texts(row[span]) in own:
            continue  # blank, or a header that is repeated, or formulas that point at empty cells
        elif found.beams and _starts_a_list(row[span], len(own[header.rows.index(header.row)])):
            found.end = index
            break
        else:
            unsure.append(index)
    stems = {_stem(cell_at(grid.rows[index], label)) for index in found.beams[:2000]} - {""}
    for index in unsure:
        row = grid.rows[index]
        is_beam = _stem(cell_at(row, label)) in stems or _may_be_beam(row, inputs)
        (found.beams if is_beam else found.notes).append(index)
    found.beams.sort()
    _take_out_summaries(grid, found, inputs, label, span.start)
    return found


def cell_at(row: Sequence[Any], column: int | None) -> Any:
    """A row's cell, or None past its end."""
    return row[column] if column is not None and 0 <= column < len(row) else None


def _texts(row: Sequence[Any]) -> dict[int, str]:
    return {column: cell_text(cell).lower() for column, cell in filled(row).items()}


def _stem(mark: object) -> str:
    """What the marks of a series share, as `B` for B7 and B12a. Empty for anything without both letters and digits."""
    match = re.match(r"(\d*[^\W\d]{1,4}[-_. ]?)\d\S*$", cell_text(mark))
    return match[1].upper() if match else ""


def _is_drawn(cell: object) -> bool:
    """A size, bars, links or a class."""
    if not isinstance(cell, str) or is_value(cell):
        return False
    return bool(read_section(cell) or read_bars(cell) or is_stirrups(cell) or read_concrete(cell))


@lru_cache(maxsize=4096)
def _holds_value(cell: object) -> bool:
    return is_value(cell) or _is_drawn(cell)


def _count_values(row: Sequence[Any], columns: Sequence[int]) -> int:
    """Values other than zero, up to `ENOUGH`."""
    count = 0
    for column in columns:
        if (
            column < len(row)
            and (cell := row[column])
            and (type(cell) is float or (cell != "0" and _holds_value(cell)))
        ):
            count += 1
            if count == ENOUGH:
                break
    return count


def _starts_a_list(row: Sequence[Any], width: int) -> bool:
    """Whether a row is another header, or another row of units."""
    cells = list(filled(row).values())
    if sum(map(_holds_value, cells)) > len(cells) // 4:
        return False
    return is_units_row(row) or (len(cells) >= ENOUGH and (names_in(row) >= ENOUGH or len(set(cells)) >= max(4, width)))


def _may_be_beam(row: Sequence[Any], inputs: Sequence[int]) -> bool:
    """A row with a value or two where inputs stand, unless it is an entry such as `Revision:` and 2."""
    cells = list(filled(row).values())
    if cell_text(cells[0]).endswith((":", "=")) or any(len(cell_text(cell).split()) > ENOUGH + 1 for cell in cells):
        return False
    return _count_values(row, inputs) > 0 or len(filled(row).keys() & set(inputs)) >= max(ENOUGH, len(inputs) - 1)


def _take_out_summaries(grid: Grid, found: Rows, inputs: Sequence[int], label: int | None, first: int) -> None:
    """A row labelled Mean is no beam. Nor is a Total that adds up, or a Max or Min that repeats the beams' values.

    The word stands in the column of marks, or first in a row that has no mark.
    """
    rows = {index: grid.rows[index] for index in (*found.beams, *found.notes)}
    marks = {index: cell_at(row, label) or next(filter(None, row[first:]), "") for index, row in rows.items()}
    words = {mark: _SUMMARY.fullmatch(mark.strip().lower()) for mark in set(marks.values()) if isinstance(mark, str)}
    labelled = {index: match for index, mark in marks.items() if (match := words.get(mark))}
    labelled = {index: match for index, match in labelled.items() if not any(map(_is_drawn, grid.rows[index]))}
    others = [index for index in found.beams if index not in labelled]
    if not labelled or not others:
        return
    numbers = {column: [number_in(cell_at(grid.rows[index], column)) for index in others] for column in inputs}
    seen = {column: {*values, None} for column, values in numbers.items()}
    sums = {column: [0, *accumulate(value or 0 for value in values)] for column, values in numbers.items()}
    start = 0
    for index, match in sorted(labelled.items()):
        own = {column: number_in(cell_at(grid.rows[index], column)) for column in inputs}
        end = bisect(others, index)
        if match["total"]:
            agrees = all(_adds_up(value, sums[column], start, end) for column, value in own.items() if value)
            start = end
        elif match["extreme"]:
            agrees = all(value in seen[column] for column, value in own.items())
        else:
            agrees = not match["short"] or index - 1 in found.summaries[-1:]
        if agrees:
            found.summaries.append(index)
    left_out = set(found.summaries)
    found.beams = [index for index in found.beams if index not in left_out]
    found.notes = [index for index in found.notes if index not in left_out or _has_words(grid.rows[index][first + 1 :])]


def _has_words(cells: Sequence[Any]) -> bool:
    return any(not (is_value(cell) or _SUMMARY.fullmatch(cell_text(cell).lower())) for cell in filled(cells).values())


def _adds_up(total: float, sums: Sequence[float], start: int, end: int) -> bool:
    """Whether a total is that of all the beams or of those since the last total, or is only a count of them."""
    return any(abs(total - one) <= 0.01 * abs(one) for one in (sums[-1], sums[end] - sums[start], end))


def without_dittos(cells: Sequence[Any]) -> Sequence[Any]:
    """A column in which each ditto mark is replaced by the cell above it."""
    if _DITTOS.isdisjoint(cells):
        return cells
    return list(accumulate(cells, lambda above, cell: above if cell in _DITTOS and above else cell))


def line_of(row: Sequence[Any]) -> str:
    """A row as one line of prose."""
    return re.sub(r"(?<=[:=]),", "", ", ".join(map(cell_text, filled(row).values())))


def fill_merged(grid: Grid, first_row: int) -> None:
    """A cell that is merged down over several beams holds for each of them."""
    for top, left, bottom, _ in grid.merges:
        if first_row <= top < len(grid.rows) and left < len(grid.rows[top]):
            for row in filter(filled, grid.rows[top + 1 : bottom + 1]):
                row.extend([None] * (left + 1 - len(row)))
                row[left] = grid.rows[top][left]
