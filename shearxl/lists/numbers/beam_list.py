"""The beams of a list, ready to run."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from shearxl.catalogue import models
from shearxl.core.arrays import Array, is_array
from shearxl.core.status import InputError
from shearxl.core.units import System
from shearxl.inputs.numerals import PLAIN
from shearxl.inputs.reading import read_column
from shearxl.inputs.table import BEAM
from shearxl.lists.layout.vocabulary import is_mark, spec_of
from shearxl.lists.meanings.assign import MARK
from shearxl.lists.meanings.cautions import caution, lacking, what_is_missing
from shearxl.lists.meanings.column import EMPTY, Column
from shearxl.lists.meanings.programs import STAAD, filled_down
from shearxl.lists.meanings.table import Table
from shearxl.lists.meanings.unread import find_doubts, find_shear, note_unread
from shearxl.lists.numbers.cases import Cases
from shearxl.lists.numbers.doubts import doubt_kgf, doubts_of_actions, doubts_of_sections
from shearxl.lists.numbers.faces import read_faces
from shearxl.lists.numbers.loads import Actions, read_actions
from shearxl.lists.numbers.reinforcement import set_in_place_of
from shearxl.lists.numbers.sections import apply_stated_units
from shearxl.lists.numbers.stations import locate, read_places
from shearxl.lists.numbers.values import Context
from shearxl.lists.read.grid import ERROR_TEXT, cell_text, is_void
from shearxl.lists.report import Doubt, Reading, Report, RowNote
from shearxl.lists.request import Request
from shearxl.models.record import Model

Said = TypeVar("Said", RowNote, Doubt)


@dataclass
class BeamList:
    """`header` and `columns` are the user's own cells.

    `inputs` go to `assess`: each beam with its bottom bars in tension, under its greatest shear. `cases` are all that
    a check must cover, and `doubts` what keeps a beam from passing it.
    """

    inputs: dict[str, Any]
    system: System
    header: list[str]
    columns: list[Sequence[Any]]
    as_typed: list[Sequence[Any]]  # the same, but a text file's numbers keep their digits, if they have points
    rows: list[int]  # each beam's index in the grid
    row_numbers: list[int]  # and on its sheet, or 0 for a beam that only an analysis has
    header_row: int
    height: int  # of the grid
    label_column: int | None
    report: Report
    notes: list[RowNote]
    errors: dict[int, str]  # the first error cell among each beam's inputs
    request: Request
    cases: Cases
    doubts: list[Doubt]
    table: Table
    unread_shear: str  # why a list that seems to have a design shear has none
    joined: bool = False

    @property
    def size(self) -> int:
        return len(self.row_numbers)

    @cached_property
    def names(self) -> list[str]:
        """What to call each beam."""
        cells = [None] * self.size if self.label_column is None else self.columns[self.label_column]
        texts = filled_down(cells) if self.table.program is STAAD else map(cell_text, cells)
        return [text or f"row {number}" for text, number in zip(texts, self.row_numbers, strict=True)]

    def beam(self, index: int | slice) -> dict[str, Any]:
        """The inputs of one beam, or of a run of them."""
        return entries(self.inputs, index)

    def numbers(self, name: str) -> Array:
        """An input for every beam in the user's units, with NaN where there is none."""
        return numbers_in(self.inputs, name, self.system, self.size)

    def lacks(self, model: Model) -> list[str]:
        """The inputs that a model always needs and no column gives."""
        return lacking(model.required, self.inputs)


def entries(inputs: dict[str, Any], index: int | slice | Array) -> dict[str, Any]:
    return {name: value[index] if is_array(value) else value for name, value in inputs.items()}


def numbers_in(inputs: dict[str, Any], name: str, system: System, size: int) -> Array:
    return np.broadcast_to(read_column(spec_of(name), inputs.get(name), system).values, size)


def prepare(table: Table) -> Context:
    """Put the values that are set in place of their columns, and give the columns the units that a title states."""
    for column in table.read:
        if name := set_in_place_of(column.name, table.sets):
            column.mapped = True
            table.report.warnings.append(f"{name} is set for every row, in place of {column.title}")
            column.drop(f"{name} is set for every row")
    apply_stated_units(table)
    return Context(table)


def readings_of(table: Table) -> list[Reading]:
    label = table.label
    marks = [label] if label and is_mark(label.heading.words) else []
    return [
        Reading(c.letter, c.heading.label, MARK if c in marks else c.name or c.part_of, c.unit_label, c.how)
        for c in table.columns
    ]


