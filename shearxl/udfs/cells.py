"""What spreadsheets pass to a function, and what they take back."""

from typing import Any, TypeAlias

import numpy as np

from shearxl.cell_errors import ERROR_BASE, ERRORS, NA, OMITTED, VALUE, error_in
from shearxl.core.status import InputError
from shearxl.inputs.reading import is_blank

__all__ = ["ERRORS", "ERROR_BASE", "NA", "OMITTED", "VALUE", "error_in"]  # the functions and hosts take them from here

Cells: TypeAlias = Any  # one cell, a list of cells, or a list of rows
Table: TypeAlias = list[list[Any]]


class CellError(Exception):
    """An error in an input cell, on its way to being the function's result."""


def rows_of(cells: Cells) -> Table:
    """Any argument as a list of rows."""
    if isinstance(cells, np.ndarray):
        cells = cells.tolist()
    if not isinstance(cells, list | tuple):
        return [[None if isinstance(cells, int) and cells == OMITTED else cells]]
    if cells and all(isinstance(row, list | tuple) for row in cells):
        return [list(row) for row in cells]
    return [list(cells)]


def single(cells: Cells, name: str) -> Any:
    """An argument that must be one cell. Raises CellError if it holds an error."""
    rows = [[cells]] if type(cells) is str else rows_of(cells)
    if len(rows) != 1 or len(rows[0]) != 1:
        raise InputError(f"{name} must be a single cell")
    if error := error_in(rows[0][0]):
        raise CellError(error)
    return rows[0][0]


def is_empty(cell: object) -> bool:
    """For a cell where a name or text belongs. Calc passes an empty one as 0."""
    return is_blank(cell) or (type(cell) in (int, float) and cell == 0)
