"""Excel 97 to 2003 workbooks, through xlrd, which sees error cells and number formats."""

import io
from pathlib import Path
from typing import Any

import xlrd

from shearxl.core.status import InputError
from shearxl.lists.read.grid import Grid, Merge


class Book:
    def __init__(self, path: Path) -> None:
        data = path.read_bytes()
        if "EncryptedPackage".encode("utf-16-le") in data:  # a locked xlsx is kept in the old container
            raise InputError("it is protected by a password. Save a copy without one")
        self.book = xlrd.open_workbook(file_contents=data, formatting_info=True, logfile=io.StringIO())
        self.sheets = {sheet.name: not sheet.visibility for sheet in self.book.sheets()}
        codes = {key: entry.format_str or "" for key, entry in self.book.format_map.items()}
        self.formats = [codes.get(style.format_key, "") for style in self.book.xf_list]

    def grid(self, sheet: str) -> Grid:
        """The cells of the named sheet, with its merges, hidden rows, comments and number formats."""
        page = self.book.sheet_by_name(sheet)
        grid = Grid([[self._cell(cell) for cell in row] for row in page.get_rows()], sheet)
        grid.merges = [Merge(top, left, bottom - 1, right - 1) for top, bottom, left, right in page.merged_cells]
        grid.hidden = {row for row, info in page.rowinfo_map.items() if info.hidden}
        grid.comments = {place: note.text for place, note in page.cell_note_map.items()}
        for row, cells in enumerate(page.get_rows()):
            for column, cell in enumerate(cells):
                grid.show(row, column, self.formats[cell.xf_index or 0])
        return grid

    def _cell(self, cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(cell.value, "#VALUE!")
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        if cell.ctype == xlrd.XL_CELL_DATE and 0 <= cell.value < 2.9e6:
            moment = xlrd.xldate_as_datetime(cell.value, self.book.datemode)
            return moment.time() if cell.value < 1 else moment
        if cell.ctype == xlrd.XL_CELL_TEXT and not cell.value and self.book.user_name in ("", "None"):
            return "=(formula)"  # a program that cannot calculate saves empty text for a formula, and no user's name
        return cell.value
