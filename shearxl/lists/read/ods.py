"""OpenDocument spreadsheets. Each cell states its type, errors and percentages included, which calamine drops."""

import zipfile
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, iterparse

from shearxl.core.status import InputError
from shearxl.lists.read.grid import Grid, Merge, Percent, check_size

OFFICE, TABLE, TEXT, STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text", "style")
)
CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"


class Book:
    def __init__(self, path: Path) -> None:
        self.grids: dict[str, Grid | InputError] = {}
        self.sheets: dict[str, bool] = {}
        with zipfile.ZipFile(path) as archive:
            if b"encryption-data" in archive.read("META-INF/manifest.xml"):
                raise InputError("it is protected by a password. Save a copy without one")
            with archive.open("content.xml") as content:
                self._read(element for _, element in iterparse(content))

    def close(self) -> None:
        self.grids.clear()

    def grid(self, sheet: str) -> Grid:
        grid = self.grids[sheet]
        if isinstance(grid, InputError):
            raise grid
        return grid

    def _read(self, elements: Iterator[Element]) -> None:
        hidden_styles, sheet = set(), Sheet()
        for element in elements:
            if element.tag == f"{TABLE}table-row":
                sheet.add(element)
                element.clear()
            elif element.tag == f"{TABLE}table":
                name = sheet.grid.sheet = element.get(f"{TABLE}name", "")
                self.grids[name] = sheet.fault or sheet.grid
                self.sheets[name] = element.get(f"{TABLE}style-name") not in hidden_styles
                sheet = Sheet()
            elif element.tag == f"{STYLE}style" and any(part.get(f"{TABLE}display") == "false" for part in element):
                hidden_styles.add(element.get(f"{STYLE}name"))


class Sheet:
    """Gathers rows. Empty rows and cells are repeated out to the sheet's edge, so they are added only when passed."""

    def __init__(self) -> None:
        self.grid = Grid([])
        self.next_row = self.width = 0
        self.fault: InputError | None = None

    def add(self, element: Element) -> None:
        top, rows = self.next_row, self.grid.rows
        self.next_row += int(element.get(f"{TABLE}number-rows-repeated", 1))
        try:
            cells = [] if self.fault else self._cells(element, top)
        except InputError as fault:
            self.fault, cells = fault, []
        if cells:
            rows += [[] for _ in range(top - len(rows))]
            rows += [list(cells) for _ in range(top, self.next_row)]
            if element.get(f"{TABLE}visibility") in ("collapse", "filter"):
                self.grid.hidden.update(range(top, self.next_row))

    def _cells(self, row: Element, top: int) -> list[Any]:
        cells: list[Any] = []
        column = 0
        for cell in row:
            left, column = column, column + int(cell.get(f"{TABLE}number-columns-repeated", 1))
            value = _value(cell) if cell.tag == f"{TABLE}table-cell" else ""
            if value != "":
                self.width = max(self.width, column)
                check_size(self.next_row, self.width)
                cells += [""] * (left - len(cells)) + [value] * (column - left)
                down, across = (int(cell.get(f"{TABLE}number-{way}-spanned", 1)) for way in ("rows", "columns"))
                if down * across > 1:
                    self.grid.merges.append(Merge(top, left, top + down - 1, left + across - 1))
        return cells


def _value(cell: Element) -> Any:
    kind, formula = cell.get(f"{OFFICE}value-type"), cell.get(f"{TABLE}formula")
    if cell.get(f"{CALC}value-type") != "error":
        if kind in ("float", "currency", "percentage"):
            return (Percent if kind == "percentage" else float)(cell.get(f"{OFFICE}value", "nan"))
        if kind == "boolean":
            return cell.get(f"{OFFICE}boolean-value") == "true"
        if kind == "date":
            return datetime.fromisoformat(cell.get(f"{OFFICE}date-value", "")).replace(tzinfo=None)
    lines = cell.findall(f"{TEXT}p")
    if formula and not (kind or lines):
        return f"={formula.partition('=')[2]}"
    return "\n".join(map(_text, lines))


def _text(element: Element) -> str:
    inner = (" " if part.tag in (f"{TEXT}s", f"{TEXT}tab", f"{TEXT}line-break") else _text(part) for part in element)
    return (element.text or "") + "".join(text + (part.tail or "") for text, part in zip(inner, element, strict=True))
