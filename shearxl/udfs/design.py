"""The functions for design: a code's resistance and verdict, what to provide, and all models side by side."""

from shearxl.checking import Check, judge
from shearxl.codes import MODELS
from shearxl.compare import compare
from shearxl.core.status import InputError, Status
from shearxl.models.record import Model
from shearxl.sizing.provide import provide
from shearxl.sizing.required import Requirement, required
from shearxl.udfs.call import Call, cell_model
from shearxl.udfs.cells import VALUE, Cells, Table, single
from shearxl.udfs.options import ROW_HELP, read_beam
from shearxl.udfs.registry import worksheet_function

CODES = "{} or {}".format(", ".join(code.id for code in MODELS[:-1]), MODELS[-1].id)
DRAWN = "b=300; h=600; cover=30; bars=4H25; concrete=C30/37; VEd=250"
BEAM = "b=300; h=550; d=500; a=1500; Asl=2500; fy=500; fc=35"
REQUIRED_EXAMPLE = ("ec2_2004", "s", f"{BEAM}; Asv=101; fyv=500; VEd=250")
REQUIRED_HELP = {
    "model": "A code's id, such as mc2010. Any other model sizes the beam to its mean strength, which is not a design",
    "name": "The input to find: fR3 (with fR1 as given, or else equal to it), fR4, ff, Vf, dosage, s, Asv or b",
    "row": ROW_HELP,
}


def _code(code: Cells) -> Model:
    model = cell_model(code)
    if model.basis != "design":
        raise InputError(f"{model.id} predicts mean strength and is not a code")
    return model


def _error(fault: object) -> str:
    return f"{Status.ERROR.label}: {fault}"


def _of_one_beam(found: Check) -> Check:
    """Raises InputError for ranges, and for a beam with an error."""
    if found.result.shape:
        raise InputError("This function takes one beam, not ranges")
    if found.result.codes == Status.ERROR:
        raise InputError(found.result.note)
    return found


# fmt: off
@worksheet_function(
    example=("mc2010", 300, 550, 500, 1500, 2500, 500, 35, 4, 3.6),
    code=CODES,
    a="Distance from the support to a point load (mm). Blank under a uniform load: MEd goes in the options",
    fc="Characteristic (or specified) cylinder strength of the concrete (MPa)",
    fR1="Characteristic residual flexural strength at CMOD 0.5 mm (MPa). Blank or 0: no fibres",
    fR3="Characteristic residual flexural strength at CMOD 2.5 mm (MPa). Blank or 0: no fibres",
)
def SHEAR_CODE(
    code: Cells, b: Cells, h: Cells, d: Cells, a: Cells, Asl: Cells, fy: Cells, fc: Cells,
    fR1: Cells = None, fR3: Cells = None, Asv: Cells = None, s: Cells = None, fyv: Cells = None, options: Cells = None,
) -> Cells:
    """Design shear resistance (kN) to a code, from characteristic strengths. Options take VEd, MEd and partial
    factors, such as "gamma_c=1.4". A resistance is not a check: SHEAR_VERDICT gives that."""
    needed = {"b": b, "h": h, "d": d, "Asl": Asl, "fy": fy, "fc": fc}
    others = {"a": a, "fR1": fR1, "fR3": fR3, "Asv": Asv, "s": s, "fyv": fyv}
    return Call(needed, others, options).strengths(_code(code))
# fmt: on


@worksheet_function(example=("ec2_2004", f"{DRAWN}; links=H10@275"), code=CODES, row=ROW_HELP)
def SHEAR_VERDICT(code: Cells, inputs: Cells, row: Cells = None) -> str:
    """Whether a beam satisfies a code in shear: pass, fail or incomplete, then the reason. It checks strength,
    crushing, the bars, torsion, and the minimum links and their spacing. Bad input gives "error" and its cause."""
    try:
        model = _code(code)
        return str(_of_one_beam(judge(model, read_beam(inputs, row, model.id), Status.ERROR, working=False)))
    except InputError as fault:
        return _error(fault)


@worksheet_function(example=("ec2_2004", DRAWN), code=CODES, row=ROW_HELP)
def SHEAR_PROVIDE(code: Cells, inputs: Cells, row: Cells = None) -> str:
    """Links that can be built and that pass, such as H10@275, with any side bars for torsion, or why none will do.
    A fibre code also gives the least fibre class that would do instead. The text can be given back as links."""
    try:
        model = _code(code)
        beam = read_beam(inputs, row, model.id)
        text, *others = provide(model, beam)
        if others or not text:
            bare = _of_one_beam(judge(model, beam, Status.ERROR))
            raise InputError(bare.result.note if bare.V != bare.V else "VEd is needed, on the design basis")
    except InputError as fault:
        return _error(fault)
    return text


@worksheet_function(example=(f"{BEAM}; fR1=4; fR3=3.6; Vf=0.6; lf=60; df=0.9; VEd=180",), table=True, row=ROW_HELP)
def SHEAR_COMPARE(inputs: Cells, row: Cells = None) -> Table:
    """Every model that applies to one beam, as a table: design resistances with their verdicts, mean predictions with
    the range in which like tests fell, and the flexural limit. Each has its status and its measured accuracy."""
    try:
        return compare(read_beam(inputs, row), VALUE)
    except InputError as fault:
        return [[VALUE, _error(fault)]]


def _requirement(model: Cells, name: Cells, inputs: Cells, row: Cells) -> Requirement:
    record = cell_model(model)
    return required(record, str(single(name, "name")), read_beam(inputs, row, record.id))


@worksheet_function(example=REQUIRED_EXAMPLE, table=False, **REQUIRED_HELP)
def SHEAR_REQUIRED(model: Cells, name: Cells, inputs: Cells, row: Cells = None) -> float | str:
    """The required value of one input: it carries VEd within the model's limits, such as the minimum links. Text if no
    value will do or none is needed. Only a code gives a design. SHEAR_REQUIRED_NOTE explains the answer."""
    found = _requirement(model, name, inputs, row)
    return found.verdict if found.value is None else found.value


@worksheet_function(example=REQUIRED_EXAMPLE, table=False, **REQUIRED_HELP)
def SHEAR_REQUIRED_NOTE(model: Cells, name: Cells, inputs: Cells, row: Cells = None) -> str:
    """What lies behind SHEAR_REQUIRED, as text: the resistance at that value, what sets it, the verdict if it is
    not a pass, or the cause of an error."""
    try:
        return str(_requirement(model, name, inputs, row))
    except InputError as fault:
        return _error(fault)
