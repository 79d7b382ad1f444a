"""The functions that run any model on named inputs."""

from typing import Any

from shearxl.catalogue import models
from shearxl.checking import Check, loaded_check
from shearxl.core.status import InputError, Status, Verdict
from shearxl.result import Result
from shearxl.udfs.call import Call, cell_model, shown
from shearxl.udfs.cells import VALUE, Cells, Table
from shearxl.udfs.options import ROW_HELP, read_beam
from shearxl.udfs.registry import worksheet_function
from shearxl.working import HEADER, Line, working

EXAMPLE = ("csmf", "b=125; h=250; d=215; a=750; Asl=1231; fc=93.8; Vf=1; lf=60; df=0.8")


def _one_beam(model: Cells, beam: dict[str, Any]) -> tuple[Result, Check | None]:
    """For a code with VEd, the result is that of its check."""
    record = cell_model(model)
    found = loaded_check(record, beam)
    return Call({}, {}, beam).run(record) if found is None else found.result, found


@worksheet_function(example=EXAMPLE, row=ROW_HELP)
def SHEAR_MODEL(model: Cells, inputs: Cells, row: Cells = None) -> Cells:
    """Shear strength (kN) from any model. Codes give a design resistance; all others give a mean prediction, which
    is not one. SHEAR_CHECK with the same arguments gives the status, or the cause of an error."""
    record = cell_model(model)
    return Call({}, {}, read_beam(inputs, row, record.id)).strengths(record)


@worksheet_function(example=EXAMPLE, row=ROW_HELP)
def SHEAR_CHECK(model: Cells, inputs: Cells, row: Cells = None) -> str:
    """A result's status (ok, outside range, not applicable or error) and the reason for it, as text. "ok" means only
    that the model covers the beam: SHEAR_VERDICT says whether the beam satisfies a code."""
    try:
        result, found = _one_beam(model, read_beam(inputs, row, cell_model(model).id))
    except InputError as fault:
        return f"{Status.ERROR.label}: {fault}"
    model = result.model
    foreign = [f"{name} is not used by {model.id}" for name in result.names if name not in model.specs]
    verdict = ""
    if found is not None and found.codes != Verdict.PASS:
        verdict = f"the verdict is {found.verdict if found.reason in result.note else found}"
    parts = [result.note, verdict] if result.codes else [verdict and f"but {verdict}", result.note]
    note = "; ".join(filter(None, [*parts, *foreign]))
    return f"{result.status}: {note}" if note else result.status


@worksheet_function(example=EXAMPLE, table=True, row=ROW_HELP)
def SHEAR_STEPS(model: Cells, inputs: Cells, row: Cells = None) -> Table:
    """The working as a table: symbol, value, unit, meaning, equation, and whether each value was given or a default.
    A code with VEd adds each rule's demand and limit, and the verdict."""
    try:
        beam = read_beam(inputs, row, cell_model(model).id)
        result, found = _one_beam(model, beam)
    except InputError as fault:
        lines = [Line("V", VALUE, "", "", "", ""), Line("status", Status.ERROR.label, "", str(fault), "", "")]
    else:
        lines = working(result, shown(result), beam)
        if found is not None:
            lines = [line._replace(meaning=found.reason) if line.symbol == "verdict" else line for line in lines]
    return [list(HEADER), *map(list, lines)]


@worksheet_function(example=(), table=True)
def SHEAR_MODELS() -> Table:
    """Every model's id, basis, source, inputs and range, as a table."""
    rows = [["Model", "Title", "Basis", "Source", "Needs", "Also takes", "Range", "Outer bounds"]]
    for model in models().values():
        others = ", ".join(name for name in model.optional if name not in model.required)
        limits = [model.range_text(), model.bounds_text()]
        rows.append([model.id, model.title, model.basis, model.source, ", ".join(model.required), others, *limits])
    return rows
