"""The page that a design goes on: the verdict first, and after the inputs the rules and the working."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from openpyxl.cell.cell import Cell as Place

from shearxl.core.status import Verdict
from shearxl.tracing.spelling import DASH
from shearxl.workbooks.design.inputs import InputRows
from shearxl.workbooks.design.steps import UNCONFIRMED, WORDS, listed, nth_shown, part_of, rule_under
from shearxl.workbooks.kit import style, typesetting
from shearxl.workbooks.kit.book import Book, Values
from shearxl.workbooks.kit.page import ROW

LOOKS = {Verdict.PASS.label: style.GOOD, Verdict.INCOMPLETE.label: style.WARNING, Verdict.FAIL.label: style.BAD}
BANNER_LINES = 4
CONTINUED = " … (continued under the rules)"
FIGURE_COLUMNS = ((1, 3, 2), (6, 3, 1), (10, 2, 2))  # of each figure in a line: its first, its words' and its value's
RULE_COLUMNS = {"meaning": (1, 4), "demand": (5, 1), "limit": (6, 1), "ratio": (7, 1), "word": (8, 1), "clause": (9, 5)}
RULE_FIGURE = "[>=10]#,##0.0;[>=0.1]0.000;General"
MOST_RULES = 16  # that can apply to one beam
CLOSEST_ROWS = 11.25  # points


def word_in(text: str) -> str:
    """A formula for what stands before the colon of `verdict: reason`."""
    return f'LEFT({text},FIND(":",{text}&":")-1)'


def reason_in(text: str) -> str:
    """A formula for what stands after that colon."""
    return f'MID({text},FIND(":",{text}&":")+2,9999)'


class Figure(NamedTuple):
    """A figure of the summary. `words` may hold symbols with subscripts, and `name` makes its cell `out_<name>`."""

    words: str
    formula: str
    fmt: str
    name: str = ""


class RuleLine(NamedTuple):
    """A rule in the list of all of them. Each part is a text, or a formula that starts with `=`."""

    shown: str
    meaning: str
    demand: str
    limit: str
    word: str
    clause: str


class DesignSheet(InputRows):
    """A design's page, from the top down."""

    def out(self, place: Place, name: str) -> Place:
        """Name a result's cell `out_<name>`."""
        self.symbols[f"out_{name}"] = self.name(place, f"out_{name}", everywhere=True)
        return place

    def colour(self, cells: str, word: Place) -> None:
        """Give cells the colour of the verdict in the cell `word`."""
        for verdict, look in LOOKS.items():
            self.highlight(cells, f'${word.column_letter}${word.row}="{verdict}"', look)

    def verdict(self, text: str, lines: int = BANNER_LINES) -> None:
        """The banner, from a formula for `verdict: reason`. Words that it has no room for follow the rules."""
        self.aside("own.verdict", f'IFERROR({text},"{Verdict.INCOMPLETE.label}: the formulas fail for this beam")')
        self.aside("out_reason", reason_in("own.verdict"))
        self.aside("status", "own.verdict")
        recalled = (
            f'"No rule is broken, but the clauses marked {UNCONFIRMED} below have not been checked against the '
            'standard: check them before signing."'
        )
        met = f'IF(rules.unconfirmed+steps.unconfirmed>0,{recalled},"Every rule that applies is met.")'
        reason = 'out_reason&"."'
        passed = f'{met}&IF(out_reason="",""," Note: "&{reason})'
        self.aside("own.banner", f'IF(out_verdict="{Verdict.PASS.label}",{passed},{reason})')
        look = style.WARNING._replace(edge="none")
        word = self.out(self.put(1, "=" + word_in("own.verdict"), look._replace(size=15, bold=True), span=2), "verdict")
        most = self.room_for(lines, 9, first=3)
        start = most - len(CONTINUED) - 20
        self.aside("own.cut", f'IF(LEN(own.banner)>{most},MIN(FIND(" ",own.banner&" ",{start}),{start + 20}),0)')
        shown = f'=IF(own.cut>0,LEFT(own.banner,own.cut-1)&"{CONTINUED}",own.banner)'
        self.put(3, shown, look._replace(size=9), span=len(self.widths) - 2)
        self.colour(f"A{self.row}:M{self.row}", word)
        self.row += 1

    def figures(self, known: str, figures: Iterable[Figure]) -> None:
        """A line of up to three figures. Each is "no result" unless the formula `known` holds."""
        for (words, formula, fmt, name), (column, span, room) in zip(figures, FIGURE_COLUMNS, strict=False):
            look = style.PLAIN._replace(align="right" if column > 1 else "left", wrap=False, shrink=True)
            self.put(column, typesetting.in_type(typesetting.marked(words), look), look, span=span)
            result = style.RESULT._replace(size=10.5, align="left", edge="under", wrap=False, shrink=True)
            value = f'=IF(IF({known},{formula}&""<>"{DASH}",FALSE),{formula},"no result")'
            place = self.put(column + span, value, result, fmt, room)
            if name:
                self.out(place, name)
        self.sheet.row_dimensions[self.row].height = 17
        self.row += 1

    def rules(
        self, lines: Sequence[RuleLine], titles: tuple[str, str] = ("Rule", "Clause"), most: int = MOST_RULES
    ) -> None:
        """The table of the rules that apply to the beam as it stands."""
        listed(self, "Every rule", "rules", lines)
        self.aside("rules.unshown", f"rules.own.count.last-{most}")
        headers = (titles[0], "Demand", "Limit", "Ratio", "Verdict", titles[1])
        aligns: tuple[style.Align, ...] = ("left", "right", "right", "right", "center", "left")
        for (column, span), words, align in zip(RULE_COLUMNS.values(), headers, aligns, strict=True):
            self.put(column, words, style.HEADER._replace(align=align), span=span)
        self.row += 1
        for number in range(1, min(len(lines), most) + 1):
            row = self.row
            at = nth_shown(self, "rules", number)
            for (key, (column, span)), align in zip(RULE_COLUMNS.items(), aligns, strict=True):
                figure = key in ("demand", "limit")
                value = "=" + part_of("rules", number, key, text=not figure)
                if key == "ratio":
                    value = f'=IF(AND(ISNUMBER($E${row}),N($F${row})>0),$E${row}/$F${row},"")'
                look = WORDS._replace(align=align, bold=key == "word")
                look = look._replace(size=8, colour=style.GREY) if key == "clause" else look
                self.put(column, value, look, RULE_FIGURE if figure else "0.00" if key == "ratio" else "General", span)
            rule_under(self, f"A{row}:G{row} I{row}:M{row}", f"${at.column_letter}${row}>0")
            self.colour(f"H{row}", self.sheet[f"H{row}"])
            self.row += 1

    def end_first_page(self, top: int, rules: int) -> None:
        """End with the words that the banner had no room for. `top` and `rules` are where the inputs and rules start.

        Their rows close up to fit the page. If that is not enough, the rules get a page of their own.
        """
        self.make_room(3, 8)
        more = 'IF(rules.unshown>0,rules.unshown&" more rules apply, and are listed below the printed part. ","")'
        self.line(
            f'={more}&IF(own.cut>0,"… "&TRIM(MID(own.banner,own.cut,9999)),"")', style.NOTE._replace(size=8, top=True)
        )
        end = self.row
        rows = self.sheet.row_dimensions

        def close_up(_: Values) -> None:
            lines = [row for row in range(top, end) if CLOSEST_ROWS < rows[row].height <= ROW]
            others = self.height_of(range(self._repeated.stop, end)) - sum(rows[row].height for row in lines)
            height = math.floor(4 * (self.page_height - others) / len(lines)) / 4
            if height < CLOSEST_ROWS:
                self._breaks.append(rules)
                return
            for row in lines:
                rows[row].height = min(rows[row].height, height)

        assert isinstance(self.book, Book)
        self.book.once_calculated.append(close_up)
