"""Turning one column's cells into an input, in the user's units."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.status import InputError
from shearxl.core.units import PERCENT
from shearxl.engine import unit_system
from shearxl.inputs.classes import is_lightweight, read_class
from shearxl.inputs.measures import CUBE, FRACTION, PER_CENT, US_LABELS, Measure, factor
from shearxl.inputs.notation import read_bar, read_bars
from shearxl.inputs.numerals import PLAIN, Numeral, read_numeral
from shearxl.inputs.reading import Unreadable
from shearxl.lists.layout.vocabulary import spec_of
from shearxl.lists.meanings.column import Column
from shearxl.lists.meanings.table import Table
from shearxl.lists.read.grid import ERROR_TEXT, Percent, cell_text, is_void, shorten
from shearxl.lists.report import Doubt, RowNote

# The most that these lengths usually are, in mm: a bare number that is still below this in cm could be in cm.
USUAL = {
    "b": 1000,
    "h": 1500,
    "d": 1500,
    "d_top": 1500,
    "lever_arm": 1500,
    "a": 6000,
    "s": 600,
    "bf": 2500,
    "tf": 400,
    "bf2": 1500,
    "tf2": 400,
    "dsc": 150,
}
SMALL_DOSAGE = 8  # a bare dosage up to this could be a volume in per cent


@dataclass
class Values:
    """A number for each beam, NaN for a blank, and why some could not be read."""

    numbers: Array
    faults: dict[int, str] = field(default_factory=dict)

    def or_else(self, other: "Values") -> "Values":
        """These values, with their blanks filled from `other`. A fault in either is kept."""
        blank = np.isnan(self.numbers)
        return Values(np.where(blank, other.numbers, self.numbers), other.faults | self.faults)

    def for_engine(self) -> Array:
        if not self.faults:
            return self.numbers
        cells = self.numbers.astype(object)
        for row, fault in self.faults.items():
            cells[row] = Unreadable(fault)
        return cells


class Context:
    """What the rest of a table says about how to read a column, and what the reading leaves to be said."""

    def __init__(self, table: Table) -> None:
        self.request, self.report, self.sees_formats = table.request, table.report, table.grid.sees_formats
        self.system = unit_system(table.sets.get("units"))
        self.units_stated = "units" in table.sets
        self.mark = table.decimal
        self.marks = set().union(*(column.marks for column in table.read))  # that the cells prove
        if not self.marks and table.grid.separator == ",":
            self.marks = {"."}
        self.lengths = [column.unit for column in table.read if column.name in (*USUAL, "section") and column.unit]
        self.notes: list[RowNote] = []
        self.doubts: list[Doubt] = []
        self._read: dict[tuple[int, str], Values] = {}

    def numbers(self, column: Column, name: str = "") -> Values:
        """A column's values, as its own input or as `name`. Each is read once, however many sections it serves."""
        key = id(column.heading), column.name
        if key not in self._read:
            self._read[key] = NumberReader(column, self, name).read()
        return Values(self._read[key].numbers.copy(), dict(self._read[key].faults))


def broken(cell: object) -> str:
    """Why a cell is an error whatever its column, or empty text."""
    if isinstance(cell, str) and ERROR_TEXT.fullmatch(cell.strip()):
        return f"the cell holds the error {cell.strip()}"
    if isinstance(cell, str) and cell.startswith("="):
        return "the cell is a formula with no saved value: open the list in Excel, calculate it and save it"
    return ""


