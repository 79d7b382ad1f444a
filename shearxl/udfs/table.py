"""A whole beam list in one call."""

import textwrap
from collections.abc import Mapping
from typing import Any

from shearxl.cell_text import LONGEST_TEXT, shortened
from shearxl.core.status import InputError
from shearxl.udfs.call import cell_model
from shearxl.udfs.cells import VALUE, CellError, Cells, Table, error_in, is_empty, rows_of
from shearxl.udfs.options import LIST_OPTIONS, read_pairs
from shearxl.udfs.registry import worksheet_function

EXAMPLE = [
    ["id", "b", "h", "d", "a", "Asl", "fy", "fc", "Vf", "lf", "df"],
    ["B1", 125, 250, 215, 750, 1231, 470, 93.8, 1, 60, 0.8],
    ["B2", 200, 450, 400, 1200, 1963, 500, 45, 0.75, 50, 0.75],
]


@worksheet_function(
    example=(EXAMPLE, "csmf"),
    table=True,
    models='Model ids, such as "ec2_2004, csmf", or a range of them. Omit for all that apply. "columns" shows how '
    "the list was read",
    options='Values for every row, such as "fy=500; units=US; basis=mean". "VEd=[Shear]" reads the column headed Shear',
)
def SHEAR_TABLE(table: Cells, models: Cells = None, options: Cells = None) -> Table:
    """Results for a whole beam list, to stand beside it: each model's strength (kN), status, note and basis, and with
    VEd a code's verdict, reason and links. A mean basis is a prediction. list_notes says how the list was read."""
    try:
        return _results(rows_of(table), models, read_pairs(options, LIST_OPTIONS))
    except InputError as fault:
        lines = [part for line in str(fault).splitlines() for part in textwrap.wrap(line.strip(), LONGEST_TEXT)]
        return [[VALUE, line] for line in lines]


def _results(rows: Table, models: Cells, options: Mapping[str, Any]) -> Table:
    from shearxl.lists import Request, beside, evaluate_list, read_cells
    from shearxl.lists.report import some
    from shearxl.lists.results.columns import model_names
    from shearxl.lists.results.summary import choose_a_code

    cells = [cell for row in rows_of(models) for cell in row]
    for cell in cells:
        if error := error_in(cell):
            raise CellError(error)
    names = model_names(str(cell) for cell in cells if not is_empty(cell))
    only_columns = [name.lower() for name in names] == ["columns"]
    ids = [] if only_columns else [cell_model(name).id for name in names]
    beams = read_cells(rows, Request.of_cells(options, ids))
    report = beams.report
    if only_columns:
        return shortened(report.table() + [["", "", "", "", text] for text in (*report.warnings, *report.remarks)])
    outcome = evaluate_list(beams, ids)
    result = beside(outcome, len(rows))
    warnings = [f"Warning: {text}" for text in report.warnings]
    advice = [choose_a_code(outcome.checks, in_cells=True)] if outcome.checks and not outcome.named else []
    apart = [name for name, row in zip(beams.labels, beams.rows, strict=True) if row < 0]
    if apart:
        warnings.insert(0, f"Not shown here, being in another table: {some(apart)}. Give that table its own formula")
    notes = [*warnings, *advice, *report.overview(), *report.remarks, *outcome.reasons_left_out()]
    room = len(result) - beams.header_row - 1
    if len(notes) > room:
        rest = "; ".join(notes[room - 1 :])
        more = ' … For the rest, give "columns" as the models'
        notes[room - 1 :] = [rest if len(rest) <= LONGEST_TEXT else rest[: LONGEST_TEXT - len(more)] + more]
    column = [""] * beams.header_row + ["list_notes", *notes] + [""] * (room - len(notes))
    place = len(outcome.figures)
    return shortened([[*row[:place], note, *row[place:]] for row, note in zip(result, column, strict=True)])
