"""Turning one column's cells into numbers in the user's units."""

import math
import re
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.status import InputError
from shearxl.core.units import INCH, KSI, PERCENT
from shearxl.inputs.classes import STEELS, read_class
from shearxl.inputs.measures import FRACTION, PER_CENT, Measure, factor, find_measure
from shearxl.inputs.numerals import PLAIN, Numeral, read_numeral
from shearxl.inputs.reading import Unreadable
from shearxl.lists.columns.column import Column
from shearxl.lists.columns.listing import Listing, scaled
from shearxl.lists.columns.vocabulary import spec_of
from shearxl.lists.read.grid import ERROR_TEXT, Percent, cell_text, is_void, shorten

# The most that these lengths usually are, in mm: a bare number that is still below this in cm could be in cm.
USUAL = {"b": 1000, "h": 1500, "d": 1500, "section": 1500, "lever_arm": 1500, "a": 6000, "s": 600, "cover": 100}
USUAL |= {"bf": 2500, "tf": 400, "bf2": 1500, "tf2": 400, "dsc": 150, "span": 20_000}
SMALL_DOSAGE = 8  # a bare dosage up to this could be a volume in per cent
LONGEST_SPAN = 40  # a bare span up to this is in metres, or in feet
MOST_FORCE = 1e4  # kN or kN·m: the point in 85.250 is no thousands separator
MOST_KSI = {"fc": 14.5, "fcm": 14.5, "fy": 120, "fyv": 120, "fyc": 120, "fym": 120}


@dataclass
class Values:
    """A number for each beam, or NaN. `faults` say why some have none, and `texts` are for the engine to read."""

    numbers: Array
    faults: dict[int, str] = field(default_factory=dict)
    texts: dict[int, str] = field(default_factory=dict)

    def for_engine(self) -> Array:
        """The cells of an input."""
        if not (self.faults or self.texts):
            return self.numbers
        cells = self.numbers.astype(object)
        cells[list(self.texts)] = list(self.texts.values())
        for row, fault in self.faults.items():
            cells[row] = Unreadable(fault)
        return cells


def broken(cell: object) -> str:
    """Why a cell is an error whatever its column, or empty text."""
    if isinstance(cell, str) and ERROR_TEXT.fullmatch(cell.strip()):
        return f"the cell holds the error {cell.strip()}"
    if isinstance(cell, str) and cell.startswith("="):
        return "the cell is a formula with no saved value: open the list in Excel, calculate it and save it"
    return ""


def unit_among_inches(name: str, value: float) -> Measure | None:
    """The unit of a bare number in a list whose sizes are in inches, if only one makes sense of it."""
    kind = spec_of(name).kind
    if name in MOST_KSI:
        label = "psi" if value >= 1000 else "ksi" if value <= MOST_KSI[name] else ""
    elif kind.si.label == "mm":
        label = "in" if value * INCH <= 2 * USUAL.get(name, 50) else ""
        if name == "span":
            label = "ft" if value <= LONGEST_SPAN else label or "mm"
    else:
        label = "" if kind.us.size == KSI or (kind.si.label == "mm²" and value > 40) else kind.us.label
    return find_measure(label)


def numbers_of(table: Listing, column: Column) -> Values:
    """A column's values in the table's system of units."""
    key = (column.letter, column.name, column.unit, table.system, table.size)
    if key not in table.read_numbers:
        table.read_numbers[key] = _NumberReader(column, table).read()
    values = table.read_numbers[key]
    return Values(values.numbers.copy(), dict(values.faults), values.texts)


