"""Reading a list, or the forces of an analysis with their schedule, from files or from an open workbook."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from shearxl.cell_errors import error_in
from shearxl.core.status import InputError
from shearxl.lists.beam_list import BeamList, read_beams
from shearxl.lists.columns.find import table_of
from shearxl.lists.columns.schema import program_in
from shearxl.lists.columns.sheets import NoList, Sheet, is_about_other_things, lines_about, notes_on, read_sheet
from shearxl.lists.columns.table import Table
from shearxl.lists.columns.units import named_units
from shearxl.lists.exports.join import join
from shearxl.lists.exports.sheets import add_columns, categories_in
from shearxl.lists.read import opened
from shearxl.lists.read.grid import Grid, check_size
from shearxl.lists.report import some
from shearxl.lists.request import Request

Rows: TypeAlias = Sequence[Sequence[Any]]

# Our own workbooks: the sheets that tell each kind, of which the first has the list, and the other sheets it may have.
_RESULTS = ("Schedule", "Strengths", "Summary", "Reading", "Record", "Fibres")
OUR_WORKBOOKS = {
    ("Results", "Record"): _RESULTS,
    ("Results", "Reading"): _RESULTS,
    ("Beams", "Estimates", "Results", "Working"): (),
    ("Tests", "Summary", "Columns", "Ratios", "Example", "Working"): (),
}


class Range(NamedTuple):
    """Cells of an open workbook: their values, their number formats if the host sees them, and the first's place."""

    rows: Rows
    formats: Rows | None = None
    first: tuple[int, int] = (0, 0)


def read_file(path: str | Path, request: Request | None = None) -> BeamList:
    """The list in a workbook or a text file. Raises InputError."""
    asked = request or Request()
    table, *more = _tables_in(Path(path), asked)
    with _causes(f"Cannot use {path}: "):
        if more:
            sheets = some([f'"{export.grid.sheet}"' for export in (table, *more)])
            raise InputError(f"the sheets {sheets} hold forces: choose with --sheet, or give a schedule with --beams")
        with _causes(_on(table.grid.sheet)):
            return read_beams(table)


def read_cells(
    rows: Rows, request: Request | None = None, formats: Rows | None = None, first: tuple[int, int] = (0, 0)
) -> BeamList:
    """A list from an open workbook: its cells' values and, where the host can see them, their number formats."""
    with _causes("Cannot read the list: "):
        return read_beams(_table_in(Range(rows, formats, first), request or Request()))


def join_files(
    forces: str | Path, schedule: str | Path | None, request: Request | None = None, schedule_sheet: str | None = None
) -> BeamList:
    """The beams of a schedule, under the forces that an analysis program exported. Raises InputError.

    With no schedule, each mark of each storey is a beam, with the size and the concrete that the export gives it, and
    a list that is no export is read as it is.
    """
    asked = request or Request()
    exports = _tables_in(Path(forces), asked, bool(schedule), as_forces=True)
    plain = replace(_for_schedule(asked), sheet=schedule_sheet)
    return join(exports, _tables_in(Path(schedule), plain, shared=True)[0] if schedule else None)


def join_cells(forces: Range, schedule: Range | None, request: Request) -> BeamList:
    """`join_files` for an open workbook."""
    with _causes("Cannot read the forces: "):
        export = _table_in(forces, request, bool(schedule))
    with _causes("Cannot read the schedule: "):
        beams = _table_in(schedule, _for_schedule(request), shared=True) if schedule else None
    return join([export], beams)


@contextmanager
def _causes(start: str) -> Iterator[None]:
    try:
        yield
    except InputError as fault:
        raise InputError(f"{start}{fault}") from None


def _on(sheet: str) -> str:
    return f'on sheet "{sheet}", ' if sheet else ""


def _for_schedule(request: Request) -> Request:
    """Units that are named for the forces do not hold for the schedule."""
    sets = {name: value for name, value in request.sets.items() if name.lower() != "units" or not named_units(request)}
    return replace(request, sets=sets)


def _table_in(source: Range, request: Request, shared: bool = False) -> Table:
    rows = source.rows
    height = len(rows)
    while height and all(cell is None or cell == "" for cell in rows[height - 1]):
        height -= 1
    check_size(height, max(map(len, rows[:height]), default=0))
    grid = Grid([[error_in(cell) or cell for cell in row] for row in rows[:height]], first=source.first)
    grid.sees_formats = source.formats is not None
    for row, (cells, codes) in enumerate(zip(grid.rows, source.formats or (), strict=False)):
        for column, code in enumerate(codes[: len(cells)]):
            if code and code != "General":
                grid.show(row, column, str(code))
    return table_of([read_sheet(grid, request, shared)], request, shared)


