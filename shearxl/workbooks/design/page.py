"""The page that a design goes on: the verdict first, and after the inputs the rules and the working."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from openpyxl.cell.cell import Cell as Place

from shearxl.core.status import Verdict
from shearxl.core.units import FORCE
from shearxl.models.record import Model
from shearxl.tracing import Cell
from shearxl.tracing.cells import NONE, Term
from shearxl.tracing.spelling import DASH
from shearxl.workbooks.design.asking import BOLD, FIGURE, SMALL, Asking
from shearxl.workbooks.design.backstage import WIDTHS
from shearxl.workbooks.design.form import FACTORS, SIZES
from shearxl.workbooks.design.working import UNSHOWN, opened, where_given
from shearxl.workbooks.kit import style

ROOM = 70  # characters in a line of the working
PAGE = {"SI": 700, "US": 625}  # points of rows that are sure to fit under the title block
LOOKS = {Verdict.PASS.label: style.GOOD, Verdict.INCOMPLETE.label: style.WARNING, Verdict.FAIL.label: style.BAD}


def word_in(text: str) -> str:
    """A formula for what stands before the colon of `verdict: reason`."""
    return f'LEFT({text},FIND(":",{text}&":")-1)'


def reason_in(text: str) -> str:
    return f'MID({text},FIND(":",{text}&":")+2,9999)'


class DesignSheet(Asking):
    # The answer.

    def out(self, place: Place, name: str) -> Place:
        self.symbols[f"out_{name}"] = self.name(place, f"out_{name}", everywhere=True)
        return place

    def colour(self, cells: str, word: Place) -> None:
        for verdict, look in LOOKS.items():
            self.highlight(cells, f'${word.column_letter}${word.row}="{verdict}"', look)

    def verdict(self, text: str) -> None:
        """The banner, from a formula for `verdict: reason`. Only a pass makes it green."""
        self.aside("own.verdict", f'IFERROR({text},"{Verdict.INCOMPLETE.label}: the formulas fail for this beam")')
        look = style.WARNING._replace(edge="none")
        word = self.put(1, "=" + word_in("own.verdict"), look._replace(size=16, bold=True), span=2)
        met = '"Every rule is met"&IF(out_reason="","",". Note: ")'
        words = f'=IF(out_verdict="{Verdict.PASS.label}",{met},"")&out_reason&"."'
        self.put(3, words, look._replace(size=9.5), span=len(WIDTHS) - 2)
        self.out(word, "verdict")
        self.aside("out_reason", reason_in("own.verdict"))
        self.aside("status", "own.verdict")
        self.colour(f"A{self.row}:M{self.row}", word)
        self.make_room(4, 9.5)
        self.row += 1

    def figures(self, VEd: str, VRd: tuple[str, str], utilisation: str) -> None:
        """The line under the verdict, from formulas. The resistance comes with its name."""
        force = f'#,##0.0 "{FORCE.unit(self.system).label}"'
        for words, formula, name, fmt, (column, span, room) in (
            ("Design shear force", VEd, "", force, (1, 3, 2)),
            ("Design resistance", *VRd, force, (6, 3, 1)),
            ("Utilisation", utilisation, "utilisation", "0.00", (10, 2, 2)),
        ):
            self.put(column, words, style.PLAIN._replace(align="right" if column > 1 else "left"), span=span)
            value = f'=IF(AND(ISNUMBER({VRd[0]}),ISNUMBER({formula})),{formula},"no result")'
            place = self.put(column + span, value, style.RESULT._replace(align="left", edge="under"), fmt, room)
            if name:
                self.out(place, name)
        self.sheet.row_dimensions[self.row].height = 18
        self.row += 1

    # The rules and the working.

    def rules(
        self, rows: Sequence[tuple[str, str, str, str, str, str]], titles: tuple[str, str] = ("Rule", "Clause")
    ) -> None:
        """Each rule's meaning and unit, formulas for its demand, limit and verdict, and its clause."""
        spans = ((1, 4), (5, 1), (6, 2), (8, 1), (9, 1), (10, 4))
        for (column, span), words in zip(spans, (titles[0], "Demand", "Limit", "Ratio", "", titles[1]), strict=True):
            self.put(column, words, style.HEADER._replace(align="right" if 4 < column < 9 else "left"), span=span)
        self.row += 1
        for meaning, unit, demand, limit, verdict, clause in rows:
            row = self.row
            ratio = f'=IF(AND(ISNUMBER($E${row}),N($F${row})>0),$E${row}/$F${row},"")'
            word = f'=IF({verdict}="","{DASH}",{verdict})'
            fmt = "0.000" if "²/ft" in unit else "#,##0.0"
            cells = (f"{meaning}, {unit}", f"={demand}", f"={limit}", ratio, word, clause)
            looks = (style.WORDS, FIGURE, FIGURE, FIGURE, BOLD._replace(align="center"), SMALL)
            for (column, span), value, look, own in zip(
                spans, cells, looks, ("General", fmt, fmt, "0.00", "General", "General"), strict=True
            ):
                place = self.put(column, value, look, own, span)
                if column == 9:
                    self.colour(place.coordinate, place)
            self.highlight(f"A{row}:H{row}", f'$I${row}="{DASH}"', style.FADED)
            self.row += 1

    @cached_property
    def _in_psi(self) -> dict[Term, Cell]:
        return {where_given(cell.formula or NONE): cell for cell in self.traced if cell.label == "fc_psi"}

    def _formula(self, cell: Cell) -> Term:
        assert cell.formula
        return NONE if cell.label in self.told else opened(cell.formula, cell, self._in_psi)

    def words(self, cell: Cell, row: int, room: float | None = None) -> str | None:
        """A step that is blank for this beam says so."""
        if cell.label in self.told:
            return self.told[cell.label]
        text = super().words(cell, row, room or ROOM)
        return text and text.removesuffix('"")') + '"Does not apply")'

    def symbol_of(self, cell: Cell) -> str:
        return style.in_line(self._printed[cell.label])

    def in_order(self, cells: Iterable[Cell], factors: bool = False) -> list[Cell]:
        """These steps, each after those in its formula. What stands among the inputs is not repeated."""
        listed = {SIZES[name][2] for name in self.form.listings if name in SIZES}
        found: dict[Cell, None] = {}

        def add(cell: Cell) -> None:
            asked = cell.label in (*(() if factors else FACTORS), *UNSHOWN, *listed) and cell.label in self.entries
            if cell.formula and not (cell in seen or cell in self.places or asked):
                seen.add(cell)
                for part in self._parts(cell):
                    if not isinstance(part.about, Model):  # the resistance keeps its place after its shares
                        add(part)
                found[cell] = None

        seen: set[Cell] = set()
        for cell in cells:
            add(cell)
        return list(found)

    def working_rows(self, title: str, cells: Iterable[Cell], alone: bool = False) -> None:
        """With `alone`, it starts a page if it is too long for this one and fits on the next."""
        start = self.row
        self.heading(title, whole=False)
        self.columns(last="Clause")
        for cell in self.in_order(cells):
            self._step(cell)
            if cell.label in self.told:
                self.places[cell].number_format = style.FOUR_FIGURES
        before, own = self._height(range(1, start)), self._height(range(start, self.row))
        if alone and own < PAGE[self.system] < before + own:
            self._breaks.append(start)
