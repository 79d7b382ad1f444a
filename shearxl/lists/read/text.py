"""CSV and TSV, in the usual encodings and with the usual separators, and results in JSON."""

import csv
import io
import json
import locale
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from charset_normalizer import from_bytes

from shearxl.core.status import InputError
from shearxl.lists.columns.header import SEARCHED_ROWS, names_in
from shearxl.lists.read import FORMATS
from shearxl.lists.read.grid import Grid, check_size

SEPARATORS = ",;\t|"
UNICODE = ("utf_8", "utf_16", "utf_16_le", "utf_16_be")
_OTHER_FORMAT = re.compile(r"""\s*(<[?!a-zA-Z]|%PDF|[\[{]\s*[{"]\S*\s*\S*":)""")  # XML or HTML, PDF, other JSON


class Book:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.sheets = {"": True}

    def grid(self, sheet: str) -> Grid:
        """The file's cells, read in the encoding and with the separator that suit it best."""
        _check_length(self.path)
        page = locale.getencoding()  # on Windows, the code page in which this computer's Excel saves
        encodings = [*UNICODE, page if page.startswith("cp") and page != "cp65001" else "cp1252"]
        matches = from_bytes(self.path.read_bytes(), threshold=1, cp_isolation=encodings)  # the best comes first
        decoded = max(matches, key=lambda match: match.encoding == "utf_8" and match.multi_byte_usage > 0, default=None)
        text = str(decoded)
        if re.match(r"\s*\[\s*\{", text) and (grid := _records(text)):
            return grid
        if decoded is None or text[:10_000].count("\0") > 3 or _OTHER_FORMAT.match(text):
            raise InputError(f"it is neither a workbook nor separated text in a known encoding. {FORMATS} (UTF-8)")
        if hint := re.match(r'"?sep=(.)"?(?=[\r\n])', text):
            separator, text = hint[1], text[hint.end() :]
        else:
            separator = max(SEPARATORS, key=lambda separator: _merit(text[:50_000], separator))
        rows = _rows(text, separator)
        check_size(len(rows), max(map(len, rows), default=0), sum(map(len, rows)))
        return Grid(rows, separator=separator)


def _check_length(path: Path) -> None:
    """Refuse too large a file by counting its lines and separators, before its cells take up any memory."""
    counts = Counter[str]()
    with path.open("rb") as file:
        while block := file.read(1 << 22):
            counts.update({mark: block.count(ord(mark)) for mark in f"{SEPARATORS}\n\r"})
            lines = counts["\n"] or counts["\r"] or 1
            check_size(lines, 1 + max(counts[mark] for mark in SEPARATORS) // lines)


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
        return list(_reader(text, separator, strict=True))
    except csv.Error:
        reader, rows = _reader(text, separator, strict=False), list[list[str]]()
    try:
        for row in reader:
            if any(re.search("[\r\n]", cell) and separator in cell for cell in row):
                break
            rows.append(row)
        else:
            return rows
    except csv.Error:
        pass
    raise InputError(f'row {len(rows) + 1} has a quotation mark (") that is never closed, or an enormous cell')
