"""How the results workbook looks, and how a cell goes into it. The colours are those of the templates."""

import io
import math
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from shearxl.core.status import Status, Verdict

NAVY, GREY, RULE, PALE, GREEN = "#1F3864", "#595959", "#D0D5DD", "#E8EDF5", "#1E5C2E"
PLUM = "#5B3A70"
GOOD = {"font_color": GREEN, "bg_color": "#E2F0D9"}
WARNING = {"font_color": "#7F4F00", "bg_color": "#FFE5B4"}
NEUTRAL = {"font_color": GREY, "bg_color": "#EDEDED"}
BAD = {"font_color": "#9C0006", "bg_color": "#FFC7CE"}
BY_STATUS = dict(zip(Status, ({}, WARNING, NEUTRAL, BAD), strict=True))  # only a pass is green: ok is no verdict
BY_VERDICT = {Verdict.PASS: GOOD, Verdict.INCOMPLETE: WARNING, Verdict.FAIL: BAD}
BY_WORD = {word.label: look for looks in (BY_STATUS, BY_VERDICT) for word, look in looks.items()}
HEADER = {"bold": True, "text_wrap": True, "valign": "vcenter", "font_color": NAVY, "bg_color": PALE}
BY_BASIS = {
    "mean": HEADER | {"font_color": "#FFFFFF", "bg_color": NAVY},
    "design": HEADER | {"font_color": "#FFFFFF", "bg_color": PLUM},
}
LEFT: dict[str, Any] = {"align": "left"}
CENTRE: dict[str, Any] = {"align": "center"}
A4 = 9


class Pen:
    """Writes cells by their type, so that text is never taken for a formula, a number or a link."""

    def __init__(self, book: Any) -> None:
        self.book = book
        self.formats: dict[tuple[tuple[str, Any], ...], Any] = {}

    def look(self, *looks: dict[str, Any], **more: Any) -> Any:
        """The workbook's format for some looks together."""
        merged = {name: value for look in (*looks, more) for name, value in look.items()}
        key = tuple(merged.items())
        if key not in self.formats:
            self.formats[key] = self.book.add_format(merged)
        return self.formats[key]

    def sheet(self, name: str) -> Any:
        """A new sheet that prints on A4, with page numbers."""
        sheet = self.book.add_worksheet(name)
        sheet.set_paper(A4)
        sheet.set_landscape()
        sheet.set_margins(0.5, 0.5, 0.6, 0.6)
        sheet.set_footer("&L&8&F, &A&R&8Page &P of &N")
        return sheet

    def put(self, sheet: Any, row: int, column: int, cell: Any, look: Any = None) -> None:
        """Write any value. An empty cell is written only for its look."""
        if cell is None or cell == "" or cell != cell:
            if look is not None:
                sheet.write_blank(row, column, None, look)
        elif isinstance(cell, str) and cell.startswith("<r>"):  # which XlsxWriter would take for its own XML
            sheet.write_rich_string(row, column, "<", "r", cell[2:32_000], *([look] if look else []))
        elif isinstance(cell, str):
            sheet.write_string(row, column, cell, look)  # XlsxWriter escapes control characters and cuts at 32,767
        elif isinstance(cell, bool):
            sheet.write_boolean(row, column, cell, look)
        elif isinstance(cell, int | float) and math.isfinite(cell):
            sheet.write_number(row, column, cell, look)
        elif isinstance(cell, time | timedelta) or (isinstance(cell, date) and cell.year >= 1900):
            sheet.write_datetime(row, column, cell, self.look(CENTRE, num_format=_time_format(cell)))
        else:
            sheet.write_string(row, column, str(cell), look)


def _time_format(cell: date | time | timedelta) -> str:
    if isinstance(cell, datetime) and cell.time() != time():
        return "yyyy-mm-dd hh:mm"
    return "yyyy-mm-dd" if isinstance(cell, date) else "hh:mm:ss" if isinstance(cell, time) else "[h]:mm:ss"


class _NeverClosed(io.BytesIO):
    """After a failure XlsxWriter leaves its zip file open, which later complains if what it writes to is closed."""

    def close(self) -> None:
        pass


@contextmanager
def workbook(path: Path, title: str, streaming: bool = False) -> Iterator[Pen]:
    """A new XlsxWriter workbook, saved only if all goes well. With `streaming`, write each sheet from the top down."""
    import xlsxwriter
    from xlsxwriter.exceptions import FileCreateError

    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        packed = _NeverClosed()
        book = xlsxwriter.Workbook(
            packed, {"constant_memory": streaming, "tmpdir": scratch, "use_zip64": True, "remove_timezone": True}
        )
        book.set_properties({"author": "shearxl", "title": title})
        yield Pen(book)
        try:
            book.close()
        except FileCreateError as fault:
            raise fault.args[0] from None
        path.write_bytes(packed.getbuffer())
