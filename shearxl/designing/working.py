"""The working of a design's governing sections, with each formula in symbols and then with its numbers."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from shearxl.core.units import System, number_text
from shearxl.inputs.table import INPUTS, MEANS
from shearxl.looks import CENTRE, HEADER, LEFT
from shearxl.models.record import Model
from shearxl.page import LINE, LINED, Page
from shearxl.tracing.display import RAISE
from shearxl.workbooks.design.printed_working import PrintedStep, PrintedWorking
from shearxl.workbooks.kit.typesetting import LOWER, PLAIN, plain

COLUMNS = ((0, 0), (1, 3), (4, 4), (5, 5), (6, 7))  # of the page, for the meaning, formula, value, unit and clause
ACTIONS = ("VEd", "MEd", "MEd_max", "NEd", "TEd", "VEd_near")
_MARK = re.compile(f"([{''.join(PLAIN)}])")


class Section(NamedTuple):
    """A section to work out. `inputs` are plain numbers and words."""

    heading: str
    inputs: Mapping[str, Any]


class Workings:
    """Writes the working of sections whose inputs are among `names`."""

    def __init__(self, code: Model, names: set[str], system: System) -> None:
        self.printed = PrintedWorking(code, names | {MEANS[name] for name in names & MEANS.keys()}, system)
        self.system = system

    def write(self, page: Page, sections: Sequence[Section]) -> None:
        """The first section in full, and of each of the others the lines that differ from it."""
        page.sheet.set_h_pagebreaks([page.row + 1])
        whole: list[PrintedStep] = []
        for heading, inputs in sections:
            steps = [step for step in self.printed.of(inputs) if step not in whole]
            page.heading(heading)
            page.paragraphs([self._actions(inputs) + " Lines that are the same as above are left out." * bool(whole)])
            _line(page, ("Quantity", "Formula, and its numbers", "Value", "Unit", "Clause"), HEADER)
            for meaning, equation, numbers, value, unit, clause in steps:
                formula = "\n".join(filter(None, (equation, str(numbers))))
                _line(page, (meaning, formula, None if value is None else figure(value), unit, clause), {})
            whole = whole or steps

    def _actions(self, inputs: Mapping[str, Any]) -> str:
        given = (name for name in ACTIONS if inputs.get(name))
        texts = (f"{name} = {number_text(inputs[name])} {INPUTS[name].kind.unit(self.system).label}" for name in given)
        return f"{', '.join(texts)}."


def figure(value: Any) -> Any:
    """A number to four significant figures."""
    return float(number_text(value)) if isinstance(value, float) and math.isfinite(value) else value


def _line(page: Page, cells: Sequence[Any], look: dict[str, Any]) -> None:
    pen, sheet, lines = page.pen, page.sheet, 1
    for (first, last), cell in zip(COLUMNS, cells, strict=True):
        style = pen.look(LINED, CENTRE if first == COLUMNS[2][0] else LEFT, look)
        if last > first:
            sheet.merge_range(page.row, first, page.row, last, "", style)
        if isinstance(cell, str) and len(runs := _runs(page, cell)) > 2:
            sheet.write_rich_string(page.row, first, *runs, style)
        else:
            pen.put(sheet, page.row, first, plain(cell) if isinstance(cell, str) else cell, style)
        width = 1.1 * sum(page.widths[first : last + 1])
        lines = max(lines, sum(math.ceil(len(part) / width) for part in _MARK.sub("", str(cell)).split("\n")))
    sheet.set_row(page.row, (LINE + 1) * lines + 2)
    page.row += 1


def _runs(page: Page, text: str) -> list[Any]:
    """A marked text as XlsxWriter takes it: each subscript and power after its format."""
    runs: list[Any] = []
    shifts: list[int] = []
    for part in filter(None, _MARK.split(text)):
        if part in (RAISE, LOWER):
            shifts.append(1 if part == RAISE else 2)
        elif part in PLAIN:
            shifts.pop()
        elif runs and not part.strip():  # Excel refuses a run of nothing but spaces
            runs[-1] += part
        else:
            runs += [page.pen.look(font_script=shifts[0]), part] if shifts else [part]
    return runs