class _NumberReader:
    """Reads one column. Cells that carry their own unit are converted singly, and the bare ones together."""

    def __init__(self, column: Column, table: Listing) -> None:
        self.column = column
        self.table = table
        self.spec = spec_of(column.name)
        self.own = self.spec.kind.unit(table.system)

    def read(self) -> Values:
        """Also leaves the numbers of a text file in the column's cells, and the unit in its record."""
        cells = self.column.cells
        values = Values(np.full(len(self.column.cells), np.nan))
        kinds = set(map(type, cells))
        if kinds <= {float, int, type(None)}:
            bare = np.array(cells, float)
        elif kinds == {str} and self.table.decimal == "." and all(map(PLAIN.fullmatch, set(cells))):
            bare = np.array(cells, float)
            self.column.cells = bare.tolist()
        else:
            bare = self._read_mixed(values, kinds)
        unit = self.column.unit or self._bare_unit(bare)
        unseen = self.column.unit == PER_CENT and not self.table.grid.sees_formats
        if unseen and 0 < np.nanmax(bare, initial=0) < self.spec.low:
            unit = FRACTION
            self.column.explain("its values are so small that they must be shown as per cent")
        self.column.unit_label = unit.label if unit else self.own.label
        scale = (unit and factor(unit, self.spec, self.table.system)) or 1
        with np.errstate(over="ignore"):
            values.numbers = np.where(np.isnan(values.numbers), bare * scale, values.numbers)
        return values

    def _read_mixed(self, values: Values, kinds: set[type]) -> Array:
        """Fill `values` from the cells that have their own unit, and give the bare numbers."""
        cells = self.column.cells
        read = list(map(self._try, cells)) if kinds & {Percent, bool} else self.column.each(self._try)
        bare = np.array([one if type(one) is float else math.nan for one in read])
        for row in np.flatnonzero(np.isnan(bare)).tolist():
            one = read[row]
            if isinstance(one, InputError):
                values.faults[row] = str(one)
            elif isinstance(one, str):
                values.texts[row] = one
            elif isinstance(one, tuple):
                values.numbers[row] = one[0]
        self.column.cells = [n if n == n else cell for n, cell in zip(bare.tolist(), cells, strict=True)]
        return bare

    def _try(self, cell: Any) -> Any:
        """A bare number, or a tuple of one in the user's units, or a text for the engine, or an error."""
        try:
            if isinstance(cell, str):
                whole = PLAIN.fullmatch(cell) and "." not in cell
                return float(cell) if whole else math.nan if is_void(cell) else self._text(cell)
            if isinstance(cell, Percent):
                return (float(f"{100 * cell:.15g}") * self._scale(PER_CENT, f"{100 * cell:g}%"),)
            if isinstance(cell, bool) or not (cell is None or hasattr(cell, "__float__")):
                raise InputError(f"the cell is {str(cell).upper()}, not a number")
            return math.nan if cell is None else float(cell)
        except InputError as fault:
            return fault

    def _text(self, text: str) -> Any:
        if reason := broken(text):
            raise InputError(reason)
        numeral = read_numeral(text)
        if numeral and not read_class(self.spec.name, text):  # 500N is a grade
            scale = self._scale(numeral.unit, text) if numeral.unit else None
            return self._choose(numeral, text, 1) if scale is None else (self._choose(numeral, text, scale) * scale,)
        if self.spec.takes or self.spec.name in (*STEELS, "db", "dbv", "Asc"):
            return text  # such as 4H25, C30/37, B500B or #4
        raise InputError(f'"{shorten(cell_text(text))}" is not a number')

    def _scale(self, unit: Measure, text: str) -> float:
        scale = factor(unit, self.spec, self.table.system)
        if scale is None:
            raise InputError(f'"{text}" is in {unit.label}, which is not a unit of {self.spec.name}')
        return scale

    def _choose(self, numeral: Numeral, text: str, scale: float) -> float:
        """`1,250` and `1.250` follow the list's other numbers. Failing that, only one value may make sense."""
        point, comma, unit = numeral
        if point is None or comma is None or point == comma:
            return point if point is not None else comma or 0.0
        mark = self.table.decimal or ("." if self.table.grid.separator == "," and "," in text else "")
        if mark:
            return point if mark == "." else comma
        if self.column.unit and not unit:
            scale = factor(self.column.unit, self.spec, self.table.system) or 1
        high = min(self.spec.high, MOST_FORCE) if self.spec.low < 0 else self.spec.high
        scale *= self.own.size / self.spec.kind.si.size
        possible = [value for value in (point, comma) if max(self.spec.low, 0) <= abs(value) * scale <= high]
        if len(possible) != 1:
            how = self.table.request.how_to_set("decimal=MARK")
            raise InputError(f'"{text}" could be {point:g} or {comma:g}. Name the decimal mark (point or comma): {how}')
        return possible[0]

    def _bare_unit(self, bare: Array) -> Measure | None:
        """The unit of a column that states none, or None for the user's own."""
        given = abs(bare[np.isfinite(bare) & (bare != 0)])
        name = self.spec.name
        table = self.table
        if not given.size or not self.own.label or (table.known and self.spec.low < 0):
            return None
        typical = float(np.median(given))
        if self.spec.kind is PERCENT:
            return self._ratio(given)
        if name == "Asv_s" or (name == "dosage" and typical <= SMALL_DOSAGE):
            self._ask("has no unit", "mm²/m, cm²/m or in²/ft" if name == "Asv_s" else "a volume or a mass")
        elif table.system == "US" and not table.units_set and self.spec.kind.si != self.spec.kind.us:
            if unit := unit_among_inches(name, typical):
                return unit
            self._ask("has no unit, and the sizes are in inches", f"{self.spec.kind.si.label} or {self.own.label}")
        elif table.system == "SI":
            return self._among_lengths(typical)
        return None

    def _among_lengths(self, typical: float) -> Measure | None:
        """A bare length among columns in cm or m may well be in those too."""
        name = self.spec.name
        others = [column.unit for column in self.table.named(*USUAL) if column.unit and column.name != "span"]
        alike = [unit for unit in others if unit.size > 1 and typical * unit.size <= USUAL.get(name, 0)]
        if name == "span":
            return find_measure("m") if typical < LONGEST_SPAN else next(iter(alike), None)
        if alike:
            self._ask(f"has no unit, but other lengths are in {alike[0].label}", f"{alike[0].label} or mm")
        elif name == "d" and typical < 80:
            self.table.report.warnings.append(f"{self.column.title} is read as mm, which makes these very small beams")
        return None

    def _ratio(self, given: Array) -> Measure:
        """Per cent or fractions, for the whole column: whichever makes sense of more of it, or else the smaller."""
        low = self.spec.low
        high = self.spec.high
        as_per_cent, as_fraction = (np.count_nonzero((v >= low) & (v <= high)) for v in (given, 100 * given))
        unit = FRACTION if as_fraction > as_per_cent else PER_CENT
        example = float(np.sort(given)[given.size // 2])
        word = "fractions" if unit is FRACTION else "per cent"
        decision = f"read as {word} ({example:g} is {example * unit.size * 100:g} %)"
        self.column.explain(f"no unit, so {decision}")
        text = f"{self.column.title} has no unit, and is {decision}. {self._how('% or fraction')}"
        if unit is FRACTION and given.min() >= low / 2:
            self.table.doubt(self.column.filled(), text, scaled(self.spec.name, 0.01))
        if given.min() >= low / 2 and as_fraction >= as_per_cent:
            self.table.report.warnings.append(text)
        return unit

    def _how(self, units: str) -> str:
        how = self.table.request.how_to_map(f"{self.spec.name} [unit]", self.column.heading.label)
        return f"State its unit ({units}): {how}"

    def _ask(self, cause: str, units: str) -> None:
        self.table.problems.append(f"{self.column.title} {cause}. {self._how(units)}")


def decimal_mark(columns: list[Column]) -> str:
    """The mark that the cells prove, if they prove just one: `12,5` proves a comma, but `1,250` proves nothing."""
    marks = set()
    for column in columns:
        texts = {cell for cell in column.cells if type(cell) is str} if column.texts() else ()
        for mark in (".", ","):
            numerals = (read_numeral(text) for text in texts if mark in text and re.match(r"\W?\d", text))
            if proof := next((n for n in numerals if n and (n.point is None or n.comma is None)), None):
                marks.add("," if proof.point is None else ".")
    return marks.pop() if len(marks) == 1 else ""
