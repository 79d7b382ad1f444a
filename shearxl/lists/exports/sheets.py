"""What the other sheets of an analysis program's workbook add to its table of forces."""

from dataclasses import replace

import numpy as np

from shearxl.lists.columns.table import Table
from shearxl.lists.exports.places import read_places
from shearxl.lists.read.grid import Grid, cell_text


def add_columns(shears: Table, other: Table) -> None:
    """Give a shear envelope the moments of a flexure envelope or the lengths of the frames, row by row."""

    def keys(table: Table) -> list[tuple[str, ...]]:
        places = read_places(table)
        marks = [texts for column, texts in places.marks if column.key in shared]
        parts = [places.storey, *marks, *([places.station] if other.named("MEd") else [])]
        return list(zip(*(part.cells for part in parts), strict=True))

    shared = {column.key for column in shears.columns} & {column.key for column in other.columns}
    rows = {key: row for row, key in enumerate(keys(other))}
    found = np.array([rows.get(key, -1) for key in keys(shears)])
    for column in (column for column in other.named("MEd", "span") if column.key not in shared):
        cells = [None if row < 0 else column.cells[row] for row in found.tolist()]
        sign = np.broadcast_to(column.sign, other.size)[found]
        shears.columns.append(
            replace(column, cells=cells, sign=sign, letter=f'{column.letter} of "{other.grid.sheet}"')
        )


def categories_in(grid: Grid, name: str, category: str) -> dict[str, str]:
    """Each combination's limit state, from the sheet that defines them under these two headings."""
    header, *rows = grid.rows or [[]]
    records = (dict(zip(map(cell_text, header), map(cell_text, row), strict=False)) for row in rows)
    return {
        record.get(name, ""): record.get("National standard", "") if "national" in kind.lower() else kind
        for record in records
        if (kind := record.get(category, ""))
    }
