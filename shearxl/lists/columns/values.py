"""Turning one column's cells into numbers in the user's units."""

import math
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.status import InputError
from shearxl.inputs.classes import STEELS, read_class
from shearxl.inputs.measures import PER_CENT, Measure, factor
from shearxl.inputs.notation import read_bar, widest_spacing
from shearxl.inputs.numerals import PLAIN, Numeral, read_numeral
from shearxl.inputs.reading import Unreadable
from shearxl.lists.columns.table import Column, Table
from shearxl.lists.columns.units import unit_of_numbers
from shearxl.lists.columns.vocabulary import spec_of
from shearxl.lists.read.grid import ERROR_TEXT, Percent, cell_text, is_void, shorten

MILLIMETRE = Measure("mm", "mm", 1)
MOST_FORCE = 1e4  # kN or kN·m: the point in 85.250 is no thousands separator


class Values(NamedTuple):
    """A number for each beam, or NaN. `others` are by row: a text for the engine to read, or an `Unreadable`."""

    numbers: Array
    others: dict[int, Any]

    @property
    def faults(self) -> dict[int, str]:
        """Why some rows could not be read."""
        return {row: other.reason for row, other in self.others.items() if isinstance(other, Unreadable)}

    def for_engine(self) -> Array:
        """The cells of an input."""
        cells = self.numbers.astype(object if self.others else float)
        for row, other in self.others.items():
            cells[row] = other
        return cells


def broken(cell: object) -> Unreadable | None:
    """Why a cell is an error whatever its column, if it is."""
    if isinstance(cell, str) and ERROR_TEXT.fullmatch(cell.strip()):
        return Unreadable(f"the cell holds the error {cell.strip()}")
    if isinstance(cell, str) and cell.startswith("="):
        return Unreadable("the cell is a formula with no saved value: open the list in Excel, calculate it and save it")
    return None


def numbers_of(table: Table, column: Column) -> Values:
    """A column's values. The numbers of a text file are also left in its cells, and their unit in its record."""
    if column.values is not None:
        return column.values
    spec = spec_of(column.name)
    cells = column.cells
    kinds = set(map(type, cells))
    others = {}
    is_plain = kinds == {str} and table.decimal == "." and all(map(PLAIN.fullmatch, set(cells)))
    if not (is_plain or kinds <= {float, int, type(None)}):
        cells = column.each(partial(_read_cell, table, column))
        others = {row: one for row, one in enumerate(cells) if type(one) is not float}
        cells = [one if type(one) is float else math.nan for one in cells]
    bare = np.array(cells, float)
    if str in kinds:
        column.cells = [n if n == n else cell for n, cell in zip(bare.tolist(), column.cells, strict=True)]
    unit = unit_of_numbers(table, column, abs(bare[np.isfinite(bare) & (bare != 0)]))
    column.unit_label = (unit or spec.kind.unit(table.system)).label
    with np.errstate(over="ignore"):
        numbers = bare * ((unit and factor(unit, spec, table.system)) or 1)
    for row in [row for row, other in others.items() if type(other) is tuple]:
        numbers[row] = others.pop(row)[0]
    column.values = Values(numbers, others)
    return column.values


def _read_cell(table: Table, column: Column, cell: Any) -> Any:
    """A bare number, or a tuple of one in the user's units, or a text for the engine, or an `Unreadable`."""
    spec = spec_of(column.name)

    def scale(unit: Measure) -> float:
        if (size := factor(unit, spec, table.system)) is None:
            raise InputError(f'"{cell_text(cell)}" is in {unit.label}, which is not a unit of {spec.name}')
        return size

    try:
        if is_void(cell):
            return math.nan
        if isinstance(cell, Percent):
            return (float(f"{100 * cell:.15g}") * scale(PER_CENT),)
        if not isinstance(cell, str | bool) and hasattr(cell, "__float__"):
            return float(cell)
        if isinstance(cell, str) and spec.name in ("db", "dbv") and cell.endswith("M") and (bar := read_bar(cell)):
            return (bar.diameter * scale(MILLIMETRE),)  # 10M is a bar, and not a length
        text = widest_spacing(cell) if spec.name == "s" and isinstance(cell, str) and not read_numeral(cell) else cell
        if (
            isinstance(text, str) and (numeral := read_numeral(text)) and not (spec.low > 0 and read_class("fy", text))
        ):  # as 500N is
            number = _with_decimal_mark(table, column, numeral, cell)
            return (number * scale(numeral.unit),) if numeral.unit else number
    except InputError as fault:
        return Unreadable(str(fault))
    drawn = isinstance(cell, str) and (
        spec.takes or spec.name in (*STEELS, "fy_all", "db", "dbv", "Asc")
    )  # 4H25, B500B or #4
    return broken(cell) or (cell if drawn else Unreadable(f'"{shorten(cell_text(cell))}" is not a number'))


def _with_decimal_mark(table: Table, column: Column, numeral: Numeral, text: str) -> float:
    """`1,250` and `1.250` follow the list's other numbers. Failing that, only one value may make sense."""
    point, comma, unit = numeral
    if point is None or comma is None or point == comma:
        return point if point is not None else comma or 0.0
    if mark := table.decimal or ("." if table.grid.separator == "," and "," in text else ""):
        return point if mark == "." else comma
    spec = spec_of(column.name)
    unit = unit or column.unit
    scale = (unit and factor(unit, spec, "SI")) or spec.kind.unit(table.system).size / spec.kind.si.size
    high = min(spec.high, MOST_FORCE) if spec.low < 0 else spec.high
    possible = [value for value in (point, comma) if max(spec.low, 0) <= abs(value) * scale <= high]
    if len(possible) != 1:
        how = table.request.how_to_set("decimal=MARK")
        raise InputError(f'"{text}" could be {point:g} or {comma:g}. Name the decimal mark (point or comma): {how}')
    return possible[0]
