"""A list whose columns have their meanings: its inputs, and what must be said of its reading."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from shearxl.catalogue import all_inputs
from shearxl.core.arrays import Array
from shearxl.core.status import InputError
from shearxl.inputs.numerals import PLAIN
from shearxl.inputs.table import BEAM, INPUTS, derivable
from shearxl.lists.columns.assign import EMPTY
from shearxl.lists.columns.choices import label_of
from shearxl.lists.columns.column import Column
from shearxl.lists.columns.doubts import add_doubts
from shearxl.lists.columns.inputs import Assembly
from shearxl.lists.columns.listing import Listing
from shearxl.lists.columns.missing import missing_lines, why_no_shear
from shearxl.lists.columns.unread import account_for_words, grouped
from shearxl.lists.columns.values import numbers_of
from shearxl.lists.columns.vocabulary import spec_of
from shearxl.lists.read.grid import ERROR_TEXT, cell_text, is_void, shorten
from shearxl.lists.report import Reading


class Table(Listing):
    """Ask it for `numbers` and `inputs`, and then call `finish` once."""

    numbers = numbers_of

    def inputs(self, zone: str = "") -> dict[str, Array]:
        """Every beam's inputs in a zone, but for its actions and the values that are set."""
        empty = (c.heading.names for c in self.columns if c.how == EMPTY and len(c.heading.names) == 1)
        inputs = Assembly(self, zone).inputs
        given = derivable({*inputs, *self.sets})
        blank = [name for (name,) in empty if name in BEAM and name not in given]  # an error in each row, if needed
        return inputs | {name: np.full(self.size, np.nan) for name in blank if inputs}

    def errors(self) -> dict[int, str]:
        """The first error cell among each beam's inputs."""
        errors: dict[int, str] = {}
        for column in reversed(self.read):
            if texts := {cell for cell in set(column.cells) if type(cell) is str and ERROR_TEXT.fullmatch(cell)}:
                errors |= {row: cell for row, cell in enumerate(column.cells) if cell in texts}
        return errors

    def add_rows(self, beams: Sequence[tuple[str, str]], fault: str, numbers: Sequence[int] = ()) -> None:
        """Add beams that cannot be checked, each with its mark and its storey, and any row that it has on a sheet."""
        label = self.label
        storey = self.in_role("storey")
        count = len(beams)
        for column in self.columns:
            cells = [mark if column is label else level or None if column is storey else None for mark, level in beams]
            column.cells = [*column.cells, *cells]
            column.sign = np.pad(column.sign, (0, count)) if np.ndim(column.sign) else column.sign
        self.faults |= dict.fromkeys(range(self.size, self.size + count), fault)
        self.said = {name: np.append(values, [np.nan] * count) for name, values in self.said.items()}
        self.doubts = [doubt._replace(mask=np.pad(doubt.mask, (0, count))) for doubt in self.doubts]
        self.notes = [note._replace(mask=np.pad(note.mask, (0, count))) for note in self.notes]
        self.rows = [*self.rows, *[-1] * count]
        self.row_numbers = [*self.row_numbers, *(numbers or [0] * count)]

    @cached_property
    def unread_shear(self) -> str:
        """Why a list that seems to have a design shear has none, or empty text."""
        return why_no_shear(self)

    def readings(self) -> list[Reading]:
        """What became of each column. Any that needs a unit is among the `problems` afterwards."""
        for column in self.read:
            if spec_of(column.name).is_number and column.name != "section" and not column.unit_label:
                self.numbers(column)
        return list(map(_reading, self.columns))

    def refuse_if_unusable(self) -> None:
        """Raises InputError with all of the causes."""
        if self.problems:
            given = {*self.sets, *self.said, *(column.name for column in self.read)}
            given |= {"b", "h"} if "section" in given else set()
            missing = [] if self.known else missing_lines(self, given)
            raise InputError("\n  ".join([*dict.fromkeys(self.problems), *missing]))

    def finish(self) -> None:
        """Complete the doubts and the report. Raises InputError."""
        self.report.readings = self.readings()
        self.refuse_if_unusable()
        earlier = {doubt.text for doubt in self.doubts}
        add_doubts(self)
        self.report.warnings += [doubt.text for doubt in self.doubts if doubt.text not in earlier]
        carried = ((row, text) for row, texts in self.carried.items() for text in texts if text not in earlier)
        for text, rows in grouped(carried, "see list_doubts").items():
            self.doubt(self.mask(rows), text)
        account_for_words(self)
        self.doubts = list({(doubt.text, doubt.mask.tobytes()): doubt for doubt in self.doubts}.values())
        self._complete_report()
        for column in self.columns if self.grid.separator else ():
            if not column.name and column.role not in ("mark", "analysis_mark"):
                _as_numbers(column, self.decimal)

    def _complete_report(self) -> None:
        report = self.report
        for column in self.read:
            if column.name in all_inputs() and column.name not in INPUTS and not column.mapped:
                report.warnings.append(f"{column.title} replaces the default of the constant {column.name}")
        if self.unread_shear:
            report.warnings.append(f"No check is made: {self.unread_shear}")
        if self.sets:
            pairs = (f"{name} = {cell_text(value)}" for name, value in self.sets.items())
            report.remarks.append(f"Set for every row: {', '.join(pairs)}")
        report.warnings[:] = dict.fromkeys(report.warnings)


def _reading(column: Column) -> Reading:
    unit = (column.unit.label if column.unit else column.unit_label) if column.name else ""
    samples = tuple(dict.fromkeys(shorten(cell_text(cell), 24) for cell in column.sample()[:20]))[:3]
    return Reading(column.letter, column.heading.label, label_of(column), unit, column.how, samples, not column.unit)


def _as_numbers(column: Column, mark: str) -> None:
    """An unread column of a text file as numbers, if that is all it holds."""
    texts = {cell for cell in set(column.cells) if isinstance(cell, str) and not is_void(cell)}
    plain = {text: text.translate(str.maketrans(",.", ".,")) if mark == "," else text for text in texts}
    if all(map(PLAIN.fullmatch, plain.values())):
        column.cells = column.each(lambda cell: float(plain[cell]) if cell in plain else cell)
