"""The record of a notched beam's test, from a table with a column of CMOD and one of load."""

import math
import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.status import InputError
from shearxl.core.units import FORCE, LENGTH, Kind, System
from shearxl.inputs.measures import find_measure
from shearxl.inputs.numerals import marks_in, read_numeral
from shearxl.inputs.reading import NUMERAL, is_blank

HEADINGS = {
    "CMOD": re.compile(r"\b(cmod|cod|opening)(?![a-z])", re.IGNORECASE),
    "load": re.compile(r"(\bload|\bforce|^\s*[FP])(?![a-z])", re.IGNORECASE),
}
_BRACKETED = re.compile(r"[\[(]([^\])]+)[\])]")

Rows = Sequence[Sequence[Any]]


def read_record(rows: Rows, system: System) -> tuple[Array, Array]:
    """CMOD in mm and load in N, both positive. Two columns without headings are those, in that order."""
    top, columns = _header(rows)
    body = [[row[column] if column < len(row) else None for column in columns] for row in rows[max(top, 0) :]]
    headings = body.pop(0) if top >= 0 else ["", ""]
    has_units = top >= 0 and bool(body) and not any(map(_is_number, body[0]))
    units = body.pop(0) if has_units else [None, None]
    sizes = [_size(str(headings[i]), units[i], kind, system) for i, kind in enumerate((LENGTH, FORCE))]
    marks = marks_in(cell for row in body for cell in row)
    if len(marks) > 1:
        raise InputError("the numbers mix decimal points and commas")
    points = []
    for row in body:
        point = [_number(cell, "," in marks) for cell in row]
        if all(map(math.isfinite, point)):
            points.append(point)
        elif not all(map(is_blank, row)):
            shown = " and ".join("a blank" if is_blank(cell) else f'"{cell}"' for cell in row)
            raise InputError(f"point {len(points) + 1} has {shown}, but needs a number for CMOD and one for load")
    if not points:
        raise InputError("there are no points of CMOD and load")
    cmod, load = (np.array(points) * sizes).T
    return cmod * np.sign(cmod.sum()), load * np.sign(load.sum())  # machines often log compression as negative


def _header(rows: Rows) -> tuple[int, list[int]]:
    """The row of the headings, or -1, and the columns of CMOD and load."""
    for top, row in enumerate(rows[:100]):
        found = {
            name: [column for column, cell in enumerate(row) if isinstance(cell, str) and pattern.search(cell)]
            for name, pattern in HEADINGS.items()
        }
        if all(found.values()) and found["CMOD"] != found["load"]:
            for name, columns in found.items():
                if len(columns) > 1:
                    raise InputError(f"{len(columns)} columns are headed as {name}: keep one test, or the mean")
            return top, [columns[0] for columns in found.values()]
    filled = sorted({column for row in rows for column, cell in enumerate(row) if not is_blank(cell)})
    first = next((row for row in rows if not all(map(is_blank, row))), ())
    if len(filled) != 2 or any(not is_blank(cell) and not _is_number(cell) for cell in first):
        raise InputError("the table needs a column headed CMOD and one headed Load. A deflection is not a CMOD")
    return -1, filled


def _size(heading: str, below: object, kind: Kind, system: System) -> float:
    """Of the unit under the heading, in its brackets or at its end, or else of the usual one."""
    stated = [*([] if is_blank(below) else [str(below)]), *_BRACKETED.findall(heading)]
    for text in (*stated, *re.split(r"[\s,/_]+", heading.strip())[1:][-1:]):
        measure = find_measure(text, certain=True)
        if measure and measure.dimension == kind.si.label:
            return measure.size
        if measure:
            raise InputError(f'"{heading}" is in {measure.label}, but needs a unit such as {kind.unit(system).label}')
    if stated:
        raise InputError(f'"{heading}" has a unit that shearxl does not know: {stated[0]}')
    return kind.unit(system).size


def _is_number(cell: object) -> bool:
    return math.isfinite(_number(cell, comma=False)) or math.isfinite(_number(cell, comma=True))


def _number(cell: object, comma: bool) -> float:
    """NaN unless it is a bare number with that decimal mark."""
    if not isinstance(cell, str):
        return float(cell) if isinstance(cell, int | float) and not isinstance(cell, bool) else math.nan
    if NUMERAL.fullmatch(plain := cell.strip().replace(",", ".") if comma else cell.strip()):
        return float(plain)
    numeral = read_numeral(cell)
    value = None if not numeral or numeral.unit else numeral.comma if comma else numeral.point
    return math.nan if value is None else value