def _tables_in(path: Path, request: Request, shared: bool = False, as_forces: bool = False) -> list[Table]:
    """A file's beam list, or else each of its tables of forces. With `as_forces`, those come first."""
    with opened(path) as book:
        visible = book.names(None)
        for telling, others in OUR_WORKBOOKS.items():
            if set(telling) <= set(visible):
                visible = [name for name in visible if name not in (*telling[1:], *others)]
        chosen = book.names(request.sheet) if request.sheet else visible
        grid = cache(book.grid)
        exports = [name for name in chosen if (found := program_in(grid(name))) and "VEd" in found[0].headings]
        table = None if exports and as_forces else _typed_list(grid, chosen, visible, request, shared, bool(exports))
        tables = [table] if table else [_export(grid, name, visible, request, shared) for name in exports]
        if hidden := [
            f'"{name}"' for name, shown in book.visible.items() if table and not shown and name not in chosen
        ]:
            tables[0].report.warnings.append(f"Hidden sheets are not read: {some(hidden)}")
    for table in tables:
        table.report.source = f'{path.name}, sheet "{table.grid.sheet}"' if table.grid.sheet else path.name
    return tables


def _export(grid: Callable[[str], Grid], name: str, visible: list[str], request: Request, shared: bool) -> Table:
    """A program's table of forces, with what the workbook's other sheets add to it."""
    with _causes(_on(name)):
        table = table_of([read_sheet(grid(name), request, shared)], request, shared)
    assert table.program
    for other in map(grid, visible if table.program.completed_by else ()):
        if (found := program_in(other)) and found[0] in table.program.completed_by:
            with _causes(_on(other.sheet)):
                add_columns(table, table_of([read_sheet(other, request, True)], request, True))
    if table.program.categories and table.program.categories[0] in visible:
        table.categories = categories_in(grid(table.program.categories[0]), *table.program.categories[1:])
    return table


def _typed_list(
    grid: Callable[[str], Grid], chosen: list[str], visible: list[str], request: Request, shared: bool, optional: bool
) -> Table | None:
    """The likeliest list among the `chosen` sheets, with the beams of the others. The rest are read as notes."""
    sheets: dict[str, Sheet] = {}
    faults: dict[str, InputError] = {}
    apart = [name for name in visible if is_about_other_things(name) and [name] != chosen]
    chosen = [name for name in chosen if name not in apart] or chosen
    for one in map(grid, dict.fromkeys([*chosen, *(name for name in visible if name not in apart)])):
        try:
            sheets[one.sheet] = read_sheet(one, request, shared)
        except InputError as fault:
            faults[one.sheet] = fault
    first = max((sheets[name] for name in chosen if name in sheets), key=lambda sheet: sheet.rank, default=None)
    if optional and not (first and first.rank):
        return None
    if not first:
        raise _no_sheet({name: faults[name] for name in chosen})
    lists = [first]
    notes = [line for name in faults for line in notes_on(grid(name))]
    unread = [f'"{name}"' for name in apart if name not in chosen]
    notes += [line for name in apart if name not in chosen for line in lines_about(first, grid(name))]
    for name, sheet in ((name, sheet) for name, sheet in sheets.items() if sheet is not first):
        is_list = sheet.rank or sheet.blocks[0].labels == first.blocks[0].labels
        if is_list and name in chosen:
            lists.append(sheet)
        elif is_list or sheet.program or (shared and sheet.blocks[0].has("VEd")):  # which may be the forces to join
            unread.append(f'"{name}"')
        else:
            notes += notes_on(sheet.grid, is_table=True)
    with _causes(_on(first.grid.sheet)):
        table = table_of(lists, request, shared, notes)
    if unread:
        table.report.warnings.append(f"These sheets are not read as part of the list: {some(unread)}")
    return table


def _no_sheet(faults: dict[str, InputError]) -> InputError:
    if not faults:
        return InputError("it has no visible worksheet")
    sheet = min(faults, key=lambda sheet: (isinstance(faults[sheet], NoList), str(faults[sheet]) == "it is empty"))
    others = [f'"{other}"' for other in faults if other != sheet]
    tried = f"\n  No other sheet could be used either ({some(others)}): --sheet gives the reason" if others else ""
    return InputError(f"{_on(sheet)}{faults[sheet]}{tried}")
