"""Reading the `options`, `inputs` and `row` arguments."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from shearxl.catalogue import all_inputs, input_name, named_inputs
from shearxl.core.status import InputError
from shearxl.core.units import TEXT
from shearxl.inputs.caveats import CAVEATS, Caveats
from shearxl.inputs.measures import find_measure, fits
from shearxl.inputs.pairs import split_pairs
from shearxl.inputs.reading import is_blank, read_number
from shearxl.inputs.table import Input
from shearxl.udfs.cells import CellError, Cells, Table, error_in, is_empty, rows_of

_NAME_AND_UNIT = re.compile(r"(.*?)\s*[\[(](.*)[\])]")

# The options of a whole list, beside the values for every row.
LIST_OPTIONS = {
    "cases": Input("cases", TEXT, "The factored combinations to use, such as ULS*,COMB3; or all"),
    "ignore_rest": Input("ignore_rest", TEXT, "yes vouches for every column, remark and note that is unread"),
    "decimal": Input("decimal", TEXT, "comma or point, where the list's numbers could be read either way"),
}
ROW_HELP = "One beam's row of a list. The inputs are then that list's header, with any row of units"


def read_beam(inputs: Cells, row: Cells = None, model: str | None = None) -> dict[str, Any]:
    """The named `inputs`, or one `row` of a list under its header. What a list would warn of is in its caveats."""
    cells = [[row]] if row is None else rows_of(row)
    if len(cells) == len(cells[0]) == 1 and is_empty(cells[0][0]):
        return read_pairs(inputs)
    header = rows_of(inputs)
    if len(cells) == len(header) > 2 and len(cells[0]) == 1:  # a list that runs down the sheet
        header, cells = ([list(line) for line in zip(*part, strict=True)] for part in (header, cells))
    if len(cells) > 1:
        raise InputError("row must be one beam: SHEAR_TABLE takes a whole list")
    if any(len(line) != len(cells[0]) for line in header):
        raise InputError(f"The header has {len(header[0])} columns but the row has {len(cells[0])}")
    if all(map(is_blank, cells[0])):
        raise InputError("The row is empty")
    return _listed(header, cells[0], model)


def _listed(header: Table, row: list[Any], model: str | None) -> dict[str, Any]:
    """Where the row has several cases, such as two faces, the one that governs for `model`."""
    from shearxl.lists import Request, describe_beam, read_cells

    beams = read_cells([*header, row], Request(in_cells=True, models=(model,) if model else ()))
    if beams.rows != [len(header)]:
        raise InputError("The inputs must be the list's header alone, and the row one of its beams")
    if beams.errors:
        raise CellError(beams.errors[0])
    beam = describe_beam(beams, 0, model)
    doubted = {doubt.text for doubt in beams.doubts}
    remarks = (*beam.notes, *(text for text in beams.report.warnings if text not in doubted))
    return beam.inputs | {CAVEATS: Caveats(tuple(beam.doubts), remarks)}


def read_pairs(cells: Cells, own: Mapping[str, Input] = {}) -> dict[str, Any]:
    """`options` or `inputs`: a name/value range in two columns or two rows, or `name=value` text.

    `own` has any names that only the calling function knows.
    """
    if cells is None:
        return {}
    if type(cells) is str and not own and not error_in(cells):
        return dict(_pairs_in_text(cells))
    if isinstance(cells, Mapping):
        return named_inputs(cells.items(), own)
    rows = rows_of(cells)
    flat = [cell for row in rows for cell in row]
    for cell in flat:
        if error := error_in(cell):
            raise CellError(error)
    filled = [cell for cell in flat if not is_empty(cell)]
    if len(flat) == 1 or all(isinstance(cell, str) and "=" in cell for cell in filled):
        return named_inputs((pair for cell in filled for pair in split_pairs(str(cell))), own)
    return _named_cells(_pairs_in(rows, own), own)


@lru_cache(maxsize=256)  # a column of formulas shares its options
def _pairs_in_text(text: str) -> dict[str, Any]:
    return named_inputs(split_pairs(text))


def _pairs_in(rows: Table, own: Mapping[str, Input]) -> Table:
    layouts = []
    if all(len(row) == 2 for row in rows):
        layouts.append(rows)
    if len(rows) == 2 and len(rows[0]) == len(rows[1]):
        layouts.append([list(pair) for pair in zip(*rows, strict=True)])
    if not layouts:
        raise InputError("A name/value range must have exactly two columns or two rows")
    return max(layouts, key=lambda pairs: sum(_is_name(name, own) for name, _ in pairs))  # decides a 2 × 2 range


def _split_label(label: object) -> tuple[str, str]:
    match = _NAME_AND_UNIT.fullmatch(str(label).strip())
    return (match[1], match[2].strip()) if match else (str(label), "")


def _is_name(label: object, own: Mapping[str, Input]) -> bool:
    try:
        return bool(input_name(_split_label(label)[0], own))
    except InputError:
        return False


def _named_cells(pairs: Table, own: Mapping[str, Input]) -> dict[str, Any]:
    """A label may state its unit, as in `b [cm]`."""
    for label, value in pairs:
        if is_empty(label) and not is_empty(value):
            raise InputError(f"The value {value} has no name beside it")
    labelled = [(*_split_label(label), value) for label, value in pairs if not is_empty(label)]
    return named_inputs(((name, _with_unit(name, unit, value, own)) for name, unit, value in labelled), own)


def _with_unit(typed: str, unit: str, value: Any, own: Mapping[str, Input]) -> Any:
    """A bare number as text that carries its label's unit, which is then read as any such text is."""
    if not unit or unit == "-":
        return value
    name = input_name(typed, own)
    spec = own.get(name) or all_inputs().get(name)
    measure = find_measure(unit, certain=True)
    if spec and unit in (spec.kind.si.label, spec.kind.us.label) and not measure:
        return value
    if not (spec and measure and spec.is_number and fits(measure, spec)):
        raise InputError(f"{typed} is labelled {unit}, which is not one of its units")
    try:
        number = read_number(spec, value)
    except InputError:
        return value
    return f"{number:.17e} {measure.label}" if number == number else None
