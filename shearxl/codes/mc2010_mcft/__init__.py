"""fib Model Code 2010 by the modified compression field theory, for plain and fibre concrete."""

from shearxl.codes.mc2010_mcft.checks import CHECKS
from shearxl.codes.mc2010_mcft.resistance import Shares, Twisted, Web
from shearxl.codes.parts import eurocode, model_code, spans, strain, truss
from shearxl.codes.parts.branches import GOVERNS
from shearxl.models.defaults import AG
from shearxl.models.record import Model

MODEL = Model(
    id="mc2010_mcft",
    title="Model Code 2010 by compression field theory: plain (Levels II and III) and fibre concrete",
    source=model_code.SOURCE,
    standard=model_code.STANDARD,
    solve=CHECKS.resistance,
    required=("b", "d", "Asl", "fc"),
    optional=(*strain.INPUTS, *model_code.INPUTS),
    steps=(
        *eurocode.material_factors("4.5.2"),
        *model_code.Materials.steps(),
        truss.LEVER_ARM,
        AG,
        *Web.steps(),
        *strain.steps("Eq. 7.3-16"),
        *Shares.steps(),
        *model_code.LATER_STEPS,
        *Twisted.steps(),
        *model_code.TORSION_STEPS,
        GOVERNS,
    ),
    ranges=model_code.RANGES,
    bounds=model_code.BOUNDS,
    instead=model_code.INSTEAD,
    conditions=(spans.SLENDER_OR_SPAN, model_code.FIBRE_CONDITION, "εx under 0.003"),
    equation="7.3.3 and 7.7.3.2: VRdc + VRdf + VRds, at most VRdmax",
    basis="design",
    checks=CHECKS,
)
