"""A printed sheet: a title, some paragraphs and tables, one page wide. It is written from the top down."""

import math
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from shearxl.looks import CENTRE, HEADER, LEFT, NAVY, RULE, Pen

LINE = 14.5  # points
TALLEST = 400  # Excel's limit on a row is 409
PAGE_WIDTH = 105  # characters, at the least
LINED: dict[str, Any] = {"valign": "top", "text_wrap": True, "bottom": 1, "border_color": RULE}


class Field(NamedTuple):
    """A column of a table. It is as wide as its cells, up to `widest` characters, and then they wrap."""

    heading: str
    cells: Sequence[Any]
    widest: float = 12
    number_format: str = ""  # none for text
    colours: Sequence[dict[str, Any]] = ()  # a look for each cell, such as `looks.BAD`

    @property
    def width(self) -> float:
        """The characters that the column needs for its cells, and for the longest word of its heading."""
        heading = max(map(len, self.heading.split()), default=0) + 3  # with the filter's arrow
        longest = 6 if self.number_format else max((len(str(cell or "")) for cell in self.cells), default=0)
        return max(heading, min(longest + 3, self.widest))


def fields_of(rows: Sequence[Sequence[Any]], widest: float = 40) -> list[Field]:
    """The columns of a header and its rows."""
    fields = []
    for heading, *cells in zip(*rows, strict=True):
        kinds = set(map(type, cells))
        fields.append(Field(heading, cells, widest, "0.00" if float in kinds else "0" if int in kinds else ""))
    return fields


class Page:
    """A new sheet, with a column for each of `widths`."""

    def __init__(self, pen: Pen, name: str, title: str, widths: Sequence[float]) -> None:
        self.pen = pen
        self.sheet = pen.sheet(name)
        self.widths = [*widths[:-1], max(widths[-1], PAGE_WIDTH - sum(widths[:-1]))]
        self.row = 0  # the next one
        self.sheet.hide_gridlines(2)
        self.sheet.fit_to_pages(1, 0)
        for column, width in enumerate(self.widths):
            self.sheet.set_column(column, column, width)
        self._across(title, 28, {"bold": True, "font_size": 15, "font_color": "#FFFFFF", "bg_color": NAVY})

    def _across(self, text: str, height: float, look: dict[str, Any]) -> None:
        style = self.pen.look(look, text_wrap=True, valign="vcenter")
        self.sheet.set_row(self.row, min(height, TALLEST))
        self.sheet.merge_range(self.row, 0, self.row, len(self.widths) - 1, "", style)
        self.pen.put(self.sheet, self.row, 0, text, style)
        self.row += 1

    def heading(self, text: str) -> None:
        """Leave a blank row, and write a bold, ruled line of text across the page."""
        self.row += 1
        self._across(text, 20, {"bold": True, "font_size": 12, "font_color": NAVY, "bottom": 1, "border_color": NAVY})

    def paragraphs(self, texts: Iterable[str], look: dict[str, Any] | None = None) -> None:
        """Each text across the whole page. An empty one is left out."""
        for text in filter(None, texts):
            self._across(text, LINE * _lines(text, sum(self.widths)) + 2, look or {})

    def table(self, fields: Sequence[Field]) -> None:
        """A header, and a row for each of the fields' cells that is as tall as its text."""
        looks = [LINED | (CENTRE | {"num_format": f.number_format} if f.number_format else LEFT) for f in fields]
        self._line([field.heading for field in fields], [self.pen.look(look, HEADER) for look in looks], margin=3)
        plain = [self.pen.look(look) for look in looks]
        for index, cells in enumerate(zip(*(field.cells for field in fields), strict=True)):
            styles = [
                self.pen.look(look, field.colours[index]) if field.colours and field.colours[index] else style
                for field, look, style in zip(fields, looks, plain, strict=True)
            ]
            self._line(cells, styles)

    def main_table(self, fields: Sequence[Field], freeze: bool = True) -> None:
        """A table that can be filtered, with its header on each printed page."""
        self._across("", 6, {})
        self.sheet.autofilter(self.row, 0, self.row + len(fields[0].cells), len(fields) - 1)
        self.sheet.repeat_rows(self.row)
        if freeze:
            self.sheet.freeze_panes(self.row + 1, 0)
        self.table(fields)

    def _line(self, cells: Sequence[Any], styles: Sequence[Any], margin: float = 1) -> None:
        texts = ((cell, width) for cell, width in zip(cells, self.widths, strict=False) if isinstance(cell, str))
        lines = max((_lines(text, width - margin) for text, width in texts), default=1)
        self.sheet.set_row(self.row, min(LINE * lines + 2, TALLEST))
        for column, (cell, style) in enumerate(zip(cells, styles, strict=True)):
            self.pen.put(self.sheet, self.row, column, cell, style)
        self.row += 1


def _lines(text: str, width: float) -> int:
    """A column's width is counted in digits, which are wider than most letters."""
    return sum(math.ceil(len(part) / (1.05 * width)) or 1 for part in text.split("\n"))
