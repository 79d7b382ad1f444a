"""Steps 1 to 4 in order, for a file or for the cells of an open workbook, alone or with the forces of an analysis."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from shearxl.cell_errors import error_in
from shearxl.core.status import InputError
from shearxl.lists.layout.header import ENOUGH, SEARCHED_ROWS, names_in
from shearxl.lists.meanings.column import columns_headed
from shearxl.lists.meanings.programs import CSI_DESIGN
from shearxl.lists.meanings.table import NoList, Table, find_table
from shearxl.lists.meanings.unread import find_shear
from shearxl.lists.numbers.beam_list import BeamList, read_beams
from shearxl.lists.numbers.join import add_moments, join
from shearxl.lists.read import Sheets, opened
from shearxl.lists.read.grid import Grid, Percent, check_size, is_percent_format
from shearxl.lists.report import some
from shearxl.lists.request import Request

Rows: TypeAlias = Sequence[Sequence[Any]]

OUR_SHEETS = ("Results", "Schedule", "Strengths", "Summary", "Record")
QUICK_TO_READ = 2_000_000  # bytes: in a larger file, the other sheets are named without being opened
_NOT_OF_BEAMS = re.compile(r"reaction|column|\bcol\b|pier|spandrel|brace|joint|wall|story forces|program control", re.I)


class Range(NamedTuple):
    """Cells of an open workbook: their values, their number formats if the host sees them, and the first's place."""

    rows: Rows
    formats: Rows | None = None
    first: tuple[int, int] = (0, 0)


def read_file(path: str | Path, request: Request | None = None) -> BeamList:
    """The list in a workbook or a text file. Raises InputError."""
    asked = request or Request()
    return _first_list(Path(path), asked.sheet, lambda grid: read_beams(find_table(grid, asked)))


def read_cells(
    rows: Rows, request: Request | None = None, formats: Rows | None = None, first: tuple[int, int] = (0, 0)
) -> BeamList:
    """A list from an open workbook: its cells' values and, where the host can see them, their number formats."""
    with _about("the list"):
        beams = read_beams(find_table(_grid_of(Range(rows, formats, first)), request or Request()))
    beams.height = len(rows)
    return beams


def join_files(
    forces: str | Path, schedule: str | Path, request: Request | None = None, schedule_sheet: str | None = None
) -> BeamList:
    """The beams of a schedule, under the forces that an analysis program exported. Raises InputError."""
    asked = request or Request()
    exports = _exports(Path(forces), asked)
    return _first_list(
        Path(schedule), schedule_sheet, lambda grid: _join(exports, find_table(grid, asked, shared=True))
    )


def join_cells(forces: Range, schedule: Range, request: Request) -> BeamList:
    """`join_files` for an open workbook."""
    with _about("the forces"):
        export = _with_shear(find_table(_grid_of(forces), request, shared=True))
    with _about("the schedule"):
        return _join([export], find_table(_grid_of(schedule), request, shared=True))


@contextmanager
def _about(what: str) -> Iterator[None]:
    try:
        yield
    except InputError as fault:
        raise InputError(f"Cannot read {what}: {fault}") from None


def _grid_of(source: Range) -> Grid:
    rows, height = source.rows, len(source.rows)
    while height and all(cell is None or cell == "" for cell in rows[height - 1]):
        height -= 1
    check_size(height, max(map(len, rows[:height]), default=0))
    cells = [[error_in(cell) or cell for cell in row] for row in rows[:height]]
    for row, codes in zip(cells, source.formats or (), strict=False):
        for column, (cell, code) in enumerate(zip(row, codes, strict=False)):
            if type(cell) in (int, float) and "%" in str(code) and is_percent_format(code):
                row[column] = Percent(cell)
    return Grid(cells, first=source.first, sees_formats=source.formats is not None)


def _source(path: Path, sheet: str) -> str:
    return f'{path.name}, sheet "{sheet}"' if sheet else path.name


def _first_list(path: Path, wanted: str | None, read: Callable[[Grid], BeamList]) -> BeamList:
    """From the sheet that was asked for, or else the first visible one that holds a list."""
    with opened(path) as book:
        sheets, faults = book.names(wanted), dict[str, InputError]()
        for sheet in sheets:
            try:
                beams = read(book.grid(sheet))
            except InputError as fault:
                faults[sheet] = fault
                continue
            beams.report.source = _source(path, sheet)
            ours = OUR_SHEETS if sheet == OUR_SHEETS[0] and OUR_SHEETS[-1] in sheets else ()
            rest = (s for s in sheets if s != sheet and s not in (*ours, *(faults if beams.joined else ())))
            small = path.stat().st_size < QUICK_TO_READ
            rest = (other for other in rest if not isinstance(faults.get(other), NoList))
            if others := [f'"{other}"' for other in rest if not small or _may_hold_list(book, other)]:
                option = "--beams-sheet" if beams.joined else "--sheet"
                beams.report.warnings.append(
                    f'Only the sheet "{sheet}" is read, not {some(others)}: choose with {option}'
                )
            return beams
        raise _no_sheet(faults)


