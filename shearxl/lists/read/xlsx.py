"""xlsx and xlsm. calamine gives the values quickly, and a pass over the sheet's XML adds what it leaves out."""

import posixpath
import re
import zipfile
from functools import cache
from pathlib import Path
from typing import IO, Any
from xml.etree import ElementTree
from xml.parsers import expat

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from shearxl.lists.read.grid import Grid, Merge, Percent, check_size, is_percent_format

BUILT_IN_PERCENT = {"9", "10"}  # number formats
_MARKS = (b"<f", b't="e"', b"'e'", b"<mergeCell", b'hidden="1"', b'hidden="true"', b":row", b"\0")
_FAR_CELL = re.compile(rb'<c r="(?:[B-Z][A-Z]|A[N-Z]|A[A-Z][A-Z])')
_ROW = re.compile(rb'<row r="(\d+)"')


class Book:
    def __init__(self, path: Path) -> None:
        with zipfile.ZipFile(path) as archive:
            workbook = ElementTree.fromstring(archive.read("xl/workbook.xml"))
            links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
            self.members = {name.lower(): name for name in archive.namelist()}
            styles = self.members.get("xl/styles.xml")
            self.percent_styles = _percent_styles(ElementTree.fromstring(archive.read(styles))) if styles else set()
        targets = {link.get("Id"): posixpath.normpath(posixpath.join("/xl", link.get("Target", ""))) for link in links}
        self.parts = {
            sheet.get("name"): targets[value].lstrip("/").lower()
            for sheet in workbook.iterfind("{*}sheets/{*}sheet")
            for name, value in sheet.items()
            if name.endswith("}id") and value in targets
        }
        self.uncalculated = any(c.get("fullCalcOnLoad") in ("1", "true") for c in workbook.iterfind("{*}calcPr"))
        self.path = path
        with path.open("rb") as file:  # from a path, calamine would go by the extension
            self.values = CalamineWorkbook.from_filelike(file)
        self.sheets = {
            sheet.name: sheet.visible == SheetVisibleEnum.Visible
            for sheet in self.values.sheets_metadata
            if sheet.typ == SheetTypeEnum.WorkSheet
        }

    def close(self) -> None:
        self.values.close()

    def grid(self, sheet: str) -> Grid:
        with zipfile.ZipFile(self.path) as archive, archive.open(self.members[self.parts[sheet]]) as part:
            if _is_plain(part, self.percent_styles):
                return Grid(self.values.get_sheet_by_name(sheet).to_python(skip_empty_area=False), sheet)
            part.seek(0)
            scan = Scan(part, self.percent_styles)  # which checks the size before calamine sets memory aside
        rows: list[list[Any]] = self.values.get_sheet_by_name(sheet).to_python(skip_empty_area=False)
        rows += [[] for _ in range(scan.height - len(rows))]
        for row in rows:
            row.extend([""] * (scan.width - len(row)))
        for row_index, column in scan.percents:
            if type(rows[row_index][column]) in (int, float):
                rows[row_index][column] = Percent(rows[row_index][column])
        # A program that cannot calculate saves each formula with no value, or with 0 and a request to Excel.
        placeholders = self.uncalculated and all(rows[r][c] in ("", 0) for r, c in scan.formulas)
        for (row_index, column), text in scan.formulas.items():
            cell = rows[row_index][column]
            if (cell == "" and (row_index, column) not in scan.texts) or (placeholders and cell == 0):
                rows[row_index][column] = f"={''.join(text) or '(formula)'}"
        for (row_index, column), text in scan.errors.items():
            rows[row_index][column] = "".join(text) or "#VALUE!"
        return Grid(rows, sheet, merges=scan.merges, hidden=scan.hidden)