class NumberReader:
    """Reads one column. Cells that carry their own unit are converted singly, and the bare ones together."""

    def __init__(self, column: Column, context: Context, name: str = "") -> None:
        self.column = column
        self.context = context
        self.spec = spec_of(name or column.name)
        self.own = self.spec.kind.unit(context.system)
        self.marks = {context.mark} if context.mark else column.marks or context.marks
        self.hows: dict[str, None] = {}

    def read(self) -> Values:
        cells, faults = self.column.cells, {}
        bare, stated = np.full(len(cells), np.nan), np.full(len(cells), np.nan)
        kinds = set(map(type, cells))
        if kinds == {float}:
            bare[:] = cells
        elif kinds == {str} and self.marks == {"."} and all(map(PLAIN.fullmatch, cells)):
            bare[:] = self.column.cells = list(map(float, cells))
        else:
            shown = list(cells)
            for row, cell in enumerate(cells):
                try:
                    value, scale = (cell, None) if type(cell) is float else self._cell(cell)
                except InputError as fault:
                    faults[row] = str(fault)
                    continue
                if scale is not None:
                    stated[row] = value * scale
                elif value == value:
                    bare[row] = shown[row] = value
            self.column.cells = shown
        unit = self._unit(bare[np.isfinite(bare) & (bare != 0)])
        self.column.unit_label = unit.label if unit else self.own.label
        self.column.how = "; ".join(filter(None, (self.column.how, *self.hows)))
        scale = factor(unit, self.spec, self.context.system) if unit else 1
        with np.errstate(over="ignore"):
            return Values(np.where(np.isnan(stated), bare * (scale or 1), stated), faults)

    def _cell(self, cell: Any) -> tuple[float, float | None]:
        """A cell's number, and the factor for its own unit if it has one. Raises InputError."""
        if isinstance(cell, str):
            if PLAIN.fullmatch(cell) and ("." not in cell or self.marks == {"."}):
                return float(cell), None
            return (math.nan, None) if is_void(cell) else self._text(cell)
        if cell is None:
            return math.nan, None
        if isinstance(cell, Percent):
            self.hows["cells in a per-cent format are read as shown"] = None
            return float(f"{100 * cell:.15g}"), self._scale(PER_CENT, f"{100 * cell:g}%")
        if isinstance(cell, bool):
            raise InputError(f"the cell is {str(cell).upper()}, not a number")
        if hasattr(cell, "__float__"):
            return float(cell), None
        raise InputError(f"the cell is a date or a time ({cell}), not a number")

    def _text(self, text: str) -> tuple[float, float | None]:
        if reason := broken(text):
            raise InputError(reason)
        if (numeral := read_numeral(text)) and not read_class(self.spec.name, text):  # 500N is a grade
            scale = self._scale(numeral.unit, text) if numeral.unit else None
            return self._choose(numeral, text, scale), scale
        if self.spec.name == "fc" and (cube := read_class("fcu", text)):
            if not self.column.unit or self.column.unit.label != CUBE:
                raise InputError(f'"{text}" is a cube strength. To take fc as 0.8 of it: {self._how(CUBE)}')
            return cube, self._scale(self.column.unit, text)
        if strength := read_class(self.spec.name, text):
            return strength, 1 / self.own.size
        if self.spec.name in ("Asl", "Asc") and (bars := read_bars(text)):
            self.hows["bars such as 4D25 give their area"] = None
            return bars.area, 1 / self.own.size
        if self.spec.name in ("db", "dbv", "top_bar_diameter") and (bar := read_bar(text)):
            self.hows["sizes such as T16 or #8 give their diameter"] = None
            return bar.diameter, 1 / self.own.size
        if self.spec.name == "fc" and is_lightweight(text):
            raise InputError(f'"{text}" is lightweight concrete, which is weaker in shear and is not covered')
        if self.spec.name == "fc" and re.match(r"C ?\d", text):
            raise InputError(f'"{shorten(text)}" could be a cylinder or a cube strength: write both, as in C30/37')
        raise InputError(f'"{shorten(cell_text(text))}" is not a number')

    def _scale(self, unit: Measure, text: str) -> float:
        scale = factor(unit, self.spec, self.context.system)
        if scale is None:
            raise InputError(f'"{text}" is in {unit.label}, which is not a unit of {self.spec.name}')
        return scale

    def _choose(self, numeral: Numeral, text: str, scale: float | None) -> float:
        """`1,250` follows the list's other numbers. Failing that, only one of its two values may make sense."""
        point, comma, _ = numeral
        if point is None or comma is None or point == comma:
            if point is None:
                self.hows["decimal commas"] = None
            return point if point is not None else comma or 0.0
        if len(self.marks) == 1:
            value = point if "." in self.marks else comma
        else:
            unit = self.column.unit
            scale = scale or (unit and factor(unit, self.spec, self.context.system)) or 1
            scale *= self.own.size / self.spec.kind.si.size
            possible = [value for value in (point, comma) if self.spec.low <= value * scale <= self.spec.high]
            if len(possible) != 1:
                hows = " or ".join(self.context.request.how_to_set(f"decimal={mark}") for mark in ("point", "comma"))
                raise InputError(f'"{text}" could be {point:g} or {comma:g}: use {hows}')
            value = possible[0]
        if not any(how.startswith("numbers such as") for how in self.hows):
            self.hows[f'numbers such as "{text.strip()}" are read as {value:g}'] = None
        return value

    def _unit(self, bare: Array) -> Measure | None:
        """The unit of the bare numbers, or None for the user's own. Raises InputError where it is in doubt."""
        unit, name = self.column.unit, self.spec.name
        if unit and unit.dimension == "kg/m³":
            self.hows["the fibres are taken as steel"] = None
        if not bare.size:
            return unit
        if self.spec.kind is PERCENT and unit is None:
            return self._ratio(bare)
        if self.spec.kind is PERCENT and unit == PER_CENT and not self.context.sees_formats:
            if bare.max() < self.spec.low:
                self._warn("is headed %, but its values are so small that they are taken as per-cent formatted cells")
                return FRACTION
        elif unit is None and name == "Asv_s":
            raise self._doubt("has no unit", ("mm²/m", "cm²/m", "mm²/mm", "in²/ft"))
        elif unit is None and name == "dosage":
            if np.median(bare) <= SMALL_DOSAGE:
                raise self._doubt("has no unit, and its values could be a volume or a mass", ("%", self.own.label))
            self._warn(f"has no unit, and is read as {self.own.label} of steel fibres")
        elif unit is None and self.own.label:
            self._check_neighbours(bare)
        return unit

    def _ratio(self, bare: Array) -> Measure:
        """Per cent or fractions, for the whole column: whichever makes sense of more of it."""
        low, high = self.spec.low, self.spec.high
        as_per_cent, as_fraction = (np.count_nonzero((v >= low) & (v <= high)) for v in (bare, 100 * bare))
        unit, other = (FRACTION, PER_CENT) if as_fraction > as_per_cent else (PER_CENT, FRACTION)
        example = float(np.sort(bare)[bare.size // 2])
        word = "fractions" if unit is FRACTION else "per cent"
        decision = f"read as {word} ({example:g} is {example * unit.size * 100:g} %)"
        if as_fraction == as_per_cent > 0:  # per cent is then the smaller amount, and so the safer
            self._warn(f"has no unit and could be either: {decision}. Otherwise: {self._how(other.label)}")
        else:
            self.hows[f"no unit, so {decision}"] = None
        return unit

    def _check_neighbours(self, bare: Array) -> None:
        """A bare column among columns in cm or inches may well be in those too."""
        context, name = self.context, self.spec.name
        if (context.units_stated and context.system == "US") or name.startswith(("side_", "other_")):
            return
        for unit in context.lengths:
            if unit.label in US_LABELS and not context.units_stated and self.spec.kind.si != self.spec.kind.us:
                how = " or ".join(context.request.how_to_set(f"units={system}") for system in ("US", "SI"))
                raise InputError(
                    f"{self.column.title} has no unit, but other columns are in {unit.label}. "
                    f"Add its unit to its heading, or say what bare columns are in with {how}"
                )
            most = 100 if name.endswith("cover") else USUAL.get(name, -math.inf)
            if unit.size > 1 and np.median(bare) * unit.size <= most:
                raise self._doubt(f"has no unit, but other lengths are in {unit.label}", (unit.label, "mm"))
        if name == "d" and np.median(bare) < 80:
            self._warn(f"has no unit and is read as mm, which makes these very small beams (d = {np.median(bare):g})")

    def _how(self, unit: str) -> str:
        return self.context.request.how_to_map(f"{self.spec.name} [{unit}]", self.column.heading.label)

    def _doubt(self, cause: str, units: Sequence[str]) -> InputError:
        return InputError(f"{self.column.title} {cause}. Say which it is: {' or '.join(map(self._how, units))}")

    def _warn(self, text: str) -> None:
        self.context.report.warnings.append(f"{self.column.title} {text}")
