"""Formulas that prove a host: each function's example, and the treatment of blanks and errors."""

from typing import Any, NamedTuple

from shearxl.udfs import FUNCTIONS
from shearxl.udfs.cells import rows_of
from shearxl.udfs.registry import Function

HEADER = ("Check", "In this spreadsheet", "Expected", "Verdict")
PASSES = "passes"
LONGEST_LITERAL = 255  # Excel's limit for one quoted text in a formula

# With b = 331 and fc = 61, a separate implementation of the model gives this beam 439.94 kN.
KNOWN_BEAM = "CSMF({b},558,503,1137,3446,439,{fc},0.76,60,0.76)"


class Check(NamedTuple):
    title: str
    formula: str  # in English, with commas, as files and VBA hold it
    expected: float | str


def constant(value: Any) -> str:
    """A value as it is typed in a formula."""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, list | tuple):
        rows = [",".join(constant("" if cell is None else cell) for cell in row) for row in rows_of(value)]
        return "{" + ";".join(rows) + "}"
    if isinstance(value, str):
        pieces = [value[start : start + LONGEST_LITERAL] for start in range(0, len(value) or 1, LONGEST_LITERAL)]
        return "&".join('"' + piece.replace('"', '""') + '"' for piece in pieces)
    return "" if value is None else repr(value).upper()


def example_call(function: Function, separator: str = ",") -> str:
    """A function's example as it is typed in a formula."""
    return f"{function.name}({separator.join(map(constant, function.example))})"


def _example_check(function: Function) -> Check:
    result = function.call(*function.example)
    if not isinstance(result, list):
        return Check(function.name, f"={example_call(function)}", result)
    cells = [(cell, down, across) for down, row in enumerate(rows_of(result), 1) for across, cell in enumerate(row, 1)]
    numbers = [found for found in cells if isinstance(found[0], float)]
    expected, down, across = numbers[-1] if numbers else cells[0]
    return Check(function.name, f"=INDEX({example_call(function)},{down},{across})", expected)


def checks() -> list[Check]:
    """Each formula to enter, with its description and the result that it must give."""
    return [
        Check("A known beam, in kN", f"=ROUND({KNOWN_BEAM.format(b=331, fc=61)},1)", 439.9),
        Check("An empty cell gives #VALUE!", f"=ERROR.TYPE({KNOWN_BEAM.format(b=331, fc='Z1')})", 3),
        Check("A width in metres gives #VALUE!", f"=ERROR.TYPE({KNOWN_BEAM.format(b=0.331, fc=61)})", 3),
        Check("An error passes through", f"=ERROR.TYPE({KNOWN_BEAM.format(b='1/0', fc=61)})", 2),
        *map(_example_check, FUNCTIONS.values()),
    ]


def sheet() -> list[list[Any]]:
    """The self-test as cells to be entered from A1 of an empty sheet. Text that starts with = is a formula."""
    rows: list[list[Any]] = [list(HEADER)]
    for row, check in enumerate(checks(), 2):
        same = f"B{row}=C{row}" if isinstance(check.expected, str) else f"ABS(B{row}-C{row})<=1E-9*ABS(C{row})"
        rows.append([*check, f'=IF(IFERROR({same},FALSE),"{PASSES}","FAILS")'])
    return rows
