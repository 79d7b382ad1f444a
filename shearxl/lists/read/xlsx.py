"""xlsx and xlsm. calamine gives the values, and a pass over the sheet's XML adds what it leaves out."""

import io
import posixpath
import re
import zipfile
from functools import cache, cached_property
from itertools import product
from pathlib import Path
from typing import IO
from xml.etree.ElementTree import Element, fromstring
from xml.parsers import expat

from python_calamine import CalamineWorkbook, CellError

from shearxl.lists.read.grid import Grid, Merge, check_size, format_words, is_percent_format

BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"}
YES, NO = ("1", "true"), ("0", "false")
HUGE = 200_000_000  # bytes of XML: a smaller sheet may owe the extent that it declares to empty, formatted cells
_EXTENT = re.compile(rb'<dimension ref="\w+:(\w+)"')
_CELL = re.compile(rb' r="([A-Z]+\d+)"')


class Book:
    def __init__(self, path: Path) -> None:
        self.data = path.read_bytes()  # from a path, calamine would go by the extension, and keep the file open
        self.archive = zipfile.ZipFile(io.BytesIO(self.data))
        self.members = {name.lower(): name for name in self.archive.namelist()}
        workbook, links = self._xml("xl/workbook.xml"), self._links("xl/workbook.xml")
        self.sheets: dict[str, bool] = {}
        self.parts: dict[str, str] = {}
        for sheet in workbook.iterfind("{*}sheets/{*}sheet"):
            part = next((links.get(value, "") for name, value in sheet.items() if name.endswith("}id")), "")
            if part and not re.search("(chart|dialog|macro)sheets/", part):
                self.sheets[sheet.attrib["name"]] = sheet.get("state", "visible") == "visible"
                self.parts[sheet.attrib["name"]] = part
        self.formats = _telling_formats(self._xml("xl/styles.xml"))
        settings = next(workbook.iterfind("{*}calcPr"), Element("none"))
        # A program that cannot calculate saves each formula with no value or with 0, and leaves it to Excel.
        self.uncalculated = settings.get("fullCalcOnLoad") in YES or settings.get("calcOnSave") in NO
        self.stale = settings.get("calcCompleted") in NO  # saved by Excel with changes that it had not calculated

    @cached_property
    def values(self) -> CalamineWorkbook:
        """The workbook as calamine reads it, opened when it is first needed."""
        return CalamineWorkbook.from_filelike(io.BytesIO(self.data))

    def _xml(self, part: str) -> Element:
        return fromstring(self.archive.read(self.members[part])) if part in self.members else Element("none")

    def _links(self, part: str) -> dict[str | None, str]:
        folder, name = posixpath.split(f"/{part}")
        links = self._xml(f"{folder[1:]}/_rels/{name}.rels")
        return {k.get("Id"): posixpath.normpath(posixpath.join(folder, k.get("Target", "")))[1:].lower() for k in links}

    def grid(self, sheet: str) -> Grid:
        """The cells of the named sheet, with its merges, hidden rows and comments. Its size is checked first."""
        with self.archive.open(self.members[self.parts[sheet]]) as part:
            _check_length(part, self.archive.getinfo(part.name).file_size)
            part.seek(0)
            scan = Scan(part, self.formats)
        check_size(scan.height, scan.width, scan.filled)  # before calamine sets memory aside for every cell
        page = self.values.get_sheet_by_name(sheet, load_merged_cells=True)
        grid = Grid(page.to_python(skip_empty_area=False, preserve_errors=True), sheet, hidden=scan.hidden)
        grid.merges = [Merge(*first, *last) for first, last in page.merged_cell_ranges]
        grid.rows += [[] for _ in range(scan.height - len(grid.rows))]
        for cells in grid.rows:
            cells.extend([""] * (scan.width - len(cells)))
            if CellError in map(type, cells):
                cells[:] = [cell.value if isinstance(cell, CellError) else cell for cell in cells]
        for row, column, is_text in scan.formulas:
            cell = grid.rows[row][column]
            if self.stale or (cell == "" and not is_text) or (self.uncalculated and cell == 0 and cell is not False):
                grid.rows[row][column] = "=(formula)"
        for row, column, code in scan.formatted:
            grid.show(row, column, code)
        for link in (link for link in self._links(self.parts[sheet]).values() if "/comments" in link):
            for comment in self._xml(link).iterfind(".//{*}comment"):
                grid.comments[_position(comment.get("ref", "A1"))] = "".join(comment.itertext())
        return grid


def _check_length(part: IO[bytes], size: int) -> None:
    """Refuse too long a sheet by a glance at the last value of each block. Parsing it would take far longer."""
    while block := part.read(1 << 20):
        value = max(block.rfind(b"</v>"), block.rfind(b"</is>"), 0)
        declared = _EXTENT.search(block, 0, 2000) if size > HUGE else None
        if cell := declared or _CELL.search(block, max(block.rfind(b"<c ", 0, value), 0), value):
            row, column = _position(cell[1].decode())
            check_size(row + 1, column + 1)


def _telling_formats(styles: Element) -> dict[str, str]:
    """The number format of each style that shows a percentage or words."""
    own = {code.get("numFmtId", ""): code.get("formatCode", "") for code in styles.iterfind("{*}numFmts/{*}numFmt")}
    codes = ((BUILT_IN_FORMATS | own).get(s.get("numFmtId", ""), "") for s in styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(index): code for index, code in enumerate(codes) if is_percent_format(code) or format_words(code)}


@cache
def _column_index(letters: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters.upper()))) - 1


def _position(reference: str) -> tuple[int, int]:
    letters = reference.rstrip("0123456789")
    return int(reference[len(letters) :]) - 1, _column_index(letters)


class Scan:
    """A sheet's extent, formulas, cells with a telling format, and hidden rows."""

    def __init__(self, part: IO[bytes], formats: dict[str, str]) -> None:
        self.formats = formats
        self.height = self.width = self.filled = 0
        self.formulas: list[tuple[int, int, bool]] = []  # and whether the value is text, which may be empty
        self.formatted: list[tuple[int, int, str]] = []
        self.hidden: set[int] = set()
        self.row = self.column = -1
        self.cell: dict[str, str] = {}
        parser = expat.ParserCreate()
        parser.StartElementHandler = self._start
        parser.ParseFile(part)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "c":
            self.cell = attributes
            self.column = _column_index(attributes["r"].rstrip("0123456789")) if "r" in attributes else self.column + 1
        elif tag == "v" or tag == "is":
            self.filled += 1
            if self.row >= self.height or self.column >= self.width:
                self._reach(self.row, self.column)
            if self.formats and (code := self.formats.get(self.cell.get("s", "0"))):
                self.formatted.append((self.row, self.column, code))
        elif tag == "row":
            self.row = int(attributes.get("r", self.row + 2)) - 1
            self.column = -1
            if attributes.get("hidden") in YES:
                self.hidden.add(self.row)
        elif tag == "f":
            is_array = attributes.get("t") == "array"  # whose later cells hold only values
            bottom, right = _position(attributes["ref"].split(":")[-1]) if is_array else (self.row, self.column)
            self._reach(bottom, right)
            for row, column in product(range(self.row, bottom + 1), range(self.column, right + 1)):
                self.formulas.append((row, column, is_array or self.cell.get("t") == "str"))
        elif ":" in tag and not tag.startswith(("xm:", "xdr:")):  # colour rules have formulas, and controls have rows
            self._start(tag.rpartition(":")[2], attributes)

    def _reach(self, row: int, column: int) -> None:
        self.height = max(self.height, row + 1)
        self.width = max(self.width, column + 1)
        check_size(self.height, self.width)
