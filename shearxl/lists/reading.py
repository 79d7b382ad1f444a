"""Reading a list from a file, with its workbook's other sheets, or from the cells of an open workbook."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from shearxl.cell_errors import error_in
from shearxl.core.status import InputError
from shearxl.lists.columns import Table
from shearxl.lists.columns.blocks import NoList, Sheet, read_sheet
from shearxl.lists.columns.find import table_of
from shearxl.lists.columns.header import filled, is_value
from shearxl.lists.columns.prose import read_prose
from shearxl.lists.columns.rows import line_of
from shearxl.lists.exports.recognise import table_in
from shearxl.lists.exports.sheets import find_exports
from shearxl.lists.numbers.beam_list import BeamList, read_beams
from shearxl.lists.read import opened
from shearxl.lists.read.grid import Grid, cell_text, check_size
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
CALCULATED = "From the add-in's SHEAR_TABLE"  # the subtitle of the results in the template of release 1.1


class Range(NamedTuple):
    """Cells of an open workbook: their values, their number formats if the host sees them, and the first's place."""

    rows: Rows
    formats: Rows | None = None
    first: tuple[int, int] = (0, 0)


def read_file(path: str | Path, request: Request | None = None) -> BeamList:
    """The list in a workbook or a text file. Raises InputError."""
    asked = request or Request()
    table = read_sheets(Path(path), asked.sheet, asked)
    if table.program and table.grid.sheet:  # its workbook's other sheets may add to it, or hold more forces
        with opened(Path(path)) as book:
            table, *more = find_exports(book, asked, Path(path).name) or [table]
            if more:
                sheets = some([f'"{export.grid.sheet}"' for export in (table, *more)])
                raise InputError(
                    f"the sheets {sheets} hold forces: choose with --sheet, or give a schedule with --beams"
                )
    try:
        return read_beams(table)
    except InputError as fault:
        where = f'on sheet "{table.grid.sheet}", ' if table.grid.sheet else ""
        raise InputError(f"Cannot use {path}: {where}{fault}") from None


def read_cells(
    rows: Rows, request: Request | None = None, formats: Rows | None = None, first: tuple[int, int] = (0, 0)
) -> BeamList:
    """A list from an open workbook: its cells' values and, where the host can see them, their number formats."""
    try:
        beams = read_beams(read_range(Range(rows, formats, first), request or Request()))
    except InputError as fault:
        raise InputError(f"Cannot read the list: {fault}") from None
    beams.height = len(rows)
    return beams


def read_range(source: Range, request: Request, shared: bool = False) -> Table:
    """With `shared`, the request is also for a second range. Raises InputError."""
    rows = source.rows
    height = len(source.rows)
    while height and all(cell is None or cell == "" for cell in rows[height - 1]):
        height -= 1
    check_size(height, max(map(len, rows[:height]), default=0))
    grid = Grid([[error_in(cell) or cell for cell in row] for row in rows[:height]], first=source.first)
    grid.sees_formats = source.formats is not None
    for row, (cells, codes) in enumerate(zip(grid.rows, source.formats or (), strict=False)):
        for column, code in enumerate(codes[: len(cells)]):
            if code and code != "General":
                grid.show(row, column, str(code))
    return table_in(grid, request, shared) or table_of(read_sheet(grid, request, shared), request, shared)


def read_sheets(path: Path, wanted: str | None, request: Request, shared: bool = False) -> Table:
    """The list on the `wanted` sheet, or else the first one with the beams of the others. Raises InputError.

    Sheets that hold no beams are read as notes. With `shared`, the request is also for a second file.
    """
    with opened(path) as book:
        visible = book.names(None)
        for telling, others in OUR_WORKBOOKS.items():
            if set(telling) <= set(visible):
                visible = [name for name in visible if name not in (*telling[1:], *others)]
        chosen = book.names(wanted) if wanted else visible
        grids = {name: book.grid(name) for name in dict.fromkeys([*chosen, *visible])}
        grids = {name: grid for name, grid in grids.items() if not _subtitle(grid).startswith(CALCULATED)}
        table = _table_in(grids, [name for name in chosen if name in grids], request, shared)
        if hidden := [f'"{name}"' for name, shown in book.book.sheets.items() if not shown and name not in chosen]:
            table.report.warnings.append(f"Hidden sheets are not read: {some(hidden)}")
    table.report.source = f'{path.name}, sheet "{table.grid.sheet}"' if table.grid.sheet else path.name
    return table


