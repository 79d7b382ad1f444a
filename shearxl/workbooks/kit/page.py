"""A sheet that is written from the top down and printed on A4: title, headings, notes, tables and charts."""

import textwrap
from collections import ChainMap
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, Cell
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.page import PageMargins
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from shearxl.workbooks.kit import style
from shearxl.workbooks.kit.book import Book, set_style, style_of
from shearxl.workbooks.kit.charts import Chart
from shearxl.workbooks.kit.formulas import translate
from shearxl.workbooks.kit.style import Look

ROW = 15.0  # points
A4, LETTER = 9, 1  # the codes of those sizes of paper
PAPER = {A4: (595.0, 842.0), LETTER: (612.0, 792.0)}  # points
FULL = 0.97  # the share of a page that is filled, as programs differ a little in how they scale a sheet
HEADING_LOOKS = (style.HEADING.fill, style.HEADER.fill)
SIDE_MARGIN, END_MARGIN = 0.55, 0.6  # inches
POINTS_PER_CHARACTER = 5.5  # of a column's width in print: between the 5.25 of a screen and LibreOffice's 5.8
NARROW = 7  # a column of less is too narrow for a figure
SPACER = 3  # the width of an empty column beside the printed page


class Column(NamedTuple):
    """A column of a table. `cells` is one formula for every row, or a value or formula for each.

    Formulas start with `=`. They may use the row's other columns by key, the row above as `prev.key`, and the row's
    number as `i`. `first` replaces the formula in the first row.
    """

    header: str
    cells: str | Sequence[Any]
    fmt: str = "0.000"
    first: Any = None
    span: int = 1
    look: Look = style.NUMBER


