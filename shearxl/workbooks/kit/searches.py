"""A root search laid out in cells: as rows of trials on a calculation sheet, or along one row of a table."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from shearxl.core.units import NUMBER
from shearxl.inputs.table import Input
from shearxl.tracing import Cell, Program, entered, spell
from shearxl.tracing.cells import BISECTIONS
from shearxl.tracing.spelling import DASH
from shearxl.workbooks.kit import style
from shearxl.workbooks.kit.page import Column

IN_A_ROW = 20  # bisections along a table's row, where each costs columns; they leave a millionth of the bracket
QUICK, SECANTS = 5, 2  # the bisections of a quick search, and the secant steps before its last
NONE = f'"{DASH}"'


def _next_trial(number: int, x: str, f: str, first_f: str, width: str) -> str:
    """The trial after `x`, whose residual is `f`. The first two trials are the bracket's ends."""
    if number == 3:
        return f"=IF(COUNT({first_f},{f})=2,IF({first_f}*{f}<=0,{x}-{width}/2,{NONE}),{NONE})"
    return f"=IF(ISNUMBER({f}),{x}+IF({first_f}*{f}>0,1,-1)*{width}/2^{number - 2},{NONE})"


def _found(x: str, f: str) -> str:
    return f"IF(ISNUMBER({f}),{x},{NONE})"


def formula(cell: Cell, names: Mapping[Cell, str] | None = None) -> str:
    """A cell's formula in symbols. That of a root reads the table which `trials` gives, under the root's name."""
    if cell.search:
        return "=" + _found(*(f"{cell.name}.{own.name}.last" for own in (cell.search.unknown, cell.search.cells[-1])))
    assert cell.formula
    return "=" + spell(cell.formula, lambda other: (names or {}).get(other, other.name))


def written(function: Callable[..., Any], *arguments: str) -> str:
    """A function of positive numbers as one formula, without its `=`, in which these texts stand for its arguments."""
    program = Program("SI")
    specs = [Input(f"x{place}", NUMBER, "", 1e-12, 1e12) for place in range(len(arguments))]
    result = program.declare(function(*entered(program, specs, [spec.name for spec in specs]).values()).node, "y")
    program.cells()

    def text(cell: Cell) -> str:
        return f"({spell(cell.formula, text)})" if cell.formula else arguments[int(cell.label[1:])]

    return text(result)[1:-1]


def trials(cell: Cell) -> dict[str, Column]:
    """A table with a row for each trial of a root."""
    search = cell.search
    assert search
    x = search.unknown.name
    f = search.cells[-1].name
    table = cell.name
    ends = ["=" + spell(end, lambda other: other.name) for end in (search.low, search.high)]
    width = f"({table}.{x}.2-{table}.{x}.1)"
    later = [_next_trial(n, f"prev.{x}", f"prev.{f}", f"{table}.{f}.1", width) for n in range(3, BISECTIONS + 3)]
    return {
        "trial": Column("Trial", ["Low end", "High end", *range(1, BISECTIONS + 1)], "0"),
        x: Column(style.in_line(style.printed(cell.label)), ends + later, "General"),
    } | {own.name: Column(own.label, formula(own), style.RESIDUAL, look=style.FIGURE) for own in search.cells}


def _secant(x: str, f: str, n: int) -> str:
    """Trial `n`, on the straight line through the two before it, but within the bracket that bisection left."""
    (x0, f0), (x1, f1) = ((f"{x}.{k}", f"{f}.{k}") for k in (n - 2, n - 1))
    middle, half = f"{x}.{QUICK + 2}", f"ABS({x}.2-{x}.1)/{2**QUICK}"
    line = f"MEDIAN({middle}-{half},{x1}-{f1}*({x1}-{x0})/({f1}-{f0}),{middle}+{half})"
    return f"=IF(COUNT({f0},{f1})=2,IF({f0}={f1},{x1},{line}),{NONE})"


def along_a_row(cell: Cell, quick: bool = False) -> dict[str, Column]:
    """The same trials as columns, and then the root. `quick` ends with secant steps, which suit a smooth residual."""
    search = cell.search
    assert search
    x = search.unknown.name
    f = search.cells[-1].name
    columns = {}
    ends = ["=" + spell(end, lambda other: other.name) for end in (search.low, search.high)]
    for n in range(1, (QUICK + SECANTS if quick else IN_A_ROW) + 3):
        trial = _next_trial(n, f"{x}.{n - 1}", f"{f}.{n - 1}", f"{f}.1", f"({x}.2-{x}.1)") if n > 2 else ends[n - 1]
        trial = _secant(x, f, n) if quick and n > QUICK + 2 else trial
        columns[f"{x}.{n}"] = Column(f"{cell.label}\ntrial {n}", trial, "General")
        names = {own: f"{own.name}.{n}" for own in (search.unknown, *search.cells)}
        columns |= {names[own]: Column(own.label, formula(own, names), style.RESIDUAL) for own in search.cells}
    root = _secant(x, f, n + 1) if quick else "=" + _found(f"{x}.{n}", f"{f}.{n}")
    return columns | {cell.name: Column(cell.label, root, style.FOUR_FIGURES)}


def as_columns(
    cells: Iterable[Cell], units: Mapping[Cell, str] | None = None, quick: bool = False
) -> dict[str, Column]:
    """The cells of a traced table as its columns, each under the cell's name."""
    columns: dict[str, Column] = {}
    for cell in cells:
        header = "\n".join(filter(None, (style.in_line(style.printed(cell.label)), (units or {}).get(cell))))
        look = style.FIGURE if cell.sort == "number" else style.ASIDE
        columns |= (
            along_a_row(cell, quick)
            if cell.search
            else {cell.name: Column(header, formula(cell), style.FOUR_FIGURES, look=look)}
        )
    return columns
