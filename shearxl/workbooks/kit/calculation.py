"""A calculation sheet of one's own formulas, for a sum that is not a model's."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from openpyxl import Workbook

from shearxl.core.arrays import scalar
from shearxl.inputs.table import INPUTS
from shearxl.models.record import Model
from shearxl.tracing import Case, Program, entered
from shearxl.tracing.spelling import DASH
from shearxl.workbooks.kit import style
from shearxl.workbooks.kit.live import LiveSheet


class _Line(NamedTuple):
    symbol: str
    formula: str
    meaning: str
    unit: str
    equation: str
    fmt: str


class Calculation:
    """Its inputs are checked as a model's are, and no step shows a number while one of them is unsound."""

    def __init__(self, book: Workbook, tab: str, title: str, subtitle: str) -> None:
        self.book, self.tab, self.title, self.subtitle = book, tab, title, subtitle
        self._values: dict[str, Any] = {}
        self._required: list[str] = []
        self._lines: list[_Line] = []

    def inputs(self, values: Mapping[str, Any], optional: bool = False) -> None:
        """Shared inputs, in SI units. A formula takes a blank number for 0."""
        self._values |= values
        self._required += [] if optional else values

    def step(
        self, symbol: str, formula: str, meaning: str = "", unit: str = "", equation: str = "", fmt: str = ""
    ) -> None:
        """A line of the working. Its formula may use the inputs and the other steps by name."""
        self._lines.append(_Line(symbol, formula, meaning, unit, equation, fmt or style.FOUR_FIGURES))

    def finish(self) -> None:
        program = Program()
        checks = Model("inputs", self.title, "", lambda _: scalar(1.0), tuple(self._required))
        case = Case(program, [checks], entered(program, (INPUTS[name] for name in self._values), self._required))
        case.idle.clear()  # the tracer cannot see what these formulas use
        run, sheet = case.runs[checks.id], LiveSheet(self.book, self.tab, case)
        sheet.head(self.title, self.subtitle)
        sheet.banner([run])
        sheet.inputs(self._values)
        own = {
            name: sheet.symbols[cell.name] if cell.about.choices or name in self._required else f"N(in_{name})"
            for name, cell in sheet.entries.items()
        }
        sheet.columns("")
        for symbol, formula, meaning, unit, equation, fmt in self._lines:
            place = sheet.entry(style.printed(symbol), meaning, None, None, unit, equation, fmt=fmt)
            guarded = f'=IF(ISNUMBER({run.V.name}),{formula},"{DASH}")'
            sheet.put(place.column, guarded, style.NUMBER, fmt, row=place.row, local=own)
            own[symbol] = sheet.name(place, f"_{symbol}")
        sheet.finish()
