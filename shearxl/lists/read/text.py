"""CSV and TSV, in the usual encodings and with the usual separators, and results in JSON."""

import codecs
import csv
import io
import json
import locale
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from shearxl.core.status import InputError
from shearxl.lists.layout.header import SEARCHED_ROWS, names_in
from shearxl.lists.read import FORMATS
from shearxl.lists.read.grid import MAX_ROWS, Grid, check_size

SEPARATORS = ",;\t|"
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


class Book:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.sheets = {"": True}

    def close(self) -> None:
        pass

    def grid(self, sheet: str) -> Grid:
        text, warnings = decode(self.path.read_bytes())
        if re.match(r"\s*\[\s*\{", text) and (grid := _records(text)):
            return grid
        if text[:10_000].count("\0") > 3 or re.match(r"\s*(<[?!a-zA-Z]|%PDF|[\[{]\s*[{\"]\S*\s*\S*\":)", text):
            raise InputError(f"it is neither a workbook nor separated text. {FORMATS}")
        if hint := re.match(r'"?sep=(.)"?(?=[\r\n])', text):
            separator, text = hint[1], text[hint.end() :]
        else:
            separator = max(SEPARATORS, key=lambda separator: _merit(text[:50_000], separator))
        rows = _rows(text, separator)
        check_size(len(rows), max(map(len, rows), default=0))
        return Grid(rows, separator=separator, warnings=warnings)


def _records(text: str) -> Grid | None:
    """An array with a flat object for each beam. A repeated heading has its position after it."""
    try:
        records = json.loads(text)
        header = list({key: None for record in records for key in record})
        headings = [key.removesuffix(f"({place})").rstrip() for place, key in enumerate(header, start=1)]
        rows = [headings, *([record.get(key) for key in header] for record in records)]
    except (ValueError, TypeError, AttributeError):
        return None
    check_size(len(rows), len(header))
    return None if any(isinstance(cell, list | dict) for row in rows for cell in row) else Grid(rows)


def decode(data: bytes) -> tuple[str, list[str]]:
    """The text, and a warning if its encoding had to be guessed."""
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return data.decode(encoding), []
    if data[:200].count(0) > len(data[:200]) / 3:
        return data.decode("utf-16-be" if data[:200:2].count(0) > data[1:200:2].count(0) else "utf-16-le"), []
    text = data.decode("utf-8-sig", errors="surrogateescape")
    strays = len(re.findall("[\udc80-\udcff]", text))
    if not strays:
        return text.removesuffix("\x1a"), []
    advice = "If letters or units look wrong, save it as CSV UTF-8"
    if len(re.findall("[^\0-\x7f]", text)) > 2 * strays:  # UTF-8 into which something was pasted
        text = re.sub(
            "[\udc80-\udcff]", lambda stray: bytes([ord(stray[0]) - 0xDC00]).decode("cp1252", "replace"), text
        )
        return text, [f"The file is partly UTF-8, and the rest is read as cp1252. {advice}"]
    page = locale.getencoding()  # on Windows, the code page in which this computer's Excel saves
    page = page if page.startswith("cp") and page != "cp65001" else "cp1252"
    return data.decode(page, errors="replace"), [f"The file is not UTF-8, and is read as {page}. {advice}"]


def _reader(text: str, separator: str, strict: bool) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=strict)


def _merit(start: str, separator: str) -> tuple[int, int, bool, int]:
    """The best separator splits a row into the most names of inputs, or else splits the most rows.

    A comma that does so no better than another separator is a decimal mark.
    """
    rows = list(islice(_reader(start, separator, strict=False), SEARCHED_ROWS))
    split = sum(len(row) > 1 for row in rows)
    return max(map(names_in, rows), default=0), split, separator != ",", sum(map(len, rows))


def _rows(text: str, separator: str) -> list[list[str]]:
    """Stray quotes are let through, unless one has swallowed the lines below it."""
    try:
        return list(islice(_reader(text, separator, strict=True), MAX_ROWS + 1))
    except csv.Error:
        reader, rows = _reader(text, separator, strict=False), list[list[str]]()
    try:
        for row in islice(reader, MAX_ROWS + 1):
            if any(re.search("[\r\n]", cell) and separator in cell for cell in row):
                break
            rows.append(row)
        else:
            return rows
    except csv.Error:
        pass
    raise InputError(f'row {len(rows) + 1} has a quotation mark (") that is never closed, or an enormous cell')
