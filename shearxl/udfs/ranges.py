"""Ranges that reach far below their data, such as whole columns.

The add-ins for Excel and Calc apply the same rule before they copy a range, with these limits and this refusal.
"""

from itertools import chain
from typing import Any

from shearxl.udfs.cells import VALUE, Cells, Table

LONG_RANGE = 5000  # rows. A shorter range is taken as it is
WIDE_RANGE = 1000  # columns. The add-ins end a wider one at its sheet's last used column
SPARSEST = 10  # rows to each filled cell. A long range that is emptier than this ends in a stray cell


class StrayCell(Exception):
    """Carries the row of the range in which the cell lies."""


def is_long(cells: Cells) -> bool:
    """Whether the cells are a range of more than `LONG_RANGE` rows."""
    return type(cells) is list and len(cells) > LONG_RANGE and type(cells[0]) is list


def _extent(rows: Table) -> tuple[int, int]:
    """The number of the last row that is not blank, and how many cells are filled. Rows are counted in blocks."""
    size = 1024
    blanks = [[None] * len(rows[0])] * size, [[""] * len(rows[0])] * size
    end = filled = 0
    for start in range(0, len(rows), size):
        if (block := rows[start : start + size]) not in blanks and (count := _filled(list(chain.from_iterable(block)))):
            end = start + len(block)
            filled += count
    while end and not _filled(rows[end - 1]):
        end -= 1
    return end, filled


def _filled(cells: list[Any]) -> int:
    return len(cells) - cells.count(None) - cells.count("")


def trimmed(arguments: tuple[Cells, ...]) -> tuple[Cells, ...]:
    """Long ranges all end at the last row that is filled in any of them, so that they keep one shape."""
    long = list(filter(is_long, arguments))
    if not long:
        return arguments
    ends, filled = zip(*map(_extent, long), strict=True)
    height = max(1, *ends)
    if height > LONG_RANGE and height > SPARSEST * sum(filled):
        raise StrayCell(height)
    return tuple(cells[:height] if is_long(cells) else cells for cells in arguments)


def refusal(row: Any, table: bool) -> Table:
    """An error, with its cause where the rest of the result would be."""
    cause = (
        f"Row {int(row):,} of the range holds a stray cell, far below the rest. "
        "Delete it, or give only the rows of the list"
    )
    return [[VALUE, cause]] if table else [[VALUE], [cause]]
