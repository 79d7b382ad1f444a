"""A sheet of cells, whatever it came from, and the limits on its size."""

import re
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from shearxl.core.status import InputError

MAX_ROWS = 500_000
MAX_CELLS = 20_000_000
MAX_UNPACKED = 1_000_000_000  # bytes

BLANK_WORDS = {"", "-", "--", "---", "–", "—", "−", "/", "n/a", "n.a.", "n.a", "na", "none", "nil"}
ERROR_TEXT = re.compile(r"#(N/A|[A-Z][A-Z/0_¡]+[!?]|GETTING_DATA)|Err:\d+")
_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[[^]]*\]')


class Percent(float):
    """A number in a per-cent format: 0.0075 is shown as 0.75%."""

    __slots__ = ()


class Merge(NamedTuple):
    """Merged cells, with both corners included."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Grid:
    """Rows of cells. An error cell is its text, and a formula with no saved value is text that starts with `=`."""

    rows: list[list[Any]]
    sheet: str = ""
    first: tuple[int, int] = (0, 0)  # where rows[0][0] is on its sheet
    separator: str = ""  # of a text file
    merges: list[Merge] = field(default_factory=list)
    hidden: set[int] = field(default_factory=set)  # rows
    sees_formats: bool = True  # otherwise a cell shown as 0.75% is a bare 0.0075
    warnings: list[str] = field(default_factory=list)

    def row_number(self, row: int) -> int:
        return self.first[0] + row + 1

    def letter(self, column: int) -> str:
        return column_letter(self.first[1] + column)


def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def is_void(cell: object) -> bool:
    """Empty, or one of the ways of writing that there is no value."""
    return cell.strip().lower() in BLANK_WORDS if isinstance(cell, str) else cell is None or cell != cell


def cell_text(cell: object) -> str:
    """A cell on one line, as a heading or a label."""
    if isinstance(cell, float):
        return f"{cell:.15g}" if cell == cell else ""
    return "" if cell is None else " ".join(str(cell).split())


def shorten(text: str, length: int = 40) -> str:
    return text if len(text) <= length else f"{text[: length - 1]}…"


def is_percent_format(code: str) -> bool:
    """Whether a number format multiplies by 100. A per-cent sign in quotes does not."""
    return "%" in _LITERALS.sub("", code)


def check_size(rows: int, columns: int) -> None:
    if rows > MAX_ROWS or rows * columns > MAX_CELLS:
        across = "" if rows > MAX_ROWS else f" and column {column_letter(columns - 1)}"
        raise InputError(
            f"it reaches row {rows:,}{across}, past the limit of "
            f"{MAX_ROWS:,} rows and {MAX_CELLS:,} cells. Split the list, or delete any stray cells far outside it"
        )


def check_unpacked(size: int) -> None:
    if size > MAX_UNPACKED:
        raise InputError(
            f"it holds {size / 1e6:,.0f} MB unpacked, past the limit of {MAX_UNPACKED / 1e6:,.0f} MB. Split the list"
        )
