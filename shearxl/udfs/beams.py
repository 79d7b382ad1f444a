"""The functions that take a beam's dimensions as arguments."""

from shearxl.catalogue import models
from shearxl.inputs.table import BEAM, STIRRUPS
from shearxl.models.hinge.points import POINTS, SYMBOLS
from shearxl.udfs.call import Call
from shearxl.udfs.cells import Cells
from shearxl.udfs.registry import worksheet_function

# fmt: off
FIBRE_BEAM = (125, 250, 215, 750, 1231, 470, 93.8, 1, 60, 0.8, "hooked")
RPC_BEAM = (150, 250, 200, 450, 1964, 556, 126.2, 56.5, 150, 466)
VF_HELP = 'Fibre volume, in per cent. Or leave Vf, lf and df blank, and give "fR1=4.2; fR3=4.6" in the options'
HINGE_STEPS = tuple(symbol for symbols in SYMBOLS.values() for symbol in symbols)


def beam_call(beam: tuple[Cells, ...], options: Cells, **optional: Cells) -> Call:
    """A call from the beam's arguments in the order of `BEAM`, its optional arguments and its options."""
    return Call(dict(zip(BEAM, beam, strict=True)), optional, options)


def _with_stirrups(model: str, beam: tuple[Cells, ...], stirrups: tuple[Cells, ...], options: Cells) -> Cells:
    return beam_call(beam, options, **dict(zip(STIRRUPS, stirrups, strict=True))).strengths(models()[model])


@worksheet_function(
    example=(250, 550, 500, 1500, 3750, 500, 40, 1.75),
    ff="Fibre stress across the crack (MPa). Blank or 0: from fR1 and fR3, or Vf, lf and df, in the options; else none",
)
def SHEAR_SEGMENTAL(
    b: Cells, h: Cells, d: Cells, a: Cells, Asl: Cells, fy: Cells, fc: Cells,
    ff: Cells = None, Asv: Cells = None, s: Cells = None, fyv: Cells = None, options: Cells = None,
) -> Cells:
    """Mean strength (kN) of a fibre-concrete beam by the segmental model of Sturm et al. (2021): the lesser of
    sliding and flexure. Not a design resistance. SHEAR_CHECK tells whether the beam is in range."""
    call = beam_call((b, h, d, a, Asl, fy, fc), options, ff=ff, Asv=Asv, s=s, fyv=fyv)
    return call.strengths(models()["segmental"])


@worksheet_function(example=FIBRE_BEAM, Vf=VF_HELP)
def CSMF(
    b: Cells, h: Cells, d: Cells, a: Cells, Asl: Cells, fy: Cells, fc: Cells,
    Vf: Cells = None, lf: Cells = None, df: Cells = None, fibre: Cells = None, options: Cells = None,
) -> Cells:
    """Mean shear strength (kN) of a steel-fibre beam without links by the crack sliding model of Spinella et al.
    (2010). Not a design resistance. SHEAR_CHECK tells whether the beam is in range."""
    call = beam_call((b, h, d, a, Asl, fy, fc), options, Vf=Vf, lf=lf, df=df, fibre=fibre)
    return call.strengths(models()["csmf"])


@worksheet_function(example=FIBRE_BEAM, Vf=VF_HELP)
def CSMF_SIMPLE(
    b: Cells, h: Cells, d: Cells, a: Cells, Asl: Cells, fy: Cells, fc: Cells,
    Vf: Cells = None, lf: Cells = None, df: Cells = None, fibre: Cells = None, options: Cells = None,
) -> Cells:
    """Mean shear strength (kN) of a steel-fibre beam without links by the closed form of Spinella et al. (2010).
    Not a design resistance. SHEAR_CHECK tells whether the beam is in range."""
    call = beam_call((b, h, d, a, Asl, fy, fc), options, Vf=Vf, lf=lf, df=df, fibre=fibre)
    return call.strengths(models()["csmf_simple"])


@worksheet_function(example=RPC_BEAM)
def SHEAR_RANKINE(
    b: Cells, h: Cells, d: Cells, a: Cells, Asl: Cells, fy: Cells, fc: Cells,
    Asv: Cells = None, s: Cells = None, fyv: Cells = None, options: Cells = None,
) -> Cells:
    """Mean shear strength (kN) of a reactive powder concrete beam (fc 117 to 127 MPa, 2 % fibres) by the Rankine
    method of Jin et al. (2024). Not a design resistance. SHEAR_CHECK tells whether the beam is in range."""
    return _with_stirrups("rankine", (b, h, d, a, Asl, fy, fc), (Asv, s, fyv), options)


@worksheet_function(example=RPC_BEAM)
def SHEAR_PLASTIC(
    b: Cells, h: Cells, d: Cells, a: Cells, Asl: Cells, fy: Cells, fc: Cells,
    Asv: Cells = None, s: Cells = None, fyv: Cells = None, options: Cells = None,
) -> Cells:
    """Mean shear strength (kN) of a reactive powder concrete beam (fc 117 to 127 MPa, 2 % fibres) by the plastic
    method of Jin et al. (2024). Not a design resistance. SHEAR_CHECK tells whether the beam is in range."""
    return _with_stirrups("plastic", (b, h, d, a, Asl, fy, fc), (Asv, s, fyv), options)


@worksheet_function(example=(*RPC_BEAM, "Vf=2; lf=13; df=0.22"))
def SHEAR_STM(
    b: Cells, h: Cells, d: Cells, a: Cells, Asl: Cells, fy: Cells, fc: Cells,
    Asv: Cells = None, s: Cells = None, fyv: Cells = None, options: Cells = None,
) -> Cells:
    """Mean shear strength (kN) of a reactive powder concrete beam by the strut-and-tie method of Jin et al. (2024).
    Fibres count only if the options give Vf, lf and df. Not a design resistance. SHEAR_CHECK tells the range."""
    return _with_stirrups("stm", (b, h, d, a, Asl, fy, fc), (Asv, s, fyv), options)


@worksheet_function(example=(200, 400, 351, 1080, 2098, 500, 49.9, 100.6, 210, 540), table=True)
def HINGE_POINTS(
    b: Cells, h: Cells, d: Cells, a: Cells, Asl: Cells, fy: Cells, fc: Cells,
    Asv: Cells = None, s: Cells = None, fyv: Cells = None, options: Cells = None,
) -> Cells:
    """The shear hinge of Tabkhi Wayghan and Sadeghian (2021) as 5 rows: point, V (kN), shear strain, displacement
    (mm). An absent point has #N/A. Mean values, not design resistances."""
    values = beam_call((b, h, d, a, Asl, fy, fc), options, Asv=Asv, s=s, fyv=fyv).steps(models()["hinge"], HINGE_STEPS)
    points = zip(POINTS.values(), values[::3], values[1::3], values[2::3], strict=True)
    return [[name, *([point[-1]] * 3 if isinstance(point[-1], str) else point)] for name, *point in points]
