"""The load-deflection curve of a simply supported beam with shear hinges."""

from shearxl.core.status import InputError, Status
from shearxl.frames.conventions import BASIS, ExportUnits
from shearxl.frames.deflection import CURVE_POINTS, Outcome, analyse
from shearxl.frames.loading import EXTRAS
from shearxl.frames.members import MODEL, members_of
from shearxl.frames.tables import curve_header, curve_rows, summary_header, summary_row
from shearxl.inputs.table import STIRRUPS
from shearxl.udfs.beams import beam_call
from shearxl.udfs.cells import NA, VALUE, Cells, Table, is_empty, single
from shearxl.udfs.registry import input_help, worksheet_function

EXAMPLE = (200, 400, 351, 1080, 2098, 500, 49.9, 100.6, 210, 540)
HELP = {name: input_help(spec) for name, spec in EXTRAS.items()}


def _outcome(
    beam: tuple[Cells, ...], stirrups: tuple[Cells, ...], extras: tuple[Cells, ...], options: Cells
) -> Outcome:
    result = beam_call(beam, options, **dict(zip(STIRRUPS, stirrups, strict=True))).run(MODEL)
    cells = {name: single(cell, name) for name, cell in zip(EXTRAS, extras, strict=True)}
    # A zero is a blank, except in the a, b and c of a hinge whose strength is given.
    meant = () if is_empty(cells["asce_V"]) else ("asce_a", "asce_b", "asce_c")
    given = {name: cell for name, cell in cells.items() if name in meant or not is_empty(cell)}
    return analyse(members_of(result, ["beam"])[0], given)


def _no_value(outcome: Outcome) -> str:
    return VALUE if outcome.status == Status.ERROR else NA


# fmt: off
@worksheet_function(example=EXAMPLE, table=True, **HELP)
def HINGE_CURVE(
    b: Cells, h: Cells, d: Cells, a: Cells, Asl: Cells, fy: Cells, fc: Cells,
    Asv: Cells = None, s: Cells = None, fyv: Cells = None, span: Cells = None, fu: Cells = None,
    asce_V: Cells = None, asce_a: Cells = None, asce_b: Cells = None, asce_c: Cells = None, options: Cells = None,
) -> Table:
    """Mean load-deflection curves of a simply supported beam, as a header and 50 rows: deflection (mm) and total load
    (kN) with the shear hinge, without it, and with your ASCE 41-style hinge. HINGE_FAILURE gives the status."""
    extras = (span, fu, asce_V, asce_a, asce_b, asce_c)
    outcome = _outcome((b, h, d, a, Asl, fy, fc), (Asv, s, fyv), extras, options)
    units = ExportUnits.of(outcome.member.system)
    header = curve_header(units)
    if not outcome.analysis:
        return [header, *([_no_value(outcome)] * len(header) for _ in range(CURVE_POINTS))]
    return [header, *([NA if cell is None else cell for cell in row] for row in curve_rows(outcome.analysis, units))]


@worksheet_function(example=EXAMPLE, table=True, **HELP)
def HINGE_FAILURE(
    b: Cells, h: Cells, d: Cells, a: Cells, Asl: Cells, fy: Cells, fc: Cells,
    Asv: Cells = None, s: Cells = None, fyv: Cells = None, span: Cells = None, fu: Cells = None,
    asce_V: Cells = None, asce_a: Cells = None, asce_b: Cells = None, asce_c: Cells = None, options: Cells = None,
) -> Table:
    """What HINGE_CURVE shows, as 14 rows of name and value: the failure mode, the peak load (kN) and its deflection
    (mm) with and without the hinge, and the status with its reason. Mean values, not design resistances."""
    extras = (span, fu, asce_V, asce_a, asce_b, asce_c)
    try:
        outcome = _outcome((b, h, d, a, Asl, fy, fc), (Asv, s, fyv), extras, options)
    except InputError as fault:
        return _summary(ExportUnits.of("SI"), VALUE, Status.ERROR, str(fault))
    units = ExportUnits.of(outcome.member.system)
    values = summary_row(outcome.analysis, units) if outcome.analysis else _no_value(outcome)
    return _summary(units, values, outcome.status, outcome.note)
# fmt: on


def _summary(units: ExportUnits, values: Cells, status: Status, note: str) -> Table:
    """`values` is the summary's row, or one spreadsheet error for all of it."""
    names = summary_header(units)
    cells = [values] * len(names) if isinstance(values, str) else ["" if cell is None else cell for cell in values]
    return [*map(list, zip(names, cells, strict=True)), ["basis", BASIS], ["status", status.label], ["note", note]]
