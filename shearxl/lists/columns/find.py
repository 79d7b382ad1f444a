"""From a sheet's cells to a table, step by step: its rows, the user's choices, our own, and then its prose."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

from shearxl.catalogue import all_inputs
from shearxl.core.status import InputError
from shearxl.engine import unit_system
from shearxl.inputs.numerals import PLAIN, marks_in
from shearxl.inputs.table import INPUTS
from shearxl.lists.columns import choices, notes, units
from shearxl.lists.columns.actions import settle_signs
from shearxl.lists.columns.assign import EMPTY, assign
from shearxl.lists.columns.doubts import add_doubts
from shearxl.lists.columns.glossary import in_english
from shearxl.lists.columns.headings import STATED, Heading
from shearxl.lists.columns.inputs import leave_unused_zones
from shearxl.lists.columns.missing import refuse_if_unusable, why_no_shear
from shearxl.lists.columns.prose import UNPLACED, alarms, read_prose
from shearxl.lists.columns.rows import cell_at, line_of
from shearxl.lists.columns.saved import take_out_results
from shearxl.lists.columns.schema import apply_schema
from shearxl.lists.columns.sheets import Block, Sheet
from shearxl.lists.columns.table import Column, Quote, Table
from shearxl.lists.columns.unread import account_for_words
from shearxl.lists.columns.values import numbers_of
from shearxl.lists.columns.vocabulary import spec_of
from shearxl.lists.columns.words import fold
from shearxl.lists.read.grid import cell_text, is_void, shorten
from shearxl.lists.report import counted, some
from shearxl.lists.request import ASSUMED, NOT_READ, Reading, Request

MOST_LINES = 2000  # of titles and notes


def table_of(sheets: Sequence[Sheet], request: Request, shared: bool, elsewhere: Sequence[str] = ()) -> Table:
    """The list on the first sheet, with the beams of the others and the notes from `elsewhere`. Raises InputError.

    With `shared`, the request is also for a second list, so a heading that it names may be in that one.
    """
    first = sheets[0].blocks[0]
    if not first.rows.beams:
        raise InputError(f"there are no beams below the header in row {first.grid.row_number(first.header.row)}")
    ours = _readings(_read(sheets, replace(request, reading=()), shared, elsewhere)) if request.reading else []
    table = _read(sheets, request, shared, elsewhere, ours)
    if not (shared or table.program):
        _readings(table)  # which finds the columns that need a unit
    refuse_if_unusable(table)
    return table


def _read(
    sheets: Sequence[Sheet], request: Request, shared: bool, elsewhere: Sequence[str], ours: Sequence[Reading] = ()
) -> Table:
    first = sheets[0].blocks[0]
    alike = [sheet for sheet in sheets if sheet.statements == sheets[0].statements]
    blocks = [block for sheet in alike for block in sheet.blocks if block.labels == first.labels]
    blocks = [block for block in blocks if block.span == first.span or sheets[0].program or not request.in_cells]
    table = _stacked(sheets[0], blocks, request)
    lines = [*take_out_results(table), *(line for sheet in alike for line in sheet.lines), *elsewhere]
    table.said_in = {name: line for line in reversed(lines[:MOST_LINES]) for name in read_prose(line).said}
    _give_meanings(table, shared, ours)
    found = dict.fromkeys([*lines, *_stray_headings(table)])
    lines = [line for line in found if UNPLACED + line not in found]
    if len(lines) > MOST_LINES:  # these words stop a pass as any others would, in a second run too
        lines[MOST_LINES:] = [f"{len(lines) - MOST_LINES:,} more lines of notes, which are too many to read"]
    notes.obey_units(table, lines)
    if named := units.named_units(request):
        units.give_named_units(table, *named)
    table.system = unit_system(table.sets.get("units", "US" if units.sizes_in_inches(table) else "SI"))
    choices.read_sets(table)
    _check_lengths(table, max(len(first.grid.rows[index]) for index in first.header.rows))
    _read_hidden_words(table, blocks)
    notes.read_lines(table, lines)
    for column in table.columns:
        notes.read_cells(table, column)
    settle_signs(table)
    for block in (block for sheet in sheets for block in sheet.blocks if block not in blocks):
        _add_unchecked(table, block)
    return table


def _give_meanings(table: Table, shared: bool, ours: Sequence[Reading]) -> None:
    """The user's word comes first, then a program's schema, and then our own reading."""
    choices.name_sets(table)
    choices.apply_maps(table, shared)
    chosen_units = choices.apply_reading(table, ours)
    if table.program:
        apply_schema(table.program, table.columns)
    assign(table)
    for column, unit in chosen_units.items():
        choices.give_unit(column, unit, table)
    choices.give_way_to_sets(table)
    leave_unused_zones(table)
    numbered = [column for column in table.columns if (column.name or column.role == "station") and column.texts()]
    marks = marks_in(cell for column in numbered for cell in set(column.cells))
    table.decimal = table.decimal or (marks.pop() if len(marks) == 1 else "")


def _stacked(sheet: Sheet, blocks: Sequence[Block], request: Request) -> Table:
    """Tables with the same headings, as one."""
    first = blocks[0]
    grid = sheet.grid
    columns = [
        Column(heading, grid.letter(heading.index), [*chain.from_iterable(b.columns[place][1] for b in blocks)])
        for place, (heading, _) in enumerate(first.columns)
    ]
    places = [(block, index) for block in blocks for index in block.rows.beams]
    if any(block.grid is not grid for block in blocks):
        columns.append(Column(Heading(-1, "Sheet", "Sheet"), "", [block.grid.sheet for block, _ in places]))
    rows = [index if block.grid is grid and block.span == first.span else -1 for block, index in places]
    numbers = [block.grid.row_number(index) for block, index in places]
    table = Table(grid, request, columns, rows, numbers, first.header.row, sheet.program)
    table.report.title = sheet.title
    if summaries := [f'"{line_of(b.grid.rows[index][b.span])}"' for b in blocks for index in b.rows.summaries]:
        table.report.warnings.append(f"Left out as summaries, not beams: {some(summaries)}")
    if hidden := grid.hidden.intersection(rows):
        table.report.warnings.append(f"The results include {counted(len(hidden), 'hidden or filtered row')}")
    return table


def _check_lengths(table: Table, width: int) -> None:
    """In a text file, a row that is longer than its header has slipped, and a shorter one may have been cut off."""
    grid = table.grid
    last = max((column.heading.index for column in table.named()), default=0)
    rows = {row: grid.rows[index] for row, index in enumerate(table.rows if grid.separator else ()) if index >= 0}
    for row, cells in rows.items():
        if len(cells) > width and not (table.program or all(map(is_void, cells[width:]))):
            cause = f'a "{grid.separator}" inside a value?'
            table.faults[row] = f"the row has {len(cells)} values under {width} headings ({cause})"
    short = [row for row, cells in rows.items() if len(cells) <= last and row not in table.faults]
    table.doubt(short, "the row has fewer values than headings, and may be cut short", carried=True)


def _stray_headings(table: Table) -> list[str]:
    """Words in the header that head no values, or that stand over a column which is no input, may be a note."""
    lines = []
    headed = {column.heading.index for column in table.columns}
    for column in table.columns:
        heading = column.heading
        apart = heading.index - 1 not in headed or re.search(r"factor|charact|servi|sls| in \w+$", fold(heading.label))
        if column.how == EMPTY and apart and not heading.names:
            lines.append(heading.label)
        if heading.aside and not column.name and alarms(heading.aside):
            lines.append(heading.aside)
        if stated := STATED.search(english := in_english(f"{heading.aside} {heading.label}")):
            lines.append(english[: stated.end()].strip())
    return lines


def _read_hidden_words(table: Table, blocks: Sequence[Block]) -> None:
    """Number formats, and comments. A comment is never obeyed, because a results file would not hold it."""
    start = 0
    formats: dict[int, dict[int, str]] = {heading.index: {} for heading, _ in blocks[0].columns}
    for block in blocks:
        rows = {index: row for row, index in enumerate(block.rows.beams, start)}
        for (own, _), codes in zip(block.columns, formats.values(), strict=True):
            codes |= {rows[i]: code for i, code in block.grid.formats.get(own.index, {}).items() if i in rows}
        for (index, _), text in block.grid.comments.items():
            if index in rows:
                stops = (prose := read_prose(cell_text(text))).bears or prose.is_obscure
                notes.quote_unseen(table, [rows[index]], f'the comment "{cell_text(text)}"', stops)
        start += len(rows)
    for column in table.named():
        if formats.get(column.heading.index) and spec_of(column.name).is_number:
            notes.read_formats(table, column, formats[column.heading.index])


def _add_unchecked(table: Table, block: Block) -> None:
    """Count the beams of a table that cannot be read as part of this one."""
    grid = block.grid
    fault = f"row {grid.row_number(block.header.row)} starts a list with other headings or units: run it separately"
    if grid is not table.grid:
        fault = f'the beam is on the sheet "{grid.sheet}", whose headings or notes differ: run it with --sheet'
    start = table.size
    beams = list(zip(block.cells_of("mark"), block.cells_of("storey"), strict=True))
    table.add_rows(beams, fault, [grid.row_number(index) for index in block.rows.beams])
    table.report.warnings.append(f"{counted(len(beams), 'beam')} not checked: {fault}")
    if grid is table.grid and block.span.start == 0:
        table.rows[start:] = block.rows.beams
        for column in table.columns:  # the results show their cells as they stand
            own = (cell_at(grid.rows[index], column.heading.index) for index in block.rows.beams)
            column.cells = [*column.cells[:start], *own]
    elif table.request.in_cells:  # its results have no row of their own to stand in
        table.quotes.append(Quote(None, "a second table to the right", True))


def _readings(table: Table) -> list[Reading]:
    """What became of each column. Any that needs a unit is among the table's `problems` afterwards."""
    readings = []
    for column in table.columns:
        if column.name not in ("", "section") and spec_of(column.name).is_number:
            numbers_of(table, column)
        unit = column.unit.label if column.unit else column.unit_label and column.unit_label + ASSUMED
        samples = [*dict.fromkeys(shorten(cell_text(cell), 24) for cell in column.sample()[:20])][:3]
        meaning = choices.label_of(column) or NOT_READ
        readings.append(
            Reading(column.letter, column.heading.label, meaning, unit * bool(column.name), column.how, samples)
        )
    return readings


