"""A list's columns and rows, and all that its reading leaves to be said of them."""

import statistics
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.units import System
from shearxl.inputs.measures import Measure
from shearxl.inputs.numerals import read_numeral
from shearxl.lists.columns.headings import Heading
from shearxl.lists.columns.programs import Program
from shearxl.lists.columns.words import key
from shearxl.lists.read.grid import Grid, is_void, number_in
from shearxl.lists.report import Doubt, Otherwise, Report
from shearxl.lists.request import Request
from shearxl.members.loads import NOISE

SAMPLE = 200  # cells that are enough to tell what a column holds
SERIAL = ("no", "nr", "number", "#")  # headings that may be over the rows' own numbers
GOVERNING = "Governing"  # begins the headings of the forces that a join adds


@dataclass(eq=False)
class Column:
    """A column with its beams' cells. It gives the input `name`, or has a `role`, or else stops its beams' passes."""

    heading: Heading
    letter: str
    cells: Sequence[Any]
    name: str = ""
    role: str = ""  # one of `vocabulary.ROLES` or `request.ASIDE`, or `unread` if it must not be guessed
    unit: Measure | None = None  # None if the list does not state it
    zone: str = ""  # where along the beam it holds
    face: str = ""  # top or bottom
    layer: float = 0
    sign: Any = 1  # makes compression or sagging positive: 0 if that is unknown, or an array with one for each row
    mapped: bool = False  # the user said what it is
    how: str = ""  # how it is read, or why it is not
    unit_label: str = ""  # of the unit that its numbers were read in
    values: Any = field(default=None, init=False)  # kept by `numbers_of`, so that no column is read twice

    def __post_init__(self) -> None:
        label = self.heading.label
        self.title = f'"{label}" (column {self.letter})' if label else f"column {self.letter}"  # for a message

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

    def typical(self, unit: Measure | None = None) -> float:
        """The median size of its numbers, or NaN if it has none. Given their `unit`, it is in the engine's."""
        numbers = [abs(number) for cell in self.sample() if (number := number_in(cell)) is not None]
        return statistics.median(numbers or [np.nan]) * (unit.size if unit else 1)

    def unit_in_cells(self) -> Measure | None:
        """The unit that each of its cells is typed with, if they are all of one dimension."""
        units = [numeral.unit if (numeral := read_numeral(str(cell))) else None for cell in self.sample()]
        return units[0] if len({unit and unit.dimension for unit in units}) == 1 else None

    def each(self, read: Callable[[Any], Any]) -> list[Any]:
        """A function's value for each cell. It is called once for each different cell."""
        return list(map(lru_cache(None, typed=True)(read), self.cells))

    def where(self, test: Callable[[Any], object]) -> Array:
        """The rows whose cell meets a test."""
        return np.array(self.each(lambda cell: bool(test(cell))), bool)

    def filled(self) -> Array:
        """The rows that hold something other than a blank or a zero."""
        return self.where(lambda cell: not is_void(cell) and ((n := number_in(cell)) is None or abs(n) > NOISE))

    def typed_signs(self) -> Array:
        """-1 for each row whose number is below zero, and otherwise 1."""
        return np.where(self.where(lambda cell: (number_in(cell) or 0) < 0), -1, 1)

    def leave(self, how: str, role: str = "harmless") -> None:
        """Take no input from it, and say why."""
        self.name = ""
        self.role = role
        self.how = how


class Quote(NamedTuple):
    """Words that were not used, with the `rows` that they bear on, or None for the whole list."""

    rows: Sequence[int] | None
    words: str
    stops: bool
    column: Column | None = None


