"""An analysis program's workbook: its tables of beams' forces, with what its other sheets add to them."""

from dataclasses import replace

import numpy as np

from shearxl.core.status import InputError
from shearxl.lists.columns import Table
from shearxl.lists.exports.places import read_places
from shearxl.lists.exports.programs import ETABS_FLEXURE, ETABS_FRAMES, ETABS_SHEAR
from shearxl.lists.exports.recognise import table_in
from shearxl.lists.read import Sheets
from shearxl.lists.read.grid import cell_text
from shearxl.lists.request import Request


def find_exports(book: Sheets, request: Request, file_name: str) -> list[Table]:
    """Every table of forces that a known program wrote, or that on `request.sheet`. Raises InputError."""

    def tables_on(sheets: list[str]) -> list[Table]:
        found = []
        for sheet in sheets:
            try:
                table = table_in(book.grid(sheet), request, shared=True)
            except InputError as fault:
                raise InputError(f'on sheet "{sheet}", {fault}' if sheet else str(fault)) from None
            if table:
                table.report.source = f'{file_name}, sheet "{sheet}"' if sheet else file_name
                found.append(table)
        return found

    tables = tables_on(book.names(request.sheet))
    exports = [table for table in tables if table.program not in (ETABS_FLEXURE, ETABS_FRAMES)]
    for table in exports:
        if table.program is ETABS_SHEAR:
            others = tables_on(book.names(None)) if request.sheet else tables
            for other in (other for other in others if other.program in (ETABS_FLEXURE, ETABS_FRAMES)):
                _add_columns(table, other)
        if table.program.categories:
            table.categories = _categories(book, *table.program.categories)
    return exports


def _add_columns(shears: Table, other: Table) -> None:
    """Give a shear envelope the moments of a flexure envelope or the lengths of the frames, row by row."""

    def keys(table: Table) -> list[tuple[str, ...]]:
        places = read_places(table)
        marks = [texts for column, texts in places.marks if column.key in shared]
        parts = [places.storey, *marks, *([places.station] if other.program is ETABS_FLEXURE else [])]
        return list(zip(*(part.cells for part in parts), strict=True))

    shared = {column.key for column in shears.columns} & {column.key for column in other.columns}
    rows = {key: row for row, key in enumerate(keys(other))}
    found = np.array([rows.get(key, -1) for key in keys(shears)])
    for column in other.columns:
        if column.name in ("MEd", "span") and column.key not in shared:
            cells = [None if row < 0 else column.cells[row] for row in found.tolist()]
            sign = np.broadcast_to(column.sign, other.size)[found]
            letter = f'{column.letter} of "{other.grid.sheet}"'
            shears.columns.append(replace(column, cells=cells, sign=sign, letter=letter))


def _categories(book: Sheets, sheet: str, name: str, category: str) -> dict[str, str]:
    """Each combination's limit state, from the sheet that defines them."""
    header, *rows = (book.grid(sheet).rows if sheet in book.names(None) else []) or [[]]
    records = (dict(zip(map(cell_text, header), map(cell_text, row), strict=False)) for row in rows)
    return {
        record.get(name, ""): record.get("National standard", "") if "national" in kind.lower() else kind
        for record in records
        if (kind := record.get(category, ""))
    }