def finish(table: Table) -> None:
    """Complete the doubts and the report, once the inputs have been taken. Raises InputError."""
    report = table.report
    report.readings = _readings(table)
    refuse_if_unusable(table)
    add_doubts(table)
    account_for_words(table)
    table.doubts = list({(doubt.text, doubt.rows.tobytes()): doubt for doubt in table.doubts}.values())
    for column in table.columns:
        if column.name in all_inputs() and column.name not in INPUTS and not column.mapped:
            report.warnings.append(f"{column.title} replaces the default of the constant {column.name}")
        elif table.grid.separator and not column.name and column.role not in ("mark", "analysis_mark"):
            _as_numbers(column, table.decimal)
    if why := why_no_shear(table):
        report.warnings.append(f"No check is made: {why}")
    if table.sets:
        pairs = (f"{name} = {cell_text(value)}" for name, value in table.sets.items())
        report.remarks.append(f"Set for every row: {', '.join(pairs)}")
    report.warnings[:] = dict.fromkeys(report.warnings)


def _as_numbers(column: Column, mark: str) -> None:
    """An unread column of a text file as numbers, if that is all it holds."""
    texts = {cell for cell in set(column.cells) if isinstance(cell, str) and not is_void(cell)}
    plain = {text: text.translate(str.maketrans(",.", ".,")) if mark == "," else text for text in texts}
    if all(map(PLAIN.fullmatch, plain.values())):
        column.cells = column.each(lambda cell: float(plain[cell]) if cell in plain else cell)
