"""What stands below a design's printed pages: look-ups, trials, and the values that no row shows."""

import itertools
from collections.abc import Iterable, Mapping
from typing import Any

from openpyxl import Workbook
from openpyxl.utils import get_column_letter

from shearxl.tracing import Case, Cell, needed, spell
from shearxl.tracing.cells import Term
from shearxl.workbooks.design.form import Form
from shearxl.workbooks.design.words import TOLD
from shearxl.workbooks.kit import Column, LiveSheet, searches, style
from shearxl.workbooks.kit.example_values import ExampleValues
from shearxl.workbooks.kit.page import LETTER

WIDTHS = (8.5, 8.5, 8.5, 9, 9.5, 8, 8, 15, 11, 8, 7, 6, 7)
SHORT_TEST, SHORT_WORDS = 30, 700  # characters in a test, and in a part of the working's words, that need no cell
PANEL = (8, 8.5, 11, 11, 11, 10, 8, 24, 24)  # the widths of the columns to the right of the page


class UnprintedPart(LiveSheet):
    """`wanted` are the cells that the page needs. Of the rest of the program, it holds only what those refer to."""

    lowest = 13.0

    def __init__(
        self, book: Workbook, tab: str, case: Case, form: Form, wanted: Iterable[Cell], symbols: Mapping[str, str]
    ) -> None:
        super().__init__(book, tab, case, widths=WIDTHS)
        self.beside = len(WIDTHS) + len(PANEL) + 1
        if self.system == "US":
            self.paper = LETTER
        for column, width in enumerate(PANEL, start=len(WIDTHS) + 1):
            self.sheet.column_dimensions[get_column_letter(column)].width = width
        checks = [run.check for run in case.runs.values()]
        self.form = form
        self.wanted = needed([*wanted, *checks, *case.faults.values(), *case.idle.values()])
        self.wanted = needed([*self.wanted, *(cell.twin for cell in self.wanted if cell.twin and not cell.table)])
        self.traced = [cell for cell in self.wanted if not cell.table]
        self._printed |= symbols
        self._papers = False
        self._inputs = [cell for cell in case.program.inputs.values() if not cell.table]
        self.entries = {cell.label: cell for cell in reversed(self._inputs)}  # the first of those that share a cell
        self.told = dict(TOLD)  # words for the steps whose formulas are not shown
        if form.example:
            self.example = ExampleValues(form.values, form.required, ())
        self._asides: dict[str | Cell, str] = {}
        self.numbers = itertools.count(1)  # for symbols that must differ
        self._parts_of_words: dict[str, str] = {}  # the symbol of each formula that has been given a cell
        self._unnamed: set[str] = set()
        self._tables: list[tuple[str, str, Mapping[str, Column]]] = []

    def aside(self, name: str, formula: str, named: bool = True) -> None:
        """A hand-written value that other formulas may use by `name`, which is the workbook's unless it has a dot."""
        self._asides[name] = formula
        if not named:
            self._unnamed.add(name)

    def test(self, term: Term) -> str:
        """A formula for a test that chooses the words of the working. A long one gets a cell, which others share."""
        formula = spell(term, lambda cell: cell.name)
        return formula if len(formula) <= SHORT_TEST else self._own_cell(f"IFERROR({formula},FALSE)")

    def brief(self, formula: str) -> str:
        """A part of a formula for the working's words. A long one gets a cell."""
        return formula if len(formula) <= SHORT_WORDS else self._own_cell(f'IFERROR({formula},"")')

    def _own_cell(self, formula: str) -> str:
        if formula not in self._parts_of_words:
            self._parts_of_words[formula] = f"words.{len(self._parts_of_words) + 1}"
            self.aside(self._parts_of_words[formula], formula, named=False)
        return self._parts_of_words[formula]

    def link(self, symbol: Any, formula: str) -> None:
        """Give a traced input a formula in place of a user's entry."""
        self._asides[self.case.program.inputs[symbol.node]] = formula

    def later(self, title: str, name: str, columns: Mapping[str, Column]) -> None:
        """A table, which ends with the traced columns of the same name. A column `own.tried` says in which rows."""
        traced = searches.as_columns(cell for cell in self.wanted if cell.table == name)
        if "own.tried" in columns:
            traced = {key: own._replace(cells=f'=IF(own.tried,{own.cells[1:]},"")') for key, own in traced.items()}
        plain = {key: column._replace(fmt="General") for key, column in {**columns, **traced}.items()}  # never ###
        self._tables.append((title, name, plain))

    def end_print(self, heading: str) -> None:
        """End the printed pages here, unless they have ended already, and start the rest under this heading."""
        self._end = self._end or self.row  # with no note on values below: the factors stand among the inputs
        self.unprinted(heading)

    def finish(self) -> None:
        """Write the look-ups, the tables and every value that has no place yet, and then complete the sheet."""
        self.end_print("Look-ups and trials")
        self._put_aside(self._asides)
        for cell in (cell for cell in self._inputs if cell not in self.places):
            first = self.entries[cell.label]
            self.places[cell] = self.places[first]
            self.symbols[cell.name] = self.symbols[first.name]
        for title, name, columns in self._tables:
            self.put(1, title, style.HEADING._replace(wrap=False))
            self.row += 1
            self.table(name, columns)
        self.line("Other values", style.HEADING)
        self._put_aside({cell: searches.formula(cell)[1:] for cell in self.traced if cell not in self.places})
        super().finish()

    def _put_aside(self, formulas: Mapping[Any, str]) -> None:
        """A traced value gets a name only if it is a step of the working, as thousands of names are slow to open."""
        for key, formula in formulas.items():
            self.put(1, key if isinstance(key, str) else key.name, style.ASIDE)
            place = self.put(3, f"={formula}", style.ASIDE)
            if isinstance(key, Cell) and (key.about or not key.formula):
                self.settle(key, place)
            elif isinstance(key, Cell):
                self.places[key] = place
                self.symbols[key.name] = f"$C${place.row}"
            elif key in self._unnamed:
                self.symbols[key] = f"$C${place.row}"
            elif "." in key:
                self.symbols[key] = self.name(place, "_" + key.removeprefix("own.").replace(".", "_"))
            else:
                self.symbols[key] = self.name(place, key, everywhere=True)
            self.row += 1
