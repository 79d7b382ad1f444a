"""A list's columns and rows, and all that its reading leaves to be said of them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.units import System
from shearxl.lists.columns.column import Column
from shearxl.lists.read.grid import Grid
from shearxl.lists.report import Doubt, Otherwise, Report, RowNote
from shearxl.lists.request import Request

SERIAL = ("no", "nr", "number", "#")  # headings that may be over the rows' own numbers


class Quote(NamedTuple):
    """Words that were not used: one text for all of `rows`, or one for each row from a `column`."""

    rows: Array
    words: str | list[str]
    stops: bool
    column: Column | None = None

    @property
    def source(self) -> str:
        """Its column, or else its words."""
        return self.column.title if self.column else str(self.words)


@dataclass
class Listing:
    """Row 0 is the first beam. `rows` has each beam's index in the grid, or -1 if it comes from elsewhere."""

    grid: Grid
    request: Request
    columns: list[Column]
    rows: list[int]
    row_numbers: list[int] = field(default_factory=list)  # on each beam's own sheet
    header_row: int = 0
    known: bool = False  # its columns were given their meanings by a program's schema
    program: Any = None  # whose export it is
    categories: dict[str, str] = field(default_factory=dict)  # of an export's combinations, by their names
    system: System = "SI"
    units_set: bool = False  # the user named the system
    sets: dict[str, Any] = field(default_factory=dict)
    decimal: str = ""  # the decimal mark, if the user names it or the cells prove it
    report: Report = field(default_factory=Report)
    statements: list[str] = field(default_factory=list)  # the titles and notes that bear on the reading
    said: dict[str, Array] = field(default_factory=dict)  # what prose says of each beam, or NaN
    said_in: dict[str, str] = field(default_factory=dict)  # the first words that said it
    faults: dict[int, str] = field(default_factory=dict)  # rows that cannot be checked, and why
    carried: dict[int, list[str]] = field(default_factory=dict)  # doubts that nothing in the rows themselves shows
    doubts: list[Doubt] = field(default_factory=list)
    notes: list[RowNote] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)  # why the list cannot be used
    quotes: list[Quote] = field(default_factory=list)
    read_numbers: dict[object, Any] = field(default_factory=dict)  # kept, so that no column is read twice

    @property
    def size(self) -> int:
        """The number of beams."""
        return len(self.rows)

    @property
    def read(self) -> list[Column]:
        """The columns that give inputs."""
        return [column for column in self.columns if column.name]

    def named(self, *names: str) -> list[Column]:
        """The columns that give any of some inputs."""
        return [column for column in self.columns if column.name in names]

    def in_role(self, role: str) -> Column | None:
        """The column that gives each row's mark, storey, case and so on: the user's choice, or the likeliest."""
        found = [column for column in self.columns if column.role == role]
        serial = (*SERIAL, "element")
        return max(
            found, key=lambda c: (c.mapped, bool(c.sample()), c.key not in serial, "comb" in c.key), default=None
        )

    @property
    def label(self) -> Column | None:
        """The column that names the beams."""
        return self.in_role("mark") or self.in_role("analysis_mark")

    @property
    def is_checked(self) -> bool:
        """Whether it has a design shear."""
        return bool(self.named("VEd")) or "VEd" in self.sets

    def mask(self, rows: Any) -> Array:
        """True for some rows."""
        mask = np.zeros(self.size, bool)
        mask[rows] = True
        return mask

    def doubt(self, mask: Array, text: str, otherwise: Otherwise | None = None, hides_steel: bool = False) -> None:
        """Keep some beams from passing, unless they pass on the `otherwise` reading too."""
        if mask.any():
            self.doubts.append(Doubt(mask, text, otherwise, hides_steel))

    def carry(self, mask: Array, text: str, hides_steel: bool = False) -> None:
        """A doubt that a second run of the results could not find, which they therefore carry in `list_doubts`."""
        self.doubt(mask, text, None, hides_steel)
        for row in np.flatnonzero(mask).tolist():
            self.carried.setdefault(row, []).append(text)


def scaled(name: str, factor: Any) -> Otherwise:
    """The other reading of a doubt, in which one input is in proportion: by one factor, or by one for each beam."""

    def otherwise(inputs: Mapping[str, Any], rows: Array) -> dict[str, Any]:
        return {name: inputs[name] * (factor[rows] if np.ndim(factor) else factor)} if name in inputs else {}

    return otherwise


def instead(name: str, values: Array) -> Otherwise:
    """The other reading of a doubt, in which one input has other values."""
    return lambda _, rows: {name: values[rows]}
