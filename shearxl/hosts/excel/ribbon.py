"""What the ribbon's buttons ask of Python."""

import re
from itertools import zip_longest

from shearxl.core.status import InputError
from shearxl.files import shipped
from shearxl.hosts import selftest
from shearxl.hosts.excel.server import expose_to_ribbon
from shearxl.lists import Outcome, Range, Request, beside, evaluate_list, join_cells, read_cells
from shearxl.lists.read.grid import cell_text
from shearxl.lists.results import model_names
from shearxl.lists.results.summary import choose_a_code, tally
from shearxl.udfs.call import cell_model
from shearxl.udfs.cells import Table
from shearxl.udfs.options import read_pairs


def typed_request(typed: Table | None) -> Request:
    """From what the user typed in a box: models, and then any options, as in `ec2_2004; member=slab`."""
    text = cell_text(typed[0][0]) if typed and typed[0] else ""
    first_option = re.search(r"[^\s,;=]+\s*=", text)
    cut = first_option.start() if first_option else len(text)
    return Request.of_cells(read_pairs(text[cut:] or None), [cell_model(name).id for name in model_names([text[:cut]])])


def given_range(cells: Table, formats: Table, corner: Table) -> Range:
    """`corner` is the range's first row and column on its sheet, counted from 1."""
    row, column = corner[0]
    return Range(cells, formats, (int(row) - 1, int(column) - 1))


def _notes(outcome: Outcome) -> list[str]:
    checks = outcome.checks
    counts = [f"{run.model.id}, {tally(run)}" for run in checks] if outcome.named else []
    advice = [choose_a_code(checks, in_cells=True)] if checks and not outcome.named else []
    return ["list_notes", *counts, *advice, *outcome.beams.report.lines(), *outcome.reasons_left_out()]


def _with_notes(table: Table, notes: list[str]) -> Table:
    blank = [""] * len(table[0])
    return [[*(row or blank), note or ""] for row, note in zip_longest(table, notes)]


@expose_to_ribbon
def list_results(cells: Table, formats: Table, corner: Table, models: Table | None = None) -> Table | str:
    """The columns to stand beside a beam list, as SHEAR_TABLE gives them but with whole texts, or why none can."""
    try:
        request = typed_request(models)
        outcome = evaluate_list(read_cells(cells, request, *given_range(cells, formats, corner)[1:]), request.models)
    except InputError as fault:
        return str(fault)
    return _with_notes(beside(outcome), [*[""] * outcome.beams.header_row, *_notes(outcome)])


@expose_to_ribbon
def joined_results(
    forces: Table,
    forces_formats: Table,
    forces_corner: Table,
    beams: Table,
    beams_formats: Table,
    beams_corner: Table,
    models: Table,
) -> Table | str:
    """A table with a row for each beam: its mark, the forces that govern it and its results. Or why there is none."""
    try:
        request = typed_request(models)
        ranges = given_range(forces, forces_formats, forces_corner), given_range(beams, beams_formats, beams_corner)
        outcome = evaluate_list(join_cells(*ranges, request), request.models)
    except InputError as fault:
        return str(fault)
    storey = outcome.beams.table.storey
    columns = [["Mark", *outcome.beams.names], *([[storey.heading.label, *storey.cells]] if storey else [])]
    columns += [[column.name, *column.cells] for column in outcome.saved]
    table = [["" if cell is None else cell for cell in row] for row in zip(*columns, strict=True)]
    return _with_notes(table, _notes(outcome))


@expose_to_ribbon
def templates_folder() -> str:
    return str(shipped("templates"))


@expose_to_ribbon
def self_test() -> Table:
    return selftest.sheet()
