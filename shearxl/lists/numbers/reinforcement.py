"""Working out the steel from bars, stirrups, counts, diameters and areas per metre."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.status import InputError
from shearxl.inputs.bars import GRADES, USUAL_LEGS
from shearxl.inputs.derive import STAND_IN_TOLERANCE
from shearxl.inputs.notation import is_nothing, read_bars, read_stirrups
from shearxl.inputs.table import STAND_INS
from shearxl.lists.layout.vocabulary import spec_of
from shearxl.lists.meanings.cautions import scaled
from shearxl.lists.meanings.column import Column
from shearxl.lists.numbers.values import Context, Values, broken
from shearxl.lists.read.grid import cell_text, is_void, shorten
from shearxl.lists.report import Doubt, RowNote, counted

NOTATIONS = ("bars", "top_bars", "stirrups")
TOP_BARS = ("top_bar_count", "top_bar_diameter")
_DISPLACED = {  # the columns that a value for every row replaces, beside its own and its stand-in's
    "bars": ("Asl", "rho", "db", "db_max", "bar_count", "layers"),
    "links": ("stirrups", "Asv", "Asv_s", "rho_v", "s", "dbv", "legs"),
    "concrete": ("fc", "fcu", "other_fc"),
    "fc": ("other_fc",),
    "VEd": ("other_shear",),
}


def _read_notation(
    column: Column, read: Callable[[str], tuple[float, ...]], count: int
) -> tuple[Array, dict[int, str]]:
    """`count` numbers from each cell, as that many arrays."""
    distinct = {cell: place for place, cell in enumerate(set(column.cells))}
    numbers, reasons = np.full((len(distinct), count), np.nan), {}
    for cell, place in distinct.items():
        if not is_void(cell) and not is_nothing(cell_text(cell)):
            try:
                numbers[place] = read(cell_text(cell))
            except InputError as fault:
                reasons[cell] = broken(cell) or str(fault)
    faults = {row: reasons[cell] for row, cell in enumerate(column.cells) if cell in reasons} if reasons else {}
    return numbers[list(map(distinct.__getitem__, column.cells))].T, faults


def set_in_place_of(name: str, sets: Mapping[str, Any]) -> str:
    """The value for every row that displaces a column of `name`: itself, or another way of giving the same thing."""
    pairs = [pair for pair in STAND_INS.items() if name in pair and "lf_df" not in pair]
    texts = [text for text, parts in _DISPLACED.items() if name in parts]
    return next((other for other in (name, *(pairs[0] if pairs else ()), *texts) if other in sets), "")


def _grade(letter: str) -> float:
    return GRADES[letter][0] if letter else np.nan


def _bars(text: str) -> tuple[float, ...]:
    if not (bars := read_bars(text)):
        raise InputError(f'"{shorten(text)}" is not bars such as 4D25, 2T20+2T16 or 4#8')
    largest = np.nan if np.isclose(bars.largest, bars.diameter) else bars.largest
    return bars.area, bars.diameter, bars.number, largest, bars.layers, _grade(bars.letter)


class Steel:
    """Adds to `values` the inputs that other columns imply."""

    def __init__(self, values: dict[str, Values], sets: Mapping[str, Any], size: int, context: Context) -> None:
        self.values = values
        self.sets = sets
        self.size = size
        self.context = context

    def derive(self, columns: Mapping[str, Column]) -> None:
        if column := columns.get("bars"):
            (area, *parts), faults = _read_notation(column, _bars, 6)
            self._offer("Asl", area, faults, column)
            self._offer_bars(parts, column)
        elif (column := columns.get("Asl")) and any(map(read_bars, column.texts())):
            column.how = "bars such as 4D25 give their area, and their diameter db"
            self._offer_bars(list(_read_notation(column, _bars, 6)[0][1:]), column)
        if column := columns.get("top_bars"):
            (area, *_), faults = _read_notation(column, _bars, 6)
            self._offer("Asc", area, faults, column)
        if (column := columns.get("bar_count")) and not set_in_place_of("Asl", self.sets):
            self._offer("Asl", self._get("bar_count") * np.pi / 4 * self._get("db") ** 2, {}, column)
            column.how = "gives Asl, with the diameter db"
        if top := [columns[name] for name in TOP_BARS if name in columns]:
            (count, faults), (diameter, more_faults) = map(self._take, TOP_BARS)
            self._offer("Asc", count * np.pi / 4 * diameter**2, faults | more_faults, top[0])
            top[0].how = "gives Asc" if len(top) == 2 else "not used, because Asc needs both a number and a diameter"
        self._stirrups(columns)

    def _offer_bars(self, parts: list[Array], column: Column) -> None:
        """What the engine needs to find d from the cover. The bars' letter gives fy only if it does so for all."""
        diameter, number, largest, layers, grade = parts
        self._offer("db", diameter, {}, column)
        if ("cover" in self.values or "cover" in self.sets) and not set_in_place_of("Asl", self.sets):
            for name, numbers in (("bar_count", number), ("db_max", largest), ("layers", layers)):
                self._offer(name, numbers, {}, column)
        if (np.isnan(grade) == np.isnan(diameter)).all():
            self._imply("fy", grade, column)

    def _imply(self, name: str, grade: Array, column: Column) -> None:
        if name not in self.sets and (np.isnan(self._get(name)) & ~np.isnan(grade)).any():
            implied = Values(grade / self._size(name))
            self.values[name] = self.values[name].or_else(implied) if name in self.values else implied
            strengths = " or ".join(f"{mpa:g}" for mpa in np.unique(grade[~np.isnan(grade)]))
            column.explain(f"its letter gives {name} = {strengths} MPa")

    def _stirrups(self, columns: Mapping[str, Column]) -> None:
        if column := columns.get("stirrups"):
            unit, in_cm = column.unit, any(length.label == "cm" for length in self.context.lengths)

            def read(text: str) -> tuple[float, ...]:
                links = read_stirrups(text, unit, in_cm)
                return (*links[:-1], _grade(links.letter))

            (leg, legs, spacing, doubtful, diameter, zoned, grade), faults = _read_notation(column, read, 7)
            if (rows := np.flatnonzero(doubtful > 0)).size:
                self.context.report.warnings.append(
                    f'{column.title}: "{column.cells[rows[0]]}" is read as {legs[rows[0]]:g} legs. If that is the '
                    "number of links along the beam, leave it out"
                )
            self.context.notes.append(RowNote(zoned > 0, "of the links' spacings, the wider is used"))
            column.how = "a spacing under 50 is in cm" * (in_cm and not unit)
            self._offer_links(leg, legs, faults, column)
            self._offer("s", spacing, {}, column)
            if not set_in_place_of("Asv", self.sets):
                self._offer("dbv", diameter, {}, column)
            self._imply("fyv", grade, column)
        elif (column := columns.get("dbv")) and {"s"} & {*self.values, *self.sets} and "Asv_s" not in columns:
            column.how = "gives Asv"
            unknown = np.isnan(self._get("Asv")) & np.isnan(self._get("rho_v"))
            leg = np.where(unknown | (self._get("legs") > 0), np.pi / 4 * self._get("dbv") ** 2, np.nan)
            self._offer_links(leg, np.full(self.size, np.nan), {}, column)
        if column := columns.get("Asv_s"):
            per_length, faults = self._take("Asv_s")
            with np.errstate(all="ignore"):  # a width of zero gets its own error
                self._offer("rho_v", per_length / self._get("b"), faults, column)
            column.how = "an area per length of beam, which gives rho_v"

    def _offer_links(self, leg: Array, written: Array, faults: dict[int, str], column: Column) -> None:
        if not np.isnan(written).all():
            self._offer("legs", written, {}, column)
        legs = np.where(np.isnan(written), self._get("legs"), written)
        assumed = np.isnan(legs) & (leg > 0) & np.isnan(self._get("Asv"))
        if assumed.any():
            column.explain(f"{USUAL_LEGS} legs where it does not say")
        self._offer("Asv", leg * np.where(np.isnan(legs), USUAL_LEGS, legs), faults, column)

    def _size(self, name: str) -> float:
        return spec_of(name).kind.unit(self.context.system).size

    def _get(self, name: str) -> Array:
        """In the engine's units."""
        numbers = self.values[name].numbers if name in self.values else np.full(self.size, self.sets.get(name, np.nan))
        return numbers * self._size(name)

    def _take(self, name: str) -> tuple[Array, dict[int, str]]:
        """An ingredient in the engine's units. The engine never sees it, so its bounds are checked here."""
        spec, numbers = spec_of(name), self._get(name)
        faults = self.values.pop(name).faults if name in self.values else {}
        given = numbers / spec.kind.si.size
        wrong = ((given < spec.low) | (given > spec.high)) & (given != 0)
        for row in np.flatnonzero(wrong).tolist():
            faults[row] = f"{name} = {spec.kind.show(numbers[row], self.context.system)} is not plausible"
        return np.where(wrong, np.nan, numbers), faults

    def _offer(self, name: str, numbers: Array, faults: dict[int, str], column: Column) -> None:
        derived, warnings = Values(numbers / self._size(name), faults), self.context.report.warnings
        written_first = name in ("s", "legs")  # R10-200 leaves no doubt, but a column headed Spacing does
        if displacing := set_in_place_of(name, self.sets):
            if name in ("Asl", "Asv", "s", "db", "Asc", "rho_v"):
                warnings.append(f"{displacing} is set for every row, in place of what {column.title} gives")
        elif given := self.values.get(name):
            if differing := np.count_nonzero(abs(given.numbers - derived.numbers) > STAND_IN_TOLERANCE * given.numbers):
                warnings.append(
                    f"{column.title} disagrees with the list's own {name} for {counted(differing, 'beam')}, and is "
                    + ("used" if written_first else "not used")
                )
            if name in ("Asl", "Asv"):
                text = f"{column.title} gives less steel than the list's own {name}"
                less = derived.numbers < (1 - STAND_IN_TOLERANCE) * given.numbers
                share = np.where(less, derived.numbers / np.where(less, given.numbers, 1), 1)
                self.context.doubts.append(Doubt(less, text, scaled(name, share)))
            self.values[name] = derived.or_else(given) if written_first else given.or_else(derived)
        else:
            self.values[name] = derived
