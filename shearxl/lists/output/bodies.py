"""The rows of the long sheets. XlsxWriter makes the rest of the workbook, but takes several times as long over a cell.

The rows are turned into XML a column at a time, and put in as the workbook is copied to its place.
"""

import math
import re
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from datetime import date, datetime, time, timedelta
from functools import lru_cache
from itertools import cycle, repeat
from pathlib import Path
from typing import IO, Any

from shearxl.lists.output.rows import REPORT_EVERY
from shearxl.lists.read.grid import Percent, column_letter
from shearxl.lists.results import Progress
from shearxl.looks import CENTRE, Pen

LONGEST_TEXT = 32_767  # in a cell, in UTF-16 units
LARGE_PART = 20_000_000  # cells that could take a sheet's XML past the 2 GB of a plain zip file
PERCENT_FORMAT = "0.00#%"
TIME_FORMATS = MOMENT, DAY, CLOCK, DURATION = "yyyy-mm-dd hh:mm", "yyyy-mm-dd", "hh:mm:ss", "[h]:mm:ss"
ROW = "\0"  # which no text holds, once it is escaped
_ESCAPED = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def style_of(look: Any) -> int:
    """A format's number in the workbook, which must not be closed yet."""
    number: int = look._get_xf_index()
    return number


@lru_cache(maxsize=4096)
def _text(text: str) -> str:
    if len(text) > LONGEST_TEXT / 2:
        text = text.encode("utf-16-le", "surrogatepass")[: 2 * LONGEST_TEXT].decode("utf-16-le", "ignore")
    if "_x" in text or not text.isprintable():
        text = _ESCAPED.sub(lambda match: f"_x{ord(match[0]):04X}_", text)
    space = ' xml:space="preserve"' if text != text.strip() else ""
    text = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return f' t="inlineStr"><is><t{space}>{text}</t></is></c>'


def _plain_form(cells: set[Any]) -> str:
    """The XML, with a place for the value, of numbers that are all finite or of texts that need no escaping."""
    if type(next(iter(cells), "")) is float:
        return "><v>%.16G</v></c>" if math.isfinite(sum(cells)) else ""
    whole = f"|{'|'.join(cells)}|"
    awkward = not whole.isprintable() or any(mark in whole for mark in ("&", "<", ">", "_x", "| ", " |"))
    return (
        "" if awkward or max(map(len, cells), default=0) > LONGEST_TEXT / 2 else ' t="inlineStr"><is><t>%s</t></is></c>'
    )


def _time_format(cell: date | time | timedelta) -> str:
    if isinstance(cell, datetime) and cell.time() != time():
        return MOMENT
    return DAY if isinstance(cell, date) else CLOCK if isinstance(cell, time) else DURATION


class Body:
    """The rows below a sheet's header, which takes up `above` rows."""

    def __init__(self, pen: Pen, above: int, task: str) -> None:
        self.above, self.task = above, task
        self.heights: Sequence[float] = ()  # in points, for rows that wrap their text
        self.columns: list[tuple[Sequence[Any], Sequence[int]]] = []
        self.formats = {code: style_of(pen.look(CENTRE, num_format=code)) for code in (PERCENT_FORMAT, *TIME_FORMATS)}

    def add(self, cells: Sequence[Any], *styles: int) -> None:
        """A column, with one style for all its cells or one for each."""
        self.columns.append((cells, styles))

    @property
    def size(self) -> int:
        return len(self.columns[0][0])

    def blocks(self, progress: Progress | None) -> Iterator[bytes]:
        for start in range(0, self.size, REPORT_EVERY):
            if progress:
                progress(self.task, start, self.size)
            span = slice(start, min(start + REPORT_EVERY, self.size))
            rows = [str(self.above + row + 1) for row in range(span.start, span.stop)]
            heights = self.heights[span] or [0] * len(rows)
            starts = {
                h: f'<row r="{ROW}" ht="{h}" customHeight="1">' if h else f'<row r="{ROW}">' for h in set(heights)
            }
            pieces = [list(map(starts.__getitem__, heights))]
            for place, (cells, styles) in enumerate(self.columns):
                pieces.append(
                    self._cells(column_letter(place), cells[span], styles[span] if len(styles) > 1 else styles)
                )
            pieces.append(["</row>"] * len(rows))
            lines = map("".join, zip(*pieces, strict=True))
            yield "".join(map(str.replace, lines, repeat(ROW), rows)).encode()

    def _cells(self, letter: str, cells: Sequence[Any], styles: Sequence[int]) -> list[str]:
        """With `ROW` for the row's number, so that a value that a column repeats is written out once."""
        start = f'<c r="{letter}{ROW}" '
        kinds = set(map(type, cells))
        if not kinds <= {float, str, type(None)}:  # in a set, True and a Percent equal a number
            return [start + self._cell(cell, style) for cell, style in zip(cells, cycle(styles))]
        distinct = set(cells) - {None, ""}
        form = _plain_form(distinct) if len(kinds - {type(None)}) == 1 else ""
        written = {}
        for style in set(styles):
            xml = (
                map(f'{start}s="{style}"{form}'.__mod__, distinct)
                if form
                else (start + self._cell(c, style) for c in distinct)
            )
            written[style] = dict(zip(distinct, xml, strict=True)) | dict.fromkeys((None, ""), f'{start}s="{style}"/>')
        if len(styles) == 1:
            return list(map(written[styles[0]].__getitem__, cells))
        return [written[style][cell] for cell, style in zip(cells, styles, strict=True)]

    def _cell(self, cell: Any, style: int) -> str:
        if type(cell) is str and cell:
            return f's="{style}"{_text(cell)}'
        if cell is None or cell == "" or cell != cell:
            return f's="{style}"/>'
        if isinstance(cell, bool):
            return f's="{style}" t="b"><v>{cell:d}</v></c>'
        if isinstance(cell, int | float) and math.isfinite(cell):
            return f's="{self.formats[PERCENT_FORMAT] if isinstance(cell, Percent) else style}"><v>{cell:.16G}</v></c>'
        if isinstance(cell, time | timedelta) or (isinstance(cell, date) and cell.year >= 1900):
            from openpyxl.utils.datetime import to_excel

            serial = to_excel(cell)  # type: ignore[no-untyped-call]
            return f's="{self.formats[_time_format(cell)]}"><v>{serial:.16G}</v></c>'
        return f's="{style}"{_text(str(cell))}'


def copy_with(shell: Path, target: Path, bodies: Mapping[int, Body], progress: Progress | None) -> None:
    """Copy a workbook, and add to its sheets, which are numbered from 1, their rows."""
    parts = {f"xl/worksheets/sheet{number}.xml": body for number, body in bodies.items()}
    with zipfile.ZipFile(shell) as source, zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as copy:
        for part in source.infolist():
            if body := parts.get(part.filename):
                with copy.open(part.filename, "w", force_zip64=body.size * len(body.columns) > LARGE_PART) as file:
                    _write_sheet(file, source.read(part), body, progress)
            else:
                copy.writestr(part, source.read(part))


def _write_sheet(file: IO[bytes], shell: bytes, body: Body, progress: Progress | None) -> None:
    extent = f'<dimension ref="A1:{column_letter(len(body.columns) - 1)}{body.above + body.size}"/>'
    start, end, rest = re.sub(rb"<dimension [^>]*>", extent.encode(), shell, count=1).partition(b"</sheetData>")
    file.write(start)
    file.writelines(body.blocks(progress))
    file.write(end + rest)
