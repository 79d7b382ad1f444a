"""Characteristic and design factors from a user's own tests."""

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.status import InputError
from shearxl.udfs.cells import NA, VALUE, CellError, Cells, Table, error_in, is_empty, rows_of, single
from shearxl.udfs.registry import worksheet_function
from shearxl.validation.calibration import METHOD, V_INPUTS, Calibration, calibrate

EXAMPLE = (
    [[118], [142], [131], [176], [160], [205], [188], [240]],
    [[110], [125], [140], [150], [170], [180], [200], [215]],
)


def _is_number(cell: object) -> bool:
    return isinstance(cell, int | float) and not isinstance(cell, bool) and not error_in(cell)


def _cells(cells: Cells, name: str) -> list[object]:
    rows = rows_of(cells)
    if len(rows) > 1 and len(rows[0]) > 1:
        raise InputError(f"{name} must be one column or one row")
    return [cell for row in rows for cell in row]


def _strengths(cells: list[object], name: str, first: int) -> Array:
    """The cells from `first` on, with NaN for an empty one or for a model's #N/A."""
    values = []
    for place, cell in enumerate(cells[first:], start=first + 1):
        if is_empty(cell) or error_in(cell) == NA:
            values.append(np.nan)
        elif _is_number(cell) and 0 < float(cell) < np.inf:  # type: ignore[arg-type]
            values.append(float(cell))  # type: ignore[arg-type]
        else:
            raise InputError(f'cell {place} of {name} holds "{cell}": give a positive number, or clear it')
    return np.array(values)


def _calibrated(tests: Cells, predictions: Cells, V_inputs: Cells) -> tuple[Calibration, str]:
    measured, predicted = _cells(tests, "tests"), _cells(predictions, "predictions")
    for error in filter(None, map(error_in, (*measured, *predicted))):
        if error != NA:
            raise CellError(error)
    if len(measured) != len(predicted):
        raise InputError(
            f"tests has {len(measured)} cells and predictions {len(predicted)}: give one of each for a test"
        )
    scatter = single(V_inputs, "V_inputs")
    if not (is_empty(scatter) or _is_number(scatter)):
        raise InputError("V_inputs must be a number, such as 0.10")
    scatter = V_INPUTS if is_empty(scatter) else float(scatter)
    headed = all(isinstance(cell, str) and not error_in(cell) for cell in (*measured[:1], *predicted[:1]))
    re, rt = _strengths(measured, "tests", int(headed)), _strengths(predicted, "predictions", int(headed))
    found = calibrate(re, rt, scatter)
    unpaired = int((np.isnan(re) != np.isnan(rt)).sum())
    notes = (
        found.shortfall,
        f"{METHOD}, with V_inputs = {scatter:g}",
        "the factors multiply a prediction from mean properties, and hold only within the range of these tests",
        f"left out for lack of a test or a prediction: {unpaired}" * (unpaired > 0),
    )
    return found, "; ".join(filter(None, notes))


@worksheet_function(
    example=EXAMPLE,
    table=True,
    tests="The measured strengths of your shear failures, in a column. Leave out tests that failed in flexure",
    predictions="One model's strengths for the same tests, from their measured mean properties",
    V_inputs="The scatter that real members' materials and sizes add, as a fraction. Blank or 0 is 0.10",
)
def SHEAR_CALIBRATE(tests: Cells, predictions: Cells, V_inputs: Cells = None) -> Table:
    """Characteristic and design factors from your own tests, by EN 1990 Annex D (unconfirmed), as rows of name and
    value: n, b, V_delta, kn, kdn, factor_k, factor_d, gamma_M and a note. The factors need three and four tests."""
    try:
        found, note = _calibrated(tests, predictions, V_inputs)
        values = [value if value == value else NA for value in found]
    except InputError as fault:
        values = [VALUE] * len(Calibration._fields)
        note = str(fault)
    return [[name, value] for name, value in zip((*Calibration._fields, "note"), (*values, note), strict=True)]
