"""The text that Calc's Basic and the worker exchange, made for Basic's Split and Join.

A request is the function's name and its arguments; a reply is one result. A cell is empty, or a letter and its
content: `n` a number, `s` text, `e` Calc's number for an error. A range is `a` and its rows. Basic prints too few
digits for some numbers, and then adds the remainder after a space.

A short request goes over the connection in UTF-16, and ends with END. Its reply is one frame of UTF-8, padded in front:
the result; or `+` and the size of the result that follows; or `f`, if that is in the file `reply`. A long request is in
the file `request`: the byte FILED announces it, and then its reply. Basic is slow with bytes, and slower to open files.
"""

import math
from typing import Any

from shearxl.udfs.cells import NA, VALUE, Cells, rows_of

ARGUMENT, ROW, CELL, END = "\ufdd0\ufdd1\ufdd2\ufdd3"  # Unicode keeps these out of text, for just such a use
FILED = b"\1"
FRAME = 28  # bytes: enough for any number
SHORT = 1500  # characters
NO_ANSWER = "#NULL!"
CALC_ERRORS = {NO_ANSWER: 521, "#DIV/0!": 532, VALUE: 519, "#REF!": 524, "#NAME?": 525, "#NUM!": 503, NA: 32767}
_ERROR_TEXTS = {number: text for text, number in CALC_ERRORS.items()}


def _read_cell(coded: str) -> float | str | None:
    if not coded:
        return None
    if coded[0] == "e":
        return _ERROR_TEXTS.get(int(coded[1:]), VALUE)
    return sum(map(float, coded[1:].split())) if coded[0] == "n" else coded[1:]


def read_request(request: str) -> tuple[str, list[Any]]:
    """The name of the function that Calc calls, and its arguments, each a cell or rows of cells."""
    name, *arguments = request.split(ARGUMENT)
    return name, [
        [list(map(_read_cell, row.split(CELL))) for row in coded[1:].split(ROW)]
        if coded[:1] == "a"
        else _read_cell(coded)
        for coded in arguments
    ]


def _write_cell(cell: float | str) -> str:
    if isinstance(cell, str):
        return f"e{CALC_ERRORS[cell]}" if cell in CALC_ERRORS else f"s{cell}"
    return f"n{float(cell)!r}" if math.isfinite(cell) else _write_cell("#NUM!")  # Basic would read "inf" as 0


def write_reply(result: Cells) -> str:
    """A function's result, one cell or rows of them, as the text that Basic splits."""
    if not isinstance(result, list):
        return _write_cell(result)
    return "a" + ROW.join(CELL.join(map(_write_cell, row)) for row in rows_of(result))