class Page:
    """`row` is the next free row. Call `finish` last: formulas are translated then, so they may look ahead."""

    settled = False  # whether each symbol keeps one meaning, so that a formula need not remember the present ones
    lowest = ROW  # the least height of a row

    def __init__(self, book: Workbook, tab: str, widths: Sequence[float], landscape: bool = False) -> None:
        self.book = book
        self.sheet: Worksheet = book.create_sheet(tab)
        self.widths = list(widths)  # of the printed columns, in characters
        self.landscape = landscape
        self.row = 1
        self.symbols: dict[str, str] = {}
        self._formulas: list[tuple[Cell, str, dict[str, str]]] = []
        self._styles: dict[tuple[Look, str], Any] = {}
        self._starts: list[int] = []  # the rows before which a page may break
        self._breaks: list[int] = []  # and those before which it must
        self._loose: set[int] = set()  # those from which a section flows over the pages
        self._with_next: set[int] = set()  # the rows that a page may not end on
        self._repeated = range(0)
        self.paper = A4
        self._end = 0  # the first row that is not printed, if there is one
        for index, width in enumerate(widths, start=1):
            self.sheet.column_dimensions[get_column_letter(index)].width = width

    # Cells and names.

    def put(
        self,
        column: int,
        value: Any,
        look: Look = style.PLAIN,
        fmt: str = "General",
        span: int = 1,
        row: int | None = None,
        local: dict[str, str] | None = None,
    ) -> Cell:
        """Write a value, or a formula in symbols, and make the row high enough for its text."""
        row = row or self.row
        cell = self.sheet.cell(row, column)
        assert isinstance(cell, Cell)
        self._dress(cell, look, fmt)
        if column == 1 and (look.fill in HEADING_LOOKS or look is style.SUBHEADING):
            self._with_next.add(row)
        if span > 1:  # openpyxl's merge_cells takes most of the time of a whole sheet
            for other in range(column + 1, column + span):
                self._dress(self.sheet.cell(row, other), look, fmt)
            self.sheet.merged_cells.ranges.add(CellRange(None, column, row, column + span - 1, row))
        if isinstance(value, str) and value.startswith("="):
            self._formulas.append((cell, value, local or ({} if self.settled else dict(self.symbols))))
            value = None
        cell.value = value if value != "" else None
        room = sum(self.widths[column - 1 : column - 1 + span]) * 12 / look.size - (2.5 if look.align == "left" else 1)
        parts = value.split("\n") if isinstance(value, str) and room > 0 and look.wrap else [""]
        lines = sum(len(textwrap.wrap(part, max(int(room), 1))) or 1 if len(part) > room else 1 for part in parts)
        self.make_room(lines, look.size, row)
        return cell

    def put_text(self, column: int, text: str, look: Look = style.PLAIN, span: int = 1, row: int | None = None) -> Cell:
        """Write a user's words, which stay text whatever they start with."""
        text = ILLEGAL_CHARACTERS_RE.sub(" ", text)
        cell = self.put(column, f" {text}" if text else None, look, "@", span, row)
        if text:
            cell.value = text
            cell.data_type = "s"
        return cell

    def _dress(self, cell: Any, look: Look, fmt: str) -> None:
        if (look, fmt) not in self._styles:
            look.apply(cell)
            cell.number_format = fmt
            self._styles[look, fmt] = style_of(cell)
        set_style(cell, self._styles[look, fmt])

    def make_room(self, lines: int, size: float = 10, row: int | None = None) -> None:
        """Rows with merged cells do not grow by themselves."""
        dimension = self.sheet.row_dimensions[row or self.row]
        dimension.height = max(dimension.height or self.lowest, style.height_of(lines, size))

    def address(self, cell: Cell) -> str:
        """The cell's absolute reference, with the sheet's name, for use on any sheet."""
        return f"'{self.sheet.title}'!${cell.column_letter}${cell.row}"

    def name(self, cell: Cell, name: str, everywhere: bool = False) -> str:
        """Name a cell. Excel ignores case, so a sheet's second `_ff` or `_Ff` gets a number."""
        names = self.book.defined_names if everywhere else self.sheet.defined_names
        taken = {known.lower() for known in names}
        free = name
        count = 1
        while free.lower() in taken:
            if everywhere:
                raise ValueError(f"The workbook already has a name like {name}")
            count += 1
            free = f"{name}_{count}"
        names[free] = DefinedName(free, attr_text=self.address(cell))
        return free

    def cells(self, symbol: str) -> str:
        """The full address of a symbol, such as a table's column, for a chart or another sheet."""
        target = self.symbols[symbol].removeprefix("N(").removesuffix(")")
        names = {**self.book.defined_names, **self.sheet.defined_names}
        return str(names[target].attr_text) if target in names else f"'{self.sheet.title}'!{target}"

    def highlight(self, cells: str, condition: str, look: Look) -> None:
        """Colour cells while a condition, in addresses, holds."""
        fill = style.solid(look.fill) if look.fill else None
        rule = FormulaRule(formula=[condition], font=Font(color=look.colour), fill=fill, stopIfTrue=True)  # type: ignore[no-untyped-call]
        self.sheet.conditional_formatting.add(cells, rule)

    # Blocks.

    def line(self, value: Any, look: Look) -> Cell:
        """One cell across the page."""
        cell = self.put(1, value, look, span=len(self.widths))
        self.row += 1
        return cell

    def title(self, title: str, subtitle: str) -> None:
        """Write the two lines that head the sheet."""
        self.sheet.row_dimensions[self.row].height = 26
        self.line(title, style.TITLE)
        self.line(subtitle, style.SUBTITLE)

    def gap(self) -> None:
        """Leave a thin empty row."""
        self.sheet.row_dimensions[self.row].height = 6
        self.row += 1

    def heading(self, text: str, new_page: bool = False, whole: bool = True) -> None:
        """Start a section. Pages break between sections where they can, unless it need not stay `whole`."""
        self.may_break()
        if not whole:
            self._loose.add(self.row + 4)  # only its heading and first rows stay together
        self.sheet.row_dimensions[self.row].height = 20
        if new_page:
            self._breaks.append(self.row)
        self.line(text, style.HEADING)

    def may_break(self) -> None:
        """Allow a new printed page to start at the next row."""
        self._starts.append(self.row)

    def keep_with_next(self, row: int) -> None:
        """Let no page end on this row."""
        self._with_next.add(row)

    def print_to(self, end: int, breaks: Sequence[int] = ()) -> None:
        """End the printed part before the row `end`, and start a page at each of `breaks`."""
        self._end = end
        self._breaks += breaks
        self.sheet.print_area = f"A1:{get_column_letter(len(self.widths))}{end - 1}"

    def repeat(self, first: int, last: int) -> None:
        """Print these rows at the top of each later page."""
        self.sheet.print_title_rows = f"{first}:{last}"
        self._repeated = range(first, last + 1)

    def unprinted(self, heading: str) -> None:
        """End the printed part. What follows, such as a chart's points, is for the screen."""
        self._end = self._end or self.row
        self.row += 1
        self.line(f"{heading} (not printed)", style.HEADING)

    def note(self, text: str, look: Look = style.NOTE) -> None:
        """Write a paragraph across the page."""
        self.line(text, look)

    def room_for(self, lines: int, size: float, first: int = 1, row: int | None = None) -> int:
        """Make a row high enough for these lines from column `first` on, and return how many characters they hold."""
        self.make_room(lines, size, row)
        return lines * (style.characters_in(sum(self.widths[first - 1 :]), size) - 4)

    def table(self, name: str, columns: Mapping[str, Column], rows: int | None = None) -> range:
        """Write a table and return its rows. Then `name.key` is a column; `name.key.3` and `name.key.last`, cells."""
        count = rows or max(len(column.cells) for column in columns.values() if not isinstance(column.cells, str))
        places = {}
        place = 1
        columns = dict(columns)
        for key, column in columns.items():
            if self._end and column.span == 1 and place < len(self.widths) and self.widths[place - 1] < NARROW:
                column = columns[key] = column._replace(span=2)  # the printed part set these widths
            self.put(place, column.header, style.HEADER._replace(align=column.look.align), span=column.span)
            places[key] = place
            place = place + column.span
        letters = {key: get_column_letter(place) for key, place in places.items()}
        for letter in letters.values():
            if letter in self.sheet.column_dimensions and self.sheet.column_dimensions[letter].width <= SPACER:
                self.sheet.column_dimensions[letter].width = max(self.widths)  # or its numbers would show as ###
        body = range(self.row + 1, self.row + 1 + count)
        for index, row in enumerate(body):
            local = {} if self.settled else dict(self.symbols)
            local |= {key: f"{letter}{row}" for key, letter in letters.items()} | {"i": str(index + 1)}
            if index:
                local |= {f"prev.{key}": f"{letter}{row - 1}" for key, letter in letters.items()}
            for key, column in columns.items():
                value = column.cells if isinstance(column.cells, str) else column.cells[index]
                value = column.first if index == 0 and column.first is not None else value
                self.put(places[key], self.guarded(value), column.look, column.fmt, column.span, row, local)
        for key, letter in letters.items():
            self.symbols[f"{name}.{key}"] = f"${letter}${body[0]}:${letter}${body[-1]}"
            self.symbols[f"{name}.{key}.last"] = f"${letter}${body[-1]}"
            self.symbols |= {f"{name}.{key}.{index}": f"${letter}${row}" for index, row in enumerate(body, start=1)}
        self.row = body.stop
        return body

    def guarded(self, value: Any) -> Any:
        """What a table's cell holds for a value or a formula."""
        return value

    def charts(self, *charts: Chart, rows: int = 16) -> range:
        """Charts side by side across the page, in `rows` rows, which are returned."""
        room = range(self.row, self.row + rows)
        for row in room:
            self.sheet.row_dimensions[row].height = ROW
        self.row = room.stop
        self._with_next.update(room[:-1])
        self.place(room, *charts)
        return room

    def place(self, room: range, *charts: Chart) -> None:
        """Put charts into rows that an earlier `charts()` left empty, now that their data has its place."""
        edges = [sum(self.widths[:count]) / sum(self.widths) for count in range(len(self.widths) + 1)]

        def edge(share: float) -> int:
            return min(range(len(edges)), key=lambda count: abs(edges[count] - share))

        for index, chart in enumerate(charts):
            start = AnchorMarker(col=edge(index / len(charts)), row=room.start - 1, rowOff=40_000)
            end = AnchorMarker(col=edge((index + 1) / len(charts)), row=room.stop - 1)
            chart.anchor = TwoCellAnchor(_from=start, to=end)
            self.sheet.add_chart(chart)

    # The end.

    def finish(self) -> None:
        """Translate the formulas' symbols into references, and set up the printing."""
        for cell, formula, symbols in self._formulas:
            cell.value = translate(formula, ChainMap(symbols, self.symbols))
        sheet = self.sheet
        sheet.sheet_view.showGridLines = False
        self.print_to(self._end or self.row)
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.paperSize = self.paper
        sheet.page_setup.orientation = "landscape" if self.landscape else "portrait"
        sheet.page_setup.fitToHeight = 0
        sheet.print_options.horizontalCentered = True
        sheet.page_margins = PageMargins(SIDE_MARGIN, SIDE_MARGIN, END_MARGIN, END_MARGIN, 0.3, 0.3)
        assert sheet.oddFooter is not None
        for part, text in ((sheet.oddFooter.left, "shearxl: &F, &A"), (sheet.oddFooter.right, "Page &P of &N")):
            part.text = text
            part.size = 8
        assert isinstance(self.book, Book), "Start with new_book()"
        self.book.once_calculated.append(lambda _: self._paginate())

    @property
    def page_height(self) -> float:
        """The points of rows that fit on a page, under the rows that each page repeats."""
        across, down = reversed(PAPER[self.paper]) if self.landscape else PAPER[self.paper]
        scale = min((across - 144 * SIDE_MARGIN) / (sum(self.widths) * POINTS_PER_CHARACTER), 1.0)
        return FULL * (down - 144 * END_MARGIN) / scale - self.height_of(self._repeated)

    def _paginate(self) -> None:
        """Break between sections where the next would be split, and otherwise never after a heading or in a chart."""
        page = self.page_height
        end = self._end or self.row
        starts = sorted({*self._starts, *self._loose, end})
        used = -self.height_of(self._repeated)
        top = 1
        for row in range(1, end):
            height = self.height_of(range(row, row + 1))
            needed = height
            if row in starts and row not in self._loose:
                section = self.height_of(range(row, starts[starts.index(row) + 1]))
                needed = section if section <= page else height
            if row > top and (row in self._breaks or (used > 0 and used + needed > page)):
                first = row
                while first - 1 in self._with_next and row not in self._breaks and first - 1 > top:
                    first -= 1
                self.sheet.row_breaks.append(Break(id=first - 1))
                used = self.height_of(range(first, row))
                top = first
            used += height

    def height_of(self, rows: range) -> float:
        """In points."""
        return sum(self.sheet.row_dimensions[row].height or ROW for row in rows)
