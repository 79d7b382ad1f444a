"""One column of a list, and what has been decided about it."""

import statistics
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np

from shearxl.core.arrays import Array
from shearxl.inputs.measures import Measure
from shearxl.inputs.numerals import read_numeral
from shearxl.lists.columns.headings import Heading
from shearxl.lists.columns.words import key
from shearxl.lists.read.grid import cell_text, is_void

SAMPLE = 200  # cells that are enough to tell what a column holds
NOISE = 1e-6  # what an analysis leaves in place of a zero


@dataclass(eq=False)
class Column:
    """A column with its beams' cells. It gives the input `name`, or has a `role`, or else stops its beams' passes.

    The roles are those of `vocabulary.ROLES`, with `remark`, `harmless`, `ignore`, and `unread` for one that must
    not be guessed.
    """

    heading: Heading
    letter: str
    cells: Sequence[Any]
    name: str = ""
    role: str = ""
    unit: Measure | None = None  # None if the list does not state it
    zone: str = ""  # where along the beam it holds
    face: str = ""  # top or bottom
    layer: float = 0
    sign: Any = 1  # makes compression or sagging positive: 0 if that is unknown, or an array with one for each row
    mapped: bool = False  # the user said what it is
    how: str = ""  # how it is read, or why it is not
    unit_label: str = ""  # of the unit that its numbers were read in

    @property
    def title(self) -> str:
        """What a message calls it."""
        return f'"{self.heading.label}" (column {self.letter})' if self.heading.label else f"column {self.letter}"

    @property
    def key(self) -> str:
        """Its heading without unit, case, accents or spaces."""
        return key(self.heading.words)

    @property
    def is_open(self) -> bool:
        """Whether nothing has been settled about it."""
        return not (self.name or self.role or self.mapped)

    @property
    def is_unread(self) -> bool:
        """Whether its values stop their beams' passes."""
        return not self.name and self.role in ("", "unread")

    def sample(self) -> list[Any]:
        """Its first few cells that are neither blank nor zero."""
        return list(islice((cell for cell in self.cells if cell and cell != "0" and not is_void(cell)), SAMPLE))

    def texts(self) -> list[str]:
        """The texts among its sample."""
        return [cell for cell in self.sample() if isinstance(cell, str)]

    def typical(self) -> float:
        """The median size of its numbers as they are typed, or NaN if it has none."""
        numbers = [abs(number) for cell in self.sample() if (number := number_in(cell)) is not None]
        return statistics.median(numbers) if numbers else np.nan

    def each(self, read: Callable[[Any], Any]) -> list[Any]:
        """A function's value for each cell. It is called once for each different cell."""
        known = {cell: read(cell) for cell in dict.fromkeys(self.cells)}
        return list(map(known.__getitem__, self.cells))

    def where(self, test: Callable[[Any], object]) -> Array:
        """The rows whose cell meets a test."""
        return np.array(self.each(lambda cell: bool(test(cell))), bool)

    def filled(self) -> Array:
        """The rows that hold something other than a blank or a zero."""
        return self.where(lambda cell: not is_void(cell) and ((n := number_in(cell)) is None or abs(n) > NOISE))

    def quote(self, cell: object) -> str:
        """One of its cells with its heading."""
        return f'{self.heading.label or f"column {self.letter}"}: "{cell_text(cell)}"'

    def explain(self, how: str) -> None:
        """Add to the record of how it is read."""
        if how not in self.how:
            self.how = "; ".join(filter(None, (self.how, how)))

    def leave(self, how: str, role: str = "harmless") -> None:
        """Leave it unread, because it changes nothing. With no `role` it stops its beams' passes."""
        self.name = ""
        self.role = role
        self.how = how


def number_in(cell: object) -> float | None:
    """A cell's number, with either decimal mark and without its unit: enough to tell what a column holds."""
    if isinstance(cell, str):
        numeral = read_numeral(cell)
        return None if numeral is None else numeral.comma if numeral.point is None else numeral.point
    return float(cell) if isinstance(cell, int | float) and not isinstance(cell, bool) else None
