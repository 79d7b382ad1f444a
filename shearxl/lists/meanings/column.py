"""One column of a list, and what has been decided about it."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np

from shearxl.catalogue import did_you_mean
from shearxl.core.arrays import Array
from shearxl.core.status import InputError
from shearxl.inputs.aliases import key_of, tidy
from shearxl.inputs.measures import Measure
from shearxl.inputs.numerals import marks_in, read_numeral
from shearxl.lists.layout.headings import Heading
from shearxl.lists.layout.vocabulary import spec_of
from shearxl.lists.read.grid import Grid, cell_text, is_void

EMPTY = "empty"
SAMPLE = 200  # cells that are enough to tell what a column holds
NOISE = 1e-6  # what an analysis leaves in place of a zero
_NO = {"no", "n", "false", "nein", "non", "nwc", "normal", "normal weight", "normalweight"}


@dataclass(eq=False)
class Column:
    """A column of the list with its beams' cells. `name` is empty if it is not read."""

    heading: Heading
    letter: str
    cells: Sequence[Any]
    name: str = ""
    unit: Measure | None = None
    mapped: bool = False
    how: str = ""
    doubt: str = ""  # why it is not read, where the user should know
    harmless: bool = False  # it is not read, and we know that it changes nothing
    guess: str = ""  # why it is read as it is, where the user should know
    unit_label: str = ""
    part_of: str = ""  # the input that it gives together with other columns
    zone: str = ""  # where along the beam it holds
    sign: Any = 1  # makes compression or sagging positive: 0 if that is unknown, or an array with one for each row

    @property
    def title(self) -> str:
        return f'"{self.heading.label}" (column {self.letter})'

    @property
    def key(self) -> str:
        return key_of(self.heading.words)

    @property
    def is_open(self) -> bool:
        """Whether nothing has been settled about it."""
        return not (self.name or self.mapped or self.harmless or self.part_of or self.how == EMPTY)

    @cached_property
    def marks(self) -> set[str]:
        """The decimal marks that its texts prove."""
        return marks_in(self.cells) if str in map(type, self.cells) else set()

    def sample(self) -> list[Any]:
        """Its first few cells that are neither blank nor zero."""
        return list(islice((cell for cell in self.cells if cell and cell != "0" and not is_void(cell)), SAMPLE))

    def texts(self) -> list[str]:
        return [cell for cell in self.sample() if isinstance(cell, str)]

    def typical(self) -> float:
        """The median size of its numbers, in the engine's units if it has a unit. NaN if it has no numbers."""
        numbers = [abs(number) for cell in self.sample() if (number := number_in(cell)) is not None]
        return float(np.median(numbers)) * (self.heading.unit.size if self.heading.unit else 1) if numbers else np.nan

    def where(self, test: Callable[[Any], object]) -> Array:
        """The rows whose cell meets a test."""
        known = {cell: bool(test(cell)) for cell in set(self.cells)}
        return np.fromiter(map(known.__getitem__, self.cells), bool, len(self.cells))

    def filled(self) -> Array:
        """The rows that hold something other than a blank, a zero or a no."""
        return self.where(_is_something)

    def explain(self, how: str) -> None:
        if how not in self.how:
            self.how = "; ".join(filter(None, (self.how, how)))

    def drop(self, how: str = "", doubt: str = "", harmless: bool = False) -> None:
        self.name, self.how, self.doubt, self.guess, self.harmless = "", how, doubt, "", harmless or bool(how)


def number_in(cell: object) -> float | None:
    """A cell's number, with either decimal mark and without its unit: enough to tell what a column holds."""
    if isinstance(cell, str):
        numeral = read_numeral(cell)
        return None if numeral is None else numeral.comma if numeral.point is None else numeral.point
    return float(cell) if isinstance(cell, int | float) and not isinstance(cell, bool) else None


def _is_something(cell: object) -> bool:
    if is_void(cell) or cell is False or (isinstance(cell, str) and cell.strip().lower() in _NO):
        return False
    number = number_in(cell)
    return number is None or abs(number) > NOISE


def meaning_of(name: str) -> str:
    meaning = re.split(r"[;,:]| \(", spec_of(name).meaning)[0]
    return meaning[0].lower() + meaning[1:]


def columns_headed(wanted: str, headings: Sequence[Heading], grid: Grid) -> list[Heading]:
    """Those that the user names by a heading, with or without the unit, or as `@C` by the letter."""
    wanted = cell_text(wanted)
    key = key_of(tidy(wanted))
    return (
        [h for h in headings if wanted.upper() == f"@{grid.letter(h.index)}"]
        or [h for h in headings if wanted in (h.label, h.text)]
        or [h for h in headings if tidy(wanted) == h.words]
        or [h for h in headings if key and key in (key_of(tidy(h.label)), key_of(h.words))]
    )


def find_column(wanted: str, headings: Sequence[Heading], grid: Grid) -> Heading:
    """Raises InputError unless there is just one."""
    matches = columns_headed(wanted, headings, grid)
    if len(matches) == 1:
        return matches[0]
    if matches:
        letters = " or ".join(f"@{grid.letter(heading.index)}" for heading in matches)
        raise InputError(f'more than one column is headed "{wanted}": name it by its letter, as {letters}')
    labels = [heading.label for heading in headings if heading.label]
    raise InputError(
        f'no column is headed "{wanted}".' + (did_you_mean(wanted, labels) or f" There are {', '.join(labels)}")
    )