@np.errstate(all="ignore")  # absurd values get their errors from the engine
def read_beams(table: Table, context: Context | None = None, actions: Actions | None = None) -> BeamList:
    """`actions` are those of an analysis, in place of the table's own. Raises InputError."""
    typed = [column.cells for column in table.columns]
    context, report, request, size = context or prepare(table), table.report, table.request, table.size
    errors = _error_cells(table.read)
    loads, aside, faults = actions or read_actions(table, context)
    if table.program and not actions:
        locate(loads, read_places(table))
    checked = "VEd" in loads.values or "VEd" in table.sets
    sections = read_faces(table, context, loads, checked)
    own = {*loads.values, *sections[0].inputs}
    for name in BEAM:  # a column that is there but empty is a blank in each row, which is an error
        if own and name not in table.sets and any(c.heading.names == (name,) and c.how == EMPTY for c in table.columns):
            for section in sections:
                section.inputs.setdefault(name, np.full(size, np.nan))
    cases = Cases(size, sections, loads, table.sets, faults | {row: ("", text) for row, text in table.faults.items()})
    inputs = cases.plainest() if own else dict(table.sets)

    def numbers(name: str) -> Array:
        return numbers_in(inputs, name, context.system, size)

    if table.sets:
        pairs = (f"{name} = {cell_text(value)}" for name, value in table.sets.items())
        report.remarks.append(f"Set for every row: {', '.join(pairs)}")
    doubts = [*context.doubts, *doubt_kgf(table, inputs, numbers("fc"), context)]
    if checked:
        of_actions = list(doubts_of_actions(table, numbers, aside, context))
        for mask, text, *_ in of_actions if actions else ():  # the results will not hold those forces
            table.doubt(np.flatnonzero(mask).tolist(), text)
        doubts += [*([] if actions else of_actions), *doubts_of_sections(table, numbers, context)]
        doubts += carried_doubts(table)
        doubts += find_doubts(table.columns, table.label, request, report)
    notes, more_doubts = caution(table, inputs)
    notes += [*note_unread(table.columns, inputs, request, report), *context.notes]
    unread_shear = "" if checked else find_shear(table.columns, request)
    report.readings = readings_of(table)
    report.warnings[:] = dict.fromkeys(
        [*report.warnings, *([f"No check is made: {unread_shear}"] * bool(unread_shear))]
    )
    label = table.label
    if table.grid.separator:
        for column in table.columns:
            if not column.name and column is not label:
                column.cells = _as_numbers(column.cells, context)
    cells = [column.cells for column in table.columns]
    beams = BeamList(
        inputs,
        context.system,
        [column.heading.label for column in table.columns],
        cells,
        typed if table.grid.separator and context.marks == {"."} and table.decimal != "," else cells,
        table.layout.beams,
        table.row_numbers,
        table.layout.header_row,
        len(table.grid.rows),
        next((place for place, column in enumerate(table.columns) if column is label), None),
        report,
        _merged(notes),
        errors,
        request,
        cases,
        _merged([*doubts, *more_doubts]),
        table,
        unread_shear,
        joined=actions is not None,
    )
    if not own or all(beams.lacks(model) for model in models().values()):
        raise InputError(what_is_missing(table, inputs))
    return beams


def carried_doubts(table: Table) -> list[Doubt]:
    rows: dict[str, list[int]] = {}
    for row, texts in table.doubts.items():
        for text in texts:
            rows.setdefault(text, []).append(row)
    return [Doubt(np.isin(np.arange(table.size), some), text) for text, some in rows.items()]


def _merged(said: Sequence[Said]) -> list[Said]:
    """Each text once, and only if it is about some beam."""
    found: dict[str, Said] = {}
    for one in said:
        if one.mask.any():
            found[one.text] = one._replace(mask=one.mask | found[one.text].mask) if one.text in found else one
    return list(found.values())


def _error_cells(columns: Sequence[Column]) -> dict[int, str]:
    errors: dict[int, str] = {}
    for column in reversed(columns):
        if texts := {c for c in set(column.cells) if type(c) is str and ERROR_TEXT.fullmatch(c)}:
            errors |= {row: cell for row, cell in enumerate(column.cells) if cell in texts}
    return errors


def _as_numbers(cells: Sequence[Any], context: Context) -> Sequence[Any]:
    """An unread column of a text file as numbers, if that is all it holds."""
    texts = {cell for cell in set(cells) if isinstance(cell, str) and not is_void(cell)}
    comma = context.mark == "," or context.marks == {","}
    if not all(PLAIN.fullmatch(text.replace(",", ".") if comma and "." not in text else text) for text in texts):
        return cells
    if comma and any("." in text for text in texts):
        return cells
    numbers = {text: float(text.replace(",", ".")) for text in texts}
    return [numbers.get(cell, cell) for cell in cells]
