"""A sheet of cells, whatever it came from, and the limits on its size."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any, NamedTuple

from shearxl.core.status import InputError
from shearxl.inputs.numerals import read_numeral

MAX_ROWS = 500_000
MAX_CELLS = 20_000_000
MAX_UNPACKED = 1_000_000_000  # bytes
SMALL = 1_000_000  # cells: a larger sheet must not be nearly empty

BLANK_WORDS = {"", "-", "--", "---", "–", "—", "−", "/", "n/a", "n.a.", "n.a", "na", "none", "nil"}
ERROR_TEXT = re.compile(r"#(N/A|[A-Z][A-Z/0_¡]+[!?]|GETTING_DATA)|Err:\d+")
_DIGITS = re.compile(r"\s*[-+]?[.,]?\d[\d .,]*$|=")
_LITERALS = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^]]*\]')  # of a number format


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
    formats: dict[int, dict[int, str]] = field(default_factory=dict)  # by column, then row: those that show words
    comments: dict[tuple[int, int], str] = field(default_factory=dict)  # by row and column

    def show(self, row: int, column: int, code: str) -> None:
        """Keep what a number format adds to the number in a cell: a per-cent sign, or words such as a unit."""
        if type(self.rows[row][column]) in (int, float):
            if is_percent_format(code):
                self.rows[row][column] = Percent(self.rows[row][column])
            if format_words(code):
                self.formats.setdefault(column, {})[row] = code

    def row_number(self, row: int) -> int:
        """The number that the spreadsheet shows for the row at this index."""
        return self.first[0] + row + 1

    def letter(self, column: int) -> str:
        """The name that the spreadsheet shows for the column at this index."""
        return column_letter(self.first[1] + column)


def column_letter(index: int) -> str:
    """A for 0, Z for 25, AA for 26, and so on."""
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def is_void(cell: object) -> bool:
    """Empty, or one of the ways of writing that there is no value."""
    return cell.strip().lower() in BLANK_WORDS if isinstance(cell, str) else cell is None or cell != cell


def is_value(cell: object) -> bool:
    """A number, or something that stands where a number should: an error or a formula."""
    if isinstance(cell, str):
        return bool(_DIGITS.match(cell) or ERROR_TEXT.fullmatch(cell) or read_numeral(cell))
    return isinstance(cell, int | float) and cell == cell


def number_in(cell: object) -> float | None:
    """A cell's number, with either decimal mark and without its unit: enough to tell what a column holds."""
    if isinstance(cell, str):
        numeral = read_numeral(cell)
        return None if numeral is None else numeral.comma if numeral.point is None else numeral.point
    return float(cell) if isinstance(cell, int | float) and not isinstance(cell, bool) else None


def filled(row: Sequence[Any]) -> dict[int, Any]:
    """A row's cells that are not blank, by their column."""
    return {column: cell for column, cell in enumerate(row) if not is_void(cell)}


def cell_text(cell: object) -> str:
    """A cell on one line, as a heading or a label."""
    if isinstance(cell, float):
        return f"{cell:.15g}" if cell == cell else ""
    return "" if cell is None else " ".join(str(cell).split())


def shorten(text: str, length: int = 40) -> str:
    """The text in at most `length` characters, with an ellipsis if it was cut."""
    return text if len(text) <= length else f"{text[: length - 1]}…"


@cache
def is_percent_format(code: str) -> bool:
    """Whether a number format multiplies by 100. A per-cent sign in quotes does not."""
    return "%" in _LITERALS.sub("", code)


@cache
def format_words(code: str) -> str:
    """The words that a number format shows beside a positive number: `tonf` for `0.0 "tonf"`."""
    words = "".join(quoted + escaped for quoted, escaped in _LITERALS.findall(code.partition(";")[0])).strip()
    return words if re.search(r"""[^\W\d]|[%‰°"'′″]""", words) else ""


def check_size(rows: int, columns: int, filled: int = MAX_CELLS) -> None:
    """Raises InputError for a sheet that is too large, or is large only because of a stray cell."""
    reach = f"it reaches row {rows:,}" + ("" if rows > MAX_ROWS else f" and column {column_letter(columns - 1)}")
    if rows > MAX_ROWS or rows * columns > MAX_CELLS:
        limit = f"{MAX_ROWS:,} rows and {MAX_CELLS:,} cells"
        raise InputError(
            f"{reach}, past the limit of {limit}. Split the list, or delete any stray cells far outside it"
        )
    if rows * columns > max(SMALL, 50 * filled):
        raise InputError(f"{reach}, but only {filled:,} cells are filled. Delete the stray cells far outside the list")