def _is_plain(part: IO[bytes], percent_styles: set[str]) -> bool:
    """Whether calamine's values are all that a sheet holds, within column AM. Too long a sheet is refused.

    Searching its text takes a fraction of the time that parsing it would.
    """
    styles = [f' s="{style}"'.encode() for style in percent_styles]
    plain, rest = "0" not in percent_styles, b""
    while chunk := part.read(1 << 22):
        text = rest + chunk
        end = text.rfind(b"<")
        text, rest = text[:end], text[end:]
        last_value = max(text.rfind(b"</v>"), text.rfind(b"</is>"), 0)
        if row := _ROW.match(text, max(text.rfind(b"<row ", 0, last_value), 0), last_value):
            check_size(int(row[1]), 1)
        plain = plain and text.count(b"</c>") <= text.count(b'<c r="') + 1 and not _FAR_CELL.search(text)
        plain = (
            plain and text.count(b"<row") == text.count(b'<row r="') and not any(m in text for m in (*_MARKS, *styles))
        )
    return plain


def _percent_styles(styles: ElementTree.Element) -> set[str]:
    own = {code.get("numFmtId"): code.get("formatCode", "") for code in styles.iterfind("{*}numFmts/{*}numFmt")}
    ids = (style.get("numFmtId") for style in styles.iterfind("{*}cellXfs/{*}xf"))
    return {
        str(index)
        for index, number in enumerate(ids)
        if (is_percent_format(own[number]) if number in own else number in BUILT_IN_PERCENT)
    }


@cache
def _column_index(letters: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters.upper()))) - 1


def _position(reference: str) -> tuple[int, int]:
    letters = reference.rstrip("0123456789")
    return int(reference[len(letters) :]) - 1, _column_index(letters)


class Scan:
    """A sheet's extent, error cells, formulas, per-cent cells, merged cells and hidden rows."""

    def __init__(self, part: IO[bytes], percent_styles: set[str]) -> None:
        self.percent_styles = percent_styles
        self.height = self.width = 0
        self.errors: dict[tuple[int, int], list[str]] = {}
        self.formulas: dict[tuple[int, int], list[str]] = {}
        self.texts: set[tuple[int, int]] = set()  # formulas whose saved value is text, which may be empty
        self.percents: list[tuple[int, int]] = []
        self.merges: list[Merge] = []
        self.hidden: set[int] = set()
        self.row = self.column = -1
        self.cell: dict[str, str] | None = None
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler = self._start
        self.parser.ParseFile(part)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "c":
            self.cell = attributes
            reference = attributes.get("r")
            self.column = _column_index(reference.rstrip("0123456789")) if reference else self.column + 1
        elif tag in ("v", "is", "f") and self.cell is not None:
            self._content(tag, self.cell)
        elif tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 2)) - 1, -1
            if attributes.get("hidden") in ("1", "true"):
                self.hidden.add(self.row)
        elif tag == "mergeCell":
            first, _, last = attributes["ref"].partition(":")
            self.merges.append(Merge(*_position(first), *_position(last or first)))
        elif tag == "extLst":
            self.cell = None  # rules for validation and colour have formulas too
        elif ":" in tag:
            self._start(tag.rpartition(":")[2], attributes)

    def _content(self, tag: str, cell: dict[str, str]) -> None:
        if self.row >= self.height or self.column >= self.width:
            self.height, self.width = max(self.height, self.row + 1), max(self.width, self.column + 1)
            check_size(self.height, self.width)
        kind = cell.get("t")
        if tag == "f":
            self._collect(self.formulas)
        elif kind == "e":
            self._collect(self.errors)
        elif kind == "str":
            self.texts.add((self.row, self.column))
        elif cell.get("s", "0") in self.percent_styles:
            self.percents.append((self.row, self.column))

    def _collect(self, texts: dict[tuple[int, int], list[str]]) -> None:
        """Keep the text of this one element. Listening to every element would double the time."""
        pieces = texts[self.row, self.column] = []
        self.parser.CharacterDataHandler = pieces.append
        self.parser.EndElementHandler = self._stop_collecting

    def _stop_collecting(self, tag: str) -> None:
        self.parser.CharacterDataHandler = self.parser.EndElementHandler = None
