"""OpenDocument spreadsheets. Each cell states its type and the text that it shows, which calamine drops."""

import re
import zipfile
from datetime import datetime
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, iterparse

from shearxl.core.status import InputError
from shearxl.lists.read.grid import Grid, Merge, check_size

OFFICE, TABLE, TEXT, STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text", "style")
)
CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_DIGITS = re.compile(r"[-+−(]?[\d.,#][\d.,'\s#]*(?:E[-+]\d+)?\)?")  # of a number as it is shown


class Book:
    def __init__(self, path: Path) -> None:
        self.tables: dict[str, Sheet] = {}
        self.sheets: dict[str, bool] = {}
        hidden_styles = set()
        sheet = Sheet()
        with zipfile.ZipFile(path) as archive, archive.open("content.xml") as content:
            if b"encryption-data" in archive.read("META-INF/manifest.xml"):
                raise InputError("it is protected by a password. Save a copy without one")
            for _, element in iterparse(content):
                if element.tag == f"{TABLE}table-row":
                    sheet.add(element)
                    element.clear()
                elif element.tag == f"{TABLE}table":
                    name = sheet.grid.sheet = element.get(f"{TABLE}name", "")
                    self.tables[name] = sheet
                    self.sheets[name] = element.get(f"{TABLE}style-name") not in hidden_styles
                    sheet = Sheet()
                elif element.tag == f"{STYLE}style" and any(part.get(f"{TABLE}display") == "false" for part in element):
                    hidden_styles.add(element.get(f"{STYLE}name"))

    def grid(self, sheet: str) -> Grid:
        """The cells of the named sheet, unless it is past the limits on size."""
        table = self.tables[sheet]
        check_size(len(table.grid.rows), table.width, table.filled)
        return table.grid


class Sheet:
    """Gathers rows. Empty rows and cells are repeated out to the sheet's edge, so they are added only when passed."""

    def __init__(self) -> None:
        self.grid = Grid([])
        self.next_row = self.width = self.filled = 0

    def add(self, element: Element) -> None:
        """Take in one row of the XML, with its repeats, its comments and whether it is hidden."""
        rows = range(self.next_row, self.next_row + int(element.get(f"{TABLE}number-rows-repeated", 1)))
        self.next_row = rows.stop
        columns = range(0)
        for cell in element:
            columns = range(columns.stop, columns.stop + int(cell.get(f"{TABLE}number-columns-repeated", 1)))
            if (note := cell.find(f"{OFFICE}annotation")) is not None:
                self.grid.comments[rows.start, columns.start] = _shown(note)
            if cell.tag == f"{TABLE}table-cell" and (value := _value(cell)) != "":
                self._fill(rows, columns, cell, value)
        if element.get(f"{TABLE}visibility") in ("collapse", "filter") and rows.stop == len(self.grid.rows):
            self.grid.hidden.update(rows)

    def _fill(self, rows: range, columns: range, cell: Element, value: Any) -> None:
        self.width = max(self.width, columns.stop)
        self.filled += len(rows) * len(columns)
        check_size(rows.stop, self.width)
        self.grid.rows += [[] for _ in range(rows.stop - len(self.grid.rows))]
        words = _DIGITS.sub("", _shown(cell)).strip()
        code = "0%" if cell.get(f"{OFFICE}value-type") == "percentage" else f'0 "{words}"'
        for row in rows:
            self.grid.rows[row] += [""] * (columns.start - len(self.grid.rows[row])) + [value] * len(columns)
            for column in columns:
                self.grid.show(row, column, code)
        down, across = (int(cell.get(f"{TABLE}number-{way}-spanned", 1)) for way in ("rows", "columns"))
        if down * across > 1:
            self.grid.merges.append(Merge(rows.start, columns.start, rows.start + down - 1, columns.start + across - 1))


def _value(cell: Element) -> Any:
    kind = cell.get(f"{OFFICE}value-type")
    if cell.get(f"{CALC}value-type") != "error":
        if kind in ("float", "currency", "percentage"):
            return float(cell.get(f"{OFFICE}value", "nan"))
        if kind == "boolean":
            return cell.get(f"{OFFICE}boolean-value") == "true"
        if kind == "date":
            return datetime.fromisoformat(cell.get(f"{OFFICE}date-value", "")).replace(tzinfo=None)
    if (formula := cell.get(f"{TABLE}formula")) and not kind and cell.find(f"{TEXT}p") is None:
        return f"={formula.partition('=')[2]}"
    return _shown(cell)


def _shown(cell: Element) -> str:
    return "\n".join(map(_text, cell.findall(f"{TEXT}p")))


def _text(element: Element) -> str:
    inner = (" " if part.tag in (f"{TEXT}s", f"{TEXT}tab", f"{TEXT}line-break") else _text(part) for part in element)
    return (element.text or "") + "".join(text + (part.tail or "") for text, part in zip(inner, element, strict=True))