def _no_sheet(faults: dict[str, InputError]) -> InputError:
    if not faults:
        return InputError("it has no visible worksheet")
    sheet = min(faults, key=lambda sheet: (isinstance(faults[sheet], NoList), str(faults[sheet]) == "it is empty"))
    others = [f'"{other}"' for other in faults if other != sheet]
    tried = f"\n  No other sheet could be used either ({some(others)}): --sheet gives the reason" if others else ""
    return InputError(f'on sheet "{sheet}", {faults[sheet]}{tried}' if sheet else str(faults[sheet]))


def _may_hold_list(book: Sheets, sheet: str) -> bool:
    try:
        return any(names_in(row) >= ENOUGH for row in book.grid(sheet).rows[:SEARCHED_ROWS])
    except InputError:
        return True


def _exports(path: Path, request: Request) -> list[Table]:
    """Every sheet of beams' forces: those of a known program, if there are any."""
    tables, faults, flexure = [], dict[str, InputError](), []
    with opened(path) as book:
        visible = book.names(None)
        wanted = book.names(request.sheet)
        if not request.sheet:
            ours = wanted[:1] == [OUR_SHEETS[0]] and OUR_SHEETS[-1] in wanted
            wanted = wanted[:1] if ours else [sheet for sheet in wanted if not _NOT_OF_BEAMS.search(sheet)] or wanted
        for sheet in dict.fromkeys([*wanted, *(sheet for sheet in visible if re.search("(?i)flex", sheet))]):
            try:
                table = find_table(book.grid(sheet), request, shared=True)
                table.report.source = _source(path, sheet)
                if table.program is CSI_DESIGN and all(column.name != "VEd" for column in table.read):
                    flexure.append(table)
                if sheet in wanted:
                    tables.append(_with_shear(table))
            except InputError as fault:
                faults[sheet] = fault
        if not tables:
            raise _no_sheet(faults)
        units = _program_units(book)
    used = [table for table in tables if table.program] or tables
    for table in used:
        table.program_units = units
        if table.program is CSI_DESIGN and flexure:
            add_moments(table, flexure[0])
    unusable = [sheet for sheet, fault in faults.items() if not isinstance(fault, NoList) and "force" in sheet.lower()]
    if unusable:
        used[0].report.warnings.append(f'the sheet "{unusable[0]}" is not read: {faults[unusable[0]]}')
    return used


def _program_units(book: Sheets) -> str:
    """Those that a Program Control sheet names, unless they are kN. A table's own units come before them."""
    for sheet in (sheet for sheet in book.names(None) if sheet.lower() == "program control"):
        for text in (cell for row in book.grid(sheet).rows[:9] for cell in row if isinstance(cell, str)):
            if re.fullmatch(r"(?i)(n|lbf?|kip|kgf?|tonf?)\W+(mm|cm|m|in|ft)(\W+[cf])?", text):
                return text
    return ""


def _with_shear(table: Table) -> Table:
    if all(column.name != "VEd" for column in table.read):
        how = f"no column is read as the design shear. Name it: {table.request.how_to_map('VEd', 'heading')}"
        if any(column.name in ("bars", "Asl", "rho") for column in table.read):
            how = "it has bars and no shear. The forces come first, and the schedule after them"
        raise InputError(find_shear(table.columns, table.request) or how)
    return table


def _join(exports: Sequence[Table], schedule: Table) -> BeamList:
    request = schedule.request
    for heading in (*request.maps.values(), *request.ignore):
        if not any(columns_headed(heading, table.layout.headings, table.grid) for table in (*exports, schedule)):
            raise InputError(f'neither the forces nor the schedule has a column headed "{heading}"')
    given = {*schedule.sets, *(column.name for column in schedule.read)}
    if schedule.program and not given & {"bars", "Asl", "rho", "top_bars", "bar_count"}:
        raise NoList("it holds forces and no bars. The forces come first, and the schedule after --beams")
    return join([table.copy() for table in exports], schedule)
