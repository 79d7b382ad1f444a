"""Inverse analysis of a prism's bending test."""

from shearxl.core.status import InputError
from shearxl.engine import unit_system
from shearxl.inputs.bending_test import Choices, read_record
from shearxl.models.fe.inverse import OWN, curve_text, inverse, stated_test
from shearxl.udfs.cells import VALUE, CellError, Cells, Table, error_in, is_empty, rows_of
from shearxl.udfs.options import read_pairs
from shearxl.udfs.registry import worksheet_function

NAMES = ("tension_curve", "misfit [%]", "note")


@worksheet_function(
    example=("fc=40; fR1=4; fR2=4.4; fR3=4.2; fR4=3.7",),
    table=True,
    inputs="fc; test=en14651 or c1609; without points, fR1 and fR3 (any fR2, fR4) or f600 and f150. Also prism_b, "
    "prism_h, prism_span, notch, knife, orientation, fct, Ec and units. Text, or a name/value range",
    points="The test's record: a column of CMOD or deflection (mm) and one of load (kN). Unless they are headed CMOD "
    "and Load, name the test in the inputs",
)
def TENSION_CURVE(inputs: Cells, points: Cells = None) -> Table:
    """The tension_curve that fits a bending test to EN 14651 or ASTM C1609, or its residual strengths, as 3 rows of
    name and value: the curve as text that the models accept, the error of the fit, and any warning."""
    try:
        named = read_pairs(inputs, OWN)
        rows = rows_of(points)
        for error in filter(None, (error_in(cell) for row in rows for cell in row)):
            raise CellError(error)
        system = unit_system(named.pop("units", None))
        while rows and all(map(is_empty, rows[-1])):
            rows.pop()
        found = inverse(named, system, read_record(rows, system, Choices(stated_test(named))) if rows else None)
        mean = [f"the mean of {len(found.fits)} specimens, with the worst misfit"] if len(found.fits) > 1 else []
        values = [curve_text(found.curve, system), 100 * found.misfit, "; ".join([*mean, *found.notes])]
    except InputError as fault:
        values = [VALUE, VALUE, str(fault)]
    return [[name, value] for name, value in zip(NAMES, values, strict=True)]
