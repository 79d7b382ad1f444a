"""The printed working of a design, which shows only the steps that apply to the beam as it now stands.

Every step has a line in a list below the printed part. The page has numbered places, and each shows the next step of
that list that has a value, so no row says that it does not apply, and none is missing after an input is changed.

A formula's result cannot hold subscripts. So each place also has the equation of the step that it showed when the
workbook was written, set in type. While the place shows another equation, that one is hidden and plain text stands in.
Excel hides it by a conditional format. LibreOffice applies none to such text, so there a chart's white bars cover it.
"""

import itertools
import math
from collections.abc import Sequence
from typing import NamedTuple

from openpyxl.cell.cell import Cell as Place
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Border, Font, Side
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.cell_range import CellRange

from shearxl.workbooks.design.unprinted import UnprintedPart
from shearxl.workbooks.kit import Axis, Column, Series, bar_chart, style, typesetting
from shearxl.workbooks.kit.book import Book, Values
from shearxl.workbooks.kit.charts import without_frame

LINE, SPACIOUS = 11.5, 13.5  # points: the least and the greatest height of each of a step's two rows
MEANING, EQUATION, VALUE, UNIT, CLAUSE = 1, 5, 10, 11, 12  # columns
COVER = 3  # the column, among those beside the page, of the chart that covers equations
WORDS = style.Look(size=9, edge="none", wrap=False, shrink=True)
LAST_PAGE = 6  # steps that the last page should have
END = "End of the working."
NOTHING = "none"  # stands for the equation of a place that had none
UNCONFIRMED = "unconfirmed"
HIDDEN = DifferentialStyle(font=Font(color="FFFFFF"), numFmt=NumberFormat(200, ";;;"))


class Entry(NamedTuple):
    """A step in the list. Each part is a text, or a formula that starts with `=`."""

    shown: str
    meaning: str
    equation: str = ""  # in symbols, with the marks of `typesetting`
    numbers: str = ""
    value: str = '=""'
    unit: str = ""
    clause: str = ""


def rule_under(sheet: UnprintedPart, cells: str, condition: str) -> None:
    """Draw a line under some cells while a condition, in addresses, holds."""
    line = DifferentialStyle(border=Border(bottom=Side("thin", color=style.RULE)))
    sheet.sheet.conditional_formatting.add(cells, Rule("expression", dxf=line, formula=[condition]))


def listed(sheet: UnprintedPart, title: str, name: str, entries: Sequence[NamedTuple]) -> None:
    """Lay out a list whose lines have `shown` and `clause`. `<name>.unconfirmed` counts the shown ones so marked."""
    keys = entries[0]._fields
    columns = {
        f"own.{key}": Column(key, cells, look=style.ASIDE)
        for key, cells in zip(keys, zip(*entries, strict=True), strict=True)
    }
    columns["own.count"] = Column("count", "=prev.own.count+IF(own.shown,1,0)", first="=IF(own.shown,1,0)")
    marked = f'=IF(own.shown,IF(ISNUMBER(SEARCH("{UNCONFIRMED}",own.clause)),1,0),0)'
    sheet.later(title, name, columns | {"own.marked": Column(UNCONFIRMED, marked)})
    sheet.aside(f"{name}.unconfirmed", f"SUM({name}.own.marked)")


def nth_shown(sheet: UnprintedPart, name: str, number: int) -> Place:
    """A cell beside the present row that holds the line of a list which is shown in this place, or 0."""
    place = sheet.put(sheet.beside, f"=IFERROR(MATCH({number},{name}.own.count,0),0)", style.ASIDE)
    sheet.symbols[f"{name}.at.{number}"] = f"${place.column_letter}${place.row}"
    return place


def part_of(name: str, number: int, key: str, text: bool = True) -> str:
    """A formula for one part of the line that a place shows."""
    return f'IF({name}.at.{number}=0,"",INDEX({name}.own.{key},{name}.at.{number})' + ('&"")' if text else ")")


