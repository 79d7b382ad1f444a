"""The best estimate of one beam's strength."""

from shearxl.catalogue import models
from shearxl.core.status import InputError, Status
from shearxl.udfs.call import Call, shown
from shearxl.udfs.cells import VALUE, Cells, Table
from shearxl.udfs.options import ROW_HELP, read_beam
from shearxl.udfs.registry import worksheet_function

EXAMPLE = "b=200; h=500; d=445; a=1350; bars=4H25; fy=550; fc=53; dosage=40; fibre_size=65/60"


@worksheet_function(example=(EXAMPLE,), table=True, row=ROW_HELP)
def SHEAR_ESTIMATE(inputs: Cells, row: Cells = None) -> Table:
    """Best estimate of a beam's mean strength, as one row: the estimate (kN), the low and high ends of the range of
    90 % of like tests, whether shear or flexure governs, and the models used. Not a design resistance."""
    try:
        result = Call({}, {}, read_beam(inputs, row, "estimate")).run(models()["estimate"])
    except InputError as fault:
        return [[VALUE, "", "", "", f"{Status.ERROR.label}: {fault}"]]
    if result.codes >= Status.NOT_APPLICABLE:
        return [[shown(result), "", "", "", f"{result.status}: {result.note}"]]
    steps = result.steps
    absent = result.status if result.codes else "too few tests"
    used = f"{steps['models']} ({result.status}: {result.note})" if result.codes else steps["models"]
    return [[result.V, steps.get("V_low", absent), steps.get("V_high", absent), steps["governs"], used]]