def _subtitle(grid: Grid) -> str:
    return "".join(map(line_of, grid.rows[1:2]))


def _table_in(grids: dict[str, Grid], chosen: list[str], request: Request, shared: bool) -> Table:
    found: dict[str, Sheet | Table] = {}
    faults: dict[str, InputError] = {}
    for name, grid in grids.items():
        try:
            found[name] = table_in(grid, request, shared) or read_sheet(grid, request, shared)
        except InputError as fault:
            faults[name] = fault
    sheets = {name: sheet for name, sheet in found.items() if isinstance(sheet, Sheet)}
    ranks = {name: sheets[name].blocks[0].rank if name in sheets else 1 for name in chosen if name in found}
    if not ranks:
        raise _no_sheet({name: faults[name] for name in chosen})
    first = found[max(ranks, key=ranks.__getitem__)]
    if isinstance(first, Table):
        return first
    used = _gather(first, grids, sheets, [name for name in grids if name in faults], chosen, shared)
    try:
        table = table_of(first, request, shared)
    except InputError as fault:
        raise _no_sheet({first.grid.sheet: fault}) from None
    if unread := [f'"{name}"' for name in found if name not in used]:
        table.report.warnings.append(f"These sheets are not read as part of the list: {some(unread)}")
    return table


def _gather(
    first: Sheet, grids: dict[str, Grid], sheets: dict[str, Sheet], prose: list[str], chosen: list[str], shared: bool
) -> set[str]:
    """Give a list the beams and the notes of the other sheets, and name the sheets that were used."""
    used = {first.grid.sheet}
    for name, sheet in sheets.items():
        block = sheet.blocks[0]
        if block.rank or block.labels == first.blocks[0].labels:
            if name in chosen and sheet is not first:
                first.others.append(sheet)
                used.add(name)
        elif not (shared and block.has_shears):  # which may be the forces that are to be joined
            prose = [*prose, name]
    for name in prose:
        lines = _notes(grids[name])
        first.notes += lines
        first.among |= {line for line in lines if name in sheets or _may_be_of_its_table(line)}
    return used.union(prose)


def _may_be_of_its_table(line: str) -> bool:
    """Units in a row of headings, or ones that would lessen the forces, are not taken from another sheet."""
    prose = read_prose(line)
    return prose.lessens or bool(prose.units and ", " in line)


def _notes(grid: Grid) -> list[str]:
    """The lines of a sheet that holds no beams. Rows of bare numbers, and the tables of a program, say nothing."""
    if any(cell_text(cell).startswith("TABLE:") for row in grid.rows[:1] for cell in row[:1]):
        return []
    rows = (row for row in grid.rows if not all(map(is_value, filled(row).values())))
    return [*map(line_of, rows), *map(cell_text, grid.comments.values())]


def _no_sheet(faults: dict[str, InputError]) -> InputError:
    if not faults:
        return InputError("it has no visible worksheet")
    sheet = min(faults, key=lambda sheet: (isinstance(faults[sheet], NoList), str(faults[sheet]) == "it is empty"))
    others = [f'"{other}"' for other in faults if other != sheet]
    tried = f"\n  No other sheet could be used either ({some(others)}): --sheet gives the reason" if others else ""
    return InputError(f'on sheet "{sheet}", {faults[sheet]}{tried}' if sheet else str(faults[sheet]))