@dataclass
class Table:
    """Row 0 is the first beam. `rows` has each beam's index in the grid, or -1 if it comes from elsewhere."""

    grid: Grid
    request: Request
    columns: list[Column]
    rows: list[int]
    row_numbers: list[int]  # on each beam's own sheet, or 0 for a beam that only an analysis has
    header_row: int = 0
    program: Program | None = None  # whose export it is
    categories: dict[str, str] = field(default_factory=dict)  # of an export's combinations, by their names
    system: System = "SI"
    sets: dict[str, Any] = field(default_factory=dict)
    decimal: str = ""  # the decimal mark, if the user names it or the cells prove it
    report: Report = field(default_factory=Report)
    statements: list[str] = field(default_factory=list)  # the titles and notes that bear on the reading
    said: dict[str, Array] = field(default_factory=dict)  # what prose says of each beam, or NaN
    said_in: dict[str, str] = field(default_factory=dict)  # the first words that said it
    faults: dict[int, str] = field(default_factory=dict)  # rows that cannot be checked, and why
    doubts: list[Doubt] = field(default_factory=list)
    notes: list[Doubt] = field(default_factory=list)  # those that are too slight to stop a pass
    quotes: list[Quote] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)  # why the list cannot be used

    @property
    def size(self) -> int:
        """The number of beams."""
        return len(self.rows)

    def named(self, *names: str) -> list[Column]:
        """The columns that give any of some inputs, or with no names all that give one."""
        return [column for column in self.columns if column.name and (column.name in names or not names)]

    def given(self) -> set[str]:
        """The inputs that a column, a note or a value for every row gives."""
        names = {*self.sets, *self.said, *(column.name for column in self.named())}
        return names | {"b", "h"} if "section" in names else names

    def in_role(self, role: str) -> Column | None:
        """The column that gives each row's mark, storey, case and so on: the user's choice, or the likeliest."""
        found = [column for column in self.columns if column.role == role]
        found.sort(key=lambda c: (not c.mapped, not c.sample(), c.key in (*SERIAL, "element"), "comb" not in c.key))
        return found[0] if found else None

    @property
    def label(self) -> Column | None:
        """The column that names the beams."""
        return self.in_role("mark") or self.in_role("analysis_mark")

    @property
    def is_checked(self) -> bool:
        """Whether it has a design shear."""
        return "VEd" in self.given()

    def doubt(self, which: Any, text: str, otherwise: Otherwise | None = None, **kind: bool) -> None:
        """Keep some beams from passing. `which` is a mask or a list of rows, and the rest is as in a `Doubt`."""
        rows = np.flatnonzero(which) if np.asarray(which).dtype == bool else np.array(which, int)
        if rows.size:
            self.doubts.append(Doubt(rows, text, otherwise, **kind))

    def doubt_each(self, texts: Iterable[tuple[int, str]], **kind: bool) -> None:
        """`doubt`, with a text for each row."""
        for text, rows in rows_by(texts).items():
            self.doubt(rows, text, None, **kind)

    def add_rows(self, beams: Sequence[tuple[str, str]], fault: str, numbers: Sequence[int] = ()) -> None:
        """Add beams that cannot be checked, each with its mark and its storey, and any row that it has on a sheet."""
        added: dict[Column | None, list[Any]] = {
            self.in_role("storey"): [storey or None for _, storey in beams],
            self.label: [m for m, _ in beams],
        }
        for column in self.columns:
            column.cells = [*column.cells, *added.get(column, [None] * len(beams))]
            column.sign = np.pad(column.sign, (0, len(beams))) if np.ndim(column.sign) else column.sign
        self.faults |= dict.fromkeys(range(self.size, self.size + len(beams)), fault)
        self.said = {name: np.append(values, [np.nan] * len(beams)) for name, values in self.said.items()}
        self.rows += [-1] * len(beams)
        self.row_numbers += numbers or [0] * len(beams)


def rows_by(keys: Iterable[tuple[int, Any]]) -> dict[Any, list[int]]:
    """The rows that have each key, from pairs of a row and its key."""
    rows: dict[Any, list[int]] = {}
    for row, one in keys:
        rows.setdefault(one, []).append(row)
    return rows
