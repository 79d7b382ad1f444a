"""From a sheet's cells to a table, step by step: its rows, the user's choices, our own, and then its prose."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import chain

import numpy as np

from shearxl.catalogue import all_inputs, models
from shearxl.core.status import InputError
from shearxl.engine import unit_system
from shearxl.inputs.table import INPUTS
from shearxl.lists.columns.assign import EMPTY, assign
from shearxl.lists.columns.blocks import Block, Sheet
from shearxl.lists.columns.choices import apply_maps, apply_reading, give_unit, named_sets, read_sets, set_in_place_of
from shearxl.lists.columns.column import Column
from shearxl.lists.columns.header import Header
from shearxl.lists.columns.headings import Heading
from shearxl.lists.columns.inputs import in_zone, sizes_in_inches, zones_of
from shearxl.lists.columns.listing import Quote
from shearxl.lists.columns.notes import (
    UNPLACED,
    obey_units,
    read_cells,
    read_comment,
    read_formats,
    read_lines,
    settle_signs,
)
from shearxl.lists.columns.prose import alarms
from shearxl.lists.columns.rows import cell_at, line_of
from shearxl.lists.columns.table import Table
from shearxl.lists.columns.units import give_named_units, without_units
from shearxl.lists.columns.unread import BETWEEN
from shearxl.lists.columns.values import decimal_mark
from shearxl.lists.columns.vocabulary import BARS, LINKS
from shearxl.lists.columns.words import fold
from shearxl.lists.read.grid import cell_text, is_void
from shearxl.lists.report import counted, some
from shearxl.lists.request import Choice, Request

Schema = Callable[[list[Column]], None]

# The columns of a results file that carry what its cells no longer show.
STATEMENTS = "list_statements"
DOUBTS = "list_doubts"
UNREAD = "list_unread"
_DESIGNED = ("link_type", "Asl_required", "links_kg", "fibre_class_instead")  # what `shearxl design` reports
MOST_LINES = 2000  # of titles and notes
UNSCHEDULED = "the beam has forces, but is not in the schedule"
_UNTRUSTED = re.compile(  # the faults that a row takes with it into the results
    rf"{UNSCHEDULED}|row \d+ starts a list with other headings or units: run it separately"
    r"|the beam is on the sheet .*?: run it with --sheet|the row has \d+ values under \d+ headings \(.*?\)"
)


def table_of(sheet: Sheet, request: Request, shared: bool = False, schema: Schema | None = None) -> Table:
    """The list on a sheet, with what the rest of its workbook adds. Raises InputError.

    A known program's `schema` gives the columns their meanings.
    """
    first = sheet.blocks[0]
    if not first.rows.beams:
        raise InputError(f"there are no beams below the header in row {sheet.grid.row_number(first.header.row)}")
    own: dict[str, Choice] = {}
    if request.reading:
        plain = _read(sheet, replace(request, reading=()), shared, schema, own)
        own = {reading.letter: reading.choice for reading in plain.readings()}
    table = _read(sheet, request, shared, schema, own)
    if not (shared or schema):
        table.readings()  # which finds the columns that need a unit
    table.refuse_if_unusable()
    return table


def _read(sheet: Sheet, request: Request, shared: bool, schema: Schema | None, own: dict[str, Choice]) -> Table:
    first = sheet.blocks[0]
    alike = [sheet, *(other for other in sheet.others if other.statements == sheet.statements)]
    blocks = [block for one in alike for block in one.blocks if block.labels == first.labels]
    blocks = [block for block in blocks if block.span == first.span or schema or not request.in_cells]
    table = _stacked(blocks, request, bool(schema))
    table.report.title = sheet.title
    lines = [*_earlier_results(table), *(line for one in alike for line in one.lines), *sheet.notes]
    among = set().union(*(one.among for one in alike))
    among |= {line.removeprefix(UNPLACED) for line in lines if line.startswith(UNPLACED)}
    lines = [line.removeprefix(UNPLACED) for line in lines]
    _give_meanings(table, shared, schema, own)
    lines = list(dict.fromkeys([*lines, *_stray_headings(table)]))
    if len(lines) > MOST_LINES:  # these words stop a pass as any others would, in a second run too
        lines[MOST_LINES:] = [f"{len(lines) - MOST_LINES:,} more lines of notes, which are too many to read"]
    obey_units(table, lines, among)
    give_named_units(table)
    _settle_system(table)
    _check_lengths(table, first.header)
    _read_hidden_words(table, blocks)
    read_lines(table, lines, among)
    read_cells(table)
    settle_signs(table)
    _add_unchecked(table, [block for one in (sheet, *sheet.others) for block in one.blocks if block not in blocks])
    return table


def _give_meanings(table: Table, shared: bool, schema: Schema | None, own: dict[str, Choice]) -> None:
    """The user's word comes first, then a program's schema, and then our own reading."""
    table.sets, table.decimal = named_sets(without_units(table.request).sets)
    apply_maps(table, shared)
    units = apply_reading(table, own)
    if schema:
        schema(table.columns)
    assign(table)
    for column, unit in units.items():
        give_unit(column, unit, table)
    _give_way(table)
    table.decimal = table.decimal or decimal_mark([c for c in table.columns if c.name or c.role == "station"])


def _settle_system(table: Table) -> None:
    """A list in inches is answered in inches."""
    table.system = unit_system(table.sets.get("units", "US" if sizes_in_inches(table) else "SI"))
    table.units_set = "units" in table.sets
    try:
        table.sets = read_sets(table.sets, table.system)
    except InputError as fault:
        table.problems.append(str(fault))


def _stacked(blocks: Sequence[Block], request: Request, known: bool) -> Table:
    """Tables with the same headings, as one."""
    first = blocks[0]
    grid = blocks[0].grid
    columns = [
        Column(heading, grid.letter(heading.index), [*chain.from_iterable(b.columns[place][1] for b in blocks)])
        for place, (heading, _) in enumerate(first.columns)
    ]
    places = [(block, index) for block in blocks for index in block.rows.beams]
    if len({block.grid.sheet for block in blocks}) > 1:
        columns.append(Column(Heading(-1, "Sheet", "Sheet"), "", [block.grid.sheet for block, _ in places]))
    rows = [index if block.grid is grid and block.span == first.span else -1 for block, index in places]
    numbers = [block.grid.row_number(index) for block, index in places]
    table = Table(grid, request, columns, rows, numbers, first.header.row, known)
    warnings = table.report.warnings
    warnings += grid.warnings
    if summaries := [f'"{line_of(b.grid.rows[index][b.span])}"' for b in blocks for index in b.rows.summaries]:
        warnings.append(f"Left out as summaries, not beams: {some(summaries)}")
    if hidden := grid.hidden.intersection(rows):
        warnings.append(f"The results include {counted(len(hidden), 'hidden or filtered row')}")
    return table


def _check_lengths(table: Table, header: Header) -> None:
    """In a text file, a row that is longer than its header has slipped, and a shorter one may have been cut off."""
    grid = table.grid
    width = max(len(grid.rows[index]) for index in header.rows)
    last = max((column.heading.index for column in table.read), default=0)
    for row, index in enumerate(table.rows if grid.separator else ()):
        cells = grid.rows[index]
        if len(cells) > width and not (table.known or all(map(is_void, cells[width:]))):
            cause = f'a "{grid.separator}" inside a value?'
            table.faults[row] = f"the row has {len(cells)} values under {width} headings ({cause})"
        elif len(cells) <= last and index >= 0:
            table.carried.setdefault(row, []).append("the row has fewer values than headings, and may be cut short")


def _earlier_results(table: Table) -> list[str]:
    """Take out the columns that a run of ours added, keep what they carry over, and give their titles and notes."""
    texts = {column.heading.text for column in table.columns}
    ids = tuple(f"{name}_" for name in models() if {f"{name}_status", f"{name}_check"} & texts)
    lists = (STATEMENTS, DOUBTS, UNREAD, "list_notes", *(_DESIGNED if "links_kg" in texts else ()))
    ours = [column for column in table.columns if column.heading.text.startswith(ids) or column.heading.text in lists]
    table.columns = [column for column in table.columns if column not in ours]
    lines = []
    for column in ours:
        text = column.heading.text
        if text == STATEMENTS:
            lines += next(filter(None, map(cell_text, column.cells)), "").split(BETWEEN)
        elif text == DOUBTS:
            table.carried |= {row: cell_text(cell).split(BETWEEN) for row, cell in enumerate(column.cells) if cell}
        elif text == UNREAD:
            quoted = (item for cell in dict.fromkeys(column.cells) for item in cell_text(cell).split(BETWEEN))
            lines += [item[1:-1] for item in quoted if item[:1] == item[-1:] == '"']
        elif text.endswith(("_note", "_reason")):
            faults = column.each(lambda cell: _UNTRUSTED.search(cell_text(cell)))
            table.faults |= {row: match[0] for row, match in enumerate(faults) if match}
    for column in table.columns if "links_kg" in texts else ():  # a design writes what was set, even a constant
        name = column.heading.text.partition(" [")[0]
        if name in all_inputs().keys() - INPUTS.keys() and len(name) > 1:
            column.name = name
            column.unit = column.heading.unit
            column.mapped = True
    if ours:
        table.report.remarks.append(f"The {len(ours)} columns of earlier results are replaced")
    return [line.removeprefix("'") for line in lines if line]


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
    return lines


def _give_way(table: Table) -> None:
    """Leave out the columns that a value for every row replaces, and those that hold in no zone."""
    for column in table.read:
        if name := set_in_place_of(column.name, table.sets):
            table.report.warnings.append(f"{name} is set for every row, in place of {column.title}")
            column.leave(f"{name} is set for every row", "ignore")
    used = {column for zone in zones_of(table) for column in in_zone(table, zone)}
    for column in table.read:
        if column.name in (*BARS, *LINKS) and column not in used:
            column.leave("other columns give this for every zone", "unread")


def _read_hidden_words(table: Table, blocks: Sequence[Block]) -> None:
    """Number formats and comments."""
    start = 0
    formats: dict[int, dict[int, str]] = {heading.index: {} for heading, _ in blocks[0].columns}
    for block in blocks:
        rows = {index: row for row, index in enumerate(block.rows.beams, start)}
        for (own, _), codes in zip(block.columns, formats.values(), strict=True):
            codes |= {rows[i]: code for i, code in block.grid.formats.get(own.index, {}).items() if i in rows}
        for (index, _), text in block.grid.comments.items():
            if index in rows:
                read_comment(table, rows[index], text)
        start += len(rows)
    for column in table.columns:
        read_formats(table, column, formats.get(column.heading.index, {}))


def _add_unchecked(table: Table, blocks: Sequence[Block]) -> None:
    """Count the beams of tables that cannot be read as part of this one."""
    for block in blocks:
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
            table.quotes.append(Quote(np.arange(start), "a second table to the right", True))
