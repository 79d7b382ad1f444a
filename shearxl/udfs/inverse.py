"""Inverse analysis of a notched beam."""

from shearxl.core.status import InputError
from shearxl.engine import unit_system
from shearxl.inputs.bending_test import read_record
from shearxl.models.fe.inverse import OWN, inverse
from shearxl.udfs.cells import VALUE, CellError, Cells, Table, error_in, is_empty, rows_of
from shearxl.udfs.options import read_pairs
from shearxl.udfs.registry import worksheet_function

NAMES = ("tension_curve", "misfit [%]", "note")


@worksheet_function(
    example=("fc=40; fR1=4; fR2=4.4; fR3=4.2; fR4=3.7",),
    table=True,
    inputs="fc, and without points fR1 and fR3 with any fR2 and fR4. Also prism_b, prism_h, notch, prism_span, knife "
    "(EN 14651 unless given), orientation, fct, Ec and units. Text, or a name/value range",
    points="The test's record: a column of CMOD (mm) and one of load (kN), with or without headings",
)
def TENSION_CURVE(inputs: Cells, points: Cells = None) -> Table:
    """The tension_curve that fits a notched beam's bending test, or its residual strengths, as 3 rows of name and
    value: the curve as text that the models accept, the error of the fit, and any warning."""
    try:
        named, rows = read_pairs(inputs, OWN), rows_of(points)
        for error in filter(None, (error_in(cell) for row in rows for cell in row)):
            raise CellError(error)
        system = unit_system(named.pop("units", None))
        while rows and all(map(is_empty, rows[-1])):
            rows.pop()
        found = inverse(named, system, read_record(rows, system) if rows else None)
        values = [found.text(system), 100 * found.misfit, "; ".join(found.notes)]
    except InputError as fault:
        values = [VALUE, VALUE, str(fault)]
    return [[name, value] for name, value in zip(NAMES, values, strict=True)]