class Working:
    """It must end the printed part. `spare` places are printed beyond those that the first beam needs."""

    def __init__(self, sheet: UnprintedPart, entries: Sequence[Entry], spare: int, most: int | None = None) -> None:
        """`most` is the greatest number of steps that can be shown together, where that is known."""
        self.sheet, self.spare = sheet, spare
        listed(sheet, "Every step of the working", "steps", [*entries, Entry("=TRUE", END)])
        sheet.heading("Working", new_page=True)
        self.first = sheet.row - 1
        self.printed = sheet.put(sheet.beside, 9999, style.ASIDE)  # the number of places within the print area
        beyond = f"steps.own.count.last-1-${self.printed.column_letter}${self.printed.row}"
        words = '&" steps lie below the print area: extend it under Page Layout, Print Area."'
        sheet.line(f'=IF({beyond}>0,"The last "&({beyond}){words},"")', style.ALERT)
        self.top = sheet.row
        self.count = (most or len(entries)) + 1
        for number in range(1, self.count + 1):
            self._place(number)
        assert isinstance(sheet.book, Book)
        sheet.book.once_calculated.append(self._set_in_type)

    def _place(self, number: int) -> None:
        sheet = self.sheet
        row = self.sheet.row
        at = nth_shown(sheet, "steps", number)
        live = sheet.put(sheet.beside + 1, "=" + part_of("steps", number, "equation"), style.ASIDE)
        now, then = (
            f"${place.column_letter}${row}" for place in (live, sheet.put(sheet.beside + 2, None, style.ASIDE))
        )
        sheet.put(MEANING, "=" + part_of("steps", number, "meaning"), WORDS, span=EQUATION - MEANING)
        typeset = sheet.put(EQUATION, None, WORDS, span=CLAUSE - EQUATION)
        stale = Rule("expression", dxf=HIDDEN, formula=[f"NOT(EXACT({now},{then}))"])
        sheet.sheet.conditional_formatting.add(typeset.coordinate, stale)
        sheet.put(CLAUSE, "=" + part_of("steps", number, "clause"), style.NOTE._replace(size=7))
        sheet.sheet.merged_cells.ranges.add(CellRange(None, CLAUSE, row, len(sheet.widths), row + 1))
        is_calc = "ISNUMBER(TRUE)"  # as only LibreOffice takes a truth value for a number
        sheet.put(
            sheet.beside + COVER,
            f'=IF(AND({is_calc},{then}<>"",{then}<>"{NOTHING}",NOT(EXACT({now},{then}))),1,0)',
            style.ASIDE,
        )
        sheet.row += 1
        sheet.put(sheet.beside + COVER, 0, style.ASIDE)
        plain = f'=IF(OR({then}="",EXACT({now},{then})),"",{typesetting.plain_formula(now)})'
        sheet.put(MEANING, plain, WORDS._replace(align="right"), span=EQUATION - MEANING)
        sheet.put(EQUATION, "=" + part_of("steps", number, "numbers"), WORDS, span=VALUE - EQUATION)
        sheet.put(VALUE, "=" + part_of("steps", number, "value", text=False), WORDS._replace(align="right", bold=True))
        sheet.put(UNIT, "=" + part_of("steps", number, "unit"), WORDS)
        used = f'AND(${at.column_letter}${row}>0,$A${row}<>"{END}")'
        rule_under(sheet, f"A{row + 1}:K{row + 1}", used)
        rule_under(sheet, f"L{row}:M{row + 1}", used)
        bold = DifferentialStyle(font=Font(bold=True, color=style.NAVY))
        title = Rule("expression", dxf=bold, formula=[f'AND($J${row + 1}="",RIGHT($A${row},1)=":")'])
        sheet.sheet.conditional_formatting.add(f"A{row}", title)
        sheet.keep_with_next(row)
        sheet.row += 1

    def _set_in_type(self, values: Values) -> None:
        sheet = self.sheet
        tab = self.sheet.sheet
        rows = range(self.top, self.top + 2 * self.count, 2)
        used = sum(values(tab.title, row, sheet.beside) > 0 for row in rows)
        for row in rows:
            equation = values(tab.title, row, sheet.beside + 1) or ""
            tab.cell(row, sheet.beside + 2, equation or NOTHING)
            tab.cell(row, EQUATION).value = typesetting.in_type(equation, WORDS) or None
        room = sheet.page_height - sheet.height_of(range(self.first, self.top))
        each, pages = places_on_pages(used, min(used + self.spare, self.count), int(room / (2 * LINE)))
        for row in range(self.top, rows.stop):
            tab.row_dimensions[row].height = math.floor(4 * min(room / each / 2, SPACIOUS)) / 4
        self.printed.value = min(pages * each, self.count)
        starts = [row - 2 * str(values(tab.title, row - 2, MEANING)).endswith(":") for row in rows[each::each]]
        sheet.print_to(self.top + 2 * self.printed.value, starts)
        for first, stop in itertools.pairwise(
            [self.top, *(row for row in starts if row < rows[used - 1]), rows[used - 1]]
        ):
            self._cover(range(first, stop))

    def _cover(self, rows: range) -> None:
        """Lay a chart over the equations in these rows. It is clear but for a white bar on each that is out of date."""
        if not rows:
            return
        column = get_column_letter(self.sheet.beside + COVER)
        cells = f"'{self.sheet.sheet.title}'!${column}${rows[0]}:${column}${rows[-1]}"
        chart = bar_chart("", Axis("", 0, 1), [Series("Cover", cells, cells, colour="FFFFFF")], stacked=True)
        chart.gapWidth = 0
        chart.series[0].cat = None
        without_frame(chart)
        start, end = AnchorMarker(col=EQUATION - 1, row=rows[0] - 1), AnchorMarker(col=CLAUSE - 1, row=rows[-1])
        chart.anchor = TwoCellAnchor(_from=start, to=end)
        self.sheet.sheet.add_chart(chart)


def places_on_pages(used: int, wanted: int, most: int) -> tuple[int, int]:
    """The places on each page, and the pages, that print `wanted` places if they can. No page is left blank."""
    for pages in range(math.ceil(wanted / most), 1, -1):
        roomiest = min(most, (used - 3) // (pages - 1))  # which leaves the last page two steps
        each = min(max((used - LAST_PAGE) // (pages - 1), math.ceil(wanted / pages)), roomiest)
        if pages * each > (pages - 1) * most:
            return each, pages
    return most, math.ceil(used / most)


def rounded(value: str) -> str:
    """A formula for a value to four significant figures, or to a whole number."""
    return f"IF(ABS({value})<1E-9,0,ROUND({value},MAX(3-INT(LOG10(ABS({value}))),0)))"
