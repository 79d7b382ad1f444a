"""The workbook that pages are written into, and the only uses of openpyxl's private names.

pyproject.toml holds openpyxl to the series in which those names are known to work.
"""

from collections.abc import Callable, Iterator
from copy import copy
from typing import Any

from openpyxl import Workbook
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.worksheet import Worksheet

Values = Callable[[str, int, int], Any]  # a cell's calculated value, by sheet, row and column


class Book(Workbook):
    """`once_calculated` are the last touches, such as page breaks, that depend on what the formulas give."""

    def __init__(self) -> None:
        super().__init__()
        self.remove(self.worksheets[0])
        self.once_calculated: list[Callable[[Values], None]] = []


class SpillingFormula(ArrayFormula):
    """A formula of Excel 365 whose result may spill. Excel shows it with neither braces nor an @."""


def new_book() -> Book:
    """A workbook with no sheets."""
    return Book()


def written_cells(sheet: Worksheet) -> Iterator[Any]:
    """The cells that exist. `iter_rows` would create every empty one between them."""
    return iter(sheet._cells.values())


def charts_of(sheet: Worksheet) -> list[Any]:
    """The charts that were added to a sheet."""
    return list(sheet._charts)  # type: ignore[attr-defined]


def style_of(cell: Any) -> Any:
    """A cell's whole style, for `set_style`."""
    return copy(cell._style)


def set_style(cell: Any, whole: Any) -> None:
    """This is many times quicker than having openpyxl look up a font, a fill and a border again."""
    cell._style = copy(whole)
